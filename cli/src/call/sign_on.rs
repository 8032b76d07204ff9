//! From the options to a connection.

use std::env::{self, VarError};
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use ibmi_host::{Connection, ErrorKind, Host, Password};
use ibmi_layout::Codec;

use crate::failure::{Failure, Result};
use crate::output;

const PASSWORD_VARIABLE: &str = "IBMI_PASSWORD";
const USUAL_TIMEOUT: Duration = Duration::from_secs(30);

#[derive(Args)]
#[command(next_help_heading = "The system")]
pub struct System {
    /// Its name or address
    #[arg(long, env = "IBMI_HOST", hide_env_values = true)]
    host: String,
    /// The user profile, whose password is asked for unless it is in `IBMI_PASSWORD`
    #[arg(long, env = "IBMI_USER", hide_env_values = true)]
    user: String,
    /// The remote command server's port [default: 9475, or 8475 with --plain]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    port: Option<u16>,
    /// Do without TLS, so that anyone on the way can read and change the data
    #[arg(long, conflicts_with = "ca_file")]
    plain: bool,
    /// Trust only the CAs in this file, which is PEM or DER
    #[arg(long, value_name = "FILE")]
    ca_file: Option<PathBuf>,
    /// The time allowed for connecting, and for each reply [default: 30]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// The CCSID of the text [default: that of the server job]
    #[arg(long = "ccsid", value_name = "N", value_parser = crate::arguments::codec)]
    pub codec: Option<Codec>,
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|number| Duration::try_from_secs_f64(number).ok());
    duration.filter(|time| !time.is_zero()).ok_or("give a number of seconds above 0, such as 60")
}

impl System {
    /// `wait` is for how long the API may wait by itself, which the usual timeout allows for.
    pub fn connect(&self, wait: Duration) -> Result<Connection> {
        let mut host = Host::new(&self.host).timeout(self.timeout.unwrap_or(USUAL_TIMEOUT));
        if let Some(port) = self.port {
            host = host.port(port);
        }
        if let Some(path) = &self.ca_file {
            host = host.ca_file(path);
        }
        if self.plain {
            host = host.plain();
        }
        if let Some(codec) = self.codec {
            host = host.codec(codec);
        }
        let mut connection = host.connect(&self.user, self.password()?)?;
        connection.set_timeout(self.timeout.unwrap_or(USUAL_TIMEOUT + wait));
        if let Some(warning) = connection.job().warning {
            output::remark("warning", &warning.to_string());
        }
        Ok(connection)
    }

    fn password(&self) -> Result<Password> {
        let mistake = match env::var(PASSWORD_VARIABLE) {
            Ok(password) => return Ok(password.into()),
            // The error itself would quote the value.
            Err(VarError::NotUnicode(_)) => "is not UTF-8; correct it",
            Err(VarError::NotPresent) if io::stdin().is_terminal() => {
                return self.ask_for_password();
            }
            Err(VarError::NotPresent) => {
                "is not set, and there is no terminal to ask for the password at; set it"
            }
        };
        Err(Failure::Usage(format!("{PASSWORD_VARIABLE} {mistake}")))
    }

    fn ask_for_password(&self) -> Result<Password> {
        let prompt = output::escaped(&format!("Password of {} on {}: ", self.user, self.host));
        rpassword::prompt_password(prompt).map(Password::from).map_err(|error| {
            Failure::Usage(format!("cannot read the password: {error}; set {PASSWORD_VARIABLE}"))
        })
    }
}

/// The library says what to do, and this adds the option that does it.
impl From<ibmi_host::Error> for Failure {
    fn from(error: ibmi_host::Error) -> Self {
        let option = match error.kind() {
            ErrorKind::UnknownCa => " (--ca-file FILE)",
            // Whoever breaks TLS on the way would like `--plain` to be suggested.
            ErrorKind::ConnectionRefused | ErrorKind::Tls => " (--port N)",
            ErrorKind::Timeout => " (--timeout SECONDS)",
            ErrorKind::UnsupportedCcsid => " (--ccsid N)",
            _ => "",
        };
        Self::Data(format!("{error}{option}"))
    }
}
