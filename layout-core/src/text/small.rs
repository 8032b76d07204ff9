//! A string of one cache line that keeps short text inside itself.

use alloc::boxed::Box;
use alloc::string::String;
use core::mem::ManuallyDrop;

use super::kernels::InlineText;

#[derive(Clone)]
pub(crate) enum SmallText {
    Inline(InlineText),
    Heap(HeapText),
}

/// A boxed string whose drop is one call, with the box in registers.
///
/// That makes dropping a text, or an enum around one, small enough to be inlined even on error
/// paths. Otherwise its address escapes there, and the fast path must build it in memory.
#[derive(Clone)]
pub(crate) struct HeapText(ManuallyDrop<Option<Box<str>>>);

impl From<Box<str>> for HeapText {
    fn from(text: Box<str>) -> Self {
        Self(ManuallyDrop::new(Some(text)))
    }
}

impl Drop for HeapText {
    #[inline]
    fn drop(&mut self) {
        #[inline(never)]
        fn release(_: Option<Box<str>>) {}
        release(self.0.take());
    }
}

impl SmallText {
    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        match self {
            Self::Inline(text) => text.as_str(),
            Self::Heap(text) => text.0.as_deref().unwrap_or_default(),
        }
    }
}

impl Default for SmallText {
    #[inline]
    fn default() -> Self {
        Self::Inline(InlineText::EMPTY)
    }
}

impl From<&str> for SmallText {
    #[inline]
    fn from(text: &str) -> Self {
        InlineText::new(text)
            .map_or_else(|| Self::Heap(Box::<str>::from(text).into()), Self::Inline)
    }
}

impl From<String> for SmallText {
    fn from(text: String) -> Self {
        InlineText::new(&text)
            .map_or_else(|| Self::Heap(text.into_boxed_str().into()), Self::Inline)
    }
}
