//! Shares.

use alloc::string::String;
use alloc::vec::Vec;

use ibmi_layout::{Char, IbmiLayout, QualifiedName};

use super::{DeviceType, Flag, Permissions, SpooledFileType, TextConversion};

/// ZLSL0100: a share.
///
/// Its path counts from the record, although IBM calls that an offset. Records are written 1188
/// bytes long, as release 7.1 was recorded to write them.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(entry_len = at(0), pad_to = 1188)]
#[non_exhaustive]
pub struct Zlsl0100 {
    /// The name that clients use for the share.
    #[layout(at = 4)]
    pub share_name: Char<12>,
    /// Whether it shares files or a printer.
    #[layout(at = 16)]
    pub device_type: DeviceType,
    /// What clients may do in a file share.
    #[layout(at = 20)]
    pub permissions: Permissions,
    /// How many users may use it at once. -1 is no limit, and 0 is none.
    #[layout(at = 24)]
    pub maximum_users: i32,
    /// How many use it now. -1 is unavailable.
    #[layout(at = 28)]
    pub current_users: i32,
    /// What a print share makes of clients' output. File shares have been seen with 0.
    #[layout(at = 32)]
    pub spooled_file_type: SpooledFileType,
    /// The directory of a file share, in the job's CCSID and up to 1024 bytes.
    #[layout(displacement = at(36), len = at(40))]
    pub path_name: String,
    /// The output queue of a print share.
    #[layout(at = 44)]
    pub qualified_output_queue: QualifiedName,
    /// The printer driver that clients should use.
    #[layout(at = 64)]
    pub print_driver_type: Char<50>,
    /// Free text about it.
    #[layout(at = 114)]
    pub text_description: Char<50>,
}

/// ZLSL0101: a share, with its settings for text conversion.
///
/// Unlike in [`Zlsl0100`], the path counts from the receiver. On older releases it starts where the
/// optional fields would be.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(entry_len = at(0))]
#[non_exhaustive]
pub struct Zlsl0101 {
    /// The name that clients use for the share.
    #[layout(at = 4)]
    pub share_name: Char<12>,
    /// Whether it shares files or a printer.
    #[layout(at = 16)]
    pub device_type: DeviceType,
    /// What clients may do in a file share.
    #[layout(at = 20)]
    pub permissions: Permissions,
    /// How many users may use it at once. -1 is no limit, and 0 is none.
    #[layout(at = 24)]
    pub maximum_users: i32,
    /// How many use it now. -1 is unavailable.
    #[layout(at = 28)]
    pub current_users: i32,
    /// What a print share makes of clients' output. File shares have been seen with 0.
    #[layout(at = 32)]
    pub spooled_file_type: SpooledFileType,
    /// The directory of a file share, in the job's CCSID and up to 1024 bytes.
    #[layout(offset = at(36), len = at(40))]
    pub path_name: String,
    /// The output queue of a print share.
    #[layout(at = 44)]
    pub qualified_output_queue: QualifiedName,
    /// The printer driver that clients should use.
    #[layout(at = 64)]
    pub print_driver_type: Char<50>,
    /// Free text about it.
    #[layout(at = 114)]
    pub text_description: Char<50>,
    /// The printer file of a print share.
    #[layout(at = 164)]
    pub qualified_printer_file: QualifiedName,
    /// The CCSID that file contents are converted to. 0 is the server's.
    #[layout(at = 184)]
    pub ccsid_used_for_text_conversion: i32,
    /// The kinds of file whose contents are converted.
    #[layout(offset = at(188), count = at(192), stride = 50)]
    pub file_extensions: Vec<FileExtension>,
    /// Whether file contents are converted.
    #[layout(at = 196)]
    pub enable_text_conversion: TextConversion,
    /// Whether a print share is published.
    #[layout(at = 197)]
    pub publish_print_share: Flag,
    /// Whether clients must encrypt. Since release 7.4.
    #[layout(at = 198)]
    pub encryption_required: Option<Flag>,
    /// The authorization list that guards the share. Since release 7.5.
    #[layout(at = 199)]
    pub share_authorization_list: Option<Char<10>>,
}

/// A kind of file whose contents are converted.
///
/// Entries are 50 bytes apart, which no field states.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct FileExtension {
    /// `TXT` or `.TXT`, with `*` and `?` as wildcards; `*` is every file, and `.` one without an
    /// extension. Up to 46 bytes. IBM ends it with a NUL, for which only one of up to 45 leaves room.
    #[layout(at = 4, len = at(0))]
    pub file_extension: String,
}

/// ZLSL0800: a share's name and type.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct Zlsl0800 {
    /// The name that clients use for the share.
    #[layout(at = 0)]
    pub share_name: Char<12>,
    /// Whether it shares files or a printer.
    #[layout(at = 12)]
    pub device_type: DeviceType,
}
