//! Titles, remarks and offsets that look like data, and bytes as other programs print them.

use ibmi_layout::dump::{self, Shape};

use super::{BYTES, assert_reads};
use crate::support::hex;

const FULL: &str = "00 00 00 14 00 00 00 14 D4 E8 D3 C9 C2 40 40 40";

#[track_caller]
fn assert_refused(text: &str, line: usize, cause: &str) {
    let error = dump::read(text).expect_err(text);
    assert!(error.line() == Some(line) && error.to_string().contains(cause), "{text}\n{error}");
}

#[test]
fn offsets_of_any_width_and_radix() {
    for (first, second) in [
        ("00  ", "10  "),
        ("00: ", "10: "),
        ("0000  ", "0016  "),
        (" 0  ", "16  "),
        ("0 ", "10 "),
        ("0x0000  ", "0x0010  "),
        ("0000 | ", "0010 | "),
        ("[00] ", "[16] "),
        ("00000000h: ", "00000010h: "),
        ("001  ", "017  "),
    ] {
        assert_reads(&format!("{first}{FULL}\n{second}40 40 00 07"), &hex(BYTES));
    }
    for text in [
        "00000000  00000014 00000014 D4E8D3C9 C2404040\n00000016  40400007",
        "0000: 00 00 00 14 00 00 00 14\n0008: D4 E8 D3 C9 C2 40 40 40\n0016: 40 40 00 07",
        "0000 00000014\n0004 00000014\n0008 D4E8D3C9C24040404040\n0012 0007",
        "0000  00 00 00 14  00 00 00 14  D4 E8 D3 C9  C2 40 40 40  40 40 00 07",
        "00000000: 0000 0014 0000 0014 d4e8 d3c9 c240 4040 .............@@@\n00000010: 4040 0007 @@..",
        "      00 01 02 03 04 05 06 07 08 09\n0000  00 00 00 14 00 00 00 14 D4 E8\n0010  D3 C9 C2 40 40 40 40 40 00 07",
    ] {
        assert_reads(text, &hex(BYTES));
    }
}

#[test]
fn a_short_last_line_keeps_its_bytes_before_a_remark() {
    for remark in
        ["   <- the end", " // 12 of 16", "  the end", " the end", " (end)", "    be careful"]
    {
        assert_reads(&format!("{FULL}\n40 40 00 07{remark}"), &hex(BYTES));
        assert_reads(&format!("0000  {FULL}\n0010  40 40 00 07{remark}"), &hex(BYTES));
    }
    for remark in ["0x0F is a reserved byte", "12 rows", "CPF9801", "rc=0x00"] {
        assert_reads(&format!("{FULL}\n40 40 00 07\n{remark}"), &hex(BYTES));
    }
}

