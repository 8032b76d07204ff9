//! Values as JSON, as a table for people, or as CSV for spreadsheets.
//!
//! Text from a system stays text: it arrives neither as a control character nor as a formula.

mod cells;

use std::io::{self, Write};

use cells::Cell;
use clap::ValueEnum;
use serde_json::Value;
use unicode_width::UnicodeWidthStr;

use crate::catalogue::Format;
use crate::failure::Result;
use crate::values::Values;
use crate::{json, output};

/// A table's columns fit so many rows, so that a list of any length takes constant memory.
const MEASURED_ROWS: usize = 1000;

/// One long path does not widen its column beyond this, and pushes only its own line aside.
const WIDEST_COLUMN: usize = 80;

/// What makes a spreadsheet compute a cell. In Japanese settings the wide forms do too.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Style {
    /// JSON, which loses nothing and which `encode` takes
    #[default]
    Json,
    /// Aligned columns, for reading
    Table,
    /// A header and a line for each record, for spreadsheets
    Csv,
}

type Rows<'v> = Box<dyn Iterator<Item = serde_json::Result<Vec<Cell>>> + 'v>;

pub fn print(values: Values<'_>, format: &Format, style: Style) -> Result<()> {
    output::stream(|out| match style {
        Style::Json => json::write(out, values),
        Style::Table => write_table(out, rows(values, format, style)?),
        Style::Csv => write_csv(out, rows(values, format, style)?),
    })
}

/// The first row is the header.
fn rows<'v>(values: Values<'v>, format: &Format, style: Style) -> serde_json::Result<Rows<'v>> {
    let mut records: Box<dyn Iterator<Item = _>> = match values {
        Values::Many(records) => Box::new(
            records.map(|record| serde_json::to_value(record.map_err(serde_json::Error::io)?)),
        ),
        Values::One(value) => {
            let mut value = serde_json::to_value(value)?;
            match only_list(&mut value) {
                Some(records) => Box::new(records.into_iter().map(Ok)),
                None => return Ok(one_record(&value, style)),
            }
        }
    };
    let first = records.next().transpose()?;
    let second = records.next();
    let header = match &first {
        Some(only) if format.has_one_record && second.is_none() => {
            return Ok(one_record(only, style));
        }
        Some(first) => cells::header(first),
        None => cells::header(&serde_json::to_value(format.calls.blank_record())?),
    };
    let records = first.map(Ok).into_iter().chain(second).chain(records);
    Ok(Box::new(std::iter::once(Ok(header)).chain(records.map(|record| Ok(cells::row(&record?))))))
}

/// Takes the entries of a struct that is nothing but a list with entries.
fn only_list(value: &mut Value) -> Option<Vec<Value>> {
    let fields = value.as_object_mut().filter(|fields| fields.len() == 1)?;
    let entries = fields.values_mut().next()?.as_array_mut()?;
    (!entries.is_empty()).then(|| std::mem::take(entries))
}

/// It may have a hundred values, which a table shows one below the other.
fn one_record(value: &Value, style: Style) -> Rows<'static> {
    let leaves = cells::leaves(value).into_iter();
    if style == Style::Table {
        let header = (Cell::text("field"), Cell::text("value"));
        Box::new(std::iter::once(header).chain(leaves).map(|(path, cell)| Ok(vec![path, cell])))
    } else {
        let (paths, cells) = leaves.unzip();
        Box::new([Ok(paths), Ok(cells)].into_iter())
    }
}

fn write_table(out: &mut impl Write, mut rows: Rows<'_>) -> io::Result<()> {
    let measured: Vec<_> = rows.by_ref().take(MEASURED_ROWS).collect::<serde_json::Result<_>>()?;
    let mut widths = vec![0; measured.first().map_or(0, Vec::len)];
    for row in &measured {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.text.trim_end().width().min(WIDEST_COLUMN).max(*width);
        }
    }
    let mut line = String::new();
    for row in measured.into_iter().map(Ok).chain(rows) {
        line.clear();
        for (cell, width) in row?.iter().zip(&widths) {
            let text = cell.text.trim_end();
            line.push_str(text);
            line.extend(std::iter::repeat_n(' ', width.saturating_sub(text.width()) + 2));
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}

fn write_csv(out: &mut impl Write, rows: Rows<'_>) -> io::Result<()> {
    let mut csv = csv::Writer::from_writer(out);
    for row in rows {
        let cells = row?.into_iter().map(|Cell { text, is_number }| {
            let is_formula = !is_number && text.trim_start().starts_with(FORMULA_STARTS);
            if is_formula { format!("'{text}") } else { text }
        });
        // The kind of an I/O error must survive, so that a closed pipe is known for one.
        csv.write_record(cells).map_err(|error| match error.kind() {
            csv::ErrorKind::Io(cause) => io::Error::new(cause.kind(), error),
            _ => io::Error::other(error),
        })?;
    }
    csv.flush()
}
