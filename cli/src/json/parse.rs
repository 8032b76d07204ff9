//! JSON as a value, with the path of any mistake.

use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;
use serde_path_to_error::Segment;

use crate::failure::{Failure, Result};

pub fn parse<T: DeserializeOwned + Serialize>(json: &str) -> Result<T> {
    let value = deserialize(json)?;
    let given = serde_json::from_str(json).map_err(Failure::data)?;
    match unknown_key(&given, &to_value(&value)?) {
        Some(path) => {
            Err(Failure::Data(format!("{}: unknown field", path.trim_start_matches('.'))))
        }
        None => Ok(value),
    }
}

/// Through the erased traits, each format's serde code is compiled once and not for every use.
pub fn to_value(value: &dyn erased_serde::Serialize) -> Result<Value> {
    serde_json::to_value(value).map_err(Failure::data)
}

/// Likewise.
pub(super) struct Erased<T>(pub(super) T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Erased<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        let value =
            erased_serde::deserialize(&mut <dyn erased_serde::Deserializer>::erase(deserializer));
        value.map(Self).map_err(D::Error::custom)
    }
}

/// serde cannot refuse unknown keys beside inherited fields. They are those that it does not print.
fn unknown_key(given: &Value, known: &Value) -> Option<String> {
    match (given, known) {
        (Value::Object(given), Value::Object(known)) => given.iter().find_map(|(key, given)| {
            let below =
                known.get(key).map_or(Some(String::new()), |known| unknown_key(given, known));
            Some(format!(".{key}{}", below?))
        }),
        (Value::Array(given), Value::Array(known)) => {
            let mut entries = given.iter().zip(known).enumerate();
            entries.find_map(|(index, (given, known))| {
                Some(format!("[{index}]{}", unknown_key(given, known)?))
            })
        }
        _ => None,
    }
}

fn deserialize<T: DeserializeOwned>(json: &str) -> Result<T> {
    let mut deserializer = serde_json::Deserializer::from_str(json);
    let error = match serde_path_to_error::deserialize(&mut deserializer) {
        Ok(Erased(value)) => return Ok(value),
        Err(error) => error,
    };
    let mut path = error.path().to_string();
    if let Some(key) = inherited_key_at_fault::<Erased<T>>(json, error.path()) {
        path = format!("{path}.{key}");
    }
    Err(match path.trim_start_matches('.') {
        "" | "?" => Failure::data(error.inner()),
        path => Failure::Data(format!("{path}: {}", error.inner())),
    })
}

/// serde loses its place among inherited fields, and reports their struct. The key at fault is
/// then the one without which the error is another.
fn inherited_key_at_fault<T: DeserializeOwned>(
    json: &str,
    path: &serde_path_to_error::Path,
) -> Option<String> {
    let step = |segment: &Segment| match segment {
        Segment::Seq { index } => Some(format!("/{index}")),
        Segment::Map { key } => Some(format!("/{key}")),
        _ => None,
    };
    let pointer = path.iter().map(step).collect::<Option<String>>()?;
    let document: Value = serde_json::from_str(json).ok()?;
    let error_with = |key: &str, value: Option<Value>| {
        let mut changed = document.clone();
        let object = changed.pointer_mut(&pointer)?.as_object_mut()?;
        object.remove(key);
        object.extend(value.map(|value| (key.into(), value)));
        serde_path_to_error::deserialize::<_, T>(changed).err()
    };
    let original = T::deserialize(&document).err()?.to_string();
    let mut keys = document.pointer(&pointer)?.as_object()?.keys().take(100);
    if original.starts_with("missing field") {
        return None;
    }
    // No field takes a boolean, and serde does find those of the struct itself.
    let is_own = |key: &str| {
        error_with(key, Some(true.into()))
            .is_some_and(|error| error.path().iter().len() > path.iter().len())
    };
    let is_at_fault =
        |key: &str| error_with(key, None).is_none_or(|error| error.inner().to_string() != original);
    keys.find(|key| is_at_fault(key) && !is_own(key)).cloned()
}
