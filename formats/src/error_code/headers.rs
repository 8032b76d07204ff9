//! The fixed parts of the two formats.

use ibmi_layout::{Char, IbmiLayout};

/// The fixed part of ERRC0100, whatever its bytes mean. [`ErrorCode`](super::ErrorCode) knows
/// which of them count.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 16)]
#[non_exhaustive]
pub struct Errc0100 {
    /// The size of the whole structure, or 0 to have errors signalled.
    #[layout(at = 0)]
    pub bytes_provided: i32,
    /// The size of all the error information, or 0 after a success.
    #[layout(at = 4)]
    pub bytes_available: Option<i32>,
    /// The message, such as `CPF3C21`.
    #[layout(at = 8)]
    pub exception_id: Option<Char<7>>,
}

/// The fixed part of ERRC0200, likewise.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct Errc0200 {
    /// -1, which tells this format from the other.
    #[layout(at = 0)]
    pub key: i32,
    /// The size of the whole structure, or 0 to have errors signalled.
    #[layout(at = 4)]
    pub bytes_provided: i32,
    /// The size of all the error information, or 0 after a success.
    #[layout(at = 8)]
    pub bytes_available: Option<i32>,
    /// The message, such as `CPF3C21`.
    #[layout(at = 12)]
    pub exception_id: Option<Char<7>>,
    /// The CCSID of the convertible parts of the exception data. 65535 is no conversion.
    #[layout(at = 20)]
    pub ccsid_of_the_cchar_data: Option<i32>,
    /// Where the exception data starts.
    #[layout(at = 24)]
    pub offset_to_the_exception_data: Option<i32>,
    /// Its length, which may reach past the bytes provided.
    #[layout(at = 28)]
    pub length_of_the_exception_data: Option<i32>,
}
