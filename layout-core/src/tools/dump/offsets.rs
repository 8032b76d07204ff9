//! Dumps whose lines start with an offset. The offsets must run on without a gap.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::groups::{self, Expected, is_hex};
use super::text::Line;
use super::{DumpError, LARGEST};

/// A line split into its offset and the rest.
#[derive(Clone, Copy)]
struct Row<'t> {
    offset: &'t str,
    has_colon: bool,
    rest: Line<'t>,
}

impl<'t> Row<'t> {
    fn new(line: Line<'t>) -> Option<Self> {
        let (first, rest) = line.text.split_once(char::is_whitespace).unwrap_or((line.text, ""));
        let offset = first.strip_suffix(':').unwrap_or(first);
        let has_colon = offset.len() < first.len();
        let offset = offset.strip_prefix("0x").filter(|_| has_colon).unwrap_or(offset);
        let rest = Line { text: rest.trim_start(), ..line };
        (is_hex(offset) && (3..=16).contains(&offset.len())).then_some(Self {
            offset,
            has_colon,
            rest,
        })
    }

    /// The width of the first group, unless the line has none.
    fn group_width(&self) -> Option<usize> {
        let first = self.rest.text.split_whitespace().next()?;
        is_hex(first.trim_end_matches('.')).then_some(first.len())
    }

    fn offset_in(&self, radix: u32) -> Option<usize> {
        usize::from_str_radix(self.offset, radix).ok()
    }

    fn groups(&self, bytes: usize) -> Result<groups::Groups, DumpError> {
        groups::parse(self.rest, Expected { bytes, is_regular: true })
    }
}

/// The content of a DMPOBJ, whose other sections are hex too; or all lines of any other dump.
fn content<'l, 't>(lines: &'l [Line<'t>]) -> &'l [Line<'t>] {
    let is_space = |line: &Line<'_>| line.text.eq_ignore_ascii_case("SPACE-");
    let is_other_heading = |line: &Line<'_>| {
        let name = line.text.strip_suffix('-').unwrap_or_default();
        let is_name = name.bytes().all(|byte| byte.is_ascii_alphabetic() || b". ".contains(&byte));
        is_name && name.contains(char::is_alphabetic) && !is_space(line)
    };
    let Some(section) = lines.iter().position(is_space).and_then(|at| lines.get(at..)) else {
        return lines;
    };
    section.split(is_other_heading).next().unwrap_or_default()
}

/// The rows that have the width of offset that most have. Titles and page headings do not.
fn rows<'t>(lines: &[Line<'t>]) -> Vec<Row<'t>> {
    let mut rows: Vec<_> = lines.iter().copied().filter_map(Row::new).collect();
    let mut votes = BTreeMap::<_, usize>::new();
    for row in rows.iter().filter(|row| row.group_width().is_some()) {
        let votes = votes.entry(row.offset.len()).or_default();
        *votes = votes.saturating_add(if row.offset_in(16) == Some(0) { 3 } else { 2 });
    }
    let width = votes.into_iter().max_by_key(|(_, votes)| *votes).map(|(width, _)| width);
    rows.retain(|row| Some(row.offset.len()) == width);
    rows
}

