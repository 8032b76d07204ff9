//! Finding a field's place, after changing those of its slots that move nothing: a selector, and a
//! length or a count within a capacity.

use super::{Absence, Patch, would_move};
use crate::error::{Result, error};
use crate::read::{Len, Locator, Place, Record};
use crate::schema::{EnumForm, Field, Form, Key, Schema, Value, uses};
use crate::text::Charset;
use crate::write::{Choice, Ref, field, list, located};

impl<'a> Patch<'a> {
    pub(super) fn field(
        &mut self,
        value: Ref<'a>,
        field: &'static Field,
        record: &Record<'a>,
        absence: Absence,
    ) -> Result<()> {
        let is_blank = value.is_absent() && field.attributes.blank_is_none;
        let is_lacking = value.is_absent() && absence == Absence::Lacking;
        let place = if field.fixed && field.bare {
            Locator::new(*record, &mut self.session).locate_bare(field)?
        } else {
            self.is_doubtful = true;
            if is_blank && self.is_none(field, record) {
                return Ok(());
            } else if !value.is_absent() && self.has_no_room(field, record) {
                let no_room = || would_move(format_args!("the buffer has no room for this field"));
                return value.is_empty().then_some(()).ok_or_else(no_room);
            } else if is_lacking && !is_blank {
                Locator::new(*record, &mut self.session).place_apart(field)?
            } else {
                self.redescribe(value, field, record)?
            }
        };
        let Some(place) = place else {
            return if value.is_absent() {
                Ok(())
            } else {
                Err(would_move(format_args!("the buffer lacks this field")))
            };
        };
        let written = if is_blank {
            self.blanks(field, &place)
        } else if is_lacking {
            Err(error!(
                Inconsistent,
                "the buffer has this field, so `None` would read back as a value; a null needs `update_with_nulls`"
            ))
        } else if self.is_confirming && field.attributes.blank_is_none && place.is_blank(field)? {
            Err(error!(Inconsistent, "the value would read back as `None`"))
        } else {
            self.value(
                value,
                field.schema,
                &place,
                if field.has_columns() { absence } else { Absence::Lacking },
            )
        };
        written
            .and_then(|()| self.clear_unused(field, &place, record))
            .map_err(|error| error.at(place.scope.start))
    }

    /// A `None` that the buffer has already stays as it is, since its slots may serve other fields.
    fn is_none(&mut self, field: &'static Field, record: &Record<'a>) -> bool {
        let is_same = self.locator_now(record).locate_apart(field).is_ok_and(|now| now.is_none());
        is_same && matches!(Locator::new(*record, &mut self.session).locate_apart(field), Ok(None))
    }

