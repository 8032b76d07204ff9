//! Asking a system, and printing its answer as `decode` would print the same bytes.

pub mod question;
pub mod save;
pub mod words;

mod paged;
mod progress;
mod sign_on;

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use ibmi_formats::call::{CallError, Client, RequestError, Settings};
use ibmi_host::Connection;
use question::{AnyRequest, Output, Question, Single};
use save::Files;
use sign_on::System;

use crate::arguments::FormatParser;
use crate::catalogue::{Format, Listing, Received};
use crate::failure::{Failure, Result};
use crate::table::{self, Style};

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

impl Call {
    pub fn run(&self) -> Result<()> {
        // Whatever can be found wrong without the system costs no sign-on, and no side effect.
        let Question { request, wait } = self.question()?;
        let files = self.save.as_deref().map(|path| Files::new(path, self.format)).transpose()?;

        let client = self.system.connect(Duration::from_secs(wait.into()))?.into_client();
        match request {
            AnyRequest::Single(request) => self.print_answer(&*request, client, files),
            AnyRequest::Paged(request) => self.print_pages(&*request, client, files),
        }
    }

    fn print_answer(
        &self,
        request: &dyn Single,
        mut client: Client<Connection>,
        files: Option<Files>,
    ) -> Result<()> {
        let (outcome, codec) = (client.call(request), client.settings.codec);
        drop(client);

        // A receiver that does not decode is the one most worth keeping.
        let was_filled =
            matches!(outcome, Ok(()) | Err(CallError::Layout(_) | CallError::Truncated { .. }));
        let output = request.last_output().filter(|_| was_filled);
        if let Some((files, output)) = files.zip(output.as_ref()) {
            files.write(output, &codec)?;
        }
        outcome.map_err(|error| self.failure(error))?;

        let Output { receiver: bytes, list_information } = output.unwrap_or_default();
        let listing = match self.format.calls.list_kind() {
            Some(kind) => kind.decode(&codec, &list_information)?,
            None => Listing::default(),
        };
        let received = Received { bytes, codec, listing };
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
            question.check(&settings).map_err(|error| self.refusal(&error))?;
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
            CallError::Incomplete(_) => Failure::data(error),
            _ if self.save.is_some() => Failure::data(error),
            _ => Failure::Data(format!("{error}; --save FILE keeps the receiver for `explain`")),
        }
    }
}
