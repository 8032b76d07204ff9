//! Writing a field, the blanks of its `None`, and the unused part of its capacity.

use super::{Absence, Patch, would_move};
use crate::error::{Result, error};
use crate::read::{Len, Locator, Place, Record};
use crate::schema::{Field, Schema, uses};
use crate::write::{Ref, located};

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
            if is_blank && self.keeps_old && self.is_none(field, record) {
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
        } else if field.attributes.blank_is_none
            && (self.is_confirming || field.schema.has_pointers())
            && place.is_blank(field, &mut self.session)?
        {
            Err(if self.is_confirming {
                error!(Inconsistent, "the value would read back as `None`")
            } else {
                would_move(format_args!("the buffer has blanks in place of this field's pointers"))
            })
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

    fn blanks(&mut self, field: &'static Field, place: &Place<'a>) -> Result<()> {
        if self.keeps_old && place.is_blank(field, &mut self.session) == Ok(true) {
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
        // The place of empty text has no CCSID of its own.
        let tagged = self.locator_now(record).settings_of::<{ uses::ALL }>(field, false);
        let (start, settings) = (place.scope.start, tagged.unwrap_or(place.scope.settings));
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
/// A list's own links are valid as far as its length says.
pub(super) fn holds_pointers(schema: &Schema) -> bool {
    schema.entry().filter(|_| schema.is_list()).unwrap_or(schema).has_pointers()
}
