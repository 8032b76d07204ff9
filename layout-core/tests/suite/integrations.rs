//! binrw, the `ebcdic` crate and serde.

use std::fmt::Debug;

use binrw::io::Cursor;
use binrw::{BinRead, BinWrite, Endian, binrw};
use ebcdic::ebcdic::Ebcdic;
use ibmi_layout::binrw::{Binrw, ReadArgs};
use ibmi_layout::{
    Char, Codec, Cyymmdd, Cyymmddhhmmss, Dts, ErrorKind, FieldType, Hhmmss, IbmiLayout, Packed,
    QualifiedName, Ucs2, Zoned,
};
use serde_json::json;

use crate::layouts::{Line, Owner, Point};
use crate::support::{fails, hex, layout, reads_and_writes};

#[test]
fn layouts_inside_a_binrw_struct() {
    #[binrw]
    #[brw(little)]
    #[derive(Debug, PartialEq)]
    struct Frame {
        len: u16,
        #[br(parse_with = ibmi_layout::binrw::read, args { len: len.into(), codec: Codec::for_ccsid(273).unwrap() })]
        #[bw(write_with = ibmi_layout::binrw::write, args { codec: Codec::for_ccsid(273).unwrap() })]
        stated: Owner,
        #[br(parse_with = ibmi_layout::binrw::read)]
        #[bw(write_with = ibmi_layout::binrw::write)]
        own_length: Line,
        #[br(parse_with = ibmi_layout::binrw::read)]
        #[bw(write_with = ibmi_layout::binrw::write)]
        fixed: Point,
    }
    let bytes = hex("0B00  0000000A 0001 0000 0000 4A  0003 C1  0001 0002");
    let frame = Frame {
        len: 11,
        stated: Owner { far: "Ä".into(), near: vec![] },
        own_length: Line("A".into()),
        fixed: Point { x: 1, y: 2 },
    };
    assert_eq!(Frame::read(&mut Cursor::new(&bytes)).unwrap(), frame);
    let mut written = Cursor::new(Vec::new());
    frame.write(&mut written).unwrap();
    assert_eq!(written.into_inner(), bytes);
    let error = Frame::read(&mut Cursor::new(hex("0100 00"))).unwrap_err();
    assert_eq!(error.custom_err::<ibmi_layout::Error>().unwrap().kind(), ErrorKind::Truncated);
    assert!(Frame::read(&mut Cursor::new(hex("FFFF 00"))).unwrap_err().is_eof());
}

#[test]
fn a_failed_read_leaves_the_stream_where_it_was() {
    fn fails_in_place<T: FieldType + Debug>(bytes: &str) -> binrw::Error {
        let mut stream = Cursor::new(hex(&format!("EEEE {bytes}")));
        stream.set_position(2);
        let result =
            ibmi_layout::binrw::read::<_, T>(&mut stream, Endian::Big, ReadArgs::default());
        assert_eq!(stream.position(), 2, "{bytes}");
        result.unwrap_err()
    }
    layout! {
        #[layout(entry_len = at(0))]
        struct Priced { #[layout(at = 4)] price: Packed<3, 0> }
    }
    let kind = |error: binrw::Error| error.custom_err::<ibmi_layout::Error>().unwrap().kind();
    assert!(fails_in_place::<Priced>("0000").is_eof());
    assert!(fails_in_place::<Priced>("00000006 12").is_eof());
    assert_eq!(kind(fails_in_place::<Priced>("FFFFFFFF 123F")), ErrorKind::InvalidDescriptor);
    assert_eq!(kind(fails_in_place::<Priced>("00000006 4040")), ErrorKind::InvalidValue);
    assert_eq!(kind(fails_in_place::<Packed<3, 0>>("4040")), ErrorKind::InvalidValue);
}

#[test]
fn a_binrw_type_inside_a_layout() {
    #[binrw]
    #[brw(magic = b"V")]
    #[derive(Clone, Debug, PartialEq)]
    struct Version(u16);
    layout! {
        struct Holder { #[layout(at = 1)] version: Binrw<Version, 4> }
    }
    reads_and_writes(&hex("00 56 0705 00"), &Holder { version: Binrw(Version(0x0705)) });
    fails(
        Holder::decode(&[0; 5]),
        ErrorKind::InvalidValue,
        "Holder.version at byte 1: binrw: bad magic",
    );
    fails(
        Codec::default().encode(&Binrw::<_, 2>(Version(1))),
        ErrorKind::DoesNotFit,
        "wrote 3 bytes",
    );
}

#[test]
fn the_ebcdic_codec_converts_as_that_crate_does() {
    let (codec, every_byte): (_, Vec<u8>) = (Codec::ebcdic_crate(), (0..=255).collect());
    let latin1 = |bytes: &[u8]| bytes.iter().copied().map(char::from).collect::<String>();
    let mut converted = [0; 256];
    Ebcdic::ebcdic_to_ascii(&every_byte, &mut converted, 256, false, false);
    assert_eq!(codec.decode_text(&every_byte), Ok(latin1(&converted)));
    Ebcdic::ascii_to_ebcdic(&every_byte, &mut converted, 256, false);
    assert_eq!(codec.encode_text(&latin1(&every_byte)).unwrap(), converted);
    let differences = |ccsid: u16| {
        let other = Codec::for_ccsid(ccsid).unwrap();
        every_byte
            .iter()
            .filter(|&&byte| codec.decode_text(&[byte]) != other.decode_text(&[byte]))
            .count()
    };
    assert_eq!(differences(37), 14);
    assert!(differences(1047) < 14);
}

#[test]
fn field_types_serialize_in_the_forms_that_the_command_prints() {
    #[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
    struct All(
        Char<4>,
        Ucs2<2>,
        Packed<5, 2>,
        Zoned<3, 0>,
        Cyymmdd,
        Hhmmss,
        Cyymmddhhmmss,
        Dts,
        QualifiedName,
        #[serde(with = "ibmi_layout::serde::hex")] [u8; 2],
    );
    let written = json!([
        "AB", "Ω", "-1.50", "7", "2040-01-01", "08:39:49", "2026-11-09T08:39:49",
        "2000-01-01T00:00:00.0000000007", {"name": "Q", "library": "L"}, "00FF"
    ]);
    let value: All = serde_json::from_value(written.clone()).unwrap();
    assert_eq!((value.2.unscaled(), value.7.to_bits(), value.9), (-150, 1 << 63 | 7, [0, 255]));
    assert_eq!(serde_json::to_value(&value).unwrap(), written);
    for (index, bad) in [
        (2, json!("1.234")),
        (2, json!(1.5)),
        (4, json!("1800-01-01")),
        (9, json!("00")),
        (9, json!("0G00")),
    ] {
        let mut damaged = written.clone();
        damaged[index] = bad;
        assert!(serde_json::from_value::<All>(damaged).is_err(), "{index}");
    }
    assert_eq!(
        serde_json::to_value(Codec::default().view::<Char<1>>(&[0xC1]).unwrap()).unwrap(),
        "A"
    );
}
