//! Visiting a list's entries in runs.
//!
//! Entries that are whole, evenly spaced and self-contained differ only in their bytes. Each is
//! visited at the place of the first with those bytes changed, so the compiler works out bounds and
//! lacking fields once for the run. Only an error needs the true position, so an entry that fails
//! is visited again as the first of a run.

use super::{Cursor, Place, Session};
use crate::error::Result;
use crate::schema::{Known, Schema};

impl<'a> Cursor<'a> {
    /// `visit` must change nothing if it fails.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn try_for_each<E: Known>(
        &mut self,
        session: &mut Session,
        mut visit: impl FnMut(&Place<'a>, &mut Session) -> Result<()>,
    ) -> Result<()> {
        let entry = E::SCHEMA;
        while let Some(place) = self.next::<E>(session) {
            let mut place = place?;
            let mut rest = self.run_after(&mut place, entry);
            let (width, first) = (place.scope.window.len(), self.index);
            let mut later = 0_usize;
            loop {
                match visit(&place, session) {
                    Ok(()) => {}
                    Err(error) if later == 0 => {
                        return Err(self.blame(error, entry, place.scope.start));
                    }
                    Err(_) => {
                        later = later.wrapping_sub(1);
                        break;
                    }
                }
                let Some(next @ ([_, ..], _)) = rest.split_at_checked(width) else { break };
                ((place.scope.window, rest), later) = (next, later.wrapping_add(1));
            }
            if later > 0 {
                self.skip_to(first.wrapping_add(later), entry);
            }
        }
        Ok(())
    }

    /// The bytes of the entries that are like the one just given, which then gets only its own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_after(&self, first: &mut Place<'a>, entry: &Schema) -> &'a [u8] {
        let is_alike = entry.is_self_contained && entry.sized && entry.needs.arrived > 0;
        let rest = self.place.scope.window;
        match self
            .stride(entry)
            .filter(|_| is_alike)
            .and_then(|stride| first.scope.window.get(..stride))
        {
            Some(own) => {
                first.scope.window = own;
                rest.get(..self.count.wrapping_sub(self.index).saturating_mul(own.len()))
                    .unwrap_or(rest)
            }
            None => &[],
        }
    }
}
