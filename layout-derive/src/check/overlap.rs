//! Fields and slots that share bytes, or that lie past `size`.

use proc_macro2::Span;

use super::{Assertion, Condition, Part};
use crate::mistakes::Mistakes;
use crate::model::{Position, Size, Slot, Struct};
use crate::type_shape::Class;

/// A field or a slot at a position that its tokens tell.
struct Occupant {
    part: Part,
    name: String,
    span: Span,
    start: usize,
    /// Where its tokens alone tell. Data of varying length has 0.
    size: Option<usize>,
    /// The bits that it uses of its first byte.
    mask: u8,
}

impl Occupant {
    fn slot((name, slot): (String, &Slot)) -> Option<Self> {
        Some(Self {
            part: Part::slot(slot),
            name,
            span: slot.span,
            start: slot.at.literal()?,
            size: slot.shape().size,
            mask: 0xFF,
        })
    }

    fn is_same_slot_as(&self, other: &Self) -> bool {
        let type_name = |occupant: &Self| match &occupant.part {
            Part::Slot { ty, .. } => {
                Some(ty.as_ref().map_or_else(|| "i32".into(), ToString::to_string))
            }
            Part::Field(_) => None,
        };
        self.start == other.start
            && type_name(self).is_some()
            && type_name(self) == type_name(other)
    }

    /// `later` starts no earlier than this does.
    fn evidently_overlaps(&self, later: &Self) -> bool {
        if self.start == later.start {
            self.mask & later.mask != 0 && !self.is_same_slot_as(later)
        } else {
            self.size.is_some_and(|size| later.start < self.start + size)
        }
    }

    fn overlap_with(&self, later: &Self) -> String {
        let remedy = match (&self.part, &later.part) {
            (Part::Field(_), Part::Slot { .. }) | (Part::Slot { .. }, Part::Field(_))
                if self.start == later.start =>
            {
                "the library reads and writes slots, so remove the field; a count, length or offset may also name it in place of `at(..)`"
            }
            _ => "correct a position or a size",
        };
        format!(
            "{} at byte {} overlaps {} at byte {}: {remedy}",
            later.name, later.start, self.name, self.start
        )
    }
}

pub fn check(layout: &Struct<'_>, mistakes: &mut Mistakes, assertions: &mut Vec<Assertion>) {
    let occupants = occupants(layout);
    for (index, occupant) in occupants.iter().enumerate() {
        let (earlier, later) = (&occupants[..index], &occupants[index + 1..]);
        if let Some(other) = earlier.iter().rfind(|other| other.evidently_overlaps(occupant)) {
            mistakes.at(occupant.span, other.overlap_with(occupant));
            continue;
        }
        if earlier.iter().any(|other| other.is_same_slot_as(occupant)) {
            continue;
        }
        let next = later.iter().find(|next| next.start > occupant.start);
        if let (None, Some(next)) = (occupant.size, next) {
            let condition = Condition::EndsBy(occupant.part.clone(), Size::Literal(next.start));
            assertions.push(Assertion {
                condition,
                span: next.span,
                message: occupant.overlap_with(next),
            });
        }
        check_size(layout, occupant, next.is_none(), mistakes, assertions);
        check_base(layout, occupant, assertions);
    }
    check_size_of_base(layout, assertions);
    check_computed(layout, assertions);
}

/// Leaves to the compiler what lies at a constant expression, or after a field whose type tells its end.
fn check_computed(layout: &Struct<'_>, assertions: &mut Vec<Assertion>) {
    // After a mistake, the positions that would follow from it mean nothing.
    if layout.fields.iter().any(|field| field.is_faulty) {
        return;
    }
    let fields = layout.fields.iter().enumerate().filter_map(|(index, field)| {
        let verb = match field.position {
            Position::Follows => "follows into",
            Position::Computed => "overlaps",
            _ => return None,
        };
        Some((Part::Field(index), format!("`{}`", field.name), field.span, verb))
    });
    let slots = slots(layout).filter(|(_, slot)| slot.at.literal().is_none());
    let slots = slots.map(|(name, slot)| (Part::slot(slot), name, slot.span, "overlaps"));
    for (part, name, span, verb) in fields.chain(slots) {
        if let Some(size) = &layout.size {
            let condition = Condition::EndsBy(part.clone(), size.value.clone());
            assertions.push(Assertion { condition, span, message: past_size(&name, &size.value) });
        }
        let message =
            format!("{name} {verb} another field or a slot: correct a position or a size");
        assertions.push(Assertion { condition: Condition::IsClear(part), span, message });
    }
}

