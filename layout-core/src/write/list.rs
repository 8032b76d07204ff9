//! Writing lists: with one stride, as chains, and behind offset tables.

use super::{Fit, Frame, Gather, ListRef, Queued, Ref, Site, Writer, Writes, Written};
use crate::error::{Error, Result, error, mismatch};
use crate::read::Cursor;
use crate::schema::{Field, Form, Key, Role, Schema, Value, constant};

/// How far apart the entries are.
#[derive(Clone, Copy)]
enum Spacing {
    /// Nothing states a stride, so each entry is as long as decoding will find it to be.
    Natural,
    /// A constant or a sibling states this one.
    Given(usize),
    /// A slot will state the one that the longest entry needs, and this at least.
    AtLeast(usize),
}

/// Trying a stride in place repeats the measuring of the lists inside. Beyond this many lists in
/// lists that is left out, so that the time cannot grow exponentially.
const MOST_TRIED_IN_PLACE: u32 = 3;

/// Writes entries back to back, each fitted as the site says. `first` is the index of the first.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn write_run<'v, T, K: Writes<T>>(
    entries: &'v [T],
    first: usize,
    site: &Site<'_, 'v>,
    writer: &mut Writer<'_, 'v>,
) -> Result<Written> {
    let mut site = Site { is_inherited: false, ..*site };
    for (index, entry) in (first..).zip(entries) {
        let written = match K::write(entry, &site, writer) {
            Ok(written) => site.fill(written),
            Err(error) => Err(error),
        };
        let end = written.map_err(|error| error.at(site.start).in_entry(index))?.end;
        // Decoding visits only so many entries without bytes.
        writer.doubtful |= const { K::SCHEMA.needs.arrived == 0 } && end == site.start;
        site.start = end;
    }
    Ok(Written::to(site.start))
}

impl Site<'_, '_> {
    /// The site of entries that nothing spaces: those of an array, or of a union's payload.
    #[inline]
    pub(crate) fn of_entries(&self, entry: &Schema) -> Self {
        Self {
            fit: if entry.sized { Fit::Within(entry.size) } else { Fit::Natural },
            gather: Gather::Nothing,
            pad_to: 0,
            ..*self
        }
    }
}

