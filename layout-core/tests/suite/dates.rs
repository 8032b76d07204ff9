//! Parsing a date or a time keeps every part of the text, or refuses it.

use std::fmt::Debug;
use std::str::FromStr;

use ibmi_layout::ErrorKind::InvalidValue;
use ibmi_layout::{Cyymmdd, Cyymmddhhmmss, Dts, Error, Hhmmss};

use crate::support::{fails, hex, reads_and_writes};

#[track_caller]
fn refuses<T: FromStr<Err = Error> + Debug>(text: &str, part: &str) {
    fails(text.parse::<T>(), InvalidValue, part);
}

#[test]
fn an_offset_or_a_zone_is_refused() {
    let part = "a UTC offset or a time zone";
    for suffix in ["+02:00", "-05:00", "+00:00", "[Europe/Oslo]", "+01:00[Europe/Oslo]"] {
        let moment = format!("2026-11-09T00:00:00{suffix}");
        refuses::<Cyymmdd>(&moment, part);
        refuses::<Cyymmddhhmmss>(&moment, part);
        refuses::<Dts>(&moment, part);
        refuses::<Hhmmss>(&format!("08:39:49{suffix}"), part);
    }
    refuses::<Cyymmdd>("2026-11-09[Europe/Oslo]", part);
    for utc in ["2026-11-09T00:00:00Z", "2026-11-09T00:00:00.123456Z"] {
        refuses::<Cyymmdd>(utc, utc);
        refuses::<Cyymmddhhmmss>(utc, utc);
        refuses::<Dts>(utc, utc);
    }
}

#[test]
fn an_offset_is_not_taken_for_uniqueness_bits() {
    // Each has ten characters after the point, as a timestamp with such bits does.
    for text in [
        "2026-11-09T08:39:49.1234+02:00",
        "2026-11-09T08:39:49.12345+0200",
        "2026-11-09T08:39:49.1234567+02",
    ] {
        assert_eq!(text.parse::<Dts>().map_err(|error| error.kind()), Err(InvalidValue), "{text}");
    }
}

#[test]
fn a_date_takes_no_time_but_midnight() {
    for text in ["2026-11-09T08:39:49", "2026-11-09 00:01", "2026-11-09T00:00:00.000001"] {
        refuses::<Cyymmdd>(text, "a time of day");
    }
    reads_and_writes(&hex("F1F2F6F1F1F0F9"), &"2026-11-09T00:00:00".parse::<Cyymmdd>().unwrap());
}

#[test]
fn a_time_takes_no_date() {
    refuses::<Hhmmss>("2026-11-09T08:39:49", "has a date");
    reads_and_writes(&hex("F0F8F3F9F4F9"), &"T08:39:49".parse::<Hhmmss>().unwrap());
}

#[test]
fn a_leap_second_is_refused() {
    let part = "a leap second";
    for text in ["2016-12-31T23:59:60", "20161231T235960", "2016-12-31 23:59:60.000"] {
        refuses::<Cyymmddhhmmss>(text, part);
        refuses::<Dts>(text, part);
    }
    refuses::<Hhmmss>("23:59:60", part);
    reads_and_writes(&hex("F2F3F5F9F5F9"), &"23:59:59".parse::<Hhmmss>().unwrap());
}
