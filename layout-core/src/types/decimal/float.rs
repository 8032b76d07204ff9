//! Decimal floating point.

use alloc::format;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::str::FromStr;

use super::exact::Exact;
use super::float_bits::{Float, Format};
use super::text::split_sign;
use super::{Decimal, does_not_fit};
use crate::error::{Error, Result, mismatch};
use crate::schema::Class;
use crate::settings::Settings;
use crate::types::{Element, Scalar};

impl Float {
    /// It gives `None` for a number with more digits than any type has.
    fn parse(text: &str) -> Result<Option<Self>> {
        let (is_negative, unsigned) = split_sign(text);
        let word = unsigned.trim_end_matches(|char: char| char.is_ascii_digit());
        let is_signalling = word.eq_ignore_ascii_case("sNaN");
        if ["Infinity", "Inf"].iter().any(|name| unsigned.eq_ignore_ascii_case(name)) {
            Ok(Some(Self::Infinity { is_negative }))
        } else if is_signalling || word.eq_ignore_ascii_case("NaN") {
            let digits = unsigned.strip_prefix(word).filter(|digits| !digits.is_empty());
            let payload = digits.unwrap_or("0").parse().ok();
            Ok(payload.map(|payload| Self::Nan { is_negative, is_signalling, payload }))
        } else {
            Ok(Exact::parse(text, true)?.map(Self::Finite))
        }
    }

    fn print(self, places: Option<usize>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self, places) {
            (Self::Finite(number), Some(places)) => number.print(places, f),
            (Self::Finite(number), None) => number.print_scientific(f),
            (Self::Infinity { is_negative }, _) => f.pad_integral(!is_negative, "", "Infinity"),
            (Self::Nan { is_negative, is_signalling, payload }, _) => {
                let word = if is_signalling { "sNaN" } else { "NaN" };
                let text = if payload == 0 { word.into() } else { format!("{word}{payload}") };
                f.pad_integral(!is_negative, "", &text)
            }
        }
    }

    /// The kind, the place of the first digit, and the digits from the left, all with the sign.
    fn rank(self) -> [i128; 3] {
        let (is_negative, rank) = match self {
            Self::Finite(number) if number.digits() == 0 => (false, [0; 3]),
            Self::Finite(number) => {
                let place = number.exponent.wrapping_add(number.digits());
                let exponent = place.wrapping_sub(34);
                let digits = number.fitted(34, exponent..=exponent).map_or(0, |full| full.low);
                (number.is_negative, [1, place.into(), digits.cast_signed()])
            }
            Self::Infinity { is_negative } => (is_negative, [2, 0, 0]),
            Self::Nan { is_negative, is_signalling, .. } => {
                (is_negative, [if is_signalling { 3 } else { 4 }, 0, 0])
            }
        };
        if is_negative { rank.map(i128::wrapping_neg) } else { rank }
    }
}

