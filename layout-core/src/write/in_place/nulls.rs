//! Going through a record's columns beside its null map.

use alloc::vec;
use alloc::vec::Vec;

use crate::error::{Result, error};
use crate::schema::{Field, NOT_NULL, NULL, Schema};
use crate::write::Ref;

/// A field that has a byte of the null map.
struct Column<'v> {
    index: usize,
    field: &'static Field,
    /// Where its data starts in the record.
    start: usize,
    value: Ref<'v>,
}

/// Returns the index of the column after the last.
fn for_each_column<'v>(
    value: Ref<'v>,
    schema: &Schema,
    (base, mut next): (usize, usize),
    visit: &mut impl FnMut(Column<'v>) -> Result<()>,
) -> Result<usize> {
    for field in schema.fields() {
        let (value, index, start) =
            (value.field(field), field.column(next), base.saturating_add(field.at));
        let after = if field.has_columns() {
            for_each_column(value, field.schema, (start, index), visit)
        } else {
            visit(Column { index, field, start, value }).map(|()| index.saturating_add(1))
        };
        next = after.map_err(|error| error.in_field_at(field.name, start))?;
    }
    Ok(next)
}

/// The map with each column of the value marked as null or not. A `None` that is written as blanks
/// may be either, and keeps its mark.
pub(crate) fn marked(value: Ref<'_>, schema: &Schema, map: &[u8]) -> Result<Vec<u8>> {
    const UNMARKED: u8 = 0;
    let mut marks = vec![UNMARKED; map.len()];
    for_each_column(value, schema, (0, 0), &mut |Column { index, field, value, .. }| {
        let wanted = if value.is_absent() { NULL } else { NOT_NULL };
        match marks.get_mut(index) {
            _ if value.is_absent() && field.attributes.blank_is_none => {}
            Some(mark) if [UNMARKED, wanted].contains(mark) => *mark = wanted,
            _ => {
                let column = index.saturating_add(1);
                return Err(error!(
                    Inconsistent,
                    "only some of the fields in column {column} are `None`"
                ));
            }
        }
        Ok(())
    })?;
    marks
        .iter_mut()
        .zip(map)
        .filter(|(mark, _)| **mark == UNMARKED)
        .for_each(|(mark, old)| *mark = *old);
    Ok(marks)
}

/// The record with zeros in its null columns, whose bytes would otherwise describe other fields.
pub(crate) fn without_null_data(record: &[u8], schema: &Schema, map: &[u8]) -> Result<Vec<u8>> {
    let mut record = record.to_vec();
    for_each_column(Ref::Absent, schema, (0, 0), &mut |Column { index, field, start, .. }| {
        match (record.get_mut(start..start.saturating_add(field.size)), field.attributes.bits) {
            (Some(data), Some(bits)) if map.get(index) == Some(&NULL) => bits.insert(0, data)?,
            (Some(data), None) if map.get(index) == Some(&NULL) => data.fill(0),
            _ => {}
        }
        Ok(())
    })?;
    Ok(record)
}
