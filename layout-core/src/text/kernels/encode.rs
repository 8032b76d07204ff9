//! Encoding a field that is ASCII.

#[cfg(target_arch = "x86_64")]
use super::avx2;
use super::{BLOCK, Instructions, NO_ASCII, Portable};
use crate::error::Result;
use crate::text::{Charset, SmallText};

/// Fills `room`, of at most one block, with text that is padded to a whole block. It may refuse
/// any that is not printable ASCII.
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
    /// Fills `room`, which is as long as the text. It may refuse any that is not printable ASCII.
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
        len if len < start.len() => {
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
                Some(tail) if len <= 4 * BLOCK => *tail = [blank; 2 * BLOCK],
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
