//! Reading buffers as people save and paste them.
//!
//! ```
//! let bytes = ibmi_layout::dump::read(
//!     "> EVAL rcv:x 6
//!        00000     00000014 D4E8.... ........ ........   - ....MY..........",
//! )?;
//! assert_eq!(bytes, [0, 0, 0, 0x14, 0xD4, 0xE8]);
//! # Ok::<(), ibmi_layout::dump::DumpError>(())
//! ```
//!
//! Text may have CRLF, a byte order mark, UTF-16, either letter case, indentation, blank lines, a
//! title, remarks, a Markdown fence, and `//`, `#`, `*`, `>` or `--` before every line. Each line is
//! either read as data, or recognised as a title or a remark. What is damaged or could be read in
//! two ways is an error, never a guess.

mod base64;
mod error;
mod groups;
mod list;
mod offsets;
mod plain;
mod printed;
mod prose;
mod raw;
mod rows;
mod rpg;
mod text;

use alloc::vec::Vec;

pub use error::DumpError;

/// The most bytes that a dump may stand for. Its repeat lines could otherwise claim any number.
const LARGEST: usize = 32 << 20;

/// The ways to write a buffer down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// The bytes themselves.
    Raw,
    /// Hex digits without offsets: SQL's `HEX()`, XMLSERVICE, a JTOpen trace, `xxd -p`.
    Hex,
    /// Lines that start with an offset: `EVAL name:X`, DMPOBJ, `xxd`, `hexdump -C`, `od -tx1`,
    /// an RPG dump.
    Offsets,
    /// Bytes as programs print them: `0x00, 0x14`, `[0, 20]`, `<Buffer 00 14>`, `b'\x00\x14'`,
    /// `00-14`.
    List,
    /// Base64.
    Base64,
}

impl Shape {
    /// The shape that [`read`] takes the input to have.
    #[must_use]
    pub fn of(input: impl AsRef<[u8]>) -> Self {
        let text = text::decode(input.as_ref());
        text.map_or(Self::Raw, |text| Self::of_lines(&text::lines(&text)))
    }

    fn of_lines(lines: &[text::Line<'_>]) -> Self {
        if rpg::is_likely(lines) || rows::are_likely(lines) {
            Self::Offsets
        } else if printed::is_likely(lines) {
            Self::List
        } else if base64::is_likely(lines) {
            Self::Base64
        } else {
            Self::Hex
        }
    }
}

/// Reads a dump of any shape.
///
/// # Errors
///
/// If the dump is damaged or ambiguous, if it has swapped byte pairs, or if raw bytes show the
/// marks of a transfer in text mode.
pub fn read(input: impl AsRef<[u8]>) -> Result<Vec<u8>, DumpError> {
    let input = input.as_ref();
    let Some(text) = text::decode(input) else {
        return raw::check(input).map(|()| input.to_vec());
    };
    parse(&text, None)
}

/// Reads a dump whose shape is known. Doubts about the shape are then no errors, and offsets may
/// start anywhere.
///
/// # Errors
///
/// If the dump is damaged, or does not have that shape.
pub fn read_as(input: impl AsRef<[u8]>, shape: Shape) -> Result<Vec<u8>, DumpError> {
    let input = input.as_ref();
    if shape == Shape::Raw {
        return Ok(input.to_vec());
    }
    let text = text::decode(input).ok_or_else(|| DumpError::new("this is not text"))?;
    parse(&text, Some(shape))
}

fn parse(text: &str, forced: Option<Shape>) -> Result<Vec<u8>, DumpError> {
    let (lines, is_forced) = (&text::lines(text), forced.is_some());
    if lines.is_empty() && !text.trim().is_empty() {
        return Err(DumpError::new("there are no bytes here, only comments or an empty fence"));
    }
    match forced.unwrap_or_else(|| Shape::of_lines(lines)) {
        Shape::Offsets if rpg::is_likely(lines) => rpg::parse(lines),
        Shape::Offsets => offsets::parse(lines, is_forced),
        Shape::List => printed::parse(lines, is_forced),
        Shape::Base64 => base64::parse(lines, is_forced),
        Shape::Hex | Shape::Raw => plain::parse(lines, is_forced),
    }
}
