//! Stepping through a list's entries.

use super::descriptor::check_target;
use super::record::entry_len;
use super::{Len, Listing, OPEN, Place, Session};
use crate::error::{Error, Result, error};
use crate::field_type::schema_of;
use crate::schema::{Form, Role, Schema, Slot};

/// The size of each offset in an offset table.
const TABLE_SLOT: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor<'a> {
    /// What the places of all entries have in common. Its start is the list's.
    pub(crate) template: Place<'a>,
    pub(crate) entry: &'static Schema,
    pub(crate) count: usize,
    /// The index of the next entry.
    pub(crate) index: usize,
    step: Step,
    /// The start and the bound of the entry before it.
    previous: (usize, usize),
}

#[derive(Clone, Copy, Debug)]
enum Step {
    /// A stated stride, which also bounds each entry.
    Stride(usize),
    /// The constant size of the entry.
    Size(usize),
    Table,
    Link(Role, Slot),
    /// The entry's stated or measured length.
    Length,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(list: &Place<'a>, entry: &'static Schema) -> Result<Self> {
        let listing = match list.listing {
            Some(listing) => listing,
            None => filling(list, entry)?,
        };
        let framing = entry.framing();
        let measures_itself =
            !entry.sized && matches!(entry.form, Form::Struct(_) | Form::Union(_));
        let step = match listing.stride {
            _ if listing.offset_table => Step::Table,
            _ if let Some((role, slot)) = framing.link() => Step::Link(role, slot),
            _ if framing.entry_len.is_some() => Step::Length,
            Some(0) | None if measures_itself => Step::Length,
            Some(stride) => Step::Stride(stride),
            None => Step::Size(entry.size),
        };
        let mut template = Place { len: Len::Own, listing: None, ..*list };
        template.scope.lists = list.scope.lists.saturating_add(1);
        let previous = (list.scope.start, list.scope.bound);
        let cursor = Self { template, entry, count: listing.count, index: 0, step, previous };
        if listing.count > 0 {
            cursor.check_listing().map_err(|error| error.at(list.scope.start))?;
        }
        Ok(cursor)
    }

    /// Refuses at once what no entry would make right.
    fn check_listing(&self) -> Result<()> {
        let (count, scope) = (self.count, &self.template.scope);
        let stride = match self.step {
            Step::Stride(0) => {
                return Err(error!(
                    InvalidDescriptor,
                    "stride 0 cannot separate entries (count {count})"
                ));
            }
            Step::Stride(stride) | Step::Size(stride) => stride,
            Step::Table => TABLE_SLOT,
            Step::Link(..) | Step::Length => return Ok(()),
        };
        let last = scope.start.saturating_add(count.saturating_sub(1).saturating_mul(stride));
        if scope.buffer.is_complete() && last > scope.buffer.available {
            return Err(error!(
                OutOfBounds,
                "count {count} with stride {stride} reaches past the end of the receiver at byte {}",
                scope.buffer.available
            ));
        }
        Ok(())
    }

    /// The distance between entries, if it is the same for all.
    #[inline]
    pub(crate) fn stride(&self) -> Option<usize> {
        match self.step {
            Step::Stride(stride) | Step::Size(stride) => Some(stride),
            _ => None,
        }
    }

    /// The bytes of the leading entries that are plain and whole, and their stride.
    /// Each takes a whole stride, so no entry in them needs a bounds check.
    #[inline]
    pub(crate) fn plain_run(&self) -> Option<(&'a [u8], usize)> {
        let (scope, entry) = (&self.template.scope, self.entry);
        let stride = self.stride().filter(|&stride| entry.plain && stride >= entry.required)?;
        let arrived = scope.buffer.bytes;
        let bytes = arrived.get(scope.start..scope.bound.min(arrived.len()))?;
        let whole = match self.count.checked_mul(stride) {
            Some(all) if all <= bytes.len() => all,
            _ => bytes.len().checked_div(stride)?.checked_mul(stride)?,
        };
        Some((bytes.get(..whole)?, stride)).filter(|_| stride > 0)
    }

    /// How many entries the input has room for, so that no count alone can cause an allocation.
    pub(crate) fn plausible_count(&self) -> usize {
        let least = self.stride().unwrap_or(0).max(self.entry.required).max(1);
        let room = self.template.scope.buffer.bytes.len();
        self.count.min(room.checked_div(least).unwrap_or(0).saturating_add(1))
    }

    /// Goes to an entry without visiting those before it, if the list allows that.
    pub(crate) fn skip_to(&mut self, index: usize) {
        if !matches!(self.step, Step::Link(..) | Step::Length) {
            self.index = index.min(self.count);
        }
    }

