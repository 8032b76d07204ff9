//! Giving a struct's fields and slots their positions, in any order and with gaps.

use super::Inventor;
use crate::shape::{Field, Number, Position, Struct, Type};

#[derive(Clone, Copy)]
enum Occupant {
    Slot(usize),
    /// The first and the last of the fields that follow each other, or that share a byte.
    Fields(usize, usize),
}

fn serves(field: &Field, serial: usize) -> bool {
    field.slots().any(|slot| slot.at == serial)
}

fn occupants(fields: &[Field], slots: usize) -> Vec<Occupant> {
    let mut occupants: Vec<_> = (0..slots).map(Occupant::Slot).collect();
    for (index, field) in fields.iter().enumerate() {
        let goes_on = matches!(field.position, Position::Follows)
            || field.bits.is_some_and(|(start, _)| start > 0);
        match occupants.last_mut() {
            Some(Occupant::Fields(_, last)) if goes_on && *last + 1 == index => *last = index,
            _ if matches!(field.position, Position::At(_)) => {
                occupants.push(Occupant::Fields(index, index));
            }
            _ => {}
        }
    }
    occupants
}

impl Inventor {
    pub(super) fn assign_positions(&mut self, layout: &mut Struct, slots: &[Type], mut end: usize) {
        let fields = &mut layout.fields;
        let mut occupants = occupants(fields, slots.len());
        self.random.shuffle(&mut occupants);
        let varies =
            |run: &[Field]| run.iter().any(|field| field.size().is_none() || field.align.is_some());
        // As in IBM's tables: what a later release added comes late, and data of varying length last.
        if !self.chance(10) {
            occupants.sort_by_key(|occupant| match *occupant {
                Occupant::Slot(serial) => {
                    (false, fields.iter().all(|field| field.optional || !serves(field, serial)))
                }
                Occupant::Fields(first, last) => {
                    (varies(&fields[first..=last]), fields[first].optional)
                }
            });
        }
        let mut positions = vec![0; slots.len()];
        for occupant in occupants {
            end += if self.chance(20) { self.random.usize(1..4) } else { 0 };
            match occupant {
                Occupant::Slot(serial) => {
                    positions[serial] = end;
                    end += slots[serial].constant_part();
                }
                Occupant::Fields(first, last) => {
                    let run = &mut fields[first..=last];
                    for field in
                        run.iter_mut().filter(|field| matches!(field.position, Position::At(_)))
                    {
                        field.position = Position::At(end);
                    }
                    let spare = if varies(run) { self.random.usize(4..24) } else { 0 };
                    let size: usize = run.iter().map(|field| field.constant_part().max(1)).sum();
                    end += if run[0].bits.is_some() { 1 } else { size + spare };
                }
            }
        }
        for field in fields {
            let pointer = match &mut field.position {
                Position::Offset(pointer) | Position::Displacement(pointer, _) => Some(pointer),
                _ => None,
            };
            let others = [
                &mut field.len,
                &mut field.chars,
                &mut field.count,
                &mut field.stride,
                &mut field.select,
            ];
            for number in others.into_iter().flatten().chain(pointer) {
                if let Number::Own(slot) = number {
                    slot.at = positions[slot.at];
                }
            }
        }
    }
}
