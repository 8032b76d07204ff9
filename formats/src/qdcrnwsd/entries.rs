//! The other list entries that several formats share.

use ibmi_layout::{Char, IbmiLayout};

use super::{EventLogKind, LineCategory, Port};
use crate::NumberText;

/// A line that is attached to the server.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct Line {
    /// The name of the line description.
    #[layout(at = 0)]
    pub attached_nonswitched_line: Char<10>,
    /// The kind of network.
    #[layout(at = 10)]
    pub line_category: LineCategory,
    /// The server port that the line uses.
    #[layout(at = 20)]
    pub port_number: Port,
    /// Free text about the line. IBM's sources give it 10 or 50 bytes, so it ends with its entry.
    #[layout(at = 30, clip)]
    pub line_text_description: Char<50>,
}

/// The TCP/IP settings of a port.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct TcpipPort {
    /// The server port that this configures.
    #[layout(at = 0)]
    pub tcpip_port_number: Port,
    /// The port's IPv4 address, dotted.
    #[layout(at = 10)]
    pub internet_address: Char<15>,
    /// Its mask, dotted.
    #[layout(at = 26)]
    pub subnet_mask: Char<15>,
    /// The largest packet, in bytes.
    #[layout(at = 42)]
    pub mtu_for_port: i32,
}

/// The TCP/IP settings of a port in NWSD0600 and NWSD0800.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct TcpipPortWithGateway {
    /// What the other formats have too.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: TcpipPort,
    /// The port's gateway, dotted.
    #[layout(at = 46)]
    pub gateway_address: Char<15>,
}

/// A TCP/IP route.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 48)]
#[non_exhaustive]
pub struct TcpipRoute {
    /// Where the route leads, dotted.
    #[layout(at = 0)]
    pub route_destination: Char<15>,
    /// The mask of that destination, dotted.
    #[layout(at = 16)]
    pub route_subnet_mask: Char<15>,
    /// The next system on the way, dotted.
    #[layout(at = 32)]
    pub next_hop: Char<15>,
}

/// A name server.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 16)]
#[non_exhaustive]
pub struct NameServer {
    /// Its IPv4 address, dotted.
    #[layout(at = 0)]
    pub tcpip_name_server: Char<15>,
}

/// A device that the server may not use.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 12)]
#[non_exhaustive]
pub struct RestrictedDevice {
    /// The name of the device.
    #[layout(at = 0)]
    pub restricted_device_resource: Char<10>,
}

/// A log of the server that the system receives.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 12)]
#[non_exhaustive]
pub struct EventLog {
    /// The log. Blank for Linux.
    #[layout(at = 0)]
    pub event_log: EventLogKind,
}

/// A code page that the server's language version allows.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 12)]
#[non_exhaustive]
pub struct ValidCodePage {
    /// The ASCII code page.
    #[layout(at = 0)]
    pub code_page_for_language_version: NumberText<10>,
}

/// A cluster of servers.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct ClusterConfiguration {
    /// The cluster's name.
    #[layout(at = 0)]
    pub cluster_name: Char<10>,
    /// The cluster's domain.
    #[layout(at = 10)]
    pub cluster_domain_name: Char<15>,
    /// The number of the pool with the quorum resource.
    #[layout(at = 28)]
    pub quorum_resource_asp: i32,
    /// The port that connects the cluster's servers.
    #[layout(at = 32)]
    pub cluster_connection_port: Char<10>,
    /// The cluster's IPv4 address, dotted.
    #[layout(at = 42)]
    pub cluster_internet_address: Char<15>,
    /// Its mask, dotted.
    #[layout(at = 57)]
    pub cluster_subnet_mask: Char<15>,
}

/// A server in a cluster.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 60)]
#[non_exhaustive]
pub struct ClusteredServer {
    /// The name of its description.
    #[layout(at = 0)]
    pub clustered_server_name: Char<8>,
    /// Free text about it.
    #[layout(at = 8)]
    pub clustered_server_text_description: Char<50>,
}
