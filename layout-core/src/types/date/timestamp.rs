//! The database's TIMESTAMP.

use core::fmt;
use core::str::FromStr;

use jiff::civil::{self, DateTime};

use super::characters::{Printer, Scanner};
use super::clock::Clock;
use super::date_format::{DateFormat, Iso};
use super::form::DateForm;
use super::iso::{parse_with_clock, print, too_fine};
use super::{Date, Time};
use crate::error::{Error, Result, error};
use crate::schema::Class;
use crate::settings::Settings;
use crate::types::{Element, Scalar};

const DATE: &DateForm = <Iso as DateFormat>::FORM;
const PICTURE: &str = "yyyy-mm-dd-HH.MM.SS.ffffffffffff";
const WITHOUT_FRACTION: usize = "yyyy-mm-dd-HH.MM.SS".len();

macro_rules! names {
    ($($digits:literal)+) => { [$(concat!("TIMESTAMP(", $digits, ")")),+] };
}

const NAMES: [&str; 13] = names!(0 1 2 3 4 5 6 7 8 9 10 11 12);

/// The TIMESTAMP of SQL, DDS and RPG, with `N` digits after the point, from 0 to 12. It is stored
/// as `2024-02-29-13.45.30.123456`, in no stated time zone.
///
/// It prints as ISO 8601 with `N` decimals, and parses without rounding. The default is the start
/// of the year 1. The time may be 24:00:00, which converts to jiff as the start of the next day.
///
/// ```
/// use ibmi_layout::{Codec, Timestamp};
///
/// let codec = Codec::default();
/// let stamp: Timestamp = codec.decode(&codec.encode_text("2024-02-29-13.45.30.120000")?)?;
/// assert_eq!(stamp.to_string(), "2024-02-29T13:45:30.120000");
/// assert_eq!(jiff::civil::DateTime::try_from(stamp)?.millisecond(), 120);
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Timestamp<const N: usize = 6> {
    day: civil::Date,
    clock: Clock,
    /// The `N` digits after the point.
    fraction: u64,
}

impl<const N: usize> Timestamp<N> {
    const DIGITS: usize = {
        assert!(N <= 12, "a timestamp has 0 to 12 digits after the point");
        N
    };

    /// The picoseconds of the last digit.
    fn unit() -> u64 {
        (Self::DIGITS..12).fold(1, |unit, _| unit.wrapping_mul(10))
    }

    /// The date.
    #[must_use]
    pub fn date(self) -> Date {
        self.day.try_into().unwrap_or_default()
    }

    /// The time, in whole seconds.
    #[must_use]
    pub fn time(self) -> Time {
        Time::of(self.clock)
    }

    /// The fraction of the second, in picoseconds.
    #[must_use]
    pub fn subsec_picoseconds(self) -> u64 {
        self.fraction.wrapping_mul(Self::unit())
    }
}

impl<const N: usize> Default for Timestamp<N> {
    fn default() -> Self {
        Self { day: DATE.first_day(), clock: Clock::MIDNIGHT, fraction: 0 }
    }
}

/// Fails before the year 1, and for a fraction of over `N` digits.
impl<const N: usize> TryFrom<DateTime> for Timestamp<N> {
    type Error = Error;

    fn try_from(moment: DateTime) -> Result<Self> {
        let picoseconds = u64::from(moment.subsec_nanosecond().cast_unsigned()).wrapping_mul(1000);
        if !picoseconds.is_multiple_of(Self::unit()) {
            return Err(too_fine(moment, N));
        }
        Ok(Self {
            day: DATE.checked(moment.date())?,
            clock: Clock::of_whole_seconds(moment.time()),
            fraction: picoseconds.checked_div(Self::unit()).unwrap_or(0),
        })
    }
}

/// Fails for a fraction of a nanosecond, and for 9999-12-31T24:00:00.
impl<const N: usize> TryFrom<Timestamp<N>> for DateTime {
    type Error = Error;

    fn try_from(stamp: Timestamp<N>) -> Result<Self> {
        let picoseconds = stamp.subsec_picoseconds();
        if !picoseconds.is_multiple_of(1000) {
            return Err(too_fine(stamp, 9));
        }
        let moment = stamp.clock.on(stamp.day).zip((picoseconds / 1000).try_into().ok());
        moment
            .and_then(|(moment, nanos)| moment.with().subsec_nanosecond(nanos).build().ok())
            .ok_or_else(|| error!(DoesNotFit, "{stamp} is past jiff's last day"))
    }
}

impl<const N: usize> fmt::Display for Timestamp<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { day, clock, fraction } = self;
        match N {
            0 => print(format_args!("{day}T{clock}"), f),
            _ => print(format_args!("{day}T{clock}.{fraction:0N$}"), f),
        }
    }
}

impl<const N: usize> fmt::Debug for Timestamp<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<const N: usize> FromStr for Timestamp<N> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parsed = parse_with_clock::<DateTime>(text, Self::DIGITS)?;
        let day = DATE.checked(parsed.civil.date())?;
        Ok(Self { day, clock: parsed.clock, fraction: parsed.fraction })
    }
}

impl<const N: usize> Element for Timestamp<N> {}

impl<const N: usize> Scalar for Timestamp<N> {
    #[expect(clippy::indexing_slicing, reason = "a constant, whose index is checked first")]
    const NAME: &'static str = NAMES[Self::DIGITS];
    const SIZE: usize = match Self::DIGITS {
        0 => WITHOUT_FRACTION,
        digits => digits.saturating_add(WITHOUT_FRACTION + 1),
    };
    const CLASS: Class = Class::DateText { picture: PICTURE.split_at(Self::SIZE).0 };

    #[inline]
    fn read(bytes: &[u8], settings: Settings) -> Result<Self> {
        Scanner::read(bytes, settings, |scanner| {
            let (day, _) = DATE.scan(scanner)?;
            scanner.one_of(b"-");
            let clock = Clock::scan(scanner, |scanner| _ = scanner.one_of(b"."))?;
            if N > 0 {
                scanner.one_of(b".");
            }
            let fraction = scanner.number(N);
            (clock != Clock::END_OF_DAY || fraction == 0).then_some(Self { day, clock, fraction })
        })
    }

    #[inline]
    fn write(&self, room: &mut [u8], settings: Settings) -> Result<()> {
        let printer = &mut Printer::new::<Self>(room, settings)?;
        DATE.print(self.day, b'-', printer);
        printer.character(b'-');
        self.clock.print(printer, Some(b'.'));
        if N > 0 {
            printer.character(b'.');
            printer.number(self.fraction, N);
        }
        Ok(())
    }

    fn write_default(room: &mut [u8], settings: Settings) -> Result<()> {
        Self::default().write(room, settings)
    }

    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
