//! What all coded enums of the catalogue have in common, beyond the derive.

use ibmi_layout::{Codec, FieldType};

/// An enum whose `Other` variant keeps any unknown value of `Repr`.
pub(crate) trait Coded: FieldType {
    type Repr: FieldType;

    fn other(raw: Self::Repr) -> Self;

    /// The variant that has this code, as decoding would choose it.
    fn from_raw(raw: Self::Repr) -> Self {
        let codec = Codec::default();
        let decoded = codec.encode(&raw).and_then(|bytes| codec.decode(&bytes));
        decoded.unwrap_or_else(|_| Self::other(raw))
    }
}

/// Implements `Default` and serde's traits for a [`Coded`] enum.
macro_rules! coded {
    ($name:ident, $repr:ty) => {
        impl $crate::coded::Coded for $name {
            type Repr = $repr;

            fn other(raw: $repr) -> Self {
                Self::Other(raw)
            }
        }

        /// What a blank or a zero decodes to.
        impl Default for $name {
            fn default() -> Self {
                $crate::coded::Coded::from_raw(<$repr>::default())
            }
        }

        #[cfg(feature = "serde")]
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let raw = if let Self::Other(raw) = self { Some(raw) } else { None };
                $crate::coded::json::serialize(self, raw, serializer)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $crate::coded::json::deserialize(deserializer)
            }
        }
    };
}
pub(crate) use coded;

/// A known code is its variant's name in snake case, and an unknown one is its raw value. Raw
/// text that spells a variant's name is written as `{"other": text}`, so that nothing is lost.
#[cfg(feature = "serde")]
pub(crate) mod json {
    use alloc::format;
    use alloc::string::{String, ToString};
    use alloc::vec::Vec;
    use core::fmt::{Debug, Display};
    use core::str::FromStr;

    use ibmi_layout::{Code, IbmiLayout};
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::Coded;

    #[derive(Serialize, Deserialize)]
    #[serde(untagged, deny_unknown_fields, expecting = "a code's name or a raw value")]
    enum Written {
        Number(i64),
        Text(String),
        Escaped { other: String },
    }

    fn snake_case(name: &str) -> String {
        let mut snake = String::new();
        for char in name.chars() {
            if char.is_ascii_uppercase() && !snake.is_empty() {
                snake.push('_');
            }
            snake.push(char.to_ascii_lowercase());
        }
        snake
    }

    fn codes<T: IbmiLayout>() -> impl Iterator<Item = (String, Code)> {
        T::SCHEMA
            .variants()
            .iter()
            .filter_map(|variant| Some((snake_case(variant.name()), variant.code()?)))
    }

    pub(crate) fn serialize<T, S>(
        value: &T,
        raw: Option<&T::Repr>,
        serializer: S,
    ) -> Result<S::Ok, S::Error>
    where
        T: Coded<Repr: Serialize + Display> + IbmiLayout + Debug,
        S: Serializer,
    {
        match raw {
            None => snake_case(&format!("{value:?}")).serialize(serializer),
            Some(raw) if codes::<T>().any(|(name, _)| name == raw.to_string()) => {
                Written::Escaped { other: raw.to_string() }.serialize(serializer)
            }
            Some(raw) => raw.serialize(serializer),
        }
    }

    pub(crate) fn deserialize<'de, T, D>(deserializer: D) -> Result<T, D::Error>
    where
        T: Coded<Repr: FromStr> + IbmiLayout,
        D: Deserializer<'de>,
    {
        let is_text = codes::<T>().any(|(_, code)| matches!(code, Code::Text(_)));
        let raw = match Written::deserialize(deserializer)? {
            Written::Text(text) => match codes::<T>().find(|(name, _)| *name == text) {
                Some((_, Code::Text(code))) => Some(code.into()),
                Some((_, code)) => Some(code.to_string()),
                None => is_text.then_some(text),
            },
            Written::Escaped { other } => is_text.then_some(other),
            Written::Number(number) => (!is_text).then(|| number.to_string()),
        };
        raw.and_then(|raw| raw.parse().ok()).map(T::from_raw).ok_or_else(|| {
            let names: Vec<_> = codes::<T>().map(|(name, _)| name).collect();
            let raw = if is_text { "text" } else { "number" };
            D::Error::custom(format_args!("expected `{}` or a raw {raw}", names.join("`, `")))
        })
    }
}
