//! Reading offsets, counts and lengths, and refusing those that cannot be right.

use super::{Locator, NOWHERE, Scope};
use crate::error::{Error, ErrorKind, Result, error, mismatch, no_parent};
use crate::schema::{Key, Role, Slot, Value, uses};

/// Four EBCDIC blanks: a descriptor that nobody set, or a layout that does not match the data.
const BLANKS: i128 = 0x4040_4040;

impl<'a> Scope<'a> {
    /// The bytes of a slot of the struct that starts here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn slot_bytes(&self, slot: Slot) -> Result<&'a [u8]> {
        self.span(slot.at, slot.schema.size)
    }

    /// The scope of the enclosing struct, as far as its slots need one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of_parent(&self) -> Result<Self> {
        if self.parent.start == NOWHERE {
            return Err(no_parent().at(self.start));
        }
        let mut parent = *self;
        parent.move_to(self.parent.start, self.parent.bound);
        Ok(parent)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn read_key(&self, slot: Slot) -> Result<Key<'a>> {
        let key = Key::read(slot.schema, self.slot_bytes(slot)?, self.settings.charset);
        let start = self.start;
        key.map_err(move |error| error.at(start.saturating_add(slot.at)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn read_slot(&self, role: Role, slot: Slot) -> Result<usize> {
        self.as_size(role, self.read_key(slot)?.integer()?, self.start.saturating_add(slot.at))
    }

    /// `at` is where the number was found.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn as_size(&self, role: Role, number: i128, at: usize) -> Result<usize> {
        match usize::try_from(number) {
            Ok(size) if size < NOWHERE && (number != BLANKS || size < self.buffer.bytes.len()) => {
                Ok(size)
            }
            _ => Err(implausible(role, number, at)),
        }
    }

    /// Where a pointer leads, unless that is outside a receiver which is not truncated.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn target(
        &self,
        role: Role,
        base: usize,
        distance: usize,
        at: usize,
    ) -> Result<usize> {
        let (target, available) = (base.saturating_add(distance), self.buffer.available);
        if target > available && self.buffer.is_complete() {
            Err(outside(role, distance, available, at))
        } else {
            Ok(target)
        }
    }
}

impl<'a> Locator<'a, '_> {
    /// An offset, a count or a length, and where it lies.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn size<const USES: u16>(
        &mut self,
        role: Role,
        value: Value,
    ) -> Result<(usize, usize)> {
        let (key, at) = self.required_key::<USES>(role, value)?;
        Ok((self.record.scope.as_size(role, key.integer()?, at)?, at))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn required_key<const USES: u16>(
        &mut self,
        role: Role,
        value: Value,
    ) -> Result<(Key<'a>, usize)> {
        let start = self.record.scope.start;
        self.key::<USES>(value)?.ok_or_else(move || without_sibling(role, start))
    }

    /// A descriptor as it stands and where it lies, or `None` if it is a sibling that is absent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn key<const USES: u16>(
        &mut self,
        value: Value,
    ) -> Result<Option<(Key<'a>, usize)>> {
        let mut scope = self.record.scope;
        let slot = match value {
            Value::Constant(number) => return Ok(Some((Key::Integer(number.into()), scope.start))),
            Value::At(slot) => slot,
            Value::Parent(slot) if const { USES & uses::OTHER_BASE != 0 } => {
                scope = scope.of_parent()?;
                slot
            }
            Value::Sibling(index) if const { USES & uses::SIBLING != 0 } => {
                match self.sibling_as_slot(self.field(index)?) {
                    Some(slot) => slot,
                    None => return self.copy().sibling_apart(index),
                }
            }
            _ => return Err(mismatch()),
        };
        Ok(Some((scope.read_key(slot)?, scope.start.saturating_add(slot.at))))
    }

    #[inline(never)]
    fn sibling_apart(&mut self, index: usize) -> Result<Option<(Key<'a>, usize)>> {
        let sibling = self.field(index)?;
        let Some(place) = self.locate_apart(sibling)? else { return Ok(None) };
        let key =
            Key::read(sibling.schema, place.leaf(sibling.schema)?, place.scope.settings.charset);
        key.map(|key| Some((key, place.scope.start))).map_err(|error| error.at(place.scope.start))
    }
}

#[cold]
#[inline(never)]
fn without_sibling(role: Role, at: usize) -> Error {
    error!(InvalidDescriptor, "the field that holds its {role} is absent").at(at)
}

#[cold]
#[inline(never)]
fn implausible(role: Role, number: i128, at: usize) -> Error {
    let kind = match role {
        Role::Offset | Role::Displacement | Role::NextOffset | Role::NextDisplacement => {
            ErrorKind::OutOfBounds
        }
        _ => ErrorKind::InvalidDescriptor,
    };
    let reason = match number {
        BLANKS => "X'40404040', which looks like blanks",
        ..0 => "negative",
        _ => "too large",
    };
    Error::new(kind, format_args!("{role} {number} is {reason}")).at(at)
}

#[cold]
#[inline(never)]
fn outside(role: Role, distance: usize, available: usize, at: usize) -> Error {
    error!(OutOfBounds, "{role} {distance} points outside the receiver of {available} bytes").at(at)
}
