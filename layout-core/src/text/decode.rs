//! From a CCSID's bytes to text.

use alloc::string::String;

use super::Charset;
use super::kernels::{self, BLOCK, InlineText};
use super::mixed::{DoubleBytes, SHIFT_IN, SHIFT_OUT};
use super::small::{SmallText, SmallTextBuilder};
use super::tables::Encoding;
use crate::error::{Error, Hex, Result, error};

impl Charset {
    /// Decodes text of constant length, without its trailing blanks and NULs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn decode_padded(&self, bytes: &[u8]) -> Result<SmallText> {
        if bytes.len() <= BLOCK
            && let Some(text) = InlineText::from_padded(self.kernel, &self.table.to_ascii, bytes)
        {
            return Ok(SmallText::Inline(text));
        }
        self.decode_long_padded(bytes)
    }

    #[inline(never)]
    fn decode_long_padded(&self, bytes: &[u8]) -> Result<SmallText> {
        self.decode_small(self.trim(bytes))
    }

    /// Decodes all of `bytes`, off the heap if the text is short.
    #[inline]
    pub(super) fn decode_small(self, bytes: &[u8]) -> Result<SmallText> {
        if let Some(text) = InlineText::from_exact(self.kernel, &self.table.to_ascii, bytes) {
            return Ok(SmallText::Inline(text));
        }
        if bytes.len() > InlineText::CAPACITY && matches!(self.table.encoding, Encoding::SingleByte)
        {
            return Ok(SmallText::Heap(self.decode(bytes)?.into_boxed_str().into()));
        }
        let mut builder = SmallTextBuilder::default();
        self.for_each_char(bytes, |char| builder.push(char))?;
        Ok(builder.finish())
    }

    /// Decodes all of `bytes`.
    #[inline]
    pub(crate) fn decode(self, bytes: &[u8]) -> Result<String> {
        let mut text = String::with_capacity(bytes.len() >> u8::from(self.is_two_byte()));
        self.decode_into(bytes, &mut text)?;
        Ok(text)
    }

    /// Appends the text of `bytes`. After an error, `text` holds an unspecified part of it.
    pub(crate) fn decode_into(self, bytes: &[u8], text: &mut String) -> Result<()> {
        match self.table.encoding {
            Encoding::SingleByte => self.decode_single_bytes_into(bytes, text),
            Encoding::Utf8 if let Ok(valid) = core::str::from_utf8(bytes) => {
                text.push_str(valid);
                Ok(())
            }
            Encoding::Utf16 | Encoding::Ucs2 => self.decode_two_bytes_into(bytes, text),
            _ => self.for_each_char(bytes, |char| text.push(char)),
        }
    }

    /// Alternates between the kernel and the table, for what the kernel leaves.
    fn decode_single_bytes_into(self, bytes: &[u8], text: &mut String) -> Result<()> {
        let map = &self.table.to_ascii;
        let mut rest = bytes;
        while !rest.is_empty() {
            rest = kernels::append_text(self.kernel, self.table, rest, text);
            while let Some((&byte, after)) = rest.split_first()
                && !map.get(byte).is_ascii()
            {
                let char = self.table.char_of(byte);
                text.push(self.accept(char, bytes, rest)?);
                rest = after;
            }
        }
        Ok(())
    }

    /// Takes runs of ASCII a block at a time, and the rest one character at a time.
    fn decode_two_bytes_into(self, bytes: &[u8], text: &mut String) -> Result<()> {
        let mut rest = bytes;
        loop {
            rest = kernels::append_two_byte_ascii(rest, text);
            let block_end = rest.len().saturating_sub(2 * BLOCK);
            while rest.len() > block_end {
                let (char, after) = self.split_two_byte(rest);
                text.push(self.accept(char, bytes, rest)?);
                rest = after;
            }
            if rest.is_empty() {
                return Ok(());
            }
        }
    }

    /// Fails exactly when decoding would.
    #[inline]
    pub(crate) fn validate(self, bytes: &[u8]) -> Result<()> {
        if self.is_lossy() || self.table.total {
            return Ok(());
        }
        self.for_each_char(bytes, |_| ())
    }

    /// Decodes one character at a time. This is the plain twin of every fast path.
    pub(crate) fn for_each_char(self, bytes: &[u8], mut visit: impl FnMut(char)) -> Result<()> {
        let mut rest = bytes;
        match self.table.encoding {
            Encoding::SingleByte => {
                while let Some((&byte, after)) = rest.split_first() {
                    visit(self.accept(self.table.char_of(byte), bytes, rest)?);
                    rest = after;
                }
            }
            Encoding::Mixed(double_bytes) => self.for_each_mixed(double_bytes, bytes, visit)?,
            Encoding::Utf8 => {
                for chunk in bytes.utf8_chunks() {
                    chunk.valid().chars().for_each(&mut visit);
                    rest = rest.get(chunk.valid().len()..).unwrap_or_default();
                    if !chunk.invalid().is_empty() {
                        visit(self.accept(None, bytes, rest)?);
                        rest = rest.get(chunk.invalid().len()..).unwrap_or_default();
                    }
                }
            }
            Encoding::Utf16 | Encoding::Ucs2 => {
                while !rest.is_empty() {
                    let (char, after) = self.split_two_byte(rest);
                    visit(self.accept(char, bytes, rest)?);
                    rest = after;
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn split_two_byte(self, bytes: &[u8]) -> (Option<char>, &[u8]) {
        let Some((&first, after)) = bytes.split_first_chunk() else {
            return (None, &[]);
        };
        let first = u16::from_be_bytes(first);
        if let Some(char) = char::from_u32(first.into()) {
            return (Some(char), after);
        }
        if matches!(self.table.encoding, Encoding::Utf16)
            && let Some((&second, after)) = after.split_first_chunk()
            && let Some(Ok(char)) = char::decode_utf16([first, u16::from_be_bytes(second)]).next()
        {
            return (Some(char), after);
        }
        (None, after)
    }

    /// Each field starts in the single-byte state, and must end in it.
    fn for_each_mixed(
        self,
        double_bytes: &DoubleBytes,
        bytes: &[u8],
        mut visit: impl FnMut(char),
    ) -> Result<()> {
        let (mut rest, mut shifted) = (bytes, false);
        loop {
            match (shifted, rest) {
                (true, []) if !self.is_lossy() => {
                    return Err(error!(
                        InvalidText,
                        "text in CCSID {} ends without shift-in",
                        self.ccsid()
                    ));
                }
                (_, []) => return Ok(()),
                // Without a mark, padding before it would pass for the end of the text.
                (false, [SHIFT_OUT]) if self.is_lossy() => {
                    visit(char::REPLACEMENT_CHARACTER);
                    return Ok(());
                }
                (false, [SHIFT_OUT, after @ ..]) | (true, [SHIFT_IN, after @ ..]) => {
                    (rest, shifted) = (after, !shifted);
                }
                (true, [high, low, after @ ..]) if *low != SHIFT_IN => {
                    match double_bytes.text_of(u16::from_be_bytes([*high, *low]), &mut [0; 4]) {
                        Some(text) => text.chars().for_each(&mut visit),
                        None => visit(self.accept(None, bytes, rest)?),
                    }
                    rest = after;
                }
                (_, [byte, after @ ..]) => {
                    let char = self.table.char_of(*byte).filter(|_| !shifted);
                    visit(self.accept(char, bytes, rest)?);
                    rest = after;
                }
            }
        }
    }

    /// What becomes of the character, if any, at the start of `rest`.
    #[inline]
    fn accept(self, char: Option<char>, bytes: &[u8], rest: &[u8]) -> Result<char> {
        match char {
            Some(char) => Ok(char),
            None if self.is_lossy() => Ok(char::REPLACEMENT_CHARACTER),
            None => Err(self.undecodable(bytes, rest)),
        }
    }

    #[cold]
    fn undecodable(self, bytes: &[u8], rest: &[u8]) -> Error {
        error!(
            InvalidText,
            "not text in CCSID {}: {} at position {} of the text",
            self.ccsid(),
            Hex(rest.get(..4).unwrap_or(rest)),
            bytes.len().saturating_sub(rest.len())
        )
    }

    /// Drops trailing blanks and NULs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn trim(self, mut bytes: &[u8]) -> &[u8] {
        if self.is_two_byte() {
            while bytes.len().is_multiple_of(2)
                && let [before @ .., 0, 0 | b' '] = bytes
            {
                bytes = before;
            }
            return bytes;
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
