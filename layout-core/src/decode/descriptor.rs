//! Reading offsets, counts and lengths, and refusing those that cannot be right.

use super::{NOWHERE, Scope};
use crate::error::{Error, ErrorKind, Result, error};
use crate::key::read_integer;
use crate::schema::{Role, Slot};

/// Four EBCDIC blanks: a descriptor that nobody set, or a layout that does not match the data.
const BLANKS: i128 = 0x4040_4040;

impl<'a> Scope<'a> {
    /// The bytes of a slot of the struct that starts here.
    #[inline]
    pub(crate) fn slot_bytes(&self, slot: Slot) -> Result<&'a [u8]> {
        self.span(self.start.saturating_add(slot.at), slot.schema.size)
    }

    /// The scope of the enclosing struct, as far as its slots need one.
    pub(crate) fn of_parent(&self) -> Result<Self> {
        if self.parent.start == NOWHERE {
            return Err(crate::error::no_parent());
        }
        Ok(Self { start: self.parent.start, bound: self.parent.bound, ..*self })
    }

    #[inline]
    pub(crate) fn read_slot(&self, role: Role, slot: Slot) -> Result<usize> {
        read_integer(slot.schema, self.slot_bytes(slot)?)
            .and_then(|number| self.as_size(role, number))
            .map_err(|error| error.at(self.start.saturating_add(slot.at)))
    }

    #[inline]
    pub(super) fn as_size(&self, role: Role, number: i128) -> Result<usize> {
        match usize::try_from(number) {
            Ok(size) if size < NOWHERE && (number != BLANKS || size < self.buffer.bytes.len()) => {
                Ok(size)
            }
            _ => Err(implausible(role, number)),
        }
    }
}

#[cold]
fn implausible(role: Role, number: i128) -> Error {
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
    Error::new(kind, format_args!("{role} {number} is {reason}"))
}

/// Refuses a pointer that leaves a receiver which is not truncated.
#[inline]
pub(super) fn check_target(
    scope: &Scope<'_>,
    role: Role,
    value: usize,
    target: usize,
) -> Result<()> {
    let buffer = &scope.buffer;
    if buffer.is_complete() && target > buffer.available {
        return Err(error!(
            OutOfBounds,
            "{role} {value} points outside the receiver of {} bytes", buffer.available
        ));
    }
    Ok(())
}
