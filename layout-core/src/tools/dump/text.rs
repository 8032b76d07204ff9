//! From a file's bytes to its lines, whatever the editor did to them.

use alloc::string::String;
use alloc::vec::Vec;

/// A line that is not blank, without indentation or comment marker.
#[derive(Clone, Copy)]
pub(super) struct Line<'t> {
    pub(super) number: usize,
    pub(super) text: &'t str,
}

/// `None` if the input is no text, and so must be the bytes themselves.
pub(super) fn decode(input: &[u8]) -> Option<String> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (units, []) = bytes.as_chunks() else { return None };
        char::decode_utf16(units.iter().copied().map(unit)).collect::<Result<String, _>>().ok()
    };
    let is_ascii_in = |half: usize| {
        input.len() >= 8 && input.iter().skip(half).step_by(2).take(32).all(|&byte| byte == 0)
    };
    let (text, is_marked) = match input {
        [0xFF, 0xFE, rest @ ..] => (utf16(rest, u16::from_le_bytes)?, true),
        [0xFE, 0xFF, rest @ ..] => (utf16(rest, u16::from_be_bytes)?, true),
        [0xEF, 0xBB, 0xBF, rest @ ..] => (String::from_utf8(rest.to_vec()).ok()?, true),
        _ if is_ascii_in(1) => (utf16(input, u16::from_le_bytes)?, false),
        _ if is_ascii_in(0) => (utf16(input, u16::from_be_bytes)?, false),
        // A text column or a title may be in any single-byte code page.
        _ => (
            String::from_utf8(input.to_vec())
                .unwrap_or_else(|_| input.iter().copied().map(char::from).collect()),
            false,
        ),
    };
    // Old Windows tools end a file with this.
    let text = without_colours(text.trim_end_matches('\u{1A}'));
    let has_controls =
        text.chars().any(|char| char.is_ascii_control() && !char.is_ascii_whitespace());
    // EBCDIC names have no control characters either, but hardly any ASCII letters or digits.
    let share = |test: fn(&char) -> bool| text.chars().filter(test).count();
    let looks_ascii = share(char::is_ascii_alphanumeric)
        > share(|char| !char.is_ascii() && char.is_alphanumeric());
    let is_blank = text.trim().is_empty() && !text.is_empty();
    (!has_controls && (is_marked || looks_ascii || is_blank))
        .then(|| text.replace("\r\n", "\n").replace(['\r', '\u{85}'], "\n"))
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
    let numbered = text
        .split('\n')
        .zip(1..)
        .map(|(text, number)| Line { number, text: text.trim().trim_start_matches('\u{FEFF}') });
    let mut lines: Vec<_> =
        numbered.filter(|line| !line.text.is_empty() && !line.text.starts_with("```")).collect();
    for marker in ["//", "#", "*"] {
        let is_marked = |line: &Line<'_>| line.text.starts_with(marker);
        let has_digits = |line: &&Line<'_>| {
            line.text.contains(|char: char| char.is_ascii_digit()) || line.text.len() > 8
        };
        // One unmarked line may be a title. With more, the marked ones are comments.
        let mut unmarked = lines.iter().skip(1).filter(has_digits).filter(|line| !is_marked(line));
        let is_on_every_line = unmarked.next().is_none()
            && lines.iter().rfind(has_digits).is_some_and(is_marked)
            && lines.first().is_some_and(|first| {
                is_marked(first) || !super::groups::starts_with_hex(first.text)
            });
        lines.retain_mut(|line| match line.text.strip_prefix(marker) {
            Some(rest) if is_on_every_line => {
                line.text = rest.trim_start();
                !line.text.is_empty()
            }
            // Alone, `*` stands for repeated lines.
            Some(_) => marker == "*",
            None => true,
        });
    }
    lines
}
