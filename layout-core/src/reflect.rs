//! Values seen without their types, so that one encoder serves them all.

use alloc::vec::Vec;

use crate::error::mismatch;
use crate::field_type::{FieldType, Kind};
use crate::key::{Key, read_integer};
use crate::schema::{EnumForm, Form, Schema};
use crate::{Codec, Result, encode};

#[derive(Clone, Copy)]
#[doc(hidden)]
#[expect(missing_debug_implementations, reason = "field types need not implement `Debug`")]
pub enum Ref<'v> {
    Absent,
    Scalar(&'v dyn ScalarRef),
    Text(&'v str),
    Bytes(&'v [u8]),
    List(&'v dyn ListRef),
    Struct(&'v dyn StructRef),
    Enum(&'v dyn EnumRef),
}

pub trait PlainRef {
    fn write_plain(&self, room: &mut [u8], codec: &Codec) -> Result<()>;
}

pub trait ScalarRef: PlainRef {
    fn show(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result;
}

pub trait StructRef: PlainRef {
    fn field(&self, index: usize) -> Ref<'_>;
}

pub trait ListRef {
    fn count(&self) -> usize;
    fn entry(&self, index: usize) -> Ref<'_>;
    /// Writes plain entries into zeroed `room`. False if the general encoder has to look at one.
    fn write_plain_entries(&self, room: &mut [u8], stride: usize, codec: &Codec) -> bool;
}

pub trait EnumRef {
    fn choice(&self) -> Choice<'_>;
}

/// The variant that an enum holds.
#[derive(Clone, Copy)]
#[doc(hidden)]
#[expect(missing_debug_implementations, reason = "field types need not implement `Debug`")]
pub struct Choice<'v> {
    pub index: usize,
    /// The code that an `other` variant keeps.
    pub raw: Ref<'v>,
    pub payload: Ref<'v>,
}

impl<T: FieldType> PlainRef for T {
    fn write_plain(&self, room: &mut [u8], codec: &Codec) -> Result<()> {
        T::Kind::write_plain(self, room, codec)
    }
}

macro_rules! list_ref {
    ($([$($generics:tt)*] $list:ty),+) => {$(
        impl<T: FieldType, $($generics)*> ListRef for $list {
            fn count(&self) -> usize {
                self.len()
            }

            fn entry(&self, index: usize) -> Ref<'_> {
                self.get(index).map_or(Ref::Absent, T::Kind::reflect)
            }

            fn write_plain_entries(&self, room: &mut [u8], stride: usize, codec: &Codec) -> bool {
                encode::plain::write_entries(&self[..], room, stride, codec)
            }
        }
    )+};
}

list_ref!([] Vec<T>, [] &[T], [const N: usize] [T; N]);

impl<'v> Ref<'v> {
    pub(crate) fn is_absent(self) -> bool {
        matches!(self, Self::Absent)
    }

    /// The value as a descriptor or a selector.
    pub(crate) fn key(self, schema: &Schema, codec: &Codec) -> Result<Key<'v>> {
        match (self, &schema.form) {
            (Self::Text(text), _) => Ok(Key::text(text)),
            (Self::Enum(value), Form::Coded(form)) => value.choice().key(form, codec),
            (Self::Struct(newtype), _) if let [only] = schema.fields() => {
                newtype.field(0).key(only.schema, codec)
            }
            (Self::Scalar(scalar), _) => {
                let mut room = [0; crate::types::decimal::MOST_DIGITS];
                let room = room.get_mut(..schema.size).ok_or_else(mismatch)?;
                scalar.write_plain(room, codec)?;
                read_integer(schema, room).map(Key::Integer)
            }
            _ => Err(mismatch()),
        }
    }
}

impl<'v> Choice<'v> {
    /// The variant's code. That of `other` must not belong to another variant.
    pub(crate) fn key(self, form: &EnumForm, codec: &Codec) -> Result<Key<'v>> {
        let variant = form.variants.get(self.index).ok_or_else(mismatch)?;
        if let Some(code) = variant.code {
            return Ok(code.into());
        }
        let key = self.raw.key(form.repr, codec)?;
        match form.known(&key).and_then(|index| form.variants.get(index)) {
            None => Ok(key),
            Some(known) => Err(crate::error::error!(
                Inconsistent,
                "`{}` holds {key}, which is the code of `{}`",
                variant.name,
                known.name
            )),
        }
    }
}
