//! Calling QWCRNETA.

use alloc::vec::Vec;

use ibmi_layout::{Char, Codec, Error, ErrorKind};

use super::NetworkAttributes;
use super::getters::{DOCUMENTED, length_of};
use crate::call::{
    self, ApiError, Arguments, Parameter, ParameterList, ProgramCall, Reply, RequestError,
};

const PROGRAM: &str = "QWCRNETA";
const LEAST_RECEIVER: usize = 28;
const NAME_WIDTH: usize = 10;
/// A receiver of this many times IBM's formula is not why an attribute is missing.
const ROOM_TO_SPARE: usize = 16;

/// Asks for network attributes by name.
///
/// The API's public authority is `*USE`, and it needs no other. It is threadsafe, and takes no locks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    pub(crate) names: Vec<Char<NAME_WIDTH>>,
    pub(crate) receiver_len: usize,
}

impl Request {
    pub(crate) const COUNT: &str = "number of network attributes to retrieve";
    const NAMES: &str = "network attribute names";

    /// The receiver is sized by IBM's formula: 4 bytes, and 24 more than its data for each
    /// attribute. A name that is not documented is left to the system, with room for 256 bytes.
    pub fn new<N: AsRef<str>>(names: impl IntoIterator<Item = N>) -> Self {
        let names: Vec<Char<NAME_WIDTH>> =
            names.into_iter().map(|name| name.as_ref().trim_end_matches(' ').into()).collect();
        Self { receiver_len: formula(&names), names }
    }

    /// Asks for all 37 documented attributes.
    #[must_use]
    pub fn all() -> Self {
        Self::new(DOCUMENTED.map(|(name, _)| name))
    }

    /// Sets the size of the receiver in the first call.
    #[must_use]
    pub fn receiver_len(self, receiver_len: usize) -> Self {
        Self { receiver_len, ..self }
    }

    /// The request that a call stands for.
    ///
    /// # Errors
    ///
    /// If the call is for another program, or has a value that the reference forbids.
    pub fn from_call(call: &ProgramCall, codec: &Codec) -> Result<Self, RequestError> {
        let arguments = Arguments::new(call, codec, PROGRAM, 5..=5)?;
        let receiver_len = arguments.receiver_len(LEAST_RECEIVER)?;
        let count = usize::try_from(arguments.value::<i32>(2, Self::COUNT)?).unwrap_or(0);
        check_count(count)?;
        let names =
            codec.entries(arguments.get(3).map_or(&[], Parameter::input), count, NAME_WIDTH);
        Ok(Self {
            names: names.map_err(|error| RequestError::new(Self::NAMES, error))?,
            receiver_len,
        })
    }
}

fn formula(names: &[Char<NAME_WIDTH>]) -> usize {
    let sizes = names.iter().map(|name| length_of(name).unwrap_or(256).saturating_add(24));
    sizes.fold(4, usize::saturating_add).max(LEAST_RECEIVER)
}

fn check_count(count: usize) -> Result<i32, RequestError> {
    let count = i32::try_from(count).ok().filter(|&count| count > 0);
    count.ok_or_else(|| RequestError::new(Request::COUNT, "at least one attribute must be named"))
}

impl call::Request for Request {
    type Output = NetworkAttributes;

    fn program(&self) -> &str {
        PROGRAM
    }

    fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
        list.receiver(LEAST_RECEIVER)?;
        list.value(Self::COUNT, &check_count(self.names.len())?)?;
        let names = list
            .codec()
            .encode_entries(&self.names)
            .map_err(|error| RequestError::new(Self::NAMES, error))?;
        list.push(Parameter::new_input(names.into()));
        list.error_code()
    }

    /// What a small receiver does is not documented: fewer entries, a cut one, or CPF1861.
    /// Each leads to another call.
    fn read(&self, reply: &Reply<'_>) -> ibmi_layout::Result<NetworkAttributes> {
        let received: NetworkAttributes = reply.decode()?;
        match self.names.iter().find(|name| received.get(name).is_none()) {
            None => Ok(received),
            Some(name) => {
                let has_room = reply.receiver_len / ROOM_TO_SPARE >= formula(&self.names);
                let kind = if has_room { ErrorKind::InvalidValue } else { ErrorKind::Truncated };
                Err(Error::new(kind, format_args!("{name} is not in the receiver")))
            }
        }
    }

    fn first_receiver_len(&self) -> usize {
        self.receiver_len
    }

    fn needed_len(&self, _: &Reply<'_>) -> Option<usize> {
        Some(formula(&self.names))
    }

    fn is_too_small(&self, error: &ApiError) -> bool {
        error.message_id() == "CPF1861" && self.receiver_len < formula(&self.names)
    }
}
