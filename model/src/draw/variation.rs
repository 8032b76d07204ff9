//! A value with the shape of another, for updating in place.

use super::Drawer;
use crate::shape::{Field, Number, Position, Struct, Type};
use crate::text;
use crate::value::Value;

/// Whether a field's value says where or what other data is.
fn describes(layout: &Struct, index: usize) -> bool {
    let names_it = |number: &Number| matches!(number, Number::Sibling(own) if *own == index);
    let lies_on = |at| matches!(layout.fields[index].position, Position::At(own) if own == at);
    layout.fields.iter().any(|field| field.numbers().chain(&field.ccsid).any(names_it))
        || layout.lent_slots().iter().any(|slot| lies_on(slot.at))
}

impl Drawer {
    pub(super) fn vary_struct(&mut self, layout: &Struct, old: &Value, ccsid: usize) -> Value {
        let old = old.parts();
        let vary = |(index, field): (usize, &Field)| {
            let ccsid = text::ccsid_of(field, old, ccsid);
            let can_be_blank = field.blank_is_none && field.ty.is_leaf() && field.size().is_some();
            match &old[index] {
                kept if describes(layout, index) => kept.clone(),
                _ if can_be_blank && self.random.u8(..4) == 0 => Value::None,
                Value::None if !can_be_blank => Value::None,
                _ if field.size().is_some() && field.ty.innermost().is_leaf() => {
                    self.sizes = vec![[].into(); 2];
                    self.value(&field.ty, field, ccsid, None)
                }
                value => self.vary(&field.ty, field, value, ccsid),
            }
        };
        Value::Parts(layout.fields.iter().enumerate().map(vary).collect())
    }

    fn vary(&mut self, ty: &Type, field: &Field, old: &Value, ccsid: usize) -> Value {
        match ty {
            Type::Struct(layout) => self.vary_struct(layout, old, ccsid),
            Type::Array(entry, _) | Type::List(entry) => Value::Parts(
                old.parts().iter().map(|old| self.vary(entry, field, old, ccsid)).collect(),
            ),
            Type::Union(union) => {
                let (index, code, payload) = old.variant();
                let payload = self.vary(&union.variants[index].1, field, payload, ccsid);
                Value::of_variant(index, code.clone(), payload)
            }
            Type::String => {
                let len = text::encode(old.text(), ccsid).map_or(0, |bytes| bytes.len());
                self.text(len, ccsid, field.trims())
            }
            Type::Bytes => self.value(&Type::Opaque(old.bytes().len()), field, ccsid, None),
            _ => self.value(ty, field, ccsid, None),
        }
    }
}
