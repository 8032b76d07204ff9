//! The list information of the open list APIs.

use ibmi_layout::{Char, Cyymmddhhmmss, IbmiLayout};

use super::InformationStatus;
use crate::listing::{Listing, drives_list};

/// The 80 bytes in which an open list API, such as QGYOLJOB, describes its receiver.
///
/// A long list comes in pages. Read each with [`Self::entries_partial`] or [`Self::view_entries`].
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 80)]
#[non_exhaustive]
pub struct OpenListInformation {
    /// How many records the list has so far.
    #[layout(at = 0)]
    pub total_records: i32,
    /// How many of them are in the receiver.
    #[layout(at = 4)]
    pub records_returned: i32,
    /// What identifies the list when asking for more of it, or closing it.
    #[layout(at = 8)]
    #[cfg_attr(feature = "serde", serde(with = "ibmi_layout::serde::hex"))]
    pub request_handle: [u8; 4],
    /// The stride of the records, or 0 if they vary in length.
    #[layout(at = 12)]
    pub record_length: i32,
    /// Whether all that was asked for is there.
    #[layout(at = 16)]
    pub information_complete_indicator: InformationStatus,
    /// When the list was made. `None` if blank.
    #[layout(at = 17, blank_is_none)]
    pub date_and_time_created: Option<Cyymmddhhmmss>,
    /// A digit. With 2 or 5 the list can be closed once it is read; with 3 or 5 it will not grow.
    #[layout(at = 30)]
    pub list_status_indicator: Char<1>,
    /// How many bytes of the receiver are in use.
    #[layout(at = 32)]
    pub length_of_information_returned: i32,
    /// The number of the receiver's first record within the list.
    #[layout(at = 36)]
    pub first_record_in_receiver: i32,
}

impl OpenListInformation {
    fn listing(&self) -> Listing {
        Listing {
            total: self.total_records,
            returned: self.records_returned,
            stride: self.record_length,
            bytes_used: self.length_of_information_returned,
            is_unfinished: matches!(
                self.information_complete_indicator,
                InformationStatus::Partial | InformationStatus::Invalid
            ),
        }
    }
}

drives_list!(OpenListInformation);
