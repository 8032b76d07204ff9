//! From text to a CCSID's bytes. Text is never cut, and no character is replaced.

use super::Charset;
use super::mixed::{DoubleBytes, SHIFT_IN, SHIFT_OUT};
use super::small::SmallText;
use super::tables::Encoding;
use crate::error::{Error, Result, error};

impl Charset {
    /// Fills `room` with the text and blanks.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn encode_small(&self, text: &SmallText, room: &mut [u8]) -> Result<()> {
        match text {
            SmallText::Inline(text)
                if text.write_padded(self.kernel, &self.table.from_ascii, room) =>
            {
                Ok(())
            }
            _ => self.encode_padded(text.as_str(), room),
        }
    }

    /// Fills `room` with the text and blanks.
    #[inline(never)]
    pub(crate) fn encode_padded(&self, text: &str, room: &mut [u8]) -> Result<()> {
        if self.encode_ascii(text, room) {
            return Ok(());
        }
        let size = room.len();
        let mut free = room.iter_mut();
        let mut needed = 0_usize;
        self.for_each_byte(text, |byte| {
            needed = needed.saturating_add(1);
            if let Some(place) = free.next() {
                *place = byte;
            }
        })?;
        if needed > size {
            return Err(error!(
                DoesNotFit,
                "text takes {needed} bytes in CCSID {}, but the field has {size}",
                self.ccsid()
            ));
        }
        self.fill_with_blanks(free.into_slice())
    }

    /// The common case, without a branch per character.
    fn encode_ascii(self, text: &str, room: &mut [u8]) -> bool {
        let map = &self.table.from_ascii;
        let Some((used, padding)) = room.split_at_mut_checked(text.len()) else {
            return false;
        };
        !self.is_two_byte() && {
            padding.fill(map.get(b' '));
            super::kernels::translate_ascii(self.kernel, map, text.as_bytes(), used)
        }
    }

    pub(crate) fn fill_with_blanks(self, room: &mut [u8]) -> Result<()> {
        if !self.is_two_byte() {
            room.fill(self.byte_of_ascii(b' '));
            return Ok(());
        }
        let (units, []) = room.as_chunks_mut() else {
            return Err(error!(
                DoesNotFit,
                "text in CCSID {} cannot fill an odd number of bytes",
                self.ccsid()
            ));
        };
        units.fill([0, b' ']);
        Ok(())
    }

    /// The room that `text` needs. It may be wrong for text that cannot be encoded at all.
    pub(crate) fn encoded_len(self, text: &str) -> Result<usize> {
        let mut len = 0_usize;
        match self.table.encoding {
            Encoding::SingleByte => len = text.chars().count(),
            Encoding::Utf8 => len = text.len(),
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
