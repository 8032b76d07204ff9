//! Text that is still in the buffer.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::{Charset, SmallText, kernels};
use crate::error::Result;

/// Text in a view. It stays in its CCSID until it is printed or compared.
///
/// The getter that returned it has checked that it decodes.
///
/// ```
/// use ibmi_layout::{Char, Codec};
///
/// let text = Codec::default().view::<Char<4>>(&[0xC1, 0xC2, 0x40, 0x40])?;
/// assert_eq!(text, "AB");
/// assert_eq!(text.as_bytes(), [0xC1, 0xC2]);
/// assert_eq!(format!("{text:>3}"), " AB");
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Text<'a> {
    bytes: &'a [u8],
    charset: Charset,
    /// Whether `bytes` still have their padding. A comparison seldom gets as far as that.
    is_padded: bool,
}

impl<'a> Text<'a> {
    /// All of `bytes`.
    #[inline]
    pub(crate) fn exact(bytes: &'a [u8], charset: Charset) -> Result<Self> {
        if !charset.table.total {
            charset.validate(bytes)?;
        }
        Ok(Self { bytes, charset, is_padded: false })
    }

    /// `bytes` without their trailing blanks and NULs.
    #[inline]
    pub(crate) fn padded(bytes: &'a [u8], charset: Charset) -> Result<Self> {
        #[inline(never)]
        fn validate(bytes: &[u8], charset: Charset) -> Result<()> {
            charset.validate(charset.trim(bytes))
        }
        if !charset.table.total {
            core::hint::cold_path();
            validate(bytes, charset)?;
        }
        Ok(Self { bytes, charset, is_padded: true })
    }

    /// Whether `bytes` are nothing but padding. They need not be text.
    #[inline]
    pub(crate) fn is_padding(bytes: &[u8], charset: Charset) -> bool {
        Text { bytes, charset, is_padded: true }.is_empty()
    }

    /// The bytes in their CCSID, without the padding that decoding would drop.
    #[must_use]
    pub fn as_bytes(&self) -> &'a [u8] {
        if self.is_padded { self.charset.trim(self.bytes) } else { self.bytes }
    }

    /// Whether the text has no characters.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        *self == *""
    }

    /// Whether `text` gives this when it is encoded. That drops padding, and makes twin signs one.
    pub(crate) fn is_written_from(self, text: &str) -> bool {
        self == *text || {
            let mut bytes = Vec::new();
            self.charset.for_each_byte(text, |byte| bytes.push(byte)).is_ok()
                && Text { bytes: &bytes, ..self }.as_bytes() == self.as_bytes()
        }
    }

    pub(crate) fn to_small(self) -> SmallText {
        self.charset.decode_small(self.as_bytes()).unwrap_or_default()
    }

    #[inline(never)]
    fn decodes_to(bytes: &[u8], charset: Charset, is_padded: bool, other: &str) -> bool {
        let (bytes, mut rest) = (Text { bytes, charset, is_padded }.as_bytes(), Some(other));
        let compare = |piece: &str| rest = rest.and_then(|rest| rest.strip_prefix(piece));
        charset.for_each_piece(bytes, compare).is_ok() && rest == Some("")
    }
}

impl From<Text<'_>> for String {
    fn from(text: Text<'_>) -> Self {
        text.charset.decode(text.as_bytes()).unwrap_or_default()
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_some() || f.precision().is_some() {
            return f.pad(self.to_small().as_str());
        }
        let mut result = Ok(());
        let write = |piece: &str| result = result.and_then(|()| f.write_str(piece));
        let decoded = self.charset.for_each_piece(self.as_bytes(), write);
        result.and(decoded.map_err(|_| fmt::Error))
    }
}

impl fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.to_small().as_str(), f)
    }
}

impl PartialEq<str> for Text<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn eq(&self, other: &str) -> bool {
        let Self { bytes, charset, is_padded } = *self;
        if kernels::is_plainly_other(charset, bytes, other) {
            return false;
        }
        // A scan then keeps its state in registers, and saves it only around these calls.
        core::hint::cold_path();
        kernels::equals(charset, bytes, is_padded, other)
            .unwrap_or_else(|| Self::decodes_to(bytes, charset, is_padded, other))
    }
}

impl PartialEq for Text<'_> {
    fn eq(&self, other: &Self) -> bool {
        *self == *other.to_small().as_str()
    }
}

impl Eq for Text<'_> {}

impl PartialEq<Text<'_>> for str {
    #[inline]
    fn eq(&self, other: &Text<'_>) -> bool {
        other == self
    }
}
