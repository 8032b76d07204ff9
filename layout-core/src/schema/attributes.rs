//! What `#[layout(...)]` says about a field.

use super::Schema;
use crate::error::{Error, Result, error};

/// The derive writes these as struct literals over [`Attributes::NONE`].
#[derive(Clone, Copy, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "one for each flag of the grammar")]
#[doc(hidden)]
pub struct Attributes {
    pub position: Position,
    pub len: Option<Length>,
    /// Bytes, or entries if there is a count.
    pub capacity: Option<usize>,
    /// With a capacity in entries, the bytes that they take.
    pub capacity_bytes: Option<usize>,
    pub count: Option<Value>,
    pub stride: Option<Value>,
    pub entry_size: usize,
    pub offset_table: bool,
    pub ccsid: Option<Value>,
    pub trim: bool,
    pub clip: bool,
    pub blank_is_none: bool,
    pub zero_is_empty: bool,
    pub bits: Option<Bits>,
    pub select: Option<Value>,
    pub align: usize,
    /// The field's column in a null byte map, from 1.
    pub column: Option<usize>,
    /// Whether another field is found from this one, which then needs a position even if empty.
    pub is_anchor: bool,
    /// Whether that is by a displacement.
    pub is_base: bool,
}

#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub enum Position {
    At,
    Extends,
    /// After a field that lies in the struct itself.
    Follows,
    /// After the located field with this index, directly or through other followers.
    FollowsLocated(usize),
    Offset(Value),
    Displacement(Value, Base),
}

/// What a displacement counts from.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub enum Base {
    Own,
    Parent,
    Field(usize),
}

#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub enum Length {
    Bytes(Value),
    Chars(Value),
    Rest,
}

#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub enum Value {
    Constant(i64),
    At(Slot),
    Parent(Slot),
    Sibling(usize),
}

/// Bytes of a struct that hold a descriptor and are no field.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Slot {
    pub at: usize,
    pub schema: &'static Schema,
}

#[doc(hidden)]
impl Slot {
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub const fn end(self) -> usize {
        self.at.saturating_add(self.schema.size)
    }
}

/// Adjacent bits of one byte.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Bits {
    pub mask: u8,
}

/// What a [`Descriptor`](super::Descriptor) says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// How much of the receiver is data.
    BytesReturned,
    /// How much data there is in all.
    BytesAvailable,
    /// The length of the struct that holds it.
    EntryLength,
    /// Where the next entry is, from the start of the buffer.
    NextOffset,
    /// Where the next entry is, from the start of this one.
    NextDisplacement,
    /// Where a field's data is, from the start of the buffer.
    Offset,
    /// Where a field's data is, from another base.
    Displacement,
    /// A length in bytes.
    Length,
    /// A length in two-byte characters.
    Characters,
    /// The number of a list's entries.
    Count,
    /// The distance between a list's entries.
    Stride,
    /// The code that chooses a union's variant.
    Selector,
}

impl core::fmt::Display for Role {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(match self {
            Self::BytesReturned => "bytes returned",
            Self::BytesAvailable => "bytes available",
            Self::EntryLength => "entry length",
            Self::NextOffset => "offset to next",
            Self::NextDisplacement => "displacement to next",
            Self::Offset => "offset",
            Self::Displacement => "displacement",
            Self::Length => "length",
            Self::Characters => "length in characters",
            Self::Count => "count",
            Self::Stride => "stride",
            Self::Selector => "selector",
        })
    }
}

#[doc(hidden)]
impl Attributes {
    pub const NONE: Self = Self {
        position: Position::At,
        len: None,
        capacity: None,
        capacity_bytes: None,
        count: None,
        stride: None,
        entry_size: 0,
        offset_table: false,
        ccsid: None,
        trim: false,
        clip: false,
        blank_is_none: false,
        zero_is_empty: false,
        bits: None,
        select: None,
        align: 1,
        column: None,
        is_anchor: false,
        is_base: false,
    };

