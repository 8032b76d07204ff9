//! The coded values of objects.

use ibmi_layout::{Char, IbmiLayout};

use crate::coded::coded;

/// Which programs may reach into an object.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<2>)]
#[non_exhaustive]
pub enum ObjectDomain {
    /// Any.
    #[layout(code = "*U")]
    User,
    /// Only the system's.
    #[layout(code = "*S")]
    System,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<2>),
}

coded!(ObjectDomain, Char<2>);

/// Whether an object's data is on the system.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum Storage {
    /// It is.
    #[layout(code = "*KEEP")]
    Keep,
    /// It was freed when the object was saved.
    #[layout(code = "*FREE")]
    Free,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(Storage, Char<10>);

/// Whether an object is compressed.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum CompressionStatus {
    /// It is.
    #[layout(code = "Y")]
    Compressed,
    /// It is not, but could be.
    #[layout(code = "N")]
    Decompressed,
    /// It cannot be.
    #[layout(code = "X")]
    Ineligible,
    /// It is unpacked for the time being.
    #[layout(code = "T")]
    TemporarilyDecompressed,
    /// It was saved with its storage freed.
    #[layout(code = "F")]
    StorageFreed,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(CompressionStatus, Char<1>);

/// Which uses of an object are audited.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum ObjectAuditing {
    /// None.
    #[layout(code = "*NONE")]
    Nothing,
    /// Those that the user's profile asks for.
    #[layout(code = "*USRPRF")]
    UserProfile,
    /// Changes.
    #[layout(code = "*CHANGE")]
    Change,
    /// Changes and reads.
    #[layout(code = "*ALL")]
    All,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(ObjectAuditing, Char<10>);
