//! `0x` lists and Base64.

use alloc::string::String;
use alloc::vec::Vec;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_PAD_INDIFFERENT;

use super::DumpError;
use super::error::quoted;
use super::groups::is_hex;
use super::text::Line;

/// The items on a line, without a declaration before them or a comment after them.
fn items(text: &str) -> impl Iterator<Item = &str> {
    let text = text.split("//").next().and_then(|text| text.split("/*").next()).unwrap_or(text);
    let text =
        text.rsplit('=').next().and_then(|text| text.rsplit(['{', '[']).next()).unwrap_or(text);
    text.split(|char: char| char.is_whitespace() || ",;]}".contains(char))
        .filter(|item| !item.is_empty())
}

fn digits_of(item: &str) -> Option<&str> {
    let item = item.strip_prefix("(byte)").unwrap_or(item);
    item.strip_prefix("0x")
        .or_else(|| item.strip_prefix("0X"))
        .map(|digits| digits.trim_end_matches("u8"))
}

fn is_list_line(line: &Line<'_>) -> bool {
    let (all, marked) = (items(line.text).count(), items(line.text).filter_map(digits_of).count());
    marked > 0
        && (marked.saturating_mul(2) > all || items(line.text).next().and_then(digits_of).is_some())
}

pub(super) fn is_likely_list(lines: &[Line<'_>]) -> bool {
    lines.iter().any(is_list_line)
}

pub(super) fn parse_list(lines: &[Line<'_>]) -> Result<Vec<u8>, DumpError> {
    let range = lines.iter().position(is_list_line).zip(lines.iter().rposition(is_list_line));
    let list = range.and_then(|(first, last)| lines.get(first..=last));
    let mut bytes = Vec::new();
    for line in list.ok_or_else(|| DumpError::new("no line has a list such as `0x00, 0x14`"))? {
        for item in items(line.text) {
            let decoded = match digits_of(item).filter(|digits| is_hex(digits)) {
                Some(digit) if digit.len() == 1 => hex::decode(["0", digit].concat()).ok(),
                digits => digits.and_then(|digits| hex::decode(digits).ok()),
            };
            let damaged = || {
                DumpError::at(
                    line.number,
                    format_args!("{} is not `0x` and pairs of hex digits", quoted(item)),
                )
            };
            bytes.extend(decoded.ok_or_else(damaged)?);
        }
    }
    Ok(bytes)
}

fn base64_of<'t>(line: &Line<'t>) -> Option<&'t str> {
    let text = line.text.trim_matches(['\'', '"']);
    let unpadded = text.trim_end_matches('=');
    (!unpadded.is_empty()
        && unpadded.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+/".contains(&byte)))
    .then_some(text)
}

/// The last run of lines in the alphabet. A first line that is not the widest is a title.
fn base64_lines<'l, 't>(lines: &'l [Line<'t>]) -> &'l [Line<'t>] {
    let mut runs = lines.rsplit(|line| base64_of(line).is_none());
    let run = runs.find(|run| !run.is_empty()).unwrap_or_default();
    match run {
        [title, rest @ ..] if is_title(title, rest) => rest,
        _ => run,
    }
}

fn is_title(first: &Line<'_>, rest: &[Line<'_>]) -> bool {
    // No tool wraps Base64 at fewer columns.
    const NARROWEST: usize = 40;
    rest.first().is_some_and(|second| first.text.len() < second.text.len().max(NARROWEST))
}

pub(super) fn is_likely_base64(lines: &[Line<'_>]) -> bool {
    let run = base64_lines(lines);
    let text: String = run.iter().filter_map(base64_of).collect();
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    // Hex with a wrong character is still mostly digits, and a lone word is a remark.
    let is_word = text.bytes().all(|byte| byte.is_ascii_alphabetic())
        && !text.contains("AA")
        && !text.contains("QE");
    let is_all_there_is = lines
        .iter()
        .filter(|line| line.text.split_whitespace().all(is_hex) && line.text.len() > 7)
        .all(|line| run.iter().any(|own| own.number == line.number));
    !text.is_empty()
        && !is_hex(&text)
        && digits.saturating_mul(3) < text.len()
        && !is_word
        && is_all_there_is
}

pub(super) fn parse_base64(lines: &[Line<'_>]) -> Result<Vec<u8>, DumpError> {
    let run = base64_lines(lines);
    let (Some(first), Some((last, full))) = (run.first(), run.split_last()) else {
        return Err(DumpError::new("no line is Base64"));
    };
    let before = lines.iter().rfind(|line| line.number < first.number);
    let is_damaged_data =
        |line: &&Line<'_>| line.text.len() >= 40 && line.text.split_whitespace().count() <= 2;
    let after = lines
        .iter()
        .find(|line| line.number > last.number)
        .filter(|line| !line.text.contains(' ') && line.text.len() > 3);
    if let Some(line) = before.filter(is_damaged_data).or(after) {
        return Err(DumpError::at(line.number, "it has characters that are not Base64"));
    }
    if let Some(line) = full.iter().find(|line| line.text.len() != first.text.len()) {
        return Err(DumpError::at(
            line.number,
            "it is not as wide as the first line, so characters are missing",
        ));
    }
    let text: String = run.iter().filter_map(base64_of).collect();
    let decoded = STANDARD_PAD_INDIFFERENT
        .decode(&text)
        .ok()
        .filter(|_| text.len().is_multiple_of(4) || !text.ends_with('='));
    decoded.ok_or_else(|| {
        DumpError::at(
            last.number,
            "the Base64 does not end on a whole byte, so characters are missing",
        )
    })
}
