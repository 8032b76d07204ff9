//! A format that is an entry of a list in a user space. The buffer is the space, with its header.

use std::marker::PhantomData;

use ibmi_formats::common::{
    InformationStatus, ListHeader0100, user_space_entries, user_space_entries_partial,
};
use ibmi_layout::{Char, Codec, IbmiLayout, Schema};

use super::listing::binary;
use super::{Calls, Catalogued, Encoded, Received};
use crate::explain::{self, Parts};
use crate::failure::Result;
use crate::json;
use crate::values::{Record, Values};

const HEADER_LEN: usize = 192;

/// What `explain` shows of a space.
#[derive(IbmiLayout)]
#[layout(size = 192)]
struct UserSpace<T> {
    #[layout(at = 72)]
    format_name: Char<8>,
    #[layout(at = 80)]
    api_used: Char<10>,
    #[layout(at = 103)]
    information_status: InformationStatus,
    #[layout(at = 104)]
    size_of_user_space_used: i32,
    #[layout(at = 140)]
    ccsid_of_list_entries: i32,
    #[layout(offset = at(124), count = at(132), stride = at(136), ccsid = ccsid_of_list_entries)]
    entries: Vec<T>,
}

/// A space with a complete list, whose text is in the codec's CCSID.
pub fn space_holding(
    entries: &[u8],
    count: usize,
    stride: usize,
    codec: &Codec,
) -> Result<Vec<u8>> {
    let mut header = ListHeader0100::default();
    header.size_of_generic_header = 128;
    header.structure_release_level = "0100".into();
    header.information_status = InformationStatus::Complete;
    header.size_of_user_space_used = binary(HEADER_LEN + entries.len())?;
    header.offset_to_list_data_section = binary(HEADER_LEN)?;
    header.size_of_list_data_section = binary(entries.len())?;
    (header.number_of_list_entries, header.size_of_each_entry) = (binary(count)?, binary(stride)?);
    header.ccsid_of_list_entries = codec.ccsid().into();
    Ok([&codec.encode(&header)?, entries].concat())
}

struct InUserSpace<T>(PhantomData<fn() -> T>);

pub const fn in_user_space<T: Catalogued>() -> &'static dyn Calls {
    &InUserSpace::<T>(PhantomData)
}

impl<T: Catalogued> Calls for InUserSpace<T> {
    fn schema(&self) -> &'static Schema {
        T::SCHEMA
    }

    fn blank_record(&self) -> Option<Record> {
        Some(Box::new(T::default()))
    }

    fn decode<'a>(&self, Received { bytes, codec, .. }: &'a Received) -> Result<Values<'a>> {
        Ok(Values::many(user_space_entries::<T>(codec, bytes)?))
    }

    fn decode_partial<'a>(
        &self,
        Received { bytes, codec, .. }: &'a Received,
    ) -> Result<Values<'a>> {
        Ok(Values::many(user_space_entries_partial::<T>(codec, bytes)?.value))
    }

    fn explain<'a>(&self, Received { bytes, codec, .. }: &'a Received) -> Result<Parts<'a>> {
        Ok(explain::whole(codec.explain::<UserSpace<T>>(bytes)))
    }

    fn encode(&self, json: &str, codec: &Codec) -> Result<Encoded> {
        let entries = json::encode(json, codec, |entries: &Vec<T>| codec.encode_entries(entries))?;
        Ok((space_holding(&entries, entries.count(), entries.stride(), codec)?, None))
    }
}
