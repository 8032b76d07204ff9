//! `scaffold`. What it writes for the sources in `tests/scaffold` is kept beside them and compiled
//! here, so rustfmt and clippy see it too.

mod hostile;
mod jtopen;
mod pages;
mod pcml;
mod probe;
mod reference;

#[path = "../../scaffold"]
#[allow(dead_code, reason = "all of it is compiled, and most of it is run")]
mod written {
    pub mod awkward;
    pub mod garden;
    pub mod orders;
}

use std::fs;

use ibmi_layout::Codec;

use crate::{root, run};

const SOURCES: [&str; 3] = ["awkward.pcml", "garden.txt", "orders.pcml"];

fn source(name: &str) -> String {
    fs::read_to_string(root().join("cli/tests/scaffold").join(name)).unwrap()
}

#[track_caller]
fn scaffold(arguments: &str, input: impl AsRef<[u8]>) -> String {
    let run = run(&format!("scaffold {arguments}"), input);
    assert_eq!(run.code, 0, "{}", run.stderr);
    run.text().into()
}

/// The output on one line, so that a test does not depend on where comments are broken.
#[track_caller]
fn unwrapped(input: &str) -> String {
    let output = scaffold("", input);
    output.split_whitespace().filter(|word| *word != "//").collect::<Vec<_>>().join(" ")
}

/// Bytes from words: `'TEXT` in EBCDIC with `_` for a blank, `xHEX`, and numbers as BINARY(4).
fn bytes(words: &str) -> Vec<u8> {
    let bytes = words.split_whitespace().flat_map(|word| match word.split_at(1) {
        ("'", text) => Codec::default().encode_text(&text.replace('_', " ")).unwrap(),
        ("x", digits) => hex::decode(digits).unwrap(),
        _ => word.parse::<i32>().unwrap().to_be_bytes().to_vec(),
    });
    bytes.collect()
}

#[test]
fn the_compiled_modules_are_what_it_writes() {
    for name in SOURCES {
        let (stem, _) = name.split_once('.').unwrap();
        let run = run(&format!("scaffold --docs cli/tests/scaffold/{name}"), "");
        assert_eq!(run.text(), source(&format!("{stem}.rs")), "{name}");
        let count = run.text().matches("// CHECK:").count();
        assert!(run.stderr.contains(&format!(": {count} place")), "{}", run.stderr);
    }
}

#[test]
fn the_manual_shows_what_it_writes() {
    for (page, fence) in [("tutorial", "```text\n"), ("scaffold", "```xml\n")] {
        let text = fs::read_to_string(root().join(format!("docs/{page}.md"))).unwrap();
        let (input, rest) = text.split_once(fence).unwrap().1.split_once("```").unwrap();
        assert!(rest.contains(&scaffold("", input)), "{page}");
    }
}

#[test]
fn the_encoding_and_the_ends_of_lines_change_nothing() {
    for name in ["garden.txt", "orders.pcml"] {
        let text = source(name).replace("made up", "made up à la carte").replace("Made-up", "Ça");
        let utf16 =
            |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
        let variants: [Vec<u8>; 7] = [
            format!("\u{FEFF}{text}").into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            format!("\n\n{text}\u{1A}").into(),
            utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            Codec::for_ccsid(1252).unwrap().encode_text(&text).unwrap(),
        ];
        let expected = scaffold("-", source(name));
        for (index, variant) in variants.iter().enumerate() {
            assert_eq!(scaffold("-", variant), expected, "{name} {index}");
        }
    }
}

#[test]
fn a_format_comes_with_what_it_needs() {
    let structs = |arguments: &str, name: &str| {
        let output = scaffold(arguments, source(name));
        let names = output.lines().filter_map(|line| line.strip_prefix("pub struct "));
        names.map(|name| name.trim_end_matches(" {")).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        structs("--format grdn0300", "garden.txt"),
        "Grdn0100 Grdn0300 Grdn0300Section PondEntry"
    );
    assert_eq!(structs("--format WEED0100 --format SHED0100", "garden.txt"), "Weed0100 Shed0100");
    assert_eq!(structs("--format ORDER_T", "orders.pcml"), "OrderT Line");
    assert_eq!(structs("--format getOrder", "orders.pcml"), "Parcel OrderT Line Visit");
    run("scaffold --format GRDN0900", source("garden.txt"))
        .assert_fails(2, "there is no GRDN0900 in the source; it has Grdn0100, Grdn0200");
}

#[test]
fn descriptions_are_copied_only_on_request() {
    let description = "/// The number of rows of plants.";
    assert!(scaffold("--docs", source("garden.txt")).contains(description));
    assert!(!scaffold("", source("garden.txt")).contains(description));
}

#[test]
fn a_source_without_a_table_is_told_what_is_expected() {
    let parameters = "1\tReceiver variable\tOutput\tChar(*)\n2\tFormat name\tInput\tChar(8)\n";
    let keys = "Key\tType\tDescription\n101\tCHAR(4)\tStatus\n102\tBINARY(4)\tCount\n";
    for input in ["", parameters, keys, "<html><body>Loading</body></html>", "\0\0\0\0"] {
        run("scaffold", input).assert_fails(1, "Expected a page of IBM's API reference");
    }
    run("scaffold", "<pcml/>").assert_fails(1, "no <struct> and no <program>");
    run("scaffold missing.html", "").assert_fails(1, "missing.html");
}
