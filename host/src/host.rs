//! Where to connect, and whom to trust.

use std::path::PathBuf;
use std::time::Duration;

use ibmi_layout::Codec;

use crate::net::{Security, Stream};
use crate::protocol::{LARGEST_FRAME, SignOn};
use crate::{Connection, Error, Password, Result};

const TLS_PORT: u16 = 9475;
const PLAIN_PORT: u16 = 8475;

/// A system and how to reach it. It holds no credential, and can make any number of connections.
///
/// ```
/// use std::time::Duration;
///
/// let host = ibmi_host::Host::new("ibmi.example.com")
///     .ca_file("company-ca.pem")
///     .timeout(Duration::from_secs(120));
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Host {
    name: String,
    port: Option<u16>,
    security: Security,
    timeout: Duration,
    codec: Option<Codec>,
    largest_frame: usize,
}

impl Host {
    /// A host name or an IP address, to be reached with TLS and verified by this machine's CAs.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            port: None,
            security: Security::SystemRoots,
            timeout: Duration::from_secs(30),
            codec: None,
            largest_frame: LARGEST_FRAME,
        }
    }

    /// The remote command server's port. By default 9475, or 8475 without TLS.
    pub fn port(self, port: u16) -> Self {
        Self { port: Some(port), ..self }
    }

    /// Uses TLS, and trusts only the CAs in this file, which is PEM or DER.
    pub fn ca_file(self, path: impl Into<PathBuf>) -> Self {
        Self { security: Security::CaFile(path.into()), ..self }
    }

    /// Like [`Self::ca_file`], with the file's content.
    pub fn ca_certificates(self, content: impl Into<Vec<u8>>) -> Self {
        Self { security: Security::CaCertificates(content.into()), ..self }
    }

    /// Does without TLS. Anyone on the way can then read and change all data, and test guesses at
    /// the password.
    pub fn plain(self) -> Self {
        Self { security: Security::Plain, ..self }
    }

    /// The time allowed for connecting with the TLS handshake, and then for each whole exchange
    /// of a request and its reply. By default 30 seconds.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// Converts names, messages and the text in parameters with this codec instead of the job's.
    pub fn codec(self, codec: Codec) -> Self {
        Self { codec: Some(codec), ..self }
    }

    /// The most bytes in a reply, and in all parameters of a call together. By default 32 MiB.
    pub fn largest_frame(self, bytes: usize) -> Self {
        Self { largest_frame: bytes, ..self }
    }

    /// Opens one connection, and signs on once.
    ///
    /// # Errors
    ///
    /// If the host cannot be reached or verified, in which case no credential was sent, or if the
    /// sign-on fails. Do not retry the latter in a loop: a few failures disable the profile.
    pub fn connect(&self, user: &str, password: impl Into<Password>) -> Result<Connection> {
        let mut sign_on = SignOn::new(user, password)?.largest_frame(self.largest_frame);
        if let Some(codec) = self.codec {
            sign_on = sign_on.codec(codec);
        }
        if self.timeout.is_zero() {
            return Err(Error::invalid("a timeout of 0 leaves no time to connect; raise it"));
        }
        let usual_port = if self.security == Security::Plain { PLAIN_PORT } else { TLS_PORT };
        let port = self.port.unwrap_or(usual_port);
        Connection::sign_on(Stream::open(&self.name, port, &self.security, self.timeout)?, sign_on)
    }
}
