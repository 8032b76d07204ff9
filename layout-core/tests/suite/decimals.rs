//! Wide and scaled decimals, and what every decimal converts to.

use ibmi_layout::ErrorKind::{DoesNotFit, InvalidValue};
use ibmi_layout::{Codec, DecFloat16, DecFloat34, IbmiLayout, Packed, Scaled, Zoned};
use rust_decimal::Decimal;

use crate::support::{ebcdic, fails, hex, layout, reads_and_writes};

fn price(text: &str) -> Packed<9, 2> {
    text.parse().unwrap()
}

/// Each width has its own way through the bytes and through memory.
#[test]
fn every_digit_is_kept_at_each_width() {
    macro_rules! check {
        ($($digits:literal)+) => {$(
            for digits in ["9".repeat($digits), "1234567890".repeat(7)[..$digits].into(), format!("{:0>1$}", 7, $digits)] {
                let (text, codec) = (format!("-{}", digits.trim_start_matches('0')), Codec::default());
                let packed = hex(&format!("{}{digits}D", "0".repeat(1 - $digits % 2)));
                let mut zoned = ebcdic(&digits);
                zoned[$digits - 1] &= 0xDF;
                let value: Packed<$digits, 0> = codec.decode(&packed).unwrap();
                assert_eq!((value.to_string(), codec.encode(&value)), (text.clone(), Ok(packed)));
                let value: Zoned<$digits, 0> = text.parse().unwrap();
                assert_eq!((codec.decode(&zoned), codec.encode(&value)), (Ok(value), Ok(zoned)));
            }
        )+};
    }
    check!(1 2 3 4 7 8 18 19 38 39 40 62 63);
}

#[test]
fn a_bad_digit_is_found_at_every_place_of_a_wide_decimal() {
    for place in 0..63 {
        let (mut packed, mut zoned) = (format!("{}F", "1".repeat(63)), vec![0xF1; 63]);
        packed.replace_range(place..=place, "A");
        zoned[place] = 0xFA;
        fails(Codec::default().decode::<Packed<63, 2>>(&hex(&packed)), InvalidValue, &packed);
        fails(Codec::default().decode::<Zoned<63, 2>>(&zoned), InvalidValue, "FA");
    }
    let overflowing = hex(&format!("1{}F", "0".repeat(40)));
    fails(Codec::default().decode::<Packed<40, 0>>(&overflowing), InvalidValue, "packed");
}

#[test]
fn wide_decimals_order_and_convert() {
    let power = format!("1{}", "0".repeat(38));
    let texts = [&format!("-{power}1"), &format!("-{power}"), "-1", "0", &"9".repeat(38), &power];
    let numbers = texts.map(|text| text.parse::<Packed<63, 0>>().unwrap());
    assert!(numbers.is_sorted_by(|a, b| a < b));
    assert_eq!(numbers[0].checked_unscaled(), None);
    for extreme in [i128::MIN, i128::MAX] {
        let number = Zoned::<40, 0>::from_unscaled(extreme).unwrap();
        assert_eq!((number.to_string(), number.try_into()), (extreme.to_string(), Ok(extreme)));
    }
    fails(format!("{power}00").parse::<Zoned<40, 0>>(), DoesNotFit, "ZONED(40,0)");
    assert_eq!([size_of::<Packed<16, 2>>(), size_of::<Packed<63, 2>>()], [16, 64]);
}

#[test]
fn integers_convert_unless_a_digit_is_lost() {
    assert_eq!(Packed::try_from(-12), Ok(price("-12")));
    assert_eq!(i8::try_from(price("-128")), Ok(-128));
    assert_eq!(Packed::<39, 0>::try_from(u128::MAX).and_then(u128::try_from), Ok(u128::MAX));
    fails(Packed::<9, 2>::try_from(10_000_000), DoesNotFit, "10000000 does not fit PACKED(9,2)");
    fails(i64::try_from(price("1.5")), DoesNotFit, "1.50 does not fit i64");
    fails(u8::try_from(price("256")), DoesNotFit, "u8");
    fails(usize::try_from(price("-1")), DoesNotFit, "usize");
}

