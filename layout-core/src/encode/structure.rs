//! Writing a struct: its inline fields, its padding, and its own length.

use super::{Encoder, Frame, Gather, Site, Written, aligned};
use crate::error::{Result, error, mismatch};
use crate::reflect::{Ref, StructRef};
use crate::schema::{Field, Form, Role, Schema, StructForm};

impl<'v> Encoder<'_, 'v> {
    pub(super) fn write_struct(
        &mut self,
        value: &'v dyn StructRef,
        schema: &'static Schema,
        site: &Site<'_, 'v>,
    ) -> Result<Written> {
        let Form::Struct(form) = &schema.form else {
            return Err(mismatch());
        };
        let inherited = site.holder.is_some_and(|(_, field)| field.is_inherited());
        let (parent, depth) = match site.holder {
            Some((outer, _)) if inherited => (outer.parent, outer.depth),
            Some((outer, _)) => (Some((outer.start, outer.depth)), outer.depth),
            None => (None, 0),
        };
        let depth = site.codec.one_deeper(depth)?;
        let frame = Frame { value, schema, start: site.start, parent, codec: site.codec, depth };
        let mark = self.queue.len();
        let mut written = self.write_inline_part(&frame, form)?;
        if inherited {
            return Ok(written);
        }
        let framing = &form.framing;
        written.end = match site.gather {
            _ if framing.states_length() => self.write_queued(mark, written.end, None)?,
            Gather::All => self.write_queued(mark, written.end, None)?,
            Gather::Displaced => self.write_queued(mark, written.end, Some(depth))?,
            Gather::Nothing => written.end,
        };
        let len = framing.padded(written.end.saturating_sub(site.start).max(site.pad_to));
        self.space(site.start, len)?;
        for (role, slot) in framing.slots() {
            if let (Role::BytesReturned | Role::BytesAvailable | Role::EntryLength, Some(slot)) =
                (role, slot)
            {
                self.claim_size_at(site.start, role, slot, len, &site.codec)?;
            }
        }
        self.doubtful |= framing.shares_slots;
        Ok(Written {
            end: site.start.saturating_add(len),
            short: written.short && !framing.states_length(),
        })
    }

    fn write_inline_part(&mut self, frame: &Frame<'v>, form: &StructForm) -> Result<Written> {
        let start = frame.start;
        if frame.schema.plain && !frame.schema.has_optional {
            let room = self.space(start, form.fixed_size)?;
            if frame.value.write_plain(room, &frame.codec).is_ok() {
                return Ok(Written::to(start.saturating_add(form.fixed_size)));
            }
        }
        let mut cut = first_lacking(frame).map(|at| start.saturating_add(at));
        let mut end = start.saturating_add(form.slots_end);
        let mut previous_end = start;
        for field in form.fields {
            let value = frame.value.field(field.index);
            if !value.is_absent() {
                end = end.max(start.saturating_add(field.slots_end));
            }
            if !field.is_inline() {
                self.queue_field(frame, field, value)
                    .map_err(|error| error.in_field(field.name))?;
                continue;
            }
            let position = if field.fixed {
                start.saturating_add(field.at)
            } else {
                aligned(previous_end, field.attributes.align)
            };
            let blank = field.attributes.blank_is_none && cut.is_none_or(|cut| position < cut);
            if value.is_absent() && !blank {
                cut = Some(cut.map_or(position, |cut| cut.min(position)));
                previous_end = position;
                continue;
            }
            let written = self.write_field(frame, field, value, position);
            let written = written.and_then(|written| check_room(frame, field, position, written));
            let written = written.map_err(|error| error.at(position).in_field(field.name))?;
            if written.short {
                cut = Some(cut.map_or(written.end, |cut| cut.min(written.end)));
            }
            previous_end = written.end;
            end = end.max(written.end).max(start.saturating_add(field.slots_end));
        }
        self.doubtful |= cut.is_some();
        let fixed_end = start.saturating_add(form.fixed_size);
        Ok(Written { end: end.max(fixed_end.min(cut.unwrap_or(fixed_end))), short: cut.is_some() })
    }
}

/// Where the fixed part has to end for its first lacking field to read back as `None`.
fn first_lacking(frame: &Frame<'_>) -> Option<usize> {
    let lacks = |field: &&Field| {
        let attributes = field.attributes;
        field.optional
            && !attributes.blank_is_none
            && (field.is_inline() || attributes.zero_is_empty)
            && matches!(frame.value.field(field.index), Ref::Absent)
    };
    let positions = |field: &Field| {
        let slots = field.descriptors().filter(|descriptor| !descriptor.in_parent);
        slots.map(|descriptor| descriptor.slot.at).chain(field.offset())
    };
    frame.schema.fields().iter().filter(lacks).flat_map(positions).min()
}

/// Refuses inline data of varying length that runs into a field or a slot.
fn check_room(
    frame: &Frame<'_>,
    field: &Field,
    position: usize,
    written: Written,
) -> Result<Written> {
    if field.fixed && field.sized {
        return Ok(written);
    }
    let range = position.saturating_sub(frame.start)..written.end.saturating_sub(frame.start);
    let fields = frame.schema.fields().iter();
    let others = fields.clone().filter(|other| other.index != field.index && other.size > 0);
    let descriptors = frame.schema.descriptors().chain(fields.flat_map(Field::descriptors));
    let slots = descriptors.filter(|descriptor| !descriptor.in_parent && !field.is_inherited());
    let mut taken =
        others.filter_map(Field::offset).chain(slots.map(|descriptor| descriptor.slot.at));
    match taken.find(|at| range.contains(at)) {
        None => Ok(written),
        Some(at) => Err(error!(
            DoesNotFit,
            "its {} bytes run into what the struct has at byte {at}",
            range.len()
        )),
    }
}
