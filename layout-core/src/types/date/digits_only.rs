//! The dates and times of system APIs, which are digits without separators.

use core::fmt;
use core::str::FromStr;

use jiff::civil::{Date, DateTime, Time};

use super::characters::{Printer, Scanner};
use super::clock::Clock;
use super::date_format::{Cymd, DateFormat};
use super::iso::{parse_iso, parse_with_clock};
use crate::error::{Error, Result};
use crate::schema::Class;
use crate::settings::Settings;
use crate::types::{Element, Scalar};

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
/// `240000` is the end of the day, and the highest value. jiff has no such time, so it converts to
/// `jiff::civil::Time::MAX`; [`Self::is_end_of_day`] tells it.
///
/// ```
/// use ibmi_layout::{Codec, Hhmmss};
///
/// let time: Hhmmss = "08:39:49".parse()?;
/// assert_eq!(Codec::default().encode(&time)?, [0xF0, 0xF8, 0xF3, 0xF9, 0xF4, 0xF9]);
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Hhmmss(Clock);

/// A [`Cyymmdd`] and an [`Hhmmss`] as thirteen digits, in no stated time zone.
///
/// The end of a day, `240000`, converts to jiff as the start of the next.
///
/// ```
/// use ibmi_layout::Cyymmddhhmmss;
///
/// let created = Cyymmddhhmmss::try_from(jiff::civil::datetime(2026, 11, 9, 8, 39, 49, 0))?;
/// assert_eq!(created.to_string(), "2026-11-09T08:39:49");
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cyymmddhhmmss(Date, Clock);

impl Cyymmdd {
    #[inline]
    fn scan(scanner: &mut Scanner<'_>) -> Option<Self> {
        Cymd::FORM.assemble(|_, len| scanner.number(len)).map(Self)
    }

    #[inline]
    fn print(self, printer: &mut Printer<'_>) {
        Cymd::FORM.take_apart(self.0, |_, number, len| printer.number(number, len));
    }
}

impl Hhmmss {
    /// Whether this is `240000`.
    #[must_use]
    pub fn is_end_of_day(self) -> bool {
        self.0 == Clock::END_OF_DAY
    }

    #[inline]
    fn scan(scanner: &mut Scanner<'_>) -> Option<Self> {
        Clock::scan(scanner, |_| {}).map(Self)
    }

    #[inline]
    fn print(self, printer: &mut Printer<'_>) {
        self.0.print(printer, None);
    }
}

impl Cyymmddhhmmss {
    fn scan(scanner: &mut Scanner<'_>) -> Option<Self> {
        Some(Self(Cyymmdd::scan(scanner)?.0, Hhmmss::scan(scanner)?.0))
    }

    fn print(self, printer: &mut Printer<'_>) {
        Cyymmdd(self.0).print(printer);
        Hhmmss(self.1).print(printer);
    }
}

impl Default for Cyymmdd {
    fn default() -> Self {
        Self(Cymd::FORM.first_day())
    }
}

impl Default for Cyymmddhhmmss {
    fn default() -> Self {
        Self(Cyymmdd::default().0, Clock::MIDNIGHT)
    }
}

impl TryFrom<Date> for Cyymmdd {
    type Error = Error;

    fn try_from(date: Date) -> Result<Self> {
        Cymd::FORM.checked(date).map(Self)
    }
}

impl TryFrom<Time> for Hhmmss {
    type Error = Error;

    fn try_from(time: Time) -> Result<Self> {
        time.try_into().map(Self)
    }
}

impl TryFrom<DateTime> for Cyymmddhhmmss {
    type Error = Error;

    fn try_from(moment: DateTime) -> Result<Self> {
        Ok(Self(Cymd::FORM.checked(moment.date())?, moment.time().try_into()?))
    }
}

impl From<Cyymmdd> for Date {
    fn from(date: Cyymmdd) -> Self {
        date.0
    }
}

impl From<Hhmmss> for Time {
    fn from(time: Hhmmss) -> Self {
        time.0.time().unwrap_or(Self::MAX)
    }
}

impl From<Cyymmddhhmmss> for DateTime {
    fn from(moment: Cyymmddhhmmss) -> Self {
        // Every day up to 2899 has a next one.
        moment.1.on(moment.0).unwrap_or(Self::MAX)
    }
}

impl fmt::Display for Cyymmdd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Display for Hhmmss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Display for Cyymmddhhmmss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}T", self.0)?;
        fmt::Display::fmt(&self.1, f)
    }
}

impl FromStr for Cyymmdd {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse_iso::<Date>(text)?.try_into()
    }
}

impl FromStr for Hhmmss {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse_with_clock::<Time>(text, 0).map(|parsed| Self(parsed.clock))
    }
}

impl FromStr for Cyymmddhhmmss {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parsed = parse_with_clock::<DateTime>(text, 0)?;
        Ok(Self(Cymd::FORM.checked(parsed.civil.date())?, parsed.clock))
    }
}

macro_rules! digit_fields {
    ($($name:ident, $class:ident, $word:literal;)+) => {$(
        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }

        impl Element for $name {}

        impl Scalar for $name {
            const NAME: &'static str = $word;
            const SIZE: usize = $word.len();
            const CLASS: Class = Class::$class;

            fn read(bytes: &[u8], settings: Settings) -> Result<Self> {
                Scanner::read(bytes, settings, Self::scan)
            }

            fn write(&self, room: &mut [u8], settings: Settings) -> Result<()> {
                self.print(&mut Printer::new::<Self>(room, settings)?);
                Ok(())
            }

            fn write_default(room: &mut [u8], settings: Settings) -> Result<()> {
                settings.charset.one_byte().fill_with_blanks(room)
            }

            fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
    )+};
}

digit_fields! {
    Cyymmdd, Date, "CYYMMDD";
    Hhmmss, Time, "HHMMSS";
    Cyymmddhhmmss, DateTime, "CYYMMDDHHMMSS";
}
