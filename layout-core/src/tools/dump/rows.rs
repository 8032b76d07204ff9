//! Finding the lines that start with an offset, and judging whether that number is one.

use alloc::vec::Vec;

use super::groups::{self, Expected, Groups, is_hex, tokens};
use super::prose;
use super::text::Line;

/// A line split into its offset and the rest.
#[derive(Clone, Copy)]
pub(super) struct Row<'t> {
    pub(super) offset: &'t str,
    /// Whether a colon, brackets or the like say that the number is no data.
    pub(super) is_marked: bool,
    /// The columns between the offset and the rest.
    gap: u8,
    pub(super) rest: Line<'t>,
}

impl<'t> Row<'t> {
    fn new(line: Line<'t>) -> Option<Self> {
        let number = line.text.trim_start_matches(['[', '+']);
        let number = number.strip_prefix("0x").or(number.strip_prefix("0X")).unwrap_or(number);
        let end = number.find(|char: char| !char.is_ascii_hexdigit()).unwrap_or(number.len());
        let (offset, after) = number.split_at_checked(end)?;
        let signs = after.strip_prefix(['h', 'H']).unwrap_or(after);
        let rest = signs.trim_start().strip_prefix([':', '|', ']', ')']).unwrap_or(signs);
        let first = tokens(rest).next();
        let is_row = match first {
            None => true,
            Some(group) => {
                (group.gap > 0 || rest.len() < signs.len())
                    && groups::digits_of(group.text).is_some_and(|_| group.text.len() > 1)
                    && (group.text.len().is_multiple_of(2) || groups::has_digit(group.text))
            }
        };
        (is_row && (1..=16).contains(&offset.len())).then(|| Self {
            offset,
            is_marked: offset.len().saturating_add(rest.len()) < line.text.len(),
            gap: first.map_or(0, |group| u8::try_from(group.gap).unwrap_or(u8::MAX)),
            rest: Line { text: rest.trim_start(), ..line },
        })
    }

    pub(super) fn offset_in(&self, radix: u32) -> Option<usize> {
        usize::from_str_radix(self.offset, radix).ok()
    }

    fn is_at_zero(&self) -> bool {
        self.offset_in(16) == Some(0)
    }

    /// Whether this is written as `first` is. Offsets without leading zeros grow in width.
    fn is_like(&self, first: &Self) -> bool {
        let has_grown = self.offset.len() > first.offset.len() && !self.offset.starts_with('0');
        let is_length = self.rest.text.is_empty();
        (self.is_marked == first.is_marked || is_length)
            && (self.offset.len() == first.offset.len() || has_grown && !is_length)
    }

    /// Its groups, as far as they can be told without the other lines.
    fn groups(&self) -> Groups<'t> {
        groups::parse(self.rest, Expected::default()).unwrap_or_else(|_| {
            let text = self.rest.text;
            let rest =
                tokens(text).find(|token| !is_hex(token.text)).map_or("", |token| token.rest);
            let hex = text.strip_suffix(rest).unwrap_or(text).trim_end();
            Groups { hex, text: "", len: hex.bytes().filter(u8::is_ascii_hexdigit).count() / 2 }
        })
    }

    /// Whether the layout alone sets the number apart from the groups after it.
    pub(super) fn is_set_apart(&self) -> bool {
        let second = tokens(self.groups().hex).nth(1);
        self.is_marked
            || !self.offset.len().is_multiple_of(2)
            || second.is_some_and(|second| usize::from(self.gap) > second.gap)
    }

    pub(super) fn is_as_wide_as_a_group(&self) -> bool {
        self.groups().width() == self.offset.len()
    }
}

/// The content of a DMPOBJ, whose other sections are hex too; or all lines of any other dump.
pub(super) fn content<'l, 't>(lines: &'l [Line<'t>]) -> &'l [Line<'t>] {
    let is_space = |line: &Line<'_>| line.text.eq_ignore_ascii_case("SPACE-");
    let is_other_heading = |line: &Line<'_>| {
        let name = line.text.strip_suffix('-').unwrap_or_default();
        let is_name = name.chars().all(|char| char.is_alphabetic() || ". ".contains(char));
        is_name && name.contains(char::is_alphabetic) && !is_space(line)
    };
    let mut spaces = lines.iter().enumerate().filter(|(_, line)| is_space(line));
    match (spaces.next().and_then(|(at, _)| lines.get(at..)), spaces.next()) {
        (Some(section), None) => section.split(is_other_heading).next().unwrap_or_default(),
        _ => lines,
    }
}

/// The first line that is a row and no title, and all later ones that are written like it.
pub(super) fn rows<'t>(lines: &[Line<'t>]) -> impl Iterator<Item = Row<'t>> {
    let mut rows = lines.iter().filter_map(|line| Some((line.text, Row::new(*line)?))).peekable();
    let mut first = None;
    while first.is_none()
        && let Some((text, row)) = rows.next()
    {
        let next = rows.peek().map(|(_, next)| next);
        let is_ruler = prose::is_ruler(text)
            && next.is_some_and(|next| next.is_at_zero() && next.is_set_apart());
        let is_other = |next: &Row<'_>| {
            next.is_at_zero() && (!row.is_at_zero() || !next.is_like(&row))
                || row.offset_in(16) > Some(1)
                    && (!next.is_like(&row) || next.offset_in(16) == Some(1))
        };
        let is_sentence = next.is_some_and(is_other)
            && !prose::holds_hex(text)
            && !prose::holds_hex(row.rest.text);
        first = Some(row).filter(|row| !row.rest.text.is_empty() && !is_ruler && !is_sentence);
    }
    let later = rows.map(|(_, row)| row);
    first.into_iter().chain(later.filter(move |row| first.is_some_and(|first| row.is_like(&first))))
}

