//! Long single-byte text that is mostly ASCII, a whole vector at a time.

use alloc::string::String;
use core::arch::x86_64::{
    __m256i, _mm256_and_si256, _mm256_blendv_epi8, _mm256_cmpeq_epi8, _mm256_movemask_epi8,
    _mm256_set1_epi8, _mm256_srli_epi16,
};
use core::mem::MaybeUninit;

use super::{VECTOR, bytes_of, in_row, load, to_ascii};
use crate::text::kernels::FoldedMap;

/// The most vectors that are unfinished: their ASCII is written, their other characters not yet.
const BATCH: usize = 16;

/// With more characters than this in a vector that are not ASCII, one at a time is faster.
const MOST_OTHERS: u32 = 3;

/// Appends the text of whole vectors, for as long as it fits the string's capacity, is mostly
/// ASCII, and every byte has a character. Returns the other bytes.
///
/// No branch can predict where a character is not ASCII, so the inner loop does not ask. It leaves
/// two bytes for each such character, and a batch of them is filled in afterwards. If one takes
/// another length, the work after it is done again, and the batches start small again.
///
/// There is no call, not even to grow the string, so that the map stays in registers.
#[target_feature(enable = "avx2,popcnt")]
pub(in crate::text::kernels) fn append<'a>(
    map: &FoldedMap,
    char_of: impl Fn(u8) -> Option<char>,
    bytes: &'a [u8],
    text: &mut String,
) -> &'a [u8] {
    // SAFETY: the only change made below is to lengthen the string by whole characters.
    let utf8 = unsafe { text.as_mut_vec() };
    let (free, mut written, mut rest) = (utf8.spare_capacity_mut(), 0_usize, bytes);
    let last = |len: usize| bytes.get(bytes.len().wrapping_sub(len)..).unwrap_or_default();
    // For each unfinished vector, the input left at its start, and a bit for each other character.
    let (mut lefts, mut marks, mut batch_len) = ([0; BATCH], [0; BATCH], 1);
    // Text with one exception, such as a line end, has more. Other text is spared the look-up.
    let mut has_exceptions = false;
    'batches: loop {
        // Where the text would end if all that is not finished were ASCII.
        let (mut end, mut count) = (written.wrapping_add(rest.len()), 0);
        while count < batch_len
            && let (Some(left), Some(mark)) = (lefts.get_mut(count), marks.get_mut(count))
            && let Some((source, after)) = rest.split_first_chunk()
            && let Some(target) = free.get_mut(written..).and_then(<[_]>::first_chunk_mut::<VECTOR>)
        {
            let mut vector = to_ascii(map, load(source));
            if has_exceptions {
                vector = with_exceptions(map, load(source), vector);
            }
            let others = _mm256_movemask_epi8(vector).cast_unsigned();
            if others.count_ones() > MOST_OTHERS {
                break;
            }
            target.write_copy_of_slice(&bytes_of(vector));
            (*left, *mark) = (rest.len(), others);
            count = count.wrapping_add((others != 0).into());
            (rest, written) = (after, written.wrapping_add(expected_len(others)));
        }
        if count == 0 {
            break;
        }
        batch_len = BATCH.min(batch_len.wrapping_mul(2));
        for (&left, &others) in lefts.iter().zip(&marks).take(count) {
            let start = end.wrapping_sub(left);
            let room = free.get_mut(start..).unwrap_or_default();
            let Some(len) = insert_others(last(left), others, &char_of, room) else {
                rest = last(left.wrapping_sub(first_of(others)));
                written = start.wrapping_add(first_of(others));
                break 'batches;
            };
            if len != expected_len(others) {
                (rest, written) = (last(left.wrapping_sub(VECTOR)), start.wrapping_add(len));
                has_exceptions |= len < expected_len(others);
                batch_len = 1;
                break;
            }
            end = end.wrapping_add(len).wrapping_sub(VECTOR);
        }
    }
    // SAFETY: the first `written` bytes of the spare capacity were just written, and no vector
    // among them is unfinished. Each is ASCII, because its bit in `others` was clear, or part of
    // a whole character from `insert_others`.
    unsafe { utf8.set_len(utf8.len().wrapping_add(written)) };
    rest
}

#[inline]
fn first_of(bits: u32) -> usize {
    usize::try_from(bits.trailing_zeros()).unwrap_or(0)
}

/// The length of a vector's text if each of its other characters takes two bytes.
#[inline]
fn expected_len(others: u32) -> usize {
    VECTOR.wrapping_add(usize::try_from(others.count_ones()).unwrap_or(0))
}

/// Puts the characters that the bits of `others` mark into the vector at the start of `room`, and
/// moves its ASCII up. Gives the new length.
///
/// The bytes before the first mark never change. Nor do those after the text, if it has the
/// expected length.
#[inline]
fn insert_others(
    source: &[u8],
    mut others: u32,
    char_of: &impl Fn(u8) -> Option<char>,
    room: &mut [MaybeUninit<u8>],
) -> Option<usize> {
    let vector_at = |bytes: &[_], index| bytes.get(index..)?.first_chunk::<VECTOR>().copied();
    // Copies of constant length need no call, but write up to a vector too far.
    let (end, mut growth) = (expected_len(others), 0_usize);
    let next = vector_at(room, end)?;
    let ascii = [vector_at(room, 0)?, [MaybeUninit::uninit(); VECTOR]];
    // Not from `ascii`, because the load would have to wait for that store.
    let mut rest = vector_at(room, first_of(others).wrapping_add(1))?;
    loop {
        let (index, mut utf8) = (first_of(others), [0; 4]);
        let len = char_of(*source.get(index)?)?.encode_utf8(&mut utf8).len();
        let room = room.get_mut(index.wrapping_add(growth)..)?;
        room.get_mut(..utf8.len())?.write_copy_of_slice(&utf8);
        *room.get_mut(len..)?.first_chunk_mut()? = rest;
        growth = growth.wrapping_add(len).wrapping_sub(1);
        others &= others.wrapping_sub(1);
        if others == 0 {
            break;
        }
        rest = vector_at(ascii.as_flattened(), first_of(others).wrapping_add(1))?;
    }
    let len = VECTOR.wrapping_add(growth);
    if len == end {
        *room.get_mut(end..)?.first_chunk_mut()? = next;
    }
    Some(len)
}

#[inline]
#[target_feature(enable = "avx2")]
fn with_exceptions(map: &FoldedMap, bytes: __m256i, ascii: __m256i) -> __m256i {
    let rows = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(0xF));
    let is_exception = _mm256_cmpeq_epi8(in_row(&map.exceptions, rows), bytes);
    _mm256_blendv_epi8(ascii, in_row(&map.ascii_of_exceptions, rows), is_exception)
}
