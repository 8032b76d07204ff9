//! Between the model's values and Rust's, with nothing but constructors and getters.

use ibmi_layout::{
    Char, Codec, CustomField, Cyymmdd, Cyymmddhhmmss, Dts, FieldType, Hhmmss, List, Packed,
    QualifiedName, Result, Text, Ucs2, Zoned,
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
each!(Cyymmdd, Hhmmss, Cyymmddhhmmss: |value| value.text().parse().unwrap(), |own| Value::Text(own.to_string()));
each!(f32, f64, Dts: |value| Self::from_bits(Bridge::make(value)), |own| own.to_bits().value());
scalar!([] bool, |value| value.number() == 1, |own| Value::Number((*own).into()));
scalar!([](), |_| (), |()| Value::None);
scalar!([] Swapped, |value| Self(u16::make(value)), |own| own.0.value());
scalar!([const P: usize, const S: usize] Packed<P, S>, |value| Self::from_unscaled(value.number()).unwrap(), |own| Value::Number(own.unscaled()));
scalar!([const P: usize, const S: usize] Zoned<P, S>, |value| Self::from_unscaled(value.number()).unwrap(), |own| Value::Number(own.unscaled()));
scalar!([const N: usize] Char<N>, |value| value.text().into(), |own| Value::Text(own.to_string()));
scalar!([const N: usize] Ucs2<N>, |value| value.text().into(), |own| Value::Text(own.to_string()));
scalar!([] String, |value| value.text().into(), |own| Value::Text(own.clone()));
scalar!([] QualifiedName, |value| Self::new(value.parts()[0].text(), value.parts()[1].text()), |own| Value::Parts(vec![own.name.value(), own.library.value()]));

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

macro_rules! structure {
    (#[$attributes:meta] $name:ident $view:ident { $(#[$field_attributes:meta] $field:ident: $type:ty,)+ }) => {
        #[derive(IbmiLayout)]
        #[$attributes]
        pub struct $name { $(#[$field_attributes] $field: $type,)+ }

        impl Bridge for $name {
            fn make(value: &Value) -> Self {
                let [$($field),+] = value.parts() else { panic!() };
                Self { $($field: Bridge::make($field)),+ }
            }

            fn value(&self) -> Value {
                Value::Parts(Vec::from([$(self.$field.value()),+]))
            }
        }

        impl Viewed for $view<'_> {
            fn viewed(self) -> Result<Value> {
                Ok(Value::Parts(Vec::from([$(self.$field()?.viewed()?),+])))
            }
        }
    };
}
pub(crate) use structure;

macro_rules! coded {
    ($name:ident: $repr:ty { $($index:literal $variant:ident = $code:literal,)+ $(; $last:literal $other:ident)? }) => {
        #[derive(IbmiLayout)]
        #[layout(repr = $repr)]
        pub enum $name { $(#[layout(code = $code)] $variant,)+ $(#[layout(other)] $other($repr))? }

        scalar!([] $name,
            |value| match value.variant() {
                $(($index, ..) => Self::$variant,)+
                $(($last, code, _) => Self::$other(Bridge::make(code)),)?
                _ => panic!(),
            },
            |own| match own {
                $(Self::$variant => Value::of_variant($index, Value::None, Value::None),)+
                $(Self::$other(code) => Value::of_variant($last, code.value(), Value::None),)?
            }
        );
    };
}
pub(crate) use coded;

macro_rules! union {
    ($name:ident $view:ident: $repr:ty {
        $($index:literal $variant:ident = $code:literal($payload:ty),)+ $(; $last:literal $other:ident($rest:ty))?
    }) => {
        #[derive(IbmiLayout)]
        #[layout(repr = $repr)]
        #[allow(clippy::large_enum_variant, reason = "the payloads are random")]
        pub enum $name { $(#[layout(code = $code)] $variant($payload),)+ $(#[layout(other)] $other($repr, $rest))? }

        impl Bridge for $name {
            fn make(value: &Value) -> Self {
                match value.variant() {
                    $(($index, _, payload) => Self::$variant(Bridge::make(payload)),)+
                    $(($last, code, payload) => Self::$other(Bridge::make(code), Bridge::make(payload)),)?
                    _ => panic!(),
                }
            }

            fn value(&self) -> Value {
                match self {
                    $(Self::$variant(payload) => Value::of_variant($index, Value::None, payload.value()),)+
                    $(Self::$other(code, payload) => Value::of_variant($last, code.value(), payload.value()),)?
                }
            }
        }

        impl Viewed for $view<'_> {
            fn viewed(self) -> Result<Value> {
                Ok(match self {
                    $(Self::$variant(payload) => Value::of_variant($index, Value::None, payload.viewed()?),)+
                    $(Self::$other(code, payload) => Value::of_variant($last, code.viewed()?, payload.viewed()?),)?
                })
            }
        }
    };
}
pub(crate) use union;