    /// The pointer of empty data may hold anything, so the capacity need not be where it points.
    fn has_no_room(&mut self, field: &'static Field, record: &Record<'a>) -> bool {
        let is_empty = |place: Place<'_>| {
            place.len == Len::Exact(0) || place.listing.is_some_and(|listing| listing.count == 0)
        };
        field.is_located()
            && field.attributes.capacity.is_some()
            && located::empty_has_no_position(field)
            && Locator::new(*record, &mut self.session)
                .place_apart(field)
                .is_ok_and(|place| place.is_some_and(is_empty))
    }

    /// The place of a field whose descriptors may be changing with it.
    fn redescribe(
        &mut self,
        value: Ref<'a>,
        field: &'static Field,
        record: &Record<'a>,
    ) -> Result<Option<Place<'a>>> {
        let before = Locator::new(*record, &mut self.session).place_apart(field);
        if self.is_confirming || matches!(before, Ok(None)) {
            return before;
        }
        // Such a field may be written over anything, even bytes that are no value of its type.
        let is_overwritable = field.is_constant() && !holds_pointers(field.schema);
        let before = if is_overwritable { before.ok().flatten() } else { before? };
        let selector =
            self.reselect(value, field, record, before.and_then(|place| place.selector))?;
        if field.attributes.capacity.is_some() && !holds_pointers(field.schema) {
            self.resize(value, field, record, before.map(|place| place.len_or_rest()))?;
        }
        let after = self.place_now(field, record)?.map(|place| Place { selector, ..place });
        let extent = |place: Place<'_>| {
            let size = (place.len, place.listing.map(|listing| (listing.count, listing.stride)));
            (place.scope.start, Some(size).filter(|_| field.attributes.capacity.is_none()))
        };
        if !is_overwritable && before.map(extent) != after.map(extent) {
            return Err(would_move(format_args!("a field that describes this one has changed")));
        }
        Ok(after)
    }

    /// Writes the selector of the value's variant, unless the `held` one names it. Returns the new one.
    fn reselect(
        &mut self,
        value: Ref<'a>,
        field: &'static Field,
        record: &Record<'a>,
        held: Option<Key<'a>>,
    ) -> Result<Option<Key<'a>>> {
        let (Some(select), Some((choice, form))) =
            (field.attributes.select, choice_in(value, field.schema))
        else {
            return Ok(held);
        };
        if held.is_some_and(|key| choice.has_code(form, key) == Ok(true)) {
            return Ok(held);
        }
        let old = held.and_then(|key| form.payload(form.choose(&key).ok()?).ok());
        if !may_replace(field, old, form.payload(choice.index)?) {
            return Err(would_move(format_args!("the buffer holds another variant")));
        }
        let key = choice.key(form)?;
        self.set(record, select, key).map(|()| Some(key))
    }

    /// A locator that sees what has been written so far.
    fn locator_now(&mut self, record: &Record<'a>) -> Locator<'_, '_> {
        let record = Record { scope: record.scope.over(&self.new), schema: record.schema };
        Locator::new(record, &mut self.session)
    }

    fn place_now(
        &mut self,
        field: &'static Field,
        record: &Record<'a>,
    ) -> Result<Option<Place<'a>>> {
        let old = self.old;
        Ok(self.locator_now(record).place_apart(field)?.map(|place| place.over(old)))
    }

    /// Writes the length or the count of data that has a capacity. A list keeps the `held` length
    /// if it is a chain, or has as many entries as before.
    fn resize(
        &mut self,
        value: Ref<'a>,
        field: &'static Field,
        record: &Record<'a>,
        held: Option<usize>,
    ) -> Result<()> {
        let (attributes, capacity) = (field.attributes, field.attributes.capacity.unwrap_or(0));
        let len = if let Some(slot) = attributes.count {
            let count = if let Ref::List(list) = value { list.count() } else { 0 };
            if count > capacity {
                return Err(list::over_capacity(count, capacity));
            }
            self.set(record, slot, Key::size(count))?;
            field.size.checked_div(capacity).map(|stride| stride.saturating_mul(count))
        } else if let Ref::List(list) = value
            && attributes.length().is_some()
            && list.count() > 0
        {
            let listing = self.locator_now(record).listing::<{ uses::ALL }>(field, list.count())?;
            let stride = field.schema.entry().and_then(|entry| listing.even_stride(entry));
            let is_other = |&stride: &usize| {
                stride > 0 && held.is_none_or(|held| held.div_ceil(stride) != list.count())
            };
            // The last entry may lack its padding, if only that is past the capacity.
            let len = |stride: usize| match stride.saturating_mul(list.count()) {
                padded if padded.saturating_sub(stride) < field.size => padded.min(field.size),
                padded => padded,
            };
            stride.filter(is_other).map(len).or(held)
        } else {
            let settings =
                self.locator_now(record).settings_of::<{ uses::ALL }>(field, value.is_empty())?;
            len_of(value, field.schema, settings.charset)?
        };
        match (len, attributes.length()) {
            (Some(len), _) if len > field.size => Err(field::over_capacity(len, field.size)),
            (Some(len), Some((_, slot, unit))) => {
                self.set(record, slot, Key::size(len.checked_div(unit).unwrap_or(0)))
            }
            _ => Ok(()),
        }
    }

    /// Writes a slot. A sibling is written as a field, and reading back shows whether it agrees.
    fn set(&mut self, record: &Record<'a>, descriptor: Value, key: Key<'_>) -> Result<()> {
        let (scope, slot) = match descriptor {
            Value::At(slot) => (record.scope, slot),
            Value::Parent(slot) => (record.scope.of_parent()?, slot),
            Value::Constant(_) | Value::Sibling(_) => return Ok(()),
        };
        let (start, len) = (scope.start.saturating_add(slot.at), scope.slot_bytes(slot)?.len());
        self.put(start, len, |room| key.write(slot.schema, room, scope.settings.charset))
    }

    fn blanks(&mut self, field: &'static Field, place: &Place<'a>) -> Result<()> {
        if place.is_blank(field) == Ok(true) {
            return Ok(());
        } else if self.is_confirming
            || holds_pointers(field.schema)
            || !(field.sized || field.schema.is_variable())
        {
            return Err(would_move(format_args!("`None` takes another number of bytes")));
        }
        let len = if field.schema.is_text() || field.schema.is_variable() {
            place.leaf(field.schema)?.len()
        } else {
            place.scope.span(0, field.size)?.len()
        };
        self.put(place.scope.start, len, |room| {
            field.schema.put_blanks(room, place.scope.settings.charset)
        })
    }

    /// The unused part of a capacity is written as encoding writes it.
    fn clear_unused(
        &mut self,
        field: &Field,
        place: &Place<'a>,
        record: &Record<'a>,
    ) -> Result<()> {
        let Some(capacity) = field.attributes.capacity_bytes else { return Ok(()) };
        let (start, settings) = (place.scope.start, place.scope.settings);
        let from = place.end_apart(field.schema, &mut self.session)?;
        let to = start
            .saturating_add(capacity)
            .min(place.scope.buffer.bytes.len())
            .min(if field.is_inline() { record.scope.bound } else { usize::MAX });
        self.put(from, to.saturating_sub(from), |room| {
            room.fill(0);
            if field.schema.is_text() { settings.charset.fill_with_blanks(room) } else { Ok(()) }
        })
    }
}

