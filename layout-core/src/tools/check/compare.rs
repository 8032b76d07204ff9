//! Finding the first field in which two values differ.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

use crate::error::Hex;
use crate::schema::{Form, Schema};
use crate::write::Ref;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    /// Lists may have lost their last entries, and optional fields may be `None`.
    Arrived,
    /// Optional fields may be `None` inside entries too, as on an older release.
    Older,
}

/// The path below the root, and the two values there.
pub(super) fn first_difference(
    sent: Ref<'_>,
    got: Ref<'_>,
    schema: &Schema,
    relation: Relation,
) -> Option<(String, String)> {
    let inside = |step: fmt::Arguments<'_>, difference: Option<(String, String)>| {
        difference.map(|(path, values)| (format!("{step}{path}"), values))
    };
    match (sent, got) {
        (_, Ref::Absent) if relation != Relation::Equal => None,
        (Ref::Struct(sent), Ref::Struct(got)) => schema.fields().iter().find_map(|field| {
            let difference = first_difference(
                sent.field(field.index),
                got.field(field.index),
                field.schema,
                relation,
            );
            inside(format_args!(".{}", field.name), difference)
        }),
        (Ref::List(sent), Ref::List(got))
            if got.count() == sent.count()
                || (got.count() < sent.count() && relation != Relation::Equal) =>
        {
            let is_whole = relation == Relation::Arrived && schema.is_list();
            let relation = if is_whole { Relation::Equal } else { relation };
            (0..got.count()).find_map(|index| {
                inside(
                    format_args!("[{index}]"),
                    first_difference(
                        sent.entry(index),
                        got.entry(index),
                        schema.entry()?,
                        relation,
                    ),
                )
            })
        }
        (Ref::Enum(a), Ref::Enum(b))
            if let Form::Union(union) = &schema.form
                && summary(sent, schema) == summary(got, schema) =>
        {
            let (sent, got) = (a.choice(), b.choice());
            first_difference(sent.payload, got.payload, union.payload(sent.index).ok()?, relation)
        }
        (Ref::Bytes(sent), Ref::Bytes(got)) if sent != got => {
            Some((String::new(), format!("{} became {}", Hex(sent), Hex(got))))
        }
        _ => {
            let (sent, got) = (summary(sent, schema), summary(got, schema));
            (sent != got).then(|| (String::new(), format!("{sent} became {got}")))
        }
    }
}

fn summary(value: Ref<'_>, schema: &Schema) -> String {
    match value {
        Ref::Absent => "None".into(),
        Ref::Scalar(scalar) => fmt::from_fn(|f| scalar.show(f)).to_string(),
        Ref::Text(text) => format!("{text:?}"),
        Ref::Bytes(bytes) => Hex(bytes).to_string(),
        Ref::List(list) => format!("{} entries", list.count()),
        Ref::Struct(_) => schema.name.into(),
        Ref::Enum(value) => {
            let choice = value.choice();
            let name = schema.variants().get(choice.index).map_or("", |variant| variant.name);
            if choice.raw.is_absent() {
                name.into()
            } else {
                format!("{name}({})", summary(choice.raw, schema))
            }
        }
    }
}
