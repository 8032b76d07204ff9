//! Finding a field's place, after changing those of its slots that move nothing: a selector, and a
//! length, a count or a stride within a capacity.

use super::field::holds_pointers;
use super::{Patch, would_move};
use crate::error::{Result, error};
use crate::read::{Locator, Place, Record};
use crate::schema::{EnumForm, Field, Form, Key, Schema, Value, uses};
use crate::text::Charset;
use crate::write::{Choice, Ref, field, list, stride};

impl<'a> Patch<'a> {
    /// The place of a field whose descriptors may be changing with it.
    pub(super) fn redescribe(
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
        if is_overwritable
            && before.and_then(|place| place.listing?.stride).is_none_or(|stride| stride == 0)
        {
            self.start_stride(value, field, record)?;
        }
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
        if !value.is_absent() {
            self.check_total(field, record, before, after)?;
        }
        Ok(after)
    }

    /// Decoding does not read the length beside a count, so reading back cannot check such a sibling.
    fn check_total(
        &mut self,
        field: &'static Field,
        record: &Record<'a>,
        before: Option<Place<'a>>,
        after: Option<Place<'a>>,
    ) -> Result<()> {
        let (Some(_), Some((role, total @ Value::Sibling(_), _)), Some(after)) =
            (field.attributes.count, field.attributes.length(), after)
        else {
            return Ok(());
        };
        let held = Locator::new(*record, &mut self.session).size::<{ uses::ALL }>(role, total).ok();
        let now = self.locator_now(record).size::<{ uses::ALL }>(role, total);
        let count = |place: Place<'_>| place.listing.map(|listing| listing.count);
        if held.as_ref() == now.as_ref().ok() && before.and_then(count) == count(after) {
            return Ok(());
        }
        let (stated, _) = now?;
        let len =
            after.end_apart(field.schema, &mut self.session)?.saturating_sub(after.scope.start);
        if len == stated {
            Ok(())
        } else {
            Err(error!(Inconsistent, "its length is {len}, but a sibling field states {stated}"))
        }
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
        if self.keeps_old && held.is_some_and(|key| choice.has_code(form, key) == Ok(true)) {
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
    pub(super) fn locator_now(&mut self, record: &Record<'a>) -> Locator<'_, '_> {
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

    /// Gives a list that has no entries yet the stride that encoding would, unless its own will do.
    fn start_stride(
        &mut self,
        value: Ref<'a>,
        field: &'static Field,
        record: &Record<'a>,
    ) -> Result<()> {
        let (Ref::List(list), Some(slot), Some(entry)) =
            (value, field.attributes.stride, field.schema.entry())
        else {
            return Ok(());
        };
        let held = self.locator_now(record).listing::<{ uses::ALL }>(field, list.count());
        let has_room = |stride: usize| {
            let skipped = stride.saturating_mul(list.count().saturating_sub(1));
            stride >= entry.needs.fields.max(1)
                && skipped.saturating_add(entry.needs.fields.max(1)) <= field.size
        };
        if held.is_ok_and(|held| held.stride.is_none_or(|stride| entry.sized && has_room(stride))) {
            return Ok(());
        }
        let charset = self.locator_now(record).settings_of::<{ uses::ALL }>(field, false)?.charset;
        let mut longest = stride::least(entry, charset).max(field.attributes.entry_size);
        for index in 0..list.count() {
            let Some(len) = len_of(list.entry(index), entry, charset)? else { return Ok(()) };
            longest = longest.max(len);
        }
        self.set(record, slot, Key::size(longest))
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
}

/// Whether a union's `new` payload can take the place of the `old` one.
fn may_replace(field: &Field, old: Option<&Schema>, new: &Schema) -> bool {
    let size = |payload: &Schema| payload.size().filter(|_| !payload.has_pointers());
    // Beside a count, the length is only a total and bounds nothing.
    let is_bounded = field.attributes.len.is_some() && field.attributes.count.is_none();
    (field.sized && !holds_pointers(field.schema))
        || (size(new).is_some() && old.is_some_and(|old| size(old) == size(new)))
        || (is_bounded && !new.has_pointers() && new.fields().iter().all(Field::is_constant))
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
