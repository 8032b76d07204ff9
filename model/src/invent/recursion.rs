//! Making up structs that have a list of themselves.
//!
//! The model's types are trees, so such a struct is written out to a depth at which its list is empty.

use std::rc::Rc;

use super::{Draft, Inventor};
use crate::shape::{Field, Struct, Type};

const DEPTH: usize = 2;

impl Inventor {
    pub(super) fn add_list_of_itself(&mut self, draft: &mut Draft, name: &str) {
        let itself = Struct { name: name.into(), ..Struct::default() };
        let mut field = Field::of(Type::List(Box::new(Type::Struct(Rc::new(itself)))));
        let size = Some(draft.slot(self.number_type()));
        *(if self.chance(20) { &mut field.len } else { &mut field.count }) = size;
        match self.random.usize(..6) {
            0 | 1 => field.stride = Some(draft.slot(self.number_type())),
            2 => field.offset_table = field.count.is_some(),
            _ => {}
        }
        self.place(&mut field, draft);
        field.optional = self.chance(20);
        draft.fields.push(field);
    }
}

/// The struct with itself as the entries of the list at `index`.
pub(super) fn written_out(layout: &Struct, index: usize) -> Struct {
    (0..DEPTH).fold(layout.clone(), |inner, _| {
        let mut outer = layout.clone();
        outer.fields[index].ty = Type::List(Box::new(Type::Struct(Rc::new(inner))));
        outer
    })
}
