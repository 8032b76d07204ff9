//! The groups of hex digits on one line, and telling them from the text column after them.

use alloc::vec::Vec;

use super::DumpError;
use super::error::quoted;
use super::text::Line;
use crate::text::Charset;

pub(super) fn is_hex(token: &str) -> bool {
    !token.is_empty() && token.bytes().all(|byte| byte.is_ascii_hexdigit())
}

pub(super) fn starts_with_hex(text: &str) -> bool {
    text.split_whitespace()
        .next()
        .is_some_and(|first| is_hex(first.trim_end_matches(['.', ':'])) && first.len() > 1)
}

/// What one line holds.
#[derive(Default)]
pub(super) struct Groups {
    pub(super) bytes: Vec<u8>,
    /// The digits in the first group.
    pub(super) width: usize,
    pub(super) has_text: bool,
    /// Whether dots say that the data ends here.
    pub(super) is_last: bool,
}

/// What is known of a line before reading it.
#[derive(Clone, Copy)]
pub(super) struct Expected {
    /// The most bytes that it can have, which keeps a text column from being read as hex.
    pub(super) bytes: usize,
    /// Whether a program wrote it, so that all groups but the last are equally wide.
    pub(super) is_regular: bool,
}

pub(super) fn parse(line: Line<'_>, expected: Expected) -> Result<Groups, DumpError> {
    let fail =
        |token, cause| Err(DumpError::at(line.number, format_args!("{} {cause}", quoted(token))));
    let mut groups = Groups::default();
    let (mut rest, mut usual_gap, mut was_short) = (line.text.trim_start(), None, false);
    let mut gap = 0;
    while let Some(token) = rest.split_whitespace().next() {
        let len = groups.bytes.len();
        let digits = token.trim_end_matches('.');
        let is_group = digits.is_empty() || is_hex(digits);
        let is_usual = gap == 0
            || gap
                <= *usual_gap.get_or_insert(
                    if gap <= 2 || is_group && token.len() == groups.width { gap } else { 1 },
                );
        let is_midway = len.is_multiple_of(8) && gap <= 4 && token.len() <= groups.width;
        let may_be_data = is_usual || (is_group && (is_midway || !expected.is_regular));
        if len > 0
            && (len >= expected.bytes
                || groups.is_last
                || !may_be_data
                || is_text_column(rest, &groups.bytes, gap))
        {
            check_byte_order(line, rest, &groups)?;
            groups.has_text = true;
            break;
        }
        if !is_group {
            return fail(token, "is not hex");
        } else if !digits.len().is_multiple_of(2) {
            return fail(token, "has an odd number of hex digits");
        } else if expected.is_regular && len > 0 && (was_short || token.len() > groups.width) {
            return fail(token, "follows a group of another width, so digits are missing");
        }
        groups.width = if len == 0 { token.len() } else { groups.width };
        was_short = token.len() < groups.width;
        groups.is_last = digits.len() < token.len();
        groups.bytes.extend(hex::decode(digits).unwrap_or_default());
        let after = rest.get(token.len()..).unwrap_or_default();
        rest = after.trim_start();
        gap = after
            .chars()
            .take_while(|char| char.is_whitespace())
            .map(|char| if char == '\t' { 4 } else { 1 })
            .sum();
    }
    Ok(groups)
}

/// A text column starts with a mark, or else is known by showing the bytes before it.
fn is_text_column(rest: &str, bytes: &[u8], gap: usize) -> bool {
    let is_marked = rest.starts_with(['|', '*', '-', '>', '\'', '"', '#', ';', '/']);
    // One group after one blank is too often the same by chance, as in `F1 F2 12`.
    is_marked
        || (gap > 1 || rest.contains('.'))
            && rest.chars().count() <= bytes.len()
            && shows(rest, bytes)
}

/// Whether the letters and digits of `text` are those of `bytes`, in ASCII or in EBCDIC.
fn shows(text: &str, bytes: &[u8]) -> bool {
    let key = |char: char| char.is_ascii_alphanumeric().then(|| char.to_ascii_uppercase());
    let shown = || text.chars().filter_map(key);
    let ebcdic = Charset::default().decode(bytes).unwrap_or_default();
    shown().eq(bytes.iter().copied().map(char::from).filter_map(key))
        || shown().eq(ebcdic.chars().filter_map(key))
}

/// `xxd -e` looks like any dump with groups of four bytes, but for its text column.
fn check_byte_order(line: Line<'_>, text: &str, groups: &Groups) -> Result<(), DumpError> {
    let words = groups.bytes.chunks((groups.width / 2).max(1));
    let swapped: Vec<_> = words.flat_map(|word| word.iter().rev().copied()).collect();
    if !shows(text, &groups.bytes) && shows(text, &swapped) {
        return Err(swapped_bytes(line.number));
    }
    Ok(())
}

pub(super) fn swapped_bytes(line: usize) -> DumpError {
    DumpError::at(
        line,
        "the byte pairs or words are swapped, as plain `hexdump`, `od -x` and `xxd -e` print them; use `hexdump -C`, `od -tx1` or `xxd`",
    )
}
