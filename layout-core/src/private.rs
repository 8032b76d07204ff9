//! Everything that generated code names. None of it is public API.

pub use core::clone::Clone;
pub use core::default::Default;
pub use core::fmt::{Debug, Formatter, Result as FmtResult};
pub use core::marker::{Copy, PhantomData};
pub use core::option::Option::{self, None, Some};
pub use core::panic;
pub use core::primitive::{i32, i128, str, u8, usize};
pub use core::result::Result::{Err, Ok};

pub use crate::read::Session;
pub use crate::schema::check::{
    can_select, end_of, field_mistake, is_whole_number, occupies, overlaps, repr_holds,
    slot_overlaps, start_of, within,
};
pub use crate::schema::{
    Attributes, Base, Bits, Framing, Length, Position, Slot, Value, constant, settle, uses,
};
pub use crate::types::{
    Coded, CodedKind, Counted, Element, Enumeration, Faulty, FaultyKind, Kind, Member,
    PayloadSource, PayloadView, PayloadVisitor, Single, Source, StructKind, Structure, Union,
    UnionKind, ViewRecord, schema_of,
};
pub use crate::write::{Choice, Ref, Visitor};
pub use crate::{Code, Field, FieldType, IbmiLayout, Result, Schema, Variant};

use crate::schema::MemberType;
use crate::write::Writes;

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
    codes: &'static [Code],
    payload: Option<&'static Schema>,
) -> Variant {
    Variant::new(name, codes, payload)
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
    <T::Kind as Writes<T>>::reflect(value)
}

pub fn own<T: FieldType>(view: T::View<'_>, session: &mut Session) -> Result<T> {
    T::Kind::own(view, session)
}

#[must_use]
pub const fn parent_end<T: FieldType>() -> usize {
    <T::Kind as Kind<T>>::PARENT_END
}
