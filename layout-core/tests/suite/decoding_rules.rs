//! Truncation, optional fields, and descriptors that cannot be right.

use ibmi_layout::ErrorKind::{
    InvalidDescriptor, OutOfBounds, Truncated, UnknownCode, UnsupportedCcsid,
};
use ibmi_layout::{Char, Codec, IbmiLayout};

use crate::layouts::{Child, Keyed, Level, Outer, Overlay, Owner, Point, Session, Share, Texts};
use crate::support::{Bytes, fails, hex, layout, reads};

layout! {
    #[layout(receiver)]
    struct Server {
        #[layout(at = 8)] name: Char<4>,
        #[layout(offset = at(12), count = at(16), stride = at(20))] points: Vec<Point>,
        #[layout(at = 24)] newer: Option<i32>,
    }
    #[layout(receiver)]
    struct Early { #[layout(at = 8)] name: Char<4> }
}

fn server() -> Bytes {
    Bytes::receiver(40)
        .text(8, "SRV1")
        .ints(12, &[28, 3, 4, 7, 0x0001_0002, 0x0003_0004, 0x0005_0006])
}

#[test]
fn a_cut_field_is_named_with_the_size_to_retry_with() {
    for cut in [server().ints(0, &[39]).0, server()[..39].to_vec()] {
        let error = Server::decode(&cut).unwrap_err();
        assert_eq!(
            error.to_string(),
            "Server.points[2].y at byte 38: receiver truncated, 39 of 40 bytes returned"
        );
        assert_eq!(
            (error.kind(), error.path(), error.offset(), error.bytes_available()),
            (Truncated, "Server.points[2].y", Some(38), Some(40))
        );
    }
}

#[test]
fn truncation_is_no_error_for_a_struct_of_early_fields() {
    let arrived = Early::decode_partial(&server().ints(0, &[12])).unwrap();
    assert!(arrived.is_complete());
    assert_eq!(Early::decode(&server()[..12]), Ok(arrived.value));
}

#[test]
fn partial_decoding_gives_whole_entries_and_whole_optional_fields() {
    let arrived = |returned| {
        let arrived = Server::decode_partial(&server().ints(0, &[returned]))?;
        Ok((arrived.is_complete(), arrived.value.points.len(), arrived.value.newer))
    };
    assert_eq!(arrived(40), Ok((true, 3, Some(7))));
    assert_eq!(arrived(39), Ok((false, 2, Some(7))));
    assert_eq!(arrived(27), Ok((false, 0, None)));
    assert_eq!(arrived(12), Ok((false, 0, None)));
    fails(arrived(11), Truncated, "Server.name");
    fails(arrived(0), Truncated, "after 0 bytes");
}

#[test]
fn an_entry_whose_optional_field_is_cut_is_left_out() {
    let arrived = Codec::default()
        .entries_partial::<Session>(&hex("0001 C1 C2C2C2 0002 C1 C2"), 2, 6)
        .unwrap();
    assert_eq!((arrived.is_complete(), arrived.value.len()), (false, 1));
}

#[test]
fn a_count_that_was_lowered_to_fit_does_not_pass_for_a_complete_list() {
    for (returned, offset, count) in [(38, 28, 2), (28, 28, 0), (28, 0, 0)] {
        let lowered = server().ints(0, &[returned]).ints(12, &[offset, count]);
        assert_eq!(
            fails(Server::decode(&lowered), Truncated, "`points` may lack entries")
                .bytes_available(),
            Some(40)
        );
        assert!(!Server::decode_partial(&lowered).unwrap().is_complete());
        fails(
            Server::view(&lowered).unwrap().points().unwrap().iter().last().unwrap(),
            Truncated,
            "Server.points",
        );
    }
}

#[test]
fn a_list_with_room_after_it_is_complete_in_a_truncated_receiver() {
    assert_eq!(Server::decode(&server().until(44).ints(0, &[44, 90])).unwrap().points.len(), 3);
}

#[test]
fn bad_descriptors_are_named_with_their_values() {
    let with = |at, number| Server::decode(&server().ints(at, &[number]));
    assert_eq!(
        fails(with(12, 41), OutOfBounds, "offset 41 points outside the receiver of 40 bytes")
            .offset(),
        Some(12)
    );
    fails(with(12, -8), OutOfBounds, "offset -8 is negative");
    fails(with(12, 0), InvalidDescriptor, "offset 0 points at nothing");
    fails(with(12, 30), OutOfBounds, "Server.points[2].y at byte 40");
    fails(with(16, 1000), OutOfBounds, "count 1000 with stride 4");
    fails(with(20, 0), InvalidDescriptor, "stride 0");
    fails(with(20, 3), OutOfBounds, "the stride is 3");
    fails(with(0, -1), InvalidDescriptor, "bytes returned -1 is negative");
    fails(with(4, 0x4040_4040), InvalidDescriptor, "looks like blanks");
    fails(with(4, 10), OutOfBounds, "Server.name");
}

#[test]
fn with_a_count_of_zero_offset_and_stride_are_ignored() {
    assert_eq!(Server::decode(&server().ints(12, &[0x4040_4040, 0, -1])).unwrap().points, []);
}

#[test]
fn entry_lengths_and_links_must_lead_on() {
    let codec = Codec::default();
    fails(
        codec.entries::<Share>(&hex("00000000 00000000 00000000"), 2, 0),
        InvalidDescriptor,
        "entry length 0",
    );
    fails(
        codec.entries::<Share>(&hex("00000FFF 00000000 00000000"), 1, 0),
        Truncated,
        "the entry length is 4095",
    );
    fails(
        codec.entries::<Outer>(&[0; 16], 2, 0),
        InvalidDescriptor,
        "Outer[0] at byte 0: offset to next 0 leads to no further entry",
    );
    fails(
        codec.entries::<Outer>(&Bytes::new().ints(0, &[16]).ints(16, &[16, 0, 0, 0]), 3, 0),
        InvalidDescriptor,
        "Outer[1]",
    );
}

#[test]
fn a_stride_bounds_displacements_but_not_offsets() {
    let (codec, bytes) = (Codec::default(), hex("0000000B 0001 000A 0001 07 C1"));
    assert_eq!(
        codec.entries::<Owner>(&bytes, 1, 11),
        Ok(vec![Owner { far: "A".into(), near: vec![7] }])
    );
    fails(
        codec.entries::<Owner>(&bytes, 1, 10),
        OutOfBounds,
        "Owner[0].near at byte 10: length 1 reaches past the end of the entry",
    );
}

#[test]
fn an_optional_field_lacks_past_bytes_available_its_entry_or_located_data() {
    assert_eq!(Server::decode(&Bytes::receiver(27).until(40)).unwrap().newer, None);
    assert_eq!(Server::decode(&server().ints(12, &[24])).unwrap().newer, None);
    let sessions = |stride| {
        Codec::default().entries::<Session>(&hex("0001 C1 C2C3C4"), 1, stride).unwrap().remove(0)
    };
    assert_eq!(sessions(2), Session { id: 1, kind: None, note: None });
    assert_eq!(sessions(5), Session { id: 1, kind: Some("A".into()), note: Some("BC".into()) });
}

#[test]
fn located_data_before_a_struct_does_not_make_its_fields_lack() {
    let bytes = hex("0000000E 0000000C 00000002 C1C2  0000000E 0000000C 00000002 0009");
    let shares = Codec::default().entries::<Share>(&bytes, 2, 0).unwrap();
    assert_eq!((shares[0].newer, shares[1].newer, &*shares[1].path), (None, Some(9), "AB"));
}

#[test]
fn an_optional_list_is_none_at_offset_zero_unless_zero_is_empty() {
    layout! {
        struct Lists {
            #[layout(offset = at(0), count = at(4))] plain: Option<Vec<i8>>,
            #[layout(offset = at(8), count = at(12), zero_is_empty)] grown: Option<Vec<i8>>,
        }
    }
    reads(&[0; 16], &Lists { plain: None, grown: Some(vec![]) });
    reads(&hex("00000063 00000000"), &Lists { plain: Some(vec![]), grown: None });
}

#[test]
fn codes_and_selectors() {
    fails(Level::decode(&[0, 7]), UnknownCode, "Level at byte 0: 7 is not one of the known codes");
    fails(
        Keyed::decode(&hex("00000010 0000000E 00000002 D540 0001")),
        InvalidDescriptor,
        "length 2 is not the 4 bytes of BINARY(4)",
    );
    fails(
        Keyed::decode(&hex("00000011 0000000E 00000003 D340 000102")),
        InvalidDescriptor,
        "not a whole number",
    );
    fails(Overlay::decode(&[0; 4]), InvalidDescriptor, "needs a field with `select`");
}

#[test]
fn a_parent_slot_without_a_parent() {
    fails(Child::decode(&[0; 32]), InvalidDescriptor, "no struct encloses it");
}

#[test]
fn capacity_and_ccsid_in_the_data() {
    let empty = Bytes::receiver(172).raw(61, &[0x20; 12]);
    fails(
        Texts::decode(&empty.clone().raw(99, &[21])),
        InvalidDescriptor,
        "at byte 99: length 21 exceeds the capacity of 20",
    );
    assert_eq!(Texts::decode(&empty.clone().ints(120, &[12345])).unwrap().tagged, "");
    fails(
        Texts::decode(&empty.ints(120, &[12345, 171, 1])),
        UnsupportedCcsid,
        "Texts.tagged at byte 171: CCSID 12345",
    );
}

#[test]
fn the_rest_of_a_truncated_receiver_is_cut() {
    layout! {
        #[layout(receiver)]
        struct Rest { #[layout(at = 8, len = rest)] text: String }
    }
    fails(Rest::decode(&hex("00000009 0000000A C1C2")), Truncated, "9 of 10");
}
