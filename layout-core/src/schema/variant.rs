//! The description of an enum.

use super::{Form, Schema};
use crate::Result;
use crate::error::error;
use crate::key::Key;

/// The raw value that stands for a variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Code {
    /// Text, without trailing blanks.
    Text(&'static str),
    /// An integer.
    Integer(i128),
}

impl core::fmt::Display for Code {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        Key::from(*self).fmt(f)
    }
}

/// The description of an enum's variant.
#[derive(Clone, Copy, Debug)]
pub struct Variant {
    pub(crate) name: &'static str,
    pub(crate) code: Option<Code>,
    pub(crate) payload: Option<&'static Schema>,
    /// The code as one number, so that the fast path compares it in one step.
    pub(crate) quick_key: Option<u128>,
}

impl Variant {
    pub(crate) const fn new(
        name: &'static str,
        code: Option<Code>,
        payload: Option<&'static Schema>,
    ) -> Self {
        let quick_key = match code {
            Some(Code::Integer(number)) => Some(number.cast_unsigned()),
            Some(Code::Text(text)) => padded_key(text),
            None => None,
        };
        Self { name, code, payload, quick_key }
    }

    /// The variant's name.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// Its code. The `other` variant has none.
    #[must_use]
    pub const fn code(&self) -> Option<Code> {
        self.code
    }

    /// In a union, the schema of the data that the variant carries.
    #[must_use]
    pub const fn payload(&self) -> Option<&'static Schema> {
        self.payload
    }
}

/// Up to sixteen ASCII characters and blanks after them, the first in the lowest byte.
const fn padded_key(text: &str) -> Option<u128> {
    let mut bytes = [b' '; 16];
    match bytes.split_at_mut_checked(text.len()) {
        Some((start, _)) if text.is_ascii() => start.copy_from_slice(text.as_bytes()),
        _ => return None,
    }
    Some(u128::from_le_bytes(bytes))
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct EnumForm {
    pub(crate) repr: &'static Schema,
    pub(crate) variants: &'static [Variant],
}

impl EnumForm {
    /// The index of the variant that has this code.
    pub(crate) fn known(&self, key: &Key<'_>) -> Option<usize> {
        let has_key = |variant: &Variant| variant.code.is_some_and(|code| *key == code.into());
        self.variants.iter().position(has_key)
    }

    /// The index of the variant that has this code, or else of `other`.
    pub(crate) fn choose(&self, key: &Key<'_>) -> Result<usize> {
        let other = || self.variants.iter().position(|variant| variant.code.is_none());
        let unknown = || error!(UnknownCode, "{key} is not one of the known codes");
        self.known(key).or_else(other).ok_or_else(unknown)
    }

    pub(crate) fn payload(&self, index: usize) -> Result<&'static Schema> {
        let payload = self.variants.get(index).and_then(|variant| variant.payload);
        payload.ok_or_else(crate::error::mismatch)
    }
}

impl Schema {
    pub(crate) const fn coded(name: &'static str, form: EnumForm) -> Self {
        Self::leaf(name, form.repr.size, Form::Coded(form))
    }

    /// A union has a constant size if all its payloads have the same one.
    pub(crate) const fn union(name: &'static str, form: EnumForm) -> Self {
        let mut union = Self::variable(name, Form::Union(form));
        let (mut common, mut rest) = (None, form.variants);
        while let [Variant { payload: Some(payload), .. }, others @ ..] = rest {
            match common {
                _ if !payload.sized => return union,
                Some(size) if size != payload.size => return union,
                _ => common = Some(payload.size),
            }
            rest = others;
        }
        if let Some(size) = common {
            (union.size, union.sized) = (size, true);
        }
        union
    }
}