impl<'v> Writer<'_, 'v> {
    /// Writes a list whose stride travels apart from it. Returns its end and that stride.
    pub(super) fn write_free_list(
        &mut self,
        list: &'v dyn ListRef,
        entry: &'static Schema,
        site: &Site<'_, 'v>,
    ) -> Result<(usize, usize)> {
        if list.count() == 0 && !entry.framing().chains() {
            Ok((0, entry.size))
        } else {
            self.write_entries(list, entry, site, Spacing::AtLeast(0))
        }
    }

    /// Writes a list, and the count and the stride if its field has them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn write_list(
        &mut self,
        list: &'v dyn ListRef,
        entry: &'static Schema,
        site: &Site<'_, 'v>,
    ) -> Result<Written> {
        let Some((frame, field)) = site.holder.filter(|(_, field)| field.schema.is_list()) else {
            return self.write_uncounted(list, entry, &{ *site });
        };
        let (attributes, len) = (field.attributes, list.count());
        match (attributes.count, attributes.capacity) {
            (Some(_), Some(capacity)) if len > capacity => {
                return Err(over_capacity(len, capacity));
            }
            (Some(count), _) => self.claim(frame, Role::Count, count, Key::size(len))?,
            (None, _) => self.doubtful = true,
        }
        if len == 0 {
            return Ok(Written::to(site.start));
        } else if attributes.offset_table {
            self.queue.push(Queued { frame: *frame, field, table: site.start });
            return Ok(Written::to(site.start.saturating_add(Cursor::table_slot(len).at)));
        }
        let spacing = match attributes.stride {
            _ if entry.framing().chains() => Spacing::AtLeast(attributes.entry_size),
            None => Spacing::Natural,
            Some(Value::Constant(stride)) => Spacing::Given(constant(stride)),
            Some(Value::Sibling(index)) => Spacing::Given(frame.sibling_size(
                index,
                1,
                self.longest(list, entry, &{ *site }, false)?,
            )?),
            Some(Value::At(_) | Value::Parent(_)) => Spacing::AtLeast(attributes.entry_size),
        };
        let (end, stride) = self.write_entries(list, entry, &{ *site }, spacing)?;
        if let Some(slot @ (Value::At(_) | Value::Parent(_))) = attributes.stride {
            self.claim(frame, Role::Stride, slot, Key::size(stride))?;
        }
        Ok(Written::to(end))
    }

    /// Such a list has as many entries as fill its place, so padding would become part of it.
    #[inline(never)]
    fn write_uncounted(
        &mut self,
        list: &'v dyn ListRef,
        entry: &'static Schema,
        site: &Site<'_, 'v>,
    ) -> Result<Written> {
        self.doubtful = true;
        self.write_entries(list, entry, site, Spacing::Natural).map(|(end, _)| Written::to(end))
    }

    #[inline(never)]
    fn write_entries(
        &mut self,
        list: &'v dyn ListRef,
        entry: &'static Schema,
        site: &Site<'_, 'v>,
        spacing: Spacing,
    ) -> Result<(usize, usize)> {
        let (site, count) = (site.of_entries(entry), list.count());
        self.room(site.start, count.saturating_mul(entry.needs.arrived))?;
        let stride = match spacing {
            Spacing::AtLeast(pad_to) if entry.framing().chains() => {
                return Ok((self.write_chain(list, entry, &Site { pad_to, ..site })?, pad_to));
            }
            Spacing::Natural => return Ok((self.write_chain(list, entry, &site)?, 0)),
            Spacing::Given(0) if entry.measures_itself => {
                return Ok((self.write_chain(list, entry, &site)?, 0));
            }
            Spacing::Given(0) => {
                return Err(error!(Inconsistent, "stride 0 cannot separate entries"));
            }
            Spacing::Given(stride) => stride,
            Spacing::AtLeast(least) => {
                let blank = if matches!(entry.form, Form::VariableText)
                    && site.settings.charset.is_two_byte()
                {
                    2
                } else {
                    1
                };
                return self.write_with_shared_stride(list, entry, &site, least.max(blank));
            }
        };
        self.write_strided(list, &site, stride)
    }

    #[inline]
    fn write_strided(
        &mut self,
        list: &'v dyn ListRef,
        site: &Site<'_, 'v>,
        stride: usize,
    ) -> Result<(usize, usize)> {
        let site = Site { fit: Fit::Within(stride), gather: Gather::Displaced, ..*site };
        Ok((list.write(0..list.count(), &site, self)?.end, stride))
    }

    #[inline]
    fn write_with_shared_stride(
        &mut self,
        list: &'v dyn ListRef,
        entry: &'static Schema,
        site: &Site<'_, 'v>,
        least: usize,
    ) -> Result<(usize, usize)> {
        let is_regular = entry.sized && !entry.may_locate;
        if is_regular && !entry.has_optional {
            return self.write_strided(list, site, entry.size.max(least));
        } else if is_regular {
            // Such entries differ in length only if some lack fields, and then cannot share a stride.
            // So the first tells it. If they do differ, the long way finds the entry to blame.
            let stride = self.measure(list, 0, site, site.start)?.max(least);
            let written = self.write_strided(list, site, stride);
            if written.is_ok() {
                return written;
            }
            let len = list.count().saturating_mul(stride).saturating_add(entry.size);
            self.erase(site.start, len)?;
            self.zero_slots.retain(|at| at.wrapping_sub(site.start) >= len);
        }
        let had_aligned = core::mem::take(&mut self.has_aligned);
        let mut stride = self.longest(list, entry, site, true)?.max(least);
        let mut index =
            if self.has_aligned && self.measuring < MOST_TRIED_IN_PLACE { 0 } else { list.count() };
        self.has_aligned |= had_aligned;
        while index < list.count() {
            let kept = self.queue.len();
            let len = self.measure(
                list,
                index,
                site,
                site.start.saturating_add(index.saturating_mul(stride)),
            )?;
            self.queue.truncate(kept);
            (stride, index) =
                if len > stride { (len, 0) } else { (stride, index.saturating_add(1)) };
        }
        if self.measuring > 0 {
            return Ok((site.start.saturating_add(list.count().saturating_mul(stride)), stride));
        }
        self.write_strided(list, site, stride)
    }

    /// The length of the longest entry, if each stood first. While an enclosing entry is measured,
    /// this may be the final pass, and then what the entries queue counts towards that one.
    #[inline(never)]
    fn longest(
        &mut self,
        list: &'v dyn ListRef,
        entry: &Schema,
        site: &Site<'_, 'v>,
        is_final: bool,
    ) -> Result<usize> {
        if entry.sized && !entry.may_locate && !entry.has_optional {
            return Ok(entry.size);
        }
        let (queued, mut longest) = (self.queue.len(), 0);
        for index in 0..list.count() {
            longest = self.measure(list, index, site, site.start)?.max(longest);
            if !is_final || self.measuring == 0 {
                self.queue.truncate(queued);
            }
        }
        Ok(longest)
    }

    /// Learns an entry's length by writing it and wiping it out, so that the two cannot disagree.
    /// What it queues stays queued.
    fn measure(
        &mut self,
        list: &'v dyn ListRef,
        index: usize,
        site: &Site<'_, 'v>,
        start: usize,
    ) -> Result<usize> {
        let (site, doubtful) = (
            Site { start, fit: Fit::Natural, gather: Gather::Displaced, pad_to: 0, ..*site },
            self.doubtful,
        );
        self.measuring = self.measuring.saturating_add(1);
        let written = list.write(index..index.saturating_add(1), &site, self);
        (self.measuring, self.doubtful) = (self.measuring.saturating_sub(1), doubtful);
        let len = written.map_err(crate::error::Error::without_position)?.end.saturating_sub(start);
        if self.measuring == 0 && !self.anchors.is_empty() {
            drop(self.anchors.split_off(&(start, site.nesting.depth.saturating_add(1), 0)));
        }
        self.erase(start, len).map(|()| len)
    }

    fn erase(&mut self, start: usize, len: usize) -> Result<()> {
        self.room(start, len).map(|room| room.fill(0))
    }

    /// Writes entries back to back, each as long as it needs, and links them if they have links.
    fn write_chain(
        &mut self,
        list: &'v dyn ListRef,
        entry: &'static Schema,
        site: &Site<'_, 'v>,
    ) -> Result<usize> {
        let (Some((role, slot)), Some(last_index)) =
            (entry.framing().link(), list.count().checked_sub(1))
        else {
            return Ok(list.write(0..list.count(), site, self)?.end);
        };
        let mut site = Site { fit: Fit::Natural, gather: Gather::All, ..*site };
        for index in 0..last_index {
            let end = list.write(index..index.wrapping_add(1), &site, self)?.end;
            let link = Key::size(end.saturating_sub(if role == Role::NextOffset {
                0
            } else {
                site.start
            }));
            self.claim_slot(site.start, role, slot, link, site.settings.charset)
                .map_err(|error| error.in_entry(index))?;
            site.start = end;
        }
        // Where decoding needs the list's end, it takes that of the last entry's own bytes.
        if site.holder.is_some_and(|(_, field)| field.attributes.is_anchor || !field.is_located())
            && !entry.framing().states_length()
        {
            (site.gather, site.pad_to) = (Gather::Nothing, 0);
        }
        Ok(list.write(last_index..list.count(), &site, self)?.end)
    }

    pub(super) fn write_table_entries(
        &mut self,
        item: &Queued<'v>,
        mut end: usize,
    ) -> Result<usize> {
        let (frame, field): (&Frame<'v>, &'static Field) = (&item.frame, item.field);
        let value @ Ref::List(list) = frame.value.field(field.index) else {
            return Err(mismatch());
        };
        let site = frame.site_of(field, end, self.settings_of(frame, field, value)?);
        for index in 0..list.count() {
            let start = self.aligned(end, field.attributes.align);
            let claimed = self.claim_slot(
                item.table,
                Role::Offset,
                Cursor::table_slot(index),
                Key::size(start),
                site.settings.charset,
            );
            claimed.map_err(|error| error.in_entry(index))?;
            let site =
                Site { start, gather: Gather::All, pad_to: field.attributes.entry_size, ..site };
            end = list.write(index..index.wrapping_add(1), &site, self)?.end;
        }
        Ok(end)
    }
}

#[cold]
pub(super) fn over_capacity(len: usize, capacity: usize) -> Error {
    error!(DoesNotFit, "{len} entries exceed the capacity of {capacity}")
}
