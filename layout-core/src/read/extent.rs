//! Where data ends, for what follows it and for entries that nothing else measures.

use super::{Cursor, Len, Locator, NOWHERE, Place, Record, Session, along};
use crate::error::{Result, mismatch};
use crate::schema::{Field, Form, Role, Schema, Slot, StructForm, uses};

/// Where a field starts, and where it ends if that is evident.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    index: usize,
    start: usize,
    end: Option<usize>,
}

/// Where some fields end, by index. Without it, followers whose lengths are followers too would
/// cost exponential time.
pub(super) struct Memo([(usize, usize); 32]);

impl Extent {
    pub(super) const NONE: Self = Self { index: usize::MAX, start: NOWHERE, end: None };

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn absent(field: &Field) -> Self {
        Self { index: field.index, start: NOWHERE, end: Some(NOWHERE) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of(field: &Field, place: &Place<'_>) -> Self {
        let (attributes, start) = (field.attributes, place.scope.start);
        let len = attributes
            .capacity_bytes
            .or(attributes.bits.map(|_| 1))
            .or(place.evident_len(field.schema));
        Self { index: field.index, start, end: len.map(|len| start.saturating_add(len)) }
    }
}

impl Locator<'_, '_> {
    /// A sibling that is a plain number or text at a known position is read as a slot is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn sibling_as_slot(&self, sibling: &'static Field) -> Option<Slot> {
        let is_last = self.last.index == sibling.index && sibling.is_inline();
        let at = if sibling.fixed {
            Some(sibling.at)
        } else {
            self.last.start.checked_sub(self.record.scope.start).filter(|_| is_last)
        };
        at.filter(|_| sibling.bare && !sibling.optional)
            .map(|at| Slot { at, schema: sibling.schema })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn end_of_previous(&mut self, field: &Field) -> Result<usize> {
        let previous = self.field(field.index.wrapping_sub(1))?;
        match self.last.end {
            Some(end) if self.last.index == previous.index => Ok(end),
            _ if previous.is_bare_leaf() && !previous.optional => {
                Ok(self.record.scope.start.saturating_add(previous.end()))
            }
            _ => self.copy().end_apart(previous),
        }
    }

    /// Where the field's own bytes end. Data that it points at does not count.
    #[inline(never)]
    fn end_apart(&mut self, field: &'static Field) -> Result<usize> {
        let Some(Memo(memo)) = &self.memo else {
            return Locator { memo: Some(&mut Memo([(usize::MAX, 0); _])), ..self.copy() }
                .end_apart(field);
        };
        let at = field.index % 32;
        if let Some(&(_, end)) = memo.get(at).filter(|known| known.0 == field.index) {
            return Ok(end);
        }
        let end = match (self.place_apart(field)?, self.last.end) {
            (Some(place), None) => place.end_apart(field.schema, self.session)?,
            (_, end) => end.unwrap_or(NOWHERE),
        };
        if let Some(known) = self.memo.as_mut().and_then(|memo| memo.0.get_mut(at)) {
            *known = (field.index, end);
        }
        Ok(end)
    }
}

impl Place<'_> {
    /// The length of a value's own bytes, if no more of the buffer must be read for it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn evident_len(&self, schema: &Schema) -> Option<usize> {
        match (self.len, self.listing) {
            (Len::Exact(len) | Len::Room(len), _) => Some(len),
            (_, Some(listing)) => listing.evident_len(schema.entry()?),
            _ => (schema.sized && !self.is_inherited()).then_some(schema.size),
        }
    }

    /// Where a value's own bytes end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn end<const TYPED: bool>(
        &self,
        schema: &'static Schema,
        session: &mut Session,
    ) -> Result<usize> {
        let len = match (self.evident_len(schema), &schema.form) {
            (Some(len), _) => len,
            (_, Form::Struct(_)) => self.len_of_struct::<TYPED>(schema, session)?,
            (_, Form::Union(union)) => {
                return { *self }.end_apart(union.payload(self.choose(union)?.1)?, session);
            }
            (_, Form::List(entry)) => return Cursor::end_apart(&{ *self }, entry(), session),
            _ => self.scope.rest(),
        };
        Ok(self.scope.start.saturating_add(len))
    }

    #[inline(never)]
    pub(crate) fn end_apart(
        &self,
        schema: &'static Schema,
        session: &mut Session,
    ) -> Result<usize> {
        self.end::<false>(schema, session)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn len_of_struct<const TYPED: bool>(
        &self,
        schema: &'static Schema,
        session: &mut Session,
    ) -> Result<usize> {
        let (Form::Struct(form), scope) = (&schema.form, &self.scope) else {
            return Err(mismatch());
        };
        session.charge(1)?;
        match (form.framing.entry_len, form.framing.bytes_returned.or(form.framing.bytes_available))
        {
            _ if self.is_inherited() => {}
            (Some(slot), _) => return scope.entry_len(slot),
            (None, Some(slot)) => return scope.read_slot(Role::BytesReturned, slot),
            (None, None) => {}
        }
        if const { TYPED } {
            self.measure::<true>(schema, form, session)
        } else {
            { *self }.measure_apart(schema, form, session)
        }
    }

    #[inline(never)]
    fn measure_apart(
        &self,
        schema: &'static Schema,
        form: &StructForm,
        session: &mut Session,
    ) -> Result<usize> {
        self.measure::<false>(schema, form, session)
    }

    /// The length of a struct that does not state it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn measure<const TYPED: bool>(
        &self,
        schema: &'static Schema,
        form: &StructForm,
        session: &mut Session,
    ) -> Result<usize> {
        let record = if form.may_shrink {
            Record::open_apart(&{ *self }, schema, session)?
        } else {
            Record::open_unless_located(self, schema)?
        };
        let (mut locator, mut len) = (Locator::new(record, session), form.sure_size);
        along!(TYPED, field = form.fields, form.first_varying, next_varying => {
            let placed = if const { TYPED } { locator.place::<{ uses::ALL }>(field) } else { locator.place_apart(field) };
            let end = match (placed, locator.last.end) {
                (Ok(Some(place)), None) => place.end_apart(field.schema, locator.session),
                (placed, end) => placed.map(|_| end.unwrap_or(NOWHERE)),
            };
            let end = end.map_err(|error| error.in_field(field.name))?;
            locator.last.end = Some(end);
            len = len.max(if end == NOWHERE { 0 } else { end.saturating_sub(self.scope.start) });
        });
        Ok(if self.is_inherited() { len } else { form.framing.padded(len) })
    }
}
