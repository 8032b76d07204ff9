//! CCSIDs.

use std::collections::BTreeSet;
use std::path::PathBuf;

use ibmi_layout::ErrorKind::{DoesNotFit, InvalidText, UnsupportedCcsid};
use ibmi_layout::{Char, Codec, IbmiLayout, QualifiedName, Ucs2, check};

use crate::support::{fails, hex};

fn codec(ccsid: u16) -> Codec {
    Codec::for_ccsid(ccsid).unwrap()
}

#[test]
fn the_supported_ccsids() {
    let supported: BTreeSet<u16> = Codec::supported_ccsids().collect();
    assert_eq!(supported.len(), Codec::supported_ccsids().count());
    let manual = include_str!("../../../docs/text.md").split("\n## ");
    let table = manual.filter(|section| section.starts_with("CCSIDs")).flat_map(str::lines);
    let words = table.filter(|line| line.starts_with('|')).flat_map(|row| row.split([' ', ',']));
    assert_eq!(supported, words.filter_map(|word| word.parse().ok()).collect());
    for ccsid in [0, 65535, -37, 1377, 4242, 61952] {
        fails(
            Codec::for_ccsid(ccsid),
            UnsupportedCcsid,
            &format!("CCSID {ccsid} is not supported"),
        );
    }
    assert_eq!(codec(273).with_ccsid(65535).unwrap().ccsid(), 273);
}

#[test]
fn known_characters_in_both_directions() {
    let cases = [
        (1140, "€", "9F"),
        (1141, "€Ä", "9F4A"),
        (875, "Α", "41"),
        (1025, "Я", "DD"),
        (424, "אב", "4142"),
        (850, "é", "82"),
        (819, "é", "E9"),
        (1208, "é𝄞", "C3A9F09D849E"),
        (1200, "é𝄞", "00E9D834DD1E"),
        (930, "日A", "0E45620FC1"),
        (5026, "日", "0E45620F"),
        (5035, "a日", "810E45620F"),
        (1399, "か\u{309A}か", "0EECB544860F"),
        (939, "\u{3000}", "0E40400F"),
        (836, "PAY$1", "D7C1E8E0F1"),
        (1027, "aｱ\u{E}", "81590E"),
        (300, "東京\u{3000}", "455745754040"),
        (16684, "€か\u{309A}", "42E1ECB5"),
        (880, "Я¤", "DDE1"),
        (423, "σς", "AFBA"),
        (1251, "Я", "DF"),
        (62211, "אב", "4142"),
        (1201, "é𝄞", "00E9D834DD1E"),
        (1202, "é𝄞", "E90034D81EDD"),
    ];
    for (ccsid, text, bytes) in cases {
        assert_eq!(codec(ccsid).encode_text(text), Ok(hex(bytes)), "{ccsid}");
        assert_eq!(codec(ccsid).decode_text(&hex(bytes)).as_deref(), Ok(text), "{ccsid}");
    }
}

#[test]
fn every_double_byte_code_converts_back_to_itself() {
    let japanese = [(930, 300), (939, 300), (1390, 16684), (1399, 16684)];
    let others = [(933, 834), (1364, 4930), (935, 837), (1388, 4933), (937, 835), (1371, 835)];
    for (ccsid, half) in japanese.into_iter().chain(others) {
        let (mixed, half) = (codec(ccsid), codec(half));
        let codes = (0x4040..=0xFEFE_u16).map(u16::to_be_bytes);
        let mapped: Vec<_> =
            codes.filter_map(|code| Some((half.decode_text(&code).ok()?, code))).collect();
        assert!(mapped.len() > 9000, "{ccsid}");
        for (text, [high, low]) in mapped {
            assert_eq!(half.encode_text(&text), Ok(vec![high, low]), "{ccsid}");
            let shifted = vec![0x0E, high, low, 0x0F];
            assert_eq!(mixed.decode_text(&shifted).as_ref(), Ok(&text), "{ccsid}");
            let bytes =
                if (high, low, &*text) == (0x42, 0xE1, "€") { vec![0xE1] } else { shifted };
            assert_eq!(mixed.encode_text(&text), Ok(bytes), "{ccsid}");
        }
    }
}

