//! Calling QWCRSVAL.

use alloc::vec::Vec;

use ibmi_layout::{Char, Error, ErrorKind};

use super::SystemValues;
use crate::call::{self, ApiError, Parameter, ParameterList, Reply, RequestError};

pub(crate) const LEAST_RECEIVER: usize = 28;
/// QLOCALE, which is the longest value known, with its offset, its header and padding.
const LONGEST_ENTRY: usize = 2080 + 24;

/// Asks for system values by name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    names: Vec<Char<10>>,
    receiver_len: usize,
}

impl Request {
    /// Any name is left to the system, so the values of later releases work too.
    pub fn new<N: AsRef<str>>(names: impl IntoIterator<Item = N>) -> Self {
        let names: Vec<Char<10>> =
            names.into_iter().map(|name| name.as_ref().trim_end_matches(' ').into()).collect();
        Self { receiver_len: ample(&names), names }
    }

    /// Sets the size of the receiver in the first call.
    #[must_use]
    pub fn receiver_len(self, receiver_len: usize) -> Self {
        Self { receiver_len, ..self }
    }
}

fn ample(names: &[Char<10>]) -> usize {
    names.len().saturating_mul(LONGEST_ENTRY).saturating_add(LEAST_RECEIVER)
}

impl call::Request for Request {
    type Output = SystemValues;

    fn program(&self) -> &'static str {
        "QWCRSVAL"
    }

    fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
        const COUNT: &str = "number of system values to retrieve";
        let count = i32::try_from(self.names.len()).ok().filter(|&count| count > 0);
        let count = count.ok_or_else(|| RequestError::new(COUNT, "at least one must be named"))?;
        let names = list.codec().encode_entries(&self.names);
        let names = names.map_err(|error| RequestError::new("system value names", error))?;
        list.receiver(LEAST_RECEIVER)?;
        list.value(COUNT, &count)?;
        list.push(Parameter::new_input(names.into()));
        list.error_code()
    }

    /// A small receiver may give fewer values, a cut one, or CPF1861. Each leads to another call.
    fn read(&self, reply: &Reply<'_>) -> ibmi_layout::Result<SystemValues> {
        let received: SystemValues = reply.decode()?;
        let Some(name) = self.names.iter().find(|name| received.get(name).is_none()) else {
            return Ok(received);
        };
        let had_room = reply.receiver_len / 2 >= ample(&self.names);
        let kind = if had_room { ErrorKind::InvalidValue } else { ErrorKind::Truncated };
        Err(Error::new(kind, format_args!("{name} is not in the receiver")))
    }

    fn first_receiver_len(&self) -> usize {
        self.receiver_len
    }

    fn needed_len(&self, _: &Reply<'_>) -> Option<usize> {
        Some(ample(&self.names))
    }

    fn is_too_small(&self, error: &ApiError) -> bool {
        error.message_id() == "CPF1861"
    }
}
