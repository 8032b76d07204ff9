//! CCSIDs.

use std::path::PathBuf;

use ibmi_layout::ErrorKind::{DoesNotFit, InvalidText, UnsupportedCcsid};
use ibmi_layout::{Char, Codec, Ucs2, check};

use crate::support::{fails, hex};

fn codec(ccsid: u16) -> Codec {
    Codec::for_ccsid(ccsid).unwrap()
}

#[test]
fn the_supported_ccsids() {
    let is_ebcdic = |ccsid: &u16| codec(*ccsid).encode_text("0") == Ok(vec![0xF0]);
    let (ebcdic, mut others): (Vec<_>, Vec<_>) = Codec::supported_ccsids().partition(is_ebcdic);
    others.sort_unstable();
    assert_eq!((ebcdic.len(), others), (54 + 12, vec![367, 819, 850, 1200, 1208, 1252, 13488]));
    for ccsid in [0, 65535, -37, 4242] {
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
    ];
    for (ccsid, text, bytes) in cases {
        assert_eq!(codec(ccsid).encode_text(text), Ok(hex(bytes)), "{ccsid}");
        assert_eq!(codec(ccsid).decode_text(&hex(bytes)).as_deref(), Ok(text), "{ccsid}");
    }
}

#[test]
fn every_double_byte_code_converts_back_to_itself() {
    for ccsid in [930, 933, 935, 937, 939, 1364, 1371, 1388, 1390, 1399] {
        let codec = codec(ccsid);
        let shifted =
            (0x4040..=0xFEFE_u16).map(|code| [&[0x0E][..], &code.to_be_bytes(), &[0x0F]].concat());
        let mapped: Vec<_> =
            shifted.filter_map(|bytes| Some((codec.decode_text(&bytes).ok()?, bytes))).collect();
        assert!(mapped.len() > 9000, "{ccsid}");
        for (text, bytes) in mapped {
            assert_eq!(codec.encode_text(&text), Ok(bytes), "{ccsid}");
        }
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
