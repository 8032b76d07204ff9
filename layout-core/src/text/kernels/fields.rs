//! Converting a field that is ASCII. Each is one call, so that a struct's code stays small.

use alloc::string::String;

#[cfg(target_arch = "x86_64")]
use super::avx2;
use super::{BLOCK, Block, InlineText, Instructions, NO_ASCII, Portable};
use crate::error::Result;
use crate::text::{Charset, SmallText};

/// Up to this length, single look-ups are faster than a call.
const FEW: usize = 4;

/// The longest field that is translated with its padding.
const WIDE: usize = 4 * BLOCK;

/// Longer text is converted in pieces, so that one odd character does not undo much work.
const LONG: usize = 256;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::text) fn decode_padded(charset: Charset, bytes: &[u8]) -> Result<SmallText> {
    match bytes.len() {
        len @ ..=BLOCK => decode_block(charset, Block::load(bytes), len),
        ..=WIDE => decode_field(charset, bytes),
        _ => decode_long_field(charset, bytes),
    }
}

for_each_kernel! {
    fn decode_block[kernel](charset: Charset, block: Block, len: usize) -> Result<SmallText> {
        match kernel.decode_block(charset.table, block, len) {
            Some(text) => Ok(SmallText::Inline(text)),
            None => decode_other_block(charset, block, len),
        }
    }
}

#[inline(never)]
fn decode_other_block(charset: Charset, block: Block, len: usize) -> Result<SmallText> {
    decode_other_field(charset, block.to_bytes().get(..len).unwrap_or_default())
}

for_each_kernel! {
    fn decode_field[kernel](charset: Charset, bytes: &[u8]) -> Result<SmallText> {
        match kernel.decode_field(charset.table, bytes) {
            Some(text) => Ok(SmallText::Inline(text)),
            None => decode_other_field(charset, bytes),
        }
    }
}

#[inline(never)]
fn decode_other_field(charset: Charset, bytes: &[u8]) -> Result<SmallText> {
    charset.decode_small(charset.trim(bytes))
}

for_each_kernel! {
    fn decode_long_field[_kernel](charset: Charset, bytes: &[u8]) -> Result<SmallText> {
        let bytes = charset.trim(bytes);
        match bytes.len() {
            ..=InlineText::CAPACITY => decode_field(charset, bytes),
            _ if charset.is_two_byte() => charset.decode_small(bytes),
            _ => decode(charset, bytes).map(SmallText::from),
        }
    }
}

for_each_kernel! {
    pub(in crate::text) fn decode[kernel](charset: Charset, bytes: &[u8]) -> Result<String> {
        let may_be_ascii = |first: &u8| bytes.len() <= LONG && charset.table.utf8.ascii_of(*first).is_ascii();
        match bytes.first().filter(|first| may_be_ascii(first)).and_then(|_| kernel.decode_ascii(charset.table, bytes)) {
            Some(text) => Ok(text),
            None if bytes.is_empty() => Ok(String::new()),
            None => charset.decode_to(bytes),
        }
    }
}

/// A field of at most one block as ASCII, padded with blanks to a whole block.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::text) fn padded_key(charset: Charset, bytes: &[u8]) -> Option<u128> {
    let shift_in = |key: u128, byte: &u8| key << 8 | u128::from(charset.table.utf8.ascii_of(*byte));
    let block = match bytes.len() {
        ..=FEW => Block(bytes.iter().rev().fold(0, shift_in)),
        len if len <= BLOCK => block_to_ascii(charset, Block::load(bytes)),
        _ => return None,
    };
    Some(block.padded(bytes.len()).0)
}

for_each_kernel! {
    fn block_to_ascii[kernel](charset: Charset, block: Block) -> Block {
        kernel.block_to_ascii(charset.table, block)
    }
}

/// Fills `room` with the text and blanks, unless it does not fit or has more than ASCII.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::text) fn encode_ascii(charset: Charset, text: &[u8], room: &mut [u8]) -> bool {
    match (text, &mut *room) {
        ([ascii], [byte]) => {
            *byte = charset.byte_of_ascii(*ascii);
            *byte != NO_ASCII
        }
        _ => encode_any_ascii(charset, text, room),
    }
}

for_each_kernel! {
    fn encode_any_ascii[kernel](charset: Charset, text: &[u8], room: &mut [u8]) -> bool {
        let map = &charset.table.from_ascii;
        // All of it, because its length is the same each time and that of the padding is not.
        if room.len() > text.len() {
            room.fill(map.get(b' '));
        }
        let room = room.get_mut(..text.len()).filter(|_| map.get(b' ') != NO_ASCII);
        room.is_some_and(|room| kernel.encode_ascii(map, text, room))
    }
}

for_each_kernel! {
    pub(in crate::text) fn encode_small[kernel](charset: Charset, text: &SmallText, room: &mut [u8]) -> Result<()> {
        match text {
            SmallText::Inline(inline)
                if (inline.parts().1..=InlineText::CAPACITY).contains(&room.len())
                    && kernel.encode_inline(&charset.table.from_ascii, inline, room) => Ok(()),
            _ => encode_other(charset, text, room),
        }
    }
}

#[inline(never)]
fn encode_other(charset: Charset, text: &SmallText, room: &mut [u8]) -> Result<()> {
    charset.encode_padded(text.as_str(), room).map(drop)
}
