//! The parameter that describes a list without a header.

use ibmi_formats::common::{InformationStatus, OpenListInformation};
use ibmi_formats::qzlsolst::{Completeness, ListInformation};
use ibmi_layout::Codec;

use crate::failure::{Failure, Result};

#[derive(Clone, Copy)]
pub enum ListKind {
    NetServer,
    Open,
}

pub enum Listing {
    NetServer(ListInformation),
    Open(OpenListInformation),
}

/// Calls a method that both kinds of list information have.
macro_rules! either {
    ($listing:expr, $information:ident => $call:expr) => {
        match $listing {
            Listing::NetServer($information) => $call,
            Listing::Open($information) => $call,
        }
    };
}
pub(super) use either;

impl Default for Listing {
    fn default() -> Self {
        Self::NetServer(ListInformation::default())
    }
}

impl ListKind {
    pub fn decode(self, codec: &Codec, bytes: &[u8]) -> ibmi_layout::Result<Listing> {
        match self {
            Self::NetServer => codec.decode(bytes).map(Listing::NetServer),
            Self::Open => codec.decode(bytes).map(Listing::Open),
        }
    }

    /// The information of a whole list in `len` bytes.
    pub fn stating(self, count: usize, stride: usize, len: usize) -> Result<Listing> {
        let (count, stride, len) = (binary(count)?, binary(stride)?, binary(len)?);
        let mut listing = match self {
            Self::NetServer => {
                let mut information = ListInformation::default();
                information.information_complete_indicator = Completeness::Complete;
                Listing::NetServer(information)
            }
            Self::Open => {
                let mut information = OpenListInformation::default();
                information.information_complete_indicator = InformationStatus::Complete;
                information.list_status_indicator = "2".into();
                information.first_record_in_receiver = count.min(1);
                Listing::Open(information)
            }
        };
        either!(&mut listing, information => {
            (information.total_records, information.records_returned) = (count, count);
            (information.record_length, information.length_of_information_returned) = (stride, len);
        });
        Ok(listing)
    }
}

impl Listing {
    pub fn has_records(&self) -> bool {
        either!(self, information => information.records_returned > 0)
    }

    pub fn encode(&self, codec: &Codec) -> Result<Vec<u8>> {
        Ok(either!(self, information => codec.encode(information))?)
    }
}

pub(super) fn binary(number: usize) -> Result<i32> {
    i32::try_from(number).map_err(|_| Failure::Usage(format!("{number} does not fit BINARY(4)")))
}
