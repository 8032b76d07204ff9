//! Each feature of `ibmi-layout`.

use arbitrary::Unstructured;
use binrw::io::Cursor;
use binrw::{BinRead, BinWrite, binrw};
use ibmi_layout::binrw::Binrw;
use ibmi_layout::check::{self, Failure, Outcome};
use ibmi_layout::dump::{self, DumpError, Shape};
use ibmi_layout::{Char, Codec, Cyymmdd, Dts, IbmiLayout, Packed, QualifiedName, Valid};
use release_1_consumer::layouts::{Grown, Point};

use crate::bytes;

#[test]
fn arbitrary() -> Result<(), Failure> {
    let (codec, noise) = (Codec::default(), check::noise(1, 4000));
    let mut source = Unstructured::new(&noise);
    let Valid::<Grown>(grown) = source.arbitrary().unwrap();
    let points: Vec<Point> = codec.generate_entries(&mut source).unwrap();
    let (name, _): (Char<3>, Packed<3, 0>) = source.arbitrary().unwrap();
    check::round_trip(&name, &codec)?;
    check::round_trip(&codec.generate::<Grown>(&mut source).unwrap(), &codec)?;
    check::round_trip_entries(&points, &codec)?;
    check::truncation(&grown, 9, &noise, &codec)?;
    check::truncation_entries(&points, 3, &codec)?;
    assert_eq!(check::entry_bytes::<Point>(&noise, 2, 4, &codec)?, Outcome::RoundTripped);
    assert!(matches!(check::bytes::<Point>(&[0], &codec)?, Outcome::Rejected(_)));
    check::all::<Grown>(&noise)?;
    check::seeded::<Grown>(5)
}

#[test]
fn binrw_both_ways() {
    #[binrw]
    #[derive(Debug, PartialEq)]
    struct Version(u8, u8);

    #[derive(IbmiLayout)]
    struct Status(Binrw<Version, 2>);

    #[binrw]
    #[brw(big)]
    struct Frame {
        #[br(parse_with = ibmi_layout::binrw::read)]
        #[bw(write_with = ibmi_layout::binrw::write)]
        status: Status,
        #[br(parse_with = ibmi_layout::binrw::read, args { len: 1, codec: Codec::for_ccsid(273).unwrap() })]
        #[bw(write_with = ibmi_layout::binrw::write, args { codec: Codec::for_ccsid(273).unwrap() })]
        letter: Char<1>,
    }

    let (frame, mut written) =
        (Frame::read(&mut Cursor::new([7, 5, 0xD0])).unwrap(), Cursor::new(Vec::new()));
    assert_eq!((&frame.status.0.0, frame.letter.as_str()), (&Version(7, 5), "ü"));
    frame.write(&mut written).unwrap();
    assert_eq!(written.into_inner(), [7, 5, 0xD0]);
}

#[test]
fn dbcs_and_ebcdic() {
    assert_eq!(
        Codec::for_ccsid(939).unwrap().encode_text("A日本"),
        Ok(bytes("C1 0E 4562 4566 0F"))
    );
    assert_eq!(Codec::ebcdic_crate().encode_text("["), Ok(vec![0xAD]));
}

#[test]
fn dumps() {
    assert_eq!(
        (dump::read("C1C2 C3").unwrap(), Shape::of("C1C2 C3")),
        (vec![0xC1, 0xC2, 0xC3], Shape::Hex)
    );
    assert_eq!(dump::read_as("wcLD", Shape::Base64).unwrap(), [0xC1, 0xC2, 0xC3]);
    let error: DumpError = dump::read_as("C1C", Shape::Hex).unwrap_err();
    assert!(!error.to_string().is_empty());
}

#[test]
fn serde() {
    #[derive(serde::Serialize, serde::Deserialize)]
    struct Stored(
        Char<2>,
        Packed<5, 2>,
        Cyymmdd,
        Dts,
        QualifiedName,
        #[serde(with = "ibmi_layout::serde::hex")] [u8; 1],
    );

    let json = r#"["A","1.50","2024-02-29","2000-01-01T00:00:00.0000004095",{"name":"B","library":"C"},"C1"]"#;
    assert_eq!(
        serde_json::to_string(&serde_json::from_str::<Stored>(json).unwrap()).unwrap(),
        json
    );
    assert_eq!(
        serde_json::to_string(&Codec::default().view::<Char<1>>(&[0xC1]).unwrap()).unwrap(),
        "\"A\""
    );
}
