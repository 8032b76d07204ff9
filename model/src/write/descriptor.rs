//! Slots, constants and siblings, which say what data is like.

use super::{Holder, Refusal, Writer};
use crate::leaf;
use crate::shape::{Field, Number, Position, Slot};
use crate::value::Value;

impl Writer {
    pub(super) fn put_slot(
        &mut self,
        holder: &Holder<'_>,
        slot: &Slot,
        value: &Value,
    ) -> Result<(), Refusal> {
        if !self.is_measuring {
            let bytes = leaf::encode(&slot.ty, value, holder.ccsid).ok_or("a slot is too small")?;
            self.put(holder.start + slot.at, &bytes)?;
        }
        Ok(())
    }

    /// Makes a descriptor of `holder` say `value`, or checks that it does.
    pub(super) fn state(
        &mut self,
        holder: &Holder<'_>,
        number: &Number,
        value: &Value,
    ) -> Result<(), Refusal> {
        match number {
            _ if self.is_measuring => Ok(()),
            Number::Constant(size) => {
                (Value::of_size(*size) == *value).then_some(()).ok_or("a constant disagrees")
            }
            Number::Own(slot) => self.put_slot(holder, slot, value),
            Number::Sibling(index) => self.expect(holder, *index, value),
            Number::Parent(slot) => {
                let parent = holder.parent.as_ref().ok_or("there is no parent")?;
                let lies_on_it =
                    |field: &Field| matches!(field.position, Position::At(at) if at == slot.at);
                match parent.layout.fields.iter().position(lies_on_it) {
                    Some(index) => self.expect(parent, index, value),
                    None => self.put_slot(parent, slot, value),
                }
            }
        }
    }

    pub(super) fn state_size(
        &mut self,
        holder: &Holder<'_>,
        number: Option<&Number>,
        size: usize,
    ) -> Result<(), Refusal> {
        number.map_or(Ok(()), |number| self.state(holder, number, &Value::of_size(size)))
    }

    fn expect(
        &mut self,
        holder: &Holder<'_>,
        sibling: usize,
        value: &Value,
    ) -> Result<(), Refusal> {
        if holder.values[sibling] == *value {
            return Ok(());
        }
        if leaf::encode(&holder.layout.fields[sibling].ty, value, 37).is_some() {
            self.wish = Some((&raw const holder.values[sibling], value.clone()));
        }
        Err("a sibling disagrees")
    }

    /// The length that a sibling states for what needs `needed` bytes and may be padded.
    pub(super) fn padded_to_sibling(
        &mut self,
        holder: &Holder<'_>,
        sibling: usize,
        needed: usize,
        unit: usize,
    ) -> Result<usize, Refusal> {
        match holder.values[sibling].size().and_then(|size| size.checked_mul(unit)) {
            Some(stated) if (needed..=needed + 65_535).contains(&stated) => Ok(stated),
            _ => self
                .expect(holder, sibling, &Value::of_size(needed / unit + needed % 3 * 2))
                .map(|()| needed),
        }
    }

    pub(super) fn slot_may_change(&mut self, holder: &Holder<'_>, number: &Number) {
        let (start, slot) = match (number, &holder.parent) {
            (Number::Own(slot), _) => (holder.start, slot),
            (Number::Parent(slot), Some(parent)) => (parent.start, slot),
            _ => return,
        };
        self.may_change(start + slot.at..start + slot.end());
    }
}
