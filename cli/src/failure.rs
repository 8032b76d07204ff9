//! How the command ends when it does not succeed.

use std::fmt::{self, Display};
use std::process::ExitCode;

use crate::output;

pub type Result<T> = std::result::Result<T, Failure>;

#[derive(Debug)]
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
        let code = match self {
            Self::Data(_) => 1,
            Self::Usage(_) => 2,
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        output::remark("error", &self.to_string());
        ExitCode::from(code)
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Data(message) | Self::Usage(message) => message,
            Self::ClosedPipe => "the output was closed",
        })
    }
}

impl std::error::Error for Failure {}

impl From<ibmi_layout::Error> for Failure {
    fn from(error: ibmi_layout::Error) -> Self {
        match error.bytes_available() {
            Some(size) => Self::Data(format!("{error}; retry with a receiver of {size} bytes")),
            None => Self::data(error),
        }
    }
}
