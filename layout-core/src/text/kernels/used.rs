//! How much of a field is text.

/// A length, or else all but the trailing padding. One word, so that it travels in a register.
#[derive(Clone, Copy)]
pub(in crate::text) struct Used(usize);

impl Used {
    pub(in crate::text) const UNPADDED: Self = Self(usize::MAX);

    #[inline]
    pub(in crate::text) fn first(len: usize) -> Self {
        Self(len)
    }

    #[inline]
    pub(super) fn len(self) -> Option<usize> {
        Some(self.0).filter(|&len| len != usize::MAX)
    }
}
