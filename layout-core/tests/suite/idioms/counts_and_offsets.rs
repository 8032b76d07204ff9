use ibmi_layout::{Char, IbmiLayout};

use crate::support::{Bytes, ebcdic, layout, reads, reads_and_writes};

#[test]
fn bytes_returned_then_available() {
    layout! {
        #[layout(receiver)]
        struct Rsts0100 { #[layout(at = 8)] status: i32 }
    }
    reads_and_writes(&Bytes::receiver(12).ints(8, &[5]), &Rsts0100 { status: 5 });
}

#[test]
fn bytes_available_first() {
    layout! {
        #[layout(bytes_available = at(0), bytes_returned = at(4))]
        struct DataArea {
            #[layout(at = 8)] kind: Char<10>,
            #[layout(at = 18)] library: Char<10>,
            #[layout(at = 32)] decimals: i32,
            #[layout(at = 36, len = at(28))] value: Vec<u8>,
        }
    }
    let bytes = Bytes::receiver(38)
        .padded(8, 10, "*CHAR")
        .padded(18, 10, "QGPL")
        .ints(28, &[2, 0])
        .text(36, "OK");
    reads_and_writes(
        &bytes,
        &DataArea {
            kind: "*CHAR".into(),
            library: "QGPL".into(),
            decimals: 0,
            value: ebcdic("OK"),
        },
    );
    assert_eq!(DataArea::decode(&bytes.ints(4, &[20])).unwrap_err().bytes_available(), Some(38));
}

#[test]
fn a_structure_that_states_its_own_size() {
    layout! {
        #[layout(entry_len = at(0))]
        struct AspControl { #[layout(at = 4)] device: Char<10>, #[layout(at = 14)] search: Char<10> }
    }
    let bytes = Bytes::new().ints(0, &[24]).padded(4, 10, "IASP1").padded(14, 10, "*ASPGRP");
    reads_and_writes(&bytes, &AspControl { device: "IASP1".into(), search: "*ASPGRP".into() });
}

#[test]
fn one_format_extends_another() {
    layout! {
        struct Objl0100 {
            #[layout(at = 0)] name: Char<10>,
            #[layout(at = 10)] library: Char<10>,
            #[layout(at = 20)] kind: Char<10>,
        }
        #[layout(size = 108)]
        struct Objl0200 {
            #[layout(extends)] base: Objl0100,
            #[layout(at = 30)] status: Char<1>,
            #[layout(at = 31)] attribute: Char<10>,
            #[layout(at = 41, len = 50)] text: String,
            #[layout(at = 91)] user_attribute: Char<10>,
        }
    }
    let bytes = Bytes::new()
        .text(0, "PAYROLL   HR        *PGM      ARPGLE     ")
        .padded(41, 50, "RUNS WAGES")
        .padded(91, 10, "X")
        .until(108);
    let base = Objl0100 { name: "PAYROLL".into(), library: "HR".into(), kind: "*PGM".into() };
    let value = Objl0200 {
        base,
        status: "A".into(),
        attribute: "RPGLE".into(),
        text: "RUNS WAGES".into(),
        user_attribute: "X".into(),
    };
    reads_and_writes(&bytes, &value);
    reads(&bytes[..101], &value);
}

#[test]
fn offset_and_byte_length() {
    layout! {
        struct TriggerBuffer {
            #[layout(at = 0)] file: Char<10>,
            #[layout(at = 40)] record_number: u32,
            #[layout(offset = at(48), len = at(52))] old_record: Vec<u8>,
            #[layout(offset = at(56), len = at(60))] old_nulls: Vec<u8>,
            #[layout(offset = at(64), len = at(68))] new_record: Vec<u8>,
            #[layout(offset = at(72), len = at(76))] new_nulls: Vec<u8>,
        }
    }
    let bytes = Bytes::new()
        .padded(0, 10, "ORDERS")
        .ints(40, &[-1])
        .ints(48, &[0, 0, 0, 0, 80, 3, 83, 1])
        .raw(80, &[1, 2, 3, 0xF0]);
    let value = TriggerBuffer {
        file: "ORDERS".into(),
        record_number: u32::MAX,
        old_record: vec![],
        old_nulls: vec![],
        new_record: vec![1, 2, 3],
        new_nulls: vec![0xF0],
    };
    reads_and_writes(&bytes, &value);
}

#[test]
fn offset_alone() {
    layout! {
        struct Selection {
            #[layout(at = 0)] option: i32,
            #[layout(at = 4)] header_length: i32,
            #[layout(offset = at(8))] first: Option<Entry>,
        }
        #[layout(entry_len = at(0), next_offset = at(4))]
        struct Entry {
            #[layout(at = 8)] include: i32,
            #[layout(offset = at(16))] criteria: Char<4>,
            #[layout(offset = at(20))] new_attributes: Option<Char<4>>,
        }
    }
    let bytes = Bytes::new().ints(0, &[2, 12, 12, 28, 0, 1, 0, 36, 0]).text(36, "QPRT");
    let first = Some(Entry { include: 1, criteria: "QPRT".into(), new_attributes: None });
    reads_and_writes(&bytes, &Selection { option: 2, header_length: 12, first });
}

#[test]
fn displacement() {
    layout! {
        #[layout(entry_len = at(0))]
        struct Svre0100 {
            #[layout(at = 8)] name_ccsid: i32,
            #[layout(at = 12, len = at(4), capacity = 200, ccsid = name_ccsid)] name: String,
            #[layout(at = 220)] user_ccsid: i32,
            #[layout(displacement = at(212), len = at(216), ccsid = user_ccsid)] user: String,
            #[layout(at = 224)] has_password: Char<1>,
        }
        struct Receiver { #[layout(offset = at(0), count = at(4))] entries: Vec<Svre0100> }
    }
    let entry = Bytes::new()
        .ints(0, &[228, 3, 37])
        .padded(12, 200, "DDM")
        .ints(212, &[225, 3, 819])
        .text(224, "1")
        .raw(225, b"ann");
    let value = Svre0100 {
        name_ccsid: 37,
        name: "DDM".into(),
        user_ccsid: 819,
        user: "ann".into(),
        has_password: "1".into(),
    };
    let bytes = Bytes::new().ints(0, &[8, 2]).raw(8, &entry).raw(236, &entry);
    reads_and_writes(&bytes, &Receiver { entries: vec![value.clone(), value] });
}

#[test]
fn displacement_from_an_enclosing_section_and_from_another_field() {
    layout! {
        struct File { #[layout(offset = at(0))] trigger: Trigger }
        struct Trigger {
            #[layout(at = 0)] category: Category,
            #[layout(displacement = at(4), len = at(8))] names: Vec<u8>,
            #[layout(displacement = at(12), from = names, len = at(16))] old_name: String,
            #[layout(displacement = at(20), from = names, len = at(24))] new_name: String,
        }
        struct Category { #[layout(displacement = at(0), from = parent)] keyword: Char<2> }
    }
    let bytes = Bytes::new().ints(0, &[8]).ints(8, &[34, 28, 6, 0, 3, 3, 3]).text(36, "OLDNEWKW");
    let category = Category { keyword: "KW".into() };
    let trigger = Trigger {
        category,
        names: ebcdic("OLDNEW"),
        old_name: "OLD".into(),
        new_name: "NEW".into(),
    };
    reads(&bytes, &File { trigger });
}
