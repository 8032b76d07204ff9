//! Where a value is, and what its field's descriptors say about it.

use super::Scope;
use crate::error::{Result, error};
use crate::key::Key;
use crate::schema::{Bits, EnumForm, Schema};

#[derive(Clone, Copy, Debug)]
pub struct Place<'a> {
    pub(crate) scope: Scope<'a>,
    pub(crate) len: Len,
    pub(crate) listing: Option<Listing>,
    pub(crate) selector: Option<Key<'a>>,
    pub(crate) bits: Option<Bits>,
    pub(crate) trim: bool,
    pub(crate) clip: bool,
    /// Whether this is the base of a struct that `extends` it, which has applied its framing.
    pub(crate) inherited: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Len {
    /// Nothing states a length.
    Own,
    /// A `len` attribute does.
    Exact(usize),
    /// A stride or the rest of the entry does, which may include padding.
    Room(usize),
}

/// What a list's descriptors say.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Listing {
    pub(crate) count: usize,
    pub(crate) stride: Option<usize>,
    pub(crate) offset_table: bool,
    /// Whether a truncated receiver may have had more entries than the count says.
    pub(crate) maybe_shortened: bool,
}

impl<'a> Place<'a> {
    #[inline]
    pub(crate) fn new(scope: Scope<'a>) -> Self {
        Self {
            scope,
            len: Len::Own,
            listing: None,
            selector: None,
            bits: None,
            trim: false,
            clip: false,
            inherited: false,
        }
    }

    /// The place of a list whose count and stride arrive in another parameter.
    #[inline]
    pub(crate) fn of_entries(scope: Scope<'a>, count: usize, stride: usize) -> Self {
        let listing =
            Listing { count, stride: Some(stride), offset_table: false, maybe_shortened: false };
        Self { listing: Some(listing), ..Self::new(scope) }
    }

    /// The stated length, or else all that is left.
    #[inline]
    pub(crate) fn len_or_rest(&self) -> usize {
        match self.len {
            Len::Exact(len) | Len::Room(len) => len,
            Len::Own => self.scope.rest(),
        }
    }

    /// The bytes of a value that has no parts of its own.
    #[inline(never)]
    pub(crate) fn leaf(&self, schema: &Schema) -> Result<&'a [u8]> {
        let scope = &self.scope;
        if let Some(bits) = self.bits {
            return Ok(bits.extract(scope.span(scope.start, 1)?, schema.size));
        }
        let mut len = if schema.sized { self.checked_size(schema)? } else { self.len_or_rest() };
        if self.clip {
            let room = match self.len {
                Len::Room(room) => room.min(scope.rest()),
                _ => scope.rest(),
            };
            len = len.min(room);
        }
        scope.span(scope.start, len)
    }

    /// The size of a type that has a constant one, if the stated length agrees.
    pub(crate) fn checked_size(&self, schema: &Schema) -> Result<usize> {
        let size = schema.size;
        match self.len {
            Len::Exact(len) if len != size => Err(error!(
                InvalidDescriptor,
                "length {len} is not the {size} bytes of {}",
                schema.type_name()
            )),
            Len::Room(room) if room < schema.required && !self.clip => {
                let mut scope = self.scope;
                scope.confine(room);
                Err(scope.missing(scope.start, size))
            }
            _ => Ok(size),
        }
    }

    /// The selector, and the index of the variant that it chooses.
    pub(crate) fn choose(&self, union: &EnumForm) -> Result<(Key<'a>, usize)> {
        let missing = || error!(InvalidDescriptor, "a union needs a field with `select`");
        let key = self.selector.ok_or_else(missing)?;
        Ok((key, union.choose(&key)?))
    }
}
