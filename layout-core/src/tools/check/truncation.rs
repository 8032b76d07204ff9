//! The check on buffers that are cut.

use alloc::collections::BTreeSet;

use super::Failure;
use super::compare::Relation;
use super::subject::Subject;
use crate::schema::{Form, Length, Position, Schema};
use crate::{Codec, Line, LineKind};

pub(super) fn check<S: Subject>(
    value: &S::Value,
    cut: usize,
    junk: &[u8],
    codec: &Codec,
) -> Result<(), Failure> {
    let refused = |error| Failure::new("the value does not encode").because(&error).of(value);
    let (encoded, listing) = S::encode(value, codec).map_err(refused)?;
    let mut filled = S::cut(value, &encoded, cut, codec).map_err(refused)?;
    // Junk can be told from data only once bytes returned has arrived.
    if S::SCHEMA.framing().bytes_returned.is_some_and(|slot| slot.end() <= filled.len()) {
        filled.extend_from_slice(junk);
    }
    for data in [encoded.get(..cut).unwrap_or(&encoded), &filled] {
        let checked = check_cut::<S>(value, &encoded, data, listing, codec);
        checked.map_err(|failure| failure.with("cut at", cut).of(value).with_bytes(data))?;
    }
    Ok(())
}

fn check_cut<S: Subject>(
    value: &S::Value,
    encoded: &[u8],
    data: &[u8],
    listing: S::Listing,
    codec: &Codec,
) -> Result<(), Failure> {
    let _ = super::agreed::<S>(data, listing, codec)?;
    let knows_its_size = S::SCHEMA.framing().bytes_available.is_some();
    if !knows_its_size && takes_the_rest(S::SCHEMA, false, 0) {
        return Ok(());
    }
    let may_look_older = !knows_its_size
        && !S::SCHEMA.entry().is_some_and(|entry| {
            (entry.sized && !entry.may_locate) || entry.framing().states_length()
        });
    let results = [
        ("decoding shows a value that was not sent", S::decode(data, listing, codec, false)),
        ("partial decoding shows a value that was not sent", S::decode(data, listing, codec, true)),
        ("the view shows a value that was not sent", S::through_view(data, listing, codec, true)),
    ];
    for (property, result) in results {
        match result {
            Ok(got) if may_look_older => S::compare(property, value, &got.value, Relation::Older)?,
            Ok(got) if got.is_complete() => {
                S::compare(property, value, &got.value, Relation::Equal)?;
            }
            Ok(got) => S::compare(property, value, &got.value, Relation::Arrived)?,
            // Bytes returned alone cannot tell a cut receiver from a complete one that is too short.
            Err(error)
                if error.is_truncated()
                    || (!knows_its_size && S::SCHEMA.framing().has_byte_counts()) => {}
            Err(error) => {
                return Err(Failure::new("a cut buffer fails with another error than `Truncated`")
                    .because(&error));
            }
        }
    }
    // Single fields can be read where the whole cannot, and `explain` finds them as a view does.
    let (sent, got) = (S::explain(encoded, listing, codec), S::explain(data, listing, codec));
    let is_claim = |line: &&Line<'_>| {
        line.kind() == LineKind::Value || (line.kind() == LineKind::Absent && !may_look_older)
    };
    let sent: BTreeSet<_> = sent.lines().iter().map(|line| (line.path(), line.value())).collect();
    match got
        .lines()
        .iter()
        .filter(is_claim)
        .find(|line| !sent.contains(&(line.path(), line.value())))
    {
        Some(line) => Err(Failure::new("a single field shows a value that was not sent")
            .with("first difference", line)),
        None => Ok(()),
    }
}

/// Whether some data runs to the end of the buffer, so that a cut only makes it shorter.
fn takes_the_rest(schema: &Schema, is_bounded: bool, depth: u8) -> bool {
    let Some(depth) = depth.checked_add(1).filter(|&depth| depth < 12) else {
        return false;
    };
    match &schema.form {
        Form::VariableText | Form::VariableBytes => !is_bounded,
        Form::List(entry) => {
            takes_the_rest(entry(), is_bounded || depth == 1 && !entry().framing().chains(), depth)
        }
        Form::Array { element, .. } => takes_the_rest(element, is_bounded, depth),
        Form::Union(_) => {
            let mut payloads = schema.variants().iter().filter_map(|variant| variant.payload);
            payloads.any(|payload| {
                (payload.is_list() && !is_bounded) || takes_the_rest(payload, is_bounded, depth)
            })
        }
        _ => schema.fields().iter().any(|field| {
            let attributes = field.attributes;
            let in_entry = (is_bounded || schema.framing().entry_len.is_some())
                && !matches!(attributes.position, Position::Offset(_));
            let is_sized = attributes.stride.is_some()
                || matches!(attributes.len, Some(Length::Bytes(_) | Length::Chars(_)));
            (attributes.clip && !in_entry)
                || takes_the_rest(field.schema, in_entry || is_sized, depth)
        }),
    }
}
