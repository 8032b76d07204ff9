//! Whether data is there: which fields an older release lacks, which are cut off, and whether a
//! list may have been shortened.

use super::locator::Found;
use super::start::zero_is_a_position;
use super::{Cursor, Len, Locator, NOWHERE, Place, Record, Session, along};
use crate::error::{Error, Result};
use crate::schema::{Base, Field, Form, Key, Position, Schema, Value, uses};

impl Found<'_> {
    /// Whether an optional field that no pointer locates lies past the supplied data.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_lacking(&self, field: &Field, after: usize) -> bool {
        let has_pointer = matches!(field.attributes.pointer(), Some((_, value)) if !matches!(value, Value::Constant(_)));
        let needed = if self.size == Some(0) { 0 } else { field.needs.supplied.max(1) };
        field.optional
            && !has_pointer
            && self
                .scope
                .lacks(after.saturating_add(field.attributes.capacity_bytes.unwrap_or(needed)))
    }

    /// Whether an optional field is past what has arrived, and might be read or found faulty without
    /// a byte of its own. A pointer that is cut off may have said that it is lacking.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn may_be_lacking(&self, field: &Field, after: usize) -> bool {
        let (buffer, schema) = (&self.scope.buffer, field.schema);
        let has_parts = !(schema.is_variable() || schema.is_text());
        let looks_outside = field.parent_end > 0 || schema.may_locate;
        field.optional
            && field.is_inline()
            && (!field.bare || looks_outside || (has_parts && schema.needs.arrived == 0))
            && self.scope.start.saturating_add(after) > buffer.bytes.len()
    }
}

impl Place<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_blank(&self, field: &Field, session: &mut Session) -> Result<bool> {
        let (scope, schema) = (&self.scope, field.schema);
        let bytes = if schema.is_text() || schema.is_variable() {
            self.leaf(schema)?
        } else {
            let stated = if let Len::Own = self.len { field.size } else { self.len_or_rest() };
            scope.span(0, stated.min(scope.rest()).max(field.needs.fields))?
        };
        let is_blank = schema.is_blank(bytes, scope.settings.charset);
        if is_blank && !field.sized && self.len == Len::Own && !schema.is_variable() {
            { *self }.is_blank_to_its_end(field, session)
        } else {
            Ok(is_blank)
        }
    }

    /// For a struct or a union whose constant part is blank, and which may go on after it.
    #[inline(never)]
    fn is_blank_to_its_end(&self, field: &Field, session: &mut Session) -> Result<bool> {
        let (scope, schema, budget) = (&self.scope, field.schema, session.budget);
        let room = scope.parent.start.saturating_add(field.room_end).saturating_sub(scope.start);
        let len = match self.end_apart(schema, session).map(|end| end.saturating_sub(scope.start)) {
            Ok(len) if len <= scope.rest().min(room) => len,
            Err(error) if error.is_truncated() && scope.buffer.is_truncated() => return Err(error),
            // Encoding writes no selector and no payload for such a `None`.
            Err(_)
                if self
                    .selector
                    .is_some_and(|key| key == Key::Integer(0) || key == Key::text("")) =>
            {
                0
            }
            // Blanks in place of its slots or its selector give it no end.
            _ => schema.size.max(1).min(scope.rest()),
        };
        session.check_left_of(budget)?;
        Ok(schema.is_blank(scope.span(0, len)?, scope.settings.charset))
    }

    /// [`Record::first_located_after`] for what a value at a fixed place locates outside itself.
    fn first_located_after(
        &self,
        schema: &'static Schema,
        position: usize,
        mut first: usize,
        session: &mut Session,
    ) -> Result<usize> {
        match &schema.form {
            Form::Struct(_) => {
                let has_end = !matches!(self.len, Len::Own)
                    || (schema.framing().states_length() && !self.is_inherited());
                // The data inside it tells which of its own pointers exist.
                let nested = if has_end {
                    Record::open_apart(self, schema, session)?
                } else {
                    Record::framed(self, schema)?
                };
                let last =
                    if has_end { self.end_apart(schema, session)?.saturating_sub(1) } else { 0 };
                first = nested.first_located_apart(position.max(last), first, session)?;
            }
            Form::Array { element, .. } => {
                let mut cursor = self.entries(schema)?;
                while let Some(entry) = cursor.next_apart(element, session).transpose()?
                    && entry.scope.start < entry.scope.buffer.bytes.len()
                {
                    first = Place { len: Len::Own, ..entry }
                        .first_located_after(element, position, first, session)?;
                }
            }
            Form::Union(union) => {
                first = self.first_located_after(
                    union.payload(self.choose(union)?.1)?,
                    position,
                    first,
                    session,
                )?;
            }
            _ => {}
        }
        Ok(first)
    }
}

