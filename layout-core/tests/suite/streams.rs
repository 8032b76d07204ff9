//! Reading and writing files of fixed-length records.

use std::io::{self, Read, Write};

use ibmi_layout::ErrorKind::{DoesNotFit, Inconsistent, InvalidDescriptor, Io, Truncated};
use ibmi_layout::{Char, Codec, Packed, Result};

use crate::support::{fails, hex, layout};

layout! {
    struct Stock { #[layout(at = 0)] item: Char<2>, #[layout(at = 2)] count: Packed<3, 0> }
    struct Grown { #[layout(at = 0)] old: u8, #[layout(at = 1)] new: Option<u8> }
    struct Note { #[layout(offset = at(0, u8), len = at(1, u8))] text: String }
    struct Line(#[layout(at = 0, len = rest)] String);
}

fn stock(item: &str, count: i32) -> Stock {
    Stock { item: item.into(), count: count.try_into().unwrap() }
}

/// Gives each of its results to one call, and panics if it is asked for more.
struct Script(Vec<io::Result<Vec<u8>>>);

impl Read for Script {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.0.remove(0)?.as_slice().read(room)
    }
}

#[test]
fn reading_goes_on_after_a_bad_record_and_a_cut_one_is_the_last() {
    let file = hex("C140 001F EE  C240 4040 EE  C340 003D EE  C440 004F");
    let mut records = Codec::default().read_records::<Stock>(&file[..], 5);
    assert_eq!(records.next(), Some(Ok(stock("A", 1))));

    let error = records.next().unwrap().unwrap_err();
    let expected =
        "record 2: Stock.count at byte 2: X'4040' is not a packed decimal; it looks like blanks";
    assert_eq!((error.to_string().as_str(), error.record()), (expected, Some(2)));
    assert_eq!(records.bytes(), &file[5..10]);
    assert_eq!(records.next(), Some(Ok(stock("C", -3))));

    fails(records.next().unwrap(), Truncated, "record 4: the input ends after 4 of the record's 5");
    assert_eq!(records.bytes(), &file[15..]);
    assert_eq!((records.next(), records.next()), (None, None));
}

#[test]
fn a_record_is_given_as_soon_as_it_is_whole_and_a_failure_ends_the_stream() {
    let script = Script(vec![
        Ok(hex("C1")),
        Err(io::ErrorKind::Interrupted.into()),
        Ok(hex("40001F C2")),
        Err(io::Error::new(io::ErrorKind::TimedOut, "too slow")),
    ]);
    let mut records = Codec::default().read_records::<Stock>(script, 4);
    assert_eq!(records.next(), Some(Ok(stock("A", 1))));
    let error = fails(records.next().unwrap(), Io, "record 2: too slow");
    assert_eq!(error.io_error_kind(), Some(io::ErrorKind::TimedOut));
    assert_eq!(records.next(), None);
}

#[test]
fn records_of_any_length_cross_blocks() {
    for (len, count) in [(7, 20_000_u32), (65_536, 3), (200_001, 3)] {
        let record = |number: u32| [&number.to_be_bytes()[..], &vec![0; len - 4]].concat();
        let file: Vec<u8> = (0..count).flat_map(record).collect();
        let read = Codec::default().read_records::<u32>(&file[..], len);
        assert_eq!(read.collect::<Result<Vec<_>>>(), Ok((0..count).collect()));

        let mut writer = Codec::default().write_records(Vec::new(), len);
        (0..count).try_for_each(|number| writer.write(&number)).unwrap();
        assert!(writer.finish() == Ok(file));
    }
}

#[test]
fn a_record_length_that_cannot_be_right_is_one_error() {
    for (len, kind) in [(0, InvalidDescriptor), (3, InvalidDescriptor), (usize::MAX, Truncated)] {
        let mut records = Codec::default().read_records::<Stock>(&[0x40; 12][..], len);
        fails(records.next().unwrap(), kind, &len.to_string());
        assert_eq!(records.next(), None);
        let written = Codec::default().write_records(io::sink(), len).write(&stock("A", 1));
        assert!(written.unwrap_err().to_string().contains(&len.to_string()));
    }
    assert_eq!(Codec::default().read_records::<Stock>(io::empty(), 4).count(), 0);
}

#[test]
fn offsets_count_from_each_record() {
    let (file, notes) =
        (hex("0201C100 0202C2C3"), ["A", "BC"].map(|text| Note { text: text.into() }));
    let read = Codec::default().read_records(&file[..], 4).collect::<Result<Vec<Note>>>();
    assert_eq!(read.unwrap(), notes);
    let mut writer = Codec::default().write_records(Vec::new(), 4);
    notes.iter().try_for_each(|note| writer.write(note)).unwrap();
    assert_eq!(writer.finish(), Ok(file));
}

#[test]
fn a_refused_value_leaves_nothing_in_the_stream() {
    let mut writer = Codec::default().write_records(Vec::new(), 4);
    writer.write(&stock("A", 1)).unwrap();
    fails(writer.write(&stock("LONG", 2)), DoesNotFit, "record 2: Stock.item at byte 0");
    fails(writer.write(&1_i64), DoesNotFit, "takes 8 bytes, but a record has 4");
    fails(writer.write(&Grown { old: 1, new: None }), Inconsistent, "Grown.new at byte 1");
    fails(writer.write(&Line("AB".into())), Inconsistent, "record 5: Line");
    writer.write(&Grown { old: 1, new: Some(2) }).unwrap();
    assert_eq!(writer.finish(), Ok(hex("C140001F 01020000")));
}

#[test]
fn a_writer_that_has_failed_takes_no_more() {
    struct FailsOnce(bool);

    impl Write for FailsOnce {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            if std::mem::take(&mut self.0) {
                Err(io::Error::other("full"))
            } else {
                Ok(bytes.len())
            }
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let mut long = Codec::default().write_records(FailsOnce(true), 100_000);
    fails(long.write(&1_u8), Io, "record 1: full");
    fails(long.write(&2_u8), Io, "record 1: full");
    let mut short = Codec::default().write_records(FailsOnce(true), 1);
    short.write(&1_u8).unwrap();
    fails(short.finish().map(drop), Io, "full");
}

#[test]
fn memory_does_not_grow_with_the_stream() {
    let peak = |count: u64| {
        let copy = || {
            let mut writer = Codec::default().write_records(io::sink(), 100);
            for record in Codec::default().read_records::<u64>(io::repeat(1).take(count * 100), 100)
            {
                writer.write(&record.unwrap()).unwrap();
            }
        };
        allocation_counter::measure(copy).bytes_max
    };
    assert!(peak(1000) == peak(30_000) && peak(1000) < 140_000);
}
