//! DATE, TIME, TIMESTAMP, and dates in numbers.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use ibmi_layout::ErrorKind::{DoesNotFit, InvalidValue};
use ibmi_layout::date_format::{Cymd, Dmy, Eur, Hms, Jis, Jul, LongJul, Mdy, Usa, Ymd};
use ibmi_layout::{
    Codec, Cyymmddhhmmss, Date, Error, FieldType, Hhmmss, IbmiLayout, NumericDate, Packed, Time,
    Timestamp, Zoned,
};
use jiff::civil::{self, DateTime, date, datetime, time};

use crate::support::{ebcdic, fails, hex, layout, reads, reads_and_writes};

/// The bytes decode to what prints as `iso`, and are written back unchanged.
#[track_caller]
fn means<T>(bytes: &[u8], iso: &str)
where
    T: FieldType + FromStr<Err = Error> + Display + Debug + PartialEq,
{
    let value: T = Codec::default().decode(bytes).unwrap();
    assert_eq!((value.to_string().as_str(), iso.parse().as_ref()), (iso, Ok(&value)));
    reads_and_writes(bytes, &value);
}

#[track_caller]
fn refuses<T: FieldType + Debug>(texts: &[&str]) {
    for text in texts {
        fails(Codec::default().decode::<T>(&ebcdic(text)), InvalidValue, text);
    }
}

#[test]
fn a_leap_day_in_every_format() {
    macro_rules! check {
        ($($type:ty = $text:literal),+) => {$(
            means::<$type>(&ebcdic($text), "2024-02-29");
            reads_and_writes(&ebcdic($text), &<$type>::try_from(date(2024, 2, 29)).unwrap());
        )+};
    }
    check! {
        Date = "2024-02-29", Date<Jis> = "2024-02-29", Date<Usa> = "02/29/2024",
        Date<Eur> = "29.02.2024", Date<Mdy> = "02/29/24", Date<Dmy> = "29/02/24",
        Date<Ymd> = "24/02/29", Date<Jul> = "24/060", Date<Cymd> = "124/02/29",
        Date<LongJul> = "2024/060"
    }
}

#[test]
fn each_format_has_its_years() {
    means::<Date>(&ebcdic("0001-01-01"), "0001-01-01");
    means::<Date>(&ebcdic("9999-12-31"), "9999-12-31");
    means::<Date<Ymd>>(&ebcdic("40/01/01"), "1940-01-01");
    means::<Date<Jul>>(&ebcdic("39/365"), "2039-12-31");
    fails("1939-12-31".parse::<Date<Dmy>>(), DoesNotFit, "1940 to 2039");
    fails("2040-01-01".parse::<Date<Jul>>(), DoesNotFit, "1940 to 2039");
    fails(<Date>::try_from(date(0, 1, 1)), DoesNotFit, "1 to 9999");
    assert_eq!(civil::Date::from(<Date>::default()), date(1, 1, 1));
}

#[test]
fn a_separator_is_kept_and_does_not_count() {
    for text in ["24-02-29", "24.02.29", "24,02,29", "24 02 29"] {
        means::<Date<Ymd>>(&ebcdic(text), "2024-02-29");
    }
    means::<Time<Hms>>(&ebcdic("13,45,30"), "13:45:30");
    let day: Date<Ymd> = "2024-02-29".parse().unwrap();
    reads_and_writes(&ebcdic("24-02-29"), &day.with_separator('-').unwrap());
    fails(day.with_separator(':'), InvalidValue, "':'");
    fails(<Time>::default().with_separator(':'), InvalidValue, "TIME(*ISO)");
}

