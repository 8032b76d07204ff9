//! NWSD0800 with binrw.

#![expect(clippy::struct_field_names, reason = "the names are the catalogue's")]

mod codes;
mod entries;

use std::io::{Cursor, SeekFrom};

use binrw::{BinRead, BinResult, BinWrite, binrw};
use ibmi_formats::YesNo;
use ibmi_formats::qdcrnwsd::{ConnectionType, OperatingSystem, StorageType};
use ibmi_layout::{Cyymmdd, Hhmmss};
use serde::Serialize;

use crate::text::{padded, string};
use codes::{
    connection_type, date, date_digits, operating_system, storage_type, time, time_digits, yes_no,
};
use entries::{
    ClusterConfiguration, ClusteredServer, EventLog, Line, MultiPathGroup, NameServer,
    RestrictedDevice, StoragePath, StorageSpace, TcpipPort, ValidCodePage, VirtualEthernetPath,
};

const DETAIL_AT: u32 = 114;
const DETAIL_LEN: u32 = 816;
const STRIDES: [u32; 12] = [80, 152, 61, 16, 12, 12, 12, 72, 60, 116, 48, 4];

pub fn decode(bytes: &[u8]) -> Description {
    Description::read(&mut Cursor::new(bytes)).unwrap()
}

pub fn encode(description: &Description) -> Vec<u8> {
    let mut writer = Cursor::new(Vec::with_capacity(description.detail.offsets()[12] as usize));
    description.write(&mut writer).unwrap();
    writer.into_inner()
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

#[binrw::writer(writer, endian)]
fn write_list<T: for<'a> BinWrite<Args<'a> = ()>>(entries: &Vec<T>, stride: u32) -> BinResult<()> {
    for entry in entries {
        let end = writer.stream_position()? + u64::from(stride);
        entry.write_options(writer, endian, ())?;
        let reserved = usize::try_from(end - writer.stream_position()?).unwrap();
        writer.write_all(&[0; 128][..reserved])?;
    }
    Ok(())
}

fn count<T>(entries: &[T]) -> u32 {
    entries.len().try_into().unwrap()
}

impl Detail {
    /// Where each list starts, and then where the last ends.
    fn offsets(&self) -> [u32; 13] {
        let counts = [
            count(&self.lines),
            count(&self.storage_spaces),
            count(&self.tcpip_ports),
            count(&self.name_servers),
            count(&self.restricted_devices),
            count(&self.event_logs),
            count(&self.valid_code_pages),
            count(&self.cluster_configurations),
            count(&self.clustered_servers),
            count(&self.storage_paths),
            count(&self.virtual_ethernet_paths),
            count(&self.multi_path_groups),
        ];
        let mut offsets = [DETAIL_AT + DETAIL_LEN; 13];
        for index in 0..12 {
            offsets[index + 1] = offsets[index] + counts[index] * STRIDES[index];
        }
        offsets
    }
}

#[binrw]
#[brw(big)]
#[derive(Serialize)]
pub struct Description {
    #[bw(calc = detail.offsets()[12])]
    bytes_returned: u32,
    #[bw(calc = bytes_returned)]
    bytes_available: u32,
    #[bw(calc = DETAIL_AT)]
    offset_to_higher_level_format: u32,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    number_of_attached_nonswitched_lines: String,
    #[br(try_map = date)]
    #[bw(map = date_digits)]
    date_information_retrieved: Option<Cyymmdd>,
    #[br(try_map = time)]
    #[bw(map = time_digits)]
    time_information_retrieved: Option<Hhmmss>,
    #[br(map = string::<8>)]
    #[bw(try_map = |text| padded::<8>(text))]
    network_server_name: String,
    #[br(map = yes_no::read)]
    #[bw(try_map = yes_no::write)]
    online_at_ipl: YesNo,
    #[br(map = string::<50>)]
    #[bw(try_map = |text| padded::<50>(text))]
    text_description: String,
    #[br(map = connection_type::read)]
    #[bw(try_map = connection_type::write)]
    network_server_connection_type: ConnectionType,
    #[br(map = operating_system::read)]
    #[bw(try_map = operating_system::write)]
    server_operating_system: OperatingSystem,
    #[br(seek_before = SeekFrom::Start(offset_to_higher_level_format.into()))]
    #[bw(args(detail.offsets()))]
    detail: Detail,
}

#[binrw]
#[brw(big)]
#[bw(import(offsets: [u32; 13]))]
#[derive(Serialize)]
struct Detail {
    #[bw(calc = offsets[0])]
    line_offset: u32,
    #[bw(calc = count(lines))]
    line_count: u32,
    #[bw(calc = STRIDES[0])]
    line_stride: u32,
    #[bw(calc = offsets[1])]
    storage_space_offset: u32,
    #[bw(calc = count(storage_spaces))]
    storage_space_count: u32,
    #[bw(calc = STRIDES[1])]
    storage_space_stride: u32,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    vary_on_wait: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    resource_name: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    domain_role: String,
    #[br(map = string::<4>)]
    #[bw(try_map = |text| padded::<4>(text))]
    language_version: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    code_page: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    message_queue_name: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    message_queue_library_name: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    synchronize_date_and_time: String,
    #[brw(pad_before = 2)]
    #[bw(calc = offsets[2])]
    tcpip_port_offset: u32,
    #[bw(calc = STRIDES[2])]
    tcpip_port_stride: u32,
    #[bw(calc = count(tcpip_ports))]
    tcpip_port_count: u32,
    #[bw(calc = offsets[3])]
    name_server_offset: u32,
    #[bw(calc = STRIDES[3])]
    name_server_stride: u32,
    #[bw(calc = count(name_servers))]
    name_server_count: u32,
    #[br(map = string::<63>)]
    #[bw(try_map = |text| padded::<63>(text))]
    tcpip_host_name: String,
    #[brw(pad_before = 1)]
    #[br(map = string::<255>)]
    #[bw(try_map = |text| padded::<255>(text))]
    tcpip_domain_name: String,
    #[brw(pad_before = 1)]
    #[bw(calc = offsets[4])]
    restricted_device_offset: u32,
    #[bw(calc = STRIDES[4])]
    restricted_device_stride: u32,
    #[bw(calc = count(restricted_devices))]
    restricted_device_count: u32,
    #[bw(calc = offsets[5])]
    event_log_offset: u32,
    #[bw(calc = STRIDES[5])]
    event_log_stride: u32,
    #[bw(calc = count(event_logs))]
    event_log_count: u32,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    configuration_file_name: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    configuration_file_library_name: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    install_source_storage_size: String,
    #[br(map = storage_type::read)]
    #[bw(try_map = storage_type::write)]
    install_source_storage_type: StorageType,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    system_storage_size: String,
    #[br(map = storage_type::read)]
    #[bw(try_map = storage_type::write)]
    system_storage_type: StorageType,
    #[bw(calc = offsets[6])]
    valid_code_page_offset: u32,
    #[bw(calc = STRIDES[6])]
    valid_code_page_stride: u32,
    #[bw(calc = count(valid_code_pages))]
    valid_code_page_count: u32,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    system_storage_asp_name: String,
    #[brw(pad_before = 2)]
    system_storage_pool_id_full: i32,
    install_source_pool_id_full: i32,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    install_source_storage_asp_name: String,
    #[br(map = yes_no::read)]
    #[bw(try_map = yes_no::write)]
    propagate_domain_users: YesNo,
    #[bw(calc = offsets[7])]
    cluster_configuration_offset: u32,
    #[bw(calc = STRIDES[7])]
    cluster_configuration_stride: u32,
    #[bw(calc = count(cluster_configurations))]
    cluster_configuration_count: u32,
    #[bw(calc = offsets[8])]
    clustered_server_offset: u32,
    #[bw(calc = STRIDES[8])]
    clustered_server_stride: u32,
    #[bw(calc = count(clustered_servers))]
    clustered_server_count: u32,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    os_version: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    shutdown_timeout: String,
    #[bw(calc = offsets[9])]
    storage_path_offset: u32,
    #[bw(calc = STRIDES[9])]
    storage_path_stride: u32,
    #[bw(calc = count(storage_paths))]
    storage_path_count: u32,
    #[bw(calc = offsets[10])]
    virtual_ethernet_path_offset: u32,
    #[bw(calc = STRIDES[10])]
    virtual_ethernet_path_stride: u32,
    #[bw(calc = count(virtual_ethernet_paths))]
    virtual_ethernet_path_count: u32,
    removable_media_path: i32,
    default_storage_path: i32,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    communications_message_queue_name: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    communications_message_queue_library_name: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    nws_configuration_connection_security_name: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    nws_configuration_connection_security_library_name: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    nws_configuration_remote_name: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    nws_configuration_remote_library_name: String,
    default_ip_security_rule: i32,
    shutdown_tcp_port: i32,
    virtual_ethernet_control_port: i32,
    #[bw(calc = offsets[11])]
    multi_path_group_offset: u32,
    #[bw(calc = STRIDES[11])]
    multi_path_group_stride: u32,
    #[bw(calc = count(multi_path_groups))]
    multi_path_group_count: u32,
    activation_timer: i32,
    #[br(map = string::<72>)]
    #[bw(try_map = |text| padded::<72>(text))]
    multi_path_iqn: String,
    #[br(parse_with = list, args(line_offset, line_count, line_stride))]
    #[bw(write_with = write_list, args(STRIDES[0]))]
    lines: Vec<Line>,
    #[br(parse_with = list, args(storage_space_offset, storage_space_count, storage_space_stride))]
    #[bw(write_with = write_list, args(STRIDES[1]))]
    storage_spaces: Vec<StorageSpace>,
    #[br(parse_with = list, args(tcpip_port_offset, tcpip_port_count, tcpip_port_stride))]
    #[bw(write_with = write_list, args(STRIDES[2]))]
    tcpip_ports: Vec<TcpipPort>,
    #[br(parse_with = list, args(name_server_offset, name_server_count, name_server_stride))]
    #[bw(write_with = write_list, args(STRIDES[3]))]
    name_servers: Vec<NameServer>,
    #[br(parse_with = list, args(restricted_device_offset, restricted_device_count, restricted_device_stride))]
    #[bw(write_with = write_list, args(STRIDES[4]))]
    restricted_devices: Vec<RestrictedDevice>,
    #[br(parse_with = list, args(event_log_offset, event_log_count, event_log_stride))]
    #[bw(write_with = write_list, args(STRIDES[5]))]
    event_logs: Vec<EventLog>,
    #[br(parse_with = list, args(valid_code_page_offset, valid_code_page_count, valid_code_page_stride))]
    #[bw(write_with = write_list, args(STRIDES[6]))]
    valid_code_pages: Vec<ValidCodePage>,
    #[br(parse_with = list, args(cluster_configuration_offset, cluster_configuration_count, cluster_configuration_stride))]
    #[bw(write_with = write_list, args(STRIDES[7]))]
    cluster_configurations: Vec<ClusterConfiguration>,
    #[br(parse_with = list, args(clustered_server_offset, clustered_server_count, clustered_server_stride))]
    #[bw(write_with = write_list, args(STRIDES[8]))]
    clustered_servers: Vec<ClusteredServer>,
    #[br(parse_with = list, args(storage_path_offset, storage_path_count, storage_path_stride))]
    #[bw(write_with = write_list, args(STRIDES[9]))]
    storage_paths: Vec<StoragePath>,
    #[br(parse_with = list, args(virtual_ethernet_path_offset, virtual_ethernet_path_count, virtual_ethernet_path_stride))]
    #[bw(write_with = write_list, args(STRIDES[10]))]
    virtual_ethernet_paths: Vec<VirtualEthernetPath>,
    #[br(parse_with = list, args(multi_path_group_offset, multi_path_group_count, multi_path_group_stride))]
    #[bw(write_with = write_list, args(STRIDES[11]))]
    multi_path_groups: Vec<MultiPathGroup>,
}
