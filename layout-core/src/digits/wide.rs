//! Decimals of over 38 digits, as two numbers of which each fits an `i128`.

use super::{
    NARROW_DIGITS, PLUS, invalid, packed_number, put_packed, put_zoned, sign_of, with_sign,
    zoned_magnitude, zoned_sign,
};
use crate::error::{Hex, Result, error};

/// The bytes of the last 38 digits and the sign. Their first half byte is the last high digit.
const LOW_PACKED: usize = 20;

/// `high` times [`Self::BASE`], plus `low`. The two never have opposite signs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Wide {
    pub(crate) high: i128,
    pub(crate) low: i128,
}

impl Wide {
    pub(crate) const BASE: i128 = 10_i128.pow(38);

    pub(crate) fn new(is_negative: bool, high: u128, low: u128) -> Self {
        let [high, low] = [high, low].map(u128::cast_signed);
        let sign = if is_negative { -1 } else { 1 };
        Self { high: high.wrapping_mul(sign), low: low.wrapping_mul(sign) }
    }

    /// A number that is known to have at most 38 digits.
    #[inline]
    pub(crate) fn narrow(low: i128) -> Self {
        Self { high: 0, low }
    }

    #[inline]
    pub(crate) fn is_negative(self) -> bool {
        self.high < 0 || self.low < 0
    }

    #[inline]
    pub(crate) fn to_i128(self) -> Option<i128> {
        self.high.checked_mul(Self::BASE)?.checked_add(self.low)
    }

    /// The number as a slot's value.
    pub(super) fn narrowed(self, bytes: &[u8]) -> Result<i128> {
        self.to_i128().ok_or_else(|| error!(InvalidDescriptor, "{} is too large", Hex(bytes)))
    }

    /// Each part, given the sign, is a packed number of its own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn read_packed(bytes: &[u8], digits: usize) -> Result<Self> {
        let parts = bytes.split_last_chunk::<LOW_PACKED>().and_then(
            #[inline(always)]
            |(before, &(mut low))| {
                let ([shared, .., last], mut high) = (low, [0; LOW_PACKED]);
                let high = high.get_mut(..=before.len())?;
                let (end, start) = high.split_last_mut()?;
                start.copy_from_slice(before);
                (*end, low[0]) = (shared & 0xF0 | last & 0xF, shared & 0xF);
                let high = packed_number(high, digits.saturating_sub(NARROW_DIGITS))?;
                Some(Self { high, low: packed_number(&low, NARROW_DIGITS)? })
            },
        );
        parts.ok_or_else(|| invalid(bytes, "packed"))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn read_zoned(bytes: &[u8], is_lossy: bool) -> Result<Self> {
        let parts = bytes.split_last_chunk::<NARROW_DIGITS>().and_then(
            #[inline(always)]
            |(high, low)| {
                let sign = zoned_sign(bytes, is_lossy)?;
                let high = with_sign(zoned_magnitude(high)?, sign)?;
                Some(Self { high, low: with_sign(zoned_magnitude(low)?, sign)? })
            },
        );
        parts.ok_or_else(|| invalid(bytes, "zoned"))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn write_packed(self, room: &mut [u8]) {
        let shared = room.len().saturating_sub(LOW_PACKED);
        let low = room.split_at_mut(shared).1;
        put_packed(self.low.unsigned_abs(), sign_of(self.is_negative()), low);
        if let Some(high) = room.get_mut(..=shared) {
            // The shared byte keeps its second half. In a short number its first is a digit too.
            let kept = high.last().copied().unwrap_or(0);
            put_packed(self.high.unsigned_abs(), 0, high);
            if let Some(last) = high.last_mut() {
                *last |= kept;
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn write_zoned(self, room: &mut [u8]) {
        let (high, low) = room.split_at_mut(room.len().saturating_sub(NARROW_DIGITS));
        put_zoned(self.high.unsigned_abs(), PLUS, high);
        put_zoned(self.low.unsigned_abs(), sign_of(self.is_negative()), low);
    }
}

impl From<i128> for Wide {
    #[inline]
    fn from(number: i128) -> Self {
        // An `i128` is less than twice the base, so this needs no division.
        let high = i128::from(number >= Self::BASE).wrapping_sub((number <= -Self::BASE).into());
        Self { high, low: number.wrapping_sub(high.wrapping_mul(Self::BASE)) }
    }
}
