//! What `SCHEMA` says.

use ibmi_layout::{Code, Field, IbmiLayout, Packed, Role, Zoned};

use crate::layouts::{Bases, Child, Extended, Keyed, Mode, Scalars, Share, Strided};
use crate::support::{hex, layout, reads_and_writes};

#[test]
fn fields_and_descriptors() {
    let [path, newer, newest] = Share::SCHEMA.fields() else { panic!("three fields") };
    assert_eq!((Share::SCHEMA.name(), Share::SCHEMA.size()), ("Share", None));
    assert_eq!(
        (path.name(), path.offset(), path.size(), path.is_optional()),
        ("path", None, None, false)
    );
    assert_eq!((newer.offset(), newer.size(), newer.is_optional()), (Some(12), Some(2), true));
    let descriptors: Vec<_> = Share::SCHEMA
        .descriptors()
        .chain(newest.descriptors())
        .map(|slot| (slot.role(), slot.offset(), slot.size()))
        .collect();
    assert_eq!(
        descriptors,
        [
            (Role::EntryLength, 0, 4),
            (Role::Displacement, 14, 4),
            (Role::Count, 18, 4),
            (Role::Stride, 22, 4)
        ]
    );
    assert_eq!(newest.schema().entry().unwrap().size(), Some(2));
    assert!(Child::SCHEMA.fields()[0].descriptors().all(|slot| slot.is_in_parent()));
    assert!(Extended::SCHEMA.fields()[0].is_inherited());
}

#[test]
fn a_field_that_follows_a_decimal_has_a_constant_position() {
    layout! {
        struct Item {
            #[layout(at = 0)] price: Packed<7, 2>,
            #[layout(follows)] weight: Zoned<3, 0>,
            #[layout(follows)] quantity: i16,
        }
    }
    let offsets: Vec<_> = Item::SCHEMA.fields().iter().map(Field::offset).collect();
    assert_eq!((Item::SCHEMA.size(), offsets), (Some(9), vec![Some(0), Some(4), Some(7)]));
    reads_and_writes(
        &hex("0001250F F0F4F2 0003"),
        &Item { price: "12.50".parse().unwrap(), weight: "42".parse().unwrap(), quantity: 3 },
    );
}

#[test]
fn variants() {
    let variants: Vec<_> =
        Mode::SCHEMA.variants().iter().map(|variant| (variant.name(), variant.code())).collect();
    assert_eq!((variants[0], variants[3]), (("Read", Some(Code::Text("*READ"))), ("Other", None)));
    assert_eq!(Keyed::SCHEMA.fields()[0].schema().variants()[0].payload().unwrap().size(), Some(4));
}

#[test]
fn it_prints_as_tables() {
    let expected = "\
Extended
  Offset  Type        Name
       0  BINARY(4)   (bytes available)
       4  ZONED(4,0)  (bytes returned)
       8  BINARY(4)   (offset of section)
      12  BINARY(4)   (offset of text)
      16  BINARY(4)   (length of text)
      20  BINARY(2)   own
 at [12]  CHAR(*)     text
  at [8]  Point       section

Point (4 bytes)
  Offset  Type       Name
       0  BINARY(2)  x
       2  BINARY(2)  y
";
    let words = |table: &str| {
        table
            .lines()
            .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
            .collect::<Vec<_>>()
    };
    assert_eq!(words(&Extended::SCHEMA.to_string()), words(expected));
    let others = [Scalars::SCHEMA, Keyed::SCHEMA, Bases::SCHEMA, Child::SCHEMA, Strided::SCHEMA]
        .map(ToString::to_string)
        .concat();
    for part in [
        "PACKED(38,4)",
        "ARRAY(2) of CUSTOM(2)",
        "*DTS",
        "\"N\"",
        "names+[24]",
        "parent+[0]",
        "parent 8",
        "next",
        "ARRAY(*) of Owner",
    ] {
        assert!(others.contains(part), "{part} in {others}");
    }
}
