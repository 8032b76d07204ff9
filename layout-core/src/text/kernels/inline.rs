//! Up to 28 bytes of UTF-8, held in place.

use alloc::boxed::Box;

use super::{BLOCK, Block};
use crate::text::SmallText;

/// Invariant: `len` is at most the capacity, and that many bytes from the start are UTF-8.
///
/// Stable Rust cannot make the room depend on a field's length and still bound it. Room for a
/// description of 50 characters would halve the speed of records that have only names and codes.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct InlineText {
    /// The bytes, as words so that a value is put together in registers.
    words: [u64; 3],
    tail: u32,
    /// A `char`, whose invalid values serve as the tags of `Option` and of the enums around this.
    len: char,
}

impl InlineText {
    pub(super) const CAPACITY: usize = 28;

    pub(in crate::text) const EMPTY: Self = Self { words: [0; 3], tail: 0, len: '\0' };

    /// # Safety
    ///
    /// The first `len` bytes must be UTF-8.
    #[inline]
    pub(super) unsafe fn from_parts(bytes: [u8; Self::CAPACITY], len: usize) -> Option<Self> {
        let len = u8::try_from(len).ok().filter(|_| len <= Self::CAPACITY)?;
        let (&[low, middle, high], tail) = bytes.as_chunks() else { return None };
        let words = [low, middle, high].map(u64::from_ne_bytes);
        Some(Self { words, tail: u32::from_ne_bytes(*tail.first_chunk()?), len: len.into() })
    }

    /// The first `len` bytes of a block, if all of it is ASCII.
    #[inline]
    pub(super) fn of_ascii(block: Block, len: usize) -> Option<Self> {
        let len = u8::try_from(len).ok().filter(|_| len <= BLOCK && block.is_ascii())?;
        let [low, high] = block.words().map(u64::to_le);
        Some(Self { words: [low, high, 0], tail: 0, len: len.into() })
    }

    /// A copy of `text`, if it fits.
    #[inline]
    pub(in crate::text) fn new(text: &str) -> Option<Self> {
        let mut bytes = [0; Self::CAPACITY];
        bytes.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
        // SAFETY: those bytes are a whole string.
        unsafe { Self::from_parts(bytes, text.len()) }
    }

    /// The bytes, of which any after the text may hold anything, and the text's length.
    #[inline]
    pub(super) fn parts(&self) -> (&[u8; Self::CAPACITY], usize) {
        // SAFETY: with `repr(C)`, the words and the tail are the first 28 bytes, without padding.
        let bytes = unsafe { &*core::ptr::from_ref(self).cast() };
        (bytes, u32::from(self.len).try_into().unwrap_or(0))
    }

    #[inline]
    pub(in crate::text) fn as_str(&self) -> &str {
        let (bytes, len) = self.parts();
        // SAFETY: that is the invariant.
        unsafe { core::str::from_utf8_unchecked(bytes.get_unchecked(..len)) }
    }
}

/// The first `len` bytes, in place if they fit.
///
/// # Safety
///
/// They must be UTF-8.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn small_text(bytes: &[u8], len: usize) -> Option<SmallText> {
    if len <= InlineText::CAPACITY {
        // SAFETY: the caller's promise.
        unsafe { InlineText::from_parts(*bytes.first_chunk()?, len) }.map(SmallText::Inline)
    } else {
        // SAFETY: the caller's promise.
        let text = unsafe { core::str::from_utf8_unchecked(bytes.get(..len)?) };
        Some(SmallText::Heap(Box::<str>::from(text).into()))
    }
}
