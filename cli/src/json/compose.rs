//! Text with its accents as characters of their own, as macOS and some editors save it.

use ibmi_layout::{Codec, ErrorKind};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use unicode_normalization::UnicodeNormalization;

use super::parse::{Erased, parse, to_value};
use crate::failure::{Failure, Result};

/// Encodes JSON as a `T`. Text is composed only in fields that cannot hold it as it is, because a
/// Unicode field must keep what `decode` printed.
pub fn encode<T: DeserializeOwned + Serialize, B>(
    json: &str,
    codec: &Codec,
    encode: impl Fn(&T) -> ibmi_layout::Result<B>,
) -> Result<B> {
    let mut value: T = parse(json)?;
    loop {
        let error = match encode(&value) {
            Err(error)
                if matches!(error.kind(), ErrorKind::InvalidText | ErrorKind::DoesNotFit) =>
            {
                error
            }
            encoded => return Ok(encoded?),
        };
        let mut document = to_value(&value)?;
        let mut names = error.path().rsplit(['.', '[']);
        let field = names.find(|name| name.starts_with(char::is_alphabetic)).unwrap_or_default();
        if !compose(&mut document, Some(field), codec) {
            return Err(error.into());
        }
        Erased(value) = serde_json::from_value(document).map_err(Failure::data)?;
    }
}

/// Composes the text below every key `field`, or all text without one. True if any changed.
fn compose(value: &mut Value, field: Option<&str>, codec: &Codec) -> bool {
    let any = |changed: bool, also: bool| changed | also;
    match value {
        Value::String(text) if field.is_none() && codec.encode_text(text).is_err() => {
            let composed: String = text.nfc().collect();
            std::mem::replace(text, composed) != *text
        }
        Value::Array(entries) => {
            entries.iter_mut().map(|entry| compose(entry, field, codec)).fold(false, any)
        }
        Value::Object(members) => members
            .iter_mut()
            .map(|(key, member)| compose(member, field.filter(|field| field != key), codec))
            .fold(false, any),
        _ => false,
    }
}
