//! What every type that can be a field has to offer the runtime.

use crate::build::Node;
use crate::decode::{Place, Scope, Session, Usual};
use crate::error::mismatch;
use crate::reflect::Ref;
use crate::schema::Schema;
use crate::view::Trail;
use crate::{Codec, Result};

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
    type Kind: Kind<Self>;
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
///
/// The `_plain` functions are the fast path, for a value that is a function of its own bytes.
/// Their errors have positions relative to those bytes.
#[doc(hidden)]
pub trait Kind<T: FieldType> {
    const SCHEMA: &'static Schema;

    /// Where the last `parent(..)` slot ends. It is apart from the schema so that a list can pass
    /// it on without evaluating its entry's schema, which may be its owner's.
    const PARENT_END: usize = 0;

    fn read_plain(_bytes: &[u8], _codec: &Codec) -> Result<T> {
        Err(mismatch())
    }

    #[inline]
    fn read(place: &Place<'_>, session: &mut Session) -> Result<T> {
        let bytes = place.leaf(Self::SCHEMA)?;
        session.charge(bytes.len())?;
        Self::read_plain(bytes, &place.scope.codec)
    }

    /// The bytes of each entry, or 1 for text, if [`Self::read_usual`] applies to the type.
    #[inline]
    #[must_use]
    fn usual_unit() -> Option<usize> {
        None
    }

    /// The fast path for located data. `None` leaves it to [`Self::read`], also for its errors.
    #[must_use]
    fn read_usual(_data: &Usual<'_>, _codec: &Codec) -> Option<T> {
        None
    }

    /// What stands for the value in a partial result if its descriptors are cut off.
    #[must_use]
    fn when_cut() -> Option<T> {
        None
    }

    /// `scope` is that of `bytes`.
    fn view_plain<'a>(_bytes: &'a [u8], _scope: &Scope<'a>, _: Trail) -> Result<T::View<'a>> {
        Err(mismatch())
    }

    #[inline]
    fn view<'a>(place: &Place<'a>, trail: Trail) -> Result<T::View<'a>> {
        Self::view_plain(place.leaf(Self::SCHEMA)?, &place.scope, trail)
    }

    /// Reads everything through the view. Unlike in the other functions, errors are complete.
    fn own(view: T::View<'_>, session: &mut Session) -> Result<T>;

    /// `room` holds zeros. For a struct it also fails unless exactly the optional fields that
    /// are present fit.
    fn write_plain(_value: &T, _room: &mut [u8], _codec: &Codec) -> Result<()> {
        Err(mismatch())
    }

    fn reflect(value: &T) -> Ref<'_>;

    fn build(node: &Node) -> Result<T>;
}

/// The schema of any field type.
#[inline]
#[must_use]
#[doc(hidden)]
pub const fn schema_of<T: FieldType>() -> &'static Schema {
    T::Kind::SCHEMA
}
