//! The four formats, of which each extends the one before.

use ibmi_layout::{Char, Cyymmdd, Cyymmddhhmmss, IbmiLayout, QualifiedName};

use super::{CompressionStatus, ObjectAuditing, ObjectDomain, Storage};
use crate::extension::extends;
use crate::{Flag, YesNoLetter};

/// OBJD0100: an object's name, owner and dates.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(receiver)]
#[non_exhaustive]
pub struct Objd0100 {
    /// The object.
    #[layout(at = 8)]
    pub object_name: Char<10>,
    /// Its library.
    #[layout(at = 18)]
    pub object_library_name: Char<10>,
    /// Its type, such as `*FILE`.
    #[layout(at = 28)]
    pub object_type: Char<10>,
    /// The library in which it was found.
    #[layout(at = 38)]
    pub return_library: Char<10>,
    /// The disk pool that holds it; 1 is the system's.
    #[layout(at = 48)]
    pub object_asp_number: i32,
    /// The profile that owns it.
    #[layout(at = 52)]
    pub object_owner: Char<10>,
    /// Which programs may reach into it.
    #[layout(at = 62)]
    pub object_domain: ObjectDomain,
    /// When it was made.
    #[layout(at = 64, blank_is_none)]
    pub creation_date_and_time: Option<Cyymmddhhmmss>,
    /// When it was last changed.
    #[layout(at = 77, blank_is_none)]
    pub object_change_date_and_time: Option<Cyymmddhhmmss>,
}

/// OBJD0200: that, with its text and its source.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Objd0200 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: Objd0100,
    /// What narrows its type, such as `PF` or `RPGLE`.
    #[layout(at = 90)]
    pub extended_object_attribute: Char<10>,
    /// What it is for.
    #[layout(at = 100)]
    pub text_description: Char<50>,
    /// The file that it was compiled from.
    #[layout(at = 150)]
    pub source_file: QualifiedName,
    /// The member in that file.
    #[layout(at = 170)]
    pub source_file_member_name: Char<10>,
}

extends!(Objd0200, Objd0100);

/// OBJD0300: that, with how it was made and saved.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Objd0300 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: Objd0200,
    /// When its source had last been changed.
    #[layout(at = 180, blank_is_none)]
    pub source_file_updated_date_and_time: Option<Cyymmddhhmmss>,
    /// When it was last saved.
    #[layout(at = 193, blank_is_none)]
    pub object_saved_date_and_time: Option<Cyymmddhhmmss>,
    /// When it was last restored.
    #[layout(at = 206, blank_is_none)]
    pub object_restored_date_and_time: Option<Cyymmddhhmmss>,
    /// Who made it.
    #[layout(at = 219)]
    pub creators_user_profile: Char<10>,
    /// On which system.
    #[layout(at = 229)]
    pub system_where_object_was_created: Char<8>,
    /// When its count of days used was last set to 0.
    #[layout(at = 237, blank_is_none)]
    pub reset_date: Option<Cyymmdd>,
    /// The bytes that it took when it was saved, as far as four bytes hold them.
    #[layout(at = 244)]
    pub save_size: i32,
    /// Its place on the tape.
    #[layout(at = 248)]
    pub save_sequence_number: i32,
    /// Whether its data is on the system.
    #[layout(at = 252)]
    pub storage: Storage,
    /// The command that saved it.
    #[layout(at = 262)]
    pub save_command: Char<10>,
    /// The volumes that it was saved to.
    #[layout(at = 272)]
    pub save_volume_id: Char<71>,
    /// The kind of device, such as `*TAP` or `*SAVF`.
    #[layout(at = 343)]
    pub save_device: Char<10>,
    /// The save file, if it went to one.
    #[layout(at = 353)]
    pub save_file: QualifiedName,
    /// The label that it was saved under.
    #[layout(at = 373)]
    pub save_label: Char<17>,
    /// The release that it was made on.
    #[layout(at = 390)]
    pub system_level: Char<9>,
    /// The product that compiled it, and its release.
    #[layout(at = 399)]
    pub compiler: Char<16>,
    /// A level that its maker gave it.
    #[layout(at = 415)]
    pub object_level: Char<8>,
    /// Whether a user has changed it.
    #[layout(at = 423)]
    pub user_changed: Flag,
    /// The product that it belongs to, and its release.
    #[layout(at = 424)]
    pub licensed_program: Char<16>,
    /// The PTF that brought it.
    #[layout(at = 440)]
    pub program_temporary_fix: Char<10>,
    /// The APAR behind that.
    #[layout(at = 450)]
    pub authorized_program_analysis_report: Char<10>,
}

