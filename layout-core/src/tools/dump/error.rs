//! Why a dump cannot be read.

use alloc::string::{String, ToString};
use core::fmt;

/// The cause, and the line if there is one. It prints without control characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DumpError {
    line: Option<usize>,
    cause: String,
}

impl DumpError {
    pub(super) fn new(cause: impl fmt::Display) -> Self {
        Self { line: None, cause: cause.to_string() }
    }

    pub(super) fn at(line: usize, cause: impl fmt::Display) -> Self {
        Self { line: Some(line), ..Self::new(cause) }
    }

    /// `remedy` names the shape or the edit that settles it.
    pub(super) fn ambiguous(line: usize, readings: impl fmt::Display, remedy: &str) -> Self {
        Self::at(line, format_args!("this is ambiguous: it could be {readings}; {remedy}"))
    }

    pub(super) fn abridged(line: usize) -> Self {
        Self::at(line, "the dump is abridged here, so bytes are missing; print the whole buffer")
    }

    /// The line at fault, counted from 1.
    #[must_use]
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for DumpError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.cause)
    }
}

impl core::error::Error for DumpError {}

/// The start of some of the input, quoted and escaped for a message.
pub(super) fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(24).collect();
    alloc::format!("{shown:?}{}", if shown.len() < text.len() { "..." } else { "" })
}