/// The slots that lie in the struct, with their names.
fn slots<'s>(layout: &'s Struct<'_>) -> impl Iterator<Item = (String, &'s Slot)> {
    let own = layout.slots().map(|(name, slot)| (format!("the `{name}` slot"), &slot.value));
    let of_fields = layout.fields.iter().filter(|field| !field.is_faulty).flat_map(|field| {
        let slots = field.keys.slots().filter(|(_, slot)| !slot.in_parent);
        slots.map(|(key, slot)| (format!("the `{key}` slot of `{}`", field.name), slot))
    });
    own.chain(of_fields)
}

fn occupants(layout: &Struct<'_>) -> Vec<Occupant> {
    let mut occupants: Vec<_> = slots(layout).filter_map(Occupant::slot).collect();
    for (index, field) in layout.fields.iter().enumerate().filter(|(_, field)| !field.is_faulty) {
        if let Position::At(start) = field.position {
            let varies = matches!(field.shape.class, Class::String | Class::ByteVec | Class::Vec)
                && field.keys.capacity.is_none()
                && !field.keys.length().is_some_and(|(len, _)| len.is_constant());
            occupants.push(Occupant {
                part: Part::Field(index),
                name: format!("`{}`", field.name),
                span: field.span,
                start,
                size: field.evident_size().or(varies.then_some(0)),
                mask: field.keys.bits.as_ref().map_or(0xFF, |bits| bits.value),
            });
        }
    }
    occupants.sort_by_key(|occupant| occupant.start);
    occupants
}

fn past_size(name: &str, size: &Size) -> String {
    format!("{name} ends past `size = {size}`: raise the size, or correct the position")
}

fn check_size(
    layout: &Struct<'_>,
    occupant: &Occupant,
    is_last: bool,
    mistakes: &mut Mistakes,
    assertions: &mut Vec<Assertion>,
) {
    let Some(size) = layout.size.as_ref().map(|size| &size.value) else {
        return;
    };
    let message = past_size(&occupant.name, size);
    if size.literal().is_some_and(|size| occupant.start + occupant.size.unwrap_or(0) > size) {
        mistakes.at(occupant.span, message);
    } else if occupant.size.and(size.literal()).is_none() && is_last {
        assertions.push(Assertion {
            condition: Condition::EndsBy(occupant.part.clone(), size.clone()),
            span: occupant.span,
            message,
        });
    }
}

fn base_of(layout: &Struct<'_>) -> Option<usize> {
    layout.fields.iter().position(|field| field.position == Position::Extends && !field.is_faulty)
}

fn check_base(layout: &Struct<'_>, occupant: &Occupant, assertions: &mut Vec<Assertion>) {
    if let Some(base) = base_of(layout) {
        assertions.push(Assertion {
            condition: Condition::NotInBase(base, occupant.part.clone()), span: occupant.span,
            message: format!(
                "{} at byte {} overlaps the inherited `{}`: positions count from the start of the whole struct",
occupant.name, occupant.start, layout.fields[base].name
            ),
        });
    }
}

fn check_size_of_base(layout: &Struct<'_>, assertions: &mut Vec<Assertion>) {
    if let (Some(base), Some(size)) = (base_of(layout), &layout.size) {
        let field = &layout.fields[base];
        assertions.push(Assertion {
            condition: Condition::EndsBy(Part::Field(base), size.value.clone()),
            span: field.span,
            message: past_size(&format!("`{}`", field.name), &size.value),
        });
    }
}
