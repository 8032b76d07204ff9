//! The entries of the lists of storage spaces, which differ by format.

use ibmi_layout::{Char, IbmiLayout};

use super::{AccessMode, StorageLinkType};
use crate::NumberText;

/// A storage space in NWSD0200, NWSD0300 and NWSD0400.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 72)]
#[non_exhaustive]
pub struct BasicStorageSpace {
    /// The size, in a unit that IBM does not state.
    #[layout(at = 0)]
    pub storage_space_size: NumberText<10>,
    /// The name of the storage space.
    #[layout(at = 10)]
    pub storage_space_name: Char<10>,
    /// The drive that the server sees it as.
    #[layout(at = 20)]
    pub drive_letter: Char<1>,
    /// Free text about the storage space.
    #[layout(at = 21)]
    pub storage_space_text_description: Char<50>,
}

/// A storage space in NWSD0500.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 113)]
#[non_exhaustive]
pub struct AixStorageSpace {
    /// The size, in a unit that IBM does not state.
    #[layout(at = 0)]
    pub storage_space_size: NumberText<10>,
    /// The name of the storage space.
    #[layout(at = 10)]
    pub storage_space_name: Char<10>,
    /// Free text about the storage space.
    #[layout(at = 21)]
    pub storage_space_text_description: Char<50>,
    /// Its place among the drives. Static and dynamic links are numbered apart, so it need not be
    /// unique.
    #[layout(at = 71)]
    pub drive_sequence_number: NumberText<3>,
    /// The name of the AIX volume.
    #[layout(at = 74)]
    pub physical_volume_name: Char<8>,
    /// The group of that volume.
    #[layout(at = 82)]
    pub volume_group_name: Char<15>,
    /// An identifier that the volumes of a group share.
    #[layout(at = 97)]
    pub level_identifier: Char<14>,
    /// Whether it can be unlinked while the server is varied on. IBM's list of values is not known.
    #[layout(at = 111)]
    pub remove_link_allowed: Char<1>,
}

/// A storage space in NWSD0600 and NWSD0700.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct StorageSpace {
    /// The size, in a unit that IBM does not state.
    #[layout(at = 0)]
    pub storage_space_size: NumberText<10>,
    /// The name of the storage space.
    #[layout(at = 10)]
    pub storage_space_name: Char<10>,
    /// Free text about the storage space.
    #[layout(at = 21)]
    pub storage_space_text_description: Char<50>,
    /// Its place among the drives. Static and dynamic links are numbered apart, so it need not be
    /// unique.
    #[layout(at = 71)]
    pub drive_sequence_number: NumberText<3>,
    /// Its pool. -1 means that only the full field can hold it.
    #[layout(at = 112)]
    pub auxiliary_storage_pool_id: NumberText<2>,
    /// How the server may use it.
    #[layout(at = 114)]
    pub access_mode: AccessMode,
    /// How it is linked.
    #[layout(at = 124)]
    pub storage_link_type: StorageLinkType,
    /// The name of its pool, or `*SYSBAS` for pools 1 to 32.
    #[layout(at = 134)]
    pub auxiliary_storage_pool_name: Char<10>,
    /// Its pool: 1 is the system's, 2 to 32 are basic, 33 to 255 independent.
    #[layout(at = 144)]
    pub auxiliary_storage_pool_id_full: i32,
}

/// A storage space in NWSD0800.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct IscsiStorageSpace {
    /// The size, in a unit that IBM does not state.
    #[layout(at = 0)]
    pub storage_space_size: NumberText<10>,
    /// The name of the storage space.
    #[layout(at = 10)]
    pub storage_space_name: Char<10>,
    /// Free text about the storage space.
    #[layout(at = 21)]
    pub storage_space_text_description: Char<50>,
    /// Its place among the drives. Static and dynamic links are numbered apart, so it need not be
    /// unique.
    #[layout(at = 71)]
    pub drive_sequence_number: NumberText<3>,
    /// How the server may use it.
    #[layout(at = 114)]
    pub access_mode: AccessMode,
    /// How it is linked.
    #[layout(at = 124)]
    pub storage_link_type: StorageLinkType,
    /// The name of its pool, or `*SYSBAS` for pools 1 to 32.
    #[layout(at = 134)]
    pub auxiliary_storage_pool_name: Char<10>,
    /// Its pool: 1 is the system's, 2 to 32 are basic, 33 to 255 independent.
    #[layout(at = 144)]
    pub auxiliary_storage_pool_id_full: i32,
    /// The storage path that reaches it. Special values exist, but their raw form is unknown, so
    /// any value is kept.
    #[layout(at = 148)]
    pub storage_path_number: i32,
}
