//! What every type that can be a field has to offer the runtime.

use super::{Node, Nulls, Trail};
use crate::error::Result;
use crate::read::{Place, Session};
use crate::schema::Schema;
use crate::write::Writes;

/// A type that can be a field, a list's entry or a whole buffer.
///
/// The library implements it for its own types. Yours get it from `#[derive(IbmiLayout)]` or
/// from [`CustomField`](crate::CustomField); it cannot be implemented in another way. Name it as
/// the bound of generic code.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be part of a layout",
    label = "not a field type",
    note = "add `#[derive(IbmiLayout)]` to it, or implement `CustomField` for it"
)]
pub trait FieldType: Sized + 'static {
    /// What a view gives for this type: the value itself for numbers, dates and codes,
    /// [`Text`](crate::Text) for text, a slice for bytes, [`List`](crate::List) for lists and
    /// arrays, and the generated view for a struct or a union.
    type View<'a>;

    #[doc(hidden)]
    type Kind: for<'a> Kind<Self, View<'a> = Self::View<'a>>;
}

/// A field type other than `u8`, whose arrays and vectors are opaque bytes and not lists.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be part of a layout",
    label = "not a field type",
    note = "add `#[derive(IbmiLayout)]` to it, or implement `CustomField` for it"
)]
#[doc(hidden)]
pub trait Element: FieldType {}

/// The operations on a field type.
///
/// They live on a marker type, such as the one for all structs, so that the derive need not emit
/// them and [`FieldType`] need not show them.
#[doc(hidden)]
pub trait Kind<T>: Writes<T> {
    type View<'a>;

    /// Where the last `parent(..)` slot ends. It is apart from the schema so that a list can pass
    /// it on without evaluating its entry's schema, which may be its owner's.
    const PARENT_END: usize = 0;

    fn read(place: &Place<'_>, session: &mut Session) -> Result<T>;

    /// [`Self::read`] as a call.
    #[inline(never)]
    fn read_apart(place: &Place<'_>, session: &mut Session) -> Result<T> {
        Self::read(place, session)
    }

    /// [`Self::read`] for a struct whose fields are columns. No other kind has any.
    fn read_with_nulls(
        place: &Place<'_>,
        session: &mut Session,
        _nulls: &mut Nulls<'_>,
    ) -> Result<T> {
        Self::read(place, session)
    }

    /// What stands for the value in a partial result if its descriptors are cut off.
    #[inline]
    #[must_use]
    fn when_cut() -> Option<T> {
        None
    }

    fn view<'a>(place: &Place<'a>, trail: Trail) -> Result<Self::View<'a>>;

    /// The view of a list's entry. Views are lazy, but one that is cut should show as such there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn view_whole<'a>(place: &Place<'a>, trail: Trail) -> Result<Self::View<'a>> {
        Self::view(place, trail)
    }

    /// Reads everything through the view. Unlike in the other functions, errors are complete.
    fn own(view: Self::View<'_>, session: &mut Session) -> Result<T>;

    fn build(node: &Node) -> Result<T>;
}

/// The bytes of a value without parts, counted as work.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn paid_leaf<'a>(
    place: &Place<'a>,
    schema: &'static Schema,
    session: &mut Session,
) -> Result<&'a [u8]> {
    let bytes = place.leaf(schema)?;
    session.charge_at(place, bytes.len()).map(|()| bytes)
}

/// The schema of any field type.
#[inline]
#[must_use]
#[doc(hidden)]
pub const fn schema_of<T: FieldType>() -> &'static Schema {
    T::Kind::SCHEMA
}
