//! A known code is its variant's name in snake case, and an unknown one is its raw value. Raw text
//! that could be taken for a known code is written as `{"other": text}`, so that nothing is lost.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{Debug, Display};
use core::str::FromStr;

use ibmi_layout::{Code, IbmiLayout};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Coded;

#[derive(Serialize, Deserialize)]
#[serde(untagged, deny_unknown_fields, expecting = "a code's name or a raw value")]
enum Written {
    Number(i64),
    Text(String),
    Escaped { other: String },
}

fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    for char in name.chars() {
        if char.is_ascii_uppercase() && !snake.is_empty() {
            snake.push('_');
        }
        snake.push(char.to_ascii_lowercase());
    }
    snake
}

/// Each known code's name, and its raw value as text.
fn codes<T: IbmiLayout>() -> impl Iterator<Item = (String, String)> {
    T::SCHEMA.variants().iter().filter_map(|variant| {
        let raw = match variant.code()? {
            Code::Text(text) => text.into(),
            code => code.to_string(),
        };
        Some((snake_case(variant.name()), raw))
    })
}

fn has_text_codes<T: IbmiLayout>() -> bool {
    T::SCHEMA.variants().iter().any(|variant| matches!(variant.code(), Some(Code::Text(_))))
}

/// Text without what people vary in typing a name: case, blanks, `_` and `-`.
fn folded(text: &str) -> Vec<char> {
    let is_kept = |char: &char| !char.is_whitespace() && !"_-".contains(*char);
    text.chars().filter(is_kept).map(|char| char.to_ascii_lowercase()).collect()
}

/// Whether one letter is wrong, missing, added, or swapped with the next.
fn is_one_slip_apart(a: &[char], b: &[char]) -> bool {
    let same = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    match (a.get(same..).unwrap_or_default(), b.get(same..).unwrap_or_default()) {
        ([a, b, rest @ ..], [c, d, other @ ..]) if (a, b, rest) == (d, c, other) => true,
        (a, b) => a.get(1..) == b.get(1..) || a.get(1..) == Some(b) || Some(a) == b.get(1..),
    }
}

/// The known code that text is most likely meant for.
struct Nearest {
    name: String,
    raw: String,
    is_misspelt: bool,
}

/// IBM's own codes can be one letter apart, so text with its `*` is never taken for misspelt. Nor
/// is one character, where nothing tells a slip from another code.
fn nearest<T: IbmiLayout>(text: &str) -> Option<Nearest> {
    let typed = folded(text);
    if typed.len() < 2 {
        return None;
    }
    let spells = |(name, raw): &(String, String)| {
        let raw = Some(raw).filter(|raw| raw.starts_with('*'));
        typed == folded(name)
            || raw.is_some_and(|raw| {
                typed == folded(raw) || typed == folded(raw.trim_start_matches('*'))
            })
    };
    let misspells = |(name, _): &(String, String)| {
        name.len() >= 4 && typed.first() != Some(&'*') && is_one_slip_apart(&typed, &folded(name))
    };
    let spelt = codes::<T>().find(spells).map(|code| (code, false));
    let ((name, raw), is_misspelt) =
        spelt.or_else(|| Some((codes::<T>().find(misspells)?, true)))?;
    Some(Nearest { name, raw, is_misspelt })
}

pub(crate) fn serialize<T, S>(
    value: &T,
    raw: Option<&T::Repr>,
    serializer: S,
) -> Result<S::Ok, S::Error>
where
    T: Coded<Repr: Serialize + Display> + IbmiLayout + Debug,
    S: Serializer,
{
    let Some(raw) = raw else { return snake_case(&format!("{value:?}")).serialize(serializer) };
    let other = raw.to_string();
    if has_text_codes::<T>() && nearest::<T>(&other).is_some() {
        return Written::Escaped { other }.serialize(serializer);
    }
    raw.serialize(serializer)
}

/// The raw value that text stands for, if any.
fn raw_of<T: IbmiLayout>(text: String) -> Result<Option<String>, String> {
    let is_text = has_text_codes::<T>();
    if let Some((_, raw)) =
        codes::<T>().find(|(name, raw)| *name == text || is_text && *raw == text)
    {
        return Ok(Some(raw));
    }
    // Decoding trims a raw value, so text that ends in a blank was typed.
    let may_be_raw = is_text
        && T::SCHEMA.size().is_some_and(|size| text.chars().count() <= size)
        && !text.ends_with(' ');
    match nearest::<T>(&text) {
        Some(Nearest { raw, is_misspelt: false, .. }) if !may_be_raw => Ok(Some(raw)),
        Some(Nearest { name, .. }) if may_be_raw => Err(format!(
            "{text:?} is no known code: write \"{name}\", or {{\"other\": {text:?}}} for that very text"
        )),
        Some(Nearest { name, .. }) => {
            Err(format!("{text:?} is no known code; the nearest is \"{name}\""))
        }
        None => Ok(is_text.then_some(text)),
    }
}

pub(crate) fn deserialize<'de, T, D>(deserializer: D) -> Result<T, D::Error>
where
    T: Coded<Repr: FromStr> + IbmiLayout,
    D: Deserializer<'de>,
{
    let is_text = has_text_codes::<T>();
    let raw = match Written::deserialize(deserializer)? {
        Written::Text(text) => raw_of::<T>(text).map_err(D::Error::custom)?,
        Written::Escaped { other } => is_text.then_some(other),
        Written::Number(number) => (!is_text).then(|| number.to_string()),
    };
    raw.and_then(|raw| raw.parse().ok()).map(T::from_raw).ok_or_else(|| {
        let names: Vec<_> = codes::<T>().map(|(name, _)| name).collect();
        let raw = if is_text { "text" } else { "number" };
        D::Error::custom(format_args!("expected `{}` or a raw {raw}", names.join("`, `")))
    })
}
