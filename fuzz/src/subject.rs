//! Every type under test, with the public checks bound to it.

use std::fmt::Debug;
use std::sync::LazyLock;

use arbitrary::Unstructured;
use ibmi_layout::check::{self, Failure};
use ibmi_layout::{FieldType, IbmiLayout};

use crate::Case;
use crate::formats::{
    for_each_common_structure, for_each_entry, for_each_receiver, for_each_record,
};
use crate::layouts::for_each_layout;
use crate::reading::{explanation_is_printable, indexing_agrees_with_iterating};

type Property = fn(&Case<'_>) -> Result<(), Failure>;

/// A buffer, with its count and stride if it is a list.
type Encoded = (Vec<u8>, usize, usize);

pub struct Subject {
    pub name: &'static str,
    pub values: Property,
    pub bytes: Property,
    pub truncation: Property,
    /// The value that a case draws.
    pub encoded: fn(&Case<'_>) -> Option<Encoded>,
}

/// The catalogue, then the layouts that use every attribute, alone and as the entries of a list.
pub static SUBJECTS: LazyLock<Vec<Subject>> = LazyLock::new(|| {
    let mut subjects = Vec::new();
    macro_rules! single {
        ($name:expr, $type:ty) => {
            subjects.push(single::<$type>($name))
        };
    }
    macro_rules! list {
        ($name:expr, $type:ty) => {
            subjects.push(list::<$type>($name))
        };
    }
    macro_rules! both {
        ($type:ty) => {
            subjects.push(single::<$type>(<$type>::SCHEMA.name()));
            subjects.push(list::<$type>(<$type>::SCHEMA.name()));
        };
    }
    for_each_receiver!(single);
    for_each_record!(list);
    for_each_entry!(list);
    for_each_common_structure!(single);
    for_each_layout!(both);
    subjects
});

/// A value and its bytes. The tests check that few values are refused.
fn draw<T: FieldType>(case: &Case<'_>) -> Option<(T, Vec<u8>)> {
    let value = case.codec.generate(&mut Unstructured::new(case.data)).ok()?;
    let bytes = case.codec.encode(&value).ok()?;
    Some((value, bytes))
}

fn draw_list<T: FieldType>(case: &Case<'_>) -> Option<(Vec<T>, ibmi_layout::EncodedEntries)> {
    let entries = case.codec.generate_entries(&mut Unstructured::new(case.data)).ok()?;
    let bytes = case.codec.encode_entries(&entries).ok()?;
    Some((entries, bytes))
}

fn single<T: FieldType + Debug>(name: &'static str) -> Subject {
    Subject {
        name,
        values: |case| {
            draw::<T>(case).map_or(Ok(()), |(value, _)| check::round_trip(&value, &case.codec))
        },
        bytes: |case| {
            explanation_is_printable::<T>(case);
            check::bytes::<T>(case.data, &case.codec).map(drop)
        },
        truncation: |case| {
            draw::<T>(case).map_or(Ok(()), |(value, bytes)| {
                check::truncation(&value, case.count % bytes.len().max(1), case.data, &case.codec)
            })
        },
        encoded: |case| draw::<T>(case).map(|(_, bytes)| (bytes, 0, 0)),
    }
}

fn list<T: FieldType + Debug>(name: &'static str) -> Subject {
    Subject {
        name,
        values: |case| {
            draw_list::<T>(case)
                .map_or(Ok(()), |(entries, _)| check::round_trip_entries(&entries, &case.codec))
        },
        bytes: |case| {
            indexing_agrees_with_iterating::<T>(case);
            check::entry_bytes::<T>(case.data, case.count, case.stride, &case.codec).map(drop)
        },
        truncation: |case| {
            draw_list::<T>(case).map_or(Ok(()), |(entries, bytes)| {
                check::truncation_entries(&entries, case.count % bytes.len().max(1), &case.codec)
            })
        },
        encoded: |case| {
            draw_list::<T>(case).map(|(_, bytes)| (bytes.to_vec(), bytes.count(), bytes.stride()))
        },
    }
}
