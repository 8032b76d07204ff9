//! The maps between single bytes and text.

/// A map's entry for a byte that it cannot convert. In no CCSID is X'FF' an ASCII character.
pub(in crate::text) const NO_ASCII: u8 = 0xFF;

/// One byte for each ASCII character. Aligned, so that no vector load straddles two cache lines.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(in crate::text) struct AsciiMap(pub(in crate::text) [u8; 128]);

impl AsciiMap {
    #[inline]
    pub(in crate::text) fn get(&self, byte: u8) -> u8 {
        *self.0.get(usize::from(byte)).unwrap_or(&NO_ASCII)
    }
}

/// For each byte, [`utf8_of`] its character.
///
/// Invariant: an entry is [`NO_CHAR`] or comes from that function. Only this file can set one.
#[derive(Clone, Copy)]
pub(in crate::text) struct Utf8Map([u32; 256]);

/// No UTF-8 starts so, and the length is 0.
pub(super) const NO_CHAR: u32 = 0xFF;

/// A character's UTF-8 from the lowest byte up, and its length in the highest. A surrogate and
/// U+FFFF give [`NO_CHAR`].
#[inline]
#[expect(clippy::as_conversions, reason = "a constant function has no `from`")]
pub(in crate::text) const fn utf8_of(unit: u16) -> u32 {
    let unit = unit as u32;
    match unit {
        ..0x80 => 0x0100_0000 | unit,
        0x80..0x800 => 0x0200_80C0 | unit >> 6 | (unit & 0x3F) << 8,
        0xD800..0xE000 | 0xFFFF => NO_CHAR,
        _ => 0x0380_80E0 | unit >> 12 | (unit & 0xFC0) << 2 | (unit & 0x3F) << 16,
    }
}

impl Utf8Map {
    #[expect(
        clippy::indexing_slicing,
        clippy::arithmetic_side_effects,
        reason = "the loop counts to 256"
    )]
    pub(in crate::text) const fn new(chars: &[u16; 256]) -> Self {
        let (mut entries, mut byte) = ([NO_CHAR; 256], 0);
        while byte < 256 {
            entries[byte] = utf8_of(chars[byte]);
            byte += 1;
        }
        Self(entries)
    }

    #[inline]
    pub(in crate::text) fn entry(&self, byte: u8) -> u32 {
        *self.0.get(usize::from(byte)).unwrap_or(&NO_CHAR)
    }

    /// The byte's character if that is ASCII, and else something that is not.
    #[inline]
    pub(super) fn ascii_of(&self, byte: u8) -> u8 {
        self.entry(byte).to_le_bytes()[0]
    }

    #[inline]
    pub(in crate::text) fn char_of(&self, byte: u8) -> Option<char> {
        let [first, second, third, len] = self.entry(byte).to_le_bytes().map(u32::from);
        char::from_u32(match len {
            1 => first,
            2 => (first & 0x1F) << 6 | second & 0x3F,
            3 => (first & 0xF) << 12 | (second & 0x3F) << 6 | third & 0x3F,
            _ => return None,
        })
    }

    pub(in crate::text) fn byte_of(&self, entry: u32) -> Option<u8> {
        self.0.contains(&entry).then(|| (0..=255).find(|&byte| self.entry(byte) == entry))?
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_unit_gives_its_utf8_or_no_character() {
        for unit in 0..=u16::MAX {
            let (entry, char) = (
                utf8_of(unit).to_le_bytes(),
                char::from_u32(unit.into()).filter(|_| unit < 0xFFFF),
            );
            let text = char.map(std::string::String::from).unwrap_or_default();
            assert_eq!(&entry[..entry[3].into()], text.as_bytes());
        }
    }
}
