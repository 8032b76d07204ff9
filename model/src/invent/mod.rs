//! Making up layouts that compile. Many of their values do not fit, which is wanted too.

mod columns;
mod field;
mod positions;
mod recursion;
mod types;

use std::rc::Rc;

use fastrand::Rng;

use crate::shape::{Field, Layout, Position, Slot, Struct, Type};

struct Inventor {
    random: Rng,
    types: usize,
    /// In percent. Layouts that use few attributes show what one does alone.
    daring: u32,
    /// Whether every field needs a constant position and size, and slots of its own.
    is_record: bool,
}

/// What the structs around a type ask of it.
#[derive(Clone)]
struct Surroundings {
    depth: usize,
    /// Whether the CCSID may take two bytes for a character, so that odd lengths are of no use.
    two_byte: bool,
    /// A slot of the enclosing struct, if there is such a struct.
    lent: Option<Slot>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Root,
    Base,
    Entry,
    /// Where a constant size is needed.
    Sized,
    /// The same, in an array.
    Element,
    Field,
}

/// A struct in the making. Its slots have serial numbers in place of positions.
struct Draft {
    fields: Vec<Field>,
    slots: Vec<Type>,
    around: Surroundings,
    /// What it lends to the structs inside it.
    lends: Slot,
    is_sized: bool,
}

pub fn layout(seed: u64) -> Layout {
    let mut random = Rng::with_seed(seed);
    let ccsids = [37, 37, 37, 37, 273, 1025, 819, 437, 1208, 939, 939, 1200];
    let ccsid = ccsids[random.usize(..ccsids.len())];
    let is_record = random.u8(..10) == 0;
    let mut inventor = Inventor { daring: random.u32(60..=130), is_record, random, types: 0 };
    let around = Surroundings { depth: 0, two_byte: ccsid == 1200, lent: None };
    let mut root = inventor.structure(Use::Root, &around);
    if is_record {
        inventor.number_columns(Rc::make_mut(&mut root));
    }
    Layout { seed, root, ccsid, is_record }
}

impl Inventor {
    fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(..10_000) < percent * self.daring
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }

    fn name(&mut self, letter: char) -> String {
        self.types += 1;
        format!("{letter}{}", self.types)
    }

    fn structure(&mut self, used_as: Use, around: &Surroundings) -> Rc<Struct> {
        let mut layout = Struct { name: self.name('S'), ..Struct::default() };
        let needs_size = matches!(used_as, Use::Sized | Use::Element);
        // Data of varying length in a base would run into the struct that extends it.
        let is_sized = needs_size || used_as == Use::Base || self.is_record;
        let is_recursive = !is_sized && around.depth < 2 && self.chance(4);
        // It is its own parent, which could not be told from the one around it.
        let around =
            &Surroundings { lent: around.lent.clone().filter(|_| !is_recursive), ..around.clone() };
        let base = (around.depth < 2 && !needs_size && self.chance(8)).then(|| {
            self.structure(Use::Base, &Surroundings { depth: around.depth + 1, ..around.clone() })
        });
        let mut end = base.as_ref().map_or(0, |base| base.fixed_part(Field::constant_part));
        if !self.is_record
            && !base.as_ref().is_some_and(|base| base.states_length() || base.link().is_some())
        {
            self.frame(&mut layout, used_as, &mut end);
        }
        let mut draft = Draft {
            fields: Vec::new(),
            slots: Vec::new(),
            around: around.clone(),
            lends: Slot { at: end, ty: Box::new(self.number_type()) },
            is_sized,
        };
        if let Some(base) = base {
            draft
                .fields
                .push(Field { position: Position::Extends, ..Field::of(Type::Struct(base)) });
        }
        for _ in 0..self.random.usize(1..=5 - around.depth.min(2)) {
            self.add_field(&mut draft);
        }
        let list_of_itself = is_recursive.then(|| {
            self.add_list_of_itself(&mut draft, &layout.name);
            draft.fields.len() - 1
        });
        if layout.states_length() && self.chance(25) {
            self.add_later_struct(&mut draft);
        }
        layout.fields = draft.fields;
        if !layout.lent_slots().is_empty() {
            end = draft.lends.end();
        }
        self.assign_positions(&mut layout, &draft.slots, end);
        if !layout.lent_slots().is_empty() && self.chance(30) {
            layout.fields.push(Field {
                position: Position::At(draft.lends.at),
                ..Field::of(*draft.lends.ty)
            });
        }
        let fixed_part = layout.fixed_part(Field::constant_part);
        layout.size =
            (!layout.varies() && self.chance(12)).then(|| fixed_part + self.random.usize(..4));
        layout.pad_to = self.chance(6).then(|| fixed_part + self.random.usize(..9));
        layout.align = self.chance(10).then(|| self.pick(&[2, 4, 8]));
        layout.has_expressions = self.chance(15);
        layout.skips_after = self.chance(12).then(|| self.random.usize(..layout.fields.len()));
        layout.generic_in = (!is_recursive && self.chance(10))
            .then(|| self.random.usize(..layout.fields.len()))
            .filter(|&index| layout.fields[index].bits.is_none());
        Rc::new(
            list_of_itself
                .map_or_else(|| layout.clone(), |index| recursion::written_out(&layout, index)),
        )
    }

    /// Gives the struct byte counts, a length or a link, from `end` on.
    fn frame(&mut self, layout: &mut Struct, used_as: Use, end: &mut usize) {
        let (counts, length, link) = match used_as {
            Use::Root => (55, 15, 0),
            Use::Base => (30, 20, 5),
            Use::Entry => (4, 35, 20),
            Use::Sized => (0, 0, 0),
            Use::Element => (0, 0, 25),
            Use::Field => (5, 30, 2),
        };
        let mut slot = |inventor: &mut Self| {
            let slot = Slot { at: *end, ty: Box::new(inventor.number_type()) };
            *end = slot.end();
            Some(slot)
        };
        if self.chance(counts) {
            (layout.bytes_returned, layout.bytes_available) = match self.random.usize(..10) {
                0 => (slot(self), None),
                1 => (None, slot(self)),
                _ => (slot(self), slot(self)),
            };
        } else if self.chance(length) {
            layout.entry_len = slot(self);
        }
        if self.chance(link) {
            *(if self.random.bool() {
                &mut layout.next_offset
            } else {
                &mut layout.next_displacement
            }) = slot(self);
        }
    }
}
