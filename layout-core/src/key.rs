//! The value of a descriptor or a selector, whatever its type.

use core::fmt;

use crate::error::{Hex, error, mismatch};
use crate::schema::{Class, Code, Form, Schema};
use crate::text::Text;
use crate::types::decimal;
use crate::{Codec, Result};

#[derive(Clone, Copy, Debug)]
pub enum Key<'a> {
    Integer(i128),
    /// Text in a buffer.
    Encoded(Text<'a>),
    /// Text in a value or a schema.
    Decoded(&'a str),
}

impl<'a> Key<'a> {
    pub(crate) fn read(schema: &Schema, bytes: &'a [u8], codec: &Codec) -> Result<Self> {
        let schema = schema.underlying();
        if schema.is_text() {
            let charset = codec.charset_for(schema);
            Text::new(charset.trim(bytes), charset).map(Self::Encoded)
        } else {
            read_integer(schema, bytes).map(Self::Integer)
        }
    }

    pub(crate) fn text(text: &'a str) -> Self {
        Self::Decoded(text.trim_end_matches([' ', '\0']))
    }

    pub(crate) fn integer(self) -> Result<i128> {
        match self {
            Self::Integer(number) => Ok(number),
            _ => Err(mismatch()),
        }
    }

    pub(crate) fn write(&self, schema: &Schema, room: &mut [u8], codec: &Codec) -> Result<()> {
        let schema = schema.underlying();
        match *self {
            Self::Integer(number) => write_integer(schema, number, room),
            Self::Decoded(text) if schema.is_text() => {
                codec.charset_for(schema).encode_padded(text, room)
            }
            _ => Err(mismatch()),
        }
    }
}

#[inline]
pub(crate) fn read_integer(schema: &Schema, bytes: &[u8]) -> Result<i128> {
    match (schema.class(), bytes.try_into()) {
        (Some(Class::Signed), Ok(word)) => Ok(i32::from_be_bytes(word).into()),
        _ => read_rare_integer(schema.underlying(), bytes),
    }
}

fn read_rare_integer(schema: &Schema, bytes: &[u8]) -> Result<i128> {
    let append = |number: i128, byte: &u8| number.wrapping_shl(8) | i128::from(*byte);
    match schema.class() {
        Some(Class::Signed) if matches!(bytes, [0x80..=0xFF, ..]) => {
            Ok(bytes.iter().fold(-1, append))
        }
        Some(Class::Signed | Class::Unsigned | Class::Bool) => Ok(bytes.iter().fold(0, append)),
        // A decimal slot that nobody has written, as that of an empty list.
        Some(_) if bytes.iter().all(|&byte| byte == 0) => Ok(0),
        Some(Class::Packed { digits, .. }) => decimal::read_packed(bytes, digits),
        Some(Class::Zoned { .. }) => decimal::read_zoned(bytes),
        _ => Err(error!(InvalidValue, "{} is not a number", Hex(bytes))),
    }
}

pub(crate) fn write_integer(schema: &Schema, number: i128, room: &mut [u8]) -> Result<()> {
    match schema.class() {
        Some(Class::Packed { digits, .. }) if decimal::fits(number, digits) => {
            decimal::write_packed(number, room);
            return Ok(());
        }
        Some(Class::Zoned { digits, .. }) if decimal::fits(number, digits) => {
            decimal::write_zoned(number, room);
            return Ok(());
        }
        Some(Class::Signed | Class::Unsigned | Class::Bool) => {
            let bytes = number.to_be_bytes().into_iter().rev();
            room.iter_mut().rev().zip(bytes).for_each(|(place, byte)| *place = byte);
            if read_integer(schema, room)? == number {
                return Ok(());
            }
        }
        _ => {}
    }
    Err(error!(DoesNotFit, "{number} does not fit {}", schema.type_name()))
}

impl Codec {
    /// The charset of text that has this schema.
    #[inline]
    pub(crate) fn charset_for(&self, schema: &Schema) -> crate::text::Charset {
        match schema.form {
            Form::Text(form) if form.two_byte => self.charset.two_byte(),
            _ => self.charset,
        }
    }
}

impl From<Code> for Key<'_> {
    #[inline]
    fn from(code: Code) -> Self {
        match code {
            Code::Integer(number) => Self::Integer(number),
            Code::Text(text) => Self::Decoded(text),
        }
    }
}

impl PartialEq for Key<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (*self, *other) {
            (Self::Integer(a), Self::Integer(b)) => a == b,
            (Self::Encoded(a), Self::Encoded(b)) => a == b,
            (Self::Decoded(a), Self::Decoded(b)) => a == b,
            (Self::Encoded(a), Self::Decoded(b)) | (Self::Decoded(b), Self::Encoded(a)) => a == b,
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
