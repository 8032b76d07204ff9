//! Lazy lists.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::Trail;
use crate::decode::{Cursor, Place, Record, Scope, Session};
use crate::error::{Error, Result};
use crate::field_type::{FieldType, Kind};
use crate::schema::{Form, Schema};

/// A list or an array in a view. Entries are read when they are asked for.
///
/// A list that is cut never ends quietly: its iterator gives the entries that arrived whole, then
/// one [`Truncated`](crate::ErrorKind::Truncated) error.
///
/// ```
/// use ibmi_layout::Codec;
///
/// let list = Codec::default().view_entries::<i16>(&[0, 1, 0, 2, 0], 3, 2)?;
/// assert_eq!(list.len(), 3);
/// assert_eq!(list.get(1).transpose()?, Some(2));
/// assert_eq!(list.iter().map(|entry| entry.is_ok()).collect::<Vec<_>>(), [true, true, false]);
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
pub struct List<'a, T> {
    cursor: Cursor<'a>,
    trail: Trail,
    maybe_shortened: bool,
    entry: PhantomData<fn() -> T>,
}

/// The iterator of a [`List`]. It ends after the first error.
pub struct ListIter<'a, T> {
    /// The plain entries that are still to come and need no checks, and their stride.
    run: &'a [u8],
    stride: usize,
    index: usize,
    entry_trail: Trail,
    list: List<'a, T>,
    budget: usize,
}

impl<'a, T: FieldType> List<'a, T> {
    pub(crate) fn new(place: &Place<'a>, schema: &Schema, trail: Trail) -> Result<Self> {
        Ok(Self {
            cursor: place.entries(schema)?,
            trail,
            maybe_shortened: place.listing.is_some_and(|listing| listing.maybe_shortened),
            entry: PhantomData,
        })
    }

    /// The number of entries that the buffer states. Fewer may have arrived.
    #[must_use]
    pub fn len(&self) -> usize {
        self.cursor.count
    }

    /// Whether the buffer states that there are no entries.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The entry at `index`, or `None` past the count. In a chain this walks the entries before.
    #[must_use]
    pub fn get(&self, index: usize) -> Option<Result<T::View<'a>>> {
        let mut cursor = self.cursor;
        let mut session = Session::new(&cursor.template.scope);
        cursor.skip_to(index);
        while index < cursor.count {
            let is_wanted = cursor.index == index;
            let view = match cursor.next(&mut session)? {
                Ok(place) if is_wanted => {
                    self.entry(&place, index, &mut session, |place, _, trail| {
                        T::Kind::view(place, trail)
                    })
                }
                Ok(_) => continue,
                Err(error) => Err(error),
            };
            return Some(view.map_err(|error| { self.trail }.complete(error)));
        }
        None
    }

    /// The entries, in order.
    #[inline]
    #[must_use]
    pub fn iter(&self) -> ListIter<'a, T> {
        let (run, stride) = self.cursor.plain_run().unwrap_or((&[], usize::MAX));
        let budget = self.cursor.template.scope.buffer.budget;
        ListIter { run, stride, index: 0, entry_trail: self.trail.step(0), list: *self, budget }
    }

    fn entry<E>(
        &self,
        place: &Place<'a>,
        index: usize,
        session: &mut Session,
        read: fn(&Place<'a>, &'a [u8], Trail) -> Result<E>,
    ) -> Result<E> {
        whole_bytes(place, T::Kind::SCHEMA, session)
            .and_then(|bytes| read(place, bytes, self.trail.step(index)))
            .map_err(|error| self.cursor.blame(error, place, index))
    }

    pub(crate) fn own(self, session: &mut Session) -> Result<Vec<T>> {
        let mut entries = Vec::new();
        session.whole_entries(|session| {
            self.iter().try_for_each(|view| {
                let charged = session.charge_in(&self.cursor.template.scope, 1);
                charged.map_err(|error| { self.trail }.complete(error))?;
                entries.push(T::Kind::own(view?, session)?);
                Ok(())
            })
        })?;
        Ok(entries)
    }
}

