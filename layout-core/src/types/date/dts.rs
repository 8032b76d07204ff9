//! The system's eight-byte timestamp.

use core::fmt;
use core::str::FromStr;

use jiff::SignedDuration;
use jiff::civil::DateTime;

use super::iso::parse_iso;
use crate::error::{Error, Result, error};
use crate::schema::Class;
use crate::settings::Settings;
use crate::types::{Element, Scalar};

const EPOCH: DateTime = DateTime::constant(2000, 1, 1, 0, 0, 0, 0);
const EPOCH_BITS: u64 = 1 << 63;
const UNIQUENESS_BITS: u32 = 12;
const UNIQUENESS_MASK: u64 = (1 << UNIQUENESS_BITS) - 1;

/// IBM's \*DTS: microseconds from 1928 to 2071 in no stated time zone, then 12 bits that only make
/// values unique. All 64 bits are kept.
///
/// It prints and parses as ISO 8601 with six decimals. Uniqueness bits that are not zero follow as
/// four more digits. The default is 2000-01-01.
///
/// ```
/// use ibmi_layout::Dts;
///
/// let stamp = Dts::from_bits(0xAB58_43DC_614C_0000);
/// assert_eq!(stamp.to_string(), "2024-02-29T13:45:30.123456");
/// assert_eq!(Dts::from_bits(0x8000_0000_0000_0FFF).to_string(), "2000-01-01T00:00:00.0000004095");
/// assert_eq!(jiff::civil::DateTime::from(stamp).year(), 2024);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Dts(u64);

impl Dts {
    /// The timestamp whose eight bytes, big-endian, are `bits`.
    #[must_use]
    pub const fn from_bits(bits: u64) -> Self {
        Self(bits)
    }

    /// The eight bytes as a number.
    #[must_use]
    pub const fn to_bits(self) -> u64 {
        self.0
    }
}

impl Default for Dts {
    fn default() -> Self {
        Self(EPOCH_BITS)
    }
}

impl From<Dts> for DateTime {
    fn from(stamp: Dts) -> Self {
        let microseconds = (stamp.0 ^ EPOCH_BITS).cast_signed() >> UNIQUENESS_BITS;
        EPOCH.saturating_add(SignedDuration::from_micros(microseconds))
    }
}

impl TryFrom<DateTime> for Dts {
    type Error = Error;

    fn try_from(moment: DateTime) -> Result<Self> {
        if moment.nanosecond() != 0 {
            return Err(error!(
                DoesNotFit,
                "{moment} has a fraction of a microsecond; round it first"
            ));
        }
        let microseconds = i64::try_from(moment.duration_since(EPOCH).as_micros()).ok();
        let bits =
            microseconds.and_then(|microseconds| microseconds.checked_mul(1 << UNIQUENESS_BITS));
        let out_of_range =
            || error!(DoesNotFit, "{moment} is not between 1928-08-23 and 2071-05-10");
        Ok(Self(bits.ok_or_else(out_of_range)?.cast_unsigned() ^ EPOCH_BITS))
    }
}

impl fmt::Display for Dts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.6}", DateTime::from(*self))?;
        match self.0 & UNIQUENESS_MASK {
            0 => Ok(()),
            uniqueness => write!(f, "{uniqueness:04}"),
        }
    }
}

impl fmt::Debug for Dts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Dts {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let has_uniqueness =
            text.rsplit_once('.').is_some_and(|(_, decimals)| decimals.len() == 10);
        let parts = text.split_at_checked(text.len().saturating_sub(4)).filter(|_| has_uniqueness);
        let (moment, uniqueness) = parts.unwrap_or((text, "0"));
        let uniqueness = uniqueness.parse().ok().filter(|bits| *bits <= UNIQUENESS_MASK);
        let uniqueness: u64 =
            uniqueness.ok_or_else(|| error!(InvalidValue, "{text:?} is not a *DTS timestamp"))?;
        Ok(Self(Self::try_from(parse_iso::<DateTime>(moment)?)?.0 | uniqueness))
    }
}

impl Element for Dts {}

impl Scalar for Dts {
    const NAME: &'static str = "*DTS";
    const SIZE: usize = 8;
    const CLASS: Class = Class::Timestamp;

    #[inline]
    fn read(bytes: &[u8], settings: Settings) -> Result<Self> {
        u64::read(bytes, settings).map(Self)
    }

    #[inline]
    fn write(&self, room: &mut [u8], settings: Settings) -> Result<()> {
        self.0.write(room, settings)
    }

    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
