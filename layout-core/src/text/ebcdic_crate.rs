//! The table of the `ebcdic` crate, read out of that crate by converting every byte.

use std::sync::LazyLock;

use ebcdic::ebcdic::Ebcdic;

use super::tables::{Encoding, Table};

/// No CCSID is exactly this table; 65535 is IBM's number for "none".
pub(super) static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let every_byte: [u8; 256] = core::array::from_fn(|index| u8::try_from(index).unwrap_or(0));
    let mut latin1 = [0; 256];
    Ebcdic::ebcdic_to_ascii(&every_byte, &mut latin1, 256, false, false);
    Table::new(u16::MAX, Encoding::SingleByte, &latin1.map(u16::from))
});
