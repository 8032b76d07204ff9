//! The value of a descriptor or a selector, whatever its type.

use core::fmt;

use super::{Class, Code, Schema};
use crate::digits;
use crate::error::{Error, Hex, Result, error, mismatch};
use crate::text::{Charset, Text};

#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub enum Key<'a> {
    Integer(i128),
    /// Text in a buffer.
    Encoded(Text<'a>),
    /// Text in a value or a schema.
    Decoded(&'a str),
}

impl<'a> Key<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn read(schema: &Schema, bytes: &'a [u8], charset: Charset) -> Result<Self> {
        let schema = schema.underlying();
        if schema.is_text() {
            Text::padded(schema.used(bytes)?, schema.charset(charset)).map(Self::Encoded)
        } else {
            read_integer(schema, bytes, charset).map(Self::Integer)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn text(text: &'a str) -> Self {
        Self::Decoded(text.trim_end_matches([' ', '\0']))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn size(size: usize) -> Self {
        Self::Integer(size.try_into().unwrap_or(i128::MAX))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn integer(self) -> Result<i128> {
        match self {
            Self::Integer(number) => Ok(number),
            _ => Err(mismatch()),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn write(self, schema: &Schema, room: &mut [u8], charset: Charset) -> Result<()> {
        let schema = schema.underlying();
        match self {
            Self::Integer(number) => write_integer(schema, number, room),
            Self::Decoded(text) if schema.is_text() => schema.put_text(text, room, charset),
            _ => Err(mismatch()),
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read_integer(schema: &Schema, bytes: &[u8], charset: Charset) -> Result<i128> {
    match schema.class() {
        Some(Class::Signed) => Ok(signed(bytes)),
        Some(Class::Unsigned | Class::Bool) => Ok(digits::word_of(bytes).into()),
        _ => read_decimal(schema, bytes, charset.is_lossy()),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn signed(bytes: &[u8]) -> i128 {
    let unused = u32::try_from(8_usize.wrapping_sub(bytes.len()).wrapping_mul(8)).unwrap_or(0);
    digits::word_of(bytes).wrapping_shl(unused).cast_signed().wrapping_shr(unused).into()
}

#[inline(never)]
fn read_decimal(schema: &Schema, bytes: &[u8], is_lossy: bool) -> Result<i128> {
    match schema.class() {
        // A slot that nobody has written.
        Some(_) if bytes.iter().all(|&byte| byte == 0) => Ok(0),
        Some(Class::Packed { digits, .. }) => digits::read_packed(bytes, digits),
        Some(Class::Zoned { .. }) => digits::read_zoned(bytes, is_lossy),
        _ => Err(error!(InvalidValue, "{} is not a number", Hex(bytes))),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn write_integer(schema: &Schema, number: i128, room: &mut [u8]) -> Result<()> {
    let bits = u32::try_from(room.len().wrapping_mul(8)).unwrap_or(0);
    let fits = match schema.class() {
        Some(Class::Signed) => matches!(number.wrapping_shr(bits.wrapping_sub(1)), -1..=0),
        Some(Class::Unsigned | Class::Bool) => number.wrapping_shr(bits) == 0,
        _ => return write_decimal(schema, number, room),
    };
    digits::put_last(room, number.to_be_bytes());
    if fits { Ok(()) } else { Err(does_not_fit(number, schema)) }
}

#[inline(never)]
fn write_decimal(schema: &Schema, number: i128, room: &mut [u8]) -> Result<()> {
    match schema.class() {
        Some(Class::Packed { digits, .. }) if digits::fits(number, digits) => {
            digits::write_packed(number, room);
        }
        Some(Class::Zoned { digits, .. }) if digits::fits(number, digits) => {
            digits::write_zoned(number, room);
        }
        _ => return Err(does_not_fit(number, schema)),
    }
    Ok(())
}

#[cold]
fn does_not_fit(number: i128, schema: &Schema) -> Error {
    error!(DoesNotFit, "{number} does not fit {}", schema.type_name())
}

impl From<Code> for Key<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from(code: Code) -> Self {
        match code {
            Code::Integer(number) => Self::Integer(number),
            Code::Text(text) => Self::Decoded(text),
        }
    }
}

impl PartialEq for Key<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn eq(&self, other: &Self) -> bool {
        match (*self, *other) {
            (Self::Integer(a), Self::Integer(b)) => a == b,
            (Self::Encoded(a), Self::Encoded(b)) => a == b,
            (Self::Decoded(a), Self::Decoded(b)) => a == b,
            (Self::Encoded(a), Self::Decoded(b)) | (Self::Decoded(b), Self::Encoded(a)) => a == *b,
            _ => false,
        }
    }
}

impl fmt::Display for Key<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => write!(f, "{number}"),
            Self::Encoded(text) => write!(f, "{text:?}"),
            Self::Decoded(text) => write!(f, "{text:?}"),
        }
    }
}