macro_rules! decimal_float {
    ($(#[$doc:meta])+ $name:ident($bits:ty), $word:literal, $format:expr) => {
        $(#[$doc])+
        #[derive(Clone, Copy)]
        pub struct $name($bits);

        impl $name {
            const FORMAT: Format = $format;

            /// The value whose bytes, big-endian, are `bits`.
            #[must_use]
            pub const fn from_bits(bits: $bits) -> Self {
                Self(bits)
            }

            /// The bytes as a number. Unlike `==`, they tell 1.5 from 1.50.
            #[must_use]
            pub const fn to_bits(self) -> $bits {
                self.0
            }

            /// Whether this is neither an infinity nor a NaN.
            #[must_use]
            pub fn is_finite(self) -> bool {
                matches!(self.unpacked(), Float::Finite(_))
            }

            /// Whether this is a NaN, quiet or signalling.
            #[must_use]
            pub fn is_nan(self) -> bool {
                matches!(self.unpacked(), Float::Nan { .. })
            }

            fn unpacked(self) -> Float {
                Self::FORMAT.unpack(self.0.into())
            }

            fn packed(value: Float) -> Option<Self> {
                Self::FORMAT.pack(value)?.try_into().ok().map(Self)
            }
        }

        impl Default for $name {
            fn default() -> Self {
                Self::from_exact(Exact::new(false, 0, 0)).unwrap_or(Self(0))
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.0 == other.0 || self.cmp(other).is_eq()
            }
        }

        impl Eq for $name {}

        impl Ord for $name {
            fn cmp(&self, other: &Self) -> Ordering {
                self.unpacked().rank().cmp(&other.unpacked().rank())
            }
        }

        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl Hash for $name {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.unpacked().rank().hash(state);
            }
        }

        impl Decimal for $name {
            fn to_exact(self) -> Option<Exact> {
                if let Float::Finite(number) = self.unpacked() { Some(number) } else { None }
            }

            fn from_exact(number: Exact) -> Option<Self> {
                Self::packed(Float::Finite(number))
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.unpacked().print(f.precision(), f)
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.unpacked().print(None, f)
            }
        }

        /// Parsing never rounds: a digit that does not fit is an error.
        impl FromStr for $name {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                Float::parse(text)?.and_then(Self::packed).ok_or_else(|| does_not_fit(&text, $word))
            }
        }

        impl Element for $name {}

        impl Scalar for $name {
            const NAME: &'static str = $word;
            const SIZE: usize = size_of::<$bits>();
            const CLASS: Class = Class::DecFloat;

            #[inline]
            fn read(bytes: &[u8], _: Settings) -> Result<Self> {
                Ok(Self(<$bits>::from_be_bytes(*bytes.first_chunk().ok_or_else(mismatch)?)))
            }

            #[inline]
            fn write(&self, room: &mut [u8], _: Settings) -> Result<()> {
                *room.first_chunk_mut().ok_or_else(mismatch)? = self.0.to_be_bytes();
                Ok(())
            }

            fn write_default(room: &mut [u8], settings: Settings) -> Result<()> {
                Self::default().write(room, settings)
            }

            fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(self, f)
            }
        }
    };
}

decimal_float! {
    /// SQL's DECFLOAT(16): IEEE 754's decimal64, in densely packed decimal. All bits are kept.
    ///
    /// It prints and parses with its trailing zeros and the sign of zero: `1.50`, `-0`, `1.5E+30`,
    /// `Infinity`, `NaN` or `sNaN`. It converts, and rounds for `{:.2}`, as
    /// [`Packed`](crate::Packed) does.
    ///
    /// Comparisons go by value, so 1.5 equals 1.50. The order is total: each NaN equals itself, and
    /// lies beyond the infinity of its sign.
    ///
    /// ```
    /// use ibmi_layout::{Codec, DecFloat16};
    ///
    /// let amount: DecFloat16 = Codec::default().decode(&[0xA2, 0x30, 0, 0, 0, 0, 0x03, 0xD0])?;
    /// assert_eq!(amount.to_string(), "-7.50");
    /// assert_eq!(amount, "-7.5".parse()?);
    /// # Ok::<(), ibmi_layout::Error>(())
    /// ```
    DecFloat16(u64), "DECFLOAT(16)", Format { groups: 5, exponent_bits: 8, bias: 398 }
}

decimal_float! {
    /// SQL's DECFLOAT(34): IEEE 754's decimal128. In all else like [`DecFloat16`].
    ///
    /// ```
    /// use ibmi_layout::DecFloat34;
    ///
    /// let amount: DecFloat34 = "123.45".parse()?;
    /// assert_eq!(amount.to_bits(), 0x2207_8000_0000_0000_0000_0000_0000_49C5);
    /// # Ok::<(), ibmi_layout::Error>(())
    /// ```
    DecFloat34(u128), "DECFLOAT(34)", Format { groups: 11, exponent_bits: 12, bias: 6176 }
}
