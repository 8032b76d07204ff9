//! The third parameter, which describes the receiver.

use ibmi_layout::{Cyymmddhhmmss, EncodedEntries, IbmiLayout};

use super::Completeness;
use crate::listing::{Listing, State, binary, drives_list};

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
        Self {
            total_records: binary(records.count()),
            records_returned: binary(records.count()),
            record_length: binary(records.stride()),
            length_of_information_returned: binary(records.len()),
            information_complete_indicator: Completeness::Complete,
            date_and_time_created: None,
        }
    }

    /// For a list that is cut: whether a receiver of more than `len` bytes may get more of it.
    pub(super) fn may_need_more_than(&self, len: usize) -> bool {
        /// A share with the longest path.
        const LONG_RECORD: i32 = 1233;
        let listing = self.listing();
        let next = if listing.stride > 0 { listing.stride } else { LONG_RECORD };
        let is_full =
            usize::try_from(listing.bytes_used.saturating_add(next)).is_ok_and(|end| end > len);
        matches!(listing.state, State::Whole) || listing.left() > 0 && is_full
    }

    fn listing(&self) -> Listing {
        Listing {
            total: self.total_records,
            returned: self.records_returned,
            stride: self.record_length,
            bytes_used: self.length_of_information_returned,
            skipped: 0,
            state: match &self.information_complete_indicator {
                Completeness::Complete => State::Whole,
                Completeness::Incomplete => State::Unfinished("it was interrupted"),
                _ if *self == Self::default() => State::Unwritten,
                // A caller who has only the counts fills in nothing else.
                Completeness::Other(raw) if raw.is_empty() => State::Whole,
                Completeness::Other(_) => State::Unfinished("its indicator is not `C`"),
            },
        }
    }
}

drives_list!(ListInformation);
