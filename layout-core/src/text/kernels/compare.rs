//! Looking at text without converting it.

use super::{BLOCK, Block, NO_ASCII};
use crate::text::Charset;
use crate::text::mixed::SHIFT_OUT;

/// Drops trailing bytes that are zero or `blank`, which has a single bit set.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::text) fn trim(mut bytes: &[u8], blank: u8) -> &[u8] {
    // Wide fields are mostly padding. The compiler makes vector instructions of this loop.
    while let Some((before, last)) = bytes.split_last_chunk::<{ 2 * BLOCK }>()
        && last.iter().fold(0, |bits, byte| bits | byte) & !blank == 0
    {
        bytes = before;
    }
    loop {
        let (before, last) = bytes.split_at(bytes.len().saturating_sub(BLOCK));
        let used = Block::load(last).len_without(blank);
        if used > 0 || before.is_empty() {
            return bytes.get(..before.len().saturating_add(used)).unwrap_or(bytes);
        }
        bytes = before;
    }
}

/// Drops trailing two-byte blanks and NULs. An odd number of bytes is no such text.
pub(in crate::text) fn trim_two_byte(mut bytes: &[u8], blank: [u8; 2]) -> &[u8] {
    if bytes.len().is_multiple_of(2) {
        let blanks = u64::from(u16::from_ne_bytes(blank)).wrapping_mul(0x0001_0001_0001_0001);
        while let Some((before, last)) = bytes.split_last_chunk()
            && [blanks, 0].contains(&u64::from_ne_bytes(*last))
        {
            bytes = before;
        }
        while let Some((before, last)) = bytes.split_last_chunk()
            && [blank, [0; 2]].contains(last)
        {
            bytes = before;
        }
    }
    bytes
}

#[inline]
pub(in crate::text) fn count_chars(text: &str) -> usize {
    let (blocks, rest) = text.as_bytes().as_chunks::<BLOCK>();
    let last = Block::load(text.as_bytes().last_chunk::<BLOCK>().map_or(rest, |last| last));
    let all_bits = blocks.iter().fold(last.0, |bits, block| bits | Block::load(block).0);
    if Block(all_bits).is_ascii() { text.len() } else { text.chars().count() }
}

/// Whether the bytes are the text `other`, if single bytes tell. Most differ in the first.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::text) fn equals(
    charset: Charset,
    bytes: &[u8],
    is_padded: bool,
    other: &str,
) -> Option<bool> {
    let blank = Some(charset.byte_of_ascii(b' ')).filter(|&blank| blank != NO_ASCII)?;
    let mut rest = bytes;
    for &ascii in other.as_bytes() {
        let (wanted, Some((&byte, after))) = (charset.byte_of_ascii(ascii), rest.split_first())
        else {
            return Some(false);
        };
        if byte != wanted || wanted == NO_ASCII {
            return (wanted != NO_ASCII && byte != SHIFT_OUT).then_some(false);
        }
        rest = after;
    }
    let is_all_padding = rest.iter().fold(0, |bits, byte| bits | byte) & !blank == 0;
    match rest.first() {
        _ if is_padded && is_all_padding => Some(!other.ends_with([' ', '\0'])),
        None => Some(true),
        Some(&next) => (next != SHIFT_OUT && !(is_padded && next & !blank == 0)).then_some(false),
    }
}
