//! What a set of instructions can speed up, and how any processor does it.

use alloc::string::String;
use alloc::vec::Vec;

use super::{AsciiMap, BLOCK, Block, NO_ASCII, ShortText, Used, trim};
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
    /// The used part of a field of less than a block.
    fn decode_short(self, table: &Table, block: Block, used: Used) -> Option<ShortText> {
        let text = self.block_to_ascii(table, block).first(used.len().unwrap_or(BLOCK));
        let len = used.len().unwrap_or_else(|| text.len_without(b' '));
        // SAFETY: that is its condition.
        text.is_ascii().then(|| unsafe { ShortText::new(text, len) })?
    }

    /// The used part of a field of one to four blocks.
    fn decode_wide(self, table: &Table, bytes: &[u8], used: Used) -> Option<SmallText> {
        // An empty map has no blank to trim by.
        let blank = Some(table.from_ascii.get(b' ')).filter(|&blank| blank != NO_ASCII)?;
        let (bytes, mut text) = (
            used.len().map_or_else(|| Some(trim(bytes, blank)), |len| bytes.get(..len))?,
            [0; 4 * BLOCK],
        );
        let is_ascii = translate(table, bytes, text.get_mut(..bytes.len())?);
        // SAFETY: that many bytes are ASCII.
        is_ascii.then(|| unsafe { SmallText::of_start(&text, bytes.len(), bytes.len()) })?
    }

    /// All of `bytes`.
    #[inline]
    fn decode_ascii(self, table: &Table, bytes: &[u8]) -> Option<String> {
        let text: Vec<u8> = bytes.iter().map(|&byte| table.utf8.ascii_of(byte)).collect();
        // SAFETY: ASCII is UTF-8.
        text.is_ascii().then(|| unsafe { String::from_utf8_unchecked(text) })
    }

    /// Fills `room`, which is as long as `text`. It writes nothing past the first failure.
    #[inline]
    fn encode_ascii(self, map: &AsciiMap, text: &[u8], room: &mut [u8]) -> bool {
        room.iter_mut().zip(text).all(|(place, &ascii)| {
            let byte = map.get(ascii);
            if byte != NO_ASCII {
                *place = byte;
            }
            byte != NO_ASCII
        })
    }

    /// Fills `room`, of at most a block, with the first `len` bytes of the text and blanks.
    fn encode_short(self, map: &AsciiMap, text: &[u8; BLOCK], len: usize, room: &mut [u8]) -> bool {
        encode_and_pad(map, text, len, room)
    }

    /// The same for two blocks.
    fn encode_inline(
        self,
        map: &AsciiMap,
        text: &[u8; 2 * BLOCK],
        len: usize,
        room: &mut [u8; 2 * BLOCK],
    ) -> bool {
        encode_and_pad(map, text, len, room)
    }

    /// Whether `bytes`, which are as long as `text`, are its bytes.
    fn spells(self, map: &AsciiMap, bytes: &[u8], text: &[u8]) -> Option<bool> {
        let wanted = text.iter().map(|&ascii| map.get(ascii));
        let difference =
            wanted.zip(bytes).find(|&(wanted, &byte)| wanted != byte || wanted == NO_ASCII);
        difference.map_or(Some(true), |(wanted, _)| (wanted != NO_ASCII).then_some(false))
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

fn encode_and_pad(map: &AsciiMap, text: &[u8], len: usize, room: &mut [u8]) -> bool {
    room.fill(map.get(b' '));
    map.get(b' ') != NO_ASCII
        && text.get(..len).is_some_and(|text| Portable.encode_ascii(map, text, room))
}
