//! A string of three words that keeps short text inside itself.

use alloc::boxed::Box;
use alloc::string::String;

use super::kernels::InlineText;

#[derive(Clone)]
pub(crate) enum SmallText {
    Inline(InlineText),
    Heap(Box<str>),
}

impl SmallText {
    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        match self {
            Self::Inline(text) => text.as_str(),
            Self::Heap(text) => text,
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
        let mut inline = InlineText::EMPTY;
        if inline.try_push(text) { Self::Inline(inline) } else { Self::Heap(text.into()) }
    }
}

/// Collects characters, and moves to the heap only when they no longer fit.
pub(super) enum SmallTextBuilder {
    Inline(InlineText),
    Heap(String),
}

impl Default for SmallTextBuilder {
    fn default() -> Self {
        Self::Inline(InlineText::EMPTY)
    }
}

impl SmallTextBuilder {
    #[inline]
    pub(super) fn push(&mut self, char: char) {
        match self {
            Self::Inline(text) => {
                if !text.try_push(char.encode_utf8(&mut [0; 4])) {
                    let mut longer = String::with_capacity(64);
                    longer.push_str(text.as_str());
                    longer.push(char);
                    *self = Self::Heap(longer);
                }
            }
            Self::Heap(text) => text.push(char),
        }
    }

    pub(super) fn finish(self) -> SmallText {
        match self {
            Self::Inline(text) => SmallText::Inline(text),
            Self::Heap(text) => SmallText::Heap(text.into_boxed_str()),
        }
    }
}
