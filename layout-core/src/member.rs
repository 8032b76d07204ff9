//! What generated code calls for each field of a struct.

use alloc::vec::Vec;

use crate::error::mismatch;
use crate::field_type::{FieldType, Kind, schema_of};
use crate::reflect::Ref;
use crate::schema::{Field, MemberType, Schema};
use crate::types::list::Entries;
use crate::view::{List, ViewRecord};
use crate::{Codec, Result, encode};

/// Where a struct's fields come from: bytes, a view, or a generated tree.
#[doc(hidden)]
pub trait Source {
    fn required<T: FieldType>(&mut self, field: &'static Field) -> Result<T>;
    fn optional<T: FieldType>(&mut self, field: &'static Field) -> Result<Option<T>>;
}

/// The shape of a field without `count`.
#[derive(Debug)]
#[doc(hidden)]
pub struct Single;

/// The shape of a field with `count`. It makes a list of `Vec<u8>` too.
#[derive(Debug)]
#[doc(hidden)]
pub struct Counted;

/// A field type, or an `Option` of one.
///
/// Generated code names a field's type only through this trait, so that the compiler reports an
/// unsuitable type once.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be this field of a layout",
    label = "not a field type",
    note = "add `#[derive(IbmiLayout)]` to a type of your own, or implement `CustomField` for it",
    note = "a field with `count` must be a `Vec` of such a type"
)]
#[doc(hidden)]
pub trait Member<Shape>: Sized {
    const TYPE: MemberType;
    const PARENT_END: usize = 0;
    /// The schema of a list's entries, or else of the type itself.
    const ENTRY: &'static Schema;
    type View<'a>;

    fn read(source: &mut impl Source, field: &'static Field) -> Result<Self>;
    fn get<'a>(record: &ViewRecord<'a>, field: &'static Field) -> Result<Self::View<'a>>;
    fn reflect(&self) -> Ref<'_>;

    /// Writes the field of a plain struct into that struct's `room`.
    fn write(&self, _room: &mut [u8], _field: &Field, _codec: &Codec) -> Result<()> {
        Err(mismatch())
    }
}

const fn member_type<T: FieldType>(optional: bool) -> MemberType {
    MemberType { schema: T::Kind::SCHEMA, optional, parent_end: T::Kind::PARENT_END }
}

#[diagnostic::do_not_recommend]
impl<T: FieldType> Member<Single> for T {
    const TYPE: MemberType = member_type::<T>(false);
    const PARENT_END: usize = T::Kind::PARENT_END;
    const ENTRY: &'static Schema = schema_of::<T>();
    type View<'a> = T::View<'a>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(source: &mut impl Source, field: &'static Field) -> Result<Self> {
        source.required(field)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn get<'a>(record: &ViewRecord<'a>, field: &'static Field) -> Result<T::View<'a>> {
        record.required::<T>(field)
    }

    #[inline]
    fn reflect(&self) -> Ref<'_> {
        T::Kind::reflect(self)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, room: &mut [u8], field: &Field, codec: &Codec) -> Result<()> {
        encode::plain::write_field(self, room, field, codec)
    }
}

#[diagnostic::do_not_recommend]
impl<T: FieldType> Member<Single> for Option<T> {
    const TYPE: MemberType = member_type::<T>(true);
    const ENTRY: &'static Schema = schema_of::<T>();
    type View<'a> = Option<T::View<'a>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(source: &mut impl Source, field: &'static Field) -> Result<Self> {
        source.optional(field)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn get<'a>(record: &ViewRecord<'a>, field: &'static Field) -> Result<Self::View<'a>> {
        record.optional::<T>(field)
    }

    #[inline]
    fn reflect(&self) -> Ref<'_> {
        self.as_ref().map_or(Ref::Absent, T::Kind::reflect)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, room: &mut [u8], field: &Field, codec: &Codec) -> Result<()> {
        match self {
            Some(value) => encode::plain::write_field(value, room, field, codec),
            None => encode::plain::write_absent(room, field, codec),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T: FieldType> Member<Counted> for Vec<T> {
    const TYPE: MemberType = member_type::<Entries<T>>(false);
    const ENTRY: &'static Schema = schema_of::<T>();
    type View<'a> = List<'a, T>;

    #[inline]
    fn read(source: &mut impl Source, field: &'static Field) -> Result<Self> {
        source.required(field).map(Entries::into_vec)
    }

    #[inline]
    fn get<'a>(record: &ViewRecord<'a>, field: &'static Field) -> Result<List<'a, T>> {
        record.required::<Entries<T>>(field)
    }

    #[inline]
    fn reflect(&self) -> Ref<'_> {
        Ref::List(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: FieldType> Member<Counted> for Option<Vec<T>> {
    const TYPE: MemberType = member_type::<Entries<T>>(true);
    const ENTRY: &'static Schema = schema_of::<T>();
    type View<'a> = Option<List<'a, T>>;

    #[inline]
    fn read(source: &mut impl Source, field: &'static Field) -> Result<Self> {
        Ok(source.optional(field)?.map(Entries::into_vec))
    }

    #[inline]
    fn get<'a>(record: &ViewRecord<'a>, field: &'static Field) -> Result<Self::View<'a>> {
        record.optional::<Entries<T>>(field)
    }

    #[inline]
    fn reflect(&self) -> Ref<'_> {
        self.as_ref().map_or(Ref::Absent, |list| Ref::List(list))
    }
}
