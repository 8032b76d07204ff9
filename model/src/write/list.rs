//! Lists: with one stride, as chains, and behind offset tables.

use super::{Inside, Laid, Member, Refusal, Spot, Waiting, Writer};
use crate::shape::{Number, Slot, Struct, Type};
use crate::situation::Situation;
use crate::text;
use crate::value::Value;

impl Writer {
    pub(super) fn list<'a>(
        &mut self,
        entry: &'a Type,
        spot: &Spot<'a>,
    ) -> Result<Laid<'a>, Refusal> {
        let member = spot.member.as_ref().unwrap();
        let (field, entries) = (member.field(), member.value().parts());
        if field.count.is_some() && field.capacity.is_some_and(|most| entries.len() > most) {
            return Err("the capacity is too small");
        }
        self.state_size(&member.holder, field.count.as_ref(), entries.len())?;
        if entries.is_empty() {
            return Ok(Laid::to(spot.start));
        } else if field.offset_table {
            let waiting = vec![Waiting(member.clone(), Some(spot.start))];
            return Ok(Laid { waiting, ..Laid::to(spot.start + 4 * entries.len()) });
        }
        let holder = &member.holder.layout.name;
        self.note(
            Situation::ListOfItself,
            entry.as_struct().is_some_and(|own| own.name == *holder),
        );
        let least = field.entry_size.unwrap_or(0);
        let (stride, laid) = match (field.constant_stride(), &field.stride, entry.size()) {
            _ if entry.chains() => {
                (least, self.chain(entry, entries, &Spot { least, ..spot.clone() })?)
            }
            (Some(stride), ..) => {
                (stride, self.evenly(entry, entries, spot, stride, Inside::Displaced)?)
            }
            (None, None, Some(size)) => {
                (size, self.evenly(entry, entries, spot, size, Inside::Nothing)?)
            }
            (None, None, None) => (0, self.chain(entry, entries, spot)?),
            (None, Some(Number::Sibling(sibling)), size) => {
                if member.holder.values[*sibling] == Value::Number(0)
                    && size.is_none()
                    && !entry.takes_any_length()
                {
                    return self.chain(entry, entries, spot);
                }
                let longest = Self::longest(entry, entries, spot)?;
                let stride = self.padded_to_sibling(&member.holder, *sibling, longest.max(1), 1)?;
                (stride, self.evenly(entry, entries, spot, stride, Inside::Displaced)?)
            }
            (None, Some(_), _) => {
                let stride = self.shared_stride(entry, entries, spot, least)?;
                (stride, self.evenly(entry, entries, spot, stride, Inside::Displaced)?)
            }
        };
        self.state_size(
            &member.holder,
            field.stride.as_ref().filter(|stride| matches!(stride, Number::Own(_))),
            stride,
        )?;
        self.places.push((member.holder.start, member.index, spot.start..spot.start + stride));
        // A length need not cover the padding of the last entry.
        let may_end_early = field.count.is_none() && field.constant_len().is_none();
        let padding = entry.size().filter(|_| may_end_early && entry.is_leaf());
        let padding = padding.map_or(0, |size| stride - size);
        Ok(Laid { end: laid.end - self.slack().min(padding), ..laid })
    }

    /// The length that an entry would have at `start`.
    fn measure<'a>(
        ty: &'a Type,
        entry: &'a Value,
        spot: &Spot<'a>,
        start: usize,
    ) -> Result<usize, Refusal> {
        let spot = Spot { start, inside: Inside::Displaced, ..spot.clone() };
        Ok(Self { is_measuring: true, ..Self::default() }.value(ty, entry, &spot)?.end - start)
    }

    /// The longest entry, if each stood first.
    fn longest<'a>(ty: &'a Type, entries: &'a [Value], spot: &Spot<'a>) -> Result<usize, Refusal> {
        entries.iter().try_fold(0, |longest, entry| {
            Ok(Self::measure(ty, entry, spot, spot.start)?.max(longest))
        })
    }

    fn shared_stride<'a>(
        &mut self,
        ty: &'a Type,
        entries: &'a [Value],
        spot: &Spot<'a>,
        least: usize,
    ) -> Result<usize, Refusal> {
        let unit = if matches!(ty, Type::String) && text::is_two_byte(spot.ccsid) { 2 } else { 1 };
        let mut stride =
            Self::longest(ty, entries, spot)?.max(least).max(unit) + unit * self.slack();
        'again: loop {
            for (index, entry) in entries.iter().enumerate() {
                let len = Self::measure(ty, entry, spot, spot.start + index * stride)?;
                if len > stride {
                    self.note(Situation::StrideRaised, true);
                    stride = len;
                    continue 'again;
                }
            }
            return Ok(stride);
        }
    }

    pub(super) fn evenly<'a>(
        &mut self,
        ty: &'a Type,
        entries: &'a [Value],
        spot: &Spot<'a>,
        stride: usize,
        inside: Inside,
    ) -> Result<Laid<'a>, Refusal> {
        let mut list = Laid::to(spot.start);
        for (number, entry) in (1..).zip(entries) {
            let spot = Spot { start: list.end, inside, least: 0, ..spot.clone() };
            let laid = self.value(ty, entry, &spot)?;
            let laid = self.fill(ty, laid, &spot, stride)?;
            list.end = laid.end;
            list.waiting.extend(laid.waiting);
            if number < entries.len() {
                self.note(Situation::LinkedElements, ty.chains());
                self.link(ty, spot.start, list.end)?;
            }
        }
        Ok(list)
    }

    /// Leads from the entry at `start` to the `next`, if it has a link.
    fn link(&mut self, ty: &Type, start: usize, next: usize) -> Result<(), Refusal> {
        let Some((slot, is_offset)) = ty.as_struct().and_then(Struct::link) else { return Ok(()) };
        self.put_number(start, slot, if is_offset { next } else { next - start })
    }

    fn chain<'a>(
        &mut self,
        ty: &'a Type,
        entries: &'a [Value],
        spot: &Spot<'a>,
    ) -> Result<Laid<'a>, Refusal> {
        let Member { holder, index } = spot.member.as_ref().unwrap();
        let end_matters =
            holder.layout.is_anchor(*index) || holder.layout.fields[*index].pointer().is_none();
        let (link, mut list) =
            (ty.as_struct().and_then(|layout| layout.link()), Laid::to(spot.start));
        for (number, entry) in (1..).zip(entries) {
            let (start, is_last) = (list.end, number == entries.len());
            // No link says where the last entry ends, so there it must be no more than its own bytes.
            let is_bare =
                is_last && end_matters && !ty.as_struct().is_some_and(Struct::states_length);
            let inside =
                if link.is_some() && !is_bare { Inside::Everything } else { Inside::Nothing };
            let laid = self.value(
                ty,
                entry,
                &Spot {
                    start,
                    inside,
                    least: if is_bare { 0 } else { spot.least },
                    ..spot.clone()
                },
            )?;
            list.end = laid.end;
            list.waiting.extend(laid.waiting);
            if link.is_some() && !is_last {
                list.end += self.slack();
                self.link(ty, start, list.end)?;
            }
        }
        Ok(list)
    }

    fn put_number(&mut self, start: usize, slot: &Slot, number: usize) -> Result<(), Refusal> {
        if !self.is_measuring {
            let bytes = crate::leaf::encode(&slot.ty, &Value::of_size(number), 37)
                .ok_or("a slot is too small")?;
            self.put(start + slot.at, &bytes)?;
        }
        Ok(())
    }

    pub(super) fn table_entries<'a>(
        &mut self,
        member: &Member<'a>,
        table: usize,
        end: usize,
    ) -> Result<Laid<'a>, Refusal> {
        let (field, mut list) = (member.field(), Laid::to(end));
        let Type::List(ty) = &field.ty else { panic!("{field:?} is no list") };
        let mut entries: Vec<_> = member.value().parts().iter().enumerate().collect();
        self.foreign.iter_mut().for_each(|random| random.shuffle(&mut entries));
        for (index, entry) in entries {
            let start = (list.end + self.slack()).next_multiple_of(field.align.unwrap_or(1));
            self.put_number(table, &Slot { at: 4 * index, ty: Box::new(Type::Signed(4)) }, start)?;
            let least = field.entry_size.unwrap_or(0);
            let spot = Spot {
                start,
                ccsid: member.ccsid(),
                member: Some(member.clone()),
                inside: Inside::Everything,
                least,
            };
            let laid = self.value(ty, entry, &spot)?;
            list.end = laid.end;
            list.waiting.extend(laid.waiting);
        }
        Ok(list)
    }
}
