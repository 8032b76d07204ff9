//! Dumps as people save them.

mod pastes;
mod property;

use ibmi_layout::dump::{self, Shape};

use crate::support::hex;

const BYTES: &str = "00000014 00000014 D4E8D3C9 C2404040 40400007";

const SHAPES: &[&str] = &[
    "0000001400000014D4E8D3C9C240404040400007",
    "00000014 00000014 D4E8D3C9 C2404040 40400007",
    "RECEIVER_HEX\n'0000001400000014D4E8D3C9C240404040400007'",
    "00001\n----------------------------------------\n0000001400000014D4E8D3C9C240404040400007\n\n  1 record(s) selected.",
    "<data type='20b' var='rcv'>0000001400000014D4E8D3C9C240404040400007</data>",
    "Thread[main,5,main]  Tue Dec 22 10:11:12:345 UTC 2026  Data stream data received...\n00 00 00 14 00 00 00 14 D4 E8 D3 C9 C2 40 40 40\n40 40 00 07",
    "> EVAL rcv:x 20\n 00000     00000014 00000014 D4E8D3C9 C2404040   - ........MYLIB\n 00010     40400007 ........ ........ ........   -   ..............",
    "00000     00000014 00000014 D4E8D3C9 C2404040   ........MYLIB\n00010     40400007 ........ ........ ........     ..............",
    "00000     00000014 00000014 D4E8D3C9 C2404040\n00010     40400007 ........ ........ ........",
    "00000014 00000014 D4E8D3C9 C2404040   - ........MYLIB\n40400007 ........ ........ ........   -   ..............",
    "00000000: 0000 0014 0000 0014 d4e8 d3c9 c240 4040  .............@@@\n00000010: 4040 0007                                @@..",
    "00000000: 0000 0014 0000 0014 d4e8 d3c9 c240 4040  ........MYLIB   \n00000010: 4040 0007                                  ..",
    "00000000  00 00 00 14 00 00 00 14  d4 e8 d3 c9 c2 40 40 40  |.............@@@|\n00000010  40 40 00 07                                       |@@..|\n00000014",
    "0000000 00 00 00 14 00 00 00 14 d4 e8 d3 c9 c2 40 40 40\n0000020 40 40 00 07\n0000024",
    "000000 00 00 00 14 00 00 00 14 d4 e8 d3 c9 c2 40 40 40\n000010 40 40 00 07\n000014",
    "0000000 00 00 00 14 00 00 00 14 d4 e8 d3 c9 c2 40 40 40\n0000016 40 40 00 07\n0000020",
    "000000 00000014 00000014 D4E8D3C9 C2404040  |........MYLIB   |\n000010 40400007                             |  ..|",
    "00000000 00000014 00000014 D4E8D3C9 C2404040\n00000010 40400007",
    "0x00, 0x00, 0x00, 0x14, 0x00, 0x00, 0x00, 0x14, 0xD4, 0xE8,\n0xD3, 0xC9, 0xC2, 0x40, 0x40, 0x40, 0x40, 0x40, 0x0, 0x7",
    "unsigned char a[] = {\n0x00, 0x00, 0x00, 0x14, 0x00, 0x00, 0x00, 0x14, 0xd4, 0xe8, 0xd3, 0xc9,\n0xc2, 0x40, 0x40, 0x40, 0x40, 0x40, 0x00, 0x07\n};\nunsigned int a_len = 20;",
    "AAAAFAAAABTU6NPJwkBAQEBAAAc=",
];

/// The text as editors, mail and source files leave it.
fn variations(text: &str) -> Vec<Vec<u8>> {
    let each_line = |prefix: &str, suffix: &str| {
        text.lines().flat_map(|line| [prefix, line, suffix]).collect::<String>()
    };
    let mut texts = vec![
        text.into(),
        each_line("", "\r\n"),
        each_line("\t  ", "  \n"),
        each_line("", "\n\n"),
        format!("\u{FEFF}{text}"),
    ];
    texts.extend(["// ", "//", "* ", "*", "# ", "> "].map(|marker| each_line(marker, "\n")));
    texts.extend(
        [
            "Receiver after the call, 2026-12-22:",
            "Dump",
            "# 20 bytes",
            "*** RCV ***",
            "length=0x14",
            "ERRC0100",
            "20 bytes follow",
            "Dec 22 10:11:12 rcv[0]",
            "受信変数の内容を以下に示します",
        ]
        .map(|title| format!("{title}\n{text}")),
    );
    texts.push(format!("My dump\n{}", each_line("// ", "\n")));
    texts.extend([
        format!("It gave:\n\n```text\n{text}\n```\n\nWhat does it mean?"),
        format!("```{text}```"),
        format!("`{text}`"),
    ]);
    if !text.ends_with('=') && !text.contains(['\\', '<', '(']) {
        texts.extend([text.to_uppercase(), text.to_lowercase()]);
    }
    let units = || format!("\u{FEFF}{}", each_line("", "\r\n")).encode_utf16().collect::<Vec<_>>();
    let wide = [u16::to_le_bytes, u16::to_be_bytes]
        .map(|bytes| units().into_iter().flat_map(bytes).collect::<Vec<_>>());
    let unmarked = wide.clone().map(|bytes| bytes[2..].to_vec());
    texts.into_iter().map(String::into_bytes).chain(wide).chain(unmarked).collect()
}

