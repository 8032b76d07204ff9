//! Looking at text without converting it.

#[cfg(target_arch = "x86_64")]
use super::avx2;
use super::{BLOCK, Block, Instructions, NO_ASCII, Portable};
use crate::text::Charset;
use crate::text::mixed::SHIFT_OUT;
use crate::text::tables::Encoding;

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

/// Whether all bytes are zero or `blank`, which has a single bit set.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn is_padding(bytes: &[u8], blank: u8) -> bool {
    all_bits(bytes).has_only(blank)
}

/// A block that has every bit which one of the bytes has.
#[cfg_attr(not(debug_assertions), inline(always))]
fn all_bits(bytes: &[u8]) -> Block {
    let last = Block::load(bytes.last_chunk::<BLOCK>().map_or(bytes, |last| last));
    let (blocks, _) = bytes.as_chunks::<BLOCK>();
    Block(blocks.iter().fold(last.0, |bits, block| bits | Block::load(block).0))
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
    if all_bits(text.as_bytes()).is_ascii() { text.len() } else { text.chars().count() }
}

/// Whether one or two characters tell the text from `other`, as they mostly do.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::text) fn is_plainly_other(charset: Charset, bytes: &[u8], other: &str) -> bool {
    let ([byte, ..], [first, others @ ..]) = (bytes, other.as_bytes()) else { return false };
    let [own, second, ..] = charset.table.utf8.entry(*byte).to_le_bytes();
    if own != *first {
        return own != NO_ASCII;
    } else if !own.is_ascii() {
        return others.first() != Some(&second);
    }
    // Keys often start alike. Up to the first that is not ASCII, each character is one byte.
    let start = other.as_bytes().get(..BLOCK).unwrap_or(other.as_bytes());
    let (own, last) = (bytes.get(start.len().wrapping_sub(1)), start.last());
    charset.table.total
        && Block::load(start).is_ascii()
        && own.map(|&byte| charset.table.utf8.ascii_of(byte)) != last.copied()
}

for_each_kernel! {
    /// Whether the bytes are the text `other`, if that is ASCII and single bytes tell.
    pub(in crate::text) fn equals[kernel](charset: Charset, bytes: &[u8], is_padded: bool, other: &str) -> Option<bool> {
        let blank = Some(charset.byte_of_ascii(b' ')).filter(|&blank| blank != NO_ASCII)?;
        let (start, rest) = bytes.split_at_checked(other.len())?;
        let is_equal = kernel.spells(&charset.table.from_ascii, start, other.as_bytes())?
            && if is_padded { is_padding(rest, blank) && !matches!(other.as_bytes(), [.., b' ' | 0]) } else { rest.is_empty() };
        // Shifts with nothing between them are no text.
        let may_hide = || matches!(charset.table.encoding, Encoding::Mixed(_)) && bytes.contains(&SHIFT_OUT);
        (is_equal || !may_hide()).then_some(is_equal)
    }
}
