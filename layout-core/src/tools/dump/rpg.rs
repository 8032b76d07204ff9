//! A variable in RPG's formatted dump: `'C1C2'X`, then lines that start with their position.

use alloc::vec::Vec;

use super::error::quoted;
use super::groups::{is_hex, is_pairs};
use super::text::Line;
use super::{DumpError, printed, prose, rows};

/// What stands before a line's closing `'...'X`, and what is between the quotes.
fn literal(text: &str) -> Option<(&str, &str)> {
    let (before, digits) = text.strip_suffix(['X', 'x'])?.strip_suffix('\'')?.rsplit_once('\'')?;
    Some((before.trim(), digits))
}

/// A title may quote a few bytes in this way too, so no other line may be data of any shape.
pub(super) fn is_likely(lines: &[Line<'_>]) -> bool {
    let is_hex_value = |line: &Line<'_>| {
        literal(line.text).is_some_and(|(before, digits)| {
            let is_named = before.ends_with("HEX") || declared_len(before).is_some();
            is_hex(digits) && (digits.len() >= 8 || is_named || before.is_empty())
        })
    };
    if !lines.iter().any(is_hex_value) {
        return false;
    }
    let others: Vec<_> = lines.iter().copied().filter(|line| !is_variable(line.text)).collect();
    let is_data = |text: &str| prose::holds_data(text) || text.split_whitespace().all(is_pairs);
    !(others.iter().any(|line| is_data(line.text))
        || rows::are_likely(&others)
        || printed::has_long(&others))
}

/// Whether a line shows a variable, whose text may look like anything.
fn is_variable(text: &str) -> bool {
    let is_text = text.split_once('\'').is_some_and(|(before, _)| {
        before.ends_with(' ') && (text.ends_with('\'') || before.trim().parse::<usize>().is_ok())
    });
    is_text || literal(text).is_some()
}

/// The `51` of `CHAR(51)`.
fn declared_len(text: &str) -> Option<usize> {
    let mut words = text.split('\'').next()?.split_whitespace();
    words.find_map(|word| word.strip_prefix("CHAR(")?.strip_suffix(')')?.parse().ok())
}

pub(super) fn parse(lines: &[Line<'_>]) -> Result<Vec<u8>, DumpError> {
    let (mut bytes, mut declared, mut last) = (Vec::new(), None, None);
    for line in lines {
        let fail = |cause: core::fmt::Arguments<'_>| Err(DumpError::at(line.number, cause));
        if last.is_none() {
            declared = declared_len(line.text).or(declared);
        }
        let Some((before, digits)) = literal(line.text) else {
            let is_cut = |text: &str| {
                text.split_once('\'')
                    .is_some_and(|(before, _)| before.trim().parse::<usize>().is_ok())
            };
            prose::check([line], |text| {
                last.is_some() && is_cut(text) || prose::holds_data(text) && !is_variable(text)
            })?;
            continue;
        };
        let due = bytes.len().saturating_add(1);
        match before.parse::<usize>() {
            Ok(position) if position != due => {
                return fail(format_args!(
                    "the position is {position} where {due} is due: a line is missing or repeated"
                ));
            }
            Err(_) if last.is_some() => {
                return fail(format_args!("a second variable starts here; keep one buffer only"));
            }
            _ => {}
        }
        let Ok(decoded) = hex::decode(digits) else {
            return fail(format_args!("{} is not pairs of hex digits", quoted(digits)));
        };
        bytes.extend(decoded);
        last = Some(line.number);
    }
    match declared.zip(last) {
        Some((len, line)) if len > bytes.len() => Err(DumpError::at(
            line,
            format_args!("the hex ends after {} of {len} bytes, so a line is missing", bytes.len()),
        )),
        _ => Ok(bytes),
    }
}