impl Record<'_> {
    /// Whether a field that starts `after` bytes from what was found is there, unless a cut leaves that open.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn supplies(&self, field: &Field, found: &Found<'_>, after: usize) -> Result<bool> {
        if found.is_lacking(field, after) {
            Ok(false)
        } else if (self.has_cut_pointer() && found.may_be_lacking(field, after))
            || self.may_lack(field, field.slots_end)
        {
            Err(found.scope.buffer.truncated().at(found.scope.start.saturating_add(after)))
        } else {
            Ok(true)
        }
    }

    /// The start of the first non-empty located data after `position`, or `first` if sooner.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn first_located_after<const TYPED: bool>(
        &self,
        position: usize,
        mut first: usize,
        session: &mut Session,
    ) -> Result<usize> {
        let Form::Struct(form) = &self.schema.form else { return Ok(first) };
        let budget = session.budget;
        let mut locator = Locator::new(*self, session);
        // A bad descriptor is reported when its own field is read.
        along!(TYPED, field = form.fields, form.first_pointer, next_pointer => {
            if field.fixed {
                first = locator.copy().first_located_in(field, position, first).unwrap_or(first);
            } else if let Ok(Some(Found { scope, size })) = if const { TYPED } { locator.find::<{ uses::ALL }>(field) } else { locator.find_apart(field) }
                && scope.start > position
                && (size != Some(0) || (scope.start != NOWHERE && marks_the_end(field, form.fields, scope.start.wrapping_sub(self.scope.start))))
            {
                first = first.min(scope.start);
            }
            locator.record.scope.limit = locator.record.scope.limit.min(first);
        });
        session.check_left_of(budget).map(|()| first)
    }

    /// A bad size is no fault of an optional field that a pointer which is cut off may make lacking.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn unless_cut(&self, error: Error, field: &Field) -> Error {
        let end = field.slots_end.max(if field.fixed { field.at } else { 0 });
        if self.may_lack(field, end) && !error.is_truncated() {
            self.scope.buffer.truncated().at(self.scope.start)
        } else {
            error
        }
    }

    /// Whether an optional field needs the struct's bytes up to `end`, and those are cut off.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn may_lack(&self, field: &Field, end: usize) -> bool {
        field.optional
            && self.has_cut_pointer()
            && self.scope.start.saturating_add(end) > self.scope.buffer.bytes.len()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_cut_pointer(&self) -> bool {
        self.schema.may_locate && self.scope.cut_pointers > 0 && self.scope.buffer.is_truncated()
    }

    #[inline(never)]
    pub(super) fn first_located_apart(
        &self,
        position: usize,
        first: usize,
        session: &mut Session,
    ) -> Result<usize> {
        self.first_located_after::<false>(position, first, session)
    }

    /// Refuses a struct in which a field is cut that even a partial result needs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn check_arrived(&self, partial: bool) -> Result<()> {
        let needed = self.schema.needs.arrived;
        if self.scope.window.len() >= needed {
            Ok(())
        } else {
            Err({ *self }.why_cut(needed, partial))
        }
    }

    #[cold]
    #[inline(never)]
    fn why_cut(&mut self, needed: usize, partial: bool) -> Error {
        self.check_each_field(partial).err().unwrap_or_else(|| self.scope.missing(0, needed))
    }

    /// Refuses a struct in which any field at a constant place is cut.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn check_whole(&self, place: &Place<'_>) -> Result<()> {
        self.check_arrived(false)?;
        let (arrived, size) = (self.scope.window.len(), self.schema.size);
        let is_all_there = self.schema.needs.arrived >= size
            || matches!(place.len, Len::Room(room) if arrived >= room)
            || arrived >= size;
        if is_all_there { Ok(()) } else { Self::check_short(&{ *place }, self.schema) }
    }

    /// It opens the struct again, so that a scan need not work out what only this needs.
    #[cold]
    #[inline(never)]
    fn check_short(place: &Place<'_>, schema: &'static Schema) -> Result<()> {
        let mut record = Record::open_apart(place, schema, &mut Session::new(&place.scope))?;
        if record.scope.lacks(record.scope.window.len().wrapping_add(1)) {
            Ok(())
        } else {
            record.check_each_field(false)
        }
    }

    fn check_each_field(&mut self, partial: bool) -> Result<()> {
        let session = &mut Session { partial, ..Session::new(&self.scope) };
        for field in self
            .schema
            .fields()
            .iter()
            .filter(|field| field.is_constant() && field.attributes.capacity.is_none())
        {
            let checked =
                Locator::new(*self, session).locate_apart(field).and_then(|place| {
                    match (place, &field.schema.form) {
                        (None, _) | (_, Form::Union(_)) => Ok(()),
                        (Some(place), Form::Struct(_)) => {
                            Record::open_apart(&place, field.schema, session)?
                                .check_each_field(partial)
                        }
                        (Some(place), Form::Array { .. }) => {
                            place.scope.span(0, field.needs.arrived).map(drop)
                        }
                        (Some(place), _) => place.leaf(field.schema).map(drop),
                    }
                });
            match checked {
                Err(error) if !(field.optional && session.tolerates(&error)) => {
                    return Err(error.in_field(field.name));
                }
                _ => {}
            }
        }
        Ok(())
    }
}

