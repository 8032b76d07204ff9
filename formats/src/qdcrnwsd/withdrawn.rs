//! The formats of the kinds of server that were withdrawn by V5R4.

use alloc::vec::Vec;

use ibmi_layout::{Char, IbmiLayout};

use super::{
    AixStorageSpace, BasicStorageSpace, Line, NameServer, Nwsd0100, RestrictedDevice, TcpipPort,
    TcpipRoute,
};
use crate::NumberText;

/// NWSD0200: a `*LANSERVER` server.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[layout(size = 600)]
#[non_exhaustive]
pub struct Nwsd0200 {
    /// Everything in NWSD0100.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: Nwsd0100,
    /// The lines that are attached to the server.
    #[layout(offset = at(104), count = at(108), stride = at(112))]
    pub lines: Vec<Line>,
    /// The storage spaces that are linked to the server.
    #[layout(offset = at(116), count = at(120), stride = at(124))]
    pub storage_spaces: Vec<BasicStorageSpace>,
    /// How long a vary on waits: 1 to 15 in a unit that IBM does not state, or a special value.
    #[layout(at = 128)]
    pub vary_on_wait: NumberText<10>,
    /// The language of the software on the server.
    #[layout(at = 138)]
    pub language_version: Char<4>,
    /// The country or region that the server is set up for.
    #[layout(at = 142)]
    pub country_or_region_code: Char<10>,
    /// The ASCII code page that the server uses. It may be a special value.
    #[layout(at = 152)]
    pub code_page: NumberText<10>,
    /// The hardware resource that the server runs on, or a special value.
    #[layout(at = 162)]
    pub resource_name: Char<10>,
    /// The server's role in its domain. Blank for Linux. IBM's list of values is not known.
    #[layout(at = 182)]
    pub domain_role: Char<10>,
    /// The group profile set for the server.
    #[layout(at = 192)]
    pub group_profile: Char<10>,
    /// The NetBIOS description that the server uses.
    #[layout(at = 202)]
    pub netbios_description: Char<10>,
    /// The source file with further settings for the server.
    #[layout(at = 214)]
    pub configuration_file_name: Char<10>,
    /// The library of that file.
    #[layout(at = 224)]
    pub configuration_file_library_name: Char<10>,
    /// Whether TCP/IP is started on the server. IBM's list of values is not known.
    #[layout(at = 234)]
    pub start_tcpip: Char<10>,
    /// The TCP/IP settings of the server's ports.
    #[layout(offset = at(244), stride = at(248), count = at(252))]
    pub tcpip_ports: Vec<TcpipPort>,
    /// The server's TCP/IP routes.
    #[layout(offset = at(256), stride = at(260), count = at(264))]
    pub tcpip_routes: Vec<TcpipRoute>,
    /// The name servers that the server asks.
    #[layout(offset = at(268), stride = at(272), count = at(276))]
    pub name_servers: Vec<NameServer>,
    /// The server's short host name.
    #[layout(at = 280)]
    pub tcpip_host_name: Char<63>,
    /// The server's local domain.
    #[layout(at = 344)]
    pub tcpip_domain_name: Char<255>,
}

/// NWSD0300: a `*NETWARE` server.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Nwsd0300 {
    /// Everything in NWSD0100.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: Nwsd0100,
    /// The lines that are attached to the server.
    #[layout(offset = at(104), count = at(108), stride = at(112))]
    pub lines: Vec<Line>,
    /// The storage spaces that are linked to the server.
    #[layout(offset = at(116), count = at(120), stride = at(124))]
    pub storage_spaces: Vec<BasicStorageSpace>,
    /// How long a vary on waits: 1 to 15 in a unit that IBM does not state, or a special value.
    #[layout(at = 128)]
    pub vary_on_wait: NumberText<10>,
    /// The language of the software on the server.
    #[layout(at = 138)]
    pub language_version: Char<4>,
    /// The country or region that the server is set up for.
    #[layout(at = 142)]
    pub country_or_region_code: Char<10>,
    /// The ASCII code page that the server uses. It may be a special value.
    #[layout(at = 152)]
    pub code_page: NumberText<10>,
    /// The hardware resource that the server runs on, or a special value.
    #[layout(at = 162)]
    pub resource_name: Char<10>,
    /// The IPX description that the server uses.
    #[layout(at = 172)]
    pub ipx_description: Char<10>,
    /// The setting for a local IPX connection. IBM's list of values is not known.
    #[layout(at = 182)]
    pub local_ipx_connection: Char<10>,
    /// The source file with further settings for the server.
    #[layout(at = 192)]
    pub configuration_file_name: Char<10>,
    /// The library of that file.
    #[layout(at = 202)]
    pub configuration_file_library_name: Char<10>,
    /// The queue that gets the server's messages, or a special value.
    #[layout(at = 212)]
    pub message_queue_name: Char<10>,
    /// The library of that queue.
    #[layout(at = 222)]
    pub message_queue_library_name: Char<10>,
    /// Whether the server's clock follows the system's. IBM's list of values is not known.
    #[layout(at = 232)]
    pub synchronize_date_and_time: Char<10>,
    /// The devices that the server may not use.
    #[layout(offset = at(242), stride = at(246), count = at(250))]
    pub restricted_devices: Vec<RestrictedDevice>,
}

