//! Calling QFPADRNI.

use alloc::string::String;
use core::marker::PhantomData;

use ibmi_layout::Codec;

use crate::call::{self, Arguments, ParameterList, ProgramCall, Reply, RequestError, format_trait};

format_trait!("QFPADRNI");

const PROGRAM: &str = "QFPADRNI";
const LEAST_RECEIVER: usize = 8;
const NAME: &str = "nwsd server name";

/// Asks for information about a server in the format `T`.
///
/// The API's public authority is `*USE`, and it needs `*USE` on the network server description,
/// which it locks with `*EXCLRD`. It is not threadsafe.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request<T> {
    pub(crate) name: String,
    pub(crate) receiver_len: usize,
    format: PhantomData<fn() -> T>,
}

impl<T: Format> Request<T> {
    /// The name is that of a network server description, of up to 8 characters and in upper case.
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
        let name = arguments.text::<8>(3, NAME)?;
        check_upper_case(&name)?;
        Ok(Self::new(name).receiver_len(receiver_len))
    }
}

fn check_upper_case(name: &str) -> Result<(), RequestError> {
    if name.contains(|char: char| char.is_ascii_lowercase()) {
        return Err(RequestError::new(NAME, format_args!("{name:?} is not in upper case")));
    }
    Ok(())
}

impl<T: Format> call::Request for Request<T> {
    type Output = T;

    fn program(&self) -> &str {
        PROGRAM
    }

    fn parameters(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
        check_upper_case(&self.name)?;
        list.receiver(LEAST_RECEIVER)?;
        list.text(Arguments::FORMAT, 8, T::NAME)?;
        list.text(NAME, 8, &self.name)?;
        list.error_code()
    }

    fn read(&self, reply: &Reply<'_>) -> ibmi_layout::Result<T> {
        reply.decode()
    }

    fn first_receiver_len(&self) -> usize {
        self.receiver_len
    }
}
