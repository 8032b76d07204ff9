//! Everything that generated code names. None of it is public API.

pub use core::clone::Clone;
pub use core::fmt::{Debug, Formatter, Result as FmtResult};
pub use core::marker::{Copy, PhantomData};
pub use core::option::Option::{self, None, Some};
pub use core::panic;
pub use core::primitive::{i32, str, u8, usize};
pub use core::result::Result::Ok;

pub use crate::decode::Session;
pub use crate::field_type::{Element, Kind, schema_of};
pub use crate::member::{Counted, Member, Single, Source};
pub use crate::reflect::{Choice, Ref};
pub use crate::schema::check::{
    can_select, end_of, field_mistake, is_whole_number, occupies, repr_holds, start_of,
};
pub use crate::schema::{Attributes, Base, Bits, Framing, Length, Position, Slot, Value};
pub use crate::types::coded::{Coded, CodedKind, Enumeration};
pub use crate::types::structure::{StructKind, Structure};
pub use crate::types::union::{PayloadSource, PayloadView, Union, UnionKind};
pub use crate::view::ViewRecord;
pub use crate::{Code, Codec, Field, FieldType, IbmiLayout, Result, Schema, Variant};

use crate::build::Node;
use crate::error::mismatch;
use crate::schema::MemberType;

#[must_use]
pub const fn field(name: &'static str, index: usize, at: usize, ty: MemberType) -> Field {
    Field::at(name, index, at, ty)
}

#[must_use]
pub const fn field_with(
    name: &'static str,
    index: usize,
    at: usize,
    ty: MemberType,
    attributes: &'static Attributes,
) -> Field {
    Field::at(name, index, at, ty).with(attributes)
}

#[must_use]
pub const fn variant(
    name: &'static str,
    code: Option<Code>,
    payload: Option<&'static Schema>,
) -> Variant {
    Variant::new(name, code, payload)
}

#[must_use]
pub const fn size_of(schema: &Schema) -> usize {
    schema.size
}

#[must_use]
pub const fn largest(mut sizes: &[usize]) -> usize {
    let mut largest = 0;
    while let [size, others @ ..] = sizes {
        (largest, sizes) = (crate::schema::max(largest, *size), others);
    }
    largest
}

#[inline]
pub fn reflect<T: FieldType>(value: &T) -> Ref<'_> {
    T::Kind::reflect(value)
}

pub fn own<T: FieldType>(view: T::View<'_>, session: &mut Session) -> Result<T> {
    T::Kind::own(view, session)
}

#[must_use]
pub const fn parent_end<T: FieldType>() -> usize {
    T::Kind::PARENT_END
}

/// The kind of an enum whose mistakes have been reported. No program that has one compiles.
#[derive(Debug)]
pub struct FaultyKind;

impl<T: FieldType> Kind<T> for FaultyKind {
    const SCHEMA: &'static Schema = &Schema::FAULTY;

    fn own(_: T::View<'_>, _: &mut Session) -> Result<T> {
        Err(mismatch())
    }

    fn reflect(_: &T) -> Ref<'_> {
        Ref::Absent
    }

    fn build(_: &Node) -> Result<T> {
        Err(mismatch())
    }
}
