//! Writing located data, and the offsets and displacements that point at it.

use alloc::format;
use alloc::string::String;

use super::field::is_empty;
use super::queue::Queued;
use super::{Encoder, Frame, aligned};
use crate::error::{Error, Result, error, no_parent};
use crate::reflect::Ref;
use crate::schema::{Base, Field, Form, Position, Role, Schema, Value};

impl<'v> Encoder<'_, 'v> {
    /// Queues a located field, unless it needs no position. Followers go with their anchor.
    pub(super) fn queue_field(
        &mut self,
        frame: &Frame<'v>,
        field: &'static Field,
        value: Ref<'v>,
    ) -> Result<()> {
        let attributes = field.attributes;
        if !field.is_located() {
            self.doubtful = true;
        } else if value.is_absent() {
            // Zeros in a slot say `None`; a sibling or a constant may say otherwise.
            self.doubtful |= !matches!(attributes.pointer(), Some((_, Value::At(_))))
                || attributes.zero_is_empty;
        } else if needs_no_position(field, value) {
            if let Some(count) = attributes.count {
                self.claim_size(frame, Role::Count, count, 0)?;
            }
            self.claim_length(frame, field, 0)?;
        } else {
            self.queue.push(Queued { frame: *frame, field, table: None });
        }
        Ok(())
    }

    /// Writes what was queued since `mark` from `end` on, and returns the new end. With
    /// `displaced_in`, only data that counts from a struct of that depth or inside it.
    pub(super) fn write_queued(
        &mut self,
        mark: usize,
        mut end: usize,
        displaced_in: Option<u32>,
    ) -> Result<usize> {
        let mut kept = mark;
        for index in mark..self.queue.len() {
            let Some(item) = self.queue.get(index) else { break };
            if displaced_in.is_some_and(|depth| !self.is_displaced_in(&item, depth)) {
                self.queue.set(kept, item);
                kept = kept.saturating_add(1);
                continue;
            }
            let nested = self.queue.len();
            let written = match item.table {
                Some(table) => self
                    .write_table_entries(&item, table, end)
                    .map_err(|error| error.in_field(item.field.name)),
                None => self.write_located(&item.frame, item.field, end),
            };
            end = written.map_err(|error| self.with_full_path(error, &item.frame))?;
            end = self.write_queued(nested, end, None)?;
        }
        self.queue.truncate(kept);
        Ok(end)
    }

    fn is_displaced_in(&self, item: &Queued<'v>, depth: u32) -> bool {
        let frame = &item.frame;
        match item.field.attributes.position {
            _ if item.table.is_some() => false,
            Position::Displacement(_, Base::Own) => true,
            Position::Displacement(_, Base::Parent) => {
                frame.parent.is_some_and(|(_, parent)| parent >= depth)
            }
            Position::Displacement(_, Base::Field(index)) => {
                self.anchors.contains_key(&(frame.start, frame.depth, index))
            }
            _ => false,
        }
    }

    /// Writes a located field and its followers.
    fn write_located(
        &mut self,
        frame: &Frame<'v>,
        anchor: &'static Field,
        end: usize,
    ) -> Result<usize> {
        let mut end =
            self.settle(frame, anchor, end).map_err(|error| error.in_field(anchor.name))?;
        let after = frame.schema.fields().iter().skip(anchor.index.saturating_add(1));
        let followers = after
            .take_while(|field| matches!(field.attributes.position, Position::FollowsLocated(_)));
        for field in [anchor].into_iter().chain(followers) {
            let value = frame.value.field(field.index);
            if value.is_absent() && !field.attributes.blank_is_none {
                continue;
            }
            let start = if field.is_located() { end } else { aligned(end, field.attributes.align) };
            let written = self.write_field(frame, field, value, start);
            end = written.map_err(|error| error.at(start).in_field(field.name))?.end;
        }
        Ok(end)
    }

    /// Chooses where the field's data starts, and points at it.
    fn settle(&mut self, frame: &Frame<'v>, field: &Field, end: usize) -> Result<usize> {
        let attributes = field.attributes;
        let base = match attributes.position {
            Position::Displacement(_, Base::Own) => frame.start,
            Position::Displacement(_, Base::Parent) => frame.parent.ok_or_else(no_parent)?.0,
            Position::Displacement(_, Base::Field(index)) => {
                let base = self.anchors.get(&(frame.start, frame.depth, index));
                *base.ok_or_else(|| {
                    error!(Inconsistent, "the field that it counts from is absent")
                })?
            }
            _ => 0,
        };
        let Some((role, pointer)) = attributes.pointer() else {
            return Ok(end);
        };
        let start = match pointer {
            Value::Constant(distance) => {
                base.saturating_add(distance.try_into().unwrap_or(0)).max(end)
            }
            // Zero would say that the field is absent.
            _ if field.optional && end == base => aligned(end.saturating_add(1), attributes.align),
            _ => aligned(end, attributes.align),
        };
        self.claim_size(frame, role, pointer, start.saturating_sub(base))?;
        Ok(start)
    }

    /// Queued data is written far from its struct's place in the call stack, so the way to that
    /// struct is searched for, and only if something fails.
    #[cold]
    fn with_full_path(&self, error: Error, frame: &Frame<'v>) -> Error {
        let (value, schema) = self.root;
        let path = path_to(frame, value, schema).unwrap_or_default();
        error.at(frame.start).under(&path).under(schema.root_name()).sealed()
    }
}

/// Whether the field can be written as all zeros.
fn needs_no_position(field: &Field, value: Ref<'_>) -> bool {
    let attributes = field.attributes;
    let says_empty = match attributes.length() {
        _ if attributes.count.is_some() => true,
        Some((_, Value::Constant(_), _)) | None => false,
        Some((_, len, _)) => {
            field.schema.is_variable() && !(attributes.trim && matches!(len, Value::Sibling(_)))
        }
    };
    says_empty
        && is_empty(value)
        && !attributes.is_anchor
        && attributes.select.is_none()
        && (!field.optional || attributes.zero_is_empty)
}

fn path_to(target: &Frame<'_>, value: Ref<'_>, schema: &'static Schema) -> Option<String> {
    match (value, &schema.form) {
        (Ref::Struct(value), _)
            if core::ptr::addr_eq(value, target.value) && core::ptr::eq(schema, target.schema) =>
        {
            Some(String::new())
        }
        (Ref::Struct(value), _) => schema.fields().iter().find_map(|field| {
            let rest = path_to(target, value.field(field.index), field.schema)?;
            Some(format!(".{}{rest}", field.name))
        }),
        (Ref::List(list), _) => (0..list.count()).find_map(|index| {
            let rest = path_to(target, list.entry(index), schema.entry()?)?;
            Some(format!("[{index}]{rest}"))
        }),
        (Ref::Enum(value), Form::Union(union)) => {
            let choice = value.choice();
            path_to(target, choice.payload, union.payload(choice.index).ok()?)
        }
        _ => None,
    }
}
