//! Where a field is, and whether it is there at all.

use super::{NOWHERE, Reader, Record, Spot};
use crate::shape::{Base, Field, Number, Position, Struct, Type};
use crate::situation::Situation;
use crate::value::Value;
use crate::{leaf, text};

/// The bytes without which a struct's fields that are not optional cannot be read.
fn least_without_slots(layout: &Struct) -> usize {
    let may_follow_nothing = |index: usize, field: &Field| {
        let previous = index.checked_sub(1).filter(|&previous| layout.fields[previous].optional);
        let end = previous.and_then(|previous| {
            Some(layout.constant_start(previous)? + layout.fields[previous].size()?)
        });
        end.is_some() && end == layout.constant_start(index) && least_of_field(field) == 0
    };
    let required = layout
        .fields
        .iter()
        .enumerate()
        .filter(|&(index, field)| !field.optional && !may_follow_nothing(index, field));
    required
        .filter_map(|(index, field)| Some(layout.constant_start(index)? + least_of_field(field)))
        .max()
        .unwrap_or(0)
}

pub(super) fn least(layout: &Struct) -> usize {
    least_without_slots(layout).max(layout.slots_end())
}

fn least_of_type(ty: &Type) -> usize {
    match ty {
        Type::Struct(layout) => least(layout),
        Type::Array(entry, len) => (len - 1) * entry.constant_part() + least_of_type(entry),
        Type::Union(union) => {
            union.variants.iter().map(|(_, payload)| least_of_type(payload)).min().unwrap()
        }
        _ => ty.constant_part(),
    }
}

fn least_of_field(field: &Field) -> usize {
    match (&field.ty, field.constant_len()) {
        _ if field.clip || field.capacity.is_some() => 0,
        _ if field.bits.is_some() => 1,
        (Type::String | Type::Bytes | Type::List(_), Some(len)) => len,
        (ty, _) => least_of_type(ty),
    }
}

/// Where a field's slots end, and the siblings that may lack with it.
fn descriptors_end(layout: &Struct, index: usize) -> usize {
    let field = &layout.fields[index];
    let siblings = field.siblings().filter(|&sibling| layout.fields[sibling].optional);
    let end =
        |sibling| layout.constant_start(sibling).unwrap() + layout.fields[sibling].constant_part();
    siblings.map(end).fold(field.slots_end(), usize::max)
}

/// Whether empty data is text or bytes that start just where an optional field would.
fn marks_the_end(record: Record<'_>, empty: &Field, spot: Spot) -> bool {
    let starts_there = |(index, field): (usize, &Field)| {
        field.optional
            && !matches!(empty.position, Position::Displacement(_, base) if base == Base::Field(index))
            && record.layout.constant_start(index) == spot.start.checked_sub(record.spot.start)
    };
    let has_slot =
        matches!(empty.pointer(), Some(Number::Own(_))) && spot.start > record.spot.start;
    empty.ty.takes_any_length()
        && has_slot
        && record.layout.fields.iter().enumerate().any(starts_there)
}

