//! What each CCSID's bytes mean.

#[cfg(feature = "dbcs")]
#[rustfmt::skip]
mod mixed;
#[cfg(feature = "more-ccsids")]
#[rustfmt::skip]
mod more;
#[rustfmt::skip]
mod optional;
#[rustfmt::skip]
mod single_byte;

use super::kernels::{AsciiMap, FoldedMap, NO_ASCII, Utf8Map, utf8_of};
use super::mixed::DoubleBytes;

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
    /// The double-byte half of a mixed CCSID, with no shifts.
    #[cfg_attr(not(feature = "dbcs"), expect(dead_code, reason = "only the mixed tables build it"))]
    DoubleByte(&'static DoubleBytes),
    Utf16,
    #[cfg_attr(not(feature = "more-ccsids"), expect(dead_code, reason = "only 1202 is so"))]
    Utf16Le,
    Ucs2,
}

impl Encoding {
    /// The blank, if every character takes two bytes or twice that.
    #[inline]
    pub(super) fn two_byte_blank(self) -> Option<[u8; 2]> {
        match self {
            Self::SingleByte | Self::Mixed(_) | Self::Utf8 => None,
            Self::DoubleByte(_) => Some([0x40, 0x40]),
            Self::Utf16 | Self::Ucs2 => Some([0, b' ']),
            Self::Utf16Le => Some([b' ', 0]),
        }
    }
}

/// Stands for a byte without a character. U+FFFF is never a character.
const UNMAPPED: u16 = 0xFFFF;

static UTF8: Table = Table { encoding: Encoding::Utf8, ccsid: 1208, ..single_byte::CCSID_367 };
pub(super) static UTF16: Table = Table::new(1200, Encoding::Utf16, &[UNMAPPED; 256]);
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
        #[cfg(feature = "more-ccsids")]
        _ if let Some(table) = more::find(ccsid) => Some(table),
        _ => single_byte::find(ccsid),
    }
}

/// Every CCSID of this build.
pub(super) fn ccsids() -> impl Iterator<Item = u16> {
    let others = [13488, 1200, 1208].into_iter().chain(single_byte::CCSIDS);
    others.chain(optional::DBCS).chain(optional::MORE).filter(|&ccsid| find(ccsid).is_some())
}

/// The feature that has a CCSID's table, which is known also where the feature is off.
pub(super) fn feature_of(ccsid: u16) -> Option<&'static str> {
    let dbcs = optional::DBCS.contains(&ccsid).then_some("dbcs");
    dbcs.or(optional::MORE.contains(&ccsid).then_some("more-ccsids"))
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
        for table in all().filter(|table| table.encoding.two_byte_blank().is_none()) {
            assert_eq!(table.from_ascii.get(b'9') - table.from_ascii.get(b'0'), 9);
            assert!(!table.utf8.char_of(NO_ASCII).is_some_and(|char| char.is_ascii()));
            assert!(table.from_ascii.get(b' ').is_power_of_two());
            assert_eq!(table.utf8.char_of(0), Some('\0'));
        }
    }

    #[test]
    fn every_ccsid_of_a_feature_has_a_table_and_names_that_feature() {
        for (feature, ccsids) in [("dbcs", &optional::DBCS[..]), ("more-ccsids", &optional::MORE)] {
            for &ccsid in ccsids {
                assert_eq!(find(ccsid).and(feature_of(ccsid)), Some(feature), "{ccsid}");
            }
        }
    }
}
