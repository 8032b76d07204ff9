//! ZLSL0300 records of 64 bytes, with binrw, deku and zerocopy.

use std::io::Cursor;

use binrw::{BinRead, BinWrite, VecArgs, binrw};
use deku::{DekuRead, DekuReader};
use serde::Serialize;
use zerocopy::big_endian::{I32, I64};
use zerocopy::{FromBytes, Immutable, KnownLayout, Unaligned};

use crate::text::{compact, padded, string};

/// A flag that keeps an unknown byte, as the catalogue's do.
macro_rules! flag {
    ($name:ident: $zero:ident, $one:ident) => {
        #[derive(Clone, Copy, Serialize)]
        #[serde(rename_all = "snake_case")]
        pub enum $name {
            $zero,
            $one,
            Other(u8),
        }

        impl $name {
            fn from_byte(byte: u8) -> Self {
                match byte {
                    0xF0 => Self::$zero,
                    0xF1 => Self::$one,
                    other => Self::Other(other),
                }
            }

            fn to_byte(self) -> u8 {
                match self {
                    Self::$zero => 0xF0,
                    Self::$one => 0xF1,
                    Self::Other(other) => other,
                }
            }
        }
    };
}

flag!(LogonType: Guest, User);
flag!(Flag: No, Yes);

#[binrw]
#[brw(big)]
#[derive(Serialize)]
pub struct BinrwSession {
    #[br(map = string::<15>)]
    #[bw(try_map = |text| padded::<15>(text))]
    workstation_name: String,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    user_profile_name: String,
    #[brw(pad_before = 3)]
    number_of_connections: i32,
    number_of_files_open: i32,
    number_of_sessions: i32,
    session_time: i32,
    session_idle_time: i32,
    #[br(map = LogonType::from_byte)]
    #[bw(map = |flag| flag.to_byte())]
    logon_type: LogonType,
    #[br(map = Flag::from_byte)]
    #[bw(map = |flag| flag.to_byte())]
    encrypted_password: Flag,
    #[brw(pad_before = 6)]
    session_identifier: i64,
}

pub fn binrw_decode(bytes: &[u8], count: usize) -> Vec<BinrwSession> {
    Vec::read_be_args(&mut Cursor::new(bytes), VecArgs { count, inner: () }).unwrap()
}

pub fn binrw_encode(sessions: &[BinrwSession]) -> Vec<u8> {
    let mut writer = Cursor::new(Vec::with_capacity(64 * sessions.len()));
    sessions.write_be(&mut writer).unwrap();
    writer.into_inner()
}

#[derive(DekuRead, Serialize)]
#[deku(endian = "big")]
pub struct DekuSession {
    #[deku(map = "|bytes: [u8; 15]| -> Result<_, deku::DekuError> { Ok(string(bytes)) }")]
    workstation_name: String,
    #[deku(map = "|bytes: [u8; 10]| -> Result<_, deku::DekuError> { Ok(string(bytes)) }")]
    user_profile_name: String,
    #[deku(pad_bytes_before = "3")]
    number_of_connections: i32,
    number_of_files_open: i32,
    number_of_sessions: i32,
    session_time: i32,
    session_idle_time: i32,
    #[deku(map = "|byte: u8| -> Result<_, deku::DekuError> { Ok(LogonType::from_byte(byte)) }")]
    logon_type: LogonType,
    #[deku(map = "|byte: u8| -> Result<_, deku::DekuError> { Ok(Flag::from_byte(byte)) }")]
    encrypted_password: Flag,
    #[deku(pad_bytes_before = "6")]
    session_identifier: i64,
}

pub fn deku_decode(bytes: &[u8], count: usize) -> Vec<DekuSession> {
    let mut reader = deku::reader::Reader::new(Cursor::new(bytes));
    (0..count).map(|_| DekuSession::from_reader_with_ctx(&mut reader, ()).unwrap()).collect()
}

#[derive(FromBytes, Immutable, KnownLayout, Unaligned)]
#[repr(C)]
struct RawSession {
    workstation_name: [u8; 15],
    user_profile_name: [u8; 10],
    reserved_1: [u8; 3],
    number_of_connections: I32,
    number_of_files_open: I32,
    number_of_sessions: I32,
    session_time: I32,
    session_idle_time: I32,
    logon_type: u8,
    encrypted_password: u8,
    reserved_2: [u8; 6],
    session_identifier: I64,
}

#[derive(Serialize)]
pub struct OwnedSession<Text> {
    workstation_name: Text,
    user_profile_name: Text,
    number_of_connections: i32,
    number_of_files_open: i32,
    number_of_sessions: i32,
    session_time: i32,
    session_idle_time: i32,
    logon_type: LogonType,
    encrypted_password: Flag,
    session_identifier: i64,
}

fn raw(bytes: &[u8], count: usize) -> &[RawSession] {
    <[RawSession]>::ref_from_prefix_with_elems(bytes, count).unwrap().0
}

fn zerocopy_decode<Text>(
    raw: &[RawSession],
    workstation: impl Fn([u8; 15]) -> Text,
    user: impl Fn([u8; 10]) -> Text,
) -> Vec<OwnedSession<Text>> {
    let own = |raw: &RawSession| OwnedSession {
        workstation_name: workstation(raw.workstation_name),
        user_profile_name: user(raw.user_profile_name),
        number_of_connections: raw.number_of_connections.get(),
        number_of_files_open: raw.number_of_files_open.get(),
        number_of_sessions: raw.number_of_sessions.get(),
        session_time: raw.session_time.get(),
        session_idle_time: raw.session_idle_time.get(),
        logon_type: LogonType::from_byte(raw.logon_type),
        encrypted_password: Flag::from_byte(raw.encrypted_password),
        session_identifier: raw.session_identifier.get(),
    };
    raw.iter().map(own).collect()
}

pub fn zerocopy_decode_strings(bytes: &[u8], count: usize) -> Vec<OwnedSession<String>> {
    zerocopy_decode(raw(bytes, count), string, string)
}

pub fn zerocopy_decode_compact(
    bytes: &[u8],
    count: usize,
) -> Vec<OwnedSession<compact_str::CompactString>> {
    zerocopy_decode(raw(bytes, count), compact, compact)
}

pub fn zerocopy_scan(bytes: &[u8], count: usize) -> i64 {
    raw(bytes, count).iter().map(|session| i64::from(session.session_time.get())).sum()
}

/// Ours, as a user would write it. The stride is known at run time only.
pub fn ibmi_layout_scan(bytes: &[u8], count: usize, stride: usize) -> i64 {
    let sessions = ibmi_layout::Codec::default()
        .view_entries::<ibmi_formats::qzlsolst::Zlsl0300>(bytes, count, stride);
    let mut sum = 0;
    for session in sessions.unwrap() {
        sum += i64::from(session.unwrap().session_time().unwrap());
    }
    sum
}
