//! Values as JSON, and back.

use std::fmt::Write;

use ibmi_layout::Partial;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use serde_path_to_error::Segment;

use crate::failure::{Failure, Result};
use crate::output::is_unsafe_to_show;

pub fn print(value: &impl Serialize) -> Result<String> {
    let json = serde_json::to_string_pretty(value).map_err(Failure::data)?;
    // JSON allows DEL and the C1 controls in a string, but a terminal may obey them.
    let mut escaped = String::with_capacity(json.len() + 1);
    for char in json.chars() {
        if char != '\n' && is_unsafe_to_show(char) {
            write!(escaped, "\\u{:04x}", u32::from(char)).map_err(Failure::data)?;
        } else {
            escaped.push(char);
        }
    }
    Ok(escaped + "\n")
}

pub fn print_partial(arrived: &Partial<impl Serialize>) -> Result<Partial<String>> {
    Ok(Partial::new(print(&arrived.value)?, arrived.is_complete()))
}

pub fn parse<T: DeserializeOwned>(json: &str) -> Result<T> {
    let mut deserializer = serde_json::Deserializer::from_str(json);
    let error = match serde_path_to_error::deserialize(&mut deserializer) {
        Ok(value) => return deserializer.end().map(|()| value).map_err(Failure::data),
        Err(error) => error,
    };
    let mut path = error.path().to_string();
    if let Some(key) = inherited_key_at_fault::<T>(json, error.path()) {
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
    let mut document: Value = serde_json::from_str(json).ok()?;
    let message = |document: &Value| T::deserialize(document).err().map(|error| error.to_string());
    let original = message(&document).filter(|message| !message.starts_with("missing field"))?;
    let keys: Vec<String> =
        document.pointer(&pointer)?.as_object()?.keys().take(100).cloned().collect();
    if let Some(key) =
        keys.iter().find(|key| original.starts_with(&format!("unknown field `{key}`")))
    {
        return Some(key.clone());
    }
    // Removed keys stay out, so that of two equal mistakes the second is found.
    keys.into_iter().find(|key| {
        let object = document.pointer_mut(&pointer).and_then(Value::as_object_mut);
        object.and_then(|object| object.remove(key)).is_some()
            && message(&document).as_ref() != Some(&original)
    })
}
