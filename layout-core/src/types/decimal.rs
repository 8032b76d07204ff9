//! Packed and zoned decimals.

use core::fmt::{self, Write};
use core::str::FromStr;

use super::scalar::Scalar;
use crate::error::{Error, Hex, error};
use crate::field_type::Element;
use crate::schema::Class;
use crate::{Codec, Result};

/// As many digits as always fit an `i128`.
pub(crate) const MOST_DIGITS: usize = 38;

const PLUS: u8 = 0xF;
const MINUS: u8 = 0xD;

pub(crate) fn fits(number: i128, digits: usize) -> bool {
    let bound = u32::try_from(digits).ok().and_then(|digits| 10_u128.checked_pow(digits));
    bound.is_some_and(|bound| number.unsigned_abs() < bound)
}

/// Folds digits into a number, the first nineteen in one register.
#[inline]
fn signed(mut digits: impl Iterator<Item = u8>, sign: u8) -> Option<i128> {
    let mut valid = true;
    let mut check = |digit: u8| {
        valid &= digit <= 9;
        digit
    };
    let narrow = (&mut digits)
        .take(19)
        .fold(0_u64, |sum, digit| sum.wrapping_mul(10).wrapping_add(check(digit).into()));
    let wide = digits.fold(i128::from(narrow), |sum, digit| {
        sum.wrapping_mul(10).wrapping_add(check(digit).into())
    });
    with_sign(wide, sign).filter(|_| valid)
}

#[inline]
fn with_sign(number: i128, sign: u8) -> Option<i128> {
    (sign > 9).then_some(if matches!(sign, 0xB | MINUS) { number.wrapping_neg() } else { number })
}

/// The number that up to sixteen half bytes spell, if each is a digit.
#[inline]
fn sixteen_digits(bytes: &[u8]) -> Option<u64> {
    let word = bytes.iter().fold(0_u64, |word, &byte| word << 8 | u64::from(byte));
    // A half byte is above 9 if it has the bit for 8, and that for 4 or for 2.
    let are_digits = word & (word << 1 | word << 2) & 0x8888_8888_8888_8888 == 0;
    let join = |word: u64, bits: u32, lower: u64, scale: u64| {
        (word.wrapping_shr(bits) & lower).wrapping_mul(scale).wrapping_add(word & lower)
    };
    let twos = join(word, 4, 0x0F0F_0F0F_0F0F_0F0F, 10);
    let fours = join(twos, 8, 0x00FF_00FF_00FF_00FF, 100);
    let eights = join(fours, 16, 0x0000_FFFF_0000_FFFF, 10_000);
    are_digits.then_some(join(eights, 32, 0xFFFF_FFFF, 100_000_000))
}

#[inline]
pub(crate) fn read_packed(bytes: &[u8], digits: usize) -> Result<i128> {
    let number = bytes.split_last().and_then(|(last, before)| {
        let mut tens = 0_i128;
        for word in before.rchunks(8).rev() {
            tens = tens.wrapping_mul(10_i128.pow(16)).wrapping_add(sixteen_digits(word)?.into());
        }
        let number = tens.wrapping_mul(10).wrapping_add((last >> 4).into());
        // An even number of digits leaves the first half byte unused.
        let overflows = digits.is_multiple_of(2) && bytes.first().is_some_and(|first| *first > 0xF);
        with_sign(number, last & 0xF).filter(|_| last >> 4 <= 9 && !overflows)
    });
    number.ok_or_else(|| invalid(bytes, "packed"))
}

/// The high halves of the bytes before the last are ignored, as IBM's Java client ignores them.
#[inline]
pub(crate) fn read_zoned(bytes: &[u8]) -> Result<i128> {
    let number =
        bytes.last().and_then(|last| signed(bytes.iter().map(|byte| byte & 0xF), last >> 4));
    number.ok_or_else(|| invalid(bytes, "zoned"))
}

#[cold]
fn invalid(bytes: &[u8], form: &str) -> Error {
    let hint = if bytes.iter().all(|&byte| byte == 0x40) { "; it looks like blanks" } else { "" };
    error!(InvalidValue, "{} is not a {form} decimal{hint}", Hex(bytes))
}

/// The digits of a number from the last one on, then zeros.
fn digits_of(number: i128) -> impl FnMut() -> u8 {
    let mut rest = number.unsigned_abs();
    move || {
        let digit;
        (rest, digit) = match u64::try_from(rest) {
            Ok(narrow) => (u128::from(narrow / 10), u128::from(narrow % 10)),
            Err(_) => (rest / 10, rest % 10),
        };
        u8::try_from(digit).unwrap_or(0)
    }
}

fn sign_of(number: i128) -> u8 {
    if number < 0 { MINUS } else { PLUS }
}

#[inline]
pub(crate) fn write_packed(number: i128, room: &mut [u8]) {
    let (mut next, mut sign) = (digits_of(number), Some(sign_of(number)));
    for byte in room.iter_mut().rev() {
        let low = sign.take().unwrap_or_else(&mut next);
        *byte = next() << 4 | low;
    }
}

