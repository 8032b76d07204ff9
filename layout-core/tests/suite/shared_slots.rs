//! Slots that serve several fields, or that lie on a field of the enclosing struct.

use ibmi_layout::ErrorKind::{Inconsistent, Truncated};
use ibmi_layout::IbmiLayout;

use crate::support::{fails, hex, layout};

#[test]
fn a_zero_in_a_shared_slot_is_not_overwritten() {
    layout! {
        #[layout(repr = u8)]
        enum Either { #[layout(code = 0)] Zero(u8), #[layout(code = 1)] One(u8) }

        struct Unions { #[layout(at = 1, count = 2, select = at(0, u8))] list: Vec<Either> }

        struct Twins {
            #[layout(at = 1, len = at(0, u8), capacity = 1, trim)] first: String,
            #[layout(at = 2, len = at(0, u8), capacity = 1)] second: String,
        }
    }
    let unions = Unions { list: vec![Either::Zero(7), Either::One(8)] };
    fails(unions.encode(), Inconsistent, "its selector is 1, but the shared slot holds 0");
    let twins = Twins { first: String::new(), second: "A".into() };
    fails(twins.encode(), Inconsistent, "its length is 1, but the shared slot holds 0");
}

#[test]
fn a_slot_may_be_shared_with_the_length_of_a_base() {
    layout! {
        #[layout(entry_len = at(0, u8))]
        struct Base { #[layout(at = 1)] byte: u8 }
        struct Heir {
            #[layout(extends)] base: Base,
            #[layout(offset = at(2, u8), len = at(0, u8))] text: String,
        }
    }
    fails(Heir { base: Base { byte: 7 }, text: String::new() }.encode(), Inconsistent, "Heir");
}

#[test]
fn a_parent_slot_must_agree_with_a_nested_field_that_it_lies_on() {
    layout! {
        struct Head { #[layout(at = 0)] len: u8 }
        struct Name { #[layout(at = 0, len = parent(0, u8))] text: String }
        struct Whole { #[layout(at = 0)] heads: [Head; 2], #[layout(at = 2)] name: Name }
    }
    let whole =
        |len| Whole { heads: [Head { len }, Head { len: 9 }], name: Name { text: "A".into() } };
    assert_eq!(whole(1).encode(), Ok(hex("01 09 C1")));
    fails(whole(0).encode(), Inconsistent, "Whole.heads[0].len");
}

#[test]
fn a_struct_that_may_be_lacking_is_not_blamed_for_its_parent_slot() {
    layout! {
        struct Name { #[layout(displacement = at(0, u8), len = parent(2, i8))] text: String }
        #[layout(bytes_returned = at(0, u8), bytes_available = at(1, u8))]
        struct Cut { #[layout(offset = at(3, u8))] byte: u8, #[layout(at = 4)] name: Option<Name> }
    }
    let bytes = hex("03 05 FF");
    fails(Cut::view(&bytes).unwrap().name(), Truncated, "3 of 5 bytes");
}

#[test]
fn a_union_in_a_union_has_the_same_selector() {
    layout! {
        #[layout(repr = u8)]
        enum Inner { #[layout(code = 1)] One(u8) }
        #[layout(repr = u8)]
        enum Outer { #[layout(code = 0)] Zero(Inner), #[layout(code = 1)] One(Inner) }
        struct Both { #[layout(at = 1, select = at(0, u8))] own: Outer }
    }
    assert_eq!(Both { own: Outer::One(Inner::One(7)) }.encode(), Ok(hex("01 07")));
    fails(Both { own: Outer::Zero(Inner::One(7)) }.encode(), Inconsistent, "shared slot");
}

#[test]
fn a_parent_slot_must_agree_with_a_field_of_an_heir_or_a_later_one() {
    layout! {
        struct Name { #[layout(at = 0, len = parent(0, u8))] text: String }
        struct Base { #[layout(at = 1)] name: Name }
        struct Heir { #[layout(extends)] base: Base, #[layout(at = 0)] len: u8 }

        struct Stride(u8);
        struct Pair { #[layout(at = 0, count = 2, stride = parent(0, u8))] list: Vec<i8> }
        struct Spaced { #[layout(at = 1, len = 4)] pair: Pair, #[layout(at = 0)] stride: Stride }
    }
    let heir = |len| Heir { base: Base { name: Name { text: "A".into() } }, len };
    assert_eq!(heir(1).encode(), Ok(hex("01 C1")));
    fails(heir(0).encode(), Inconsistent, "Heir.len");
    let spaced = |stride| Spaced { pair: Pair { list: vec![7, 8] }, stride: Stride(stride) };
    assert_eq!(spaced(1).encode(), Ok(hex("01 07 08 0000")));
    fails(spaced(2).encode(), Inconsistent, "Spaced.pair.list[1]");
}
