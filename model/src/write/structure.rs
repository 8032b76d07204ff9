//! A struct: its inline fields, the located data inside it, its padding and its length.

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use super::located::needs_no_place;
use super::{Holder, Inside, Laid, Member, Refusal, Spot, Writer};
use crate::leaf;
use crate::shape::{Field, Position, Slot, Struct, Type};
use crate::situation::Situation;
use crate::value::Value;

fn all_slots(layout: &Struct) -> Vec<&Slot> {
    let framing = layout.length_slots().chain(layout.link().map(|(slot, _)| slot));
    framing.chain(layout.fields.iter().flat_map(Field::slots)).chain(layout.lent_slots()).collect()
}

/// What has a constant place in the struct, apart from one field.
fn taken(layout: &Struct, except: Option<usize>) -> Vec<Range<usize>> {
    let mut ranges: Vec<_> = all_slots(layout).iter().map(|slot| slot.at..slot.end()).collect();
    for (index, field) in
        layout.fields.iter().enumerate().filter(|(index, _)| Some(*index) != except)
    {
        match (&field.position, layout.constant_start(index)) {
            (Position::Extends, _) => ranges.extend(taken(layout.base().unwrap(), None)),
            (_, Some(at)) => {
                ranges.push(at..at + field.size().unwrap_or(field.constant_part().max(1)));
            }
            (_, None) => {}
        }
    }
    ranges
}

/// Where the fixed part must end for the first lacking field to be seen as lacking.
fn first_lacking(layout: &Struct, values: &[Value]) -> Option<usize> {
    let lacking = layout.fields.iter().enumerate().filter(|(index, field)| {
        let can_lack = field.optional
            && !field.blank_is_none
            && (layout.is_inline(*index) || field.zero_is_empty);
        can_lack && values[*index] == Value::None
    });
    lacking
        .flat_map(|(index, field)| {
            field.slots().map(|slot| slot.at).chain(layout.constant_start(index))
        })
        .min()
}

impl Writer {
    pub(super) fn structure<'a>(
        &mut self,
        layout: &'a Struct,
        value: &'a Value,
        spot: &Spot<'a>,
    ) -> Result<Laid<'a>, Refusal> {
        let outer = spot.member.as_ref().map(|member| member.holder.clone());
        let is_base = spot
            .member
            .as_ref()
            .is_some_and(|member| matches!(member.field().position, Position::Extends));
        let holder = Rc::new(Holder {
            layout,
            values: value.parts(),
            start: spot.start,
            ccsid: spot.ccsid,
            depth: outer.as_ref().map_or(0, |outer| outer.depth + 1),
            parent: if is_base {
                outer.as_ref().and_then(|heir| heir.parent.clone())
            } else {
                outer.clone()
            },
            heir: outer.filter(|_| is_base),
            field_starts: RefCell::default(),
            inline_end: Cell::new(usize::MAX),
        });
        self.note(Situation::Generic, layout.generic_in.is_some());
        let mut laid = self.inline_part(&holder)?;
        holder.inline_end.set(laid.end);
        self.zero_unused_slots(&holder, laid.end);
        if holder.heir.is_some() {
            return Ok(laid);
        }
        let inside = if layout.states_length() { Inside::Everything } else { spot.inside };
        (laid.end, laid.waiting) = self.place(laid.waiting, laid.end, inside, holder.depth)?;
        let mut len = layout.padded((laid.end - spot.start).max(spot.least));
        if layout.states_length() {
            // An older release may end anywhere in what it lacks.
            let lacking = layout.fixed_part(Field::constant_part).saturating_sub(len);
            let random = self.foreign.as_mut().filter(|_| !self.is_measuring && lacking > 0);
            let missing = random.map(|random| random.usize(..lacking));
            len += missing.unwrap_or_else(|| self.slack());
            laid.is_short = false;
            let is_nested = spot
                .member
                .as_ref()
                .is_some_and(|member| member.holder.layout.constant_start(member.index).is_some());
            self.note(
                Situation::ShortNested,
                is_nested && len < layout.fixed_part(Field::constant_part),
            );
        }
        for slot in layout.length_slots() {
            self.put_slot(&holder, slot, &Value::of_size(len))?;
        }
        Ok(Laid { end: spot.start + len, ..laid })
    }

    fn inline_part<'a>(&mut self, holder: &Rc<Holder<'a>>) -> Result<Laid<'a>, Refusal> {
        let (layout, start) = (holder.layout, holder.start);
        let mut cut = first_lacking(layout, holder.values).map(|at| start + at);
        let (mut laid, mut previous_end, mut first_of_run) =
            (Laid::to(start + layout.slots_end()), start, 0);
        for (index, field) in layout.fields.iter().enumerate() {
            let member = Member { holder: holder.clone(), index };
            let is_none = field.optional && *member.value() == Value::None;
            if !is_none {
                laid.end = laid.end.max(start + field.slots_end());
            }
            if !layout.is_inline(index) {
                laid.waiting.extend(self.wait(member)?);
                continue;
            }
            let position = match layout.constant_start(index) {
                Some(at) => {
                    first_of_run = index;
                    start + at
                }
                None => previous_end.next_multiple_of(field.align.unwrap_or(1)),
            };
            if is_none && (!field.blank_is_none || cut.is_some_and(|cut| position >= cut)) {
                // Zeros that cover its place read as blanks do.
                if field.blank_is_none {
                    self.note_for_updates(&member, position..position + field.size().unwrap_or(0));
                }
                cut = Some(cut.unwrap_or(position).min(position));
                previous_end = position;
                continue;
            }
            let own = self.field(&member, position)?;
            let varies = layout.constant_start(index).and(field.size()).is_none();
            let except = Some(first_of_run).filter(|&first| {
                first == index
                    || layout.fields[first].size().is_none()
                    || holder.values[first] == Value::None
            });
            let meets = |other: &Range<usize>| {
                (start + other.start).max(position) < (start + other.end).min(own.end)
            };
            let has_no_bytes = |index: usize| {
                layout.fields[index].size().is_none()
                    && needs_no_place(&Member { holder: holder.clone(), index })
            };
            let is_empty = |other: &Range<usize>| {
                (0..layout.fields.len()).any(|index| {
                    layout.constant_start(index) == Some(other.start)
                        && has_no_bytes(index)
                        && layout.followers(index).all(has_no_bytes)
                })
            };
            if varies && taken(layout, except).iter().any(|other| meets(other) && !is_empty(other))
            {
                return Err("data of varying length runs into something");
            }
            if own.is_short {
                cut = Some(cut.unwrap_or(own.end).min(own.end));
            }
            previous_end = own.end;
            laid.end = laid.end.max(own.end).max(start + field.slots_end());
            laid.waiting.extend(own.waiting);
        }
        let fixed_end = start + layout.fixed_part(Field::sure_part);
        Ok(Laid {
            end: laid.end.max(fixed_end.min(cut.unwrap_or(fixed_end))),
            is_short: cut.is_some(),
            ..laid
        })
    }

    fn zero_unused_slots(&mut self, holder: &Holder<'_>, end: usize) {
        for slot in
            all_slots(holder.layout).into_iter().filter(|slot| holder.start + slot.end() <= end)
        {
            let zero = match *slot.ty {
                Type::Char(len) => vec![0; len],
                _ => leaf::encode(&slot.ty, &Value::Number(0), 37).unwrap(),
            };
            self.defaults.extend((holder.start + slot.at..).zip(zero));
        }
    }
}
