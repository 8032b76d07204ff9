//! The coded values of the common structures.

use ibmi_layout::{Char, IbmiLayout};

use crate::coded::coded;

/// Whether a list is all there.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum InformationStatus {
    /// It is.
    #[layout(code = "C")]
    Complete,
    /// What is there is valid, but more exists.
    #[layout(code = "P")]
    Partial,
    /// It was interrupted, and is not to be used.
    #[layout(code = "I")]
    Invalid,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(InformationStatus, Char<1>);
