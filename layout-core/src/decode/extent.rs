//! Where data ends, for what follows it and for entries that nothing else measures.

use super::record::entry_len;
use super::{Cursor, Len, Locator, NOWHERE, Place, Record, Session};
use crate::error::Result;
use crate::schema::{Field, Form, Role, Schema};

impl Locator<'_, '_> {
    /// Where the field's own bytes end. Data that it points at does not count.
    pub(crate) fn end_of(&mut self, field: &'static Field) -> Result<usize> {
        if field.plain && !field.optional {
            return Ok(self.record.scope.start.saturating_add(field.end()));
        }
        let known = self.ends.iter().flatten().find(|(index, _)| *index == field.index);
        if let Some(&(_, end)) = known {
            return Ok(end);
        }
        let end = match (self.place(field)?, field.attributes.capacity_bytes) {
            (None, _) => NOWHERE,
            (Some(place), Some(capacity)) => place.scope.start.saturating_add(capacity),
            (Some(place), None) if place.bits.is_some() => place.scope.start.saturating_add(1),
            (Some(place), None) => place.end(field.schema, self.session)?,
        };
        let ends = self.ends.get_or_insert([(usize::MAX, 0); _]);
        if let Some(memo) = field.index.checked_rem(ends.len()).and_then(|at| ends.get_mut(at)) {
            *memo = (field.index, end);
        }
        Ok(end)
    }
}

impl Place<'_> {
    /// Where a value's own bytes end.
    pub(crate) fn end(&self, schema: &'static Schema, session: &mut Session) -> Result<usize> {
        let start = self.scope.start;
        let len = match (&schema.form, self.len) {
            (_, Len::Exact(len) | Len::Room(len)) => len,
            _ if schema.sized && !self.inherited => schema.size,
            (Form::Struct(_), _) => return self.end_of_struct(schema, session),
            (Form::Union(union), _) => {
                return self.end(union.payload(self.choose(union)?.1)?, session);
            }
            (Form::List(entry), _) => return Cursor::new(self, entry())?.end(session),
            _ => self.scope.rest(),
        };
        Ok(start.saturating_add(len))
    }

    fn end_of_struct(&self, schema: &'static Schema, session: &mut Session) -> Result<usize> {
        let (scope, framing) = (&self.scope, schema.framing());
        session.charge(1)?;
        if !self.inherited {
            let counted = framing.bytes_returned.or(framing.bytes_available);
            let stated = match (framing.entry_len, counted) {
                (Some(slot), _) => Some(entry_len(scope, slot)?),
                (None, Some(slot)) => Some(scope.read_slot(Role::BytesReturned, slot)?),
                (None, None) => None,
            };
            if let Some(len) = stated {
                return Ok(scope.start.saturating_add(len));
            }
        }
        let record = Record::open(self, schema)?;
        let mut locator = Locator::new(&record, session);
        let mut len = record.form()?.fixed_size;
        for field in schema.fields().iter().filter(|field| field.is_inline() && !field.plain) {
            let end = locator.end_of(field).map_err(|error| error.in_field(field.name))?;
            if end != NOWHERE {
                len = len.max(end.saturating_sub(scope.start));
            }
        }
        Ok(scope.start.saturating_add(if self.inherited { len } else { framing.padded(len) }))
    }
}
