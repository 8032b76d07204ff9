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

#[cfg(feature = "serde")]
pub(crate) mod json;
