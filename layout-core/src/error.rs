//! The one error type.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::fmt;

/// The result of decoding or encoding.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// What went wrong, in which field, and at which byte.
///
/// It prints as `Nwsd0800.detail.lines[2].port_number at byte 1348: ` and a description.
///
/// ```
/// use ibmi_layout::{Error, ErrorKind};
///
/// let error = Error::new(ErrorKind::InvalidValue, "not a colour");
/// assert_eq!(error.kind(), ErrorKind::InvalidValue);
/// assert_eq!(error.to_string(), "not a colour");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    description: String,
    path: String,
    position: Position,
    bytes_available: Option<usize>,
    record: Option<u64>,
    #[cfg(feature = "std")]
    io_kind: Option<std::io::ErrorKind>,
    /// Whether the path is whole, so that callers further up add nothing to it.
    sealed: bool,
    /// The index of a sibling field, and the number that would make it agree.
    remedy: Option<(usize, i128)>,
}

/// Code that sees only a field's bytes cannot know where they lie, so the first caller that does
/// gives the position as the error travels up.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Pending,
    Known(usize),
    Unknown,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The data is cut short. Call again with [`Error::bytes_available`] bytes, if known.
    Truncated,
    /// Data lies outside a receiver that is not truncated, or outside its entry.
    OutOfBounds,
    /// A count, length, stride or link cannot be right, such as a negative count.
    InvalidDescriptor,
    /// Bytes are not text in their CCSID, or a character has no code in it.
    InvalidText,
    /// Bytes or text are not a value of the field's type, such as a decimal with a bad digit.
    InvalidValue,
    /// An enum without an `other` variant met a code that it does not list.
    UnknownCode,
    /// This build has no table for a CCSID.
    UnsupportedCcsid,
    /// A value is too long or too large for its place.
    DoesNotFit,
    /// Parts of a value contradict each other, so its bytes would not read back as that value.
    Inconsistent,
    /// The input needs more work or deeper nesting than the codec allows.
    LimitExceeded,
    /// The reader or the writer of a stream of records failed.
    Io,
}

impl Error {
    /// Makes an error, usually in a field type of your own. The library adds path and position.
    ///
    /// Write the description in lower case and without a full stop.
    #[cold]
    pub fn new(kind: ErrorKind, description: impl fmt::Display) -> Self {
        Self::described(kind, description.to_string())
    }

    #[cold]
    fn described(kind: ErrorKind, description: String) -> Self {
        Self(Box::new(Details {
            kind,
            description,
            path: String::new(),
            position: Position::Pending,
            bytes_available: None,
            record: None,
            #[cfg(feature = "std")]
            io_kind: None,
            sealed: false,
            remedy: None,
        }))
    }

    /// The kind of failure.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The way to the field at fault, such as `Drni0100.hot_fixes[2]`. Empty outside any layout.
    #[must_use]
    pub fn path(&self) -> &str {
        &self.0.path
    }

    /// Where the field or descriptor at fault starts, counted from the start of the buffer.
    #[must_use]
    pub fn offset(&self) -> Option<usize> {
        match self.0.position {
            Position::Known(offset) => Some(offset),
            Position::Pending | Position::Unknown => None,
        }
    }

    /// For a truncated receiver that states its full size: the size to call again with.
    #[must_use]
    pub fn bytes_available(&self) -> Option<usize> {
        self.0.bytes_available
    }

    /// In a stream, the number of the record at fault. The first is 1, as on IBM i, and
    /// [`Self::offset`] counts from that record's start.
    #[must_use]
    pub fn record(&self) -> Option<u64> {
        self.0.record
    }

    /// For [`ErrorKind::Io`], how the reader or the writer failed.
    #[cfg(feature = "std")]
    #[must_use]
    pub fn io_error_kind(&self) -> Option<std::io::ErrorKind> {
        self.0.io_kind
    }

    #[cfg(feature = "std")]
    #[cold]
    pub(crate) fn of_io(failure: &std::io::Error) -> Self {
        let mut error = Self::new(ErrorKind::Io, failure);
        error.0.io_kind = Some(failure.kind());
        error
    }

    #[cfg(feature = "std")]
    #[cold]
    pub(crate) fn in_record(mut self, number: u64) -> Self {
        self.0.record = Some(number);
        self
    }

    /// The same error, for data that was decoded from a slice of a larger buffer: its path starts
    /// with `name` instead of its type, and its offset counts from `start` bytes earlier.
    ///
    /// ```
    /// use ibmi_layout::{Codec, Packed};
    ///
    /// let error = Codec::default().decode::<Packed<1, 0>>(&[1, 2, 0xAF][2..]).unwrap_err();
    /// let error = error.inside("amount", 2);
    /// assert_eq!((error.path(), error.offset()), ("amount", Some(2)));
    /// ```
    #[cold]
    #[must_use]
    pub fn inside(mut self, name: &str, start: usize) -> Self {
        let Details { path, position, bytes_available, .. } = &mut *self.0;
        path.replace_range(..path.find(['.', '[']).unwrap_or(path.len()), name);
        *bytes_available = bytes_available.map(|size| size.saturating_add(start));
        if let Position::Known(offset) = position {
            *offset = offset.saturating_add(start);
        }
        self
    }

