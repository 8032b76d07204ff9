//! Codes and variants.

use proc_macro2::{Ident, Span};
use syn::{Fields, Type};

use super::{Assertion, Condition};
use crate::mistakes::Mistakes;
use crate::model::{Code, Enum, Variant};
use crate::type_shape::{Class, TypeShape};

pub fn check(
    name: &Ident,
    layout: &mut Enum<'_>,
    mistakes: &mut Mistakes,
    assertions: &mut Vec<Assertion>,
) {
    let before = mistakes.count();
    let repr = layout.repr.as_ref().map(|repr| (repr, TypeShape::of(repr)));
    match repr {
        _ if layout.is_faulty => {}
        None => mistakes.on(name, "an enum needs the type of its codes: add `#[layout(repr = Char<N>)]` or `#[layout(repr = i32)]`"),
        Some((repr, shape)) if !can_be_repr(shape) => mistakes.on(repr, "write `Char<N>` or an integer type"),
        Some(_) if layout.variants.is_empty() => mistakes.on(name, "an enum needs a variant: add one"),
        Some(_) => {}
    }
    for (index, variant) in
        layout.variants.iter().enumerate().filter(|(_, variant)| !variant.is_faulty)
    {
        check_variant(variant, layout.is_union, mistakes);
        check_repeats(variant, &layout.variants[..index], mistakes);
        if let Some((repr, shape)) = repr {
            for code in variant.codes() {
                check_code(code, repr, shape, mistakes, assertions);
            }
        }
    }
    layout.is_faulty |=
        mistakes.count() > before || layout.variants.iter().any(|variant| variant.is_faulty);
    if layout.is_faulty {
        assertions.clear();
    }
}

fn can_be_repr(shape: TypeShape) -> bool {
    !shape.is_option
        && (shape.is_integer()
            || matches!(shape.class, Class::Char | Class::Value | Class::Unknown))
}

fn check_variant(variant: &Variant<'_>, is_union: bool, mistakes: &mut Mistakes) {
    let (name, fields) = (&variant.syntax.ident, &variant.syntax.fields);
    let (wanted, form) = match (&variant.codes, &variant.other, is_union) {
        (None, None, _) => {
            return mistakes.on(
                name,
                format!("`{name}` has no code: add `#[layout(code = ...)]` or `#[layout(other)]`"),
            );
        }
        (Some(_), Some(other), _) => {
            return mistakes.on(&other.key, "write either `code` or `other`, not both");
        }
        (Some(_), None, false) => (0, format!("a code carries no data: write just `{name}`")),
        (Some(_), None, true) => (
            1,
            format!(
                "each variant of a union carries one value: write `{name}(Type)`, or `{name}(())` for none"
            ),
        ),
        (None, Some(_), false) => (
            1,
            format!("`other` keeps the raw value: write `{name}(Repr)`, with the enum's `repr`"),
        ),
        (None, Some(_), true) => (
            2,
            format!("a union's `other` keeps the code and the data: write `{name}(Repr, Vec<u8>)`"),
        ),
    };
    if fields.len() != wanted || matches!(fields, Fields::Named(_)) {
        mistakes.on(name, form);
    }
}

fn check_repeats(variant: &Variant<'_>, earlier: &[Variant<'_>], mistakes: &mut Mistakes) {
    let name = |variant: &Variant<'_>| variant.syntax.ident.to_string();
    if let (Some(other), Some(first)) =
        (&variant.other, earlier.iter().find(|first| first.other.is_some()))
    {
        mistakes.on(
            &other.key,
            format!("`{}` is already the `other` variant: give this one a code", name(first)),
        );
    }
    for (index, (code, span)) in variant.codes().iter().enumerate() {
        let is_among = |codes: &[(Code, Span)]| codes.iter().any(|(other, _)| other == code);
        let first = earlier.iter().find(|first| is_among(first.codes()));
        if let Some(first) = first.or(is_among(&variant.codes()[..index]).then_some(variant)) {
            mistakes.at(
                *span,
                format!("`{}` already has this code: change one of the two", name(first)),
            );
        }
    }
}

fn check_code(
    (code, span): &(Code, Span),
    repr: &Type,
    shape: TypeShape,
    mistakes: &mut Mistakes,
    assertions: &mut Vec<Assertion>,
) {
    let too_long = "this code is longer than the enum's `repr`: shorten it, or widen the `repr`";
    match (code, shape.size) {
        (Code::Text(_), _) if shape.is_integer() => mistakes
            .at(*span, "the enum's `repr` is an integer: write a number, or `repr = Char<N>`"),
        (Code::Integer(number), _) if shape.class == Class::Char => {
            mistakes.at(
                *span,
                format!(
                    "the enum's `repr` is text: write `code = \"{number}\"`, or an integer `repr`"
                ),
            );
        }
        (Code::Text(text), Some(size)) if text.chars().count() > size => {
            mistakes.at(*span, too_long);
        }
        (Code::Integer(number), Some(size)) if shape.is_integer() => {
            let least = if shape.class == Class::Signed { -(1 << (8 * size - 1)) } else { 0 };
            if !(least..least + (1 << (8 * size))).contains(number) {
                let repr = quote::ToTokens::to_token_stream(repr);
                mistakes.at(
                    *span,
                    format!("this code does not fit `{repr}`: correct it, or widen the `repr`"),
                );
            }
        }
        (Code::Text(_), Some(_)) => {}
        _ => assertions.push(Assertion {
            condition: Condition::ReprHolds(code.clone()),
            span: *span,
            message: "the enum's `repr` cannot hold this code: correct it, or change the `repr`"
                .into(),
        }),
    }
}
