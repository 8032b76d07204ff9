//! What the types of text with a constant size have in common.

use alloc::string::String;
use core::borrow::Borrow;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::ops::Deref;
use core::{convert, fmt, str};

use super::{Char, Graphic, LengthPrefix, Ucs2, VarChar, VarGraphic};
use crate::error::Result;
use crate::read::{Place, Session};
use crate::schema::{Schema, TextForm, Width};
use crate::settings::Settings;
use crate::text::{SmallText, Text};
use crate::types::field_type::paid_leaf;
use crate::types::{Element, FieldType, Kind, Node, Trail, schema_of};
use crate::write::{Ref, Writes};

/// The [`Kind`] of all of them.
#[derive(Debug)]
pub struct TextKind;

#[cfg_attr(not(debug_assertions), inline(always))]
fn read(schema: &'static Schema, place: &Place<'_>, session: &mut Session) -> Result<SmallText> {
    let (bytes, charset) =
        (paid_leaf(place, schema, session)?, schema.charset(place.scope.settings.charset));
    let used = schema.used(bytes)?;
    if place.trims(schema) {
        charset.decode_padded(used)
    } else {
        charset.decode_first(bytes.get(schema.prefix()..).unwrap_or_default(), used.len())
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn put(schema: &Schema, text: &SmallText, room: &mut [u8], settings: Settings) -> Result<()> {
    if schema.prefix() > 0 {
        schema.put_text(text.as_str(), room, settings.charset)
    } else {
        schema.charset(settings.charset).encode_small(text, room)
    }
}

const fn padded(name: &'static str, len: usize, width: Width) -> Schema {
    Schema::text(name, len, TextForm { width, prefix: 0 })
}

const fn varying<P: LengthPrefix>(name: &'static str, len: usize, width: Width) -> Schema {
    assert!(
        size_of::<P>() > 2 || len <= 0xFFFF,
        "two bytes cannot hold a length above 65535: add `u32`, as in `VarChar<N, u32>`"
    );
    Schema::text(name, len, TextForm { width, prefix: size_of::<P>() })
}

macro_rules! compare_as_str {
    ($([$($generics:tt)*] $other:ty),+) => {$(
        impl<$($generics)*> PartialEq<$other> for Text<'_> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn eq(&self, other: &$other) -> bool {
                *self == **other
            }
        }

        impl<$($generics)*> PartialEq<Text<'_>> for $other {
            #[inline]
            fn eq(&self, other: &Text<'_>) -> bool {
                *other == **self
            }
        }
    )+};
}

compare_as_str!([] &str, [] String);

macro_rules! text_type {
    ([$($generics:tt)*] $type:ty, $schema:expr) => {
        impl<$($generics)*> $type {
            /// The text.
            #[inline]
            #[must_use]
            pub fn as_str(&self) -> &str {
                self.0.as_str()
            }
        }

        impl<$($generics)*> FieldType for $type {
            type View<'a> = Text<'a>;
            type Kind = TextKind;
        }

        impl<$($generics)*> Element for $type {}

        impl<$($generics)*> Writes<$type> for TextKind {
            const SCHEMA: &'static Schema = &$schema;

            #[inline]
            fn reflect(value: &$type) -> Ref<'_> {
                Ref::Text(value)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn put(value: &$type, room: &mut [u8], settings: Settings) -> Result<()> {
                put(schema_of::<$type>(), &value.0, room, settings)
            }
        }

        impl<$($generics)*> Kind<$type> for TextKind {
            type View<'a> = Text<'a>;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read(place: &Place<'_>, session: &mut Session) -> Result<$type> {
                read(schema_of::<$type>(), place, session).map(<$type>::new)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn view<'a>(place: &Place<'a>, _: Trail) -> Result<Self::View<'a>> {
                place.text(schema_of::<$type>())
            }

            fn own(view: Self::View<'_>, session: &mut Session) -> Result<$type> {
                session.charge(view.as_bytes().len())?;
                Ok(view.into())
            }

            fn build(node: &Node) -> Result<$type> {
                Ok(node.as_text()?.into())
            }
        }

        impl<$($generics)*> Deref for $type {
            type Target = str;

            #[inline]
            fn deref(&self) -> &str {
                self.as_str()
            }
        }

        impl<$($generics)*> AsRef<str> for $type {
            fn as_ref(&self) -> &str {
                self
            }
        }

        impl<$($generics)*> Borrow<str> for $type {
            fn borrow(&self) -> &str {
                self
            }
        }

        impl<$($generics)*> From<&str> for $type {
            fn from(text: &str) -> Self {
                Self::new(text.into())
            }
        }

        impl<$($generics)*> From<String> for $type {
            fn from(text: String) -> Self {
                text.as_str().into()
            }
        }

        impl<$($generics)*> From<Text<'_>> for $type {
            fn from(text: Text<'_>) -> Self {
                Self::new(text.to_small())
            }
        }

        impl<$($generics)*> From<$type> for String {
            fn from(text: $type) -> Self {
                text.as_str().into()
            }
        }

        impl<$($generics)*> str::FromStr for $type {
            type Err = convert::Infallible;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                Ok(text.into())
            }
        }

        impl<$($generics)*> fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self)
            }
        }

        impl<$($generics)*> fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(self.as_str(), f)
            }
        }

        impl<$($generics)*> Hash for $type {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.as_str().hash(state);
            }
        }

        impl<$($generics)*> Eq for $type {}

        impl<$($generics)*> Ord for $type {
            fn cmp(&self, other: &Self) -> Ordering {
                self.as_str().cmp(other)
            }
        }

        impl<$($generics)*> PartialOrd for $type {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        compare_as_str!([$($generics)*] $type);
        text_type!(@equal [$($generics)*] $type, $type);
        text_type!(@equal [$($generics)*] $type, str);
        text_type!(@equal [$($generics)*] $type, &str);
        text_type!(@equal [$($generics)*] $type, String);
        text_type!(@equal [$($generics)*] str, $type);
        text_type!(@equal [$($generics)*] &str, $type);
        text_type!(@equal [$($generics)*] String, $type);
    };
    (@equal [$($generics:tt)*] $left:ty, $right:ty) => {
        impl<$($generics)*> PartialEq<$right> for $left {
            #[inline]
            fn eq(&self, other: &$right) -> bool {
                AsRef::<str>::as_ref(self) == AsRef::<str>::as_ref(other)
            }
        }
    };
}

text_type!([const N: usize] Char<N>, padded("CHAR", N, Width::Byte));
text_type!([const N: usize] Ucs2<N>, padded("UCS2", N, Width::Ucs2));
text_type!([const N: usize] Graphic<N>, padded("GRAPHIC", N, Width::Graphic));
text_type!([const N: usize, P: LengthPrefix] VarChar<N, P>, varying::<P>("VARCHAR", N, Width::Byte));
text_type!([const N: usize, P: LengthPrefix] VarGraphic<N, P>, varying::<P>("VARGRAPHIC", N, Width::Graphic));
