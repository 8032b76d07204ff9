//! The trait that the derive implements.

use alloc::vec::Vec;

use super::{Codec, Partial};
use crate::error::Result;
use crate::read::Session;
use crate::schema::Schema;
use crate::types::{FieldType, Kind, schema_of};

/// A type with `#[derive(IbmiLayout)]`. Its calls use CCSID 37; [`Codec`] has them for any CCSID.
#[diagnostic::on_unimplemented(note = "add `#[derive(IbmiLayout)]` to `{Self}`")]
pub trait IbmiLayout: FieldType {
    /// The description of the layout.
    const SCHEMA: &'static Schema = schema_of::<Self>();

    /// Decodes everything that the type declares.
    ///
    /// # Errors
    ///
    /// As [`Codec::decode`].
    fn decode(bytes: &[u8]) -> Result<Self> {
        Codec::default().decode(bytes)
    }

    /// Decodes what arrived whole.
    ///
    /// # Errors
    ///
    /// As [`Codec::decode_partial`].
    fn decode_partial(bytes: &[u8]) -> Result<Partial<Self>> {
        Codec::default().decode_partial(bytes)
    }

    /// Borrows the buffer, to read single fields from it without allocating.
    ///
    /// # Errors
    ///
    /// As [`Codec::view`].
    #[inline]
    fn view(bytes: &[u8]) -> Result<Self::View<'_>> {
        Codec::default().view::<Self>(bytes)
    }

    /// Reads every field of a view, such as the one entry that a scan has picked.
    ///
    /// # Errors
    ///
    /// The first error of a getter.
    fn from_view(view: Self::View<'_>) -> Result<Self> {
        Self::Kind::own(view, &mut Session::unbounded())
    }

    /// Encodes the value, computing every offset, count and length.
    ///
    /// # Errors
    ///
    /// As [`Codec::encode`].
    fn encode(&self) -> Result<Vec<u8>> {
        Codec::default().encode(self)
    }
}