#[test]
fn floats_convert_as_they_print() {
    assert_eq!(Packed::try_from(19.99), Ok(price("19.99")));
    assert_eq!(f64::try_from(price("-0.07")), Ok(-0.07));
    for float in [0.1 + 0.2, 1e300, 1e-300, f64::NAN, f64::INFINITY] {
        fails(Packed::<9, 2>::try_from(float), DoesNotFit, &format!("{float:?}"));
    }
    let odd = Packed::<16, 0>::try_from((1_i64 << 53) + 1).unwrap();
    fails(f64::try_from(odd), DoesNotFit, "9007199254740993 does not fit f64");
    assert_eq!(odd.to_f64_lossy().to_string(), "9007199254740992");
    fails(f64::try_from("1E+400".parse::<DecFloat34>().unwrap()), DoesNotFit, "f64");
    fails(f64::try_from("1E-400".parse::<DecFloat34>().unwrap()), DoesNotFit, "f64");
    assert_eq!(DecFloat16::try_from(1e300).and_then(f64::try_from), Ok(1e300));
}

#[test]
fn decimals_convert_to_each_other() {
    let wide: Zoned<63, 50> = price("-1.50").convert().unwrap();
    assert_eq!(wide.convert::<Scaled<i16, 1>>().map(Scaled::unscaled), Ok(-15));
    assert_eq!(price("1.50").convert::<DecFloat16>().unwrap().to_string(), "1.50");
    fails(wide.convert::<Packed<9, 0>>(), DoesNotFit, "PACKED(9,0)");
    fails("NaN".parse::<DecFloat16>().unwrap().convert::<Packed<9, 0>>(), DoesNotFit, "NaN");
}

#[test]
fn rust_decimal_does_the_arithmetic() {
    let (net, rate) = (Decimal::try_from(price("19.99")).unwrap(), Decimal::new(125, 2));
    assert_eq!((net.mantissa(), net.scale()), (1999, 2));
    fails(Packed::<9, 2>::try_from(net * rate), DoesNotFit, "24.9875");
    assert_eq!((net * rate).round_dp(2).try_into(), Ok(price("24.99")));
    for extreme in [Decimal::MAX, Decimal::MIN, Decimal::new(1, 28)] {
        assert_eq!(Packed::<63, 30>::try_from(extreme).and_then(Decimal::try_from), Ok(extreme));
    }
    for text in ["79228162514264337593543950336", "0.00000000000000000000000000001"] {
        fails(Decimal::try_from(text.parse::<Packed<63, 30>>().unwrap()), DoesNotFit, text);
    }
}

#[test]
fn a_precision_rounds_half_away_from_zero() {
    for (text, places, shown) in [
        ("1.25", 1, "1.3"),
        ("-1.25", 1, "-1.3"),
        ("1.24", 1, "1.2"),
        ("99.95", 1, "100.0"),
        ("0.50", 0, "1"),
        ("0.05", 0, "0"),
        ("-0.04", 1, "0.0"),
        ("1.25", 4, "1.2500"),
    ] {
        assert_eq!(format!("{:.places$}", price(text)), shown);
    }
    assert_eq!(format!("{0:08.1}|{0:<7}|{0:7}", price("-1.25")), "-00001.3|-1.25  |  -1.25");
}

#[test]
fn a_scaled_number_has_the_range_of_its_integer() {
    reads_and_writes(&hex("FB2E"), &"-12.34".parse::<Scaled<i16, 2>>().unwrap());
    reads_and_writes(&hex("7FFF"), &"327.67".parse::<Scaled<i16, 2>>().unwrap());
    assert_eq!(Scaled::<i64, 4>::from_unscaled(i64::MIN).to_string(), "-922337203685477.5808");
    fails("327.68".parse::<Scaled<i16, 2>>(), DoesNotFit, "BINARY(2) SCALE 2");
}

#[test]
fn a_record_in_views_explain_and_json() {
    layout! {
        #[derive(serde::Serialize, serde::Deserialize)]
        struct Sums {
            #[layout(at = 0)] rate: Scaled<i16, 2>,
            #[layout(follows)] amount: DecFloat16,
            #[layout(at = 31, len = at(10, Packed<41, 0>))] note: String,
            #[layout(follows)] total: Zoned<40, 1>,
        }
    }
    let total = format!("{}.9", "9".repeat(39));
    let json = format!(r#"{{"rate":"-12.34","amount":"-7.50","note":"A","total":"{total}"}}"#);
    let bytes = hex(&format!("FB2E A2300000000003D0 {:0>41}F C1 {}", 1, "F9".repeat(40)));
    let sums: Sums = serde_json::from_str(&json).unwrap();
    reads_and_writes(&bytes, &sums);
    assert_eq!(serde_json::to_string(&sums).unwrap(), json);
    assert_eq!(Sums::view(&bytes).unwrap().total(), Ok(sums.total));
    let explained = Codec::default().explain::<Sums>(&bytes).to_string();
    assert!(["-12.34", "-7.50", &total].iter().all(|part| explained.contains(part)), "{explained}");
}
