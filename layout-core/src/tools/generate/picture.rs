//! Drawing dates and times as the text that a picture such as `yyyy-mm-dd` describes.

use alloc::format;
use alloc::string::String;

use arbitrary::{Error, Result, Unstructured};
use jiff::civil::Date;

const LONGEST_FRACTION: u64 = 999_999_999_999;

pub(super) fn draw(source: &mut Unstructured<'_>, picture: &str) -> Result<String> {
    let mut text = String::from(picture);
    let mut put = |letters: &str, number: i16| {
        text = text.replacen(letters, &format!("{number:0len$}", len = letters.len()), 1);
    };
    if picture.contains("yy") {
        let years = match () {
            () if picture.contains("yyyy") => 1..=9999,
            () if picture.contains("cyy") => 1900..=2899,
            () => 1940..=2039,
        };
        let (year, month) = (source.int_in_range(years)?, source.int_in_range(1..=12)?);
        let days = Date::new(year, month, 1).map_or(28, Date::days_in_month);
        let date = Date::new(year, month, source.int_in_range(1..=days)?);
        let date = date.map_err(|_| Error::IncorrectFormat)?;
        // Of two runs of one letter, the longer goes first.
        put("yyyy", year);
        put("cyy", year.saturating_sub(1900));
        put("yy", year % 100);
        put("mm", month.into());
        put("ddd", date.day_of_year());
        put("dd", date.day().into());
    }
    if picture.contains("MM") {
        // Digits alone convert to jiff without a check, and would not come back from there as 240000.
        let hour = source.int_in_range(0..=if picture.contains("HHMM") { 23 } else { 24 })?;
        let most = i16::from(hour < 24);
        put("HH", hour);
        put("hh", (hour % 12).saturating_add(1));
        put("MM", source.int_in_range(0..=most.saturating_mul(59))?);
        put("SS", source.int_in_range(0..=most.saturating_mul(59))?);
        if hour >= 12 {
            text = text.replace("AM", "PM");
        }
        if let Some(start) = text.find('f') {
            let fraction = source.int_in_range(0..=if hour < 24 { LONGEST_FRACTION } else { 0 })?;
            text.replace_range(start.., &format!("{fraction:012}"));
            text.truncate(picture.len());
        }
    }
    Ok(text)
}

/// The digits of a date, or now and then one of the two numbers that stand for none.
pub(super) fn draw_number(source: &mut Unstructured<'_>, picture: &str) -> Result<i128> {
    let (text, choice) = (draw(source, picture)?, source.int_in_range(0..=15)?);
    let digits = text.chars().filter(char::is_ascii_digit).map(|digit| match choice {
        14 => '0',
        15 => '9',
        _ => digit,
    });
    digits.collect::<String>().parse().map_err(|_| Error::IncorrectFormat)
}
