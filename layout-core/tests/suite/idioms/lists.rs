use ibmi_layout::{Char, Codec, IbmiLayout};

use crate::support::{Bytes, layout, reads, reads_and_writes, ucs2};

#[test]
fn offset_count_and_entry_length() {
    layout! {
        #[layout(receiver)]
        struct Sbsi0200 { #[layout(offset = at(8), count = at(12), stride = at(16))] subsystems: Vec<Subsystem> }
        #[layout(size = 116)]
        struct Subsystem { #[layout(at = 0)] name: Char<10>, #[layout(at = 36)] active_jobs: i32 }
    }
    let value = Sbsi0200 {
        subsystems: vec![
            Subsystem { name: "QBATCH".into(), active_jobs: 3 },
            Subsystem { name: "QINTER".into(), active_jobs: 9 },
        ],
    };
    let with = |start: usize, stride: usize| {
        let descriptors = [start, 2, stride].map(|number| i32::try_from(number).unwrap());
        let first = Bytes::receiver(start + 2 * stride)
            .ints(8, &descriptors)
            .padded(start, 10, "QBATCH")
            .ints(start + 36, &[3]);
        first.padded(start + stride, 10, "QINTER").ints(start + stride + 36, &[9])
    };
    reads_and_writes(&with(20, 116), &value);
    reads(&with(23, 131), &value);
}

#[test]
fn several_lists_share_one_entry_length() {
    layout! {
        struct Jobi0750 {
            #[layout(offset = at(64), count = at(68), stride = at(96))] system: Vec<Char<10>>,
            #[layout(offset = at(72), count = at(76), stride = at(96))] product: Vec<Char<10>>,
            #[layout(offset = at(88), count = at(92), stride = at(96))] user: Vec<Char<10>>,
        }
    }
    let bytes =
        Bytes::new().ints(64, &[100, 1]).ints(88, &[110, 1, 10]).text(100, "QSYS      QGPL      ");
    reads_and_writes(
        &bytes,
        &Jobi0750 { system: vec!["QSYS".into()], product: vec![], user: vec!["QGPL".into()] },
    );
}

#[test]
fn offset_and_count_with_the_stride_implied() {
    layout! {
        #[layout(receiver)]
        struct Jobd0100 {
            #[layout(offset = at(360), count = at(364), stride = 11)] libraries: Vec<Char<10>>,
            #[layout(offset = at(368), len = at(372))] request: String,
        }
    }
    let bytes = Bytes::receiver(404)
        .ints(360, &[376, 2, 398, 6])
        .padded(376, 10, "QTEMP")
        .padded(387, 10, "QGPL")
        .text(398, "CALL X");
    reads_and_writes(
        &bytes,
        &Jobd0100 { libraries: vec!["QTEMP".into(), "QGPL".into()], request: "CALL X".into() },
    );
}

layout! {
    /// The part of the generic header that leads to the list.
    #[layout(size = 192)]
    struct UserSpace<T> {
        #[layout(offset = at(124), len = at(128), count = at(132), stride = at(136))] entries: Vec<T>,
    }
}

#[test]
fn chain_by_displacement() {
    layout! {
        #[layout(next_displacement = at(0), size = 16, align = 4)]
        struct Lsvr0200 { #[layout(displacement = at(4), chars = at(8))] suffix: String }
    }
    let bytes = Bytes::new()
        .ints(124, &[192, 44, 2, 0])
        .ints(192, &[24, 16, 3])
        .raw(208, &ucs2("o=a"))
        .ints(216, &[0, 16, 2])
        .raw(232, &ucs2("dc"));
    let value = UserSpace {
        entries: vec![Lsvr0200 { suffix: "o=a".into() }, Lsvr0200 { suffix: "dc".into() }],
    };
    reads_and_writes(&bytes, &value);
    // Neither the header's entry size nor the last link counts.
    reads(&bytes.ints(136, &[7]).ints(216, &[9999]), &value);
}

#[test]
fn chain_by_offset_with_a_chain_inside() {
    layout! {
        #[layout(next_offset = at(0), size = 76)]
        struct Ljob0100 {
            #[layout(offset = at(4), count = at(8))] fields: Vec<Field>,
            #[layout(at = 16)] id: Char<7>,
        }
        #[layout(next_offset = at(0), entry_len = at(4), align = 4)]
        struct Field { #[layout(at = 8)] id: i32, #[layout(at = 32, len = at(28))] data: String }
    }
    let field = |bytes: Bytes, at, next, id, data: &str| {
        bytes
            .ints(at, &[next, 36, id])
            .ints(at + 28, &[data.len().try_into().unwrap()])
            .text(at + 32, data)
            .until(at + 36)
    };
    let bytes =
        Bytes::new().ints(124, &[192, 224, 2, 0]).ints(192, &[340, 268, 2]).text(208, "CPF1124");
    let bytes =
        field(field(bytes, 268, 304, 101, "ABC"), 304, 0, 302, "D").text(356, "CPF1164").until(416);
    let fields = vec![Field { id: 101, data: "ABC".into() }, Field { id: 302, data: "D".into() }];
    let entries = vec![
        Ljob0100 { fields, id: "CPF1124".into() },
        Ljob0100 { fields: vec![], id: "CPF1164".into() },
    ];
    reads_and_writes(&bytes, &UserSpace { entries });
}

layout! {
    #[layout(receiver)]
    struct Rtmz0200 {
        #[layout(at = 8)] available: i32,
        #[layout(offset = at(12), count = at(16))] zones: Vec<Zone>,
    }
    #[layout(entry_len = at(0))]
    struct Zone { #[layout(displacement = at(4), len = at(8))] string: String, #[layout(at = 12)] object: Char<10> }
}

fn two_zones() -> Bytes {
    let first = Bytes::receiver(71)
        .ints(8, &[2, 20, 2, 26, 22, 4])
        .padded(32, 10, "Q0000UTC")
        .text(42, "UTC0");
    first.ints(46, &[25, 22, 3]).padded(58, 10, "QP0100CET").text(68, "CET")
}

#[test]
fn chain_by_entry_length() {
    let zones = vec![
        Zone { string: "UTC0".into(), object: "Q0000UTC".into() },
        Zone { string: "CET".into(), object: "QP0100CET".into() },
    ];
    reads_and_writes(&two_zones(), &Rtmz0200 { available: 2, zones });
}

#[test]
fn entries_returned_and_entries_available() {
    let one_fitted = two_zones().ints(0, &[46]).ints(16, &[1]);
    assert_eq!(Rtmz0200::decode(&one_fitted).unwrap_err().bytes_available(), Some(71));
    let arrived = Rtmz0200::decode_partial(&one_fitted).unwrap();
    assert_eq!(
        (arrived.is_complete(), arrived.value.available, arrived.value.zones.len()),
        (false, 2, 1)
    );
    reads_and_writes(&one_fitted.ints(4, &[46])[..46], &arrived.value);
}

#[test]
fn table_of_offsets() {
    layout! {
        struct Qwcrsval { #[layout(at = 4, count = at(0), offset_table)] values: Vec<SystemValue> }
        struct SystemValue {
            #[layout(at = 0)] name: Char<10>,
            #[layout(at = 11)] status: Char<1>,
            #[layout(at = 16, len = at(12), select = at(10, Char<1>))] data: Data,
        }
        #[layout(repr = Char<1>)]
        enum Data { #[layout(code = "C")] Texts(Vec<Char<10>>), #[layout(code = "B")] Number(i32) }
    }
    let bytes = Bytes::new()
        .ints(0, &[2, 12, 48])
        .text(12, "QUSRLIBL  C ")
        .ints(24, &[20])
        .text(28, "QGPL      QTEMP     QCCSID    B ")
        .ints(60, &[4, 273]);
    let values = vec![
        SystemValue {
            name: "QUSRLIBL".into(),
            status: "".into(),
            data: Data::Texts(vec!["QGPL".into(), "QTEMP".into()]),
        },
        SystemValue { name: "QCCSID".into(), status: "".into(), data: Data::Number(273) },
    ];
    reads_and_writes(&bytes, &Qwcrsval { values });
}

layout! {
    #[layout(size = 56)]
    struct Jobl0100 { #[layout(at = 0)] name: Char<10>, #[layout(at = 20)] number: Char<6> }
}

fn job(name: &str, number: &str) -> Jobl0100 {
    Jobl0100 { name: name.into(), number: number.into() }
}

#[test]
fn list_in_a_user_space() {
    let bytes = Bytes::new()
        .ints(124, &[192, 112, 2, 56])
        .padded(192, 10, "A")
        .text(212, "000001")
        .padded(248, 10, "B")
        .text(268, "000002")
        .until(304);
    reads_and_writes(&bytes, &UserSpace { entries: vec![job("A", "000001"), job("B", "000002")] });
}

#[test]
fn open_list() {
    let (codec, jobs) = (Codec::default(), [job("A", "000001"), job("B", "000002")]);
    let with = |stride: usize| {
        Bytes::new()
            .padded(0, 10, "A")
            .text(20, "000001")
            .padded(stride, 10, "B")
            .text(stride + 20, "000002")
            .until(2 * stride)
    };
    assert_eq!(codec.entries::<Jobl0100>(&with(61), 2, 61).unwrap(), jobs);
    let encoded = codec.encode_entries(&jobs).unwrap();
    assert_eq!((&*encoded, encoded.count(), encoded.stride()), (&*with(56), 2, 56));
}
