//! The formats that every server has.

use ibmi_layout::{Char, Cyymmdd, Hhmmss, IbmiLayout};

use super::{ConnectionType, OperatingSystem};
use crate::{NumberText, YesNo};

/// NWSD0100: what all descriptions have in common.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(receiver)]
#[non_exhaustive]
pub struct Nwsd0100 {
    /// How many lines are attached, as text. The detail formats count their own list.
    #[layout(at = 12)]
    pub number_of_attached_nonswitched_lines: NumberText<10>,
    /// The day of the call. `None` if blank.
    #[layout(at = 22, blank_is_none)]
    pub date_information_retrieved: Option<Cyymmdd>,
    /// The time of the call. `None` if blank.
    #[layout(at = 29, blank_is_none)]
    pub time_information_retrieved: Option<Hhmmss>,
    /// The name of the description.
    #[layout(at = 35)]
    pub network_server_name: Char<8>,
    /// Whether the server is varied on when the system starts.
    #[layout(at = 43)]
    pub online_at_ipl: YesNo,
    /// Free text about it.
    #[layout(at = 53)]
    pub text_description: Char<50>,
    /// How the server is attached, which tells the format to ask for next.
    #[layout(at = 103)]
    pub network_server_connection_type: ConnectionType,
}

/// NWSD0110: that, and the operating system.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Nwsd0110 {
    /// Everything in NWSD0100.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: Nwsd0100,
    /// What the server runs.
    #[layout(at = 104)]
    pub server_operating_system: OperatingSystem,
}
