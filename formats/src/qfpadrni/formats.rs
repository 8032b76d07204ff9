//! The two formats and their entries.

use alloc::vec::Vec;

use ibmi_layout::{Char, IbmiLayout};

/// DRNI0100: the versions of a server's software.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(receiver)]
#[non_exhaustive]
pub struct Drni0100 {
    /// The version of the server's operating system, as free text.
    #[layout(at = 8)]
    pub server_operating_system_version: Char<10>,
    /// Its build, as free text.
    #[layout(at = 18)]
    pub server_operating_system_build_id: Char<10>,
    /// Its service level, as free text.
    #[layout(at = 28)]
    pub server_operating_system_service_level: Char<128>,
    /// The level of IBM's integration software on the server, as `VxRyMz`.
    #[layout(at = 156)]
    pub iseries_integration_version: Char<6>,
    /// The service packs of that software that are installed.
    #[layout(offset = at(200), stride = at(204), count = at(208))]
    pub service_packs: Vec<ServicePack>,
    /// Its hot fixes that are installed. Before V5R2 the format lacks this list.
    #[layout(offset = at(212), stride = at(216), count = at(220), zero_is_empty)]
    pub hot_fixes: Option<Vec<HotFix>>,
}

/// A service pack of IBM's integration software.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 8)]
#[non_exhaustive]
pub struct ServicePack {
    /// Its identifier.
    #[layout(at = 0)]
    pub iseries_integration_service_pack: Char<7>,
}

/// A hot fix of IBM's integration software.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 8)]
#[non_exhaustive]
pub struct HotFix {
    /// Its identifier.
    #[layout(at = 0)]
    pub iseries_integration_hot_fix: Char<7>,
}

/// DRNI0200: a server's load.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(receiver)]
#[non_exhaustive]
pub struct Drni0200 {
    /// How many users are connected now.
    #[layout(at = 8)]
    pub connected_users: i32,
    /// The processor load in percent; with several processors, their mean.
    #[layout(at = 12)]
    pub processor_used: i32,
    /// How full the paging file is, in percent.
    #[layout(at = 16)]
    pub paging_file_used: i32,
    /// How much of the registry quota is used, in percent.
    #[layout(at = 20)]
    pub registry_quota_used: i32,
    /// The load of each processor. Before V5R1 the format lacks this list.
    #[layout(offset = at(24), stride = at(28), count = at(32), zero_is_empty)]
    pub processor_usages: Option<Vec<ProcessorUsage>>,
}

/// One processor of a server.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct ProcessorUsage {
    /// Its load in percent.
    #[layout(at = 0)]
    pub multiple_processor_usage: i32,
}
