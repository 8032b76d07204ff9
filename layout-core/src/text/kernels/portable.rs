//! What a set of instructions can speed up, and how any processor does it.

use alloc::string::String;
use alloc::vec::Vec;

use super::{AsciiMap, BLOCK, Block, InlineText, NO_ASCII, small_text, trim};
use crate::text::SmallText;
use crate::text::tables::Table;

/// Each function gives `None` or `false` for text that it cannot do.
pub(super) trait Instructions: Copy {
    /// The ASCII of each byte, or else something that is not ASCII.
    #[inline]
    fn block_to_ascii(self, table: &Table, block: Block) -> Block {
        Block(u128::from_le_bytes(block.to_bytes().map(|byte| table.utf8.ascii_of(byte))))
    }

    #[inline]
    fn block_from_ascii(self, map: &AsciiMap, text: Block) -> Option<Block> {
        let mut bytes = [0; BLOCK];
        self.encode_ascii(map, &text.to_bytes(), &mut bytes).then(|| Block::load(&bytes))
    }

    /// The text of a field of up to four blocks, without trailing blanks and NULs.
    #[inline]
    fn decode_field(self, table: &Table, bytes: &[u8]) -> Option<SmallText> {
        let (bytes, mut text) = (trim(bytes, table.from_ascii.get(b' ')), [0; 4 * BLOCK]);
        // An empty map has no blank to trim by.
        let is_ascii = table.from_ascii.get(b' ') != NO_ASCII
            && translate(table, bytes, text.get_mut(..bytes.len())?);
        // SAFETY: that many bytes are ASCII.
        is_ascii.then(|| unsafe { small_text(&text, bytes.len()) })?
    }

    /// All of `bytes`.
    #[inline]
    fn decode_ascii(self, table: &Table, bytes: &[u8]) -> Option<String> {
        let text: Vec<u8> = bytes.iter().map(|&byte| table.utf8.ascii_of(byte)).collect();
        // SAFETY: ASCII is UTF-8.
        text.is_ascii().then(|| unsafe { String::from_utf8_unchecked(text) })
    }

    /// Fills `room`, which is as long as `text`.
    #[inline]
    fn encode_ascii(self, map: &AsciiMap, text: &[u8], room: &mut [u8]) -> bool {
        let mut is_mapped = true;
        for (place, &ascii) in room.iter_mut().zip(text) {
            *place = map.get(ascii);
            is_mapped &= *place != NO_ASCII;
        }
        is_mapped
    }

    /// Fills `room`, which the text fits and which is no longer than the capacity, and pads it.
    #[inline]
    fn encode_inline(self, map: &AsciiMap, text: &InlineText, room: &mut [u8]) -> bool {
        room.fill(map.get(b' '));
        map.get(b' ') != NO_ASCII && self.encode_ascii(map, text.as_str().as_bytes(), room)
    }

    /// The UTF-8 of eight two-byte characters, and its length.
    #[inline]
    fn two_byte_to_utf8(self, _units: &[u8; BLOCK]) -> Option<([u8; BLOCK], usize)> {
        None
    }
}

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Instructions for Portable {}

#[inline]
fn translate(table: &Table, bytes: &[u8], text: &mut [u8]) -> bool {
    let mut all_bits = 0;
    for (place, &byte) in text.iter_mut().zip(bytes) {
        *place = table.utf8.ascii_of(byte);
        all_bits |= *place;
    }
    all_bits.is_ascii()
}
