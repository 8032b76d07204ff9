//! Finding a field's data from its attributes and the descriptors in the buffer.

use super::descriptor::check_target;
use super::{Len, Listing, NOWHERE, OPEN, Place, Record, Scope, Session};
use crate::error::{Result, error};
use crate::key::Key;
use crate::schema::{Base, Class, Field, Length, Position, Role, Schema, Value};

pub(crate) struct Locator<'a, 'r> {
    pub(crate) record: &'r Record<'a>,
    pub(crate) session: &'r mut Session,
    /// Where some fields end, by index. Without it, followers whose lengths are followers too
    /// would cost exponential time.
    pub(super) ends: Option<[(usize, usize); 32]>,
}

impl<'a, 'r> Locator<'a, 'r> {
    #[inline]
    pub(crate) fn new(record: &'r Record<'a>, session: &'r mut Session) -> Self {
        Self { record, session, ends: None }
    }

    /// The field's place, or `None` if it is an `Option` that the system did not supply.
    #[inline(never)]
    pub(crate) fn locate(&mut self, field: &'static Field) -> Result<Option<Place<'a>>> {
        let mut found = self.place(field);
        if let Ok(Some(place)) = &mut found {
            if field.attributes.blank_is_none && is_blank(place, field)? {
                return Ok(None);
            }
            if place.scope.buffer.is_truncated() && place.listing.is_some() {
                self.judge_truncated_list(field, place);
            }
        }
        found
    }

    /// Like [`Self::locate`], but blank data has a place too.
    pub(crate) fn place(&mut self, field: &'static Field) -> Result<Option<Place<'a>>> {
        let attributes = field.attributes;
        let record = self.record;
        if field.optional && self.is_unsupplied(field)? {
            return Ok(None);
        }
        let mut place = Place {
            bits: attributes.bits,
            trim: attributes.trims(),
            clip: attributes.clip,
            inherited: field.is_inherited(),
            ..Place::new(record.scope_of(field))
        };
        let is_empty = self.read_size(field, &mut place)?;
        self.find_start(field, is_empty, &mut place.scope)?;
        if field.optional && is_lacking(field, &place, is_empty) {
            return Ok(None);
        }
        if place.scope.start == NOWHERE && !is_empty {
            let error =
                error!(InvalidDescriptor, "the data that this field is found from is absent");
            return Err(error.at(record.scope.start));
        }
        if let Some(Length::Rest) = attributes.len {
            place.len = Len::Room(place.scope.rest());
        }
        if let Some(value) = attributes.select {
            place.selector = Some(self.required_key(Role::Selector, value)?);
        }
        if let Some(value) = attributes.ccsid
            && let Some(ccsid) = self.key(value)?
            && !is_empty
        {
            let codec = place.scope.codec.tagged(ccsid.integer()?);
            place.scope.codec = codec.map_err(|error| error.at(place.scope.start))?;
        }
        Ok(Some(place))
    }

    /// Reads the count and stride, or the length. True if there is no data.
    fn read_size(&mut self, field: &Field, place: &mut Place<'a>) -> Result<bool> {
        let attributes = field.attributes;
        let (role, value, size) = if let Some(value) = attributes.count {
            let count = self.size(Role::Count, value)?;
            let stride = match attributes.stride {
                Some(stride) if count > 0 && !field.schema.entry().is_some_and(chains) => {
                    Some(self.size(Role::Stride, stride)?)
                }
                _ => None,
            };
            let offset_table = attributes.offset_table;
            place.listing = Some(Listing { count, stride, offset_table, maybe_shortened: false });
            (Role::Count, value, count)
        } else if let Some((role, value, unit)) = attributes.length() {
            let len = self.size(role, value)?.saturating_mul(unit);
            place.len = Len::Exact(len);
            (Role::Length, value, len)
        } else {
            return Ok(false);
        };
        match attributes.capacity {
            Some(capacity) if size > capacity => {
                let error =
                    error!(InvalidDescriptor, "{role} {size} exceeds the capacity of {capacity}");
                Err(error.at(self.position_of(value)))
            }
            _ => Ok(size == 0),
        }
    }

    fn find_start(&mut self, field: &Field, is_empty: bool, scope: &mut Scope<'a>) -> Result<()> {
        let own = &self.record.scope;
        let (base, bound) = match field.attributes.position {
            Position::At | Position::Extends => {
                scope.start = own.start.saturating_add(field.at);
                return Ok(());
            }
            Position::Follows | Position::FollowsLocated(_) => return self.follow(field, scope),
            Position::Offset(_) => (0, OPEN),
            Position::Displacement(_, Base::Own) => (own.start, own.bound),
            Position::Displacement(_, Base::Parent) => {
                let parent = own.of_parent().map_err(|error| error.at(own.start))?;
                (parent.start, parent.bound)
            }
            Position::Displacement(_, Base::Field(index)) => {
                let base = self.place(self.record.field(index)?)?;
                base.map_or((NOWHERE, OPEN), |base| (base.scope.start, base.scope.bound))
            }
        };
        let start = match self.follow_pointer(field, base) {
            Ok(start) => start,
            // The pointer of empty data may hold anything, but a follower needs it to arrive.
            Err(error) if is_empty && !(field.attributes.is_anchor && error.is_truncated()) => {
                NOWHERE
            }
            Err(error) => return Err(error),
        };
        if start == NOWHERE && base != NOWHERE && !is_empty {
            return Err(self.null_pointer(field));
        }
        scope.move_to(start, bound);
        Ok(())
    }

    fn follow_pointer(&mut self, field: &Field, base: usize) -> Result<usize> {
        let Some((role, value)) = field.attributes.pointer() else {
            return Ok(NOWHERE);
        };
        let distance = self.size(role, value)?;
        if base == NOWHERE || (distance == 0 && !zero_is_a_position(field)) {
            return Ok(NOWHERE);
        }
        let start = base.saturating_add(distance);
        check_target(&self.record.scope, role, distance, start)
            .map_err(|error| error.at(self.position_of(value)))?;
        Ok(start)
    }

    #[cold]
    fn null_pointer(&mut self, field: &Field) -> crate::Error {
        let Some((role, value)) = field.attributes.pointer() else {
            return crate::error::mismatch();
        };
        error!(InvalidDescriptor, "{role} 0 points at nothing, but the data is not empty")
            .at(self.position_of(value))
    }

    fn follow(&mut self, field: &Field, scope: &mut Scope<'a>) -> Result<()> {
        let end = self.end_of(self.record.field(field.index.wrapping_sub(1))?)?;
        scope.start = end.checked_next_multiple_of(field.attributes.align).unwrap_or(NOWHERE);
        if let Position::FollowsLocated(index) = field.attributes.position
            && let Some(anchor) = self.place(self.record.field(index)?)?
        {
            scope.move_to(scope.start, anchor.scope.bound);
        }
        Ok(())
    }

    /// Whether an optional field is absent by its descriptors alone.
    fn is_unsupplied(&mut self, field: &Field) -> Result<bool> {
        let (scope, attributes) = (&self.record.scope, field.attributes);
        if field.slots_end > 0 && scope.start.saturating_add(field.slots_end) > scope.lacking_from()
        {
            return Ok(true);
        }
        if field.simple {
            return Ok(false);
        }
        for (_, value) in attributes.descriptors().into_iter().flatten() {
            if matches!(value, Value::Sibling(_)) && self.key(value)?.is_none() {
                return Ok(true);
            }
        }
        match attributes.pointer() {
            Some((_, Value::Constant(_))) | None => Ok(false),
            Some(_) if attributes.zero_is_empty => Ok(false),
            Some((_, pointer)) if self.key(pointer)? != Some(Key::Integer(0)) => Ok(false),
            Some(_) if zero_is_a_position(field) => {
                let is_sized = attributes.count.is_some() || attributes.length().is_some();
                Ok(!is_sized || self.read_size(field, &mut Place::new(*scope))?)
            }
            Some(_) => Ok(true),
        }
    }

    /// An offset, a count or a length.
    #[inline]
    pub(crate) fn size(&mut self, role: Role, value: Value) -> Result<usize> {
        match value {
            Value::At(slot) => self.record.scope.read_slot(role, slot),
            _ => self.rare_size(role, value),
        }
    }

    fn rare_size(&mut self, role: Role, value: Value) -> Result<usize> {
        let number = self.required_key(role, value)?.integer()?;
        let size = self.record.scope.as_size(role, number);
        size.map_err(|error| error.at(self.position_of(value)))
    }

    fn required_key(&mut self, role: Role, value: Value) -> Result<Key<'a>> {
        let lacking = || error!(InvalidDescriptor, "the field that holds its {role} is absent");
        self.key(value)?.ok_or_else(|| lacking().at(self.record.scope.start))
    }

    /// A descriptor's value as it stands, or `None` if it is a sibling that is absent.
    pub(crate) fn key(&mut self, value: Value) -> Result<Option<Key<'a>>> {
        let own = &self.record.scope;
        let (scope, slot) = match value {
            Value::Constant(number) => return Ok(Some(Key::Integer(number.into()))),
            Value::At(slot) => (*own, slot),
            Value::Parent(slot) => (own.of_parent().map_err(|error| error.at(own.start))?, slot),
            Value::Sibling(index) => {
                let sibling = self.record.field(index)?;
                let read = |place: Place<'a>| {
                    let key =
                        Key::read(sibling.schema, place.leaf(sibling.schema)?, &place.scope.codec);
                    key.map_err(|error| error.at(place.scope.start))
                };
                return self.locate(sibling)?.map(read).transpose();
            }
        };
        let key = Key::read(slot.schema, scope.slot_bytes(slot)?, &scope.codec);
        key.map(Some).map_err(|error| error.at(scope.start.saturating_add(slot.at)))
    }

    /// Where a descriptor lies, for an error about it.
    #[cold]
    fn position_of(&mut self, value: Value) -> usize {
        let own = &self.record.scope;
        match value {
            Value::At(slot) => own.start.saturating_add(slot.at),
            Value::Parent(slot) => own.parent.start.saturating_add(slot.at),
            Value::Sibling(index)
                if let Ok(Some(place)) =
                    self.record.field(index).and_then(|field| self.place(field)) =>
            {
                place.scope.start
            }
            _ => own.start,
        }
    }
}

