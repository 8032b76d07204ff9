//! Walking a schema over a buffer, and going on after errors.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Write;
use core::ops::Range;

use super::{Explanation, Line, LineKind, unclaimed};
use crate::error::{Error, ErrorKind, Hex, Result};
use crate::read::{Cursor, Len, Locator, NOWHERE, OPEN, Place, Record, Scope, Session};
use crate::schema::Key;
use crate::schema::{Descriptor, Field, Form, Role, Schema, Slot};

pub(super) const ALL: Range<usize> = 0..usize::MAX;

struct Walk<'a> {
    /// The input up to bytes returned, once that is known.
    data: &'a [u8],
    lines: Vec<Line<'a>>,
    path: String,
    session: Session,
    structs: Vec<Range<usize>>,
    /// Where the descriptors start that have a line, since fields can share them.
    described: BTreeSet<usize>,
    has_byte_counts: bool,
    cut_fields: usize,
    is_exhausted: bool,
    /// The entries to show, if the whole buffer is a list.
    shown: Range<usize>,
}

pub(super) fn explain<'a>(
    place: &Place<'a>,
    schema: &'static Schema,
    shown: Range<usize>,
) -> Explanation<'a> {
    let input = place.scope.buffer.bytes;
    let mut walk = Walk {
        data: input,
        lines: Vec::new(),
        path: String::new(),
        session: Session::new(&place.scope),
        structs: Vec::new(),
        described: BTreeSet::new(),
        has_byte_counts: false,
        cut_fields: 0,
        is_exhausted: false,
        shown,
    };
    walk.value(place, schema);
    if let (Some(error), 0) = (walk.session.shortened_list.take(), walk.cut_fields) {
        walk.fault(&error.at(walk.data.len()), 0);
    }
    let data_end = walk.has_byte_counts.then_some(walk.data.len());
    let mut lines = walk.lines;
    lines.extend(unclaimed::lines(input, &lines, walk.structs, data_end));
    lines.sort_by_key(|line| (line.range().start, !line.range().is_empty()));
    Explanation { lines, len: input.len() }
}

impl<'a> Walk<'a> {
    fn push(&mut self, kind: LineKind, start: usize, len: usize, value: &str) {
        self.lines.push(Line::new(
            kind,
            start..start.saturating_add(len),
            self.data,
            &self.path,
            value,
        ));
    }

    fn within(&mut self, step: impl core::fmt::Display, walk: impl FnOnce(&mut Self)) {
        let len = self.path.len();
        if write!(self.path, "{step}").is_ok() {
            walk(self);
        }
        self.path.truncate(len);
    }

    /// `len` is how many bytes the error is about, unless it points at a descriptor.
    fn fault(&mut self, error: &Error, len: usize) {
        let start = error.offset().filter(|&start| start != NOWHERE).unwrap_or(self.data.len());
        let descriptor = self
            .lines
            .iter()
            .rev()
            .take(8)
            .find(|line| line.kind() == LineKind::Descriptor && line.range().start == start);
        let len = descriptor.map_or(len, |line| line.range().len());
        let is_repeat = error.is_truncated() && self.cut_fields > 0;
        self.cut_fields = self.cut_fields.saturating_add(error.is_truncated().into());
        self.is_exhausted |= error.kind() == ErrorKind::LimitExceeded;
        let (kind, message) = if is_repeat {
            (LineKind::Cut, "cut off")
        } else {
            (LineKind::Error, error.description())
        };
        self.within(error.path(), |walk| walk.push(kind, start, len, message));
    }

    fn value(&mut self, place: &Place<'a>, schema: &'static Schema) {
        let walked = match &schema.form {
            Form::Struct(_) => self.structure(place, schema),
            Form::Array { .. } | Form::List(_) => self.list(place, schema),
            Form::Union(union) => (place.choose(union))
                .and_then(|(_, index)| union.payload(index))
                .map(|payload| self.value(place, payload)),

            _ => self.leaf(place, schema),
        };
        if let Err(error) = walked {
            let len = match (&schema.form, place.len) {
                (Form::Struct(_) | Form::List(_), _) => 0,
                (_, Len::Exact(len)) => len,
                _ if schema.sized => schema.size,
                _ => place.len_or_rest(),
            };
            self.fault(&error.at(place.scope.start), len);
        }
    }

    fn leaf(&mut self, place: &Place<'a>, schema: &'static Schema) -> Result<()> {
        let (bytes, settings) = (place.leaf(schema)?, place.scope.settings);
        let len = if place.attributes.bits.is_some() { 1 } else { bytes.len() };
        self.session.charge(len)?;
        let value = match &schema.form {
            Form::Scalar(form) => (form.show)(bytes, settings)?,
            Form::Coded(form) => {
                let key = Key::read(form.repr, bytes, settings.charset)?;
                let variant = form.variants.get(form.choose(&key)?);
                let name =
                    variant.filter(|variant| variant.code().is_some()).map(|variant| variant.name);
                format!("{key} ({})", name.unwrap_or("unknown code"))
            }
            Form::Text(_) | Form::VariableText => format!("{:?}", place.text(schema)?),
            _ => Hex(bytes).to_string(),
        };
        if place.scope.start != NOWHERE {
            self.push(LineKind::Value, place.scope.start, len, &value);
        }
        Ok(())
    }

