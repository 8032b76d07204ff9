//! Writing located data, and the offsets and displacements that point at it.

use alloc::format;
use alloc::string::String;

use super::{Fit, Frame, Gather, Queued, Ref, Site, Visitor, Writer, Writes, Written};
use crate::error::{Error, Result, error, no_parent};
use crate::read::NOWHERE;
use crate::schema::{Base, Field, Form, Key, Position, Role, Schema, Value, constant, uses};

/// Among the anchors, stands for the index of a field that would come after all inline data.
const INLINE_END: usize = usize::MAX;

/// Writes one located field of a struct, and its followers.
pub(crate) struct Located<'w, 'o, 'v> {
    pub(crate) writer: &'w mut Writer<'o, 'v>,
    pub(crate) frame: Frame<'v>,
    pub(crate) index: usize,
    pub(crate) end: usize,
}

impl<'v> Visitor<'v> for Located<'_, '_, 'v> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit<T, K: Writes<T>, const USES: u16>(
        &mut self,
        value: Option<&'v T>,
        field: &'static Field,
    ) -> Result<()> {
        if const { USES == uses::BARE }
            || field.is_inline()
            || field.head != self.index
            || (value.is_none() && !field.attributes.blank_is_none)
        {
            return Ok(());
        }
        let frame = self.frame;
        let start = self
            .writer
            .settle(&frame, field, self.end)
            .map_err(|error| error.in_field(field.name))?;
        self.writer.note_anchor(&frame, field, start);
        let written = self.writer.write_field::<T, K>(&frame, field, value, start);
        self.end = written.map_err(|error| error.in_field_at(field.name, start))?.end;
        Ok(())
    }
}

