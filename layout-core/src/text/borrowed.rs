//! Text that is still in the buffer.

use alloc::string::String;
use core::fmt;

use super::{Char, Charset, Ucs2};
use crate::Result;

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
}

impl<'a> Text<'a> {
    #[inline]
    pub(crate) fn new(bytes: &'a [u8], charset: Charset) -> Result<Self> {
        charset.validate(bytes)?;
        Ok(Self { bytes, charset })
    }

    /// The bytes in their CCSID, without the padding that decoding would drop.
    #[must_use]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// Whether the text has no characters.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        // Two bytes may be shift-out and shift-in, with nothing between.
        self.bytes.len() <= 2 && self.to_char::<0>().is_empty()
    }

    pub(crate) fn to_char<const N: usize>(self) -> Char<N> {
        Char(self.charset.decode_small(self.bytes).unwrap_or_default())
    }
}

impl From<Text<'_>> for String {
    fn from(text: Text<'_>) -> Self {
        text.charset.decode(text.bytes).unwrap_or_default()
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_some() || f.precision().is_some() {
            return f.pad(&self.to_char::<0>());
        }
        let mut result = Ok(());
        let write = |char| result = result.and_then(|()| fmt::Write::write_char(f, char));
        let decoded = self.charset.for_each_char(self.bytes, write);
        result.and(decoded.map_err(|_| fmt::Error))
    }
}

impl fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.to_char::<0>(), f)
    }
}

impl PartialEq<str> for Text<'_> {
    fn eq(&self, other: &str) -> bool {
        let (mut others, mut equal) = (other.chars(), true);
        let compare = |char| equal &= others.next() == Some(char);
        self.charset.for_each_char(self.bytes, compare).is_ok() && equal && others.next().is_none()
    }
}

impl PartialEq for Text<'_> {
    fn eq(&self, other: &Self) -> bool {
        *self == *other.to_char::<0>()
    }
}

impl Eq for Text<'_> {}

impl PartialEq<Text<'_>> for str {
    fn eq(&self, other: &Text<'_>) -> bool {
        other == self
    }
}

macro_rules! compare_as_str {
    ($([$($generics:tt)*] $other:ty),+) => {$(
        impl<$($generics)*> PartialEq<$other> for Text<'_> {
            fn eq(&self, other: &$other) -> bool {
                *self == **other
            }
        }

        impl<$($generics)*> PartialEq<Text<'_>> for $other {
            fn eq(&self, other: &Text<'_>) -> bool {
                *other == **self
            }
        }
    )+};
}

compare_as_str!([] &str, [] String, [const N: usize] Char<N>, [const N: usize] Ucs2<N>);
