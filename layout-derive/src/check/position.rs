//! Settles where each field is.

use crate::mistakes::Mistakes;
use crate::model::{Field, Position, Struct};

pub fn resolve(layout: &mut Struct<'_>, index: usize, mistakes: &mut Mistakes) {
    if let Some(base) =
        layout.fields[index].keys.base_field().and_then(|base| layout.index_of(base))
    {
        (layout.fields[base].is_anchor, layout.fields[base].is_base) = (true, true);
    }
    let is_newtype =
        layout.fields.len() == 1 && layout.fields[0].name == "0" && layout.slots().next().is_none();
    let (earlier, [field, ..]) = layout.fields.split_at_mut(index) else {
        return;
    };
    let before = mistakes.count();
    let position = position_of(field, earlier, is_newtype, mistakes);
    field.is_faulty |= position.is_none() || mistakes.count() > before;
    field.position = position.unwrap_or(Position::Follows);
}

fn position_of(
    field: &Field<'_>,
    earlier: &mut [Field<'_>],
    is_newtype: bool,
    mistakes: &mut Mistakes,
) -> Option<Position> {
    let keys = &field.keys;
    let given = [
        keys.at
            .as_ref()
            .map(|at| (&at.key, at.value.literal().map_or(Position::Computed, Position::At))),
        keys.offset.as_ref().map(|offset| (&offset.key, Position::Located)),
        keys.displacement.as_ref().map(|displacement| (&displacement.key, Position::Located)),
        keys.follows.as_ref().map(|follows| (&follows.key, Position::Follows)),
        keys.extends.as_ref().map(|extends| (&extends.key, Position::Extends)),
    ];
    let mut given = given.into_iter().flatten();
    match (given.next(), given.next()) {
        (None, _) if is_newtype => return Some(Position::At(0)),
        // The position may be the key that could not be read.
        (None, _) if field.is_faulty => {}
        (None, _) => mistakes.at(
            field.span,
            format!("`{}` has no position: add `#[layout(at = N)]`, or `offset`, `displacement`, `follows` or `extends`", field.name),
        ),
        (Some((first, _)), Some((second, _))) => {
            mistakes.on(second, format!("a field has one position: write either `{first}` or `{second}`"));
        }
        (Some((key, Position::Follows)), None) if earlier.is_empty() => {
            mistakes.on(key, "the first field has nothing to follow: write `at = N`");
        }
        (Some((_, Position::Follows)), None) => return Some(following(field, earlier)),
        (Some((key, Position::Extends)), None) if earlier.iter().any(|other| other.position == Position::Extends) => {
            mistakes.on(key, "a struct extends one format only: write `at = N` here");
        }
        (Some((_, position)), None) => return Some(position),
    }
    None
}

/// A follower of a field with an evident end has a constant position. Where only the types tell the
/// end, the runtime settles that while compiling.
fn following(field: &Field<'_>, earlier: &mut [Field<'_>]) -> Position {
    let index = earlier.len() - 1;
    let previous = &mut earlier[index];
    match (previous.position, previous.evident_size()) {
        (Position::At(at), Some(size)) if field.keys.align.is_none() && !previous.is_faulty => {
            Position::At(at + size)
        }
        (Position::Located, _) => {
            previous.is_anchor = true;
            Position::FollowsLocated(index)
        }
        (position @ Position::FollowsLocated(_), _) => position,
        _ => Position::Follows,
    }
}
