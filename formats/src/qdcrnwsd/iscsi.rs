//! The format of servers that are attached over iSCSI.

use alloc::vec::Vec;

use ibmi_layout::{Char, IbmiLayout};

use super::{
    ClusterConfiguration, ClusteredServer, EventLog, IscsiStorageSpace, Line, NameServer, Nwsd0110,
    Port, RestrictedDevice, StoragePathStatus, StorageType, TcpipPortWithGateway, ValidCodePage,
};
use crate::{NumberText, YesNo};

/// NWSD0800: an `*ISCSI` server.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Nwsd0800 {
    /// Everything in NWSD0110.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: Nwsd0110,
    /// The format's own fields, wherever the offset to the higher-level format puts them.
    #[layout(offset = at(8))]
    pub detail: Nwsd0800Detail,
}

/// The section of [`Nwsd0800`]. Its offsets count from the start of the receiver.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct Nwsd0800Detail {
    /// The lines that are attached to the server.
    #[layout(offset = at(0), count = at(4), stride = at(8))]
    pub lines: Vec<Line>,
    /// The storage spaces that are linked to the server.
    #[layout(offset = at(12), count = at(16), stride = at(20))]
    pub storage_spaces: Vec<IscsiStorageSpace>,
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
    #[layout(at = 58)]
    pub code_page: NumberText<10>,
    /// The queue that gets the server's messages, or a special value.
    #[layout(at = 68)]
    pub message_queue_name: Char<10>,
    /// The library of that queue.
    #[layout(at = 78)]
    pub message_queue_library_name: Char<10>,
    /// Whether the server's clock follows the system's. IBM's list of values is not known.
    #[layout(at = 88)]
    pub synchronize_date_and_time: Char<10>,
    /// The TCP/IP settings of the server's ports.
    #[layout(offset = at(100), stride = at(104), count = at(108))]
    pub tcpip_ports: Vec<TcpipPortWithGateway>,
    /// The name servers that the server asks.
    #[layout(offset = at(112), stride = at(116), count = at(120))]
    pub name_servers: Vec<NameServer>,
    /// The server's short host name.
    #[layout(at = 124)]
    pub tcpip_host_name: Char<63>,
    /// The server's local domain.
    #[layout(at = 188)]
    pub tcpip_domain_name: Char<255>,
    /// The devices that the server may not use.
    #[layout(offset = at(444), stride = at(448), count = at(452))]
    pub restricted_devices: Vec<RestrictedDevice>,
    /// The server's logs that the system receives.
    #[layout(offset = at(456), stride = at(460), count = at(464))]
    pub event_logs: Vec<EventLog>,
    /// The source file with further settings for the server.
    #[layout(at = 468)]
    pub configuration_file_name: Char<10>,
    /// The library of that file.
    #[layout(at = 478)]
    pub configuration_file_library_name: Char<10>,
    /// The size of the drive with the installation files, in MB. 0 is unknown.
    #[layout(at = 488)]
    pub install_source_storage_size: NumberText<10>,
    /// The kind of storage space behind that drive.
    #[layout(at = 498)]
    pub install_source_storage_type: StorageType,
    /// The size of the drive with the server's operating system, in MB. 0 is unknown.
    #[layout(at = 508)]
    pub system_storage_size: NumberText<10>,
    /// The kind of storage space behind that drive.
    #[layout(at = 518)]
    pub system_storage_type: StorageType,
    /// The code pages that the language version allows.
    #[layout(offset = at(528), stride = at(532), count = at(536))]
    pub valid_code_pages: Vec<ValidCodePage>,
    /// The name of the system drive's pool, or `*SYSBAS` for pools 1 to 32.
    #[layout(at = 540)]
    pub system_storage_asp_name: Char<10>,
    /// The pool of the system drive, up to 255. 0 is unavailable.
    #[layout(at = 552)]
    pub system_storage_pool_id_full: i32,
    /// The pool of the installation drive, up to 255. 0 is unavailable.
    #[layout(at = 556)]
    pub install_source_pool_id_full: i32,
    /// The name of the installation drive's pool, or `*SYSBAS` for pools 1 to 32.
    #[layout(at = 560)]
    pub install_source_storage_asp_name: Char<10>,
    /// Whether enrolling domain users is passed on to the server. Blank for Linux.
    #[layout(at = 570)]
    pub propagate_domain_users: YesNo,
    /// The cluster that the server belongs to, if any.
    #[layout(offset = at(580), stride = at(584), count = at(588))]
    pub cluster_configurations: Vec<ClusterConfiguration>,
    /// The servers of that cluster.
    #[layout(offset = at(592), stride = at(596), count = at(600))]
    pub clustered_servers: Vec<ClusteredServer>,
    /// The version of the server's operating system.
    #[layout(at = 604)]
    pub os_version: Char<10>,
    /// The minutes to wait for the server to shut down before it is forced off. It may be a special
    /// value.
    #[layout(at = 614)]
    pub shutdown_timeout: NumberText<10>,
    /// The paths over which the server reaches its storage.
    #[layout(offset = at(624), stride = at(628), count = at(632))]
    pub storage_paths: Vec<StoragePath>,
    /// The paths that carry its virtual Ethernet ports.
    #[layout(offset = at(636), stride = at(640), count = at(644))]
    pub virtual_ethernet_paths: Vec<VirtualEthernetPath>,
    /// The storage path for removable media, 1 to 4. Special values exist, but their raw form is
    /// unknown, so any value is kept.
    #[layout(at = 648)]
    pub removable_media_path: i32,
    /// The storage path used by default, 1 to 4. Special values exist, but their raw form is
    /// unknown, so any value is kept.
    #[layout(at = 652)]
    pub default_storage_path: i32,
    /// The queue that gets messages about the state of communications.
    #[layout(at = 656)]
    pub communications_message_queue_name: Char<10>,
    /// The library of that queue.
    #[layout(at = 666)]
    pub communications_message_queue_library_name: Char<10>,
    /// The configuration that secures the connection.
    #[layout(at = 676)]
    pub nws_configuration_connection_security_name: Char<10>,
    /// The library of that configuration.
    #[layout(at = 686)]
    pub nws_configuration_connection_security_library_name: Char<10>,
    /// The configuration that describes the remote system.
    #[layout(at = 696)]
    pub nws_configuration_remote_name: Char<10>,
    /// The library of that configuration.
    #[layout(at = 706)]
    pub nws_configuration_remote_library_name: Char<10>,
    /// The security rule used by default, 1 to 16. Special values exist, but their raw form is
    /// unknown, so any value is kept.
    #[layout(at = 716)]
    pub default_ip_security_rule: i32,
    /// The TCP port through which the server is shut down.
    #[layout(at = 720)]
    pub shutdown_tcp_port: i32,
    /// The TCP port that controls virtual Ethernet.
    #[layout(at = 724)]
    pub virtual_ethernet_control_port: i32,
    /// The storage paths that form the multi-path group.
    #[layout(offset = at(728), stride = at(732), count = at(736))]
    pub multi_path_groups: Vec<MultiPathGroup>,
    /// The seconds to wait for the remote service processor.
    #[layout(at = 740)]
    pub activation_timer: i32,
    /// The iSCSI qualified name of the multi-path group.
    #[layout(at = 744)]
    pub multi_path_iqn: Char<72>,
}

