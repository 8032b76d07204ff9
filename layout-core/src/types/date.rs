//! Dates and times that are written as digits.

use core::fmt;
use core::str::FromStr;

use jiff::civil::{Date, DateTime, Time};

use super::{Element, Scalar};
use crate::error::{Error, Hex, Result, error};
use crate::schema::Class;
use crate::settings::Settings;

/// A date as seven digits. The first counts centuries from 1900, so years run to 2899.
///
/// It prints and parses as ISO 8601. The default is 1900-01-01.
///
/// ```
/// use ibmi_layout::{Codec, Cyymmdd};
///
/// let date: Cyymmdd = Codec::default().decode(&[0xF1, 0xF4, 0xF0, 0xF0, 0xF1, 0xF0, 0xF1])?;
/// assert_eq!(date.to_string(), "2040-01-01");
/// assert_eq!(jiff::civil::Date::from(date), jiff::civil::date(2040, 1, 1));
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cyymmdd(Date);

/// A time of day as six digits. It prints and parses as ISO 8601. The default is midnight.
///
/// ```
/// use ibmi_layout::{Codec, Hhmmss};
///
/// let time: Hhmmss = "08:39:49".parse()?;
/// assert_eq!(Codec::default().encode(&time)?, [0xF0, 0xF8, 0xF3, 0xF9, 0xF4, 0xF9]);
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Hhmmss(Time);

/// A [`Cyymmdd`] and an [`Hhmmss`] as thirteen digits, in no stated time zone.
///
/// ```
/// use ibmi_layout::Cyymmddhhmmss;
///
/// let created = Cyymmddhhmmss::try_from(jiff::civil::datetime(2026, 11, 9, 8, 39, 49, 0))?;
/// assert_eq!(created.to_string(), "2026-11-09T08:39:49");
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cyymmddhhmmss(DateTime);

impl Default for Cyymmdd {
    fn default() -> Self {
        Self(const { Date::constant(1900, 1, 1) })
    }
}

impl Default for Cyymmddhhmmss {
    fn default() -> Self {
        Self(Cyymmdd::default().0.into())
    }
}

impl TryFrom<Date> for Cyymmdd {
    type Error = Error;

    fn try_from(date: Date) -> Result<Self> {
        if (1900..2900).contains(&date.year()) {
            Ok(Self(date))
        } else {
            Err(error!(DoesNotFit, "{date} is not in the years 1900 to 2899"))
        }
    }
}

impl TryFrom<Time> for Hhmmss {
    type Error = Error;

    fn try_from(time: Time) -> Result<Self> {
        if time.subsec_nanosecond() == 0 {
            Ok(Self(time))
        } else {
            Err(error!(DoesNotFit, "{time} has a fraction of a second; round it first"))
        }
    }
}

impl TryFrom<DateTime> for Cyymmddhhmmss {
    type Error = Error;

    fn try_from(moment: DateTime) -> Result<Self> {
        Cyymmdd::try_from(moment.date())?;
        Hhmmss::try_from(moment.time())?;
        Ok(Self(moment))
    }
}

/// A value as one decimal number, such as 1261109 for 2026-11-09.
trait Digits: Sized {
    fn from_digits(number: i64) -> Option<Self>;
    fn digits(self) -> i64;
}

fn split(number: i64) -> Option<(i16, i8, i8)> {
    Some((
        (number / 10_000).try_into().ok()?,
        (number / 100 % 100).try_into().ok()?,
        (number % 100).try_into().ok()?,
    ))
}

fn join(first: i16, second: i8, third: i8) -> i64 {
    let pairs = [second, third].into_iter();
    pairs.fold(first.into(), |sum: i64, pair| sum.wrapping_mul(100).wrapping_add(pair.into()))
}

impl Digits for Date {
    fn from_digits(number: i64) -> Option<Self> {
        let (year, month, day) = split(number)?;
        Self::new(year.checked_add(1900)?, month, day).ok()
    }

    fn digits(self) -> i64 {
        join(self.year().wrapping_sub(1900), self.month(), self.day())
    }
}

impl Digits for Time {
    fn from_digits(number: i64) -> Option<Self> {
        let (hour, minute, second) = split(number)?;
        Self::new(hour.try_into().ok()?, minute, second, 0).ok()
    }

    fn digits(self) -> i64 {
        join(self.hour().into(), self.minute(), self.second())
    }
}

impl Digits for DateTime {
    fn from_digits(number: i64) -> Option<Self> {
        let date = Date::from_digits(number / 1_000_000)?;
        Some(date.to_datetime(Time::from_digits(number % 1_000_000)?))
    }

    fn digits(self) -> i64 {
        self.date().digits().wrapping_mul(1_000_000).wrapping_add(self.time().digits())
    }
}

fn read_digits<T: Digits>(bytes: &[u8], settings: Settings, name: &str) -> Result<T> {
    let charset = settings.charset.one_byte();
    let zero = charset.byte_of_ascii(b'0');
    let append = |sum: i64, byte: &u8| {
        let digit = byte.checked_sub(zero).filter(|digit| *digit <= 9)?;
        Some(sum.wrapping_mul(10).wrapping_add(digit.into()))
    };
    bytes.iter().try_fold(0, append).and_then(T::from_digits).ok_or_else(|| {
        let is_blank = charset.trim(bytes).is_empty();
        let hint =
            if is_blank { "; for blanks, declare an `Option` with `blank_is_none`" } else { "" };
        error!(InvalidValue, "{} is not a valid {name}{hint}", Hex(bytes))
    })
}

fn write_digits(mut number: i64, room: &mut [u8], settings: Settings) {
    let zero = settings.charset.one_byte().byte_of_ascii(b'0');
    for byte in room.iter_mut().rev() {
        *byte = zero | u8::try_from(number % 10).unwrap_or(0);
        number /= 10;
    }
}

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

/// Parses ISO 8601, unless the type would drop a part of it.
pub(super) fn parse_iso<T: Civil>(text: &str) -> Result<T> {
    let value = text
        .parse()
        .map_err(|_| error!(InvalidValue, "{text:?} is not a valid ISO 8601 date or time"))?;
    let (date, time) = match text.split_once(['T', 't', ' ']) {
        Some(parts) => parts,
        None if T::HAS_DATE => (text, ""),
        None => ("", text),
    };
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
    Err(error!(InvalidValue, "{text:?} has {dropped}, which the field cannot hold: remove it"))
}

macro_rules! digit_fields {
    ($($name:ident($civil:ident), $word:literal;)+) => {$(
        impl From<$name> for $civil {
            fn from(value: $name) -> Self {
                value.0
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.0, f)
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.0, f)
            }
        }

        impl FromStr for $name {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                parse_iso::<$civil>(text)?.try_into()
            }
        }

        impl Element for $name {}

        impl Scalar for $name {
            const NAME: &'static str = $word;
            const SIZE: usize = $word.len();
            const CLASS: Class = Class::$civil;

            fn read(bytes: &[u8], settings: Settings) -> Result<Self> {
                read_digits(bytes, settings, $word).map(Self)
            }

            fn write(&self, room: &mut [u8], settings: Settings) -> Result<()> {
                write_digits(self.0.digits(), room, settings);
                Ok(())
            }

            fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
    )+};
}

digit_fields! {
    Cyymmdd(Date), "CYYMMDD";
    Hhmmss(Time), "HHMMSS";
    Cyymmddhhmmss(DateTime), "CYYMMDDHHMMSS";
}
