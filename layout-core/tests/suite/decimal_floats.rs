//! DECFLOAT. The bytes are those of the General Decimal Arithmetic test cases.

use std::collections::HashSet;

use ibmi_layout::ErrorKind::{DoesNotFit, InvalidValue};
use ibmi_layout::{DecFloat16, DecFloat34};

use crate::support::{fails, hex, reads_and_writes};

fn short(text: &str) -> DecFloat16 {
    text.parse().unwrap()
}

#[test]
fn sixteen_digits() {
    for (text, bits) in [
        ("-7.50", 0xA230_0000_0000_03D0),
        ("123.45", 0x2230_0000_0000_49C5),
        ("0.00", 0x2230_0000_0000_0000),
        ("-0", 0xA238_0000_0000_0000),
        ("9.999999999999999E+384", 0x77FC_FF3F_CFF3_FCFF),
        ("1E-398", 1),
        ("-Infinity", 0xF8 << 56),
        ("NaN", 0x7C << 56),
        ("sNaN", 0x7E << 56),
    ] {
        reads_and_writes(&u64::to_be_bytes(bits), &short(text));
        assert_eq!(DecFloat16::from_bits(bits).to_string(), text);
    }
}

#[test]
fn thirty_four_digits() {
    for (text, bytes) in [
        ("-7.50", "A20780000000000000000000000003D0"),
        ("-0", "A2080000000000000000000000000000"),
        ("9.999999999999999999999999999999999E+6144", "77FFCFF3FCFF3FCFF3FCFF3FCFF3FCFF"),
        ("1E-6176", "00000000000000000000000000000001"),
        ("Infinity", "78000000000000000000000000000000"),
    ] {
        reads_and_writes(&hex(bytes), &text.parse::<DecFloat34>().unwrap());
        let bits = u128::from_str_radix(bytes, 16).unwrap();
        assert_eq!(DecFloat34::from_bits(bits).to_string(), text);
    }
}

/// Of the 1024 groups, 24 are further spellings of numbers whose digits are all 8 or 9.
#[test]
fn every_group_is_a_number_and_every_number_has_a_group() {
    let numbers = (0..1024).map(|group| DecFloat16::from_bits(0x2238 << 48 | group));
    let written =
        numbers.clone().filter(|value| short(&value.to_string()).to_bits() == value.to_bits());
    let written: HashSet<_> = written.map(|value| u16::try_from(value).unwrap()).collect();
    assert_eq!(written, (0..1000).collect());
    assert_eq!(numbers.collect::<HashSet<_>>().len(), 1000);
}

#[test]
fn parsing_moves_zeros_and_never_rounds() {
    assert_eq!(short("1E+384").to_string(), "1.000000000000000E+384");
    assert_eq!(short("12345678901234560").to_string(), "1.234567890123456E+16");
    assert_eq!(short("0E+9999").to_string(), "0E+369");
    for text in ["12345678901234567", "1E+385", "1E-399", "1E99999999999999999999"] {
        fails(text.parse::<DecFloat16>(), DoesNotFit, text);
    }
    for text in ["", "E1", "1E", "1E+", "1E1.5", "Infinite", "1 "] {
        fails(text.parse::<DecFloat16>(), InvalidValue, "not a decimal number");
    }
    assert_eq!(format!("{:9.2}|{:.2}", short("1.5E+3"), short("1E-398")), "  1500.00|0.00");
}

#[test]
fn the_order_is_by_value_and_total() {
    let texts = ["-NaN", "-Inf", "-1E+9", "-2", "-1.5", "0", "1E-398", "9.9", "1E+1", "Inf", "NaN"];
    assert!(texts.map(short).is_sorted_by(|a, b| a < b));
    assert_eq!(HashSet::from(["1.5", "1.50", "0", "-0E+5"].map(short)).len(), 2);
    assert!(short("sNaN").is_nan() && !short("Inf").is_finite() && short("0").is_finite());
}
