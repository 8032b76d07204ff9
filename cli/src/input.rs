//! Reading files and standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use ibmi_layout::dump::{self, Shape};
use ibmi_layout::{Codec, Role};

use crate::arguments::{Buffer, ShapeName};
use crate::call::save;
use crate::catalogue::{Listing, Received};
use crate::failure::{Failure, Result};
use crate::{json, output};

/// Room for a hex dump of the largest receiver, which is 16 MB.
const LARGEST_INPUT: u64 = 64 << 20;

pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn in_file(path: &Path, message: impl std::fmt::Display) -> Failure {
    if is_standard(path) {
        Failure::Data(format!("standard input: {message}"))
    } else {
        Failure::Data(format!("{}: {message}", path.display()))
    }
}

fn read(path: &Path) -> Result<Vec<u8>> {
    read_at_most(path, LARGEST_INPUT)
}

pub fn read_at_most(path: &Path, largest: u64) -> Result<Vec<u8>> {
    let source: io::Result<Box<dyn Read>> = if is_standard(path) {
        Ok(Box::new(io::stdin()))
    } else {
        File::open(path).map(|file| Box::new(file) as _)
    };
    let mut bytes = Vec::new();
    let len = source.and_then(|source| source.take(largest + 1).read_to_end(&mut bytes));
    if len.map_err(|error| in_file(path, error))? as u64 > largest {
        return Err(in_file(
            path,
            format_args!("more than the largest input, {} MiB", largest >> 20),
        ));
    }
    Ok(bytes)
}

/// Text in UTF-8, or in UTF-16 as PowerShell and Notepad save it.
pub fn text_of(path: &Path, bytes: Vec<u8>) -> Result<String> {
    let utf16 = |unit: fn([u8; 2]) -> u16| match bytes.as_chunks() {
        (units, []) => char::decode_utf16(units.iter().copied().map(unit))
            .collect::<std::result::Result<_, _>>()
            .ok(),
        _ => None,
    };
    let text = match bytes.as_slice() {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(u16::from_be_bytes),
        _ => match String::from_utf8(bytes) {
            Ok(text) => Some(text),
            // A letter of a Windows code page could be that of several, so it is not guessed at.
            Err(error) => {
                let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
                let line = valid.split(|&byte| byte == b'\n').count();
                let message = format_args!("line {line} is not UTF-8 or UTF-16; save it as UTF-8");
                return Err(in_file(path, message));
            }
        },
    };
    let text: String =
        text.ok_or_else(|| in_file(path, "not UTF-8 or UTF-16; save it as UTF-8"))?;
    Ok(text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}').into())
}

/// The JSON in a file, without what editors and Markdown put in and around it.
pub fn json(path: &Path) -> Result<String> {
    json::tidied(&text_of(path, read(path)?)?).map_err(|cause| in_file(path, cause))
}

/// `option` is the one that names this file's shape.
fn dump(path: &Path, shape: Option<ShapeName>, option: &str, codec: &Codec) -> Result<Vec<u8>> {
    let input = read(path)?;
    // In a CCSID that is based on ASCII, ASCII text is no sign of a bad transfer.
    let is_ascii_based = codec.encode_text(" ").is_ok_and(|blank| blank.ends_with(b" "));
    let raw = Some(Shape::Raw).filter(|_| is_ascii_based && Shape::of(&input) == Shape::Raw);
    match shape.map(Shape::from).or(raw) {
        Some(shape) => dump::read_as(&input, shape).map_err(|error| in_file(path, error)),
        None => dump::read(&input).map_err(|error| {
            in_file(path, format_args!("{error} ({option} overrides how the file is read)"))
        }),
    }
}

fn empty(path: &Path) -> Failure {
    in_file(path, "it is empty, so there are no bytes to read")
}

pub fn received(buffer: &Buffer) -> Result<Received> {
    let list_info = buffer.list_info.clone().or_else(|| saved_list_info(buffer));
    check_listing_arguments(buffer, list_info.as_deref())?;
    let codec = buffer.codec.lossy(buffer.lossy);
    let mut bytes = dump(&buffer.file, buffer.shape, "--shape", &codec)?;
    let is_empty = bytes.is_empty();
    if buffer.skip > bytes.len() {
        return Err(in_file(
            &buffer.file,
            format_args!("cannot skip {} of its {} bytes", buffer.skip, bytes.len()),
        ));
    }
    bytes.drain(..buffer.skip);
    let listing = match (buffer.format.calls.list_kind(), &list_info) {
        (None, _) => Listing::default(),
        (Some(kind), Some(path)) => {
            let bytes = dump(path, buffer.list_info_shape, "--list-info-shape", &codec)?;
            if bytes.is_empty() {
                return Err(empty(path));
            }
            kind.decode(&codec, &bytes).map_err(|error| in_file(path, error))?
        }
        (Some(kind), None) => {
            kind.stating(buffer.count.unwrap_or(0), buffer.stride.unwrap_or(0), bytes.len())?
        }
    };
    if is_empty && (buffer.format.calls.list_kind().is_none() || listing.has_records()) {
        return Err(empty(&buffer.file));
    }
    Ok(Received { bytes, codec, listing })
}

/// The file that `call --save` left beside the receiver, if the options describe the list no other way.
fn saved_list_info(buffer: &Buffer) -> Option<PathBuf> {
    let is_wanted = buffer.format.calls.list_kind().is_some() && buffer.count.is_none();
    let path = save::list_information_of(&buffer.file);
    (is_wanted && !is_standard(&buffer.file) && path.is_file()).then(|| {
        output::remark("note", &format!("the list information is from {}", path.display()));
        path
    })
}

fn check_listing_arguments(buffer: &Buffer, list_info: Option<&Path>) -> Result<()> {
    let (name, calls) = (buffer.format.name, buffer.format.calls);
    let states_its_length =
        calls.schema().descriptors().any(|descriptor| descriptor.role() == Role::EntryLength);
    let message = match (list_info, buffer.count, buffer.stride) {
        (None, None, _) if calls.list_kind().is_none() => return Ok(()),
        _ if calls.list_kind().is_none() => format!(
            "{name} describes itself; --list-info, --count and --stride are for the ZLSL formats and OLJB0100"
        ),
        (Some(path), ..) if is_standard(path) && is_standard(&buffer.file) => {
            "only one of the two files can be standard input".into()
        }
        (None, None, _) if states_its_length => format!(
            "{name} is a list without a header: give --list-info FILE, or --count N (it needs no --stride)"
        ),
        (None, None, _) | (None, _, None) if !states_its_length => {
            format!(
                "{name} is a list without a header: give --list-info FILE, or both --count N and --stride N"
            )
        }
        _ => return Ok(()),
    };
    Err(Failure::Usage(message))
}
