//! Giving a descriptor its value: writing a slot, or checking a constant or a sibling.

use super::{Choice, Frame, Writer};
use crate::error::{Error, Result, error, mismatch, no_parent};
use crate::read::NOWHERE;
use crate::schema::{Descriptor, EnumForm, Field, Form, Key, Role, Schema, Slot, Value};
use crate::text::Charset;

/// The most padding that a length or a stride in a sibling field may ask for. Such a value can
/// come from hostile input, and need not have had bytes behind it.
const MOST_PADDING: usize = 65_535;

impl<'v> Frame<'v> {
    /// A sibling field's value, unless it is `None`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn sibling(&self, index: usize) -> Result<Option<Key<'v>>> {
        let (field, value) =
            (self.schema.fields().get(index).ok_or_else(mismatch)?, self.value.field(index));
        if value.is_absent() { Ok(None) } else { value.key(field.schema).map(Some) }
    }

    /// The bytes that a sibling states for data which needs `needed` and may be padded.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn sibling_size(&self, index: usize, unit: usize, needed: usize) -> Result<usize> {
        let number = self.sibling(index)?.map(Key::integer).transpose()?;
        match number
            .and_then(|number| usize::try_from(number).ok())
            .map(|size| size.saturating_mul(unit))
        {
            Some(stated) if stated.saturating_sub(needed) <= MOST_PADDING => Ok(stated),
            Some(stated) => Err(error!(
                Inconsistent,
                "a sibling field states {stated} bytes for data of {needed}"
            )
            .with_remedy(index, needed.checked_div(unit).and_then(|size| size.try_into().ok()))),
            None => Err(error!(Inconsistent, "`{}` holds no size", name_of(self.schema, index))),
        }
    }
}

fn name_of(schema: &Schema, index: usize) -> &'static str {
    schema.fields().get(index).map_or("", |field| field.name)
}

impl<'v> Writer<'_, 'v> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn claim(
        &mut self,
        frame: &Frame<'v>,
        role: Role,
        value: Value,
        key: Key<'_>,
    ) -> Result<()> {
        let (start, slot) = match value {
            _ if self.measuring > 0 => return Ok(()),
            Value::At(slot) => (frame.start, slot),
            Value::Parent(_) if frame.nesting.parent == NOWHERE => return Err(no_parent()),
            Value::Parent(slot) => (frame.nesting.parent, slot),
            Value::Constant(number) if key == Key::Integer(number.into()) => return Ok(()),
            Value::Constant(number) => {
                return Err(disagreement(
                    role,
                    key,
                    "the layout says",
                    Some(Key::Integer(number.into())),
                ));
            }
            Value::Sibling(index) => {
                return match frame.sibling(index)? {
                    Some(stated) if stated == key => Ok(()),
                    stated => Err(sibling_disagrees(role, key, frame.schema, index, stated)),
                };
            }
        };
        if matches!(value, Value::Parent(_))
            || matches!(&frame.schema.form, Form::Struct(form) if form.shares_slots)
        {
            self.keep_zero(start.saturating_add(slot.at), role, key)?;
        }
        self.claim_slot(start, role, slot, key, frame.settings.charset)
    }

    #[inline(never)]
    fn keep_zero(&mut self, position: usize, role: Role, key: Key<'_>) -> Result<()> {
        const ZERO: Key<'_> = Key::Integer(0);
        if key == ZERO {
            self.zero_slots.insert(position);
        } else if self.zero_slots.contains(&position) {
            return Err(disagreement(role, key, "the shared slot holds", Some(ZERO)).at(position));
        }
        Ok(())
    }

    /// Claims a union's selector. A sibling or a constant may have any of the variant's codes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn claim_variant(
        &mut self,
        frame: &Frame<'v>,
        select: Value,
        form: &EnumForm,
        choice: Choice<'_>,
    ) -> Result<()> {
        let stated = match select {
            Value::Sibling(index) => frame.sibling(index)?,
            Value::Constant(number) => Some(Key::Integer(number.into())),
            Value::At(_) | Value::Parent(_) => None,
        };
        match stated {
            Some(stated) if choice.has_code(form, stated)? => Ok(()),
            _ => self.claim(frame, Role::Selector, select, choice.key(form)?),
        }
    }

    /// A slot that holds zero is taken to be free.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn claim_slot(
        &mut self,
        start: usize,
        role: Role,
        slot: Slot,
        key: Key<'_>,
        charset: Charset,
    ) -> Result<()> {
        if self.measuring > 0 {
            return Ok(());
        }
        let position = start.saturating_add(slot.at);
        let room = self.room(position, slot.schema.size)?;
        let result = if room.iter().fold(0, |bits, byte| bits | byte) == 0 {
            key.write(slot.schema, room, charset)
        } else {
            claim_again(room, role, slot.schema, key, charset)
        };
        result.map_err(|error| error.at(position))
    }

    #[inline(never)]
    pub(super) fn zero_unused_slots(
        &mut self,
        schema: &'static Schema,
        start: usize,
        end: usize,
    ) -> Result<()> {
        let len = end.saturating_sub(start);
        self.room(start, len).and_then(|room| zero_unused_slots(schema, room))
    }
}

