//! Lists by length, several codes, constant expressions and `skip`.

use ibmi_layout::ErrorKind::{DoesNotFit, InvalidDescriptor, OutOfBounds, Truncated};
use ibmi_layout::{Char, IbmiLayout};

use crate::support::{fails, hex, layout, reads, reads_and_writes};

const HEADER: usize = 2;
const WIDTH: u8 = 3;

layout! {
    #[layout(entry_len = at(0, u16))]
    struct Entry(#[layout(at = 2, len = rest)] Vec<u8>);

    struct Chained {
        #[layout(at = 0)] id: u16,
        #[layout(at = 4, len = at(2, u16))] entries: Vec<Entry>,
    }

    struct Even {
        #[layout(at = 1, len = at(0, u8), capacity = 4)] reserved: Vec<i16>,
        #[layout(follows, len = rest)] rest: Vec<Char<2>>,
    }

    #[layout(repr = Char<4>)]
    enum Answer { #[layout(code = "*YES" | "Y")] Yes, #[layout(code = "N")] No }

    #[layout(repr = u8)]
    enum Size { #[layout(code = 1 | 2)] Small(u8), #[layout(code = 3)] Large(i16) }

    struct Chosen {
        #[layout(at = 0)] code: u8,
        #[layout(at = 1, select = code)] size: Size,
    }

    #[layout(size = HEADER + 10)]
    struct Computed {
        #[layout(at = HEADER, len = { WIDTH })] name: String,
        #[layout(at = HEADER + 4, len = at(HEADER - 1, u8), capacity = 2 * HEADER)] note: String,
    }

    struct Padded<const N: usize> {
        #[layout(skip)] seen: Vec<usize>,
        #[layout(at = N)] number: u8,
        #[layout(skip)] is_new: bool,
        #[layout(follows)] next: u8,
    }
}

#[test]
fn a_list_ends_with_its_length() {
    let value = Chained { id: 1, entries: vec![Entry(vec![0xAA]), Entry(vec![0xBB, 0xCC])] };
    let bytes = hex("0001 0007 0003AA 0004BBCC");
    reads_and_writes(&bytes, &value);
    reads(&hex("0001 0007 0003AA 0004BBCC 0003DD"), &value);
    assert_eq!(Chained::view(&bytes).unwrap().entries().unwrap().len(), 2);
    reads_and_writes(&hex("0001 0000"), &Chained { id: 1, entries: vec![] });
    let error =
        fails(Chained::decode(&hex("0001 0006 0003AA 0004BBCC")), OutOfBounds, "entry length is 4");
    assert_eq!(error.path(), "Chained.entries[1]");
    fails(Chained::decode(&hex("0001 0004 0000 0000")), InvalidDescriptor, "entry length 0");
    let cut = Chained::decode_partial(&bytes[..10]).unwrap();
    assert!(!cut.is_complete());
    assert_eq!(cut.value.entries, value.entries[..1]);
}

#[test]
fn entries_of_one_size_must_fill_the_length() {
    let mut value = Even { reserved: vec![7], rest: vec!["A".into(), "BC".into()] };
    reads_and_writes(&hex("02 0007 0000 C140 C2C3"), &value);
    fails(Even::decode(&hex("03 0007 0000")), InvalidDescriptor, "length 3 is not a whole number");
    fails(Even::decode(&hex("02 0007 0000 C140 C2")), Truncated, "Even.rest[1]");
    value.reserved = vec![1, 2, 3];
    fails(value.encode(), DoesNotFit, "capacity is 4");
}

#[test]
fn any_code_is_read_and_the_first_is_written() {
    reads_and_writes(&hex("5CE8C5E2"), &Answer::Yes);
    reads(&hex("E8404040"), &Answer::Yes);
    assert!(Answer::SCHEMA.to_string().contains(r#""*YES" | "Y""#));
    reads_and_writes(&hex("02 09"), &Chosen { code: 2, size: Size::Small(9) });
}

#[test]
fn constants_may_be_expressions() {
    let value = Computed { name: "A".into(), note: "BC".into() };
    reads_and_writes(&hex("00 02 C14040 00 C2C34040 0000"), &value);
}

#[test]
fn a_skipped_field_has_no_bytes() {
    let value = Padded::<2> { seen: vec![], number: 7, is_new: false, next: 8 };
    reads_and_writes(&hex("0000 07 08"), &value);
    assert_eq!(
        Padded { seen: vec![1], is_new: true, ..value }.encode().unwrap(),
        hex("0000 07 08")
    );
    assert_eq!(Padded::<2>::SCHEMA.fields().len(), 2);
}
