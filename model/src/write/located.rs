//! Located data, and what points at it.

use super::{Inside, Laid, Member, Refusal, Waiting, Writer};
use crate::shape::{Base, Number, Position, Type};
use crate::situation::Situation;
use crate::value::Value;

/// Whether the data is empty, and its descriptors can say so with zeros.
pub(super) fn needs_no_place(member: &Member<'_>) -> bool {
    let field = member.field();
    let is_empty = match (&field.ty, member.value(), field.length()) {
        (_, _, None | Some((Number::Constant(_), _))) if field.count.is_none() => false,
        (Type::List(_), Value::Parts(entries), _) => entries.is_empty(),
        (Type::String, _, Some((Number::Sibling(_), _))) if field.trim => false,
        (Type::String, Value::Text(text), _) => text.is_empty(),
        (Type::Bytes, Value::Bytes(bytes), _) => bytes.is_empty(),
        _ => false,
    };
    let (layout, index) = (member.holder.layout, member.index);
    is_empty
        && !(if layout.is_inline(index) { layout.is_base(index) } else { layout.is_anchor(index) })
        && field.select.is_none()
        && (!field.optional || field.zero_is_empty)
}

/// Whether the data counts from a struct of this depth or from something in it.
fn is_displaced_in(Waiting(member, table): &Waiting<'_>, depth: usize) -> bool {
    let holder = &member.holder;
    match member.field().position {
        Position::Displacement(_, Base::Own) => table.is_none(),
        Position::Displacement(_, Base::Parent) => {
            table.is_none() && holder.parent.as_ref().is_some_and(|parent| parent.depth >= depth)
        }
        Position::Displacement(_, Base::Field(base)) => {
            table.is_none() && holder.field_starts.borrow().contains_key(&base)
        }
        _ => false,
    }
}

impl Writer {
    /// What a field that is not inline leaves to be placed. Followers go with what they follow.
    pub(super) fn wait<'a>(&mut self, member: Member<'a>) -> Result<Option<Waiting<'a>>, Refusal> {
        let (field, holder) = (member.field(), &member.holder);
        let Some(pointer) = field.pointer() else { return Ok(None) };
        if field.optional && *member.value() == Value::None {
            let is_from_field = matches!(field.position, Position::Displacement(_, Base::Field(_)));
            self.note(Situation::NoneFromField, is_from_field && field.constant_len().is_some());
            if let Number::Sibling(sibling) = pointer
                && ![Value::Number(0), Value::None].contains(&holder.values[*sibling])
            {
                self.wish = Some((&raw const holder.values[*sibling], Value::Number(0)));
            }
        } else if needs_no_place(&member) {
            self.state_size(holder, field.count.as_ref(), 0)?;
            self.state_size(
                holder,
                field
                    .length()
                    .map(|(len, _)| len)
                    .filter(|len| !matches!(len, Number::Constant(_))),
                0,
            )?;
            if let (Number::Own(_), 1.., false) = (pointer, self.slack(), field.optional) {
                self.state_size(holder, Some(pointer), 99)?;
            }
        } else {
            return Ok(Some(Waiting(member, None)));
        }
        self.note(
            Situation::UnusedDecimalSlot,
            field.slots().any(|slot| matches!(*slot.ty, Type::Packed(..) | Type::Zoned(..))),
        );
        Ok(None)
    }

    /// Places what goes `inside` a struct from `end` on, each followed by its own located data.
    pub(super) fn place<'a>(
        &mut self,
        mut waiting: Vec<Waiting<'a>>,
        mut end: usize,
        inside: Inside,
        depth: usize,
    ) -> Result<(usize, Vec<Waiting<'a>>), Refusal> {
        if let Some(random) = &mut self.foreign {
            random.shuffle(&mut waiting);
            waiting.sort_by_key(|Waiting(member, _)| {
                matches!(member.field().position, Position::Displacement(_, Base::Field(_)))
            });
        }
        let mut left = Vec::new();
        for data in waiting {
            if inside == Inside::Nothing
                || (inside == Inside::Displaced && !is_displaced_in(&data, depth))
            {
                left.push(data);
                continue;
            }
            let laid = match &data {
                Waiting(member, Some(table)) => self.table_entries(member, *table, end)?,
                Waiting(member, None) => self.located(member, end)?,
            };
            (end, _) = self.place(laid.waiting, laid.end, Inside::Everything, depth)?;
        }
        Ok((end, left))
    }

    fn located<'a>(&mut self, member: &Member<'a>, end: usize) -> Result<Laid<'a>, Refusal> {
        let (field, holder) = (member.field(), &member.holder);
        let base = match field.position {
            Position::Displacement(_, Base::Own) => holder.start,
            Position::Displacement(_, Base::Parent) => {
                holder.parent.as_ref().ok_or("there is no parent")?.start
            }
            Position::Displacement(_, Base::Field(base)) => {
                *holder.field_starts.borrow().get(&base).ok_or("the base is absent")?
            }
            _ => 0,
        };
        let start = match field.pointer() {
            Some(Number::Constant(distance)) => end.max(base + distance),
            Some(Number::Own(_)) if self.foreign.is_some() => end + self.slack(),
            _ => (end + usize::from(field.optional && end == base))
                .next_multiple_of(field.align.unwrap_or(1)),
        };
        self.state_size(holder, field.pointer(), start - base)?;
        let mut laid = self.field(member, start)?;
        for index in member.index + 1..holder.layout.fields.len() {
            let follower = Member { holder: holder.clone(), index };
            let field = follower.field();
            if !matches!(field.position, Position::Follows) {
                break;
            } else if !field.optional || field.blank_is_none || *follower.value() != Value::None {
                let own =
                    self.field(&follower, laid.end.next_multiple_of(field.align.unwrap_or(1)))?;
                laid.end = own.end;
                laid.waiting.extend(own.waiting);
            }
        }
        Ok(laid)
    }
}
