//! The code that several APIs share.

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
