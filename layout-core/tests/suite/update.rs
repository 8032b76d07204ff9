//! Changing fields in place.

use std::fmt::Debug;

use ibmi_layout::ErrorKind::{self, DoesNotFit, Inconsistent, Truncated};
use ibmi_layout::{Char, Codec, FieldType, Packed, VarChar};

use crate::support::{fails, hex, layout};

layout! {
    struct Record {
        #[layout(at = 1)] amount: Packed<3, 0>,
        #[layout(at = 3, bits = 2..4)] flags: u8,
        #[layout(at = 4)] name: VarChar<2>,
        #[layout(at = 9, len = at(8, u8), capacity = 3)] note: String,
        #[layout(at = 13, count = at(12, u8), capacity = 2, stride = 2)] small: Vec<u8>,
        #[layout(at = 17, blank_is_none)] code: Option<Char<1>>,
        #[layout(at = 19, select = at(18, u8))] either: Either,
        #[layout(at = 22)] newer: Option<u8>,
    }

    #[layout(repr = u8)]
    enum Either { #[layout(code = 1 | 3)] Number(i16), #[layout(code = 2)] Text(Char<2>) }

    struct Located {
        #[layout(at = 0)] length: u8,
        #[layout(offset = at(1, u8), len = length)] exact: String,
        #[layout(offset = at(2, u8), len = at(3, u8), trim)] padded: String,
        #[layout(offset = at(4, u8), count = at(5, u8), stride = at(6, u8))] list: Vec<i8>,
    }

    struct Tagged {
        #[layout(at = 2, len = length, capacity = 4, ccsid = ccsid)] text: String,
        #[layout(at = 0)] ccsid: i16,
        #[layout(at = 6)] length: u8,
    }
}

#[track_caller]
fn updated<T: FieldType + Debug + PartialEq>(value: &T, bytes: &str) -> Vec<u8> {
    let mut bytes = hex(bytes);
    Codec::default().update(value, &mut bytes).unwrap();
    assert_eq!(Codec::default().decode::<T>(&bytes).as_ref(), Ok(value));
    bytes
}

#[track_caller]
fn refused<T: FieldType>(value: &T, bytes: &str, kind: ErrorKind, part: &str) -> String {
    let mut changed = hex(bytes);
    let error = fails(Codec::default().update(value, &mut changed), kind, part);
    assert_eq!(changed, hex(bytes));
    error.path().into()
}

fn record() -> Record {
    Record {
        amount: "-12".parse().unwrap(),
        flags: 1,
        name: "A".into(),
        note: "BC".into(),
        small: vec![9],
        code: None,
        either: Either::Text("D".into()),
        newer: None,
    }
}

#[test]
fn only_declared_bytes_change_whatever_they_held() {
    let expected = "EE 012D DE 0001C140 02 C2C340 01 09EE0000 40 02 C440 EE";
    assert_eq!(updated(&record(), &"EE".repeat(22)), hex(expected));
    let number = Record { either: Either::Number(5), code: Some("E".into()), ..record() };
    assert_eq!(updated(&number, expected)[17..], hex("C5 01 0005 EE"));
    assert_eq!(updated(&number, &expected.replace("02 C440", "03 C440"))[18], 3);
}

#[test]
fn a_failure_changes_nothing() {
    let (short, long) = ("EE".repeat(22), "EE".repeat(23));
    let note = Record { note: "ABCD".into(), ..record() };
    assert_eq!(refused(&note, &short, DoesNotFit, "capacity is 3"), "Record.note");
    refused(&Record { small: vec![1; 3], ..record() }, &short, DoesNotFit, "capacity of 2");
    refused(&Record { flags: 4, ..record() }, &short, DoesNotFit, "2 bits");
    refused(&Record { newer: Some(1), ..record() }, &short, DoesNotFit, "lacks this field");
    refused(&Record { code: Some("".into()), ..record() }, &short, Inconsistent, "`None`");
    refused(&record(), &long, Inconsistent, "update_with_nulls");
    refused(&record(), &short[..40], Truncated, "20 bytes");
}

#[test]
fn located_data_stays_where_it_is() {
    let bytes = "02 10 0D 03 08 02 02 EE 01EE02EE EE C1C2C3 C4C5";
    let value = Located { length: 2, exact: "XY".into(), padded: "Z".into(), list: vec![7, 8] };
    assert_eq!(updated(&value, bytes), hex("02 10 0D 03 08 02 02 EE 07EE08EE EE E94040 E7E8"));
    let with = |change: fn(&mut Located)| {
        let mut value = value.clone();
        change(&mut value);
        value
    };
    refused(&with(|value| value.exact = "X".into()), bytes, DoesNotFit, "would have to move");
    refused(
        &with(|value| (value.length, value.exact) = (1, "X".into())),
        bytes,
        DoesNotFit,
        "would have to move",
    );
    refused(&with(|value| value.padded = "WXYZ".into()), bytes, DoesNotFit, "4 bytes");
    assert_eq!(
        refused(&with(|value| value.list.push(1)), bytes, DoesNotFit, "3 entries"),
        "Located.list"
    );
    let aliased = bytes.replacen("10", "0D", 1);
    refused(&value, &aliased, Inconsistent, "read back as another value");
}

#[test]
fn siblings_change_with_what_they_describe() {
    let mut value = Tagged { text: "A".into(), ccsid: 1200, length: 2 };
    assert_eq!(updated(&value, "0025 C1C2C340 03"), hex("04B0 00410020 02"));
    value.length = 4;
    refused(&value, "0025 C1C2C340 03", DoesNotFit, "takes 2 bytes");
}

#[test]
fn links_never_lead_an_update_into_other_bytes() {
    layout! {
        #[layout(next_displacement = at(0, u8))]
        struct Linked { #[layout(at = 1)] byte: u8 }
        struct Pair { #[layout(at = 0)] both: [Linked; 2], #[layout(at = 4)] tail: u8 }
        #[layout(size = 66)]
        struct Blank { #[layout(at = 0, blank_is_none)] both: Option<[Linked; 2]> }
    }
    let both = [Linked { byte: 1 }, Linked { byte: 2 }];
    let pair = Pair { both: both.clone(), tail: 9 };
    assert_eq!(updated(&pair, "02 07 00 08 00"), hex("02 01 00 02 09"));
    refused(&pair, "03 07 00 08 09", Inconsistent, "another value");
    refused(&Blank { both: Some(both) }, &"40".repeat(66), DoesNotFit, "blanks in place of");
}

#[test]
fn a_sibling_that_is_a_lists_total_must_agree() {
    layout! {
        struct Totalled {
            #[layout(at = 2, count = at(1, u8), len = total, capacity = 2)] list: Vec<i8>,
            #[layout(at = 0, bits = 4..8)] total: u8,
        }
    }
    let with = |total, list: &[i8]| Totalled { total, list: list.into() };
    assert_eq!(updated(&with(2, &[7, 8]), "01 01 07 00"), hex("02 02 07 08"));
    assert_eq!(updated(&with(9, &[8]), "09 01 07 00"), hex("09 01 08 00"));
    refused(&with(1, &[7, 8]), "01 01 07 00", Inconsistent, "its length is 2");
    refused(&with(5, &[7]), "01 01 07 00", Inconsistent, "its length is 1");
}

#[test]
fn empty_text_leaves_blanks_of_its_own_ccsid() {
    let empty = Tagged { text: String::new(), ccsid: 1200, length: 0 };
    assert_eq!(updated(&empty, "0025 C1C2 4040 02"), hex("04B0 0020 0020 00"));
}

#[test]
fn a_newtype_keeps_to_its_bits() {
    layout! {
        struct Level(u8);
        struct Flags { #[layout(at = 0, bits = 0..4)] level: Level }
    }
    assert_eq!(updated(&Flags { level: Level(3) }, "5A"), [0x3A]);
}
