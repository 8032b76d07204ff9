//! Binary numbers with decimal places.

use core::fmt;
use core::str::FromStr;

use super::Decimal;
use super::exact::Exact;
use crate::digits::{NARROW_DIGITS, Wide};
use crate::error::{Error, Result};
use crate::schema::Class;
use crate::settings::Settings;
use crate::types::{Element, Scalar};

/// An integer type of up to eight bytes.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold a binary number with decimal places",
    note = "write `i16` for up to 4 digits, `i32` for up to 9, or `i64` for up to 18"
)]
pub trait Binary: Scalar + Copy + Ord + Into<i128> + TryFrom<i128> {}

macro_rules! binary {
    ($($integer:ty),+) => {$(impl Binary for $integer {})+};
}

binary!(i8, i16, i32, i64, u8, u16, u32, u64);

/// The integer `I` with `S` implied decimal places: DDS's `9B 2`, or RPG's `BINDEC(9:2)`, is
/// `Scaled<i32, 2>`.
///
/// Up to 4 digits take an `i16`, up to 9 an `i32`, and up to 18 an `i64`. The range is the
/// integer's, because a file may hold more digits than it declares. It prints, parses and converts
/// as [`Packed`](crate::Packed) does.
///
/// ```
/// use ibmi_layout::{Codec, Scaled};
///
/// let rate: Scaled<i16, 2> = Codec::default().decode(&[0xFB, 0x2E])?;
/// assert_eq!((rate.to_string().as_str(), rate.unscaled()), ("-12.34", -1234));
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Scaled<I, const S: usize>(I);

impl<I: Binary, const S: usize> Scaled<I, S> {
    /// The number whose digits, without the point, are `unscaled`.
    #[must_use]
    pub const fn from_unscaled(unscaled: I) -> Self {
        Self(unscaled)
    }

    /// The digits without the point: 12345 for 123.45.
    #[must_use]
    pub const fn unscaled(self) -> I {
        self.0
    }

    fn exact(self) -> Exact {
        Exact::scaled(Wide::narrow(self.0.into()), S)
    }
}

impl<I: Binary, const S: usize> Decimal for Scaled<I, S> {
    fn to_exact(self) -> Option<Exact> {
        Some(self.exact())
    }

    fn from_exact(number: Exact) -> Option<Self> {
        number.unscaled(NARROW_DIGITS, S)?.low.try_into().ok().map(Self)
    }
}

impl<I: Binary, const S: usize> fmt::Display for Scaled<I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.exact().print(f.precision().unwrap_or(S), f)
    }
}

impl<I: Binary, const S: usize> fmt::Debug for Scaled<I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.exact().print(S, f)
    }
}

/// Parsing never rounds: a digit that does not fit is an error.
impl<I: Binary, const S: usize> FromStr for Scaled<I, S> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::fitted(Exact::parse(text, false)?, &text)
    }
}

impl<I: Binary, const S: usize> Element for Scaled<I, S> {}

impl<I: Binary, const S: usize> Scalar for Scaled<I, S> {
    const NAME: &'static str = I::NAME;
    const SIZE: usize = I::SIZE;
    const CLASS: Class = Class::Scaled { integer: &I::CLASS, scale: S };

    #[inline]
    fn read(bytes: &[u8], settings: Settings) -> Result<Self> {
        I::read(bytes, settings).map(Self)
    }

    #[inline]
    fn write(&self, room: &mut [u8], settings: Settings) -> Result<()> {
        self.0.write(room, settings)
    }

    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
