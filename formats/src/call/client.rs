//! The blocking client.

use alloc::vec::Vec;
use core::time::Duration;

use ibmi_layout::Codec;

use super::{CallError, Exchange, ProgramCall, Request, Settings, Step};

/// Whatever reaches your system: a host server connection, SQL, a pipe, or a direct call.
pub trait Transport {
    /// A failure to make the call, or an exception that the program signalled.
    type Error;

    /// Calls the program, and returns the bytes of every parameter after it, in order.
    /// Those of an input may be left empty.
    ///
    /// # Errors
    ///
    /// If the call could not be made. What the API reports in its error code is no error here.
    fn call(&mut self, call: &ProgramCall) -> Result<Vec<Vec<u8>>, Self::Error>;

    /// The codec of the job that runs the programs, if the transport knows it. A new [`Client`]
    /// starts with it.
    fn job_codec(&self) -> Option<Codec> {
        None
    }

    /// Lets time pass, before the client asks again for a list that is still being built.
    ///
    /// This crate has no clock, so by default none passes. The client's question makes the system
    /// wait too, so that matters only for the very longest lists.
    fn pause(&mut self, _duration: Duration) {}
}

impl<T: Transport + ?Sized> Transport for &mut T {
    type Error = T::Error;

    fn call(&mut self, call: &ProgramCall) -> Result<Vec<Vec<u8>>, Self::Error> {
        (**self).call(call)
    }

    fn job_codec(&self) -> Option<Codec> {
        (**self).job_codec()
    }

    fn pause(&mut self, duration: Duration) {
        (**self).pause(duration);
    }
}

impl<T: Transport + ?Sized> Transport for alloc::boxed::Box<T> {
    type Error = T::Error;

    fn call(&mut self, call: &ProgramCall) -> Result<Vec<Vec<u8>>, Self::Error> {
        (**self).call(call)
    }

    fn job_codec(&self) -> Option<Codec> {
        (**self).job_codec()
    }

    fn pause(&mut self, duration: Duration) {
        (**self).pause(duration);
    }
}

/// Turns requests into values, calling again with a larger receiver while a reply is truncated.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Client<T> {
    /// What makes the calls.
    pub transport: T,
    /// The codec, the error code and the limits.
    pub settings: Settings,
}

impl<T: Transport> Client<T> {
    /// A client with the default settings, and the transport's codec if it has one.
    pub fn new(transport: T) -> Self {
        let codec = transport.job_codec().unwrap_or_default();
        Self { transport, settings: Settings { codec, ..Settings::default() } }
    }

    /// Asks for a value.
    ///
    /// # Errors
    ///
    /// Any [`CallError`].
    pub fn call<R: Request + ?Sized>(
        &mut self,
        request: &R,
    ) -> Result<R::Output, CallError<T::Error>> {
        let mut exchange = Exchange::new(request, &self.settings).map_err(CallError::widen)?;
        loop {
            let outputs = self.transport.call(exchange.call()).map_err(CallError::Transport)?;
            match exchange.receive(&outputs).map_err(CallError::widen)? {
                Step::Done(value) => return Ok(value),
                Step::Again(next) => exchange = next,
            }
        }
    }
}
