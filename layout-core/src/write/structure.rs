//! Writing a struct: its inline fields, its padding, and its own length.

use super::located::empty_has_no_position;
use super::{Frame, Gather, Queued, Ref, Site, Visitor, Writer, Writes, Written};
use crate::error::{Result, error, mismatch};
use crate::read::NOWHERE;
use crate::schema::{Field, Form, Key, Role, Schema, Slot, StructForm, first_taken, uses};
use crate::settings::Settings;

/// The first pass over a struct's fields. Its bare leaves share one check that there is room.
pub(crate) struct Leaves<'r> {
    room: &'r mut [u8],
    start: usize,
    settings: Settings,
    /// Where the fixed part has to end for its first lacking field to read back as `None`.
    pub(crate) first_lacking: usize,
}

impl<'v> Visitor<'v> for Leaves<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit<T, K: Writes<T>, const USES: u16>(
        &mut self,
        value: Option<&'v T>,
        field: &'static Field,
    ) -> Result<()> {
        match value {
            Some(value) if const { K::SCHEMA.is_leaf() } && field.is_bare_leaf() => {
                let room = self.room.get_mut(field.at..field.end()).ok_or_else(mismatch)?;
                K::put(value, room, self.settings).map_err(|error| {
                    error.in_field_at(field.name, self.start.saturating_add(field.at))
                })
            }
            None if !field.attributes.blank_is_none
                && (field.is_inline() || field.attributes.zero_is_empty) =>
            {
                self.first_lacking = self.first_lacking.min(field.first_byte);
                Ok(())
            }
            _ => Ok(()),
        }
    }
}

/// The second pass, which writes the other inline fields and queues the located ones.
pub(crate) struct InlinePart<'w, 'o, 'v> {
    writer: &'w mut Writer<'o, 'v>,
    frame: Frame<'v>,
    form: &'static StructForm,
    /// The queue's length before this struct.
    mark: usize,
    /// These count from the struct's start. `cut` is where it must end, if a field is lacking.
    end: usize,
    previous_end: usize,
    cut: usize,
    has_unused_slot: bool,
    /// Whether a `None` after located data is written as blanks, and has slots.
    has_blank_follower: bool,
    /// A bit for each located field that waits, if the struct holds them all and so needs no queue.
    held: Option<u64>,
}

impl<'v> Writer<'_, 'v> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn leaves(&mut self, frame: &Frame<'v>) -> Result<Leaves<'_>> {
        let room = self.room(frame.start, frame.schema.size)?;
        Ok(Leaves { room, start: frame.start, settings: frame.settings, first_lacking: NOWHERE })
    }
}

