//! Layouts in which two rules meet, and input that only looks like its type.

use ibmi_layout::ErrorKind::{DoesNotFit, InvalidValue};
use ibmi_layout::{Char, Codec, IbmiLayout, Packed, QualifiedName, Zoned};

use crate::support::{fails, hex, layout, reads, reads_and_writes};

#[test]
fn short_text_of_a_constant_length_is_padded_with_blanks() {
    layout! {
        #[layout(receiver)]
        struct Alone { #[layout(at = 8, len = 4)] name: String }
        #[layout(receiver)]
        struct Optional { #[layout(at = 8, len = 4)] name: Option<String> }
        #[layout(receiver)]
        struct BesideLocated {
            #[layout(at = 8, len = 4)] name: String,
            #[layout(offset = at(12))] kind: u8,
        }
    }
    reads_and_writes(&hex("0000000C 0000000C C1C24040"), &Alone { name: "AB".into() });
    reads_and_writes(&hex("0000000C 0000000C C1C24040"), &Optional { name: Some("AB".into()) });
    reads_and_writes(
        &hex("00000011 00000011 C1C24040 00000010 07"),
        &BesideLocated { name: "AB".into(), kind: 7 },
    );
}

#[test]
fn a_value_that_is_too_long_is_refused_and_does_not_overwrite_its_neighbour() {
    layout! {
        #[layout(receiver)]
        struct Named { #[layout(at = 10)] next: i16, #[layout(at = 8, len = 2)] name: String }
        #[layout(receiver)]
        struct Keyed { #[layout(at = 10)] next: i16, #[layout(at = 8, len = 2)] key: Vec<u8> }
    }
    let fitting = hex("0000000C 0000000C C1C2 0005");
    reads_and_writes(&fitting, &Named { next: 5, name: "AB".into() });
    reads_and_writes(&fitting, &Keyed { next: 5, key: hex("C1C2") });
    fails(Named { next: 5, name: "ABCD".into() }.encode(), DoesNotFit, "Named.name");
    fails(Keyed { next: 5, key: hex("C1C2C3C4") }.encode(), DoesNotFit, "Keyed.key");
}

#[test]
fn data_located_inside_a_nested_length_does_not_hide_later_fields() {
    layout! {
        struct Inner { #[layout(displacement = at(0))] value: u8 }
        struct Outer { #[layout(at = 0, len = 8)] inner: Inner, #[layout(at = 8)] later: Option<i16> }
    }
    reads_and_writes(
        &hex("00000004 07000000 0005"),
        &Outer { inner: Inner { value: 7 }, later: Some(5) },
    );
}

#[test]
fn decimal_slots_of_empty_or_absent_data_hold_a_decimal_zero() {
    layout! {
        struct ByPacked { #[layout(offset = at(0, Packed<7, 0>), count = at(4))] list: Vec<i16> }
        struct ByZoned { #[layout(offset = at(0, Zoned<4, 0>), count = at(4))] list: Vec<i16> }
        struct Absent {
            #[layout(offset = at(0, Packed<7, 0>), len = at(4, Zoned<2, 0>))] text: Option<String>,
        }
    }
    reads_and_writes(&hex("0000000F 00000000"), &ByPacked { list: vec![] });
    reads_and_writes(&hex("F0F0F0F0 00000000"), &ByZoned { list: vec![] });
    reads_and_writes(&hex("0000000F F0F0"), &Absent { text: None });
}

#[test]
fn a_displacement_of_zero_from_a_sibling_means_absent() {
    layout! {
        struct Based {
            #[layout(offset = at(0))] base: u16,
            #[layout(displacement = at(4), from = base, len = 2)] text: Option<String>,
        }
    }
    reads_and_writes(&hex("00000008 00000000 C1C2"), &Based { base: 0xC1C2, text: None });
}

#[test]
fn an_optional_struct_whose_slot_is_past_its_entry_is_absent() {
    layout! {
        struct Part { #[layout(at = 0)] first: i16, #[layout(displacement = at(2))] far: u8 }
        #[layout(entry_len = at(0))]
        struct Entry { #[layout(at = 4)] part: Option<Part> }
    }
    reads(&hex("00000008 0001 0000"), &Entry { part: None });
}

#[test]
fn a_field_follows_the_end_of_a_shortened_entry() {
    layout! {
        #[layout(entry_len = at(0))]
        struct Entry { #[layout(at = 4)] newer: Option<i32> }
        struct Outer { #[layout(at = 0)] entry: Entry, #[layout(follows)] next: u8 }
    }
    reads_and_writes(&hex("00000004 09"), &Outer { entry: Entry { newer: None }, next: 9 });
}

#[test]
fn a_computed_stride_has_room_for_the_alignment_of_every_entry() {
    layout! {
        struct Entry { #[layout(displacement = at(0), align = 8)] value: u8 }
        struct Listing { #[layout(at = 12, count = at(0), stride = at(4))] entries: Vec<Entry> }
    }
    // The first entry needs 5 bytes, but at that stride the second would need 8.
    reads_and_writes(
        &hex("00000002 00000008 00000000  00000004 07000000  00000004 09000000"),
        &Listing { entries: vec![Entry { value: 7 }, Entry { value: 9 }] },
    );
}

#[test]
fn a_blank_none_is_blank_in_the_ccsid_of_its_field() {
    layout! {
        struct Name { #[layout(at = 0, ccsid = 1200, blank_is_none)] name: Option<QualifiedName> }
        struct Names { #[layout(at = 0, ccsid = 1200, blank_is_none)] names: Option<[Char<4>; 2]> }
    }
    reads_and_writes(&hex(&"0020".repeat(10)), &Name { name: None });
    reads_and_writes(&hex(&"0020".repeat(4)), &Names { names: None });
}

#[test]
fn a_struct_is_padded_to_the_length_that_a_sibling_gives() {
    layout! {
        struct Inner { #[layout(at = 0)] value: i16 }
        struct Outer { #[layout(at = 0)] size: i16, #[layout(at = 2, len = size)] inner: Inner }
    }
    reads_and_writes(&hex("0004 0001 0000"), &Outer { size: 4, inner: Inner { value: 1 } });
}

#[test]
fn text_is_not_read_as_a_zoned_number() {
    let zoned = |bytes| Codec::default().decode::<Zoned<4, 0>>(&hex(bytes));
    // "QSYS" and "-123".
    for bytes in ["D8E2E8E2", "60F1F2F3"] {
        fails(zoned(bytes), InvalidValue, bytes);
    }
    assert_eq!(zoned("4040F1F2").unwrap().unscaled(), 12);
}
