//! One line of an explanation.

use alloc::format;
use alloc::string::String;
use core::fmt::{self, Write};
use core::ops::Range;

/// A range of bytes and what it means.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line<'a> {
    kind: LineKind,
    range: Range<usize>,
    bytes: &'a [u8],
    path: String,
    value: String,
    pub(super) target: Option<usize>,
}

/// What a [`Line`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LineKind {
    /// A field's value.
    Value,
    /// An offset, a count, a length or the like.
    Descriptor,
    /// An optional field that the system did not supply.
    Absent,
    /// Bytes of a struct or an entry that the layout does not declare.
    Reserved,
    /// Bytes that nothing points at.
    Gap,
    /// Bytes past the data, left from whatever was in the receiver before.
    Stale,
    /// A further field that is cut off, after the error for the first.
    Cut,
    /// The bytes at fault. The value is the message.
    Error,
}

impl<'a> Line<'a> {
    /// `input` is the whole buffer.
    pub(super) fn new(
        kind: LineKind,
        range: Range<usize>,
        input: &'a [u8],
        path: &str,
        value: &str,
    ) -> Self {
        let mut escaped = String::with_capacity(value.len());
        for char in value.chars() {
            if char.is_control() {
                escaped.extend(char.escape_default());
            } else {
                escaped.push(char);
            }
        }
        Self {
            kind,
            bytes: input.get(range.start..range.end.min(input.len())).unwrap_or_default(),
            range,
            path: path.strip_prefix('.').unwrap_or(path).into(),
            value: escaped,
            target: None,
        }
    }

    /// `None` if the range is empty.
    pub(super) fn unclaimed(kind: LineKind, range: Range<usize>, input: &'a [u8]) -> Option<Self> {
        let value = match kind {
            LineKind::Reserved => "reserved",
            LineKind::Stale => "stale: past the data",
            _ => "gap: nothing points here",
        };
        (!range.is_empty()).then(|| Self::new(kind, range, input, "", value))
    }

    /// What the line is about.
    #[must_use]
    pub fn kind(&self) -> LineKind {
        self.kind
    }

    /// The bytes' place in the buffer. For what is cut off, it reaches past the buffer's end.
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The bytes of the range that are data, or for a stale range all of them.
    #[must_use]
    pub fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The way to the field, such as `detail.lines[2].port_number`; for a descriptor, followed by
    /// its role in brackets. Empty for bytes that belong to no field.
    #[must_use]
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The value, for people to read. It has no control characters.
    #[must_use]
    pub fn value(&self) -> &str {
        &self.value
    }

    /// The byte that an offset, a displacement or a link points at.
    #[must_use]
    pub fn target(&self) -> Option<usize> {
        self.target
    }

    fn description(&self) -> String {
        let Self { path, value, .. } = self;
        let subject = if path.is_empty() { String::new() } else { format!("{path}: ") };
        match (self.kind, self.target) {
            (LineKind::Value | LineKind::Descriptor, None) if !path.is_empty() => {
                format!("{path} = {value}")
            }
            (_, Some(target)) => format!("{path} = {value} -> byte {target}"),
            (LineKind::Error, _) => format!("ERROR {subject}{value}"),
            _ => format!("({subject}{value})"),
        }
    }
}

const HEX_BYTES: usize = 10;
const INDENT: usize = 37;
const TEXT_COLUMNS: usize = 100 - INDENT;

/// Hex beyond ten bytes is abridged, and a long description goes on in further lines.
impl fmt::Display for Line<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut hex = String::new();
        let shown = if self.bytes.len() > HEX_BYTES { HEX_BYTES - 1 } else { HEX_BYTES };
        self.bytes.iter().take(shown).try_for_each(|byte| write!(hex, "{byte:02X}"))?;
        if self.bytes.len() > shown {
            hex.push_str("..");
        }
        let start = format!("{:>6}..{:<6} {hex:20}  ", self.range.start, self.range.end);
        let mut columns = TEXT_COLUMNS.saturating_sub(start.len().saturating_sub(INDENT));
        f.write_str(&start)?;
        let description = self.description();
        let mut rest = description.as_str();
        while let Some((line, after)) = split_line(rest, columns) {
            write!(f, "{line}\n{:INDENT$}  ", "")?;
            (rest, columns) = (after, TEXT_COLUMNS - 2);
        }
        f.write_str(rest)
    }
}

/// Splits text that is too wide: before its value if that then fits, or else at a blank.
fn split_line(text: &str, columns: usize) -> Option<(&str, &str)> {
    let mut used = 0_usize;
    let (cut, _) = text.char_indices().find(|(_, char)| {
        // From here on, East Asian scripts take two columns.
        used = used.saturating_add(if *char >= '\u{1100}' { 2 } else { 1 });
        used > columns
    })?;
    let (fits, over) = text.split_at_checked(cut.max(1))?;
    let blank = fits.find(" = ").map(|at| at.saturating_add(2)).or_else(|| fits.rfind(' '));
    match blank.filter(|&at| at > 0).and_then(|at| text.split_at_checked(at)) {
        Some((line, rest)) => Some((line, rest.strip_prefix(' ')?)),
        None => Some((fits, over)),
    }
}
