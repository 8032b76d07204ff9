//! The receiver and its entries.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use ibmi_layout::{Char, IbmiLayout};

use super::getters::length_of;
use super::{InformationStatus, TypeOfData};

/// The receiver of QWCRNETA, with a getter for each of the 37 documented attributes.
///
/// It has no byte counts. Compare the attributes with those that were asked for, as
/// [`Request`](super::Request) does.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct NetworkAttributes {
    /// The attributes, in an order that IBM does not promise.
    #[layout(at = 4, count = at(0), offset_table, align = 4)]
    pub attributes: Vec<Attribute>,
}

/// One attribute, of a known name or not.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct Attribute {
    /// Its name.
    #[layout(at = 0)]
    pub network_attribute: Char<10>,
    /// The variant that `data` has.
    #[layout(at = 10)]
    pub type_of_data: TypeOfData,
    /// Whether it could be read. This counts before the type does.
    #[layout(at = 11)]
    pub information_status: InformationStatus,
    /// Its value. Empty if it is not available.
    #[layout(at = 16, len = at(12), select = type_of_data)]
    pub data: AttributeData,
}

/// An attribute's value.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum AttributeData {
    /// Text, with the blanks that pad it and its parts.
    #[layout(code = "C")]
    Character(String),
    /// A number.
    #[layout(code = "B")]
    Binary(BinaryData),
    /// No value, and so normally no bytes.
    #[layout(code = " ")]
    NoData(#[cfg_attr(feature = "serde", serde(with = "ibmi_layout::serde::hex"))] Vec<u8>),
    /// Another type, and its bytes.
    #[layout(other)]
    Other(Char<1>, #[cfg_attr(feature = "serde", serde(with = "ibmi_layout::serde::hex"))] Vec<u8>),
}

impl Default for AttributeData {
    fn default() -> Self {
        Self::NoData(Vec::new())
    }
}

/// Binary data. Every documented attribute of this type is a BINARY(4), but no length is refused.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
pub struct BinaryData(
    /// The bytes.
    #[layout(at = 0, len = rest)]
    pub Vec<u8>,
);

impl BinaryData {
    /// The number, if the data is four bytes long.
    #[must_use]
    pub fn number(&self) -> Option<i32> {
        self.0.as_slice().try_into().ok().map(i32::from_be_bytes)
    }
}

impl From<i32> for BinaryData {
    fn from(number: i32) -> Self {
        Self(number.to_be_bytes().into())
    }
}

/// A number if it is one, and otherwise hex.
#[cfg(feature = "serde")]
#[derive(serde::Serialize, serde::Deserialize)]
#[serde(untagged, expecting = "a number that fits four bytes, or hex digits")]
enum WrittenBinary {
    Number(i32),
    Bytes(#[serde(with = "ibmi_layout::serde::hex")] Vec<u8>),
}

#[cfg(feature = "serde")]
impl serde::Serialize for BinaryData {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.number()
            .map_or_else(|| WrittenBinary::Bytes(self.0.clone()), WrittenBinary::Number)
            .serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for BinaryData {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(match WrittenBinary::deserialize(deserializer)? {
            WrittenBinary::Number(number) => number.into(),
            WrittenBinary::Bytes(bytes) => Self(bytes),
        })
    }
}

impl Attribute {
    fn available(name: &str, type_of_data: TypeOfData, data: AttributeData) -> Self {
        Self {
            network_attribute: name.trim_end_matches(' ').into(),
            type_of_data,
            data,
            ..Self::default()
        }
    }

    /// An attribute of text. That of a documented one is padded to its length.
    #[must_use]
    pub fn character(name: &str, text: &str) -> Self {
        let padded =
            format!("{text:width$}", width = length_of(name.trim_end_matches(' ')).unwrap_or(0));
        Self::available(name, TypeOfData::Character, AttributeData::Character(padded))
    }

    /// An attribute that is a number.
    #[must_use]
    pub fn binary(name: &str, number: i32) -> Self {
        Self::available(name, TypeOfData::Binary, AttributeData::Binary(number.into()))
    }

    /// An attribute that could not be read.
    #[must_use]
    pub fn locked(name: &str) -> Self {
        Self {
            network_attribute: name.trim_end_matches(' ').into(),
            information_status: InformationStatus::Locked,
            ..Self::default()
        }
    }
}

impl NetworkAttributes {
    /// The first attribute of this name, which may be padded with blanks.
    #[must_use]
    pub fn get(&self, name: &str) -> Option<&Attribute> {
        let name = name.trim_end_matches(' ');
        self.attributes.iter().find(|attribute| attribute.network_attribute == name)
    }
}

impl FromIterator<Attribute> for NetworkAttributes {
    fn from_iter<I: IntoIterator<Item = Attribute>>(attributes: I) -> Self {
        Self { attributes: attributes.into_iter().collect() }
    }
}
