//! A struct in a buffer, with its byte counts and its length applied.

use super::scope::Parent;
use super::{Len, OPEN, Place, Scope};
use crate::error::{Result, error, mismatch};
use crate::schema::{Field, Form, Framing, Role, Schema, Slot, StructForm};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Record<'a> {
    pub(crate) scope: Scope<'a>,
    pub(crate) schema: &'static Schema,
    /// What has arrived of the fixed part and is not lacking. Its bounds are checked here, once.
    pub(crate) fixed: &'a [u8],
}

impl<'a> Record<'a> {
    pub(crate) fn open(place: &Place<'a>, schema: &'static Schema) -> Result<Self> {
        let mut record = Self::framed(place, schema)?;
        if schema.has_optional && record.form()?.has_located {
            record.find_fixed_part();
            record.scope.limit = record.limit_before_located_data();
        }
        // An optional field before a required one is there, or else the struct is cut.
        let scope = &mut record.scope;
        let required_end = scope.start.saturating_add(schema.required).min(scope.bound);
        if scope.lacking_from() < required_end {
            scope.limit = required_end;
        }
        record.find_fixed_part();
        Ok(record)
    }

    #[inline]
    fn find_fixed_part(&mut self) {
        let (scope, bytes) = (&self.scope, self.scope.buffer.bytes);
        let end = scope.start.saturating_add(self.schema.size).min(scope.lacking_from());
        self.fixed = bytes.get(scope.start..end.min(bytes.len())).unwrap_or_default();
    }

    /// The record with its stated bounds only, and not yet with those that located data implies.
    pub(super) fn framed(place: &Place<'a>, schema: &'static Schema) -> Result<Self> {
        let mut scope = place.scope;
        scope.depth = scope.codec.one_deeper(scope.depth)?;
        if let Len::Exact(len) | Len::Room(len) = place.len {
            scope.confine(len);
        }
        let framing = schema.framing();
        if !place.inherited {
            if framing.has_byte_counts() {
                apply_byte_counts(&mut scope, framing)?;
            }
            if let Some(slot) = framing.entry_len {
                let len = entry_len(&scope, slot)?;
                scope.confine(len);
            }
        }
        Ok(Self { scope, schema, fixed: &[] })
    }

    #[inline]
    pub(crate) fn form(&self) -> Result<&'static StructForm> {
        match &self.schema.form {
            Form::Struct(form) => Ok(form),
            _ => Err(mismatch()),
        }
    }

    pub(crate) fn field(&self, index: usize) -> Result<&'static Field> {
        self.schema.fields().get(index).ok_or_else(mismatch)
    }

    /// The scope in which a field's data starts out.
    #[inline]
    pub(super) fn scope_of(&self, field: &Field) -> Scope<'a> {
        let mut scope = self.scope;
        if !field.is_inherited() {
            scope.parent = Parent { start: scope.start, bound: scope.bound };
        }
        scope
    }
}

pub(super) fn entry_len(scope: &Scope<'_>, slot: Slot) -> Result<usize> {
    let len = scope.read_slot(Role::EntryLength, slot)?;
    let (start, buffer) = (scope.start, &scope.buffer);
    if len < slot.end() {
        let error = error!(InvalidDescriptor, "entry length {len} does not even cover itself");
        return Err(error.at(start.saturating_add(slot.at)));
    }
    // Outside a list, the early fields of a struct that is cut are still of use.
    let end = start.saturating_add(len);
    if end > scope.bound || (end > buffer.bytes.len() && (scope.lists > 0 || buffer.is_complete()))
    {
        return Err(scope.missing(start, len).noting(format_args!("the entry length is {len}")));
    }
    Ok(len)
}

fn apply_byte_counts(scope: &mut Scope<'_>, framing: &Framing) -> Result<()> {
    let start = scope.start;
    let returned = framing.bytes_returned.map(|slot| scope.read_slot(Role::BytesReturned, slot));
    let returned = returned.transpose()?;
    let mut own = *scope;
    own.buffer.origin = start;
    own.buffer.available = OPEN;
    own.cut_at(returned.map_or(OPEN, |returned| start.saturating_add(returned)));
    let available = match framing.bytes_available {
        Some(slot) => own.read_slot(Role::BytesAvailable, slot)?,
        None => returned.unwrap_or(0),
    };
    let end = start.saturating_add(available);
    let outer = &scope.buffer;
    if outer.available != OPEN
        && own.buffer.bytes.len() == outer.bytes.len()
        && end > outer.bytes.len()
    {
        // The receiver around this one is what is cut, and its size is the one to retry with.
        scope.confine(available);
    } else {
        own.cut_at(end);
        own.buffer.available = end;
        own.move_to(start, own.bound);
        *scope = own;
    }
    Ok(())
}

impl Scope<'_> {
    fn cut_at(&mut self, end: usize) {
        self.buffer.bytes = self.buffer.bytes.get(..end).unwrap_or(self.buffer.bytes);
    }
}
