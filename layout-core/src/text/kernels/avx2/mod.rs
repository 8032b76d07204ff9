//! Translation with AVX2.
//!
//! A byte shuffle looks up 16 entries by the low half of each byte, and gives 0 where the top
//! bit is set. A map is 16 such rows; the other three bits pick among the rows' results.

mod long_text;

use alloc::string::String;
use core::arch::x86_64::{
    __m128i, __m256i, _mm_blendv_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_cvtsi128_si64,
    _mm_extract_epi64, _mm_movemask_epi8, _mm_or_si128, _mm_set_epi64x, _mm_set1_epi8,
    _mm_shuffle_epi8, _mm_slli_epi16, _mm256_blendv_epi8, _mm256_broadcastsi128_si256,
    _mm256_castsi256_si128, _mm256_extracti128_si256, _mm256_loadu_si256, _mm256_or_si256,
    _mm256_set1_epi8, _mm256_shuffle_epi8, _mm256_slli_epi16, _mm256_xor_si256,
};

use super::{Block, ByteMap, FoldedMap, Kernel, NO_ASCII};

pub(super) const VECTOR: usize = 32;

cpufeatures::new!(has_avx2, "avx2", "popcnt");

/// Proof that the processor has AVX2, and the older instruction that counts bits.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

/// Only these make a kernel other than the portable one.
impl Kernel {
    #[inline]
    pub(in crate::text) fn detect() -> Self {
        if has_avx2::get() { Avx2(()).into() } else { Self::PORTABLE }
    }

    #[inline]
    pub(super) fn avx2(self) -> Option<Avx2> {
        (self.0 != 0).then_some(Avx2(()))
    }
}

impl From<Avx2> for Kernel {
    #[inline]
    fn from(_: Avx2) -> Self {
        Self(1)
    }
}

