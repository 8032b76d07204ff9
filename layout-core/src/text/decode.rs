//! From a CCSID's bytes to text: by the kernels as far as they go, and else by the decoder.

use alloc::string::String;

use super::decoder::Decoder;
use super::kernels::{self, Piece, Used};
use super::mixed::{SHIFT_IN, SHIFT_OUT};
use super::tables::Encoding;
use super::{Charset, SmallText};
use crate::error::Result;

impl Charset {
    /// Decodes text of constant length, without its trailing blanks and NULs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn decode_padded(self, bytes: &[u8]) -> Result<SmallText> {
        kernels::decode_field(self, bytes, Used::UNPADDED)
    }

    /// Decodes the first `len` bytes of a field exactly. The others may hold anything.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn decode_first(self, bytes: &[u8], len: usize) -> Result<SmallText> {
        kernels::decode_field(self, bytes, Used::first(len.min(bytes.len())))
    }

    /// Decodes all of `bytes`, off the heap if the text is short.
    pub(super) fn decode_small(self, bytes: &[u8]) -> Result<SmallText> {
        self.decode_to(bytes)
    }

    /// Decodes all of `bytes`.
    #[inline]
    pub(crate) fn decode(self, bytes: &[u8]) -> Result<String> {
        kernels::decode(self, bytes)
    }

    #[inline(never)]
    pub(crate) fn decode_trimmed(self, bytes: &[u8]) -> Result<String> {
        self.decode(self.trim(bytes))
    }

    /// Text that is one piece is allocated once, at its exact length.
    #[inline(never)]
    pub(super) fn decode_to<T: for<'a> From<&'a str> + From<String>>(
        self,
        bytes: &[u8],
    ) -> Result<T> {
        let (mut decoder, mut piece) = (Decoder::new(self, bytes), Piece::new());
        let first = piece.fill(&mut decoder);
        if decoder.rest.is_empty() {
            return decoder.finish().map(|()| first.into());
        }
        let mut text = String::with_capacity(first.len().saturating_add(decoder.rest.len()));
        text.push_str(first);
        append(decoder, &mut text).map(|()| text.into())
    }

    /// Appends the text of `bytes`. After an error, `text` holds an unspecified part of it.
    pub(crate) fn decode_into(self, bytes: &[u8], text: &mut String) -> Result<()> {
        text.reserve(bytes.len() >> u8::from(self.is_two_byte()));
        append(Decoder::new(self, bytes), text)
    }

    /// Fails exactly when decoding would.
    pub(super) fn validate(self, bytes: &[u8]) -> Result<()> {
        if self.is_lossy() || self.table.total {
            Ok(())
        } else {
            self.for_each_piece(bytes, |_| ())
        }
    }

    /// Decodes without allocating.
    pub(super) fn for_each_piece(self, bytes: &[u8], mut visit: impl FnMut(&str)) -> Result<()> {
        let mut decoder = Decoder::new(self, bytes);
        while !decoder.rest.is_empty() {
            next_piece(&mut decoder, &mut visit)?;
        }
        decoder.finish()
    }

    /// Decodes with no kernel.
    #[cfg(any(test, feature = "arbitrary"))]
    pub(super) fn for_each_char(self, bytes: &[u8], mut visit: impl FnMut(char)) -> Result<()> {
        let mut decoder = Decoder::new(self, bytes);
        while !decoder.rest.is_empty() {
            decoder.step(&mut [0; 4])?.chars().for_each(&mut visit);
        }
        decoder.finish()
    }

    /// Drops trailing blanks and NULs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn trim(self, mut bytes: &[u8]) -> &[u8] {
        if let Some(blank) = self.two_byte_blank() {
            return kernels::trim_two_byte(bytes, blank);
        }
        loop {
            bytes = kernels::trim(bytes, self.byte_of_ascii(b' '));
            match (self.table.encoding, bytes) {
                // An empty double-byte run is no text, and may have blanks before it.
                (Encoding::Mixed(_), [before @ .., SHIFT_OUT, SHIFT_IN]) => bytes = before,
                _ => return bytes,
            }
        }
    }
}

fn append(mut decoder: Decoder<'_>, text: &mut String) -> Result<()> {
    while !decoder.rest.is_empty() {
        kernels::append_mostly_ascii(&mut decoder, text);
        next_piece(&mut decoder, |piece| text.push_str(piece))?;
    }
    decoder.finish()
}

fn next_piece(decoder: &mut Decoder<'_>, visit: impl FnOnce(&str)) -> Result<()> {
    let (left, mut piece, mut room) = (decoder.rest.len(), Piece::new(), [0; 4]);
    let text = piece.fill(decoder);
    visit(if decoder.rest.len() < left { text } else { decoder.step(&mut room)? });
    Ok(())
}
