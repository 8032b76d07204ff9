//! Finds the format tables among a page's lines.

use super::Line;
use super::kind::{self, Kind};
use super::nesting;
use super::row::{Offsets, Row};
use super::words;

const MOST_TABLES: usize = 300;
pub const MOST_ROWS_OF_A_TABLE: usize = 500;
const MOST_ROWS: usize = 5000;

/// The most lines over which one row is looked for, if each cell has a line of its own.
const MOST_CELLS: usize = 6;

const HEAD_WORDS: &str = "offset offsets dec decimal hex hexadecimal bit type field use description \
    name variable data";

#[derive(Default)]
pub struct Table {
    /// The prose between the table before and this one.
    pub before: Vec<Line>,
    pub rows: Vec<Row>,
    /// Lines inside the table, or at its end, that are not taken for rows.
    pub strays: Vec<String>,
}

/// The tables, and the prose after the last.
pub fn find(lines: &[Line]) -> Result<(Vec<Table>, Vec<Line>), String> {
    let mut finder = Finder::default();
    let (mut rest, mut row_count) = (lines, 0);
    while let [line, others @ ..] = rest {
        let (row, used) = row_at(rest).map_or((None, 1), |(row, used)| (Some(row), used));
        if is_column_head(&line.text) {
            finder.column_head();
            rest = others;
        } else if row.is_some_and(|row| {
            let next = row_at(&rest[used..]);
            finder.row(row, next.map(|it| it.0).as_ref())
        }) {
            (rest, row_count) = (&rest[used..], row_count + 1);
        } else {
            finder.other(line, others);
            rest = others;
        }
        let longest = finder.tables.last().map_or(0, |table| table.rows.len());
        if finder.tables.len() > MOST_TABLES
            || longest > MOST_ROWS_OF_A_TABLE
            || row_count > MOST_ROWS
        {
            return Err(format!(
                "more than the most that a page may have: {MOST_TABLES} tables, \
                 {MOST_ROWS_OF_A_TABLE} rows in one, and {MOST_ROWS} in all"
            ));
        }
    }
    let followers = finder.tables.iter().skip(1).map(|table| &table.before).chain([&finder.prose]);
    let notes: Vec<_> = followers.map(|prose| note_on_repeats(prose)).collect();
    for (table, note) in finder.tables.iter_mut().zip(notes) {
        let refers = |row: &&mut Row| words::mentions(&row.offsets.remark, "note");
        let first = table.rows.iter_mut().find(refers).filter(|row| row.size().is_some());
        if let Some((row, note)) =
            first.zip(note).filter(|it| !words::tells_of_repeats(&it.0.offsets.remark))
        {
            row.offsets.remark = note;
        }
        table.rows = nesting::grouped(std::mem::take(&mut table.rows));
    }
    Ok((finder.tables, finder.prose))
}

/// What rows mean that have "See note" for their offsets, if it is that they repeat.
fn note_on_repeats(prose: &[Line]) -> Option<String> {
    let mut lines = prose.iter().filter(|line| !line.is_blank()).take(2);
    lines.find(|line| words::tells_of_repeats(&line.text)).map(|line| words::squeezed(&line.text))
}

fn is_column_head(text: &str) -> bool {
    let words = if text.len() < 120 { words::split(text) } else { Vec::new() };
    let has = |word: &str| words.iter().any(|it| it == word);
    words.iter().all(|word| HEAD_WORDS.split(' ').any(|listed| listed == word))
        && (has("offset") || has("dec") || has("hex") || (has("type") && has("field")))
        && !text.contains('.')
}

/// The row that the lines start with, and how many of them it takes.
fn row_at(lines: &[Line]) -> Option<(Row, usize)> {
    let first = lines.first().filter(|line| !line.is_heading && !line.is_blank())?;
    let whole = Row::parse(&first.text);
    let is_fragment = |text: &str| {
        let text = format!("{} ", text.trim());
        let is_remark = words::stands_for_offsets(&text) && Row::parse(&text).is_none();
        is_remark
            || Offsets::parse(&text).remark.is_empty()
            || kind::parse(&text).is_some_and(|(_, name)| name.trim().is_empty())
            || Row::parse(&format!("{text}x")).is_some_and(|row| row.name == "x")
    };
    if first.text.len() > 300 || !is_fragment(&first.text) {
        return Some((whole?, 1));
    }
    let mut joined = first.text.clone();
    let cells = lines.iter().enumerate().skip(1).take(3 * MOST_CELLS);
    for (index, cell) in cells.filter(|(_, line)| !line.is_blank()).take(MOST_CELLS) {
        let is_own_row = Row::parse(&cell.text).is_some_and(|row| row.offsets.decimal.is_some());
        if cell.is_heading || is_own_row {
            break;
        }
        // A type cell may be broken too, as in "BINARY(4)" and "UNSIGNED".
        let gap = if words::split(&cell.text).first().is_some_and(|it| it == "unsigned") {
            ' '
        } else {
            '\t'
        };
        joined = format!("{}{gap}{}", joined.trim_end(), cell.text.trim());
        if !is_fragment(&joined) {
            return Some((Row::parse(&joined)?, index + 1));
        }
    }
    None
}

