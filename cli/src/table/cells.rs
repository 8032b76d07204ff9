//! From a value, as `decode` prints it in JSON, to cells.

use serde_json::Value;

use crate::output::escaped;

/// What a cell shows. It has no control character.
#[derive(Clone, Default)]
pub struct Cell {
    pub text: String,
    /// If so, its text was made by this program, and a minus sign in it is harmless.
    pub is_number: bool,
}

impl Cell {
    pub fn text(text: &str) -> Self {
        Self { text: escaped(text), is_number: false }
    }

    fn joined(parts: impl Iterator<Item = String>, separator: &str) -> Self {
        Self::text(&parts.collect::<Vec<_>>().join(separator))
    }

    /// A whole value in one cell.
    fn of(value: &Value) -> Self {
        let text_of = |value| Self::of(value).text;
        match value {
            Value::Null => Self::default(),
            Value::Number(number) => Self { text: number.to_string(), is_number: true },
            Value::Bool(truth) => Self::text(&truth.to_string()),
            Value::String(text) => Self::text(text),
            Value::Array(entries) => Self::joined(entries.iter().map(text_of), ", "),
            Value::Object(fields) => match fields.iter().collect::<Vec<_>>()[..] {
                // `other` tells a raw code from the name that it spells.
                [(key, only)] if key != "other" => Self::of(only),
                [(first, name), (second, library)] if first == "name" && second == "library" => {
                    let parts = [library, name].into_iter().map(text_of);
                    Self::joined(parts.filter(|part| !part.is_empty()), "/")
                }
                _ => {
                    let pairs =
                        fields.iter().map(|(key, value)| format!("{key}={}", text_of(value)));
                    Self::joined(pairs, " ")
                }
            },
        }
    }
}

/// The names of a record's fields, which are the same for all records of its type.
pub fn header(record: &Value) -> Vec<Cell> {
    match record {
        Value::Object(fields) => fields.keys().map(|name| Cell::text(name)).collect(),
        _ => vec![Cell::text("value")],
    }
}

pub fn row(record: &Value) -> Vec<Cell> {
    match record {
        Value::Object(fields) => fields.values().map(Cell::of).collect(),
        other => vec![Cell::of(other)],
    }
}

/// The path and the cell of each value, at any depth.
pub fn leaves(value: &Value) -> Vec<(Cell, Cell)> {
    fn collect(value: &Value, path: &str, leaves: &mut Vec<(Cell, Cell)>) {
        match value {
            Value::Array(entries) if !entries.is_empty() => {
                for (index, entry) in entries.iter().enumerate() {
                    collect(entry, &format!("{path}[{index}]"), leaves);
                }
            }
            Value::Object(fields) if !fields.is_empty() => {
                for (name, field) in fields {
                    collect(field, format!("{path}.{name}").trim_start_matches('.'), leaves);
                }
            }
            leaf => leaves.push((Cell::text(path), Cell::of(leaf))),
        }
    }
    let mut leaves = Vec::new();
    collect(value, "", &mut leaves);
    leaves
}
