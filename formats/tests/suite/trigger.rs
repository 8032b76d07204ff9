//! Trigger buffers, written out by hand from IBM's table.

use ibmi_formats::trigger::{Event, LockLevel, Timing, TriggerBuffer};
use ibmi_layout::{Codec, ErrorKind, IbmiLayout, Packed, VarChar};

#[derive(IbmiLayout, Clone, Debug, PartialEq)]
struct Item {
    #[layout(at = 0)]
    name: VarChar<2>,
    #[layout(follows)]
    price: Option<Packed<3, 0>>,
}

const NONE: &str = "404040404040 4040";
const OLD: &str = "0001 5B40 012F F0F0";
const NEW: &str = "0002 C1C2 000F F0F1";

/// In CCSID 277, where X'5B' is Å.
fn buffer(event: u8, old: &str, new: &str) -> Vec<u8> {
    let (names, padding) = (
        ["C6", "5B", "D4"].map(|first| format!("{first:}{}", "40".repeat(9))).concat(),
        "40".repeat(24),
    );
    let text = format!(
        "{names} F{event} F2 F1 000000 00000115 00000009 00000000 \
         00000060 00000006 00000066 00000002 00000080 00000006 00000086 00000002 {} {old}{padding} {new}{padding}",
        "00".repeat(16)
    );
    hex::decode(text.replace(' ', "")).unwrap()
}

fn decode(buffer: &[u8]) -> ibmi_layout::Result<TriggerBuffer<Item>> {
    TriggerBuffer::decode(buffer, &Codec::default())
}

#[test]
fn the_event_says_which_images_there_are() {
    let old = Some(Item { name: "Å".into(), price: Some("12".parse().unwrap()) });
    let new = Some(Item { name: "AB".into(), price: None });
    for (bytes, expected) in [
        (buffer(1, NONE, NEW), (Event::Insert, None, new.clone())),
        (buffer(2, OLD, NONE), (Event::Delete, old.clone(), None)),
        (buffer(3, OLD, NEW), (Event::Update, old.clone(), new)),
        (buffer(4, OLD, NONE), (Event::Read, old, None)),
    ] {
        let change = decode(&bytes).unwrap();
        assert_eq!(change.encode(&Codec::default()).unwrap(), bytes);
        let header = change.header;
        assert_eq!([&header.file, &header.library, &header.member], ["F", "Å", "M"]);
        assert_eq!(
            (header.time, header.commit_lock_level, header.record_number),
            (Timing::Before, LockLevel::Change, 9)
        );
        assert_eq!((header.event, change.old, change.new), expected);
    }
}

#[test]
fn the_new_image_changes_in_place() {
    let (item, codec) = (decode(&buffer(2, OLD, NONE)).unwrap().old.unwrap(), Codec::default());
    let mut bytes = buffer(1, NONE, NEW);
    TriggerBuffer::update_new(&item, &mut bytes, &codec).unwrap();
    assert_eq!(bytes, buffer(1, NONE, OLD));
    let error = TriggerBuffer::update_new(&item, &mut buffer(2, OLD, NONE), &codec).unwrap_err();
    assert!(error.to_string().contains("no new record"), "{error}");
}

#[test]
fn a_fault_names_its_image_and_its_byte() {
    let error = decode(&buffer(3, OLD, "0001 5B40 0A2F F0F0")).unwrap_err();
    assert_eq!((error.path(), error.offset()), ("new.price", Some(132)));
    assert_eq!(decode(&buffer(5, OLD, NEW)).unwrap_err().kind(), ErrorKind::UnknownCode);
    let mut bytes = buffer(3, OLD, NEW);
    for len in 0..136 {
        assert_eq!(decode(&bytes[..len]).unwrap_err().kind(), ErrorKind::Truncated, "{len}");
    }
    bytes[51] = 0;
    assert!(decode(&bytes).unwrap_err().to_string().contains("old record, with offset 0"));
}