fn chains(entry: &Schema) -> bool {
    entry.framing().chains()
}

/// A constant is no pointer that could be null, and data may start where its base field does.
fn zero_is_a_position(field: &Field) -> bool {
    matches!(
        field.attributes.position,
        Position::Offset(Value::Constant(_))
            | Position::Displacement(Value::Constant(_), _)
            | Position::Displacement(_, Base::Field(_))
    )
}

/// Whether an optional field that no pointer locates lies past the supplied data.
fn is_lacking(field: &Field, place: &Place<'_>, is_empty: bool) -> bool {
    let has_pointer = matches!(field.attributes.pointer(), Some((_, value)) if !matches!(value, Value::Constant(_)));
    let needed = match field.attributes.capacity_bytes {
        Some(capacity) => capacity,
        None if is_empty => 0,
        None => field.required.max(1),
    };
    !has_pointer && place.scope.start.saturating_add(needed) > place.scope.lacking_from()
}

fn is_blank(place: &Place<'_>, field: &Field) -> Result<bool> {
    let (scope, schema) = (&place.scope, field.schema);
    let bytes = if schema.is_text() || schema.is_variable() {
        place.leaf(schema)?
    } else {
        let stated = if let Len::Own = place.len { field.size } else { place.len_or_rest() };
        scope.span(scope.start, stated.min(scope.rest()).max(field.required))?
    };
    Ok(schema.is_blank(bytes, &scope.codec))
}

impl Schema {
    /// Whether `blank_is_none` takes these bytes for `None`.
    #[inline]
    pub(crate) fn is_blank(&self, bytes: &[u8], codec: &crate::Codec) -> bool {
        if self.underlying().is_text() {
            return codec.charset_for(self.underlying()).trim(bytes).is_empty();
        }
        let charset = codec.charset.one_byte();
        let is_all = |byte: u8| bytes.iter().all(|&other| other == byte);
        // Zero digits are no date, whereas they are a time and a number.
        let is_date = matches!(self.class(), Some(Class::Date | Class::DateTime));
        is_all(charset.byte_of_ascii(b' '))
            || is_all(0)
            || (is_date && is_all(charset.byte_of_ascii(b'0')))
    }
}
