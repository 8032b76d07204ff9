//! IBM's spellings of types.

use super::super::rust::{LARGEST_FIELD, Type};
use super::row::Row;

const POINTER_SIZE: usize = 16;

/// What the type cell of a row says.
#[derive(Clone)]
pub enum Kind {
    Fixed(Type),
    Bits(usize),
    /// CHAR(*)
    Varying,
    /// ARRAY(*), with the type of its entries if that is fixed.
    Array(Option<Type>),
    /// "Everything from format X"
    Format(String),
    /// A type that the library lacks, or none at all.
    Unknown,
    /// Rows that repeat.
    Group(Vec<Row>),
}

/// The type that the text starts with, and the text after it.
pub fn parse(text: &str) -> Option<(Kind, &str)> {
    let Some(rest) = strip_word(text, "array") else {
        let (kind, rest) = scalar(text)?;
        // "CHAR(10) ARRAY(15)"
        return Some(match strip_word(rest, "array").and_then(arguments) {
            Some((count, rest)) => (array(number(count), &kind), rest),
            None => (kind, rest),
        });
    };
    let (count, rest) = arguments(rest).map_or((None, rest), |(count, rest)| (Some(count), rest));
    let after_of = strip_word(rest, "of");
    let element = after_of.unwrap_or(rest).trim_start();
    // "Array of 15 CHAR(10)"
    let (digits, element) =
        element.split_at(element.find(|it: char| !it.is_ascii_digit()).unwrap_or(0));
    match scalar(element.trim_start()) {
        Some((kind, rest)) => Some((array(number(count.unwrap_or(digits)), &kind), rest)),
        None if count.is_some() || text.starts_with("ARRAY") => Some((Kind::Array(None), rest)),
        None => None,
    }
}

fn array(count: Option<usize>, element: &Kind) -> Kind {
    match (count, element) {
        (Some(count @ 1..), Kind::Fixed(ty)) => {
            Kind::Fixed(Type::Array(Box::new(ty.clone()), count))
        }
        (_, Kind::Fixed(ty)) => Kind::Array(Some(ty.clone())),
        _ => Kind::Array(None),
    }
}

fn scalar(text: &str) -> Option<(Kind, &str)> {
    let unsigned = strip_word(text, "unsigned").map(str::trim_start);
    let text = unsigned.unwrap_or(text);
    let (word, rest) = text.split_at(text.find(|it: char| !it.is_ascii_alphabetic())?);
    let keyword = word.to_ascii_uppercase();
    let rest = match keyword.as_str() {
        "PACKED" | "ZONED" => strip_word(rest, "decimal").unwrap_or(rest),
        _ => rest,
    };
    if matches!(keyword.as_str(), "PTR" | "POINTER") {
        let rest = arguments(rest).map(|(_, rest)| rest).or((word == keyword).then_some(rest))?;
        return Some((Kind::Fixed(Type::Bytes(POINTER_SIZE)), rest));
    }
    let (inside, rest) = arguments(rest)?;
    let (size, scale) = match inside.split_once([',', ' ', '.', ':']) {
        Some((digits, scale)) => (number(digits), number(scale)),
        None => (number(inside), Some(0)),
    };
    let marked = strip_sign(rest, "unsigned");
    let is_signed = unsigned.is_none() && marked.is_none() && !keyword.starts_with('U');
    let rest = marked.or_else(|| strip_sign(rest, "signed")).unwrap_or(rest);
    let size = size.filter(|size| *size > 0);
    let ty = match keyword.as_str() {
        "CHAR" | "CHARACTER" => match number(inside) {
            Some(size @ 1..) => Some(Type::Char(size)),
            _ => return Some((Kind::Varying, rest)),
        },
        "BIT" | "BITS" => return Some((size.map_or(Kind::Unknown, Kind::Bits), rest)),
        "BINARY" | "BIN" | "UBINARY" | "UBIN" | "INT" | "UINT" | "INTEGER" => {
            size.and_then(|size| Type::integer(size, is_signed))
        }
        "PACKED" | "DECIMAL" | "DEC" => size.zip(scale).and_then(|it| Type::packed(it.0, it.1)),
        "ZONED" | "NUMERIC" => size.zip(scale).and_then(|it| Type::zoned(it.0, it.1)),
        "FLOAT" => size.and_then(Type::float),
        "HEX" | "BYTE" => size.map(Type::Bytes),
        "VARCHAR" | "GRAPHIC" | "VARGRAPHIC" => None,
        _ => return None,
    };
    Some((ty.map_or(Kind::Unknown, Kind::Fixed), rest))
}

/// ", UNSIGNED" or "(UNSIGNED)". A name may start with the word too, but not in capitals.
fn strip_sign<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let start = text.trim_start_matches([' ', ',', '(']);
    let rest = strip_word(start, word).filter(|_| !start.starts_with('\t'))?;
    let rest = rest.strip_prefix(')').unwrap_or(rest);
    let ends_cell = rest.trim_start_matches(' ').starts_with('\t') || rest.trim().is_empty();
    let starts_name = rest.trim_start().starts_with(char::is_uppercase);
    (ends_cell || starts_name || start.starts_with(&word.to_ascii_uppercase())).then_some(rest)
}

fn strip_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.trim_start_matches(' ').split_at_checked(word.len())?;
    (start.eq_ignore_ascii_case(word) && !rest.starts_with(char::is_alphanumeric)).then_some(rest)
}

/// What stands in the brackets that the text starts with, and the text after them.
fn arguments(text: &str) -> Option<(&str, &str)> {
    let (inside, rest) = text.trim_start_matches(' ').strip_prefix('(')?.split_once(')')?;
    (inside.len() <= 24).then(|| (inside.trim(), rest))
}

/// A decimal number, which may have commas.
pub fn number(text: &str) -> Option<usize> {
    let digits = text.trim().replace(',', "");
    let is_plain = digits.bytes().all(|digit| digit.is_ascii_digit());
    digits.parse().ok().filter(|number| is_plain && *number <= LARGEST_FIELD)
}
