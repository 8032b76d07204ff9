//! What the positions of a struct's located data reveal: which fields an older release lacks,
//! and whether a list may have been shortened.

use super::{Cursor, Len, Locator, NOWHERE, Place, Record, Session};
use crate::error::Result;
use crate::schema::{Field, Form, Value};

impl Record<'_> {
    /// The limit, lowered to the start of the first located data after the struct's start.
    pub(super) fn limit_before_located_data(&self) -> usize {
        let (start, limit) = (self.scope.start, self.scope.limit);
        self.first_usual_after(start, limit)
            .unwrap_or_else(|| self.first_located_after(start, limit))
    }

    /// [`Self::first_located_after`], if all located fields are required and usual.
    fn first_usual_after(&self, position: usize, limit: usize) -> Option<usize> {
        let mut first = limit;
        for field in self.schema.fields().iter().filter(|field| !field.plain) {
            let (start, size) =
                self.usual_extent(field).filter(|_| field.usual && !field.optional)?;
            if size > 0 && start > position {
                first = first.min(start);
            }
        }
        Some(first)
    }

    /// The start of the first non-empty located data after `position`, or `limit` if sooner.
    fn first_located_after(&self, position: usize, limit: usize) -> usize {
        // Required fields go first, then optional ones by position: the data of those before
        // decides whether an optional field's slots exist or are only that data's bytes.
        let turn = |field: &&Field| (field.optional, field.slots_end.max(field.at), field.index);
        let is_located = |field: &&Field| match &field.schema.form {
            Form::Struct(nested) if field.fixed => nested.has_located,
            _ => field.is_located(),
        };
        let (mut record, mut first, mut done) = (*self, limit, None);
        let mut session = Session::new(&self.scope);
        let waiting = |done| {
            self.schema
                .fields()
                .iter()
                .filter(is_located)
                .filter(move |field| Some(turn(field)) > done)
        };
        while let Some(field) = waiting(done).min_by_key(turn) {
            done = Some(turn(&field));
            // A bad descriptor is reported when its own field is read.
            let Ok(Some(place)) = Locator::new(&record, &mut session).place(field) else {
                continue;
            };
            if field.fixed {
                let nested = Record::framed(&place, field.schema);
                first = nested.map_or(first, |nested| nested.first_located_after(position, first));
            } else if place.scope.start > position && !place.is_empty() {
                first = first.min(place.scope.start);
            }
            record.scope.limit = record.scope.limit.min(first);
        }
        first
    }

    /// Checks that the fields at fixed places have arrived, and returns the bytes that hold them.
    /// In a partial decode those end before the first optional field that is cut.
    pub(crate) fn whole_fixed_fields(&self, session: &mut Session) -> Result<usize> {
        let mut whole = self.fixed.len();
        let supplied = self.scope.lacking_from().saturating_sub(self.scope.start);
        if whole >= supplied.min(self.schema.size).max(self.schema.required) {
            return Ok(whole);
        }
        for field in self.schema.fields().iter().filter(|field| field.plain) {
            match self.whole_field(field, session) {
                Ok(len) if field.at.saturating_add(len) < whole.min(field.end()) => {
                    whole = field.at.saturating_add(len);
                }
                Ok(_) => {}
                Err(error) if field.optional && session.tolerates(&error) => {
                    whole = whole.min(field.at);
                }
                Err(error) => return Err(error.in_field(field.name)),
            }
        }
        Ok(whole)
    }

    fn whole_field(&self, field: &'static Field, session: &mut Session) -> Result<usize> {
        let Some(place) = Locator::new(self, session).place(field)? else {
            return Ok(field.size);
        };
        match field.schema.form {
            Form::Struct(_) => {
                let nested = Record::open(&place, field.schema)?;
                let whole = nested.whole_fixed_fields(session)?;
                return Ok(if whole < nested.fixed.len() { whole } else { field.size });
            }
            Form::Array { .. } => place.scope.span(place.scope.start, field.required)?,
            _ => place.leaf(field.schema)?,
        };
        Ok(field.size)
    }
}

impl Place<'_> {
    fn is_empty(&self) -> bool {
        matches!(self.len, Len::Exact(0)) || self.listing.is_some_and(|listing| listing.count == 0)
    }
}

impl Locator<'_, '_> {
    /// Some APIs count all entries in a truncated receiver, and some only those that fit. The
    /// second kind must not pass for a complete list, so a list is suspect if one more entry could
    /// have been lost after it.
    #[cold]
    pub(super) fn judge_truncated_list(&mut self, field: &Field, place: &mut Place<'_>) {
        let attributes = field.attributes;
        if place.scope.lists > 0
            || attributes.capacity.is_some()
            || matches!(attributes.count, Some(Value::Constant(_)))
        {
            return;
        }
        let (start, buffer) = (place.scope.start, &place.scope.buffer);
        let ceiling =
            self.record.first_located_after(start, buffer.available.min(place.scope.bound));
        let returned = buffer.bytes.len();
        let strided = field.schema.entry().and_then(|entry| {
            let cursor = Cursor::new(place, entry).ok()?;
            let stride = cursor.stride().filter(|&stride| stride > 0)?;
            let end = start.saturating_add(cursor.count.saturating_mul(stride));
            let next_needs = stride.min(entry.required.max(1));
            Some(end.saturating_add(stride) > returned && end.saturating_add(next_needs) <= ceiling)
        });
        if let Some(listing) = &mut place.listing {
            listing.maybe_shortened =
                start == NOWHERE || (ceiling > returned && strided.unwrap_or(true));
        }
    }
}
