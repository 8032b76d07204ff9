//! What generated code calls for each field of a struct.
//!
//! `USES` is what the field [can need](crate::schema::uses).

use alloc::vec::Vec;

use super::{FieldType, Kind, List, ListKind, Node, Trail, ViewRecord, schema_of};
use crate::error::{Result, mismatch};
use crate::read::{Place, Session};
use crate::schema::{Field, MemberType, Schema};
use crate::write::{Ref, Visitor, Writes};

/// Where a struct's fields come from: bytes, a view, or a generated tree.
#[doc(hidden)]
pub trait Source {
    fn required<T, K: Kind<T>, const USES: u16>(&mut self, field: &'static Field) -> Result<T>;
    fn optional<T, K: Kind<T>, const USES: u16>(
        &mut self,
        field: &'static Field,
    ) -> Result<Option<T>>;
}

/// The shape of a field without `count`.
#[derive(Debug)]
#[doc(hidden)]
pub struct Single;

/// The shape of a field with `count`. It makes a list of `Vec<u8>` too.
#[derive(Debug)]
#[doc(hidden)]
pub struct Counted;

/// The shape of a field whose type has been reported as a mistake.
#[derive(Debug)]
#[doc(hidden)]
pub struct Faulty;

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

    fn read<const USES: u16>(source: &mut impl Source, field: &'static Field) -> Result<Self>;
    fn get<'a, const USES: u16>(
        view: &ViewRecord<'a>,
        schema: &'static Schema,
        field: &'static Field,
    ) -> Result<Self::View<'a>>;
    fn visit<'v, const USES: u16>(
        &'v self,
        visitor: &mut impl Visitor<'v>,
        field: &'static Field,
    ) -> Result<()>;
    fn reflect(&self) -> Ref<'_>;
}

macro_rules! member {
    ($shape:ty: $value:ty, $kind:ty, $view:ty) => {
        member!(@ $shape: $value, $value, $kind, $view, required, false, Some);
        member!(@ $shape: Option<$value>, $value, $kind, Option<$view>, optional, true, Option::as_ref);
    };
    (@ $shape:ty: $member:ty, $value:ty, $kind:ty, $view:ty, $read:ident, $optional:literal, $present:path) => {
        #[diagnostic::do_not_recommend]
        impl<T: FieldType> Member<$shape> for $member {
            const TYPE: MemberType = MemberType {
                schema: <$kind as Writes<$value>>::SCHEMA,
                optional: $optional,
                parent_end: <T::Kind as Kind<T>>::PARENT_END,
            };
            const PARENT_END: usize = <T::Kind as Kind<T>>::PARENT_END;
            const ENTRY: &'static Schema = schema_of::<T>();
            type View<'a> = $view;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read<const USES: u16>(source: &mut impl Source, field: &'static Field) -> Result<Self> {
                source.$read::<$value, $kind, USES>(field)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn get<'a, const USES: u16>(
                view: &ViewRecord<'a>,
                schema: &'static Schema,
                field: &'static Field,
            ) -> Result<Self::View<'a>> {
                view.$read::<$value, $kind, USES>(schema, field)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn visit<'v, const USES: u16>(&'v self, visitor: &mut impl Visitor<'v>, field: &'static Field) -> Result<()> {
                visitor.visit::<$value, $kind, USES>($present(self), field)
            }

            #[inline]
            fn reflect(&self) -> Ref<'_> {
                $present(self).map_or(Ref::Absent, <$kind as Writes<$value>>::reflect)
            }
        }
    };
}

member!(Single: T, T::Kind, T::View<'a>);
member!(Counted: Vec<T>, ListKind, List<'a, T>);

/// No program that has such a field compiles.
#[diagnostic::do_not_recommend]
impl<T> Member<Faulty> for T {
    const TYPE: MemberType = MemberType { schema: &Schema::FAULTY, optional: false, parent_end: 0 };
    const ENTRY: &'static Schema = &Schema::FAULTY;
    type View<'a> = ();

    fn read<const USES: u16>(_: &mut impl Source, _: &'static Field) -> Result<Self> {
        Err(mismatch())
    }

    fn get<'a, const USES: u16>(
        _: &ViewRecord<'a>,
        _: &'static Schema,
        _: &'static Field,
    ) -> Result<Self::View<'a>> {
        Err(mismatch())
    }

    fn visit<'v, const USES: u16>(
        &'v self,
        _: &mut impl Visitor<'v>,
        _: &'static Field,
    ) -> Result<()> {
        Err(mismatch())
    }

    fn reflect(&self) -> Ref<'_> {
        Ref::Absent
    }
}

/// The kind of an enum whose mistakes have been reported. No program that has one compiles either.
#[derive(Debug)]
#[doc(hidden)]
pub struct FaultyKind;

impl<T> Writes<T> for FaultyKind {
    const SCHEMA: &'static Schema = &Schema::FAULTY;

    fn reflect(_: &T) -> Ref<'_> {
        Ref::Absent
    }
}

impl<T: FieldType> Kind<T> for FaultyKind {
    type View<'a> = T::View<'a>;

    fn read(_: &Place<'_>, _: &mut Session) -> Result<T> {
        Err(mismatch())
    }

    fn view<'a>(_: &Place<'a>, _: Trail) -> Result<T::View<'a>> {
        Err(mismatch())
    }

    fn own(_: T::View<'_>, _: &mut Session) -> Result<T> {
        Err(mismatch())
    }

    fn build(_: &Node) -> Result<T> {
        Err(mismatch())
    }
}