/// How the numbers that start the rows go on.
#[derive(Default)]
struct Steps {
    all: usize,
    /// Those that are the number of bytes on the row before.
    exact: usize,
    /// Those that are a whole number of the first row.
    whole: usize,
}

fn steps(rows: &[(Row<'_>, usize)], radix: u32) -> Steps {
    let line_len = rows.first().map_or(0, |&(_, len)| len);
    let mut steps = Steps::default();
    for ((row, len), (next, _)) in rows.iter().zip(rows.iter().skip(1)) {
        let ends = row.offset_in(radix).zip(next.offset_in(radix));
        let step = ends.and_then(|(start, end)| end.checked_sub(start)).filter(|&step| step > 0);
        let count = |count: &mut usize, is_so: bool| *count = count.saturating_add(is_so.into());
        count(&mut steps.all, true);
        count(&mut steps.exact, step == Some(*len));
        let is_near = |step: &usize| *step <= line_len.saturating_mul(256);
        count(
            &mut steps.whole,
            step.filter(is_near).is_some_and(|step| step.is_multiple_of(line_len)),
        );
    }
    steps
}

/// Whether the lines should be read as rows. That includes all that could be either, so that
/// [`is_certain`] gets to refuse them.
pub(super) fn are_likely(lines: &[Line<'_>]) -> bool {
    /// Enough rows to rule chance out.
    const SAMPLE: usize = 32;
    let section = content(lines);
    let rows: Vec<_> = rows(section).take(SAMPLE).map(|row| (row, row.groups().len)).collect();
    let Some(&(first, line_len)) = rows.first() else { return false };
    let groups = first.groups();
    let is_long = line_len >= 4 && line_len.is_power_of_two();
    let starts = first.offset_in(16) <= Some(1);
    let has_own_width = !first.is_as_wide_as_a_group() && groups.width() > 0;
    let counts = [16, 10, 8].into_iter().any(|radix| {
        let Steps { all, exact, whole } = steps(&rows, radix);
        let is_mostly_exact = exact > 0 && exact.saturating_mul(2) >= all;
        let is_wide = first.offset.len() >= 4 || first.is_set_apart();
        (radix != 8 || first.offset.len() == 7)
            && (is_mostly_exact && (starts || exact > 1 || is_wide || is_long)
                || all > 0 && whole == all && (is_long || starts && all > 1 && line_len >= 4))
    });
    let is_sorted = rows.is_sorted_by(|(a, _), (b, _)| a.offset_in(16) < b.offset_in(16));
    if counts || section.len() < lines.len() {
        true
    } else if first.is_marked || !first.offset.len().is_multiple_of(2) {
        first.is_at_zero()
            || line_len >= 4 && groups::has_digit(first.offset) && first.offset.len() > 2
    } else if !first.is_at_zero() {
        has_own_width && is_long && !groups.text.is_empty() && groups.is_shown_by(groups.text)
    } else if rows.len() > 1 {
        groups.is_even() && (first.is_set_apart() || has_own_width && line_len >= 4 && is_sorted)
    } else {
        is_likely_alone(&first, section)
    }
}

/// For the only row, which starts with zeros.
fn is_likely_alone(row: &Row<'_>, lines: &[Line<'_>]) -> bool {
    let groups = row.groups();
    let has_own_width = !row.is_as_wide_as_a_group();
    let is_one_group = !groups.hex.contains(' ');
    let is_shown = !groups.text.is_empty() && groups.is_shown_by(groups.text);
    let is_short_last_group = is_one_group && groups.width() < row.offset.len();
    let is_a_line = groups.len == 16 || groups.len == 32 && row.offset.len() > 2;
    let has_more_hex = lines
        .iter()
        .any(|line| line.number > row.rest.number && line.text.split_whitespace().all(is_hex));
    let stands_out =
        is_a_line || has_own_width && !is_short_last_group || row.gap > 1 && is_one_group;
    let starts_evenly = tokens(groups.hex).take(3).all(|token| token.text.len() == groups.width());
    row.is_set_apart() && (starts_evenly || groups.is_even())
        || groups.is_even() && (has_own_width && is_shown || stands_out && !has_more_hex)
}

/// Whether rows that can be read cannot just as well be hex without offsets.
pub(super) fn is_certain(rows: &[Row<'_>]) -> bool {
    let Some(first) = rows.first() else { return false };
    let groups = first.groups();
    let is_shown = !groups.text.is_empty() && groups.is_shown_by(groups.text);
    let is_usual_line = groups.len >= 8 && groups.len.is_power_of_two();
    let ends_with_length = rows.last().is_some_and(|last| last.rest.text.is_empty());
    first.is_set_apart()
        || ends_with_length && !first.is_as_wide_as_a_group()
        || match (first.is_as_wide_as_a_group(), rows.len()) {
            (true, 1) => false,
            (true, _) => first.offset.len() >= 4 && (is_usual_line || first.gap > 1),
            (false, 1) => is_shown || is_usual_line && groups.hex.contains(' '),
            (false, _) => groups.len >= 4 || first.gap > 1,
        }
}
