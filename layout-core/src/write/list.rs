//! Writing lists: with one stride, as chains, and behind offset tables.

use super::read_back::reads_back_alone;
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
    let (start, has_next, was_doubtful) = (site.start, site.has_next, writer.doubtful);
    let mut site = Site { is_inherited: false, has_next: false, ..*site };
    let lacking = entries.first().map(K::lacking);
    let mut are_alike = true;
    for (index, entry) in (first..).zip(entries) {
        let written = match K::write(entry, &site, writer) {
            Ok(written) => site.fill(written),
            Err(error) => Err(error),
        };
        let end = written.map_err(|error| error.at(site.start).in_entry(index))?.end;
        if let (Some((role, slot)), true) = (const { K::SCHEMA.framing().link() }, has_next) {
            let link = end.saturating_sub(if role == Role::NextOffset { 0 } else { site.start });
            let claimed =
                writer.claim_slot(site.start, role, slot, Key::size(link), site.settings.charset);
            claimed.map_err(|error| error.in_entry(index))?;
        }
        // Decoding visits only so many entries without bytes.
        writer.doubtful |= const { K::SCHEMA.needs.arrived == 0 } && end == site.start;
        are_alike &= Some(K::lacking(entry)) == lacking;
        site.start = end;
    }
    if const { K::SCHEMA.may_only_lack() }
        && let (true, [entry, ..], Fit::Within(stride)) = (are_alike, entries, site.fit)
        && reads_back_alone::<T, K>(entry, writer.room(start, stride)?, site.settings)
    {
        writer.doubtful = was_doubtful;
    }
    Ok(Written::to(site.start))
}

impl Site<'_, '_> {
    /// The site of entries that nothing spaces: those of an array, or of a union's payload.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of_entries(&self, entry: &Schema) -> Self {
        Self {
            fit: if entry.sized { Fit::Within(entry.size) } else { Fit::Natural },
            gather: Gather::Nothing,
            pad_to: 0,
            // A frame that is passed on must be in memory, where its schema is no longer a constant.
            holder: self.holder.filter(|_| entry.may_ask_holder()),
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
        let (end, stride) = match spacing {
            Spacing::AtLeast(least) if entry.is_even => {
                self.write_even(list, entry, &site.of_entries(entry), least)?
            }
            _ => self.write_entries(list, entry, &{ *site }, spacing)?,
        };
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
        self.expect(site.start.saturating_add(count.saturating_mul(entry.needs.arrived)))?;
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_even(
        &mut self,
        list: &'v dyn ListRef,
        entry: &Schema,
        site: &Site<'_, 'v>,
        least: usize,
    ) -> Result<(usize, usize)> {
        self.write_strided(list, site, entry.size.max(least).max(1))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_strided(
        &mut self,
        list: &'v dyn ListRef,
        site: &Site<'_, 'v>,
        stride: usize,
    ) -> Result<(usize, usize)> {
        self.expect(site.start.saturating_add(list.count().saturating_mul(stride)))?;
        let site = Site { fit: Fit::Within(stride), gather: Gather::Displaced, ..*site };
        Ok((list.write(0..list.count(), &site, self)?.end, stride))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_with_shared_stride(
        &mut self,
        list: &'v dyn ListRef,
        entry: &'static Schema,
        site: &Site<'_, 'v>,
        least: usize,
    ) -> Result<(usize, usize)> {
        if entry.is_even {
            return self.write_even(list, entry, site, least);
        } else if entry.sized && !entry.may_locate {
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
        if entry.is_even {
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
        let (Some(_), Some(last_index)) = (entry.framing().link(), list.count().checked_sub(1))
        else {
            return Ok(list.write(0..list.count(), site, self)?.end);
        };
        let mut site = Site { fit: Fit::Natural, gather: Gather::All, ..*site };
        site.start = list.write(0..last_index, &Site { has_next: true, ..site }, self)?.end;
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
