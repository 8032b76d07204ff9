//! The third parameter, which describes the receiver.

use ibmi_layout::{Cyymmddhhmmss, EncodedEntries, IbmiLayout};

use super::Completeness;
use crate::listing::{Listing, drives_list};

/// What QZLSOLST says about its receiver. It is not the 80-byte list information of other open
/// lists, and has no handle.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 64)]
#[non_exhaustive]
pub struct ListInformation {
    /// How many records exist.
    #[layout(at = 0)]
    pub total_records: i32,
    /// How many of them are in the receiver.
    #[layout(at = 4)]
    pub records_returned: i32,
    /// The stride of the records, or 0 if they vary in length.
    #[layout(at = 8)]
    pub record_length: i32,
    /// How many bytes of the receiver are in use.
    #[layout(at = 12)]
    pub length_of_information_returned: i32,
    /// Whether the list was built without interruption.
    #[layout(at = 16)]
    pub information_complete_indicator: Completeness,
    /// When the list was made. `None` if blank.
    #[layout(at = 17, blank_is_none)]
    pub date_and_time_created: Option<Cyymmddhhmmss>,
}

impl ListInformation {
    /// The information for a complete list of these records, without a time of creation.
    #[must_use]
    pub fn describing(records: &EncodedEntries) -> Self {
        // The encoder refuses anything that a BINARY(4) cannot describe.
        let binary = |size: usize| i32::try_from(size).unwrap_or(i32::MAX);
        Self {
            total_records: binary(records.count()),
            records_returned: binary(records.count()),
            record_length: binary(records.stride()),
            length_of_information_returned: binary(records.len()),
            information_complete_indicator: Completeness::Complete,
            date_and_time_created: None,
        }
    }

    fn listing(&self) -> Listing {
        Listing {
            total: self.total_records,
            returned: self.records_returned,
            stride: self.record_length,
            bytes_used: self.length_of_information_returned,
            is_unfinished: self.information_complete_indicator == Completeness::Incomplete,
        }
    }
}

drives_list!(ListInformation);
