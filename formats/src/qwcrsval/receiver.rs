//! The receiver and its entries. They are laid out as QWCRNETA's, and share its codes.

use alloc::string::String;
use alloc::vec::Vec;

use ibmi_layout::{Char, Codec, Error, ErrorKind, IbmiLayout, Result};

use crate::common::PathName;
pub use crate::qwcrneta::{AttributeData as SystemValueData, InformationStatus, TypeOfData};

/// The receiver of QWCRSVAL.
///
/// It has no byte counts. Compare the values with those that were asked for, as
/// [`Request`](super::Request) does.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct SystemValues {
    /// The values.
    #[layout(at = 4, count = at(0), offset_table, align = 4)]
    pub values: Vec<SystemValue>,
}

impl SystemValues {
    /// The first value of this name, which may be padded with blanks.
    #[must_use]
    pub fn get(&self, name: &str) -> Option<&SystemValue> {
        self.values.iter().find(|value| value.system_value == name.trim_end_matches(' '))
    }
}

/// One system value.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct SystemValue {
    /// Its name.
    #[layout(at = 0)]
    pub system_value: Char<10>,
    /// The variant that `data` has.
    #[layout(at = 10)]
    pub type_of_data: TypeOfData,
    /// Whether it could be read. This counts before the type does.
    #[layout(at = 11)]
    pub information_status: InformationStatus,
    /// Its value. Empty if it is not available.
    #[layout(at = 16, len = at(12), select = type_of_data)]
    pub data: SystemValueData,
}

impl SystemValue {
    /// A value that is text, with whatever blanks pad it.
    #[must_use]
    pub fn character(name: &str, text: &str) -> Self {
        let (type_of_data, data) = (TypeOfData::Character, SystemValueData::Character(text.into()));
        Self { system_value: name.into(), type_of_data, data, ..Self::default() }
    }

    /// A value that is a number.
    #[must_use]
    pub fn binary(name: &str, number: i32) -> Self {
        let (type_of_data, data) = (TypeOfData::Binary, SystemValueData::Binary(number.into()));
        Self { system_value: name.into(), type_of_data, data, ..Self::default() }
    }

    fn available(&self) -> Option<&SystemValueData> {
        (self.information_status == InformationStatus::Available).then_some(&self.data)
    }

    fn padded_text(&self) -> Option<&str> {
        match self.available()? {
            SystemValueData::Character(text) => Some(text),
            _ => None,
        }
    }

    /// The number, unless the value is text or locked.
    #[must_use]
    pub fn number(&self) -> Option<i32> {
        match self.available()? {
            SystemValueData::Binary(data) => data.number(),
            _ => None,
        }
    }

    /// The text without the blanks after it, unless the value is a number or locked.
    #[must_use]
    pub fn text(&self) -> Option<&str> {
        Some(self.padded_text()?.trim_end_matches([' ', '\0']))
    }

    /// The text as a list whose entries have `width` characters, such as 10 for QUSRLIBL, without
    /// its blank places.
    #[must_use]
    pub fn list(&self, width: usize) -> Option<Vec<String>> {
        let chars: Vec<char> = self.text()?.chars().collect();
        let entries = chars.chunks(width.max(1)).map(String::from_iter);
        let trimmed = entries.map(|entry| String::from(entry.trim_end_matches([' ', '\0'])));
        Some(trimmed.filter(|entry| !entry.is_empty()).collect())
    }

    /// For QLOCALE, whose text is really a path name structure: the path, or `*NONE`, `*C` or
    /// `*POSIX`. The codec is the one that decoded the value.
    ///
    /// # Errors
    ///
    /// If the value is no such structure.
    pub fn locale(&self, codec: &Codec) -> Result<String> {
        let text = self.padded_text();
        let text =
            text.ok_or_else(|| Error::new(ErrorKind::InvalidValue, "the value is no text"))?;
        let bytes = codec.encode_text(text)?;
        // The path's length doubles as a code.
        match codec.decode::<i32>(bytes.get(16..).unwrap_or_default())? {
            0 => Ok("*NONE".into()),
            1 => codec.decode::<Char<10>>(bytes.get(32..).unwrap_or_default()).map(String::from),
            _ => Ok(codec.decode::<PathName>(&bytes)?.path),
        }
    }
}