#[test]
fn bytes_as_languages_print_them() {
    let unsigned = hex(BYTES);
    let signed: Vec<_> = unsigned.iter().map(|byte| byte.cast_signed()).collect();
    let spaced = format!("{FULL} 40 40 00 07");
    for text in [
        format!("{signed:?}"),
        format!("{unsigned:?}"),
        format!("{unsigned:#?}"),
        format!("{unsigned:02x?}"),
        format!("{unsigned:#04x?}"),
        format!("{unsigned:?}").replace(',', ""),
        format!("<Buffer {}>", spaced.to_lowercase()),
        spaced.replace(' ', "-"),
        r"b'\x00\x00\x00\x14\x00\x00\x00\x14\xd4\xe8\xd3\xc9\xc2@@@@@\x00\x07'".into(),
        r#"bytearray(b"\x00\x00\x00\x14\x00\x00\x00\x14\xd4\xe8\xd3\xc9\xc2@@@@@\x00\x07")"#.into(),
        "(b'\\x00\\x00\\x00\\x14\\x00\\x00\\x00\\x14'\n b'\\xd4\\xe8\\xd3\\xc9\\xc2@@@@@\\x00\\x07')".into(),
        spaced.clone(),
    ] {
        assert_reads(&text, &unsigned);
        assert_reads(&format!("receiver = {text}"), &unsigned);
    }
    assert_eq!(dump::read(r#"b'\n\t\r\\\'" //#`'"#).unwrap(), b"\n\t\r\\'\" //#`");
    assert_eq!(dump::read("new byte[] {(byte) 0xC1, 0x2, 0x03, 0x04};"), Ok(hex("C1020304")));
}

#[test]
fn base64_that_starts_like_a_comment() {
    assert_eq!(dump::read("/////wAAACAAAAAA\n"), Ok(hex("FFFFFFFF 00000020 00000000")));
    let wrapped = "AAAAFAAAABTU6NPJ\n//8AAAAAAAAAAAAH\nQEA=";
    assert_eq!(
        dump::read(wrapped),
        Ok(hex("0000001400000014D4E8D3C9 FFFF00000000000000000007 4040"))
    );
}

#[test]
fn a_dmpobj_in_any_language() {
    let zeros = "00000000 00000000 00000000 00000000";
    let rows = format!(
        "  000000   00000014 00000014 D4E8D3C9 C2404040   40400007 00000000 00000000 00000000  *        MYLIB                   *\n  000020   {zeros}   {zeros}  *                                *"
    );
    for repeat in
        ["ZEILEN 000040 BIS 0001FF WIE OBEN", "000040 - 0001FF idem", "行000040から0001FFは同上"]
    {
        assert_reads(
            &format!("BEREICH-\n{rows}\n   {repeat}"),
            &[hex(BYTES), vec![0; 492]].concat(),
        );
    }
    assert_refused(&format!("{rows}\nZEILEN 000060 BIS 0001FF WIE OBEN"), 3, "missing");
    assert_refused(&format!("{rows}\nZEILE 000040 WIE OBEN"), 3, "damaged or missing");
    assert_refused(&format!("ATTRIBUTE-\n{rows}\nBEREICH-\n{rows}"), 5, "keep one only");
    assert_refused(&format!("0000  {FULL}\nfrom 0010 to 00FF not shown"), 2, "ambiguous");
}

#[test]
fn the_blocks_of_one_jtopen_frame_are_joined() {
    let heading = "Thu Dec 24 10:11:12:345 UTC 2026  Data stream data received (connID=7) ...";
    let header = "00 00 00 28 00 00 E0 08 00 00 00 00 00 00 00 02 \n00 04 80 03 ";
    let frame = format!("{heading}\n{header}\n{heading}\n{FULL} \n40 40 00 07 ");
    assert_reads(&frame, &[hex(&header.replace('\n', "")), hex(BYTES)].concat());
    assert_refused(&format!("{frame}\n{frame}"), 4, "several frames");
    assert_refused(&format!("{heading}\n{header}\n{heading}\n{FULL}"), 4, "bytes are missing");
}

#[test]
fn a_variable_in_an_rpg_dump() {
    let start = "RCV      CHAR(20)   '        MYLIB       '\n         HEXWERT    '0000001400000014D4E8D3C9'X";
    let whole = format!("{start}\n           13       'C240404040400007'X");
    assert_reads(&whole, &hex(BYTES));
    assert_reads("NAME  CHAR(4)  'AB  '  'C1C24040'X", &hex("C1C24040"));
    assert_refused(start, 2, "a line is missing");
    assert_refused(&whole.replace("13", "25"), 3, "a line is missing");
    assert_refused(&whole.replace("0007'X", "00"), 3, "damaged");
    assert_refused(&format!("{whole}\n{whole}"), 5, "second variable");
}

#[test]
fn what_could_be_read_in_two_ways_is_refused() {
    for (text, line) in [
        (format!("00 {FULL}\n10 40 40 00 07"), 1),
        (format!("{FULL}\n40 40 00 07 be careful"), 2),
        (format!("0000  {FULL}\n0010  40 40 00 07 20 bytes"), 2),
        (format!("{FULL}\n40 the end"), 2),
        (format!("2026\n{FULL}\n40 40"), 1),
        (format!("{FULL}\n{FULL}\nCAFE"), 3),
        (format!("key: {FULL}\n{FULL}"), 1),
        ("0x14\n0x00, 0x00, 0x00, 0x14,\n0x00".into(), 1),
        ("[40, 40, 12, 64]".into(), 1),
        ("b'0000001400000014'".into(), 1),
        ("AAAAFAAAABTU6NPJwkBAQEBA\nDone".into(), 2),
        (format!("0000000 {FULL}\n*\n0000160"), 1),
    ] {
        assert_refused(&text, line, "ambiguous");
    }
    let close = format!("00 {FULL}\n10 40 40 00 07");
    assert_eq!(dump::read_as(&close, Shape::Offsets), Ok(hex(BYTES)));
    assert_eq!(dump::read_as(&close, Shape::Hex), Ok(hex(&close)));
    assert_eq!(dump::read_as("[40, 12]", Shape::List), Ok(vec![40, 12]));
    assert_eq!(dump::read_as("[40, 12]", Shape::Hex), Ok(vec![0x40, 0x12]));
    assert_eq!(dump::read_as("b'00000014'", Shape::Hex), Ok(hex("00000014")));
    assert_eq!(dump::read_as("b'AAAAFA=='", Shape::Base64), Ok(hex("00000014")));
}

#[test]
fn no_data_is_passed_over() {
    for (text, line, cause) in [
        ("<Buffer 00 00 00 14 ... 16 more bytes>".into(), 1, "bytes are missing"),
        ("[0, 0, 0, 20,\n ... 16 more items]".into(), 2, "bytes are missing"),
        (format!("{FULL} ..."), 1, "bytes are missing"),
        (format!("0000  {FULL}\n[...]"), 2, "bytes are missing"),
        (format!("{FULL}\n*"), 2, "how many"),
        ("00000000: 14000000 404040c2  .....@@@".into(), 1, "swapped"),
        ("[0, 0, 0, 20,".into(), 1, "not closed"),
        (r"b'\x00\x00\x00\x14".into(), 1, "no closing quote"),
        ("[0, 0, 0, 256]".into(), 1, "not a byte"),
        ("00-00-00-14-0".into(), 1, "two hex digits"),
        ("[0, 0, 0, 20]\n[0, 0, 0, 21]".into(), 2, "keep one buffer"),
        (format!("[0, 0, 0, 20]\n{FULL}"), 2, "keep one buffer"),
        (format!("{FULL}\n4O 40 00 07"), 2, "is not hex"),
        ("00 00 00 14 00 00 00 14 - D4 E8 D3 C9 C2 40 40 40".into(), 1, "is not hex"),
        (format!("0000  {FULL}\n0010  {FULL} 07"), 2, "more hex"),
        (format!("0000  {FULL}\n07"), 2, "damaged or missing"),
        (format!("0000  {FULL}\n0010  O7"), 2, "damaged or missing"),
    ] {
        assert_refused(&text, line, cause);
    }
    for empty in ["```\n```\n", "# nothing yet\n"] {
        assert!(dump::read(empty).is_err(), "{empty}");
    }
}

#[test]
#[ignore = "needs IBMI_LAYOUT_REFERENCE"]
fn reported_pastes() {
    let folder =
        std::env::var_os("IBMI_LAYOUT_REFERENCE").expect("IBMI_LAYOUT_REFERENCE is not set");
    let refused = [
        ("dmpobj-italian-sections", "second dump or section"),
        ("jtopen-with-request", "several frames"),
        ("node-cut", "bytes are missing"),
        ("offsets-two-digit-close", "ambiguous"),
        ("rpg-dump-two-variables", "second variable"),
        ("short-line-hex-word", "ambiguous"),
    ];
    let files = std::fs::read_dir(std::path::Path::new(&folder).join("dumps")).unwrap();
    let paths = files.map(|file| file.unwrap().path());
    let pastes: Vec<_> = paths.filter(|path| path.extension().unwrap() == "txt").collect();
    assert!(pastes.len() >= 25);
    for path in pastes {
        let read = dump::read(std::fs::read(&path).unwrap()).map_err(|error| error.to_string());
        if let Some((_, cause)) =
            refused.iter().find(|(name, _)| path.file_stem().unwrap() == *name)
        {
            assert!(read.as_ref().is_err_and(|error| error.contains(cause)), "{path:?} {read:?}");
        } else {
            let expected = std::fs::read_to_string(path.with_extension("hex")).unwrap();
            assert_eq!(read, Ok(hex(&expected.replace('\n', ""))), "{path:?}");
        }
    }
}
