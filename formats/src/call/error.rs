//! The ways in which a request can fail.

use alloc::string::{String, ToString};
use core::convert::Infallible;
use core::error::Error;
use core::fmt;

use super::ApiError;

/// A parameter that the API's reference forbids.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RequestError {
    parameter: &'static str,
    reason: String,
}

impl RequestError {
    /// Names the parameter, and says what is wrong with it.
    pub fn new(parameter: &'static str, reason: impl fmt::Display) -> Self {
        Self { parameter, reason: reason.to_string() }
    }

    /// The parameter's name in IBM's reference, in lower case.
    #[must_use]
    pub fn parameter(&self) -> &'static str {
        self.parameter
    }
}

impl fmt::Display for RequestError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.parameter, self.reason)
    }
}

impl Error for RequestError {}

/// Why a truncated reply was not asked for again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GaveUp {
    /// The settings' most tries were used up.
    TooManyTries,
    /// The data needs more than the settings' largest receiver.
    TooLarge,
    /// The call has a side effect.
    NotRepeatable,
}

/// Why the system cannot give the whole of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shortfall {
    /// The list says that it was interrupted, or is not valid.
    Interrupted,
    /// The system failed while it built the list.
    Failed,
    /// There is more than an open list or a user space can hold, and no way to continue.
    TooLong,
    /// The list is still being built, and has not grown in the settings' longest wait.
    Stalled,
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Interrupted => "the system says that it was interrupted",
            Self::Failed => "the system failed while building it; its job log may say why",
            Self::TooLong => "it is longer than the system can return; select fewer entries",
            Self::Stalled => "it is still being built, and has stopped growing",
        })
    }
}

/// Why a request gave no value. `E` is the transport's error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CallError<E = Infallible> {
    /// The request was refused before any call.
    Request(RequestError),
    /// The call could not be made.
    Transport(E),
    /// The API reported a failure.
    Api(ApiError),
    /// The reply does not decode.
    Layout(ibmi_layout::Error),
    /// The reply is still truncated.
    #[non_exhaustive]
    Truncated {
        /// Why there is no further call.
        reason: GaveUp,
        /// How many calls were made.
        tries: u32,
        /// The size of the last receiver.
        receiver_len: usize,
    },
    /// A list cannot be had whole.
    Incomplete(Shortfall),
}

impl CallError {
    /// The same error with a transport's error type, for code that drives an
    /// [`Exchange`](super::Exchange).
    #[must_use]
    pub fn widen<E>(self) -> CallError<E> {
        match self {
            Self::Request(error) => CallError::Request(error),
            Self::Transport(never) => match never {},
            Self::Api(error) => CallError::Api(error),
            Self::Layout(error) => CallError::Layout(error),
            Self::Incomplete(reason) => CallError::Incomplete(reason),
            Self::Truncated { reason, tries, receiver_len } => {
                CallError::Truncated { reason, tries, receiver_len }
            }
        }
    }
}

impl<E: fmt::Display> fmt::Display for CallError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Request(error) => write!(f, "request refused: {error}"),
            Self::Transport(error) => write!(f, "transport failed: {error}"),
            Self::Api(error) => error.fmt(f),
            Self::Incomplete(reason) => write!(f, "the list is incomplete: {reason}"),
            Self::Layout(error) => write!(f, "reply does not decode: {error}"),
            Self::Truncated { reason, tries, receiver_len } => {
                let reason = match reason {
                    GaveUp::TooManyTries => "no more tries are allowed",
                    GaveUp::TooLarge => "the data needs more than the largest receiver allowed",
                    GaveUp::NotRepeatable => "the call has a side effect, so it is not repeated",
                };
                write!(f, "reply is truncated in {receiver_len} bytes at try {tries}, and {reason}")
            }
        }
    }
}

/// The message includes the inner error's, so the source is what lies below that.
impl<E: Error> Error for CallError<E> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        match self {
            Self::Transport(error) => error.source(),
            _ => None,
        }
    }
}
