//! Records with a null byte map.

use ibmi_layout::ErrorKind::{Inconsistent, InvalidDescriptor, InvalidValue, Truncated};
use ibmi_layout::{Char, Codec, Date, DecFloat16, Packed, Time, VarChar, Zoned};

use crate::support::{fails, hex, layout};

layout! {
    struct Key {
        #[layout(at = 0)] id: Zoned<2, 0>,
        #[layout(follows)] region: Option<Char<2>>,
    }

    struct Row {
        #[layout(extends)] key: Key,
        #[layout(follows)] price: Option<Packed<3, 1>>,
        #[layout(follows)] note: Option<VarChar<2>>,
        #[layout(at = 11, len = at(10, u8), capacity = 2)] remark: Option<String>,
        #[layout(follows)] count: i16,
    }

    struct Defaults {
        #[layout(at = 0)] date: Option<Date>,
        #[layout(follows)] time: Option<Time>,
        #[layout(follows)] float: Option<DecFloat16>,
        #[layout(follows)] key: Option<Key>,
    }

    struct Part {
        #[layout(at = 4, column = 3)] price: Option<Packed<3, 1>>,
        #[layout(follows, blank_is_none)] note: Option<VarChar<2>>,
    }

    struct Gap { #[layout(at = 4)] price: Option<Packed<3, 1>> }
}

const RECORD: &str = "F1F2 C140 125F 0001C240 01C340 0007";

fn full() -> Row {
    Row {
        key: Key { id: "12".parse().unwrap(), region: Some("A".into()) },
        price: Some("12.5".parse().unwrap()),
        note: Some("B".into()),
        remark: Some("C".into()),
        count: 7,
    }
}

fn empty() -> Row {
    Row { key: Key { region: None, ..full().key }, price: None, note: None, remark: None, count: 7 }
}

#[test]
fn the_map_alone_says_what_is_null() {
    let (codec, nulls) = (Codec::default(), hex("F0F1F1F1F1F0"));
    assert_eq!(codec.decode_with_nulls(&hex(RECORD), &[0xF0; 6]), Ok(full()));
    assert_eq!(codec.decode_with_nulls(&hex(RECORD), &nulls), Ok(empty()));
    assert_eq!(
        codec.decode_with_nulls(&hex("F1F2 FFFF FFFF FFFFFFFF FFFFFF 0007"), &nulls),
        Ok(empty())
    );
    assert_eq!(codec.encode_with_nulls(&full()), Ok((hex(RECORD), vec![0xF0; 6])));
    assert_eq!(
        codec.encode_with_nulls(&empty()),
        Ok((hex("F1F2 4040 000F 00004040 004040 0007"), nulls))
    );
}

#[test]
fn a_null_column_holds_its_default() {
    let value = Defaults { date: None, time: None, float: None, key: None };
    let record = hex("F0F0F0F160F0F160F0F1 F0F04BF0F04BF0F0 2238000000000000 F0F04040");
    assert_eq!(Codec::default().encode_with_nulls(&value), Ok((record, vec![0xF1; 4])));
}

#[test]
fn a_map_that_does_not_match_is_refused() {
    let decode = |record: &[u8], map| Codec::default().decode_with_nulls::<Row>(record, &hex(map));
    let record = hex(RECORD);
    let error = fails(decode(&record, "F0F0F0F0F0F1"), InvalidValue, "column 6 is null");
    assert_eq!((error.path(), error.offset()), ("Row.count", Some(13)));
    fails(decode(&record, "F0F0F0F0F0"), InvalidDescriptor, "5 bytes, but the struct has 6");
    fails(decode(&record, "F0F0F0F0F0F0F0"), InvalidDescriptor, "7 bytes");
    fails(decode(&record, "F0F040F0F0F0"), InvalidValue, "X'40' for column 3");
    fails(decode(&record[..5], "F0F0F0F0F0F0"), Truncated, "5 bytes");
    assert_eq!(decode(&[&record[..], &[0]].concat(), "F0F0F0F0F0F0F1"), Ok(full()));
    fails(
        Codec::default().decode_with_nulls::<Gap>(&record, &[0xF0; 6]),
        Inconsistent,
        "`price` may not be the column",
    );
}

#[test]
fn columns_that_are_left_out_keep_their_bytes() {
    let (codec, mut record, mut map) = (Codec::default(), hex(RECORD), hex("F0F1F0F1F1F0"));
    let mut value: Part = codec.decode_with_nulls(&record, &map).unwrap();
    assert_eq!(value, Part { price: full().price, note: None });
    value.price = None;
    codec.update_with_nulls(&value, &mut record, &mut map).unwrap();
    assert_eq!(
        (&record, &map),
        (&hex("F1F2 C140 000F 00004040 01C340 0007"), &hex("F0F1F1F1F1F0"))
    );
    value.note = Some("DE".into());
    codec.update_with_nulls(&value, &mut record, &mut map).unwrap();
    assert_eq!(
        (&record, &map),
        (&hex("F1F2 C140 000F 0002C4C5 01C340 0007"), &hex("F0F1F1F0F1F0"))
    );
}

#[test]
fn a_new_record_is_written_as_encoding_writes_it() {
    layout! {
        #[layout(repr = u8)]
        enum Either { #[layout(code = 0)] Zero(u8), #[layout(code = 1)] One(u8) }
        struct Entry { #[layout(at = 0)] byte: i16 }
        struct New {
            #[layout(at = 0, blank_is_none)] name: Option<Char<2>>,
            #[layout(at = 3, select = at(2, Zoned<1, 0>))] either: Either,
            #[layout(at = 6, len = at(4, u8), stride = at(5, u8), capacity = 4, column = 3)] list: Vec<Entry>,
            #[layout(at = 12, len = at(10, u8), stride = at(11, Packed<1, 0>), capacity = 2, column = 4)] empty: Vec<Entry>,
        }
    }
    let new =
        New { name: None, either: Either::Zero(7), list: vec![Entry { byte: 8 }], empty: vec![] };
    let (record, map) = (hex("4040 F0 07 02 02 0008 0000 00 0F 0000"), hex("F0 F0 F0 F0"));
    assert_eq!(Codec::default().decode_with_nulls(&record, &map).as_ref(), Ok(&new));
    assert_eq!(Codec::default().encode_with_nulls(&new), Ok((record, map)));
}

#[test]
fn a_null_column_describes_no_other() {
    layout! {
        struct Tagged {
            #[layout(at = 0)] ccsid: Option<i16>,
            #[layout(at = 2, ccsid = ccsid)] text: Char<1>,
        }
        struct Sized {
            #[layout(at = 0)] length: Option<u8>,
            #[layout(at = 1, len = length, capacity = 2)] text: String,
        }
    }
    let read = |record, map| Codec::default().decode_with_nulls::<Tagged>(&hex(record), &hex(map));
    assert_eq!(read("01F4 4A", "F0 F0"), Ok(Tagged { ccsid: Some(500), text: "[".into() }));
    for record in ["01F4 4A", "4040 4A"] {
        assert_eq!(read(record, "F1 F0"), Ok(Tagged { ccsid: None, text: "¢".into() }));
    }
    let sized = Codec::default().decode_with_nulls(&hex("01 C1 40"), &hex("F1 F0"));
    assert_eq!(sized, Ok(Sized { length: None, text: String::new() }));
}

#[test]
fn fields_in_one_column_are_null_together() {
    layout! {
        struct Flags {
            #[layout(at = 0, bit = 0)] first: Option<bool>,
            #[layout(at = 0, bit = 1, column = 1)] second: Option<bool>,
        }
    }
    let write = |first, second| Codec::default().encode_with_nulls(&Flags { first, second });
    assert_eq!(write(Some(false), Some(true)), Ok((hex("40"), hex("F0"))));
    assert_eq!(write(None, None), Ok((hex("00"), hex("F1"))));
    fails(write(Some(true), None), Inconsistent, "Flags.second");
    fails(write(None, Some(true)), Inconsistent, "some of the fields in column 1");
}

#[test]
fn a_record_has_no_pointers_in_its_lists_and_arrays() {
    layout! {
        #[layout(next_displacement = at(0, u8))]
        struct Linked { #[layout(at = 1)] byte: u8 }
        struct Pair { #[layout(at = 0)] both: [Linked; 2] }
        struct Away { #[layout(offset = at(0, u8))] byte: u8 }
        struct Pointers { #[layout(at = 1, count = at(0, u8), capacity = 1)] list: Vec<Away> }
    }
    let codec = Codec::default();
    fails(codec.decode_with_nulls::<Pair>(&hex("02 07 00 08"), &[0xF0]), Inconsistent, "no record");
    fails(codec.encode_with_nulls(&Pointers { list: vec![] }), Inconsistent, "no record");
}
