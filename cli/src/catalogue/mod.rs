//! The formats by name, each with its typed calls behind one trait.

mod listing;
mod records;
mod single;
mod user_space;

use ibmi_formats::error_code;
use ibmi_formats::qzlsolst::ListInformation;
use ibmi_layout::{Codec, IbmiLayout, Schema};
pub use listing::{ListKind, Listing};
use records::Many;
use serde::Serialize;
use serde::de::DeserializeOwned;
use single::one;
use user_space::in_user_space;
pub use user_space::space_holding;

use crate::call::{question, words};
use crate::error_code::ErrorCodeIn;
use crate::explain::Parts;
use crate::failure::Result;
use crate::values::{Record, Values};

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
    /// Only lists without a header look at it.
    pub listing: Listing,
}

/// A buffer, and the bytes of its list information if it needs any.
pub type Encoded = (Vec<u8>, Option<Vec<u8>>);

pub trait Calls: Sync {
    fn schema(&self) -> &'static Schema;

    /// The kind of list information that describes the buffer, unless it describes itself.
    fn list_kind(&self) -> Option<ListKind> {
        None
    }

    /// For a list, any record, to name the columns of an empty one.
    fn blank_record(&self) -> Option<Record> {
        None
    }

    /// Fails before any value is given, so that no output is left half written.
    fn decode<'a>(&self, received: &'a Received) -> Result<Values<'a>>;
    fn decode_partial<'a>(&self, received: &'a Received) -> Result<Values<'a>>;
    fn explain<'a>(&self, received: &'a Received) -> Result<Parts<'a>>;
    fn encode(&self, json: &str, codec: &Codec) -> Result<Encoded>;
}

pub trait Catalogued: IbmiLayout + Default + Serialize + DeserializeOwned + 'static {}

impl<T: IbmiLayout + Default + Serialize + DeserializeOwned + 'static> Catalogued for T {}

/// What differs between the catalogue's kinds of format.
macro_rules! kind {
    (calls open_list $type:ty) => {
        &Many::<$type>::new(ListKind::Open)
    };
    (calls records $type:ty) => {
        &Many::<$type>::new(ListKind::NetServer)
    };
    (calls record $type:ty) => {
        &Many::<$type>::new(ListKind::NetServer)
    };
    (calls user_space $type:ty) => {
        in_user_space::<$type>()
    };
    (calls $single:ident $type:ty) => {
        one::<$type>()
    };
    (question keyed $module:ident $type:ty) => {
        words::$module
    };
    (question $named:ident $module:ident $type:ty) => {
        words::$module::<$type>
    };
    (has_one_record record) => {
        true
    };
    (has_one_record $other:ident) => {
        false
    };
}

macro_rules! formats {
    ($($module:ident $api:literal $condition:tt {
        $($kind:ident $type:ident $name:literal $summary:literal;)+
    })+) => {
        pub static FORMATS: &[Format] = &[
            $($(Format {
                name: $name,
                api: $api,
                summary: $summary,
                calls: kind!(calls $kind ibmi_formats::$module::$type),
                question: Some(kind!(question $kind $module ibmi_formats::$module::$type)),
                has_one_record: kind!(has_one_record $kind),
            },)+)+
            parameter("LIST_INFORMATION", "QZLSOLST", "The parameter that describes those lists", one::<ListInformation>()),
            parameter("ERRC0100", "any", "The error code", &ErrorCodeIn(error_code::Format::Errc0100)),
            parameter("ERRC0200", "any", "The error code, with a CCSID", &ErrorCodeIn(error_code::Format::Errc0200)),
        ];
    };
}

ibmi_formats::__with_catalogue!(formats);

/// A structure that is no API's answer.
const fn parameter(
    name: &'static str,
    api: &'static str,
    summary: &'static str,
    calls: &'static dyn Calls,
) -> Format {
    Format { name, api, summary, calls, question: None, has_one_record: false }
}
