//! Stepping through a list's entries.
//!
//! Each function takes the entries' schema, so that typed code can pass it as a constant.

use super::uncounted::filling;
use super::{Len, Listing, OPEN, Place, Scope, Session};
use crate::error::{Error, Result, error, mismatch};
use crate::schema::{Form, Known, Role, Schema, Slot};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor<'a> {
    /// With a stride, the place of the next entry; in a chain, of the one before; else the table's.
    pub(crate) place: Place<'a>,
    pub(crate) count: usize,
    /// The index of the next entry.
    pub(crate) index: usize,
    step: Step,
}

#[derive(Clone, Copy, Debug)]
enum Step {
    /// The distance between entries, and how far each may reach: a stated stride bounds it.
    Stride(usize, usize),
    Table,
    /// By the entry's link, or by its stated or measured length.
    Chain,
}

impl Listing {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(self, entry: &Schema) -> Step {
        match self.stride {
            _ if self.offset_table => Step::Table,
            _ if entry.framing().chains() => Step::Chain,
            Some(0) | None if entry.measures_itself && !entry.sized => Step::Chain,
            // The first release wrote what an array's elements displace after the whole list.
            Some(stride)
                if matches!(entry.form, Form::Array { .. })
                    && entry.may_locate
                    && stride >= entry.size.max(1) =>
            {
                Step::Stride(stride, OPEN)
            }
            Some(stride) if stride > 0 || !entry.measures_itself => Step::Stride(stride, stride),
            _ => Step::Stride(entry.size, OPEN),
        }
    }

    /// The distance between entries, unless each leads to the next.
    pub(crate) fn even_stride(self, entry: &Schema) -> Option<usize> {
        if let Step::Stride(stride, _) = self.step(entry) { Some(stride) } else { None }
    }

    /// The bytes that the list takes, unless it is a chain. An offset table ends with its last offset.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn evident_len(self, entry: &Schema) -> Option<usize> {
        match self.step(entry) {
            Step::Stride(stride, _) => Some(self.count.saturating_mul(stride)),
            Step::Table => Some(Cursor::table_slot(self.count).at),
            Step::Chain => (self.count == 0).then_some(0),
        }
    }
}

