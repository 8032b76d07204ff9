//! The formats by name, each with its typed calls behind one trait.

use std::marker::PhantomData;

use ibmi_formats::qzlsolst::ListInformation;
use ibmi_formats::{error_code, qdcrnwsd, qfpadrni, qitdrsts, qwcrneta, qzlsolst};
use ibmi_layout::{Codec, ErrorKind, Field, IbmiLayout, Schema};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::error_code::ErrorCodeIn;
use crate::explain::{self, Parts};
use crate::failure::Result;
use crate::values::Values;
use crate::{json, partial};

pub struct Format {
    pub name: &'static str,
    pub api: &'static str,
    pub summary: &'static str,
    pub calls: &'static dyn Calls,
}

/// Bytes, and what is needed to read them.
pub struct Received {
    pub bytes: Vec<u8>,
    pub codec: Codec,
    /// Only lists look at it.
    pub listing: ListInformation,
}

pub trait Calls: Sync {
    fn schema(&self) -> &'static Schema;

    /// Whether the buffer holds records that list information describes.
    fn is_list(&self) -> bool {
        false
    }

    /// Fails before any value is given, so that no output is left half written.
    fn decode<'a>(&self, received: &'a Received) -> Result<Values<'a>>;
    fn decode_partial<'a>(&self, received: &'a Received) -> Result<Values<'a>>;
    fn explain<'a>(&self, received: &'a Received) -> Result<Parts<'a>>;
    fn encode(&self, json: &str, codec: &Codec) -> Result<(Vec<u8>, Option<ListInformation>)>;
}

struct One<T>(PhantomData<fn() -> T>);

impl<T: IbmiLayout + Default + Serialize + DeserializeOwned + 'static> Calls for One<T> {
    fn schema(&self) -> &'static Schema {
        T::SCHEMA
    }

    fn decode<'a>(&self, Received { bytes, codec, .. }: &'a Received) -> Result<Values<'a>> {
        Ok(Values::one(codec.decode::<T>(bytes)?))
    }

    fn decode_partial<'a>(
        &self,
        Received { bytes, codec, .. }: &'a Received,
    ) -> Result<Values<'a>> {
        match codec.decode_partial::<T>(bytes) {
            Ok(arrived) => Ok(Values::one(arrived.value)),
            Err(error) if error.kind() == ErrorKind::Truncated => {
                partial::arrived::<T>(codec, bytes)?.map(Values::one).ok_or_else(|| error.into())
            }
            Err(error) => Err(error.into()),
        }
    }

    fn explain<'a>(&self, Received { bytes, codec, .. }: &'a Received) -> Result<Parts<'a>> {
        Ok(explain::whole(codec.explain::<T>(bytes)))
    }

    fn encode(&self, json: &str, codec: &Codec) -> Result<(Vec<u8>, Option<ListInformation>)> {
        Ok((json::encode(json, codec, |value: &T| codec.encode(value))?, None))
    }
}

struct Many<T>(PhantomData<fn() -> T>);

impl<T: IbmiLayout + Serialize + DeserializeOwned + 'static> Many<T> {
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
        let list = listing.view_entries::<T>(codec, bytes).ok();
        let list = list.filter(|list| list.is_complete() || !must_be_whole)?.value;
        let records = move || list.iter().map(|view| T::from_view(view?));
        let error = records().find_map(std::result::Result::err);
        let is_sound =
            error.is_none_or(|error| !must_be_whole && error.kind() == ErrorKind::Truncated);
        is_sound.then(|| Values::many(records().map_while(std::result::Result::ok)))
    }
}

