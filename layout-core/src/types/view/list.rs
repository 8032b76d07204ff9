//! Lazy lists.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::Trail;
use crate::error::{Error, Result};
use crate::read::{Cursor, Place, Session};
use crate::schema::Schema;
use crate::types::{FieldType, Kind};
use crate::write::{Of, Writes};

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
    /// The entries', for `Debug`, which does not ask that they be a field type.
    name: &'static str,
    maybe_shortened: bool,
    entry: PhantomData<fn() -> T>,
}

/// The iterator of a [`List`]. It ends after the first error.
pub struct ListIter<'a, T> {
    list: List<'a, T>,
    entry_trail: Trail,
    budget: usize,
}

impl<'a, T: FieldType> List<'a, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(place: &Place<'a>, schema: &'static Schema, trail: Trail) -> Result<Self> {
        Ok(Self {
            cursor: place.entries_of(schema, T::Kind::SCHEMA)?,
            trail,
            name: T::Kind::SCHEMA.name,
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
        let mut entries = self.iter();
        entries.list.cursor.skip_to(index, T::Kind::SCHEMA);
        let mut session = Session::new(&self.cursor.place.scope);
        while entries.list.cursor.index < index && index < self.len() {
            if let Err(error) = entries.list.cursor.next_apart(T::Kind::SCHEMA, &mut session)? {
                return Some(Err(entries.stop(error)));
            }
        }
        if index < self.len() { entries.next() } else { None }
    }

    /// The entries, in order.
    #[inline]
    #[must_use]
    pub fn iter(&self) -> ListIter<'a, T> {
        ListIter {
            list: *self,
            entry_trail: self.trail.step(0),
            budget: self.cursor.place.scope.buffer.budget,
        }
    }

    pub(crate) fn own(self, session: &mut Session) -> Result<Vec<T>> {
        let mut entries = Vec::new();
        session.whole_entries(|session| {
            self.iter().try_for_each(|view| {
                let charged = session.charge_in(&self.cursor.place.scope, 1);
                charged.map_err(|error| { self.trail }.complete(error))?;
                entries.push(T::Kind::own(view?, session)?);
                Ok(())
            })
        })?;
        Ok(entries)
    }
}

impl<T> ListIter<'_, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stop(&mut self, error: Error) -> Error {
        (self.list.cursor.count, self.list.maybe_shortened) = (0, false);
        { self.list.trail }.complete(error)
    }
}

impl<'a, T: FieldType> Iterator for ListIter<'a, T> {
    type Item = Result<T::View<'a>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let (cursor, schema) = (&mut self.list.cursor, T::Kind::SCHEMA);
        let (index, mut session) =
            (cursor.index, Session { budget: self.budget, ..Session::unbounded() });
        let place = cursor.next::<Of<T, T::Kind>>(&mut session);
        self.budget = session.budget;
        let error = match place {
            Some(Ok(place)) => match T::Kind::view_whole(&place, self.entry_trail.beside(index)) {
                Ok(view) => return Some(Ok(view)),
                Err(error) => cursor.blame(error, schema, place.scope.start),
            },
            Some(Err(error)) => error,
            None if self.list.maybe_shortened => cursor.place.scope.buffer.truncated(),
            None => return None,
        };
        Some(Err(self.stop(error)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.list.len().saturating_sub(self.list.cursor.index);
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
        write!(f, "List of {} {}", self.cursor.count, self.name)
    }
}

impl<T> fmt::Debug for ListIter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ListIter at {} in {:?}", self.list.cursor.index, self.list)
    }
}
