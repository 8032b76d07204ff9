//! Arrays.

use super::{Element, FieldType, Kind, List, Node, Trail, schema_of};
use crate::error::{Result, mismatch};
use crate::read::{Place, Session};
use crate::schema::Schema;
use crate::write::{Of, Ref, Site, Writer, Writes, Written, confirm_entries, write_run};

#[derive(Debug)]
pub struct ArrayKind;

#[diagnostic::do_not_recommend]
impl<T: Element, const N: usize> FieldType for [T; N] {
    type View<'a> = List<'a, T>;
    type Kind = ArrayKind;
}

impl<T: Element, const N: usize> Element for [T; N] {}

/// `core::array::try_from_fn`, which is not stable.
#[cfg_attr(not(debug_assertions), inline(always))]
fn try_from_fn<T, const N: usize>(mut make: impl FnMut(usize) -> Result<T>) -> Result<[T; N]> {
    let mut parts = [const { None }; N];
    for (index, part) in parts.iter_mut().enumerate() {
        *part = Some(make(index)?);
    }
    #[expect(clippy::expect_used, reason = "the loop has filled every part")]
    Ok(parts.map(|part| part.expect("filled above")))
}

impl<T: Element, const N: usize> Writes<[T; N]> for ArrayKind {
    const SCHEMA: &'static Schema = &Schema::array(T::Kind::SCHEMA, N);

    fn reflect(value: &[T; N]) -> Ref<'_> {
        Ref::List(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<'v>(
        value: &'v [T; N],
        site: &Site<'_, 'v>,
        writer: &mut Writer<'_, 'v>,
    ) -> Result<Written> {
        writer.doubts_all |= const { !T::Kind::SCHEMA.sized };
        let mark = writer.queue_mark();
        let written =
            write_run::<T, T::Kind>(value, 0, &site.of_entries(T::Kind::SCHEMA, N), writer)?;
        if const { T::Kind::SCHEMA.may_locate } {
            writer.close_array(site, mark, written)
        } else {
            Ok(written)
        }
    }

    fn confirm(value: &[T; N], place: &Place<'_>, session: &mut Session) -> Result<()> {
        confirm_entries::<T, T::Kind>(value, &{ *place }, schema_of::<[T; N]>(), session)
    }
}

impl<T: Element, const N: usize> Kind<[T; N]> for ArrayKind {
    type View<'a> = List<'a, T>;
    const PARENT_END: usize = T::Kind::PARENT_END;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(place: &Place<'_>, session: &mut Session) -> Result<[T; N]> {
        let mut cursor = place.entries_of(schema_of::<[T; N]>(), T::Kind::SCHEMA)?;
        try_from_fn(
            #[inline(always)]
            |index| {
                let place = cursor.next::<Of<T, T::Kind>>(session).ok_or_else(mismatch)??;
                T::Kind::read(&place, session)
                    .map_err(|error| error.at(place.scope.start).in_entry(index))
            },
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn view<'a>(place: &Place<'a>, trail: Trail) -> Result<Self::View<'a>> {
        List::new(place, schema_of::<[T; N]>(), trail)
    }

    #[inline]
    fn view_whole<'a>(place: &Place<'a>, trail: Trail) -> Result<Self::View<'a>> {
        let schema = schema_of::<[T; N]>();
        place.scope.span(0, schema.needs.arrived).and_then(|_| List::new(place, schema, trail))
    }

    fn own(view: Self::View<'_>, session: &mut Session) -> Result<[T; N]> {
        let mut views = view.iter();
        try_from_fn(|_| T::Kind::own(views.next().ok_or_else(mismatch)??, session))
    }

    fn build(node: &Node) -> Result<[T; N]> {
        node.build_entries()?.try_into().map_err(|_| mismatch())
    }
}