#[inline]
pub(crate) fn write_zoned(number: i128, room: &mut [u8]) {
    let (mut next, mut sign) = (digits_of(number), Some(sign_of(number)));
    for byte in room.iter_mut().rev() {
        *byte = sign.take().unwrap_or(0xF) << 4 | next();
    }
}

fn print(number: i128, scale: usize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut text = alloc::string::String::new();
    write!(text, "{:0width$}", number.unsigned_abs(), width = scale.saturating_add(1))?;
    if scale > 0 {
        text.insert(text.len().saturating_sub(scale), '.');
    }
    f.pad_integral(number >= 0, "", &text)
}

fn parse(text: &str, digits: usize, scale: usize) -> Result<i128> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let all = || whole.bytes().chain(fraction.bytes());
    if all().next().is_none() || !all().all(|byte| byte.is_ascii_digit()) {
        return Err(error!(InvalidValue, "{text:?} is not a decimal number"));
    }
    let (whole, fraction) = (whole.trim_start_matches('0'), fraction.trim_end_matches('0'));
    if fraction.len() > scale || whole.len() > digits.saturating_sub(scale) {
        return Err(error!(
            DoesNotFit,
            "{text} does not fit {digits} digits with {scale} after the point"
        ));
    }
    let fraction = fraction.bytes().chain(core::iter::repeat(b'0')).take(scale);
    let sign = if text.starts_with('-') { MINUS } else { PLUS };
    signed(whole.bytes().chain(fraction).map(|byte| byte & 0xF), sign)
        .ok_or_else(crate::error::mismatch)
}

macro_rules! decimal {
    ($(#[$doc:meta])+ $name:ident, $word:literal, $size:expr, $read:expr, $write:ident) => {
        $(#[$doc])+
        #[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name<const P: usize, const S: usize>(i128);

        impl<const P: usize, const S: usize> $name<P, S> {
            const DIGITS: usize = {
                assert!(P >= 1 && P <= MOST_DIGITS, "a decimal has 1 to 38 digits");
                assert!(S <= P, "a decimal cannot have more digits after the point than in all");
                P
            };

            /// The decimal whose digits, without the point, are `unscaled`.
            ///
            /// # Errors
            ///
            /// [`DoesNotFit`](crate::ErrorKind::DoesNotFit) if that has more than `P` digits.
            pub fn from_unscaled(unscaled: i128) -> Result<Self> {
                if fits(unscaled, Self::DIGITS) {
                    Ok(Self(unscaled))
                } else {
                    Err(error!(DoesNotFit, "{unscaled} has more than {P} digits"))
                }
            }

            /// The digits without the point: 12345 for 123.45.
            #[must_use]
            pub fn unscaled(self) -> i128 {
                self.0
            }
        }

        impl<const P: usize, const S: usize> fmt::Display for $name<P, S> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                print(self.0, S, f)
            }
        }

        impl<const P: usize, const S: usize> fmt::Debug for $name<P, S> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                print(self.0, S, f)
            }
        }

        /// Parsing never rounds: a digit that does not fit is an error.
        impl<const P: usize, const S: usize> FromStr for $name<P, S> {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                parse(text, Self::DIGITS, S).map(Self)
            }
        }

        impl<const P: usize, const S: usize> Element for $name<P, S> {}

        impl<const P: usize, const S: usize> Scalar for $name<P, S> {
            const NAME: &'static str = $word;
            const SIZE: usize = $size;
            const CLASS: Class = Class::$name { digits: Self::DIGITS, scale: S };

            #[inline]
            fn read(bytes: &[u8], _: &Codec) -> Result<Self> {
                $read(bytes).map(Self)
            }

            #[inline]
            fn write(&self, room: &mut [u8], _: &Codec) -> Result<()> {
                $write(self.0, room);
                Ok(())
            }

            fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                print(self.0, S, f)
            }
        }
    };
}

decimal! {
    /// IBM's PACKED(P, S): an exact decimal of `P` digits, `S` of them after the point.
    ///
    /// `P` is at most 38. Signs B and D are negative and A, C, E and F positive; F and D are written.
    ///
    /// ```
    /// use ibmi_layout::{Codec, Packed};
    ///
    /// let price: Packed<5, 2> = Codec::default().decode(&[0x12, 0x34, 0x5D])?;
    /// assert_eq!(price.to_string(), "-123.45");
    /// assert_eq!(price, "-123.45".parse()?);
    /// # Ok::<(), ibmi_layout::Error>(())
    /// ```
    Packed, "PACKED", (P / 2).saturating_add(1), |bytes| read_packed(bytes, P), write_packed
}

decimal! {
    /// IBM's ZONED(P, S): an exact decimal with one byte for each digit. In all else like [`Packed`].
    ///
    /// ```
    /// use ibmi_layout::{Codec, Zoned};
    ///
    /// let number = Zoned::<3, 0>::from_unscaled(-123)?;
    /// assert_eq!(Codec::default().encode(&number)?, [0xF1, 0xF2, 0xD3]);
    /// # Ok::<(), ibmi_layout::Error>(())
    /// ```
    Zoned, "ZONED", P, read_zoned, write_zoned
}
