//! NWSD0800 with binrw. Codes and dates become the catalogue's types, which need no allocation.

#![expect(clippy::struct_field_names, reason = "the names are the catalogue's")]

use std::io::{Cursor, SeekFrom};

use binrw::{BinRead, BinResult, binread};
use ibmi_formats::YesNo;
use ibmi_formats::qdcrnwsd::{
    AccessMode, ConnectionType, EventLogKind, LineCategory, OperatingSystem, Port, StorageLinkType,
    StoragePathStatus, StorageType,
};
use ibmi_layout::{Cyymmdd, Hhmmss};
use serde::Serialize;

use crate::text::{latin1, string};

pub fn decode(bytes: &[u8]) -> Description {
    Description::read(&mut Cursor::new(bytes)).unwrap()
}

#[binrw::parser(reader, endian)]
fn list<T: for<'a> BinRead<Args<'a> = ()>>(
    offset: u32,
    count: u32,
    stride: u32,
) -> BinResult<Vec<T>> {
    let mut entries = Vec::with_capacity(count as usize);
    for index in 0..count {
        reader.seek(SeekFrom::Start((offset + index * stride).into()))?;
        entries.push(T::read_options(reader, endian, ())?);
    }
    Ok(entries)
}

fn pair(digits: &[u8]) -> i8 {
    ((digits[0] & 0xF) * 10 + (digits[1] & 0xF)).cast_signed()
}

fn date(digits: [u8; 7]) -> Result<Option<Cyymmdd>, &'static str> {
    if digits == [0x40; 7] {
        return Ok(None);
    }
    let year = 1900 + 100 * i16::from(digits[0] & 0xF) + i16::from(pair(&digits[1..]));
    let date = jiff::civil::Date::new(year, pair(&digits[3..]), pair(&digits[5..]));
    date.ok().map(|date| date.try_into().ok()).ok_or("no date")
}

fn time(digits: [u8; 6]) -> Result<Option<Hhmmss>, &'static str> {
    if digits == [0x40; 6] {
        return Ok(None);
    }
    let time = jiff::civil::Time::new(pair(&digits), pair(&digits[2..]), pair(&digits[4..]), 0);
    time.ok().map(|time| time.try_into().ok()).ok_or("no time")
}

macro_rules! codes {
    ($($function:ident: $type:ident, $len:literal; $($code:literal $variant:ident),+;)+) => {$(
        fn $function(bytes: [u8; $len]) -> $type {
            match latin1(bytes).trim_ascii_end() {
                $($code => $type::$variant,)+
                _ => $type::Other(string(bytes).into()),
            }
        }
    )+};
}

codes! {
    yes_no: YesNo, 10;
        b"*YES" Yes, b"*NO" No;
    connection_type: ConnectionType, 1;
        b"5" WindowsNt, b"6" Guest, b"7" Ixsvr, b"8" Iscsi;
    operating_system: OperatingSystem, 10;
        b"*WIN32" Win32, b"*LINUX32" Linux32, b"*LINUXPPC" LinuxPpc, b"*AIXPPC" AixPpc;
    storage_type: StorageType, 10;
        b"*SVRSTG" ServerStorage, b"*NWSSTG" NetworkServerStorage, b"*UNKNOWN" Unknown;
    line_category: LineCategory, 10;
        b"*ETH" Ethernet, b"*TRN" TokenRing;
    port: Port, 10;
        b"*INTERNAL" Internal, b"*VRTETHPTP" VirtualEthernetPointToPoint,
        b"*VRTETH0" VirtualEthernet0, b"*VRTETH1" VirtualEthernet1,
        b"*VRTETH2" VirtualEthernet2, b"*VRTETH3" VirtualEthernet3, b"*VRTETH4" VirtualEthernet4, b"*VRTETH5" VirtualEthernet5,
        b"*VRTETH6" VirtualEthernet6, b"*VRTETH7" VirtualEthernet7, b"*VRTETH8" VirtualEthernet8, b"*VRTETH9" VirtualEthernet9;
    access_mode: AccessMode, 10;
        b"*UPDATE" Update, b"*READ" Read, b"*SHRUPD" SharedUpdate;
    storage_link_type: StorageLinkType, 10;
        b"*NO" Static, b"*YES" Dynamic, b"*QR" QuorumResource, b"*SHR" SharedDisk;
    event_log_kind: EventLogKind, 10;
        b"*SYS" System, b"*SEC" Security, b"*APP" Application;
    storage_path_status: StoragePathStatus, 2;
        b"00" VariedOff, b"01" Ready, b"02" Active, b"03" Degraded, b"04" Failed;
}