#[track_caller]
fn assert_reads(text: &str, expected: &[u8]) {
    for variation in variations(text) {
        assert_eq!(
            dump::read(&variation).as_deref(),
            Ok(expected),
            "{}",
            String::from_utf8_lossy(&variation)
        );
    }
}

#[test]
fn every_shape_in_every_variation() {
    for shape in SHAPES {
        assert_reads(shape, &hex(BYTES));
    }
}

#[test]
fn raw_bytes_stay_as_they_are() {
    for bytes in [
        BYTES,
        "D8E4E2C5D9 4040404040",
        "40404040 40404040",
        "",
        "00000000 00000000 00000000",
        "0041 0000 0042 0001",
    ] {
        assert_eq!(dump::read(hex(bytes)), Ok(hex(bytes)));
    }
    assert_eq!(dump::read_as("C1", Shape::Raw).unwrap(), b"C1");
}

#[test]
fn only_the_space_of_a_dmpobj_counts() {
    let text = "5770SS1 V7R1M0 100423     AS/400 DUMP    123456/ANN/QPADEV01    12/22/26 10:11:12   PAGE   1
SPACE ATTRIBUTES-
  000000   00FFFF00 00000074 1934D9C3 E5404040   40404040 40404040 40404040 40404040  *          RCV                   *
SPACE-
  000000   00000014 00000014 D4E8D3C9 C2404040   40400007 00000000 00000000 00000000  *        MYLIB                   *
5770SS1 V7R1M0 100423     AS/400 DUMP    123456/ANN/QPADEV01    12/22/26 10:11:12   PAGE   2
 *...+....1....+....2....+....3....+....4
  000020   00000000 00000000 00000000 00000000   00000000 00000000 00000000 00000000  *                                *
        LINES  000040    TO    000FFF  SAME AS ABOVE
.POINTERS-
  NONE
.TEXT-
  000000   D4A840A2 97818385                                                          *My space                        *";
    assert_reads(text, &[hex(BYTES), vec![0; 4076]].concat());
}

#[test]
fn repeated_lines() {
    let expected = [vec![0x40; 48], vec![7]].concat();
    let blanks = "40 40 40 40 40 40 40 40";
    assert_reads(
        &format!(
            "00000000  {blanks}  {blanks}  |@@@@@@@@@@@@@@@@|\n*\n00000030  07   |.|\n00000031"
        ),
        &expected,
    );
    assert_reads(&format!("0000000 {blanks} {blanks}\n*\n0000060 07\n0000061"), &expected);
    assert_reads(&format!("0000000 {blanks} {blanks}\n*\n0000060"), &expected[..48]);
}

#[test]
fn text_columns_that_look_like_hex_or_hold_marks() {
    assert_reads(
        "00000000: c1c2 c3c4 40c5 c6f0 f140 4040 4040 4040  ABCD EF01",
        &hex("C1C2C3C4 40C5C6F0 F1404040 40404040"),
    );
    assert_reads("00000000: 3132 3334                                1234", b"1234");
    assert_reads(
        "00000     C1C2C3C4 C5C6F1F2 40404040 40404040   ABCDEF12",
        &hex("C1C2C3C4 C5C6F1F2 40404040 40404040"),
    );
    assert_reads(
        "C1C2C3C4 C5C6F1F2 40404040 40404040   ABCDEF12\nC1C2.... ........ ........ ........   AB",
        &hex("C1C2C3C4 C5C6F1F2 40404040 40404040 C1C2"),
    );
    assert_reads(
        "000000 5C4F40C1 C25C4F40  |*| AB*| |\n000008 F1F2               |12|",
        &hex("5C4F40C1 C25C4F40 F1F2"),
    );
}

#[test]
fn hex_typed_field_by_field() {
    let text = "00000000 0000000C // counts\nC1C2 40\n0007";
    assert_eq!(dump::read(text), Ok(hex("00000000 0000000C C1C2 40 0007")));
    assert_eq!(dump::read("00000000 0001"), Ok(hex("000000000001")));
}

