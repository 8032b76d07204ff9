//! The forms of text that has a constant size.

use super::{Form, Role, Schema};
use crate::digits;
use crate::error::{Error, Result, error, mismatch};
use crate::text::Charset;

#[derive(Clone, Copy, Debug)]
pub(crate) struct TextForm {
    pub(crate) width: Width,
    /// The bytes before the text that say how much of it is used. Padded text has none.
    pub(crate) prefix: usize,
}

/// What the declared length of text counts.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Width {
    Byte,
    Ucs2,
    Graphic,
}

impl Width {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn bytes(self) -> usize {
        if let Self::Byte = self { 1 } else { 2 }
    }
}

impl Schema {
    pub(crate) const fn text(name: &'static str, len: usize, form: TextForm) -> Self {
        let size = len.saturating_mul(form.width.bytes()).saturating_add(form.prefix);
        Self::leaf(name, size, Form::Text(form))
    }

    /// The bytes of the length that varying text has before it. Any other type has none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn prefix(&self) -> usize {
        if let Form::Text(form) = self.form { form.prefix } else { 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn width(&self) -> Width {
        if let Form::Text(form) = self.form { form.width } else { Width::Byte }
    }

    /// The underlying type, or that of an array's innermost elements.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn innermost(&self) -> &Self {
        let mut schema = self.underlying();
        while let Form::Array { element, .. } = schema.form {
            schema = element.underlying();
        }
        schema
    }

    /// The charset of text that has this schema.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn charset(&self, charset: Charset) -> Charset {
        match self.width() {
            Width::Byte => charset,
            Width::Ucs2 => charset.two_byte(),
            Width::Graphic => charset.two_byte_or_utf16(),
        }
    }

    /// The part of a field's bytes that its prefix says is text, or all if it has no prefix.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn used<'a>(&self, bytes: &'a [u8]) -> Result<&'a [u8]> {
        if self.prefix() == 0 {
            return Ok(bytes);
        }
        let (prefix, room) = bytes.split_at_checked(self.prefix()).ok_or_else(mismatch)?;
        let stated = usize::try_from(digits::word_of(prefix)).unwrap_or(usize::MAX);
        let unit = self.width().bytes();
        let capacity = room.len().checked_div(unit).unwrap_or(0);
        room.get(..stated.saturating_mul(unit))
            .ok_or_else(move || over_capacity(Role::Length, stated, capacity))
    }

    /// Fills a field with its text and blanks, after the text's length if it has a prefix.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn put_text(&self, text: &str, room: &mut [u8], charset: Charset) -> Result<()> {
        let (prefix, room) = room.split_at_mut_checked(self.prefix()).ok_or_else(mismatch)?;
        let len = self.charset(charset).encode_padded(text, room)?;
        let units = len.checked_div(self.width().bytes()).unwrap_or(0);
        digits::put_last(prefix, units.to_be_bytes());
        Ok(())
    }
}

/// The error for a count or a length in the buffer that is more than its field has room for.
#[cold]
#[inline(never)]
pub(crate) fn over_capacity(role: Role, stated: usize, capacity: usize) -> Error {
    let role = if role == Role::Count { role } else { Role::Length };
    let hint = if let 0x4040 | 0x4040_4040 = stated { ", and looks like blanks" } else { "" };
    error!(InvalidDescriptor, "{role} {stated} exceeds the capacity of {capacity}{hint}")
}
