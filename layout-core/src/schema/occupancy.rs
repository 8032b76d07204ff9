//! Which bytes of a struct its fields and slots take.

use super::{Class, Field, Framing, Slot, Value, max, min};

/// Runs `$body` for each slot of a struct, its base's included. A constant function has no closures.
macro_rules! for_each_slot {
    ($slot:ident in $fields:expr, $framing:expr => $body:expr) => {{
        let mut own: &[_] = &$framing.with_inherited($fields).slots();
        while let [(_, slot), others @ ..] = own {
            if let Some($slot) = slot {
                $body;
            }
            own = others;
        }
        let (mut fields, mut base): (&[Field], &[Field]) = ($fields, &[]);
        while let [field, others @ ..] = fields {
            if field.slots_end > 0 {
                let mut descriptors: &[_] = &field.attributes.descriptors();
                while let [descriptor, others @ ..] = descriptors {
                    if let Some((_, Value::At($slot))) = descriptor {
                        $body;
                    }
                    descriptors = others;
                }
            } else if field.is_inherited() {
                base = field.schema.fields();
            }
            (fields, base) = if others.is_empty() { (base, others) } else { (others, base) };
        }
    }};
}

/// The first byte from `from` on that has a constant use, other than by the field `except`.
pub(crate) const fn first_taken(
    mut fields: &[Field],
    framing: &Framing,
    from: usize,
    except: usize,
) -> usize {
    const fn first_of(start: usize, end: usize, from: usize) -> usize {
        if end > max(start, from) { max(start, from) } else { usize::MAX }
    }
    let mut first = usize::MAX;
    for_each_slot!(slot in fields, framing => first = min(first, first_of(slot.at, slot.end(), from)));
    while let [field, others @ ..] = fields {
        if field.index != except && field.is_inherited() {
            first = min(
                first,
                first_taken(field.schema.fields(), field.schema.framing(), from, usize::MAX),
            );
        } else if field.index != except && field.fixed {
            first = min(first, first_of(field.at, field.taken_end(), from));
        }
        fields = others;
    }
    first
}

/// Whether a field other than `own` has any of these bytes, or of the bits that `own` has.
pub(super) const fn meets_a_field(
    mut fields: &[Field],
    start: usize,
    end: usize,
    own: Option<&Field>,
) -> bool {
    while let [field, others @ ..] = fields {
        let is_apart = match (own, field.attributes.bits) {
            (Some(own), _) if own.index == field.index => true,
            (Some(own), Some(bits)) if let Some(own) = own.attributes.bits => {
                own.mask & bits.mask == 0
            }
            _ => false,
        };
        let meets = if field.is_inherited() {
            meets_a_field(field.schema.fields(), start, end, None)
        } else {
            field.fixed && max(field.at, start) < min(field.taken_end(), end)
        };
        if meets && !is_apart {
            return true;
        }
        fields = others;
    }
    false
}

/// Whether a slot has any of these bytes, unless they are a slot too and it has just the same.
pub(super) const fn meets_another_slot(
    fields: &[Field],
    framing: &Framing,
    start: usize,
    end: usize,
    is_slot: bool,
) -> bool {
    for_each_slot!(slot in fields, framing => {
        if max(slot.at, start) < min(slot.end(), end) && !(is_slot && slot.at == start && slot.end() == end) { return true }
    });
    false
}

pub(super) const fn is_slot_of(
    fields: &[Field],
    framing: &Framing,
    start: usize,
    end: usize,
) -> bool {
    for_each_slot!(slot in fields, framing => if slot.at == start && slot.end() == end { return true });
    false
}

pub(super) const fn shares_slots(fields: &[Field], framing: &Framing) -> bool {
    // Slots that start at different bytes seldom meet here, and to say yes is only slower.
    let mut seen = [false; 1021];
    for_each_slot!(slot in fields, framing => {
        #[expect(clippy::indexing_slicing, reason = "the remainder is an index")]
        if core::mem::replace(&mut seen[slot.at % 1021], true) { return true }
    });
    false
}

pub(super) const fn has_decimal_slot(fields: &[Field], framing: &Framing) -> bool {
    for_each_slot!(slot in fields, framing => if slot.is_decimal() { return true });
    false
}

impl Field {
    /// Data of varying length takes no constant bytes, but it does start somewhere.
    pub(super) const fn taken_end(&self) -> usize {
        self.at.saturating_add(if self.sized { self.size } else { max(self.size, 1) })
    }
}

impl Slot {
    pub(crate) const fn is_decimal(self) -> bool {
        matches!(self.schema.underlying().class(), Some(Class::Packed { .. } | Class::Zoned { .. }))
    }
}