/// Each function gives `None` if a descriptor cannot be right.
impl Reader<'_> {
    fn note(&self, situation: Situation, is_met: bool) {
        self.findings.borrow_mut().situations.extend(is_met.then_some(situation));
    }

    /// Checks a field, and gives its end, which for one that is not there is `NOWHERE`.
    pub(super) fn field(&self, record: Record<'_>, index: usize) -> Option<usize> {
        let (field, value) = (&record.layout.fields[index], &record.values[index]);
        let is_none = field.optional && *value == Value::None;
        let Ok(spot) = self.spot(record, index)? else {
            self.findings.borrow_mut().lacking.insert((record.spot.start, index));
            return is_none.then_some(NOWHERE);
        };
        self.findings.borrow_mut().starts.insert(spot.start);
        self.findings.borrow_mut().has_capacity |= field.capacity.is_some();
        if field.rest && field.trim && matches!(field.ty, Type::String) {
            let used = if is_none { 0 } else { text::encode(value.text(), spot.ccsid)?.len() };
            self.findings.borrow_mut().rests.push(spot.start + used..spot.start + spot.len?);
        }
        let mut is_blank = false;
        if field.blank_is_none {
            let (len, rest) = (spot.len.or(field.size())?, spot.bound.saturating_sub(spot.start));
            let len = if field.ty.takes_any_length() && !field.clip { len } else { len.min(rest) };
            is_blank = leaf::is_blank(&field.ty, self.span(spot, spot.start, len)?, spot.ccsid);
            self.findings
                .borrow_mut()
                .blanks
                .extend(is_blank.then(|| spot.start..spot.start + len));
        }
        if let (true, Some(capacity)) = (is_blank, field.capacity.and(field.size())) {
            let sizes = [&field.len, &field.chars, &field.count, &field.stride];
            let slots = sizes.into_iter().filter_map(|size| match size {
                Some(Number::Own(own)) => {
                    Some(record.spot.start + own.at..record.spot.start + own.end())
                }
                _ => None,
            });
            let rooms = &mut self.findings.borrow_mut().blank_rooms;
            rooms.extend(slots.chain(std::iter::once(spot.start..spot.start + capacity)));
        }
        let end = match field.ty {
            _ if is_blank != is_none => return None,
            _ if is_blank => spot.start + spot.len.or(field.size())?,
            _ if !self.selects(record, field, &field.ty, value) => return None,
            _ if field.bits.is_some() => self.span(spot, spot.start, 1).map(|_| spot.start + 1)?,
            Type::List(_) => self.list(record, index, spot)?,
            _ => self.value(&field.ty, value, field, spot)?,
        };
        Some(
            field
                .capacity
                .and(field.size())
                .map_or(end, |capacity| spot.start + capacity)
                .min(NOWHERE),
        )
    }

    /// Whether the field's selector names the variant of each union in the value.
    fn selects(&self, record: Record<'_>, field: &Field, ty: &Type, value: &Value) -> bool {
        match (ty, &field.select) {
            (_, Some(Number::Sibling(index))) if record.values[*index] == Value::None => false,
            (Type::List(entry), _) => {
                value.parts().iter().all(|value| self.selects(record, field, entry, value))
            }
            (Type::Union(union), Some(select)) => {
                leaf::codes(union, value).iter().any(|code| match select {
                    Number::Own(slot) => {
                        let place =
                            Spot { start: record.spot.start + slot.at, len: None, ..record.spot };
                        self.value(&slot.ty, code, &Field::of(Type::Unit), place).is_some()
                    }
                    Number::Sibling(index) => record.values[*index] == *code,
                    _ => self.number(record, select) == code.size(),
                })
            }
            _ => true,
        }
    }

    fn size(&self, record: Record<'_>, field: &Field) -> Option<Result<usize, ()>> {
        Some(match (&field.count, field.length()) {
            (Some(count), _) => Ok(self.number(record, count)?),
            (None, Some((len, unit))) => Ok(self.number(record, len)? * unit),
            (None, None) => Err(()),
        })
    }

    fn is_null(&self, record: Record<'_>, field: &Field) -> Option<bool> {
        let Some(pointer @ (Number::Own(_) | Number::Sibling(_))) =
            field.pointer().filter(|_| !field.zero_is_empty)
        else {
            return Some(false);
        };
        let is_stated =
            |size: Option<&Number>| size.is_some_and(|size| !matches!(size, Number::Constant(_)));
        let may_start_at_base = matches!(field.position, Position::Displacement(_, Base::Field(_)))
            && is_stated(field.count.as_ref().or(field.length().map(|(len, _)| len)));
        Some(
            self.number(record, pointer) == Some(0)
                && (!may_start_at_base || self.size(record, field)? == Ok(0)),
        )
    }

    /// The field's spot, or `Err` for an optional field that the system did not supply.
    pub(super) fn spot(&self, record: Record<'_>, index: usize) -> Option<Result<Spot, ()>> {
        let (own, field) = (record.spot, &record.layout.fields[index]);
        let are_slots_lacking = field.slots_end() > 0 && own.start + field.slots_end() > own.limit;
        let lacks_a_sibling =
            field.siblings().any(|sibling| matches!(self.spot(record, sibling), Some(Err(()))));
        if field.optional
            && (are_slots_lacking || lacks_a_sibling || self.is_null(record, field)?)
        {
            return Some(Err(()));
        }
        let size = self.size(record, field)?;
        if field.capacity.is_some_and(|capacity| size.is_ok_and(|size| size > capacity)) {
            return None;
        }
        let mut spot = self.start(record, index, size == Ok(0))?;
        let needed = field.capacity.and(field.size()).unwrap_or(if size == Ok(0) {
            0
        } else {
            least_of_field(field).max(1)
        });
        if field.optional
            && matches!(field.pointer(), None | Some(Number::Constant(_)))
            && spot.start + needed > spot.limit
        {
            let has_fields = field.ty.as_struct().is_some_and(|layout| {
                spot.start + least_without_slots(layout).max(1) <= spot.limit
            });
            self.note(Situation::NestedSlotLacking, has_fields);
            return Some(Err(()));
        }
        spot.len = if field.rest {
            Some(spot.bound.saturating_sub(spot.start))
        } else {
            size.ok().filter(|_| field.count.is_none())
        };
        spot.is_base = matches!(field.position, Position::Extends);
        spot.parent = if spot.is_base { own.parent } else { Some((own.start, own.bound)) };
        spot.ccsid = text::ccsid_of(field, record.values, own.ccsid);
        (spot.start < NOWHERE || size == Ok(0)).then_some(Ok(spot))
    }

    fn start(&self, record: Record<'_>, index: usize, is_empty: bool) -> Option<Spot> {
        let (own, layout) = (record.spot, record.layout);
        let field = &layout.fields[index];
        let (base, bound) = match (&field.position, layout.constant_start(index)) {
            (_, Some(at)) => return Some(Spot { start: own.start + at, ..own }),
            (Position::Offset(_), _) => (0, NOWHERE),
            (Position::Displacement(_, Base::Own), _) => (own.start, own.bound),
            (Position::Displacement(_, Base::Parent), _) => own.parent?,
            (Position::Displacement(_, Base::Field(base)), _) => self
                .spot(record, *base)?
                .map_or((NOWHERE, NOWHERE), |base| (base.start, base.bound)),
            _ => {
                let start = self
                    .field(record, index - 1)?
                    .next_multiple_of(field.align.unwrap_or(1))
                    .min(NOWHERE);
                let anchor = (0..index).rfind(|&earlier| {
                    !matches!(layout.fields[earlier].position, Position::Follows)
                })?;
                let anchor =
                    if layout.is_inline(index) { Err(()) } else { self.spot(record, anchor)? };
                return Some(
                    anchor.map_or(Spot { start, ..own }, |anchor| own.moved(start, anchor.bound)),
                );
            }
        };
        let zero_is_a_place = matches!(field.pointer(), Some(Number::Constant(_)))
            || matches!(field.position, Position::Displacement(_, Base::Field(_)));
        let distance = self
            .number(record, field.pointer()?)
            .filter(|&distance| distance > 0 || zero_is_a_place);
        // An optional field at a constant distance is lacking beyond the end, not wrong.
        let may_lack = field.optional && matches!(field.pointer(), Some(Number::Constant(_)));
        let start = distance
            .map(|distance| base + distance)
            .filter(|&start| may_lack || start <= own.data_end);
        Some(own.moved(start.or(is_empty.then_some(NOWHERE))?, bound))
    }

    /// The start of the first located data after `position` that is not empty, or `limit` if sooner.
    pub(super) fn first_located(
        &self,
        mut record: Record<'_>,
        position: usize,
        mut limit: usize,
    ) -> usize {
        let layout = record.layout;
        let mut order: Vec<_> = (0..layout.fields.len()).collect();
        order.sort_by_key(|&index| {
            let start = layout.constant_start(index).unwrap_or(0);
            (layout.fields[index].optional, descriptors_end(layout, index).max(start))
        });
        for index in order {
            let field = &layout.fields[index];
            if field.pointer().is_none() && layout.constant_start(index).is_none() {
                continue;
            }
            let Some(Ok(spot)) = self.spot(record, index) else { continue };
            if field.pointer().is_none() {
                // What an optional struct locates does not count if it would make that struct lacking.
                let own_end = if field.optional { spot.start + least_of_field(field) } else { 0 };
                let after = position.max(own_end.saturating_sub(1));
                limit = self.first_located_in(&field.ty, &record.values[index], spot, after, limit);
            } else if spot.start > position
                && (self.size(record, field) != Some(Ok(0)) || marks_the_end(record, field, spot))
            {
                self.findings.borrow_mut().points_backwards |= field.optional
                    && spot.start < limit.min(record.spot.start + descriptors_end(layout, index));
                limit = limit.min(spot.start);
            }
            record.spot.limit = record.spot.limit.min(limit);
        }
        limit
    }

    /// The same for what a nested value locates outside itself.
    fn first_located_in(
        &self,
        ty: &Type,
        value: &Value,
        spot: Spot,
        position: usize,
        limit: usize,
    ) -> usize {
        match (ty, value) {
            (Type::Array(entry, _), Value::Parts(entries)) => {
                entries.iter().enumerate().fold(limit, |limit, (index, value)| {
                    let start = spot.start + index * entry.constant_part();
                    let end = if entry.chains() { NOWHERE } else { start + entry.constant_part() };
                    let own = Spot { limit: spot.bound.min(end), ..spot.moved(start, spot.bound) };
                    self.first_located_in(entry, value, own, position, limit)
                })
            }
            (Type::Union(union), Value::Variant(index, _, payload)) => {
                self.first_located_in(&union.variants[*index].1, payload, spot, position, limit)
            }
            (Type::Struct(layout), Value::Parts(_)) => {
                let Some((nested, stated)) = self.framed(layout, value, spot) else { return limit };
                let own_end = spot
                    .len
                    .or(stated)
                    .map_or(position, |len| position.max((spot.start + len).saturating_sub(1)));
                let nested =
                    if spot.len.or(stated).is_some() { self.limited(nested) } else { nested };
                let first = self.first_located(nested, own_end, limit);
                self.note(
                    Situation::LocatedInsideNested,
                    self.first_located(nested, position, limit) < first,
                );
                first
            }
            _ => limit,
        }
    }
}