impl<'a> Cursor<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(list: &Place<'a>, entry: &'static Schema) -> Result<Self> {
        let listing = match list.listing {
            Some(listing) if listing.is_by_length(list) => {
                { *list }.counted_by_length(listing, entry)?
            }
            Some(listing) => listing,
            None => filling(list.len_or_rest(), matches!(list.len, Len::Exact(_)), entry)?,
        };
        let (mut place, step, count) =
            (Place { len: Len::Own, listing: None, ..*list }, listing.step(entry), listing.count);
        let scope = &mut place.scope;
        (scope.lists, scope.limit) =
            (scope.lists.saturating_add(1), scope.bound.min(scope.buffer.available));
        // What no entry would make right is refused at once.
        let stride = match step {
            Step::Stride(stride, _) => stride,
            Step::Table => Self::table_slot(1).at,
            Step::Chain => 0,
        };
        let last_start = scope.start.saturating_add(count.saturating_sub(1).saturating_mul(stride));
        let is_outside = last_start > scope.buffer.available
            && scope.buffer.is_complete()
            && !matches!(step, Step::Chain)
            && !(listing.is_array && entry.needs.fields == 0);
        if count > 0 && (is_outside || matches!(step, Step::Stride(_, 0))) {
            return Err(
                bad_listing(count, stride, scope.buffer.available, is_outside).at(scope.start)
            );
        }
        Ok(Self { place, count, index: 0, step })
    }

    /// What the schema rules out is said again here, so that the compiler need not follow the cursor.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&self, entry: &Schema) -> Step {
        match self.step {
            Step::Table => Step::Table,
            _ if entry.framing().chains() => Step::Chain,
            Step::Chain if entry.sized => Step::Table,
            step => step,
        }
    }

    /// The distance between entries, if it is the same for all.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn stride(&self, entry: &Schema) -> Option<usize> {
        if let Step::Stride(stride, _) = self.step(entry) { Some(stride) } else { None }
    }

    /// How many entries the input has room for, so that no count alone can cause an allocation.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn plausible_count(&self, entry: &Schema) -> usize {
        let least = self.stride(entry).unwrap_or(0).max(entry.needs.fields).max(1);
        let room = self.place.scope.buffer.bytes.len();
        if self.count.saturating_mul(least) <= room {
            self.count
        } else {
            room.checked_div(least).unwrap_or(0).saturating_add(1)
        }
    }

    /// Goes forward to an entry without visiting those before it, if the list allows that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn skip_to(&mut self, index: usize, entry: &Schema) {
        let index = index.min(self.count);
        match self.step(entry) {
            Step::Stride(stride, _) => {
                self.place.scope.advance(index.saturating_sub(self.index).saturating_mul(stride));
            }
            Step::Table => {}
            Step::Chain => return,
        }
        self.index = index;
    }

    /// The place of the next entry. After an error there are no more. Only entries that must be
    /// measured are worth the code that does so in line.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next<E: Known>(&mut self, session: &mut Session) -> Option<Result<Place<'a>>> {
        if const {
            !E::SCHEMA.sized
                && !E::SCHEMA.framing().chains()
                && matches!(E::SCHEMA.form, Form::Struct(_))
        } {
            self.step_on::<true>(E::SCHEMA, session)
        } else {
            self.step_on::<false>(E::SCHEMA, session)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step_on<const TYPED: bool>(
        &mut self,
        entry: &'static Schema,
        session: &mut Session,
    ) -> Option<Result<Place<'a>>> {
        if self.index >= self.count {
            return None;
        }
        let place = self.place_of_next::<TYPED>(entry, session);
        self.index = if place.is_ok() { self.index.wrapping_add(1) } else { self.count };
        Some(place)
    }

    #[inline(never)]
    pub(crate) fn next_apart(
        &mut self,
        entry: &'static Schema,
        session: &mut Session,
    ) -> Option<Result<Place<'a>>> {
        self.step_on::<false>(entry, session)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn place_of_next<const TYPED: bool>(
        &mut self,
        entry: &'static Schema,
        session: &mut Session,
    ) -> Result<Place<'a>> {
        let (index, mut place, step) = (self.index, self.place, self.step(entry));
        // With a stride, entries that need bytes come to an end with the input.
        if entry.needs.arrived == 0 || !matches!(step, Step::Stride(..)) {
            session.charge(1).map_err(|error| error.at(place.scope.start).in_entry(index))?;
        }
        match step {
            Step::Stride(stride, reach) => {
                self.place.scope.advance(stride);
                place.scope.confine(reach);
                if reach != stride {
                    place.scope.limit = place.scope.limit.min(self.place.scope.start);
                }
                place.len = Len::Room(stride);
            }
            Step::Table => {
                let start = { self.place.scope }.table_entry(index, self.count)?;
                place.scope.move_to(start, OPEN);
            }
            Step::Chain if index > 0 => {
                let next = self.after_previous::<TYPED>(entry, session);
                let (start, bound) = next
                    .map_err(|error| error.at(place.scope.start).in_entry(index.wrapping_sub(1)))?;
                self.place.scope.move_to(start, bound);
                place = self.place;
            }
            Step::Chain => {}
        }
        Ok(place)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn table_slot(index: usize) -> Slot {
        Slot { at: index.saturating_mul(Schema::OFFSET.size), schema: Schema::OFFSET }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn after_previous<const TYPED: bool>(
        &self,
        entry: &'static Schema,
        session: &mut Session,
    ) -> Result<(usize, usize)> {
        let scope = &self.place.scope;
        Ok(match entry.framing().link() {
            Some((role, slot)) => (
                scope.follow_link(role, slot, self.count)?,
                if role == Role::NextOffset { OPEN } else { scope.bound },
            ),
            None => (self.place.end::<TYPED>(entry, session)?, scope.bound),
        })
    }

    /// Where a chain ends.
    #[inline(never)]
    pub(super) fn end_apart(
        list: &Place<'a>,
        entry: &'static Schema,
        session: &mut Session,
    ) -> Result<usize> {
        let mut cursor = Self::new(list, entry)?;
        if let Some(stride) = cursor.stride(entry) {
            return Ok(list.scope.start.saturating_add(cursor.count.saturating_mul(stride)));
        }
        while cursor.next_apart(entry, session).transpose()?.is_some() {}
        let end = cursor.place.end_apart(entry, session);
        end.map_err(|error| {
            error.at(cursor.place.scope.start).in_entry(cursor.count.saturating_sub(1))
        })
    }

    /// Adds position and index to the error of the entry just given, and names a bad stride or count.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn blame(&self, error: Error, entry: &Schema, start: usize) -> Error {
        let buffer = &self.place.scope.buffer;
        let note = match self.step {
            Step::Stride(_, stride) if stride < entry.needs.fields => Some((Role::Stride, stride)),
            _ => (start >= buffer.bytes.len() && !buffer.is_truncated())
                .then_some((Role::Count, self.count)),
        };
        in_entry(error, note, start, self.index.wrapping_sub(1))
    }
}

