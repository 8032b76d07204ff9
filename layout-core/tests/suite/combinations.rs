//! Where the encoder puts things when attributes meet, held against bytes written by hand.

use ibmi_layout::{Char, Codec, IbmiLayout, Packed, QualifiedName, Zoned};

use crate::layouts::{
    Base, Bases, Child, Extended, Framed, Inner, Keyed, Outer, Owner, Parents, Payload, Point,
    Relative, Reply, Sparse, Tree, Varying,
};
use crate::support::{hex, layout, reads, reads_and_writes};

fn owner(far: &str, near: &[u8]) -> Owner {
    Owner { far: far.into(), near: near.into() }
}

#[test]
fn a_base_has_its_located_data_after_the_outer_fixed_part() {
    let value =
        Extended { base: Base { text: "AB".into() }, section: Point { x: 1, y: 2 }, own: 3 };
    let bytes =
        "00000028 F0F0F4F0 00000018 00000016 00000002 0003 C1C2 00010002 000000000000000000000000";
    reads_and_writes(&hex(bytes), &value);
}

#[test]
fn entries_with_one_stride_hold_displaced_data_and_have_the_rest_after_the_list() {
    layout! {
        struct List { #[layout(at = 8, count = at(0), stride = at(4))] owners: Vec<Owner> }
    }
    let bytes =
        "00000002 0000000C  00000020 0001 000A 0001 0700  00000021 0001 000A 0002 0809  C1 C2";
    reads_and_writes(&hex(bytes), &List { owners: vec![owner("A", &[7]), owner("B", &[8, 9])] });
}

#[test]
fn a_chain_inside_a_chain_with_an_optional_struct_inside_that() {
    let inner = |point, measured: &[&str]| Inner {
        point,
        measured: measured.iter().map(|&text| Varying { text: text.into() }).collect(),
    };
    let value = Outer {
        inner: vec![inner(Some(Point { x: 1, y: 2 }), &["A"]), inner(None, &["", "B"])],
        extra: None,
    };
    let bytes = "00000000 00000010 00000002 00000000
        00000018 00000018 00000012 00000001 01C1 00010002 0000
        00000000 00000014 00000000 00000002 00 01C2 00";
    reads_and_writes(&hex(bytes), &value);
}

#[test]
fn a_union_at_a_displacement_contains_its_payloads_located_data() {
    let bytes = "0000001A 0000000E 0000000C D640  00000018 0001 000B 0001 C1 07";
    reads_and_writes(&hex(bytes), &Keyed(Payload::Owner(owner("A", &[7]))));
    reads_and_writes(&hex("0000000E 0000000E 00000000 C540"), &Keyed(Payload::Empty(())));
}

#[test]
fn followers_of_a_located_list_go_with_it_even_if_it_is_empty() {
    layout! {
        struct After {
            #[layout(offset = at(0), count = at(4))] list: Vec<i16>,
            #[layout(follows)] name: Char<2>,
            #[layout(at = 8)] fixed: i8,
        }
    }
    let value = |list| After { list, name: "AB".into(), fixed: 9 };
    reads_and_writes(&hex("00000009 00000001 09 0005 C1C2"), &value(vec![5]));
    reads_and_writes(&hex("00000009 00000000 09 C1C2"), &value(vec![]));
    reads(&hex("0000000B 00000001 09 EEEE 0005 C1C2"), &value(vec![5]));
    assert!(
        After::decode(&hex("00000000 00000000 09 C1C2"))
            .unwrap_err()
            .to_string()
            .contains("found from is absent")
    );
}

#[test]
fn parent_slots_extend_the_parents_fixed_part_and_are_zero_without_entries() {
    let child = Child { key: vec![7], numbers: vec![1, 2], end: -1 };
    let bytes = "0000001C 0000001C 00000001 00000016 00000001 0002  07 00010002 FF";
    reads_and_writes(&hex(bytes), &Parents { key_length: 1, children: vec![child] });
    reads_and_writes(
        &hex("00000016 00000016 00000009 00000000 00000000 0000"),
        &Parents { key_length: 9, children: vec![] },
    );
}

#[test]
fn other_bases() {
    let value = Bases {
        relatives: vec![Relative { text: "A".into() }],
        names: vec![],
        name: Some("B".into()),
        boxed: Varying { text: "C".into() },
    };
    let bytes = "00000037 0000002C 00000001 00000008 00000035 00000000 00000001 00000001
        01C3 00000000000000000000  00000034 00000001 C1 00 C2";
    reads_and_writes(&hex(bytes), &value);
}

#[test]
fn a_layout_may_hold_its_own_kind() {
    let node = |label: &str, children| Tree { label: label.into(), children };
    let bytes = "C140 00000008 0002  C240 00000018 0001  C340 00000000 0000  C440 00000000 0000";
    reads_and_writes(
        &hex(bytes),
        &node("A", vec![node("B", vec![node("D", vec![])]), node("C", vec![])]),
    );
}

#[test]
fn receivers_inside_a_receiver_have_their_own_counts() {
    let bytes = "0000001F 0000001F 00000001  00000011 00000011 00000010 00000001 C1  0005";
    reads_and_writes(
        &hex(bytes),
        &Framed { replies: vec![Reply { text: "A".into() }], last: Some(5) },
    );
}

#[test]
fn constant_positions_are_padded_to() {
    reads_and_writes(
        &hex("0000000000000000 0007 000000000000 0102"),
        &Sparse { at_eight: 7, pair: vec![1, 2] },
    );
}

#[test]
fn lengths_that_are_followers_themselves_take_no_exponential_time() {
    macro_rules! pairs {
        ($($length:ident $text:ident)+) => {
            layout! {
                struct Pairs {
                    #[layout(at = 0)] start: u8,
                    $(#[layout(follows)] $length: u8, #[layout(follows, len = $length)] $text: String,)+
                }
            }
        };
    }
    pairs!(a0 b0 a1 b1 a2 b2 a3 b3 a4 b4 a5 b5 a6 b6 a7 b7 a8 b8 a9 b9 c0 d0 c1 d1 c2 d2 c3 d3 c4 d4 c5 d5 c6 d6 c7 d7 c8 d8 c9 d9
        e0 f0 e1 f1 e2 f2 e3 f3 e4 f4 e5 f5 e6 f6 e7 f7 e8 f8 e9 f9 g0 h0 g1 h1 g2 h2 g3 h3 g4 h4 g5 h5 g6 h6 g7 h7 g8 h8 g9 h9);
    let bytes = hex(&format!("00{}01E9", "01C1".repeat(39)));
    assert_eq!(Pairs::view(&bytes).unwrap().h9().unwrap(), "Z");
    assert_eq!(Pairs::decode(&bytes).unwrap().encode().unwrap(), bytes);
}

#[test]
fn each_entry_of_an_even_list_is_read_and_blamed_at_its_own_place() {
    layout! {
        struct Priced { #[layout(at = 1)] price: Packed<1, 0>, #[layout(at = 2)] newer: Option<u8> }
        struct Held { #[layout(at = 0, len = parent(0, u8), capacity = 2)] bytes: Vec<u8> }
        struct Holder { #[layout(at = 1)] held: Held }
    }
    let (codec, bytes) = (Codec::default(), hex("EE1F07 EE2F08 EE3009 EE4F0A"));
    let whole = codec.entries::<Priced>(&bytes, 2, 3).unwrap();
    assert_eq!((whole[1].price.unscaled(), whole[1].newer, whole.len()), (2, Some(8), 2));
    let error = codec.entries::<Priced>(&bytes, 4, 3).unwrap_err();
    assert_eq!((error.path(), error.offset()), ("Priced[2].price", Some(7)));
    let holders = codec.entries::<Holder>(&hex("01AABB 02CCDD"), 2, 3).unwrap();
    assert_eq!([&holders[0].held.bytes, &holders[1].held.bytes], [&hex("AA"), &hex("CCDD")]);
}

#[test]
fn what_the_first_release_wrote_wrongly_still_opens() {
    layout! {
        struct Padded { #[layout(at = 0, len = 4)] text: String }
        struct Unused { #[layout(offset = at(0, Packed<7, 0>), count = at(4, Zoned<2, 0>))] list: Vec<i16> }
        struct Blank { #[layout(at = 0, ccsid = 1200, blank_is_none)] name: Option<QualifiedName> }
    }
    reads(&hex("C1C20000"), &Padded { text: "AB".into() });
    reads(&[0; 6], &Unused { list: vec![] });
    reads(&[0x40; 20], &Blank { name: None });
}
