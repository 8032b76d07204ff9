//! `--as table` and `--as csv`.

use ibmi_layout::{Char, Codec};
use serde_json::json;

use super::{formats_in, run};

fn records(csv: &str) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(csv.as_bytes());
    reader.deserialize().map(Result::unwrap).collect()
}

/// A list of disabled users with these names, printed in a style.
fn users(names: &[&str], ccsid: u16, style: &str) -> String {
    let names: Vec<_> = names.iter().copied().map(Char::<10>::from).collect();
    let bytes = Codec::for_ccsid(ccsid).unwrap().encode_entries(&names).unwrap();
    let list = format!("--shape raw --count {} --stride 10 --ccsid {ccsid}", names.len());
    run(&format!("decode ZLSL0900 - {list} --as {style}"), &*bytes).text().into()
}

#[test]
fn a_list_has_a_row_for_each_record() {
    let shares = "decode ZLSL0101 samples/zlsl0101.hex --list-info samples/zlsl0101-listinfo.hex";
    let rows = records(run(&format!("{shares} --as csv"), "").text());
    let expected = run(shares, "").json();
    assert_eq!(rows.len(), 1 + expected.as_array().unwrap().len());
    assert!(rows[0].iter().eq(expected[0].as_object().unwrap().keys()));
    let cell = |row: usize, name| &rows[row][rows[0].iter().position(|key| key == name).unwrap()];
    assert_eq!([cell(1, "share_name"), cell(1, "maximum_users")], ["PUBLIC", "-1"]);
    assert_eq!([cell(1, "file_extensions"), cell(1, "qualified_output_queue")], ["TXT, CSV", ""]);
    assert_eq!(cell(2, "qualified_output_queue"), "QUSRSYS/PRT01");

    let attributes = run("decode QWCRNETA samples/qwcrneta.hex --as table", "");
    let lines: Vec<_> = attributes.text().lines().take(2).collect();
    assert_eq!(
        lines,
        [
            "network_attribute  type_of_data  information_status  data",
            "SYSNAME            character     available           TEST01"
        ]
    );
}

#[test]
fn an_empty_list_has_its_header() {
    for style in ["csv", "table"] {
        assert_eq!(users(&[], 37, style), "iseries_netserver_user_name\n");
    }
}

#[test]
fn one_record_has_a_cell_for_each_value() {
    let version = json!({
        "server_operating_system_version": "5.2",
        "server_operating_system_build_id": "a,\"b\"",
        "server_operating_system_service_level": "",
        "iseries_integration_version": "V5R4M0",
        "service_packs": [{"iseries_integration_service_pack": "SI20001"}],
        "hot_fixes": [],
    });
    let bytes = run("encode DRNI0100 -", version.to_string()).stdout;
    let table = "\
field                                              value
server_operating_system_version                    5.2
server_operating_system_build_id                   a,\"b\"
server_operating_system_service_level
iseries_integration_version                        V5R4M0
service_packs[0].iseries_integration_service_pack  SI20001
hot_fixes
";
    assert_eq!(run("decode DRNI0100 - --as table", &bytes).text(), table);
    let csv = run("decode DRNI0100 - --as csv", &bytes);
    let (header, values) = csv.text().split_once('\n').unwrap();
    assert!(header.ends_with(",service_packs[0].iseries_integration_service_pack,hot_fixes"));
    assert_eq!(values, "5.2,\"a,\"\"b\"\"\",,V5R4M0,SI20001,\n");

    let statistics = "ZLSL0400 samples/zlsl0400.hex --list-info samples/zlsl0400-listinfo.hex";
    let table = run(&format!("decode {statistics} --as table"), "");
    assert!(table.text().lines().nth(1).unwrap().split_whitespace().eq(["file_opens", "18230"]));
}

#[test]
fn every_format_prints_in_both_styles() {
    for (_, arguments) in formats_in("cli/tests/foreign") {
        let [table, csv] =
            ["table", "csv"].map(|to| run(&format!("decode {arguments} --as {to}"), ""));
        assert!(table.code == 0 && table.text().lines().count() >= 2, "{arguments}");
        // The reader refuses rows of different lengths.
        assert!(csv.code == 0 && records(csv.text()).len() >= 2, "{arguments}");
    }
}

#[test]
fn text_stays_text() {
    let names =
        ["=1+1", "+1", "-1", "@A", "  =1", "\t=1", "A\nB\rC", "\u{1B}[2J", "\u{9B}\u{7F}", "A=1"];
    let escaped = [r"\t=1", r"A\nB\rC", r"\u{1b}[2J", r"\u{9b}\u{7f}", "A=1"];
    let csv = users(&names, 37, "csv");
    assert!(
        csv.lines().skip(1).eq(["'=1+1", "'+1", "'-1", "'@A", "'  =1"].into_iter().chain(escaped))
    );
    let table = users(&names, 37, "table");
    assert!(table.lines().skip(1).eq(names[..5].iter().copied().chain(escaped)));
    assert!(users(&["＝1", "\u{202E}A"], 1208, "csv").lines().skip(1).eq(["'＝1", r"\u{202e}A"]));
}

#[test]
fn columns_align_by_their_width_on_the_screen() {
    let shares = json!([
        {"share_name": "日本語", "device_type": "disk"},
        {"share_name": "ABCDEFGHIJKL", "device_type": "disk"},
    ]);
    let bytes = run("encode ZLSL0800 - --ccsid 939", shares.to_string()).stdout;
    let table = run("decode ZLSL0800 - --ccsid 939 --count 2 --stride 16 --as table", bytes);
    assert_eq!(table.text(), "share_name    device_type\n日本語        disk\nABCDEFGHIJKL  disk\n");
}

#[test]
fn a_list_longer_than_its_measured_start_is_whole() {
    let names: Vec<_> = (0..2500).map(|number| format!("U{number}")).collect();
    let names: Vec<_> = names.iter().map(String::as_str).collect();
    assert!(users(&names, 37, "table").lines().skip(1).eq(names));
}
