//! The format of guest partitions.

use alloc::string::String;
use alloc::vec::Vec;

use ibmi_layout::{Char, IbmiLayout, Ucs2};

use super::{
    NameServer, Nwsd0100, OperatingSystem, RestrictedDevice, StorageSpace, TcpipPort, TcpipRoute,
};
use crate::{NumberText, YesNo};

/// NWSD0700: a `*GUEST` operating system in a logical partition.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Nwsd0700 {
    /// Everything in NWSD0100.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: Nwsd0100,
    /// The format's own fields, wherever the offset to the higher-level format puts them.
    #[layout(offset = at(8))]
    pub detail: Nwsd0700Detail,
}

/// The section of [`Nwsd0700`]. Its offsets count from the start of the receiver.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct Nwsd0700Detail {
    /// The storage spaces that are linked to the server.
    #[layout(offset = at(0), count = at(4), stride = at(8))]
    pub storage_spaces: Vec<StorageSpace>,
    /// How long a vary on waits: 1 to 15 in a unit that IBM does not state, or a special value.
    #[layout(at = 12)]
    pub vary_on_wait: NumberText<10>,
    /// The hardware resource that the server runs on, or a special value.
    #[layout(at = 22)]
    pub resource_name: Char<10>,
    /// The ASCII code page that the server uses. It may be a special value.
    #[layout(at = 32)]
    pub code_page: NumberText<10>,
    /// The queue that gets the server's messages, or a special value.
    #[layout(at = 42)]
    pub message_queue_name: Char<10>,
    /// The library of that queue.
    #[layout(at = 52)]
    pub message_queue_library_name: Char<10>,
    /// Whether the server's clock follows the system's. IBM's list of values is not known.
    #[layout(at = 62)]
    pub synchronize_date_and_time: Char<10>,
    /// The devices that the server may not use.
    #[layout(offset = at(72), stride = at(76), count = at(80))]
    pub restricted_devices: Vec<RestrictedDevice>,
    /// The partition's name in its short form; `partition_name_long` supersedes it.
    #[layout(at = 84)]
    pub partition_name: Char<10>,
    /// Where the partition's load image comes from.
    #[layout(at = 94)]
    pub ipl_source: Char<10>,
    /// The path of the load image, or `*NONE`.
    #[layout(offset = at(104), chars = at(108), ccsid = 13488)]
    pub ipl_stream_file: String,
    /// The text that is handed to the load image at start, or `*NONE`.
    #[layout(offset = at(112), chars = at(116), ccsid = 13488)]
    pub ipl_parameters: String,
    /// The TCP/IP settings of the server's ports.
    #[layout(offset = at(120), stride = at(124), count = at(128))]
    pub tcpip_ports: Vec<TcpipPort>,
    /// The server's TCP/IP routes.
    #[layout(offset = at(132), stride = at(136), count = at(140))]
    pub tcpip_routes: Vec<TcpipRoute>,
    /// The name servers that the server asks.
    #[layout(offset = at(144), stride = at(148), count = at(152))]
    pub name_servers: Vec<NameServer>,
    /// The server's short host name.
    #[layout(at = 156)]
    pub tcpip_host_name: Char<63>,
    /// The server's local domain.
    #[layout(at = 220)]
    pub tcpip_domain_name: Char<255>,
    /// The minutes to wait for the server to shut down before it is forced off. It may be a special
    /// value.
    #[layout(at = 476)]
    pub shutdown_timeout: NumberText<10>,
    /// Whether a vary off powers the partition down.
    #[layout(at = 486)]
    pub power_control: YesNo,
    /// The partition's number. 0 is not set.
    #[layout(at = 496)]
    pub partition_number: i32,
    /// The partition's name, or `*NONE`.
    #[layout(at = 500)]
    pub partition_name_long: Ucs2<48>,
    /// What the server runs.
    #[layout(at = 596)]
    pub server_operating_system: OperatingSystem,
}
