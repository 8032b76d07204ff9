//! The bits of IEEE 754's decimal64 and decimal128, in densely packed decimal.
//!
//! From the top: the sign, five combination bits, the rest of the exponent, and groups of ten bits
//! with three digits each.

use super::exact::Exact;

const INFINITY: u128 = 0b11110;
const NAN: u128 = 0b11111;

#[derive(Clone, Copy)]
pub(super) enum Float {
    Finite(Exact),
    Infinity { is_negative: bool },
    Nan { is_negative: bool, is_signalling: bool, payload: u128 },
}

pub(super) struct Format {
    pub(super) groups: u32,
    /// Those after the combination, which has two more.
    pub(super) exponent_bits: u32,
    pub(super) bias: i64,
}

fn bits_of(word: u128, from: u32, count: u32) -> u128 {
    word.wrapping_shr(from) & !u128::MAX.wrapping_shl(count)
}

/// A group is `pqr stu v wxy`. `v`, `wx` and `st` say which digits are 8 or 9, and so need one bit.
fn number_of_group(group: u128) -> u128 {
    let [pq, st, wx] = [8, 5, 1].map(|from| bits_of(group, from, 2));
    let (eight, is_plain) = (0b100, group & 0b1000 == 0);
    let tops = match (wx, st) {
        _ if is_plain => [pq, st, wx],
        (0, _) => [pq, st, eight],
        (1, _) => [pq, eight, st],
        (2, _) => [eight, st, pq],
        (_, 0) => [eight, eight, pq],
        (_, 1) => [eight, pq, eight],
        (_, 2) => [pq, eight, eight],
        _ => [eight; 3],
    };
    let digits = tops.into_iter().zip([7, 4, 0]).map(|(top, at)| top << 1 | bits_of(group, at, 1));
    digits.fold(0, |sum, digit| sum.wrapping_mul(10).wrapping_add(digit))
}

fn group_of_number(number: u128) -> u128 {
    let digits = [number / 100, number / 10 % 10, number % 10];
    let [first, second, third] = digits.map(|digit| digit >> 1);
    let (pq, st, vwx) = match digits.map(|digit| digit >= 8) {
        [false, false, false] => (first, second, third),
        [false, false, true] => (first, second, 0b100),
        [false, true, false] => (first, third, 0b101),
        [true, false, false] => (third, second, 0b110),
        [true, true, false] => (third, 0, 0b111),
        [true, false, true] => (second, 1, 0b111),
        [false, true, true] => (first, 2, 0b111),
        [true, true, true] => (0, 3, 0b111),
    };
    let [r, u, y] = digits.map(|digit| digit & 1);
    pq << 8 | r << 7 | st << 5 | u << 4 | vwx << 1 | y
}

impl Format {
    /// Where the exponent, the combination and the sign start.
    fn positions(&self) -> [u32; 3] {
        let exponent = self.groups.wrapping_mul(10);
        let combination = exponent.wrapping_add(self.exponent_bits);
        [exponent, combination, combination.wrapping_add(5)]
    }

    pub(super) fn unpack(&self, bits: u128) -> Float {
        let [exponent_at, combination_at, sign_at] = self.positions();
        let after = |first: u128| {
            let groups = (0..exponent_at).step_by(10).rev().map(|at| bits_of(bits, at, 10));
            groups.fold(first, |sum, group| {
                sum.wrapping_mul(1000).wrapping_add(number_of_group(group))
            })
        };
        let is_negative = bits_of(bits, sign_at, 1) == 1;
        let (top, first) = match bits_of(bits, combination_at, 5) {
            INFINITY => return Float::Infinity { is_negative },
            NAN => {
                let is_signalling = bits_of(bits, combination_at.wrapping_sub(1), 1) == 1;
                return Float::Nan { is_negative, is_signalling, payload: after(0) };
            }
            large @ 0b11000.. => (large >> 1 & 0b11, 8 | large & 1),
            small => (small >> 3, small & 0b111),
        };
        let biased =
            top.wrapping_shl(self.exponent_bits) | bits_of(bits, exponent_at, self.exponent_bits);
        let exponent = i64::try_from(biased).unwrap_or(0).wrapping_sub(self.bias);
        Float::Finite(Exact::new(is_negative, after(first), exponent))
    }

    /// The bits of a value, unless a digit would be lost.
    pub(super) fn pack(&self, value: Float) -> Option<u128> {
        let [exponent_at, combination_at, sign_at] = self.positions();
        let (is_negative, head, groups) = match value {
            Float::Infinity { is_negative } => {
                (is_negative, INFINITY.wrapping_shl(combination_at), 0)
            }
            Float::Nan { is_negative, is_signalling, payload } => {
                let (0, groups) = self.split(payload) else { return None };
                let kind = NAN << 1 | u128::from(is_signalling);
                (is_negative, kind.wrapping_shl(combination_at.wrapping_sub(1)), groups)
            }
            Float::Finite(number) => {
                let digits = self.groups.wrapping_mul(3).wrapping_add(1);
                let most = 3_i64.wrapping_shl(self.exponent_bits).wrapping_sub(1);
                let exponents = self.bias.wrapping_neg()..=most.wrapping_sub(self.bias);
                let number = number.fitted(digits.into(), exponents)?;
                let biased = u128::try_from(number.exponent.wrapping_add(self.bias)).ok()?;
                let top = biased.wrapping_shr(self.exponent_bits);
                let (first, groups) = self.split(number.low);
                let combination =
                    if first < 8 { top << 3 | first } else { 0b11000 | top << 1 | first & 1 };
                let rest = bits_of(biased, 0, self.exponent_bits).wrapping_shl(exponent_at);
                (number.is_negative, combination.wrapping_shl(combination_at) | rest, groups)
            }
        };
        Some(u128::from(is_negative).wrapping_shl(sign_at) | head | groups)
    }

    /// What is left of a number after the groups have taken their digits, and the groups.
    fn split(&self, number: u128) -> (u128, u128) {
        (0..self.groups).fold((number, 0), |(rest, groups), index| {
            (
                rest / 1000,
                groups | group_of_number(rest % 1000).wrapping_shl(index.wrapping_mul(10)),
            )
        })
    }
}
