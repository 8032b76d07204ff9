//! What runs the programs and commands of a test server.

use std::fmt::Display;
use std::sync::{Arc, Mutex};

use ibmi_formats::call::{ProgramCall, Transport};
use ibmi_formats::simulator::{Simulator, SimulatorError};
use ibmi_layout::Codec;

use super::lock;
use crate::Message;

/// The bytes of every parameter after a call, in order. Those of inputs are ignored, and what is
/// missing or short keeps the bytes that it had, which for an output are zeros.
pub type Answer = Result<Vec<Vec<u8>>, Failure>;

/// How a program or a command fails.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// It does not exist. The server sends MCH3401, or CPD0030 and CPF0001, with texts of its own.
    NotFound,
    /// It ends with these messages, of which the last should be an escape message.
    Exception(Vec<Message>),
    /// The connection breaks instead of a reply.
    Disconnect,
}

impl From<Message> for Failure {
    fn from(escape: Message) -> Self {
        Self::Exception(vec![escape])
    }
}

/// The job behind a test server. The simulator is one, and so is a closure that takes a call.
pub trait Handler: Send + 'static {
    /// Runs a program. The call always has a library.
    ///
    /// # Errors
    ///
    /// To make the call fail.
    fn call(&mut self, call: &ProgramCall) -> Answer;

    /// Runs a CL command, and returns its messages. By default no command exists.
    ///
    /// # Errors
    ///
    /// To make the command fail.
    fn command(&mut self, _command: &str) -> Result<Vec<Message>, Failure> {
        Err(Failure::NotFound)
    }

    /// The job's CCSID. By default 37.
    fn codec(&self) -> Codec {
        Codec::default()
    }
}

impl<F: FnMut(&ProgramCall) -> Answer + Send + 'static> Handler for F {
    fn call(&mut self, call: &ProgramCall) -> Answer {
        self(call)
    }
}

impl<H: Handler> Handler for Arc<Mutex<H>> {
    fn call(&mut self, call: &ProgramCall) -> Answer {
        lock(self).call(call)
    }

    fn command(&mut self, command: &str) -> Result<Vec<Message>, Failure> {
        lock(self).command(command)
    }

    fn codec(&self) -> Codec {
        lock(self).codec()
    }
}

/// Its programs are in QSYS, which is in every library list.
impl Handler for Simulator {
    fn call(&mut self, call: &ProgramCall) -> Answer {
        // JTOpen 9.4 looks for the open list APIs in a library of their own.
        let is_in_qgy = call.library() == Some("QGY") && call.program().starts_with("QGY");
        if !matches!(call.library(), None | Some("QSYS" | "*LIBL")) && !is_in_qgy {
            return Err(Failure::NotFound);
        }
        Ok(Transport::call(self, call)?)
    }

    fn codec(&self) -> Codec {
        self.codec
    }
}

impl From<SimulatorError> for Failure {
    fn from(error: SimulatorError) -> Self {
        match error {
            SimulatorError::UnknownProgram(_) => Self::NotFound,
            SimulatorError::Signalled(error) => Self::from(Message {
                data: error.exception_data().into(),
                ..Message::new(error.message_id(), error.description().unwrap_or_default())
            }),
            other => mistake_in_the_test(other).into(),
        }
    }
}

/// CPF9898 is the escape message for any text. This one is ASCII, so that every job can send it.
pub(super) fn mistake_in_the_test(what: impl Display) -> Message {
    let is_invariant = |char: char| char.is_ascii_alphanumeric() || " .,:;'\"()/_-".contains(char);
    Message::new("CPF9898", what.to_string().replace(|char| !is_invariant(char), "?"))
}
