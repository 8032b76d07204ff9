//! Counting the entries of a list that has only a length.

use super::{Cursor, Len, Listing, OPEN, Place, Session};
use crate::error::{Error, Result, error};
use crate::schema::{Role, Schema};

/// A union's payload has as many entries as fill its length, which may include padding.
#[inline(never)]
pub(super) fn filling(len: usize, is_exact: bool, entry: &Schema) -> Result<Listing> {
    match len.checked_div(entry.size).zip(len.checked_rem(entry.size)) {
        Some((count, spare)) if entry.sized && (spare == 0 || !is_exact) => Ok(Listing::of(count)),
        _ => Err(not_whole(len, entry)),
    }
}

impl Listing {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_by_length(self, list: &Place<'_>) -> bool {
        self.count == Self::UNCOUNTED && !matches!(list.len, Len::Own)
    }
}

impl Place<'_> {
    /// The last entry may end before its padding does.
    #[inline(never)]
    pub(super) fn counted_by_length(
        &mut self,
        listing: Listing,
        entry: &'static Schema,
    ) -> Result<Listing> {
        let len = self.len_or_rest();
        // Other entries find out for themselves that they are out of bounds.
        if entry.needs.arrived == 0 && self.scope.rest() < len {
            return Err(self.scope.missing(0, len));
        }
        // In a cut receiver it is open where the rest ends.
        let is_sure = self.scope.bound != OPEN
            && !(matches!(self.len, Len::Room(_)) && self.scope.buffer.is_truncated());
        let count = match listing.even_stride(entry) {
            Some(0) => {
                return Err(error!(
                    InvalidDescriptor,
                    "stride 0 cannot separate entries (length {len})"
                ));
            }
            Some(stride) => match len.checked_rem(stride) {
                Some(spare) if spare > 0 && spare < entry.needs.fields && is_sure => {
                    return Err(not_whole(len, entry));
                }
                _ => len.div_ceil(stride),
            },
            None => self.count_chain(listing, entry)?,
        };
        Ok(Listing { count, ..listing })
    }

    fn count_chain(&self, listing: Listing, entry: &'static Schema) -> Result<usize> {
        let len = self.len_or_rest();
        let (end, mut session) = (self.scope.start.saturating_add(len), Session::new(&self.scope));
        // Every entry takes a byte, so the walk ends before this count does.
        let listing = Some(Listing { count: len, ..listing });
        let mut cursor = Cursor::new(&Place { listing, len: Len::Own, ..*self }, entry)?;
        while let Some(place) = cursor.next_apart(entry, &mut session).transpose()? {
            match place.is_last_before(end, entry, &mut session) {
                Ok(false) => {}
                Ok(true) => break,
                // The whole entries can be had, and stepping past the cut one gives this error again.
                Err(error) if error.is_truncated() => return Ok(cursor.index.saturating_add(1)),
                Err(error) => return Err(cursor.blame(error, entry, place.scope.start)),
            }
        }
        Ok(cursor.index)
    }

    fn is_last_before(
        &self,
        end: usize,
        entry: &'static Schema,
        session: &mut Session,
    ) -> Result<bool> {
        let next = match entry.framing().link() {
            Some((role, slot)) => match self.scope.read_slot(role, slot)? {
                0 => return Ok(true),
                offset if role == Role::NextOffset => offset,
                displacement => self.scope.start.saturating_add(displacement),
            },
            None => self.end_apart(entry, session)?,
        };
        if next <= self.scope.start {
            return Err(error!(
                InvalidDescriptor,
                "the next entry would start at byte {next}, so the list has no end"
            ));
        }
        if next > end && entry.framing().link().is_some() {
            return Err(error!(
                OutOfBounds,
                "the next entry would start at byte {next}, past the list's end at byte {end}"
            ));
        }
        Ok(next >= end)
    }
}

#[cold]
fn not_whole(len: usize, entry: &Schema) -> Error {
    error!(InvalidDescriptor, "length {len} is not a whole number of {} entries", entry.type_name())
}
