//! Pages in the shapes that users bring, and buffers written by hand from their tables.

use std::fmt::Write;

use ibmi_layout::IbmiLayout;

use super::written::garden::{DataReturned, Grdn0200, Grdn0300, Seed0100, Shed0200, Weed0100};
use super::{bytes, scaffold, source, unwrapped};

#[test]
fn an_extended_format_reads_its_text_and_lists() {
    let buffer = bytes(
        "90 90 'ROSES_ xEEEE 0 xFFFE x01250C xEEEEEE  2 68 10 88 2 819 60 2  'HOE_ 'RAKE
         'IRIS xEEEE x0003 xEEEE 'MINT xEEEE xFFFF xEEEE x4869",
    );
    let garden = Grdn0200::decode(&buffer).unwrap();
    let base = &garden.grdn0100;
    assert_eq!((base.garden_name.as_str(), base.area_in_square_meters), ("ROSES", 65534));
    assert_eq!(base.owners_share.to_string(), "12.50");
    assert_eq!((garden.motto.as_str(), garden.motto_ccsid), ("Hi", 819));
    assert_eq!(garden.tool_names, ["HOE", "RAKE"]);
    let beds: Vec<_> =
        garden.flower_beds.iter().map(|bed| (bed.plant.as_str(), bed.rows)).collect();
    assert_eq!(beds, [("IRIS", 3), ("MINT", -1)]);
}

#[test]
fn a_section_lies_at_the_offset_in_its_base() {
    let buffer = bytes(
        "85 85 'POND__ xEEEE 32 x0001 x00100C xEEEEEE xEEEEEEEE  'CLAY 48 2 9
         20 16 3 x0005 xEEEE 'KOI xEE  17 14 3 x0006 'EEL",
    );
    let section = Grdn0300::decode(&buffer).unwrap().section;
    assert_eq!((section.soil_type.as_str(), section.number_of_pond_entries_available), ("CLAY", 9));
    let ponds: Vec<_> = section.pond_entries.iter().map(|it| (&*it.fish_name, it.depth)).collect();
    assert_eq!(ponds, [("KOI", 5), ("EEL", 6)]);
}

#[test]
fn inline_lists_and_text_follow_each_other() {
    let weeds = Weed0100::decode(&bytes("37 37 1 2 4 9 'RYE 'IVY 'YEW 'PULL xEEEE")).unwrap();
    assert_eq!(weeds.annual_weeds, ["RYE"]);
    assert_eq!(weeds.perennial_weeds, ["IVY", "YEW"]);
    assert_eq!(weeds.remedy, "PULL");

    let shed = Shed0200::decode(&bytes("2 3 x0041004200200020 x0007 'TOP x0001 'LOW")).unwrap();
    assert_eq!(shed.shed_name, "AB");
    let racks: Vec<_> = shed.racks.iter().map(|rack| (rack.height, &*rack.label)).collect();
    assert_eq!(racks, [(7, "TOP"), (1, "LOW")]);
}

#[test]
fn entries_are_found_by_their_lengths_and_by_a_table_of_offsets() {
    let seed = Seed0100::decode(&bytes("0 'PEA_ 2  16 101 1 'A xEEEEEE  14 102 2 'BC")).unwrap();
    let keys: Vec<_> = seed.keys.iter().map(|key| (key.key_field, &*key.data)).collect();
    assert_eq!(keys, [(101, "A"), (102, "BC")]);

    let data = DataReturned::decode(&bytes("2 18 12 'WIND x5F xEE 'RAIN xA0")).unwrap();
    let gauges = data.gauge_information_table.iter();
    let gauges: Vec<_> = gauges.map(|it| (it.gauge.as_str(), it.frozen, it.level)).collect();
    assert_eq!(gauges, [("RAIN", true, 2), ("WIND", false, 5)]);
}

fn as_html(page: &str) -> String {
    let mut html = "<!DOCTYPE html><html><script>'<table>0 0 CHAR(1) No'</script><body>".to_owned();
    let mut is_in_table = false;
    for line in page.replace('<', "&lt;").lines() {
        let is_row = line.contains('\t');
        if is_row != std::mem::replace(&mut is_in_table, is_row) {
            html.push_str(if is_row { "<TABLE border>" } else { "</table>" });
        }
        let cells = line.replace('\t', "<img alt='End of change'></p>\n<td><p>&nbsp;");
        match line {
            _ if is_row => writeln!(html, "<tr><td valign=top><p>{cells}"),
            _ if line.ends_with("Format") => writeln!(html, "<h3><a>{line}</a></h3>"),
            _ => writeln!(html, "<p>{}</p>", line.replace(' ', "\n")),
        }
        .unwrap();
    }
    html
}

