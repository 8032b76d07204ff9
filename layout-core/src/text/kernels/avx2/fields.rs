//! Fields that are ASCII.

use alloc::string::String;
use alloc::vec::Vec;
use core::arch::x86_64::{
    __m128i, __m256i, _mm_and_si128, _mm_blendv_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8,
    _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8, _mm_shuffle_epi8, _mm256_blendv_epi8,
    _mm256_castsi256_si128, _mm256_cmpeq_epi8, _mm256_cmpgt_epi8, _mm256_extracti128_si256,
    _mm256_movemask_epi8, _mm256_or_si256, _mm256_set_m128i, _mm256_set1_epi8,
    _mm256_setzero_si256,
};

use super::{
    VECTOR, block_of, bytes_of, bytes_of_half, half_of, half_to_ascii, load, load_half, look_up,
    look_up_half, to_ascii,
};
use crate::text::SmallText;
use crate::text::kernels::{AsciiMap, BLOCK, Block, NO_ASCII, ShortText, Used};
use crate::text::tables::Table;

const BLANK: i8 = b' '.cast_signed();

/// From index `n` on, these numbers count from `n`; as a shuffle they move a block down by `n`.
#[expect(clippy::indexing_slicing, clippy::as_conversions, reason = "evaluated while compiling")]
static COUNTING: [[u8; 4 * BLOCK]; 2] = {
    let (mut both, mut index) = ([[0x80; 4 * BLOCK]; 2], 0_u8);
    while index < 64 {
        both[0][index as usize] = index;
        both[1][index as usize % BLOCK] = index % 16;
        index += 1;
    }
    both
};

