//! Hex without offsets. Nothing can prove it whole, so whatever looks irregular is refused.

use alloc::vec::Vec;

use super::error::quoted;
use super::groups::{self, Expected, Groups, has_digit, is_hex, is_pairs, is_wordlike, tokens};
use super::text::Line;
use super::{DumpError, printed, prose};

const AS_HEX: &str = "remove the line if it is no data, or name the shape `hex`";

/// Drops what SQL, XML, JSON and tables put around a value.
fn unwrapped(text: &str) -> &str {
    let in_xml = text
        .split_once("</")
        .and_then(|(before, _)| before.rsplit_once('>'))
        .filter(|_| text.starts_with('<'));
    let text = in_xml.map_or(text, |(_, content)| content);
    let text = ["BX'", "bx'", "X'", "x'", "b'"]
        .into_iter()
        .find_map(|prefix| text.strip_prefix(prefix))
        .unwrap_or(text);
    let is_wrapping = |char: char| {
        char.is_whitespace() || "'\"`|;,}\u{2018}\u{2019}\u{201C}\u{201D}".contains(char)
    };
    let inner = text.trim_matches(is_wrapping);
    if is_all_hex(inner) { inner } else { text }
}

fn is_all_hex(text: &str) -> bool {
    !text.is_empty() && text.split_whitespace().all(is_hex)
}

/// The hex in `name = 0014` or `name: 0014`.
fn after_label(text: &str) -> Option<&str> {
    let (label, value) = text.rsplit_once([':', '='])?;
    let is_digit = |char: char| char.is_ascii_digit();
    let is_time = label.ends_with(is_digit) && value.starts_with(is_digit) && !text.contains('=');
    Some(unwrapped(value.trim()))
        .filter(|value| is_all_hex(value) && !is_time && !prose::holds_hex(label))
}

fn is_underline(text: &str) -> bool {
    text.len() > 1 && text.chars().all(|char| "-=+| ".contains(char))
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Meant as data, even if it is damaged.
    Data,
    /// A sentence whose first word could be hex: `20 bytes`, `be careful`.
    Doubtful,
    Prose,
}

fn kind_of(text: &str) -> Kind {
    let lead = || tokens(text).take_while(|token| groups::digits_of(token.text).is_some());
    let Some(first) = lead().next().filter(|first| !first.text.starts_with('.')) else {
        return Kind::Prose;
    };
    match tokens(text).nth(lead().count()) {
        None => Kind::Data,
        _ if first.text.len() >= 8 => Kind::Data,
        _ if !first.text.len().is_multiple_of(2) => Kind::Prose,
        Some(next) if next.gap > 1 || groups::is_comment(next.text) => Kind::Data,
        _ if lead().count() <= 2 && is_wordlike(first.text) => Kind::Doubtful,
        _ => Kind::Data,
    }
}

/// The lines of a text, sorted out.
#[derive(Default)]
struct Sorted<'t> {
    titles: Vec<Line<'t>>,
    data: Vec<Line<'t>>,
    /// The lines between two of data.
    interruptions: Vec<Line<'t>>,
    remarks: Vec<Line<'t>>,
}

fn sort<'t>(lines: &[Line<'t>]) -> Sorted<'t> {
    let mut sorted = Sorted::default();
    for (index, line) in lines.iter().enumerate() {
        let (text, next) = (unwrapped(line.text), lines.get(index.saturating_add(1)));
        // SQL heads an unnamed column with its number, such as `00001`.
        let is_heading = |next: &Line<'_>| {
            let is_odd = !text.len().is_multiple_of(2) && is_hex(text);
            text.len() < 8 && (is_underline(next.text) || is_odd && text.len() < 6)
        };
        if kind_of(text) == Kind::Data && !(sorted.data.is_empty() && next.is_some_and(is_heading))
        {
            sorted.interruptions.append(&mut sorted.remarks);
            sorted.data.push(Line { text, ..*line });
        } else if sorted.data.is_empty() {
            sorted.titles.push(*line);
        } else {
            sorted.remarks.push(*line);
        }
    }
    sorted
}

