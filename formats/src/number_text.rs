//! Numbers that IBM returns in character fields.

use core::fmt;
use core::ops::Deref;

use ibmi_layout::{Char, IbmiLayout};

/// Text that usually holds a number. It is kept as text, because its alignment is not documented
/// and it may be blank or a special value.
///
/// ```
/// use ibmi_formats::NumberText;
///
/// assert_eq!(NumberText::<10>::from("   0015").number(), Some(15));
/// assert_eq!(NumberText::<10>::from("*NOWAIT").number(), None);
/// ```
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct NumberText<const N: usize>(
    /// The text.
    pub Char<N>,
);

impl<const N: usize> NumberText<N> {
    /// The number, if that is what the text is. Blanks on either side, leading zeros and a sign
    /// are accepted.
    #[must_use]
    pub fn number(&self) -> Option<i64> {
        self.0.trim_matches([' ', '\0']).parse().ok()
    }
}

impl<const N: usize> Deref for NumberText<N> {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl<const N: usize> From<&str> for NumberText<N> {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl<const N: usize> PartialEq<&str> for NumberText<N> {
    fn eq(&self, other: &&str) -> bool {
        self.0 == *other
    }
}

impl<const N: usize> fmt::Display for NumberText<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
