//! The bytes of packed and zoned decimals, which fields and slots share. Digits go a word at a time.

mod wide;

pub(crate) use wide::Wide;

use crate::error::{Error, Hex, Result, error};

/// The most digits that IBM i allows.
pub(crate) const MOST_DIGITS: usize = 63;

/// As many digits as always fit an `i128`.
pub(crate) const NARROW_DIGITS: usize = 38;

const PLUS: u8 = 0xF;
const MINUS: u8 = 0xD;
const BLANK: u8 = 0x40;
const LOW_HALVES: u64 = 0x0F0F_0F0F_0F0F_0F0F;
const EIGHT_DIGITS: u64 = 100_000_000;

#[inline]
pub(crate) fn fits(number: i128, digits: usize) -> bool {
    let bound = u32::try_from(digits).ok().and_then(|digits| 10_u128.checked_pow(digits));
    bound.is_none_or(|bound| number.unsigned_abs() < bound)
}

#[inline]
fn with_sign(number: i128, sign: u8) -> Option<i128> {
    #[expect(clippy::needless_bitwise_bool, reason = "a branch on the sign is unpredictable")]
    let is_negative = (sign == 0xB) | (sign == MINUS);
    (sign > 9).then_some(core::hint::select_unpredictable(
        is_negative,
        number.wrapping_neg(),
        number,
    ))
}