    #[cfg(feature = "arbitrary")]
    pub(crate) fn remedy(&self) -> Option<(usize, i128)> {
        self.0.remedy
    }

    /// The message without path and position.
    pub(crate) fn description(&self) -> &str {
        &self.0.description
    }

    pub(crate) fn is_truncated(&self) -> bool {
        self.kind() == ErrorKind::Truncated
    }

    /// Adds a fact that may explain the error.
    #[cold]
    pub(crate) fn noting(mut self, note: impl fmt::Display) -> Self {
        self.0.description = alloc::format!("{} ({note})", self.0.description);
        self
    }

    #[cold]
    pub(crate) fn with_bytes_available(mut self, size: usize) -> Self {
        self.0.bytes_available = Some(size);
        self
    }

    /// Says where in the buffer the failing part starts, unless that has been said. A part that has
    /// no position leaves it to what encloses it.
    #[cold]
    pub(crate) fn at(mut self, start: usize) -> Self {
        if self.0.position == Position::Pending && start != usize::MAX {
            self.0.position = Position::Known(start);
        }
        self
    }

    #[cold]
    pub(crate) fn in_field(self, name: &str) -> Self {
        self.under(name).under(".")
    }

    /// Both of [`Self::at`] and [`Self::in_field`], as the one call that each field needs.
    #[cold]
    #[inline(never)]
    pub(crate) fn in_field_at(self, name: &str, start: usize) -> Self {
        self.at(start).in_field(name)
    }

    #[cold]
    pub(crate) fn in_entry(self, index: usize) -> Self {
        self.under(&alloc::format!("[{index}]"))
    }

    /// Puts `prefix` in front of the path.
    #[cold]
    pub(crate) fn under(mut self, prefix: &str) -> Self {
        if !self.0.sealed {
            self.0.path.insert_str(0, prefix);
        }
        self
    }

    pub(crate) fn sealed(mut self) -> Self {
        self.0.sealed = true;
        self
    }

    pub(crate) fn unsealed(mut self) -> Self {
        self.0.sealed = false;
        self
    }

    /// Drops path and position that refer to a field's own bytes as if they were a buffer.
    /// Those bytes are whole, so more of the receiver would not help.
    #[cold]
    pub(crate) fn detached(self) -> Self {
        let kind = if self.is_truncated() { ErrorKind::InvalidValue } else { self.kind() };
        Self::described(kind, self.0.description)
    }

    /// Forgets a position that was only that of a trial.
    pub(crate) fn without_position(mut self) -> Self {
        self.0.position = Position::Unknown;
        self
    }

    /// Keeps path and position, and makes the description the reason for another failure.
    #[cold]
    pub(crate) fn recast(mut self, kind: ErrorKind, failure: &str) -> Self {
        self.0.kind = kind;
        self.0.description = alloc::format!("{failure}: {}", self.0.description);
        self.0.bytes_available = None;
        self
    }

    #[cold]
    pub(crate) fn with_remedy(mut self, sibling: usize, number: Option<i128>) -> Self {
        self.0.remedy = number.map(|number| (sibling, number));
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(number) = self.record() {
            write!(f, "record {number}: ")?;
        }
        match (self.path(), self.offset()) {
            ("", None) => {}
            ("", Some(offset)) => write!(f, "at byte {offset}: ")?,
            (path, None) => write!(f, "{path}: ")?,
            (path, Some(offset)) => write!(f, "{path} at byte {offset}: ")?,
        }
        f.write_str(self.description())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.kind())
    }
}

impl core::error::Error for Error {}

/// For the cases that the derive's checks rule out, so that not even they can panic.
#[cold]
pub(crate) fn mismatch() -> Error {
    Error::new(ErrorKind::Inconsistent, "the value does not match its layout")
}

#[cold]
pub(crate) fn no_parent() -> Error {
    Error::new(
        ErrorKind::InvalidDescriptor,
        "the layout refers to its `parent`, but no struct encloses it",
    )
}

/// Prints bytes as IBM's manuals do, `X'C1C2'`, and abridges long runs.
pub(crate) struct Hex<'a>(pub(crate) &'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The longest decimal shows whole.
        const SHOWN: usize = 63;
        f.write_str("X'")?;
        for byte in self.0.iter().take(SHOWN) {
            write!(f, "{byte:02X}")?;
        }
        f.write_str(if self.0.len() > SHOWN { "...'" } else { "'" })
    }
}

/// Builds an [`Error`] from a kind's name and a format string.
macro_rules! error {
    ($kind:ident, $($message:tt)+) => {
        $crate::error::Error::new($crate::error::ErrorKind::$kind, format_args!($($message)+))
    };
}
pub(crate) use error;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_is_one_pointer_wide() {
        assert_eq!(size_of::<Result<()>>(), size_of::<usize>());
    }

    #[test]
    fn path_and_position_are_completed_on_the_way_up() {
        let error = error!(InvalidValue, "bad").in_field("b").at(104);
        let error = error.at(7).in_entry(2).in_field("a").under("T");
        assert_eq!(error.to_string(), "T.a[2].b at byte 104: bad");
    }
}
