//! The columns of a database record.

use std::ops::Range;

use super::{Field, Struct, Type};
use crate::value::Value;

/// A field that has one byte of the null map.
#[derive(Debug)]
pub struct Column<'a> {
    /// Its byte in the map, counted from 0.
    pub index: usize,
    pub field: &'a Field,
    pub value: &'a Value,
    pub ccsid: usize,
    /// Where its data lies in the record, and where its slots do.
    pub data: Range<usize>,
    pub slots: Vec<Range<usize>>,
}

impl Field {
    /// The struct whose fields are the columns, if this field is not one itself.
    pub fn columns_in(&self) -> Option<&Struct> {
        self.ty.as_struct().filter(|_| !self.optional)
    }

    pub fn could_be_several_columns(&self) -> bool {
        !self.ty.is_leaf() || matches!(self.ty, Type::QualifiedName)
    }
}

pub fn of<'a>(record: &'a Struct, value: &'a Value, ccsid: usize) -> Vec<Column<'a>> {
    let mut columns = Vec::new();
    collect(record, value, (0, ccsid), &mut 0, &mut columns);
    columns
}

fn collect<'a>(
    layout: &'a Struct,
    values: &'a Value,
    (start, outer): (usize, usize),
    next: &mut usize,
    columns: &mut Vec<Column<'a>>,
) {
    for (index, (field, value)) in layout.fields.iter().zip(values.parts()).enumerate() {
        let at = start + layout.constant_start(index).unwrap();
        let ccsid = crate::text::ccsid_of(field, values.parts(), outer);
        *next = field.column.map_or(*next, |column| column - 1);
        if let Some(nested) = field.columns_in() {
            collect(nested, value, (at, ccsid), next, columns);
        } else {
            let slots = field.slots().map(|slot| start + slot.at..start + slot.end()).collect();
            let data = at..at + field.size().unwrap();
            columns.push(Column { index: *next, field, value, ccsid, data, slots });
            *next += 1;
        }
    }
}