/// A path over which an iSCSI server reaches its storage.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct StoragePath {
    /// The host adapter device that carries the path.
    #[layout(at = 0)]
    pub network_server_host_adapter_name: Char<10>,
    /// The hardware resource of the path, or a special value.
    #[layout(at = 10)]
    pub storage_path_resource_name: Char<10>,
    /// The state of the path.
    #[layout(at = 20)]
    pub storage_path_status: StoragePathStatus,
    /// The iSCSI qualified name of the path, or a special value.
    #[layout(at = 22)]
    pub storage_path_iqn: Char<72>,
    /// The number by which other fields refer to this path.
    #[layout(at = 96)]
    pub path_number: i32,
    /// The security rule for remote interface 1, 1 to 16. Special values exist, but their raw form
    /// is unknown, so any value is kept.
    #[layout(at = 100)]
    pub remote_interface_1_rule: i32,
    /// The security rule for remote interface 2, 1 to 16. Special values exist, but their raw form
    /// is unknown, so any value is kept.
    #[layout(at = 104)]
    pub remote_interface_2_rule: i32,
    /// The security rule for remote interface 3, 1 to 16. Special values exist, but their raw form
    /// is unknown, so any value is kept.
    #[layout(at = 108)]
    pub remote_interface_3_rule: i32,
    /// The security rule for remote interface 4, 1 to 16. Special values exist, but their raw form
    /// is unknown, so any value is kept.
    #[layout(at = 112)]
    pub remote_interface_4_rule: i32,
}

/// A path that carries a virtual Ethernet port.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct VirtualEthernetPath {
    /// The virtual Ethernet port.
    #[layout(at = 0)]
    pub port_number_for_virtual_ethernet: Port,
    /// The host adapter device that carries the path.
    #[layout(at = 10)]
    pub network_server_host_adapter_name: Char<10>,
    /// The hardware resource of the path.
    #[layout(at = 20)]
    pub virtual_ethernet_path_resource_name: Char<10>,
    /// The security rule for remote interface 1, 1 to 16. Special values exist, but their raw form
    /// is unknown, so any value is kept.
    #[layout(at = 32)]
    pub remote_interface_1_rule: i32,
    /// The security rule for remote interface 2, 1 to 16. Special values exist, but their raw form
    /// is unknown, so any value is kept.
    #[layout(at = 36)]
    pub remote_interface_2_rule: i32,
    /// The security rule for remote interface 3, 1 to 16. Special values exist, but their raw form
    /// is unknown, so any value is kept.
    #[layout(at = 40)]
    pub remote_interface_3_rule: i32,
    /// The security rule for remote interface 4, 1 to 16. Special values exist, but their raw form
    /// is unknown, so any value is kept.
    #[layout(at = 44)]
    pub remote_interface_4_rule: i32,
}

/// A storage path that is in the multi-path group.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct MultiPathGroup {
    /// The number of the storage path, 1 to 4.
    #[layout(at = 0)]
    pub multi_path_group_number: i32,
}
