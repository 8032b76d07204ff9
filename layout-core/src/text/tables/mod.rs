//! What each CCSID's bytes mean.

#[cfg(feature = "dbcs")]
#[rustfmt::skip]
mod mixed;
#[rustfmt::skip]
mod single_byte;

use super::kernels::{ByteMap, FoldedMap, NO_ASCII};
use super::mixed::DoubleBytes;

/// Stands for a byte without a character. U+FFFF is never a character.
const UNMAPPED: u16 = 0xFFFF;

/// The mixed CCSIDs, known also without their tables so that an error can name the feature.
pub(super) const MIXED_CCSIDS: [u16; 12] =
    [930, 933, 935, 937, 939, 1364, 1371, 1388, 1390, 1399, 5026, 5035];

/// One CCSID.
///
/// Every CCSID has the two ASCII maps, even where they are empty, so that the fast paths need
/// not ask what kind of encoding it is.
pub(super) struct Table {
    pub(super) to_ascii: ByteMap,
    pub(super) from_ascii: ByteMap,
    /// For long text in a single-byte CCSID.
    #[cfg_attr(not(any(test, target_arch = "x86_64")), expect(dead_code, reason = "for AVX2"))]
    pub(super) folded: FoldedMap,
    pub(super) encoding: Encoding,
    pub(super) ccsid: u16,
    /// Whether every byte is a character, so that decoding cannot fail.
    pub(super) total: bool,
    chars: &'static [u16; 256],
    bytes_by_char: &'static [u8],
}

#[derive(Clone, Copy)]
pub(super) enum Encoding {
    SingleByte,
    #[cfg_attr(not(feature = "dbcs"), expect(dead_code, reason = "only the mixed tables build it"))]
    Mixed(&'static DoubleBytes),
    Utf8,
    Utf16,
    Ucs2,
}

static UTF8: Table = Table::unicode(1208, Encoding::Utf8);
static UTF16: Table = Table::unicode(1200, Encoding::Utf16);
pub(super) static UCS2: Table = Table::unicode(13488, Encoding::Ucs2);
pub(super) static DEFAULT: &Table = &single_byte::CCSID_37;

/// Every table of this build.
pub(super) fn all() -> impl Iterator<Item = &'static Table> {
    let tables = [&UCS2, &UTF16, &UTF8].into_iter().chain(single_byte::ALL);
    #[cfg(feature = "dbcs")]
    let tables = tables.chain(mixed::ALL);
    tables
}

#[expect(
    clippy::indexing_slicing,
    clippy::arithmetic_side_effects,
    clippy::as_conversions,
    clippy::cast_possible_truncation,
    reason = "a constant function has no checked forms, and its loops count to 256 at most"
)]
impl Table {
    pub(super) const fn single_byte(
        ccsid: u16,
        chars: &'static [u16; 256],
        bytes_by_char: &'static [u8],
    ) -> Self {
        let (mut to_ascii, mut from_ascii) = ([NO_ASCII; 256], [NO_ASCII; 256]);
        let mut rank = 0;
        while rank < bytes_by_char.len() && chars[bytes_by_char[rank] as usize] < 0x80 {
            let byte = bytes_by_char[rank];
            let ascii = chars[byte as usize] as u8;
            to_ascii[byte as usize] = ascii;
            from_ascii[ascii as usize] = byte;
            rank += 1;
        }
        Self {
            to_ascii: ByteMap(to_ascii),
            from_ascii: ByteMap(from_ascii),
            folded: FoldedMap::new(&ByteMap(from_ascii)),
            encoding: Encoding::SingleByte,
            ccsid,
            total: bytes_by_char.len() == 256,
            chars,
            bytes_by_char,
        }
    }

    const fn unicode(ccsid: u16, encoding: Encoding) -> Self {
        let mut table = Self::single_byte(ccsid, &[UNMAPPED; 256], &[]);
        table.encoding = encoding;
        let mut byte = 0;
        while matches!(encoding, Encoding::Utf8) && byte < 0x80 {
            table.to_ascii.0[byte] = byte as u8;
            table.from_ascii.0[byte] = byte as u8;
            byte += 1;
        }
        table
    }
}

impl Table {
    #[cfg(feature = "dbcs")]
    const fn mixed_with(mut self, double_bytes: &'static DoubleBytes) -> Self {
        self.encoding = Encoding::Mixed(double_bytes);
        self
    }

    #[cfg(feature = "dbcs")]
    const fn renumbered(&self, ccsid: u16) -> Self {
        Self { ccsid, ..*self }
    }

    #[inline]
    fn unit_of(&self, byte: u8) -> u16 {
        *self.chars.get(usize::from(byte)).unwrap_or(&UNMAPPED)
    }

    /// The character of a single byte.
    #[inline]
    pub(super) fn char_of(&self, byte: u8) -> Option<char> {
        match self.unit_of(byte) {
            UNMAPPED => None,
            unit => char::from_u32(unit.into()),
        }
    }

    /// The single byte of a character.
    #[inline]
    pub(super) fn byte_of(&self, char: char) -> Option<u8> {
        match u8::try_from(char).map(|latin1| self.from_ascii.get(latin1)) {
            Ok(byte) if byte != NO_ASCII => Some(byte),
            _ => {
                let unit = u16::try_from(char).ok()?;
                let bytes = self.bytes_by_char;
                let rank = bytes.binary_search_by_key(&unit, |&byte| self.unit_of(byte));
                bytes.get(rank.ok()?).copied()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_mapped_byte_converts_back_to_itself() {
        for table in all() {
            for byte in 0..=255 {
                if let Some(char) = table.char_of(byte) {
                    assert_eq!(table.byte_of(char), Some(byte), "{}", table.ccsid);
                }
            }
        }
    }

    /// Trimming tests `byte & !blank == 0`, which finds both blanks and NULs only if so.
    #[test]
    fn every_blank_is_one_bit_and_every_nul_is_zero() {
        for table in all().filter(|table| ![1200, 13488].contains(&table.ccsid)) {
            assert!(table.from_ascii.get(b' ').is_power_of_two());
            assert_eq!(table.to_ascii.get(0), 0);
        }
    }

    #[cfg(feature = "dbcs")]
    #[test]
    fn the_list_of_mixed_ccsids_matches_the_tables() {
        assert_eq!(mixed::ALL.map(|table| table.ccsid), MIXED_CCSIDS);
    }
}
