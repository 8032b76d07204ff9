//! Bytes as programs print them: lists of numbers, Python's literals and .NET's pairs with dashes.

use alloc::string::String;
use alloc::vec::Vec;

use super::error::quoted;
use super::groups::{has_digit, is_hex, is_pairs};
use super::text::Line;
use super::{DumpError, base64, list, prose};

/// Fewer bytes than this turn up in titles: `rc=0x00`, `[1]`, `12-22-26`.
const LONG: usize = 4;

/// A value that starts on the first of some lines.
pub(super) struct Printed<'t> {
    pub(super) bytes: Result<Vec<u8>, DumpError>,
    /// How many bytes it has, even if it is damaged.
    pub(super) len: usize,
    /// How many lines it takes, and what follows it on the last.
    pub(super) lines: usize,
    pub(super) rest: &'t str,
}

/// How to read what could be hex, or else decimal numbers or characters.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Doubt {
    Refuse,
    AsPrinted,
    AsHex,
}

fn starting<'t>(lines: &[Line<'t>], doubt: Doubt) -> Option<Printed<'t>> {
    // Anything can stand in the text column of a hex dump.
    let mut words = lines.first()?.text.split_whitespace();
    let first = words.next()?;
    let starts_as_hex = is_pairs(first) && (first.len() >= 8 || words.next().is_none_or(is_pairs));
    if starts_as_hex || base64::is_unmistakable(first) {
        return None;
    }
    let readers = [python, list::starting, dashed];
    let found = readers.into_iter().filter_map(|reader| reader(lines, doubt));
    found.reduce(|best, other| if other.len > best.len { other } else { best })
}

pub(super) fn is_in(text: &str) -> bool {
    starting(&[Line { number: 0, text }], Doubt::AsPrinted).is_some()
}

pub(super) fn is_long_in(text: &str) -> bool {
    has_long(&[Line { number: 0, text }])
}

