//! Converting a field that is ASCII. Each is one call, so that a struct's code stays small.
//! A field of one block travels to and from that call in registers.

use alloc::string::String;

#[cfg(target_arch = "x86_64")]
use super::avx2;
use super::compare::is_padding;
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
    fn decode_short[kernel, inline](charset: Charset, block: Block, used: Used) -> Option<ShortText> {
        kernel.decode_short(charset.table, block, used)
    }
}

for_each_kernel! {
    fn decode_wide[kernel, inline](charset: Charset, bytes: &[u8], used: Used) -> Result<SmallText> {
        match kernel.decode_wide(charset.table, bytes, used) {
            Some(text) => Ok(text),
            None => decode_other(charset, bytes, used),
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn used_part(charset: Charset, bytes: &[u8], used: Used) -> &[u8] {
    match used.len() {
        Some(len) => bytes.get(..len).unwrap_or(bytes),
        None => charset.trim(bytes),
    }
}

#[inline(never)]
fn decode_other(charset: Charset, bytes: &[u8], used: Used) -> Result<SmallText> {
    charset.decode_small(used_part(charset, bytes, used))
}

for_each_kernel! {
    fn decode_long[_kernel](charset: Charset, bytes: &[u8], used: Used) -> Result<SmallText> {
        let is_unused = |rest| used.len().map_or_else(|| is_padding(rest, charset.byte_of_ascii(b' ')), |len| len <= WIDE);
        match bytes.split_at_checked(WIDE) {
            _ if charset.is_two_byte() => decode_other(charset, bytes, used),
            Some((start, rest)) if is_unused(rest) => decode_wide(charset, start, used),
            _ => decode(charset, used_part(charset, bytes, used)).map(SmallText::from),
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
    encode_key(charset, &key.to_le_bytes(), room)
}

for_each_kernel! {
    fn encode_key[kernel, inline](charset: Charset, key: &[u8; BLOCK], room: &mut [u8]) -> bool {
        room.len() <= BLOCK && kernel.encode_short(&charset.table.from_ascii, key, BLOCK, room)
    }
}

for_each_kernel! {
    fn block_to_ascii[kernel, inline](charset: Charset, block: Block) -> Block {
        kernel.block_to_ascii(charset.table, block)
    }
}

for_each_kernel! {
    /// Fills `room`, which is as long as the text, unless that has more than ASCII.
    pub(in crate::text) fn encode_ascii[kernel, inline](charset: Charset, text: &[u8], room: &mut [u8]) -> bool {
        kernel.encode_ascii(&charset.table.from_ascii, text, room)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::text) fn encode_small(
    charset: Charset,
    text: &SmallText,
    room: &mut [u8],
) -> Result<()> {
    if room.len() <= BLOCK {
        encode_short(charset, text, room)
    } else {
        encode_wide(charset, text, room)
    }
}

for_each_kernel! {
    fn encode_short[kernel, inline](charset: Charset, text: &SmallText, room: &mut [u8]) -> Result<()> {
        if let Some((bytes, len)) = text.inline()
            && let Some(start) = bytes.first_chunk()
            && len <= room.len()
            && kernel.encode_short(&charset.table.from_ascii, start, len, room)
        {
            Ok(())
        } else {
            encode_other(charset, text, room)
        }
    }
}

for_each_kernel! {
    fn encode_wide[kernel, inline](charset: Charset, text: &SmallText, room: &mut [u8]) -> Result<()> {
        let mut start = [0; 2 * BLOCK];
        match text.inline() {
            Some((bytes, len)) if len <= room.len() && kernel.encode_inline(&charset.table.from_ascii, bytes, len, &mut start) => {
                // The text ends before the last of those bytes, so that is a blank.
                fill(room, &start, start[2 * BLOCK - 1]);
                Ok(())
            }
            _ => encode_other(charset, text, room),
        }
    }
}

/// Fills more than a block with `start` and then `blank`, by whole blocks that may overlap.
#[cfg_attr(not(debug_assertions), inline(always))]
fn fill(room: &mut [u8], start: &[u8; 2 * BLOCK], blank: u8) {
    match room.len() {
        len @ ..32 => {
            if let (Some(head), Some(first)) =
                (room.first_chunk_mut::<BLOCK>(), start.first_chunk())
            {
                *head = *first;
            }
            let last = start.get(..len).and_then(<[u8]>::last_chunk::<BLOCK>);
            if let (Some(tail), Some(last)) = (room.last_chunk_mut(), last) {
                *tail = *last;
            }
        }
        len => {
            match room.last_chunk_mut() {
                Some(tail) if len <= WIDE => *tail = [blank; 2 * BLOCK],
                _ => room.fill(blank),
            }
            if let Some(head) = room.first_chunk_mut() {
                *head = *start;
            }
        }
    }
}

#[inline(never)]
fn encode_other(charset: Charset, text: &SmallText, room: &mut [u8]) -> Result<()> {
    charset.encode_padded(text.as_str(), room).map(drop)
}

/// Writes as much as fits of ASCII in UTF-16, and returns the bytes that all of it takes.
pub(in crate::text) fn widen(text: &str, room: &mut [u8]) -> usize {
    for (unit, ascii) in room.as_chunks_mut().0.iter_mut().zip(text.as_bytes()) {
        *unit = u16::from(*ascii).to_be_bytes();
    }
    text.len().saturating_mul(2)
}
