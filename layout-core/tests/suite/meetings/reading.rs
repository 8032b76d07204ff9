//! What decoding finds, and what it takes to be lacking, blank or cut.

use ibmi_layout::ErrorKind::{
    DoesNotFit, Inconsistent, InvalidDescriptor, OutOfBounds, Truncated, UnknownCode,
};
use ibmi_layout::{Char, Codec, IbmiLayout};

use super::Displaced;
use crate::support::{fails, hex, layout, reads_and_writes};

#[test]
fn what_a_cut_pointer_may_make_lacking_is_left_out_of_a_partial_value() {
    layout! {
        struct Newer { #[layout(at = 0)] byte: Option<u8> }

        #[layout(bytes_available = at(0, u8))]
        struct Grown {
            #[layout(at = 1)] count: u8,
            #[layout(offset = at(3, u8))] located: Option<u8>,
            #[layout(at = 4)] newer: Option<Newer>,
            #[layout(at = 5, count = count)] list: Option<Vec<u8>>,
            #[layout(offset = at(6, u8), len = at(2, u8), zero_is_empty)] empty: Option<String>,
        }
    }
    let bytes = hex("07 01 00 04 AA 00 00");
    let whole = Grown { count: 1, located: Some(0xAA), newer: None, list: None, empty: None };
    assert_eq!(Grown::decode(&bytes).as_ref(), Ok(&whole));
    assert_eq!(Grown::decode_partial(&bytes[..3]).unwrap().value, Grown { located: None, ..whole });
}

#[test]
fn the_blanks_of_a_struct_are_not_its_descriptors() {
    layout! {
        struct Tagged {
            #[layout(at = 0)] ccsid: i16,
            #[layout(at = 2, ccsid = ccsid)] text: Char<2>,
        }

        #[layout(bytes_available = at(0, u8))]
        struct Cut {
            #[layout(at = 1, blank_is_none)] tagged: Option<Tagged>,
            #[layout(at = 5)] last: u8,
        }

        struct Before {
            #[layout(at = 0, blank_is_none)] blank: Option<Displaced>,
            #[layout(at = 0x40)] late: Option<u8>,
        }
    }
    fails(Cut::decode(&hex("06 404040")), Truncated, "4 of 6 bytes");
    assert_eq!(Before::decode(&[0x40; 0x41]), Ok(Before { blank: None, late: Some(0x40) }));
}

#[test]
fn the_lacking_pointer_of_a_nested_struct_makes_nothing_lacking_outside() {
    layout! {
        struct Old {
            #[layout(displacement = at(0, u8))] byte: u8,
            #[layout(offset = at(1, u8))] newer: Option<u8>,
        }

        struct Outer {
            #[layout(at = 0, len = 2)] old: Old,
            #[layout(at = 2)] after: Option<u8>,
        }
    }
    let outer = Outer { old: Old { byte: 2, newer: None }, after: Some(9) };
    assert_eq!(Outer::decode(&hex("01 02 09")), Ok(outer));
}

#[test]
fn an_optional_structs_own_pointer_does_not_make_it_lacking() {
    layout! {
        struct Overlaid {
            #[layout(at = 1)] base: u8,
            #[layout(displacement = at(0, u8), from = base)] same: u8,
        }
        struct Outer { #[layout(at = 0)] inner: Option<Overlaid> }
    }
    let inner = Some(Overlaid { base: 7, same: 7 });
    assert_eq!(Outer::decode(&hex("00 07")), Ok(Outer { inner }));
}

#[test]
fn a_length_is_no_fault_of_a_field_that_a_cut_pointer_may_make_lacking() {
    layout! {
        #[layout(bytes_returned = at(0, u8), bytes_available = at(1, u8))]
        struct Outer {
            #[layout(at = 4, len = at(2, u8))] late: Option<Wide>,
            #[layout(offset = at(3, u8))] byte: u8,
        }
        struct Wide { #[layout(at = 0)] number: u32 }
    }
    assert_eq!(
        Outer::decode(&hex("09 09 01 04 07 EE EE EE EE")),
        Ok(Outer { late: None, byte: 7 })
    );
    fails(Outer::view(&hex("03 09 01")).unwrap().late(), Truncated, "3 of 9 bytes");
}

#[test]
fn an_optional_list_past_the_cut_is_there_if_no_pointer_is_cut() {
    layout! {
        #[layout(bytes_returned = at(0, u8), bytes_available = at(1, u8))]
        struct Late { #[layout(at = 5, count = at(2, u8))] list: Option<Vec<u8>> }
    }
    assert_eq!(Late::decode(&hex("03 05 00")), Ok(Late { list: Some(vec![]) }));
    let partial = Codec::default().decode_partial::<Late>(&hex("03 06 01")).unwrap();
    assert_eq!((partial.is_complete(), partial.value), (false, Late { list: Some(vec![]) }));
}

#[test]
fn a_pointer_is_cut_off_if_its_structs_length_is() {
    layout! {
        #[layout(bytes_returned = at(0, u8), bytes_available = at(1, u8))]
        struct Outer {
            #[layout(at = 3)] inner: Inner,
            #[layout(at = 7, len = at(2, u8))] late: Option<Vec<u8>>,
        }
        #[layout(entry_len = at(1, u8))]
        struct Inner { #[layout(offset = at(0, u8))] byte: u8 }
    }
    assert_eq!(Outer::decode(&hex("08 08 00 05 02 AA EE EE")).unwrap().late, None);
    fails(Outer::view(&hex("04 08 00 05")).unwrap().late(), Truncated, "4 of 8 bytes");
}

#[test]
fn data_that_needs_no_byte_cannot_start_past_the_input() {
    layout! {
        struct Rest { #[layout(offset = at(0, u8), len = rest)] text: String }
        struct Maybe { #[layout(at = 0)] byte: Option<u8> }
        struct Away { #[layout(offset = at(0, u8))] maybe: Maybe }
    }
    assert_eq!(Away::decode(&hex("02 EE")), Ok(Away { maybe: Maybe { byte: None } }));
    fails(Away::decode(&hex("03 EE")), Truncated, "after 2 bytes");
    assert_eq!(Rest::decode(&hex("02 EE")), Ok(Rest { text: String::new() }));
    fails(Rest::decode(&hex("03 EE")), Truncated, "after 2 bytes");
}

#[test]
fn a_length_cannot_count_entries_without_bytes() {
    layout! { struct Units { #[layout(at = 1, len = at(0, u8))] units: Vec<()> } }
    fails(Units::decode(&hex("01 EE")), InvalidDescriptor, "stride 0");
}

#[test]
fn the_length_of_entries_that_need_no_byte_cannot_reach_past_their_struct() {
    layout! {
        #[layout(entry_len = at(0, u8))]
        struct Units { #[layout(at = 2, len = at(1, u8), stride = 1)] units: Vec<()> }
    }
    assert_eq!(Units::decode(&hex("04 02 EEEE")), Ok(Units { units: vec![(); 2] }));
    fails(Units::decode(&hex("03 02 EEEE")), OutOfBounds, "end of the entry");
}

#[test]
fn an_array_of_optional_fields_is_lacking_past_the_receivers_end() {
    layout! {
        struct Maybe { #[layout(at = 0)] byte: Option<u8> }
        #[layout(bytes_available = at(0, u8))]
        struct Late { #[layout(at = 1)] all: [Maybe; 3] }
    }
    let all = [Some(7), None, None].map(|byte| Maybe { byte });
    assert_eq!(Late::decode(&hex("02 07")), Ok(Late { all }));
}

#[test]
fn explain_shows_the_cut_link_of_an_entry_that_has_no_value() {
    layout! {
        #[layout(next_displacement = at(0, u8))]
        struct Bare { #[layout(at = 1)] byte: Option<u8> }
        #[layout(bytes_returned = at(0, u8), bytes_available = at(1, u8))]
        struct Chain { #[layout(at = 2, len = rest)] entries: Vec<Bare> }
    }
    fails(Chain::decode(&hex("02 03")), Truncated, "2 of 3 bytes");
    assert!(Codec::default().explain::<Chain>(&hex("02 03")).has_errors());
}

#[test]
fn a_sibling_that_is_only_other_datas_bytes_points_nowhere() {
    layout! {
        struct Old {
            #[layout(offset = at(0, u8))] pair: Option<[u8; 2]>,
            #[layout(at = 1)] byte: Option<u8>,
            #[layout(at = 3)] pointer: Option<u8>,
            #[layout(offset = pointer)] later: Option<u8>,
        }
    }
    let old = Old { pair: Some([9, 1]), byte: Some(7), pointer: None, later: None };
    assert_eq!(Old::decode(&hex("02 07 0901")), Ok(old));
}

#[test]
fn a_value_of_varying_length_is_blank_only_if_all_of_it_is() {
    layout! {
        #[layout(repr = u8)]
        enum Either { #[layout(code = 1)] Byte(u8), #[layout(code = 2)] Word(i16) }
        struct Union { #[layout(at = 1, select = at(0, u8), blank_is_none)] own: Option<Either> }
        struct Named { #[layout(at = 1, len = at(0, u8))] name: String, #[layout(follows)] byte: u8 }
        struct Nested { #[layout(at = 0, blank_is_none)] own: Option<Named> }
        struct Hemmed { #[layout(at = 0, blank_is_none)] own: Option<Named>, #[layout(at = 4)] rest: Char<70> }
    }
    assert_eq!(Union::decode(&hex("02 0007")), Ok(Union { own: Some(Either::Word(7)) }));
    let named = Named { name: String::new(), byte: 7 };
    assert_eq!(Nested::decode(&hex("00 07")), Ok(Nested { own: Some(named) }));
    for blank in ["02 4040", "40 4040", "00 0707"] {
        assert_eq!(Union::decode(&hex(blank)), Ok(Union { own: None }));
    }
    for blank in ["40 40", "00 00"] {
        assert_eq!(Nested::decode(&hex(blank)), Ok(Nested { own: None }));
    }
    let hemmed = Hemmed::decode(&[[0x40; 4].as_slice(), &[0xC1; 70]].concat());
    assert_eq!(hemmed.map(|hemmed| hemmed.own), Ok(None));
    fails(Union::decode(&hex("03 0707")), UnknownCode, "Union.own");
}

#[test]
fn the_elements_of_an_array_cannot_be_text_without_a_length() {
    layout! {
        #[layout(repr = u8)]
        enum Texts { #[layout(code = 1)] Two([String; 2]) }
        struct Payload { #[layout(at = 1, select = at(0, u8))] texts: Texts }
        struct Deep([[[String; 1]; 1]; 1]);
    }
    let texts = Texts::Two(["A".into(), "B".into()]);
    fails(Payload { texts }.encode(), Inconsistent, "need a constant size");
    fails(Payload::decode(&hex("01 C1 C2")), InvalidDescriptor, "need a constant size");
    fails(Deep([[["A".into()]]]).encode(), DoesNotFit, "Deep.0[0][0]");
    fails(Deep::decode(&hex("C1")), InvalidDescriptor, "need a constant size");
}

#[test]
fn empty_text_does_not_make_the_field_that_it_counts_from_lacking() {
    layout! {
        struct Noted {
            #[layout(at = 2)] kind: Option<u8>,
            #[layout(displacement = at(0, u8), from = kind, len = at(1, u8))] note: String,
        }
    }
    reads_and_writes(&hex("00 00 07"), &Noted { kind: Some(7), note: String::new() });
}

#[test]
fn an_empty_follower_does_not_show_that_an_option_is_there() {
    layout! {
        struct Old {
            #[layout(offset = at(0, u8))] byte: u8,
            #[layout(at = 2)] later: Option<u8>,
            #[layout(follows, len = at(1, u8))] text: String,
        }
    }
    let old = Old { byte: 7, later: None, text: String::new() };
    assert_eq!(Old::decode(&hex("02 00 07")), Ok(old));
}

#[test]
fn a_struct_may_locate_data_over_the_sibling_with_its_ccsid() {
    layout! {
        struct Old {
            #[layout(at = 1)] ccsid: Option<u8>,
            #[layout(at = 0, ccsid = ccsid)] inner: Displaced,
        }
    }
    reads_and_writes(&hex("01 07"), &Old { ccsid: None, inner: Displaced { byte: 7 } });
}

#[test]
fn an_error_about_data_without_a_position_is_at_its_struct() {
    layout! {
        #[layout(bytes_returned = at(0, u8), bytes_available = at(1, u8))]
        struct Cut {
            #[layout(offset = at(3, u8), len = at(2, u8), zero_is_empty)] text: Option<String>,
        }
    }
    let error = fails(Cut::decode(&hex("03 04 00")), Truncated, "3 of 4 bytes");
    assert_eq!((error.path(), error.offset()), ("Cut.text", Some(0)));
}

#[test]
fn the_rest_is_empty_if_it_starts_past_its_entry() {
    layout! {
        #[layout(entry_len = at(0, u8))]
        struct Short { #[layout(displacement = at(1, u8), len = rest)] text: String }
    }
    assert_eq!(Short::decode(&hex("02 03 C1 C2")), Ok(Short { text: String::new() }));
}

#[test]
fn a_nested_receivers_end_makes_a_field_lacking_even_if_the_outer_one_is_cut() {
    layout! {
        #[layout(bytes_available = at(0, u8))]
        struct Outer { #[layout(at = 1)] inner: Inner }
        #[layout(bytes_available = at(0, u8))]
        struct Inner {
            #[layout(offset = at(1, u8))] byte: u8,
            #[layout(follows)] later: Option<u32>,
        }
    }
    let (bytes, inner) = (hex("08 05 03 07 EEEE EEEE"), Inner { byte: 7, later: None });
    assert_eq!(Outer::decode(&bytes), Ok(Outer { inner: inner.clone() }));
    assert_eq!(Outer::decode(&bytes[..5]), Ok(Outer { inner }));
    assert_eq!(fails(Outer::decode(&bytes[..3]), Truncated, "3 of 8").bytes_available(), Some(8));
}
