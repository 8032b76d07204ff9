//! Lists of numbers: `0x00, 0x14`, `[0, 20, -44]`, `[00, 14, d4]` and Node's `<Buffer 00 14>`.

use alloc::vec::Vec;

use super::error::quoted;
use super::groups::{is_comment, is_hex};
use super::printed::{Doubt, Printed};
use super::text::Line;
use super::{DumpError, prose};

const NODE: &str = "<Buffer";
/// More than any name or log prefix has. Trying all would take quadratic time.
const MOST_BRACKETS: usize = 32;

fn marked_digits(item: &str) -> Option<&str> {
    item.strip_prefix("0x").or_else(|| item.strip_prefix("0X"))
}

fn is_number(item: &str) -> bool {
    let digits = item.strip_prefix('-').unwrap_or(item);
    let is_decimal =
        (1..=3).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_decimal || item.len() <= 2 && is_hex(item) || marked_digits(item).is_some_and(is_hex)
}

/// The numbers at the start of a text. What is left afterwards is no number.
#[derive(Clone)]
struct Items<'t>(&'t str);

impl<'t> Iterator for Items<'t> {
    type Item = &'t str;

    fn next(&mut self) -> Option<&'t str> {
        loop {
            self.0 = self.0.trim_start_matches(|char: char| char.is_whitespace() || char == ',');
            let comment = self.0.strip_prefix("/*").and_then(|comment| comment.split_once("*/"));
            match comment.map(|(_, rest)| rest).or(self.0.strip_prefix("(byte)")) {
                Some(rest) => self.0 = rest,
                None => break,
            }
        }
        let end = self.0.find(|char: char| char.is_whitespace() || ",;]})>/".contains(char));
        let (item, rest) = self.0.split_at_checked(end.unwrap_or(self.0.len()))?;
        let item = item.strip_suffix("u8").map_or(item, |item| item.trim_end_matches('_'));
        is_number(item).then(|| {
            self.0 = rest;
            item
        })
    }
}

/// One line of a list.
struct Part<'t> {
    number: usize,
    /// From its first item on.
    text: &'t str,
    count: usize,
    /// What follows its items, unless that is a comment.
    rest: &'t str,
    ends_with_comma: bool,
}

impl<'t> Part<'t> {
    fn new(number: usize, text: &'t str) -> Self {
        let mut items = Items(text);
        let count = items.by_ref().count();
        let ends_with_comma =
            text.strip_suffix(items.0).is_some_and(|own| own.trim_end().ends_with(','));
        let is_comment = ["//", "#", "/*"].iter().any(|mark| items.0.starts_with(mark));
        Self { number, text, count, rest: if is_comment { "" } else { items.0 }, ends_with_comma }
    }

    fn damaged(&self) -> DumpError {
        let item = self.rest.split([' ', ',']).next().unwrap_or_default();
        if prose::is_ellipsis(item) {
            return DumpError::abridged(self.number);
        }
        not_a_byte(self.number, item)
    }
}

fn not_a_byte(line: usize, item: &str) -> DumpError {
    let cause =
        "is not a byte like the others: a number up to 255, or `0x` and pairs of hex digits";
    DumpError::at(line, format_args!("{} {cause}", quoted(item)))
}

/// The list that starts on the first line, if one does.
pub(super) fn starting<'t>(lines: &[Line<'t>], doubt: Doubt) -> Option<Printed<'t>> {
    let bracketed = bracketed(lines, doubt);
    match (bracketed, bare(lines, doubt)) {
        (Some(bracketed), Some(bare)) if bare.len > bracketed.len => Some(bare),
        (bracketed, bare) => bracketed.or(bare),
    }
}

/// The part after the bracket that has most numbers behind it, and whether that is Node's.
fn opening<'t>(line: &Line<'t>) -> Option<(Part<'t>, bool)> {
    if let Some((_, rest)) = line.text.split_once(NODE) {
        return Some((Part::new(line.number, rest), true));
    }
    let parts = line.text.match_indices(['[', '{']).take(MOST_BRACKETS).filter_map(|(at, _)| {
        let (before, rest) = line.text.split_at_checked(at)?;
        let part = Part::new(line.number, rest.get(1..)?);
        let is_index = part.count == 1 && before.ends_with(char::is_alphanumeric);
        let is_list = part.rest.is_empty()
            || part.count > 1
            || part.rest.starts_with([']', '}']) && part.count == 1;
        (is_list && !is_index).then_some(part)
    });
    parts.max_by_key(|part| (part.rest.is_empty(), part.count)).map(|part| (part, false))
}

fn bracketed<'t>(lines: &[Line<'t>], doubt: Doubt) -> Option<Printed<'t>> {
    let (first, later) = lines.split_first()?;
    let (part, is_node) = opening(first)?;
    let mut parts = Vec::from([part]);
    for line in later {
        let has_no_items =
            matches!(parts.as_slice(), [Part { count: 0, .. }, Part { count: 0, .. }]);
        if has_no_items || parts.last().is_some_and(|part| !part.rest.is_empty()) {
            break;
        }
        parts.push(Part::new(line.number, line.text));
    }
    let last = parts.last()?;
    let rest = last.rest.strip_prefix(if is_node { &['>'][..] } else { &[']', '}'] });
    let fault = match rest {
        Some(_) => None,
        None if last.rest.is_empty() => (doubt == Doubt::Refuse).then(|| {
            let cause = "the list is not closed, so bytes may be missing; if none are, name the shape `list`";
            DumpError::at(last.number, cause)
        }),
        None => Some(last.damaged()),
    };
    finish(&parts, fault, rest.unwrap_or_default(), if is_node { Doubt::AsHex } else { doubt })
}

