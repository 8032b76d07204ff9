//! Calling QUSRJOBI.

use alloc::string::String;
use core::marker::PhantomData;

use ibmi_layout::Char;

use crate::call::retrieval::retrieves;
use crate::call::{Arguments, ParameterList, RequestError};

const JOB: &str = "qualified job name";
const IDENTIFIER: &str = "internal job identifier";

#[derive(Clone, Debug, PartialEq, Eq)]
enum Which {
    Named(String),
    Identified([u8; 16]),
}

/// Asks about one job, in the format `T`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request<T> {
    job: Which,
    receiver_len: usize,
    format: PhantomData<fn() -> T>,
}

retrieves!("QUSRJOBI");

impl<T> Request<T> {
    /// The job is named as on the system, `123456/USER/NAME`, or is `*` for the current one.
    pub fn new(job: impl Into<String>) -> Self {
        Self::of(Which::Named(job.into()))
    }

    /// The job that makes the call. Over a connection, that is the server's job.
    #[must_use]
    pub fn current() -> Self {
        Self::new("*")
    }

    /// The job with this identifier, from a list of jobs or an earlier call.
    #[must_use]
    pub fn identified(internal_job_identifier: [u8; 16]) -> Self {
        Self::of(Which::Identified(internal_job_identifier))
    }

    fn of(job: Which) -> Self {
        Self { job, receiver_len: Arguments::DEFAULT_RECEIVER_LEN, format: PhantomData }
    }

    fn add_after_format(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
        match &self.job {
            Which::Named(job) => {
                add_name(list, job.trim_end_matches(' '))?;
                list.text(IDENTIFIER, 16, "")?;
            }
            Which::Identified(identifier) => {
                list.text(JOB, 26, "*INT")?;
                list.value(IDENTIFIER, identifier)?;
            }
        }
        list.error_code()
    }
}

/// The parameter has the parts in the other order than people write them.
#[derive(ibmi_layout::IbmiLayout)]
pub(crate) struct QualifiedJobName {
    #[layout(at = 0)]
    pub(crate) name: Char<10>,
    #[layout(at = 10)]
    pub(crate) user: Char<10>,
    #[layout(at = 20)]
    pub(crate) number: Char<6>,
}

fn add_name(list: &mut ParameterList<'_>, job: &str) -> Result<(), RequestError> {
    let is_number = |text: &str| text.len() == 6 && text.bytes().all(|byte| byte.is_ascii_digit());
    let mut parts = job.split('/');
    match [parts.next(), parts.next(), parts.next(), parts.next()] {
        [Some("*"), None, ..] => list.text(JOB, 26, job),
        [Some(number), Some(user), Some(name), None]
            if is_number(number) && !user.is_empty() && !name.is_empty() =>
        {
            let (name, user, number) = (name.into(), user.into(), number.into());
            list.value(JOB, &QualifiedJobName { name, user, number })
        }
        _ => Err(RequestError::new(
            JOB,
            format_args!("{job:?} is neither `*` nor like 123456/USER/NAME"),
        )),
    }
}
