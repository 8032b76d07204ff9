//! Structs from PCML, on buffers written by hand. `jtopen` compares with IBM's own reader.

use ibmi_layout::{Codec, IbmiLayout};

use super::written::awkward;
use super::written::orders::{Archive, GetOrderNumber, Numbers, OrderT, Parcel, Visit};
use super::{bytes, source, unwrapped};
use crate::run;

#[test]
fn named_counts_lengths_offsets_and_ccsids_are_followed() {
    let buffer = bytes(
        "'AB xEEEE x0002 x0008 32 48 3 819 x00480049 xEEEEEEEE
         '001 x00150C xEEEE '002 x99999D xEEEE x486920",
    );
    let order = OrderT::decode(&buffer).unwrap();
    assert_eq!((order.type_.as_str(), order.ship_to.as_str(), &*order.remark), ("AB", "HI", "Hi"));
    let lines: Vec<_> = order.line.iter().map(|it| format!("{} {}", it.item, it.price)).collect();
    assert_eq!(lines, ["1 1.50", "2 -999.99"]);

    let parcel = Parcel::decode(&bytes("2 'POST 'L1 'L2 xEEEE x0002 'OK")).unwrap();
    assert_eq!(parcel.label, ["L1", "L2"]);
    assert_eq!((parcel.head_carrier.as_str(), &*parcel.note), ("POST", "OK"));
}

#[test]
fn offsets_count_from_the_struct_that_they_name() {
    let buffer = bytes("16 1 2 -1  12 -1 32 'KEY_  8 'AB xEEEE 6 'CD  52 xEEEE 'END x0007");
    let archive = Archive::decode(&buffer).unwrap();
    assert_eq!(
        (archive.index_key.as_str(), archive.last.as_str(), archive.after),
        ("KEY", "END", 7)
    );
    assert_eq!(archive.box_.iter().map(|it| it.tags.concat()).collect::<Vec<_>>(), ["AB", "CD"]);
}

#[test]
fn parameters_are_listed_and_can_be_decoded() {
    let output = unwrapped(&source("orders.pcml"));
    assert!(output.contains(
        "1. number (input): Packed<7, 0> 2. order (output): OrderT; outputsize 512 \
         3. found (inputoutput): i16 4. visits (output): Vec<Visit>; count found"
    ));
    let codec = Codec::default();
    assert_eq!(codec.decode::<GetOrderNumber>(&bytes("x0000042C")).unwrap().to_string(), "42");
    let buffer = bytes("24 '29.02.2024 '13:45:30 xEEEE 0 '01.03.2024 '08:00:00");
    let visits = codec.entries::<Visit>(&buffer, 2, 0).unwrap();
    let visits: Vec<_> = visits.iter().map(|it| format!("{} {}", it.day, it.hour)).collect();
    assert_eq!(visits, ["2024-02-29 13:45:30", "2024-03-01 08:00:00"]);
}

#[test]
fn a_field_of_a_later_release_may_be_lacking() {
    let older = bytes(&format!(
        "xFFFF -1 -1 x3FC00000 xC000000000000000 x{}1C x010203040506 'AB____ x004100420043 x{} 5
         '2024-02-29-13.45.30.000001 '2024-02-29 '02.29.24 '24/060 '124/02/29 '13.45.30",
        "00".repeat(15),
        "EE".repeat(24)
    ));
    let numbers = Numbers::decode(&older).unwrap();
    assert_eq!((numbers.small, numbers.large, numbers.skipped), (-1, u64::MAX, 5));
    assert_eq!((numbers.text.as_str(), numbers.newer), ("AB", None));
    assert_eq!(Numbers::decode(&[older, bytes("9")].concat()).unwrap().newer, Some(9));
}

#[test]
fn varying_text_takes_its_full_room() {
    let text = awkward::Char::decode(&bytes("x0002 'ABX 1 x0043EEEE '1 '1290224")).unwrap();
    assert_eq!((&*text.self_, &*text.self_2, text.field_9.as_str()), ("AB", "C", "1290224"));
}

#[test]
fn what_the_pcml_leaves_open_is_marked() {
    for (elements, check) in [
        (
            "<data name='offsetToAll' type='int' length='4'/><data name='all' type='float' length='4' count='n'/>",
            "no element uses it",
        ),
        ("<data name='text' type='char' length='2' ccsid='parameter'/>", "no field of this struct"),
        ("<data name='text' type='char' length='2' trim='none'/>", "loses its trailing blanks"),
        ("<data name='text' type='char' length='2' offset='2'/>", "PCML never goes back"),
        (
            "<struct name='entry' count='n'><data name='at' type='int' length='4'/><data name='flag' type='char' length='1' offset='at'/></struct>",
            "PCML goes on after that data",
        ),
    ] {
        let output = unwrapped(&format!(
            "<struct name='a'><data name='n' type='int' length='4'/>{elements}</struct>"
        ));
        assert!(output.contains("CHECK: `<") && output.contains(check), "{output}");
    }
}

#[test]
fn broken_xml_is_refused_with_its_line() {
    for (text, message) in [
        ("<pcml>\n<struct name='a'>\n</pcml>", "line 3: "),
        ("<pcml>\n<struct name='a'>", "<struct name='a'> is not closed"),
        ("<pcml>\n<struct name=a/></pcml>", "line 2: in <struct>"),
        ("<pcml><struct name='a'><field/></struct></pcml>", "PCML has no <field> in <struct>"),
        ("<xpcml version='4.0'/>", "this is XPCML"),
    ] {
        run("scaffold", text).assert_fails(1, message);
    }
}
