//! What each CCSID's bytes mean.

#[cfg(feature = "dbcs")]
#[rustfmt::skip]
mod mixed;
#[rustfmt::skip]
mod single_byte;

use super::kernels::{AsciiMap, FoldedMap, NO_ASCII, Utf8Map, utf8_of};
use super::mixed::DoubleBytes;

/// The mixed CCSIDs, known also without their tables so that an error can name the feature.
pub(super) const MIXED_CCSIDS: [u16; 12] =
    [930, 933, 935, 937, 939, 1364, 1371, 1388, 1390, 1399, 5026, 5035];

/// One CCSID.
///
/// Every CCSID has the maps of single bytes, even where they are empty, so that the kernels need
/// not ask what kind of encoding it is.
pub(super) struct Table {
    pub(super) utf8: Utf8Map,
    pub(super) from_ascii: AsciiMap,
    #[cfg_attr(not(any(test, target_arch = "x86_64")), expect(dead_code, reason = "for AVX2"))]
    pub(super) folded: FoldedMap,
    /// By the last byte of a character's number: a byte that may be that character.
    guesses: [u8; 256],
    pub(super) encoding: Encoding,
    pub(super) ccsid: u16,
    /// Whether every byte is a character, so that decoding cannot fail.
    pub(super) total: bool,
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

/// Stands for a byte without a character. U+FFFF is never a character.
const UNMAPPED: u16 = 0xFFFF;

static UTF8: Table = Table { encoding: Encoding::Utf8, ccsid: 1208, ..single_byte::CCSID_367 };
static UTF16: Table = Table::new(1200, Encoding::Utf16, &[UNMAPPED; 256]);
pub(super) static UCS2: Table = Table { encoding: Encoding::Ucs2, ccsid: 13488, ..UTF16 };
pub(super) static DEFAULT: &Table = &single_byte::CCSID_37;

/// A `match`, so that a constant CCSID costs nothing.
#[inline]
pub(super) fn find(ccsid: u16) -> Option<&'static Table> {
    match ccsid {
        13488 => Some(&UCS2),
        1200 => Some(&UTF16),
        1208 => Some(&UTF8),
        #[cfg(feature = "dbcs")]
        _ if let Some(table) = mixed::find(ccsid) => Some(table),
        _ => single_byte::find(ccsid),
    }
}

/// Every CCSID of this build.
pub(super) fn ccsids() -> impl Iterator<Item = u16> {
    let others = [13488, 1200, 1208].into_iter().chain(single_byte::CCSIDS);
    others.chain(MIXED_CCSIDS).filter(|&ccsid| find(ccsid).is_some())
}

impl Table {
    #[expect(
        clippy::indexing_slicing,
        clippy::arithmetic_side_effects,
        clippy::as_conversions,
        clippy::cast_possible_truncation,
        reason = "a constant function has no checked forms, and its loop counts to 256"
    )]
    pub(super) const fn new(ccsid: u16, encoding: Encoding, chars: &[u16; 256]) -> Self {
        let (mut from_ascii, mut guesses, mut total) = ([NO_ASCII; 128], [0; 256], true);
        let mut byte = 0;
        while byte < 256 {
            match chars[byte] {
                UNMAPPED => total = false,
                ascii @ ..0x80 => from_ascii[ascii as usize] = byte as u8,
                unit => guesses[unit as u8 as usize] = byte as u8,
            }
            byte += 1;
        }
        let from_ascii = AsciiMap(from_ascii);
        let (utf8, folded) = (Utf8Map::new(chars), FoldedMap::new(&from_ascii));
        Self { utf8, from_ascii, folded, guesses, encoding, ccsid, total }
    }

    /// The single byte of a character.
    #[inline]
    pub(super) fn byte_of(&self, char: char) -> Option<u8> {
        let unit = u16::try_from(char).ok().filter(|&unit| unit != UNMAPPED)?;
        let [_, last] = unit.to_be_bytes();
        if char.is_ascii() {
            return Some(self.from_ascii.get(last)).filter(|&byte| byte != NO_ASCII);
        }
        let is_wanted = |byte: &u8| self.utf8.entry(*byte) == utf8_of(unit);
        let guess = self.guesses.get(usize::from(last)).copied().filter(is_wanted);
        // In a mixed CCSID most characters have no single byte, and no guess either.
        let is_contested = self.guesses.get(usize::from(last)) != Some(&0);
        guess.or_else(|| if is_contested { self.utf8.byte_of(utf8_of(unit)) } else { None })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn all() -> impl Iterator<Item = &'static Table> {
        ccsids().map(|ccsid| find(ccsid).filter(|table| table.ccsid == ccsid).unwrap())
    }

    #[test]
    fn every_mapped_byte_converts_back_to_itself() {
        for table in all() {
            for byte in 0..=255 {
                if let Some(char) = table.utf8.char_of(byte) {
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
            assert_eq!(table.utf8.char_of(0), Some('\0'));
        }
    }

    #[cfg(feature = "dbcs")]
    #[test]
    fn the_list_of_mixed_ccsids_matches_the_tables() {
        assert_eq!(mixed::CCSIDS, MIXED_CCSIDS);
    }
}