impl Sorted<'_> {
    /// Hex after a name is the data if there is no other. Before other data it may be a title.
    fn take_labelled_line(&mut self, is_forced: bool) -> Result<(), DumpError> {
        let next_len = self.data.first().map(|line| line.text.len());
        let is_long = |hex: &&str| match next_len {
            Some(next_len) => hex.len() >= next_len.min(16),
            None => hex.len() >= 8 && !hex.split_whitespace().all(is_wordlike),
        };
        let labelled = self.titles.iter().enumerate().rev().find_map(|(index, line)| {
            Some((index, Line { text: after_label(line.text).filter(is_long)?, ..*line }))
        });
        let Some((index, line)) = labelled else { return Ok(()) };
        if next_len.is_some() && !is_forced {
            return Err(DumpError::ambiguous(line.number, "hex or a title", AS_HEX));
        }
        let later = self.titles.drain(index..).skip(1);
        if next_len.is_some() { &mut self.interruptions } else { &mut self.remarks }.extend(later);
        self.data.insert(0, line);
        let other =
            self.titles.iter().find(|line| after_label(line.text).is_some_and(|hex| is_long(&hex)));
        other.map_or(Ok(()), |line| Err(prose::stray_data(line)))
    }

    /// Refuses the titles and remarks that could be a first or a last line of the dump.
    fn check_prose(&self, parsed: &[Groups<'_>], is_forced: bool) -> Result<(), DumpError> {
        if let Some(line) = self.remarks.iter().find(|line| line.text == "*") {
            return Err(DumpError::at(
                line.number,
                "`*` stands for repeated lines, but no offset says how many",
            ));
        }
        let is_data = if is_forced { prose::holds_hex } else { prose::holds_data };
        prose::check(self.titles.iter().chain(&self.interruptions).chain(&self.remarks), is_data)?;
        let (Some(first), Some(last)) = (parsed.first(), parsed.last()) else { return Ok(()) };
        let is_as_wide = |line: &&Line<'_>| line.text.len().abs_diff(first.hex.len()) <= 1;
        let is_before_short =
            |line: &&Line<'_>| parsed.len() == 1 && line.text.len() > first.hex.len();
        let title = self.titles.last().filter(|line| is_as_wide(line) || is_before_short(line));
        let title = title.filter(|line| !is_underline(line.text) && is_damaged(line.text, first));
        // No tool wraps its lines later than this.
        let may_go_on =
            last.len >= first.len && !last.is_last() && (parsed.len() > 1 || last.len <= 64);
        let remark = self.remarks.first().filter(|_| may_go_on);
        if let Some(line) = title.or(remark.filter(|line| is_damaged(line.text, first))) {
            return Err(DumpError::at(
                line.number,
                format_args!("{} is not hex", quoted(line.text)),
            ));
        }
        let len: usize = parsed.iter().map(|groups| groups.len).sum();
        let is_doubtful = |line: &&Line<'_>| kind_of(line.text) == Kind::Doubtful;
        let fits = |line: &&Line<'_>| {
            line.text
                .split_whitespace()
                .next()
                .is_some_and(|word| groups::lines_up(word, first.hex))
        };
        let title = self.titles.last().filter(|_| !is_regular(parsed) || first.len <= 2);
        let remark = remark.filter(|line| fits(line) && !is_byte_count(line.text, len));
        match title.filter(is_doubtful).or(remark.filter(is_doubtful)) {
            Some(line) => Err(DumpError::ambiguous(
                line.number,
                "a remark, or hex with a remark after it",
                "put `//` before the remark",
            )),
            None => Ok(()),
        }
    }
}