impl Scope<'_> {
    /// Follows a link, or an offset of a table.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn follow_link(&self, role: Role, slot: Slot, count: usize) -> Result<usize> {
        let (distance, at) = (self.read_slot(role, slot)?, self.start.saturating_add(slot.at));
        if distance == 0 || (role == Role::NextOffset && distance == self.start) {
            return Err(dead_end(role, distance, count).at(at));
        }
        self.target(role, if role == Role::NextDisplacement { self.start } else { 0 }, distance, at)
    }

    #[inline(never)]
    fn table_entry(&mut self, index: usize, count: usize) -> Result<usize> {
        self.follow_link(Role::Offset, Cursor::table_slot(index), count)
            .map_err(|error| error.in_entry(index))
    }
}

#[cold]
#[inline(never)]
fn in_entry(error: Error, note: Option<(Role, usize)>, start: usize, index: usize) -> Error {
    let error = match note {
        Some((role, number)) => error.noting(format_args!("the {role} is {number}")),
        None => error,
    };
    error.at(start).in_entry(index)
}

#[cold]
#[inline(never)]
fn bad_listing(count: usize, stride: usize, available: usize, is_outside: bool) -> Error {
    if is_outside && stride > 0 {
        error!(
            OutOfBounds,
            "count {count} with stride {stride} reaches past the end of the receiver at byte {available}"
        )
    } else {
        error!(InvalidDescriptor, "stride 0 cannot separate entries (count {count})")
    }
}

/// The derive does not see such an array in a payload, or deep in other arrays.
#[cold]
#[inline(never)]
fn elements_without_length() -> Error {
    error!(
        InvalidDescriptor,
        "an array's entries need a constant size: use a `Vec` with `count = N`"
    )
}

#[cold]
#[inline(never)]
fn dead_end(role: Role, distance: usize, count: usize) -> Error {
    error!(
        InvalidDescriptor,
        "{role} {distance} leads to no further entry, but the count is {count}"
    )
}

impl<'a> Place<'a> {
    /// A cursor over a list or an array.
    pub(crate) fn entries(&self, schema: &'static Schema) -> Result<Cursor<'a>> {
        self.entries_of(schema, schema.entry().ok_or_else(mismatch)?)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn entries_of(
        &self,
        schema: &'static Schema,
        entry: &'static Schema,
    ) -> Result<Cursor<'a>> {
        let Form::Array { len, .. } = schema.form else { return Cursor::new(self, entry) };
        if len > 0 && (entry.is_variable() || entry.is_list()) {
            return Err(elements_without_length());
        }
        self.checked_size(schema)?;
        Cursor::new(
            &Self { listing: Some(Listing { is_array: true, ..Listing::of(len) }), ..*self },
            entry,
        )
    }
}
