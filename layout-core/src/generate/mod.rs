//! Generating values that are valid for their layout.
//!
//! A tree of [`Node`]s is drawn from the schema, and the value is built from the tree. The decoder
//! has no part in it, so a value does not inherit its mistakes.

mod field_types;
mod leaf;
mod repair;
mod tree;

use alloc::vec::Vec;
use core::borrow::Borrow;

use arbitrary::{Arbitrary, Unstructured};

use crate::build::Node;
use crate::field_type::{FieldType, Kind, schema_of};
use crate::reflect::ListRef;
use crate::types::list::Entries;
use crate::{Codec, Result, Schema};
use tree::{Ambition, Generator};

/// A generated value that is valid for its layout in CCSID 37.
///
/// Text fits and exists in its CCSID, siblings and selectors agree, and optional fields lack only
/// where that can be encoded. A plain `#[derive(Arbitrary)]` gives values that `encode` refuses.
///
/// ```
/// use arbitrary::Unstructured;
/// use ibmi_layout::{IbmiLayout, Valid};
///
/// #[derive(IbmiLayout)]
/// struct Note {
///     #[layout(at = 0)]
///     length: i16,
///     #[layout(at = 2, len = length)]
///     text: String,
/// }
///
/// let Valid::<Note>(note) = Unstructured::new(b"any bytes at all will do").arbitrary()?;
/// assert_eq!(note.encode().unwrap().len(), 2 + note.text.chars().count());
/// # Ok::<(), arbitrary::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Valid<T>(pub T);

impl<'a, T: FieldType> Arbitrary<'a> for Valid<T> {
    fn arbitrary(source: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        Codec::default().generate(source).map(Self)
    }
}

/// Generating values.
impl Codec {
    /// Like [`Valid`], for this codec's CCSID.
    ///
    /// # Errors
    ///
    /// If a field type of your own accepts none of the bytes that were tried for it.
    pub fn generate<T: FieldType>(&self, source: &mut Unstructured<'_>) -> arbitrary::Result<T> {
        generate(source, schema_of::<T>(), self, |value| self.encode(value).map(drop))
    }

    /// Generates up to a few entries that [`Codec::encode_entries`] takes together.
    ///
    /// # Errors
    ///
    /// As [`Codec::generate`].
    pub fn generate_entries<T: FieldType>(
        &self,
        source: &mut Unstructured<'_>,
    ) -> arbitrary::Result<Vec<T>> {
        let encode = |entries: &Entries<T>| {
            let (list, schema): (&dyn ListRef, _) =
                (Borrow::<Vec<T>>::borrow(entries), schema_of::<Entries<T>>());
            crate::encode::entries(list, schema, self, &mut Vec::new()).map(drop)
        };
        generate(source, schema_of::<Entries<T>>(), self, encode).map(Entries::into_vec)
    }
}

/// Whether a field may lack, or how long a text may be, can depend on the whole layout. So a value
/// that the encoder refuses is drawn again with less ambition. The last one is returned as it is.
fn generate<T: FieldType>(
    source: &mut Unstructured<'_>,
    schema: &'static Schema,
    codec: &Codec,
    encode: impl Fn(&T) -> Result<()>,
) -> arbitrary::Result<T> {
    let mut refused = Err(arbitrary::Error::IncorrectFormat);
    for ambition in [
        Ambition::Anything,
        Ambition::NothingLacks,
        Ambition::NothingLacks,
        Ambition::Small,
        Ambition::Small,
    ] {
        let mut tree = Generator::new(source, ambition).root(schema, codec)?;
        match settle(&mut tree, schema, &encode) {
            Some((value, true)) => return Ok(value),
            Some((value, false)) => refused = Ok(value),
            None => {}
        }
    }
    refused
}

/// Builds the value, correcting the siblings that only encoding can tell, such as offsets.
/// Also says whether it encodes.
fn settle<T: FieldType>(
    tree: &mut Node,
    schema: &'static Schema,
    encode: impl Fn(&T) -> Result<()>,
) -> Option<(T, bool)> {
    const MOST_REPAIRS: usize = 64;
    let mut repairs = 0..MOST_REPAIRS;
    loop {
        let value = T::Kind::build(tree).ok()?;
        match encode(&value) {
            Ok(()) => return Some((value, true)),
            Err(error)
                if repairs.next().is_some() && repair::apply(tree, schema, &error).is_some() => {}
            Err(_) => return Some((value, false)),
        }
    }
}