#[test]
fn what_is_no_date_or_time_is_refused() {
    refuses::<Date>(&["2024-02-30", "2023-02-29", "0000-01-01", "2024-13-01", "2024/02/29"]);
    refuses::<Date>(&["2024-02-2A", " 024-02-29", "0000-00-00"]);
    refuses::<Date<Mdy>>(&["02/29-24", "02:29:24", "29/02/24"]);
    refuses::<Date<Jul>>(&["23/366", "24/000", "24/367"]);
    refuses::<Time>(&["24.00.01", "25.00.00", "12.60.00", "12.00.60", "13:45:30"]);
    refuses::<Time<Usa>>(&["13:00 PM", "00:00 PM", "01:60 AM", "01:00 BM", "01.00 AM"]);
    refuses::<Timestamp<1>>(&["2024-02-29-24.00.00.1", "2024-02-29 13.45.30.1"]);
}

#[test]
fn the_end_of_the_day_is_written_back() {
    means::<Hhmmss>(&ebcdic("240000"), "24:00:00");
    means::<Cyymmddhhmmss>(&ebcdic("1240229240000"), "2024-02-29T24:00:00");
    means::<Time>(&ebcdic("24.00.00"), "24:00:00");
    means::<Timestamp>(&ebcdic("9999-12-31-24.00.00.000000"), "9999-12-31T24:00:00.000000");
    refuses::<Hhmmss>(&["240001", "240100"]);

    let end: Time = "24:00:00".parse().unwrap();
    assert!(end.is_end_of_day() && end > time(23, 59, 59, 0).try_into().unwrap());
    fails(civil::Time::try_from(end), DoesNotFit, "24:00:00");
    let moment = |text: &str| DateTime::try_from(text.parse::<Timestamp>().unwrap());
    assert_eq!(moment("2024-02-29T24:00:00"), Ok(datetime(2024, 3, 1, 0, 0, 0, 0)));
    fails(moment("9999-12-31T24:00:00"), DoesNotFit, "last day");
    fails("24:00:01".parse::<Time>(), InvalidValue, "24:00:01");
}

#[test]
fn times_in_every_format() {
    means::<Time>(&ebcdic("13.45.30"), "13:45:30");
    means::<Time<Eur>>(&ebcdic("13.45.30"), "13:45:30");
    reads_and_writes(&ebcdic("13:45:30"), &"13:45:30".parse::<Time<Jis>>().unwrap());
    reads_and_writes(&ebcdic("13:45:30"), &"13:45:30".parse::<Time<Hms>>().unwrap());
    for (text, iso) in [
        ("00:00 AM", "00:00:00"),
        ("12:01 AM", "00:01:00"),
        ("11:59 AM", "11:59:00"),
        ("12:00 PM", "12:00:00"),
        ("01:45 PM", "13:45:00"),
        ("12:00 AM", "24:00:00"),
    ] {
        means::<Time<Usa>>(&ebcdic(text), iso);
        reads_and_writes(&ebcdic(text), &iso.parse::<Time<Usa>>().unwrap());
    }
    means::<Time<Usa>>(&ebcdic("01:45 pm"), "13:45:00");
    fails("13:45:30".parse::<Time<Usa>>(), DoesNotFit, "seconds");
}

#[test]
fn timestamps_keep_every_digit() {
    means::<Timestamp<0>>(&ebcdic("2024-02-29-13.45.30"), "2024-02-29T13:45:30");
    means::<Timestamp>(&ebcdic("2024-02-29-13.45.30.000120"), "2024-02-29T13:45:30.000120");
    let finest = "2024-02-29T13:45:30.123456789012";
    means::<Timestamp<12>>(&ebcdic("2024-02-29-13.45.30.123456789012"), finest);

    let moment = datetime(2024, 2, 29, 13, 45, 30, 120_000_000);
    reads_and_writes(&ebcdic("2024-02-29-13.45.30.12"), &Timestamp::<2>::try_from(moment).unwrap());
    assert_eq!(Timestamp::<12>::try_from(moment).and_then(DateTime::try_from), Ok(moment));
    fails(Timestamp::<1>::try_from(moment), DoesNotFit, "round it first");
    fails(finest.parse::<Timestamp>(), DoesNotFit, "round it first");
    fails(DateTime::try_from(finest.parse::<Timestamp<12>>().unwrap()), DoesNotFit, finest);
    fails("2024-02-29T13:45:30+01:00".parse::<Timestamp>(), InvalidValue, "UTC offset");
}

