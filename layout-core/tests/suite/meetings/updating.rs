//! What an update may change.

use ibmi_layout::Codec;
use ibmi_layout::ErrorKind::DoesNotFit;

use crate::support::{fails, hex, layout};

#[test]
fn an_update_does_not_trust_the_pointer_of_empty_data() {
    layout! {
        struct Note {
            #[layout(offset = at(0, u8), len = at(1, u8), capacity = 2)] text: String,
        }
    }
    let mut bytes = hex("02 00 AAAA");
    assert_eq!(Codec::default().update(&Note { text: String::new() }, &mut bytes), Ok(()));
    fails(Codec::default().update(&Note { text: "A".into() }, &mut bytes), DoesNotFit, "no room");
    assert_eq!(bytes, hex("02 00 AAAA"));
}

#[test]
fn a_list_by_length_is_resized_by_its_stride() {
    layout! {
        struct Spaced { #[layout(at = 1, len = at(0, u8), stride = 2, capacity = 4)] list: Vec<i8> }
    }
    let mut bytes = hex("00 0000 0000");
    Codec::default().update(&Spaced { list: vec![7, 8] }, &mut bytes).unwrap();
    assert_eq!(bytes, hex("04 0700 0800"));
}

#[test]
fn an_update_may_fill_a_capacity_that_ends_in_the_last_entrys_padding() {
    layout! {
        struct Spaced {
            #[layout(at = 2, len = at(0, u8), stride = at(1, u8), capacity = 4)] numbers: Vec<i8>,
        }
    }
    let (codec, mut bytes) = (Codec::default(), hex("03 03 07EEEE EE"));
    codec.update(&Spaced { numbers: vec![8, 9] }, &mut bytes).unwrap();
    assert_eq!(bytes, hex("04 03 08EEEE 09"));
    fails(codec.update(&Spaced { numbers: vec![1; 3] }, &mut bytes), DoesNotFit, "capacity is 4");
}

#[test]
fn a_lists_total_length_gives_a_longer_variant_no_room() {
    layout! {
        #[layout(repr = u8)]
        enum Either { #[layout(code = 1)] Narrow(u8), #[layout(code = 2)] Wide(u16) }

        struct Unions {
            #[layout(at = 3, count = at(0, u8), len = at(1, u8), select = at(2, u8))] list: Vec<Either>,
        }
    }
    let (wide, mut bytes) = (Unions { list: vec![Either::Wide(9)] }, hex("01 01 01 07 EE"));
    fails(Codec::default().update(&wide, &mut bytes), DoesNotFit, "holds another variant");
}

#[test]
fn an_update_leaves_a_blank_none_the_length_that_it_shares() {
    layout! {
        struct Twins {
            #[layout(at = 1, len = at(0, u8), capacity = 2, blank_is_none)] first: Option<String>,
            #[layout(at = 3, len = at(0, u8), capacity = 1)] second: String,
        }
    }
    let (twins, mut bytes) = (Twins { first: None, second: "B".into() }, hex("01 40 EE C1"));
    assert_eq!(Codec::default().update(&twins, &mut bytes), Ok(()));
    assert_eq!(bytes, hex("01 40 EE C2"));
}

#[test]
fn an_update_makes_no_entry_whose_length_is_left_over_bytes() {
    layout! {
        struct Room { #[layout(at = 1, count = at(0, u8), stride = 2, capacity = 1)] list: Vec<Counted> }
        #[layout(bytes_returned = at(0, u8))]
        struct Counted { #[layout(at = 1)] byte: u8 }
    }
    let room = Room { list: vec![Counted { byte: 7 }] };
    fails(Codec::default().update(&room, &mut hex("00 EE EE")), DoesNotFit, "states more bytes");
}
