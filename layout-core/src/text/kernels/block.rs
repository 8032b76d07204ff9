//! Sixteen bytes in two registers.

pub(in crate::text) const BLOCK: usize = 16;

/// The first byte is the least significant one, on a big-endian host too.
#[derive(Clone, Copy)]
pub(super) struct Block(pub(super) u128);

const fn repeated(byte: u8) -> u128 {
    u128::from_le_bytes([byte; BLOCK])
}

/// `FIRST[n]` has all bits of the first `n` bytes set. A load is faster than a wide shift.
#[expect(clippy::indexing_slicing, reason = "evaluated while compiling")]
const FIRST: [u128; BLOCK + 1] = {
    let mut masks = [u128::MAX; BLOCK + 1];
    let mut len = 0;
    while len < BLOCK {
        masks[len] = (1 << (8 * len)) - 1;
        len += 1;
    }
    masks
};

#[inline]
fn whole_bytes(bits: u32) -> usize {
    usize::try_from(bits / 8).unwrap_or(BLOCK)
}

#[inline]
fn bits(bytes: usize) -> u32 {
    u32::try_from(bytes.wrapping_mul(8)).unwrap_or(0)
}

impl Block {
    /// Up to the first sixteen bytes, then zeros. Two overlapping loads cover any length.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn load(bytes: &[u8]) -> Self {
        let len = bytes.len();
        Self(if let Some(all) = bytes.first_chunk() {
            u128::from_le_bytes(*all)
        } else if let (Some(head), Some(tail)) = (bytes.first_chunk::<8>(), bytes.last_chunk()) {
            let high = u64::from_le_bytes(*tail).unbounded_shr(bits(BLOCK.wrapping_sub(len)));
            u128::from(u64::from_le_bytes(*head)) | u128::from(high) << 64
        } else if let (Some(head), Some(tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
            let tail = u64::from(u32::from_le_bytes(*tail)).wrapping_shl(bits(len.wrapping_sub(4)));
            u128::from(u64::from(u32::from_le_bytes(*head)) | tail)
        } else {
            let shift_in = |word: u32, byte: &u8| word << 8 | u32::from(*byte);
            u128::from(bytes.iter().rev().fold(0, shift_in))
        })
    }

    /// Writes as many of the bytes as `room` holds.
    #[cfg(target_arch = "x86_64")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn store(self, room: &mut [u8]) {
        let (len, [low, _]) = (room.len(), self.words());
        if let Some(all) = room.first_chunk_mut() {
            *all = self.to_bytes();
        } else if let Some(head) = room.first_chunk_mut::<8>() {
            *head = low.to_le_bytes();
            let [last, _] = Self(self.0.wrapping_shr(bits(len.wrapping_sub(8)))).words();
            room.last_chunk_mut().into_iter().for_each(|tail| *tail = last.to_le_bytes());
        } else if let Some(head) = room.first_chunk_mut::<4>() {
            let first_four = |word: u64| *word.to_le_bytes().first_chunk().unwrap_or(&[0; 4]);
            *head = first_four(low);
            let last = first_four(low.wrapping_shr(bits(len.wrapping_sub(4))));
            room.last_chunk_mut().into_iter().for_each(|tail| *tail = last);
        } else {
            room.iter_mut().zip(low.to_le_bytes()).for_each(|(place, byte)| *place = byte);
        }
    }

    #[inline]
    pub(super) fn is_ascii(self) -> bool {
        self.0 & repeated(0x80) == 0
    }

    /// Whether no byte has other bits than `bits`.
    #[inline]
    pub(super) fn has_only(self, bits: u8) -> bool {
        let [low, high] = self.words();
        (low | high) & !u64::from_ne_bytes([bits; 8]) == 0
    }

    #[inline]
    pub(super) fn to_bytes(self) -> [u8; BLOCK] {
        self.0.to_le_bytes()
    }

    #[cfg(target_arch = "x86_64")]
    #[inline]
    pub(super) fn from_words([low, high]: [u64; 2]) -> Self {
        Self(u128::from(high) << 64 | u128::from(low))
    }

    #[inline]
    pub(super) fn words(self) -> [u64; 2] {
        let word = |bits: u128| u64::try_from(bits & u128::from(u64::MAX)).unwrap_or(0);
        [word(self.0), word(self.0 >> 64)]
    }

    /// The first `len` bytes, then zeros.
    #[inline]
    pub(super) fn first(self, len: usize) -> Self {
        Self(self.0 & FIRST.get(len).unwrap_or(&u128::MAX))
    }

    /// The first `len` bytes, then ASCII blanks.
    #[inline]
    pub(super) fn padded(self, len: usize) -> Self {
        Self(Self(self.0 ^ repeated(b' ')).first(len).0 ^ repeated(b' '))
    }

    /// The length without trailing zeros and blanks. `blank` has a single bit set.
    #[inline]
    pub(super) fn len_without(self, blank: u8) -> usize {
        let blanks = u128::from(u64::from(blank).wrapping_mul(0x0101_0101_0101_0101));
        let text = self.0 & !(blanks << 64 | blanks);
        BLOCK.saturating_sub(whole_bytes(text.swap_bytes().trailing_zeros()))
    }
}
