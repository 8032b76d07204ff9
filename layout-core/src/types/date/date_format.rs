//! The formats of [`Date`](crate::Date), [`NumericDate`](crate::NumericDate) and
//! [`Time`](crate::Time), as DDS's `DATFMT` and `TIMFMT` name them.
//!
//! | Format | 29 February 2024 | Years | 13:45:30 |
//! |---|---|---|---|
//! | [`Iso`] | `2024-02-29` | 1 to 9999 | `13.45.30` |
//! | [`Usa`] | `02/29/2024` | 1 to 9999 | `01:45 PM` |
//! | [`Eur`] | `29.02.2024` | 1 to 9999 | `13.45.30` |
//! | [`Jis`] | `2024-02-29` | 1 to 9999 | `13:45:30` |
//! | [`Mdy`] | `02/29/24` | 1940 to 2039 | |
//! | [`Dmy`] | `29/02/24` | 1940 to 2039 | |
//! | [`Ymd`] | `24/02/29` | 1940 to 2039 | |
//! | [`Jul`] | `24/060` | 1940 to 2039 | |
//! | [`Cymd`] | `124/02/29` | 1900 to 2899 | |
//! | [`LongJul`] | `2024/060` | 1 to 9999 | |
//! | [`Hms`] | | | `13:45:30` |
//!
//! The first four have fixed separators. The other dates take `/`, `-`, `.`, `,` or a blank, and
//! `Hms` takes `:`, `.`, `,` or a blank.

use super::form::Part::{Day, DayOfYear, Month, Year};
use super::form::{DateForm, TimeForm, Years};

/// A format of dates. Name it as the bound of generic code; it cannot be implemented.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a format of dates",
    note = "write `Iso`, `Usa`, `Eur`, `Jis`, `Mdy`, `Dmy`, `Ymd`, `Jul`, `Cymd` or `LongJul` from `ibmi_layout::date_format`"
)]
pub trait DateFormat: 'static {
    #[doc(hidden)]
    const FORM: &'static DateForm;
}

/// A format of times. Name it as the bound of generic code; it cannot be implemented.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a format of times",
    note = "write `Iso`, `Usa`, `Eur`, `Jis` or `Hms` from `ibmi_layout::date_format`"
)]
pub trait TimeFormat: 'static {
    #[doc(hidden)]
    const FORM: &'static TimeForm;
}

macro_rules! formats {
    ($($format:ident $word:literal
        $(, date($date:literal, $parts:expr, $years:ident, $date_separators:expr))?
        $(; time($time:literal, $time_separators:expr, $has_half_days:literal))?
    )+) => {$(
        #[doc = concat!("IBM's `", $word, "`.")]
        $(#[doc = concat!("A date is `", $date, "`.")])?
        $(#[doc = concat!("A time is `", $time, "`.")])?
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $format;

        $(impl DateFormat for $format {
            const FORM: &'static DateForm = &DateForm {
                name: concat!("DATE(", $word, ")"),
                picture: $date,
                parts: &$parts,
                years: Years::$years,
                separators: $date_separators,
            };
        })?

        $(impl TimeFormat for $format {
            const FORM: &'static TimeForm = &TimeForm {
                name: concat!("TIME(", $word, ")"),
                picture: $time,
                separators: $time_separators,
                has_half_days: $has_half_days,
            };
        })?
    )+};
}

const ANY: &[u8] = b"/-., ";

formats! {
    Iso "*ISO", date("yyyy-mm-dd", [Year, Month, Day], Full, b"-"); time("HH.MM.SS", b".", false)
    Usa "*USA", date("mm/dd/yyyy", [Month, Day, Year], Full, b"/"); time("hh:MM AM", b":", true)
    Eur "*EUR", date("dd.mm.yyyy", [Day, Month, Year], Full, b"."); time("HH.MM.SS", b".", false)
    Jis "*JIS", date("yyyy-mm-dd", [Year, Month, Day], Full, b"-"); time("HH:MM:SS", b":", false)
    Mdy "*MDY", date("mm/dd/yy", [Month, Day, Year], Window, ANY)
    Dmy "*DMY", date("dd/mm/yy", [Day, Month, Year], Window, ANY)
    Ymd "*YMD", date("yy/mm/dd", [Year, Month, Day], Window, ANY)
    Jul "*JUL", date("yy/ddd", [Year, DayOfYear], Window, ANY)
    Cymd "*CYMD", date("cyy/mm/dd", [Year, Month, Day], Century, ANY)
    LongJul "*LONGJUL", date("yyyy/ddd", [Year, DayOfYear], Full, ANY)
    Hms "*HMS"; time("HH:MM:SS", b":., ", false)
}
