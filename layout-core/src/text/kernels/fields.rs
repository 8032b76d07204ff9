//! Converting a field that is ASCII. Each is one call, so that a struct's code stays small.
//! A field of one block travels to and from that call in registers.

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
        len @ ..=BLOCK => {
            let text = block_to_ascii(charset, Block::load(bytes)).first(len);
            match InlineText::of_ascii(text, text.len_without(b' ')) {
                Some(text) => Ok(SmallText::Inline(text)),
                None => decode_other_field(charset, bytes),
            }
        }
        ..=WIDE => decode_field(charset, bytes),
        _ => decode_long_field(charset, bytes),
    }
}

for_each_kernel! {
    fn decode_field[kernel](charset: Charset, bytes: &[u8]) -> Result<SmallText> {
        match kernel.decode_field(charset.table, bytes) {
            Some(text) => Ok(text),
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
            ..=WIDE => decode_field(charset, bytes),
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

/// Fills `room`, of at most one block, with text that is padded to a whole block, if it is ASCII.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::text) fn put_padded_key(charset: Charset, key: u128, room: &mut [u8]) -> bool {
    if let [byte] = room {
        *byte = charset.byte_of_ascii(key.to_le_bytes()[0]);
        return *byte != NO_ASCII;
    }
    let block = block_from_ascii(charset, Block(key));
    let is_done = room.len() <= BLOCK && block.0 != Block::NOT_ASCII.0;
    if is_done {
        block.store(room);
    }
    is_done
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

#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::text) fn encode_small(
    charset: Charset,
    text: &SmallText,
    room: &mut [u8],
) -> Result<()> {
    if room.len() > BLOCK {
        return encode_any_small(charset, text, room);
    }
    if let SmallText::Inline(inline) = text
        && let (bytes, len) = inline.parts()
        && len <= room.len()
        && put_padded_key(charset, Block::load(bytes).padded(len).0, room)
    {
        return Ok(());
    }
    encode_other(charset, text, room)
}

for_each_kernel! {
    /// A failure is [`Block::NOT_ASCII`], because an `Option` would not come back in registers.
    fn block_from_ascii[kernel](charset: Charset, text: Block) -> Block {
        kernel.block_from_ascii(&charset.table.from_ascii, text).unwrap_or(Block::NOT_ASCII)
    }
}

for_each_kernel! {
    fn encode_any_small[kernel](charset: Charset, text: &SmallText, room: &mut [u8]) -> Result<()> {
        let map = &charset.table.from_ascii;
        let is_done = match text {
            SmallText::Inline(inline) if inline.parts().1 <= room.len() => {
                if room.len() > InlineText::CAPACITY {
                    room.fill(map.get(b' '));
                }
                let start = room.len().min(InlineText::CAPACITY);
                room.get_mut(..start).is_some_and(|room| kernel.encode_inline(map, inline, room))
            }
            _ => false,
        };
        if is_done { Ok(()) } else { encode_other(charset, text, room) }
    }
}

#[inline(never)]
fn encode_other(charset: Charset, text: &SmallText, room: &mut [u8]) -> Result<()> {
    charset.encode_padded(text.as_str(), room).map(drop)
}
