//! Having the decoder confirm that bytes read back as the value they were written from.
//!
//! Whether a lacking field reads back as `None` depends on padding, strides and whatever comes
//! after it. Asking the decoder keeps those rules in one place.

use super::value::write_leaf;
use crate::decode::{Locator, Place, Record, Session};
use crate::error::{Error, ErrorKind, Result, error};
use crate::reflect::{Ref, StructRef};
use crate::schema::{Form, Schema};
use crate::text::Text;
use crate::types::decimal::MOST_DIGITS;

pub(super) fn check(value: Ref<'_>, schema: &'static Schema, place: &Place<'_>) -> Result<()> {
    let result = compare(value, schema, place, &mut Session::new(&place.scope));
    result.map_err(|error| match error.kind() {
        ErrorKind::Inconsistent | ErrorKind::LimitExceeded => error,
        _ => error.recast(ErrorKind::Inconsistent, "the bytes would not read back"),
    })
}

fn compare(
    value: Ref<'_>,
    schema: &'static Schema,
    place: &Place<'_>,
    session: &mut Session,
) -> Result<()> {
    let codec = &place.scope.codec;
    let is_same = match (value, &schema.form) {
        (Ref::Struct(value), _) => return compare_fields(value, schema, place, session),
        (Ref::List(list), _) => {
            let mut cursor = place.entries(schema)?;
            let entry = cursor.entry;
            while (entry.has_optional || !entry.plain)
                && cursor.count == list.count()
                && let Some(place) = cursor.next(session).transpose()?
            {
                let index = cursor.index.saturating_sub(1);
                compare(list.entry(index), entry, &place, session)
                    .map_err(|error| cursor.blame(error, &place, index))?;
            }
            cursor.count == list.count()
        }
        (Ref::Enum(value), Form::Union(union)) => {
            let (choice, (key, index)) = (value.choice(), place.choose(union)?);
            if key == choice.key(union, codec)? {
                return compare(choice.payload, union.payload(index)?, place, session);
            }
            false
        }
        (Ref::Text(text), _) => {
            let (charset, bytes) = (codec.charset_for(schema), place.leaf(schema)?);
            if schema.sized || place.trim {
                Text::new(charset.trim(bytes), charset)? == text.trim_end_matches([' ', '\0'])
            } else {
                Text::new(bytes, charset)? == text
            }
        }
        (Ref::Bytes(bytes), _) => place.leaf(schema)? == bytes,
        // A `parent` slot may lie on a scalar field. No slot is as large as the others.
        _ => match [0; MOST_DIGITS].get_mut(..schema.size) {
            Some(own) => {
                write_leaf(value, schema, own, codec).is_ok() && own == place.leaf(schema)?
            }
            None => true,
        },
    };
    if is_same { Ok(()) } else { Err(differs()) }
}

#[cold]
fn differs() -> Error {
    error!(
        Inconsistent,
        "it would read back as another value, because of a shared slot or of the bytes after it"
    )
}

fn compare_fields(
    value: &dyn StructRef,
    schema: &'static Schema,
    place: &Place<'_>,
    session: &mut Session,
) -> Result<()> {
    let record = Record::open(place, schema)?;
    let mut locator = Locator::new(&record, session);
    let has_parent_slots = schema.fields().iter().any(|field| field.parent_end > 0);
    for field in schema.fields() {
        if field.simple && !field.optional && !field.schema.has_optional && !has_parent_slots {
            continue;
        }
        let result = locator.locate(field).and_then(|place| match (value.field(field.index), place) {
            (Ref::Absent, None) => Ok(()),
            (Ref::Absent, Some(place)) => Err(error!(
                Inconsistent,
                "`None` would read back as a value, because later data, padding or a shared stride covers its place"
            )
            .at(place.scope.start)),
            (_, None) => Err(error!(Inconsistent, "the value would read back as `None`")
                .shifted(field.at)
                .at(record.scope.start)),
            (value, Some(place)) => {
                compare(value, field.schema, &place, locator.session).map_err(|error| error.at(place.scope.start))
            }
        });
        result.map_err(|error| error.in_field(field.name))?;
    }
    Ok(())
}
