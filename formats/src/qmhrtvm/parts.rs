//! What the formats are made of.

use alloc::string::String;

use ibmi_layout::{Char, IbmiLayout};

use crate::coded::coded;

/// When a message raises an alert.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<9>)]
#[non_exhaustive]
pub enum AlertOption {
    /// Never.
    #[layout(code = "*NO")]
    Never,
    /// At once.
    #[layout(code = "*IMMED")]
    Immediate,
    /// After the problem has been analysed.
    #[layout(code = "*DEFER")]
    Deferred,
    /// At once, if the system is unattended.
    #[layout(code = "*UNATTEND")]
    Unattended,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<9>),
}

coded!(AlertOption, Char<9>);

/// The format of one of `&1`, `&2` and so on in the replacement data.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 20)]
#[non_exhaustive]
pub struct SubstitutionVariable {
    /// Its length, or -1 if that varies.
    #[layout(at = 0)]
    pub length_of_replacement_data: i32,
    /// The bytes that state a varying length, or a number's decimal places.
    #[layout(at = 4)]
    pub field_size_or_decimal_positions: i32,
    /// Such as `*CHAR`, `*BIN` or `*DEC`.
    #[layout(at = 8)]
    pub substitution_variable_type: Char<10>,
}

/// A reply that stands for another.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct SpecialReplyValue {
    /// What is typed.
    #[layout(at = 0)]
    pub from_value: Char<32>,
    /// What the program gets.
    #[layout(at = 32)]
    pub to_value: Char<32>,
}

/// A comparison that a reply must pass. Without one, both fields are `None`.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct RelationalTest {
    /// Such as `*LE`.
    #[layout(at = 0)]
    pub relational_operator: Option<Char<10>>,
    /// What the reply is compared with.
    #[layout(at = 16, len = at(12))]
    pub relational_value: Option<String>,
}
