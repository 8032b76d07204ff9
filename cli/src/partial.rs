//! What arrived of a receiver that is cut in a field which its type cannot do without.
//!
//! The receiver is filled up with zeros so that it decodes. Its explanation then says which of the
//! values really came, and all others become `null`.

use std::collections::BTreeSet;

use ibmi_layout::{Codec, IbmiLayout, Line, LineKind, Role};
use serde::Serialize;
use serde_json::Value;

use crate::failure::{Failure, Result};
use crate::json;

/// More than the fixed part and the texts of any format.
const FILLING: usize = 1 << 20;

/// `None` if not even the byte counts are there.
pub fn arrived<T: IbmiLayout + Default + Serialize>(
    codec: &Codec,
    bytes: &[u8],
) -> Result<Option<Value>> {
    let explanation = codec.explain::<T>(bytes);
    let lines = explanation.lines();
    let is_count = |role| matches!(role, Role::BytesReturned | Role::BytesAvailable);
    let counts: Vec<_> = T::SCHEMA.descriptors().filter(|slot| is_count(slot.role())).collect();
    let end = lines.iter().filter(|line| has_arrived(line)).map(|line| line.range().end).max();
    let mut filled = bytes[..end.unwrap_or(0)].to_vec();
    if counts.iter().any(|slot| slot.offset() + slot.size() > filled.len()) {
        return Ok(None);
    }
    let paths = Paths::new(lines);
    filled.resize(filled.len() + FILLING, 0);
    let len = codec.encode(&i32::try_from(filled.len()).map_err(Failure::data)?)?;
    for slot in counts {
        filled.splice(slot.offset()..slot.offset() + slot.size(), len.iter().copied());
    }
    // A list without a whole entry may lack its stride too.
    for line in lines {
        if line.path().strip_suffix(" (count)").is_some_and(|list| !paths.has_below(list)) {
            filled[line.range()].fill(0);
        }
    }
    let has_values = lines.iter().any(|line| line.kind() == LineKind::Value);
    let value = if has_values { codec.decode_partial::<T>(&filled)?.value } else { T::default() };
    let mut value = json::to_value(&value)?;
    paths.prune(&mut value, "");
    Ok(Some(value))
}

/// A field that is damaged has arrived too, so that decoding reports it.
fn has_arrived(line: &Line<'_>) -> bool {
    let is_field = matches!(
        line.kind(),
        LineKind::Value | LineKind::Descriptor | LineKind::Absent | LineKind::Error
    );
    is_field && !line.bytes().is_empty() && line.bytes().len() == line.range().len()
}

struct Paths<'l> {
    values: BTreeSet<&'l str>,
    faults: BTreeSet<&'l str>,
    /// The lists and texts that are known to be empty.
    empty: BTreeSet<&'l str>,
}

impl<'l> Paths<'l> {
    fn new(lines: &'l [Line<'_>]) -> Self {
        let of =
            |kinds: &'static [LineKind]| lines.iter().filter(|line| kinds.contains(&line.kind()));
        let zeros = of(&[LineKind::Descriptor]).filter(|line| line.value() == "0");
        Self {
            values: of(&[LineKind::Value]).map(Line::path).collect(),
            faults: of(&[LineKind::Error, LineKind::Cut]).map(Line::path).collect(),
            empty: zeros
                .filter_map(|line| line.path().split_once(" ("))
                .filter_map(|(path, role)| ["count)", "length)"].contains(&role).then_some(path))
                .collect(),
        }
    }

    fn has_below(&self, path: &str) -> bool {
        has_within(&self.values, path)
    }

    fn prune(&self, value: &mut Value, path: &str) {
        match value {
            _ if self.values.contains(path) => {}
            Value::Array(entries) if self.has_below(path) || self.empty.contains(path) => {
                let is_whole = |index: &usize| {
                    let entry = format!("{path}[{index}]");
                    self.has_below(&entry) && !has_within(&self.faults, &entry)
                };
                entries.truncate((0..entries.len()).take_while(is_whole).count());
            }
            Value::Object(members) if path.is_empty() || self.has_below(path) => {
                for (key, member) in members {
                    self.prune(member, format!("{path}.{key}").trim_start_matches('.'));
                }
            }
            // A text that is empty has no bytes, and so no line.
            Value::String(text) if text.is_empty() && self.empty.contains(path) => {}
            _ => *value = Value::Null,
        }
    }
}

/// Whether `path`, or a field or an entry of it, is one of `paths`.
fn has_within(paths: &BTreeSet<&str>, path: &str) -> bool {
    let later =
        paths.range::<str, _>((std::ops::Bound::Included(path), std::ops::Bound::Unbounded));
    let mut rests = later.map_while(|other| other.strip_prefix(path));
    rests.any(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
}