/// Makes each decimal slot in a struct's `room` that describes nothing a valid zero, which X'00' is not.
pub(super) fn zero_unused_slots(schema: &Schema, room: &mut [u8]) -> Result<()> {
    let mut result = Ok(());
    let mut zero = |Descriptor { slot, .. }| {
        if let Some(own) = room.get_mut(slot.at..slot.end())
            && slot.is_decimal()
            && result.is_ok()
            && own.iter().all(|&byte| byte == 0)
        {
            result = Key::Integer(0).write(slot.schema, own, Charset::default());
        }
    };
    let own = schema.fields().iter().flat_map(Field::descriptors).filter(|slot| !slot.in_parent);
    schema.descriptors().chain(own).for_each(&mut zero);
    for field in
        schema.fields().iter().filter(|field| field.parent_end > 0 && !field.is_inherited())
    {
        for_each_parent_slot(field.schema, &mut zero);
    }
    result
}

fn for_each_parent_slot(schema: &Schema, visit: &mut dyn FnMut(Descriptor)) {
    if let Form::Union(_) = schema.form {
        schema
            .variants()
            .iter()
            .filter_map(|variant| variant.payload)
            .for_each(|payload| for_each_parent_slot(payload, visit));
    } else if let Some(entry) = schema.entry() {
        for_each_parent_slot(entry, visit);
    }
    for field in schema.fields() {
        field.descriptors().filter(|slot| slot.in_parent).for_each(&mut *visit);
        if field.is_inherited() {
            for_each_parent_slot(field.schema, visit);
        }
    }
}

#[inline(never)]
fn claim_again(
    room: &mut [u8],
    role: Role,
    schema: &Schema,
    key: Key<'_>,
    charset: Charset,
) -> Result<()> {
    match Key::read(schema, room, charset)? {
        held if held == key => Ok(()),
        Key::Integer(0) => key.write(schema, room, charset),
        held => Err(disagreement(role, key, "the shared slot holds", Some(held))),
    }
}

#[cold]
#[inline(never)]
fn disagreement(role: Role, key: Key<'_>, other: &str, stated: Option<Key<'_>>) -> Error {
    match stated {
        Some(stated) => error!(Inconsistent, "its {role} is {key}, but {other} {stated}"),
        None => error!(Inconsistent, "its {role} is {key}, but {other} absent"),
    }
}

#[cold]
#[inline(never)]
fn sibling_disagrees(
    role: Role,
    key: Key<'_>,
    schema: &Schema,
    index: usize,
    stated: Option<Key<'_>>,
) -> Error {
    disagreement(role, key, &alloc::format!("`{}` is", name_of(schema, index)), stated)
        .with_remedy(index, key.integer().ok())
}
