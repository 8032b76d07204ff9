//! What encoding refuses, and the calls around it.

use ibmi_layout::ErrorKind::{DoesNotFit, Inconsistent, InvalidText};
use ibmi_layout::{Char, Codec, IbmiLayout};

use crate::layouts::{
    Child, Flags, Keyed, Line, Mode, Owner, Parents, Payload, Point, Session, Tree, Varying,
};
use crate::support::{fails, hex, layout};

fn session(kind: Option<&str>, note: Option<&str>) -> Session {
    Session { id: 1, kind: kind.map(Char::from), note: note.map(Char::from) }
}

#[test]
fn lacking_fields_make_a_struct_shorter() {
    assert_eq!(session(None, None).encode(), Ok(hex("0001")));
    let encoded = Codec::default()
        .encode_entries(&[session(Some("A"), None), session(Some("B"), None)])
        .unwrap();
    assert_eq!((&*encoded, encoded.stride()), (&*hex("0001C1 0001C2"), 3));
}

#[test]
fn a_none_that_would_read_back_as_a_value_is_refused() {
    layout! {
        #[layout(pad_to = 8)]
        struct Padded { #[layout(at = 0)] newer: Option<i32> }
    }
    fails(
        session(None, Some("X")).encode(),
        Inconsistent,
        "Session.kind at byte 2: `None` would read back as a value",
    );
    fails(Padded { newer: None }.encode(), Inconsistent, "Padded.newer");
    fails(
        Codec::default().encode_entries(&[session(Some("A"), None), session(None, None)]),
        Inconsistent,
        "Session[1].kind at byte 5",
    );
}

#[test]
fn a_value_that_would_read_back_as_none_is_refused() {
    layout! {
        struct Blank(#[layout(blank_is_none)] Option<i32>);
    }
    fails(Blank(Some(0)).encode(), Inconsistent, "would read back as `None`");
    assert_eq!(Blank(None).encode(), Ok(hex("40404040")));
}

#[test]
fn text_is_never_cut_or_replaced() {
    fails(
        session(Some("AB"), None).encode(),
        DoesNotFit,
        "Session.kind at byte 2: text takes 2 bytes in CCSID 37, but the field has 1",
    );
    fails(session(Some("€"), None).encode(), InvalidText, "'€' (U+20AC) has no code in CCSID 37");
    fails(Codec::default().lossy(true).encode(&session(Some("€"), None)), InvalidText, "no code");
}

#[test]
fn errors_in_deferred_data_have_their_whole_path() {
    layout! {
        struct List { #[layout(at = 4, count = at(0))] owners: Vec<Owner> }
    }
    let owner = |far: &str| Owner { far: far.into(), near: vec![] };
    fails(
        List { owners: vec![owner("A"), owner("€")] }.encode(),
        InvalidText,
        "List.owners[1].far at byte 25",
    );
    let node = |label: &str, children| Tree { label: label.into(), children };
    assert_eq!(
        node("", vec![node("", vec![node("LONG", vec![])])]).encode().unwrap_err().path(),
        "Tree.children[0].children[0].label"
    );
}

#[test]
fn numbers_must_fit_their_slots_and_bits() {
    fails(
        Varying { text: "A".repeat(256) }.encode(),
        DoesNotFit,
        "256 does not fit BINARY(1) UNSIGNED",
    );
    fails(
        Flags { first: true, count: 0, last: 16, bytes: vec![] }.encode(),
        DoesNotFit,
        "16 does not fit 4 bits",
    );
}

#[test]
fn siblings_constants_and_shared_slots_must_agree() {
    layout! {
        struct Pair { #[layout(at = 4, count = at(0))] a: Vec<i8>, #[layout(follows, count = at(0))] b: Vec<i8> }
        struct Two { #[layout(at = 0, count = 2)] items: Vec<i8>, #[layout(offset = at(2), len = 2)] bytes: Vec<u8> }
        struct Huge { #[layout(at = 0)] stride: i32, #[layout(at = 4, count = 1, stride = stride)] items: Vec<i8> }
    }
    fails(
        Flags { first: true, count: 2, last: 0, bytes: vec![1] }.encode(),
        Inconsistent,
        "its count is 1, but `count` is 2",
    );
    fails(Pair { a: vec![1], b: vec![] }.encode(), Inconsistent, "the shared slot holds 1");
    fails(Pair { a: vec![], b: vec![1] }.encode(), Inconsistent, "the shared slot holds 0");
    fails(Two { items: vec![1], bytes: vec![1, 2] }.encode(), Inconsistent, "the layout says 2");
    fails(
        Two { items: vec![1, 2], bytes: vec![1] }.encode(),
        Inconsistent,
        "would be read back as 2",
    );
    fails(
        Huge { stride: i32::MAX, items: vec![1] }.encode(),
        Inconsistent,
        "states 2147483647 bytes",
    );
}

#[test]
fn entries_must_agree_on_a_parent_slot() {
    let child = |key: &[u8]| Child { key: key.into(), numbers: vec![], end: 0 };
    for (key_length, keys) in
        [(1, [&[1][..], &[1, 2]]), (0, [&[], &[1]]), (0, [&[1], &[1]]), (2, [&[1], &[1]])]
    {
        fails(
            Parents { key_length, children: keys.map(child).into() }.encode(),
            Inconsistent,
            "Parents.",
        );
    }
    fails(child(&[]).encode(), ibmi_layout::ErrorKind::InvalidDescriptor, "no struct encloses it");
}

#[test]
fn an_other_that_holds_a_known_code_is_refused() {
    fails(
        Mode::Other("*READ ".into()).encode(),
        Inconsistent,
        "`Other` holds \"*READ\", which is the code of `Read`",
    );
    fails(
        Keyed(Payload::Other("N".into(), vec![0; 4])).encode(),
        Inconsistent,
        "the code of `Number`",
    );
}

#[test]
fn strings_of_one_stride_must_be_equally_long_unless_trimmed() {
    layout! {
        struct Exact { #[layout(at = 8, count = at(0), stride = at(4))] names: Vec<String> }
        struct Trimmed { #[layout(at = 8, count = at(0), stride = at(4), trim)] names: Vec<String> }
    }
    let names = vec!["A".to_owned(), "BC".to_owned()];
    fails(Exact { names: names.clone() }.encode(), Inconsistent, "Exact.names[0]");
    assert_eq!(Trimmed { names }.encode(), Ok(hex("00000002 00000002 C140 C2C3")));
}

#[test]
fn data_must_stay_in_its_room() {
    layout! {
        struct Middle { #[layout(at = 1, len = at(0, u8))] text: String, #[layout(at = 3)] after: i8 }
        struct Few { #[layout(at = 1, count = at(0, u8), capacity = 1)] items: Vec<i8> }
        struct Short { #[layout(at = 1, len = at(0, u8), capacity = 1)] text: String }
        #[layout(align = 4)]
        struct Aligned(#[layout(extends)] Line);
    }
    assert_eq!(Middle { text: "AB".into(), after: 7 }.encode(), Ok(hex("02 C1C2 07")));
    fails(
        Middle { text: "ABC".into(), after: 7 }.encode(),
        DoesNotFit,
        "run into what the struct has at byte 3",
    );
    fails(Few { items: vec![1, 2] }.encode(), DoesNotFit, "2 entries exceed the capacity of 1");
    fails(Short { text: "AB".into() }.encode(), DoesNotFit, "the capacity is 1");
    fails(Aligned(Line("A".into())).encode(), Inconsistent, "would read back as another value");
}

#[test]
fn encode_into_appends_with_offsets_from_its_own_start_and_undoes_a_failure() {
    let (codec, mut bytes) = (Codec::default(), vec![0xAA]);
    codec.encode_into(&Owner { far: "A".into(), near: vec![] }, &mut bytes).unwrap();
    assert_eq!(bytes, hex("AA 0000000A 0001 0000 0000 C1"));
    assert!(codec.encode_into(&Owner { far: "€".into(), near: vec![] }, &mut bytes).is_err());
    assert_eq!(bytes.len(), 12);
}

#[test]
fn fill_cuts_to_the_receiver_and_leaves_the_rest() {
    layout! {
        #[layout(receiver)]
        struct Reply { #[layout(at = 8)] point: Point }
    }
    let filled = |len| {
        let mut receiver = vec![0xEE; len];
        (
            Codec::default().fill(&Reply { point: Point { x: 1, y: 2 } }, &mut receiver).unwrap(),
            receiver,
        )
    };
    assert_eq!(filled(10), (10, hex("0000000A 0000000C 0001")));
    assert_eq!(filled(13), (12, hex("0000000C 0000000C 0001 0002 EE")));
}

#[test]
fn entries_that_chain_themselves_have_stride_zero() {
    let codec = Codec::default();
    let encoded = codec.encode_entries(&[Line("A".into()), Line("BC".into())]).unwrap();
    assert_eq!(
        (encoded.count(), encoded.stride(), Vec::from(encoded)),
        (2, 0, hex("0003C1 0004C2C3"))
    );
    assert_eq!(codec.encode_entries::<Point>(&[]).unwrap().stride(), 4);
}
