//! A string of four words that keeps short text inside itself.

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

/// Collects characters on the stack, and moves to the heap only when they no longer fit.
#[derive(Default)]
pub(super) struct SmallTextBuilder {
    short: [u8; InlineText::CAPACITY + 4],
    len: usize,
    long: String,
}

impl SmallTextBuilder {
    #[inline]
    pub(super) fn push(&mut self, char: char) {
        match self.short.get_mut(self.len..).and_then(<[u8]>::first_chunk_mut::<4>) {
            Some(room) => self.len = self.len.wrapping_add(char.encode_utf8(room).len()),
            None => self.long.push(char),
        }
    }

    pub(super) fn finish(mut self) -> SmallText {
        let short = self.short.get(..self.len).and_then(|short| core::str::from_utf8(short).ok());
        if self.long.is_empty() {
            return short.unwrap_or_default().into();
        }
        self.long.insert_str(0, short.unwrap_or_default());
        SmallText::Heap(self.long.into_boxed_str().into())
    }
}