#[test]
fn damage_and_doubt_name_their_cause_and_line() {
    let row = |offset: &str| {
        format!("{offset}: 0000 0014 0000 0014 d4e8 d3c9 c240 4040  .............@@@\n")
    };
    let trace = "00 00 00 14 00 00 00 14 D4 E8 D3 C9 C2 40 40 40\n";
    let cases = [
        (row("00000000") + &row("00000020"), 2, "a line or some digits are missing"),
        (row("00000010") + &row("00000020"), 1, "missing"),
        (row("00000000") + &row("00000000"), 2, "repeated or out of order"),
        (row("00000000") + &row("0000001O"), 2, "the offset is damaged"),
        (row("00000000") + "00000010: 4040 007   @@.", 2, "odd number"),
        (row("00000000") + "00000010: 4040 OOO7   @@..", 2, "is not hex"),
        (row("00000000") + "*\n", 2, "how many"),
        (row("00000000") + "*\n" + &row("F0000000"), 3, "stands for more than"),
        ("00000000 00000014 00000014 D4E8D3C9 C2404040\n00000020 40400007".into(), 2, "missing"),
        ("title\n0000001400000014D4E8D3C9C24040404040007".into(), 2, "odd number"),
        ("00000014000000140000001400000014\n0000001400000O14".into(), 2, "is not hex"),
        (format!("{trace}{trace}00 00 14\n{trace}{trace}"), 3, "digits are missing"),
        (format!("{trace}Data stream sent\n{trace}"), 2, "keep one buffer"),
        (
            "0000000 0000 1400 0000 1400 e8d4 c9d3 40c2 4040\n0000010 4040 0700\n0000014".into(),
            1,
            "swapped",
        ),
        (
            "000000 0000 1400 0000 1400 e8d4 c9d3 40c2 4040\n000010 4040 0700\n000014".into(),
            1,
            "swapped",
        ),
        ("00000000: 14000000 44434241 c9d3e8d4 404040c2  ....ABCD.....@@@".into(), 1, "swapped"),
        ("00000000 00000014 00000014 D4E8D3C9 C2404040".into(), 1, "ambiguous"),
        ("AAAADAAAAAAAAAAF".into(), 1, "ambiguous"),
        ("0x00, 0x14,\n0x1G, 0x00".into(), 2, "pairs of hex digits"),
        ("AAAAFAAAABTU6NPJwkBAQEBAAc=".into(), 1, "characters are missing"),
        ("nothing to see here".into(), 1, "is not hex"),
    ];
    for (text, line, cause) in cases {
        let error = dump::read(&text).expect_err(&text);
        assert!(error.line() == Some(line) && error.to_string().contains(cause), "{text}\n{error}");
    }
}

#[test]
fn a_forced_shape_settles_doubt() {
    let text = "00000000 00000014 00000014 D4E8D3C9 C2404040";
    assert_eq!(dump::read_as(text, Shape::Hex), Ok(hex(text)));
    assert_eq!(dump::read_as(text, Shape::Offsets), Ok(hex(&text[8..])));
    assert_eq!(
        dump::read_as("AAAADAAAAAAAAAAF", Shape::Base64),
        Ok(hex("0000000C 00000000 00000005"))
    );
    assert_eq!(dump::read_as("00000024: c1c2  AB", Shape::Offsets), Ok(hex("C1C2")));
    assert!(dump::read_as([0, 1], Shape::Hex).is_err());
}

#[test]
fn bytes_mangled_by_a_text_mode_transfer() {
    let as_utf8 = hex(BYTES).into_iter().map(char::from).collect::<String>().into_bytes();
    let cases = [
        (b"\0\0\0\x94\0\0\0\x94MYLIB     \0\x2F".to_vec(), "ASCII blanks"),
        (String::from_utf8_lossy(&hex(BYTES)).into_owned().into_bytes(), "U+FFFD"),
        (as_utf8, "converted to UTF-8"),
        (hex("000000 0D0A 000000 0D0A C1C2"), "line ends"),
        (hex("FFFE 0000 0000 1400"), "byte order mark"),
    ];
    for (bytes, cause) in cases {
        assert!(dump::read(&bytes).unwrap_err().to_string().contains(cause), "{cause}");
    }
}

#[test]
fn colours_are_dropped_and_other_control_characters_are_named() {
    let coloured = BYTES.replace("D4E8", "\u{1B}[1;32mD4E8\u{1B}[0m");
    assert_eq!(dump::read(coloured).unwrap(), hex(BYTES));
    let error = dump::read(format!("{BYTES}\n{BYTES}\0")).unwrap_err().to_string();
    assert_eq!(error, "line 2: this dump has a control character in it");
    assert!(dump::read(format!("{:?}\0", hex(BYTES))).is_err());
}
