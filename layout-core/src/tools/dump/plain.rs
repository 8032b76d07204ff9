//! Hex without offsets. Nothing can prove it whole, so whatever looks irregular is refused.

use alloc::vec::Vec;

use super::DumpError;
use super::error::quoted;
use super::groups::{self, Expected, Groups, is_hex};
use super::text::Line;

/// Drops what SQL, XML and tables put around a value.
fn unwrapped(text: &str) -> &str {
    let in_xml = text
        .split_once("</")
        .and_then(|(before, _)| before.rsplit_once('>'))
        .filter(|_| text.starts_with('<'));
    let text = in_xml.map_or(text, |(_, content)| content);
    let text = ["BX'", "bx'", "X'", "x'"]
        .into_iter()
        .find_map(|prefix| text.strip_prefix(prefix))
        .unwrap_or(text);
    let is_wrapping = |char: char| {
        char.is_whitespace() || "'\"|;,\u{2018}\u{2019}\u{201C}\u{201D}".contains(char)
    };
    let inner = text.trim_matches(is_wrapping);
    if inner.split_whitespace().all(is_hex) { inner } else { text }
}

fn is_underline(text: &str) -> bool {
    text.len() > 1 && text.chars().all(|char| "-=+| ".contains(char))
}

/// Whether a line is meant as data, even if it is damaged.
fn is_data(text: &str) -> bool {
    let tokens = || text.split_whitespace().map(|token| token.trim_end_matches('.'));
    let leading: usize = tokens().take_while(|token| is_hex(token)).map(str::len).sum();
    let has_dots = text
        .split_whitespace()
        .next()
        .is_some_and(|first| first.len() == 8 && first.ends_with(".."));
    let (hex, all) =
        (text.bytes().filter(u8::is_ascii_hexdigit).count(), tokens().map(str::len).sum::<usize>());
    let has_digits = text.contains(|char: char| char.is_ascii_digit());
    let is_mostly_hex = all >= 6
        && has_digits
        && hex.saturating_mul(4) >= all.saturating_mul(3)
        && !text.contains([':', '/', '-']);
    (leading > 0 && (has_dots || tokens().all(is_hex) || leading >= 8)) || is_mostly_hex
}

/// The one run of data lines. Titles may come before it and remarks after it.
fn data_lines<'t>(lines: &[Line<'t>]) -> Result<Vec<Line<'t>>, DumpError> {
    let (mut data, mut interruption) = (Vec::new(), None);
    for (index, line) in lines.iter().enumerate() {
        let (text, next) = (unwrapped(line.text), lines.get(index.saturating_add(1)));
        // SQL heads an unnamed column with its number, such as `00001`.
        let is_short_heading = index == 0 && text.len() < 6 && !text.len().is_multiple_of(2);
        let is_heading = data.is_empty()
            && next.is_some_and(|next| {
                (is_underline(next.text) && text.len() < 8) || is_short_heading
            });
        match (is_data(text) && !is_heading, interruption) {
            (true, None) => data.push(Line { text, ..*line }),
            (true, Some(Line { number, text })) => {
                let cause = format_args!(
                    "{} is not hex, and hex goes on after it; keep one buffer only",
                    quoted(text)
                );
                return Err(DumpError::at(number, cause));
            }
            (false, _) if !data.is_empty() => interruption = interruption.or(Some(*line)),
            (false, _) => {}
        }
    }
    Ok(data)
}

pub(super) fn parse(lines: &[Line<'_>], is_forced: bool) -> Result<Vec<u8>, DumpError> {
    let data = data_lines(lines)?;
    if let (true, Some(first)) = (data.is_empty(), lines.first()) {
        return Err(DumpError::at(
            first.number,
            format_args!("{} is not hex, and no later line is", quoted(first.text)),
        ));
    }
    if let Some(bytes) = wrapped_anywhere(&data) {
        return Ok(bytes);
    }
    let parse_all = |expected| {
        data.iter().map(|line| groups::parse(*line, expected)).collect::<Result<Vec<_>, _>>()
    };
    let mut parsed = parse_all(Expected { bytes: usize::MAX, is_regular: false });
    // The debugger's lines hold sixteen bytes, whatever its text column looks like.
    let is_debugger = |line: &Line<'_>| {
        line.text.split_whitespace().take(4).filter(|token| token.len() == 8).count() == 4
    };
    let has_text = parsed
        .as_ref()
        .map_or(true, |parsed| parsed.iter().any(|groups| groups.has_text || groups.is_last));
    let has_wide_fifth_gap = |line: &Line<'_>| {
        line.text.get(35..).is_none_or(|rest| rest.is_empty() || rest.starts_with("  "))
    };
    if has_text && data.iter().all(|line| is_debugger(line) && has_wide_fifth_gap(line)) {
        parsed = parse_all(Expected { bytes: 16, is_regular: true });
    }
    let parsed = parsed?;
    if !is_forced {
        check_regular(&data, &parsed)?;
    }
    Ok(parsed.into_iter().flat_map(|groups| groups.bytes).collect())
}

/// One long value that a screen of odd width has wrapped, also between the digits of a byte.
fn wrapped_anywhere(data: &[Line<'_>]) -> Option<Vec<u8>> {
    let (last, full @ [first, _, ..]) = data.split_last()? else { return None };
    let width = first.text.len();
    let is_wrapped = !width.is_multiple_of(2)
        && full.iter().all(|line| line.text.len() == width)
        && last.text.len() <= width;
    is_wrapped.then(|| {
        hex::decode(data.iter().flat_map(|line| line.text.bytes()).collect::<Vec<_>>()).ok()
    })?
}

fn check_regular(data: &[Line<'_>], parsed: &[Groups]) -> Result<(), DumpError> {
    let Some((first, opening)) = data.first().zip(parsed.first()) else { return Ok(()) };
    let has_digits = |line: &Line<'_>| line.text.contains(|char: char| char.is_ascii_digit());
    let tokens: Vec<_> =
        first.text.split_whitespace().take_while(|token| is_hex(token)).take(10).collect();
    let doubt = if !data.iter().any(has_digits) && first.text.contains("AAAA") {
        Some("hex or Base64")
    } else if !has_digits(first)
        && parsed.get(1).is_some_and(|second| second.bytes.len() > opening.bytes.len())
    {
        Some("hex or a title")
    } else if matches!((data, tokens.as_slice()), ([_], ["00000000", rest @ ..]) if opening.width == 8 && (matches!(rest.len(), 4 | 8) || opening.has_text && rest.len() != 3))
    {
        Some("hex with or without an offset")
    } else {
        None
    };
    if let Some(readings) = doubt {
        return Err(DumpError::at(
            first.number,
            format_args!("this is ambiguous: it could be {readings}; name the shape"),
        ));
    }
    let inner = parsed.split_last().map_or(&[][..], |(_, inner)| inner);
    if let Some((line, _)) = data.iter().zip(inner).find(|(_, groups)| groups.is_last) {
        return Err(DumpError::at(line.number, "dots end the data here, but more follows"));
    }
    let usual = inner.iter().map(|groups| groups.bytes.len()).take(3).max().unwrap_or(0);
    let mut short = data.iter().zip(inner).filter(|(_, groups)| groups.bytes.len() != usual);
    match (short.next(), short.next()) {
        (Some((line, groups)), None) if inner.len() > 2 => Err(DumpError::at(
            line.number,
            format_args!(
                "it has {} bytes where the other lines have {usual}, so digits are missing or were added",
                groups.bytes.len()
            ),
        )),
        _ => Ok(()),
    }
}
