//! Writing lists: with one stride, as chains, and behind offset tables.

use super::{Fit, Frame, Gather, ListRef, Queued, Ref, Site, Writer, Written, stride};
use crate::error::{Error, Result, error, mismatch};
use crate::read::Cursor;
use crate::schema::{Field, Key, Role, Schema, Value, constant};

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
        let Some((frame, field)) =
            site.holder.filter(|(_, field)| field.schema.is_list() && !site.is_entry)
        else {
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
            Some(Value::Sibling(index)) if frame.sibling(index)? == Some(Key::Integer(0)) => {
                Spacing::Given(0)
            }
            Some(Value::Sibling(index)) => {
                let longest = self.longest(list, entry, &{ *site })?;
                let stride = frame.sibling_size(index, 1, longest)?;
                if self.measuring > 0 {
                    return Ok(Written::to(site.start.saturating_add(len.saturating_mul(stride))));
                }
                Spacing::Given(stride)
            }
            Some(Value::At(_) | Value::Parent(_)) => Spacing::AtLeast(attributes.entry_size),
        };
        let (end, stride) = match spacing {
            Spacing::AtLeast(least) if entry.is_even => self.write_strided(
                list,
                &site.of_entries(entry, len),
                entry.size.max(least).max(1),
            )?,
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
        let site = site.of_entries(entry, list.count());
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
                let least = least.max(stride::least(entry, site.settings.charset));
                return self.write_with_shared_stride(list, entry, &site, least);
            }
        };
        self.write_strided(list, &site, stride)
    }

    /// Writes entries back to back, each as long as it needs, and links them if they have links.
    fn write_chain(
        &mut self,
        list: &'v dyn ListRef,
        entry: &'static Schema,
        site: &Site<'_, 'v>,
    ) -> Result<usize> {
        self.expect(site.start.saturating_add(list.count().saturating_mul(entry.needs.arrived)))?;
        let (Some(_), Some(last_index)) = (entry.framing().link(), list.count().checked_sub(1))
        else {
            return Ok(list.write(0..list.count(), site, self)?.end);
        };
        let mut site = Site { fit: Fit::Natural, gather: Gather::All, ..*site };
        site.start = list.write(0..last_index, &site, self)?.end;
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
