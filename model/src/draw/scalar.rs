//! Making up numbers, dates and times.

use super::Drawer;
use crate::leaf::{calendar, decimal};
use crate::value::Value;

impl Drawer {
    pub(super) fn number(&mut self, least: i128, most: i128) -> Value {
        Value::Number(match self.random.u8(..8) {
            0 => least,
            1 => most,
            2..=4 => self.random.i128(0..=most.min(40)),
            _ => self.random.i128(least..=most),
        })
    }

    /// Up to `most` digits, with no leading zero.
    fn digits(&mut self, most: usize) -> String {
        let len = if self.random.bool() { most } else { self.random.usize(1..=most) };
        let least = if self.random.u8(..8) == 0 { '9' } else { '0' };
        let digits: String = (0..len).map(|_| self.random.char(least..='9')).collect();
        format!("{:0>1}", digits.trim_start_matches('0'))
    }

    pub(super) fn decimal(&mut self, most: usize) -> Value {
        let digits = if self.random.u8(..8) == 0 { "0".into() } else { self.digits(most) };
        let signed =
            if digits != "0" && self.random.bool() { format!("-{digits}") } else { digits };
        if most > 38 { Value::Text(signed) } else { Value::Number(signed.parse().unwrap()) }
    }

    pub(super) fn floating(&mut self, most: usize) -> Value {
        let (width, bias) = decimal::exponent_of(most);
        let (sign, highest) = (if self.random.bool() { "-" } else { "" }, (3 << width) - 1 - bias);
        let exponent = match self.random.u8(..12) {
            0 => return Value::Text(format!("{sign}Infinity")),
            1 => return Value::Text(if self.random.bool() { "NaN" } else { "sNaN" }.into()),
            2 => -bias,
            3 => highest,
            4..=6 => self.random.i32(-bias..=highest),
            _ => self.random.i32(-9..3),
        };
        Value::Text(format!("{sign}{}E{exponent}", self.digits(most)))
    }

    /// What the picture can hold, in ISO 8601.
    pub(super) fn calendar(&mut self, picture: &str) -> Value {
        let year = self.random.u64(calendar::years(picture));
        let month = self.random.u64(1..=12);
        let day = self.random.u64(1..=35).min(calendar::days_in(year, month));
        let date = format!("{year:04}-{month:02}-{day:02}");
        let is_full_hour = self.random.u8(..4) == 0;
        let mut below = |limit: u8| if is_full_hour { 0 } else { self.random.u8(..limit) };
        let (minute, second) = (below(60), below(if picture.contains('s') { 60 } else { 1 }));
        let fraction: String = picture.matches('f').map(|_| below(10).to_string()).collect();
        let hour = if is_full_hour { 12 * self.random.u8(..3) } else { self.random.u8(..24) };
        let time = format!("{hour:02}:{minute:02}:{second:02}.{fraction}");
        let time = time.trim_end_matches('.');
        Value::Text(match (picture.contains('y'), picture.contains('n')) {
            (true, true) => format!("{date}T{time}"),
            (true, false) => date,
            (false, _) => time.into(),
        })
    }
}
