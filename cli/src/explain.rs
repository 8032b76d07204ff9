//! Printing explanations.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use ibmi_layout::{Explanation, Line, LineKind};
use serde::ser::SerializeSeq;
use serde::{Serialize, Serializer};

use crate::json;
use crate::output::{self, Out};

/// The explanation of a buffer, in parts that are made as they are asked for.
pub type Parts<'a> = Box<dyn Iterator<Item = Explanation<'a>> + 'a>;

pub fn whole(explanation: Explanation<'_>) -> Parts<'_> {
    Box::new(std::iter::once(explanation))
}

pub fn write_table(out: &mut Out, parts: Parts<'_>) -> io::Result<()> {
    let wants_colour = output::wants_colour();
    for part in parts {
        for line in part.lines() {
            let style = if wants_colour { style_of(line.kind()) } else { Style::new() };
            writeln!(out, "{style}{line}{style:#}")?;
        }
    }
    Ok(())
}

fn style_of(kind: LineKind) -> Style {
    match kind {
        LineKind::Value => Style::new(),
        LineKind::Descriptor => AnsiColor::Cyan.on_default(),
        LineKind::Error => AnsiColor::Red.on_default().bold(),
        LineKind::Cut => AnsiColor::Red.on_default(),
        LineKind::Gap | LineKind::Stale => AnsiColor::Yellow.on_default(),
        _ => Style::new().dimmed(),
    }
}

#[derive(Serialize)]
struct JsonLine<'l> {
    start: usize,
    end: usize,
    kind: String,
    hex: String,
    path: &'l str,
    value: &'l str,
    target: Option<usize>,
}

impl<'l> From<&'l Line<'_>> for JsonLine<'l> {
    fn from(line: &'l Line<'_>) -> Self {
        Self {
            start: line.range().start,
            end: line.range().end,
            kind: format!("{:?}", line.kind()).to_lowercase(),
            hex: hex::encode_upper(line.bytes()),
            path: line.path(),
            value: line.value(),
            target: line.target(),
        }
    }
}

pub fn write_json(out: &mut Out, parts: Parts<'_>) -> io::Result<()> {
    json::write_with(out, |json| {
        let mut lines = json.serialize_seq(None)?;
        for part in parts {
            for line in part.lines() {
                lines.serialize_element(&JsonLine::from(line))?;
            }
        }
        lines.end()
    })
}
