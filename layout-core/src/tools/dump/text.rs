//! From a file's bytes to its lines, whatever the editor did to them.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::groups::{is_hex, is_pairs};
use super::prose::holds_data;
use super::{base64, printed};

/// A line that is not blank, without indentation, comment marker or Markdown fence.
#[derive(Clone, Copy)]
pub(super) struct Line<'t> {
    pub(super) number: usize,
    pub(super) text: &'t str,
}

/// `None` if the input is no text, and so must be the bytes themselves.
pub(super) fn decode(input: &[u8]) -> Option<Cow<'_, str>> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (units, []) = bytes.as_chunks() else { return None };
        let chars = char::decode_utf16(units.iter().copied().map(unit));
        chars.map(|char| char.ok().filter(|&char| !is_binary(char))).collect::<Option<String>>()
    };
    let is_ascii_in = |half: usize| {
        input.len() >= 8 && input.iter().skip(half).step_by(2).take(32).all(|&byte| byte == 0)
    };
    let (mut text, is_certain): (Cow<'_, str>, _) = match input {
        [0xFF, 0xFE, rest @ ..] => (utf16(rest, u16::from_le_bytes)?.into(), true),
        [0xFE, 0xFF, rest @ ..] => (utf16(rest, u16::from_be_bytes)?.into(), true),
        [0xEF, 0xBB, 0xBF, rest @ ..] => (String::from_utf8_lossy(rest), true),
        _ if is_ascii_in(1) => (utf16(input, u16::from_le_bytes)?.into(), false),
        _ if is_ascii_in(0) => (utf16(input, u16::from_be_bytes)?.into(), false),
        _ if input.iter().any(|&byte| is_binary(byte.into())) => return None,
        _ => match core::str::from_utf8(input) {
            Ok(text) => (text.into(), text.contains('\n')),
            // A text column or a title may be in any single-byte code page.
            Err(_) => (input.iter().copied().map(char::from).collect(), false),
        },
    };
    if text.contains([END_OF_FILE, ESCAPE]) {
        text = without_colours(text.trim_end_matches(END_OF_FILE)).into();
    }
    let has_controls =
        text.chars().any(|char| char.is_ascii_control() && !char.is_ascii_whitespace());
    // EBCDIC names have no control characters either, but hardly any ASCII letters or digits.
    let share = |test: fn(&char) -> bool| text.chars().filter(test).count();
    let looks_ascii = || {
        share(char::is_ascii_alphanumeric)
            > share(|char| !char.is_ascii() && char.is_alphanumeric())
    };
    let is_blank = text.trim().is_empty() && !text.is_empty();
    (!has_controls && (is_certain || is_blank || looks_ascii())).then_some(text)
}

/// Old Windows tools end a file with this.
const END_OF_FILE: char = '\u{1A}';
const ESCAPE: char = '\u{1B}';

fn is_binary(char: char) -> bool {
    char.is_ascii_control() && !char.is_ascii_whitespace() && char != END_OF_FILE && char != ESCAPE
}

/// A dump that was saved from a terminal may have its colour codes in it.
fn without_colours(text: &str) -> String {
    let mut parts = text.split("\u{1B}[");
    let mut plain = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let after_numbers =
            part.trim_start_matches(|char: char| char.is_ascii_digit() || char == ';');
        plain.push_str(after_numbers.strip_prefix('m').unwrap_or("\u{1B}"));
    }
    plain
}

pub(super) fn lines(text: &str) -> Vec<Line<'_>> {
    let is_blank = |char: char| char.is_whitespace() || char == '\u{FEFF}' || char == '\u{200B}';
    let texts =
        text.split('\n').flat_map(|line| line.trim_end_matches('\r').split(['\r', '\u{85}']));
    let numbered = texts
        .zip(1..)
        .map(|(text, number)| Line { number, text: unfenced(text.trim_matches(is_blank)) });
    let mut lines: Vec<_> = numbered.filter(|line| !line.text.is_empty()).collect();
    // Alone, `*` stands for repeated lines, and the debugger's prompt is `>`.
    for (marker, is_comment) in
        [(">", false), ("//", true), ("#", true), ("--", false), ("*", false)]
    {
        let is_on_every_line = is_on_every_line(marker, &lines);
        lines.retain_mut(|line| match after_marker(line.text, marker) {
            Some(rest) if is_on_every_line => {
                line.text = unfenced(rest.trim_start());
                !line.text.is_empty()
            }
            Some(_) => !is_comment,
            None => true,
        });
    }
    lines
}

/// Base64 starts with `//` where the bytes are X'FF', as in the key of ERRC0200.
fn after_marker<'t>(text: &'t str, marker: &str) -> Option<&'t str> {
    let rest = text.strip_prefix(marker)?;
    let is_whole = text.len().is_multiple_of(4) || rest.starts_with('/') && !rest.ends_with('/');
    (!is_whole || !base64::is_alphabet(text) || is_hex(rest)).then_some(rest)
}

/// Whether the marked lines are the dump. If any other line could be data, they are comments on it.
fn is_on_every_line(marker: &str, lines: &[Line<'_>]) -> bool {
    let is_marked = |line: &&Line<'_>| after_marker(line.text, marker).is_some();
    if !lines.iter().any(|line| is_marked(&line)) {
        return false;
    }
    let may_be_data = |text: &str| {
        text.split_whitespace().next().is_some_and(is_pairs)
            || holds_data(text)
            || printed::is_in(text)
            || text.ends_with('=')
    };
    let mut unmarked = lines.iter().filter(|line| !is_marked(line));
    let marked_holds_data = || {
        let mut texts = lines.iter().filter_map(|line| line.text.strip_prefix(marker));
        texts.any(|text| holds_data(text.trim()) || text.split_whitespace().all(is_hex))
    };
    !unmarked.clone().any(|line| may_be_data(line.text))
        && (unmarked.all(|line| lines.first().is_some_and(|first| first.number == line.number))
            || marked_holds_data())
}

/// Data may share its line with a fence. The name of a language after one is no data.
fn unfenced(text: &str) -> &str {
    let is_language = |name: &str| {
        name.len() <= 12
            && name.starts_with(|char: char| char.is_ascii_alphabetic())
            && name.chars().all(|char| char.is_ascii_alphanumeric() || "#+-".contains(char))
            && !name.chars().skip(1).any(|char| char.is_ascii_uppercase())
            && !name.split('-').all(is_pairs)
    };
    match text.strip_prefix("```") {
        Some(rest) if is_language(rest.trim_start_matches(['`', ' '])) => "",
        _ => text.trim_matches('`').trim(),
    }
}
