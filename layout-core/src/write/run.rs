//! The loop over a list's entries, which typed code inlines.

use super::read_back::reads_back_alone;
use super::{Fit, Gather, Site, Writer, Writes, Written};
use crate::error::Result;
use crate::schema::{Key, Role, Schema};

/// Writes entries back to back, each fitted as the site says. `first` is the index of the first.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn write_run<'v, T, K: Writes<T>>(
    entries: &'v [T],
    first: usize,
    site: &Site<'_, 'v>,
    writer: &mut Writer<'_, 'v>,
) -> Result<Written> {
    let (start, count, was_doubtful) = (site.start, site.count, writer.doubtful);
    let mut site = Site { is_inherited: false, is_entry: true, count: 0, ..*site };
    let lacking = entries.first().map(K::lacking);
    let mut are_alike = true;
    for (index, entry) in (first..).zip(entries) {
        let written = match K::write(entry, &site, writer) {
            Ok(written) => site.fill(written),
            Err(error) => Err(error),
        };
        let end = written.map_err(|error| error.at(site.start).in_entry(index))?.end;
        if let Some((role, slot)) = const { K::SCHEMA.framing().link() }
            && index.wrapping_add(1) < count
        {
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
    pub(crate) fn of_entries(&self, entry: &Schema, count: usize) -> Self {
        Self {
            fit: if entry.sized { Fit::Within(entry.size) } else { Fit::Natural },
            gather: Gather::Nothing,
            pad_to: 0,
            count,
            // A frame that is passed on must be in memory, where its schema is no longer a constant.
            holder: self.holder.filter(|_| entry.may_ask_holder()),
            ..*self
        }
    }
}
