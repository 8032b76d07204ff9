//! What the retry logic needs to know about an API.

use alloc::vec::Vec;

use ibmi_layout::{Codec, FieldType, Result};

use super::{ApiError, ParameterList, ProgramCall, RequestError, Settings};

/// A question to one API. Each module of the catalogue has one; implement it to call any other.
///
/// For an open list or a list in a user space, implement `ListRequest`, with the feature `lists`.
pub trait Request {
    /// The answer.
    type Output;

    /// The program's name.
    fn program(&self) -> &str;

    /// The program's library. Without one, finding the program is up to the transport.
    fn library(&self) -> Option<&str> {
        None
    }

    /// Adds the parameters, in order.
    ///
    /// # Errors
    ///
    /// If the API's reference forbids a value.
    fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError>;

    /// Decodes the reply to a call that succeeded.
    ///
    /// # Errors
    ///
    /// [`Truncated`](ibmi_layout::ErrorKind::Truncated) leads to another call with a larger
    /// receiver; any other error ends the request.
    fn read(&self, reply: &Reply<'_>) -> Result<Self::Output>;

    /// The size of the receiver in the first call.
    fn first_receiver_len(&self) -> usize {
        DEFAULT_RECEIVER_LEN
    }

    /// For a truncated reply without bytes available: the size that seems to be needed.
    fn needed_len(&self, _reply: &Reply<'_>) -> Option<usize> {
        None
    }

    /// Whether this failure only says that the receiver is too small.
    fn is_too_small(&self, _error: &ApiError) -> bool {
        false
    }

    /// False if the call has a side effect, and so must not be made twice.
    fn is_repeatable(&self) -> bool {
        true
    }

    /// The first call.
    ///
    /// # Errors
    ///
    /// As [`Self::parameters`].
    fn to_call(&self, settings: &Settings) -> Result<ProgramCall, RequestError> {
        ParameterList::build(self, settings, self.first_receiver_len()).map(|built| built.call)
    }
}

pub(crate) const DEFAULT_RECEIVER_LEN: usize = 4096;

/// The output of a call that succeeded.
#[derive(Clone, Copy, Debug)]
pub struct Reply<'r> {
    pub(super) outputs: &'r [Vec<u8>],
    pub(super) receiver: Option<usize>,
    /// The size that the call gave the receiver. A transport may bring back less.
    pub(crate) receiver_len: usize,
    pub(super) codec: &'r Codec,
}

impl<'r> Reply<'r> {
    /// The codec of the settings.
    #[must_use]
    pub fn codec(&self) -> &'r Codec {
        self.codec
    }

    /// The bytes of the parameter at `index`, counted from 0.
    #[must_use]
    pub fn output(&self, index: usize) -> &'r [u8] {
        self.outputs.get(index).map_or(&[], Vec::as_slice)
    }

    /// The bytes of the receiver.
    #[must_use]
    pub fn receiver(&self) -> &'r [u8] {
        self.receiver.map_or(&[], |index| self.output(index))
    }

    /// Decodes the receiver.
    ///
    /// # Errors
    ///
    /// As [`Codec::decode`].
    pub fn decode<T: FieldType>(&self) -> Result<T> {
        self.codec.decode(self.receiver())
    }
}

/// Declares an API's `Format` trait. The catalogue implements it.
macro_rules! format_trait {
    ($api:literal) => {
        #[doc = concat!("A type that ", $api, " can return. A struct of your own can be one too.")]
        pub trait Format: ibmi_layout::IbmiLayout {
            /// The format name to ask for.
            const NAME: &'static str;
        }
    };
}
pub(crate) use format_trait;
