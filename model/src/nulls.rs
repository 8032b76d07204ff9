//! A record in which some columns are null.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::shape::columns::{self, Column};
use crate::shape::{Field, Layout, Type};
use crate::value::Value;
use crate::{leaf, text};

pub const NULL: u8 = 0xF1;
pub const NOT_NULL: u8 = 0xF0;

#[derive(Debug)]
pub struct Nulled {
    pub value: Value,
    /// As a system might have them: with garbage in null columns, and any mark for those left out.
    pub record: Vec<u8>,
    pub map: Vec<u8>,
    /// As the encoder must write them. The manual names no default for the bytes that are `None`.
    pub encoded: Vec<Option<u8>>,
    pub encoded_map: Vec<u8>,
    /// The bytes of the map that belong to a field, and those among them that cannot be null.
    pub columns: BTreeSet<usize>,
    pub required: Vec<usize>,
}

/// Makes some optional columns null, in a value that `bytes` hold with nothing lacking.
pub fn nulled(layout: &Layout, value: &Value, bytes: &[u8], seed: u64) -> Nulled {
    let (columns, mut random) =
        (columns::of(&layout.root, value, layout.ccsid), Rng::with_seed(seed));
    let count = columns.iter().map(|column| column.index + 1).max().unwrap();
    let required = columns.iter().filter(|column| !column.field.optional);
    let mut nulled = Nulled {
        value: value.clone(),
        record: bytes.into(),
        map: (0..count).map(|_| random.u8(NOT_NULL..=NULL)).collect(),
        encoded: bytes.iter().copied().map(Some).collect(),
        encoded_map: vec![NOT_NULL; count],
        columns: columns.iter().map(|column| column.index).collect(),
        required: required.map(|column| column.index).collect(),
    };
    let mut nulls = Vec::new();
    for column in &columns {
        if !column.field.optional || nulled.map[column.index] == NOT_NULL {
            nulled.map[column.index] = NOT_NULL;
            continue;
        }
        nulls.push(column.value);
        nulled.encoded_map[column.index] = if column.field.blank_is_none { NOT_NULL } else { NULL };
        // Small numbers could pass for a list, whose stride an update must keep.
        let least = if column.field.ty.is_leaf() { 0 } else { 0x80 };
        let default = default_of(column);
        for (index, at) in column.data.clone().enumerate() {
            (nulled.record[at], nulled.encoded[at]) =
                (random.u8(least..), default.as_ref().map(|bytes| bytes[index]));
        }
        for at in column.slots.iter().cloned().flatten() {
            (nulled.record[at], nulled.encoded[at]) = (random.u8(least..), None);
        }
    }
    nulled.value = without(value, &nulls);
    nulled
}

fn without(value: &Value, nulls: &[&Value]) -> Value {
    match value {
        _ if nulls.iter().any(|null| std::ptr::eq(*null, value)) => Value::None,
        Value::Parts(parts) => {
            Value::Parts(parts.iter().map(|part| without(part, nulls)).collect())
        }
        _ => value.clone(),
    }
}

fn default_of(Column { field, ccsid, data, .. }: &Column<'_>) -> Option<Vec<u8>> {
    match field {
        Field { ty: Type::String, .. } => text::padded("", *ccsid, data.len()),
        Field { capacity: Some(_), .. } => None,
        Field { blank_is_none: true, .. } => leaf::blanks(&field.ty, *ccsid, data.len()),
        Field { ty: Type::Bytes, .. } => Some(vec![0; data.len()]),
        _ => default_of_type(&field.ty, *ccsid),
    }
}

fn default_of_type(ty: &Type, ccsid: usize) -> Option<Vec<u8>> {
    let empty = || Value::Text(String::new());
    let value = match ty {
        Type::Array(entry, len) => return Some(default_of_type(entry, ccsid)?.repeat(*len)),
        Type::Calendar(_, picture) if picture.chars().all(char::is_alphabetic) => {
            return text::padded("", text::one_byte(ccsid), picture.len());
        }
        Type::Calendar(_, picture) => earliest(picture),
        Type::NumericDate(number, ..) => return default_of_type(number, ccsid),
        Type::DecFloat(_) => Value::Text("0E0".into()),
        Type::Opaque(len) => Value::Bytes(vec![0; *len]),
        Type::QualifiedName => Value::Parts(vec![empty(), empty()]),
        Type::Swapped | Type::Coded(_) | Type::Union(_) | Type::List(_) | Type::Struct(_) => {
            return None;
        }
        _ if leaf::text_ccsid(ty, ccsid).is_some() => empty(),
        _ => Value::Number(0),
    };
    leaf::encode(ty, &value, ccsid)
}

fn earliest(picture: &str) -> Value {
    Value::Text(format!("{:04}-01-01T00:00:00", leaf::calendar::years(picture).start()))
}
