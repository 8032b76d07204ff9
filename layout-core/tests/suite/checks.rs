//! The public checks hold for every attribute, and they can fail.

use arbitrary::Unstructured;
use ibmi_layout::check::{self, Outcome};
use ibmi_layout::{
    Char, Codec, CustomField, Cyymmdd, Error, ErrorKind, IbmiLayout, Packed, QualifiedName, Result,
    Valid,
};

use crate::layouts::for_each_layout;
use crate::support::layout;

#[test]
fn every_attribute_passes_every_check() {
    macro_rules! check {
        ($layout:ty) => {
            check::seeded::<$layout>(150)
                .unwrap_or_else(|failure| panic!("{}: {failure}", stringify!($layout)))
        };
    }
    for_each_layout!(check);
}

#[test]
fn generated_values_of_every_attribute_encode() {
    macro_rules! check {
        ($layout:ty) => {
            let encodes = |seed: &u64| {
                Unstructured::new(&check::noise(*seed, 2048))
                    .arbitrary()
                    .is_ok_and(|Valid::<$layout>(value)| value.encode().is_ok())
            };
            let encoded = (0..200).filter(encodes).count();
            assert!(encoded >= 190, "{}: {encoded} of 200", stringify!($layout));
        };
    }
    for_each_layout!(check);
}

#[test]
fn field_types_are_arbitrary_and_fit() {
    for seed in 0..100 {
        let noise = check::noise(seed, 256);
        let (text, price, date, name): (Char<4>, Packed<6, 2>, Cyymmdd, QualifiedName) =
            Unstructured::new(&noise).arbitrary().unwrap();
        assert!(text.chars().count() <= 4 && price.unscaled().abs() < 1_000_000);
        check::round_trip(&date, &Codec::default()).unwrap();
        check::round_trip(&name, &Codec::default()).unwrap();
    }
}

/// Writes little-endian and reads big-endian.
#[derive(Clone, Debug, PartialEq)]
struct Wrong(u16);

impl CustomField for Wrong {
    const SIZE: usize = 2;

    fn read(bytes: &[u8], codec: &Codec) -> Result<Self> {
        codec.decode(bytes).map(Self)
    }

    fn write(&self, bytes: &mut [u8], _: &Codec) -> Result<()> {
        bytes.copy_from_slice(&self.0.to_le_bytes());
        Ok(())
    }
}

layout! {
    struct HasWrong { #[layout(at = 0)] fine: i8, #[layout(at = 2, count = at(1, u8))] wrong: Vec<Wrong> }
}

#[test]
fn a_failure_shows_the_value_the_bytes_and_the_first_field_that_differs() {
    let value = HasWrong { fine: 7, wrong: vec![Wrong(0), Wrong(1)] };
    assert_eq!(
        check::round_trip(&value, &Codec::default()).unwrap_err().to_string(),
        "its bytes decode to another value
  first difference: HasWrong.wrong[1]: Wrong(1) became Wrong(256)
  value: HasWrong { fine: 7, wrong: [Wrong(0), Wrong(1)] }
  bytes: 07020000 0100 "
    );
}

#[test]
fn every_check_finds_the_wrong_type() {
    let codec = Codec::default();
    assert!(check::seeded::<HasWrong>(20).is_err());
    assert!(check::all::<HasWrong>(&[0, 1, 0, 1]).is_err());
    assert!(check::bytes::<HasWrong>(&[0, 1, 0, 1], &codec).is_err());
    assert!(check::entry_bytes::<Wrong>(&[0, 1], 1, 2, &codec).is_err());
    assert!(
        check::truncation(&HasWrong { fine: 0, wrong: vec![Wrong(1), Wrong(1)] }, 5, &[], &codec)
            .is_err()
    );
    assert!(check::truncation_entries(&vec![Wrong(1), Wrong(1)], 3, &codec).is_err());
}

#[test]
fn a_type_that_never_encodes_does_not_pass_for_lack_of_cases() {
    #[derive(Debug)]
    struct ReadOnly;

    impl CustomField for ReadOnly {
        const SIZE: usize = 1;

        fn read(_: &[u8], _: &Codec) -> Result<Self> {
            Ok(Self)
        }

        fn write(&self, _: &mut [u8], _: &Codec) -> Result<()> {
            Err(Error::new(ErrorKind::InvalidValue, "read only"))
        }
    }

    assert!(check::seeded::<ReadOnly>(10).unwrap_err().to_string().contains("read only"));
    assert!(matches!(check::bytes::<ReadOnly>(&[0], &Codec::default()), Ok(Outcome::Refused(_))));
}
