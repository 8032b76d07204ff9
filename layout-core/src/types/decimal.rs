//! Packed and zoned decimals.

use core::fmt::{self, Write};
use core::str::FromStr;

use super::{Element, Scalar};
use crate::digits::{MOST_DIGITS, fits, read_packed, read_zoned, write_packed, write_zoned};
use crate::error::{Error, Result, error};
use crate::schema::Class;
use crate::settings::Settings;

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
    let append = |sum: i128, byte: u8| sum.wrapping_mul(10).wrapping_add((byte & 0xF).into());
    let number = whole.bytes().chain(fraction).fold(0, append);
    Ok(if text.starts_with('-') { number.wrapping_neg() } else { number })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn packed<const P: usize>(bytes: &[u8], _: Settings) -> Result<i128> {
    read_packed(bytes, P)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn zoned<const P: usize>(bytes: &[u8], settings: Settings) -> Result<i128> {
    read_zoned(bytes.get(..P).unwrap_or(bytes), settings.charset.is_lossy())
}

macro_rules! decimal {
    ($(#[$doc:meta])+ $name:ident, $word:literal, $size:expr, $read:ident, $write:ident) => {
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

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read(bytes: &[u8], settings: Settings) -> Result<Self> {
                $read::<P>(bytes, settings).map(Self)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write(&self, room: &mut [u8], _: Settings) -> Result<()> {
                $write(self.0, room);
                Ok(())
            }

            fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                print(self.0, S, f)
            }

            #[inline]
            fn integer(&self) -> Option<i128> {
                Some(self.0)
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
    Packed, "PACKED", (P / 2).saturating_add(1), packed, write_packed
}

decimal! {
    /// IBM's ZONED(P, S): an exact decimal with one byte for each digit. In all else like [`Packed`].
    ///
    /// Each byte before the last must be X'F0' to X'F9', or a leading blank, so that text is not read
    /// as a number. A [lossy](crate::Codec::lossy) codec ignores their high halves.
    ///
    /// ```
    /// use ibmi_layout::{Codec, Zoned};
    ///
    /// let number = Zoned::<3, 0>::from_unscaled(-123)?;
    /// assert_eq!(Codec::default().encode(&number)?, [0xF1, 0xF2, 0xD3]);
    /// # Ok::<(), ibmi_layout::Error>(())
    /// ```
    Zoned, "ZONED", P, zoned, write_zoned
}
