//! Single-byte text of any length, a whole vector at a time.

use alloc::string::String;
use core::arch::x86_64::{
    __m256i, _mm_loadu_si128, _mm256_and_si256, _mm256_blendv_epi8, _mm256_broadcastsi128_si256,
    _mm256_cmpeq_epi8, _mm256_movemask_epi8, _mm256_set1_epi8, _mm256_shuffle_epi8,
    _mm256_slli_epi16, _mm256_srli_epi16, _mm256_subs_epi8, _mm256_xor_si256,
};
use core::mem::MaybeUninit;

use super::{VECTOR, load, pick};
use crate::text::kernels::{FoldedMap, NO_ASCII};

/// Appends the text of whole vectors, for as long as it fits the string's capacity and every
/// byte has a character. Returns the other bytes.
///
/// The loop has no call, not even to grow the string, so that the map stays in registers.
#[target_feature(enable = "avx2")]
pub(super) fn append<'a>(
    map: &FoldedMap,
    char_of: impl Fn(u8) -> Option<char>,
    mut bytes: &'a [u8],
    text: &mut String,
) -> &'a [u8] {
    // SAFETY: the only change made below is to lengthen the string by whole characters.
    let utf8 = unsafe { text.as_mut_vec() };
    let (free, mut written) = (utf8.spare_capacity_mut(), 0_usize);
    // Text with one exception, such as a line end, has more, at places that no branch predicts.
    let mut has_exceptions = false;
    while let Some((source, after)) = bytes.split_first_chunk()
        && let Some(room) = free.get_mut(written..)
        && let Some(target) = room.first_chunk_mut::<VECTOR>()
    {
        let mut vector = from_slots(map, load(source));
        let mut others = _mm256_movemask_epi8(vector).cast_unsigned();
        if has_exceptions || others != 0 {
            vector = with_exceptions(map, load(source), vector);
            let left = _mm256_movemask_epi8(vector).cast_unsigned();
            has_exceptions |= left != others;
            others = left;
        }
        // SAFETY: both types are 32 bytes, of which any value is valid.
        let ascii = unsafe { core::mem::transmute::<__m256i, [u8; VECTOR]>(vector) };
        target.write_copy_of_slice(&ascii);
        let mut len = VECTOR;
        if others != 0 {
            let Some(longer) = insert_others(source, ascii, others, &char_of, room) else {
                written = written.wrapping_add(first_of(others));
                bytes = bytes.get(first_of(others)..).unwrap_or_default();
                break;
            };
            len = longer;
        }
        (written, bytes) = (written.wrapping_add(len), after);
    }
    // SAFETY: the first `written` bytes of the spare capacity were just written. Each is ASCII,
    // because its bit in `others` was clear, or part of a whole character from `insert_others`.
    unsafe { utf8.set_len(utf8.len().wrapping_add(written)) };
    bytes
}

#[inline]
fn first_of(bits: u32) -> usize {
    usize::try_from(bits.trailing_zeros()).unwrap_or(0)
}

/// Puts the characters that the bits of `others` mark into `room`, which starts with `ascii`,
/// and moves the rest up. Gives the new length. The bytes before the first mark never change.
#[inline]
fn insert_others(
    source: &[u8; VECTOR],
    ascii: [u8; VECTOR],
    mut others: u32,
    char_of: &impl Fn(u8) -> Option<char>,
    room: &mut [MaybeUninit<u8>],
) -> Option<usize> {
    // Copies of constant length need no call. What they write too far is overwritten or unused.
    let (padded, mut growth) = ([ascii, [0; VECTOR]], 0_usize);
    while others != 0 {
        let (index, mut utf8) = (first_of(others), [0; 4]);
        let len = char_of(*source.get(index)?)?.encode_utf8(&mut utf8).len();
        let room = room.get_mut(index.wrapping_add(growth)..)?;
        room.get_mut(..utf8.len())?.write_copy_of_slice(&utf8);
        let rest = padded.as_flattened().get(index.wrapping_add(1)..)?.first_chunk::<VECTOR>()?;
        room.get_mut(len..)?.get_mut(..VECTOR)?.write_copy_of_slice(rest);
        growth = growth.wrapping_add(len).wrapping_sub(1);
        others &= others.wrapping_sub(1);
    }
    Some(VECTOR.wrapping_add(growth))
}

#[inline]
#[target_feature(enable = "avx2")]
fn in_row(row: &[u8; 16], indexes: __m256i) -> __m256i {
    // SAFETY: the array is as long as the load, which needs no alignment.
    let row = unsafe { _mm_loadu_si128(row.as_ptr().cast()) };
    _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(row), indexes)
}

/// Gives each byte's ASCII code, or a byte with the top bit set if it owns no slot.
#[inline]
#[target_feature(enable = "avx2")]
fn from_slots(map: &FoldedMap, bytes: __m256i) -> __m256i {
    let ([r0, r1, r2, r3, r4, r5, r6, r7], _) = map.slots.as_chunks() else {
        return _mm256_set1_epi8(NO_ASCII.cast_signed());
    };
    let low_bits = _mm256_and_si256(bytes, _mm256_set1_epi8(0x7F));
    let bit_4 = _mm256_slli_epi16(bytes, 3);
    let pair = |even, odd| _mm256_blendv_epi8(in_row(even, low_bits), in_row(odd, low_bits), bit_4);
    let slots = pick([pair(r0, r1), pair(r2, r3), pair(r4, r5), pair(r6, r7)], bytes);
    // Saturating, so that both values of a free slot end up with the top bit set.
    _mm256_subs_epi8(_mm256_xor_si256(slots, bytes), _mm256_set1_epi8(1))
}

#[inline]
#[target_feature(enable = "avx2")]
fn with_exceptions(map: &FoldedMap, bytes: __m256i, ascii: __m256i) -> __m256i {
    let rows = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(0xF));
    let is_exception = _mm256_cmpeq_epi8(in_row(&map.exceptions, rows), bytes);
    _mm256_blendv_epi8(ascii, in_row(&map.ascii_of_exceptions, rows), is_exception)
}
