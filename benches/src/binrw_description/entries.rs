//! The entries of the twelve lists.

use binrw::binrw;
use ibmi_formats::qdcrnwsd::{
    AccessMode, EventLogKind, LineCategory, Port, StorageLinkType, StoragePathStatus,
};
use serde::Serialize;

use super::codes::{
    access_mode, event_log_kind, line_category, port, storage_link_type, storage_path_status,
};
use crate::text::{padded, string};

#[binrw]
#[brw(big)]
#[derive(Serialize)]
pub struct Line {
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    attached_nonswitched_line: String,
    #[br(map = line_category::read)]
    #[bw(try_map = line_category::write)]
    line_category: LineCategory,
    #[br(map = port::read)]
    #[bw(try_map = port::write)]
    port_number: Port,
    #[br(map = string::<50>)]
    #[bw(try_map = |text| padded::<50>(text))]
    line_text_description: String,
}

#[binrw]
#[brw(big)]
#[derive(Serialize)]
pub struct StorageSpace {
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    storage_space_size: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    storage_space_name: String,
    #[brw(pad_before = 1)]
    #[br(map = string::<50>)]
    #[bw(try_map = |text| padded::<50>(text))]
    storage_space_text_description: String,
    #[br(map = string::<3>)]
    #[bw(try_map = |text| padded::<3>(text))]
    drive_sequence_number: String,
    #[brw(pad_before = 40)]
    #[br(map = access_mode::read)]
    #[bw(try_map = access_mode::write)]
    access_mode: AccessMode,
    #[br(map = storage_link_type::read)]
    #[bw(try_map = storage_link_type::write)]
    storage_link_type: StorageLinkType,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    auxiliary_storage_pool_name: String,
    auxiliary_storage_pool_id_full: i32,
    storage_path_number: i32,
}

#[binrw]
#[brw(big)]
#[derive(Serialize)]
pub struct TcpipPort {
    #[br(map = port::read)]
    #[bw(try_map = port::write)]
    tcpip_port_number: Port,
    #[br(map = string::<15>)]
    #[bw(try_map = |text| padded::<15>(text))]
    internet_address: String,
    #[brw(pad_before = 1)]
    #[br(map = string::<15>)]
    #[bw(try_map = |text| padded::<15>(text))]
    subnet_mask: String,
    #[brw(pad_before = 1)]
    mtu_for_port: i32,
    #[br(map = string::<15>)]
    #[bw(try_map = |text| padded::<15>(text))]
    gateway_address: String,
}

#[binrw]
#[brw(big)]
#[derive(Serialize)]
pub struct NameServer {
    #[br(map = string::<15>)]
    #[bw(try_map = |text| padded::<15>(text))]
    tcpip_name_server: String,
}

#[binrw]
#[brw(big)]
#[derive(Serialize)]
pub struct RestrictedDevice {
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    restricted_device_resource: String,
}

#[binrw]
#[brw(big)]
#[derive(Serialize)]
pub struct EventLog {
    #[br(map = event_log_kind::read)]
    #[bw(try_map = event_log_kind::write)]
    event_log: EventLogKind,
}

#[binrw]
#[brw(big)]
#[derive(Serialize)]
pub struct ValidCodePage {
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    code_page_for_language_version: String,
}

#[binrw]
#[brw(big)]
#[derive(Serialize)]
pub struct ClusterConfiguration {
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    cluster_name: String,
    #[br(map = string::<15>)]
    #[bw(try_map = |text| padded::<15>(text))]
    cluster_domain_name: String,
    #[brw(pad_before = 3)]
    quorum_resource_asp: i32,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    cluster_connection_port: String,
    #[br(map = string::<15>)]
    #[bw(try_map = |text| padded::<15>(text))]
    cluster_internet_address: String,
    #[br(map = string::<15>)]
    #[bw(try_map = |text| padded::<15>(text))]
    cluster_subnet_mask: String,
}

#[binrw]
#[brw(big)]
#[derive(Serialize)]
pub struct ClusteredServer {
    #[br(map = string::<8>)]
    #[bw(try_map = |text| padded::<8>(text))]
    clustered_server_name: String,
    #[br(map = string::<50>)]
    #[bw(try_map = |text| padded::<50>(text))]
    clustered_server_text_description: String,
}

#[binrw]
#[brw(big)]
#[derive(Serialize)]
pub struct StoragePath {
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    network_server_host_adapter_name: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    storage_path_resource_name: String,
    #[br(map = storage_path_status::read)]
    #[bw(try_map = storage_path_status::write)]
    storage_path_status: StoragePathStatus,
    #[br(map = string::<72>)]
    #[bw(try_map = |text| padded::<72>(text))]
    storage_path_iqn: String,
    #[brw(pad_before = 2)]
    path_number: i32,
    remote_interface_1_rule: i32,
    remote_interface_2_rule: i32,
    remote_interface_3_rule: i32,
    remote_interface_4_rule: i32,
}

#[binrw]
#[brw(big)]
#[derive(Serialize)]
pub struct VirtualEthernetPath {
    #[br(map = port::read)]
    #[bw(try_map = port::write)]
    port_number_for_virtual_ethernet: Port,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    network_server_host_adapter_name: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    virtual_ethernet_path_resource_name: String,
    #[brw(pad_before = 2)]
    remote_interface_1_rule: i32,
    remote_interface_2_rule: i32,
    remote_interface_3_rule: i32,
    remote_interface_4_rule: i32,
}

#[binrw]
#[brw(big)]
#[derive(Serialize)]
pub struct MultiPathGroup {
    multi_path_group_number: i32,
}
