//! Writing one value of any form at a known position.

use super::{Encoder, Fit, Site, Written};
use crate::error::{Result, error, mismatch};
use crate::reflect::{Choice, Ref};
use crate::schema::{EnumForm, Form, Role, Schema};

impl<'v> Encoder<'_, 'v> {
    /// Writes the value's inline data and queues the rest, but for what the site gathers.
    pub(super) fn write(
        &mut self,
        value: Ref<'v>,
        schema: &'static Schema,
        site: &Site<'_, 'v>,
    ) -> Result<Written> {
        let written = match (value, &schema.form) {
            (Ref::Struct(value), Form::Struct(_)) => self.write_struct(value, schema, site),
            (Ref::Enum(value), Form::Union(union)) => self.write_union(value.choice(), union, site),
            (Ref::List(list), Form::List(_) | Form::Array { .. }) => {
                self.write_array(list, schema, site)
            }
            (Ref::Text(text), Form::VariableText) => self.write_variable_text(text, site),
            (Ref::Bytes(bytes), Form::VariableBytes) => {
                self.space(site.start, bytes.len())?.copy_from_slice(bytes);
                exactly(site, bytes.len())
            }
            _ => self.write_leaf(value, schema, site),
        };
        written
            .and_then(|written| self.fill_site(written, schema, site))
            .map_err(|error| error.at(site.start))
    }

    fn write_leaf(
        &mut self,
        value: Ref<'v>,
        schema: &Schema,
        site: &Site<'_, 'v>,
    ) -> Result<Written> {
        write_leaf(value, schema, self.space(site.start, schema.size)?, &site.codec)?;
        Ok(Written::to(site.start.saturating_add(schema.size)))
    }

    fn write_variable_text(&mut self, text: &str, site: &Site<'_, 'v>) -> Result<Written> {
        let charset = site.codec.charset;
        let pads = site.holder.is_some_and(|(_, field)| field.attributes.trims());
        let len = match site.fit {
            Fit::Exactly(len) | Fit::Within(len) if pads => len,
            _ => charset.encoded_len(text)?,
        };
        charset.encode_padded(text, self.space(site.start, len)?)?;
        exactly(site, len)
    }

    fn write_union(
        &mut self,
        choice: Choice<'v>,
        union: &EnumForm,
        site: &Site<'_, 'v>,
    ) -> Result<Written> {
        let holder =
            site.holder.and_then(|(frame, field)| Some((frame, field, field.attributes.select?)));
        let (frame, field, select) =
            holder.ok_or_else(|| error!(Inconsistent, "a union needs a field with `select`"))?;
        self.claim(frame, Role::Selector, select, choice.key(union, &site.codec)?)?;
        let payload = union.payload(choice.index)?;
        // Without a length, such a payload reads back as all that is left.
        self.doubtful |=
            (payload.is_variable() || payload.is_list()) && field.attributes.length().is_none();
        self.write(choice.payload, payload, site)
    }

    /// Extends the value to the length that its site states.
    fn fill_site(
        &mut self,
        written: Written,
        schema: &Schema,
        site: &Site<'_, 'v>,
    ) -> Result<Written> {
        let (Fit::Exactly(room) | Fit::Within(room)) = site.fit else {
            return Ok(written);
        };
        let len = written.end.saturating_sub(site.start);
        let has_parts = matches!(schema.form, Form::Struct(_) | Form::Union(_));
        if len > room {
            return Err(error!(
                DoesNotFit,
                "the value takes {len} bytes, but its place has {room}"
            ));
        } else if len < room && !has_parts && site.fit == Fit::Exactly(room) {
            return Err(wrong_length(len, room));
        }
        self.space(site.start, room)?;
        // Padding would become part of a list without a count, or of a field that takes the rest.
        self.doubtful |= len < room && schema.is_list();
        Ok(Written::to(site.start.saturating_add(room)))
    }
}

/// Text and bytes that are taken exactly must fill a stated length or stride.
fn exactly(site: &Site<'_, '_>, len: usize) -> Result<Written> {
    match site.fit {
        Fit::Exactly(room) | Fit::Within(room) if len < room => Err(wrong_length(len, room)),
        _ => Ok(Written::to(site.start.saturating_add(len))),
    }
}

#[cold]
fn wrong_length(len: usize, room: usize) -> crate::Error {
    error!(Inconsistent, "the value takes {len} bytes, but would be read back as {room}")
}

/// Writes a value of constant size that has no parts.
pub(super) fn write_leaf(
    value: Ref<'_>,
    schema: &Schema,
    room: &mut [u8],
    codec: &crate::Codec,
) -> Result<()> {
    match (value, &schema.form) {
        (Ref::Scalar(scalar), _) => scalar.write_plain(room, codec),
        (Ref::Struct(newtype), _) => newtype.write_plain(room, codec),
        (Ref::Text(text), _) => codec.charset_for(schema).encode_padded(text, room),
        (Ref::Bytes(bytes), _) if bytes.len() == room.len() => {
            room.copy_from_slice(bytes);
            Ok(())
        }
        (Ref::Enum(value), Form::Coded(form)) => {
            value.choice().key(form, codec)?.write(form.repr, room, codec)
        }
        _ => Err(mismatch()),
    }
}
