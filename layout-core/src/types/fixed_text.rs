//! Text of constant length.

use alloc::string::String;
use core::borrow::Borrow;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::ops::Deref;
use core::{convert, fmt, str};

use super::field_type::paid_leaf;
use super::{Element, FieldType, Kind, Node, Trail, schema_of};
use crate::error::Result;
use crate::read::{Place, Session};
use crate::schema::{Form, Schema, TextForm};
use crate::settings::Settings;
use crate::text::{SmallText, Text};
use crate::write::{Ref, Writes};

/// IBM's CHAR(N): decoded text that takes `N` bytes in the buffer.
///
/// Decoding drops trailing blanks and NULs, and encoding pads with blanks. The length is checked
/// when encoding, because it depends on the CCSID. Up to 28 bytes of UTF-8 stay off the heap.
///
/// ```
/// use ibmi_layout::{Char, Codec};
///
/// let library: Char<6> = "QSYS".into();
/// assert_eq!(library, "QSYS");
/// assert_eq!(Codec::default().encode(&library)?, [0xD8, 0xE2, 0xE8, 0xE2, 0x40, 0x40]);
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Char<const N: usize>(pub(super) SmallText);

/// `N` two-byte characters in CCSID 13488, or in 1200 if the field or the codec says so.
///
/// In all else it is like [`Char`].
///
/// ```
/// use ibmi_layout::{Codec, Ucs2};
///
/// let name: Ucs2<2> = Codec::default().decode(&[0x03, 0xA9, 0x00, 0x20])?;
/// assert_eq!(name, "Ω");
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Ucs2<const N: usize>(SmallText);

/// The [`Kind`] of [`Char`] and [`Ucs2`].
#[derive(Debug)]
pub struct FixedTextKind;

macro_rules! fixed_text {
    ($name:ident, $schema_name:literal, $unit:literal) => {
        impl<const N: usize> $name<N> {
            /// The text.
            #[inline]
            #[must_use]
            pub fn as_str(&self) -> &str {
                self.0.as_str()
            }
        }

        impl<const N: usize> FieldType for $name<N> {
            type View<'a> = Text<'a>;
            type Kind = FixedTextKind;
        }

        impl<const N: usize> Element for $name<N> {}

        impl<const N: usize> Writes<$name<N>> for FixedTextKind {
            const SCHEMA: &'static Schema = &Schema::leaf(
                $schema_name,
                N.saturating_mul($unit),
                Form::Text(TextForm { two_byte: $unit == 2 }),
            );

            #[inline]
            fn reflect(value: &$name<N>) -> Ref<'_> {
                Ref::Text(value)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn put(value: &$name<N>, room: &mut [u8], settings: Settings) -> Result<()> {
                schema_of::<$name<N>>().charset(settings.charset).encode_small(&value.0, room)
            }
        }

        impl<const N: usize> Kind<$name<N>> for FixedTextKind {
            type View<'a> = Text<'a>;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read(place: &Place<'_>, session: &mut Session) -> Result<$name<N>> {
                let schema = schema_of::<$name<N>>();
                let bytes = paid_leaf(place, schema, session)?;
                schema.charset(place.scope.settings.charset).decode_padded(bytes).map($name)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn view<'a>(place: &Place<'a>, _: Trail) -> Result<Self::View<'a>> {
                place.text(schema_of::<$name<N>>())
            }

            fn own(view: Self::View<'_>, session: &mut Session) -> Result<$name<N>> {
                session.charge(view.as_bytes().len())?;
                Ok(view.into())
            }

            fn build(node: &Node) -> Result<$name<N>> {
                Ok(node.as_text()?.into())
            }
        }

        impl<const N: usize> Deref for $name<N> {
            type Target = str;

            #[inline]
            fn deref(&self) -> &str {
                self.as_str()
            }
        }

        impl<const N: usize> AsRef<str> for $name<N> {
            fn as_ref(&self) -> &str {
                self
            }
        }

        impl<const N: usize> Borrow<str> for $name<N> {
            fn borrow(&self) -> &str {
                self
            }
        }

        impl<const N: usize> From<&str> for $name<N> {
            fn from(text: &str) -> Self {
                Self(text.into())
            }
        }

        impl<const N: usize> From<String> for $name<N> {
            fn from(text: String) -> Self {
                text.as_str().into()
            }
        }

        impl<const N: usize> From<Text<'_>> for $name<N> {
            fn from(text: Text<'_>) -> Self {
                Self(text.to_small())
            }
        }

        impl<const N: usize> From<$name<N>> for String {
            fn from(text: $name<N>) -> Self {
                text.as_str().into()
            }
        }

        impl<const N: usize> str::FromStr for $name<N> {
            type Err = convert::Infallible;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                Ok(text.into())
            }
        }

        impl<const N: usize> fmt::Display for $name<N> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self)
            }
        }

        impl<const N: usize> fmt::Debug for $name<N> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(self.as_str(), f)
            }
        }

        impl<const N: usize> Hash for $name<N> {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.as_str().hash(state);
            }
        }

        impl<const N: usize> Eq for $name<N> {}

        impl<const N: usize> Ord for $name<N> {
            fn cmp(&self, other: &Self) -> Ordering {
                self.as_str().cmp(other)
            }
        }

        impl<const N: usize> PartialOrd for $name<N> {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        fixed_text!(@equal $name<N>, $name<N>);
        fixed_text!(@equal $name<N>, str);
        fixed_text!(@equal $name<N>, &str);
        fixed_text!(@equal $name<N>, String);
        fixed_text!(@equal str, $name<N>);
        fixed_text!(@equal &str, $name<N>);
        fixed_text!(@equal String, $name<N>);
    };
    (@equal $left:ty, $right:ty) => {
        impl<const N: usize> PartialEq<$right> for $left {
            #[inline]
            fn eq(&self, other: &$right) -> bool {
                AsRef::<str>::as_ref(self) == AsRef::<str>::as_ref(other)
            }
        }
    };
}

fixed_text!(Char, "CHAR", 1);
fixed_text!(Ucs2, "UCS2", 2);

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

compare_as_str!([] &str, [] String, [const N: usize] Char<N>, [const N: usize] Ucs2<N>);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_32_bytes_even_inside_an_option() {
        assert_eq!(size_of::<Option<Char<124>>>(), 32);
    }
}
