//! The table of the `ebcdic` crate, read out of that crate by converting every byte.

use std::sync::LazyLock;

use ebcdic::ebcdic::Ebcdic;

use super::tables::Table;

static CHARS: LazyLock<[u16; 256]> = LazyLock::new(|| {
    let mut latin1 = [0; 256];
    Ebcdic::ebcdic_to_ascii(&every_byte(), &mut latin1, 256, false, false);
    latin1.map(u16::from)
});

static BYTES_BY_CHAR: LazyLock<[u8; 256]> = LazyLock::new(|| {
    let mut bytes = [0; 256];
    Ebcdic::ascii_to_ebcdic(&every_byte(), &mut bytes, 256, false);
    bytes
});

/// No CCSID is exactly this table; 65535 is IBM's number for "none".
pub(super) static TABLE: LazyLock<Table> =
    LazyLock::new(|| Table::single_byte(u16::MAX, &CHARS, &*BYTES_BY_CHAR));

fn every_byte() -> [u8; 256] {
    core::array::from_fn(|index| u8::try_from(index).unwrap_or(0))
}
