//! The entries of the list, of which each extends the one before.

use ibmi_layout::{Char, Cyymmddhhmmss, Dts, IbmiLayout, QualifiedName};

use crate::Flag;
use crate::extension::extends;
use crate::qusrobjd::{CompressionStatus, ObjectAuditing, ObjectDomain, Storage};

/// OBJL0100: an object's name and type.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct Objl0100 {
    /// The object.
    #[layout(at = 0)]
    pub object_name_used: Char<10>,
    /// Its library.
    #[layout(at = 10)]
    pub object_library_name_used: Char<10>,
    /// Its type, such as `*FILE`.
    #[layout(at = 20)]
    pub object_type_used: Char<10>,
}

/// OBJL0200: that, with its text.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[layout(size = 108)]
#[non_exhaustive]
pub struct Objl0200 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: Objl0100,
    /// Blank if the rest of the entry could be read; otherwise a letter for why not.
    #[layout(at = 30)]
    pub information_status: Char<1>,
    /// What narrows its type, such as `PF` or `RPGLE`.
    #[layout(at = 31)]
    pub extended_object_attribute: Char<10>,
    /// What it is for.
    #[layout(at = 41)]
    pub text_description: Char<50>,
    /// An attribute that QLICOBJD has set.
    #[layout(at = 91)]
    pub user_defined_attribute: Char<10>,
}

extends!(Objl0200, Objl0100);

/// OBJL0300: that, with its owner and dates.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Objl0300 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: Objl0200,
    /// The disk pool that holds it; 1 is the system's.
    #[layout(at = 108)]
    pub object_asp_number: i32,
    /// The profile that owns it.
    #[layout(at = 112)]
    pub object_owner: Char<10>,
    /// Which programs may reach into it.
    #[layout(at = 122)]
    pub object_domain: ObjectDomain,
    /// When it was made.
    #[layout(at = 124, blank_is_none)]
    pub creation_date_and_time: Option<Dts>,
    /// When it was last changed.
    #[layout(at = 132, blank_is_none)]
    pub change_date_and_time: Option<Dts>,
    /// Whether its data is on the system.
    #[layout(at = 140)]
    pub storage: Storage,
    /// Whether it is compressed.
    #[layout(at = 150)]
    pub object_compression_status: CompressionStatus,
    /// Whether QLICOBJD may change its description.
    #[layout(at = 151)]
    pub allow_change_by_program: Flag,
    /// Whether that has happened.
    #[layout(at = 152)]
    pub changed_by_program: Flag,
    /// Which uses of it are audited.
    #[layout(at = 153)]
    pub object_auditing_value: ObjectAuditing,
    /// Whether it has a signature.
    #[layout(at = 163)]
    pub digitally_signed: Flag,
    /// Whether the system trusts one of its signers.
    #[layout(at = 164)]
    pub digitally_signed_by_system_trusted_source: Flag,
    /// Whether it has several signatures.
    #[layout(at = 165)]
    pub digitally_signed_more_than_once: Flag,
    /// The disk pool that holds its library.
    #[layout(at = 168)]
    pub library_asp_number: i32,
}

extends!(Objl0300, Objl0200);

/// OBJL0400: that, with how it was made.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[layout(size = 324)]
#[non_exhaustive]
pub struct Objl0400 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: Objl0300,
    /// The file that it was compiled from.
    #[layout(at = 172)]
    pub source_file: QualifiedName,
    /// The member in that file.
    #[layout(at = 192)]
    pub source_file_member_name: Char<10>,
    /// When its source had last been changed.
    #[layout(at = 202, blank_is_none)]
    pub source_file_updated_date_and_time: Option<Cyymmddhhmmss>,
    /// Who made it.
    #[layout(at = 215)]
    pub creators_user_profile: Char<10>,
    /// On which system.
    #[layout(at = 225)]
    pub system_where_object_was_created: Char<8>,
    /// The release that it was made on.
    #[layout(at = 233)]
    pub system_level: Char<9>,
    /// The product that compiled it, and its release.
    #[layout(at = 242)]
    pub compiler: Char<16>,
    /// A level that its maker gave it.
    #[layout(at = 258)]
    pub object_level: Char<8>,
    /// Whether a user has changed it.
    #[layout(at = 266)]
    pub user_changed: Flag,
    /// The product that it belongs to, and its release.
    #[layout(at = 267)]
    pub licensed_program: Char<16>,
    /// The PTF that brought it.
    #[layout(at = 283)]
    pub program_temporary_fix: Char<10>,
    /// The APAR behind that.
    #[layout(at = 293)]
    pub authorized_program_analysis_report: Char<10>,
    /// Its primary group, or `*NONE`.
    #[layout(at = 303)]
    pub primary_group: Char<10>,
    /// A digit for how the space that belongs to it is aligned.
    #[layout(at = 315)]
    pub optimum_space_alignment: Char<1>,
    /// The bytes of that space.
    #[layout(at = 316)]
    pub primary_associated_space_size: i32,
}

extends!(Objl0400, Objl0300);
