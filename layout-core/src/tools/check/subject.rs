//! One value and a list without a header, behind one trait, so that each check is written once.

use alloc::vec::Vec;
use core::fmt::Debug;
use core::marker::PhantomData;

use super::Failure;
use super::compare::{Relation, first_difference};
use crate::read::{Place, Scope, Session};
use crate::types::Kind;
use crate::types::ListKind;
use crate::write::Writes;
use crate::{Codec, Explanation, FieldType, Partial, Result, Schema, facade};

pub(super) trait Subject {
    type Value: Debug;
    type Kind: Kind<Self::Value>;
    /// What travels beside the bytes.
    type Listing: Copy;
    const SCHEMA: &'static Schema = Self::Kind::SCHEMA;

    fn encode(value: &Self::Value, codec: &Codec) -> Result<(Vec<u8>, Self::Listing)>;
    fn place(scope: Scope<'_>, listing: Self::Listing) -> Place<'_>;
    fn explain<'a>(bytes: &'a [u8], listing: Self::Listing, codec: &Codec) -> Explanation<'a>;

    /// The bytes as the system leaves them in a receiver of `len` bytes.
    fn cut(_value: &Self::Value, encoded: &[u8], len: usize, _codec: &Codec) -> Result<Vec<u8>> {
        Ok(encoded.iter().copied().take(len).collect())
    }

    fn decode(
        bytes: &[u8],
        listing: Self::Listing,
        codec: &Codec,
        partial: bool,
    ) -> Result<Partial<Self::Value>> {
        let place = Self::place(Scope::root(bytes, codec.0), listing);
        if partial {
            facade::read_partial::<_, Self::Kind>(&place)
        } else {
            facade::read_all::<_, Self::Kind>(&place).map(|value| Partial::new(value, true))
        }
    }

    fn through_view(
        bytes: &[u8],
        listing: Self::Listing,
        codec: &Codec,
        partial: bool,
    ) -> Result<Partial<Self::Value>> {
        let view =
            facade::view::<_, Self::Kind>(&Self::place(Scope::root(bytes, codec.0), listing))?;
        let mut session = Session { partial, ..Session::unbounded() };
        let value = Self::Kind::own(view, &mut session)?;
        Ok(Partial::new(value, !session.incomplete))
    }

    fn compare(
        property: &str,
        sent: &Self::Value,
        got: &Self::Value,
        relation: Relation,
    ) -> Result<(), Failure> {
        match first_difference(
            Self::Kind::reflect(sent),
            Self::Kind::reflect(got),
            Self::SCHEMA,
            relation,
        ) {
            None => Ok(()),
            Some((path, values)) => {
                let root = Self::SCHEMA.root_name();
                Err(Failure::new(property)
                    .with("first difference", format_args!("{root}{path}: {values}")))
            }
        }
    }
}

pub(super) struct Single<T>(PhantomData<T>);

impl<T: FieldType + Debug> Subject for Single<T> {
    type Value = T;
    type Kind = T::Kind;
    type Listing = ();

    fn encode(value: &T, codec: &Codec) -> Result<(Vec<u8>, ())> {
        Ok((codec.encode(value)?, ()))
    }

    fn place(scope: Scope<'_>, (): ()) -> Place<'_> {
        Place::new(scope)
    }

    fn explain<'a>(bytes: &'a [u8], (): (), codec: &Codec) -> Explanation<'a> {
        codec.explain::<T>(bytes)
    }

    fn cut(value: &T, encoded: &[u8], len: usize, codec: &Codec) -> Result<Vec<u8>> {
        let mut receiver = alloc::vec![0; len.min(encoded.len())];
        codec.fill(value, &mut receiver)?;
        Ok(receiver)
    }
}

pub(super) struct List<T>(PhantomData<T>);

impl<T: FieldType + Debug> Subject for List<T> {
    type Value = Vec<T>;
    type Kind = ListKind;
    type Listing = (usize, usize);

    fn encode(entries: &Vec<T>, codec: &Codec) -> Result<(Vec<u8>, (usize, usize))> {
        let encoded = codec.encode_entries(entries)?;
        let listing = (encoded.count(), encoded.stride());
        Ok((encoded.into(), listing))
    }

    fn place(scope: Scope<'_>, (count, stride): (usize, usize)) -> Place<'_> {
        Place::of_entries(scope, count, stride)
    }

    fn explain<'a>(
        bytes: &'a [u8],
        (count, stride): (usize, usize),
        codec: &Codec,
    ) -> Explanation<'a> {
        codec.explain_entries::<T>(bytes, count, stride)
    }
}