pub(super) fn is_likely(lines: &[Line<'_>]) -> bool {
    let rows = rows(content(lines));
    let [first, later @ ..] = rows.as_slice() else { return false };
    let offsets = || rows.iter().map(|row| row.offset_in(16).unwrap_or(1));
    let starts_at_zero = first.offset_in(16) == Some(0);
    let groups = first.groups(usize::MAX).unwrap_or_default();
    let is_regular_line = groups.bytes.len() >= 4 && groups.bytes.len().is_power_of_two();
    let steps_evenly = !later.is_empty()
        && offsets().is_sorted_by(|a, b| a < b)
        && is_regular_line
        && offsets().all(|offset| offset.is_multiple_of(groups.bytes.len()));
    if first.has_colon || content(lines).len() < lines.len() {
        true
    } else if first.group_width() == Some(first.offset.len()) {
        steps_evenly
    } else if first.offset.len().is_multiple_of(2) {
        // Hex that was typed field by field also has groups of several widths.
        let is_typed = first.offset.len() != 6
            && (first.groups(usize::MAX).is_err()
                || groups.bytes.len() < 4 && later.is_empty() && !groups.has_text);
        let ends_like_a_dump = later.is_empty() || offsets().is_sorted() || groups.has_text;
        steps_evenly
            || (starts_at_zero && !is_typed && ends_like_a_dump)
            || (is_regular_line && groups.has_text)
    } else {
        starts_at_zero || steps_evenly || is_regular_line && matches!(first.offset.len(), 5 | 7)
    }
}

/// `od` counts in octal and has seven digits. Any other dump that seems to has lost a line.
fn radix(first: &Row<'_>, second: Option<&Row<'_>>, line_len: usize) -> u32 {
    let is_od = first.offset.len() == 7 && !first.has_colon;
    let step = |radix| second?.offset_in(radix)?.checked_sub(first.offset_in(radix)?);
    let candidates: &[u32] = if is_od { &[8, 10, 16] } else { &[16, 10] };
    let fitting = candidates.iter().copied().find(|&radix| step(radix) == Some(line_len));
    fitting.unwrap_or(if is_od { 8 } else { 16 })
}

pub(super) fn parse(lines: &[Line<'_>], is_forced: bool) -> Result<Vec<u8>, DumpError> {
    let is_dmpobj = lines.iter().any(|line| line.text.eq_ignore_ascii_case("SPACE ATTRIBUTES-"));
    if is_dmpobj && content(lines).len() == lines.len() {
        return Err(DumpError::new("this DMPOBJ has no `SPACE-` section"));
    }
    let lines = content(lines);
    let rows = rows(lines);
    let (Some(first), Some(last)) = (rows.first(), rows.last()) else {
        return Err(DumpError::new("no line has an offset and hex digits"));
    };
    let opening = first.groups(usize::MAX)?;
    let is_unix_words = (first.offset.len() == 7 || last.rest.text.is_empty())
        && !first.has_colon
        && opening.width > 2;
    if is_unix_words && !is_forced {
        return Err(groups::swapped_bytes(first.rest.number));
    }
    let radix = radix(first, rows.get(1), opening.bytes.len());
    let origin = first.offset_in(radix).filter(|_| is_forced).unwrap_or(0);
    let mut dump = Dump { bytes: Vec::new(), origin, line_len: opening.bytes.len(), repeat: None };
    let mut rows = rows.iter().peekable();
    for line in lines {
        if let Some(row) = rows.next_if(|row| row.rest.number == line.number) {
            dump.add_row(row, radix)?;
        } else if line.text == "*" && !dump.bytes.is_empty() {
            dump.repeat = Some(line.number);
        } else if let Some((start, last)) = same_as_above(line.text) {
            dump.arrive_at(start, line.number)?;
            dump.repeat = Some(line.number);
            dump.arrive_at(last.saturating_add(1), line.number)?;
        } else if rows.peek().is_none() && looks_like_data(line.text, opening.width) {
            // Earlier damaged lines show as gaps, but nothing comes after the last.
            return Err(DumpError::at(line.number, "the offset is damaged or missing"));
        }
    }
    match dump.repeat {
        Some(line) => Err(DumpError::at(
            line,
            "`*` stands for repeated lines, but no offset after it says how many",
        )),
        None => Ok(dump.bytes),
    }
}

fn looks_like_data(text: &str, width: usize) -> bool {
    let is_group = |token: &&str| {
        is_hex(token) && token.len() == width && token.contains(|char: char| char.is_ascii_digit())
    };
    let starts_with_digit =
        text.starts_with(|char: char| char.is_ascii_digit()) || groups::starts_with_hex(text);
    let groups = text.split_whitespace().take(3).filter(is_group).count();
    groups > 1 || (groups == 1 && starts_with_digit && width > 2)
}

/// `LINES 000040 TO 000FFF SAME AS ABOVE`
fn same_as_above(text: &str) -> Option<(usize, usize)> {
    let words: Vec<_> = text.split_whitespace().take(5).collect();
    let [lines, start, _, last, same] = words.as_slice() else { return None };
    let is_repeat = lines.eq_ignore_ascii_case("LINES") && same.eq_ignore_ascii_case("SAME");
    usize::from_str_radix(start, 16)
        .ok()
        .zip(usize::from_str_radix(last, 16).ok())
        .filter(|_| is_repeat)
}

struct Dump {
    bytes: Vec<u8>,
    /// The offset of the first byte.
    origin: usize,
    line_len: usize,
    /// The line that says that the line before it repeats, until an offset says how often.
    repeat: Option<usize>,
}

impl Dump {
    fn add_row(&mut self, row: &Row<'_>, radix: u32) -> Result<(), DumpError> {
        let line = row.rest.number;
        let offset = row
            .offset_in(radix)
            .ok_or_else(|| DumpError::at(line, "the offset is not a number"))?;
        // The debugger prints a line of dots where the data ends with the line before.
        self.arrive_at(offset, line)?;
        self.bytes.extend(row.groups(self.line_len)?.bytes);
        Ok(())
    }

    fn arrive_at(&mut self, offset: usize, line: usize) -> Result<(), DumpError> {
        let wanted = offset.checked_sub(self.origin);
        if let (Some(_), Some(wanted)) = (self.repeat.take(), wanted) {
            if wanted > LARGEST {
                return Err(DumpError::at(
                    line,
                    format_args!("the dump stands for more than {LARGEST} bytes"),
                ));
            }
            let previous = self.bytes.len().saturating_sub(self.line_len);
            while self.bytes.len() < wanted && previous < self.bytes.len() {
                // Doubling keeps this fast, and whole lines keep it in step.
                let len = self
                    .bytes
                    .len()
                    .saturating_sub(previous)
                    .min(wanted.saturating_sub(self.bytes.len()));
                self.bytes.extend_from_within(previous..previous.saturating_add(len));
            }
        }
        let cause = match wanted {
            Some(wanted) if wanted == self.bytes.len() => return Ok(()),
            Some(wanted) if wanted > self.bytes.len() => {
                "a line or some digits are missing before it"
            }
            _ => "a line is repeated or out of order, or a second dump starts here",
        };
        let expected = self.origin.saturating_add(self.bytes.len());
        Err(DumpError::at(
            line,
            format_args!(
                "the offset is {offset} (X'{offset:X}') where {expected} (X'{expected:X}') is due: {cause}"
            ),
        ))
    }
}
