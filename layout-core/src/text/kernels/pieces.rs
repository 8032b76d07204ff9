//! Converting any text to UTF-8, a piece at a time.

use alloc::string::String;
use core::mem::MaybeUninit;

#[cfg(target_arch = "x86_64")]
use super::avx2;
use super::maps::NO_CHAR;
use super::{BLOCK, Instructions, Portable, Utf8Map, utf8_of};
use crate::text::Charset;
use crate::text::decoder::Decoder;
use crate::text::mixed::{DoubleBytes, SHIFT_IN, SHIFT_OUT};
use crate::text::tables::Encoding;

/// The most bytes that one piece is made from.
const SOURCE: usize = 512;

/// Each gives at most three, and the last store may write a block too far.
const ROOM: usize = 3 * SOURCE + BLOCK;

/// Room on the stack for some text.
pub(in crate::text) struct Piece([MaybeUninit<u8>; ROOM]);

/// Invariant: the first `len` bytes of `room` are written, and are UTF-8.
struct Filling<'p> {
    room: &'p mut [MaybeUninit<u8>; ROOM],
    len: usize,
}

impl Piece {
    #[inline]
    pub(in crate::text) fn new() -> Self {
        Self([MaybeUninit::uninit(); ROOM])
    }

    /// Converts the decoder's next bytes, up to the first that are not a usual character.
    #[inline]
    pub(in crate::text) fn fill<'p, 'a: 'p>(&'p mut self, decoder: &mut Decoder<'a>) -> &'p str {
        let (table, all) = (decoder.charset.table, decoder.rest);
        let source = all.get(..SOURCE).unwrap_or(all);
        let (used, len) = match table.encoding {
            Encoding::SingleByte => single_bytes(&table.utf8, source, &mut self.0),
            Encoding::Mixed(double_bytes) => {
                mixed(&table.utf8, double_bytes, &mut decoder.shifted, source, &mut self.0)
            }
            Encoding::Utf16 | Encoding::Ucs2 => two_bytes(decoder.charset, source, &mut self.0),
            Encoding::Utf16Le => pairs(source, &mut self.0, |pair| Some(u16::from_le_bytes(pair))),
            Encoding::DoubleByte(double_bytes) => pairs(source, &mut self.0, |code| {
                Some(double_bytes.chars.get(code)).filter(|&unit| unit != 0)
            }),
            Encoding::Utf8 => {
                let valid = core::str::from_utf8(all)
                    .unwrap_or_else(|_| all.utf8_chunks().next().map_or("", |chunk| chunk.valid()));
                decoder.rest = all.get(valid.len()..).unwrap_or_default();
                return valid;
            }
        };
        decoder.rest = all.get(used..).unwrap_or_default();
        // SAFETY: `len` is that of a `Filling` of this room.
        unsafe {
            core::str::from_utf8_unchecked(self.0.get(..len).unwrap_or_default().assume_init_ref())
        }
    }
}

impl Filling<'_> {
    /// Appends what [`utf8_of`] gave, without a branch on its length.
    #[inline]
    fn push(&mut self, entry: u32) {
        let bytes = entry.to_le_bytes();
        self.push_start(&bytes, bytes[3].into());
    }

    /// The first `len` of the bytes must be UTF-8.
    #[inline]
    fn push_start<const N: usize>(&mut self, bytes: &[u8; N], len: usize) {
        if self.len <= ROOM.saturating_sub(N)
            && let Some(room) = self.room.get_mut(self.len..self.len.wrapping_add(N))
        {
            room.write_copy_of_slice(bytes);
            self.len = self.len.wrapping_add(len);
        }
    }
}

/// These give the bytes used, and the length of their text.
#[inline(never)]
fn single_bytes(
    map: &Utf8Map,
    source: &[u8],
    room: &mut [MaybeUninit<u8>; ROOM],
) -> (usize, usize) {
    let mut text = Filling { room, len: 0 };
    for (used, &byte) in source.iter().enumerate() {
        match map.entry(byte) {
            NO_CHAR => return (used, text.len),
            entry => text.push(entry),
        }
    }
    (source.len(), text.len)
}

#[inline(never)]
fn mixed(
    map: &Utf8Map,
    double_bytes: &DoubleBytes,
    shifted: &mut bool,
    source: &[u8],
    room: &mut [MaybeUninit<u8>; ROOM],
) -> (usize, usize) {
    let (mut text, mut rest) = (Filling { room, len: 0 }, source);
    loop {
        if *shifted {
            while let Some((code, after)) = rest.split_first_chunk()
                && let unit @ 1.. = double_bytes.chars.get(*code)
            {
                text.push(utf8_of(unit));
                rest = after;
            }
        } else {
            while let Some((&byte, after)) = rest.split_first()
                && map.entry(byte) != NO_CHAR
            {
                text.push(map.entry(byte));
                rest = after;
            }
        }
        match (*shifted, rest) {
            (true, [SHIFT_IN, after @ ..]) | (false, [SHIFT_OUT, after @ ..])
                if *shifted || !after.is_empty() =>
            {
                (*shifted, rest) = (!*shifted, after);
            }
            _ => return (source.len().wrapping_sub(rest.len()), text.len),
        }
    }
}

#[inline(never)]
fn pairs(
    source: &[u8],
    room: &mut [MaybeUninit<u8>; ROOM],
    unit_of: impl Fn([u8; 2]) -> Option<u16>,
) -> (usize, usize) {
    let (mut text, mut rest) = (Filling { room, len: 0 }, source);
    while let Some((pair, after)) = rest.split_first_chunk()
        && let Some(entry) = unit_of(*pair).map(utf8_of).filter(|&entry| entry != NO_CHAR)
    {
        text.push(entry);
        rest = after;
    }
    (source.len().wrapping_sub(rest.len()), text.len)
}

for_each_kernel! {
    fn two_bytes[kernel](charset: Charset, source: &[u8], room: &mut [MaybeUninit<u8>; ROOM]) -> (usize, usize) {
        let (mut text, mut rest, _) = (Filling { room, len: 0 }, source, charset);
        while rest.len() >= 2 {
            while let Some((units, after)) = rest.split_first_chunk()
                && let Some((bytes, len)) = kernel.two_byte_to_utf8(units)
            {
                text.push_start(&bytes, len);
                rest = after;
            }
            for &unit in rest.as_chunks().0.iter().take(BLOCK) {
                match utf8_of(u16::from_be_bytes(unit)) {
                    NO_CHAR => return (source.len().wrapping_sub(rest.len()), text.len),
                    entry => text.push(entry),
                }
                rest = rest.get(2..).unwrap_or_default();
            }
        }
        (source.len().wrapping_sub(rest.len()), text.len)
    }
}

/// Appends the decoder's next bytes for as long as vectors can do them in the string itself.
#[cfg_attr(
    not(target_arch = "x86_64"),
    expect(unused_variables, clippy::ptr_arg, reason = "there are no vectors")
)]
pub(in crate::text) fn append_mostly_ascii(decoder: &mut Decoder<'_>, text: &mut String) {
    #[cfg(target_arch = "x86_64")]
    if let (Some(_), table) = (decoder.charset.kernel().avx2(), decoder.charset.table)
        && matches!(table.encoding, Encoding::SingleByte)
    {
        // SAFETY: an `Avx2` exists only if the processor has these instructions.
        decoder.rest = unsafe {
            avx2::long_text::append(
                &table.folded,
                |byte| table.utf8.char_of(byte),
                decoder.rest,
                text,
            )
        };
    }
}
