//! Numbers, dates, names and users' own types.

use std::collections::HashSet;

use ibmi_layout::ErrorKind::{DoesNotFit, InvalidValue};
use ibmi_layout::{
    Char, Codec, CustomField, Cyymmdd, Cyymmddhhmmss, Dts, Error, Hhmmss, IbmiLayout, Packed,
    QualifiedName, Result, Zoned,
};
use jiff::civil::{DateTime, date, datetime, time};

use crate::support::{ebcdic, fails, hex, layout, reads, reads_and_writes};

#[test]
fn numbers_are_big_endian() {
    reads_and_writes(&hex("FE"), &-2_i8);
    reads_and_writes(&hex("8001"), &0x8001_u16);
    reads_and_writes(&hex("FFFFFFFFFFFFFF00"), &-256_i64);
    reads_and_writes(&hex("3FC00000"), &1.5_f32);
    reads_and_writes(&hex("C004000000000000"), &-2.5_f64);
}

#[test]
fn decimal_signs_and_digits() {
    let (codec, number) =
        (Codec::default(), |unscaled| Packed::<3, 0>::from_unscaled(unscaled).unwrap());
    for (sign, unscaled) in
        [("A", 123), ("B", -123), ("C", 123), ("D", -123), ("E", 123), ("F", 123)]
    {
        reads(&hex(&format!("123{sign}")), &number(unscaled));
        assert_eq!(
            codec.decode::<Zoned<3, 0>>(&hex(&format!("F1F2{sign}3"))).unwrap().unscaled(),
            unscaled
        );
    }
    reads_and_writes(&hex("123F"), &number(123));
    reads_and_writes(&hex("012D"), &Packed::<2, 1>::from_unscaled(-12).unwrap());
    reads(&hex("000D"), &number(0));
    for bytes in ["1239", "1A3F", "0000"] {
        fails(codec.decode::<Packed<3, 0>>(&hex(bytes)), InvalidValue, bytes);
    }
    fails(codec.decode::<Packed<2, 0>>(&hex("123F")), InvalidValue, "packed");
    fails(codec.decode::<Zoned<2, 0>>(&hex("4040")), InvalidValue, "looks like blanks");
    fails(codec.decode::<Zoned<2, 0>>(&hex("FAF1")), InvalidValue, "zoned");
}

#[test]
fn every_half_byte_at_every_place_of_a_packed_decimal() {
    for place in 0..37 {
        for half_byte in "0123456789ABCDEF".chars() {
            let mut digits = "9876543210".repeat(4)[..37].to_owned();
            digits.replace_range(place..=place, &half_byte.to_string());
            let bytes = ibmi_layout::dump::read(format!("{digits}C")).unwrap();
            let decoded = Codec::default().decode::<Packed<37, 0>>(&bytes);
            assert_eq!(decoded.ok().map(Packed::unscaled), digits.parse().ok(), "{digits}");
        }
    }
}

#[test]
fn decimals_of_38_digits_are_exact() {
    let nines = format!("-{}.99", "9".repeat(36));
    reads_and_writes(
        &hex(&format!("0{}D", "9".repeat(38))),
        &nines.parse::<Packed<38, 2>>().unwrap(),
    );
    reads_and_writes(
        &hex(&format!("{}D9", "F9".repeat(37))),
        &nines.parse::<Zoned<38, 2>>().unwrap(),
    );
    assert_eq!(nines.parse::<Packed<38, 2>>().unwrap().to_string(), nines);
}

#[test]
fn decimals_print_and_parse_without_rounding() {
    let parsed = |text: &str| text.parse::<Packed<4, 2>>().map(|number| number.to_string());
    for (text, shown) in
        [("1", "1.00"), ("-.5", "-0.50"), ("+007.250", "7.25"), ("-0", "0.00"), ("99.", "99.00")]
    {
        assert_eq!(parsed(text).as_deref(), Ok(shown));
    }
    for text in ["100", "0.001"] {
        fails(parsed(text), DoesNotFit, text);
    }
    for text in ["", ".", "1e2", "1.2.3", "--1", " 1"] {
        fails(parsed(text), InvalidValue, "not a decimal number");
    }
    assert_eq!(format!("{:>+7}", "1.5".parse::<Zoned<4, 2>>().unwrap()), "  +1.50");
    fails(Packed::<2, 0>::from_unscaled(100), DoesNotFit, "more than 2 digits");
}

