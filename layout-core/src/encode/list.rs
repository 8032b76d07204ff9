//! Writing lists: with one stride, as chains, and behind offset tables.

use super::field::check_padding;
use super::queue::Queued;
use super::{Encoder, Fit, Gather, Site, Written, aligned};
use crate::decode::Cursor;
use crate::error::{Result, error, mismatch};
use crate::reflect::ListRef;
use crate::schema::{Attributes, Role, Schema, Value};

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

impl<'v> Encoder<'_, 'v> {
    /// Writes an array, or a list that is a union's payload.
    pub(super) fn write_array(
        &mut self,
        list: &'v dyn ListRef,
        schema: &Schema,
        site: &Site<'_, 'v>,
    ) -> Result<Written> {
        let (end, _) =
            self.write_entries(list, schema.entry().ok_or_else(mismatch)?, site, Spacing::Natural)?;
        self.doubtful |= schema.is_list();
        Ok(Written::to(end))
    }

    /// Writes a list whose stride travels apart from it. Returns its end and that stride.
    pub(super) fn write_free_list(
        &mut self,
        list: &'v dyn ListRef,
        schema: &Schema,
        site: &Site<'_, 'v>,
    ) -> Result<(usize, usize)> {
        self.write_entries(list, schema.entry().ok_or_else(mismatch)?, site, Spacing::AtLeast(0))
    }

    /// Writes the list of a field with `count`, and that count and the stride. Returns its end.
    pub(super) fn write_counted_list(
        &mut self,
        list: &'v dyn ListRef,
        site: &Site<'_, 'v>,
    ) -> Result<usize> {
        let (frame, field) = site.holder.ok_or_else(mismatch)?;
        let (attributes, count) = (field.attributes, list.count());
        let entry = field.schema.entry().ok_or_else(mismatch)?;
        if let Some(capacity) = attributes.capacity.filter(|&capacity| count > capacity) {
            return Err(error!(DoesNotFit, "{count} entries exceed the capacity of {capacity}"));
        }
        self.claim_size(frame, Role::Count, attributes.count.ok_or_else(mismatch)?, count)?;
        if count == 0 {
            return Ok(site.start);
        }
        if attributes.offset_table {
            self.queue.push(Queued { frame: *frame, field, table: Some(site.start) });
            return Ok(site.start.saturating_add(Cursor::table_slot(count).at));
        }
        let spacing = match attributes.stride {
            _ if entry.framing().chains() => Spacing::AtLeast(attributes.entry_size),
            None => Spacing::Natural,
            Some(Value::Constant(stride)) => Spacing::Given(stride.try_into().unwrap_or(0)),
            Some(Value::Sibling(index)) => {
                let stride = frame.sibling_size(index)?;
                check_padding(stride, self.longest(list, entry, site, false)?)?;
                Spacing::Given(stride)
            }
            Some(Value::At(_) | Value::Parent(_)) => Spacing::AtLeast(attributes.entry_size),
        };
        let (end, stride) = self.write_entries(list, entry, site, spacing)?;
        if let Some(slot @ (Value::At(_) | Value::Parent(_))) = attributes.stride {
            self.claim_size(frame, Role::Stride, slot, stride)?;
        }
        Ok(end)
    }

    fn write_entries(
        &mut self,
        list: &'v dyn ListRef,
        entry: &'static Schema,
        site: &Site<'_, 'v>,
        spacing: Spacing,
    ) -> Result<(usize, usize)> {
        let site = Site { fit: Fit::Natural, gather: Gather::Nothing, pad_to: 0, ..*site };
        let (stride, stated) = match spacing {
            Spacing::AtLeast(pad_to) if entry.framing().chains() => {
                return Ok((self.write_chain(list, entry, &Site { pad_to, ..site })?, pad_to));
            }
            Spacing::Natural | Spacing::Given(0) if !entry.sized && !entry.is_variable() => {
                return Ok((self.write_chain(list, entry, &site)?, 0));
            }
            Spacing::Natural => (entry.size, false),
            Spacing::Given(stride) => (stride, true),
            Spacing::AtLeast(least) if list.count() == 0 => (entry.size.max(least), true),
            Spacing::AtLeast(least) => {
                // Plain entries that differ in length cannot share a stride, so the first one
                // tells it. If they do differ, the slow way below finds the entry to blame.
                if entry.plain {
                    let stride = self.measure(list, 0, entry, &site, false)?.max(least);
                    if let Some(end) = self.write_plain_entries(list, entry, &site, stride)? {
                        return Ok((end, stride));
                    }
                }
                let longest = self.longest(list, entry, &site, self.measuring)?.max(least).max(1);
                if self.measuring {
                    return Ok((end_of(list, &site, longest), longest));
                }
                (longest, true)
            }
        };
        if stated && stride == 0 && list.count() > 0 {
            return Err(error!(Inconsistent, "stride 0 cannot separate entries"));
        }
        if let Some(end) = self.write_plain_entries(list, entry, &site, stride)? {
            return Ok((end, stride));
        }
        self.doubtful |= stride == 0;
        let gather = if stated { Gather::Displaced } else { Gather::Nothing };
        for index in 0..list.count() {
            let start = site.start.saturating_add(index.saturating_mul(stride));
            let site = Site { start, fit: Fit::Within(stride), gather, ..site };
            self.write(list.entry(index), entry, &site).map_err(|error| error.in_entry(index))?;
        }
        Ok((end_of(list, &site, stride), stride))
    }

    fn write_plain_entries(
        &mut self,
        list: &dyn ListRef,
        entry: &Schema,
        site: &Site<'_, 'v>,
        stride: usize,
    ) -> Result<Option<usize>> {
        if !entry.plain {
            return Ok(None);
        }
        let room = self.space(site.start, list.count().saturating_mul(stride))?;
        if list.write_plain_entries(room, stride, &site.codec) {
            return Ok(Some(end_of(list, site, stride)));
        }
        room.fill(0);
        Ok(None)
    }

    fn longest(
        &mut self,
        list: &'v dyn ListRef,
        entry: &'static Schema,
        site: &Site<'_, 'v>,
        keep_queued: bool,
    ) -> Result<usize> {
        if entry.plain && !entry.has_optional {
            return Ok(entry.size);
        }
        (0..list.count()).try_fold(0, |longest, index| {
            Ok(self.measure(list, index, entry, site, keep_queued)?.max(longest))
        })
    }

    /// Learns an entry's length by writing it past the end, so that the two cannot disagree.
    /// While an enclosing entry is measured, what this one queues counts towards that.
    fn measure(
        &mut self,
        list: &'v dyn ListRef,
        index: usize,
        entry: &'static Schema,
        site: &Site<'_, 'v>,
        keep_queued: bool,
    ) -> Result<usize> {
        if entry.plain && !entry.has_optional {
            return Ok(entry.size);
        }
        let saved = (self.out.len(), self.queue.len(), self.measuring, self.doubtful);
        let start = site.start.max(self.out.len().saturating_sub(self.base));
        self.measuring = true;
        let written = self.write(
            list.entry(index),
            entry,
            &Site { start, gather: Gather::Displaced, ..*site },
        );
        self.out.truncate(saved.0);
        if !keep_queued {
            self.queue.truncate(saved.1);
        }
        (self.measuring, self.doubtful) = (saved.2, saved.3);
        let written = written.map_err(|error| error.without_position().in_entry(index))?;
        Ok(written.end.saturating_sub(start))
    }

    /// Writes entries back to back, each as long as it needs, and links them if they have links.
    fn write_chain(
        &mut self,
        list: &'v dyn ListRef,
        entry: &'static Schema,
        site: &Site<'_, 'v>,
    ) -> Result<usize> {
        let link = entry.framing().link();
        // Where decoding needs the list's end, it takes that of the last entry's own bytes.
        let end_matters =
            site.holder.is_some_and(|(_, field)| field.attributes.is_anchor || !field.is_located());
        let mut start = site.start;
        for index in 0..list.count() {
            let is_last = index.saturating_add(1) == list.count();
            let gathers = link.is_some() && !(is_last && end_matters);
            let gather = if gathers { Gather::All } else { Gather::Nothing };
            let written = self.write(list.entry(index), entry, &Site { start, gather, ..*site });
            let end = written.map_err(|error| error.in_entry(index))?.end;
            if let Some((role, slot)) = link.filter(|_| !is_last) {
                let base = if role == Role::NextOffset { 0 } else { start };
                let claimed =
                    self.claim_size_at(start, role, slot, end.saturating_sub(base), &site.codec);
                claimed.map_err(|error| error.in_entry(index))?;
            }
            self.doubtful |= end == start;
            start = end;
        }
        Ok(start)
    }

    pub(super) fn write_table_entries(
        &mut self,
        item: &Queued<'v>,
        table: usize,
        mut end: usize,
    ) -> Result<usize> {
        let Queued { frame, field, .. } = item;
        let value = frame.value.field(field.index);
        let (crate::reflect::Ref::List(list), Some(entry)) = (value, field.schema.entry()) else {
            return Err(mismatch());
        };
        let Attributes { align, entry_size, .. } = *field.attributes;
        let codec = self.codec_of(frame, field, value)?;
        for index in 0..list.count() {
            let start = aligned(end, align);
            let holder = Some((frame, *field));
            let site = Site { start, holder, pad_to: entry_size, ..Site::root(&codec) };
            let written = self
                .claim_size_at(table, Role::Offset, Cursor::table_slot(index), start, &codec)
                .and_then(|()| self.write(list.entry(index), entry, &site));
            end = written.map_err(|error| error.in_entry(index))?.end;
        }
        Ok(end)
    }
}

fn end_of(list: &dyn ListRef, site: &Site<'_, '_>, stride: usize) -> usize {
    site.start.saturating_add(list.count().saturating_mul(stride))
}
