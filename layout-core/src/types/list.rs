//! Vectors.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Element, FieldType, Kind, List, Node, Trail, schema_of};
use crate::error::Result;
use crate::read::{Cursor, Place, Session};
use crate::schema::Schema;
use crate::settings::Settings;
use crate::text::kernels::with_kernel;
use crate::write::{ListRef, Of, Ref, Site, Writer, Writes, Written, confirm_entries, write_run};

/// A vector is of this kind if its field has a `count`, even with entries of `u8`.
#[derive(Debug)]
pub struct ListKind;

#[diagnostic::do_not_recommend]
impl<T: Element> FieldType for Vec<T> {
    type View<'a> = List<'a, T>;
    type Kind = ListKind;
}

impl<T: Element> Element for Vec<T> {}

/// The entries of a list that has no header.
pub(crate) struct Slice<'v, T>(pub(crate) &'v [T]);

impl<T> AsRef<[T]> for Slice<'_, T> {
    fn as_ref(&self) -> &[T] {
        self.0
    }
}

macro_rules! list_ref {
    ($([$($generics:tt)*] $list:ty),+) => {$(
        impl<T: FieldType, $($generics)*> ListRef for $list {
            #[inline]
            fn count(&self) -> usize {
                AsRef::<[T]>::as_ref(self).len()
            }

            fn entry(&self, index: usize) -> Ref<'_> {
                AsRef::<[T]>::as_ref(self).get(index).map_or(Ref::Absent, T::Kind::reflect)
            }

            fn write<'v>(&'v self, entries: Range<usize>, site: &Site<'_, 'v>, writer: &mut Writer<'_, 'v>) -> Result<Written> {
                write_range::<T>(self.as_ref(), entries, site, writer)
            }
        }
    )+};
}

list_ref!([] Vec<T>, [] Slice<'_, T>, [const N: usize] [T; N]);

#[inline(never)]
fn write_range<'v, T: FieldType>(
    entries: &'v [T],
    range: Range<usize>,
    site: &Site<'_, 'v>,
    writer: &mut Writer<'_, 'v>,
) -> Result<Written> {
    let run = entries.get(range.clone()).unwrap_or_default();
    for_entries::<T, _>(
        site.settings,
        #[inline(always)]
        move |settings| write_run::<T, T::Kind>(run, range.start, &site.with(settings), writer),
    )
}

impl<T: FieldType> Writes<Vec<T>> for ListKind {
    const SCHEMA: &'static Schema = &Schema::list(schema_of::<T>);
    const IS_CERTAIN: bool = T::Kind::SCHEMA.is_certain && T::Kind::SCHEMA.size > 0;

    #[inline]
    fn reflect(value: &Vec<T>) -> Ref<'_> {
        Ref::List(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<'v>(
        value: &'v Vec<T>,
        site: &Site<'_, 'v>,
        writer: &mut Writer<'_, 'v>,
    ) -> Result<Written> {
        writer.write_list(value, T::Kind::SCHEMA, site)
    }

    #[inline]
    fn confirm(value: &Vec<T>, place: &Place<'_>, session: &mut Session) -> Result<()> {
        confirm_entries::<T, T::Kind>(value, &{ *place }, <Self as Writes<Vec<T>>>::SCHEMA, session)
    }
}

impl<T: FieldType> Kind<Vec<T>> for ListKind {
    type View<'a> = List<'a, T>;
    const PARENT_END: usize = T::Kind::PARENT_END;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(place: &Place<'_>, session: &mut Session) -> Result<Vec<T>> {
        if place.listing.is_some_and(|listing| listing.count == 0) {
            Ok(Vec::new())
        } else {
            read_entries(&{ *place }, session)
        }
    }

    #[inline]
    fn when_cut() -> Option<Vec<T>> {
        Some(Vec::new())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn view<'a>(place: &Place<'a>, trail: Trail) -> Result<Self::View<'a>> {
        List::new(place, <Self as Writes<Vec<T>>>::SCHEMA, trail)
    }

    fn own(view: Self::View<'_>, session: &mut Session) -> Result<Vec<T>> {
        view.own(session)
    }

    fn build(node: &Node) -> Result<Vec<T>> {
        node.build_entries()
    }
}

/// Runs a loop over entries. If those have text, it is compiled for each kernel.
#[cfg_attr(not(debug_assertions), inline(always))]
fn for_entries<T: FieldType, R>(settings: Settings, work: impl FnOnce(Settings) -> R) -> R {
    if const { T::Kind::SCHEMA.has_text && !T::Kind::SCHEMA.is_large() } {
        with_kernel(
            settings.charset,
            #[inline(always)]
            move |charset| work(Settings { charset, ..settings }),
        )
    } else {
        work(settings)
    }
}

#[inline(never)]
fn read_entries<T: FieldType>(list: &Place<'_>, session: &mut Session) -> Result<Vec<T>> {
    for_entries::<T, _>(
        list.scope.settings,
        #[inline(always)]
        move |settings| {
            let mut list = *list;
            list.scope.settings = settings;
            read_each(&list, session)
        },
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_each<T: FieldType>(list: &Place<'_>, session: &mut Session) -> Result<Vec<T>> {
    let schema = T::Kind::SCHEMA;
    let mut cursor = Cursor::new(list, schema)?;
    let mut entries = Vec::with_capacity(cursor.plausible_count(schema).min(session.budget));
    session.whole_entries(
        #[inline(always)]
        |session| {
            cursor.try_for_each::<Of<T, T::Kind>>(
                session,
                #[inline(always)]
                |place, session| {
                    if entries.len() == entries.capacity() {
                        entries = grown(core::mem::take(&mut entries));
                    }
                    match T::Kind::read(place, session) {
                        // There is always room. Told so, with no code to grow the vector or to drop
                        // the entry, the compiler builds the entry in its place.
                        Ok(entry) if entries.len() != entries.capacity() => entries.push(entry),
                        Ok(entry) => core::mem::forget(entry),
                        Err(error) => return Err(error),
                    }
                    Ok(())
                },
            )
        },
    )?;
    Ok(entries)
}

/// By value, so that the caller's vector can stay in registers.
#[cold]
fn grown<T>(mut entries: Vec<T>) -> Vec<T> {
    entries.reserve(1);
    entries
}