impl Avx2 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[expect(clippy::unused_self, reason = "the receiver is the proof")]
    pub(super) fn translate(self, map: &ByteMap, block: Block) -> Block {
        // SAFETY: `self` exists only if the processor has AVX2.
        unsafe { translate_block(map, block) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[expect(clippy::unused_self, reason = "the receiver is the proof")]
    pub(super) fn translate_trimmed(self, map: &ByteMap, block: Block) -> (Block, usize) {
        // SAFETY: `self` exists only if the processor has AVX2.
        let ([low, high], len) = unsafe { translate_and_trim(map, block) };
        (Block::from_words([low, high]), len)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[expect(clippy::unused_self, reason = "the receiver is the proof")]
    pub(super) fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2")]
        fn with_avx2<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` exists only if the processor has AVX2.
        unsafe { with_avx2(work) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[expect(clippy::unused_self, reason = "the receiver is the proof")]
    pub(super) fn translate_padded(self, map: &ByteMap, text: Block, len: usize) -> Option<Block> {
        // SAFETY: `self` exists only if the processor has AVX2.
        unsafe { pad_and_translate(map, text, len) }
    }

    /// See [`long_text::append`].
    #[expect(clippy::unused_self, reason = "the receiver is the proof")]
    pub(super) fn append_long_text<'a>(
        self,
        map: &FoldedMap,
        char_of: impl Fn(u8) -> Option<char>,
        bytes: &'a [u8],
        text: &mut String,
    ) -> &'a [u8] {
        // SAFETY: `self` exists only if the processor has AVX2 and counts bits.
        unsafe { long_text::append(map, char_of, bytes, text) }
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn load(bytes: &[u8; VECTOR]) -> __m256i {
    // SAFETY: the array is as long as the vector, and this load needs no alignment.
    unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
}

/// Looks up each byte in row `low` if its top bit is clear, and otherwise in row `high`.
#[inline]
#[target_feature(enable = "avx2")]
fn look_up(low: __m256i, high: __m256i, bytes: __m256i) -> __m256i {
    let flipped = _mm256_xor_si256(bytes, _mm256_set1_epi8(i8::MIN));
    _mm256_or_si256(_mm256_shuffle_epi8(low, bytes), _mm256_shuffle_epi8(high, flipped))
}

/// Picks among four results by bits 5 and 6 of each byte.
#[inline]
#[target_feature(enable = "avx2")]
fn pick([a, b, c, d]: [__m256i; 4], bytes: __m256i) -> __m256i {
    let (bit_5, bit_6) = (_mm256_slli_epi16(bytes, 2), _mm256_slli_epi16(bytes, 1));
    _mm256_blendv_epi8(_mm256_blendv_epi8(a, b, bit_5), _mm256_blendv_epi8(c, d, bit_5), bit_6)
}

/// Both halves of the register hold the block: one meets the even rows, one the odd rows.
#[inline]
#[target_feature(enable = "avx2")]
fn translate_narrow(map: &ByteMap, block: Block) -> __m128i {
    let [low, high] = block.words().map(u64::cast_signed);
    let narrow = _mm_set_epi64x(high, low);
    let ([r0, r1, r2, r3, r4, r5, r6, r7], _) = map.0.as_chunks() else {
        return _mm_set1_epi8(NO_ASCII.cast_signed());
    };
    let bytes = _mm256_broadcastsi128_si256(narrow);
    let results = [
        look_up(load(r0), load(r4), bytes),
        look_up(load(r1), load(r5), bytes),
        look_up(load(r2), load(r6), bytes),
        look_up(load(r3), load(r7), bytes),
    ];
    even_or_odd(pick(results, bytes), narrow)
}

/// Picks between the halves of a register by bit 4 of each byte.
#[inline]
#[target_feature(enable = "avx2")]
fn even_or_odd(both: __m256i, bytes: __m128i) -> __m128i {
    let (even, odd) = (_mm256_castsi256_si128(both), _mm256_extracti128_si256(both, 1));
    _mm_blendv_epi8(even, odd, _mm_slli_epi16(bytes, 3))
}

#[inline]
#[target_feature(enable = "avx2")]
fn words(bytes: __m128i) -> [u64; 2] {
    [_mm_cvtsi128_si64(bytes).cast_unsigned(), _mm_extract_epi64(bytes, 1).cast_unsigned()]
}

#[inline]
#[target_feature(enable = "avx2")]
fn translate_block(map: &ByteMap, block: Block) -> Block {
    Block::from_words(words(translate_narrow(map, block)))
}

#[inline]
#[target_feature(enable = "avx2")]
fn translate_and_trim(map: &ByteMap, block: Block) -> ([u64; 2], usize) {
    let text = translate_narrow(map, block);
    let blank = _mm_set1_epi8(b' '.cast_signed());
    let is_padding = _mm_cmpeq_epi8(_mm_or_si128(text, blank), blank);
    // Reversed, because counting from the low end is the faster instruction on AMD processors.
    let backwards = _mm_set_epi64x(0x0001_0203_0405_0607, 0x0809_0A0B_0C0D_0E0F);
    let padding = _mm_movemask_epi8(_mm_shuffle_epi8(is_padding, backwards)).trailing_ones();
    let len = 16_u32.wrapping_sub(padding);
    let is_ascii = _mm_movemask_epi8(text) == 0;
    (words(text), usize::try_from(len).ok().filter(|_| is_ascii).unwrap_or(usize::MAX))
}

/// Text that is not ASCII is refused anyway, so only the first half of the map is needed.
#[inline]
#[target_feature(enable = "avx2")]
fn pad_and_translate(map: &ByteMap, text: Block, len: usize) -> Option<Block> {
    let [low, high] = text.words().map(u64::cast_signed);
    let positions = _mm_set_epi64x(0x0F0E_0D0C_0B0A_0908, 0x0706_0504_0302_0100);
    let is_text = _mm_cmpgt_epi8(_mm_set1_epi8(len.try_into().ok()?), positions);
    let narrow =
        _mm_blendv_epi8(_mm_set1_epi8(b' '.cast_signed()), _mm_set_epi64x(high, low), is_text);
    let bytes = _mm256_broadcastsi128_si256(narrow);
    let [r0, r1, r2, r3] = map.0.as_chunks().0.first_chunk()?;
    let in_row = |rows| _mm256_shuffle_epi8(load(rows), bytes);
    let result = even_or_odd(pick([in_row(r0), in_row(r1), in_row(r2), in_row(r3)], bytes), narrow);
    let is_missing = _mm_cmpeq_epi8(result, _mm_set1_epi8(NO_ASCII.cast_signed()));
    (_mm_movemask_epi8(_mm_or_si128(is_missing, narrow)) == 0)
        .then_some(Block::from_words(words(result)))
}
