//! Between the model's values and Rust's, with nothing but constructors and getters.

use ibmi_layout::date_format::{Cymd, DateFormat, Eur, Iso, Mdy, TimeFormat};
use ibmi_layout::{
    Char, Codec, CustomField, Cyymmdd, Cyymmddhhmmss, Date, DecFloat16, DecFloat34, Dts, FieldType,
    Graphic, Hhmmss, List, NumericDate, Packed, QualifiedName, Result, Scaled, Text, Time,
    Timestamp, Ucs2, VarChar, VarGraphic, Zoned,
};
use ibmi_layout_model::value::Value;

pub trait Bridge {
    fn make(value: &Value) -> Self;
    fn value(&self) -> Value;
}

/// What a getter gives.
pub trait Viewed {
    fn viewed(self) -> Result<Value>;
}

pub struct Swapped(u16);

impl std::fmt::Debug for Swapped {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

impl CustomField for Swapped {
    const SIZE: usize = 2;

    fn read(bytes: &[u8], _: &Codec) -> Result<Self> {
        Ok(Self(u16::from_le_bytes([bytes[0], bytes[1]])))
    }

    fn write(&self, bytes: &mut [u8], _: &Codec) -> Result<()> {
        bytes.copy_from_slice(&self.0.to_le_bytes());
        Ok(())
    }
}

/// A type that is its own view.
macro_rules! scalar {
    ([$($generics:tt)*] $type:ty, |$value:pat_param| $make:expr, |$own:pat_param| $back:expr) => {
        impl<$($generics)*> Bridge for $type {
            fn make($value: &Value) -> Self { $make }
            fn value(&self) -> Value { let $own = self; $back }
        }

        impl<$($generics)*> Viewed for $type {
            fn viewed(self) -> Result<Value> { Ok(self.value()) }
        }
    };
}
pub(crate) use scalar;

macro_rules! each {
    ($($type:ty),+: |$value:ident| $make:expr, |$own:ident| $back:expr) => {
        $(scalar!([] $type, |$value| $make, |$own| $back);)+
    };
}

each!(i8, i16, i32, i64, u8, u16, u32, u64: |value| value.number().try_into().unwrap(), |own| Value::Number((*own).into()));
each!(f32, f64, Dts: |value| Self::from_bits(Bridge::make(value)), |own| own.to_bits().value());
scalar!([] bool, |value| value.number() == 1, |own| Value::Number((*own).into()));
scalar!([](), |_| (), |()| Value::None);
scalar!([] Swapped, |value| Self(u16::make(value)), |own| own.0.value());
each!(DecFloat16, DecFloat34: |value| value.text().parse().unwrap(), |own| floating(&own.to_string()));
scalar!([const P: usize, const S: usize] Packed<P, S>, |value| with_point(value, S).parse().unwrap(), |own| without_point(&own.to_string(), P));
scalar!([const P: usize, const S: usize] Zoned<P, S>, |value| with_point(value, S).parse().unwrap(), |own| without_point(&own.to_string(), P));
scalar!([const S: usize] Scaled<i16, S>, |value| with_point(value, S).parse().unwrap(), |own| own.unscaled().value());
scalar!([const S: usize] Scaled<i32, S>, |value| with_point(value, S).parse().unwrap(), |own| own.unscaled().value());
scalar!([const S: usize] Scaled<i64, S>, |value| with_point(value, S).parse().unwrap(), |own| own.unscaled().value());

/// Types whose values are what they print.
macro_rules! printed {
    (|$text:ident| $make:expr, $([$($generics:tt)*] $type:ty),+) => {$(
        scalar!([$($generics)*] $type, |value| { let $text = value.text(); $make }, |own| Value::Text(own.to_string()));
    )+};
}

printed!(|text| text.parse().unwrap(),
    [] Cyymmdd, [] Hhmmss, [] Cyymmddhhmmss, [F: DateFormat] Date<F>, [F: TimeFormat] Time<F>, [const N: usize] Timestamp<N>,
    [] NumericDate<Zoned<8, 0>, Iso>, [] NumericDate<Packed<7, 0>, Cymd>, [] NumericDate<i32, Eur>, [] NumericDate<Packed<6, 0>, Mdy>
);
printed!(|text| text.into(),
    [const N: usize] Char<N>, [const N: usize] Ucs2<N>, [const N: usize] Graphic<N>,
    [const N: usize] VarChar<N>, [const N: usize] VarChar<N, u32>, [const N: usize] VarGraphic<N>, [const N: usize] VarGraphic<N, u32>
);
scalar!([] String, |value| value.text().into(), |own| Value::Text(own.clone()));
scalar!([] QualifiedName, |value| Self::new(value.parts()[0].text(), value.parts()[1].text()), |own| Value::Parts(vec![own.name.value(), own.library.value()]));

fn with_point(value: &Value, scale: usize) -> String {
    let signed =
        if let Value::Text(text) = value { text.clone() } else { value.number().to_string() };
    let (sign, digits) = signed.split_at(signed.starts_with('-').into());
    let digits = format!("0{digits:0>scale$}");
    let (whole, fraction) = digits.split_at(digits.len() - scale);
    format!("{sign}{whole}.{fraction}").trim_end_matches('.').into()
}

/// The sign, and the digits from the first that is not 0.
fn significant(printed: &str) -> String {
    let (sign, digits) = printed.split_at(printed.starts_with('-').into());
    format!("{sign}{:0>1}", digits.replace('.', "").trim_start_matches('0'))
}

fn without_point(printed: &str, precision: usize) -> Value {
    let digits = significant(printed);
    if precision > 38 { Value::Text(digits) } else { Value::Number(digits.parse().unwrap()) }
}

fn floating(printed: &str) -> Value {
    if !printed.ends_with(|last: char| last.is_ascii_digit()) {
        return Value::Text(printed.into());
    }
    let (digits, exponent) = printed.split_once('E').unwrap_or((printed, "0"));
    let places = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let exponent = exponent.parse::<isize>().unwrap() - places.cast_signed();
    Value::Text(format!("{}E{exponent}", significant(digits)))
}

impl<T: Bridge> Bridge for Option<T> {
    fn make(value: &Value) -> Self {
        (*value != Value::None).then(|| T::make(value))
    }

