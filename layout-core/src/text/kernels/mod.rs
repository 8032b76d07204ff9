//! The inner loops of text conversion, and the only place with `unsafe` code.
//!
//! A kernel sends bytes through a 256-byte map. Callers handle what is not ASCII.
//! [`twins`] checks each kernel against a loop that does one byte at a time.

#![expect(unsafe_code, reason = "vector instructions, and text known to be UTF-8")]
#![cfg_attr(
    not(target_arch = "x86_64"),
    expect(dead_code, clippy::unused_self, reason = "there is one kernel only")
)]

#[cfg(target_arch = "x86_64")]
mod avx2;
mod block;
mod folded;
mod inline;
#[cfg(any(test, feature = "arbitrary"))]
pub(crate) mod twins;

use alloc::string::String;

use super::tables::Table;
pub(super) use block::BLOCK;
use block::Block;
pub(super) use folded::FoldedMap;
pub(super) use inline::InlineText;

/// A map's entry for a byte that it cannot convert. In no CCSID is X'FF' an ASCII character.
pub(super) const NO_ASCII: u8 = 0xFF;

/// Up to this length, single look-ups are faster than a call.
const FEW: usize = 4;

/// One byte for each byte. Aligned, so that no vector load straddles two cache lines.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(super) struct ByteMap(pub(super) [u8; 256]);

impl ByteMap {
    #[inline]
    pub(super) fn get(&self, byte: u8) -> u8 {
        *self.0.get(usize::from(byte)).unwrap_or(&NO_ASCII)
    }
}

/// The instructions to use. The processor is asked once, and every codec carries the answer.
///
/// It is a number and no enum for the reason given at [`Scope`](crate::decode::Scope).
#[derive(Clone, Copy)]
pub(crate) struct Kernel(u32);

impl Kernel {
    pub(crate) const PORTABLE: Self = Self(0);

    #[cfg(not(target_arch = "x86_64"))]
    pub(super) fn detect() -> Self {
        Self::PORTABLE
    }

    /// Runs `work`, compiled for this kernel's instructions, and tells it the kernel as a constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run<R>(self, work: impl FnOnce(Self) -> R) -> R {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = self.avx2() {
            return avx2.run(
                #[inline(always)]
                || work(avx2.into()),
            );
        }
        run_portably(work)
    }

    /// Translates the first `len` bytes of a block. What the others become is unspecified.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn translate(self, map: &ByteMap, block: Block, len: usize) -> Block {
        if len <= FEW {
            return block.translate_first::<FEW>(map, len);
        }
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = self.avx2() {
            return avx2.translate(map, block);
        }
        block.translate(map)
    }

    /// Translates `len` bytes of ASCII and blanks up to `width`, unless one has no translation.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn translate_padded(
        self,
        map: &ByteMap,
        text: Block,
        len: usize,
        width: usize,
    ) -> Option<Block> {
        #[cfg(target_arch = "x86_64")]
        if let (Some(avx2), true) = (self.avx2(), width > FEW) {
            return avx2.translate_padded(map, text, len);
        }
        let block = self.translate(map, text.padded(len), width);
        (!block.first(width).has_no_ascii_mark()).then_some(block)
    }

    /// Translates `len` bytes with zeros after them. Also gives [`Block::trimmed_ascii_len`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn translate_trimmed(self, map: &ByteMap, block: Block, len: usize) -> (Block, usize) {
        #[cfg(target_arch = "x86_64")]
        if let (Some(avx2), true) = (self.avx2(), len > FEW) {
            return avx2.translate_trimmed(map, block);
        }
        let block = self.translate(map, block, len).first(len);
        (block, block.trimmed_ascii_len())
    }
}

#[inline(never)]
fn run_portably<R>(work: impl FnOnce(Kernel) -> R) -> R {
    work(Kernel::PORTABLE)
}

/// Appends the start of single-byte text, at least as far as it is ASCII. Returns the other bytes.
pub(super) fn append_text<'a>(
    kernel: Kernel,
    table: &Table,
    mut bytes: &'a [u8],
    text: &mut String,
) -> &'a [u8] {
    text.reserve(bytes.len());
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = kernel.avx2()
        && bytes.len() >= avx2::VECTOR
    {
        bytes = avx2.append_long_text(&table.folded, |byte| table.char_of(byte), bytes, text);
    }
    while !bytes.is_empty() {
        let len = bytes.len().min(BLOCK);
        let block = kernel.translate(&table.to_ascii, Block::load(bytes), len);
        let ascii = block.leading_ascii().min(len);
        let translated = block.to_bytes();
        let run = translated.get(..ascii).unwrap_or_default();
        // SAFETY: `run` ends before the block's first byte that is not ASCII.
        text.push_str(unsafe { core::str::from_utf8_unchecked(run) });
        bytes = bytes.get(ascii..).unwrap_or_default();
        if ascii < len {
            break;
        }
    }
    bytes
}

/// Appends whole blocks of two-byte characters while they are ASCII, and returns the other bytes.
pub(super) fn append_two_byte_ascii<'a>(mut bytes: &'a [u8], text: &mut String) -> &'a [u8] {
    while let Some((block, after)) = bytes.split_first_chunk::<{ 2 * BLOCK }>() {
        let (mut narrow, mut all_bits) = ([0; BLOCK], 0);
        for (byte, &[high, low]) in narrow.iter_mut().zip(block.as_chunks().0) {
            *byte = low;
            all_bits |= high | low & 0x80;
        }
        if all_bits != 0 {
            break;
        }
        // SAFETY: no byte of `narrow` has its high bit set.
        text.push_str(unsafe { core::str::from_utf8_unchecked(&narrow) });
        bytes = after;
    }
    bytes
}

/// Translates `text` into `room`, which is as long. False if a byte has no translation.
pub(super) fn translate_ascii(kernel: Kernel, map: &ByteMap, text: &[u8], room: &mut [u8]) -> bool {
    let mut pairs = text.chunks(BLOCK).zip(room.chunks_mut(BLOCK));
    pairs.all(|(text, room)| store_block(kernel, map, Block::load(text), text.len(), room))
}

/// Drops trailing bytes that are zero or `blank`, which has a single bit set.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn trim(mut bytes: &[u8], blank: u8) -> &[u8] {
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

/// A field of at most one block as ASCII, padded with blanks to a whole block.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn padded_key(kernel: Kernel, map: &ByteMap, bytes: &[u8]) -> Option<u128> {
    if bytes.len() > BLOCK {
        return None;
    }
    Some(kernel.translate(map, Block::load(bytes), bytes.len()).padded(bytes.len()).0)
}

/// Translates such a key into `room`. False if it does not fit or translate.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn store_key(kernel: Kernel, map: &ByteMap, key: u128, room: &mut [u8]) -> bool {
    Block(key).padded(room.len()).0 == key && store_block(kernel, map, Block(key), BLOCK, room)
}

/// Translates the first `len` bytes of `text` into `room`, which they fit, and pads them.
/// False if they do not translate.
#[cfg_attr(not(debug_assertions), inline(always))]
fn store_block(kernel: Kernel, map: &ByteMap, text: Block, len: usize, room: &mut [u8]) -> bool {
    let (first, rest) = room.split_at_mut(room.len().min(BLOCK));
    let Some(block) = kernel.translate_padded(map, text, len, first.len()) else {
        return false;
    };
    block.store(first);
    rest.fill(map.get(b' '));
    true
}
