//! The database's TIME.

use core::fmt;
use core::marker::PhantomData;
use core::str::FromStr;

use jiff::civil;

use super::characters::{Printer, Scanner, allowed_separator};
use super::clock::Clock;
use super::date_format::{Iso, TimeFormat};
use super::form::default_separator;
use super::iso::parse_with_clock;
use crate::error::{Error, Result, error};
use crate::schema::Class;
use crate::settings::Settings;
use crate::types::{Element, Scalar};

/// The TIME of SQL, DDS and RPG, stored as text in the [format](crate::date_format) `F`.
///
/// It prints and parses as ISO 8601, whatever the format. A decoded time keeps its separator and
/// the case of its AM or PM, which comparisons ignore. The default is midnight.
///
/// `24:00:00` is the end of the day, and the highest value. It alone does not convert to jiff.
/// `Usa` writes it `12:00 AM` and midnight `00:00 AM`, and has no seconds.
///
/// ```
/// use ibmi_layout::date_format::Usa;
/// use ibmi_layout::{Codec, Time};
///
/// let codec = Codec::default();
/// let time: Time<Usa> = codec.decode(&codec.encode_text("01:45 PM")?)?;
/// assert_eq!(time.to_string(), "13:45:00");
/// assert_eq!(jiff::civil::Time::try_from(time)?, jiff::civil::time(13, 45, 0, 0));
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
pub struct Time<F = Iso> {
    clock: Clock,
    separator: u8,
    /// AM or PM as it was written, if the format has that.
    half_day: [u8; 2],
    format: PhantomData<F>,
}

by_meaning!([F] Time<F>, clock);

impl<F: TimeFormat> Time<F> {
    pub(super) fn of(clock: Clock) -> Self {
        let half_day = if (12..24).contains(&clock.hour) { *b"PM" } else { *b"AM" };
        let separator = default_separator(F::FORM.separators);
        Self { clock, separator, half_day, format: PhantomData }
    }

    fn checked(clock: Clock) -> Result<Self> {
        if F::FORM.has_half_days && clock.second != 0 {
            return Err(error!(DoesNotFit, "{clock} has seconds, which {} lacks", F::FORM.name));
        }
        Ok(Self::of(clock))
    }

    /// The same time, to be written with another separator, as for DDS's `TIMSEP('.')`.
    ///
    /// # Errors
    ///
    /// [`InvalidValue`](crate::ErrorKind::InvalidValue) if the format cannot have it.
    pub fn with_separator(self, separator: char) -> Result<Self> {
        let separator = allowed_separator(separator, F::FORM.separators, F::FORM.name)?;
        Ok(Self { separator, ..self })
    }

    /// Whether this is 24:00:00.
    #[must_use]
    pub fn is_end_of_day(self) -> bool {
        self.clock == Clock::END_OF_DAY
    }

    #[inline]
    fn scan_with_half_day(scanner: &mut Scanner<'_>) -> Option<Self> {
        let (hour, separator) = (scanner.number(2), scanner.one_of(F::FORM.separators));
        let minute = scanner.number(2);
        scanner.one_of(b" ");
        let half_day = [scanner.one_of(b"APap"), scanner.one_of(b"Mm")];
        let hour = match (hour, minute, half_day[0].to_ascii_uppercase()) {
            (12, 0, b'A') => 24,
            (0, 0, b'A') | (12, _, b'A') => 0,
            (1..12, _, b'A') | (12, _, b'P') => hour,
            (1..12, _, b'P') => hour.wrapping_add(12),
            _ => return None,
        };
        Some(Self { clock: Clock::new(hour, minute, 0)?, separator, half_day, format: PhantomData })
    }

    #[inline]
    fn print_with_half_day(self, printer: &mut Printer<'_>) {
        let hour = match self.clock.hour % 12 {
            0 if self.clock != Clock::MIDNIGHT => 12,
            hour => hour,
        };
        printer.number(hour.into(), 2);
        printer.character(self.separator);
        printer.number(self.clock.minute.into(), 2);
        for ascii in [b' ', self.half_day[0], self.half_day[1]] {
            printer.character(ascii);
        }
    }
}

impl<F: TimeFormat> Default for Time<F> {
    fn default() -> Self {
        Self::of(Clock::MIDNIGHT)
    }
}

/// Fails for a fraction of a second, and in `Usa` for seconds.
impl<F: TimeFormat> TryFrom<civil::Time> for Time<F> {
    type Error = Error;

    fn try_from(time: civil::Time) -> Result<Self> {
        Self::checked(time.try_into()?)
    }
}

/// Fails for 24:00:00.
impl<F> TryFrom<Time<F>> for civil::Time {
    type Error = Error;

    fn try_from(time: Time<F>) -> Result<Self> {
        time.clock.time().ok_or_else(|| error!(DoesNotFit, "jiff has no time {time}"))
    }
}

impl<F: TimeFormat> FromStr for Time<F> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::checked(parse_with_clock::<civil::Time>(text, 0)?.clock)
    }
}

impl<F: TimeFormat> Element for Time<F> {}

impl<F: TimeFormat> Scalar for Time<F> {
    const NAME: &'static str = F::FORM.name;
    const SIZE: usize = F::FORM.picture.len();
    const CLASS: Class = Class::TimeText { picture: F::FORM.picture };

    #[inline]
    fn read(bytes: &[u8], settings: Settings) -> Result<Self> {
        Scanner::read(bytes, settings, |scanner| {
            if F::FORM.has_half_days {
                return Self::scan_with_half_day(scanner);
            }
            let mut first = None;
            let clock =
                Clock::scan(scanner, |scanner| scanner.separator(F::FORM.separators, &mut first))?;
            Some(Self { clock, separator: first?, half_day: [0; 2], format: PhantomData })
        })
    }

    #[inline]
    fn write(&self, room: &mut [u8], settings: Settings) -> Result<()> {
        let printer = &mut Printer::new::<Self>(room, settings)?;
        if F::FORM.has_half_days {
            self.print_with_half_day(printer);
        } else {
            self.clock.print(printer, Some(self.separator));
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
