//! Dates that are kept in numeric fields.

use core::fmt;
use core::marker::PhantomData;
use core::str::FromStr;

use jiff::civil;

use super::date_format::{DateFormat, Iso};
use super::iso::parse_iso;
use crate::error::{Error, Hex, Result, error, mismatch};
use crate::schema::{Class, Schema};
use crate::settings::Settings;
use crate::types::{Element, Packed, Scalar, Zoned, schema_of};

const ZEROS: &str = "0000-00-00";
const NINES: &str = "9999-99-99";

/// A type of whole numbers.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold a date",
    note = "write `Packed<P, 0>`, `Zoned<P, 0>`, `i32` or `i64`"
)]
pub trait DateNumber: Scalar {
    /// How many digits always fit.
    const ROOM: usize;

    fn of(number: u32) -> Option<Self>;
}

macro_rules! date_numbers {
    ($([$($generics:tt)*] $type:ty, $room:expr, $of:expr;)+) => {$(
        impl<$($generics)*> DateNumber for $type {
            const ROOM: usize = $room;

            #[inline]
            fn of(number: u32) -> Option<Self> {
                $of(i128::from(number)).ok()
            }
        }
    )+};
}

date_numbers! {
    [const P: usize] Packed<P, 0>, P, Self::from_unscaled;
    [const P: usize] Zoned<P, 0>, P, Self::from_unscaled;
    [] i32, 9, Self::try_from;
    [] u32, 9, Self::try_from;
    [] i64, 18, Self::try_from;
    [] u64, 19, Self::try_from;
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Content {
    Zeros,
    Day(civil::Date),
    Nines,
}

impl fmt::Display for Content {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Zeros => f.write_str(ZEROS),
            Self::Day(day) => day.fmt(f),
            Self::Nines => f.write_str(NINES),
        }
    }
}

/// A date in the number `N`, whose digits are those of the [format](crate::date_format) `F`:
/// YYYYMMDD by default, or CYYMMDD with `Cymd`. `N` is a `Packed`, a `Zoned` or an integer.
///
/// Such fields often hold 0 for "no date" and all nines for "no end". These are [`Self::ZEROS`]
/// and [`Self::NINES`], which come before and after every date. Any other number that is no date
/// is an error. It prints and parses as ISO 8601, and those two as `0000-00-00` and `9999-99-99`.
///
/// ```
/// use ibmi_layout::date_format::Cymd;
/// use ibmi_layout::{Codec, NumericDate, Packed};
///
/// type Due = NumericDate<Packed<7, 0>, Cymd>;
///
/// let due: Due = Codec::default().decode(&[0x12, 0x40, 0x22, 0x9F])?;
/// assert_eq!(due.date(), Some(jiff::civil::date(2024, 2, 29)));
/// assert_eq!(Codec::default().decode::<Due>(&[0, 0, 0, 0x0F])?, Due::ZEROS);
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
pub struct NumericDate<N, F = Iso> {
    content: Content,
    format: PhantomData<(N, F)>,
}

by_meaning!([N, F] NumericDate<N, F>, content);

impl<N, F> NumericDate<N, F> {
    /// The number 0, which is the default.
    pub const ZEROS: Self = Self::new(Content::Zeros);

    /// A 9 for each digit of the format.
    pub const NINES: Self = Self::new(Content::Nines);

    const fn new(content: Content) -> Self {
        Self { content, format: PhantomData }
    }

    /// The date, unless this is [`Self::ZEROS`] or [`Self::NINES`].
    #[must_use]
    pub fn date(self) -> Option<civil::Date> {
        if let Content::Day(day) = self.content { Some(day) } else { None }
    }
}

impl<N, F> Default for NumericDate<N, F> {
    fn default() -> Self {
        Self::ZEROS
    }
}

/// Fails for a year that the format does not have.
impl<N, F: DateFormat> TryFrom<civil::Date> for NumericDate<N, F> {
    type Error = Error;

    fn try_from(day: civil::Date) -> Result<Self> {
        F::FORM.checked(day).map(Content::Day).map(Self::new)
    }
}

impl<N, F: DateFormat> FromStr for NumericDate<N, F> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text {
            ZEROS => Ok(Self::ZEROS),
            NINES => Ok(Self::NINES),
            _ => parse_iso::<civil::Date>(text)?.try_into(),
        }
    }
}

#[inline]
fn power_of_ten(digits: usize) -> u64 {
    10_u64.wrapping_pow(digits.try_into().unwrap_or(0))
}

#[inline]
fn nines<F: DateFormat>() -> u64 {
    power_of_ten(F::FORM.digits()).wrapping_sub(1)
}

#[inline]
fn content_of<F: DateFormat>(number: u64) -> Option<Content> {
    if number == 0 {
        return Some(Content::Zeros);
    }
    if number >= nines::<F>() {
        return (number == nines::<F>()).then_some(Content::Nines);
    }
    let mut after = F::FORM.digits();
    let next = |_, len| {
        after = after.saturating_sub(len);
        let part = number.checked_div(power_of_ten(after));
        part.and_then(|part| part.checked_rem(power_of_ten(len))).unwrap_or(0)
    };
    F::FORM.assemble(next).map(Content::Day)
}

#[cold]
#[inline(never)]
fn invalid(bytes: &[u8], number: Option<i128>, schema: &Schema) -> Error {
    let (bytes, name) = (Hex(bytes), schema.type_name());
    match number {
        Some(number) => error!(InvalidValue, "{bytes} ({number}) is not a valid {name}"),
        None => error!(InvalidValue, "{bytes} is not a valid {name}"),
    }
}

impl<N: DateNumber, F: DateFormat> Element for NumericDate<N, F> {}

impl<N: DateNumber, F: DateFormat> Scalar for NumericDate<N, F> {
    const NAME: &'static str = N::NAME;
    const SIZE: usize = {
        assert!(N::ROOM >= F::FORM.digits(), "the number has fewer digits than the date's format");
        N::SIZE
    };
    const CLASS: Class = Class::DateNumber { picture: F::FORM.picture, number: &N::CLASS };

    #[inline]
    fn read(bytes: &[u8], settings: Settings) -> Result<Self> {
        let number = N::read(bytes, settings)?.integer();
        let content = number.and_then(|number| content_of::<F>(number.try_into().ok()?));
        content.map(Self::new).ok_or_else(|| invalid(bytes, number, schema_of::<Self>()))
    }

    #[inline]
    fn write(&self, room: &mut [u8], settings: Settings) -> Result<()> {
        let mut number = 0;
        match self.content {
            Content::Zeros => {}
            Content::Day(day) => F::FORM.take_apart(day, |_, part, len| {
                number = power_of_ten(len).wrapping_mul(number).wrapping_add(part);
            }),
            Content::Nines => number = nines::<F>(),
        }
        number.try_into().ok().and_then(N::of).ok_or_else(mismatch)?.write(room, settings)
    }

    fn write_default(room: &mut [u8], settings: Settings) -> Result<()> {
        Self::default().write(room, settings)
    }

    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
