//! The database's DATE.

use core::fmt;
use core::marker::PhantomData;
use core::str::FromStr;

use jiff::civil;

use super::characters::{Printer, Scanner, allowed_separator};
use super::date_format::{DateFormat, Iso};
use super::form::default_separator;
use super::iso::parse_iso;
use crate::error::{Error, Result};
use crate::schema::Class;
use crate::settings::Settings;
use crate::types::{Element, Scalar};

/// The DATE of SQL, DDS and RPG, stored as text in the [format](crate::date_format) `F`.
///
/// It prints and parses as ISO 8601, whatever the format. A decoded date keeps its separator, which
/// comparisons ignore. The default is the format's first day.
///
/// ```
/// use ibmi_layout::date_format::Mdy;
/// use ibmi_layout::{Codec, Date};
///
/// let codec = Codec::default();
/// let date: Date<Mdy> = codec.decode(&codec.encode_text("02/29/24")?)?;
/// assert_eq!(date.to_string(), "2024-02-29");
/// assert_eq!(jiff::civil::Date::from(date), jiff::civil::date(2024, 2, 29));
/// assert!("2040-01-01".parse::<Date<Mdy>>().is_err());
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
pub struct Date<F = Iso> {
    day: civil::Date,
    separator: u8,
    format: PhantomData<F>,
}

by_meaning!([F] Date<F>, day);

impl<F: DateFormat> Date<F> {
    fn new(day: civil::Date) -> Self {
        Self { day, separator: default_separator(F::FORM.separators), format: PhantomData }
    }

    /// The same date, to be written with another separator, as for DDS's `DATSEP('-')`.
    ///
    /// # Errors
    ///
    /// [`InvalidValue`](crate::ErrorKind::InvalidValue) if the format cannot have it.
    pub fn with_separator(self, separator: char) -> Result<Self> {
        let separator = allowed_separator(separator, F::FORM.separators, F::FORM.name)?;
        Ok(Self { separator, ..self })
    }
}

impl<F: DateFormat> Default for Date<F> {
    fn default() -> Self {
        Self::new(F::FORM.first_day())
    }
}

/// Fails for a year that the format does not have.
impl<F: DateFormat> TryFrom<civil::Date> for Date<F> {
    type Error = Error;

    fn try_from(day: civil::Date) -> Result<Self> {
        F::FORM.checked(day).map(Self::new)
    }
}

impl<F> From<Date<F>> for civil::Date {
    fn from(date: Date<F>) -> Self {
        date.day
    }
}

impl<F: DateFormat> FromStr for Date<F> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse_iso::<civil::Date>(text)?.try_into()
    }
}

impl<F: DateFormat> Element for Date<F> {}

impl<F: DateFormat> Scalar for Date<F> {
    const NAME: &'static str = F::FORM.name;
    const SIZE: usize = F::FORM.picture.len();
    const CLASS: Class = Class::DateText { picture: F::FORM.picture };

    #[inline]
    fn read(bytes: &[u8], settings: Settings) -> Result<Self> {
        Scanner::read(bytes, settings, |scanner| {
            let (day, separator) = F::FORM.scan(scanner)?;
            Some(Self { day, separator, format: PhantomData })
        })
    }

    #[inline]
    fn write(&self, room: &mut [u8], settings: Settings) -> Result<()> {
        F::FORM.print(self.day, self.separator, &mut Printer::new::<Self>(room, settings)?);
        Ok(())
    }

    fn write_default(room: &mut [u8], settings: Settings) -> Result<()> {
        Self::default().write(room, settings)
    }

    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
