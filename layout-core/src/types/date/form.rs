//! What a format is made of, and how a date's parts follow from it.

use core::ops::RangeInclusive;

use jiff::civil::Date;

use super::characters::{Printer, Scanner};
use crate::error::{Result, error};

#[derive(Clone, Copy, Debug)]
pub(super) enum Part {
    Year,
    Month,
    Day,
    DayOfYear,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Years {
    /// Two digits, for 1940 to 2039.
    Window,
    /// Three digits, which count from 1900.
    Century,
    Full,
}

#[derive(Debug)]
pub struct DateForm {
    pub(super) name: &'static str,
    pub(super) picture: &'static str,
    pub(super) parts: &'static [Part],
    pub(super) years: Years,
    /// The first is the default.
    pub(super) separators: &'static [u8],
}

#[derive(Debug)]
pub struct TimeForm {
    pub(super) name: &'static str,
    pub(super) picture: &'static str,
    /// The first is the default.
    pub(super) separators: &'static [u8],
    /// Whether AM or PM stands in place of the seconds.
    pub(super) has_half_days: bool,
}

impl DateForm {
    #[inline]
    fn range(&self) -> RangeInclusive<i16> {
        match self.years {
            Years::Window => 1940..=2039,
            Years::Century => 1900..=2899,
            Years::Full => 1..=9999,
        }
    }

    #[inline]
    fn len_of(&self, part: Part) -> usize {
        match (part, self.years) {
            (Part::Year, Years::Full) => 4,
            (Part::Year, Years::Century) | (Part::DayOfYear, _) => 3,
            _ => 2,
        }
    }

    /// The length without separators.
    pub(super) const fn digits(&self) -> usize {
        self.picture.len().saturating_add(1).saturating_sub(self.parts.len())
    }

    pub(super) fn first_day(&self) -> Date {
        Date::new(*self.range().start(), 1, 1).unwrap_or(Date::ZERO)
    }

    pub(super) fn checked(&self, date: Date) -> Result<Date> {
        let (first, last) = self.range().into_inner();
        if self.range().contains(&date.year()) {
            Ok(date)
        } else {
            Err(error!(DoesNotFit, "{date} is not in the years {first} to {last}"))
        }
    }

    /// The date whose parts `next` gives in their order. It is told each one's index and length.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn assemble(&self, mut next: impl FnMut(usize, usize) -> u64) -> Option<Date> {
        let (mut year, mut month, mut day, mut day_of_year) = (0, 1, 1, None);
        for (index, &part) in self.parts.iter().enumerate() {
            let number = next(index, self.len_of(part));
            match part {
                Part::Year => year = number,
                Part::Month => month = number,
                Part::Day => day = number,
                Part::DayOfYear => day_of_year = Some(number),
            }
        }
        let base = match self.years {
            Years::Full => 0,
            Years::Window if year < 40 => 2000,
            Years::Window | Years::Century => 1900,
        };
        let year = year.wrapping_add(base).try_into().ok().filter(|&year| year > 0)?;
        let date = Date::new(year, month.try_into().ok()?, day.try_into().ok()?).ok()?;
        match day_of_year {
            Some(day) => date.with().day_of_year(day.try_into().ok()?).build().ok(),
            None => Some(date),
        }
    }

    /// Gives `put` the index, the number and the length of each part.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take_apart(&self, date: Date, mut put: impl FnMut(usize, u64, usize)) {
        for (index, &part) in self.parts.iter().enumerate() {
            let number = match (part, self.years) {
                (Part::Year, Years::Window) => date.year() % 100,
                (Part::Year, Years::Century) => date.year().wrapping_sub(1900),
                (Part::Year, Years::Full) => date.year(),
                (Part::Month, _) => date.month().into(),
                (Part::Day, _) => date.day().into(),
                (Part::DayOfYear, _) => date.day_of_year(),
            };
            put(index, number.cast_unsigned().into(), self.len_of(part));
        }
    }

    /// The date and its separator.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn scan(&self, scanner: &mut Scanner<'_>) -> Option<(Date, u8)> {
        let mut separator = None;
        let date = self.assemble(
            #[inline(always)]
            |index, len| {
                if index > 0 {
                    scanner.separator(self.separators, &mut separator);
                }
                scanner.number(len)
            },
        );
        date.zip(separator)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn print(&self, date: Date, separator: u8, printer: &mut Printer<'_>) {
        self.take_apart(
            date,
            #[inline(always)]
            |index, number, len| {
                if index > 0 {
                    printer.character(separator);
                }
                printer.number(number, len);
            },
        );
    }
}

pub(super) fn default_separator(separators: &[u8]) -> u8 {
    separators.first().copied().unwrap_or(b' ')
}