#[test]
fn dates_convert_to_and_from_jiff() {
    reads_and_writes(&ebcdic("9991231"), &Cyymmdd::try_from(date(2899, 12, 31)).unwrap());
    reads_and_writes(&ebcdic("235959"), &Hhmmss::try_from(time(23, 59, 59, 0)).unwrap());
    let moment = datetime(2024, 2, 29, 1, 2, 3, 0);
    reads_and_writes(&ebcdic("1240229010203"), &Cyymmddhhmmss::try_from(moment).unwrap());
    assert_eq!(
        Codec::for_ccsid(819)
            .unwrap()
            .decode::<Cyymmddhhmmss>(b"1240229010203")
            .map(DateTime::from),
        Ok(moment)
    );
    fails(Cyymmdd::try_from(date(1899, 12, 31)), DoesNotFit, "1900 to 2899");
    fails(Hhmmss::try_from(time(1, 2, 3, 4)), DoesNotFit, "fraction");
    fails("2024-13-01".parse::<Cyymmdd>(), InvalidValue, "ISO 8601");
    fails(
        Codec::default().decode::<Cyymmdd>(&ebcdic("1230229")),
        InvalidValue,
        "not a valid CYYMMDD",
    );
    fails(Codec::default().decode::<Hhmmss>(&ebcdic("      ")), InvalidValue, "blank_is_none");
}

#[test]
fn zero_digits_are_no_date_but_a_time() {
    layout! {
        struct Never { #[layout(at = 0, blank_is_none)] date: Option<Cyymmdd>, #[layout(at = 7, blank_is_none)] time: Option<Hhmmss> }
    }
    reads(&ebcdic("0000000000000"), &Never { date: None, time: Some(Hhmmss::default()) });
}

#[test]
fn timestamps_keep_all_their_bits() {
    let cases = [
        (0, "1928-08-23T12:03:06.314752"),
        (0x8000_0000_F424_0000, "2000-01-01T00:00:01.000000"),
        (0x8000_0000_0000_0001, "2000-01-01T00:00:00.0000000001"),
        (u64::MAX, "2071-05-10T11:56:53.6852474095"),
    ];
    for (bits, text) in cases {
        let stamp = Dts::from_bits(bits);
        reads_and_writes(&bits.to_be_bytes(), &stamp);
        assert_eq!((stamp.to_string().as_str(), text.parse()), (text, Ok(stamp)));
        assert_eq!(Dts::try_from(DateTime::from(stamp)).map(Dts::to_bits), Ok(bits & !0xFFF));
    }
    fails(Dts::try_from(datetime(2072, 1, 1, 0, 0, 0, 0)), DoesNotFit, "not between");
    fails(Dts::try_from(datetime(2000, 1, 1, 0, 0, 0, 1)), DoesNotFit, "fraction");
    fails("2000-01-01T00:00:00.0000004096".parse::<Dts>(), InvalidValue, "*DTS");
}

#[test]
fn qualified_names() {
    reads_and_writes(&ebcdic("QPRINT    *LIBL     "), &QualifiedName::new("QPRINT", "*LIBL"));
    assert_eq!(QualifiedName::new("*NONE", "").to_string(), "*NONE");
}

#[test]
fn char_acts_as_a_string_and_keeps_short_text_off_the_heap() {
    let bytes = [ebcdic("JUST TWENTY FOUR LETTERS"), vec![0x40; 26]].concat();
    let used = allocation_counter::measure(|| {
        assert_eq!(Codec::default().decode::<Char<50>>(&bytes).unwrap().len(), 24);
        assert_eq!(
            Codec::for_ccsid(273).unwrap().decode::<Char<3>>(&[0x4A, 0x5A, 0x40]).unwrap(),
            "ÄÜ"
        );
    });
    assert_eq!(used.count_total, 0);
    let long = Char::<50>::from("x".repeat(40));
    assert!(HashSet::from([long.clone()]).contains(&*"x".repeat(40)));
    let short = Char::from("a");
    assert!(short < long && "a" == short);
}

#[test]
fn an_own_types_error_gets_path_and_position() {
    #[derive(Clone, Debug, PartialEq)]
    struct Even(u8);

    impl CustomField for Even {
        const SIZE: usize = 1;

        fn read(bytes: &[u8], _: &Codec) -> Result<Self> {
            Some(Self(bytes[0]))
                .filter(|even| even.0 % 2 == 0)
                .ok_or_else(|| Error::new(InvalidValue, "odd"))
        }

        fn write(&self, bytes: &mut [u8], _: &Codec) -> Result<()> {
            bytes[0] = self.0;
            Ok(())
        }
    }

    layout! {
        struct Evens { #[layout(at = 1)] values: [Even; 2] }
    }
    assert_eq!(
        Evens::decode(&[0, 2, 3]).unwrap_err().to_string(),
        "Evens.values[1] at byte 2: odd"
    );
    assert_eq!(
        Evens::view(&[0, 2, 3])
            .unwrap()
            .values()
            .unwrap()
            .iter()
            .nth(1)
            .unwrap()
            .unwrap_err()
            .to_string(),
        "Evens.values[1] at byte 2: odd"
    );
}
