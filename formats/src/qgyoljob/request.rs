//! Calling QGYOLJOB.

use alloc::vec::Vec;
use core::marker::PhantomData;

use ibmi_layout::{Char, IbmiLayout};

use crate::call::{Arguments, ListRequest, Parameter, ParameterList, RequestError, format_trait};
use crate::listing::binary;
use crate::qusrjobi::{JobStatus, JobType};

format_trait!("QGYOLJOB");

/// The job selection information, format OLJS0100, as far as a request fills it in.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq)]
#[layout(size = 60)]
struct Selection {
    #[layout(at = 0)]
    job_name: Char<10>,
    #[layout(at = 10)]
    user_name: Char<10>,
    #[layout(at = 20)]
    job_number: Char<6>,
    #[layout(at = 26)]
    job_type: JobType,
    #[layout(offset = at(28), count = at(32))]
    statuses: Vec<JobStatus>,
}

/// Asks for a list of jobs, in the format `T`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request<T> {
    selection: Selection,
    format: PhantomData<fn() -> T>,
}

impl<T> Request<T> {
    /// Every job on the system, also those that have not started or have ended.
    #[must_use]
    pub fn all() -> Self {
        let selection = Selection {
            job_name: "*ALL".into(),
            user_name: "*ALL".into(),
            job_number: "*ALL".into(),
            job_type: JobType::Other("*".into()),
            statuses: Vec::new(),
        };
        Self { selection, format: PhantomData }
    }

    /// Only jobs of this name, which may be generic, as in `QZDA*`.
    #[must_use]
    pub fn job_name(mut self, name: &str) -> Self {
        self.selection.job_name = name.into();
        self
    }

    /// Only jobs that were started for this user, whose name may be generic.
    #[must_use]
    pub fn user_name(mut self, name: &str) -> Self {
        self.selection.user_name = name.into();
        self
    }

    /// Only jobs with this number of six digits.
    #[must_use]
    pub fn job_number(mut self, number: &str) -> Self {
        self.selection.job_number = number.into();
        self
    }

    /// Only jobs of this type.
    #[must_use]
    pub fn job_type(mut self, job_type: JobType) -> Self {
        self.selection.job_type = job_type;
        self
    }

    /// Only jobs with this status, or with one that another call of this method names.
    #[must_use]
    pub fn status(mut self, status: JobStatus) -> Self {
        self.selection.statuses.push(status);
        self
    }
}

impl<T: Format> ListRequest for Request<T> {
    type Entry = T;

    fn program(&self) -> &'static str {
        "QGYOLJOB"
    }

    fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
        add_parameters(list, T::NAME, &self.selection)
    }
}

fn add_parameters(
    list: &mut ParameterList<'_>,
    format: &str,
    selection: &Selection,
) -> Result<(), RequestError> {
    const SELECTION: &str = "job selection information";
    let number = selection.job_number.as_str();
    if number != "*ALL"
        && (number.len() != 6 || number.contains(|char: char| !char.is_ascii_digit()))
    {
        let reason = format_args!("the job number {number:?} is neither *ALL nor six digits");
        return Err(RequestError::new(SELECTION, reason));
    }
    let selection =
        list.codec().encode(selection).map_err(|error| RequestError::new(SELECTION, error))?;
    let selection_len = binary(selection.len());

    list.receiver(0)?;
    list.text(Arguments::FORMAT, 8, format)?;
    // Only the formats with keys have a definition of their receiver.
    list.push(Parameter::new_output(0));
    list.value("length of receiver variable definition information", &0_i32)?;
    list.list_information();
    list.value("number of records to return", &-1_i32)?;
    list.value("sort information", &0_i32)?;
    list.push(Parameter::new_input(selection));
    list.value("size of job selection information", &selection_len)?;
    list.value("number of fields to return", &0_i32)?;
    list.value("key of fields to be returned", &0_i32)?;
    list.error_code()
}
