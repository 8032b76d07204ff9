//! A format that is a record in a list without a header.

use std::marker::PhantomData;

use ibmi_layout::{Codec, ErrorKind, Field, Schema};

use super::listing::either;
use super::{Calls, Catalogued, Encoded, ListKind, Listing, Received};
use crate::explain::Parts;
use crate::failure::Result;
use crate::json;
use crate::values::{Record, Values};

pub struct Many<T>(ListKind, PhantomData<fn() -> T>);

impl<T: Catalogued> Many<T> {
    pub const fn new(kind: ListKind) -> Self {
        Self(kind, PhantomData)
    }

    /// The records one by one, if each is a matter of its own bytes and all of them decode. Records
    /// that point at data are read together, which limits how often they may point at the same.
    fn streamed(
        Received { bytes, codec, listing }: &Received,
        must_be_whole: bool,
    ) -> Option<Values<'_>> {
        let mut descriptors = T::SCHEMA.fields().iter().flat_map(Field::descriptors);
        if descriptors.next().is_some() {
            return None;
        }
        let list = either!(listing, listing => listing.view_entries::<T>(codec, bytes)).ok();
        let list = list.filter(|list| list.is_complete() || !must_be_whole)?.value;
        let records = move || list.iter().map(|view| T::from_view(view?));
        let error = records().find_map(std::result::Result::err);
        let is_sound =
            error.is_none_or(|error| !must_be_whole && error.kind() == ErrorKind::Truncated);
        is_sound.then(|| Values::many(records().map_while(std::result::Result::ok)))
    }
}

impl<T: Catalogued> Calls for Many<T> {
    fn schema(&self) -> &'static Schema {
        T::SCHEMA
    }

    fn list_kind(&self) -> Option<ListKind> {
        Some(self.0)
    }

    fn blank_record(&self) -> Option<Record> {
        Some(Box::new(T::default()))
    }

    fn decode<'a>(&self, received: &'a Received) -> Result<Values<'a>> {
        let Received { bytes, codec, listing } = received;
        match Self::streamed(received, true) {
            Some(values) => Ok(values),
            None => {
                Ok(Values::many(either!(listing, listing => listing.entries::<T>(codec, bytes))?))
            }
        }
    }

    fn decode_partial<'a>(&self, received: &'a Received) -> Result<Values<'a>> {
        let Received { bytes, codec, listing } = received;
        if let Some(values) = Self::streamed(received, false) {
            return Ok(values);
        }
        let arrived = either!(listing, listing => listing.entries_partial::<T>(codec, bytes))?;
        Ok(Values::many(arrived.value))
    }

    fn explain<'a>(&self, Received { bytes, codec, listing }: &'a Received) -> Result<Parts<'a>> {
        either!(listing, listing => Ok(Box::new(listing.explain_entries_in_parts::<T>(codec, bytes)?)))
    }

    fn encode(&self, json: &str, codec: &Codec) -> Result<Encoded> {
        let records = json::encode(json, codec, |records: &Vec<T>| codec.encode_entries(records))?;
        let listing = self.0.stating(records.count(), records.stride(), records.len())?;
        Ok((records.into(), Some(listing.encode(codec)?)))
    }
}