#[test]
fn dates_in_numbers() {
    type Due = NumericDate<Packed<7, 0>, Cymd>;
    means::<Due>(&hex("1240229F"), "2024-02-29");
    means::<Due>(&hex("0991231F"), "1999-12-31");
    means::<Due>(&hex("0000000F"), "0000-00-00");
    means::<Due>(&hex("9999999F"), "9999-99-99");
    means::<NumericDate<Packed<8, 0>>>(&hex("020240229F"), "2024-02-29");
    means::<NumericDate<Zoned<8, 0>>>(&ebcdic("20240229"), "2024-02-29");
    means::<NumericDate<Zoned<6, 0>, Mdy>>(&ebcdic("022924"), "2024-02-29");
    means::<NumericDate<i32, LongJul>>(&2_024_060_i32.to_be_bytes(), "2024-02-29");
    assert!(Due::ZEROS < "1900-01-01".parse().unwrap() && Due::NINES.date().is_none());
    for (bytes, number) in [("1240230F", "(1240230)"), ("1240229D", "(-1240229)")] {
        fails(Codec::default().decode::<Due>(&hex(bytes)), InvalidValue, number);
    }
    fails(Codec::default().decode::<NumericDate<i32>>(&hex("072AB5E5")), InvalidValue, "YYYYMMDD");
}

layout! {
    #[derive(serde::Serialize, serde::Deserialize)]
    struct Shift {
        #[layout(at = 0)] start: Time<Jis>,
        #[layout(follows, blank_is_none)] day: Option<Date<Eur>>,
        #[layout(follows)] paid: NumericDate<Zoned<6, 0>, Ymd>,
        #[layout(follows)] changed: Timestamp<1>,
    }
}

#[test]
fn a_record_in_views_explain_and_json() {
    let bytes = ebcdic("06:30:0029.02.20242403012024-03-01-08.00.00.5");
    let json = r#"{"start":"06:30:00","day":"2024-02-29","paid":"2024-03-01","changed":"2024-03-01T08:00:00.5"}"#;
    let shift: Shift = serde_json::from_str(json).unwrap();
    reads_and_writes(&bytes, &shift);
    assert_eq!(serde_json::to_string(&shift).unwrap(), json);
    assert_eq!(Shift::view(&bytes).unwrap().day(), Ok(shift.day));
    let explained = Codec::default().explain::<Shift>(&bytes).to_string();
    assert!(explained.contains("2024-03-01T08:00:00.5"), "{explained}");
    assert!(Shift::SCHEMA.to_string().contains("ZONED(6,0) YYMMDD"));

    let ascii = Codec::for_ccsid(819).unwrap();
    assert_eq!(
        ascii.encode(&shift).unwrap(),
        b"06:30:0029.02.2024\xF2\xF4\xF0\xF3\xF0\xF12024-03-01-08.00.00.5"
    );
    for none in ["          ", "00.00.0000"] {
        let bytes = [&bytes[..8], &ebcdic(none), &bytes[18..]].concat();
        reads(&bytes, &Shift { day: None, ..shift });
    }
}

#[test]
fn an_error_has_the_field_the_byte_and_the_value() {
    let bytes = ebcdic("06:30:0030.02.20242403012024-03-01-08.00.00.5");
    let expected = "Shift.day at byte 8: X'F3F04BF0F24BF2F0F2F4' (\"30.02.2024\") is not a valid DATE(*EUR), which is written dd.mm.yyyy";
    assert_eq!(Shift::decode(&bytes).unwrap_err().to_string(), expected);
    assert_eq!(Shift::view(&bytes).unwrap().day().unwrap_err().to_string(), expected);
}
