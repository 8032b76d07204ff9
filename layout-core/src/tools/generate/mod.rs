//! Generating values that are valid for their layout.
//!
//! A tree of [`Node`]s is drawn from the schema, and the value is built from the tree. The decoder
//! has no part in it, so a value does not inherit its mistakes.

mod field_types;
mod leaf;
mod picture;
mod repair;
mod tree;

use alloc::vec::Vec;

use arbitrary::{Arbitrary, Unstructured};

use crate::types::ListKind;
use crate::types::Node;
use crate::types::{FieldType, Kind};
use crate::{Codec, Result};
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
        generate::<T, T::Kind>(source, self, |value| self.encode(value).map(drop))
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
        generate::<Vec<T>, ListKind>(source, self, |entries| self.encode_entries(entries).map(drop))
    }
}

/// Whether a field may lack, or how long a text may be, can depend on the whole layout. So a value
/// that the encoder refuses is drawn again with less ambition. The last one is returned as it is.
fn generate<T, K: Kind<T>>(
    source: &mut Unstructured<'_>,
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
        let mut tree = Generator::new(source, ambition).root(K::SCHEMA, codec.0)?;
        match settle::<T, K>(&mut tree, &encode) {
            Some((value, true)) => return Ok(value),
            Some((value, false)) => refused = Ok(value),
            None => {}
        }
    }
    refused
}

/// Builds the value, correcting the siblings that only encoding can tell, such as offsets.
/// Also says whether it encodes.
fn settle<T, K: Kind<T>>(tree: &mut Node, encode: impl Fn(&T) -> Result<()>) -> Option<(T, bool)> {
    const MOST_REPAIRS: usize = 64;
    let mut repairs = 0..MOST_REPAIRS;
    loop {
        let value = K::build(tree).ok()?;
        match encode(&value) {
            Ok(()) => return Some((value, true)),
            Err(error)
                if repairs.next().is_some() && repair::apply(tree, K::SCHEMA, &error).is_some() => {
            }
            Err(_) => return Some((value, false)),
        }
    }
}
