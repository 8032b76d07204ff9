//! The messages that a program or a command sends.

use std::fmt;

use crate::error::Inert;

/// What a message is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MessageType {
    /// Type 01: the work is done.
    Completion,
    /// Type 02: a detail of the failure that follows.
    Diagnostic,
    /// Type 04.
    Information,
    /// Types 15 and 17: the failure that ended the program.
    Escape,
    /// Any other type.
    Other(u8),
}

/// A message. It prints as its ID and its text, without control characters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message {
    /// Such as `CPF9801`.
    pub id: String,
    /// What it is for.
    pub message_type: MessageType,
    /// From 0 to 99.
    pub severity: u16,
    /// The message file.
    pub file: String,
    /// That file's library.
    pub library: String,
    /// The text, with the data filled in.
    pub text: String,
    /// The replacement data, in which text and binary values are mixed.
    pub data: Vec<u8>,
    /// The cause and the recovery. Empty below datastream level 10.
    pub help: String,
}

impl Message {
    /// An escape message of severity 40 from QSYS/QCPFMSG, for a test to send.
    pub fn new(id: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            message_type: MessageType::Escape,
            severity: 40,
            file: "QCPFMSG".into(),
            library: "QSYS".into(),
            text: text.into(),
            data: Vec::new(),
            help: String::new(),
        }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let separator = if self.id.is_empty() || self.text.is_empty() { "" } else { " " };
        write!(f, "{}{separator}{}", Inert(&self.id), Inert(&self.text))
    }
}
