//! How the command ends when it does not succeed.

use std::fmt::Display;
use std::process::ExitCode;

use crate::output;

pub type Result<T> = std::result::Result<T, Failure>;

pub enum Failure {
    /// The input is wrong, or cannot be read or written.
    Data(String),
    /// The arguments are wrong.
    Usage(String),
    /// Nobody reads the output any more, which is no fault.
    ClosedPipe,
}

impl Failure {
    pub fn data(message: impl Display) -> Self {
        Self::Data(message.to_string())
    }

    pub fn report(self) -> ExitCode {
        let (message, code) = match self {
            Self::Data(message) => (message, 1),
            Self::Usage(message) => (message, 2),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        output::remark("error", &message);
        ExitCode::from(code)
    }
}

impl From<ibmi_layout::Error> for Failure {
    fn from(error: ibmi_layout::Error) -> Self {
        match error.bytes_available() {
            Some(size) => Self::Data(format!("{error}; retry with a receiver of {size} bytes")),
            None => Self::data(error),
        }
    }
}
