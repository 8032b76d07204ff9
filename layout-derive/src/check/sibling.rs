//! What a field's values refer to: siblings must exist, and descriptors must have a fitting type.

use proc_macro2::Ident;

use super::{Assertion, Condition, Part};
use crate::mistakes::{Mistakes, closest};
use crate::model::{Field, Size, Slot, Struct, Value};

pub fn check(
    layout: &Struct<'_>,
    index: usize,
    mistakes: &mut Mistakes,
    assertions: &mut Vec<Assertion>,
) {
    let keys = &layout.fields[index].keys;
    for (key, value) in keys.values() {
        let part = match value {
            Value::Slot(slot) if key != "select" => {
                check_number_slot(key, slot, mistakes, assertions);
                continue;
            }
            Value::Slot(slot) => Part::slot(slot),
            Value::Constant(..) | Value::Computed(_) if key == "select" => {
                Part::Slot { at: Size::Literal(0), ty: None }
            }
            Value::Constant(..) | Value::Computed(_) => continue,
            Value::Sibling(name) => match find(layout, index, name, mistakes) {
                Some(sibling) if key == "select" || !layout.fields[sibling].shape.is_integer() => {
                    Part::Field(sibling)
                }
                _ => continue,
            },
        };
        let (condition, message) = if key == "select" {
            let message = "this selector does not match the enum's `repr`: text needs `at(N, Char<M>)` or a text field, and an integer needs an integer";
            (Condition::CanSelect(part, index), message.into())
        } else {
            (
                Condition::IsWholeNumber(part),
                format!("`{key}` needs a whole number: name a field of an integer or decimal type"),
            )
        };
        assertions.push(Assertion { condition, span: value.span(), message });
    }
    if let Some(base) = keys.base_field()
        && find(layout, index, base, mistakes).is_some_and(|base| base > index)
    {
        mistakes.on(base, format!("declare `{base}` before the field that counts from it"));
    }
}

pub fn check_number_slot(
    key: &Ident,
    slot: &Slot,
    mistakes: &mut Mistakes,
    assertions: &mut Vec<Assertion>,
) {
    let (shape, message) = (
        slot.shape(),
        format!(
            "`{key}` needs a whole number: write an integer type, `Packed<P, 0>` or `Zoned<P, 0>`"
        ),
    );
    match &slot.ty {
        Some(ty) if shape.size.is_some() && !shape.is_integer() => mistakes.on(ty, message),
        Some(_) if !shape.is_integer() => {
            assertions.push(Assertion {
                condition: Condition::IsWholeNumber(Part::slot(slot)),
                span: slot.span,
                message,
            });
        }
        _ => {}
    }
}

/// A sibling comes first, or depends on nothing, so that no field depends on itself.
fn find(layout: &Struct<'_>, index: usize, name: &Ident, mistakes: &mut Mistakes) -> Option<usize> {
    let is_independent = |field: &Field<'_>| {
        field.position.is_at()
            && !field.keys.values().any(|(_, value)| matches!(value, Value::Sibling(_)))
    };
    let message = match layout.index_of(name) {
        Some(sibling) if sibling == index => {
            "a field cannot describe itself: name another field, or write `at(N)`".into()
        }
        Some(sibling) if layout.fields[sibling].is_faulty => return Some(sibling),
        Some(sibling) if sibling < index || is_independent(&layout.fields[sibling]) => {
            return Some(sibling);
        }
        Some(_) => format!("`{name}` depends on other fields: declare it before this one"),
        None if layout.skipped.iter().any(|field| *name == field.name) => {
            format!("`{name}` has `skip`, so it is not in the buffer: name another field")
        }
        None if !name.to_string().contains(char::is_lowercase) => {
            format!(
                "this struct has no field `{name}`: write a constant in braces, as `{{ {name} }}`"
            )
        }
        None => {
            match closest(&name.to_string(), layout.fields.iter().map(|field| field.name.as_str()))
            {
                Some(meant) => {
                    format!("this struct has no field `{name}`: did you mean `{meant}`?")
                }
                None => format!(
                    "this struct has no field `{name}`: name one, or write `at(N)` for a slot"
                ),
            }
        }
    };
    mistakes.on(name, message);
    None
}
