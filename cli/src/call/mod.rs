//! Asking a system, and printing its answer as `decode` would print the same bytes.

pub mod question;
pub mod save;

mod sign_on;

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use ibmi_formats::call::{CallError, Client, ProgramCall, RequestError, Settings, Transport};
use ibmi_formats::qzlsolst::ListInformation;
use ibmi_host::Connection;
use question::Question;
use save::Files;
use sign_on::System;

use crate::arguments::FormatParser;
use crate::catalogue::{Format, Received};
use crate::failure::{Failure, Result};
use crate::table::{self, Style};

/// Where the five APIs have these among their parameters.
const RECEIVER: usize = 0;
const LIST_INFORMATION: usize = 2;

#[derive(Args)]
pub struct Call {
    /// The format, in either case; `ibmi-layout formats` lists them
    #[arg(value_parser = FormatParser, hide_possible_values = true)]
    format: &'static Format,
    /// What to ask about, as listed below
    #[arg(value_name = "ARGUMENT")]
    words: Vec<String>,
    /// How to print the values
    #[arg(long = "as", value_name = "STYLE", value_enum, default_value_t)]
    style: Style,
    /// Also write the raw receiver to FILE, and a list's information to FILE.listinfo
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    #[command(flatten)]
    system: System,
}

/// A connection that keeps the output of its last call.
pub struct Recorder {
    connection: Connection,
    outputs: Vec<Vec<u8>>,
}

impl Transport for Recorder {
    type Error = ibmi_host::Error;

    fn call(&mut self, call: &ProgramCall) -> ibmi_host::Result<Vec<Vec<u8>>> {
        self.outputs = self.connection.call(call)?;
        Ok(self.outputs.clone())
    }

    fn job_codec(&self) -> Option<ibmi_layout::Codec> {
        self.connection.job_codec()
    }
}

impl Call {
    pub fn run(&self) -> Result<()> {
        // Whatever can be found wrong without the system costs no sign-on, and no side effect.
        let Question { request, wait } = self.question()?;
        let files = self.save.as_deref().map(|path| Files::new(path, self.format)).transpose()?;

        let connection = self.system.connect(Duration::from_secs(wait.into()))?;
        let mut client = Client::new(Recorder { connection, outputs: Vec::new() });
        let outcome = request.ask(&mut client);
        let (codec, Recorder { connection, outputs }) = (client.settings.codec, client.transport);
        drop(connection);

        let output = |index: usize| outputs.get(index).map_or(&[][..], Vec::as_slice);
        // A receiver that does not decode is the one most worth keeping.
        let was_filled =
            matches!(outcome, Ok(()) | Err(CallError::Layout(_) | CallError::Truncated { .. }));
        if let Some(files) = files.filter(|_| was_filled) {
            files.write(output(RECEIVER), output(LIST_INFORMATION), &codec)?;
        }
        outcome.map_err(|error| self.failure(error))?;

        let listing = if self.format.calls.is_list() {
            codec.decode(output(LIST_INFORMATION))?
        } else {
            ListInformation::default()
        };
        let received = Received { bytes: output(RECEIVER).into(), codec, listing };
        table::print(self.format.calls.decode(&received)?, self.format, self.style)
    }

    fn question(&self) -> Result<Question> {
        let name = self.format.name;
        let parse = self.format.question.ok_or_else(|| {
            Failure::Usage(format!("{name} is a parameter of the APIs, and cannot be asked for"))
        })?;
        let question =
            parse(&self.words).map_err(|words| Failure::Usage(format!("{name} takes {words}")))?;
        // Whether other letters fit depends on the job's CCSID, which is not known yet.
        if self.system.codec.is_some() || self.words.iter().all(|word| word.is_ascii()) {
            let mut settings = Settings::default();
            settings.codec = self.system.codec.unwrap_or_default();
            question.request.check(&settings).map_err(|error| self.refusal(&error))?;
        }
        Ok(question)
    }

    fn refusal(&self, error: &RequestError) -> Failure {
        let name = self.format.name;
        Failure::Usage(format!("{error}; `ibmi-layout call --help` lists what {name} takes"))
    }

    fn failure(&self, error: CallError<ibmi_host::Error>) -> Failure {
        match error {
            CallError::Transport(error) => error.into(),
            CallError::Request(error) => self.refusal(&error),
            CallError::Api(error) => Failure::Data(format!("{}: {error}", self.format.api)),
            _ if self.save.is_some() => Failure::data(error),
            _ => Failure::Data(format!("{error}; --save FILE keeps the receiver for `explain`")),
        }
    }
}
