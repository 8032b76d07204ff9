//! Finds a model's mistakes. What depends on another type becomes an [`Assertion`].

mod enumeration;
mod field;
mod overlap;
mod position;
mod sibling;

use proc_macro2::Span;

use crate::mistakes::Mistakes;
use crate::model::{Body, Code, Model, Size, Struct};

/// A condition for the compiler to check, once it knows the types.
pub struct Assertion {
    pub condition: Condition,
    pub span: Span,
    pub message: String,
}

/// Fields are given by index.
pub enum Condition {
    /// The runtime finds no mistake in the field. It also supplies the message.
    FieldIsSound(usize),
    EndsBy(Part, Size),
    /// If the part has a constant position, it meets no field and no slot.
    IsClear(Part),
    /// The inherited format, which is this field, does not use the part's bytes.
    NotInBase(usize, Part),
    IsWholeNumber(Part),
    /// The part can choose a variant of this field.
    CanSelect(Part, usize),
    ReprHolds(Code),
}

/// Something that takes bytes of a struct.
#[derive(Clone)]
pub enum Part {
    Field(usize),
    Slot { at: Size, ty: Option<proc_macro2::TokenStream> },
}

impl Part {
    fn slot(slot: &crate::model::Slot) -> Self {
        Self::Slot {
            at: slot.at.clone(),
            ty: slot.ty.as_ref().map(quote::ToTokens::to_token_stream),
        }
    }
}

pub fn model(model: &mut Model<'_>, mistakes: &mut Mistakes) -> Vec<Assertion> {
    let mut assertions = Vec::new();
    match &mut model.body {
        Body::Struct(layout) => structure(layout, mistakes, &mut assertions),
        Body::Enum(layout) => {
            enumeration::check(&model.input.ident, layout, mistakes, &mut assertions);
        }
    }
    assertions
}

fn structure(layout: &mut Struct<'_>, mistakes: &mut Mistakes, assertions: &mut Vec<Assertion>) {
    if let (Some(_), Some(second)) = (&layout.next_offset, &layout.next_displacement) {
        mistakes.on(&second.key, "write either `next_offset` or `next_displacement`, not both");
    }
    for (_, slot) in layout.slots() {
        sibling::check_number_slot(&slot.key, &slot.value, mistakes, assertions);
    }
    for index in 0..layout.fields.len() {
        position::resolve(layout, index, mistakes);
    }
    for index in 0..layout.fields.len() {
        if layout.fields[index].is_faulty {
            continue;
        }
        let (before, mut own) = (mistakes.count(), Vec::new());
        field::check(&layout.fields[index], index, mistakes, &mut own);
        sibling::check(layout, index, mistakes, &mut own);
        layout.fields[index].is_faulty = mistakes.count() > before;
        if !layout.fields[index].is_faulty {
            assertions.append(&mut own);
        }
    }
    overlap::check(layout, mistakes, assertions);
}
