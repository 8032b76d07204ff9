//! What each subcommand does.

use std::fmt::Write;
use std::io::{self, IsTerminal};

use clap::CommandFactory;

use crate::arguments::{Arguments, Buffer, Command, Encode};
use crate::catalogue::FORMATS;
use crate::failure::{Failure, Result};
use crate::output::{self, Staged};
use crate::table::{self, Style};
use crate::{explain, input, serve};

pub fn run(command: Command) -> Result<()> {
    match command {
        Command::Call(call) => call.run(),
        Command::Serve { port, jobs } => serve::run(port, jobs),
        Command::Scaffold(scaffold) => scaffold.run(),
        Command::Decode { buffer, partial, style } => decode(&buffer, partial, style),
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

fn decode(buffer: &Buffer, partial: bool, style: Style) -> Result<()> {
    let (calls, received) = (buffer.format.calls, input::received(buffer)?);
    let values = match calls.decode(&received) {
        Err(Failure::Data(reason)) if partial => {
            let arrived = calls.decode_partial(&received)?;
            output::remark("warning", &format!("the output is incomplete: {reason}"));
            arrived
        }
        decoded => decoded?,
    };
    table::print(values, buffer.format, style)
}

fn explain(buffer: &Buffer, as_json: bool) -> Result<()> {
    let (calls, received) = (buffer.format.calls, input::received(buffer)?);
    let parts = calls.explain(&received)?;
    output::stream(|out| {
        if as_json { explain::write_json(out, parts) } else { explain::write_table(out, parts) }
    })?;
    // The verdict is that of `decode`, which also knows what the list information says.
    calls.decode(&received).map(drop)
}

fn encode(arguments: &Encode) -> Result<()> {
    let Encode { format, codec, .. } = arguments;
    let target = arguments.output.as_deref().filter(|path| !input::is_standard(path));
    let mistake = match &arguments.list_info {
        _ if arguments.raw && target.is_none() && io::stdout().is_terminal() => {
            Some("raw bytes would garble the terminal: add --output FILE, or redirect them")
        }
        Some(_) if format.calls.list_kind().is_none() => {
            Some("--list-info is for the ZLSL formats and OLJB0100")
        }
        Some(path) if input::is_standard(path) || Some(path.as_path()) == target => {
            Some("--list-info needs a file of its own")
        }
        _ => None,
    };
    if let Some(mistake) = mistake {
        return Err(Failure::Usage(mistake.into()));
    }
    let written = |bytes: Vec<u8>| if arguments.raw { bytes } else { hex_lines(&bytes) };
    let (bytes, listing) = format.calls.encode(&input::json(&arguments.file)?, codec)?;
    let listing = arguments.list_info.as_deref().zip(listing);
    let listing = listing.map(|(path, listing)| Staged::new(path, written(listing))).transpose()?;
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
