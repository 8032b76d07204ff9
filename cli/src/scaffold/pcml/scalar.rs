//! The type of a `<data>` that is no struct.

use super::super::rust::Type;
use super::xml::Element;

/// A type, with what the user must decide about it.
pub type Doubted = (Type, Option<&'static str>);

/// The formats whose separator is fixed: PCML's word, the Rust type, and the separators of the
/// date and of the time.
const STANDARDS: [(&str, &str, &str, &str); 4] = [
    ("ISO", "", "hyphen", "period"),
    ("USA", "Usa", "slash", "colon"),
    ("EUR", "Eur", "period", "period"),
    ("JIS", "Jis", "hyphen", "colon"),
];

/// The others: PCML's word, the Rust type if there is one, digits and separators.
const DATES: [(&str, Option<&str>, usize, usize); 8] = [
    ("MDY", Some("Mdy"), 6, 2),
    ("DMY", Some("Dmy"), 6, 2),
    ("YMD", Some("Ymd"), 6, 2),
    ("JUL", Some("Jul"), 5, 1),
    ("CYMD", Some("Cymd"), 7, 2),
    ("LONGJUL", Some("LongJul"), 7, 1),
    ("CMDY", None, 7, 2),
    ("CDMY", None, 7, 2),
];

const AS_TEXT: &str = "has a format or a separator that no date or time type has, so it is read \
    as text. Parse it by hand.";

pub fn is_two_byte(element: &Element) -> bool {
    element.is("chartype", "twobyte")
}

/// The type of an element whose length, if it needs one, is constant.
pub fn fixed(element: &Element, length: Option<usize>) -> Result<Doubted, &'static str> {
    let kind = element.get("type").unwrap_or("").to_ascii_lowercase();
    let precision = element.get("precision").map(str::parse::<usize>).transpose();
    let precision = precision.map_err(|_| "its precision is no number")?;
    let length = || length.filter(|length| *length > 0).ok_or("it has no length");
    let ty = match kind.as_str() {
        "date" => return date(element),
        "time" => return time(element),
        "timestamp" => Some(Type::library("Timestamp", "", 26)),
        "char" if is_two_byte(element) => {
            Some(Type::library("Graphic", Type::literal(length()?), 2 * length()?))
        }
        "char" => Some(Type::Char(length()?)),
        "varchar" => return Ok((varying(element, length()?), None)),
        "byte" => Some(Type::Bytes(length()?)),
        "int" => Type::integer(length()?, precision != Some(8 * length()?)),
        "float" => Type::float(length()?),
        "packed" => Type::packed(length()?, precision.unwrap_or(0)),
        "zoned" => Type::zoned(length()?, precision.unwrap_or(0)),
        "struct" => return Err("its struct is not defined, or contains itself"),
        _ => return Err("PCML has no such type"),
    };
    Ok((ty.ok_or("its type has no such length or precision")?, None))
}

/// The RPG compiler gives a length of four bytes to text of more than 65,535.
fn varying(element: &Element, length: usize) -> Type {
    let (name, width) = if is_two_byte(element) { ("VarGraphic", 2) } else { ("VarChar", 1) };
    let capacity = Type::literal(length);
    if element.is("varlength", "4") || length > usize::from(u16::MAX) {
        Type::library(name, format!("{capacity}, u32"), 4 + width * length)
    } else {
        Type::library(name, capacity, 2 + width * length)
    }
}

fn formatted(name: &'static str, format: &str, size: usize) -> Doubted {
    let argument = if format.is_empty() { String::new() } else { format!("date_format::{format}") };
    (Type::library(name, argument, size), None)
}

fn date(element: &Element) -> Result<Doubted, &'static str> {
    let format = element.get("dateformat").unwrap_or("ISO").to_ascii_uppercase();
    let separator = element.get("dateseparator").map(str::to_ascii_lowercase);
    let (name, digits, separators) = if let Some(it) = STANDARDS.iter().find(|it| it.0 == format) {
        (Some(it.1).filter(|_| separator.as_ref().is_none_or(|own| own == it.2)), 8, 2)
    } else {
        let it = DATES.iter().find(|it| it.0 == format).ok_or("PCML has no such date format")?;
        (it.1, it.2, it.3)
    };
    Ok(match (name, separator.as_deref()) {
        (_, Some("none")) => (Type::Char(digits), Some(AS_TEXT)),
        (None, _) | (_, Some("ampersand")) => (Type::Char(digits + separators), Some(AS_TEXT)),
        (Some(name), _) => formatted("Date", name, digits + separators),
    })
}

fn time(element: &Element) -> Result<Doubted, &'static str> {
    let format = element.get("timeformat").unwrap_or("ISO").to_ascii_uppercase();
    let separator = element.get("timeseparator").map(str::to_ascii_lowercase);
    let name = match STANDARDS.iter().find(|it| it.0 == format) {
        Some(it) => Some(it.1).filter(|_| separator.as_ref().is_none_or(|own| own == it.3)),
        None if format == "HMS" => Some("Hms"),
        None => return Err("PCML has no such time format"),
    };
    Ok(match (name, separator.as_deref()) {
        (_, Some("none")) => (Type::Char(if format == "USA" { 7 } else { 6 }), Some(AS_TEXT)),
        (None, _) | (_, Some("ampersand")) => (Type::Char(8), Some(AS_TEXT)),
        (Some(name), _) => formatted("Time", name, 8),
    })
}
