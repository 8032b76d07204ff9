//! Converting a field that is ASCII. Each is one call, so that a struct's code stays small.
//! A field of one block travels to and from that call in registers.

use alloc::string::String;

#[cfg(target_arch = "x86_64")]
use super::avx2;
use super::{BLOCK, Block, Instructions, NO_ASCII, Portable, ShortText, Used};
use crate::error::Result;
use crate::text::{Charset, SmallText};

/// Up to this length, single look-ups are faster than a call.
const FEW: usize = 4;

/// The longest field that is translated with its padding.
const WIDE: usize = 4 * BLOCK;

/// Longer text is converted in pieces, so that one odd character does not undo much work.
const LONG: usize = 256;

/// The used part of a field. Its whole length is what the compiler knows, so the choice goes by that.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::text) fn decode_field(
    charset: Charset,
    bytes: &[u8],
    used: Used,
) -> Result<SmallText> {
    match bytes.len() {
        ..BLOCK => match decode_short(charset, Block::load(bytes), used) {
            Some(text) => Ok(text.into()),
            None => decode_other(charset, bytes, used),
        },
        BLOCK..=WIDE => decode_wide(charset, bytes, used),
        _ => decode_long(charset, bytes, used),
    }
}

for_each_kernel! {
    fn decode_short[kernel](charset: Charset, block: Block, used: Used) -> Option<ShortText> {
        kernel.decode_short(charset.table, block, used)
    }
}

for_each_kernel! {
    fn decode_wide[kernel](charset: Charset, bytes: &[u8], used: Used) -> Result<SmallText> {
        match kernel.decode_wide(charset.table, bytes, used) {
            Some(text) => Ok(text),
            None => decode_other(charset, bytes, used),
        }
    }
}

#[inline]
fn used_part(charset: Charset, bytes: &[u8], used: Used) -> &[u8] {
    used.len().map_or_else(|| charset.trim(bytes), |len| bytes.get(..len).unwrap_or(bytes))
}

#[inline(never)]
fn decode_other(charset: Charset, bytes: &[u8], used: Used) -> Result<SmallText> {
    charset.decode_small(used_part(charset, bytes, used))
}

for_each_kernel! {
    fn decode_long[_kernel](charset: Charset, bytes: &[u8], used: Used) -> Result<SmallText> {
        let text = used_part(charset, bytes, used);
        match bytes.get(..WIDE) {
            _ if charset.is_two_byte() => charset.decode_small(text),
            Some(start) if text.len() <= WIDE => decode_wide(charset, start, Used::first(text.len())),
            _ => decode(charset, text).map(SmallText::from),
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
    put_short(charset, &key.to_le_bytes(), BLOCK, room)
}

/// Fills `room`, of at most one block, with as much of the text and blanks, if the text is ASCII.
#[cfg_attr(not(debug_assertions), inline(always))]
fn put_short(charset: Charset, text: &[u8; BLOCK], len: usize, room: &mut [u8]) -> bool {
    let block = encode_short(charset, text, len);
    let is_done = room.len() <= BLOCK && block.words()[0] != Block::NOT_ASCII.words()[0];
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

for_each_kernel! {
    /// Fills `room`, which is as long as the text, unless that has more than ASCII.
    pub(in crate::text) fn encode_ascii[kernel](charset: Charset, text: &[u8], room: &mut [u8]) -> bool {
        kernel.encode_ascii(&charset.table.from_ascii, text, room)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::text) fn encode_small(
    charset: Charset,
    text: &SmallText,
    room: &mut [u8],
) -> Result<()> {
    let is_done = match text.inline().filter(|&(_, len)| len <= room.len()) {
        Some((bytes, len)) if room.len() > BLOCK => put_wide(charset, bytes, len, room),
        Some((bytes, len)) => {
            bytes.first_chunk().is_some_and(|bytes| put_short(charset, bytes, len, room))
        }
        None => false,
    };
    if is_done { Ok(()) } else { encode_other(charset, text, room) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn put_wide(charset: Charset, text: &[u8; 2 * BLOCK], len: usize, room: &mut [u8]) -> bool {
    let mut start = [0; 2 * BLOCK];
    let is_done = encode_inline(charset, text, len, &mut start);
    let (head, tail) = room.split_at_mut(room.len().min(start.len()));
    head.copy_from_slice(start.split_at(head.len()).0);
    // The text ends before the last of those bytes, so that is a blank.
    tail.fill(start[2 * BLOCK - 1]);
    is_done
}

for_each_kernel! {
    /// A failure is [`Block::NOT_ASCII`], because an `Option` would not come back in registers.
    fn encode_short[kernel](charset: Charset, text: &[u8; BLOCK], len: usize) -> Block {
        kernel.encode_short(&charset.table.from_ascii, text, len)
    }
}

for_each_kernel! {
    fn encode_inline[kernel](charset: Charset, text: &[u8; 2 * BLOCK], len: usize, room: &mut [u8; 2 * BLOCK]) -> bool {
        kernel.encode_inline(&charset.table.from_ascii, text, len, room)
    }
}

#[inline(never)]
fn encode_other(charset: Charset, text: &SmallText, room: &mut [u8]) -> Result<()> {
    charset.encode_padded(text.as_str(), room).map(drop)
}
