//! Updating a buffer in place, held against the model.

use std::collections::BTreeSet;

use ibmi_layout_model::value::Value;
use ibmi_layout_model::write::LaidOut;
use ibmi_layout_model::{draw, read};

use crate::bridge::with_bytes_as_lists;
use crate::trial::{Tally, Trial, hex};

impl Trial<'_> {
    /// Writes three values over the trial's: itself, one of its shape, and any.
    pub fn update(&self, old: &LaidOut, seed: u64, tally: &mut Tally) -> Result<(), String> {
        let (alike, any) =
            (draw::variation(self.layout, self.value, seed), draw::value(self.layout, !seed));
        // If a system would put everything where it is, nothing has to move.
        let laid = Trial { value: &alike, ..*self }.model(old.foreign, &mut Tally::default());
        let alike_fits = laid.bytes.is_ok() && laid.places == old.places;
        for (new, must_fit) in [(self.value, true), (&alike, alike_fits), (&any, false)] {
            self.update_to(new, must_fit, old, tally)
                .map_err(|fault| format!("update {fault}\n  to: {new:?}"))?;
        }
        Ok(())
    }

    fn update_to(
        &self,
        new: &Value,
        must_fit: bool,
        old: &LaidOut,
        tally: &mut Tally,
    ) -> Result<(), String> {
        let whole = old.bytes.as_ref().unwrap();
        let before = self.with_stale_bytes(whole);
        let mut after = before.clone();
        if let Err(error) = (self.subject.update)(&self.codec, new, &mut after) {
            tally.kept += 1;
            let is_right = !must_fit && after == before;
            return is_right
                .then_some(())
                .ok_or_else(|| format!("fails: {error}: {}", hex(&after)));
        }
        tally.updated += usize::from(after != before);
        let is_undeclared = |at: &usize| {
            let mask = old.changeable.get(at).filter(|_| *at < whole.len());
            (before[*at] ^ after[*at]) & !mask.unwrap_or(&0) != 0
        };
        if let Some(at) = (0..before.len()).find(is_undeclared) {
            return Err(format!("changes byte {at}: {}", hex(&after)));
        }
        let decoded = (self.subject.strict[0].1)(&self.codec, &after);
        if decoded != Ok(with_bytes_as_lists(new))
            || !read::means(self.layout, &after[..whole.len()], new, &mut BTreeSet::new())
        {
            return Err(format!("gives {}\n  which decodes as {decoded:?}", hex(&after)));
        }
        Ok(())
    }
}
