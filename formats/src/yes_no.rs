//! The ways in which the APIs say yes and no.

use ibmi_layout::{Char, IbmiLayout};

use crate::coded::coded;

/// `*YES` or `*NO`.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum YesNo {
    /// `*YES`.
    #[layout(code = "*YES")]
    Yes,
    /// `*NO`.
    #[layout(code = "*NO")]
    No,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(YesNo, Char<10>);

/// A yes or no of one byte.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum Flag {
    /// No.
    #[layout(code = "0")]
    No,
    /// Yes.
    #[layout(code = "1")]
    Yes,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(Flag, Char<1>);

/// `Y` or `N`.
#[cfg(any(feature = "qsyrusri", feature = "qusrobjd"))]
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum YesNoLetter {
    /// No.
    #[layout(code = "N")]
    No,
    /// Yes.
    #[layout(code = "Y")]
    Yes,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

#[cfg(any(feature = "qsyrusri", feature = "qusrobjd"))]
coded!(YesNoLetter, Char<1>);
