//! The blocking connection.

use std::time::Duration;

use ibmi_formats::call::{Client, ProgramCall, Transport};
use ibmi_layout::Codec;

use crate::net::Stream;
use crate::protocol::{Pending, Session, SignOn, Step};
use crate::{Error, Job, Message, ProcedureCall, ProcedureOutput, Result};

/// One job on a system, from [`Host::connect`](crate::Host::connect). Dropping it ends the job.
///
/// Nothing is ever sent twice. After a timeout, a broken connection or a malformed reply, the
/// socket is closed and every further request fails as [`Unusable`](crate::ErrorKind::Unusable).
#[derive(Debug)]
pub struct Connection {
    stream: Stream,
    session: Session,
}

impl Connection {
    pub(crate) fn sign_on(mut stream: Stream, mut sign_on: SignOn) -> Result<Self> {
        loop {
            let reply = stream.exchange(sign_on.request(), sign_on.reader());
            match sign_on.receive(&reply.map_err(|error| stream.while_signing_on(error))?)? {
                Step::Again(next) => sign_on = next,
                Step::Done(session) => return Ok(Self { stream, session }),
            }
        }
    }

    /// A client for typed requests, with this connection's codec.
    #[must_use]
    pub fn into_client(self) -> Client<Self> {
        Client::new(self)
    }

    /// What the server said about the job.
    #[must_use]
    pub fn job(&self) -> &Job {
        self.session.job()
    }

    /// The codec for the text in parameters: the job's, unless another was asked for.
    #[must_use]
    pub fn codec(&self) -> Codec {
        self.session.codec()
    }

    /// Whether requests can still be made. A program or command that fails does not change this.
    #[must_use]
    pub fn is_usable(&self) -> bool {
        self.session.is_usable()
    }

    /// Changes the time allowed for each further request and its reply.
    pub fn set_timeout(&mut self, timeout: Duration) {
        self.stream.timeout = timeout;
    }

    /// Calls a program, and returns the bytes of every parameter after it, with none for an input.
    /// A program without a library is taken from QSYS, where the system's APIs are.
    ///
    /// # Errors
    ///
    /// If the program is missing or ends with an exception, or the connection fails. What an API
    /// reports in its error code is no error here.
    pub fn call(&mut self, call: &ProgramCall) -> Result<Vec<Vec<u8>>> {
        self.run(|session| session.call(call))
    }

    /// Calls a procedure of a service program.
    ///
    /// # Errors
    ///
    /// As [`Self::call`].
    pub fn call_procedure(&mut self, call: &ProcedureCall) -> Result<ProcedureOutput> {
        call.read(self.call(&call.to_call(&self.codec())?)?)
    }

    /// Runs a CL command, and returns the messages that it sent.
    ///
    /// # Errors
    ///
    /// If the command ends with an exception, or the connection fails.
    pub fn command(&mut self, command: &str) -> Result<Vec<Message>> {
        self.run(|session| session.command(command))
    }

    fn run<T>(&mut self, start: impl FnOnce(&mut Session) -> Result<Pending<'_, T>>) -> Result<T> {
        if self.stream.timeout.is_zero() {
            return Err(Error::invalid("a timeout of 0 leaves no time for a request; raise it"));
        }
        let pending = start(&mut self.session)?;
        let reply = self.stream.exchange(pending.request(), pending.reader());
        let result = reply.and_then(|reply| pending.receive(&reply));
        if !self.is_usable() {
            self.stream.abandon();
        }
        result
    }
}

impl Transport for Connection {
    type Error = Error;

    fn call(&mut self, call: &ProgramCall) -> Result<Vec<Vec<u8>>> {
        Self::call(self, call)
    }

    fn job_codec(&self) -> Option<Codec> {
        Some(self.codec())
    }

    fn pause(&mut self, duration: Duration) {
        std::thread::sleep(duration);
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        if let Ok(request) = self.session.end() {
            self.stream.close_with(&request);
        }
    }
}