extends!(Objd0300, Objd0200);

/// OBJD0400: that, with its size, use, journal and signatures.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[layout(size = 666)]
#[non_exhaustive]
pub struct Objd0400 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: Objd0300,
    /// When it was last used.
    #[layout(at = 460, blank_is_none)]
    pub last_used_date: Option<Cyymmdd>,
    /// Whether use is recorded for its type.
    #[layout(at = 467)]
    pub usage_information_updated: YesNoLetter,
    /// On how many days it was used.
    #[layout(at = 468)]
    pub days_used_count: i32,
    /// Its size, in units of the next field.
    #[layout(at = 472)]
    pub object_size: i32,
    /// The bytes of one unit.
    #[layout(at = 476)]
    pub object_size_multiplier: i32,
    /// Whether it is compressed.
    #[layout(at = 480)]
    pub object_compression_status: CompressionStatus,
    /// Whether QLICOBJD may change its description.
    #[layout(at = 481)]
    pub allow_change_by_program: Flag,
    /// Whether that has happened.
    #[layout(at = 482)]
    pub changed_by_program: Flag,
    /// An attribute that was set in that way.
    #[layout(at = 483)]
    pub user_defined_attribute: Char<10>,
    /// Whether a part of it lies outside its disk pool.
    #[layout(at = 493)]
    pub object_overflowed_asp_indicator: Flag,
    /// When it was last saved while in use.
    #[layout(at = 494, blank_is_none)]
    pub save_active_date_and_time: Option<Cyymmddhhmmss>,
    /// Which uses of it are audited.
    #[layout(at = 507)]
    pub object_auditing_value: ObjectAuditing,
    /// Its primary group, or `*NONE`.
    #[layout(at = 517)]
    pub primary_group: Char<10>,
    /// Whether it is journaled now.
    #[layout(at = 527)]
    pub journal_status: Flag,
    /// Its present or last journal.
    #[layout(at = 528)]
    pub journal: QualifiedName,
    /// Whether images from before a change are journaled too.
    #[layout(at = 548)]
    pub journal_images: Flag,
    /// Whether opening and closing are left out of the journal.
    #[layout(at = 549)]
    pub journal_entries_omitted: Flag,
    /// When journaling last started.
    #[layout(at = 550, blank_is_none)]
    pub journal_start_date_and_time: Option<Cyymmddhhmmss>,
    /// Whether it has a signature.
    #[layout(at = 563)]
    pub digitally_signed: Flag,
    /// Its size when it was saved, in units of the next field.
    #[layout(at = 564)]
    pub saved_size_in_units: i32,
    /// The bytes of one unit.
    #[layout(at = 568)]
    pub saved_size_multiplier: i32,
    /// The disk pool that holds its library.
    #[layout(at = 572)]
    pub library_asp_number: i32,
    /// The device of its disk pool, or `*SYSBAS`.
    #[layout(at = 576)]
    pub object_asp_device_name: Char<10>,
    /// That of its library's.
    #[layout(at = 586)]
    pub library_asp_device_name: Char<10>,
    /// Whether the system trusts one of its signers.
    #[layout(at = 596)]
    pub digitally_signed_by_system_trusted_source: Flag,
    /// Whether it has several signatures.
    #[layout(at = 597)]
    pub digitally_signed_more_than_once: Flag,
    /// The bytes of the space that belongs to it.
    #[layout(at = 600)]
    pub primary_associated_space_size: i32,
    /// A digit for how that space is aligned.
    #[layout(at = 604)]
    pub optimum_space_alignment: Char<1>,
    /// The group of its disk pool.
    #[layout(at = 605)]
    pub object_asp_group_name: Char<10>,
    /// That of its library's.
    #[layout(at = 615)]
    pub library_asp_group_name: Char<10>,
    /// The oldest receiver that is needed to apply journaled changes to it.
    #[layout(at = 625)]
    pub starting_journal_receiver: QualifiedName,
    /// The disk pool of that receiver's library.
    #[layout(at = 645)]
    pub starting_journal_receiver_library_asp_device_name: Char<10>,
    /// That pool's group.
    #[layout(at = 655)]
    pub starting_journal_receiver_library_asp_group_name: Char<10>,
}

extends!(Objd0400, Objd0300);
