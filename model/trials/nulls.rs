//! A record with a null map, held against the model.

use ibmi_layout::ErrorKind;
use ibmi_layout_model::nulls::{self, NOT_NULL, NULL, Nulled};
use ibmi_layout_model::read;
use ibmi_layout_model::write::LaidOut;

use crate::bridge::with_bytes_as_lists;
use crate::subject::Nulls;
use crate::trial::{Tally, Trial, hex};

impl Trial<'_> {
    pub fn with_nulls(&self, laid: &LaidOut, seed: u64, tally: &mut Tally) -> Result<(), String> {
        let (Some(calls), Ok(bytes)) = (&self.subject.nulls, &laid.bytes) else { return Ok(()) };
        // In a record, only the map may say that a field is not there.
        if !read::means(self.layout, bytes, self.value).1.lacking.is_empty()
            || self.rests_on_garbage(self.value)
        {
            return Ok(());
        }
        let nulled = nulls::nulled(self.layout, self.value, bytes, seed);
        tally.nulled += usize::from(nulled.value != *self.value);
        let checked =
            self.read_nulls(calls, &nulled).and_then(|()| self.fill_nulls(calls, &nulled, laid));
        let checked = checked.and_then(|()| {
            if laid.foreign.is_none() { self.write_nulls(calls, &nulled) } else { Ok(()) }
        });
        checked.map_err(|fault| {
            format!(
                "{fault}\n  record: {}\n  map: {}\n  with nulls: {:?}",
                hex(&nulled.record),
                hex(&nulled.map),
                nulled.value
            )
        })
    }

    fn read_nulls(&self, calls: &Nulls, nulled: &Nulled) -> Result<(), String> {
        let got = (calls.decode)(&self.codec, &nulled.record, &nulled.map);
        if got != Ok(with_bytes_as_lists(&nulled.value)) {
            return Err(format!("decode_with_nulls gives {got:?}"));
        }
        for &column in &nulled.required {
            let mut map = nulled.map.clone();
            map[column] = NULL;
            let got = (calls.decode)(&self.codec, &nulled.record, &map);
            if !got.as_ref().is_err_and(|error| error.kind() == ErrorKind::InvalidValue) {
                return Err(format!("with byte {column} null, decode_with_nulls gives {got:?}"));
            }
        }
        Ok(())
    }

    fn write_nulls(&self, calls: &Nulls, nulled: &Nulled) -> Result<(), String> {
        let (record, map) = (calls.encode)(&self.codec, &nulled.value)
            .map_err(|error| format!("encode_with_nulls fails: {error}"))?;
        let is_wanted =
            |(got, wanted): (&u8, &Option<u8>)| wanted.is_none_or(|wanted| wanted == *got);
        let is_right = record.len() == nulled.encoded.len()
            && record.iter().zip(&nulled.encoded).all(is_wanted)
            && map == nulled.encoded_map
            && (calls.decode)(&self.codec, &record, &map) == Ok(with_bytes_as_lists(&nulled.value));
        is_right
            .then_some(())
            .ok_or_else(|| format!("encode_with_nulls gives {} and {}", hex(&record), hex(&map)))
    }

    /// Writes the whole value over the garbage in the null columns.
    fn fill_nulls(&self, calls: &Nulls, nulled: &Nulled, laid: &LaidOut) -> Result<(), String> {
        let (mut record, mut map) = (nulled.record.clone(), nulled.map.clone());
        (calls.update)(&self.codec, self.value, &mut record, &mut map)
            .map_err(|error| format!("update_with_nulls fails: {error}"))?;
        let is_declared = |at: usize| {
            (record[at] ^ nulled.record[at]) & !laid.changeable.get(&at).unwrap_or(&0) == 0
        };
        let is_marked = |column: usize| {
            map[column] == nulled.map[column]
                || (nulled.columns.contains(&column) && map[column] == NOT_NULL)
        };
        let is_right = (0..record.len()).all(is_declared)
            && (0..map.len()).all(is_marked)
            && (calls.decode)(&self.codec, &record, &map) == Ok(with_bytes_as_lists(self.value));
        is_right
            .then_some(())
            .ok_or_else(|| format!("update_with_nulls gives {} and {}", hex(&record), hex(&map)))
    }
}
