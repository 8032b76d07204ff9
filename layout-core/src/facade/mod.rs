//! What users call: the codec, and the traits that their types implement.

mod codec;
mod custom;
mod encoded_entries;
mod layout;
mod partial;
#[cfg(feature = "std")]
mod record_reader;
#[cfg(feature = "std")]
mod record_writer;
mod update;

pub use codec::Codec;
#[cfg(feature = "arbitrary")]
pub(crate) use codec::{read_all, read_partial, view};
pub use custom::CustomField;
pub use encoded_entries::EncodedEntries;
pub use layout::IbmiLayout;
pub use partial::Partial;
#[cfg(feature = "std")]
pub use {record_reader::RecordReader, record_writer::RecordWriter};
