//! Up to 23 bytes of UTF-8, held in place.

use super::{BLOCK, Block, ByteMap, Kernel};

/// Invariant: the first `len` bytes are UTF-8. Only this file can set either field.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct InlineText {
    head: [u8; BLOCK],
    tail: [u8; 7],
    len: Len,
}

macro_rules! lengths {
    ($($name:ident = $value:literal)+) => {
        /// An enum, so that the compiler can use the byte's other values for the tags of
        /// `Option` and of the enums around the text.
        #[derive(Clone, Copy)]
        #[repr(u8)]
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
    L22 = 22 L23 = 23
}

impl InlineText {
    pub(in crate::text) const CAPACITY: usize = 23;

    pub(in crate::text) const EMPTY: Self = Self { head: [0; BLOCK], tail: [0; 7], len: Len::L0 };

    /// Translates a field of at most one block and trims it, if all of it becomes ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::text) fn from_padded(
        kernel: Kernel,
        map: &ByteMap,
        bytes: &[u8],
    ) -> Option<Self> {
        let block = kernel.translate(map, Block::load(bytes), bytes.len());
        let block = block.first(bytes.len());
        let len = Len::new(block.len_without(b' '))?;
        block.is_ascii().then(|| Self { head: block.to_bytes(), tail: [0; 7], len })
    }

    /// Translates all of `bytes`, if they fit and become ASCII.
    #[inline]
    pub(in crate::text) fn from_exact(kernel: Kernel, map: &ByteMap, bytes: &[u8]) -> Option<Self> {
        let len = Len::new(bytes.len())?;
        let translate = |bytes: &[u8]| {
            let block = kernel.translate(map, Block::load(bytes), bytes.len());
            Some(block.first(bytes.len())).filter(|block| block.is_ascii())
        };
        let (head, tail) = bytes.split_at(bytes.len().min(BLOCK));
        Some(Self {
            head: translate(head)?.to_bytes(),
            tail: *translate(tail)?.to_bytes().first_chunk()?,
            len,
        })
    }

    /// Translates the text into `room` and pads it, if it is ASCII and at most one block.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::text) fn write_padded(
        &self,
        kernel: Kernel,
        map: &ByteMap,
        room: &mut [u8],
    ) -> bool {
        let text = Block(u128::from_le_bytes(self.head)).padded(self.len.get());
        self.len.get() <= room.len().min(BLOCK) && super::store_padded(kernel, map, text.0, room)
    }

    /// Appends `text` if it fits.
    #[inline]
    pub(in crate::text) fn try_push(&mut self, text: &str) -> bool {
        let Some(len) = Len::new(self.len.get().saturating_add(text.len())) else {
            return false;
        };
        let free = self.head.iter_mut().chain(&mut self.tail).skip(self.len.get());
        free.zip(text.bytes()).for_each(|(place, byte)| *place = byte);
        self.len = len;
        true
    }

    #[inline]
    pub(in crate::text) fn as_str(&self) -> &str {
        let start = core::ptr::from_ref(self).cast::<u8>();
        // SAFETY: the struct is `repr(C)` with byte-aligned fields, so it starts with the 23
        // initialized bytes of `head` and `tail`, and `len` is at most 23. They are UTF-8: the
        // constructors accept only ASCII, and `try_push` appends only whole strings.
        unsafe {
            core::str::from_utf8_unchecked(core::slice::from_raw_parts(start, self.len.get()))
        }
    }
}
