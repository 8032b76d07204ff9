//! The four formats.

use alloc::string::String;
use alloc::vec::Vec;

use ibmi_layout::{Char, Cyymmdd, IbmiLayout, QualifiedName};

use super::{AlertOption, RelationalTest, SpecialReplyValue, SubstitutionVariable};
use crate::extension::extends;

/// RTVM0100: a message's text and help.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(receiver)]
#[non_exhaustive]
pub struct Rtvm0100 {
    /// The bytes of `message`.
    #[layout(at = 8)]
    pub length_of_message_returned: i32,
    /// The bytes of `message_help`.
    #[layout(at = 16)]
    pub length_of_message_help_returned: i32,
    /// The text.
    #[layout(at = 24, len = at(12))]
    pub message: String,
    /// The longer text, with cause and recovery.
    #[layout(follows, len = at(20))]
    pub message_help: String,
}

/// RTVM0200: those, with its severity and default reply.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(receiver)]
#[non_exhaustive]
pub struct Rtvm0200 {
    /// From 0 to 99.
    #[layout(at = 8)]
    pub message_severity: i32,
    /// The variable that names the resource of an alert, or 0.
    #[layout(at = 12)]
    pub alert_index: i32,
    /// When it raises an alert.
    #[layout(at = 16)]
    pub alert_option: AlertOption,
    /// Whether it is entered in the problem log.
    #[layout(at = 25)]
    pub log_indicator: Char<1>,
    /// The bytes of `default_reply`.
    #[layout(at = 28)]
    pub length_of_default_reply_returned: i32,
    /// The bytes of `message`.
    #[layout(at = 36)]
    pub length_of_message_returned: i32,
    /// The bytes of `message_help`.
    #[layout(at = 44)]
    pub length_of_message_help_returned: i32,
    /// The reply that an inquiry gets if nobody answers.
    #[layout(at = 52, len = at(32))]
    pub default_reply: String,
    /// The text.
    #[layout(follows, len = at(40))]
    pub message: String,
    /// The longer text, with cause and recovery.
    #[layout(follows, len = at(48))]
    pub message_help: String,
}

/// RTVM0300: those, with its CCSID and its variables.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(receiver)]
#[non_exhaustive]
pub struct Rtvm0300 {
    /// From 0 to 99.
    #[layout(at = 8)]
    pub message_severity: i32,
    /// The variable that names the resource of an alert, or 0.
    #[layout(at = 12)]
    pub alert_index: i32,
    /// When it raises an alert.
    #[layout(at = 16)]
    pub alert_option: AlertOption,
    /// Whether it is entered in the problem log.
    #[layout(at = 25)]
    pub log_indicator: Char<1>,
    /// The message, such as `CPF9801`.
    #[layout(at = 26)]
    pub message_id: Char<7>,
    /// How converting the texts went; 0 is well.
    #[layout(at = 40)]
    pub ccsid_conversion_status_indicator_of_text: i32,
    /// The same for the replacement data.
    #[layout(at = 44)]
    pub ccsid_conversion_status_indicator_of_replacement_data: i32,
    /// The CCSID that the text and the help are read in.
    #[layout(at = 48)]
    pub ccsid_of_text_returned: i32,
    /// The bytes of `default_reply`.
    #[layout(at = 56)]
    pub length_of_default_reply_returned: i32,
    /// The bytes of `message`.
    #[layout(at = 68)]
    pub length_of_message_returned: i32,
    /// The bytes of `message_help`.
    #[layout(at = 80)]
    pub length_of_message_help_returned: i32,
    /// The bytes of `substitution_variable_formats`.
    #[layout(at = 96)]
    pub length_of_substitution_variable_formats_available: i32,
    /// The reply that an inquiry gets if nobody answers.
    #[layout(offset = at(52), len = at(60))]
    pub default_reply: String,
    /// The text.
    #[layout(offset = at(64), len = at(72), ccsid = ccsid_of_text_returned)]
    pub message: String,
    /// The longer text, with cause and recovery.
    #[layout(offset = at(76), len = at(84), ccsid = ccsid_of_text_returned)]
    pub message_help: String,
    /// What its replacement data consists of.
    #[layout(offset = at(88), count = at(36), len = at(92), stride = at(100), align = 4)]
    pub substitution_variable_formats: Vec<SubstitutionVariable>,
}

/// RTVM0400: all of a message's description.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Rtvm0400 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: Rtvm0300,
    /// What a reply must be, such as `*CHAR` or `*DEC`, or `*NONE`.
    #[layout(at = 104)]
    pub reply_type: Char<10>,
    /// How long it may be.
    #[layout(at = 116)]
    pub maximum_reply_length: i32,
    /// How many decimal places it may have.
    #[layout(at = 120)]
    pub maximum_reply_decimal_positions: i32,
    /// The bytes of `valid_reply_values`.
    #[layout(at = 136)]
    pub length_of_valid_reply_values_available: i32,
    /// The bytes of `special_reply_values`.
    #[layout(at = 156)]
    pub length_of_special_reply_values_available: i32,
    /// The bytes of `lower_range_reply_value`.
    #[layout(at = 168)]
    pub length_of_lower_range_reply_value_returned: i32,
    /// The bytes of `upper_range_reply_value`.
    #[layout(at = 180)]
    pub length_of_upper_range_reply_value_returned: i32,
    /// The bytes of `relational_test_entry`.
    #[layout(at = 192)]
    pub length_of_relational_test_entry_returned: i32,
    /// When the message was added.
    #[layout(at = 200, blank_is_none)]
    pub message_creation_date: Option<Cyymmdd>,
    /// The level that it had then.
    #[layout(at = 208)]
    pub message_creation_level_number: i32,
    /// When it was last changed.
    #[layout(at = 212, blank_is_none)]
    pub message_modification_date: Option<Cyymmdd>,
    /// The level that it got then.
    #[layout(at = 220)]
    pub message_modification_level_number: i32,
    /// The CCSID that it has in its file.
    #[layout(at = 224)]
    pub stored_ccsid_of_message: i32,
    /// The bytes of `dump_list_entries`.
    #[layout(at = 240)]
    pub length_of_dump_list_entries_available: i32,
    /// What is called if it is an escape message that nothing monitors, or `*NONE`.
    #[layout(at = 244)]
    pub default_program: QualifiedName,
    /// The replies that are allowed.
    #[layout(offset = at(124), count = at(128), len = at(132), stride = at(140))]
    pub valid_reply_values: Vec<Char<32>>,
    /// The replies that stand for others.
    #[layout(offset = at(144), count = at(148), len = at(152), stride = at(160))]
    pub special_reply_values: Vec<SpecialReplyValue>,
    /// The least reply that is allowed.
    #[layout(offset = at(164), len = at(172))]
    pub lower_range_reply_value: String,
    /// The greatest.
    #[layout(offset = at(176), len = at(184))]
    pub upper_range_reply_value: String,
    /// A comparison that a reply must pass.
    #[layout(offset = at(188), len = at(196), align = 4)]
    pub relational_test_entry: Option<RelationalTest>,
    /// What is dumped if nothing monitors it.
    #[layout(offset = at(228), count = at(232), len = at(236), align = 4)]
    pub dump_list_entries: Vec<i32>,
}

extends!(Rtvm0400, Rtvm0300);
