//! ISO 8601, in which every date and time prints and parses.

use alloc::string::{String, ToString};
use core::fmt;
use core::str::FromStr;

use jiff::civil::{Date, DateTime, Time};

use super::clock::Clock;
use crate::error::{Error, Result, error};

/// One of jiff's civil types. Their parsers take more than they keep.
pub(super) trait Civil: FromStr<Err = jiff::Error> {
    const HAS_DATE: bool = true;
    const HAS_TIME: bool = true;
}

impl Civil for Date {
    const HAS_TIME: bool = false;
}

impl Civil for Time {
    const HAS_DATE: bool = false;
}

impl Civil for DateTime {}

/// The date and the time of a text. Either may be empty.
fn halves<T: Civil>(text: &str) -> (&str, &str) {
    match text.split_once(['T', 't', ' ']) {
        Some(parts) => parts,
        None if T::HAS_DATE => (text, ""),
        None => ("", text),
    }
}

/// Parses ISO 8601, unless the type would drop a part of it.
pub(super) fn parse_iso<T: Civil>(text: &str) -> Result<T> {
    parse_in_place_of(text, text)
}

/// Errors quote `original`, from which `text` was made.
fn parse_in_place_of<T: Civil>(original: &str, text: &str) -> Result<T> {
    let value = text.parse().map_err(|_| not_iso(original))?;
    let (date, time) = halves::<T>(text);
    let clock = time.split(['.', ',']).next().unwrap_or_default().replace(':', "");
    let dropped = if text.contains('[') || time.contains(['+', '-', 'Z', 'z']) {
        "a UTC offset or a time zone"
    } else if !T::HAS_DATE && !date.is_empty() {
        "a date"
    } else if !T::HAS_TIME && time.bytes().any(|byte| matches!(byte, b'1'..=b'9')) {
        "a time of day"
    } else if clock.get(4..) == Some("60") {
        "a leap second"
    } else {
        return Ok(value);
    };
    Err(error!(InvalidValue, "{original:?} has {dropped}, which the field cannot hold: remove it"))
}

fn not_iso(text: &str) -> Error {
    error!(InvalidValue, "{text:?} is not a valid ISO 8601 date or time")
}

/// A text with a time of day.
pub(super) struct Parsed<T> {
    /// Only its date counts.
    pub(super) civil: T,
    pub(super) clock: Clock,
    /// The first `digits` digits after the point.
    pub(super) fraction: u64,
}

/// Like [`parse_iso`], with the two things that jiff lacks: the hour 24, and over nine decimals.
pub(super) fn parse_with_clock<T: Civil + Copy + Into<Time>>(
    text: &str,
    digits: usize,
) -> Result<Parsed<T>> {
    let time = halves::<T>(text).1;
    let start = text.strip_suffix(time).unwrap_or_default();
    let (is_end_of_day, time) = time.strip_prefix("24").map_or((false, time), |rest| (true, rest));
    let (whole, decimals) = time.split_once(['.', ',']).unwrap_or((time, "0"));
    let suffix = decimals.trim_start_matches(|char: char| char.is_ascii_digit());
    let decimals = decimals.strip_suffix(suffix).unwrap_or_default();
    let hour = if is_end_of_day { "00" } else { "" };
    // The point stays, so that jiff refuses it after anything but seconds.
    let point = if whole.len() < time.len() { ".0" } else { "" };
    let civil: T = parse_in_place_of(text, &[start, hour, whole, point, suffix].concat())?;

    let (clock, kept) = (Clock::try_from(civil.into())?, decimals.trim_end_matches('0'));
    if decimals.is_empty() || (is_end_of_day && (clock != Clock::MIDNIGHT || !kept.is_empty())) {
        return Err(not_iso(text));
    }
    if kept.len() > digits {
        return Err(too_fine(text, digits));
    }
    let padded: String = kept.chars().chain(core::iter::repeat('0')).take(digits).collect();
    let clock = if is_end_of_day { Clock::END_OF_DAY } else { clock };
    Ok(Parsed { civil, clock, fraction: padded.parse().unwrap_or(0) })
}

pub(super) fn too_fine(value: impl fmt::Display, digits: usize) -> Error {
    match digits {
        0 => error!(DoesNotFit, "{value} has a fraction of a second; round it first"),
        _ => error!(DoesNotFit, "{value} has a fraction of over {digits} digits; round it first"),
    }
}

/// Heeds a width. A precision would cut the text, so with one the text is left as it is.
pub(super) fn print(text: fmt::Arguments<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    if f.width().is_some() && f.precision().is_none() {
        f.pad(&text.to_string())
    } else {
        f.write_fmt(text)
    }
}
