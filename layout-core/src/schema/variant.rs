//! The description of an enum.

use super::{Form, Key, Schema, min};
use crate::error::{Error, Result, error};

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
    /// The first is the one to write.
    pub(crate) codes: &'static [Code],
    pub(crate) payload: Option<&'static Schema>,
    /// The first code as one number, so that it is compared in one step.
    pub(crate) quick_key: Option<u128>,
}

impl Variant {
    pub(crate) const fn new(
        name: &'static str,
        codes: &'static [Code],
        payload: Option<&'static Schema>,
    ) -> Self {
        let quick_key = match codes.first() {
            Some(Code::Integer(number)) => Some(number.cast_unsigned()),
            Some(Code::Text(text)) => padded_key(text),
            None => None,
        };
        Self { name, codes, payload, quick_key }
    }

    /// The variant's name.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The code that encoding writes. The `other` variant has none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub const fn code(&self) -> Option<Code> {
        self.codes.first().copied()
    }

    /// All the codes that decode as this variant.
    #[must_use]
    pub const fn codes(&self) -> &'static [Code] {
        self.codes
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
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn known(&self, key: &Key<'_>) -> Option<usize> {
        let has_key = |variant: &Variant| variant.codes.iter().any(|&code| *key == code.into());
        self.variants.iter().position(has_key)
    }

    /// The index of the variant that has this code, or else of `other`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn choose(&self, key: &Key<'_>) -> Result<usize> {
        let other = || self.variants.iter().position(|variant| variant.codes.is_empty());
        self.known(key).or_else(other).ok_or_else(|| unknown(*key))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn payload(&self, index: usize) -> Result<&'static Schema> {
        let payload = self.variants.get(index).and_then(|variant| variant.payload);
        payload.ok_or_else(crate::error::mismatch)
    }
}

#[cold]
fn unknown(key: Key<'_>) -> Error {
    error!(UnknownCode, "{key} is not one of the known codes")
}

impl Schema {
    pub(crate) const fn coded(name: &'static str, form: EnumForm) -> Self {
        Self::leaf(name, form.repr.size, Form::Coded(form))
    }

    /// A union has a constant size if all its payloads have the same one.
    pub(crate) const fn union(name: &'static str, form: EnumForm) -> Self {
        let mut union = Self::variable(name, Form::Union(form));
        let (mut common, mut rest) = (None, form.variants);
        union.is_even = true;
        (union.sized, union.is_certain, union.needs.supplied) = (true, false, usize::MAX);
        while let [Variant { payload: Some(payload), .. }, others @ ..] = rest {
            union.sized &= payload.sized && !matches!(common, Some(size) if size != payload.size);
            union.may_locate |= payload.may_locate;
            union.is_self_contained &= payload.is_self_contained;
            union.is_even &= payload.is_even;
            union.has_text |= payload.has_text;
            union.has_optional |= payload.has_optional;
            union.weight = union.weight.saturating_add(payload.weight);
            union.measures_itself |= payload.measures_itself;
            union.needs.supplied = min(union.needs.supplied, payload.needs.supplied);
            (common, rest) = (Some(payload.size), others);
        }
        match common {
            Some(size) if union.sized => union.size = size,
            _ => union.measures_itself = true,
        }
        union.is_even &= union.sized && !union.may_locate;
        union
    }
}
