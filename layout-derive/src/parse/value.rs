//! What may stand after a key's `=`.

use std::ops::RangeInclusive;

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Error, Expr, Lit, LitInt, LitStr, Result, Token, Type, braced, parenthesized, token};

use super::at_end_of_key;
use crate::model::{Code, Computed, Size, Slot, Value};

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
const LARGEST_SIZE: i64 = 0x7FFF_FFFF;

/// The constants that a key with a value takes.
pub fn range_of(key: &Ident) -> RangeInclusive<i64> {
    match key.to_string().as_str() {
        "select" => i64::MIN..=i64::MAX,
        "ccsid" => 0..=65_535,
        key => i64::from(key == "stride")..=LARGEST_SIZE,
    }
}

pub fn out_of(range: &RangeInclusive<i64>) -> String {
    format!("write a number from {} to {}", range.start(), range.end())
}

fn is_lone_integer(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    ahead.parse::<LitInt>().is_ok() && at_end_of_key(&ahead)
}

/// Whether this reads as a slot or a sibling, and so is hardly meant as a constant.
fn is_from_the_buffer(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    ahead.parse::<Ident>().is_ok_and(|name| {
        let is_slot = (name == "at" || name == "parent") && ahead.peek(token::Paren);
        is_slot || (at_end_of_key(&ahead) && !name.to_string().contains(char::is_uppercase))
    })
}

fn computed(input: ParseStream<'_>, range: RangeInclusive<i64>) -> Result<Computed> {
    let span = input.span();
    let expression = if input.peek(token::Brace) {
        let content;
        braced!(content in input);
        content.parse()?
    } else {
        input.parse::<Expr>()?.into_token_stream()
    };
    Ok(Computed { expression, span, range })
}

fn size_from(least: i64, input: ParseStream<'_>) -> Result<Size> {
    refuse_string(input)?;
    let range = least..=LARGEST_SIZE;
    if is_lone_integer(input) {
        let (number, span) = integer(input)?;
        let is_within =
            |number: &usize| i64::try_from(*number).is_ok_and(|own| range.contains(&own));
        let number = usize::try_from(number).ok().filter(is_within);
        number.map(Size::Literal).ok_or_else(|| Error::new(span, out_of(&range)))
    } else if is_from_the_buffer(input) {
        Err(input.error("write a number or a constant expression here"))
    } else {
        computed(input, range).map(Size::Computed)
    }
}

pub fn size(input: ParseStream<'_>) -> Result<Size> {
    size_from(0, input)
}

pub fn positive(input: ParseStream<'_>) -> Result<Size> {
    size_from(1, input)
}

pub fn value(key: &Ident, input: ParseStream<'_>) -> Result<Value> {
    const FORMS: &str = "write a number, `at(N)`, `parent(N)`, the name of a sibling field, or a constant expression in braces";
    refuse_string(input)?;
    if input.peek(token::Brace) {
        return computed(input, range_of(key)).map(Value::Computed);
    }
    if is_lone_integer(input) {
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

pub fn own_slot(key: &Ident, input: ParseStream<'_>) -> Result<Slot> {
    let span = input.span();
    match value(key, input)? {
        Value::Slot(slot) if !slot.in_parent => Ok(slot),
        _ => Err(Error::new(span, "this must be a slot of the struct: write `at(N)`")),
    }
}

/// A value, or `None` for `rest`.
pub fn length(key: &Ident, input: ParseStream<'_>) -> Result<Option<Value>> {
    Ok(Some(value(key, input)?)
        .filter(|value| !matches!(value, Value::Sibling(name) if name == "rest")))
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

pub fn codes(input: ParseStream<'_>) -> Result<Vec<(Code, Span)>> {
    let codes = Punctuated::<_, Token![|]>::parse_separated_nonempty_with(input, code)?;
    Ok(codes.into_iter().collect())
}

fn code(input: ParseStream<'_>) -> Result<(Code, Span)> {
    let text = |text: String| Code::Text(text.trim_end_matches([' ', '\0']).into());
    let span = input.span();
    match input.parse() {
        Ok(Lit::Str(code)) => Ok((text(code.value()), code.span())),
        Ok(Lit::Char(code)) => Ok((text(code.value().into()), code.span())),
        Ok(Lit::Int(code)) => Ok((Code::Integer(code.base10_parse()?), code.span())),
        _ => Err(Error::new(span, "write text, as in `code = \"*YES\"`, or an integer")),
    }
}
