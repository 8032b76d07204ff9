//! Base64. Most words are Base64 too, so a word beside it is judged by its width and its letters.

use alloc::string::String;
use alloc::vec::Vec;

use ::base64::Engine;
use ::base64::engine::general_purpose::STANDARD_PAD_INDIFFERENT;

use super::groups::{has_digit, is_comment, is_hex, tokens};
use super::text::Line;
use super::{DumpError, prose};

pub(super) fn is_alphabet(text: &str) -> bool {
    let unpadded = text.trim_end_matches('=');
    !unpadded.is_empty()
        && unpadded.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+/".contains(&byte))
}

/// A line without its quotes, and without a remark that is set off from it.
fn unquoted(text: &str) -> &str {
    let remark = tokens(text).nth(1).filter(|next| next.gap > 1 || is_comment(next.text));
    let text = remark.and_then(|remark| text.strip_suffix(remark.rest)).unwrap_or(text).trim_end();
    text.strip_prefix("b'").unwrap_or(text).trim_matches(['\'', '"'])
}

fn first_word(text: &str) -> &str {
    unquoted(text.split_whitespace().next().unwrap_or_default())
}

/// Zeros and EBCDIC blanks, which hardly any buffer lacks and no word has.
fn has_padding_bytes(text: &str) -> bool {
    text.contains("AA") || text.contains("QE")
}

/// Whether this is written as a word or a name is, such as `Thanks` or `ERRC0100`.
fn is_word(text: &str) -> bool {
    let later = || text.chars().skip(1);
    let is_one_case = !later().any(char::is_uppercase) || !text.chars().any(char::is_lowercase);
    is_one_case && text.len() < 40 && !has_padding_bytes(text) && !text.contains(['+', '/', '='])
}

pub(super) fn is_unmistakable(text: &str) -> bool {
    let text = first_word(text);
    let is_mixed = text.len() >= 12 && has_digit(text) && !text.starts_with('/') && !is_word(text);
    text.len() >= 8
        && text.len().is_multiple_of(4)
        && is_alphabet(text)
        && (text.ends_with('=') || text.contains("AAA") || is_mixed)
}

/// The longest run of lines in the alphabet, with the lines before and after it.
fn split<'l, 't>(lines: &'l [Line<'t>]) -> (&'l [Line<'t>], &'l [Line<'t>], &'l [Line<'t>]) {
    let len = |line: &Line<'_>| unquoted(line.text).len();
    let is_own = |line: &Line<'_>| is_alphabet(unquoted(line.text));
    let runs = lines.chunk_by(|line, next| {
        is_own(line)
            && is_own(next)
            && len(next) <= len(line)
            && !unquoted(line.text).ends_with('=')
    });
    let weight = |run: &&[Line<'_>]| {
        let is_data = run.iter().any(|line| !is_word(unquoted(line.text)));
        (is_data, run.iter().map(len).sum::<usize>())
    };
    let run = runs.filter(|run| run.iter().all(is_own)).max_by_key(weight).unwrap_or_default();
    let start =
        run.first().map_or(0, |first| lines.partition_point(|line| line.number < first.number));
    let after = lines.get(start.saturating_add(run.len())..).unwrap_or_default();
    (lines.get(..start).unwrap_or_default(), run, after)
}

pub(super) fn is_likely(lines: &[Line<'_>]) -> bool {
    let (before, run, after) = split(lines);
    let texts = || run.iter().map(|line| unquoted(line.text));
    let count = |test: fn(&u8) -> bool| texts().flat_map(str::bytes).filter(test).count();
    let is_hex_line =
        |line: &Line<'_>| line.text.split_whitespace().all(is_hex) && line.text.len() > 7;
    // Hex with a wrong character is still mostly digits, and a lone word is a remark.
    let is_foreign = |text: &str| {
        let is_letters = text.bytes().all(|byte| byte.is_ascii_alphabetic());
        !is_hex(text)
            && !is_word(text)
            && (!is_letters || has_padding_bytes(text) || text.len() >= 32)
    };
    texts().any(is_foreign)
        && (count(u8::is_ascii_digit).saturating_mul(3) < count(|_| true)
            || count(|byte| !byte.is_ascii_hexdigit()).saturating_mul(3) > count(|_| true))
        && !before.iter().chain(after).any(is_hex_line)
}

pub(super) fn parse(lines: &[Line<'_>], is_forced: bool) -> Result<Vec<u8>, DumpError> {
    let (before, run, after) = split(lines);
    let (Some(first), Some((last, full))) = (run.first(), run.split_last()) else {
        return Err(DumpError::new("no line is Base64"));
    };
    let width = unquoted(first.text).len();
    let is_damaged_data = |line: &&Line<'_>| {
        let is_long =
            line.text.len() >= 40 || !full.is_empty() && line.text.len().abs_diff(width) <= 1;
        is_long
            && line.text.is_ascii()
            && line.text.split_whitespace().count() <= 2
            && !is_word(line.text)
    };
    let may_go_on = !unquoted(last.text).ends_with('=');
    let is_full = unquoted(last.text).len() == width;
    let is_more = |line: &&Line<'_>| {
        let word = first_word(line.text);
        let is_own = is_alphabet(word)
            && word.len().is_multiple_of(4)
            && (!is_word(word)
                || is_full && (!full.is_empty() || !word.contains(char::is_lowercase)));
        let is_damaged = word.len() == line.text.len()
            && word.len() > 3
            && !is_word(word.trim_end_matches(['.', '!']));
        may_go_on && (is_own || is_damaged)
    };
    if let Some(line) = before.last().filter(is_damaged_data).or(after.first().filter(is_more)) {
        return Err(DumpError::at(
            line.number,
            "it has characters that are not Base64, or lacks some",
        ));
    }
    let is_short =
        |text: &str| !is_forced && width < 12 && text.split_whitespace().next().is_some_and(is_hex);
    prose::check(before.iter().chain(after), |text| prose::holds_data(text) || is_short(text))?;
    let word = [first, last].into_iter().find(|line| is_word(unquoted(line.text)));
    if let Some(line) = word.filter(|_| !is_forced && !full.is_empty()) {
        let remedy = "remove the line if it is no data, or name the shape `base64`";
        return Err(DumpError::ambiguous(line.number, "Base64 or a word", remedy));
    }
    if let Some(line) = full.iter().find(|line| unquoted(line.text).len() != width) {
        let cause = "it is not as wide as the first line, so characters are missing";
        return Err(DumpError::at(line.number, cause));
    }
    let text: String = run.iter().map(|line| unquoted(line.text)).collect();
    let decoded = STANDARD_PAD_INDIFFERENT
        .decode(&text)
        .ok()
        .filter(|_| text.len().is_multiple_of(4) || !text.ends_with('='));
    let cause = "the Base64 does not end on a whole byte, so characters are missing";
    decoded.ok_or_else(|| DumpError::at(last.number, cause))
}
