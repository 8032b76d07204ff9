//! What each subcommand does.

use std::fmt::Write;
use std::io::{self, IsTerminal};

use anstyle::{AnsiColor, Style};
use clap::CommandFactory;
use ibmi_layout::{Explanation, Line, LineKind};
use serde::Serialize;

use crate::arguments::{Arguments, Buffer, Command, Encode};
use crate::catalogue::FORMATS;
use crate::failure::{Failure, Result};
use crate::output::{self, Staged};
use crate::{input, json};

pub fn run(command: Command) -> Result<()> {
    match command {
        Command::Decode { buffer, partial } => decode(&buffer, partial),
        Command::Explain { buffer, json } => explain(&buffer, json),
        Command::Encode(arguments) => encode(&arguments),
        Command::Formats { format: Some(format) } => {
            output::print(format.calls.schema().to_string())
        }
        Command::Formats { format: None } => list_formats(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "ibmi-layout", &mut script);
            output::print(script)
        }
    }
}

fn decode(buffer: &Buffer, partial: bool) -> Result<()> {
    let (calls, received) = (buffer.format.calls, input::received(buffer)?);
    match calls.decode(&received) {
        Ok(json) => output::print(json),
        Err(Failure::Data(reason)) if partial => {
            let arrived = calls.decode_partial(&received)?;
            output::remark("warning", &format!("the output is incomplete: {reason}"));
            output::print(arrived.value)
        }
        Err(failure) => Err(failure),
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

fn explain(buffer: &Buffer, as_json: bool) -> Result<()> {
    let (calls, received) = (buffer.format.calls, input::received(buffer)?);
    let explanation = calls.explain(&received)?;
    output::print(if as_json {
        json::print(&explanation.lines().iter().map(JsonLine::from).collect::<Vec<_>>())?
    } else if output::wants_colour() {
        coloured(&explanation)?
    } else {
        explanation.to_string()
    })?;
    // The verdict is that of `decode`, which also knows what the list information says.
    calls.decode(&received).map(drop)
}

fn coloured(explanation: &Explanation<'_>) -> Result<String> {
    let mut text = String::new();
    for line in explanation.lines() {
        let style = match line.kind() {
            LineKind::Value => Style::new(),
            LineKind::Descriptor => AnsiColor::Cyan.on_default(),
            LineKind::Error => AnsiColor::Red.on_default().bold(),
            LineKind::Cut => AnsiColor::Red.on_default(),
            LineKind::Gap | LineKind::Stale => AnsiColor::Yellow.on_default(),
            _ => Style::new().dimmed(),
        };
        writeln!(text, "{style}{line}{style:#}").map_err(Failure::data)?;
    }
    Ok(text)
}

fn encode(arguments: &Encode) -> Result<()> {
    let Encode { format, codec, .. } = arguments;
    let target = arguments.output.as_deref().filter(|path| !input::is_standard(path));
    let mistake = match &arguments.list_info {
        _ if arguments.raw && target.is_none() && io::stdout().is_terminal() => {
            Some("raw bytes would garble the terminal: add --output FILE, or redirect them")
        }
        Some(_) if !format.calls.is_list() => Some("--list-info is for the ZLSL formats"),
        Some(path) if input::is_standard(path) || Some(path.as_path()) == target => {
            Some("--list-info needs a file of its own")
        }
        _ => None,
    };
    if let Some(mistake) = mistake {
        return Err(Failure::Usage(mistake.into()));
    }
    let written = |bytes: Vec<u8>| if arguments.raw { bytes } else { hex_lines(&bytes) };
    let (bytes, listing) = format.calls.encode(&input::text(&arguments.file)?, codec)?;
    let listing = arguments.list_info.as_deref().zip(listing);
    let listing = listing
        .map(|(path, listing)| Staged::new(path, written(codec.encode(&listing)?)))
        .transpose()?;
    match target {
        Some(path) => Staged::new(path, written(bytes))?.commit()?,
        None => output::print(written(bytes))?,
    }
    listing.map_or(Ok(()), Staged::commit)
}

fn hex_lines(bytes: &[u8]) -> Vec<u8> {
    bytes.chunks(32).flat_map(|line| (hex::encode_upper(line) + "\n").into_bytes()).collect()
}

fn list_formats() -> Result<()> {
    let rows = FORMATS.iter().map(|format| (format.name, format.api, format.summary));
    let mut table = String::new();
    for (name, api, summary) in [("Format", "API", "Content")].into_iter().chain(rows) {
        writeln!(table, "{name:16}  {api:8}  {summary}").map_err(Failure::data)?;
    }
    output::print(table)
}