/// Without brackets, only commas and `0x` tell a list from a sentence with numbers.
fn bare<'t>(lines: &[Line<'t>], doubt: Doubt) -> Option<Printed<'t>> {
    let (first, later) = lines.split_first()?;
    let after_label = |line: &Line<'t>| {
        let (_, value) = line.text.split("//").next()?.rsplit_once([':', '='])?;
        Some(Part::new(line.number, value)).filter(|part| part.count > 0)
    };
    let own = Part::new(first.number, first.text);
    let is_labelled = own.count == 0;
    let part = if is_labelled { after_label(first)? } else { own };
    let is_hex_list = Items(part.text).next().and_then(marked_digits).is_some();
    let has_commas =
        |part: &Part<'_>| part.text.strip_suffix(part.rest).is_some_and(|own| own.contains(','));
    let is_whole = part.rest.is_empty() || part.rest.starts_with(';');
    if !(is_hex_list || has_commas(&part)) || !is_whole && part.count < 2 {
        return None;
    }
    let is_title = is_labelled && part.count == 1 && !part.ends_with_comma;
    let mut parts = Vec::from([part]);
    let mut fault = None;
    for line in later.iter().take_while(|_| !is_title) {
        let (next, last) = (Part::new(line.number, line.text), parts.last()?);
        let is_remark = next.count < 2 && !next.rest.is_empty() && !is_comment(next.rest);
        let has_ended =
            !last.ends_with_comma && parts.first().is_some_and(|first| first.ends_with_comma);
        let is_like =
            marked_digits(line.text).is_some() == is_hex_list || line.text.starts_with('(');
        if is_labelled && next.count == 0 && after_label(line).is_some() {
            fault = Some(prose::stray_data(line));
        }
        let is_more =
            next.count > 0 || marked_digits(line.text).is_some() || line.text.contains(", 0x");
        if !last.rest.is_empty() || !is_more || is_remark && (has_ended || !is_like) {
            break;
        }
        let is_wider = !last.ends_with_comma && (next.count > last.count || next.ends_with_comma);
        if (has_ended || is_wider) && doubt == Doubt::Refuse {
            let number = if has_ended { line.number } else { last.number };
            let remedy = "remove the line if it is no data, or name the shape `list`";
            fault = Some(DumpError::ambiguous(number, "part of the list or a remark", remedy));
        }
        parts.push(next);
    }
    let last = parts.last()?;
    let is_ended = last.rest.is_empty()
        || (is_comment(last.rest) || last.rest.starts_with(')')) && last.count > 0;
    let fault = fault.or_else(|| (!is_ended).then(|| last.damaged()));
    finish(&parts, fault.or_else(|| check_no_offsets(&parts, doubt)), last.rest, doubt)
}

/// In `0x0000 0xC1 0xC2`, the first number is more likely an offset than two bytes.
fn check_no_offsets(parts: &[Part<'_>], doubt: Doubt) -> Option<DumpError> {
    let first = parts.first()?;
    let mut digits = Items(first.text).filter_map(marked_digits);
    let (number, next) = (digits.next()?, digits.next()?);
    let is_offset = number.len() > next.len().max(2) && number.bytes().all(|digit| digit == b'0');
    let remedy = "remove the offsets, or name the shape `list`";
    (is_offset && doubt == Doubt::Refuse)
        .then(|| DumpError::ambiguous(first.number, "a list with or without offsets", remedy))
}

fn finish<'t>(
    parts: &[Part<'t>],
    fault: Option<DumpError>,
    rest: &'t str,
    doubt: Doubt,
) -> Option<Printed<'t>> {
    let items = parts.iter().flat_map(|part| Items(part.text));
    let len =
        items.map(|item| marked_digits(item).map_or(1, |digits| digits.len().div_ceil(2))).sum();
    let bytes = || fault.map_or_else(|| bytes(parts, doubt), Err);
    (len > 0).then(|| Printed { bytes: bytes(), len, lines: parts.len(), rest })
}

fn bytes(parts: &[Part<'_>], doubt: Doubt) -> Result<Vec<u8>, DumpError> {
    let items = || parts.iter().flat_map(|part| Items(part.text).map(|item| (part.number, item)));
    let has_marks = items().any(|(_, item)| marked_digits(item).is_some());
    let is_no_decimal = |item: &str| {
        item.len() == 2 && item.starts_with('0')
            || item.bytes().any(|byte| byte.is_ascii_alphabetic())
    };
    let may_be_hex = items().all(|(_, item)| item.len() <= 2 && is_hex(item));
    let is_bare_hex =
        may_be_hex && (doubt == Doubt::AsHex || items().any(|(_, item)| is_no_decimal(item)));
    if let Some(first) = parts.first()
        && doubt == Doubt::Refuse
        && may_be_hex
        && !is_bare_hex
        && items().all(|(_, item)| item.len() == 2)
    {
        let remedy = "name the shape `list` for decimal, or `hex`";
        return Err(DumpError::ambiguous(first.number, "decimal or hex", remedy));
    }
    let mut bytes = Vec::new();
    for (line, item) in items() {
        let byte = match marked_digits(item) {
            Some(digits) if digits.len() > 2 => {
                bytes.extend(hex::decode(digits).map_err(|_| not_a_byte(line, item))?);
                continue;
            }
            Some(digits) => u8::from_str_radix(digits, 16).ok(),
            None if has_marks => None,
            None if is_bare_hex => u8::from_str_radix(item, 16).ok(),
            None => item.parse().ok().or_else(|| item.parse().ok().map(i8::cast_unsigned)),
        };
        bytes.push(byte.ok_or_else(|| not_a_byte(line, item))?);
    }
    Ok(bytes)
}
