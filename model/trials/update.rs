//! Updating a buffer in place, held against the model.

use std::collections::BTreeMap;

use ibmi_layout_model::read::Findings;
use ibmi_layout_model::value::Value;
use ibmi_layout_model::write::LaidOut;
use ibmi_layout_model::{draw, read, write};

use crate::bridge::with_bytes_as_lists;
use crate::trial::{Tally, Trial, hex};

impl Trial<'_> {
    /// Writes three values over the trial's: itself, one of its shape, and any.
    pub fn update(&self, old: &LaidOut, seed: u64, tally: &mut Tally) -> Result<(), String> {
        let (alike, any) =
            (draw::variation(self.layout, self.value, seed), draw::value(self.layout, !seed));
        let Findings { rests, blanks, blank_rooms, lacking, .. } =
            read::means(self.layout, old.bytes.as_ref().unwrap(), self.value).1;
        // Such text is padded with blanks, which a field or a slot in its room does not need there.
        let shares_bytes = rests.iter().cloned().flatten().any(|at| old.claimed.contains(&at));
        // If a system would put everything where it is, with each first code, nothing has to move.
        let fitted = |value| {
            let foreign = old.foreign.map(|seed| seed - seed % 2);
            let laid = Trial { value, ..*self }.model(foreign, &mut Tally::default());
            let bytes = laid.bytes.ok().filter(|_| laid.places == old.places && !shares_bytes)?;
            let lacks_as_much =
                read::means(self.layout, &bytes, value).1.lacking.is_superset(&lacking);
            (lacks_as_much && !self.rests_on_garbage(value)).then_some((bytes, laid.claimed))
        };
        let mut changeable = old.changeable.clone();
        let rooms = rests.iter().chain(&blanks).chain(&blank_rooms);
        changeable.extend(rooms.cloned().flatten().map(|at| (at, 0xFF)));
        for (new, fitted) in
            [(self.value, fitted(self.value)), (&alike, fitted(&alike)), (&any, None)]
        {
            let blame = |fault| format!("update {fault}\n  to: {new:?}");
            let after = self
                .update_to(new, fitted.is_some(), old.bytes.as_ref().unwrap(), &changeable, tally)
                .map_err(blame)?;
            // Reading back cannot see padding. Over the encoder's bytes, it must be the encoder's.
            if let (Some((wanted, claimed)), None) = (fitted, old.foreign)
                && let Some(at) = claimed.into_iter().find(|&at| {
                    wanted.get(at).is_some_and(|byte| *byte != after[at])
                        && !blanks.iter().any(|blank| blank.contains(&at))
                })
            {
                return Err(blame(format!("differs from encoding at byte {at}: {}", hex(&after))));
            }
        }
        Ok(())
    }

    /// Whether only garbage in unused bytes, which an update clears, decides which parts are `None`.
    pub fn rests_on_garbage(&self, value: &Value) -> bool {
        write::lay_out(self.layout, value, None).bytes.is_ok_and(|bytes| {
            let (holds, findings) = read::means(self.layout, &bytes, value);
            !holds && (!findings.blanks.is_empty() || findings.has_capacity)
        })
    }

    fn update_to(
        &self,
        new: &Value,
        must_fit: bool,
        whole: &[u8],
        changeable: &BTreeMap<usize, u8>,
        tally: &mut Tally,
    ) -> Result<Vec<u8>, String> {
        let before = self.with_stale_bytes(whole);
        let mut after = before.clone();
        if let Err(error) = (self.subject.update)(&self.codec, new, &mut after) {
            tally.kept += 1;
            let is_right = !must_fit && after == before;
            return is_right
                .then_some(before)
                .ok_or_else(|| format!("fails: {error}: {}", hex(&after)));
        }
        tally.updated += usize::from(after != before);
        let is_undeclared = |at: &usize| {
            let mask = changeable.get(at).filter(|_| *at < whole.len());
            (before[*at] ^ after[*at]) & !mask.unwrap_or(&0) != 0
        };
        if let Some(at) = (0..before.len()).find(is_undeclared) {
            return Err(format!("changes byte {at}: {}", hex(&after)));
        }
        let decoded = (self.subject.strict[0].1)(&self.codec, &after);
        if decoded != Ok(with_bytes_as_lists(new))
            || !read::means(self.layout, &after[..whole.len()], new).0
        {
            return Err(format!("gives {}\n  which decodes as {decoded:?}", hex(&after)));
        }
        Ok(after)
    }
}