pub(super) fn has_long(lines: &[Line<'_>]) -> bool {
    longest(lines, Doubt::AsPrinted).is_some_and(|(_, found, _)| found.len >= LONG)
}

/// The longest value, with the lines before and after it.
fn longest<'l, 't>(
    lines: &'l [Line<'t>],
    doubt: Doubt,
) -> Option<(&'l [Line<'t>], Printed<'t>, &'l [Line<'t>])> {
    let (mut index, mut best) = (0, None::<(usize, Printed<'t>)>);
    while let Some(rest @ [_, ..]) = lines.get(index..) {
        let found = starting(rest, doubt);
        let next = index.saturating_add(found.as_ref().map_or(1, |found| found.lines.max(1)));
        if let Some(found) = found
            && best.as_ref().is_none_or(|(_, best)| found.len > best.len)
        {
            best = Some((index, found));
        }
        index = next;
    }
    let (index, found) = best?;
    let after = lines.get(index.saturating_add(found.lines)..).unwrap_or_default();
    Some((lines.get(..index)?, found, after))
}

pub(super) fn is_likely(lines: &[Line<'_>]) -> bool {
    longest(lines, Doubt::AsPrinted).is_some_and(|(before, found, after)| {
        // A short value must have its line to itself, but for a name.
        let is_alone = |line: &Line<'_>| {
            line.text.split_whitespace().nth(found.len.saturating_add(2)).is_none()
                && !found.rest.contains(char::is_alphanumeric)
                && !line.text.contains("  ")
                && !prose::holds_hex(line.text)
        };
        found.len >= LONG
            || (found.lines > 1 || lines.get(before.len()).is_some_and(is_alone))
                && !before.iter().chain(after).any(|line| prose::holds_data(line.text))
    })
}

pub(super) fn parse(lines: &[Line<'_>], is_forced: bool) -> Result<Vec<u8>, DumpError> {
    read(lines, if is_forced { Doubt::AsPrinted } else { Doubt::Refuse })
}

/// `None` unless the lines are a printed value and have no other hex.
pub(super) fn parse_as_hex(lines: &[Line<'_>]) -> Option<Result<Vec<u8>, DumpError>> {
    let has_bare_hex = lines.iter().any(|line| line.text.split_whitespace().all(is_hex));
    (!has_bare_hex).then(|| read(lines, Doubt::AsHex))
}

fn read(lines: &[Line<'_>], doubt: Doubt) -> Result<Vec<u8>, DumpError> {
    let none = || DumpError::new("no line has a list such as `0x00, 0x14` or `[0, 20]`");
    let (before, found, after) = longest(lines, doubt).ok_or_else(none)?;
    let bytes = found.bytes?;
    let last = lines.get(before.len().saturating_add(found.lines).saturating_sub(1));
    let rest = last.map(|last| Line { text: found.rest.trim(), ..*last });
    // A short value is no better than another short one.
    let is_rival = |text: &str| {
        let first = text.split_whitespace().next().unwrap_or_default();
        is_in(text)
            || has_digit(text)
            || is_pairs(first)
            || base64::is_alphabet(text) && text.len().is_multiple_of(4)
    };
    let is_short = found.len < LONG && doubt == Doubt::Refuse;
    prose::check(before.iter().chain(&rest).chain(after), |text| {
        prose::holds_data(text) || is_short && is_rival(text)
    })?;
    Ok(bytes)
}

/// `00-00-00-14`, which a screen may have wrapped anywhere.
fn dashed<'t>(lines: &[Line<'t>], _: Doubt) -> Option<Printed<'t>> {
    let (first, later) = lines.split_first()?;
    let is_part = |char: char| char.is_ascii_hexdigit() || char == '-';
    let is_start = |word: &&str| {
        let mut pairs = word.split('-');
        word.len() > 4 && pairs.by_ref().take(2).all(|pair| pair.len() == 2 && is_hex(pair))
    };
    let words =
        first.text.split(|char: char| !char.is_alphanumeric() && !"-.\u{2026}".contains(char));
    let word = words.filter(is_start).max_by_key(|word| word.len())?;
    let (_, rest) = first.text.rsplit_once(word)?;
    let is_more = |line: &&Line<'_>| {
        let word = line.text.split_whitespace().next().unwrap_or_default();
        let is_pieces = word.split('-').all(|piece| piece.len() <= 2);
        rest.is_empty()
            && is_pieces
            && word.chars().all(is_part)
            && (word == line.text || word.contains('-'))
    };
    // A date is a title, and no first line of a wrapped value.
    let more = if word.len() > 8 { later.iter().take_while(is_more).count() } else { 0 };
    let mut text = String::from(word.strip_suffix('.').unwrap_or(word));
    text.extend(later.iter().take(more).filter_map(|line| line.text.split_whitespace().next()));
    let damaged = text.split('-').find(|pair| pair.len() != 2 || !is_hex(pair));
    let bytes = match damaged {
        Some(pair) if pair.ends_with(['.', '\u{2026}']) => Err(DumpError::abridged(first.number)),
        Some(pair) => Err(DumpError::at(
            first.number,
            format_args!("{} between the dashes is not two hex digits", quoted(pair)),
        )),
        None => Ok(text.split('-').filter_map(|pair| u8::from_str_radix(pair, 16).ok()).collect()),
    };
    Some(Printed { bytes, len: text.split('-').count(), lines: more.saturating_add(1), rest })
}

/// What stands before `b'` or `b"`, the quote, and what follows it.
fn literal(text: &str) -> Option<(&str, char, &str)> {
    text.match_indices('b').find_map(|(at, _)| {
        let (before, literal) = text.split_at_checked(at)?;
        let mut chars = literal.get(1..)?.chars();
        let quote = chars.next().filter(|quote| ['\'', '"'].contains(quote))?;
        (!before.ends_with(char::is_alphanumeric)).then_some((before, quote, chars.as_str()))
    })
}

/// `b'\x00\x14'`, or several in brackets on a line each, as `pprint` writes a long one.
fn python<'t>(lines: &[Line<'t>], doubt: Doubt) -> Option<Printed<'t>> {
    let first = lines.first()?;
    let (before, quote, body) = literal(first.text)?;
    let (mut bytes, mut count) = (Vec::new(), 1_usize);
    let mut rest = unescape(first.number, quote, body, &mut bytes);
    while rest == Ok("")
        && before.ends_with('(')
        && let Some(line) = lines.get(count)
        && let Some(("", quote, body)) = literal(line.text)
    {
        rest = unescape(line.number, quote, body, &mut bytes);
        count = count.saturating_add(1);
    }
    let len = bytes.len();
    // Python prints the results of `hexlify` and `b64encode` in this form too.
    let text = core::str::from_utf8(&bytes)
        .ok()
        .filter(|text| text.len() >= 8 && base64::is_alphabet(text));
    let remedy = "name the shape `list` for the characters, or else `hex` or `base64`";
    let bytes = match (&rest, text, doubt) {
        (Err(error), ..) => Err(error.clone()),
        (_, Some(_), Doubt::Refuse) => Err(DumpError::ambiguous(
            first.number,
            "characters, or hex or Base64 in quotes",
            remedy,
        )),
        (_, _, Doubt::AsHex) => {
            hex::decode(&bytes).map_err(|_| DumpError::at(first.number, "the literal is not hex"))
        }
        _ => Ok(bytes),
    };
    Some(Printed { bytes, len, lines: count, rest: rest.unwrap_or_default() })
}

/// Appends the bytes of a literal, and returns what follows its closing quote.
fn unescape<'t>(
    line: usize,
    quote: char,
    body: &'t str,
    bytes: &mut Vec<u8>,
) -> Result<&'t str, DumpError> {
    let mut chars = body.chars();
    while let Some(char) = chars.next() {
        let from = chars.as_str();
        let byte = match char {
            _ if char == quote => return Ok(from),
            '\\' => match chars.next() {
                Some('x') => {
                    let mut digit = || chars.next()?.to_digit(16);
                    digit().zip(digit()).and_then(|(high, low)| u8::try_from(high << 4 | low).ok())
                }
                Some('n') => Some(b'\n'),
                Some('r') => Some(b'\r'),
                Some('t') => Some(b'\t'),
                Some(sign @ ('\\' | '\'' | '"')) => u8::try_from(sign).ok(),
                _ => None,
            },
            _ => u8::try_from(char).ok().filter(|byte| (b' '..=b'~').contains(byte)),
        };
        let damaged = || {
            DumpError::at(
                line,
                format_args!("{char:?} before {} is not how Python prints a byte", quoted(from)),
            )
        };
        bytes.push(byte.ok_or_else(damaged)?);
    }
    Err(DumpError::at(line, "the literal has no closing quote, so bytes are missing"))
}
