//! The double-byte half of the mixed CCSIDs.

/// Starts a run of double-byte characters.
pub(super) const SHIFT_OUT: u8 = 0x0E;
/// Ends it.
pub(super) const SHIFT_IN: u8 = 0x0F;

pub(super) struct DoubleBytes {
    /// A code of two bytes and a character of three, sorted by code.
    by_code: &'static [[u8; 5]],
    /// Indexes into `by_code`, sorted by character.
    by_char: &'static [[u8; 2]],
    /// The few codes that stand for a character with a combining mark.
    sequences: &'static [(u16, &'static str)],
}

fn code(record: [u8; 5]) -> u16 {
    u16::from_be_bytes([record[0], record[1]])
}

fn scalar(record: [u8; 5]) -> u32 {
    u32::from_be_bytes([0, record[2], record[3], record[4]])
}

impl DoubleBytes {
    #[cfg(feature = "dbcs")]
    pub(super) const fn new(
        by_code: &'static [u8],
        by_char: &'static [u8],
        sequences: &'static [(u16, &'static str)],
    ) -> Self {
        Self { by_code: by_code.as_chunks().0, by_char: by_char.as_chunks().0, sequences }
    }

    /// The text of a code; `room` holds it if it is one character.
    pub(super) fn text_of<'a>(&self, wanted: u16, room: &'a mut [u8; 4]) -> Option<&'a str> {
        let Ok(index) = self.by_code.binary_search_by_key(&wanted, |r| code(*r)) else {
            let sequence = self.sequences.iter().find(|(code, _)| *code == wanted);
            return sequence.map(|(_, text)| *text);
        };
        Some(char::from_u32(scalar(*self.by_code.get(index)?))?.encode_utf8(room))
    }

    /// The code for the start of `text`, and the text after it.
    pub(super) fn split_code<'a>(&self, text: &'a str) -> Option<(u16, &'a str)> {
        let mut sequences = self.sequences.iter();
        sequences.find_map(|(code, sequence)| Some((*code, text.strip_prefix(sequence)?))).or_else(
            || {
                let mut chars = text.chars();
                Some((self.code_of(chars.next()?)?, chars.as_str()))
            },
        )
    }

    fn code_of(&self, char: char) -> Option<u16> {
        let record = |index: &[u8; 2]| {
            let index = usize::from(u16::from_be_bytes(*index));
            self.by_code.get(index).copied()
        };
        let wanted = Some(u32::from(char));
        let rank = (self.by_char).binary_search_by_key(&wanted, |index| record(index).map(scalar));
        record(self.by_char.get(rank.ok()?)?).map(code)
    }
}