#[binread]
#[br(big)]
#[derive(Serialize)]
pub struct Description {
    #[br(temp)]
    bytes_returned: u32,
    #[br(temp)]
    bytes_available: u32,
    #[br(temp)]
    offset_to_higher_level_format: u32,
    #[br(map = string::<10>)]
    number_of_attached_nonswitched_lines: String,
    #[br(try_map = date)]
    date_information_retrieved: Option<Cyymmdd>,
    #[br(try_map = time)]
    time_information_retrieved: Option<Hhmmss>,
    #[br(map = string::<8>)]
    network_server_name: String,
    #[br(map = yes_no)]
    online_at_ipl: YesNo,
    #[br(map = string::<50>)]
    text_description: String,
    #[br(map = connection_type)]
    network_server_connection_type: ConnectionType,
    #[br(map = operating_system)]
    server_operating_system: OperatingSystem,
    #[br(seek_before = SeekFrom::Start(offset_to_higher_level_format.into()))]
    detail: Detail,
}

#[binread]
#[br(big)]
#[derive(Serialize)]
struct Detail {
    #[br(temp)]
    line_offset: u32,
    #[br(temp)]
    line_count: u32,
    #[br(temp)]
    line_stride: u32,
    #[br(temp)]
    storage_space_offset: u32,
    #[br(temp)]
    storage_space_count: u32,
    #[br(temp)]
    storage_space_stride: u32,
    #[br(map = string::<10>)]
    vary_on_wait: String,
    #[br(map = string::<10>)]
    resource_name: String,
    #[br(map = string::<10>)]
    domain_role: String,
    #[br(map = string::<4>)]
    language_version: String,
    #[br(map = string::<10>)]
    code_page: String,
    #[br(map = string::<10>)]
    message_queue_name: String,
    #[br(map = string::<10>)]
    message_queue_library_name: String,
    #[br(map = string::<10>)]
    synchronize_date_and_time: String,
    #[br(pad_before = 2, temp)]
    tcpip_port_offset: u32,
    #[br(temp)]
    tcpip_port_stride: u32,
    #[br(temp)]
    tcpip_port_count: u32,
    #[br(temp)]
    name_server_offset: u32,
    #[br(temp)]
    name_server_stride: u32,
    #[br(temp)]
    name_server_count: u32,
    #[br(map = string::<63>)]
    tcpip_host_name: String,
    #[br(pad_before = 1, map = string::<255>)]
    tcpip_domain_name: String,
    #[br(pad_before = 1, temp)]
    restricted_device_offset: u32,
    #[br(temp)]
    restricted_device_stride: u32,
    #[br(temp)]
    restricted_device_count: u32,
    #[br(temp)]
    event_log_offset: u32,
    #[br(temp)]
    event_log_stride: u32,
    #[br(temp)]
    event_log_count: u32,
    #[br(map = string::<10>)]
    configuration_file_name: String,
    #[br(map = string::<10>)]
    configuration_file_library_name: String,
    #[br(map = string::<10>)]
    install_source_storage_size: String,
    #[br(map = storage_type)]
    install_source_storage_type: StorageType,
    #[br(map = string::<10>)]
    system_storage_size: String,
    #[br(map = storage_type)]
    system_storage_type: StorageType,
    #[br(temp)]
    valid_code_page_offset: u32,
    #[br(temp)]
    valid_code_page_stride: u32,
    #[br(temp)]
    valid_code_page_count: u32,
    #[br(map = string::<10>)]
    system_storage_asp_name: String,
    #[br(pad_before = 2)]
    system_storage_pool_id_full: i32,
    install_source_pool_id_full: i32,
    #[br(map = string::<10>)]
    install_source_storage_asp_name: String,
    #[br(map = yes_no)]
    propagate_domain_users: YesNo,
    #[br(temp)]
    cluster_configuration_offset: u32,
    #[br(temp)]
    cluster_configuration_stride: u32,
    #[br(temp)]
    cluster_configuration_count: u32,
    #[br(temp)]
    clustered_server_offset: u32,
    #[br(temp)]
    clustered_server_stride: u32,
    #[br(temp)]
    clustered_server_count: u32,
    #[br(map = string::<10>)]
    os_version: String,
    #[br(map = string::<10>)]
    shutdown_timeout: String,
    #[br(temp)]
    storage_path_offset: u32,
    #[br(temp)]
    storage_path_stride: u32,
    #[br(temp)]
    storage_path_count: u32,
    #[br(temp)]
    virtual_ethernet_path_offset: u32,
    #[br(temp)]
    virtual_ethernet_path_stride: u32,
    #[br(temp)]
    virtual_ethernet_path_count: u32,
    removable_media_path: i32,
    default_storage_path: i32,
    #[br(map = string::<10>)]
    communications_message_queue_name: String,
    #[br(map = string::<10>)]
    communications_message_queue_library_name: String,
    #[br(map = string::<10>)]
    nws_configuration_connection_security_name: String,
    #[br(map = string::<10>)]
    nws_configuration_connection_security_library_name: String,
    #[br(map = string::<10>)]
    nws_configuration_remote_name: String,
    #[br(map = string::<10>)]
    nws_configuration_remote_library_name: String,
    default_ip_security_rule: i32,
    shutdown_tcp_port: i32,
    virtual_ethernet_control_port: i32,
    #[br(temp)]
    multi_path_group_offset: u32,
    #[br(temp)]
    multi_path_group_stride: u32,
    #[br(temp)]
    multi_path_group_count: u32,
    activation_timer: i32,
    #[br(map = string::<72>)]
    multi_path_iqn: String,
    #[br(parse_with = list, args(line_offset, line_count, line_stride))]
    lines: Vec<Line>,
    #[br(parse_with = list, args(storage_space_offset, storage_space_count, storage_space_stride))]
    storage_spaces: Vec<StorageSpace>,
    #[br(parse_with = list, args(tcpip_port_offset, tcpip_port_count, tcpip_port_stride))]
    tcpip_ports: Vec<TcpipPort>,
    #[br(parse_with = list, args(name_server_offset, name_server_count, name_server_stride))]
    name_servers: Vec<NameServer>,
    #[br(parse_with = list, args(restricted_device_offset, restricted_device_count, restricted_device_stride))]
    restricted_devices: Vec<RestrictedDevice>,
    #[br(parse_with = list, args(event_log_offset, event_log_count, event_log_stride))]
    event_logs: Vec<EventLog>,
    #[br(parse_with = list, args(valid_code_page_offset, valid_code_page_count, valid_code_page_stride))]
    valid_code_pages: Vec<ValidCodePage>,
    #[br(parse_with = list, args(cluster_configuration_offset, cluster_configuration_count, cluster_configuration_stride))]
    cluster_configurations: Vec<ClusterConfiguration>,
    #[br(parse_with = list, args(clustered_server_offset, clustered_server_count, clustered_server_stride))]
    clustered_servers: Vec<ClusteredServer>,
    #[br(parse_with = list, args(storage_path_offset, storage_path_count, storage_path_stride))]
    storage_paths: Vec<StoragePath>,
    #[br(parse_with = list, args(virtual_ethernet_path_offset, virtual_ethernet_path_count, virtual_ethernet_path_stride))]
    virtual_ethernet_paths: Vec<VirtualEthernetPath>,
    #[br(parse_with = list, args(multi_path_group_offset, multi_path_group_count, multi_path_group_stride))]
    multi_path_groups: Vec<MultiPathGroup>,
}

