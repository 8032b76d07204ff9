//! User spaces, open lists and path names, from bytes written by hand.

use ibmi_formats::common::{
    InformationStatus, ListHeader0100, ListHeader0300, OpenListInformation, PathName,
    user_space_entries, user_space_entries_partial, view_user_space_entries,
};
use ibmi_formats::qzlsolst::ListInformation;
use ibmi_layout::{Char, Codec, ErrorKind, IbmiLayout};

use crate::support::{ebcdic, hex};

#[derive(IbmiLayout, Debug, PartialEq)]
struct Object(Char<2>);

#[derive(IbmiLayout, Debug, PartialEq)]
#[layout(next_offset = at(0))]
struct Message(#[layout(offset = at(4), len = 1)] String);

/// The list starts at 200, after an input section of eight bytes.
fn space(status: &str, count_size_and_ccsid: &str, list: &str) -> Vec<u8> {
    let header = [
        vec![0xAA; 64],
        hex("00000080"),
        ebcdic("0100OBJL0100QUSLOBJ   1261109083949"),
        ebcdic(status),
    ]
    .concat();
    let sections = hex("000000D0 000000C0 00000008 00000000 00000000 000000C8 00000008");
    [
        header,
        sections,
        hex(count_size_and_ccsid),
        ebcdic("DEDEU0"),
        vec![0; 42],
        ebcdic("MYSPACE "),
        hex(list),
    ]
    .concat()
}

#[test]
fn both_headers() {
    let bytes = space("C", "00000002 00000003 00000111", "");
    let header = ListHeader0100::decode(&bytes).unwrap();
    assert_eq!(
        (header.user_area, header.size_of_generic_header, &*header.structure_release_level),
        ([0xAA; 64], 128, "0100")
    );
    assert_eq!(
        (&*header.format_name, &*header.api_used, &header.information_status),
        ("OBJL0100", "QUSLOBJ", &InformationStatus::Complete)
    );
    assert_eq!(header.date_and_time_created.unwrap().to_string(), "2026-11-09T08:39:49");
    assert_eq!(
        (
            header.size_of_user_space_used,
            header.offset_to_list_data_section,
            header.size_of_list_data_section
        ),
        (208, 200, 8)
    );
    assert_eq!(
        (header.number_of_list_entries, header.size_of_each_entry, header.ccsid_of_list_entries),
        (2, 3, 273)
    );
    assert_eq!(
        (&*header.country_or_region_id, &*header.language_id, &*header.subset_list_indicator),
        ("DE", "DEU", "0")
    );
    assert_eq!(
        (header.input_parameter_section(&bytes), header.header_section(&bytes)),
        (Ok(&ebcdic("MYSPACE ")[..]), Ok(&[][..]))
    );
    assert!(header.input_parameter_section(&bytes[..199]).is_err());
    assert_eq!(header.encode().unwrap(), bytes[..192]);
    let longer = ListHeader0300::decode(
        &[&bytes[..192], &ebcdic(&format!("{:256}", "QgldLstDirSvr"))].concat(),
    )
    .unwrap();
    assert_eq!(
        (&*longer.api_entry_point_name, longer.encode().unwrap().len()),
        ("QgldLstDirSvr", 576)
    );
}

#[test]
fn entries_of_one_size_are_in_the_headers_ccsid() {
    let (codec, bytes) =
        (Codec::default(), space("C", "00000002 00000003 00000111", "C14AEE C240EE"));
    assert_eq!(
        user_space_entries(&codec, &bytes),
        Ok(vec![Object("AÄ".into()), Object("B".into())])
    );
    let views = view_user_space_entries::<Object>(&codec, &bytes).unwrap();
    assert!(views.is_complete() && views.value.get(0).unwrap().unwrap().field_0().unwrap() == "AÄ");
}

#[test]
fn chained_entries_count_from_the_space() {
    let bytes =
        space("C", "00000002 00000000 00000000", "000000D1 000000D0 C1  00000000 000000D9 C2");
    assert_eq!(
        user_space_entries(&Codec::default(), &bytes),
        Ok(vec![Message("A".into()), Message("B".into())])
    );
}

#[test]
fn partial_invalid_and_cut_spaces() {
    let codec = Codec::default();
    let outcome = |bytes: &[u8]| {
        let arrived = user_space_entries_partial::<Object>(&codec, bytes)
            .map(|arrived| (arrived.is_complete(), arrived.value.len()));
        (user_space_entries::<Object>(&codec, bytes).unwrap_err().kind(), arrived.ok())
    };
    assert_eq!(
        outcome(&space("P", "00000001 00000002 00000000", "C1C1")),
        (ErrorKind::Truncated, Some((false, 1)))
    );
    assert_eq!(
        outcome(&space("C", "00000002 00000002 00000000", "C1C1C2")),
        (ErrorKind::Truncated, Some((false, 1)))
    );
    assert_eq!(
        outcome(&space("I", "00000001 00000002 00000000", "C1C1")),
        (ErrorKind::InvalidValue, None)
    );
}

#[test]
fn an_open_list() {
    let bytes = [
        hex("00000002 00000002 01020304 00000003"),
        ebcdic("C12611090839492\0"),
        hex("00000006 00000001"),
        vec![0; 40],
    ]
    .concat();
    let (codec, mut information, receiver) =
        (Codec::default(), OpenListInformation::decode(&bytes).unwrap(), hex("C1C1EE C2C2EE EEEE"));
    assert_eq!(
        (
            information.request_handle,
            &*information.list_status_indicator,
            information.first_record_in_receiver
        ),
        ([1, 2, 3, 4], "2", 1)
    );
    assert_eq!(information.encode().unwrap(), bytes);
    assert_eq!(
        information.entries(&codec, &receiver),
        Ok(vec![Object("AA".into()), Object("BB".into())])
    );
    information.total_records = 9;
    let page = information.view_entries::<Object>(&codec, &receiver).unwrap();
    assert_eq!((page.is_complete(), page.value.iter().flatten().count()), (false, 2));
}

/// A page with two records of two bytes.
fn page(total: u8, first: u8, indicator: &str, status: &str) -> OpenListInformation {
    let counts = format!("000000{total:02X} 00000002 01020304 00000002");
    let text = ebcdic(&format!("{indicator}1261109083949{status}\0"));
    let bytes = [hex(&counts), text, hex(&format!("00000004 000000{first:02X}")), vec![0; 40]];
    OpenListInformation::decode(&bytes.concat()).unwrap()
}

#[test]
fn an_open_list_ends_with_its_last_page_and_only_with_status_2() {
    let (codec, receiver) = (Codec::default(), hex("C1C1 C2C2"));
    for (page, next, reason) in [
        (page(2, 1, "C", "2"), None, None),
        (page(6, 5, "C", "2"), None, None),
        (page(6, 1, "P", "2"), Some(3), Some("2 of 6 records")),
        (page(6, 3, "C", "2"), Some(5), Some("ends with record 4 of 6")),
        (page(2, 1, "C", "0"), Some(3), Some("still being built")),
        (page(2, 1, "C", "1"), Some(3), Some("still being built")),
        (page(6, 5, "C", "4"), Some(7), Some("still being built")),
        (page(2, 1, "C", "3"), None, Some("will not grow")),
        (page(6, 3, "C", "5"), Some(5), Some("will not grow")),
        (page(6, 5, "C", "5"), None, Some("will not grow")),
        (page(2, 1, "C", " "), None, Some("not known")),
        (page(2, 1, "I", "2"), None, Some("interrupted")),
    ] {
        let arrived = page.entries_partial::<Object>(&codec, &receiver).unwrap();
        let views = page.view_entries::<Object>(&codec, &receiver).unwrap();
        assert_eq!(
            (page.next_record(), arrived.value.len(), arrived.is_complete(), views.is_complete()),
            (next, 2, reason.is_none(), reason.is_none()),
            "{page:?}"
        );
        match (page.entries::<Object>(&codec, &receiver), reason) {
            (Err(error), Some(reason)) => assert!(error.to_string().contains(reason), "{error}"),
            (entries, _) => assert_eq!((entries, reason), (Ok(arrived.value), None)),
        }
    }
}

#[test]
fn memory_that_no_api_has_filled_is_no_empty_list() {
    let codec = Codec::default();
    for filler in [0, 0x40] {
        let space = [filler; 256];
        for error in [
            user_space_entries::<Object>(&codec, &space).unwrap_err(),
            user_space_entries_partial::<Object>(&codec, &space).unwrap_err(),
            view_user_space_entries::<Object>(&codec, &space).unwrap_err(),
        ] {
            assert!(error.to_string().contains("no list API has filled it"), "{error}");
        }
    }
    let open =
        OpenListInformation::decode(&[0; 80]).unwrap().entries_partial::<Object>(&codec, &[]);
    let own = ListInformation::decode(&[0; 64]).unwrap().entries_partial::<Object>(&codec, &[]);
    assert_eq!([open, own].map(|list| list.unwrap_err().kind()), [ErrorKind::InvalidValue; 2]);
}

#[test]
fn path_names() {
    let bytes = hex("00000000 0000 000000 000000 00000000 00000002 6100 00000000000000000000 61C1");
    let path = PathName::decode(&bytes).unwrap();
    assert_eq!(
        (&*path.path, path.path_name_delimiter, path.encode().unwrap()),
        ("/A", [0x61, 0], bytes.clone())
    );
    let pointer = [&bytes[..15], &[1], &bytes[16..]].concat();
    assert_eq!(PathName::decode(&pointer).unwrap_err().kind(), ErrorKind::UnknownCode);
    assert_eq!(
        PathName::new("/").encode(),
        Ok(hex("000004B0 0000 000000 000000 00000002 00000002 002F 00000000000000000000 002F"))
    );
}
