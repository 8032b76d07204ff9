//! What can go wrong, and what to do about it.

use std::fmt::{self, Write};

use crate::{Message, MessageType};

/// The result of anything in this crate.
pub type Result<T> = std::result::Result<T, Error>;

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A name, a password, a CA file or a call cannot be used. It was not sent.
    InvalidInput,
    /// The host's name has no address, or the address cannot be reached.
    Unreachable,
    /// Nothing listens on the port.
    ConnectionRefused,
    /// No trusted CA has signed the server's certificate.
    UnknownCa,
    /// The server's certificate is for another host, out of date, or otherwise not valid.
    InvalidCertificate,
    /// TLS failed for another reason, or only one side speaks it.
    Tls,
    /// The server did not answer in time.
    Timeout,
    /// The connection ended before the reply did.
    ConnectionLost,
    /// The reply breaks the protocol.
    MalformedReply,
    /// A frame or a parameter is longer than its limit.
    LimitExceeded,
    /// The system has a password level above 4, so no credential was sent.
    UnknownPasswordLevel,
    /// The password is wrong, or the user does not exist. Newer releases do not say which.
    WrongPassword,
    /// The password is right, and has expired.
    PasswordExpired,
    /// The user's profile is disabled.
    ProfileDisabled,
    /// The server refused for another reason, which [`Error::return_code`] gives.
    Refused,
    /// There is no table for the job's CCSID.
    UnsupportedCcsid,
    /// The program, or its library, does not exist.
    ProgramNotFound,
    /// A message says that the user lacks authority.
    NotAuthorized,
    /// The program ended with an exception.
    ProgramFailed,
    /// The command ended with an exception.
    CommandFailed,
    /// An earlier failure has ended the connection, so nothing was sent.
    Unusable,
    /// This machine could not provide random bytes, a thread or a socket.
    Local,
}

/// A failure. It prints as one line without control characters: the cause, then what to do next.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Facts>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Facts {
    kind: ErrorKind,
    description: String,
    return_code: Option<u32>,
    messages: Vec<Message>,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, description: impl fmt::Display) -> Self {
        let description = description.to_string();
        Self(Box::new(Facts { kind, description, return_code: None, messages: Vec::new() }))
    }

    pub(crate) fn invalid(description: impl fmt::Display) -> Self {
        Self::new(ErrorKind::InvalidInput, description)
    }

    pub(crate) fn malformed(what: impl fmt::Display) -> Self {
        Self::new(
            ErrorKind::MalformedReply,
            format_args!(
                "the reply is malformed: {what}; check that the port is the remote command server's"
            ),
        )
    }

    pub(crate) fn local(what: &str, cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Local, format_args!("cannot {what}: {cause}"))
    }

    pub(crate) fn with_reply(mut self, return_code: u32, messages: Vec<Message>) -> Self {
        (self.0.return_code, self.0.messages) = (Some(return_code), messages);
        self
    }

    /// The cause.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The server's return code, if it answered.
    #[must_use]
    pub fn return_code(&self) -> Option<u32> {
        self.0.return_code
    }

    /// The messages of a failed call or command, oldest first.
    #[must_use]
    pub fn messages(&self) -> &[Message] {
        &self.0.messages
    }

    /// The escape message that ended the call or command, which is what `MONMSG` would see.
    #[must_use]
    pub fn escape_message(&self) -> Option<&Message> {
        self.messages().iter().rfind(|message| message.message_type == MessageType::Escape)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Inert(&self.0.description).fmt(f)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `main` prints an error with this, so the messages' long help stays out.
        f.debug_struct("Error")
            .field("kind", &self.0.kind)
            .field("description", &self.0.description)
            .finish_non_exhaustive()
    }
}

impl std::error::Error for Error {}

/// Text from elsewhere, printed so that a terminal or a log cannot take it for an instruction.
pub(crate) struct Inert<'t>(pub(crate) &'t str);

impl fmt::Display for Inert<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|char| {
            // The others end a line, or reorder what is shown.
            if char.is_control()
                || matches!(char, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
            {
                char.escape_default().fmt(f)
            } else {
                f.write_char(char)
            }
        })
    }
}
