//! A field at a known position, and its length.

use std::ops::Range;

use super::{Inside, Laid, Member, Refusal, Spot, Writer};
use crate::shape::{Number, Type};
use crate::situation::Situation;
use crate::value::Value;
use crate::{leaf, text};

impl Member<'_> {
    pub(super) fn ccsid(&self) -> usize {
        text::ccsid_of(self.field(), self.holder.values, self.holder.ccsid)
    }
}

/// The type whose bytes a value has: for a union, that of its payload.
fn actual<'t>(ty: &'t Type, value: &Value) -> &'t Type {
    if let Type::Union(union) = ty { &union.variants[value.variant().0].1 } else { ty }
}

impl Writer {
    pub(super) fn field<'a>(
        &mut self,
        member: &Member<'a>,
        start: usize,
    ) -> Result<Laid<'a>, Refusal> {
        let (field, value, ccsid) = (member.field(), member.value(), member.ccsid());
        member.holder.field_starts.borrow_mut().insert(member.index, start);
        let inside = match field.constant_len() {
            Some(_) => Inside::Displaced,
            None if field.length().is_some() || field.rest => Inside::Everything,
            None => Inside::Nothing,
        };
        let spot = Spot { start, ccsid, member: Some(member.clone()), inside, least: 0 };
        let mut laid = match (&field.ty, field.bits) {
            _ if field.optional && *value == Value::None => {
                let (len, blank) = (
                    field.size().filter(|_| field.capacity.is_none()).unwrap_or(0),
                    leaf::blank_ccsid(&field.ty, ccsid),
                );
                self.note(
                    Situation::TwoByteBlanks,
                    text::is_two_byte(blank)
                        && matches!(field.ty, Type::QualifiedName | Type::Array(..)),
                );
                let blanks = leaf::blanks(&field.ty, ccsid, len).ok_or("blanks do not fill it")?;
                Laid::to(self.put(start, &blanks)?)
            }
            (_, Some((first, end))) => {
                let bits = u8::try_from(value.number())
                    .ok()
                    .filter(|_| value.number() < 1 << (end - first));
                *self.cells.entry(start).or_default() |= bits.ok_or("too few bits")? << (8 - end);
                self.leaves.push((start..start + 1, None));
                *self.changeable.entry(start).or_default() |= 0xFF >> first & 0xFF << (8 - end);
                Laid::to(start + 1)
            }
            (Type::List(entry), _) => {
                let laid = self.list(entry, &spot)?;
                if field.constant_len().is_some_and(|len| start + len != laid.end) {
                    return Err("the entries do not fill the list's length");
                }
                laid
            }
            (ty, _) => {
                let laid = self.value(ty, value, &spot)?;
                self.fill_stated_length(member, laid, &spot)?
            }
        };
        let len = laid.end - start;
        if let Some((number, unit)) =
            field.length().filter(|(number, _)| !matches!(number, Number::Constant(_)))
        {
            if !len.is_multiple_of(unit) {
                return Err("the text ends in half a character");
            }
            let slots_end = member.holder.start + field.slots_end();
            if slots_end <= member.holder.inline_end.get() {
                self.state_size(&member.holder, Some(number), len / unit)?;
            }
        }
        if let Some(capacity) = field.capacity.and(field.size()) {
            let unused = capacity.checked_sub(len).ok_or("the capacity is too small")?;
            if matches!(field.ty, Type::String) && self.foreign.is_none() {
                self.put(
                    laid.end,
                    &text::padded("", ccsid, unused).ok_or("blanks do not fill it")?,
                )?;
            }
            laid = Laid { end: start + capacity, is_short: false, ..laid };
        }
        self.note_for_updates(member, start..laid.end);
        self.places.push((member.holder.start, member.index, start..laid.end));
        Ok(laid)
    }

    /// Beside its values, an update may change all of a field whose shape can change in place.
    pub(super) fn note_for_updates(&mut self, member: &Member<'_>, place: Range<usize>) {
        let field = member.field();
        if field.capacity.is_some() || field.blank_is_none || field.select.is_some() {
            self.may_change(place);
        }
        let sizes = [&field.len, &field.chars, &field.count, &field.stride].into_iter().flatten();
        for number in sizes.filter(|_| field.capacity.is_some()).chain(&field.select) {
            self.slot_may_change(&member.holder, number);
        }
        // A struct that takes the place of blanks or unused bytes brings the slots that it has in this one.
        if field.blank_is_none || field.capacity.is_some() || field.select.is_some() {
            for slot in field.ty.borrowed_slots() {
                self.may_change(member.holder.start + slot.at..member.holder.start + slot.end());
            }
        }
    }

    fn fill_stated_length<'a>(
        &mut self,
        member: &Member<'a>,
        laid: Laid<'a>,
        spot: &Spot<'a>,
    ) -> Result<Laid<'a>, Refusal> {
        let (field, needed) = (member.field(), laid.end - spot.start);
        let ty = actual(&field.ty, member.value());
        let is_struct = matches!(ty, Type::Struct(_));
        let len = match (field.constant_len(), field.length()) {
            (Some(len), _) => {
                self.note(Situation::PaddedString, matches!(ty, Type::String) && needed < len);
                self.note(Situation::OverlongString, ty.takes_any_length() && needed > len);
                len
            }
            (_, Some((Number::Sibling(sibling), unit)))
                if is_struct || (matches!(ty, Type::String) && field.trim) =>
            {
                let len = self.padded_to_sibling(&member.holder, *sibling, needed, unit)?;
                self.note(Situation::PaddedToSibling, is_struct && len > needed);
                if is_struct && len == needed {
                    return Ok(laid);
                }
                len
            }
            (_, Some((Number::Own(_), _))) if is_struct && self.foreign.is_some() => {
                needed + self.slack()
            }
            _ => return Ok(laid),
        };
        self.fill(ty, laid, spot, len)
    }

    /// Extends a value to `len` bytes.
    pub(super) fn fill<'a>(
        &mut self,
        ty: &Type,
        laid: Laid<'a>,
        spot: &Spot<'a>,
        len: usize,
    ) -> Result<Laid<'a>, Refusal> {
        let spare =
            (spot.start + len).checked_sub(laid.end).ok_or("a value is too long for its place")?;
        if ty.takes_any_length() && spare > 0 {
            if !(matches!(ty, Type::String) && spot.member.as_ref().unwrap().field().trims()) {
                return Err("text or bytes that are taken exactly are too short");
            }
            let blanks = text::padded("", spot.ccsid, spare).ok_or("blanks do not fill it")?;
            let padding = if self.slack() > 3 { vec![0; spare] } else { blanks };
            self.leaves.last_mut().unwrap().0.end = self.put(laid.end, &padding)?;
            self.may_change(laid.end..laid.end + spare);
        }
        Ok(Laid { end: spot.start + len, is_short: false, ..laid })
    }
}
