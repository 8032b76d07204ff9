//! Printing and parsing decimals.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;
use core::iter::repeat_n;

use super::exact::{Exact, signed};
use crate::digits::NARROW_DIGITS;
use crate::error::{Result, error};

/// Whether the text starts with a minus, and what comes after any sign.
pub(super) fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

fn are_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// An absurd exponent becomes one that is still out of every range.
fn exponent_of(text: &str) -> Option<i64> {
    let (is_negative, digits) = split_sign(text);
    let size = i64::from(digits.parse().unwrap_or(u32::MAX));
    (!digits.is_empty() && are_digits(digits)).then_some(if is_negative {
        size.wrapping_neg()
    } else {
        size
    })
}

/// Takes `count` digits off the end, rounding half away from zero.
fn round_off(digits: &mut String, count: usize) {
    let Some(kept) = digits.len().checked_sub(count) else { return digits.clear() };
    let rounds_up = digits.as_bytes().get(kept) >= Some(&b'5');
    digits.truncate(kept);
    if rounds_up {
        let before_nines = digits.trim_end_matches('9').len();
        digits.truncate(before_nines);
        let last = digits.pop().and_then(|last| last.to_digit(10)).unwrap_or(0);
        digits.extend(char::from_digit(last.wrapping_add(1), 10));
        digits.extend(repeat_n('0', kept.saturating_sub(before_nines)));
    }
}

impl Exact {
    /// It gives `None` for a number with more digits than any type has.
    pub(super) fn parse(text: &str, takes_exponent: bool) -> Result<Option<Self>> {
        let (is_negative, unsigned) = split_sign(text);
        let parts = unsigned.split_once(['e', 'E']).filter(|_| takes_exponent);
        let (number, exponent) = parts.unwrap_or((unsigned, "0"));
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let is_number = are_digits(whole) && are_digits(fraction) && !matches!(number, "" | ".");
        let Some(exponent) = exponent_of(exponent).filter(|_| is_number) else {
            return Err(error!(InvalidValue, "{text:?} is not a decimal number"));
        };

        let mut digits = whole.bytes().chain(fraction.bytes()).skip_while(|&digit| digit == b'0');
        let count = digits.clone().count();
        let kept = count.min(2 * NARROW_DIGITS);
        let append = |sum: u128, digit: u8| sum.wrapping_mul(10).wrapping_add((digit & 0xF).into());
        let high = digits.by_ref().take(kept.saturating_sub(NARROW_DIGITS)).fold(0, append);
        let low = digits.by_ref().take(NARROW_DIGITS).fold(0, append);
        let exponent = exponent
            .saturating_sub(signed(fraction.len()))
            .saturating_add(signed(count.saturating_sub(kept)));
        Ok(digits.all(|digit| digit == b'0').then_some(Self { is_negative, high, low, exponent }))
    }

    /// Empty for zero.
    fn coefficient(self) -> String {
        match (self.high, self.low) {
            (0, 0) => String::new(),
            (0, low) => low.to_string(),
            (high, low) => format!("{high}{low:0NARROW_DIGITS$}"),
        }
    }

    /// Prints with `places` digits after the point.
    pub(super) fn print(self, places: usize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = self.coefficient();
        let (is_zero, spare) = (digits.is_empty(), self.exponent.saturating_add(signed(places)));
        let count = spare.unsigned_abs().try_into().unwrap_or(0);
        if spare < 0 {
            round_off(&mut digits, count);
        } else if !is_zero {
            digits.extend(repeat_n('0', count));
        }
        // What was rounded to nothing has no sign.
        let is_negative = self.is_negative && (is_zero || !digits.is_empty());
        digits.insert_str(0, &"0".repeat(places.saturating_add(1).saturating_sub(digits.len())));
        if places > 0 {
            digits.insert(digits.len().saturating_sub(places), '.');
        }
        f.pad_integral(!is_negative, "", &digits)
    }

    /// Prints so that the text has the exponent too, as IEEE 754 does: 1.50, 1.5E+3, 1E-7.
    pub(super) fn print_scientific(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let first_place = self.exponent.saturating_add(self.digits().max(1)).saturating_sub(1);
        if first_place >= -6
            && let Ok(places) = self.exponent.wrapping_neg().try_into()
        {
            return self.print(places, f);
        }
        let mut digits = format!("{:0>1}", self.coefficient());
        if digits.len() > 1 {
            digits.insert(1, '.');
        }
        f.pad_integral(!self.is_negative, "", &format!("{digits}E{first_place:+}"))
    }
}
