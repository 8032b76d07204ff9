//! A map to ASCII in 160 bytes, for which a vector needs 10 shuffles and not 16.
//!
//! Two bytes that differ in the top bit share a slot, because in EBCDIC seldom both are ASCII.
//! Where they are, the second can be the one exception in its row of 16 bytes. That holds CCSID
//! 37's printable ASCII, tab and line ends. What does not fit is converted byte by byte.

use super::{AsciiMap, NO_ASCII};

#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub(in crate::text) struct FoldedMap {
    /// By a byte's low seven bits. XOR with the slot's owner gives its ASCII code plus 1, so the
    /// other byte gets the top bit set. A free slot gives 0 and X'80'.
    pub(super) slots: [u8; 128],
    /// By a byte's high four bits: the row's exception, or else a byte of another row.
    pub(super) exceptions: [u8; 16],
    pub(super) ascii_of_exceptions: [u8; 16],
}

#[expect(
    clippy::indexing_slicing,
    clippy::arithmetic_side_effects,
    clippy::as_conversions,
    reason = "a constant function has no checked forms, and its loops count to 128 at most"
)]
impl FoldedMap {
    pub(in crate::text) const fn new(from_ascii: &AsciiMap) -> Self {
        let mut map = Self { slots: [0; 128], exceptions: [0; 16], ascii_of_exceptions: [0; 16] };
        map.exceptions[0] = 0xFF;
        let mut slot = 0_u8;
        while slot < 128 {
            map.slots[slot as usize] = slot;
            slot += 1;
        }
        // The common characters choose first.
        map.add(from_ascii, b' ', b'~');
        map.add(from_ascii, b'\t', b'\r');
        map.add(from_ascii, 0, 0);
        map
    }

    const fn add(&mut self, from_ascii: &AsciiMap, mut ascii: u8, last: u8) {
        while ascii <= last {
            let byte = from_ascii.0[ascii as usize];
            let (slot, row) = (byte & 0x7F, (byte >> 4) as usize);
            if byte != NO_ASCII {
                if self.slots[slot as usize] == slot {
                    self.slots[slot as usize] = byte ^ (ascii + 1);
                } else if self.exceptions[row] >> 4 != byte >> 4 {
                    (self.exceptions[row], self.ascii_of_exceptions[row]) = (byte, ascii);
                }
            }
            ascii += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::text::tables::DEFAULT;

    #[test]
    fn ordinary_text_in_ccsid_37_fits() {
        let map = &DEFAULT.folded;
        for ascii in (b' '..=b'~').chain(*b"\0\t\n\r") {
            let byte = DEFAULT.from_ascii.get(ascii);
            let has_slot = map.slots[usize::from(byte & 0x7F)] ^ byte == ascii + 1;
            assert!(has_slot || map.exceptions[usize::from(byte >> 4)] == byte, "{ascii}");
        }
    }
}
