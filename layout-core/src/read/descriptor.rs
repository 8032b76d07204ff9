//! Reading offsets, counts and lengths, and refusing those that cannot be right.

use super::{NOWHERE, Scope};
use crate::error::{Error, ErrorKind, Result, error, no_parent};
use crate::schema::{Key, Role, Slot};

/// Four EBCDIC blanks: a descriptor that nobody set, or a layout that does not match the data.
const BLANKS: i128 = 0x4040_4040;

impl<'a> Scope<'a> {
    /// The bytes of a slot of the struct that starts here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn slot_bytes(&self, slot: Slot) -> Result<&'a [u8]> {
        self.span(slot.at, slot.schema.size)
    }

    /// The scope of the enclosing struct, as far as its slots need one.
    #[inline]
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
        key.map_err(|error| error.at(self.start.saturating_add(slot.at)))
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
