//! Arrays.

use crate::build::Node;
use crate::decode::{Place, Scope, Session};
use crate::error::mismatch;
use crate::field_type::{Element, FieldType, Kind};
use crate::reflect::Ref;
use crate::schema::Schema;
use crate::view::{List, Trail};
use crate::{Codec, Result, encode};

#[derive(Debug)]
pub struct ArrayKind;

#[diagnostic::do_not_recommend]
impl<T: Element, const N: usize> FieldType for [T; N] {
    type View<'a> = List<'a, T>;
    type Kind = ArrayKind;
}

impl<T: Element, const N: usize> Element for [T; N] {}

/// `core::array::try_from_fn`, which is not stable.
#[inline]
fn try_from_fn<T, const N: usize>(mut make: impl FnMut(usize) -> Result<T>) -> Result<[T; N]> {
    let mut parts = [const { None }; N];
    for (index, part) in parts.iter_mut().enumerate() {
        *part = Some(make(index)?);
    }
    #[expect(clippy::expect_used, reason = "the loop has filled every part")]
    Ok(parts.map(|part| part.expect("filled above")))
}

impl<T: Element, const N: usize> Kind<[T; N]> for ArrayKind {
    const SCHEMA: &'static Schema = &Schema::array(T::Kind::SCHEMA, N);
    const PARENT_END: usize = T::Kind::PARENT_END;

    #[inline]
    fn read_plain(bytes: &[u8], codec: &Codec) -> Result<[T; N]> {
        let size = T::Kind::SCHEMA.size;
        try_from_fn(|index| {
            let at = index.saturating_mul(size);
            let rest = bytes.get(at..).unwrap_or_default();
            let entry = T::Kind::read_plain(rest.get(..size).unwrap_or(rest), codec);
            entry.map_err(|error| error.shifted(at).in_entry(index))
        })
    }

    fn read(place: &Place<'_>, session: &mut Session) -> Result<[T; N]> {
        let mut cursor = place.entries(<Self as Kind<[T; N]>>::SCHEMA)?;
        try_from_fn(|index| {
            let place = cursor.next(session).ok_or_else(mismatch)??;
            T::Kind::read(&place, session)
                .map_err(|error| error.at(place.scope.start).in_entry(index))
        })
    }

    fn view_plain<'a>(bytes: &'a [u8], scope: &Scope<'a>, trail: Trail) -> Result<List<'a, T>> {
        let mut place = Place::new(*scope);
        place.scope.confine(bytes.len());
        <Self as Kind<[T; N]>>::view(&place, trail)
    }

    fn view<'a>(place: &Place<'a>, trail: Trail) -> Result<List<'a, T>> {
        List::new(place, <Self as Kind<[T; N]>>::SCHEMA, trail)
    }

    fn own(view: List<'_, T>, session: &mut Session) -> Result<[T; N]> {
        let mut views = view.iter();
        try_from_fn(|_| T::Kind::own(views.next().ok_or_else(mismatch)??, session))
    }

    #[inline]
    fn write_plain(value: &[T; N], room: &mut [u8], codec: &Codec) -> Result<()> {
        let is_written = encode::plain::write_entries(value, room, T::Kind::SCHEMA.size, codec);
        if is_written { Ok(()) } else { Err(mismatch()) }
    }

    fn reflect(value: &[T; N]) -> Ref<'_> {
        Ref::List(value)
    }

    fn build(node: &Node) -> Result<[T; N]> {
        node.build_entries()?.try_into().map_err(|_| mismatch())
    }
}