/// Whether a value's bytes lead to other bytes, so that they must be valid before they are written.
fn holds_pointers(schema: &Schema) -> bool {
    schema.entry().filter(|_| schema.is_list()).unwrap_or(schema).may_locate
}

/// Whether a union's `new` payload can take the place of the `old` one.
fn may_replace(field: &Field, old: Option<&Schema>, new: &Schema) -> bool {
    let size = |payload: &Schema| payload.size().filter(|_| !payload.may_locate);
    // Beside a count, the length is only a total and bounds nothing.
    let is_bounded = field.attributes.len.is_some() && field.attributes.count.is_none();
    (field.sized && !holds_pointers(field.schema))
        || (size(new).is_some() && old.is_some_and(|old| size(old) == size(new)))
        || (is_bounded && !holds_pointers(new) && new.fields().iter().all(Field::is_constant))
}

/// The variant that a field's selector has to choose.
fn choice_in<'v>(
    value: Ref<'v>,
    schema: &'static Schema,
) -> Option<(Choice<'v>, &'static EnumForm)> {
    match (value, &schema.form) {
        (Ref::Enum(union), Form::Union(form)) => Some((union.choice(), form)),
        (Ref::List(list), _) => choice_in(list.entry(0), schema.entry()?),
        _ => None,
    }
}

/// The bytes that a value takes, unless its parts would have to be measured.
fn len_of(value: Ref<'_>, schema: &'static Schema, charset: Charset) -> Result<Option<usize>> {
    Ok(match (value, &schema.form) {
        (Ref::Absent, _) => Some(0),
        (Ref::Text(text), Form::VariableText) => Some(charset.encoded_len(text)?),
        (Ref::Bytes(bytes), _) => Some(bytes.len()),
        (Ref::List(list), _) if list.count() == 0 => Some(0),
        (Ref::List(list), _) => {
            schema.entry().and_then(Schema::size).map(|size| size.saturating_mul(list.count()))
        }
        (Ref::Enum(union), Form::Union(form)) => {
            len_of(union.choice().payload, form.payload(union.choice().index)?, charset)?
        }
        _ => schema.size(),
    })
}
