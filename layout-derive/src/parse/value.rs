//! What may stand after a key's `=`.

use proc_macro2::{Ident, Span, TokenStream};
use syn::parse::ParseStream;
use syn::{Error, Lit, LitInt, LitStr, Result, Token, Type, parenthesized, token};

use super::at_end_of_key;
use crate::model::{Code, Slot, Value};

fn refuse_string(input: ParseStream<'_>) -> Result<()> {
    if input.peek(LitStr) {
        return Err(input.error("values are Rust tokens: remove the quotes"));
    }
    Ok(())
}

fn integer(input: ParseStream<'_>) -> Result<(i128, Span)> {
    refuse_string(input)?;
    let literal: LitInt =
        input.parse().map_err(|error| Error::new(error.span(), "write a number here"))?;
    Ok((literal.base10_parse()?, literal.span()))
}

fn within(input: ParseStream<'_>, least: usize, most: usize) -> Result<usize> {
    let (number, span) = integer(input)?;
    let number = usize::try_from(number).ok().filter(|number| (least..=most).contains(number));
    number.ok_or_else(|| Error::new(span, format!("write a number from {least} to {most}")))
}

/// No BINARY(4) can describe more.
pub const LARGEST_SIZE: usize = 0x7FFF_FFFF;

pub fn size(input: ParseStream<'_>) -> Result<usize> {
    within(input, 0, LARGEST_SIZE)
}

pub fn positive(input: ParseStream<'_>) -> Result<usize> {
    within(input, 1, LARGEST_SIZE)
}

pub fn value(input: ParseStream<'_>) -> Result<Value> {
    const FORMS: &str = "write a number, `at(N)`, `parent(N)` or the name of a sibling field";
    refuse_string(input)?;
    if input.peek(LitInt) {
        let (number, span) = integer(input)?;
        let number = number.try_into().map_err(|_| Error::new(span, "this number is too large"))?;
        return Ok(Value::Constant(number, span));
    }
    let name: Ident = input.parse().map_err(|error| Error::new(error.span(), FORMS))?;
    if at_end_of_key(input) {
        return Ok(Value::Sibling(name));
    }
    if !input.peek(token::Paren) || (name != "at" && name != "parent") {
        return Err(Error::new(name.span(), FORMS));
    }
    let content;
    parenthesized!(content in input);
    let slot = slot_arguments(&content, &name);
    // Tokens left in the parentheses would be reported a second time.
    content.parse::<TokenStream>()?;
    slot.map(Value::Slot)
}

fn slot_arguments(input: ParseStream<'_>, name: &Ident) -> Result<Slot> {
    let span = input.span();
    let at = size(input)?;
    let has_type = input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty();
    let ty = has_type.then(|| input.parse()).transpose()?;
    if !input.is_empty() {
        return Err(input.error(format!("write `{name}(N)` or `{name}(N, Type)`")));
    }
    Ok(Slot { at, in_parent: name == "parent", ty, span })
}

pub fn own_slot(input: ParseStream<'_>) -> Result<Slot> {
    let span = input.span();
    match value(input)? {
        Value::Slot(slot) if !slot.in_parent => Ok(slot),
        _ => Err(Error::new(span, "this must be a slot of the struct: write `at(N)`")),
    }
}

/// A value, or `None` for `rest`.
pub fn length(input: ParseStream<'_>) -> Result<Option<Value>> {
    Ok(Some(value(input)?).filter(|value| !matches!(value, Value::Sibling(name) if name == "rest")))
}

pub fn base(input: ParseStream<'_>) -> Result<Ident> {
    refuse_string(input)?;
    input
        .parse()
        .map_err(|error| Error::new(error.span(), "write `parent` or the name of a sibling field"))
}

/// Bit 0 is the most significant.
fn mask(start: usize, end: usize) -> u8 {
    (start..end).map(|bit| 0x80 >> bit).sum()
}

pub fn bit(input: ParseStream<'_>) -> Result<u8> {
    within(input, 0, 7).map(|bit| mask(bit, bit + 1))
}

pub fn bits(input: ParseStream<'_>) -> Result<u8> {
    let (span, start) = (input.span(), within(input, 0, 7)?);
    let end = if input.parse::<Option<Token![..=]>>()?.is_some() {
        within(input, start, 7)? + 1
    } else if input.parse::<Option<Token![..]>>()?.is_some() {
        within(input, start + 1, 8)?
    } else {
        return Err(Error::new(
            span,
            "write a range, as in `bits = 2..5`, or `bit = N` for one bit",
        ));
    };
    Ok(mask(start, end))
}

pub fn repr(input: ParseStream<'_>) -> Result<Type> {
    refuse_string(input)?;
    input.parse()
}

pub fn code(input: ParseStream<'_>) -> Result<(Code, Span)> {
    let text = |text: String| Code::Text(text.trim_end_matches([' ', '\0']).into());
    let span = input.span();
    match input.parse() {
        Ok(Lit::Str(code)) => Ok((text(code.value()), code.span())),
        Ok(Lit::Char(code)) => Ok((text(code.value().into()), code.span())),
        Ok(Lit::Int(code)) => Ok((Code::Integer(code.base10_parse()?), code.span())),
        _ => Err(Error::new(span, "write text, as in `code = \"*YES\"`, or an integer")),
    }
}
