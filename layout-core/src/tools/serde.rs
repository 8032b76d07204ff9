//! `Serialize` and `Deserialize` for the field types, in the forms that the command prints.
//!
//! Text is a string. Decimals are strings too, which keeps them exact. Dates and times are
//! ISO 8601, and a [`QualifiedName`](crate::QualifiedName) is a map of `name` and `library`.
//! Opaque bytes are plain `Vec<u8>` and `[u8; N]`, so they need [`hex`].

use core::fmt::{self, Display};
use core::marker::PhantomData;
use core::str::FromStr;

use ::serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::date_format::{DateFormat, TimeFormat};
use crate::types::{Binary, DateNumber, LengthPrefix};
use crate::{Char, Cyymmdd, Cyymmddhhmmss, Dts, Hhmmss, Packed, Text, Ucs2, Zoned};
use crate::{Date, DecFloat16, DecFloat34, NumericDate, Scaled, Time, Timestamp};
use crate::{Graphic, VarChar, VarGraphic};

/// Bytes as hex text: `#[serde(with = "ibmi_layout::serde::hex")]` on a `Vec<u8>` or a `[u8; N]`.
///
/// ```
/// #[derive(serde::Serialize, serde::Deserialize)]
/// struct Job {
///     #[serde(with = "ibmi_layout::serde::hex")]
///     id: [u8; 2],
/// }
///
/// assert_eq!(serde_json::to_string(&Job { id: [0xC1, 7] })?, r#"{"id":"C107"}"#);
/// # Ok::<(), serde_json::Error>(())
/// ```
pub mod hex {
    use alloc::string::String;
    use alloc::vec::Vec;

    use ::serde::{Deserialize, Deserializer, Serializer, de::Error};

    /// Writes upper-case hex.
    ///
    /// # Errors
    ///
    /// Those of the serializer.
    pub fn serialize<S: Serializer>(
        bytes: &impl AsRef<[u8]>,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&::hex::encode_upper(bytes))
    }

    /// Reads hex in either case.
    ///
    /// # Errors
    ///
    /// If the text is not hex, or has the wrong length for an array.
    pub fn deserialize<'de, D: Deserializer<'de>, T: TryFrom<Vec<u8>>>(
        deserializer: D,
    ) -> Result<T, D::Error> {
        let bytes = ::hex::decode(String::deserialize(deserializer)?);
        let bytes = bytes.map_err(|_| D::Error::custom("expected pairs of hex digits"))?;
        let len = bytes.len();
        T::try_from(bytes)
            .map_err(|_| D::Error::invalid_length(len, &"as many bytes as the field has"))
    }
}

struct Parsed<T>(&'static str, PhantomData<T>);

impl<T: FromStr<Err: Display>> de::Visitor<'_> for Parsed<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(E::custom)
    }
}

macro_rules! as_strings {
    ($($expected:literal: $([$($generics:tt)*] $type:ty),+;)+) => {$($(
        impl<$($generics)*> Serialize for $type {
            fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de, $($generics)*> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.deserialize_str(Parsed($expected, PhantomData))
            }
        }
    )+)+};
}

as_strings! {
    "a string": [const N: usize] Char<N>, [const N: usize] Ucs2<N>, [const N: usize] Graphic<N>,
    [const N: usize, P: LengthPrefix] VarChar<N, P>, [const N: usize, P: LengthPrefix] VarGraphic<N, P>;
    "a decimal number in a string": [const P: usize, const S: usize] Packed<P, S>, [const P: usize, const S: usize] Zoned<P, S>,
        [I: Binary, const S: usize] Scaled<I, S>, [] DecFloat16, [] DecFloat34;
    "an ISO 8601 date or time": [] Cyymmdd, [] Hhmmss, [] Cyymmddhhmmss, [] Dts,
        [F: DateFormat] Date<F>, [F: TimeFormat] Time<F>, [const N: usize] Timestamp<N>,
        [N: DateNumber, F: DateFormat] NumericDate<N, F>;
}

impl Serialize for Text<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
