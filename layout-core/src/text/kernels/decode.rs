//! Decoding a field that is ASCII. Each is one call, so that a struct's code stays small.
//! A field of one block travels to and from that call in registers.

use alloc::string::String;

#[cfg(target_arch = "x86_64")]
use super::avx2;
use super::compare::is_padding;
use super::{BLOCK, Block, Instructions, Portable, ShortText, Used};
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

for_each_kernel! {
    fn block_to_ascii[kernel, inline](charset: Charset, block: Block) -> Block {
        kernel.block_to_ascii(charset.table, block)
    }
}
