//! Derived enums whose variants are codes.

use super::field_type::paid_leaf;
use super::{Char, FieldType, Kind, Node, Trail, schema_of};
use crate::error::{Result, mismatch};
use crate::read::{Place, Session};
use crate::schema::{EnumForm, Key, Schema, Variant, read_integer};
use crate::settings::Settings;
use crate::text::{Charset, Text};
use crate::write::{Choice, EnumRef, Ref, Writes};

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
    #[inline]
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

    fn of_key(key: Key<'_>) -> Result<Self> {
        Self::Kind::own(Self::view_of(key)?, &mut Session::unbounded())
    }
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

impl<T: Coded> Writes<T> for CodedKind {
    const SCHEMA: &'static Schema = &Schema::coded(T::NAME, form_of::<T>());

    #[inline]
    fn reflect(value: &T) -> Ref<'_> {
        Ref::Enum(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put(value: &T, room: &mut [u8], settings: Settings) -> Result<()> {
        let form = const { &form_of::<T>() };
        let choice = Enumeration::choice(value);
        // As in reading, the compiler makes constants of this loop.
        let mut quick_key = None;
        for (index, variant) in T::VARIANTS.iter().enumerate() {
            if index == choice.index {
                quick_key = variant.quick_key;
            }
        }
        match quick_key {
            Some(key) if form.repr.is_text() && settings.charset.put_padded_key(key, room) => {
                Ok(())
            }
            _ if form.repr.is_text() => put_any_text(value, form, room, settings.charset),
            _ => choice.key(form)?.write(form.repr, room, settings.charset),
        }
    }
}

#[inline(never)]
fn put_any_text(
    value: &dyn EnumRef,
    form: &EnumForm,
    room: &mut [u8],
    charset: Charset,
) -> Result<()> {
    value.choice().key(form)?.write(form.repr, room, charset)
}

impl<T: Coded> Kind<T> for CodedKind {
    type View<'a> = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(place: &Place<'_>, session: &mut Session) -> Result<T> {
        from_bytes(paid_leaf(place, schema_of::<T>(), session)?, place.scope.settings.charset)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn view<'a>(place: &Place<'a>, _: Trail) -> Result<Self::View<'a>> {
        from_bytes(place.leaf(schema_of::<T>())?, place.scope.settings.charset)
    }

    fn own(view: Self::View<'_>, _: &mut Session) -> Result<T> {
        Ok(view)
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

#[cfg_attr(not(debug_assertions), inline(always))]
fn from_bytes<T: Coded>(bytes: &[u8], charset: Charset) -> Result<T> {
    let repr = schema_of::<T::Repr>();
    let key = if repr.is_text() {
        charset.padded_key(bytes)
    } else {
        Some(read_integer(repr, bytes, charset)?.cast_unsigned())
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
    from_any_bytes(bytes, charset)
}

/// The rule itself, for unknown codes and for those that are not short, blank-padded ASCII.
#[inline(never)]
fn from_any_bytes<T: Coded>(bytes: &[u8], charset: Charset) -> Result<T> {
    let form = const { &form_of::<T>() };
    let key = Key::read(form.repr, bytes, charset)?;
    match T::known(form.choose(&key)?) {
        Some(known) => Ok(known),
        None => T::other(T::Repr::of_key(key)?).ok_or_else(mismatch),
    }
}
