//! Dumps whose lines start with an offset. The offsets must run on without a gap.

use alloc::vec::Vec;

use super::groups::{self, Expected, Groups, has_digit, is_hex};
use super::rows::{self, Row};
use super::text::Line;
use super::{DumpError, LARGEST, prose};

pub(super) fn parse(lines: &[Line<'_>], is_forced: bool) -> Result<Vec<u8>, DumpError> {
    let has_heading = |heading| lines.iter().any(|line| line.text.eq_ignore_ascii_case(heading));
    if has_heading("SPACE ATTRIBUTES-") && !has_heading("SPACE-") {
        return Err(DumpError::new("this DMPOBJ has no `SPACE-` section"));
    }
    let lines = rows::content(lines);
    let rows: Vec<_> = rows::rows(lines).collect();
    let (Some(first), Some(last)) = (rows.first(), rows.last()) else {
        return Err(DumpError::new("no line has an offset and hex digits"));
    };
    let (titles, lines) =
        lines.split_at(lines.partition_point(|line| line.number < first.rest.number));
    // The first offset shows that nothing is missing, so only another dump is in the way.
    let is_a_dump = |text: &str| {
        let is_bare = text.split_whitespace().next().is_some_and(is_hex) || !prose::holds_hex(text);
        is_bare && prose::holds_data(text) && !prose::is_ruler(text)
    };
    prose::check(titles.iter().filter(|_| !is_forced), is_a_dump)?;
    let is_od = first.offset.len() == 7 && !first.is_marked;
    let has_words = first.rest.text.split_whitespace().next().is_some_and(|group| group.len() > 2);
    if (is_od || last.rest.text.is_empty() && !first.is_marked) && has_words && !is_forced {
        return Err(groups::swapped_bytes(first.rest.number));
    }
    // `od` counts in octal and has seven digits. Any other dump that seems to has lost a line.
    let radixes: &[u32] = if is_od { &[8, 10, 16] } else { &[16, 10] };
    // `hexdump`, `xxd` and DMPOBJ count in hex, which settles how many lines they repeat.
    let is_settled = is_forced || matches!(first.offset.len(), 6 | 8);
    let mut outcome: Option<Result<Vec<u8>, DumpError>> = None;
    for &radix in radixes {
        outcome = Some(match (outcome, Dump::read(lines, &rows, radix, is_forced)) {
            (Some(Ok(bytes)), Ok(other)) if bytes != other && radix != 16 => {
                let readings = "offsets in decimal or not, which repeat different numbers of lines";
                let remedy = "the shape `offsets` takes seven digits for octal, and others for hex";
                return Err(DumpError::ambiguous(first.rest.number, readings, remedy));
            }
            (Some(Ok(bytes)), _) => Ok(bytes),
            // The right radix is the one that gets furthest.
            (Some(Err(error)), Err(other)) if other.line() <= error.line() => Err(error),
            (_, reading) => reading,
        });
        // Another radix can mend an offset, but must not make a remark of a damaged line.
        let is_at_a_row =
            |error: &DumpError| rows.iter().any(|row| Some(row.rest.number) == error.line());
        if outcome.as_ref().is_some_and(|outcome| {
            outcome.as_ref().map_or_else(|error| !is_at_a_row(error), |_| is_settled)
        }) {
            break;
        }
    }
    let bytes = outcome.unwrap_or(Ok(Vec::new()))?;
    if is_forced || rows::is_certain(&rows) {
        return Ok(bytes);
    }
    let remedy = "name the shape `offsets` or `hex`";
    Err(DumpError::ambiguous(first.rest.number, "hex with or without offsets", remedy))
}

struct Dump<'t> {
    bytes: Vec<u8>,
    radix: u32,
    /// The offset of the first byte, and its number of digits.
    origin: usize,
    offset_width: usize,
    /// The first row, and whether all later ones so far are as long.
    model: Groups<'t>,
    is_regular: bool,
    /// The line that says that the line before it repeats, until an offset says how often.
    repeat: Option<usize>,
}

