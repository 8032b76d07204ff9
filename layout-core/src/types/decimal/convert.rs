//! Conversions between decimals, integers, floats and `rust_decimal`.

use alloc::string::ToString;
use core::str::FromStr;

use super::exact::Exact;
use super::scaled::Binary;
use super::{DecFloat16, DecFloat34, Decimal, Packed, Scaled, Zoned, does_not_fit};
use crate::error::{Error, Result};

fn from_integer<D: Decimal>(integer: i128) -> Result<D> {
    D::fitted(Some(Exact::new(integer < 0, integer.unsigned_abs(), 0)), &integer)
}

fn to_integer<D: Decimal, I: TryFrom<i128> + TryFrom<u128>>(value: D, name: &str) -> Result<I> {
    value.to_exact().and_then(Exact::whole).ok_or_else(|| does_not_fit(&value, name))
}

/// A float stands for the shortest decimal that rounds to it, which is what it prints as.
fn from_float<D: Decimal + FromStr>(float: f64) -> Result<D> {
    float.to_string().parse().or_else(|_| D::fitted(None, &format_args!("{float:?}")))
}

/// The standard library's parser rounds correctly. It refuses only the rarer kinds of NaN.
fn nearest_float(value: impl Decimal) -> f64 {
    value.to_string().parse().unwrap_or(f64::NAN)
}

fn to_float<D: Decimal + FromStr + PartialEq>(value: D) -> Result<f64> {
    let float = nearest_float(value);
    let is_same = float.is_nan() || from_float(float).is_ok_and(|back: D| back == value);
    if is_same { Ok(float) } else { Err(does_not_fit(&value, "f64")) }
}

#[cfg(feature = "rust_decimal")]
fn to_rust_decimal(number: Exact) -> Option<rust_decimal::Decimal> {
    // Its 96 bits hold every number of 28 digits, and some of 29.
    [29, 28].into_iter().find_map(|digits| {
        let fitted = number.fitted(digits, -28..=0)?;
        let scale = fitted.exponent.unsigned_abs().try_into().ok()?;
        let mantissa = Exact { exponent: 0, ..fitted }.whole()?;
        rust_decimal::Decimal::try_from_i128_with_scale(mantissa, scale).ok()
    })
}

#[cfg(feature = "rust_decimal")]
fn from_rust_decimal(value: rust_decimal::Decimal) -> Exact {
    let exponent = i64::from(value.scale()).wrapping_neg();
    Exact::new(value.is_sign_negative(), value.mantissa().unsigned_abs(), exponent)
}

macro_rules! try_from {
    ($(#[$attribute:meta])* [$($generics:tt)*] $from:ty => $to:ty, |$value:ident| $body:expr) => {
        $(#[$attribute])*
        impl<$($generics)*> TryFrom<$from> for $to {
            type Error = Error;

            #[inline]
            fn try_from($value: $from) -> Result<Self> {
                $body
            }
        }
    };
}

macro_rules! integers {
    ($generics:tt $decimal:ty: $($integer:ty),+) => {$(
        try_from!($generics $integer => $decimal, |value| from_integer(value.into()));
        try_from!($generics $decimal => $integer, |value| to_integer(value, stringify!($integer)));
    )+};
}

macro_rules! conversions {
    ($([$($generics:tt)*] $decimal:ty),+) => {$(
        impl<$($generics)*> $decimal {
            /// The same value as another of this crate's decimal types.
            ///
            /// # Errors
            ///
            /// [`DoesNotFit`](crate::ErrorKind::DoesNotFit) if a digit would be lost, or the value
            /// is not finite.
            pub fn convert<D: Decimal>(self) -> Result<D> {
                D::fitted(self.to_exact(), &self)
            }

            /// The nearest `f64`. `f64::try_from` instead fails unless that prints as this value.
            #[must_use]
            pub fn to_f64_lossy(self) -> f64 {
                nearest_float(self)
            }
        }

        integers!([$($generics)*] $decimal: i8, i16, i32, i64, i128, u8, u16, u32, u64);
        try_from!([$($generics)*] u128 => $decimal, |value| Self::fitted(Some(Exact::new(false, value, 0)), &value));
        try_from!([$($generics)*] $decimal => u128, |value| to_integer(value, "u128"));
        try_from!([$($generics)*] usize => $decimal, |value| from_integer(value.try_into().unwrap_or(i128::MAX)));
        try_from!([$($generics)*] $decimal => usize, |value| to_integer(value, "usize"));
        try_from! {
            /// Takes the float as it prints, so 0.1 fits one decimal place and 0.1 + 0.2 does not.
            /// To round, parse `format!("{float:.2}")`.
            [$($generics)*] f64 => $decimal, |value| from_float(value)
        }
        try_from! {
            /// Fails unless the float converts back to this value.
            [$($generics)*] $decimal => f64, |value| to_float(value)
        }
        try_from! {
            #[cfg(feature = "rust_decimal")]
            [$($generics)*] rust_decimal::Decimal => $decimal,
            |value| Self::fitted(Some(from_rust_decimal(value)), &value)
        }
        try_from! {
            #[cfg(feature = "rust_decimal")]
            [$($generics)*] $decimal => rust_decimal::Decimal,
            |value| value.to_exact().and_then(to_rust_decimal).ok_or_else(|| does_not_fit(&value, "rust_decimal::Decimal"))
        }
    )+};
}

conversions! {
    [const P: usize, const S: usize] Packed<P, S>,
    [const P: usize, const S: usize] Zoned<P, S>,
    [I: Binary, const S: usize] Scaled<I, S>,
    [] DecFloat16,
    [] DecFloat34
}
