//! Where a value is, and what its field's descriptors say about it.

use super::Scope;
use crate::error::{Error, Result, error};
use crate::schema::{Attributes, EnumForm, Key, Position, Schema};
use crate::text::Text;

#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Place<'a> {
    /// It ends where a stated length or stride does.
    pub(crate) scope: Scope<'a>,
    /// Those of the field, also for its entries and its payload.
    pub(crate) attributes: &'static Attributes,
    pub(crate) len: Len,
    pub(crate) listing: Option<Listing>,
    pub(crate) selector: Option<Key<'a>>,
    /// Whether the work of reading it was counted with its struct's fixed part.
    pub(crate) is_paid: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    /// [`Self::UNCOUNTED`] if only a length is stated.
    pub(crate) count: usize,
    pub(crate) stride: Option<usize>,
    pub(crate) offset_table: bool,
    /// Whether the count is part of the type, and so cannot be wrong.
    pub(crate) is_array: bool,
    /// Whether a truncated receiver may have had more entries than the count says.
    pub(crate) maybe_shortened: bool,
}

impl Listing {
    pub(crate) const UNCOUNTED: usize = usize::MAX;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of(count: usize) -> Self {
        Self { count, stride: None, offset_table: false, is_array: false, maybe_shortened: false }
    }
}

impl<'a> Place<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(scope: Scope<'a>) -> Self {
        Self {
            scope,
            attributes: &Attributes::NONE,
            len: Len::Own,
            listing: None,
            selector: None,
            is_paid: false,
        }
    }

    /// The place of a list whose count and stride arrive in another parameter.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of_entries(scope: Scope<'a>, count: usize, stride: usize) -> Self {
        Self {
            listing: Some(Listing { stride: Some(stride), ..Listing::of(count) }),
            ..Self::new(scope)
        }
    }

    /// The same place in other bytes of the same length, without its selector.
    pub(crate) fn over<'b>(&self, bytes: &'b [u8]) -> Place<'b> {
        let Self { attributes, len, listing, is_paid, .. } = *self;
        Place { scope: self.scope.over(bytes), attributes, len, listing, selector: None, is_paid }
    }

    /// Whether this is the base of a struct that `extends` it, which has applied its framing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_inherited(&self) -> bool {
        matches!(self.attributes.position, Position::Extends)
    }

    /// The stated length, or else all that is left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn len_or_rest(&self) -> usize {
        match self.len {
            Len::Exact(len) | Len::Room(len) => len,
            Len::Own => self.scope.rest(),
        }
    }

    /// The bytes of a value that has no parts of its own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn leaf(&self, schema: &'static Schema) -> Result<&'a [u8]> {
        let len = if schema.sized { self.checked_size(schema)? } else { self.len_or_rest() };
        self.scope.span(0, if self.attributes.clip { len.min(self.scope.rest()) } else { len })
    }

    /// Text, which loses its padding unless its length comes from the buffer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn text(&self, schema: &'static Schema) -> Result<Text<'a>> {
        let (bytes, charset) =
            (schema.used(self.leaf(schema)?)?, schema.charset(self.scope.settings.charset));
        if self.trims(schema) { Text::padded(bytes, charset) } else { Text::exact(bytes, charset) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn trims(&self, schema: &Schema) -> bool {
        if schema.prefix() > 0 {
            self.attributes.trim
        } else {
            schema.sized || self.attributes.trims()
        }
    }

    /// The size of a type that has a constant one, if the stated length agrees.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn checked_size(&self, schema: &'static Schema) -> Result<usize> {
        match self.len {
            Len::Exact(len) if len != schema.size => Err(wrong_size(len, schema)),
            _ => Ok(schema.size),
        }
    }

    /// The selector, and the index of the variant that it chooses.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn choose(&self, union: &EnumForm) -> Result<(Key<'a>, usize)> {
        let missing = || error!(InvalidDescriptor, "a union needs a field with `select`");
        let key = self.selector.ok_or_else(missing)?;
        Ok((key, union.choose(&key)?))
    }
}

#[cold]
#[inline(never)]
fn wrong_size(len: usize, schema: &Schema) -> Error {
    error!(
        InvalidDescriptor,
        "length {len} is not the {} bytes of {}",
        schema.size,
        schema.type_name()
    )
}
