//! Packed and zoned decimals.

use core::cmp::Ordering;
use core::fmt;
use core::str::FromStr;

use super::Decimal;
use super::exact::Exact;
use crate::digits::{self, MOST_DIGITS, NARROW_DIGITS, Wide, fits};
use crate::error::{Error, Result, error};
use crate::schema::Class;
use crate::settings::Settings;
use crate::types::{Element, Scalar};

/// A number of `P` digits, as the narrowest integers that hold it, and then zeros.
///
/// An array of `P` is the only size that can depend on `P` without a bound on all generic code.
/// Up to 16 digits, it has the size and the alignment of an `i128`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(align(16))]
struct Unscaled<const P: usize>([u8; P]);

impl<const P: usize> Unscaled<P> {
    /// The bytes of the last 38 digits.
    const LOW: usize = match P {
        ..2 => P,
        2..4 => 2,
        4..8 => 4,
        8..19 => 8,
        _ => 16,
    };

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(number: Wide) -> Self {
        let mut bytes = [0; P];
        let (low, rest) = bytes.split_at_mut(Self::LOW);
        low.copy_from_slice(number.low.to_le_bytes().split_at(Self::LOW).0);
        if let Some(high) = rest.first_chunk_mut().filter(|_| P > NARROW_DIGITS) {
            *high = number.high.to_le_bytes();
        }
        Self(bytes)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn get(&self) -> Wide {
        let (low, rest) = self.0.split_at(Self::LOW);
        let high = rest.first_chunk().filter(|_| P > NARROW_DIGITS);
        Wide { high: high.map_or(0, |high| i128::from_le_bytes(*high)), low: signed(low) }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn signed(bytes: &[u8]) -> i128 {
    match *bytes {
        [a] => a.cast_signed().into(),
        [a, b] => i16::from_le_bytes([a, b]).into(),
        [a, b, c, d] => i32::from_le_bytes([a, b, c, d]).into(),
        _ if let Ok(bytes) = bytes.try_into() => i64::from_le_bytes(bytes).into(),
        _ => bytes.try_into().map_or(0, i128::from_le_bytes),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_packed<const P: usize>(bytes: &[u8], _: Settings) -> Result<Wide> {
    if const { P > NARROW_DIGITS } {
        Wide::read_packed(bytes, P)
    } else {
        digits::read_packed(bytes, P).map(Wide::narrow)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_zoned<const P: usize>(bytes: &[u8], settings: Settings) -> Result<Wide> {
    let (bytes, is_lossy) = (bytes.get(..P).unwrap_or(bytes), settings.charset.is_lossy());
    if const { P > NARROW_DIGITS } {
        Wide::read_zoned(bytes, is_lossy)
    } else {
        digits::read_zoned(bytes, is_lossy).map(Wide::narrow)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_packed<const P: usize>(number: Wide, room: &mut [u8]) {
    if const { P > NARROW_DIGITS } {
        number.write_packed(room);
    } else {
        digits::write_packed(number.low, room);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_zoned<const P: usize>(number: Wide, room: &mut [u8]) {
    if const { P > NARROW_DIGITS } {
        number.write_zoned(room);
    } else {
        digits::write_zoned(number.low, room);
    }
}

macro_rules! decimal {
    ($(#[$doc:meta])+ $name:ident, $word:literal, $size:expr, $read:ident, $write:ident) => {
        $(#[$doc])+
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        pub struct $name<const P: usize, const S: usize>(Unscaled<P>);

        impl<const P: usize, const S: usize> $name<P, S> {
            const DIGITS: usize = {
                assert!(P >= 1 && P <= MOST_DIGITS, "a decimal has 1 to 63 digits");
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
                    Ok(Self(Unscaled::new(unscaled.into())))
                } else {
                    Err(error!(DoesNotFit, "{unscaled} has more than {P} digits"))
                }
            }

            /// The digits without the point: 12345 for 123.45.
            ///
            /// With a `P` above 38 this does not compile: call [`Self::checked_unscaled`].
            #[must_use]
            pub fn unscaled(self) -> i128 {
                const {
                    assert!(P <= NARROW_DIGITS, "over 38 digits exceed an `i128`: call `checked_unscaled`");
                }
                self.0.get().low
            }

            /// The digits without the point, if they fit an `i128`.
            #[must_use]
            pub fn checked_unscaled(self) -> Option<i128> {
                self.0.get().to_i128()
            }
        }

        impl<const P: usize, const S: usize> Default for $name<P, S> {
            fn default() -> Self {
                Self(Unscaled([0; P]))
            }
        }

        impl<const P: usize, const S: usize> Ord for $name<P, S> {
            fn cmp(&self, other: &Self) -> Ordering {
                self.0.get().cmp(&other.0.get())
            }
        }

        impl<const P: usize, const S: usize> PartialOrd for $name<P, S> {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl<const P: usize, const S: usize> Decimal for $name<P, S> {
            fn to_exact(self) -> Option<Exact> {
                Some(Exact::scaled(self.0.get(), S))
            }

            fn from_exact(number: Exact) -> Option<Self> {
                number.unscaled(Self::DIGITS, S).map(Unscaled::new).map(Self)
            }
        }

        impl<const P: usize, const S: usize> fmt::Display for $name<P, S> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                Exact::scaled(self.0.get(), S).print(f.precision().unwrap_or(S), f)
            }
        }

        impl<const P: usize, const S: usize> fmt::Debug for $name<P, S> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                Exact::scaled(self.0.get(), S).print(S, f)
            }
        }

        /// Parsing never rounds: a digit that does not fit is an error.
        impl<const P: usize, const S: usize> FromStr for $name<P, S> {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                Self::fitted(Exact::parse(text, false)?, &text)
            }
        }

        impl<const P: usize, const S: usize> Element for $name<P, S> {}

        impl<const P: usize, const S: usize> Scalar for $name<P, S> {
            const NAME: &'static str = $word;
            const SIZE: usize = $size;
            const CLASS: Class = Class::$name { digits: Self::DIGITS, scale: S };

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read(bytes: &[u8], settings: Settings) -> Result<Self> {
                Ok(Self(Unscaled::new($read::<P>(bytes, settings)?)))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write(&self, room: &mut [u8], _: Settings) -> Result<()> {
                $write::<P>(self.0.get(), room);
                Ok(())
            }

            fn write_default(room: &mut [u8], settings: Settings) -> Result<()> {
                Self::default().write(room, settings)
            }

            fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(self, f)
            }

            #[inline]
            fn integer(&self) -> Option<i128> {
                self.checked_unscaled()
            }
        }
    };
}

decimal! {
    /// IBM's PACKED(P, S): an exact decimal of `P` digits, `S` of them after the point.
    ///
    /// `P` is at most 63. Signs B and D are negative and A, C, E and F positive; F and D are written.
    ///
    /// It converts to and from integers, `f64` and, with that feature, `rust_decimal::Decimal` by
    /// `TryFrom`, which fails where a digit would be lost. Only a precision such as `{:.1}` rounds,
    /// half away from zero.
    ///
    /// ```
    /// use ibmi_layout::{Codec, Packed};
    ///
    /// let price: Packed<5, 2> = Codec::default().decode(&[0x12, 0x34, 0x5D])?;
    /// assert_eq!(price.to_string(), "-123.45");
    /// assert_eq!(price, "-123.45".parse()?);
    /// assert_eq!(format!("{price:8.1}"), "  -123.5");
    /// assert_eq!(f64::try_from(price)?, -123.45);
    /// assert!(i32::try_from(price).is_err());
    /// # Ok::<(), ibmi_layout::Error>(())
    /// ```
    Packed, "PACKED", (P / 2).saturating_add(1), read_packed, write_packed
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
    Zoned, "ZONED", P, read_zoned, write_zoned
}
