//! The form through which every decimal converts.

use core::ops::RangeInclusive;

use crate::digits::Wide;

/// The digits of each half.
const HALF: u32 = 38;
const BASE: u128 = Wide::BASE.cast_unsigned();

/// A whole number of up to 76 digits, times ten to the `exponent`. Zero has a sign.
#[derive(Clone, Copy, Debug)]
pub struct Exact {
    pub(super) is_negative: bool,
    pub(super) high: u128,
    pub(super) low: u128,
    pub(super) exponent: i64,
}

pub(super) fn signed(count: usize) -> i64 {
    count.try_into().unwrap_or(i64::MAX)
}

fn divided(number: u128, divisor: u128) -> (u128, u128) {
    (number.checked_div(divisor).unwrap_or(0), number.checked_rem(divisor).unwrap_or(0))
}

impl Exact {
    #[inline]
    pub(super) fn new(is_negative: bool, coefficient: u128, exponent: i64) -> Self {
        let (high, low) = divided(coefficient, BASE);
        Self { is_negative, high, low, exponent }
    }

    #[inline]
    pub(super) fn scaled(unscaled: Wide, scale: usize) -> Self {
        Self {
            is_negative: unscaled.is_negative(),
            high: unscaled.high.unsigned_abs(),
            low: unscaled.low.unsigned_abs(),
            exponent: signed(scale).wrapping_neg(),
        }
    }

    /// The digits of the number in a type of fixed scale, if it has room for them.
    pub(super) fn unscaled(self, digits: usize, scale: usize) -> Option<Wide> {
        let exponent = signed(scale).wrapping_neg();
        let fitted = self.fitted(signed(digits), exponent..=exponent)?;
        Some(Wide::new(fitted.is_negative, fitted.high, fitted.low))
    }

    /// The whole number that this is, if it is one and a `T` holds it.
    pub(super) fn whole<T: TryFrom<i128> + TryFrom<u128>>(self) -> Option<T> {
        let Self { is_negative, high, low, .. } = self.fitted(39, 0..=0)?;
        let magnitude = high.checked_mul(BASE)?.checked_add(low)?;
        if is_negative {
            0_i128.checked_sub_unsigned(magnitude)?.try_into().ok()
        } else {
            magnitude.try_into().ok()
        }
    }

    /// Not counting leading zeros, so zero has none.
    pub(super) fn digits(self) -> i64 {
        let (before, leading) = if self.high > 0 { (HALF, self.high) } else { (0, self.low) };
        leading.checked_ilog10().map_or(0, |log| log.wrapping_add(1).wrapping_add(before)).into()
    }

    /// The same value in at most `digits` digits, with the allowed exponent nearest to its own.
    pub(super) fn fitted(mut self, digits: i64, exponents: RangeInclusive<i64>) -> Option<Self> {
        let nearest = self.exponent.min(*exponents.end()).max(*exponents.start());
        if self.digits() == 0 {
            return Some(Self { exponent: nearest, ..self });
        }
        let least = self.exponent.saturating_add(self.digits()).saturating_sub(digits);
        let wanted = Some(nearest.max(least)).filter(|wanted| exponents.contains(wanted))?;
        while self.exponent != wanted {
            let places = self.exponent.abs_diff(wanted).try_into().unwrap_or(HALF).min(HALF);
            self = if self.exponent > wanted {
                self.with_more_zeros(places)
            } else {
                self.with_fewer_zeros(places)?
            };
        }
        Some(self)
    }

    fn with_more_zeros(self, places: u32) -> Self {
        let factor = 10_u128.wrapping_pow(places);
        let (carried, kept) = divided(self.low, 10_u128.wrapping_pow(HALF.wrapping_sub(places)));
        Self {
            high: self.high.wrapping_mul(factor).wrapping_add(carried),
            low: kept.wrapping_mul(factor),
            exponent: self.exponent.saturating_sub(places.into()),
            ..self
        }
    }

    fn with_fewer_zeros(self, places: u32) -> Option<Self> {
        let divisor = 10_u128.wrapping_pow(places);
        let ((high, carried), (low, lost)) =
            (divided(self.high, divisor), divided(self.low, divisor));
        let carried = carried.wrapping_mul(10_u128.wrapping_pow(HALF.wrapping_sub(places)));
        let exponent = self.exponent.saturating_add(places.into());
        (lost == 0).then_some(Self { high, low: low.wrapping_add(carried), exponent, ..self })
    }
}
