//! The coded values of user profiles.

use ibmi_layout::{Char, IbmiLayout};

use crate::coded::coded;

/// Whether a profile can be signed on with.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum UserStatus {
    /// It can.
    #[layout(code = "*ENABLED")]
    Enabled,
    /// It cannot.
    #[layout(code = "*DISABLED")]
    Disabled,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(UserStatus, Char<10>);

/// A user's role, which gives the default special authorities.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum UserClass {
    /// A security officer.
    #[layout(code = "*SECOFR")]
    SecurityOfficer,
    /// A security administrator.
    #[layout(code = "*SECADM")]
    SecurityAdministrator,
    /// A programmer.
    #[layout(code = "*PGMR")]
    Programmer,
    /// An operator.
    #[layout(code = "*SYSOPR")]
    SystemOperator,
    /// Anyone else.
    #[layout(code = "*USER")]
    User,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(UserClass, Char<10>);

/// Whether a user is kept from changing how they start, and from the command line.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum LimitCapabilities {
    /// From both.
    #[layout(code = "*YES")]
    Yes,
    /// From changing the initial program and current library.
    #[layout(code = "*PARTIAL")]
    Partial,
    /// From neither.
    #[layout(code = "*NO")]
    No,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(LimitCapabilities, Char<10>);
