//! Giving a descriptor its value: writing a slot, or checking a constant or a sibling.

use super::{Encoder, Frame};
use crate::Codec;
use crate::error::{Result, error, mismatch, no_parent};
use crate::key::Key;
use crate::schema::{Role, Slot, Value};

impl<'v> Frame<'v> {
    /// A sibling field's value, unless it is `None`.
    pub(super) fn sibling(&self, index: usize) -> Result<Option<Key<'v>>> {
        let field = self.schema.fields().get(index).ok_or_else(mismatch)?;
        let value = Some(self.value.field(index)).filter(|value| !value.is_absent());
        value.map(|value| value.key(field.schema, &self.codec)).transpose()
    }

    pub(super) fn sibling_size(&self, index: usize) -> Result<usize> {
        let number = self.sibling(index)?.map(Key::integer).transpose()?;
        let size = number.and_then(|number| usize::try_from(number).ok());
        size.ok_or_else(|| error!(Inconsistent, "`{}` holds no size", self.name_of(index)))
    }

    fn name_of(&self, index: usize) -> &'static str {
        self.schema.fields().get(index).map_or("", |field| field.name)
    }
}

fn size_key(size: usize) -> Key<'static> {
    Key::Integer(size.try_into().unwrap_or(i128::MAX))
}

impl<'v> Encoder<'_, 'v> {
    pub(super) fn claim_size(
        &mut self,
        frame: &Frame<'v>,
        role: Role,
        value: Value,
        size: usize,
    ) -> Result<()> {
        self.claim(frame, role, value, size_key(size))
    }

    pub(super) fn claim_size_at(
        &mut self,
        start: usize,
        role: Role,
        slot: Slot,
        size: usize,
        codec: &Codec,
    ) -> Result<()> {
        self.claim_slot(start, role, slot, size_key(size), codec)
    }

    pub(super) fn claim(
        &mut self,
        frame: &Frame<'v>,
        role: Role,
        value: Value,
        key: Key<'_>,
    ) -> Result<()> {
        match value {
            _ if self.measuring => Ok(()),
            Value::At(slot) => self.claim_slot(frame.start, role, slot, key, &frame.codec),
            Value::Parent(slot) => {
                self.doubtful = true;
                let (parent, _) = frame.parent.ok_or_else(no_parent)?;
                self.claim_slot(parent, role, slot, key, &frame.codec)
            }
            Value::Constant(number) if key == Key::Integer(number.into()) => Ok(()),
            Value::Constant(number) => {
                Err(error!(Inconsistent, "its {role} is {key}, but the layout says {number}"))
            }
            Value::Sibling(index) => {
                let name = frame.name_of(index);
                match frame.sibling(index)? {
                    Some(stated) if stated == key => Ok(()),
                    Some(stated) => {
                        Err(error!(Inconsistent, "its {role} is {key}, but `{name}` is {stated}")
                            .with_remedy(index, key))
                    }
                    None => {
                        Err(error!(Inconsistent, "its {role} is {key}, but `{name}` is absent")
                            .with_remedy(index, key))
                    }
                }
            }
        }
    }

    /// A slot that holds zeros is taken to be free. If it is shared, reading back settles that.
    fn claim_slot(
        &mut self,
        start: usize,
        role: Role,
        slot: Slot,
        key: Key<'_>,
        codec: &Codec,
    ) -> Result<()> {
        if self.measuring {
            return Ok(());
        }
        let position = start.saturating_add(slot.at);
        let room = self.space(position, slot.schema.size)?;
        let result = if room.iter().all(|&byte| byte == 0) {
            key.write(slot.schema, room, codec)
        } else {
            match Key::read(slot.schema, room, codec) {
                Ok(held) if held == key => Ok(()),
                Ok(held) => Err(error!(
                    Inconsistent,
                    "its {role} is {key}, but the shared slot holds {held}"
                )),
                Err(error) => Err(error),
            }
        };
        result.map_err(|error| error.at(position))
    }
}
