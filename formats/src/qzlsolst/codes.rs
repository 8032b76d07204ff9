//! The coded values of QZLSOLST. Its one-byte codes are digits, not binary.

use ibmi_layout::{Char, IbmiLayout};

pub use crate::Flag;
use crate::coded::coded;

/// Whether a list was built to its end.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum Completeness {
    /// It was.
    #[layout(code = "C")]
    Complete,
    /// It was interrupted.
    #[layout(code = "I")]
    Incomplete,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(Completeness, Char<1>);

/// What a share or a connection gives access to.
#[derive(IbmiLayout, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[layout(repr = i32)]
#[non_exhaustive]
pub enum DeviceType {
    /// Files.
    #[layout(code = 0)]
    Disk,
    /// A printer's output queue.
    #[layout(code = 1)]
    OutputQueue,
    /// Any other value, as it came.
    #[layout(other)]
    Other(i32),
}

coded!(DeviceType, i32);

/// What clients may do in a file share.
#[derive(IbmiLayout, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[layout(repr = i32)]
#[non_exhaustive]
pub enum Permissions {
    /// Read.
    #[layout(code = 1)]
    ReadOnly,
    /// Read and write.
    #[layout(code = 2)]
    ReadWrite,
    /// Any other value, as it came.
    #[layout(other)]
    Other(i32),
}

coded!(Permissions, i32);

/// What a print share makes of clients' output.
#[derive(IbmiLayout, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[layout(repr = i32)]
#[non_exhaustive]
pub enum SpooledFileType {
    /// `*USERASCII`.
    #[layout(code = 1)]
    UserAscii,
    /// `*AFP`.
    #[layout(code = 2)]
    Afp,
    /// `*SCS`.
    #[layout(code = 3)]
    Scs,
    /// The type is detected.
    #[layout(code = 4)]
    Automatic,
    /// Any other value, as it came.
    #[layout(other)]
    Other(i32),
}

coded!(SpooledFileType, i32);

/// Whether the contents of files are converted.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum TextConversion {
    /// They are not.
    #[layout(code = "0")]
    Off,
    /// They are.
    #[layout(code = "1")]
    On,
    /// They are, and may hold mixed data.
    #[layout(code = "2")]
    Mixed,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(TextConversion, Char<1>);

/// An on or off of four bytes.
#[derive(IbmiLayout, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[layout(repr = i32)]
#[non_exhaustive]
pub enum Switch {
    /// Off.
    #[layout(code = 0)]
    Off,
    /// On.
    #[layout(code = 1)]
    On,
    /// Any other value, as it came.
    #[layout(other)]
    Other(i32),
}

coded!(Switch, i32);

/// How clients prove who they are.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum AuthenticationMethod {
    /// By encrypted passwords.
    #[layout(code = "0")]
    EncryptedPasswords,
    /// By network authentication, which is Kerberos.
    #[layout(code = "1")]
    Network,
    /// By network authentication, or else by password.
    #[layout(code = "2")]
    NetworkOrPasswords,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(AuthenticationMethod, Char<1>);

/// Whether the server logs users on to its domain.
#[derive(IbmiLayout, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[layout(repr = i32)]
#[non_exhaustive]
pub enum ServerRole {
    /// It does not.
    #[layout(code = 0)]
    NotLogonServer,
    /// It does.
    #[layout(code = 1)]
    LogonServer,
    /// Any other value, as it came.
    #[layout(other)]
    Other(i32),
}

coded!(ServerRole, i32);

/// Whether messages are signed.
#[derive(IbmiLayout, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[layout(repr = i32)]
#[non_exhaustive]
pub enum MessageAuthentication {
    /// Never.
    #[layout(code = 0)]
    Unsupported,
    /// If both sides agree.
    #[layout(code = 1)]
    Negotiated,
    /// Always.
    #[layout(code = 2)]
    Required,
    /// Any other value, as it came.
    #[layout(other)]
    Other(i32),
}

coded!(MessageAuthentication, i32);

/// When the weak LAN Manager password hash counts.
#[derive(IbmiLayout, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[layout(repr = i32)]
#[non_exhaustive]
pub enum LanManagerAuthentication {
    /// Not if the client sends a stronger one.
    #[layout(code = 0)]
    IgnoredIfStrongerIsSent,
    /// If a stronger one is absent or wrong.
    #[layout(code = 1)]
    UsedIfStrongerFails,
    /// Any other value, as it came.
    #[layout(other)]
    Other(i32),
}

coded!(LanManagerAuthentication, i32);

/// Who is logged on.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum LogonType {
    /// A guest.
    #[layout(code = "0")]
    Guest,
    /// An ordinary user.
    #[layout(code = "1")]
    User,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(LogonType, Char<1>);
