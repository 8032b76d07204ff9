//! The manual's steps for stored buffers. The first release wrote all bytes here, for the same
//! structs before the step.

use ibmi_layout::{Codec, IbmiLayout};

use crate::support::{hex, layout, reads, reads_and_writes};

layout! {
    #[layout(entry_len = at(0))]
    struct Short { #[layout(at = 4)] lacking: Option<i32> }
}

#[test]
fn extra_bytes_at_the_end_need_no_step() {
    layout! {
        struct Outer { #[layout(at = 0)] short: Short, #[layout(follows)] byte: u8 }
    }
    let outer = Outer { short: Short { lacking: None }, byte: 9 };
    assert_eq!(Outer::decode(&hex("00000004 09 000000")), Ok(outer));
}

#[test]
fn size_keeps_the_lacking_bytes_of_a_nested_struct() {
    layout! {
        #[layout(size = 9)]
        struct Row { #[layout(at = 0)] tag: u8, #[layout(at = 1)] short: Short }
        struct Table {
            #[layout(at = 1, count = at(0, u8))] rows: Vec<Row>,
            #[layout(follows)] last: u8,
        }
    }
    let row = |tag, lacking| Row { tag, short: Short { lacking } };
    reads_and_writes(
        &hex("03  07 00000004 00000000  08 00000008 00000005  09 00000004 00000000  03"),
        &Table { rows: vec![row(7, None), row(8, Some(5)), row(9, None)], last: 3 },
    );
}

#[test]
fn blank_is_none_reads_a_none_that_zeros_cover() {
    layout! {
        struct Displaced { #[layout(displacement = at(0, u8))] byte: u8 }
        #[layout(pad_to = 4)]
        struct Padded {
            #[layout(at = 0, len = 2)] inner: Displaced,
            #[layout(at = 2, blank_is_none)] late: Option<u8>,
        }

        struct Based {
            #[layout(at = 1)] base: u8,
            #[layout(displacement = at(0, u8), from = base)] own: u8,
        }
        struct BeforeASlot {
            #[layout(at = 0, blank_is_none)] inner: Option<Based>,
            #[layout(displacement = at(2, u8))] byte: u8,
        }
    }
    reads(&hex("01 07 00 00"), &Padded { inner: Displaced { byte: 7 }, late: None });
    reads(&hex("00 00 03 07"), &BeforeASlot { inner: None, byte: 7 });
}

#[test]
fn mixed_text_that_chars_measured_is_read_by_its_bytes() {
    layout! {
        struct Mixed {
            #[layout(at = 1, len = 2, ccsid = 1399)] constant: String,
            #[layout(at = 3, chars = at(0, u8))] counted: Vec<u8>,
        }
    }
    let mixed = Mixed::decode(&hex("03 C1C2 C3C4 0E45570F")).unwrap();
    assert_eq!(mixed.constant, "AB");
    assert_eq!(Codec::for_ccsid(1399).unwrap().decode_text(&mixed.counted).unwrap(), "CD東");
}