#[derive(Default)]
struct Finder {
    tables: Vec<Table>,
    /// Since the last row.
    prose: Vec<Line>,
    /// Whether column heads came last.
    is_headed: bool,
    /// Whether a row came last.
    is_open: bool,
    follows_blank: bool,
    /// A sentence of its own that says which rows repeat.
    repeats: Option<Line>,
    /// The last offset of the last table.
    reached: Option<usize>,
}

impl Finder {
    fn column_head(&mut self) {
        self.prose.extend(self.repeats.take());
        (self.is_headed, self.is_open) = (true, false);
    }

    /// Returns whether the row belongs to a format.
    fn row(&mut self, row: Row, next: Option<&Row>) -> bool {
        let Offsets { decimal, remark, .. } = &row.offsets;
        let is_new_format = || {
            let mut headings = self.prose.iter().filter(|line| line.text.len() < 80);
            headings.any(|line| line.is_heading || words::format_names(&line.text).count() > 0)
        };
        let is_typed = !matches!(row.kind, Kind::Unknown);
        let is_sentence = remark.split(' ').count() > 3
            && !words::tells_of_repeats(remark)
            && !words::stands_for_offsets(remark);
        let rises = decimal.zip(self.reached).is_some_and(|(at, reached)| at > reached);
        let restarts = *decimal == Some(0) && self.reached.is_some_and(|reached| reached > 0);
        let is_sure = is_typed && row.offsets.confirmed().is_some();
        let continues = match decimal {
            _ if self.is_open && is_sentence => !self.follows_blank,
            _ if self.is_open && !is_typed => rises || !self.follows_blank,
            _ if self.is_open => !restarts || self.repeats.is_some(),
            // After the footer of a printed page, or a note between two rows.
            Some(_) => is_sure && rises && !is_new_format(),
            None => false,
        };
        let leads_on =
            row.size().is_some_and(|size| next.is_some_and(|it| it.offsets.decimal == Some(size)));
        let is_first = is_typed
            && *decimal == Some(0)
            && (self.is_open || row.offsets.hex.is_some() || leads_on);
        let is_inherited = matches!(row.kind, Kind::Format(_)) && row.offsets.are_blank;
        if !(continues || self.is_headed || is_sure || is_first || is_inherited) {
            if let Some(table) = self.tables.last_mut().filter(|_| self.is_open && is_typed) {
                table.strays.push(row.quote);
            }
            return false;
        }
        let before = std::mem::take(&mut self.prose);
        if !continues {
            self.tables.push(Table { before, ..Table::default() });
            self.reached = None;
        } else if let Some(table) = self.tables.last_mut() {
            let strays = before.iter().filter(|line| line.text.contains('\t') && !line.is_blank());
            table.strays.extend(strays.map(|line| words::squeezed(&line.text)));
        }
        self.reached = decimal.or(self.reached);
        if let Some(table) = self.tables.last_mut() {
            table.rows.extend(self.repeats.take().map(|line| Row::group(&line.text)));
            table.rows.push(row);
        }
        (self.is_open, self.is_headed, self.follows_blank) = (true, false, false);
        true
    }

    fn other(&mut self, line: &Line, following: &[Line]) {
        let text = line.text.trim();
        if line.is_blank() {
            self.follows_blank |= line.text.trim().is_empty();
            self.prose.push(Line::default());
            return;
        }
        if self.is_headed && ["type", "field", "use", "bit"].contains(&text.to_lowercase().as_str())
        {
            return;
        }
        let is_inside = (self.is_open || self.is_headed) && !line.is_heading;
        if is_inside && self.repeats.is_none() && words::tells_of_repeats(text) {
            self.repeats = Some(line.clone());
        } else if is_inside && self.continues_a_cell(line, following) {
            let last_row = self.tables.last_mut().and_then(|table| table.rows.last_mut());
            match (&mut self.repeats, last_row) {
                (Some(sentence), _) => sentence.text.extend([" ", text]),
                (None, Some(row)) if self.is_open => {
                    row.name.extend([" ", text.trim_end_matches('.')]);
                    row.quote.extend([" ", text]);
                }
                _ => {}
            }
        } else {
            self.prose.extend(self.repeats.take());
            self.prose.push(line.clone());
            (self.is_open, self.is_headed) = (false, false);
        }
    }

    fn continues_a_cell(&self, line: &Line, following: &[Line]) -> bool {
        let text = line.text.trim();
        let last_row = self.tables.last().and_then(|table| table.rows.last());
        let is_short = |text: &str| text.len() < 400;
        let has_room = self.repeats.as_ref().map_or_else(
            || last_row.is_some_and(|row| is_short(&row.name)),
            |sentence| is_short(&sentence.text),
        );
        let goes_on = || {
            let next = following.first().and_then(|line| Row::parse(&line.text));
            next.is_some_and(|row| row.offsets.confirmed() > self.reached)
                && words::format_names(text).count() == 0
        };
        !self.follows_blank
            && !line.text.trim().contains('\t')
            && has_room
            && is_short(text)
            && (text.starts_with(|first: char| first.is_lowercase() || first == '(') || goes_on())
    }
}
