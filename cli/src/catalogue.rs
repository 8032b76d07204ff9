//! The formats by name, each with its typed calls behind one trait.

use std::marker::PhantomData;

use ibmi_formats::qzlsolst::ListInformation;
use ibmi_formats::{error_code, qdcrnwsd, qfpadrni, qitdrsts, qwcrneta, qzlsolst};
use ibmi_layout::{Codec, ErrorKind, Field, IbmiLayout, Schema};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::call::question;
use crate::error_code::ErrorCodeIn;
use crate::explain::{self, Parts};
use crate::failure::Result;
use crate::values::{Record, Values};
use crate::{json, partial};

pub struct Format {
    pub name: &'static str,
    pub api: &'static str,
    pub summary: &'static str,
    pub calls: &'static dyn Calls,
    /// How `call` asks for it, if it is an API's answer.
    pub question: Option<question::Parser>,
    /// Whether it is a list only in form.
    pub has_one_record: bool,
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

    /// For a list, any record, to name the columns of an empty one.
    fn blank_record(&self) -> Option<Record> {
        None
    }

    /// Fails before any value is given, so that no output is left half written.
    fn decode<'a>(&self, received: &'a Received) -> Result<Values<'a>>;
    fn decode_partial<'a>(&self, received: &'a Received) -> Result<Values<'a>>;
    fn explain<'a>(&self, received: &'a Received) -> Result<Parts<'a>>;
    fn encode(&self, json: &str, codec: &Codec) -> Result<(Vec<u8>, Option<ListInformation>)>;
}

trait Catalogued: IbmiLayout + Default + Serialize + DeserializeOwned + 'static {}

impl<T: IbmiLayout + Default + Serialize + DeserializeOwned + 'static> Catalogued for T {}

struct One<T>(PhantomData<fn() -> T>);

impl<T: Catalogued> Calls for One<T> {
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

impl<T: Catalogued> Many<T> {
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

impl<T: Catalogued> Calls for Many<T> {
    fn schema(&self) -> &'static Schema {
        T::SCHEMA
    }

    fn is_list(&self) -> bool {
        true
    }

    fn blank_record(&self) -> Option<Record> {
        Some(Box::new(T::default()))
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

impl Format {
    const fn new(
        name: &'static str,
        api: &'static str,
        summary: &'static str,
        calls: &'static dyn Calls,
    ) -> Self {
        Self { name, api, summary, calls, question: None, has_one_record: false }
    }

    const fn with_one_record(self) -> Self {
        Self { has_one_record: true, ..self }
    }
}

const fn one<T: Catalogued>() -> &'static dyn Calls {
    &One::<T>(PhantomData)
}

const fn many<T: Catalogued>() -> &'static dyn Calls {
    &Many::<T>(PhantomData)
}

/// For each API, a function of its name that makes one of its formats.
macro_rules! apis {
    ($($module:ident $api:literal $calls:ident;)+) => {$(
        const fn $module<T: $module::Format + Catalogued>(summary: &'static str) -> Format {
            let format = Format::new(T::NAME, $api, summary, $calls::<T>());
            Format { question: Some(question::$module::<T>), ..format }
        }
    )+};
}

apis! {
    qdcrnwsd "QDCRNWSD" one;
    qfpadrni "QFPADRNI" one;
    qitdrsts "QITDRSTS" one;
    qzlsolst "QZLSOLST" many;
}

pub static FORMATS: &[Format] = &[
    qdcrnwsd::<qdcrnwsd::Nwsd0100>("Any network server description"),
    qdcrnwsd::<qdcrnwsd::Nwsd0110>("That, and the operating system"),
    qdcrnwsd::<qdcrnwsd::Nwsd0200>("A *LANSERVER server"),
    qdcrnwsd::<qdcrnwsd::Nwsd0300>("A *NETWARE server"),
    qdcrnwsd::<qdcrnwsd::Nwsd0400>("A *BASE server"),
    qdcrnwsd::<qdcrnwsd::Nwsd0500>("An *AIX server"),
    qdcrnwsd::<qdcrnwsd::Nwsd0600>("An *IXSVR or *WINDOWSNT server"),
    qdcrnwsd::<qdcrnwsd::Nwsd0700>("A *GUEST partition"),
    qdcrnwsd::<qdcrnwsd::Nwsd0800>("An *ISCSI server"),
    qfpadrni::<qfpadrni::Drni0100>("A server's software versions"),
    qfpadrni::<qfpadrni::Drni0200>("A server's load"),
    qitdrsts::<qitdrsts::Rsts0100>("A remote server's state"),
    Format {
        question: Some(question::qwcrneta),
        ..Format::new(
            "QWCRNETA",
            "QWCRNETA",
            "Network attributes",
            one::<qwcrneta::NetworkAttributes>(),
        )
    },
    qzlsolst::<qzlsolst::Zlsl0100>("Shares"),
    qzlsolst::<qzlsolst::Zlsl0101>("Shares, with text conversion"),
    qzlsolst::<qzlsolst::Zlsl0200>("The configuration").with_one_record(),
    qzlsolst::<qzlsolst::Zlsl0201>("The configuration, with security").with_one_record(),
    qzlsolst::<qzlsolst::Zlsl0300>("Sessions"),
    qzlsolst::<qzlsolst::Zlsl0400>("Statistics").with_one_record(),
    qzlsolst::<qzlsolst::Zlsl0600>("Connections of a session"),
    qzlsolst::<qzlsolst::Zlsl0700>("Connections to a share"),
    qzlsolst::<qzlsolst::Zlsl0800>("Names and types of shares"),
    qzlsolst::<qzlsolst::Zlsl0900>("Disabled users"),
    Format::new(
        "LIST_INFORMATION",
        "QZLSOLST",
        "The parameter that describes those lists",
        one::<ListInformation>(),
    ),
    Format::new("ERRC0100", "any", "The error code", &ErrorCodeIn(error_code::Format::Errc0100)),
    Format::new(
        "ERRC0200",
        "any",
        "The error code, with a CCSID",
        &ErrorCodeIn(error_code::Format::Errc0200),
    ),
];
