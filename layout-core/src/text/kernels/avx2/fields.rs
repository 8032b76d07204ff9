//! Fields that are ASCII.

use alloc::string::String;
use alloc::vec::Vec;
use core::arch::x86_64::{
    __m128i, __m256i, _mm_blendv_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_movemask_epi8,
    _mm_or_si128, _mm_set1_epi8, _mm_shuffle_epi8, _mm256_castsi256_si128, _mm256_cmpeq_epi8,
    _mm256_extracti128_si256, _mm256_movemask_epi8, _mm256_or_si256, _mm256_set_m128i,
    _mm256_set1_epi8, _mm256_setzero_si256,
};

use super::{
    VECTOR, block_of, bytes_of, bytes_of_half, half_of, half_to_ascii, load, load_half, look_up,
    look_up_half, to_ascii,
};
use crate::text::SmallText;
use crate::text::kernels::{AsciiMap, BLOCK, Block, InlineText, NO_ASCII, small_text};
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

/// Keeps the first `len` bytes, unless any byte of the two is not ASCII.
#[inline]
#[target_feature(enable = "avx2")]
fn text_of(first: __m256i, second: __m256i, len: u32) -> Option<SmallText> {
    let bytes = [bytes_of(first), bytes_of(second)];
    let (bytes, len) = (bytes.as_flattened(), len.try_into().ok()?);
    (_mm256_movemask_epi8(_mm256_or_si256(first, second)) == 0)
        // SAFETY: no byte has its top bit set.
        .then(|| unsafe { small_text(bytes, len) })?
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn block_from_ascii(map: &AsciiMap, text: Block) -> Option<Block> {
    half_from_ascii(map, half_of(text)).map(|bytes| block_of(bytes))
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn decode_field(table: &Table, bytes: &[u8]) -> Option<SmallText> {
    let Some(last) = bytes.len().checked_sub(BLOCK) else {
        let text = block_to_ascii(table, Block::load(bytes)).first(bytes.len());
        return InlineText::of_ascii(text, text.len_without(b' ')).map(SmallText::Inline);
    };
    // A block that would reach past the field is loaded from its end, and moved down.
    let block = |at: usize| {
        Some(_mm_shuffle_epi8(
            half_at(bytes, at.min(last))?,
            half_at(&COUNTING[1], at.saturating_sub(last))?,
        ))
    };
    let vector = |low, high| to_ascii(&table.folded, _mm256_set_m128i(high, low));
    let text_bits = |text| {
        let is_padding = _mm256_cmpeq_epi8(
            _mm256_or_si256(text, _mm256_set1_epi8(BLANK)),
            _mm256_set1_epi8(BLANK),
        );
        u64::from(!_mm256_movemask_epi8(is_padding).cast_unsigned())
    };
    let first = vector(half_at(bytes, 0)?, block(BLOCK)?);
    let second = match bytes.len() {
        ..=VECTOR => _mm256_setzero_si256(),
        len if len <= 64 => vector(block(2 * BLOCK)?, block(3 * BLOCK)?),
        _ => return None,
    };
    let padding = (text_bits(second) << 32 | text_bits(first)).leading_zeros();
    text_of(first, second, 64_u32.wrapping_sub(padding))
}

/// Sends a whole block or more through `convert`, and gives `store` each result with its
/// position. The last overlaps the one before. `None` if a result's mark has a top bit set.
#[inline]
#[target_feature(enable = "avx2")]
fn convert_all(
    bytes: &[u8],
    convert: impl Fn(__m256i) -> (__m256i, __m256i),
    mut store: impl FnMut(usize, &[u8]) -> Option<()>,
) -> Option<()> {
    let marks = if let Some(last) = bytes.len().checked_sub(VECTOR) {
        let (mut marks, mut next) = (_mm256_setzero_si256(), 0);
        while next < bytes.len() {
            let at = next.min(last);
            let (result, mark) = convert(load(bytes.get(at..)?.first_chunk()?));
            store(at, &bytes_of(result))?;
            (marks, next) = (_mm256_or_si256(marks, mark), next.wrapping_add(VECTOR));
        }
        marks
    } else {
        let last = bytes.len().checked_sub(BLOCK)?;
        let (result, mark) = convert(_mm256_set_m128i(half_at(bytes, last)?, half_at(bytes, 0)?));
        store(0, &bytes_of_half(_mm256_castsi256_si128(result)))?;
        store(last, &bytes_of_half(_mm256_extracti128_si256(result, 1)))?;
        mark
    };
    (_mm256_movemask_epi8(marks) == 0).then_some(())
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

#[inline]
#[target_feature(enable = "avx2")]
fn half_from_ascii(map: &AsciiMap, text: __m128i) -> Option<__m128i> {
    let bytes = look_up_half(&map.0, text);
    let is_missing = _mm_cmpeq_epi8(bytes, _mm_set1_epi8(NO_ASCII.cast_signed()));
    (_mm_movemask_epi8(_mm_or_si128(is_missing, text)) == 0).then_some(bytes)
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn encode_ascii(map: &AsciiMap, text: &[u8], room: &mut [u8]) -> bool {
    if text.len() < BLOCK {
        return half_from_ascii(map, half_of(Block::load(text)))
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
pub(super) fn encode_inline(map: &AsciiMap, text: &InlineText, room: &mut [u8]) -> bool {
    let (text, len) = text.parts();
    let encode_at = |at: usize| {
        let is_text =
            _mm_cmpgt_epi8(_mm_set1_epi8(len.try_into().ok()?), half_at(&COUNTING[0], at)?);
        half_from_ascii(map, _mm_blendv_epi8(_mm_set1_epi8(BLANK), half_at(text, at)?, is_text))
    };
    let Some(last) = room.len().checked_sub(BLOCK) else {
        return false;
    };
    let mut next = 0;
    while next < room.len() {
        let at = next.min(last);
        match (encode_at(at), room.get_mut(at..).and_then(<[u8]>::first_chunk_mut)) {
            (Some(bytes), Some(room)) => *room = bytes_of_half(bytes),
            _ => return false,
        }
        next = next.wrapping_add(BLOCK);
    }
    true
}
