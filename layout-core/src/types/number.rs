//! Big-endian integers and floats, flags, and the empty payload.

use core::fmt;

use super::{Element, Scalar};
use crate::error::{Hex, Result, error, mismatch};
use crate::schema::Class;
use crate::settings::Settings;

macro_rules! numbers {
    ($name:literal, $class:ident, $integer:expr; $($number:ty),+) => {$(
        impl Scalar for $number {
            const NAME: &'static str = $name;
            const SIZE: usize = size_of::<Self>();
            const CLASS: Class = Class::$class;

            #[inline]
            fn read(bytes: &[u8], _: Settings) -> Result<Self> {
                Ok(Self::from_be_bytes(*bytes.first_chunk().ok_or_else(mismatch)?))
            }

            #[inline]
            fn write(&self, room: &mut [u8], _: Settings) -> Result<()> {
                *room.first_chunk_mut().ok_or_else(mismatch)? = self.to_be_bytes();
                Ok(())
            }

            fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{self:?}")
            }

            #[inline]
            fn integer(&self) -> Option<i128> {
                $integer(*self)
            }
        }
    )+};
}

#[inline]
#[expect(clippy::unnecessary_wraps, reason = "a float gives `None`")]
fn whole(number: impl Into<i128>) -> Option<i128> {
    Some(number.into())
}

numbers!("BINARY", Signed, whole; i8, i16, i32, i64);
numbers!("BINARY", Unsigned, whole; u8, u16, u32, u64);
numbers!("FLOAT", Float, |_| None; f32, f64);

macro_rules! elements {
    ($($element:ty),+) => {$(impl Element for $element {})+};
}

elements!(i8, i16, i32, i64, u16, u32, u64, f32, f64, bool, ());

impl Scalar for bool {
    const NAME: &'static str = "BIT";
    const SIZE: usize = 1;
    const CLASS: Class = Class::Bool;

    #[inline]
    fn read(bytes: &[u8], _: Settings) -> Result<Self> {
        match bytes {
            [0] => Ok(false),
            [1] => Ok(true),
            _ => Err(error!(InvalidValue, "{} is neither 0 nor 1", Hex(bytes))),
        }
    }

    #[inline]
    fn write(&self, room: &mut [u8], _: Settings) -> Result<()> {
        room.fill((*self).into());
        Ok(())
    }

    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }

    #[inline]
    fn integer(&self) -> Option<i128> {
        whole(*self)
    }
}

impl Scalar for () {
    const NAME: &'static str = "NOTHING";
    const SIZE: usize = 0;
    const CLASS: Class = Class::Custom;

    fn read(_: &[u8], _: Settings) -> Result<Self> {
        Ok(())
    }

    fn write(&self, _: &mut [u8], _: Settings) -> Result<()> {
        Ok(())
    }

    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("()")
    }
}
