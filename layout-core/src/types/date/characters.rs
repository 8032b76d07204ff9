//! The digits and separators of dates and times, in a field's CCSID.
//!
//! Lengths are constants where this is inlined, so that each character costs a few instructions.

use alloc::format;
use alloc::string::String;

use crate::error::{Error, Hex, Result, error, mismatch};
use crate::schema::Class;
use crate::settings::Settings;
use crate::text::Charset;
use crate::types::Scalar;

/// Reads from left to right, and remembers whether any character was wrong.
pub(super) struct Scanner<'a> {
    rest: &'a [u8],
    charset: Charset,
    is_valid: bool,
}

impl<'a> Scanner<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn read<T: Scalar>(
        bytes: &'a [u8],
        settings: Settings,
        scan: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Result<T> {
        let (rest, charset) =
            (bytes.get(..T::SIZE).ok_or_else(mismatch)?, settings.charset.one_byte());
        let mut scanner = Self { rest, charset, is_valid: true };
        let value = scan(&mut scanner).filter(|_| scanner.is_valid);
        value.ok_or_else(|| invalid(bytes, charset, T::NAME, &T::CLASS))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self, len: usize) -> &'a [u8] {
        self.rest.split_off(..len).unwrap_or_default()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn number(&mut self, len: usize) -> u64 {
        let (zero, mut number) = (self.charset.byte_of_ascii(b'0'), 0_u64);
        for byte in self.take(len) {
            let digit = byte ^ zero;
            self.is_valid &= digit <= 9;
            number = number.wrapping_mul(10).wrapping_add(digit.into());
        }
        number
    }

    /// Reads one of the `allowed` ASCII characters, and gives it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn one_of(&mut self, allowed: &[u8]) -> u8 {
        let byte = self.take(1);
        let found = allowed.iter().find(|&&ascii| byte == [self.charset.byte_of_ascii(ascii)]);
        self.is_valid &= found.is_some();
        found.copied().unwrap_or(0)
    }

    /// The first separator of a value is any that is `allowed`. The others must be the same.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn separator(&mut self, allowed: &[u8], first: &mut Option<u8>) {
        *first = Some(match *first {
            Some(first) if allowed.len() > 1 => self.one_of(&[first]),
            _ => self.one_of(allowed),
        });
    }
}

#[cold]
#[inline(never)]
fn invalid(bytes: &[u8], charset: Charset, name: &str, class: &Class) -> Error {
    let text = charset.with_lossy(true).decode(bytes).unwrap_or_default();
    let hint = match class {
        _ if charset.trim(bytes).is_empty() => {
            "; for blanks, declare an `Option` with `blank_is_none`".into()
        }
        Class::DateText { picture } | Class::TimeText { picture } => {
            format!(", which is written {picture}")
        }
        _ => String::new(),
    };
    error!(InvalidValue, "{} ({text:?}) is not a valid {name}{hint}", Hex(bytes))
}

/// Writes from left to right.
pub(super) struct Printer<'a> {
    rest: &'a mut [u8],
    charset: Charset,
}

impl<'a> Printer<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new<T: Scalar>(room: &'a mut [u8], settings: Settings) -> Result<Self> {
        let rest = room.get_mut(..T::SIZE).ok_or_else(mismatch)?;
        Ok(Self { rest, charset: settings.charset.one_byte() })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn number(&mut self, mut number: u64, len: usize) {
        let zero = self.charset.byte_of_ascii(b'0');
        for byte in self.rest.split_off_mut(..len).unwrap_or_default().iter_mut().rev() {
            *byte = zero | (number % 10).to_le_bytes()[0];
            number /= 10;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn character(&mut self, ascii: u8) {
        if let Some(byte) = self.rest.split_off_first_mut() {
            *byte = self.charset.byte_of_ascii(ascii);
        }
    }
}

/// The separator that a caller asks for, if the type `name` can have it.
pub(super) fn allowed_separator(separator: char, allowed: &[u8], name: &str) -> Result<u8> {
    let found = allowed.iter().copied().find(|&ascii| char::from(ascii) == separator);
    found.ok_or_else(|| error!(InvalidValue, "{name} cannot have the separator {separator:?}"))
}