/// The bytes of a plain entry. A struct's view is lazy, but one that is cut should show as such
/// in its list, so any struct's fixed fields are checked.
fn whole_bytes<'a>(
    place: &Place<'a>,
    entry: &'static Schema,
    session: &mut Session,
) -> Result<&'a [u8]> {
    match entry.form {
        Form::Struct(_) => {
            let record = Record::open(place, entry)?;
            record.whole_fixed_fields(session).map(|_| record.fixed)
        }
        Form::Array { .. } if entry.plain => place
            .checked_size(entry)
            .and_then(|_| place.scope.span(place.scope.start, entry.required)),
        _ if entry.plain => place.leaf(entry),
        _ => Ok(&[]),
    }
}

impl<'a, T: FieldType> ListIter<'a, T> {
    /// Steps on with every check, and makes something of the entry's place.
    #[inline(never)]
    fn next_checked<E>(
        &mut self,
        read: fn(&Place<'a>, &'a [u8], Trail) -> Result<E>,
    ) -> Option<Result<E>> {
        let (list, index) = (&mut self.list, self.index);
        list.cursor.skip_to(index);
        let mut session = Session { budget: self.budget, ..Session::unbounded() };
        let entry = match list.cursor.next(&mut session) {
            Some(place) => place.and_then(|place| list.entry(&place, index, &mut session, read)),
            None if list.maybe_shortened => Err(list.cursor.template.scope.buffer.truncated()),
            None => return None,
        };
        self.budget = session.budget;
        Some(entry.map_err(|error| self.stop(error)))
    }

    #[inline]
    fn stop(&mut self, error: Error) -> Error {
        self.run = &[];
        self.list.cursor.count = 0;
        self.list.maybe_shortened = false;
        { self.list.trail }.complete(error)
    }
}

impl<'a, T: FieldType> Iterator for ListIter<'a, T> {
    type Item = Result<T::View<'a>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let index = self.index;
        if !const { T::Kind::SCHEMA.plain } {
            let view = self.next_checked(|place, _, trail| T::Kind::view(place, trail));
            self.index = index.saturating_add(1);
            return view;
        }
        // Both ways give only bytes, so that the view and the iterator can live in registers.
        let (start, bytes) = if let Some((entry, rest)) = self.run.split_at_checked(self.stride) {
            self.run = rest;
            let start =
                self.list.cursor.template.scope.start.wrapping_add(index.wrapping_mul(self.stride));
            (start, entry.get(..T::Kind::SCHEMA.size).unwrap_or(entry))
        } else {
            let mut copy = self.clone();
            let next = copy.next_checked(|place, bytes, _| Ok((place.scope.start, bytes)));
            (self.budget, self.list.cursor.count, self.list.maybe_shortened) =
                (copy.budget, copy.list.cursor.count, copy.list.maybe_shortened);
            match next? {
                Ok(found) => found,
                Err(error) => return Some(Err(error)),
            }
        };
        self.index = index.wrapping_add(1);
        let scope = Scope { start, ..self.list.cursor.template.scope };
        match T::Kind::view_plain(bytes, &scope, self.entry_trail.beside(index)) {
            Ok(view) => Some(Ok(view)),
            Err(error) => Some(Err(self.stop(error.at(start).in_entry(index)))),
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.list.len().saturating_sub(self.index);
        (0, left.checked_add(self.list.maybe_shortened.into()))
    }
}

impl<T: FieldType> FusedIterator for ListIter<'_, T> {}

impl<'a, T: FieldType> IntoIterator for List<'a, T> {
    type Item = Result<T::View<'a>>;
    type IntoIter = ListIter<'a, T>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T: FieldType> IntoIterator for &List<'a, T> {
    type Item = Result<T::View<'a>>;
    type IntoIter = ListIter<'a, T>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T> Clone for List<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for List<'_, T> {}

impl<T> Clone for ListIter<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T> fmt::Debug for List<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "List of {} {}", self.cursor.count, self.cursor.entry.name)
    }
}

impl<T> fmt::Debug for ListIter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ListIter at {} in {:?}", self.index, self.list)
    }
}