impl<'v> Writer<'_, 'v> {
    /// Tells what is queued from now on from what was queued before.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn queue_mark(&self) -> usize {
        self.queue.len()
    }

    /// An array that is an entry with a stride holds its displaced data, as a struct would. In
    /// any other place of limited length, a reader may not reach that data.
    pub(crate) fn close_array(
        &mut self,
        site: &Site<'_, 'v>,
        mark: usize,
        written: Written,
    ) -> Result<Written> {
        if site.gather == Gather::Displaced && !matches!(site.fit, Fit::Exactly(_)) {
            let depth = site.nesting.depth.saturating_add(1);
            return self.write_queued(mark, written.end, Some(depth)).map(Written::to);
        }
        self.doubtful |= site.gather != Gather::Nothing;
        Ok(written)
    }

    /// Whether a located field has to wait for a position. Followers go with their anchor.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn needs_position(
        &mut self,
        frame: &Frame<'v>,
        field: &'static Field,
        value: Ref<'v>,
    ) -> Result<bool> {
        // Whether such data lies within the bounds of what it is found from, only reading can tell.
        self.doubtful |= !matches!(
            field.attributes.position,
            Position::Offset(Value::At(_) | Value::Sibling(_))
                | Position::Displacement(Value::At(_) | Value::Sibling(_), Base::Own)
        );
        if !field.is_located() || value.is_absent() {
            Ok(false)
        } else if empty_has_no_position(field) && value.is_empty() {
            if let Some(count) = field.attributes.count {
                self.claim(frame, Role::Count, count, Key::Integer(0))?;
            }
            self.claim_length(frame, field, 0).map(|()| false)
        } else {
            Ok(true)
        }
    }

    /// Remembers where a field starts, if a displacement counts from it and the schema cannot tell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn note_anchor(&mut self, frame: &Frame<'v>, field: &Field, start: usize) {
        if field.attributes.is_base && (!field.fixed || field.optional) {
            self.anchors.insert((frame.start, frame.nesting.depth, field.index), start);
        }
    }

    /// Remembers where a struct's inline data ends, for [`Self::lacks_slots`].
    #[inline(never)]
    pub(super) fn note_inline_end(&mut self, start: usize, depth: u32, end: usize) {
        self.anchors.insert((start, depth, INLINE_END), end);
    }

    /// Whether the struct ends before the slots of a blank `None` that follows located data. Those
    /// bytes belong to other data.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn lacks_slots(&self, frame: &Frame<'v>, field: &Field) -> bool {
        let end = || self.anchors.get(&(frame.start, frame.nesting.depth, INLINE_END));
        field.slots_end > 0
            && end().is_some_and(|&end| frame.start.saturating_add(field.slots_end) > end)
    }

    /// Where a field that a displacement counts from starts, if it is written.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn anchor(&self, frame: &Frame<'v>, index: usize) -> Option<usize> {
        match frame.schema.fields().get(index)? {
            field if field.fixed && !field.optional => Some(frame.start.saturating_add(field.at)),
            _ => self.anchors.get(&(frame.start, frame.nesting.depth, index)).copied(),
        }
    }

    /// Writes what was queued since `mark` from `end` on, and returns the new end. With
    /// `displaced_in`, only data that counts from a struct of that depth or inside it.
    #[inline(never)]
    pub(super) fn write_queued(
        &mut self,
        mark: usize,
        mut end: usize,
        displaced_in: Option<u32>,
    ) -> Result<usize> {
        let (mut kept, queued) = (mark, self.queue.len());
        for index in mark..queued {
            let Some(item) = self.queue.get(index) else { break };
            if displaced_in.is_some_and(|depth| !self.is_displaced_in(&item, depth)) {
                self.queue.set(kept, item);
                kept = kept.saturating_add(1);
                continue;
            }
            end = self.write_item(&item, queued, end)?;
        }
        self.queue.truncate(kept);
        Ok(end)
    }

    /// Writes data that has waited, and then what it locates, which is queued from `mark` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn write_item(
        &mut self,
        item: &Queued<'v>,
        mark: usize,
        end: usize,
    ) -> Result<usize> {
        let written = match item.table {
            NOWHERE => item.frame.value.write_located(item, end, self),
            _ => {
                self.write_table_entries(item, end).map_err(|error| error.in_field(item.field.name))
            }
        };
        let end = written.map_err(|error| self.with_full_path(error, &item.frame))?;
        if self.queue.len() > mark { self.write_queued(mark, end, None) } else { Ok(end) }
    }

    fn is_displaced_in(&self, Queued { frame, field, table }: &Queued<'v>, depth: u32) -> bool {
        match field.attributes.position {
            _ if *table != NOWHERE => false,
            Position::Displacement(_, Base::Own) => true,
            Position::Displacement(_, Base::Parent) => frame.nesting.parent_depth >= depth,
            Position::Displacement(_, Base::Field(index)) => self.anchor(frame, index).is_some(),
            _ => false,
        }
    }

    /// Chooses where the field's data starts, and points at it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn settle(&mut self, frame: &Frame<'v>, field: &Field, end: usize) -> Result<usize> {
        let attributes = field.attributes;
        let Some((role, pointer)) = attributes.pointer() else {
            return Ok(self.aligned(end, attributes.align));
        };
        let base = match attributes.position {
            Position::Displacement(_, Base::Own) => frame.start,
            Position::Displacement(_, Base::Parent) if frame.nesting.parent == NOWHERE => {
                return Err(no_parent());
            }
            Position::Displacement(_, Base::Parent) => frame.nesting.parent,
            Position::Displacement(_, Base::Field(index)) => {
                self.anchor(frame, index).ok_or_else(without_base)?
            }
            _ => 0,
        };
        let start = match pointer {
            Value::Constant(distance) => base.saturating_add(constant(distance)).max(end),
            // Zero would say that the field is absent.
            _ => self.aligned(
                end.saturating_add((field.optional && end == base).into()),
                attributes.align,
            ),
        };
        self.claim(frame, role, pointer, Key::size(start.saturating_sub(base)))?;
        Ok(start)
    }

    /// Queued data is written far from its struct's place in the call stack, so the way to that
    /// struct is searched for, and only if something fails.
    #[cold]
    #[inline(never)]
    fn with_full_path(&self, error: Error, frame: &Frame<'v>) -> Error {
        let (value, schema) = self.root;
        let path = path_to(frame, value, schema).unwrap_or_default();
        error.at(frame.start).under(&path).under(schema.root_name()).sealed()
    }
}

#[cold]
fn without_base() -> Error {
    error!(Inconsistent, "the field that it counts from is absent")
}

/// Whether the field is written as all zeros when it is empty.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn empty_has_no_position(field: &Field) -> bool {
    let attributes = field.attributes;
    let says_empty = match attributes.length() {
        _ if attributes.count.is_some() => true,
        Some((_, Value::Constant(_), _)) | None => false,
        Some((_, len, _)) => {
            field.schema.is_list()
                || (field.schema.is_variable()
                    && !(attributes.trim && matches!(len, Value::Sibling(_))))
        }
    };
    says_empty
        && !attributes.is_anchor
        && attributes.select.is_none()
        && (!field.optional || attributes.zero_is_empty)
}

fn path_to(target: &Frame<'_>, value: Ref<'_>, schema: &'static Schema) -> Option<String> {
    match (value, &schema.form) {
        // A struct and its first field may have one address, and a constant may have several.
        (Ref::Struct(value), _)
            if core::ptr::addr_eq(value, target.value)
                && (schema.name, schema.size) == (target.schema.name, target.schema.size) =>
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
