//! Inputs of the kinds that broke other tools.

use ibmi_layout::ErrorKind::{
    DoesNotFit, InvalidDescriptor, InvalidText, InvalidValue, OutOfBounds, Truncated,
};
use ibmi_layout::{Char, Codec, Cyymmdd, Dts, IbmiLayout, Packed};

use crate::support::{fails, hex, layout, reads, reads_and_writes};

#[test]
fn an_entry_grew_in_a_new_release() {
    assert_eq!(
        Codec::default().entries::<i32>(&hex("00000001 AAAAAAAA 00000002 BBBBBBBB"), 2, 8),
        Ok(vec![1, 2])
    );
}

#[test]
fn variable_data_sits_where_newer_fields_would_be() {
    layout! {
        #[layout(entry_len = at(0))]
        struct Share {
            #[layout(offset = at(4), len = at(8))] path: String,
            #[layout(at = 12)] flag: Option<Char<1>>,
            #[layout(at = 13)] list: Option<Char<2>>,
        }
    }
    reads_and_writes(
        &hex("00000010 0000000C 00000004 61C1C2C3"),
        &Share { path: "/ABC".into(), flag: None, list: None },
    );
    reads_and_writes(
        &hex("00000010 0000000D 00000003 F161C1C2"),
        &Share { path: "/AB".into(), flag: Some("1".into()), list: None },
    );
}

#[test]
fn the_count_exceeds_what_the_receiver_holds() {
    let (codec, bytes) = (Codec::default(), hex("00000001 00000002 0000"));
    fails(codec.entries::<i32>(&bytes, 3, 4), Truncated, "[2] at byte 8");
    let arrived = codec.entries_partial::<i32>(&bytes, 3, 4).unwrap();
    assert_eq!((arrived.is_complete(), arrived.value), (false, vec![1, 2]));
}