impl<'w, 'o, 'v> InlinePart<'w, 'o, 'v> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(
        writer: &'w mut Writer<'o, 'v>,
        frame: Frame<'v>,
        site: &Site<'_, 'v>,
        cut: usize,
    ) -> Result<Self> {
        let Form::Struct(form) = &frame.schema.form else { return Err(mismatch()) };
        let has_unused_slot = form.shares_slots || form.framing.link().is_some();
        Ok(Self {
            mark: writer.queue.len(),
            writer,
            frame,
            form,
            end: form.slots_end,
            previous_end: 0,
            cut,
            has_unused_slot,
            has_blank_follower: false,
            held: (form.locates_alone
                && !site.is_inherited
                && gather_of(&frame, site) == Gather::All)
                .then_some(0),
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn note(&mut self, field: &Field, end: usize) {
        (self.previous_end, self.end) = (end, self.end.max(end).max(field.slots_end));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_inline<T, K: Writes<T>>(
        &mut self,
        value: Option<&'v T>,
        field: &'static Field,
        at: usize,
    ) -> Result<()> {
        // A copy, because a list or a large struct needs it in memory.
        let (frame, start) = (self.frame, self.frame.start.saturating_add(at));
        self.writer.note_anchor(&frame, field, start);
        let written = if field.is_bare_leaf() {
            Written::to(start.saturating_add(field.size))
        } else {
            self.writer.write_field::<T, K>(&frame, field, value, start)?
        };
        let end = written.end.saturating_sub(self.frame.start);
        if field.varies() && (end > field.room_end || field.is_inherited()) {
            self.writer.doubts_all |= !field.is_inherited();
            check_room(&{ frame }, field, at, end)?;
        }
        if written.is_short {
            self.cut = self.cut.min(end);
        }
        self.note(field, end);
        Ok(())
    }

    /// Adds the located data that belongs inside the struct, its padding and its length.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn close(self, site: &Site<'_, 'v>) -> Result<Written> {
        let Self { writer, frame, form, mark, cut, .. } = self;
        let (start, framing, is_short) = (frame.start, &form.framing, cut != NOWHERE);
        // That is a position less `start`, or in the fixed part, so this cannot overflow.
        let mut end = start.wrapping_add(self.end.max(form.sure_size.min(cut)));
        writer.doubtful |= is_short || form.shares_slots;
        if form.has_decimal_slot && self.has_unused_slot {
            writer.zero_unused_slots(frame.schema, start, end)?;
        }
        if self.has_blank_follower {
            writer.note_inline_end(start, frame.nesting.depth, end);
        }
        if site.is_inherited {
            return Ok(Written { end, is_short, takes_padding: true });
        }
        let (gather, mut held) = (gather_of(&frame, site), self.held.unwrap_or(0));
        while let Some(field) = usize::try_from(held.trailing_zeros())
            .ok()
            .and_then(|index| form.fields.get(index))
            .filter(|_| held != 0)
        {
            end = writer.write_item(&Queued::of(&frame, field), mark, end)?;
            held &= held.wrapping_sub(1);
        }
        if frame.schema.may_locate && gather != Gather::Nothing && writer.queue.len() > mark {
            end = writer.write_queued(
                mark,
                end,
                (gather == Gather::Displaced).then_some(frame.nesting.depth),
            )?;
        }
        let len = framing.padded(end.wrapping_sub(start).max(site.pad_to));
        writer.claim_own_length(&frame, Role::BytesReturned, framing.bytes_returned, len)?;
        writer.claim_own_length(&frame, Role::BytesAvailable, framing.bytes_available, len)?;
        writer.claim_own_length(&frame, Role::EntryLength, framing.entry_len, len)?;
        Ok(Written {
            end: start.saturating_add(len),
            is_short: is_short && !framing.states_length(),
            takes_padding: true,
        })
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn gather_of(frame: &Frame<'_>, site: &Site<'_, '_>) -> Gather {
    if frame.schema.framing().states_length() { Gather::All } else { site.gather }
}

impl Writer<'_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn claim_own_length(
        &mut self,
        frame: &Frame<'_>,
        role: Role,
        slot: Option<Slot>,
        len: usize,
    ) -> Result<()> {
        match slot {
            Some(slot) => {
                self.claim_slot(frame.start, role, slot, Key::size(len), frame.settings.charset)
            }
            None => Ok(()),
        }
    }
}

impl<'v> Visitor<'v> for InlinePart<'_, '_, 'v> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit<T, K: Writes<T>, const USES: u16>(
        &mut self,
        value: Option<&'v T>,
        field: &'static Field,
    ) -> Result<()> {
        if const { USES == uses::BARE && K::SCHEMA.is_leaf() } {
            match value {
                Some(_) => self.note(field, field.end()),
                None => self.previous_end = field.at,
            }
            return Ok(());
        }
        let (frame, reflected) = (self.frame, value.map_or(Ref::Absent, K::reflect));
        self.has_unused_slot |= self.form.has_decimal_slot && reflected.is_empty();
        self.writer.doubtful |=
            field.has_optional_sibling || (value.is_none() && !field.has_own_slots);
        if value.is_some() {
            self.end = self.end.max(field.slots_end);
        }
        if const { USES != uses::BARE } && !field.is_inline() {
            self.has_blank_follower |= value.is_none()
                && field.attributes.blank_is_none
                && !field.is_located()
                && field.slots_end > 0;
            let waits = self
                .writer
                .needs_position(&frame, field, reflected)
                .map_err(|error| error.in_field(field.name))?;
            match &mut self.held {
                _ if !waits => {}
                Some(held) => *held |= field.bit(),
                None => self.writer.queue.push(Queued::of(&frame, field)),
            }
            return Ok(());
        }
        let at = if field.fixed {
            field.at
        } else {
            self.writer
                .aligned(frame.start.saturating_add(self.previous_end), field.attributes.align)
                .saturating_sub(frame.start)
        };
        if value.is_none() && !(field.attributes.blank_is_none && at < self.cut) {
            (self.cut, self.previous_end) = (self.cut.min(at), at);
            return Ok(());
        }
        self.write_inline::<T, K>(value, field, at)
            .map_err(|error| error.in_field_at(field.name, frame.start.saturating_add(at)))
    }
}

/// Refuses inline data of varying length that runs into a field or a slot.
#[inline(never)]
fn check_room(frame: &Frame<'_>, field: &Field, mut at: usize, end: usize) -> Result<()> {
    let schema = frame.schema;
    let head = schema.fields().get(field.head).filter(|head| !head.is_constant());
    if field.is_inherited() {
        at = varying_from(field.schema);
    }
    let mut taken = first_taken(
        schema.fields(),
        schema.framing(),
        at,
        head.map_or(usize::MAX, |head| head.index),
    );
    // The slots of a base, and what lies in its gaps, are the base's to keep clear of.
    let is_the_bases = |at: usize| {
        let base = field.schema;
        field.is_inherited()
            && at < field.size
            && first_taken(base.fields(), base.framing(), at, usize::MAX) == at
    };
    let has_no_bytes = |other: &Field| {
        !other.sized && empty_has_no_position(other) && frame.value.field(other.index).is_empty()
    };
    let is_empty_at = |at: usize, other: &Field| {
        let mut with_followers = schema.fields().iter().filter(|next| next.head == other.index);
        other.offset() == Some(at) && with_followers.all(has_no_bytes)
    };
    while taken < end
        && (is_the_bases(taken) || schema.fields().iter().any(|other| is_empty_at(taken, other)))
    {
        taken =
            first_taken(schema.fields(), schema.framing(), taken.saturating_add(1), field.index);
    }
    if taken < end {
        let len = end.saturating_sub(at);
        return Err(error!(
            DoesNotFit,
            "its {len} bytes run into what the struct has at byte {taken}"
        ));
    }
    Ok(())
}

/// Where the first of a base's data starts whose length varies.
fn varying_from(base: &Schema) -> usize {
    let fields = base.fields();
    let start = |field: &Field| match fields.get(field.head) {
        Some(head) if head.is_inherited() && !head.sized => varying_from(head.schema),
        Some(head) if head.sized => head.end(),
        head => head.map_or(0, |head| head.at),
    };
    fields.iter().filter(|field| field.varies()).map(start).min().unwrap_or(usize::MAX)
}
