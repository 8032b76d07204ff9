//! Up to 24 bytes of UTF-8, held in place.

use super::{BLOCK, Block, ByteMap, Kernel};

/// Invariant: the first `len` bytes of `words`, as they lie in memory, are UTF-8. Only this file
/// can set either field.
///
/// Both are whole words, so that a value travels in registers. With odd bytes, as in a layout of
/// 23 and 1, it is put together in memory and read back before those stores have landed.
#[derive(Clone, Copy)]
pub(crate) struct InlineText {
    words: [u64; 3],
    len: Len,
}

macro_rules! lengths {
    ($($name:ident = $value:literal)+) => {
        /// An enum, so that the compiler can use the word's other values for the tags of
        /// `Option` and of the enums around the text.
        #[derive(Clone, Copy)]
        #[repr(u64)]
        enum Len {
            $($name = $value),+
        }

        impl Len {
            #[inline]
            fn new(len: usize) -> Option<Self> {
                match len {
                    $($value => Some(Self::$name),)+
                    _ => None,
                }
            }

            #[inline]
            fn get(self) -> usize {
                match self {
                    $(Self::$name => $value),+
                }
            }
        }
    };
}

lengths! {
    L0 = 0 L1 = 1 L2 = 2 L3 = 3 L4 = 4 L5 = 5 L6 = 6 L7 = 7 L8 = 8 L9 = 9 L10 = 10 L11 = 11
    L12 = 12 L13 = 13 L14 = 14 L15 = 15 L16 = 16 L17 = 17 L18 = 18 L19 = 19 L20 = 20 L21 = 21
    L22 = 22 L23 = 23 L24 = 24
}

impl InlineText {
    pub(in crate::text) const CAPACITY: usize = 24;

    pub(in crate::text) const EMPTY: Self = Self { words: [0; 3], len: Len::L0 };

    #[inline]
    fn from_blocks(head: Block, tail: Block, len: Len) -> Self {
        let ([first, second], [third, _]) = (head.words(), tail.words());
        Self { words: [first.to_le(), second.to_le(), third.to_le()], len }
    }

    /// Translates a field of at most one block and trims it, if all of it becomes ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::text) fn from_padded(
        kernel: Kernel,
        map: &ByteMap,
        bytes: &[u8],
    ) -> Option<Self> {
        let (block, len) = kernel.translate_trimmed(map, Block::load(bytes), bytes.len());
        Some(Self::from_blocks(block, Block(0), Len::new(len)?))
    }

    /// Translates all of `bytes`, if they fit and become ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::text) fn from_exact(kernel: Kernel, map: &ByteMap, bytes: &[u8]) -> Option<Self> {
        let len = Len::new(bytes.len())?;
        let (head, tail) = bytes.split_at(bytes.len().min(BLOCK));
        let head = kernel.translate(map, Block::load(head), head.len()).first(head.len());
        let tail = kernel.translate(map, Block::load(tail), tail.len()).first(tail.len());
        (head.is_ascii() && tail.is_ascii()).then(|| Self::from_blocks(head, tail, len))
    }

    /// Translates the text into `room` and pads it, if it is ASCII and at most one block.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::text) fn write_padded(
        &self,
        kernel: Kernel,
        map: &ByteMap,
        room: &mut [u8],
    ) -> bool {
        let [first, second, _] = self.words.map(u64::from_le);
        let text = Block::from_words([first, second]);
        self.len.get() <= room.len().min(BLOCK)
            && super::store_block(kernel, map, text, self.len.get(), room)
    }

    /// A copy of `text`, if it fits.
    #[inline]
    pub(in crate::text) fn new(text: &str) -> Option<Self> {
        let (head, tail) = text.as_bytes().split_at(text.len().min(BLOCK));
        Some(Self::from_blocks(Block::load(head), Block::load(tail), Len::new(text.len())?))
    }

    #[inline]
    pub(in crate::text) fn as_str(&self) -> &str {
        let start = self.words.as_ptr().cast::<u8>();
        // SAFETY: the words are 24 initialized bytes, and `len` is at most 24. Those bytes are
        // UTF-8: the constructors accept only ASCII or a whole string.
        unsafe {
            core::str::from_utf8_unchecked(core::slice::from_raw_parts(start, self.len.get()))
        }
    }
}
