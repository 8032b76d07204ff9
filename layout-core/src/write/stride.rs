//! Writing entries with one stride, and finding the stride that they need.

use super::{Fit, Gather, ListRef, Site, Writer};
use crate::error::Result;
use crate::schema::{Form, Schema};
use crate::text::Charset;

/// Trying a stride in place repeats the measuring of the lists inside. Beyond this many lists in
/// lists that is left out, so that the time cannot grow exponentially.
const MOST_TRIED_IN_PLACE: u32 = 3;

impl<'v> Writer<'_, 'v> {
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
        let is_tried = entry.sized && !entry.may_locate;
        if is_tried {
            // Such entries seldom differ in length, so the first tells the stride. If they do
            // differ, the long way finds one, or the entry to blame.
            let stride = self.measure(list, 0, site, site.start)?.max(least);
            let written = self.write_strided(list, site, stride);
            if written.is_ok() {
                return written;
            }
        }
        let had_aligned = core::mem::take(&mut self.has_aligned);
        let mut stride = self.longest(list, entry, site)?.max(least);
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
        let len = list.count().saturating_mul(stride);
        if is_tried {
            self.erase(site.start, len)?;
            self.zero_slots.retain(|at| at.wrapping_sub(site.start) >= len);
        }
        if self.measuring > 0 {
            return Ok((site.start.saturating_add(len), stride));
        }
        self.write_strided(list, site, stride)
    }

    /// The length of the longest entry, if each stood first. While an enclosing entry is measured,
    /// this is the only pass, so that the time cannot grow exponentially. What the entries queue then
    /// counts towards that one.
    #[inline(never)]
    pub(super) fn longest(
        &mut self,
        list: &'v dyn ListRef,
        entry: &Schema,
        site: &Site<'_, 'v>,
    ) -> Result<usize> {
        if entry.is_even && !(entry.may_locate && self.measuring > 0) {
            return Ok(entry.size);
        }
        let (queued, mut longest) = (self.queue.len(), 0);
        for index in 0..list.count() {
            longest = self.measure(list, index, site, site.start)?.max(longest);
            if self.measuring == 0 {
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
            let (first, end) = (
                (start, site.nesting.depth.saturating_add(1), 0),
                start.saturating_add(len.max(1)),
            );
            self.anchors.extract_if(first..=first.max((end, 0, 0)), |_, _| true).for_each(drop);
        }
        self.erase(start, len).map(|()| len)
    }

    fn erase(&mut self, start: usize, len: usize) -> Result<()> {
        self.room(start, len).map(|room| room.fill(0))
    }
}

/// Even entries without bytes need a stride, and one for text has room for a blank.
pub(super) fn least(entry: &Schema, charset: Charset) -> usize {
    if matches!(entry.form, Form::VariableText) && charset.is_two_byte() { 2 } else { 1 }
}
