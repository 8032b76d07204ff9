//! Checks against material that is not in the repository: a table of every field, made from IBM's
//! reference and C headers, and bytes that a third party recorded from a system.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use ibmi_formats::error_code::{Errc0100, Errc0200, ErrorCode};
use ibmi_formats::qzlsolst::{
    Completeness, DeviceType, Flag, ListInformation, Permissions, TextConversion, Zlsl0100,
    Zlsl0101, Zlsl0200, Zlsl0300, Zlsl0400, Zlsl0800,
};
use ibmi_layout::{Codec, Field, IbmiLayout, Role, Schema};

use crate::formats::{for_each_receiver, for_each_record};
use crate::support::{ebcdic, hex, read_dump};

fn reference(file: &str) -> PathBuf {
    PathBuf::from(
        std::env::var_os("IBMI_LAYOUT_REFERENCE").expect("IBMI_LAYOUT_REFERENCE is not set"),
    )
    .join(file)
}

/// A layout's name, an offset or `*`, and what is there: `name size` or `role of name`.
type Row = (String, String, String);

/// The row that the schema must have for a row of the table. Reserved bytes need none.
fn expected_row(line: &str) -> Option<Row> {
    let [_, layout, offset, kind, name, role, _] = line.split('\t').collect::<Vec<_>>()[..] else {
        panic!("{line}")
    };
    let size = kind.split(['(', ')']).nth(1).unwrap();
    let what = match (layout, role.split_once(':')) {
        _ if name.starts_with("reserved") || name.ends_with("_high") => return None,
        // Each of these follows from the attribute `offset_table`, and is no slot of a struct.
        ("RECEIVER.attribute_offset", _) => return None,
        // The error code's data has rules of its own, and is not derived.
        ("ERRC0100" | "ERRC0200", _) if name == "exception_data" => return None,
        // These describe other bytes than their own struct's, so they are plain fields.
        ("LIST_INFORMATION" | "ERRC0100" | "ERRC0200", _) => format!("{name} {size}"),
        (_, Some((role, of))) => {
            format!("{} of {}", role.split('_').nth(1).unwrap(), of.trim_end_matches("_offset"))
        }
        _ if name.ends_with("_low") => format!("{} 8", name.trim_end_matches("_low")),
        ("ZLSL0101.file_extension", _) => format!("{name} *"),
        _ if role == "value" => format!("{name} {size}"),
        _ => role.into(),
    };
    // The path of ZLSL0100 is found through its slot, although it is listed at its usual place.
    let offset = if name == "path_name" { "*" } else { offset };
    Some((layout.into(), offset.into(), what))
}

fn singular(field: &Field) -> &'static str {
    let name = field.name();
    if field.schema().entry().is_some() {
        name.strip_suffix("xes").map_or(&name[..name.len() - 1], |_| &name[..name.len() - 2])
    } else {
        name
    }
}

fn add_rows(layout: &str, schema: &Schema, rows: &mut BTreeSet<Row>) {
    let mut add = |offset: Option<usize>, what: String| {
        rows.insert((layout.into(), offset.map_or("*".into(), |offset| offset.to_string()), what));
    };
    for descriptor in schema.descriptors() {
        assert_eq!(descriptor.size(), 4);
        add(Some(descriptor.offset()), descriptor.role().to_string().replace(' ', "_"));
    }
    for field in
        schema.fields().iter().filter(|field| !field.is_inherited() && field.name() != "detail")
    {
        for descriptor in field.descriptors() {
            let role = match descriptor.role() {
                Role::Displacement => Role::Offset,
                Role::Characters => Role::Length,
                role => role,
            };
            assert_eq!(descriptor.size(), 4);
            add(Some(descriptor.offset()), format!("{role} of {}", singular(field)));
        }
        if field.schema().entry().is_none() {
            add(
                field.offset(),
                format!(
                    "{} {}",
                    field.name(),
                    field.size().map_or("*".into(), |size| size.to_string())
                ),
            );
        }
    }
    for field in schema.fields() {
        match field.schema().entry() {
            Some(entry) => add_rows(&format!("{layout}.{}", singular(field)), entry, rows),
            // The table does not repeat the basic format in the others.
            None if field.is_inherited()
                && (layout == "NWSD0110" || !field.schema().name().starts_with("Nwsd")) =>
            {
                add_rows(layout, field.schema(), rows);
            }
            None if field.name() == "detail" => {
                let slot = field.descriptors().next().unwrap().offset().to_string();
                rows.extend(
                    ["NWSD0100", "NWSD0110"]
                        .map(|basic| (basic.into(), slot.clone(), "section_offset".into())),
                );
                add_rows(layout, field.schema(), rows);
            }
            None => {}
        }
    }
    if layout.starts_with("NWSD") && !layout.contains('.') && layout > "NWSD0110" {
        rows.retain(|(own, _, what)| own != layout || !what.starts_with("bytes_"));
    }
}

#[test]
#[ignore = "needs the table of fields: set IBMI_LAYOUT_REFERENCE"]
fn schemas_agree_with_the_table_row_by_row() {
    let table = std::fs::read_to_string(reference("apis/layouts.tsv")).unwrap();
    let expected: BTreeSet<_> = table.lines().skip(1).filter_map(expected_row).collect();
    let mut schemas =
        BTreeMap::from([("ERRC0100", Errc0100::SCHEMA), ("ERRC0200", Errc0200::SCHEMA)]);
    macro_rules! add {
        ($name:literal, $type:ty) => {
            schemas.insert(if $name == "QWCRNETA" { "RECEIVER" } else { $name }, <$type>::SCHEMA)
        };
    }
    for_each_receiver!(add);
    for_each_record!(add);
    // The table has the network APIs only.
    schemas.retain(|name, _| expected.iter().any(|(layout, ..)| layout == name));
    assert_eq!(schemas.len(), 26);
    let mut actual = BTreeSet::new();
    for (name, schema) in schemas {
        add_rows(name, schema, &mut actual);
    }
    assert!(expected.len() > 600);
    let (missing, extra): (Vec<_>, Vec<_>) =
        (expected.difference(&actual).collect(), actual.difference(&expected).collect());
    assert!(missing.is_empty() && extra.is_empty(), "missing {missing:#?}, extra {extra:#?}");
}

