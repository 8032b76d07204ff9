//! Up to 60 bytes of UTF-8, held in place.

/// Invariant: `len` is at most the capacity, and that many of `bytes` are UTF-8.
///
/// IBM's descriptions have 50 characters, and allocating one takes longer than all else in its
/// record. Stable Rust cannot make the room depend on a field's length and still bound it.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct InlineText {
    bytes: [u8; Self::CAPACITY],
    /// A `char`, whose invalid values serve as the tags of `Option` and of the enums around this.
    len: char,
}

impl InlineText {
    pub(super) const CAPACITY: usize = 60;

    pub(in crate::text) const EMPTY: Self = Self { bytes: [0; Self::CAPACITY], len: '\0' };

    /// # Safety
    ///
    /// The first `len` bytes must be UTF-8.
    #[inline]
    pub(super) unsafe fn from_parts(bytes: [u8; Self::CAPACITY], len: usize) -> Option<Self> {
        let len = u8::try_from(len).ok().filter(|_| len <= Self::CAPACITY)?;
        Some(Self { bytes, len: len.into() })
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
        (&self.bytes, u32::from(self.len).try_into().unwrap_or(0))
    }

    #[inline]
    pub(in crate::text) fn as_str(&self) -> &str {
        let (bytes, len) = self.parts();
        // SAFETY: that is the invariant.
        unsafe { core::str::from_utf8_unchecked(bytes.get_unchecked(..len)) }
    }
}
