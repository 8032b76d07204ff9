//! Calling QDCRNWSD.

use alloc::string::String;
use core::marker::PhantomData;

use ibmi_layout::Codec;

use crate::call::{self, Arguments, ParameterList, ProgramCall, Reply, RequestError, format_trait};

format_trait!("QDCRNWSD");

const PROGRAM: &str = "QDCRNWSD";
/// IBM states no minimum here. The related APIs ask for this, and less cannot hold the counts.
const LEAST_RECEIVER: usize = 8;
const NAME: &str = "network server name";

/// Asks for a network server description in the format `T`.
///
/// The API's public authority is `*USE`, and it needs `*USE` on the description and on its line
/// descriptions. It is threadsafe. On release 7.1 it locks both with `*EXCLRD`; on 7.3 and 7.4 it
/// locks only the network server description, with `*SHRRD`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request<T> {
    pub(crate) name: String,
    pub(crate) receiver_len: usize,
    format: PhantomData<fn() -> T>,
}

impl<T: Format> Request<T> {
    /// The name has up to 10 characters.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            receiver_len: Arguments::DEFAULT_RECEIVER_LEN,
            format: PhantomData,
        }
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
    /// If the call is for another program or format, or has a value that the reference forbids.
    pub fn from_call(call: &ProgramCall, codec: &Codec) -> Result<Self, RequestError> {
        let arguments = Arguments::new(call, codec, PROGRAM, 5..=5)?;
        let receiver_len = arguments.receiver_len(LEAST_RECEIVER)?;
        arguments.expect_format(2, T::NAME)?;
        let name = arguments.text::<10>(3, NAME)?;
        Ok(Self::new(name).receiver_len(receiver_len))
    }
}

impl<T: Format> call::Request for Request<T> {
    type Output = T;

    fn program(&self) -> &str {
        PROGRAM
    }

    fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
        list.receiver(LEAST_RECEIVER)?;
        list.text(Arguments::FORMAT, 8, T::NAME)?;
        list.text(NAME, 10, &self.name)?;
        list.error_code()
    }

    fn read(&self, reply: &Reply<'_>) -> ibmi_layout::Result<T> {
        reply.decode()
    }

    fn first_receiver_len(&self) -> usize {
        self.receiver_len
    }
}
