//! VARCHAR, GRAPHIC and VARGRAPHIC.

use ibmi_layout::ErrorKind::{DoesNotFit, Inconsistent, InvalidDescriptor};
use ibmi_layout::{Codec, Graphic, IbmiLayout, VarChar, VarGraphic};

use crate::support::{fails, hex, layout, reads, reads_and_writes};

layout! {
    struct Row {
        #[layout(at = 0)] short: VarChar<4>,
        #[layout(follows)] long: VarChar<4, u32>,
        #[layout(follows)] fixed: Graphic<2>,
        #[layout(follows)] varying: VarGraphic<3>,
    }

    struct Japanese {
        #[layout(at = 0, ccsid = 5035)] mixed: VarChar<7>,
        #[layout(follows, ccsid = 5035)] half: Graphic<3>,
        #[layout(follows, ccsid = 300)] pure: VarGraphic<2>,
    }

    struct Attributed {
        #[layout(at = 0, trim)] trimmed: VarChar<3>,
        #[layout(follows, blank_is_none)] optional: Option<VarChar<2>>,
        #[layout(follows, count = 1, stride = 5)] strided: Vec<VarChar<2>>,
    }
}

fn row(short: &str, varying: &str) -> Row {
    Row { short: short.into(), long: "AB".into(), fixed: "Ω".into(), varying: varying.into() }
}

#[test]
fn a_length_precedes_the_whole_capacity() {
    let bytes = hex("0002 C1C24040  00000002 C1C24040  03A9 0020  0001 0041 0020 0020");
    reads_and_writes(&bytes, &row("AB", "A"));
    assert_eq!(Row::SCHEMA.size(), Some(26));
    let table = Row::SCHEMA.to_string();
    for name in ["VARCHAR(4) ", "VARCHAR(4:4)", " GRAPHIC(2)", "VARGRAPHIC(3)"] {
        assert!(table.contains(name), "{table}");
    }
}

#[test]
fn text_is_exact_and_the_unused_part_means_nothing() {
    let bytes = hex("0003 C14000FF  00000002 C1C20E0E  03A9 0000  0003 D834DD1E 0020");
    reads(&bytes, &row("A \0", "𝄞 "));
    let view = Row::view(&bytes).unwrap();
    assert_eq!(view.short().unwrap(), "A \0");
    assert_eq!(view.varying().unwrap(), VarGraphic::<3>::from("𝄞 "));
    assert!(Codec::default().explain::<Row>(&bytes).to_string().contains("\"𝄞 \""));
}

#[test]
fn a_length_above_the_capacity_is_refused() {
    let bytes = hex("0002 C1C24040  00000002 C1C24040  03A9 0020  0004 0041 0020 0020");
    let error = fails(Row::decode(&bytes), InvalidDescriptor, "length 4 exceeds the capacity of 3");
    assert_eq!((error.path(), error.offset()), ("Row.varying", Some(18)));
    assert_eq!(Row::view(&bytes).unwrap().varying().unwrap_err(), error);
    fails(
        Row::decode(&[0x40; 26]),
        InvalidDescriptor,
        "16448 exceeds the capacity of 4, and looks like blanks",
    );
    assert_eq!(fails(row("ABCDE", "").encode(), DoesNotFit, "5 bytes").path(), "Row.short");
    fails(row("", "𝄞𝄞").encode(), DoesNotFit, "8 bytes");
}

#[test]
fn graphic_text_has_no_shifts_and_mixed_text_counts_them() {
    let value = Japanese { mixed: "A東".into(), half: "東京".into(), pure: "京".into() };
    reads_and_writes(&hex("0005 C10E45570F4040  4557 4575 4040  0001 4575 4040"), &value);
    let in_a_mixed_job = Codec::for_ccsid(5035).unwrap().decode::<Graphic<1>>(&[0x67, 0x71]);
    assert_eq!(in_a_mixed_job.unwrap(), "東");
}

#[test]
fn attributes_apply_to_the_used_part() {
    let mut value = Attributed { trimmed: "A".into(), optional: None, strided: vec!["A ".into()] };
    reads_and_writes(&hex("0001 C14040  0000 4040  0002 C140 00"), &value);
    reads(&hex("0003 C14000  4040 4040  0002 C140 FF"), &value);
    reads(&hex("0002 C140C1  0001 40C1  0002 C140 FF"), &value);
    value.optional = Some(" ".into());
    fails(value.encode(), Inconsistent, "`None`");
}

#[test]
fn json_keeps_trailing_blanks() {
    let text: VarChar<4> = serde_json::from_str("\"A \"").unwrap();
    assert_eq!(serde_json::to_string(&text).unwrap(), "\"A \"");
}
