//! A struct in a buffer, with its byte counts and its length applied.

use super::{OPEN, Place, Scope, Session};
use crate::error::{Error, Result, error};
use crate::schema::{Framing, Role, Schema, Slot};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Record<'a> {
    pub(crate) scope: Scope<'a>,
    pub(crate) schema: &'static Schema,
}

impl<'a> Record<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn open<const TYPED: bool>(
        place: &Place<'a>,
        schema: &'static Schema,
        session: &mut Session,
    ) -> Result<Self> {
        let mut record = Self::framed(place, schema)?;
        if schema.has_optional && schema.may_locate {
            let Scope { start, limit, buffer, cut_pointers, .. } = record.scope;
            if buffer.is_truncated()
                && schema.pointers_end() > buffer.bytes.len().saturating_sub(start)
            {
                record.scope.cut_pointers = cut_pointers.saturating_add(1);
            }
            record.scope.limit = if const { TYPED } {
                record.first_located_after::<true>(start, limit, session)?
            } else {
                record.first_located_apart(start, limit, session)?
            };
        }
        Ok(record.with_required_fields())
    }

    /// [`Self::open`] for a struct in which no field can lack because of located data. Typed code
    /// chooses while compiling, which spares the compiler the code that looks for such data.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn open_unless_located(place: &Place<'a>, schema: &'static Schema) -> Result<Self> {
        Self::framed(place, schema).map(Self::with_required_fields)
    }

    #[inline(never)]
    pub(crate) fn open_apart(
        place: &Place<'a>,
        schema: &'static Schema,
        session: &mut Session,
    ) -> Result<Self> {
        Self::open::<false>(place, schema, session)
    }

    /// An optional field before a required one is there, or else the struct is cut.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_required_fields(mut self) -> Self {
        let scope = &mut self.scope;
        let required_end = scope.start.saturating_add(self.schema.needs.supplied).min(scope.bound);
        if self.schema.has_optional && scope.lacking_from() < required_end {
            scope.limit = required_end;
        }
        self
    }

    /// The record with its stated bounds only, and not yet with those that located data implies.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn framed(place: &Place<'a>, schema: &'static Schema) -> Result<Self> {
        let (mut scope, framing) = (place.scope, schema.framing());
        scope.depth = scope.settings.one_deeper(scope.depth)?;
        if framing.has_byte_counts() && !place.is_inherited() {
            let counts = { scope }.byte_counts(framing)?;
            scope.apply(counts);
        }
        if let (Some(slot), false) = (framing.entry_len, place.is_inherited()) {
            scope.confine(scope.entry_len(slot)?);
        }
        Ok(Self { scope, schema })
    }

    /// What has arrived of the fixed part.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn fixed_len(&self) -> usize {
        self.scope.window.len().min(self.schema.size)
    }
}

/// Where a receiver's data ends, and what has arrived of it.
#[derive(Clone, Copy)]
struct Counts {
    arrived: usize,
    available: usize,
}

impl Scope<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn entry_len(&self, slot: Slot) -> Result<usize> {
        let len = self.read_slot(Role::EntryLength, slot)?;
        if len < slot.end() {
            return Err(too_short(len, self.start.saturating_add(slot.at)));
        }
        // Outside a list, the early fields of a struct that is cut are still of use.
        if len > self.window.len()
            && (self.start.saturating_add(len) > self.bound
                || self.lists > 0
                || self.buffer.is_complete())
        {
            return Err(with_entry_len(self.missing(0, len), len));
        }
        Ok(len)
    }

    /// There is one for each call, so it is not worth inlining.
    #[inline(never)]
    fn byte_counts(&mut self, framing: &Framing) -> Result<Counts> {
        let (outer, mut stated) = (self.buffer, 0);
        if let Some(slot) = framing.bytes_returned {
            stated = self.read_slot(Role::BytesReturned, slot)?;
            self.cut_at(self.start.saturating_add(stated));
        }
        if let Some(slot) = framing.bytes_available {
            self.buffer.set_receiver(self.start, OPEN);
            // If the receiver around this one is what is cut, its size is the one to retry with.
            let cut_outside = |error: Error| {
                if error.is_truncated() && outer.is_truncated() {
                    outer.truncated().at(self.start)
                } else {
                    error
                }
            };
            stated = self.read_slot(Role::BytesAvailable, slot).map_err(cut_outside)?;
        }
        Ok(Counts { arrived: self.buffer.bytes.len(), available: stated })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply(&mut self, Counts { arrived, available }: Counts) {
        let (end, outer) = (self.start.saturating_add(available), self.buffer);
        if outer.available != OPEN && arrived == outer.bytes.len() && end > arrived {
            self.buffer.available = outer.available.min(end);
            self.confine(available);
        } else {
            self.buffer.set_receiver(self.start, end);
            self.cut_at(arrived.min(end));
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cut_at(&mut self, end: usize) {
        self.buffer.bytes = self.buffer.bytes.get(..end).unwrap_or(self.buffer.bytes);
        self.move_to(self.start, self.bound);
    }
}

#[cold]
#[inline(never)]
fn too_short(len: usize, at: usize) -> Error {
    error!(InvalidDescriptor, "entry length {len} does not even cover itself").at(at)
}

#[cold]
#[inline(never)]
fn with_entry_len(error: Error, len: usize) -> Error {
    error.noting(format_args!("the entry length is {len}"))
}
