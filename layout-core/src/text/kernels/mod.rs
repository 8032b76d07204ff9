//! The inner loops of text conversion, and the only place with `unsafe` code.
//!
//! A kernel sends bytes through a 256-byte map. Callers handle what is not ASCII.
//! [`twins`] checks each kernel against a loop that does one byte at a time.

#![expect(unsafe_code, reason = "vector instructions, and text known to be UTF-8")]

#[cfg(target_arch = "x86_64")]
mod avx2;
mod block;
mod inline;
#[cfg(any(test, feature = "arbitrary"))]
pub(crate) mod twins;

use alloc::string::String;

pub(super) use block::BLOCK;
use block::Block;
pub(super) use inline::InlineText;

/// A map's entry for a byte that it cannot convert. In no CCSID is X'FF' an ASCII character.
pub(super) const NO_ASCII: u8 = 0xFF;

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
#[derive(Clone, Copy)]
pub(crate) struct Kernel {
    #[cfg(target_arch = "x86_64")]
    avx2: Option<avx2::Avx2>,
}

impl Kernel {
    #[cfg(any(test, feature = "arbitrary"))]
    pub(crate) const PORTABLE: Self = Self {
        #[cfg(target_arch = "x86_64")]
        avx2: None,
    };

    #[inline]
    pub(super) fn detect() -> Self {
        Self {
            #[cfg(target_arch = "x86_64")]
            avx2: avx2::Avx2::detect(),
        }
    }

    /// Translates the first `len` bytes of a block. What the others become is unspecified.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(
        not(target_arch = "x86_64"),
        expect(clippy::unused_self, reason = "there is one kernel only")
    )]
    fn translate(self, map: &ByteMap, block: Block, len: usize) -> Block {
        /// Up to this length, single look-ups are faster than a call.
        const FEW: usize = 4;
        if len <= FEW {
            return block.translate_first::<FEW>(map, len);
        }
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = self.avx2 {
            return avx2.translate(map, block);
        }
        block.translate(map)
    }
}

/// Appends the translation of `bytes` for as long as it is ASCII, and returns the other bytes.
pub(super) fn append_ascii<'a>(
    kernel: Kernel,
    map: &ByteMap,
    mut bytes: &'a [u8],
    text: &mut String,
) -> &'a [u8] {
    text.reserve(bytes.len());
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = kernel.avx2
        && bytes.len() >= avx2::VECTOR
    {
        bytes = avx2.append_ascii(map, bytes, text);
        if bytes.len() >= avx2::VECTOR {
            return bytes;
        }
    }
    while !bytes.is_empty() {
        let len = bytes.len().min(BLOCK);
        let block = kernel.translate(map, Block::load(bytes), len);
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

/// Translates `text` into `room`, which is as long. False if a byte has no translation.
pub(super) fn translate_ascii(kernel: Kernel, map: &ByteMap, text: &[u8], room: &mut [u8]) -> bool {
    let mut pairs = text.chunks(BLOCK).zip(room.chunks_mut(BLOCK));
    pairs.all(|(text, room)| {
        let block = kernel.translate(map, Block::load(text), text.len());
        block.store(room);
        !block.first(text.len()).has_no_ascii_mark()
    })
}

/// Drops trailing bytes that are zero or `blank`, which has a single bit set.
#[inline]
pub(super) fn trim(mut bytes: &[u8], blank: u8) -> &[u8] {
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
    (bytes.len() <= BLOCK)
        .then(|| kernel.translate(map, Block::load(bytes), bytes.len()).padded(bytes.len()).0)
}

/// Translates a block of blank-padded ASCII into `room`. False if it does not fit or translate.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn store_padded(kernel: Kernel, map: &ByteMap, text: u128, room: &mut [u8]) -> bool {
    let (first, rest) = room.split_at_mut(room.len().min(BLOCK));
    let block = kernel.translate(map, Block(text), first.len());
    block.store(first);
    rest.fill(map.get(b' '));
    Block(text).padded(first.len()).0 == text && !block.first(first.len()).has_no_ascii_mark()
}