impl<'t> Dump<'t> {
    fn read(
        lines: &[Line<'t>],
        rows: &[Row<'t>],
        radix: u32,
        is_forced: bool,
    ) -> Result<Vec<u8>, DumpError> {
        let start = rows.first().and_then(|first| first.offset_in(radix));
        let mut dump = Self {
            bytes: Vec::new(),
            radix,
            // Some programs print positions, which count from 1.
            origin: start.filter(|&start| is_forced || start == 1 && rows.len() > 1).unwrap_or(0),
            offset_width: rows.first().map_or(0, |first| first.offset.len()),
            model: Groups::default(),
            is_regular: true,
            repeat: None,
        };
        let (mut rows, mut lines) = (rows.iter().peekable(), lines.iter().peekable());
        while let Some(line) = lines.next() {
            if let Some(row) = rows.next_if(|row| row.rest.number == line.number) {
                let is_next = |next: &&&Row<'_>| {
                    lines.peek().is_some_and(|line| line.number == next.rest.number)
                };
                let next = rows.peek().filter(is_next).copied();
                dump.add_row(row, next, rows.peek().is_none())?;
            } else if line.text == "*" {
                dump.repeat = Some(line.number);
            } else if let Some((start, last)) = dump.repeated_range(line)? {
                dump.arrive_at(start, line.number)?;
                dump.repeat = Some(line.number);
                dump.arrive_at(last.saturating_add(1), line.number)?;
            } else if rows.peek().is_none() {
                // Earlier damaged lines show as gaps, but nothing comes after the last.
                dump.check_remark(line)?;
            }
        }
        let cause = "`*` stands for repeated lines, but no offset after it says how many";
        dump.repeat.map_or(Ok(dump.bytes), |line| Err(DumpError::at(line, cause)))
    }

    fn due(&self) -> usize {
        self.origin.saturating_add(self.bytes.len())
    }

    /// `next` is the row on the very next line.
    fn add_row(
        &mut self,
        row: &Row<'t>,
        next: Option<&Row<'_>>,
        is_last: bool,
    ) -> Result<(), DumpError> {
        let line = row.rest.number;
        let offset = row
            .offset_in(self.radix)
            .ok_or_else(|| DumpError::at(line, "the offset is not a number"))?;
        self.arrive_at(offset, line)?;
        let is_first = self.model.hex.is_empty();
        let step = next.and_then(|next| next.offset_in(self.radix)?.checked_sub(offset));
        let usual = Some(self.model.len).filter(|_| !is_first && self.is_regular);
        let limit = step.filter(|&step| step > 0).or(usual);
        let groups = groups::parse(row.rest, Expected { limit, model: self.model })?;
        if is_first {
            self.model = groups;
        }
        // No later offset checks the last row, so it must look like the others.
        let fits = if is_first { groups.is_even() } else { groups.fits(&self.model) };
        if is_last && self.is_regular && !fits {
            let cause = "its groups are not in their columns, so digits are missing or were added";
            return Err(DumpError::at(line, cause));
        }
        self.is_regular &= groups.len == self.model.len;
        self.bytes.extend(groups.bytes());
        Ok(())
    }

    /// The numbers on a line that are written as the offsets are.
    fn offsets_on(&self, text: &str) -> impl Iterator<Item = usize> {
        let words = text.split(|char: char| !char.is_ascii_alphanumeric());
        let words = words.filter(|word| word.len() == self.offset_width && word.len() >= 4);
        words.filter_map(|word| usize::from_str_radix(word, self.radix).ok())
    }

    /// DMPOBJ's `LINES 000040 TO 000FFF SAME AS ABOVE`, in any language: a range of whole lines.
    fn repeated_range(&self, line: &Line<'_>) -> Result<Option<(usize, usize)>, DumpError> {
        let mut offsets = self.offsets_on(line.text);
        let (Some(start), Some(last), None) = (offsets.next(), offsets.next(), offsets.next())
        else {
            return Ok(None);
        };
        let is_line =
            |offset: usize| offset.wrapping_sub(self.origin).is_multiple_of(self.model.len);
        let is_whole = is_line(start) && is_line(last.saturating_add(1));
        if start > last || last < self.due() || start != self.due() && !is_whole {
            return Ok(None);
        }
        let is_dmpobj = (self.model.len, self.model.width()) == (32, 8);
        let says_same = line.text.split_whitespace().any(|word| word.eq_ignore_ascii_case("SAME"));
        if is_whole && (is_dmpobj || says_same) {
            return Ok(Some((start, last)));
        }
        let readings = "a range of repeated lines or of missing ones";
        Err(DumpError::ambiguous(
            line.number,
            readings,
            "write those lines out, or remove this one",
        ))
    }

    fn check_remark(&self, line: &Line<'_>) -> Result<(), DumpError> {
        let (text, width) = (line.text, self.model.width());
        let words = || text.split_whitespace();
        let is_group = |word: &&str| is_hex(word) && word.len() == width && has_digit(word);
        let groups = words().take(3).filter(is_group).count();
        let first = words().next().unwrap_or_default().trim_end_matches(':');
        let is_like_offset = first.len().abs_diff(self.offset_width) <= 1
            && groups::is_mostly_hex(first)
            && (first.starts_with(['0', 'O'])
                || usize::from_str_radix(first, self.radix) == Ok(self.due()));
        let has_hex = words().nth(1).is_some_and(groups::is_mostly_hex) || first.starts_with('0');
        let is_bare = words().all(groups::is_pairs) && has_digit(text);
        let names_the_next = self.offsets_on(text).any(|offset| offset == self.due());
        let may_go_on = self.is_regular && (is_like_offset && has_hex || is_bare || names_the_next);
        if groups > 1 || groups == 1 && is_hex(first) && width > 2 || may_go_on {
            return Err(DumpError::at(
                line.number,
                "the offset is damaged or missing, or its hex is",
            ));
        }
        prose::check([line], prose::holds_data)
    }

    fn arrive_at(&mut self, offset: usize, line: usize) -> Result<(), DumpError> {
        let wanted = offset.checked_sub(self.origin);
        if let (Some(_), Some(wanted)) = (self.repeat.take(), wanted) {
            if wanted > LARGEST {
                let cause = format_args!("the dump stands for more than {LARGEST} bytes");
                return Err(DumpError::at(line, cause));
            }
            let previous = self.bytes.len().saturating_sub(self.model.len);
            let is_whole = self.is_regular && wanted.is_multiple_of(self.model.len);
            while is_whole && self.bytes.len() < wanted && previous < self.bytes.len() {
                // Doubling keeps this fast, and whole lines keep it in step.
                let len = self.bytes.len().saturating_sub(previous);
                let len = len.min(wanted.saturating_sub(self.bytes.len()));
                self.bytes.extend_from_within(previous..previous.saturating_add(len));
            }
        }
        let cause = match wanted {
            Some(wanted) if wanted == self.bytes.len() => return Ok(()),
            Some(_) if self.bytes.is_empty() => {
                "lines are missing before it; if the buffer starts here, name the shape `offsets`"
            }
            Some(wanted) if wanted > self.bytes.len() => {
                "a line or some digits are missing before it"
            }
            Some(0) => {
                "a line is repeated or out of order, or a second dump or section starts here; keep one only"
            }
            _ => "a line is repeated or out of order",
        };
        let due = self.due();
        let cause = format_args!(
            "the offset is {offset} (X'{offset:X}') where {due} (X'{due:X}') is due: {cause}"
        );
        Err(DumpError::at(line, cause))
    }
}
