//! From text to a CCSID's bytes. Text is never cut, and no character is replaced.

use super::mixed::{DoubleBytes, SHIFT_IN, SHIFT_OUT};
use super::tables::Encoding;
use super::{Charset, SmallText, kernels};
use crate::error::{Error, Result, error};

impl Charset {
    /// Fills `room` with the text and blanks.
    #[inline]
    pub(crate) fn encode_small(self, text: &SmallText, room: &mut [u8]) -> Result<()> {
        kernels::encode_small(self, text, room)
    }

    /// Fills `room` with the text and blanks, and returns the bytes that the text takes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn encode_padded(self, text: &str, room: &mut [u8]) -> Result<usize> {
        // All of it, because its length is the same each time and that of the padding is not.
        let blank = self.byte_of_ascii(b' ');
        room.fill(blank);
        if blank != kernels::NO_ASCII
            && room
                .get_mut(..text.len())
                .is_some_and(|room| kernels::encode_ascii(self, text.as_bytes(), room))
        {
            Ok(text.len())
        } else {
            self.encode_each_char(text, room)
        }
    }

    /// Fills `room`, which is as long as the text, if that is printable ASCII. If it refuses, it has
    /// written no more bytes than the text takes.
    #[inline]
    pub(crate) fn try_ascii(self, text: &str, room: &mut [u8]) -> bool {
        kernels::encode_ascii(self, text.as_bytes(), room)
    }

    #[inline(never)]
    pub(super) fn encode_each_char(self, text: &str, room: &mut [u8]) -> Result<usize> {
        let mut needed = 0_usize;
        if self.widens(text) {
            needed = kernels::widen(text, room);
        } else {
            self.for_each_byte(text, |byte| {
                if let Some(place) = room.get_mut(needed) {
                    *place = byte;
                }
                needed = needed.wrapping_add(1);
            })?;
        }
        let size = room.len();
        let padding = room.get_mut(needed..).ok_or_else(|| {
            let ccsid = self.ccsid();
            error!(
                DoesNotFit,
                "text takes {needed} bytes in CCSID {ccsid}, but the field has {size}"
            )
        })?;
        self.fill_with_blanks(padding).map(|()| needed)
    }

    /// Whether encoding only puts X'00' before each byte of the text.
    fn widens(self, text: &str) -> bool {
        matches!(self.table.encoding, Encoding::Utf16 | Encoding::Ucs2) && text.is_ascii()
    }

    pub(crate) fn fill_with_blanks(self, room: &mut [u8]) -> Result<()> {
        let Some(blank) = self.two_byte_blank() else {
            room.fill(self.byte_of_ascii(b' '));
            return Ok(());
        };
        let (units, []) = room.as_chunks_mut() else {
            return Err(error!(
                DoesNotFit,
                "text in CCSID {} cannot fill an odd number of bytes",
                self.ccsid()
            ));
        };
        units.fill(blank);
        Ok(())
    }

    /// The room that `text` needs. It may be wrong for text that cannot be encoded at all.
    pub(crate) fn encoded_len(self, text: &str) -> Result<usize> {
        let mut len = 0_usize;
        match self.table.encoding {
            Encoding::SingleByte => len = kernels::count_chars(text),
            Encoding::Utf8 => len = text.len(),
            _ if self.widens(text) => len = text.len().saturating_mul(2),
            _ => self.for_each_byte(text, |_| len = len.saturating_add(1))?,
        }
        Ok(len)
    }

    /// Encodes one character at a time. This is the plain twin of every fast path.
    pub(crate) fn for_each_byte(self, text: &str, mut visit: impl FnMut(u8)) -> Result<()> {
        match self.table.encoding {
            Encoding::SingleByte => {
                for char in text.chars() {
                    visit(self.table.byte_of(char).ok_or_else(|| self.no_code(char))?);
                }
            }
            Encoding::Mixed(double_bytes) => self.for_each_mixed_byte(double_bytes, text, visit)?,
            Encoding::DoubleByte(double_bytes) => {
                let mut rest = text;
                while let Some(char) = rest.chars().next() {
                    let (code, after) =
                        double_bytes.split_code(rest).ok_or_else(|| self.no_code(char))?;
                    code.to_be_bytes().into_iter().for_each(&mut visit);
                    rest = after;
                }
            }
            Encoding::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).for_each(visit),
            Encoding::Utf8 => text.bytes().for_each(visit),
            Encoding::Ucs2 if let Some(char) = text.chars().find(|char| char.len_utf16() > 1) => {
                return Err(self.no_code(char));
            }
            Encoding::Utf16 | Encoding::Ucs2 => {
                text.encode_utf16().flat_map(u16::to_be_bytes).for_each(visit);
            }
        }
        Ok(())
    }

    fn for_each_mixed_byte(
        self,
        double_bytes: &DoubleBytes,
        text: &str,
        mut visit: impl FnMut(u8),
    ) -> Result<()> {
        let (mut rest, mut shifted) = (text, false);
        while let Some(char) = rest.chars().next() {
            let single = self.table.byte_of(char);
            if shifted == single.is_some() {
                visit(if shifted { SHIFT_IN } else { SHIFT_OUT });
                shifted = !shifted;
            }
            if let Some(byte) = single {
                visit(byte);
                rest = rest.get(char.len_utf8()..).unwrap_or_default();
            } else {
                let (code, after) =
                    double_bytes.split_code(rest).ok_or_else(|| self.no_code(char))?;
                code.to_be_bytes().into_iter().for_each(&mut visit);
                rest = after;
            }
        }
        if shifted {
            visit(SHIFT_IN);
        }
        Ok(())
    }

    #[cold]
    fn no_code(self, char: char) -> Error {
        error!(
            InvalidText,
            "{char:?} (U+{:04X}) has no code in CCSID {}",
            u32::from(char),
            self.ccsid()
        )
    }
}
