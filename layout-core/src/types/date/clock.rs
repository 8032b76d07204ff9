//! A time of day as IBM i has it, up to and including 24:00:00.

use core::fmt;

use jiff::civil::{Date, DateTime, Time};

use super::characters::{Printer, Scanner};
use super::iso::too_fine;
use crate::error::{Error, Result};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Clock {
    pub(super) hour: u8,
    pub(super) minute: u8,
    pub(super) second: u8,
}

impl Clock {
    pub(super) const MIDNIGHT: Self = Self { hour: 0, minute: 0, second: 0 };
    pub(super) const END_OF_DAY: Self = Self { hour: 24, ..Self::MIDNIGHT };

    #[inline]
    pub(super) fn new(hour: u64, minute: u64, second: u64) -> Option<Self> {
        let is_valid = matches!((hour, minute, second), (..24, ..60, ..60) | (24, 0, 0));
        let [hour, minute, second] = [hour, minute, second].map(|part| part.to_le_bytes()[0]);
        is_valid.then_some(Self { hour, minute, second })
    }

    /// Leaves out the fraction.
    pub(super) fn of_whole_seconds(time: Time) -> Self {
        let [hour, minute, second] =
            [time.hour(), time.minute(), time.second()].map(i8::cast_unsigned);
        Self { hour, minute, second }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn scan<'a>(
        scanner: &mut Scanner<'a>,
        mut separator: impl FnMut(&mut Scanner<'a>),
    ) -> Option<Self> {
        let hour = scanner.number(2);
        separator(scanner);
        let minute = scanner.number(2);
        separator(scanner);
        Self::new(hour, minute, scanner.number(2))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn print(self, printer: &mut Printer<'_>, separator: Option<u8>) {
        printer.number(self.hour.into(), 2);
        for part in [self.minute, self.second] {
            if let Some(separator) = separator {
                printer.character(separator);
            }
            printer.number(part.into(), 2);
        }
    }

    /// jiff has no end of the day.
    pub(super) fn time(self) -> Option<Time> {
        let [hour, minute, second] = [self.hour, self.minute, self.second].map(u8::cast_signed);
        Time::new(hour, minute, second, 0).ok()
    }

    /// The end of a day is the start of the next, if there is one.
    pub(super) fn on(self, date: Date) -> Option<DateTime> {
        match self.time() {
            Some(time) => Some(date.to_datetime(time)),
            None => date.tomorrow().ok().map(DateTime::from),
        }
    }
}

impl TryFrom<Time> for Clock {
    type Error = Error;

    fn try_from(time: Time) -> Result<Self> {
        match time.subsec_nanosecond() {
            0 => Ok(Self::of_whole_seconds(time)),
            _ => Err(too_fine(time, 0)),
        }
    }
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.time() {
            Some(time) => time.fmt(f),
            None => f.write_str("24:00:00"),
        }
    }
}
