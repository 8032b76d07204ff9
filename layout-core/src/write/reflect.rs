//! Values seen without their types: for siblings, for data that is written later, and for the tools.

use core::ops::Range;

use super::{Queued, Site, Writer, Written};
use crate::error::{Error, Result, error, mismatch};
use crate::schema::{EnumForm, Field, Form, Key, Schema, Variant};
use crate::settings::Settings;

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

pub trait ScalarRef {
    fn integer(&self) -> Option<i128>;
    fn put(&self, room: &mut [u8], settings: Settings) -> Result<()>;
    #[cfg(feature = "arbitrary")]
    fn show(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result;
}

pub trait StructRef {
    fn field(&self, index: usize) -> Ref<'_>;
    /// Writes a located field and its followers from `end` on, and returns the new end.
    fn write_located<'v>(
        &'v self,
        item: &Queued<'v>,
        end: usize,
        writer: &mut Writer<'_, 'v>,
    ) -> Result<usize>;
}

pub trait ListRef {
    fn count(&self) -> usize;
    fn entry(&self, index: usize) -> Ref<'_>;
    /// Writes these entries back to back, each fitted as the site says.
    fn write<'v>(
        &'v self,
        entries: Range<usize>,
        site: &Site<'_, 'v>,
        writer: &mut Writer<'_, 'v>,
    ) -> Result<Written>;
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

impl<'v> Ref<'v> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_absent(self) -> bool {
        matches!(self, Self::Absent)
    }

    /// A struct's field. Of anything else, it is absent.
    pub(super) fn field(self, field: &Field) -> Self {
        if let Self::Struct(value) = self { value.field(field.index) } else { Self::Absent }
    }

    /// Whether there is no text, no byte and no entry.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_empty(self) -> bool {
        match self {
            Self::Absent | Self::Text("") | Self::Bytes([]) => true,
            Self::List(list) => list.count() == 0,
            _ => false,
        }
    }

    /// The value as a descriptor or a selector.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn key(self, schema: &Schema) -> Result<Key<'v>> {
        match self {
            Self::Scalar(scalar) => scalar.integer().map(Key::Integer).ok_or_else(mismatch),
            Self::Text(text) => Ok(Key::text(text)),
            _ => self.inner_key(schema),
        }
    }

    #[inline(never)]
    fn inner_key(self, schema: &Schema) -> Result<Key<'v>> {
        match (self, &schema.form, schema.fields()) {
            (Self::Enum(value), Form::Coded(form), _) => value.choice().key(form),
            (Self::Struct(newtype), _, [only]) => newtype.field(0).key(only.schema),
            _ => Err(mismatch()),
        }
    }
}

impl<'v> Choice<'v> {
    /// The variant's code. That of `other` must not belong to another variant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn key(self, form: &EnumForm) -> Result<Key<'v>> {
        match form.variants.get(self.index).and_then(Variant::code) {
            Some(code) => Ok(code.into()),
            None => Self::other_key(self.index, self.raw, form),
        }
    }

    /// Whether `key` decodes as this variant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn has_code(self, form: &EnumForm, key: Key<'_>) -> Result<bool> {
        Ok(self.key(form)? == key || form.known(&key) == Some(self.index))
    }

    #[inline(never)]
    fn other_key(index: usize, raw: Ref<'v>, form: &EnumForm) -> Result<Key<'v>> {
        let key = raw.key(form.repr)?;
        let name = |index| form.variants.get(index).map_or("", |variant: &Variant| variant.name);
        let taken = |known| -> Error {
            error!(
                Inconsistent,
                "`{}` holds {key}, which is the code of `{}`",
                name(index),
                name(known)
            )
        };
        form.known(&key).map(taken).map_or(Ok(key), Err)
    }
}
