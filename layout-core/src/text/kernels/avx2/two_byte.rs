//! Two-byte characters below U+0800, which are all the alphabets of Europe and the Middle East.

use core::arch::x86_64::{
    _mm_and_si128, _mm_blendv_epi8, _mm_cmpgt_epi16, _mm_movemask_epi8, _mm_or_si128,
    _mm_packs_epi16, _mm_set_epi64x, _mm_set1_epi16, _mm_setzero_si128, _mm_shuffle_epi8,
    _mm_slli_epi16, _mm_srli_epi16, _mm_testz_si128,
};

use super::{bytes_of_half, load_half};
use crate::text::kernels::BLOCK;

/// By a bit for each character that takes two bytes: the shuffle that drops the others' second.
#[expect(clippy::indexing_slicing, reason = "evaluated while compiling")]
static PACKINGS: [[u8; BLOCK]; 256] = {
    let (mut packings, mut longs) = ([[0; BLOCK]; 256], 0);
    while longs < 256 {
        let (mut from, mut to) = (0, 0);
        while from < 16 {
            (packings[longs][to], packings[longs][to + 1]) = (from, from + 1);
            to += 1 + (longs >> (from / 2) & 1);
            from += 2;
        }
        longs += 1;
    }
    packings
};

#[inline]
#[target_feature(enable = "avx2,popcnt")]
pub(super) fn to_utf8(units: &[u8; BLOCK]) -> Option<([u8; BLOCK], usize)> {
    let big_endian = _mm_set_epi64x(0x0E0F_0C0D_0A0B_0809, 0x0607_0405_0203_0001);
    let units = _mm_shuffle_epi8(load_half(units), big_endian);
    if _mm_testz_si128(units, _mm_set1_epi16(!0x7FF)) == 0 {
        return None;
    }
    let (first, second) =
        (_mm_srli_epi16(units, 6), _mm_slli_epi16(_mm_and_si128(units, _mm_set1_epi16(0x3F)), 8));
    let pairs = _mm_or_si128(_mm_or_si128(first, second), _mm_set1_epi16(0x80C0_u16.cast_signed()));
    let is_long = _mm_cmpgt_epi16(units, _mm_set1_epi16(0x7F));
    let [longs, ..] =
        _mm_movemask_epi8(_mm_packs_epi16(is_long, _mm_setzero_si128())).to_le_bytes();
    let packed = _mm_shuffle_epi8(
        _mm_blendv_epi8(units, pairs, is_long),
        load_half(PACKINGS.get(usize::from(longs))?),
    );
    Some((bytes_of_half(packed), longs.count_ones().wrapping_add(8).try_into().ok()?))
}
