//! Numbering a record's columns, in any order and with some left out.

use std::rc::Rc;

use super::Inventor;
use crate::shape::{Struct, Type};

/// Columns that count on from the `column` of one field, or from 1.
struct Run<'a> {
    first: Option<&'a mut Option<usize>>,
    len: usize,
}

struct Numbering<'a> {
    runs: Vec<Run<'a>>,
    /// Where the next field must start to go without a number.
    next_at: Option<usize>,
}

impl Inventor {
    pub(super) fn number_columns(&mut self, record: &mut Struct) {
        let mut numbering = Numbering { runs: vec![Run { first: None, len: 0 }], next_at: Some(0) };
        self.find_runs(record, 0, &mut numbering);
        self.random.shuffle(&mut numbering.runs[1..]);
        let mut taken = 0;
        for Run { first, len } in numbering.runs {
            if let Some(column) = first {
                taken += self.pick(&[0, 0, 1, 3]);
                *column = Some(taken + 1);
            }
            taken += len;
        }
    }

    fn find_runs<'a>(
        &mut self,
        layout: &'a mut Struct,
        start: usize,
        numbering: &mut Numbering<'a>,
    ) {
        let starts: Vec<_> =
            (0..layout.fields.len()).map(|index| layout.constant_start(index).unwrap()).collect();
        for (field, at) in layout.fields.iter_mut().zip(starts) {
            let first = start + field.slots().map(|slot| slot.at).fold(at, usize::min);
            let end = start + field.slots_end().max(at + field.size().unwrap());
            let (is_column, has_parts) =
                (field.columns_in().is_none(), field.could_be_several_columns());
            if (is_column && numbering.next_at != Some(first)) || self.chance(20) {
                numbering.runs.push(Run { first: Some(&mut field.column), len: 0 });
                numbering.next_at = Some(first);
            }
            if let (Type::Struct(nested), false) = (&mut field.ty, is_column) {
                self.find_runs(Rc::make_mut(nested), start + at, numbering);
            } else {
                numbering.runs.last_mut().unwrap().len += 1;
                numbering.next_at = (!has_parts).then_some(end);
            }
        }
    }
}