#[inline]
#[target_feature(enable = "avx2")]
fn half_at(bytes: &[u8], at: usize) -> Option<__m128i> {
    Some(load_half(bytes.get(at..)?.first_chunk()?))
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn block_to_ascii(table: &Table, block: Block) -> Block {
    block_of(half_to_ascii(&table.folded, half_of(block)))
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn decode_short(table: &Table, block: Block, used: Used) -> Option<ShortText> {
    let mut text = half_to_ascii(&table.folded, half_of(block));
    let len = if let Some(len) = used.len() {
        text = _mm_and_si128(text, is_before(len));
        len
    } else {
        let is_padding =
            _mm_cmpeq_epi8(_mm_or_si128(text, _mm_set1_epi8(BLANK)), _mm_set1_epi8(BLANK));
        // The last byte is past the field.
        let unpadded = !_mm_movemask_epi8(is_padding).cast_unsigned() & 0x7FFF;
        u32::BITS.wrapping_sub(unpadded.leading_zeros()).try_into().ok()?
    };
    if _mm_movemask_epi8(text) != 0 {
        return None;
    }

    // SAFETY: no byte has its top bit set.
    unsafe { ShortText::new(block_of(text), len) }
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn decode_wide(table: &Table, bytes: &[u8], used: Used) -> Option<SmallText> {
    let last = bytes.len().checked_sub(BLOCK).filter(|&last| last <= 3 * BLOCK)?;
    // A block that would reach past the field is loaded from its end, and moved down.
    let block = |at: usize| {
        Some(_mm_shuffle_epi8(
            half_at(bytes, at.min(last))?,
            half_at(&COUNTING[1], at.saturating_sub(last))?,
        ))
    };
    let vector = |low, high| to_ascii(&table.folded, _mm256_set_m128i(high, low));
    let bits = |vector| u64::from(_mm256_movemask_epi8(vector).cast_unsigned());
    let blanks = _mm256_set1_epi8(BLANK);
    let padding = |text| bits(_mm256_cmpeq_epi8(_mm256_or_si256(text, blanks), blanks));
    let first = vector(half_at(bytes, 0)?, block(BLOCK)?);
    let second = if bytes.len() > VECTOR {
        vector(block(2 * BLOCK)?, block(3 * BLOCK)?)
    } else {
        _mm256_setzero_si256()
    };
    let unpadded = || 64_u32.wrapping_sub((padding(second) << 32 | padding(first)).leading_ones());
    let len = used.len().or_else(|| unpadded().try_into().ok())?;
    let ascii_len: usize = (bits(second) << 32 | bits(first)).trailing_zeros().try_into().ok()?;
    if len > ascii_len {
        return None;
    }
    let text = [bytes_of(first), bytes_of(second)];
    // SAFETY: none of that many bytes has its top bit set.
    unsafe { SmallText::of_start(text.as_flattened().first_chunk()?, bytes.len(), len) }
}

#[inline]
fn low_byte(len: usize) -> i8 {
    len.to_le_bytes()[0].cast_signed()
}

/// All bits of the first `len` bytes, of which there are fewer than 128.
#[inline]
#[target_feature(enable = "avx2")]
fn is_before(len: usize) -> __m128i {
    _mm_cmpgt_epi8(
        _mm_set1_epi8(low_byte(len)),
        load_half(COUNTING[0].first_chunk().unwrap_or(&[0; BLOCK])),
    )
}

/// Sends a whole block or more through `convert`, and gives `store` each result with its
/// position. The last overlaps the one before. It stops before a result whose mark has a top bit set.
#[inline]
#[target_feature(enable = "avx2")]
fn convert_all(
    bytes: &[u8],
    convert: impl Fn(__m256i) -> (__m256i, __m256i),
    mut store: impl FnMut(usize, &[u8]) -> Option<()>,
) -> Option<()> {
    let convert = |vector| {
        let (result, marks) = convert(vector);
        (_mm256_movemask_epi8(marks) == 0).then_some(result)
    };
    let Some(last) = bytes.len().checked_sub(VECTOR) else {
        let last = bytes.len().checked_sub(BLOCK)?;
        let result = convert(_mm256_set_m128i(half_at(bytes, last)?, half_at(bytes, 0)?))?;
        store(0, &bytes_of_half(_mm256_castsi256_si128(result)))?;
        return store(last, &bytes_of_half(_mm256_extracti128_si256(result, 1)));
    };
    let mut next = 0;
    while next < bytes.len() {
        let at = next.min(last);
        store(at, &bytes_of(convert(load(bytes.get(at..)?.first_chunk()?))?))?;
        next = next.wrapping_add(VECTOR);
    }
    Some(())
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn decode_ascii(table: &Table, bytes: &[u8]) -> Option<String> {
    let mut text = Vec::with_capacity(bytes.len().max(BLOCK));
    let room = text.spare_capacity_mut();
    let mut store = |at: usize, ascii: &[u8]| {
        room.get_mut(at..)?.get_mut(..ascii.len())?.write_copy_of_slice(ascii);
        Some(())
    };
    if bytes.len() < BLOCK {
        let ascii = half_to_ascii(&table.folded, half_of(Block::load(bytes)));
        store(0, &bytes_of_half(ascii)).filter(|()| _mm_movemask_epi8(ascii) == 0)?;
    } else {
        let convert = |vector| [to_ascii(&table.folded, vector); 2].into();
        convert_all(bytes, convert, store)?;
    }
    // SAFETY: each of the first `bytes.len()` bytes was stored, and none has its top bit set.
    Some(unsafe {
        text.set_len(bytes.len());
        String::from_utf8_unchecked(text)
    })
}

/// The bytes of ASCII, and a mark on each that is not ASCII or has no byte.
#[inline]
#[target_feature(enable = "avx2")]
fn from_ascii(map: &AsciiMap, text: __m256i) -> (__m256i, __m256i) {
    let bytes = look_up(&map.0, text);
    (
        bytes,
        _mm256_or_si256(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(NO_ASCII.cast_signed())), text),
    )
}

/// The bytes of a block, if it is printable ASCII that has them.
#[inline]
#[target_feature(enable = "avx2")]
fn half_from_ascii(map: &AsciiMap, text: __m128i) -> Option<__m128i> {
    let bytes = look_up_half::<false>(&map.0, text);
    let is_missing = _mm_cmpeq_epi8(bytes, _mm_set1_epi8(NO_ASCII.cast_signed()));
    // As signed numbers, bytes that are not ASCII come before the blank too.
    let is_other = _mm_cmpgt_epi8(_mm_set1_epi8(BLANK), text);
    (_mm_movemask_epi8(_mm_or_si128(is_missing, is_other)) == 0).then_some(bytes)
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn encode_ascii(map: &AsciiMap, text: &[u8], room: &mut [u8]) -> bool {
    if text.len() < BLOCK {
        return half_from_ascii(map, half_of(Block::load(text).padded(text.len())))
            .map(|bytes| block_of(bytes).store(room))
            .is_some();
    }
    let store = |at: usize, bytes: &[u8]| {
        room.get_mut(at..)?.get_mut(..bytes.len())?.copy_from_slice(bytes);
        Some(())
    };
    convert_all(text, |vector| from_ascii(map, vector), store).is_some()
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn encode_short(
    map: &AsciiMap,
    text: &[u8; BLOCK],
    len: usize,
    room: &mut [u8],
) -> bool {
    let padded = _mm_blendv_epi8(_mm_set1_epi8(BLANK), load_half(text), is_before(len));
    let Some(bytes) = half_from_ascii(map, padded) else { return false };
    block_of(bytes).store(room);
    true
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn encode_inline(
    map: &AsciiMap,
    text: &[u8; VECTOR],
    len: usize,
    room: &mut [u8; VECTOR],
) -> bool {
    let indexes = load(COUNTING[0].first_chunk().unwrap_or(&[0; VECTOR]));
    let is_text = _mm256_cmpgt_epi8(_mm256_set1_epi8(low_byte(len)), indexes);
    let (bytes, marks) =
        from_ascii(map, _mm256_blendv_epi8(_mm256_set1_epi8(BLANK), load(text), is_text));
    *room = bytes_of(bytes);
    _mm256_movemask_epi8(marks) == 0
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn spells(map: &AsciiMap, bytes: &[u8], text: &[u8]) -> Option<bool> {
    if text.len() < BLOCK {
        let wanted = block_of(half_from_ascii(map, half_of(Block::load(text).padded(text.len())))?);
        return Some(wanted.first(text.len()).0 == Block::load(bytes).0);
    }
    let mut is_equal = true;
    let compare = |at: usize, wanted: &[u8]| {
        is_equal &= bytes.get(at..)?.starts_with(wanted);
        Some(())
    };
    convert_all(text, |vector| from_ascii(map, vector), compare).map(|()| is_equal)
}
