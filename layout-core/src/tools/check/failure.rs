//! What a failed check says.

use alloc::format;
use alloc::string::String;
use core::fmt::{self, Debug, Display, Write};

/// A property that does not hold, with the first field that differs, the value and its bytes.
///
/// `Debug` prints the same as `Display`, so that `unwrap` is readable.
#[derive(Clone, PartialEq, Eq)]
pub struct Failure {
    report: String,
}

impl Failure {
    pub(super) fn new(property: &str) -> Self {
        Self { report: property.into() }
    }

    pub(super) fn with(self, label: &str, detail: impl Display) -> Self {
        Self { report: format!("{}\n  {label}: {detail}", self.report) }
    }

    pub(super) fn because(self, cause: &impl Display) -> Self {
        self.with("cause", cause)
    }

    pub(super) fn of(self, value: &impl Debug) -> Self {
        self.with("value", format_args!("{value:?}"))
    }

    pub(super) fn with_bytes(self, bytes: &[u8]) -> Self {
        let words = fmt::from_fn(|f| {
            bytes.chunks(4).try_for_each(|word| {
                word.iter().try_for_each(|byte| write!(f, "{byte:02X}"))?;
                f.write_char(' ')
            })
        });
        self.with("bytes", words)
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.report)
    }
}

impl Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.report)
    }
}

impl core::error::Error for Failure {}