    fn value(&self) -> Value {
        self.as_ref().map_or(Value::None, T::value)
    }
}

impl<T: Bridge> Bridge for Vec<T> {
    fn make(value: &Value) -> Self {
        match value {
            Value::Bytes(bytes) => bytes.iter().map(|byte| T::make(&byte.value())).collect(),
            _ => value.parts().iter().map(T::make).collect(),
        }
    }

    fn value(&self) -> Value {
        Value::Parts(self.iter().map(T::value).collect())
    }
}

impl<T: Bridge, const N: usize> Bridge for [T; N] {
    fn make(value: &Value) -> Self {
        Vec::make(value).try_into().ok().unwrap()
    }

    fn value(&self) -> Value {
        Value::Parts(self.iter().map(T::value).collect())
    }
}

/// Rust has one type for bytes and for a list of `u8`, so values are compared as the latter.
pub fn with_bytes_as_lists(value: &Value) -> Value {
    match value {
        Value::Bytes(bytes) => bytes.value(),
        Value::Parts(parts) => Value::Parts(parts.iter().map(with_bytes_as_lists).collect()),
        Value::Variant(index, code, payload) => {
            Value::of_variant(*index, (**code).clone(), with_bytes_as_lists(payload))
        }
        _ => value.clone(),
    }
}

impl Viewed for Text<'_> {
    fn viewed(self) -> Result<Value> {
        let (text, printed) = (String::from(self), self.to_string());
        assert!(
            self == text
                && self != format!("{text} ")
                && printed == text
                && self.is_empty() == text.is_empty()
        );
        Ok(Value::Text(text))
    }
}

impl Viewed for &[u8] {
    fn viewed(self) -> Result<Value> {
        Ok(self.to_vec().value())
    }
}

impl<const N: usize> Viewed for &[u8; N] {
    fn viewed(self) -> Result<Value> {
        Ok(self.value())
    }
}

impl<V: Viewed> Viewed for Option<V> {
    fn viewed(self) -> Result<Value> {
        self.map_or(Ok(Value::None), V::viewed)
    }
}

impl<'a, T: FieldType<View<'a>: Viewed>> Viewed for List<'a, T> {
    fn viewed(self) -> Result<Value> {
        let mut entries = Vec::new();
        for entry in self {
            entries.push(entry?.viewed()?);
        }
        if let Some(last) = entries.last() {
            assert_eq!(&self.get(self.len() - 1).unwrap()?.viewed()?, last);
        }
        Ok(Value::Parts(entries))
    }
}
