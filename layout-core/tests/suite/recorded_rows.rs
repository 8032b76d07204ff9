//! Rows that a third party recorded from IBM i 7.5 have the values that JTOpen gave for them.

use std::fmt::{Debug, Display};
use std::path::PathBuf;

use ibmi_layout::date_format::{Hms, Jis, Ymd};
use ibmi_layout::{
    Codec, Date, DecFloat16, DecFloat34, FieldType, IbmiLayout, Packed, Time, Timestamp, VarChar,
    Zoned,
};

use crate::support::{hex, layout, reads_and_writes};

fn recorded(name: &str) -> Vec<u8> {
    let folder =
        std::env::var_os("IBMI_LAYOUT_REFERENCE").expect("IBMI_LAYOUT_REFERENCE is not set");
    let file = PathBuf::from(folder).join(format!("captures/row-{name}.hex"));
    hex(&std::fs::read_to_string(file).unwrap())
}

#[track_caller]
fn column<T: FieldType + Display + Debug + PartialEq + std::str::FromStr<Err: Debug>>(
    name: &str,
    text: &str,
) {
    let bytes = recorded(name);
    assert_eq!(Codec::default().decode::<T>(&bytes).unwrap().to_string(), text);
    reads_and_writes(&bytes, &text.parse::<T>().unwrap());
}

#[test]
#[ignore = "needs the recordings: set IBMI_LAYOUT_REFERENCE"]
fn rows_of_one_column() {
    column::<DecFloat16>("decfloat-16", "123456.7890123456");
    column::<DecFloat34>("decfloat-34", "1.234567890123456789012345678901234E+100");
    column::<Timestamp>("timestamp", "2026-05-07T13:45:09.123456");
    column::<Time<Hms>>("time", "13:45:09");
    column::<Time<Jis>>("time", "13:45:09");
    column::<Packed<31, 5>>("packed-31", "-99999999999999999999999999.12345");
    column::<Zoned<31, 5>>("zoned-31", "12345678901234567890123456.78901");
    column::<f64>("double", "2.718281828459045");
    column::<f32>("real", "3.1415927");
}

layout! {
    struct Four {
        #[layout(at = 0)] integer: i32,
        #[layout(follows)] text: VarChar<10>,
        #[layout(follows)] decimal: Packed<5, 2>,
        #[layout(follows)] date: Date<Ymd>,
    }

    #[derive(Default)]
    struct Nullable {
        #[layout(at = 0)] integer: Option<i32>,
        #[layout(follows)] decimal: Option<Packed<5, 2>>,
        #[layout(follows)] text: Option<VarChar<10>>,
        #[layout(follows)] stamp: Option<Timestamp>,
    }
}

#[test]
#[ignore = "needs the recordings: set IBMI_LAYOUT_REFERENCE"]
fn rows_of_four_columns() {
    let date = "2026-05-08".parse::<Date<Ymd>>().unwrap().with_separator('-').unwrap();
    let four = Four { integer: 1, text: "two".into(), decimal: "3.14".parse().unwrap(), date };
    reads_and_writes(&recorded("four-columns"), &four);

    let (codec, bytes, map) = (Codec::default(), recorded("all-null"), vec![0xF1; 4]);
    assert_eq!(codec.decode_with_nulls(&bytes, &map), Ok(Nullable::default()));
    assert_eq!(Nullable::decode(&bytes).unwrap().stamp, Some(Timestamp::default()));
    assert_eq!(codec.encode_with_nulls(&Nullable::default()), Ok((bytes, map)));
}