#[binread]
#[br(big)]
#[derive(Serialize)]
struct Line {
    #[br(map = string::<10>)]
    attached_nonswitched_line: String,
    #[br(map = line_category)]
    line_category: LineCategory,
    #[br(map = port)]
    port_number: Port,
    #[br(map = string::<50>)]
    line_text_description: String,
}

#[binread]
#[br(big)]
#[derive(Serialize)]
struct StorageSpace {
    #[br(map = string::<10>)]
    storage_space_size: String,
    #[br(map = string::<10>)]
    storage_space_name: String,
    #[br(pad_before = 1, map = string::<50>)]
    storage_space_text_description: String,
    #[br(map = string::<3>)]
    drive_sequence_number: String,
    #[br(pad_before = 40, map = access_mode)]
    access_mode: AccessMode,
    #[br(map = storage_link_type)]
    storage_link_type: StorageLinkType,
    #[br(map = string::<10>)]
    auxiliary_storage_pool_name: String,
    auxiliary_storage_pool_id_full: i32,
    storage_path_number: i32,
}

#[binread]
#[br(big)]
#[derive(Serialize)]
struct TcpipPort {
    #[br(map = port)]
    tcpip_port_number: Port,
    #[br(map = string::<15>)]
    internet_address: String,
    #[br(pad_before = 1, map = string::<15>)]
    subnet_mask: String,
    #[br(pad_before = 1)]
    mtu_for_port: i32,
    #[br(map = string::<15>)]
    gateway_address: String,
}