#[test]
fn bytes_returned_leaves_out_the_header() {
    layout! {
        #[layout(bytes_available = at(4))]
        struct Command { #[layout(at = 8, len = at(0), ccsid = 1208)] xml: String }
    }
    reads_and_writes(&hex("00000004 0000000C 3C612F3E"), &Command { xml: "<a/>".into() });
}

#[test]
fn stale_bytes_past_the_data() {
    layout! {
        #[layout(receiver)]
        struct Two { #[layout(at = 8)] first: Char<4>, #[layout(at = 12)] second: Option<Char<4>> }
    }
    reads(&hex("0000000C 0000000C C1C2C3C4 DEADBEEF"), &Two { first: "ABCD".into(), second: None });
}

layout! {
    struct Counted { #[layout(at = 4, count = at(0))] entries: Vec<i64> }
    struct Located { #[layout(offset = at(0), len = at(4))] text: String }
}

#[test]
fn a_huge_or_negative_count() {
    let used = allocation_counter::measure(|| {
        fails(Counted::decode(&hex("7FFFFFFF")), Truncated, "the count is 2147483647");
        fails(Counted::decode(&hex("FFFFFFFF")), InvalidDescriptor, "count -1 is negative");
    });
    assert!(used.bytes_total < 2000, "{used:?}");
}

#[test]
fn offsets_are_written() {
    reads_and_writes(&hex("00000008 00000002 C1C2"), &Located { text: "AB".into() });
}

#[test]
fn reserved_bytes_hold_blanks() {
    layout! {
        struct Gap { #[layout(at = 2)] number: i16 }
    }
    reads(&hex("4040 0001"), &Gap { number: 1 });
}

#[test]
fn nuls_for_blanks() {
    reads(&[0; 8], &Char::<8>::from(""));
    reads(&hex("C1C2 4040 00 404040"), &Char::<8>::from("AB"));
}

#[test]
fn a_blank_in_a_flag() {
    layout! {
        #[layout(repr = Char<1>)]
        enum Flag { #[layout(code = "0")] No, #[layout(code = "1")] Yes, #[layout(other)] Other(Char<1>) }
    }
    let flags = [Flag::Yes, Flag::Other("".into()), Flag::No];
    assert_eq!(Codec::default().entries::<Flag>(&hex("F1 40 F0"), 3, 1).unwrap(), flags);
    assert_eq!(*Codec::default().encode_entries(&flags).unwrap(), hex("F1 40 F0"));
}

#[test]
fn a_blank_decimal() {
    layout! {
        struct Lenient { #[layout(at = 1, blank_is_none)] price: Option<Packed<5, 2>> }
        struct Strict { #[layout(at = 1)] price: Packed<5, 2> }
    }
    reads_and_writes(&hex("00 404040"), &Lenient { price: None });
    fails(
        Strict::decode(&hex("00 404040")),
        InvalidValue,
        "Strict.price at byte 1: X'404040' is not a packed decimal",
    );
    assert_eq!(Strict::decode(&hex("00 12345D")).unwrap().price.to_string(), "-123.45");
}

#[test]
fn a_blank_descriptor() {
    fails(
        Located::decode(&hex("40404040 00000002")),
        OutOfBounds,
        "offset 1077952576 is X'40404040', which looks like blanks",
    );
    fails(Counted::decode_partial(&hex("40404040")), InvalidDescriptor, "looks like blanks");
}

#[test]
fn ccsid_65535_on_ordinary_text() {
    layout! {
        struct Tagged { #[layout(at = 0)] ccsid: i32, #[layout(at = 4, ccsid = ccsid)] text: Char<4> }
    }
    reads_and_writes(&hex("0000FFFF D8E2E8E2"), &Tagged { ccsid: 65535, text: "QSYS".into() });
    assert_eq!(
        Codec::for_ccsid(277).unwrap().decode::<Tagged>(&hex("00000000 5B404040")).unwrap().text,
        "Å"
    );
}

#[test]
fn national_characters_in_names() {
    for (ccsid, text) in [(37, "$#@"), (273, "$#§"), (277, "ÅÆØ"), (297, "$£à")] {
        assert_eq!(
            Codec::for_ccsid(ccsid).unwrap().decode::<Char<3>>(&hex("5B7B7C")).unwrap(),
            text
        );
    }
}

#[test]
fn brackets_move_between_ccsids() {
    for (ccsid, bytes) in [(37, "BABB"), (273, "63FC"), (500, "4A5A"), (1047, "ADBD")] {
        assert_eq!(Codec::for_ccsid(ccsid).unwrap().encode(&Char::<2>::from("[]")), Ok(hex(bytes)));
    }
}

#[test]
fn mixed_text_cut_inside_a_character() {
    layout! {
        struct Cut { #[layout(at = 0)] text: Char<5>, #[layout(at = 5)] next: Char<1> }
    }
    let codec = Codec::for_ccsid(939).unwrap();
    assert_eq!(codec.decode::<Char<7>>(&hex("C1 0E 4562 4566 0F")).unwrap(), "A日本");
    fails(codec.decode::<Cut>(&hex("C1 0E 4562 45 C2")), InvalidText, "Cut.text at byte 0");
    assert_eq!(
        codec.lossy(true).decode(&hex("C1 0E 4562 45 C2")),
        Ok(Cut { text: "A日\u{FFFD}".into(), next: "B".into() })
    );
    fails(codec.encode(&Char::<6>::from("A日本")), DoesNotFit, "takes 7 bytes");
}

#[test]
fn timestamps() {
    layout! {
        struct Stamped(#[layout(blank_is_none)] Option<Dts>);
    }
    let shown = |bytes| Stamped::decode(&hex(bytes)).unwrap().0.map(|stamp| stamp.to_string());
    assert_eq!(shown("8000000000000000").unwrap(), "2000-01-01T00:00:00.000000");
    assert_eq!(shown("4A2FEC4C82000000").unwrap(), "1970-01-01T00:00:00.000000");
    assert_eq!(shown("4040404040404040"), None);
}

#[test]
fn the_century_digit() {
    reads_and_writes(&hex("F1F4F0F0F1F0F1"), &"2040-01-01".parse::<Cyymmdd>().unwrap());
    reads_and_writes(&hex("F0F3F9F0F1F0F1"), &"1939-01-01".parse::<Cyymmdd>().unwrap());
}

#[test]
fn entries_filled_in_from_the_end() {
    layout! {
        struct Table { #[layout(at = 4, count = at(0), offset_table)] names: Vec<Char<2>> }
    }
    reads(
        &hex("00000002 00000012 00000010 40404040 C2C2 C1C1"),
        &Table { names: vec!["AA".into(), "BB".into()] },
    );
}