fn is_byte_count(text: &str, len: usize) -> bool {
    text.split_once(' ').is_some_and(|(count, unit)| {
        count.parse() == Ok(len)
            && unit.get(..4).is_some_and(|unit| unit.eq_ignore_ascii_case("byte"))
    })
}

/// Whether a line that does not start with a group is still one of the dump's.
fn is_damaged(text: &str, model: &Groups<'_>) -> bool {
    let end = tokens(text).skip(1).find(|token| token.gap > 1 || groups::is_marked(token.text));
    let hex = text.strip_suffix(end.map_or("", |token| token.rest)).unwrap_or(text).trim_end();
    let is_group = |word: &&str| is_pairs(word) && word.len() == model.width();
    let is_near = hex.chars().all(|char| char.is_alphanumeric() || char.is_whitespace())
        && groups::is_mostly_hex(hex)
        && (groups::lines_up(hex, model.hex) || hex.len() >= 16);
    kind_of(text) == Kind::Prose
        && (is_near || text.split_whitespace().take(3).filter(is_group).count() > 1)
}

pub(super) fn parse(lines: &[Line<'_>], is_forced: bool) -> Result<Vec<u8>, DumpError> {
    if is_forced
        && printed::is_likely(lines)
        && let Some(bytes) = printed::parse_as_hex(lines)
    {
        return bytes;
    }
    let mut sorted = sort(lines);
    sorted.take_labelled_line(is_forced)?;
    let data = &sorted.data;
    if let (true, Some(first)) = (data.is_empty(), lines.first()) {
        let line = lines.iter().find(|line| prose::holds_hex(line.text)).unwrap_or(first);
        let cause = format_args!("{} is not hex, and no other line is", quoted(line.text));
        return Err(DumpError::at(line.number, cause));
    }
    if let Some(bytes) = wrapped_anywhere(data).filter(|_| sorted.interruptions.is_empty()) {
        let widths: Vec<_> = data
            .iter()
            .map(|line| Groups { hex: line.text, text: "", len: line.text.len() / 2 })
            .collect();
        return sorted.check_prose(&widths, is_forced).map(|()| bytes);
    }
    let mut parsed: Vec<Groups<'_>> = Vec::with_capacity(data.len());
    for line in data {
        let model = parsed.first().copied().unwrap_or_default();
        parsed.push(groups::parse(*line, Expected { limit: None, model })?);
    }
    let bytes: Vec<_> = parsed.iter().flat_map(Groups::bytes).collect();
    let frame_len = frame_len(&bytes);
    match sorted.interruptions.first() {
        _ if frame_len == Some(bytes.len()) => {}
        Some(line) => return Err(interrupted(line, frame_len, bytes.len())),
        None if is_forced => {}
        None => check_unambiguous(data, &parsed)?,
    }
    sorted.check_prose(&parsed, is_forced)?;
    Ok(bytes)
}

/// The length that a frame of a host server states. JTOpen traces one in as many blocks as it took
/// reads, so only that length tells that they belong together.
fn frame_len(bytes: &[u8]) -> Option<usize> {
    let &[a, b, c, d, _, _, 0xE0, _] = bytes.first_chunk()? else { return None };
    usize::try_from(u32::from_be_bytes([a, b, c, d])).ok()
}

fn interrupted(line: &Line<'_>, frame_len: Option<usize>, len: usize) -> DumpError {
    let at = |cause: core::fmt::Arguments<'_>| DumpError::at(line.number, cause);
    match frame_len {
        _ if prose::is_ellipsis(line.text) => DumpError::abridged(line.number),
        Some(stated) if stated > len => at(format_args!(
            "the blocks of this trace have {len} bytes, but their frame states {stated}, so bytes are missing"
        )),
        Some(_) => at(format_args!(
            "this trace has several frames; keep one buffer only, which is all the blocks of one reply"
        )),
        None => at(format_args!(
            "{} is not hex, and hex goes on after it; keep one buffer only",
            quoted(line.text)
        )),
    }
}

/// One long value that a screen of odd width has wrapped, also between the digits of a byte.
fn wrapped_anywhere(data: &[Line<'_>]) -> Option<Vec<u8>> {
    let (last, full @ [first, ..]) = data.split_last()? else { return None };
    let width = first.text.len();
    let is_wrapped = !width.is_multiple_of(2)
        && (full.len() > 1 || width >= 39)
        && full.iter().all(|line| line.text.len() == width)
        && last.text.len() <= width;
    is_wrapped.then(|| {
        hex::decode(data.iter().flat_map(|line| line.text.bytes()).collect::<Vec<_>>()).ok()
    })?
}

/// Whether a program could have written these lines.
fn is_regular(parsed: &[Groups<'_>]) -> bool {
    let (Some(first), Some((_, full))) = (parsed.first(), parsed.split_last()) else { return true };
    first.is_even()
        && full.iter().all(|groups| groups.len == first.len)
        && parsed.iter().all(|groups| groups.fits(first))
}

fn check_unambiguous(data: &[Line<'_>], parsed: &[Groups<'_>]) -> Result<(), DumpError> {
    let Some((first, (_, inner))) = data.first().zip(parsed.split_last()) else { return Ok(()) };
    if !data.iter().any(|line| has_digit(line.text))
        && first.text.contains("AA")
        && first.text.len() >= 8
        && is_hex(first.text)
    {
        let remedy = "name the shape `hex` or `base64`";
        return Err(DumpError::ambiguous(first.number, "hex or Base64", remedy));
    }
    if let Some((line, _)) = data.iter().zip(inner).find(|(_, groups)| groups.is_last()) {
        return Err(DumpError::at(line.number, "dots end the data here, but more follows"));
    }
    let is_sentence = |groups: &Groups<'_>| {
        let is_remark = !groups.text.is_empty() && !groups::is_comment(groups.text);
        is_remark && is_wordlike(groups.hex) && !groups.is_shown_by(groups.text)
    };
    let mut with_text = data.iter().zip(parsed).filter(|(_, groups)| !groups.text.is_empty());
    if let (Some((line, groups)), None) = (with_text.next(), with_text.next())
        && is_sentence(groups)
    {
        return Err(DumpError::ambiguous(line.number, "hex or a remark", AS_HEX));
    }
    if is_regular(parsed) {
        return Ok(());
    }
    let usual = inner.iter().map(|groups| groups.len).take(3).max().unwrap_or(0);
    let mut odd = data.iter().zip(inner).filter(|(_, groups)| groups.len != usual);
    if let (Some((line, groups)), None, 3..) = (odd.next(), odd.next(), inner.len()) {
        let cause = format_args!(
            "it has {} bytes where the other lines have {usual}, so digits are missing or were added; if that is meant, name the shape `hex`",
            groups.len
        );
        return Err(DumpError::at(line.number, cause));
    }
    // Hex that was typed field by field is irregular throughout, or says what each line is.
    let stands_out = |split: Option<(&Groups<'_>, &[Groups<'_>])>| {
        split.is_some_and(|(one, others)| {
            let is_short = one.hex.len() <= 10 || one.hex.split_whitespace().all(is_wordlike);
            let is_prose = is_short && !one.hex.starts_with("000") || !one.text.is_empty();
            let is_typed = groups::is_comment(one.text) && one.hex.starts_with('0');
            !others.is_empty() && is_regular(others) && !is_typed && (is_prose || others.len() > 1)
        })
    };
    match data.last() {
        _ if stands_out(parsed.split_first()) => {
            Err(DumpError::ambiguous(first.number, "hex or a title", AS_HEX))
        }
        Some(last) if stands_out(parsed.split_last()) => {
            Err(DumpError::ambiguous(last.number, "hex or a remark", AS_HEX))
        }
        _ => Ok(()),
    }
}