/// Up to eight bytes as a big-endian number. Two loads that overlap cover any length from four on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn word_of(bytes: &[u8]) -> u64 {
    match (bytes.first_chunk(), bytes.first_chunk().zip(bytes.last_chunk())) {
        (Some(all), _) => u64::from_be_bytes(*all),
        (None, Some((head, tail))) => {
            let shift = u32::try_from(bytes.len().wrapping_sub(4).wrapping_mul(8)).unwrap_or(0);
            u64::from(u32::from_be_bytes(*head)).wrapping_shl(shift)
                | u64::from(u32::from_be_bytes(*tail))
        }
        (None, None) => bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// The number that the half bytes of a word spell, or with `per_byte` 1 only the low halves.
#[inline]
fn number_of(word: u64, per_byte: u32) -> Option<u64> {
    // A half byte is above 9 if it has the bit for 8, and that for 4 or for 2.
    let are_digits = word & (word << 1 | word << 2) & 0x8888_8888_8888_8888 == 0;
    let join = |word: u64, bits: u32, lower: u64, digits: u32| {
        (word.wrapping_shr(bits) & lower)
            .wrapping_mul(10_u64.wrapping_pow(digits))
            .wrapping_add(word & lower)
    };
    let bytes = if per_byte == 2 { join(word, 4, LOW_HALVES, 1) } else { word };
    let pairs = join(bytes, 8, 0x00FF_00FF_00FF_00FF, per_byte);
    let fours = join(pairs, 16, 0x0000_FFFF_0000_FFFF, per_byte.wrapping_mul(2));
    are_digits.then_some(join(fours, 32, 0xFFFF_FFFF, per_byte.wrapping_mul(4)))
}

/// Splits off the last eight bytes, or all of fewer.
#[inline]
fn split_word(bytes: &[u8]) -> (&[u8], u64) {
    let (before, last) = bytes.split_at(bytes.len().saturating_sub(8));
    (before, word_of(last))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read_packed(bytes: &[u8], digits: usize) -> Result<i128> {
    if digits > NARROW_DIGITS {
        return Wide::read_packed(bytes, digits)?.narrowed(bytes);
    }
    packed_number(bytes, digits).ok_or_else(|| invalid(bytes, "packed"))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn packed_number(bytes: &[u8], digits: usize) -> Option<i128> {
    let (mut rest, last) = split_word(bytes);
    let (mut number, mut scale) = (number_of(last >> 4, 2).map(i128::from), 10_i128.pow(15));
    while !rest.is_empty() {
        let word;
        (rest, word) = split_word(rest);
        number = number
            .zip(number_of(word, 2))
            .map(|(sum, word)| scale.wrapping_mul(word.into()).wrapping_add(sum));
        scale = scale.wrapping_mul(10_i128.pow(16));
    }
    // An even number of digits leaves the first half byte unused.
    let overflows = digits.is_multiple_of(2) && bytes.first().is_some_and(|first| *first > 0xF);
    let number = number.and_then(|number| with_sign(number, last.to_le_bytes()[0] & 0xF));
    number.filter(|_| !overflows)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read_zoned(bytes: &[u8], is_lossy: bool) -> Result<i128> {
    if bytes.len() > NARROW_DIGITS {
        return Wide::read_zoned(bytes, is_lossy)?.narrowed(bytes);
    }
    let signed = zoned_magnitude(bytes).zip(zoned_sign(bytes, is_lossy));
    signed.and_then(|(number, sign)| with_sign(number, sign)).ok_or_else(|| invalid(bytes, "zoned"))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn zoned_magnitude(bytes: &[u8]) -> Option<i128> {
    let (mut rest, mut number, mut scale) = (bytes, Some(0_i128), 1_i128);
    while !rest.is_empty() {
        let word;
        (rest, word) = split_word(rest);
        number = number
            .zip(number_of(word & LOW_HALVES, 1))
            .map(|(sum, word)| scale.wrapping_mul(word.into()).wrapping_add(sum));
        scale = scale.wrapping_mul(EIGHT_DIGITS.into());
    }
    number
}

/// The high halves of the bytes before the last must be F, leading blanks aside, or else this is
/// text. `is_lossy` ignores them, as IBM's Java client does.
#[cfg_attr(not(debug_assertions), inline(always))]
fn zoned_sign(bytes: &[u8], is_lossy: bool) -> Option<u8> {
    let (last, before) = bytes.split_last()?;
    (has_zones(before) || is_lossy || has_zones_after_blanks(before)).then_some(last >> 4)
}

#[inline]
fn has_zones(bytes: &[u8]) -> bool {
    bytes.iter().fold(0xF0, |zones, byte| zones & byte) == 0xF0
}

#[inline(never)]
fn has_zones_after_blanks(bytes: &[u8]) -> bool {
    bytes.iter().skip_while(|&&byte| byte == BLANK).all(|&byte| byte >= 0xF0)
}

#[cold]
fn invalid(bytes: &[u8], form: &str) -> Error {
    let hint = if bytes.iter().all(|&byte| byte == BLANK) { "; it looks like blanks" } else { "" };
    error!(InvalidValue, "{} is not a {form} decimal{hint}", Hex(bytes))
}

/// The three digits of each number, one in each half byte.
#[expect(clippy::indexing_slicing, clippy::as_conversions, reason = "evaluated while compiling")]
static THREE_DIGITS: [u16; 1000] = {
    let (mut table, mut number) = ([0; 1000], 0_u16);
    while number < 1000 {
        table[number as usize] = (number / 100) << 8 | (number / 10 % 10) << 4 | (number % 10);
        number += 1;
    }
    table
};

/// Takes the last `most` digits off a number of up to `digits`, and gives them one in each half byte.
#[cfg_attr(not(debug_assertions), inline(always))]
fn take_digits(number: &mut u128, most: u32, digits: usize) -> u64 {
    let (bound, count) = (10_u64.wrapping_pow(most), u32::try_from(digits).unwrap_or(u32::MAX));
    let low_word = |number: u128| u64::try_from(number & u128::from(u64::MAX)).unwrap_or(0);
    let mut last;
    (*number, last) = match (u64::try_from(*number), core::num::NonZero::new(bound)) {
        (Ok(narrow), Some(bound)) if count > most => ((narrow / bound).into(), narrow % bound),
        (Err(_), Some(bound)) if count > most => {
            let bound = core::num::NonZero::<u128>::from(bound);
            (*number / bound, low_word(*number % bound))
        }
        _ => (0, low_word(*number)),
    };
    let (mut halves, groups) = (0, count.min(most).div_ceil(3));
    for group in 0..groups {
        let three;
        (last, three) =
            if group.wrapping_add(1) < groups { (last / 1000, last % 1000) } else { (0, last) };
        let three = usize::try_from(three).ok().and_then(|three| THREE_DIGITS.get(three));
        halves |= three.map_or(0, |&three| u64::from(three)).wrapping_shl(group.wrapping_mul(12));
    }
    halves
}

/// Writes as many of the bytes as fit at the end of `room`, and returns the room before them.
#[inline]
pub(crate) fn put_last<const N: usize>(room: &mut [u8], bytes: [u8; N]) -> &mut [u8] {
    let (before, last) = room.split_at_mut(room.len().saturating_sub(N));
    last.copy_from_slice(bytes.split_at(N.saturating_sub(last.len())).1);
    before
}

#[inline]
fn sign_of(is_negative: bool) -> u8 {
    if is_negative { MINUS } else { PLUS }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn write_packed(number: i128, room: &mut [u8]) {
    put_packed(number.unsigned_abs(), sign_of(number < 0), room);
}

/// `last_half` is the half byte after the digits.
#[cfg_attr(not(debug_assertions), inline(always))]
fn put_packed(mut rest: u128, last_half: u8, mut room: &mut [u8]) {
    let halves = |room: &[u8]| room.len().wrapping_mul(2);
    let last = take_digits(&mut rest, 15, halves(room).saturating_sub(1));
    room = put_last(room, (last << 4 | u64::from(last_half)).to_be_bytes());
    while !room.is_empty() {
        let digits = take_digits(&mut rest, 16, halves(room));
        room = put_last(room, digits.to_be_bytes());
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn write_zoned(number: i128, room: &mut [u8]) {
    put_zoned(number.unsigned_abs(), sign_of(number < 0), room);
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn put_zoned(mut rest: u128, last_zone: u8, mut room: &mut [u8]) {
    let mut zones = !LOW_HALVES << 8 | u64::from(last_zone) << 4;
    while !room.is_empty() {
        let halves = take_digits(&mut rest, 8, room.len());
        let fours = (halves | halves << 16) & 0x0000_FFFF_0000_FFFF;
        let pairs = (fours | fours << 8) & 0x00FF_00FF_00FF_00FF;
        let digits = (pairs | pairs << 4) & LOW_HALVES;
        (room, zones) = (put_last(room, (digits | zones).to_be_bytes()), !LOW_HALVES);
    }
}