/// NWSD0400: a `*BASE` server.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Nwsd0400 {
    /// Everything in NWSD0100.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: Nwsd0100,
    /// The lines that are attached to the server.
    #[layout(offset = at(104), count = at(108), stride = at(112))]
    pub lines: Vec<Line>,
    /// The storage spaces that are linked to the server.
    #[layout(offset = at(116), count = at(120), stride = at(124))]
    pub storage_spaces: Vec<BasicStorageSpace>,
    /// How long a vary on waits: 1 to 15 in a unit that IBM does not state, or a special value.
    #[layout(at = 128)]
    pub vary_on_wait: NumberText<10>,
    /// The language of the software on the server.
    #[layout(at = 138)]
    pub language_version: Char<4>,
    /// The country or region that the server is set up for.
    #[layout(at = 142)]
    pub country_or_region_code: Char<10>,
    /// The ASCII code page that the server uses. It may be a special value.
    #[layout(at = 152)]
    pub code_page: NumberText<10>,
    /// The hardware resource that the server runs on, or a special value.
    #[layout(at = 162)]
    pub resource_name: Char<10>,
    /// The NetBIOS description that the server uses.
    #[layout(at = 172)]
    pub netbios_description: Char<10>,
    /// The source file with further settings for the server.
    #[layout(at = 182)]
    pub configuration_file_name: Char<10>,
    /// The library of that file.
    #[layout(at = 192)]
    pub configuration_file_library_name: Char<10>,
    /// Whether NetBIOS is started on the server. IBM's list of values is not known.
    #[layout(at = 202)]
    pub start_netbios: Char<10>,
    /// Whether TCP/IP is started on the server. IBM's list of values is not known.
    #[layout(at = 212)]
    pub start_tcpip: Char<10>,
    /// The TCP/IP settings of the server's ports.
    #[layout(offset = at(224), stride = at(228), count = at(232))]
    pub tcpip_ports: Vec<TcpipPort>,
    /// The server's TCP/IP routes.
    #[layout(offset = at(236), stride = at(240), count = at(244))]
    pub tcpip_routes: Vec<TcpipRoute>,
    /// The name servers that the server asks.
    #[layout(offset = at(248), stride = at(252), count = at(256))]
    pub name_servers: Vec<NameServer>,
    /// The server's short host name.
    #[layout(at = 260)]
    pub tcpip_host_name: Char<63>,
    /// The server's local domain.
    #[layout(at = 324)]
    pub tcpip_domain_name: Char<255>,
    /// The queue that gets the server's messages, or a special value.
    #[layout(at = 580)]
    pub message_queue_name: Char<10>,
    /// The library of that queue.
    #[layout(at = 590)]
    pub message_queue_library_name: Char<10>,
    /// Whether the server's clock follows the system's. IBM's list of values is not known.
    #[layout(at = 600)]
    pub synchronize_date_and_time: Char<10>,
}

/// NWSD0500: an `*AIX` server.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Nwsd0500 {
    /// Everything in NWSD0100.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: Nwsd0100,
    /// The lines that are attached to the server.
    #[layout(offset = at(104), count = at(108), stride = at(112))]
    pub lines: Vec<Line>,
    /// The storage spaces that are linked to the server.
    #[layout(offset = at(116), count = at(120), stride = at(124))]
    pub storage_spaces: Vec<AixStorageSpace>,
    /// How long a vary on waits: 1 to 15 in a unit that IBM does not state, or a special value.
    #[layout(at = 128)]
    pub vary_on_wait: NumberText<10>,
    /// The hardware resource that the server runs on, or a special value.
    #[layout(at = 138)]
    pub resource_name: Char<10>,
    /// The room for AIX console messages, in bytes.
    #[layout(at = 148)]
    pub console_buffer_size: NumberText<10>,
    /// The setting for deleting users on the server. IBM's list of values is not known.
    #[layout(at = 158)]
    pub delete_server_users: Char<10>,
    /// The setting for the server's password rules. IBM's list of values is not known.
    #[layout(at = 168)]
    pub set_password_rules: Char<10>,
    /// Whether the server's clock follows the system's. IBM's list of values is not known.
    #[layout(at = 178)]
    pub synchronize_date_and_time: Char<10>,
    /// The TCP/IP settings of the server's ports.
    #[layout(offset = at(192), stride = at(196), count = at(200))]
    pub tcpip_ports: Vec<TcpipPort>,
    /// The server's short host name.
    #[layout(at = 204)]
    pub tcpip_host_name: Char<63>,
    /// The queue that gets the server's messages, or a special value.
    #[layout(at = 268)]
    pub message_queue_name: Char<10>,
    /// The library of that queue.
    #[layout(at = 278)]
    pub message_queue_library_name: Char<10>,
    /// The CCSID of the installed AIX, as of the last vary off or `update400`.
    #[layout(at = 288)]
    pub default_ccsid: i32,
    /// The version of the installed AIX.
    #[layout(at = 292)]
    pub aix_version: Char<15>,
    /// The locale of the installed AIX, as of the last vary off or `update400`.
    #[layout(at = 307)]
    pub default_locale: Char<5>,
}
