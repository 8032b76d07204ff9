//! Making a sibling field agree with what the encoder says it describes.

use super::leaf::node_of;
use crate::Error;
use crate::schema::Key;
use crate::schema::{Form, Schema};
use crate::types::Node;

/// `None` if the error is not about a sibling, or the sibling cannot hold the value.
pub(super) fn apply(tree: &mut Node, schema: &'static Schema, error: &Error) -> Option<()> {
    let (sibling, number) = error.remedy()?;
    let (to_struct, _) = error.path().rsplit_once('.')?;
    let (mut node, mut schema) = (tree, schema);
    for step in to_struct.split(['.', '[']).skip(1) {
        (node, schema) = payload_of(node, schema)?;
        let index;
        (index, schema) = match step.strip_suffix(']') {
            Some(index) => (index.parse().ok()?, schema.entry()?),
            None => schema
                .fields()
                .iter()
                .find(|field| field.name == step)
                .map(|field| (field.index, field.schema))?,
        };
        node = part_of(node, index)?;
    }
    let (node, schema) = payload_of(node, schema)?;
    *part_of(node, sibling)? = node_of(schema.fields().get(sibling)?.schema, Key::Integer(number))?;
    Some(())
}

fn part_of(node: &mut Node, index: usize) -> Option<&mut Node> {
    match node {
        Node::Parts(parts) => parts.get_mut(index),
        _ => None,
    }
}

/// A path does not mention a union's variant.
fn payload_of<'n>(
    node: &'n mut Node,
    schema: &'static Schema,
) -> Option<(&'n mut Node, &'static Schema)> {
    match (node, &schema.form) {
        (Node::Variant { index, payload, .. }, Form::Union(union)) => {
            payload_of(payload, union.payload(*index).ok()?)
        }
        (node, _) => Some((node, schema)),
    }
}
