//! What a trigger buffer says about the change.

use ibmi_layout::{Char, IbmiLayout};

use crate::coded::coded;

/// The file that changed, and how. It tells a program that serves several files which record to
/// decode.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct Header {
    /// The physical file.
    #[layout(at = 0, ccsid = ccsid)]
    pub file: Char<10>,
    /// Its library.
    #[layout(at = 10, ccsid = ccsid)]
    pub library: Char<10>,
    /// Its member.
    #[layout(at = 20, ccsid = ccsid)]
    pub member: Char<10>,
    /// What was done to the record.
    #[layout(at = 30)]
    pub event: Event,
    /// Whether the trigger runs before that or after it.
    #[layout(at = 31)]
    pub time: Timing,
    /// The commitment control of the program that did it.
    #[layout(at = 32)]
    pub commit_lock_level: LockLevel,
    /// The CCSID of the text. 0 and 65535 leave it to the codec.
    #[layout(at = 36)]
    pub ccsid: i32,
    /// The relative record number, which is 0 before an insert.
    #[layout(at = 40)]
    pub record_number: i32,
}

/// What fired a trigger.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum Event {
    /// There is a new record and no old one.
    #[layout(code = "1")]
    Insert,
    /// There is an old record and no new one.
    #[layout(code = "2")]
    Delete,
    /// There are both.
    #[layout(code = "3")]
    Update,
    /// The record that was read is the old one.
    #[layout(code = "4")]
    Read,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(Event, Char<1>);

/// When a trigger runs.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum Timing {
    /// The change has been made.
    #[layout(code = "1")]
    After,
    /// The change is still to be made.
    #[layout(code = "2")]
    Before,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(Timing, Char<1>);

/// Which records a commitment definition locks.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum LockLevel {
    /// \*NONE: there is no commitment control.
    #[layout(code = "0")]
    None,
    /// \*CHG
    #[layout(code = "1")]
    Change,
    /// \*CS
    #[layout(code = "2")]
    CursorStability,
    /// \*ALL
    #[layout(code = "3")]
    All,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(LockLevel, Char<1>);
