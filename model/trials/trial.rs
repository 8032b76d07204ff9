//! One value of one layout, held against the model.

use std::collections::BTreeSet;

use ibmi_layout::{Codec, ErrorKind, LineKind};
use ibmi_layout_model::read;
use ibmi_layout_model::shape::Layout;
use ibmi_layout_model::situation::Situation;
use ibmi_layout_model::value::Value;
use ibmi_layout_model::write::{self, LaidOut};

use crate::bridge::with_bytes_as_lists;
use crate::subject::Subject;

const ARRANGEMENTS: u64 = 3;

#[derive(Debug, Default)]
pub struct Tally {
    pub encoded: usize,
    pub refused: usize,
    pub foreign: usize,
    /// Arrangements that mean the value only by chance, so that positions cannot be checked.
    pub by_chance: usize,
    pub cuts: usize,
    /// Updates that changed a byte, and those that were refused.
    pub updated: usize,
    pub kept: usize,
    /// Records that were read and written with a null column.
    pub nulled: usize,
    pub situations: BTreeSet<Situation>,
}

pub struct Trial<'a> {
    pub subject: &'a Subject,
    pub layout: &'a Layout,
    pub codec: Codec,
    pub value: &'a Value,
}

pub fn hex(bytes: &[u8]) -> String {
    bytes
        .chunks(4)
        .map(|word| format!("{word:02X?}").replace([',', ' ', '[', ']'], "") + " ")
        .collect()
}

