//! Buffers that the release encoded.

use std::fmt::Debug;

use ibmi_layout::{Codec, IbmiLayout};

use crate::bytes;

fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().map(|line| line.split('\t').collect())
}

fn opens<T: IbmiLayout + Debug + PartialEq>(name: &str) {
    let mut seen = 0;
    for (row, line) in rows(include_str!("../../stored/layouts.tsv")).zip(1..) {
        if row[0] != name {
            continue;
        }
        let (codec, stored) =
            (Codec::for_ccsid(row[1].parse::<i32>().unwrap()).unwrap(), bytes(row[2]));
        let value: T = codec.decode(&stored).unwrap();
        assert_eq!(format!("{value:?}"), row[3], "line {line}");
        assert_eq!(T::from_view(codec.view::<T>(&stored).unwrap()).as_ref(), Ok(&value));
        let written = hex::encode_upper(codec.encode(&value).unwrap());
        let is_corrected = rows(include_str!("../../stored/corrected.tsv"))
            .any(|corrected| corrected[0].parse() == Ok(line) && corrected[1] == written);
        assert!(written == row[2] || is_corrected, "line {line} now encodes to {written}");
        seen += 1;
    }
    assert!(seen > 0, "nothing is stored for {name}");
}

#[test]
fn every_buffer_decodes_to_its_value_which_encodes_to_the_same_bytes() {
    macro_rules! each {
        ($name:expr, $layout:ty) => {
            opens::<$layout>($name)
        };
    }
    release_1_consumer::for_each_layout!(each);
}
