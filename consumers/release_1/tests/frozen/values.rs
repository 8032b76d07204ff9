//! The field types.

use std::collections::{BTreeSet, HashSet};

use ibmi_layout::{
    Char, Codec, Cyymmdd, Cyymmddhhmmss, Dts, Hhmmss, Packed, QualifiedName, Text, Ucs2, Zoned,
};
use jiff::civil;

#[test]
fn text() {
    let name: Char<4> = "AB".into();
    let wide = Ucs2::<4>::from(String::from("AB"));
    assert!(
        name == "AB"
            && "AB" == name
            && name == *"AB"
            && name.starts_with('A')
            && name > Char::default()
    );
    assert_eq!(
        (name.as_str(), String::from(wide.clone()), format!("{name:>3}{wide:?}")),
        ("AB", "AB".into(), " AB\"AB\"".into())
    );
    assert!(
        HashSet::from([name.clone()]).contains("AB")
            && BTreeSet::from(["AB".parse::<Ucs2<4>>().unwrap()]).contains("AB")
    );
    let text: Text<'_> = Codec::default().view::<Char<3>>(&[0xC1, 0xC2, 0x40]).unwrap();
    assert!(text == name && wide == text && "AB" == text && !text.is_empty());
    assert_eq!(
        (text.as_bytes(), Char::<4>::from(text), text.to_string()),
        (&[0xC1, 0xC2][..], name, "AB".into())
    );
    let queue = QualifiedName::new("QSYSOPR", "QSYS");
    assert_eq!(queue, QualifiedName { name: "QSYSOPR".into(), library: "QSYS".into() });
    assert_eq!(queue.to_string(), "QSYS/QSYSOPR");
}

#[test]
fn decimals() {
    fn digits<const P: usize, const S: usize>(number: Packed<P, S>) -> i128 {
        number.unscaled()
    }
    let price: Packed<5, 2> = "-1.5".parse().unwrap();
    assert_eq!((digits(price), format!("{price} {price:?}")), (-150, "-1.50 -1.50".into()));
    assert!(price < Packed::default() && Zoned::<2, 0>::from_unscaled(100).is_err());
    assert_eq!(
        Codec::default().encode(&Zoned::<2, 0>::from_unscaled(-12).unwrap()),
        Ok(vec![0xF1, 0xD2])
    );
}

#[test]
fn dates() {
    let moment = civil::datetime(2024, 2, 29, 13, 45, 30, 0);
    let (date, time) =
        (Cyymmdd::try_from(moment.date()).unwrap(), Hhmmss::try_from(moment.time()).unwrap());
    let (both, stamp) = (Cyymmddhhmmss::try_from(moment).unwrap(), Dts::try_from(moment).unwrap());
    assert_eq!(
        format!("{date} {time} {both} {stamp}"),
        "2024-02-29 13:45:30 2024-02-29T13:45:30 2024-02-29T13:45:30.000000"
    );
    assert_eq!(("2024-02-29".parse(), "13:45:30".parse()), (Ok(date), Ok(time)));
    assert_eq!(
        (both.to_string().parse(), stamp.to_string().parse()),
        (Ok(both), Ok(Dts::from_bits(stamp.to_bits())))
    );
    assert_eq!(civil::Date::from(date).to_datetime(time.into()), both.into());
    assert_eq!(civil::DateTime::from(stamp), moment);
}
