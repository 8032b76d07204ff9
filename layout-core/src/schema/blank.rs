//! The blanks that stand for `None`.

use super::{Class, Schema};
use crate::error::Result;
use crate::text::{Charset, Text};

impl Schema {
    /// The charset of a type's blanks: its own for text, names and arrays of them, and else a one-byte one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn blank_charset(&self, charset: Charset) -> Charset {
        let schema = self.innermost();
        let is_text = schema.is_text() || schema.class() == Some(Class::QualifiedName);
        if is_text { schema.charset(charset) } else { charset.one_byte() }
    }

    /// Writes the blanks that stand for `None`. Varying text is empty.
    pub(crate) fn put_blanks(&self, room: &mut [u8], charset: Charset) -> Result<()> {
        let (prefix, room) = room.split_at_mut(self.underlying().prefix().min(room.len()));
        prefix.fill(0);
        self.blank_charset(charset).fill_with_blanks(room)
    }

    /// Whether `blank_is_none` takes these bytes for `None`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_blank(&self, bytes: &[u8], charset: Charset) -> bool {
        let (own, one_byte) = (self.blank_charset(charset), charset.one_byte());
        if self.underlying().is_text()
            && let Ok(text) = self.underlying().used(bytes)
        {
            return Text::is_padding(text, own);
        }
        let is_all = |byte: u8| bytes.iter().fold(0, |bits, other| bits | other ^ byte) == 0;
        let zero = one_byte.byte_of_ascii(b'0');
        let is_zero_or_mark =
            |(byte, letter): (&u8, u8)| *byte == zero || !letter.is_ascii_alphabetic();
        // Zero digits are no date, whereas they are a time and a number.
        let is_no_date = || match self.class() {
            Some(Class::Date | Class::DateTime) => is_all(zero),
            Some(Class::DateText { picture }) => {
                bytes.iter().zip(picture.bytes()).all(is_zero_or_mark)
            }
            _ => false,
        };
        is_all(one_byte.byte_of_ascii(b' '))
            || is_all(0)
            || is_no_date()
            || own.two_byte_blank().is_some_and(|blank| bytes.chunks(2).all(|unit| unit == blank))
    }
}