impl<T: IbmiLayout + Serialize + DeserializeOwned + 'static> Calls for Many<T> {
    fn schema(&self) -> &'static Schema {
        T::SCHEMA
    }

    fn is_list(&self) -> bool {
        true
    }

    fn decode<'a>(&self, received: &'a Received) -> Result<Values<'a>> {
        let Received { bytes, codec, listing } = received;
        match Self::streamed(received, true) {
            Some(values) => Ok(values),
            None => Ok(Values::many(listing.entries::<T>(codec, bytes)?)),
        }
    }

    fn decode_partial<'a>(&self, received: &'a Received) -> Result<Values<'a>> {
        let Received { bytes, codec, listing } = received;
        match Self::streamed(received, false) {
            Some(values) => Ok(values),
            None => Ok(Values::many(listing.entries_partial::<T>(codec, bytes)?.value)),
        }
    }

    fn explain<'a>(&self, Received { bytes, codec, listing }: &'a Received) -> Result<Parts<'a>> {
        Ok(Box::new(listing.explain_entries_in_parts::<T>(codec, bytes)?))
    }

    fn encode(&self, json: &str, codec: &Codec) -> Result<(Vec<u8>, Option<ListInformation>)> {
        let records = json::encode(json, codec, |records: &Vec<T>| codec.encode_entries(records))?;
        let listing = ListInformation::describing(&records);
        Ok((records.into(), Some(listing)))
    }
}

macro_rules! formats {
    ($($api:literal: $($name:literal $calls:expr, $summary:literal;)+ |)+) => {
        &[$($(Format { name: $name, api: $api, summary: $summary, calls: &$calls },)+)+]
    };
}

const fn one<T>() -> One<T> {
    One(PhantomData)
}

const fn many<T>() -> Many<T> {
    Many(PhantomData)
}

pub static FORMATS: &[Format] = formats! {
    "QDCRNWSD":
        "NWSD0100" one::<qdcrnwsd::Nwsd0100>(), "Any network server description";
        "NWSD0110" one::<qdcrnwsd::Nwsd0110>(), "That, and the operating system";
        "NWSD0200" one::<qdcrnwsd::Nwsd0200>(), "A *LANSERVER server";
        "NWSD0300" one::<qdcrnwsd::Nwsd0300>(), "A *NETWARE server";
        "NWSD0400" one::<qdcrnwsd::Nwsd0400>(), "A *BASE server";
        "NWSD0500" one::<qdcrnwsd::Nwsd0500>(), "An *AIX server";
        "NWSD0600" one::<qdcrnwsd::Nwsd0600>(), "An *IXSVR or *WINDOWSNT server";
        "NWSD0700" one::<qdcrnwsd::Nwsd0700>(), "A *GUEST partition";
        "NWSD0800" one::<qdcrnwsd::Nwsd0800>(), "An *ISCSI server";
    | "QFPADRNI":
        "DRNI0100" one::<qfpadrni::Drni0100>(), "A server's software versions";
        "DRNI0200" one::<qfpadrni::Drni0200>(), "A server's load";
    | "QITDRSTS":
        "RSTS0100" one::<qitdrsts::Rsts0100>(), "A remote server's state";
    | "QWCRNETA":
        "QWCRNETA" one::<qwcrneta::NetworkAttributes>(), "Network attributes";
    | "QZLSOLST":
        "ZLSL0100" many::<qzlsolst::Zlsl0100>(), "Shares";
        "ZLSL0101" many::<qzlsolst::Zlsl0101>(), "Shares, with text conversion";
        "ZLSL0200" many::<qzlsolst::Zlsl0200>(), "The configuration";
        "ZLSL0201" many::<qzlsolst::Zlsl0201>(), "The configuration, with security";
        "ZLSL0300" many::<qzlsolst::Zlsl0300>(), "Sessions";
        "ZLSL0400" many::<qzlsolst::Zlsl0400>(), "Statistics";
        "ZLSL0600" many::<qzlsolst::Zlsl0600>(), "Connections of a session";
        "ZLSL0700" many::<qzlsolst::Zlsl0700>(), "Connections to a share";
        "ZLSL0800" many::<qzlsolst::Zlsl0800>(), "Names and types of shares";
        "ZLSL0900" many::<qzlsolst::Zlsl0900>(), "Disabled users";
        "LIST_INFORMATION" one::<ListInformation>(), "The parameter that describes those lists";
    | "any":
        "ERRC0100" ErrorCodeIn(error_code::Format::Errc0100), "The error code";
        "ERRC0200" ErrorCodeIn(error_code::Format::Errc0200), "The error code, with a CCSID";
    |
};