    /// The place of the next entry. After an error there are no more.
    pub(crate) fn next(&mut self, session: &mut Session) -> Option<Result<Place<'a>>> {
        if self.index >= self.count {
            return None;
        }
        let place = self.place_of_next(session);
        match &place {
            Ok(place) => {
                self.previous = (place.scope.start, place.scope.bound);
                self.index = self.index.saturating_add(1);
            }
            Err(_) => self.index = self.count,
        }
        Some(place)
    }

    fn place_of_next(&self, session: &mut Session) -> Result<Place<'a>> {
        let (index, mut place) = (self.index, self.template);
        let scope = &mut place.scope;
        session.charge(1).map_err(|error| error.at(self.previous.0).in_entry(index))?;
        match self.step {
            Step::Stride(stride) | Step::Size(stride) => {
                let start = scope.start.saturating_add(index.saturating_mul(stride));
                scope.move_to(start, scope.bound);
                scope.limit = scope.limit.min(start.saturating_add(stride));
                if let Step::Stride(_) = self.step {
                    place.len = Len::Room(stride);
                }
            }
            Step::Table => {
                let start = self.follow(&self.template, Role::Offset, Self::table_slot(index));
                scope.move_to(start.map_err(|error| error.in_entry(index))?, OPEN);
            }
            _ if index == 0 => scope.move_to(scope.start, scope.bound),
            Step::Link(..) | Step::Length => {
                let found = self.after_previous(session);
                let (start, bound) =
                    found.map_err(|error| error.in_entry(index.wrapping_sub(1)))?;
                scope.move_to(start, bound);
            }
        }
        Ok(place)
    }

    pub(crate) fn table_slot(index: usize) -> Slot {
        Slot { at: index.saturating_mul(TABLE_SLOT), schema: schema_of::<i32>() }
    }

    fn previous_place(&self) -> Place<'a> {
        let mut place = self.template;
        place.scope.move_to(self.previous.0, self.previous.1);
        place
    }

    fn after_previous(&self, session: &mut Session) -> Result<(usize, usize)> {
        let previous = self.previous_place();
        let (start, bound) = self.previous;
        Ok(match (self.step, self.entry.framing().entry_len) {
            (Step::Link(Role::NextOffset, slot), _) => {
                (self.follow(&previous, Role::NextOffset, slot)?, OPEN)
            }
            (Step::Link(role, slot), _) => (self.follow(&previous, role, slot)?, bound),
            (_, Some(slot)) => (start.saturating_add(entry_len(&previous.scope, slot)?), bound),
            (_, None) => {
                (previous.end(self.entry, session).map_err(|error| error.at(start))?, bound)
            }
        })
    }

    /// Follows a link or an offset of the table.
    fn follow(&self, holder: &Place<'a>, role: Role, slot: Slot) -> Result<usize> {
        let scope = &holder.scope;
        let distance = scope.read_slot(role, slot)?;
        let base = if role == Role::NextDisplacement { scope.start } else { 0 };
        let target = base.saturating_add(distance);
        if distance == 0 || (role == Role::NextOffset && target == scope.start) {
            Err(error!(
                InvalidDescriptor,
                "{role} {distance} leads to no further entry, but the count is {}", self.count
            ))
        } else {
            check_target(scope, role, distance, target).map(|()| target)
        }
        .map_err(|error| error.at(scope.start.saturating_add(slot.at)))
    }

    /// Where the list ends. An offset table ends with its last offset.
    pub(crate) fn end(mut self, session: &mut Session) -> Result<usize> {
        let start = self.template.scope.start;
        let stride = match self.step {
            _ if self.count == 0 => 0,
            Step::Stride(stride) | Step::Size(stride) => stride,
            Step::Table => TABLE_SLOT,
            Step::Link(..) | Step::Length => {
                while self.next(session).transpose()?.is_some() {}
                let last = self.count.saturating_sub(1);
                let end = self.previous_place().end(self.entry, session);
                return end.map_err(|error| error.at(self.previous.0).in_entry(last));
            }
        };
        Ok(start.saturating_add(self.count.saturating_mul(stride)))
    }

    /// Adds position and index to the error of the entry at `place`, and names a bad stride.
    #[cold]
    pub(crate) fn blame(&self, error: Error, place: &Place<'_>, index: usize) -> Error {
        let scope = &place.scope;
        let error = match self.step {
            Step::Stride(stride) if stride < self.entry.required => {
                error.noting(format_args!("the stride is {stride}"))
            }
            _ if scope.start >= scope.buffer.bytes.len() && !scope.buffer.is_truncated() => {
                error.noting(format_args!("the count is {}", self.count))
            }
            _ => error,
        };
        error.at(scope.start).in_entry(index)
    }
}

/// A list without a count, as a union's payload, has as many entries as fill its length.
fn filling(list: &Place<'_>, entry: &Schema) -> Result<Listing> {
    let len = list.len_or_rest();
    let is_exact = matches!(list.len, Len::Exact(_));
    match len.checked_div(entry.size).zip(len.checked_rem(entry.size)) {
        Some((count, spare)) if entry.sized && (spare == 0 || !is_exact) => Ok(Listing::of(count)),
        _ => Err(error!(
            InvalidDescriptor,
            "length {len} is not a whole number of {} entries",
            entry.type_name()
        )),
    }
}

impl Listing {
    pub(crate) fn of(count: usize) -> Self {
        Self { count, stride: None, offset_table: false, maybe_shortened: false }
    }
}

impl<'a> Place<'a> {
    /// A cursor over a list or an array.
    pub(crate) fn entries(&self, schema: &Schema) -> Result<Cursor<'a>> {
        match schema.form {
            Form::Array { element, len } => {
                self.checked_size(schema)?;
                Cursor::new(&Self { listing: Some(Listing::of(len)), ..*self }, element)
            }
            Form::List(entry) => Cursor::new(self, entry()),
            _ => Err(crate::error::mismatch()),
        }
    }
}
