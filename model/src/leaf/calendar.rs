//! Dates and times, from ISO 8601 to the characters that stand for them.

use std::ops::RangeInclusive;

/// In a picture, each run of a letter is a number: century from 1900, year, month, day, day of the
/// year (`j`), hour, hour of twelve (`t`), minute (`n`), second and fraction. `p` is AM or PM.
pub fn spelled(picture: &str, iso: &str) -> String {
    let numbers: Vec<&str> = iso.split(['-', 'T', ':', '.']).collect();
    let numbers = if iso.contains('-') { numbers } else { [vec!["1"; 3], numbers].concat() };
    let part = |index: usize| numbers.get(index).map_or(0, |digits| digits.parse::<u64>().unwrap());
    let (year, month, day, hour, minute) = (part(0), part(1), part(2), part(3), part(4));
    let run = |run: &[u8]| {
        let (len, number) = match run[0] {
            b'c' => (1, (year - 1900) / 100),
            b'y' => (run.len(), if run.len() == 2 { year % 100 } else { year }),
            b'm' => (2, month),
            b'd' => (2, day),
            b'j' => (3, (1..month).map(|month| days_in(year, month)).sum::<u64>() + day),
            b'h' => (2, hour),
            b't' if (hour, minute) == (0, 0) => (2, 0),
            b't' => (2, (hour + 11) % 12 + 1),
            b'n' => (2, minute),
            b's' => (2, part(5)),
            b'f' => (run.len(), part(6)),
            b'p' => return if (12..24).contains(&hour) { "PM" } else { "AM" }.into(),
            mark => return char::from(mark).into(),
        };
        format!("{number:0len$}")
    };
    picture.as_bytes().chunk_by(u8::eq).map(run).collect()
}

pub fn days_in(year: u64, month: u64) -> u64 {
    let is_leap = year.is_multiple_of(if year.is_multiple_of(100) { 400 } else { 4 });
    match month {
        2 => 28 + u64::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

pub fn years(picture: &str) -> RangeInclusive<u64> {
    match picture {
        _ if picture.contains("yyyy") => 1..=9999,
        _ if picture.contains('c') => 1900..=2899,
        _ => 1940..=2039,
    }
}