#[test]
fn signs_as_windows_types_them_have_the_codes_of_their_twins() {
    /// Encoding reads this field back, to see that nothing comes after it.
    #[derive(IbmiLayout)]
    struct Rest(#[layout(at = 0, len = rest)] String);

    for codec in [930, 939, 5026, 5035].map(codec) {
        let bytes = hex("F1 0E 43A1 0F F9");
        assert_eq!(codec.encode_text("1\u{FF5E}9").as_ref(), Ok(&bytes));
        assert_eq!(codec.encode(&Rest("1\u{FF5E}9".into())).as_ref(), Ok(&bytes));
        assert_eq!(codec.decode_text(&bytes).unwrap(), "1\u{301C}9");
        let others = codec.encode_text("\u{FF0D}\u{2225}\u{2015}\u{FFE4}");
        assert_eq!(others, Ok(hex("0E 4260 447C 444A 426A 0F")));
    }
    assert_eq!(codec(300).encode_text("\u{FF5E}\u{301C}"), Ok(hex("43A1 43A1")));
    assert_eq!(codec(1399).encode_text("\u{FF5E}\u{301C}"), Ok(hex("0E E9F4 43A1 0F")));
}

#[test]
fn chars_in_a_mixed_ccsid_are_its_double_bytes_without_shifts() {
    #[derive(IbmiLayout, Debug, PartialEq)]
    struct City(#[layout(at = 2, chars = at(0, u16), ccsid = 5035)] String);

    #[derive(IbmiLayout, Debug, PartialEq)]
    struct OfTheJob(#[layout(at = 2, chars = at(0, u16), ccsid = 0)] String);

    #[derive(IbmiLayout, Debug, PartialEq)]
    struct Untagged(#[layout(at = 2, chars = at(0, u16))] String);

    let (bytes, job) = (hex("0002 45574575"), codec(5035));
    assert_eq!(City::decode(&bytes), Ok(City("東京".into())));
    assert_eq!(City::view(&bytes).unwrap().field_0().unwrap(), "東京");
    assert_eq!(City("東京".into()).encode().as_ref(), Ok(&bytes));
    assert_eq!(job.decode(&bytes), Ok(OfTheJob("東京".into())));
    assert_eq!(job.encode(&OfTheJob("東京".into())).as_ref(), Ok(&bytes));
    assert_eq!(job.decode(&hex("0002 67714EAC")), Ok(Untagged("東京".into())));
    fails(City("東A".into()).encode(), InvalidText, "'A' (U+0041) has no code in CCSID 300");
}

#[test]
fn a_double_byte_field_has_its_own_blanks() {
    #[derive(IbmiLayout, Debug, PartialEq)]
    struct Place {
        #[layout(at = 0, ccsid = 300)]
        city: Char<6>,
        #[layout(at = 6, chars = 2, ccsid = 300, blank_is_none)]
        ward: Option<String>,
        #[layout(at = 10, ccsid = 1202, blank_is_none)]
        codes: Option<[Char<2>; 2]>,
        #[layout(at = 15, chars = at(14, u8), capacity = 6, ccsid = 300)]
        exact: String,
    }

    let place = Place { city: "東".into(), ward: None, codes: None, exact: "京\u{3000}".into() };
    let bytes = hex("4557 4040 4040  4040 4040  2000 2000  02 4575 4040 4040");
    assert_eq!(place.encode().as_ref(), Ok(&bytes));
    assert_eq!(Place::decode(&bytes).as_ref(), Ok(&place));
    let zeroed = hex("4557 4040 0000  0000 0000  0000 0000  02 4575 4040 EEEE");
    assert_eq!(Place::decode(&zeroed), Ok(place));
    // A code may end in half a blank.
    assert_eq!(codec(300).lossy(true).decode::<Char<4>>(&hex("4557 4540")).unwrap(), "東\u{FFFD}");
    fails(codec(300).encode(&Char::<3>::from("東")), DoesNotFit, "odd number");
    for seed in 0..40 {
        let noise = check::noise(seed, 200);
        let mut source = arbitrary::Unstructured::new(&noise);
        let (place, name): (Place, QualifiedName) =
            (codec(37).generate(&mut source).unwrap(), codec(300).generate(&mut source).unwrap());
        assert_eq!(Place::decode(&place.encode().unwrap()), Ok(place));
        assert_eq!(codec(300).decode(&codec(300).encode(&name).unwrap()), Ok(name));
    }
}

#[test]
fn nothing_is_substituted() {
    // ICU has fallbacks for the first two, from the full-width form and to the substitute byte.
    for (ccsid, text) in [(37, "Ａ"), (37, "€"), (367, "é"), (13488, "𝄞"), (939, "한")] {
        fails(codec(ccsid).encode_text(text), InvalidText, "has no code");
    }
    for (ccsid, bytes) in [
        (367, "80"),
        (1208, "C3"),
        (1200, "D834"),
        (1200, "0041 00"),
        (13488, "D834DD1E"),
        (939, "0F"),
        (939, "0E4562"),
        (420, "FA"),
        (300, "4557 45"),
        (300, "0E45570F"),
        (1202, "34D8"),
    ] {
        fails(codec(ccsid).decode_text(&hex(bytes)), InvalidText, &format!("CCSID {ccsid}"));
    }
    assert_eq!(
        codec(1200).lossy(true).decode_text(&hex("D834 0041 00")).unwrap(),
        "\u{FFFD}A\u{FFFD}"
    );
    assert_eq!(codec(939).lossy(true).decode_text(&hex("0E45 0F C1")).unwrap(), "\u{FFFD}A");
}

#[test]
fn padding_is_the_ccsids_own_blank() {
    for (ccsid, bytes) in
        [(37, "40C14040"), (819, "20412020"), (1208, "20412020"), (1200, "00200041")]
    {
        assert_eq!(codec(ccsid).encode(&Char::<4>::from(" A")), Ok(hex(bytes)));
        assert_eq!(codec(ccsid).decode::<Char<4>>(&hex(bytes)).unwrap(), " A");
    }
    assert_eq!(codec(939).decode::<Char<5>>(&hex("C1 40 0E0F 40")).unwrap(), "A");
    assert_eq!(codec(37).decode::<Ucs2<2>>(&hex("2000 0000")).unwrap(), "\u{2000}");
    fails(codec(1200).encode(&Char::<3>::from("A")), DoesNotFit, "odd number");
}

#[test]
fn a_failed_append_leaves_the_text_as_it_was() {
    let mut text = String::from("kept");
    assert!(codec(367).decode_text_into(b"abc\xFF", &mut text).is_err());
    codec(37).decode_text_into(&hex("C1"), &mut text).unwrap();
    assert_eq!(text, "keptA");
}

#[test]
fn fast_paths_equal_their_twins_on_noise() {
    for (seed, ccsid) in (0..).zip(Codec::supported_ccsids()) {
        for len in 0..70 {
            let noise = check::noise(seed * 100 + len, len.try_into().unwrap());
            assert_eq!(
                check::text_kernel_that_differs(&noise, &codec(ccsid).lossy(len % 2 == 0)),
                None,
                "{ccsid}: {noise:02X?}"
            );
        }
    }
}

#[test]
#[ignore = "needs the recordings: set IBMI_LAYOUT_REFERENCE"]
fn tables_equal_those_recorded_from_a_system() {
    let reference = PathBuf::from(
        std::env::var_os("IBMI_LAYOUT_REFERENCE").expect("IBMI_LAYOUT_REFERENCE is not set"),
    );
    let every_byte: Vec<u8> = (0..=255).collect();
    for ccsid in [37, 277, 500] {
        let recorded = hex(&std::fs::read_to_string(
            reference.join(format!("captures/ccsid-{ccsid}-to-utf16.hex")),
        )
        .unwrap());
        let units: Vec<_> =
            recorded.as_chunks().0.iter().copied().map(u16::from_be_bytes).collect();
        let text = String::from_utf16(&units).unwrap();
        assert_eq!(codec(ccsid).decode_text(&every_byte), Ok(text.clone()));
        assert_eq!(codec(ccsid).encode_text(&text), Ok(every_byte.clone()));
    }
}

#[test]
fn lossy_mixed_text_marks_a_shift_out_at_its_end() {
    let codec = Codec::for_ccsid(939).unwrap().lossy(true);
    assert_eq!(codec.decode::<Char<4>>(&[0xC1, 0x40, 0x0E, 0]).unwrap(), "A \u{FFFD}");
}
