//! The format of integrated xSeries and Windows servers.

use alloc::vec::Vec;

use ibmi_layout::{Char, IbmiLayout};

use super::{
    ClusterConfiguration, ClusteredServer, EventLog, Line, NameServer, Nwsd0100, OperatingSystem,
    RestrictedDevice, StorageSpace, StorageType, TcpipPortWithGateway, TcpipRoute, ValidCodePage,
};
use crate::{NumberText, YesNo};

/// NWSD0600: an `*IXSVR` or `*WINDOWSNT` server.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Nwsd0600 {
    /// Everything in NWSD0100.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: Nwsd0100,
    /// The format's own fields, wherever the offset to the higher-level format puts them.
    #[layout(offset = at(8))]
    pub detail: Nwsd0600Detail,
}

/// The section of [`Nwsd0600`]. Its offsets count from the start of the receiver.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct Nwsd0600Detail {
    /// The lines that are attached to the server.
    #[layout(offset = at(0), count = at(4), stride = at(8))]
    pub lines: Vec<Line>,
    /// The storage spaces that are linked to the server.
    #[layout(offset = at(12), count = at(16), stride = at(20))]
    pub storage_spaces: Vec<StorageSpace>,
    /// How long a vary on waits: 1 to 15 in a unit that IBM does not state, or a special value.
    #[layout(at = 24)]
    pub vary_on_wait: NumberText<10>,
    /// The hardware resource that the server runs on, or a special value.
    #[layout(at = 34)]
    pub resource_name: Char<10>,
    /// The server's role in its domain. Blank for Linux. IBM's list of values is not known.
    #[layout(at = 44)]
    pub domain_role: Char<10>,
    /// The language of the software on the server.
    #[layout(at = 54)]
    pub language_version: Char<4>,
    /// The ASCII code page that the server uses. It may be a special value.
    #[layout(at = 68)]
    pub code_page: NumberText<10>,
    /// The queue that gets the server's messages, or a special value.
    #[layout(at = 78)]
    pub message_queue_name: Char<10>,
    /// The library of that queue.
    #[layout(at = 88)]
    pub message_queue_library_name: Char<10>,
    /// Whether the server's clock follows the system's. IBM's list of values is not known.
    #[layout(at = 98)]
    pub synchronize_date_and_time: Char<10>,
    /// The TCP/IP settings of the server's ports.
    #[layout(offset = at(108), stride = at(112), count = at(116))]
    pub tcpip_ports: Vec<TcpipPortWithGateway>,
    /// The server's TCP/IP routes.
    #[layout(offset = at(120), stride = at(124), count = at(128))]
    pub tcpip_routes: Vec<TcpipRoute>,
    /// The name servers that the server asks.
    #[layout(offset = at(132), stride = at(136), count = at(140))]
    pub name_servers: Vec<NameServer>,
    /// The server's short host name.
    #[layout(at = 144)]
    pub tcpip_host_name: Char<63>,
    /// The server's local domain.
    #[layout(at = 208)]
    pub tcpip_domain_name: Char<255>,
    /// The devices that the server may not use.
    #[layout(offset = at(464), stride = at(468), count = at(472))]
    pub restricted_devices: Vec<RestrictedDevice>,
    /// The server's logs that the system receives.
    #[layout(offset = at(476), stride = at(480), count = at(484))]
    pub event_logs: Vec<EventLog>,
    /// The source file with further settings for the server.
    #[layout(at = 488)]
    pub configuration_file_name: Char<10>,
    /// The library of that file.
    #[layout(at = 498)]
    pub configuration_file_library_name: Char<10>,
    /// The size of the drive with the installation files, in MB. 0 is unknown.
    #[layout(at = 508)]
    pub install_source_storage_size: NumberText<10>,
    /// The kind of storage space behind that drive.
    #[layout(at = 518)]
    pub install_source_storage_type: StorageType,
    /// The pool of the installation drive. 0 is unavailable; -1 means that only the full field can
    /// hold it.
    #[layout(at = 528)]
    pub install_source_storage_asp: NumberText<2>,
    /// The size of the drive with the server's operating system, in MB. 0 is unknown.
    #[layout(at = 530)]
    pub system_storage_size: NumberText<10>,
    /// The kind of storage space behind that drive.
    #[layout(at = 540)]
    pub system_storage_type: StorageType,
    /// The pool of the system drive. 0 is unavailable; -1 means that only the full field can hold
    /// it.
    #[layout(at = 550)]
    pub system_storage_asp: NumberText<2>,
    /// The code pages that the language version allows.
    #[layout(offset = at(552), stride = at(556), count = at(560))]
    pub valid_code_pages: Vec<ValidCodePage>,
    /// The type and model of the hardware when the server was installed, or a special value.
    #[layout(at = 564)]
    pub resource_type_model: Char<10>,
    /// The name of the system drive's pool, or `*SYSBAS` for pools 1 to 32.
    #[layout(at = 574)]
    pub system_storage_asp_name: Char<10>,
    /// The pool of the system drive, up to 255. 0 is unavailable.
    #[layout(at = 584)]
    pub system_storage_pool_id_full: i32,
    /// The pool of the installation drive, up to 255. 0 is unavailable.
    #[layout(at = 588)]
    pub install_source_pool_id_full: i32,
    /// The name of the installation drive's pool, or `*SYSBAS` for pools 1 to 32.
    #[layout(at = 592)]
    pub install_source_storage_asp_name: Char<10>,
    /// Whether enrolling domain users is passed on to the server. Blank for Linux.
    #[layout(at = 602)]
    pub propagate_domain_users: YesNo,
    /// The cluster that the server belongs to, if any.
    #[layout(offset = at(612), stride = at(616), count = at(620))]
    pub cluster_configurations: Vec<ClusterConfiguration>,
    /// The servers of that cluster.
    #[layout(offset = at(624), stride = at(628), count = at(632))]
    pub clustered_servers: Vec<ClusteredServer>,
    /// The version of the server's operating system.
    #[layout(at = 636)]
    pub os_version: Char<10>,
    /// The minutes to wait for the server to shut down before it is forced off. It may be a special
    /// value.
    #[layout(at = 646)]
    pub shutdown_timeout: NumberText<10>,
    /// What the server runs.
    #[layout(at = 656)]
    pub server_operating_system: OperatingSystem,
}
