//! The double-byte half of the mixed CCSIDs.

use super::tables::Table;

/// Starts a run of double-byte characters.
pub(super) const SHIFT_OUT: u8 = 0x0E;
/// Ends it.
pub(super) const SHIFT_IN: u8 = 0x0F;

pub(super) struct DoubleBytes {
    /// The CCSID that has these and no single bytes.
    pub(super) alone: &'static Table,
    pub(super) chars: Pages,
    pub(super) codes: Pages,
    /// The codes that stand for a character above U+FFFF, or for one with a combining mark.
    pub(super) rare: &'static [(u16, &'static str)],
    /// Those marks.
    pub(super) marks: &'static [char],
}

/// A map of two bytes to two bytes: a page's number for each first byte, and then the pages.
pub(super) struct Pages(pub(super) &'static [u8]);

impl Pages {
    /// 0 stands for no entry.
    #[inline]
    pub(super) fn get(&self, [high, low]: [u8; 2]) -> u16 {
        let entry = self.0.split_first_chunk::<256>().and_then(|(numbers, pages)| {
            let index = u16::from_be_bytes([*numbers.get(usize::from(high))?, low]);
            pages.as_chunks().0.get(usize::from(index))
        });
        entry.map_or(0, |entry| u16::from_le_bytes(*entry))
    }
}

impl DoubleBytes {
    /// The text of a code; `room` holds it if it is one character.
    pub(super) fn text_of<'a>(&self, code: [u8; 2], room: &'a mut [u8; 4]) -> Option<&'a str> {
        match self.chars.get(code) {
            0 => self.rare.iter().find(|rare| rare.0.to_be_bytes() == code).map(|rare| rare.1),
            unit => Some(char::from_u32(unit.into())?.encode_utf8(room)),
        }
    }

    /// The code for the start of `text`, and the text after it.
    pub(super) fn split_code<'a>(&self, text: &'a str) -> Option<(u16, &'a str)> {
        let mut chars = text.chars();
        let (unit, after) = (u16::try_from(chars.next()?).ok(), chars.as_str());
        if unit.is_none() || chars.next().is_some_and(|next| self.marks.contains(&next)) {
            let split = |(code, rare): &(u16, &str)| Some((*code, text.strip_prefix(rare)?));
            if let Some(found) = self.rare.iter().find_map(split) {
                return Some(found);
            }
        }
        Some((self.codes.get(unit?.to_be_bytes()), after)).filter(|(code, _)| *code != 0)
    }
}