#[binread]
#[br(big)]
#[derive(Serialize)]
struct NameServer {
    #[br(map = string::<15>)]
    tcpip_name_server: String,
}

#[binread]
#[br(big)]
#[derive(Serialize)]
struct RestrictedDevice {
    #[br(map = string::<10>)]
    restricted_device_resource: String,
}

#[binread]
#[br(big)]
#[derive(Serialize)]
struct EventLog {
    #[br(map = event_log_kind)]
    event_log: EventLogKind,
}

#[binread]
#[br(big)]
#[derive(Serialize)]
struct ValidCodePage {
    #[br(map = string::<10>)]
    code_page_for_language_version: String,
}

#[binread]
#[br(big)]
#[derive(Serialize)]
struct ClusterConfiguration {
    #[br(map = string::<10>)]
    cluster_name: String,
    #[br(map = string::<15>)]
    cluster_domain_name: String,
    #[br(pad_before = 3)]
    quorum_resource_asp: i32,
    #[br(map = string::<10>)]
    cluster_connection_port: String,
    #[br(map = string::<15>)]
    cluster_internet_address: String,
    #[br(map = string::<15>)]
    cluster_subnet_mask: String,
}

#[binread]
#[br(big)]
#[derive(Serialize)]
struct ClusteredServer {
    #[br(map = string::<8>)]
    clustered_server_name: String,
    #[br(map = string::<50>)]
    clustered_server_text_description: String,
}

#[binread]
#[br(big)]
#[derive(Serialize)]
struct StoragePath {
    #[br(map = string::<10>)]
    network_server_host_adapter_name: String,
    #[br(map = string::<10>)]
    storage_path_resource_name: String,
    #[br(map = storage_path_status)]
    storage_path_status: StoragePathStatus,
    #[br(map = string::<72>)]
    storage_path_iqn: String,
    #[br(pad_before = 2)]
    path_number: i32,
    remote_interface_1_rule: i32,
    remote_interface_2_rule: i32,
    remote_interface_3_rule: i32,
    remote_interface_4_rule: i32,
}

#[binread]
#[br(big)]
#[derive(Serialize)]
struct VirtualEthernetPath {
    #[br(map = port)]
    port_number_for_virtual_ethernet: Port,
    #[br(map = string::<10>)]
    network_server_host_adapter_name: String,
    #[br(map = string::<10>)]
    virtual_ethernet_path_resource_name: String,
    #[br(pad_before = 2)]
    remote_interface_1_rule: i32,
    remote_interface_2_rule: i32,
    remote_interface_3_rule: i32,
    remote_interface_4_rule: i32,
}

#[binread]
#[br(big)]
#[derive(Serialize)]
struct MultiPathGroup {
    multi_path_group_number: i32,
}