    /// The offset or displacement of a located field.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn pointer(&self) -> Option<(Role, Value)> {
        match self.position {
            Position::Offset(value) => Some((Role::Offset, value)),
            Position::Displacement(value, _) => Some((Role::Displacement, value)),
            _ => None,
        }
    }

    /// The stated length, and the bytes in each of its units.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn length(&self) -> Option<(Role, Value, usize)> {
        match self.len {
            Some(Length::Bytes(value)) => Some((Role::Length, value, 1)),
            Some(Length::Chars(value)) => Some((Role::Characters, value, 2)),
            Some(Length::Rest) | None => None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn constant_len(&self) -> Option<usize> {
        match (self.length(), self.count) {
            (Some((_, Value::Constant(len), unit)), None) => {
                Some(constant(len).saturating_mul(unit))
            }
            _ => None,
        }
    }

    /// The count, or else the length, and the bytes or entries in each of its units.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn size(&self) -> Option<(Role, Value, usize)> {
        match self.count {
            Some(count) => Some((Role::Count, count, 1)),
            None => self.length(),
        }
    }

    /// Everything that describes the field, its CCSID aside.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn descriptors(&self) -> [Option<(Role, Value)>; 5] {
        const fn role(role: Role, value: Option<Value>) -> Option<(Role, Value)> {
            match value {
                Some(value) => Some((role, value)),
                None => None,
            }
        }
        [
            self.pointer(),
            match self.length() {
                Some((role, value, _)) => Some((role, value)),
                None => None,
            },
            role(Role::Count, self.count),
            role(Role::Stride, self.stride),
            role(Role::Selector, self.select),
        ]
    }

    /// The index of the sibling that holds the field's CCSID.
    pub(crate) const fn ccsid_sibling(&self) -> Option<usize> {
        if let Some(Value::Sibling(index)) = self.ccsid { Some(index) } else { None }
    }

    /// Whether text loses its padding: always, unless its length comes from the buffer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn trims(&self) -> bool {
        self.trim
            || self.constant_len().is_some()
            || matches!(self.stride, Some(Value::Constant(_)))
    }
}

/// A size that the derive has checked to lie in `0..=i32::MAX`.
#[expect(
    clippy::as_conversions,
    clippy::cast_possible_truncation,
    clippy::cast_sign_loss,
    reason = "a constant function has no `try_from`"
)]
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
#[doc(hidden)]
pub const fn constant(value: i64) -> usize {
    value as usize
}

/// Each byte, right-aligned in a big-endian integer of any width.
#[expect(clippy::indexing_slicing, reason = "evaluated while compiling")]
static WIDENED: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let (mut index, mut byte) = (0, 0_u8);
    while index < 256 {
        table[index][7] = byte;
        (index, byte) = (index + 1, byte.wrapping_add(1));
    }
    table
};

impl Bits {
    /// The bits of `byte` as an integer of `size` bytes, which any type can read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn extract(self, byte: u8, size: usize) -> &'static [u8] {
        let value = (byte & self.mask).wrapping_shr(self.mask.trailing_zeros());
        let wide = WIDENED.get(usize::from(value)).unwrap_or(&[0; 8]);
        wide.get(8_usize.saturating_sub(size)..).unwrap_or_default()
    }

    /// Sets the bits in the one byte of `room`, and keeps its others.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn insert(self, number: i128, room: &mut [u8]) -> Result<()> {
        match (u8::try_from(number), room) {
            (Ok(value), [byte]) if value <= self.largest() => {
                *byte = *byte & !self.mask | value.wrapping_shl(self.mask.trailing_zeros());
                Ok(())
            }
            _ => Err(self.too_few_for(number)),
        }
    }

    #[cold]
    fn too_few_for(self, number: i128) -> Error {
        error!(DoesNotFit, "{number} does not fit {} bits", self.mask.count_ones())
    }

    /// The largest value that the bits hold.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn largest(self) -> u8 {
        self.mask.wrapping_shr(self.mask.trailing_zeros())
    }
}
