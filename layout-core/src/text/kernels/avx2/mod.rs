//! Translation with AVX2.
//!
//! A byte shuffle looks up 16 entries by the low half of each byte. A map of 128 entries is eight
//! such rows, and the next three bits pick among the rows' results.

mod fields;
pub(super) mod long_text;
mod two_byte;

use alloc::string::String;
use core::arch::x86_64::{
    __m128i, __m256i, _mm_and_si128, _mm_blendv_epi8, _mm_cvtsi128_si64, _mm_extract_epi64,
    _mm_loadu_si128, _mm_set_epi64x, _mm_set1_epi8, _mm_shuffle_epi8, _mm_slli_epi16,
    _mm_subs_epi8, _mm_xor_si128, _mm256_and_si256, _mm256_blendv_epi8,
    _mm256_broadcastsi128_si256, _mm256_loadu_si256, _mm256_set1_epi8, _mm256_setzero_si256,
    _mm256_shuffle_epi8, _mm256_slli_epi16, _mm256_subs_epi8, _mm256_xor_si256,
};

use super::{AsciiMap, BLOCK, Block, FoldedMap, Instructions, Kernel, ShortText, Used};
use crate::text::SmallText;
use crate::text::tables::Table;

const VECTOR: usize = 32;

cpufeatures::new!(has_avx2, "avx2", "bmi1", "bmi2", "lzcnt", "movbe", "popcnt");

/// Compiles a function for just the instructions that are asked for above.
macro_rules! compiled {
    ($function:item) => {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,movbe,popcnt")]
        $function
    };
}
pub(super) use compiled;

#[inline]
pub(super) fn is_present() -> bool {
    has_avx2::get()
}

/// Proof that the processor has AVX2, and the instructions for bits and bytes that came with it.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    compiled! {
        /// Safe code can call this only from a function that is compiled for these instructions.
        #[inline]
        pub(super) fn in_use() -> Self {
            Self(())
        }
    }
}

impl Kernel {
    #[inline]
    pub(super) fn avx2(self) -> Option<Avx2> {
        self.has_avx2.then_some(Avx2(()))
    }
}

macro_rules! instructions {
    ($($name:ident($($argument:ident: $type:ty),+) -> $result:ty = $function:path;)+) => {
        impl Instructions for Avx2 {$(
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $name(self, $($argument: $type),+) -> $result {
                // SAFETY: `self` exists only if the processor has these instructions.
                unsafe { $function($($argument),+) }
            }
        )+}
    };
}

instructions! {
    block_to_ascii(table: &Table, block: Block) -> Block = fields::block_to_ascii;
    decode_short(table: &Table, block: Block, used: Used) -> Option<ShortText> = fields::decode_short;
    decode_wide(table: &Table, bytes: &[u8], used: Used) -> Option<SmallText> = fields::decode_wide;
    decode_ascii(table: &Table, bytes: &[u8]) -> Option<String> = fields::decode_ascii;
    encode_ascii(map: &AsciiMap, text: &[u8], room: &mut [u8]) -> bool = fields::encode_ascii;
    encode_short(map: &AsciiMap, text: &[u8; BLOCK], len: usize, room: &mut [u8]) -> bool = fields::encode_short;
    encode_inline(map: &AsciiMap, text: &[u8; VECTOR], len: usize, room: &mut [u8; VECTOR]) -> bool = fields::encode_inline;
    spells(map: &AsciiMap, bytes: &[u8], text: &[u8]) -> Option<bool> = fields::spells;
    two_byte_to_utf8(units: &[u8; BLOCK]) -> Option<([u8; BLOCK], usize)> = two_byte::to_utf8;
}

