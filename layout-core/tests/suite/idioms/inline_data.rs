use ibmi_layout::{Char, Dts};

use crate::support::{Bytes, ebcdic, layout, reads, reads_and_writes, ucs2};

#[test]
fn inline_arrays_after_their_counts() {
    layout! {
        #[layout(receiver)]
        struct Jobi0700 {
            #[layout(at = 80, count = at(64), stride = 11)] system: Vec<Char<10>>,
            #[layout(follows, count = at(68), stride = 11)] product: Vec<Char<10>>,
            #[layout(follows, count = at(72), stride = 11)] current: Vec<Char<10>>,
            #[layout(follows, count = at(76), stride = 11)] user: Vec<Char<10>>,
        }
    }
    let bytes = Bytes::receiver(124)
        .ints(64, &[2, 0, 1, 1])
        .padded(80, 10, "QSYS")
        .padded(91, 10, "QSYS2")
        .padded(102, 10, "MINE")
        .padded(113, 10, "QGPL");
    let value = Jobi0700 {
        system: vec!["QSYS".into(), "QSYS2".into()],
        product: vec![],
        current: vec!["MINE".into()],
        user: vec!["QGPL".into()],
    };
    reads_and_writes(&bytes, &value);
}

#[test]
fn a_fixed_field_after_an_inline_array() {
    layout! {
        struct QusljobInput { #[layout(at = 72, count = at(68))] keys: Vec<i32>, #[layout(follows)] handle: Char<48> }
    }
    let bytes = Bytes::new().ints(68, &[2, 101, 305]).padded(80, 48, "NEXT");
    reads_and_writes(&bytes, &QusljobInput { keys: vec![101, 305], handle: "NEXT".into() });
}

#[test]
fn inline_texts_with_their_lengths_before_them() {
    layout! {
        #[layout(receiver)]
        struct Rtvm0100 {
            #[layout(at = 12)] message_available: i32,
            #[layout(at = 20)] help_available: i32,
            #[layout(at = 24, len = at(8))] message: String,
            #[layout(follows, len = at(16))] help: String,
        }
    }
    let bytes = Bytes::receiver(34).ints(8, &[6, 6, 4, 4]).text(24, "OOPS  HELP");
    reads_and_writes(
        &bytes,
        &Rtvm0100 {
            message_available: 6,
            help_available: 4,
            message: "OOPS  ".into(),
            help: "HELP".into(),
        },
    );
}

#[test]
fn a_length_that_the_parent_holds() {
    layout! {
        #[layout(receiver)]
        struct Rdqm0100 {
            #[layout(offset = at(40), count = at(8))] messages: Vec<Message>,
            #[layout(at = 44)] library: Char<10>,
        }
        #[layout(next_offset = at(0))]
        struct Message {
            #[layout(at = 4)] enqueued: Dts,
            #[layout(at = 12, len = parent(16))] key: String,
            #[layout(follows, len = parent(24))] text: Vec<u8>,
        }
    }
    let bytes =
        Bytes::receiver(88).ints(8, &[2, 0, 2, 0, 3]).ints(40, &[54]).padded(44, 10, "QGPL");
    let bytes =
        bytes.ints(54, &[71, 0, 1]).text(66, "K1ONE").ints(71, &[0, 0, 2]).text(83, "K2TWO");
    let message = |bits, key: &str, text| Message {
        enqueued: Dts::from_bits(bits),
        key: key.into(),
        text: ebcdic(text),
    };
    reads_and_writes(
        &bytes,
        &Rdqm0100 {
            messages: vec![message(1, "K1", "ONE"), message(2, "K2", "TWO")],
            library: "QGPL".into(),
        },
    );
}

#[test]
fn an_open_tail() {
    layout! {
        #[layout(bytes_available = at(4))]
        struct Errc0100 {
            #[layout(at = 0)] provided: i32,
            #[layout(at = 8)] id: Char<7>,
            #[layout(at = 16, len = rest)] data: Vec<u8>,
        }
    }
    let bytes = Bytes::new().ints(0, &[64, 19]).text(8, "CPF9801").raw(16, &[1, 2, 3]);
    let value = Errc0100 { provided: 64, id: "CPF9801".into(), data: vec![1, 2, 3] };
    reads_and_writes(&bytes, &value);
    reads(&bytes.until(64), &value);
}

#[test]
fn text_whose_ccsid_is_in_a_sibling() {
    layout! {
        #[layout(entry_len = at(0))]
        struct Vlde0100 {
            #[layout(displacement = at(4), len = at(8), ccsid = id_ccsid)] id: String,
            #[layout(at = 12)] id_ccsid: i32,
            #[layout(displacement = at(28), len = at(32), ccsid = data_ccsid)] data: String,
            #[layout(at = 36)] data_ccsid: i32,
        }
        struct Nifc0100 { #[layout(at = 264, ccsid = ccsid)] alias: Char<50>, #[layout(at = 316)] ccsid: i32 }
    }
    let bytes = Bytes::new()
        .ints(0, &[45, 40, 1, 273, 0, 0, 0, 41, 4, 1200])
        .raw(40, &[0x4A])
        .raw(41, &ucs2("日本"));
    reads_and_writes(
        &bytes,
        &Vlde0100 { id: "Ä".into(), id_ccsid: 273, data: "日本".into(), data_ccsid: 1200 },
    );
    let bytes = Bytes::new().raw(264, &ucs2(&format!("{:25}", "LAN"))).ints(316, &[13488]);
    reads_and_writes(&bytes, &Nifc0100 { alias: "LAN".into(), ccsid: 13488 });
}

#[test]
fn a_length_with_a_fixed_capacity() {
    layout! {
        struct Spgl0600 {
            #[layout(at = 28, len = at(24), capacity = 256)] procedure: String,
            #[layout(follows)] optimization: Char<10>,
        }
    }
    let bytes = Bytes::new().ints(24, &[5]).padded(28, 256, "MAIN").padded(284, 10, "*NO");
    let value = Spgl0600 { procedure: "MAIN ".into(), optimization: "*NO".into() };
    reads_and_writes(&bytes, &value);
    reads(&bytes.text(33, "STALE"), &value);
}

#[test]
fn path_name_structure() {
    layout! {
        struct Objp0110 { #[layout(offset = at(0), len = at(4))] path: PathName, #[layout(at = 8)] device: Char<10> }
        struct PathName { #[layout(at = 0)] ccsid: i32, #[layout(at = 32, len = at(16), ccsid = ccsid)] text: String }
    }
    let bytes = Bytes::new()
        .ints(0, &[18, 36])
        .padded(8, 10, "*SYSBAS")
        .ints(18, &[1200])
        .ints(34, &[4])
        .raw(50, &ucs2("/é"));
    reads_and_writes(
        &bytes,
        &Objp0110 { path: PathName { ccsid: 1200, text: "/é".into() }, device: "*SYSBAS".into() },
    );
}
