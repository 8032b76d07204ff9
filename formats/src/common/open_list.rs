//! The list information of the open list APIs.

use ibmi_layout::{Char, Cyymmddhhmmss, IbmiLayout};

use super::InformationStatus;
use crate::listing::{Listing, State, drives_list};

/// The 80 bytes in which an open list API, such as QGYOLJOB, describes its receiver.
///
/// A long list comes in pages. Read each with [`Self::entries_partial`] or [`Self::view_entries`],
/// and ask QGYGTLE for more while [`Self::next_record`] names a record. The last page is complete
/// if the system built the whole list.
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
    /// A digit. Only 2 means that the whole list is built. With 3 or 5 it is not and will not grow;
    /// with 2 or 5 it can be closed once it is read.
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
    /// The number of the record that the next page starts with, or `None` if no more will come.
    /// While the list is being built, that record may not exist yet.
    ///
    /// ```
    /// use ibmi_formats::common::OpenListInformation;
    ///
    /// let mut page = OpenListInformation::default();
    /// page.list_status_indicator = "2".into();
    /// (page.total_records, page.first_record_in_receiver, page.records_returned) = (9, 5, 4);
    /// assert_eq!(page.next_record(), Some(9));
    /// page.records_returned = 5;
    /// assert_eq!(page.next_record(), None);
    /// ```
    #[must_use]
    pub fn next_record(&self) -> Option<i32> {
        let listing = self.listing();
        let is_growing = matches!(self.list_status_indicator.as_str(), "0" | "1" | "4");
        let next = listing.skipped.checked_add(listing.returned)?.checked_add(1)?;
        (is_growing || listing.left() > 0).then_some(next)
    }

    fn listing(&self) -> Listing {
        let mut listing = Listing {
            total: self.total_records,
            returned: self.records_returned,
            stride: self.record_length,
            bytes_used: self.length_of_information_returned,
            skipped: self.first_record_in_receiver.saturating_sub(1).max(0),
            state: State::Whole,
        };
        let indicator = &self.information_complete_indicator;
        listing.state = State::Unfinished(match (self.list_status_indicator.as_str(), indicator) {
            _ if *self == Self::default() => return Listing { state: State::Unwritten, ..listing },
            (_, InformationStatus::Invalid) => "it was interrupted",
            ("0" | "1" | "4", _) => "it is still being built, so ask for more",
            ("3" | "5", _) => "the system stopped building it, so it will not grow",
            ("2", InformationStatus::Complete) => return listing,
            // The counts say more exactly what a full receiver left out.
            ("2", InformationStatus::Partial) if listing.left() > 0 => return listing,
            ("2", _) => "its information complete indicator is not `C`",
            _ => "its list status is not known",
        });
        listing
    }
}

drives_list!(OpenListInformation);