    fn structure(&mut self, place: &Place<'a>, schema: &'static Schema) -> Result<()> {
        let record = Record::open_apart(place, schema, &mut self.session);
        if let Ok(record) = &record
            && place.scope.depth == 0
            && schema.framing().has_byte_counts()
        {
            (self.data, self.has_byte_counts) = (record.scope.buffer.bytes, true);
        }
        for Descriptor { role, slot, .. } in schema.descriptors() {
            self.descriptor(&place.scope, role, slot, place.scope.start);
        }
        let record = record?;
        self.session.charge(1)?;
        let scope = &record.scope;
        let is_stated = scope.bound != place.scope.bound || matches!(place.len, Len::Exact(_));
        let fixed_end = scope.start.saturating_add(record.fixed_len()).min(scope.lacking_from());
        let end =
            if is_stated && scope.bound != OPEN { scope.bound } else { fixed_end.max(scope.start) };
        self.structs.push(scope.start..end);
        for field in schema.fields() {
            if self.is_exhausted {
                break;
            }
            // IBM's pages list inherited fields as the format's own, and a newtype is its field.
            if field.is_inherited() || schema.is_newtype() {
                self.field(&record, field);
            } else {
                self.within(format_args!(".{}", field.name), |walk| walk.field(&record, field));
            }
        }
        Ok(())
    }

    fn field(&mut self, record: &Record<'a>, field: &'static Field) {
        let mut locator = Locator::new(*record, &mut self.session);
        let (place, found) = (locator.place_apart(field), locator.locate_apart(field));
        let scope = &record.scope;
        let are_slots_supplied = !field.optional || !scope.lacks(field.slots_end);
        for Descriptor { role, slot, in_parent } in
            field.descriptors().filter(|_| are_slots_supplied)
        {
            let holder = if in_parent { scope.of_parent().ok() } else { Some(*scope) };
            let data = place.as_ref().ok().and_then(|place| Some(place.as_ref()?.scope.start));
            if let Some(holder) = holder {
                self.descriptor(&holder, role, slot, data.unwrap_or(NOWHERE));
            }
        }
        match (found, place) {
            (Ok(Some(place)), _) => {
                if let Some(capacity) = field.attributes.capacity_bytes {
                    self.structs
                        .push(place.scope.start..place.scope.start.saturating_add(capacity));
                }
                self.session.note_if_shortened(&place, field);
                self.value(&place, field.schema);
            }
            (Ok(None), Ok(Some(blank))) if blank.scope.start != NOWHERE => {
                let len = if field.sized { field.size } else { blank.len_or_rest() };
                self.push(LineKind::Absent, blank.scope.start, len, "blank");
            }
            (Ok(None), _) => {
                let slot = field.descriptors().find(|descriptor| !descriptor.in_parent);
                let at = field
                    .offset()
                    .or(slot.map(|descriptor| descriptor.slot.at))
                    .unwrap_or(record.schema.size);
                self.push(
                    LineKind::Absent,
                    scope.start.saturating_add(at).min(scope.lacking_from()),
                    0,
                    "not supplied",
                );
            }
            (Err(error), _) => self.fault(&error.at(scope.start), field.size),
        }
    }

    /// `origin` is where located data was found, or for a link where its entry starts.
    fn descriptor(&mut self, holder: &Scope<'a>, role: Role, slot: Slot, origin: usize) {
        let start = holder.start.saturating_add(slot.at);
        let Ok(bytes) = holder.slot_bytes(slot) else { return };
        if start.saturating_add(bytes.len()) > self.data.len() || !self.described.insert(start) {
            return;
        }
        let key = Key::read(slot.schema, bytes, holder.settings.charset);
        let number = key.as_ref().ok().and_then(|key| usize::try_from(key.integer().ok()?).ok());
        let value = key.map_or_else(|_| Hex(bytes).to_string(), |key| key.to_string());
        let separator = if self.path.is_empty() { "" } else { " " };
        self.within(format_args!("{separator}({role})"), |walk| {
            walk.push(LineKind::Descriptor, start, bytes.len(), &value);
        });
        if let Some(line) = self.lines.last_mut() {
            line.target = number.filter(|&number| number > 0).and_then(|number| match role {
                Role::Offset | Role::NextOffset => Some(number),
                Role::Displacement => Some(origin).filter(|&origin| origin != NOWHERE),
                Role::NextDisplacement => origin.checked_add(number),
                _ => None,
            });
        }
    }

    fn list(&mut self, list: &Place<'a>, schema: &'static Schema) -> Result<()> {
        let (mut cursor, entry) = (list.entries(schema)?, schema.entry().unwrap_or(schema));
        let has_table = list.listing.is_some_and(|listing| listing.offset_table);
        let shown = core::mem::replace(&mut self.shown, ALL);
        cursor.skip_to(shown.start, entry);
        while cursor.index < cursor.count.min(shown.end) && !self.is_exhausted {
            let (index, lines, cut_fields) = (cursor.index, self.lines.len(), self.cut_fields);
            if has_table {
                self.within(format_args!("[{index}]"), |walk| {
                    walk.descriptor(&list.scope, Role::Offset, Cursor::table_slot(index), 0);
                });
            }
            let Some(place) = cursor.next_apart(entry, &mut self.session).transpose()? else {
                break;
            };
            if let Len::Room(stride) = place.len {
                self.structs.push(place.scope.start..place.scope.start.saturating_add(stride));
            }
            self.within(format_args!("[{index}]"), |walk| walk.value(&place, entry));
            // A table's later entries can be anywhere. Other lists have nothing more to show once
            // an entry is cut, or has nothing but errors.
            let has = |kind| self.lines.iter().skip(lines).any(|line| line.kind() == kind);
            let is_hopeless = has(LineKind::Error)
                && !has(LineKind::Value)
                && place.scope.start >= self.data.len().min(place.scope.bound);
            if !has_table && (self.cut_fields > cut_fields || is_hopeless) {
                break;
            }
        }
        Ok(())
    }
}
