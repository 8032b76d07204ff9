//! Codes and dates. They become the catalogue's types, which need no allocation.

#![expect(
    clippy::ref_option,
    clippy::trivially_copy_pass_by_ref,
    reason = "binrw passes each field by reference"
)]

use ibmi_formats::YesNo;
use ibmi_formats::qdcrnwsd::{
    AccessMode, ConnectionType, EventLogKind, LineCategory, OperatingSystem, Port, StorageLinkType,
    StoragePathStatus, StorageType,
};
use ibmi_layout::{Cyymmdd, Hhmmss};

use crate::text::{latin1, padded, string};

fn pair(digits: &[u8]) -> i8 {
    ((digits[0] & 0xF) * 10 + (digits[1] & 0xF)).cast_signed()
}

pub fn date(digits: [u8; 7]) -> Result<Option<Cyymmdd>, &'static str> {
    if digits == [0x40; 7] {
        return Ok(None);
    }
    let year = 1900 + 100 * i16::from(digits[0] & 0xF) + i16::from(pair(&digits[1..]));
    let date = jiff::civil::Date::new(year, pair(&digits[3..]), pair(&digits[5..]));
    date.ok().map(|date| date.try_into().ok()).ok_or("no date")
}

pub fn time(digits: [u8; 6]) -> Result<Option<Hhmmss>, &'static str> {
    if digits == [0x40; 6] {
        return Ok(None);
    }
    let time = jiff::civil::Time::new(pair(&digits), pair(&digits[2..]), pair(&digits[4..]), 0);
    time.ok().map(|time| time.try_into().ok()).ok_or("no time")
}

fn digits<const N: usize>(number: Option<i32>) -> [u8; N] {
    let Some(mut number) = number else { return [0x40; N] };
    let mut digits = [0; N];
    for digit in digits.iter_mut().rev() {
        (*digit, number) = (0xF0 | u8::try_from(number % 10).unwrap(), number / 10);
    }
    digits
}

pub fn date_digits(date: &Option<Cyymmdd>) -> [u8; 7] {
    let date = date.map(jiff::civil::Date::from);
    digits(date.map(|date| {
        i32::from(date.year() - 1900) * 10_000
            + i32::from(date.month()) * 100
            + i32::from(date.day())
    }))
}

pub fn time_digits(time: &Option<Hhmmss>) -> [u8; 6] {
    let time = time.map(jiff::civil::Time::from);
    digits(time.map(|time| {
        i32::from(time.hour()) * 10_000 + i32::from(time.minute()) * 100 + i32::from(time.second())
    }))
}

macro_rules! codes {
    ($($module:ident: $type:ident, $len:literal; $($code:literal $variant:ident),+;)+) => {$(
        pub mod $module {
            use super::{latin1, padded, string, $type};

            pub fn read(bytes: [u8; $len]) -> $type {
                match latin1(bytes).trim_ascii_end() {
                    $($code => $type::$variant,)+
                    _ => $type::Other(string(bytes).into()),
                }
            }

            pub fn write(code: &$type) -> Result<[u8; $len], &'static str> {
                padded(match code {
                    $($type::$variant => const { super::text($code) },)+
                    $type::Other(raw) => raw,
                    _ => return Err("a code of a later version"),
                })
            }
        }
    )+};
}

const fn text(code: &[u8]) -> &str {
    let Ok(text) = str::from_utf8(code) else { panic!("a code is ASCII") };
    text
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
