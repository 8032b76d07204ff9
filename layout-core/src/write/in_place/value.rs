//! Writing a value at the place that was found for it.

use super::{Absence, Patch, would_move};
use crate::error::{Result, error, mismatch};
use crate::read::{Len, Place, Record};
use crate::schema::{EnumForm, Field, Form, Schema};
use crate::settings::Settings;
use crate::write::{Choice, Ref, claim};

impl<'a> Patch<'a> {
    /// [`Ref::Absent`] is the value of a null column, which gets its type's default.
    pub(super) fn value(
        &mut self,
        value: Ref<'a>,
        schema: &'static Schema,
        place: &Place<'a>,
        absence: Absence,
    ) -> Result<()> {
        match (&schema.form, value) {
            _ if place.attributes.bits.is_some() => self.leaf(value, schema, place),
            (Form::Struct(_), _) => {
                self.check_byte_counts(schema, place)?;
                let record = Record::open_apart(place, schema, &mut self.session)?;
                self.structure(value, &record, absence)
            }
            (Form::Array { .. } | Form::List(_), _) => self.entries(value, schema, place),
            (Form::Union(form), Ref::Enum(union)) => self.payload(union.choice(), form, place),
            (Form::Union(_), _) => Ok(()),
            _ => self.leaf(value, schema, place),
        }
    }

    /// A struct may be new in its place, over blanks or unused bytes. Decoding would take a length
    /// from those for that of a truncated receiver, and not refuse it.
    fn check_byte_counts(&mut self, schema: &'static Schema, place: &Place<'a>) -> Result<()> {
        if schema.framing().has_byte_counts()
            && !place.is_inherited()
            && (Place { len: Len::Own, ..*place }).end_apart(schema, &mut self.session)?
                > place.scope.bound
        {
            return Err(would_move(format_args!(
                "the struct states more bytes than its place has"
            )));
        }
        Ok(())
    }

    fn structure(&mut self, value: Ref<'a>, record: &Record<'a>, absence: Absence) -> Result<()> {
        let absence = if value.is_absent() { Absence::Null } else { absence };
        for is_first in [true, false] {
            for field in
                record.schema.fields().iter().filter(|field| may_describe_others(field) == is_first)
            {
                let start =
                    record.scope.start.saturating_add(if field.fixed { field.at } else { 0 });
                let written = self.field(value.field(field), field, record, absence);
                written.map_err(|error| error.in_field_at(field.name, start))?;
            }
        }
        if self.keeps_old {
            return Ok(());
        }
        self.put(record.scope.start, record.fixed_len(), |room| {
            claim::zero_unused_slots(record.schema, room)
        })
    }

    fn entries(
        &mut self,
        value: Ref<'a>,
        schema: &'static Schema,
        place: &Place<'a>,
    ) -> Result<()> {
        let (mut cursor, entry) = (place.entries(schema)?, schema.entry().ok_or_else(mismatch)?);
        // A link may lead anywhere, also to another field's bytes.
        self.is_doubtful |= entry.framing().link().is_some();
        let list = if let Ref::List(list) = value { Some(list) } else { None };
        if let Some(count) =
            list.map(crate::write::ListRef::count).filter(|&count| count != cursor.count)
        {
            return Err(would_move(format_args!(
                "the list has {count} entries and the buffer {}",
                cursor.count
            )));
        }
        while let Some(place) = cursor.next_apart(entry, &mut self.session).transpose()? {
            let value = list.map_or(Ref::Absent, |list| list.entry(cursor.index.wrapping_sub(1)));
            let written = self.value(value, entry, &place, Absence::Lacking);
            written.map_err(|error| cursor.blame(error, entry, place.scope.start))?;
        }
        Ok(())
    }

    fn payload(&mut self, choice: Choice<'a>, form: &EnumForm, place: &Place<'a>) -> Result<()> {
        let key = place.choose(form)?.0;
        if !choice.has_code(form, key)? {
            return Err(error!(
                Inconsistent,
                "its selector is {}, but the buffer would have {key}",
                choice.key(form)?
            ));
        }
        self.value(choice.payload, form.payload(choice.index)?, place, Absence::Lacking)
    }

    pub(super) fn leaf(
        &mut self,
        value: Ref<'_>,
        schema: &'static Schema,
        place: &Place<'_>,
    ) -> Result<()> {
        let (start, settings) = (place.scope.start, place.scope.settings);
        if let Some(bits) = place.attributes.bits {
            let number = if value.is_absent() { 0 } else { value.key(schema)?.integer()? };
            return self.put(start, 1, |room| bits.insert(number, room));
        }
        let len = place.leaf(schema)?.len();
        let exact_len = match value {
            Ref::Text(text) if schema.is_variable() && !place.trims(schema) => {
                settings.charset.encoded_len(text)?
            }
            Ref::Bytes(bytes) => bytes.len(),
            _ => len,
        };
        if exact_len != len {
            return Err(would_move(format_args!(
                "the value takes {exact_len} bytes and the buffer has {len}"
            )));
        }
        self.put(start, len, |room| {
            room.fill(0);
            put_leaf(value, schema, room, settings)
        })
    }
}

/// Whether a field could be another's sibling, and needs none of its own.
fn may_describe_others(field: &Field) -> bool {
    let is_plain = field.has_own_slots && field.attributes.ccsid_sibling().is_none();
    field.is_constant() && field.schema.underlying().is_leaf() && is_plain
}

fn put_leaf(value: Ref<'_>, schema: &Schema, room: &mut [u8], settings: Settings) -> Result<()> {
    let underlying = schema.underlying();
    match (value, &underlying.form) {
        (Ref::Scalar(scalar), _) => scalar.put(room, settings),
        (Ref::Text(text), _) => schema.put_text(text, room, settings.charset),
        (Ref::Bytes(bytes), _) => {
            room.iter_mut().zip(bytes).for_each(|(place, byte)| *place = *byte);
            Ok(())
        }
        (Ref::Absent, Form::Scalar(form)) => (form.put_default)(room, settings),
        (Ref::Absent, _) if underlying.is_text() => underlying.put_text("", room, settings.charset),
        (Ref::Absent, _) => Ok(()),
        _ => value.key(schema)?.write(schema, room, settings.charset),
    }
}