#[test]
fn every_shape_of_a_page_gives_the_same_structs() {
    let page = source("garden.txt");
    let each_line = |change: &dyn Fn(&str) -> String| {
        page.lines().map(|line| change(line) + "\n").collect::<String>()
    };
    let rows = |change: &dyn Fn(&str) -> String| {
        each_line(&|line| if line.contains('\t') { change(line) } else { line.into() })
    };
    let shapes = [
        as_html(&page),
        page.replace('\t', " "),
        page.replace('\t', " \t  "),
        page.replace('\t', "\n"),
        page.replace('\t', "\n\n"),
        page.replace(' ', "\u{A0}"),
        page.replace("Dec\tHex\n", "").replace("Offset\tType\tField\n", ""),
        rows(&|row| format!("| {} |", row.replace('\t', " | "))).replace("Hex |", "Hex |\n|---|"),
        rows(&|row| format!("Start of change{row}End of change")),
        each_line(&|line| format!("  // {line}")),
        each_line(&|line| format!(" * {line}")),
        each_line(&|line| format!("# {line}")),
        each_line(&|line| format!("/* {line} */\nchar(4) code = 0;")),
    ];
    let code = |page: &str| {
        let output = scaffold("", page);
        output.lines().filter(|line| !line.trim().starts_with("//")).collect::<Vec<_>>().join("\n")
    };
    let expected = code(&page);
    for shape in shapes {
        assert_eq!(code(&shape), expected, "{shape}");
    }
}

#[test]
fn offsets_that_disagree_are_reported_and_outvoted() {
    let page = |row: &str| unwrapped(&format!("0 0 CHAR(10) One\n{row} Two\n20 14 CHAR(2) Three"));
    assert!(!page("10 A CHAR(10)").contains("CHECK"));
    for (row, complaint) in [
        ("10 B CHAR(10)", "the decimal offset is 10, the hex offset B is 11"),
        ("11 A CHAR(10)", "the decimal offset is 11, the hex offset A is 10"),
        ("12 C CHAR(10)", "and the rows before end at 10. 10 is used"),
        ("10 IA CHAR(10)", "the hex offset IA is no number"),
        ("10 A CHAR(12)", "would end at 22, but the next row starts at 20"),
    ] {
        let output = page(row);
        assert!(
            output.contains(&format!("CHECK: `{row} Two`")) && output.contains(complaint),
            "{output}"
        );
        assert!(output.contains("#[layout(at = 10)] pub two: Char<10>"), "{output}");
    }
    assert!(page("10 A CHAR(8)").contains("starts at 20, but the rows before end at 18"));
}

#[test]
fn what_the_page_leaves_open_is_marked() {
    for (rows, check) in [
        ("4 4 CHAR(*) Text", "has no length row"),
        (
            "4 4 BINARY(4) Length of text returned\n8 8 BINARY(4) Length of text available\n12 C CHAR(*) Text",
            "Compare with `length_of_text_available`",
        ),
        (
            "4 4 CHAR(*) Reserved\nCHAR(*) Text\n4 4 BINARY(4) Length of text",
            "it overlaps another field",
        ),
        ("4 4 ARRAY(*) of CHAR(2) Codes", "has no count row"),
        ("4 4 BINARY(4) Offset to history", "locates data that no row describes"),
        ("4 4 BINARY(3) Odd\n7 7 CHAR(1) Flag", "It gets the 3 bytes up to the next row"),
        ("4 4 Everything from format LOST0100", "no other table is that format's"),
        ("4 4 CHAR(8) Creation date and time", "make it a `Dts`"),
        ("4 4 BINARY(4) Number of cats\n8 8 ARRAY(*) of CHAR(2) Dogs", "Confirm it"),
    ] {
        let output = unwrapped(&format!("0 0 CHAR(4) Name\n{rows}"));
        assert!(output.contains("CHECK: `") && output.contains(check), "{output}");
    }
}

#[test]
fn names_stay_apart_and_searchable() {
    let output = unwrapped(
        "0 0 CHAR(1) Type\n1 1 CHAR(1) iSeries TCP/IP name (see the note below)\n\
         2 2 CHAR(1) Size (in whole kilobytes)\n3 3 CHAR(1) Size (in whole megabytes)\n\
         4 4 CHAR(1) Reserved size\n5 5 CHAR(1) 2nd name, which wraps onto\nthe next line\n\
         6 6 CHAR(2) Reserved",
    );
    let names = output.split("pub ").skip(2).filter_map(|field| field.split(':').next());
    assert_eq!(
        names.collect::<Vec<_>>().join(" "),
        "type_ iseries_tcp_ip_name size_in_whole_kilobytes size_in_whole_megabytes reserved_size \
         field_2nd_name_which_wraps_onto_the_next_line"
    );
    assert!(output.contains("#[layout(size = 8)]"), "{output}");
}