fn recorded_information(name: &str, count: i32, stride: i32) -> ListInformation {
    let information = ListInformation::decode(&read_dump(&reference(&format!(
        "captures/qzlsolst-{name}-listinfo.hex"
    ))))
    .unwrap();
    assert_eq!(
        (information.total_records, information.records_returned, information.record_length),
        (count, count, stride)
    );
    assert_eq!(information.information_complete_indicator, Completeness::Complete);
    assert_eq!(information.date_and_time_created.unwrap().to_string(), "2026-11-09T08:39:49");
    information
}

/// The records, which must also encode to the very bytes that were recorded.
fn recorded<T: IbmiLayout>(name: &str, count: i32, stride: i32) -> Vec<T> {
    let (codec, bytes) =
        (Codec::default(), read_dump(&reference(&format!("captures/qzlsolst-{name}.hex"))));
    let records = recorded_information(name, count, stride).entries(&codec, &bytes).unwrap();
    assert_eq!(*codec.encode_entries(&records).unwrap(), bytes);
    records
}

#[test]
#[ignore = "needs the recordings: set IBMI_LAYOUT_REFERENCE"]
fn recorded_shares() {
    macro_rules! check {
        ($shares:expr) => {
            let seen: Vec<_> = $shares
                .iter()
                .map(|share| {
                    (
                        &*share.share_name,
                        share.maximum_users,
                        &*share.path_name,
                        &*share.text_description,
                    )
                })
                .collect();
            let directory = (
                "QDIRSRV",
                i32::MAX,
                "/QIBM/ProdData/OS400/DirSrv",
                "OS/400 -- Directory Services",
            );
            assert_eq!(seen, [directory, ("QIBM", -1, "/QIBM", "IBM Product Directories")]);
            assert!($shares.iter().all(|share| (share.device_type, share.permissions)
                == (DeviceType::Disk, Permissions::ReadWrite)));
        };
    }
    let (basic, extended) =
        (recorded::<Zlsl0100>("zlsl0100", 2, 1188), recorded::<Zlsl0101>("zlsl0101", 2, 0));
    check!(basic);
    check!(extended);
    for share in extended {
        assert_eq!(
            (share.file_extensions, share.enable_text_conversion, share.publish_print_share),
            (vec![], TextConversion::Off, Flag::No)
        );
        assert_eq!((share.encryption_required, share.share_authorization_list), (None, None));
    }
    // The wrong base would read `/QIBM` too, from the start of the first share's path.
    let mut changed = read_dump(&reference("captures/qzlsolst-zlsl0100.hex"));
    changed[1188 + 164 + 1] = 0xE7;
    assert_eq!(
        Codec::default().entries::<Zlsl0100>(&changed, 2, 1188).unwrap()[1].path_name,
        "/XIBM"
    );
    let names: Vec<_> = recorded::<Zlsl0800>("zlsl0800", 2, 16)
        .into_iter()
        .map(|share| (share.share_name.to_string(), share.device_type))
        .collect();
    assert_eq!(names, [("QDIRSRV".into(), DeviceType::Disk), ("QIBM".into(), DeviceType::Disk)]);
}

#[test]
#[ignore = "needs the recordings: set IBMI_LAYOUT_REFERENCE"]
fn recorded_configuration_statistics_and_sessions() {
    let settings = serde_json::to_value(&recorded::<Zlsl0200>("zlsl0200", 1, 736)[0]).unwrap();
    let expected = serde_json::json!({
        "ccsid": 0, "idle_timeout": 6000, "opportunistic_lock_timeout": 30, "browsing_interval": 720_000,
        "server_name": "SYSTEM01", "domain_name": "EXAMPLE", "text_description": "OS/400"
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!((&settings[key], &settings[format!("pending_{key}")]), (value, value));
    }
    let mut statistics = Zlsl0400::default();
    (
        statistics.number_of_bytes_sent,
        statistics.number_of_bytes_received,
        statistics.average_response_time,
    ) = (89.into(), 385.into(), 12);
    statistics.date_and_time_started = "2026-10-30T06:55:13".parse().ok();
    statistics.date_and_time_reset = statistics.date_and_time_started;
    assert_eq!(recorded::<Zlsl0400>("zlsl0400", 1, 96), [statistics]);
    assert_eq!(
        recorded_information("zlsl0300-empty", 0, 192).entries::<Zlsl0300>(&Codec::default(), &[]),
        Ok(vec![])
    );
}

#[test]
#[ignore = "needs the recordings: set IBMI_LAYOUT_REFERENCE"]
fn recorded_exception_data() {
    let data = read_dump(&reference("captures/errc0100-cpfb688-bad-format-data.hex"));
    assert_eq!(data, [ebcdic("QZLSOLST  "), hex("00000001"), ebcdic("ZLSL9999")].concat());
    let bytes =
        [hex("00000040 00000026"), ebcdic("CPFB688\0"), data.clone(), vec![0xEE; 26]].concat();
    assert_eq!(ErrorCode::decode(&Codec::default(), &bytes).unwrap().exception_data, data);
}
