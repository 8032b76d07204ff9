//! Calling QITDRSTS.

use alloc::string::String;
use core::marker::PhantomData;

use ibmi_layout::Codec;

use crate::call::{self, Arguments, ParameterList, ProgramCall, Reply, RequestError, format_trait};

format_trait!("QITDRSTS");

const PROGRAM: &str = "QITDRSTS";
const LEAST_RECEIVER: usize = 8;
const NAME: &str = "remote system network server configuration name";
const TIMEOUT: &str = "timeout";

/// Asks for the state of a remote server in the format `T`.
///
/// The API's public authority is `*USE`, and it needs `*USE` on the configuration. It is not
/// threadsafe. IBM documents no locks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request<T> {
    pub(crate) name: String,
    timeout: i32,
    pub(crate) receiver_len: usize,
    format: PhantomData<fn() -> T>,
}

impl<T: Format> Request<T> {
    /// The name is that of a remote system configuration, of up to 10 characters. The remote side may
    /// take `timeout` seconds, from 30 to 300.
    pub fn new(name: impl Into<String>, timeout: i32) -> Self {
        Self {
            name: name.into(),
            timeout,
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
        let arguments = Arguments::new(call, codec, PROGRAM, 6..=6)?;
        let receiver_len = arguments.receiver_len(LEAST_RECEIVER)?;
        arguments.expect_format(2, T::NAME)?;
        let name = arguments.text::<10>(3, NAME)?;
        Ok(Self::new(name, check_timeout(arguments.value(4, TIMEOUT)?)?).receiver_len(receiver_len))
    }
}

fn check_timeout(seconds: i32) -> Result<i32, RequestError> {
    match seconds {
        30..=300 => Ok(seconds),
        _ => {
            Err(RequestError::new(TIMEOUT, format_args!("{seconds} is not from 30 to 300 seconds")))
        }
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
        list.value(TIMEOUT, &check_timeout(self.timeout)?)?;
        list.error_code()
    }

    fn read(&self, reply: &Reply<'_>) -> ibmi_layout::Result<T> {
        reply.decode()
    }

    fn first_receiver_len(&self) -> usize {
        self.receiver_len
    }
}
