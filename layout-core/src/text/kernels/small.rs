//! A string of four words that keeps up to 31 bytes inside itself.
//!
//! It is no enum, because the compiler moves an enum's padding and uneven parts through memory, and
//! whole words through registers. That is a fifth of the time that a record of names takes.

use alloc::string::String;
use alloc::vec::Vec;
use core::mem::ManuallyDrop;
use core::num::NonZeroU64;
use core::ptr;

use super::{BLOCK, Block};

const SIZE: usize = 2 * BLOCK;

/// The last byte of text that is on the heap.
const ON_HEAP: u8 = 0xFF;

/// Invariant: either the last byte is [`ON_HEAP`], and the first three words are the address, the
/// length and the capacity of a `String` that this owns. Or that byte is 1 more than a length of up to
/// [`Self::CAPACITY`], and so many bytes from the start are UTF-8.
///
/// Stable Rust cannot make the room depend on a field's length and still bound it. Room for a
/// description of 50 characters would halve the speed of records that have only names and codes.
#[repr(C)]
pub(crate) struct SmallText {
    words: [u64; 3],
    last: NonZeroU64,
}

/// Text of less than a block, which comes back from a call in two registers. Its last byte and its
/// invariant are those of a [`SmallText`] in place.
#[derive(Clone, Copy)]
pub(super) struct ShortText(u64, NonZeroU64);

impl ShortText {
    /// # Safety
    ///
    /// The block must be ASCII.
    #[inline]
    pub(super) unsafe fn new(block: Block, len: usize) -> Option<Self> {
        let mark = u64::try_from(len).ok().filter(|_| len < BLOCK)?.wrapping_add(1);
        let [low, high] = block.words();
        Some(Self(low.to_le(), NonZeroU64::new((high & u64::MAX >> 8 | mark << 56).to_le())?))
    }
}

impl From<ShortText> for SmallText {
    #[inline]
    fn from(ShortText(low, high): ShortText) -> Self {
        Self { words: [low, high.get(), 0], last: high }
    }
}

impl SmallText {
    const CAPACITY: usize = SIZE - 1;

    #[inline]
    fn of_words(words: [u64; 3], mut last: [u8; 8], mark: u8) -> Self {
        last[7] = mark;
        Self { words, last: NonZeroU64::new(u64::from_ne_bytes(last)).unwrap_or(NonZeroU64::MIN) }
    }

    /// # Safety
    ///
    /// `len` must be at most the capacity, and that many bytes UTF-8.
    #[inline]
    unsafe fn in_place(bytes: &[u8; SIZE], len: usize) -> Self {
        let word = |index: usize| bytes.as_chunks().0.get(index).copied().unwrap_or_default();
        Self::of_words(
            [0, 1, 2].map(|index| u64::from_ne_bytes(word(index))),
            word(3),
            len.to_le_bytes()[0].wrapping_add(1),
        )
    }

    #[inline]
    fn on_heap(text: String) -> Self {
        let mut bytes = ManuallyDrop::new(text.into_bytes());
        let parts = [bytes.as_mut_ptr().expose_provenance(), bytes.len(), bytes.capacity()];
        Self::of_words(parts.map(|part| u64::try_from(part).unwrap_or(0)), [0; 8], ON_HEAP)
    }

    /// The first `len` bytes of a field that has `size`.
    ///
    /// # Safety
    ///
    /// They must be UTF-8.
    #[inline]
    pub(super) unsafe fn of_start(bytes: &[u8; 2 * SIZE], size: usize, len: usize) -> Option<Self> {
        if len <= Self::CAPACITY {
            // SAFETY: that, and the caller's promise.
            Some(unsafe { Self::in_place(bytes.first_chunk()?, len) })
        } else {
            // The field's size is a constant, so allocating and copying need not wait for `len`.
            let mut text = bytes.get(..size).filter(|_| len <= size)?.to_vec();
            text.truncate(len);
            // SAFETY: the caller's promise.
            Some(Self::on_heap(unsafe { String::from_utf8_unchecked(text) }))
        }
    }

    /// The text and then bytes that may hold anything, and the text's length, unless it is on the heap.
    #[inline]
    pub(super) fn inline(&self) -> Option<(&[u8; SIZE], usize)> {
        // SAFETY: with `repr(C)`, the four words are these 32 bytes.
        let bytes: &[u8; SIZE] = unsafe { &*ptr::from_ref(self).cast() };
        let mark = self.last.get().to_ne_bytes()[7];
        (mark != ON_HEAP).then_some((bytes, usize::from(mark).wrapping_sub(1)))
    }

    /// The string's pointer, length and capacity, if the text is on the heap.
    #[inline]
    fn parts(&self) -> (*mut u8, usize, usize) {
        let [address, len, capacity] = self.words.map(|word| usize::try_from(word).unwrap_or(0));
        (ptr::with_exposed_provenance_mut(address), len, capacity)
    }

    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        // SAFETY: that is the invariant.
        unsafe {
            core::str::from_utf8_unchecked(match self.inline() {
                Some((bytes, len)) => bytes.get_unchecked(..len),
                None => core::slice::from_raw_parts(self.parts().0, self.parts().1),
            })
        }
    }
}

/// One call with the parts in registers, so that a drop is inlined even on error paths. Otherwise the
/// text's address escapes there, and the fast path must build it in memory.
impl Drop for SmallText {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop(&mut self) {
        /// # Safety
        ///
        /// The parts must be those of a vector that nothing else uses.
        #[inline(never)]
        unsafe fn release(start: *mut u8, capacity: usize) {
            // SAFETY: the caller's promise.
            drop(unsafe { Vec::from_raw_parts(start, 0, capacity) });
        }
        if self.inline().is_none() {
            let (start, _, capacity) = self.parts();
            // SAFETY: this owns that string, and is not used again.
            unsafe { release(start, capacity) };
        }
    }
}

impl Clone for SmallText {
    #[inline]
    fn clone(&self) -> Self {
        if self.inline().is_some() {
            Self { words: self.words, last: self.last }
        } else {
            self.as_str().into()
        }
    }
}

impl Default for SmallText {
    #[inline]
    fn default() -> Self {
        Self::of_words([0; 3], [0; 8], 1)
    }
}

impl From<&str> for SmallText {
    fn from(text: &str) -> Self {
        let mut bytes = [0; SIZE];
        let Some(room) = bytes.get_mut(..text.len()).filter(|_| text.len() <= Self::CAPACITY)
        else {
            return Self::on_heap(text.into());
        };
        room.copy_from_slice(text.as_bytes());
        // SAFETY: those bytes are a whole string, and fit.
        unsafe { Self::in_place(&bytes, text.len()) }
    }
}

impl From<String> for SmallText {
    fn from(text: String) -> Self {
        if text.len() <= Self::CAPACITY { text.as_str().into() } else { Self::on_heap(text) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_of_any_length_equals_its_string() {
        for len in 0..70 {
            for string in ["a".repeat(len), "é".repeat(len)] {
                let texts = [SmallText::from(string.as_str()), SmallText::from(string.clone())];
                for text in texts.iter().chain(&texts.clone()) {
                    assert_eq!(text.as_str(), string);
                    assert_eq!(text.inline().is_some(), string.len() <= 31);
                }
            }
        }
        assert_eq!(SmallText::default().as_str(), "");
    }
}