/// Empty text whose pointer is just where an optional field starts marks the end of the fixed part,
/// as any text would. The pointer of other empty data may hold anything.
#[inline(never)]
fn marks_the_end(empty: &Field, fields: &[Field], at: usize) -> bool {
    let has_slot = matches!(empty.attributes.pointer(), Some((_, Value::At(_))));
    // That is displacement 0, which encoding writes for any empty text.
    let is_base = |field: &Field| matches!(empty.attributes.position, Position::Displacement(_, Base::Field(base)) if base == field.index);
    empty.schema.is_variable()
        && has_slot
        && fields
            .iter()
            .any(|field| field.optional && field.offset() == Some(at) && !is_base(field))
}

impl Locator<'_, '_> {
    /// Whether an optional field is absent by its descriptors alone.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_unsupplied<const USES: u16>(&mut self, field: &'static Field) -> Result<bool> {
        let attributes = field.attributes;
        if (field.slots_end > 0 && self.record.scope.lacks(field.slots_end))
            || (const { USES & uses::SIBLING != 0 }
                && field.has_optional_sibling
                && self.copy().lacks_a_sibling(field)?)
        {
            return Ok(true);
        }
        match (attributes.pointer(), attributes.size()) {
            (Some((_, Value::Constant(_))) | None, _) => Ok(false),
            _ if attributes.zero_is_empty => Ok(false),
            (Some((_, pointer)), _)
                if !matches!(self.key::<USES>(pointer)?, Some((Key::Integer(0), _))) =>
            {
                Ok(false)
            }
            // Only a size from the buffer can tell data at its base's start from no data.
            (_, Some((_, size, _)))
                if zero_is_a_position(field) && !matches!(size, Value::Constant(_)) =>
            {
                Ok(self.read_size::<USES>(field)? == Some(0))
            }
            _ => Ok(true),
        }
    }

    #[inline(never)]
    fn lacks_a_sibling(&mut self, field: &Field) -> Result<bool> {
        for (_, value) in field.attributes.descriptors().into_iter().flatten() {
            if matches!(value, Value::Sibling(_)) && self.key::<{ uses::ALL }>(value)?.is_none() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline(never)]
    fn first_located_in(
        &mut self,
        field: &'static Field,
        position: usize,
        first: usize,
    ) -> Option<usize> {
        let place = match self.locate_apart(field) {
            // The sibling with its CCSID may be only the bytes of the data that is looked for.
            Err(_) if field.attributes.ccsid.is_some() => {
                self.locate::<{ uses::ALL & !uses::CCSID }>(field)
            }
            place => place,
        };
        let place = place.ok()??;
        // Only a field that is there has pointers, so those cannot show that it is lacking.
        let own_end =
            if field.optional { place.scope.start.saturating_add(field.needs.supplied) } else { 0 };
        let position = position.max(own_end.saturating_sub(1));
        place.first_located_after(field.schema, position, first, self.session).ok()
    }

    /// Some APIs count all entries in a truncated receiver, and some only those that fit. The
    /// second kind must not pass for a complete list, so a list is suspect if one more entry could
    /// have been lost after it.
    #[cold]
    #[inline(never)]
    pub(super) fn may_be_shortened(&mut self, field: &Field, place: &Place<'_>) -> bool {
        let (attributes, scope) = (field.attributes, &place.scope);
        if scope.lists > 0
            || attributes.capacity.is_some()
            || matches!(attributes.size(), Some((_, Value::Constant(_), _)) | None)
        {
            return false;
        }
        let (start, returned) = (scope.start, scope.buffer.bytes.len());
        let end = scope.buffer.available.min(scope.bound);
        let ceiling = self.record.first_located_apart(start, end, self.session).unwrap_or(end);
        let strided = field.schema.entry().and_then(|entry| {
            let cursor = Cursor::new(place, entry).ok()?;
            let stride = cursor.stride(entry).filter(|&stride| stride > 0)?;
            let end = start.saturating_add(cursor.count.saturating_mul(stride));
            let next_needs = stride.min(entry.needs.fields.max(1));
            Some(end.saturating_add(stride) > returned && end.saturating_add(next_needs) <= ceiling)
        });
        start == NOWHERE || (ceiling > returned && strided.unwrap_or(true))
    }
}
