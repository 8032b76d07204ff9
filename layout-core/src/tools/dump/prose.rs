//! Telling titles and remarks from data. No line is passed over unless it is one of those.

use super::error::quoted;
use super::groups::{has_digit, is_hex, is_pairs};
use super::text::Line;
use super::{DumpError, base64, printed};

/// Whether a line has so much of any shape of data that it is no title and no remark.
pub(super) fn holds_data(text: &str) -> bool {
    holds_hex(text) || printed::is_long_in(text) || base64::is_unmistakable(text)
}

/// Hex at its start, or more of it anywhere than a date, a time and a job number have.
pub(super) fn holds_hex(text: &str) -> bool {
    let leading = || text.split_whitespace().take_while(|token| is_pairs(token));
    let is_date = |token: &str| token.len() <= 8 && token.starts_with(['1', '2']);
    if leading().nth(3).is_some()
        || leading().next().is_some_and(|first| first.len() >= 8 && !is_date(first))
    {
        return true;
    }
    let mut digits = 0_usize;
    text.split(|char: char| !char.is_alphanumeric() && !":/-.".contains(char))
        .filter(|word| !word.is_empty())
        .any(|word| {
            let word = word.trim_end_matches([':', '.']);
            let is_group = is_pairs(word) || word.len() >= 8 && is_hex(word);
            digits = if is_group { digits.saturating_add(word.len()) } else { 0 };
            digits >= 16
        })
}

/// Three dots on a line stand for what was left out.
pub(super) fn is_ellipsis(text: &str) -> bool {
    let inner = text.trim_start_matches(['[', '(', '<']);
    inner.starts_with('\u{2026}') || inner.starts_with("...") && !inner.starts_with("....")
}

/// A heading that numbers the columns, such as `Offset 00 01 02 03`.
pub(super) fn is_ruler(text: &str) -> bool {
    let is_counting = |radix| {
        let numbers = text.split_whitespace().map(|word| usize::from_str_radix(word, radix).ok());
        let mut numbers = numbers.skip_while(Option::is_none).map_while(|number| number);
        let (Some(0), Some(step @ 1..=4)) = (numbers.next(), numbers.next()) else { return false };
        let mut later = numbers.zip(2_usize..).peekable();
        later.peek().is_some() && later.all(|(number, index)| number == index.saturating_mul(step))
    };
    has_digit(text) && (is_counting(16) || is_counting(10))
}

/// Refuses the first of some lines that were not read and are neither titles nor remarks.
pub(super) fn check<'l, 't: 'l>(
    lines: impl IntoIterator<Item = &'l Line<'t>>,
    is_data: impl Fn(&str) -> bool,
) -> Result<(), DumpError> {
    for line in lines {
        if is_ellipsis(line.text) {
            return Err(DumpError::abridged(line.number));
        } else if is_data(line.text) {
            return Err(stray_data(line));
        }
    }
    Ok(())
}

pub(super) fn stray_data(line: &Line<'_>) -> DumpError {
    let cause = format_args!(
        "{} looks like data, but is damaged or no part of the dump beside it; keep one buffer only, or put `//` before a remark",
        quoted(line.text)
    );
    DumpError::at(line.number, cause)
}
