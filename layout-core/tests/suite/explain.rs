//! `explain`.

use ibmi_layout::{Char, Codec, LineKind};

use crate::layouts::{Mode, Point};
use crate::support::{Bytes, layout};

layout! {
    #[layout(receiver)]
    struct Server {
        #[layout(at = 8)] mode: Mode,
        #[layout(offset = at(20), count = at(24), stride = at(28))] points: Vec<Point>,
        #[layout(at = 32)] newer: Option<i32>,
    }
}

fn server() -> Bytes {
    Bytes::receiver(43)
        .padded(8, 10, "*READ")
        .ints(20, &[33, 2, 5])
        .raw(33, &[0, 1, 0, 2, 9, 0, 3, 0, 4, 9, 0xEE])
}

#[test]
fn every_byte_has_a_line() {
    let expected = "     0..4      0000002B              (bytes returned) = 43
     4..8      0000002B              (bytes available) = 43
     8..18     5CD9C5C1C44040404040  mode = \"*READ\" (Read)
    18..20     0000                  (reserved)
    20..24     00000021              points (offset) = 33 -> byte 33
    24..28     00000002              points (count) = 2
    28..32     00000005              points (stride) = 5
    32..32                           (newer: not supplied)
    32..33     00                    (reserved)
    33..35     0001                  points[0].x = 1
    35..37     0002                  points[0].y = 2
    37..38     09                    (reserved)
    38..40     0003                  points[1].x = 3
    40..42     0004                  points[1].y = 4
    42..43     09                    (reserved)
    43..44     EE                    (stale: past the data)
";
    assert_eq!(Codec::default().explain::<Server>(&server()).to_string(), expected);
}

fn lines_of(bytes: &[u8], kind: LineKind) -> Vec<String> {
    let explanation = Codec::default().explain::<Server>(bytes);
    let lines = explanation.lines().iter().filter(|line| line.kind() == kind);
    lines.map(|line| format!("{:?} {} {}", line.range(), line.path(), line.value())).collect()
}

#[test]
fn a_cut_buffer_shows_what_arrived_and_where_it_ends() {
    let cut = server().ints(0, &[39]);
    assert_eq!(lines_of(&cut, LineKind::Value).len(), 3);
    assert_eq!(
        lines_of(&cut, LineKind::Error),
        ["38..40 points[1].x receiver truncated, 39 of 43 bytes returned"]
    );
    assert_eq!(lines_of(&cut, LineKind::Cut), ["40..42 points[1].y cut off"]);
    assert_eq!(lines_of(&cut, LineKind::Stale), ["39..44  stale: past the data"]);
}

#[test]
fn a_damaged_descriptor_is_pointed_at_and_the_rest_is_shown() {
    let damaged = server().ints(20, &[0x4040_4040]);
    assert_eq!(
        lines_of(&damaged, LineKind::Error),
        ["20..24 points offset 1077952576 is X'40404040', which looks like blanks"]
    );
    assert_eq!(lines_of(&damaged, LineKind::Value).len(), 2);
    assert_eq!(lines_of(&damaged, LineKind::Gap), ["36..43  gap: nothing points here"]);
}

#[test]
fn long_values_wrap_and_control_characters_are_escaped() {
    let bytes = [vec![0x27, 0x25], vec![0xC1; 198]].concat();
    let shown = Codec::default().explain::<Char<200>>(&bytes).to_string();
    assert!(
        shown.lines().all(|line| line.chars().count() <= 100 && !line.contains(char::is_control)),
        "{shown}"
    );
    assert!(shown.contains("\\u{1b}\\nAAA") && shown.matches('A').count() == 198, "{shown}");
}