impl Trial<'_> {
    pub fn run(&self, seed: u64, tally: &mut Tally) -> Result<(), String> {
        let own = self.model(None, tally);
        match (&own.bytes, (self.subject.encode)(&self.codec, self.value)) {
            (Ok(wanted), Ok(got)) if *wanted == got => tally.encoded += 1,
            (Err(_), Err(_)) => tally.refused += 1,
            (wanted, got) => {
                let decode = |bytes: &Vec<u8>| (self.subject.strict[0].1)(&self.codec, bytes);
                let is_value = |back| back == with_bytes_as_lists(self.value);
                let back = wanted
                    .as_ref()
                    .ok()
                    .or(got.as_ref().ok())
                    .map(|bytes| decode(bytes).map(is_value));
                let (wanted, got) = (wanted.as_deref().map(hex), got.as_deref().map(hex));
                return Err(format!(
                    "encode differs\n  model:  {wanted:?}\n  engine: {got:?}\n  decodes to the value: {back:?}\n  in {:?}",
                    own.situations
                ));
            }
        }
        let foreign: Vec<_> = (0..ARRANGEMENTS)
            .map(|index| self.model(Some(2 * (seed * ARRANGEMENTS + index) + index % 2), tally))
            .collect();
        tally.foreign +=
            foreign.iter().filter(|laid| laid.bytes.is_ok() && laid.bytes != own.bytes).count();
        for laid in [own].iter().chain(&foreign) {
            if let Ok(bytes) = &laid.bytes {
                if self.is_right_by_chance(bytes, laid) {
                    tally.by_chance += 1;
                    continue;
                }
                let checked = self
                    .read_whole(bytes, laid)
                    .and_then(|()| self.read_cut(bytes, seed, tally))
                    .and_then(|()| self.update(laid, seed, tally))
                    .and_then(|()| self.with_nulls(laid, seed, tally));
                checked.map_err(|fault| {
                    format!("{fault}\n  bytes: {}\n  in {:?}", hex(bytes), laid.situations)
                })?;
            }
        }
        Ok(())
    }

    /// The model's bytes, if they mean the value.
    pub fn model(&self, foreign: Option<u64>, tally: &mut Tally) -> LaidOut {
        let mut laid = write::lay_out(self.layout, self.value, foreign);
        if let Ok(bytes) = &laid.bytes {
            let (holds, findings) = read::means(self.layout, bytes, self.value);
            laid.situations.extend(findings.situations);
            if !holds {
                laid.bytes = Err("the bytes would mean something else");
            }
        }
        tally.situations.extend(&laid.situations);
        laid
    }

    /// Whether the model reads a value from other bytes than it wrote it to, which happen to be equal.
    fn is_right_by_chance(&self, bytes: &[u8], laid: &LaidOut) -> bool {
        let starts = read::means(self.layout, bytes, self.value).1.starts;
        laid.leaves.iter().any(|(range, _)| !range.is_empty() && !starts.contains(&range.start))
    }

    /// A receiver that states its length may be longer than that.
    pub fn with_stale_bytes(&self, bytes: &[u8]) -> Vec<u8> {
        let (root, mut bytes) = (&self.layout.root, bytes.to_vec());
        if root.slot(|own| &own.bytes_returned).or(root.slot(|own| &own.bytes_available)).is_some()
        {
            bytes.extend([0xEE; 9]);
        }
        bytes
    }

    fn read_whole(&self, bytes: &[u8], laid: &LaidOut) -> Result<(), String> {
        let (sent, bytes) = (with_bytes_as_lists(self.value), self.with_stale_bytes(bytes));
        for (name, decode) in self.subject.strict {
            let got = decode(&self.codec, &bytes);
            if got.as_ref() != Ok(&sent) {
                return Err(format!("{name} gives {got:?}"));
            }
        }
        let partial = (self.subject.partial)(&self.codec, &bytes);
        if !partial.as_ref().is_ok_and(|got| got.is_complete() && got.value == sent) {
            return Err(format!("decode_partial gives {partial:?}"));
        }
        let explanation = (self.subject.explain)(&self.codec, &bytes);
        let lines = || {
            explanation
                .lines()
                .iter()
                .filter(|line| line.kind() == LineKind::Value && !line.range().is_empty())
        };
        let leaves = || laid.leaves.iter().filter(|(range, _)| !range.is_empty());
        // Text that takes the rest also takes the padding.
        let is_shown = |(range, number): &(std::ops::Range<usize>, Option<i128>)| {
            lines().any(|line| {
                line.range().start == range.start
                    && line.range().end >= range.end
                    && number.is_none_or(|number| line.value() == number.to_string())
            })
        };
        let is_known = |line: &ibmi_layout::Line<'_>| {
            laid.leaves.iter().any(|(range, _)| range.start == line.range().start)
        };
        if explanation.has_errors() || !leaves().all(is_shown) || !lines().all(is_known) {
            return Err(format!("explain gives\n{explanation}"));
        }
        Ok(())
    }

    /// A receiver that says how long it should be never misleads when it is cut.
    fn read_cut(&self, bytes: &[u8], seed: u64, tally: &mut Tally) -> Result<(), String> {
        let Some(available) = self.layout.root.slot(|own| &own.bytes_available) else {
            return Ok(());
        };
        if read::means(self.layout, bytes, self.value).1.points_backwards {
            return Ok(());
        }
        let sent = with_bytes_as_lists(self.value);
        for cut in (usize::try_from(seed % 7).unwrap()..bytes.len()).step_by(bytes.len() / 8 + 1) {
            let arrived = write::cut(self.layout, bytes, cut);
            let is_truncation = |error: &ibmi_layout::Error| {
                let size = Some(bytes.len()).filter(|_| cut >= available.end());
                error.kind() == ErrorKind::Truncated && error.bytes_available() == size
            };
            let strict =
                self.subject.strict.map(|(name, decode)| (name, decode(&self.codec, &arrived)));
            for (name, got) in &strict {
                if !got.as_ref().map_or_else(is_truncation, |got| *got == sent)
                    || got.is_ok() != strict[0].1.is_ok()
                {
                    return Err(format!("cut at {cut}, {name} gives {got:?}"));
                }
            }
            let (partial, is_whole) =
                ((self.subject.partial)(&self.codec, &arrived), strict[0].1.is_ok());
            if !partial.as_ref().map_or_else(is_truncation, |got| {
                got.is_complete() == is_whole && got.value.is_part_of(&sent)
            }) {
                return Err(format!("cut at {cut}, decode_partial gives {partial:?}"));
            }
            let explanation = (self.subject.explain)(&self.codec, &arrived);
            if explanation.has_errors() == is_whole {
                return Err(format!("cut at {cut}, explain gives\n{explanation}"));
            }
            tally.cuts += 1;
        }
        Ok(())
    }
}
