//! One value and a list without a header, behind one trait, so that each check is written once.

use alloc::vec::Vec;
use core::fmt::Debug;
use core::marker::PhantomData;

use super::Failure;
use super::compare::{Relation, first_difference};
use crate::decode::{Place, Scope, Session};
use crate::field_type::{Kind, schema_of};
use crate::reflect::Ref;
use crate::types::list::Entries;
use crate::{Codec, Explanation, FieldType, Partial, Result, Schema, codec};

pub(super) trait Subject {
    type Value: Debug;
    /// The type that is decoded, of which `Value` is the public face.
    type Decoded: FieldType;
    /// What travels beside the bytes.
    type Listing: Copy;
    const SCHEMA: &'static Schema = schema_of::<Self::Decoded>();

    fn encode(value: &Self::Value, codec: &Codec) -> Result<(Vec<u8>, Self::Listing)>;
    fn place(scope: Scope<'_>, listing: Self::Listing) -> Place<'_>;
    fn explain<'a>(bytes: &'a [u8], listing: Self::Listing, codec: &Codec) -> Explanation<'a>;
    fn publish(decoded: Self::Decoded) -> Self::Value;
    fn reflect(value: &Self::Value) -> Ref<'_>;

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
        let place = Self::place(Scope::root(bytes, codec), listing);
        let decoded = if partial {
            codec::read_partial(&place)?
        } else {
            Partial::new(codec::read_all(&place)?, true)
        };
        Ok(decoded.map(Self::publish))
    }

    fn through_view(
        bytes: &[u8],
        listing: Self::Listing,
        codec: &Codec,
        partial: bool,
    ) -> Result<Partial<Self::Value>> {
        let view = codec::view::<Self::Decoded>(&Self::place(Scope::root(bytes, codec), listing))?;
        let mut session = Session { partial, ..Session::unbounded() };
        let value = <Self::Decoded as FieldType>::Kind::own(view, &mut session)?;
        Ok(Partial::new(Self::publish(value), !session.incomplete))
    }

    fn compare(
        property: &str,
        sent: &Self::Value,
        got: &Self::Value,
        relation: Relation,
    ) -> Result<(), Failure> {
        match first_difference(Self::reflect(sent), Self::reflect(got), Self::SCHEMA, relation) {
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
    type Decoded = T;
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

    fn publish(decoded: T) -> T {
        decoded
    }

    fn reflect(value: &T) -> Ref<'_> {
        T::Kind::reflect(value)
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
    type Decoded = Entries<T>;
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

    fn publish(decoded: Entries<T>) -> Vec<T> {
        decoded.into_vec()
    }

    fn reflect(entries: &Vec<T>) -> Ref<'_> {
        Ref::List(entries)
    }
}
