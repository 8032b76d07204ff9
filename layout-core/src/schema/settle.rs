//! What a field's description takes from the other fields of its struct.

#![expect(
    clippy::indexing_slicing,
    clippy::arithmetic_side_effects,
    reason = "evaluated while compiling"
)]

use super::{Base, Field, Framing, Position, Value, first_taken, max, min};

/// Gives a follower a constant position where it has one, and links the fields.
#[must_use]
#[doc(hidden)]
pub const fn settle<const N: usize>(mut fields: [Field; N], framing: &Framing) -> [Field; N] {
    let mut index = 1;
    while index < N {
        if let Position::Follows | Position::FollowsLocated(_) = fields[index].attributes.position {
            fields[index] = following(fields[index], &fields[index - 1]);
        }
        index += 1;
    }
    let mut next_varying = usize::MAX;
    index = N;
    while index > 0 {
        index -= 1;
        if fields[index].varies() {
            let head = &fields[fields[index].head];
            let room_end = if head.is_constant() {
                first_taken(&fields, framing, head.end(), usize::MAX)
            } else {
                first_taken(&fields, framing, head.at, head.index)
            };
            (fields[index].room_end, fields[index].next_varying) = (room_end, next_varying);
            next_varying = index;
        }
        if fields[index].optional {
            fields[index].has_optional_sibling =
                optional_siblings_end(&fields[index], &fields).is_some();
        }
        if may_point(&fields[index]) {
            fields[index].next_pointer = next_pointer(&fields, Some(&fields[index]));
        }
    }
    fields
}

const fn following(mut field: Field, previous: &Field) -> Field {
    if previous.is_constant() && !previous.may_grow() && field.attributes.align == 1 {
        (field.fixed, field.at) = (true, previous.end());
        field.first_byte = min(field.first_byte, field.at);
        field.is_certain = field.bare && field.sized && !field.optional;
    } else {
        field.head = previous.head;
    }
    field
}

/// Where the optional siblings end that say where or what the field's data is, if it has any.
const fn optional_siblings_end(field: &Field, fields: &[Field]) -> Option<usize> {
    let (mut end, mut rest): (_, &[_]) = (None, &field.attributes.descriptors());
    while let [descriptor, others @ ..] = rest {
        if let Some((_, Value::Sibling(index))) = *descriptor
            && fields[index].optional
        {
            let own = if fields[index].fixed { fields[index].end() } else { usize::MAX };
            end = Some(if let Some(end) = end { max(end, own) } else { own });
        }
        rest = others;
    }
    end
}

/// Whether the field can be empty right after one that is lacking. Its position then proves nothing.
pub(super) const fn may_follow_nothing(field: &Field, fields: &[Field]) -> bool {
    let Some(index) = field.index.checked_sub(1) else { return false };
    let previous = &fields[index];
    field.needs.supplied == 0
        && previous.optional
        && previous.is_constant()
        && previous.end() == field.at
}

/// Whether finding the field's end needs to know which fields are lacking.
pub(super) const fn depends_on_lacking(field: &Field, fields: &[Field]) -> bool {
    field.optional
        || field.schema.has_optional
        || (!field.fixed && field.index > 0 && fields[field.index - 1].optional)
        || depends_on_an_option(field, fields)
}

/// Whether a sibling that may be `None` describes the field, or holds its CCSID.
pub(super) const fn depends_on_an_option(field: &Field, fields: &[Field]) -> bool {
    optional_siblings_end(field, fields).is_some()
        || matches!(field.attributes.ccsid_sibling(), Some(index) if fields[index].optional)
}

const fn may_point(field: &Field) -> bool {
    field.is_located() || (field.fixed && field.schema.may_locate && !field.schema.is_list())
}

/// Where the bytes end that tell where the field's located data is, as far as that is constant.
pub(super) const fn pointers_end(field: &Field, fields: &[Field]) -> usize {
    const fn end_of(value: Value, fields: &[Field]) -> usize {
        match value {
            Value::Constant(_) => 0,
            Value::At(slot) => slot.end(),
            Value::Sibling(index) if fields[index].is_constant() => fields[index].end(),
            Value::Sibling(_) | Value::Parent(_) => usize::MAX,
        }
    }
    let size_end = match field.attributes.size() {
        Some((_, size, _)) => end_of(size, fields),
        None => 0,
    };
    match (field.attributes.position, field.schema.pointers_end()) {
        _ if !may_point(field) => 0,
        _ if field.has_optional_sibling => usize::MAX,
        (
            Position::Offset(pointer) | Position::Displacement(pointer, Base::Own | Base::Parent),
            _,
        ) => max(end_of(pointer, fields), size_end),
        (_, 0) if field.fixed => 0,
        (_, inner) if field.fixed && field.bare => field.at.saturating_add(inner),
        _ => usize::MAX,
    }
}

/// Required fields go first, then optional ones by position: the data of those before decides
/// whether an optional field's slots exist or are only that data's bytes.
const fn comes_before(first: &Field, second: &Field, fields: &[Field]) -> bool {
    const fn position(field: &Field, fields: &[Field]) -> usize {
        let own = max(field.slots_end, field.at);
        if let Some(end) = optional_siblings_end(field, fields) { max(own, end) } else { own }
    }
    let (own, other) = (position(first, fields), position(second, fields));
    if first.optional != second.optional {
        second.optional
    } else if first.optional && own != other {
        own < other
    } else {
        first.index < second.index
    }
}

pub(super) const fn next_pointer(fields: &[Field], after: Option<&Field>) -> usize {
    let (mut next, mut rest): (Option<&Field>, _) = (None, fields);
    while let [field, others @ ..] = rest {
        if may_point(field)
            && !matches!(after, Some(after) if !comes_before(after, field, fields))
            && !matches!(next, Some(next) if comes_before(next, field, fields))
        {
            next = Some(field);
        }
        rest = others;
    }
    if let Some(next) = next { next.index } else { usize::MAX }
}
