//! Writing entries with one stride, and finding the stride that they need.

use super::{Fit, Gather, ListRef, Site, Writer};
use crate::error::Result;
use crate::schema::Schema;

/// Trying a stride in place repeats the measuring of the lists inside. Beyond this many lists in
/// lists that is left out, so that the time cannot grow exponentially.
const MOST_TRIED_IN_PLACE: u32 = 3;

impl<'v> Writer<'_, 'v> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn write_even(
        &mut self,
        list: &'v dyn ListRef,
        entry: &Schema,
        site: &Site<'_, 'v>,
        least: usize,
    ) -> Result<(usize, usize)> {
        self.write_strided(list, site, entry.size.max(least).max(1))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn write_strided(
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
    pub(super) fn write_with_shared_stride(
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
    pub(super) fn longest(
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
}
