//! Derived enums whose variants are codes.

use crate::build::Node;
use crate::decode::{Scope, Session};
use crate::error::mismatch;
use crate::field_type::{FieldType, Kind, schema_of};
use crate::key::{Key, read_integer};
use crate::reflect::{Choice, EnumRef, Ref};
use crate::schema::{EnumForm, Schema, Variant};
use crate::text::{Char, Text};
use crate::view::Trail;
use crate::{Codec, Result};

/// What the derive emits for every enum.
#[doc(hidden)]
pub trait Enumeration: FieldType {
    type Repr: Repr;
    const NAME: &'static str;
    const VARIANTS: &'static [Variant];
    /// The assertions of a generic enum, which cannot stand on their own.
    const CHECKS: () = ();

    fn choice(&self) -> Choice<'_>;
}

pub(super) const fn form_of<T: Enumeration>() -> EnumForm {
    let () = T::CHECKS;
    EnumForm { repr: schema_of::<T::Repr>(), variants: T::VARIANTS }
}

impl<T: Enumeration> EnumRef for T {
    fn choice(&self) -> Choice<'_> {
        Enumeration::choice(self)
    }
}

/// What the derive adds for an enum without payloads.
#[doc(hidden)]
pub trait Coded: Enumeration + for<'a> FieldType<View<'a> = Self> {
    /// The variant at `index`, unless that is `other`.
    fn known(index: usize) -> Option<Self>;

    fn other(_raw: Self::Repr) -> Option<Self> {
        None
    }
}

/// The type of a code.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the `repr` of an enum",
    label = "write `Char<N>` or an integer type"
)]
pub trait Repr: FieldType {
    fn view_of(key: Key<'_>) -> Result<Self::View<'_>>;
}

impl<const N: usize> Repr for Char<N> {
    fn view_of(key: Key<'_>) -> Result<Text<'_>> {
        match key {
            Key::Encoded(text) => Ok(text),
            _ => Err(mismatch()),
        }
    }
}

macro_rules! integer_reprs {
    ($($integer:ty),+) => {$(
        impl Repr for $integer {
            fn view_of(key: Key<'_>) -> Result<Self> {
                key.integer()?.try_into().map_err(|_| {
                    crate::error::error!(UnknownCode, "{key} does not fit the enum's `repr`")
                })
            }
        }
    )+};
}

integer_reprs!(i8, i16, i32, i64, u8, u16, u32, u64);

#[derive(Debug)]
#[doc(hidden)]
pub struct CodedKind;

impl<T: Coded> Kind<T> for CodedKind {
    const SCHEMA: &'static Schema = &Schema::coded(T::NAME, form_of::<T>());

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_plain(bytes: &[u8], codec: &Codec) -> Result<T> {
        let repr = schema_of::<T::Repr>();
        let key = if repr.is_text() {
            codec.charset.padded_key(bytes)
        } else {
            Some(read_integer(repr, bytes)?.cast_unsigned())
        };
        // A plain loop over constants, which the compiler turns into a chain of comparisons.
        for (index, variant) in T::VARIANTS.iter().enumerate() {
            if key.is_some()
                && variant.quick_key == key
                && let Some(known) = T::known(index)
            {
                return Ok(known);
            }
        }
        read_slowly(bytes, codec)
    }

    #[inline]
    fn view_plain<'a>(bytes: &'a [u8], scope: &Scope<'a>, _: Trail) -> Result<T> {
        let codec = scope.codec;
        Self::read_plain(bytes, &codec)
    }

    fn own(view: T::View<'_>, _: &mut Session) -> Result<T> {
        Ok(view)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_plain(value: &T, room: &mut [u8], codec: &Codec) -> Result<()> {
        let (index, repr) = (Enumeration::choice(value).index, schema_of::<T::Repr>());
        match T::VARIANTS.get(index).and_then(|variant| variant.quick_key) {
            Some(key) if !repr.is_text() => {
                let bytes = key.to_be_bytes().into_iter().rev();
                room.iter_mut().rev().zip(bytes).for_each(|(place, byte)| *place = byte);
                Ok(())
            }
            Some(key) if codec.charset.encode_padded_key(key, room) => Ok(()),
            _ => write_slowly(value, &const { form_of::<T>() }, room, codec),
        }
    }

    #[inline]
    fn reflect(value: &T) -> Ref<'_> {
        Ref::Enum(value)
    }

    fn build(node: &Node) -> Result<T> {
        let Node::Variant { index, raw, .. } = node else {
            return Err(mismatch());
        };
        match T::known(*index) {
            Some(known) => Ok(known),
            None => T::other(<T::Repr as FieldType>::Kind::build(raw)?).ok_or_else(mismatch),
        }
    }
}

/// For unknown codes, and for those that are not short, blank-padded ASCII.
#[inline(never)]
fn read_slowly<T: Coded>(bytes: &[u8], codec: &Codec) -> Result<T> {
    let form = &const { form_of::<T>() };
    match T::known(form.choose(&Key::read(form.repr, bytes, codec)?)?) {
        Some(known) => Ok(known),
        None => {
            T::other(<T::Repr as FieldType>::Kind::read_plain(bytes, codec)?).ok_or_else(mismatch)
        }
    }
}

#[inline(never)]
fn write_slowly(
    value: &dyn EnumRef,
    form: &EnumForm,
    room: &mut [u8],
    codec: &Codec,
) -> Result<()> {
    value.choice().key(form, codec)?.write(form.repr, room, codec)
}
