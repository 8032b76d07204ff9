use ibmi_layout::{Char, Codec, IbmiLayout};

use crate::support::{Bytes, hex, layout, reads_and_writes};

#[test]
fn keyed_records_in_output() {
    layout! {
        struct Splf0200 { #[layout(at = 4, count = at(0))] records: Vec<Record> }
        #[layout(entry_len = at(0), align = 4)]
        struct Record { #[layout(at = 8)] kind: Char<1>, #[layout(at = 16, len = at(12), select = at(4))] data: Data }
        #[layout(repr = i32)]
        enum Data {
            #[layout(code = 201)] Name(Char<10>),
            #[layout(code = 205)] Number(i32),
            #[layout(other)] Other(i32, Vec<u8>),
        }
    }
    let bytes = Bytes::new().ints(0, &[3, 28, 201, 0, 10]).text(12, "C").padded(20, 10, "QPRINT");
    let bytes = bytes
        .ints(32, &[20, 205, 0, 4, 7])
        .text(40, "B")
        .ints(52, &[20, 999, 0, 1])
        .text(60, "C")
        .raw(68, &[9])
        .until(72);
    let record = |kind: &str, data| Record { kind: kind.into(), data };
    let records = vec![
        record("C", Data::Name("QPRINT".into())),
        record("B", Data::Number(7)),
        record("C", Data::Other(999, vec![9])),
    ];
    reads_and_writes(&bytes, &Splf0200 { records });
}

layout! {
    #[layout(repr = i32)]
    enum Attribute { #[layout(code = 2)] Description(String), #[layout(code = 3)] Ccsid(i32), #[layout(code = 4)] Replace(Char<1>) }
}

#[test]
fn keyed_records_in_input() {
    layout! {
        struct Attributes { #[layout(at = 4, count = at(0))] records: Vec<Record> }
        #[layout(entry_len = at(0), align = 4)]
        struct Record(#[layout(at = 12, len = at(8), select = at(4))] Attribute);
    }
    let bytes =
        hex("00000002  00000010 00000004 00000001 F1000000  00000010 00000003 00000004 00000025");
    reads_and_writes(
        &bytes,
        &Attributes {
            records: vec![Record(Attribute::Replace("1".into())), Record(Attribute::Ccsid(37))],
        },
    );
}

#[test]
fn keyed_records_without_a_record_length() {
    layout! {
        struct Attributes {
            #[layout(at = 8, count = at(0))] packed: Vec<Packed>,
            #[layout(follows, count = at(4))] aligned: Vec<Aligned>,
        }
        struct Packed(#[layout(at = 8, len = at(4), select = at(0))] Attribute);
        #[layout(align = 4)]
        struct Aligned(#[layout(extends)] Packed);
    }
    let bytes = hex(
        "00000002 00000002  00000004 00000001 F1  00000002 00000002 C1C2  00000004 00000001 F0000000  00000003 00000004 00000025",
    );
    let packed =
        vec![Packed(Attribute::Replace("1".into())), Packed(Attribute::Description("AB".into()))];
    let aligned = vec![
        Aligned(Packed(Attribute::Replace("0".into()))),
        Aligned(Packed(Attribute::Ccsid(37))),
    ];
    reads_and_writes(&bytes, &Attributes { packed, aligned });
}

/// Positions that arrive at run time cannot be attributes, so the entry keeps its data as bytes.
#[test]
fn keyed_fields_described_in_another_parameter() {
    layout! {
        struct Definitions { #[layout(at = 4, count = at(0))] fields: Vec<Definition> }
        #[layout(entry_len = at(0))]
        struct Definition { #[layout(at = 4)] key: i32, #[layout(at = 12)] length: u32, #[layout(at = 16)] position: u32 }
        struct Oljb0200 { #[layout(at = 0)] name: Char<10>, #[layout(at = 60, len = rest)] keyed_data: Vec<u8> }
    }
    let described = Bytes::new().ints(0, &[1, 20, 1802, 0, 4, 64]);
    reads_and_writes(
        &described,
        &Definitions { fields: vec![Definition { key: 1802, length: 4, position: 64 }] },
    );
    let (codec, bytes) = (
        Codec::default(),
        Bytes::new().padded(0, 10, "A").ints(64, &[20]).padded(68, 10, "B").ints(132, &[50]),
    );
    let jobs: Vec<Oljb0200> = codec.entries(&bytes, 2, 68).unwrap();
    let position = Definitions::decode(&described).unwrap().fields[0].position as usize;
    assert_eq!(codec.decode::<i32>(&jobs[1].keyed_data[position - 60..]), Ok(50));
    assert_eq!(*codec.encode_entries(&jobs).unwrap(), *bytes);
}

#[test]
fn union_selected_by_a_sibling() {
    layout! {
        #[layout(entry_len = at(0))]
        struct Cstk0200 {
            #[layout(at = 8)] format: Char<8>,
            #[layout(displacement = at(4), len = at(16), select = format)] data: Data,
        }
        #[layout(repr = Char<8>)]
        enum Data { #[layout(code = "STKE0300")] Pase(Stke0300), #[layout(other)] Other(Char<8>, Vec<u8>) }
        struct Stke0300 {
            #[layout(displacement = at(0), len = at(4))] procedure: String,
            #[layout(displacement = at(8), from = parent, len = at(12))] module: String,
            #[layout(at = 16)] instruction: u32,
        }
    }
    let bytes = Bytes::new()
        .ints(0, &[47, 20])
        .text(8, "STKE0300")
        .ints(16, &[27, 20, 4, 44, 3, 96])
        .text(40, "MAINLIB");
    let data =
        Data::Pase(Stke0300 { procedure: "MAIN".into(), module: "LIB".into(), instruction: 96 });
    reads_and_writes(&bytes, &Cstk0200 { format: "STKE0300".into(), data });
}