#[inline]
#[target_feature(enable = "avx2")]
fn load(bytes: &[u8; VECTOR]) -> __m256i {
    // SAFETY: the array is as long as the vector, and this load needs no alignment.
    unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn load_half(bytes: &[u8; BLOCK]) -> __m128i {
    // SAFETY: the array is as long as the vector, and this load needs no alignment.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

#[inline]
fn bytes_of(vector: __m256i) -> [u8; VECTOR] {
    // SAFETY: both types are 32 bytes, of which any value is valid.
    unsafe { core::mem::transmute(vector) }
}

#[inline]
fn bytes_of_half(vector: __m128i) -> [u8; BLOCK] {
    // SAFETY: both types are 16 bytes, of which any value is valid.
    unsafe { core::mem::transmute(vector) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn half_of(block: Block) -> __m128i {
    let [low, high] = block.words().map(u64::cast_signed);
    _mm_set_epi64x(high, low)
}

#[inline]
#[target_feature(enable = "avx2")]
fn block_of(half: __m128i) -> Block {
    Block::from_words([
        _mm_cvtsi128_si64(half).cast_unsigned(),
        _mm_extract_epi64(half, 1).cast_unsigned(),
    ])
}

#[inline]
#[target_feature(enable = "avx2")]
fn in_row(row: &[u8; BLOCK], indexes: __m256i) -> __m256i {
    _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load_half(row)), indexes)
}

/// Picks among four results by bits 5 and 6 of each byte.
#[inline]
#[target_feature(enable = "avx2")]
fn pick([a, b, c, d]: [__m256i; 4], bytes: __m256i) -> __m256i {
    let (bit_5, bit_6) = (_mm256_slli_epi16(bytes, 2), _mm256_slli_epi16(bytes, 1));
    _mm256_blendv_epi8(_mm256_blendv_epi8(a, b, bit_5), _mm256_blendv_epi8(c, d, bit_5), bit_6)
}

/// Each byte's entry, or 0 if its top bit is set.
#[inline]
#[target_feature(enable = "avx2")]
fn look_up(map: &[u8; 128], bytes: __m256i) -> __m256i {
    let ([r0, r1, r2, r3, r4, r5, r6, r7], _) = map.as_chunks() else {
        return _mm256_setzero_si256();
    };
    let bit_4 = _mm256_slli_epi16(bytes, 3);
    let pair = |even, odd| _mm256_blendv_epi8(in_row(even, bytes), in_row(odd, bytes), bit_4);
    pick([pair(r0, r1), pair(r2, r3), pair(r4, r5), pair(r6, r7)], bytes)
}

/// The same for one block. It keeps to narrow registers: leaving a function that has used wide ones
/// takes longer than the look-up. Without `CONTROLS` it leaves out the first two rows, which in a map
/// of ASCII are the control characters.
#[inline]
#[target_feature(enable = "avx2")]
fn look_up_half<const CONTROLS: bool>(map: &[u8; 128], half: __m128i) -> __m128i {
    let ([r0, r1, r2, r3, r4, r5, r6, r7], _) = map.as_chunks() else { return half };
    let (bit_4, bit_5, bit_6) =
        (_mm_slli_epi16(half, 3), _mm_slli_epi16(half, 2), _mm_slli_epi16(half, 1));
    let in_row = |row| _mm_shuffle_epi8(load_half(row), half);
    let pair = |even, odd| _mm_blendv_epi8(in_row(even), in_row(odd), bit_4);
    let low =
        if CONTROLS { _mm_blendv_epi8(pair(r0, r1), pair(r2, r3), bit_5) } else { pair(r2, r3) };
    _mm_blendv_epi8(low, _mm_blendv_epi8(pair(r4, r5), pair(r6, r7), bit_5), bit_6)
}

/// Gives each byte's ASCII code, or a byte with the top bit set if it owns no slot.
#[inline]
#[target_feature(enable = "avx2")]
fn to_ascii(map: &FoldedMap, bytes: __m256i) -> __m256i {
    let slots = look_up(&map.slots, _mm256_and_si256(bytes, _mm256_set1_epi8(0x7F)));
    // Saturating, so that both values of a free slot end up with the top bit set.
    _mm256_subs_epi8(_mm256_xor_si256(slots, bytes), _mm256_set1_epi8(1))
}

#[inline]
#[target_feature(enable = "avx2")]
fn half_to_ascii(map: &FoldedMap, half: __m128i) -> __m128i {
    let slots = look_up_half::<true>(&map.slots, _mm_and_si128(half, _mm_set1_epi8(0x7F)));
    _mm_subs_epi8(_mm_xor_si128(slots, half), _mm_set1_epi8(1))
}
