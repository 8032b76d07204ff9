//! What a CCSID's bytes mean, one character at a time. Every kernel is held to this.

use super::Charset;
use super::mixed::{DoubleBytes, SHIFT_IN, SHIFT_OUT};
use super::tables::Encoding;
use crate::error::{Error, Hex, Result, error};

pub(super) struct Decoder<'a> {
    pub(super) charset: Charset,
    len: usize,
    pub(super) rest: &'a [u8],
    /// Whether mixed text is in a double-byte run. Each field starts outside one, and must end so.
    pub(super) shifted: bool,
}

impl<'a> Decoder<'a> {
    #[inline]
    pub(super) fn new(charset: Charset, bytes: &'a [u8]) -> Self {
        Self { charset, len: bytes.len(), rest: bytes, shifted: false }
    }

    /// Takes one character or one shift, and gives its text, which may be in `room`.
    pub(super) fn step<'r>(&mut self, room: &'r mut [u8; 4]) -> Result<&'r str> {
        let table = self.charset.table;
        let (char, len) = match (table.encoding, self.rest) {
            (_, []) => return Ok(""),
            (Encoding::SingleByte, [byte, ..]) => (table.utf8.char_of(*byte), 1),
            (Encoding::Mixed(double_bytes), _) => return self.step_mixed(double_bytes, room),
            (Encoding::Utf8, rest) => first_of_utf8(rest),
            (Encoding::DoubleByte(double_bytes), [high, low, ..]) => {
                return self.take(2, double_bytes.text_of([*high, *low], room));
            }
            (Encoding::Utf16, [a, b, c, d, ..]) | (Encoding::Utf16Le, [b, a, d, c, ..])
                if matches!((a, c), (0xD8..=0xDB, 0xDC..=0xDF)) =>
            {
                let units = [[*a, *b], [*c, *d]].map(u16::from_be_bytes);
                (char::decode_utf16(units).next().and_then(Result::ok), 4)
            }
            (Encoding::Utf16Le, [low, high, ..]) | (_, [high, low, ..]) => {
                (char::from_u32(u16::from_be_bytes([*high, *low]).into()), 2)
            }
            (_, [_]) => (None, 1),
        };
        self.take(len, char.map(|char| &*char.encode_utf8(room)))
    }

    fn step_mixed<'r>(
        &mut self,
        double_bytes: &DoubleBytes,
        room: &'r mut [u8; 4],
    ) -> Result<&'r str> {
        match (self.shifted, self.rest) {
            // Without a mark, padding before it would pass for the end of the text.
            (false, [SHIFT_OUT]) if self.charset.is_lossy() => self.take(1, None),
            (false, [SHIFT_OUT, ..]) | (true, [SHIFT_IN, ..]) => {
                self.shifted = !self.shifted;
                self.take(1, Some(""))
            }
            (true, [high, low, ..]) if *low != SHIFT_IN => {
                self.take(2, double_bytes.text_of([*high, *low], room))
            }
            (false, [byte, ..]) => {
                let char = self.charset.table.utf8.char_of(*byte);
                self.take(1, char.map(|char| &*char.encode_utf8(room)))
            }
            _ => self.take(1, None),
        }
    }

    /// Goes past `len` bytes, which are `text` or else no text.
    fn take<'r>(&mut self, len: usize, text: Option<&'r str>) -> Result<&'r str> {
        let text = text.or(self.charset.is_lossy().then_some("\u{FFFD}"));
        let text = text.ok_or_else(|| self.undecodable())?;
        self.rest = self.rest.get(len..).unwrap_or_default();
        Ok(text)
    }

    #[inline]
    pub(super) fn finish(&self) -> Result<()> {
        if self.shifted && !self.charset.is_lossy() {
            let ccsid = self.charset.ccsid();
            return Err(error!(InvalidText, "text in CCSID {ccsid} ends without shift-in"));
        }
        Ok(())
    }

    #[cold]
    fn undecodable(&self) -> Error {
        error!(
            InvalidText,
            "not text in CCSID {}: {} at position {} of the text",
            self.charset.ccsid(),
            Hex(self.rest.get(..4).unwrap_or(self.rest)),
            self.len.saturating_sub(self.rest.len())
        )
    }
}

/// The first character, and its length or that of the bytes that are none.
fn first_of_utf8(bytes: &[u8]) -> (Option<char>, usize) {
    let Some(chunk) = bytes.get(..4).unwrap_or(bytes).utf8_chunks().next() else {
        return (None, 1);
    };
    let char = chunk.valid().chars().next();
    (char, char.map_or(chunk.invalid().len(), char::len_utf8))
}
