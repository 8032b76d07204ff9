//! The checks that depend on a field's type, which the derive cannot see.
//!
//! Generated code calls them in constant assertions on the user's tokens.

use super::occupancy::{is_slot_of, meets_a_field, meets_another_slot};
use super::{
    Class, Code, Field, Form, Framing, Length, Position, Schema, Value, constant, first_taken, max,
};

impl Schema {
    /// Stands for a type whose own mistakes have been reported, so that no check adds to them.
    pub(crate) const FAULTY: Self = Self::leaf("", 0, Form::Bytes);

    const fn is_faulty(&self) -> bool {
        match self.form {
            Form::Array { element, .. } => element.is_faulty(),
            _ => self.name.is_empty(),
        }
    }
}

/// What is wrong with the field, and what to write instead. A list needs its `entry`.
#[must_use]
#[doc(hidden)]
pub const fn field_mistake(field: &Field, entry: &Schema) -> Option<&'static str> {
    if entry.is_faulty() {
        return None;
    }
    let attributes = field.attributes;
    // For a `Vec` behind an alias, the derive can give only the list's own schema.
    let is_list = attributes.count.is_some() || (field.schema.is_list() && !entry.is_list());
    let entry = if is_list { Some(entry) } else { None };
    let value = match (entry, &field.schema.form) {
        (Some(entry), _) => entry,
        (None, Form::Array { element, .. }) => *element,
        (None, _) => field.schema,
    };
    if let Some(entry) = entry
        && let Some(mistake) = list_mistake(field, entry)
    {
        return Some(mistake);
    }
    if let Some(mistake) = array_mistake(value) {
        return Some(mistake);
    }
    if let Some(mistake) = array_mistake(field.schema) {
        return Some(mistake);
    }
    if let Some(mistake) = length_mistake(field) {
        return Some(mistake);
    }
    let is_union = matches!(value.form, Form::Union(_));
    let class = field.schema.underlying().class();
    Some(if is_union && attributes.select.is_none() {
        "a union needs a selector: add `select = at(..)` or `select = some_field`"
    } else if !is_union && attributes.select.is_some() {
        "`select` is for an enum whose variants carry data: remove it"
    } else if field.is_inherited() && !matches!(field.schema.form, Form::Struct(_)) {
        "`extends` is for a derived struct: write `at = 0`"
    } else if (attributes.blank_is_none || attributes.zero_is_empty) && !field.optional {
        "this attribute is for an `Option`: wrap the field's type in one"
    } else if attributes.clip && (!field.schema.is_text() || field.schema.prefix() > 0) {
        "`clip` is for text: use `Char<N>` or `String`, or remove it"
    } else if attributes.bits.is_some() && !matches!(class, Some(Class::Bool | Class::Unsigned)) {
        "bits need a `bool` or an unsigned integer"
    } else if attributes.bits.is_none() && matches!(class, Some(Class::Bool)) {
        "a `bool` needs `bit = N`; for a flag such as Y/N or 1/0, derive an enum with those codes"
    } else {
        return None;
    })
}

const fn array_mistake(schema: &Schema) -> Option<&'static str> {
    match schema.form {
        Form::Array { element, .. } if !element.sized => {
            Some("an array's entries need a constant size: use a `Vec` with `count = N`")
        }
        _ => None,
    }
}

const fn length_mistake(field: &Field) -> Option<&'static str> {
    let (attributes, schema) = (field.attributes, field.schema);
    let has_own_length = schema.sized && !matches!(schema.form, Form::Struct(_) | Form::Union(_));
    Some(match attributes.constant_len() {
        _ if schema.is_list()
            && attributes.count.is_none()
            && !matches!(attributes.len, Some(Length::Bytes(_) | Length::Rest)) =>
        {
            "a list needs a count or a length: add `count = at(..)`, `len = at(..)` or `len = rest`"
        }
        _ if schema.is_list() && attributes.blank_is_none => {
            "`blank_is_none` is not for a list: remove it"
        }
        _ if schema.is_variable() && attributes.len.is_none() => {
            "this needs a length: add `len = N`, `len = at(..)` or `len = rest`"
        }
        _ if has_own_length && attributes.capacity.is_some() => {
            "`capacity` needs a type whose length varies: use `String`, `Vec<u8>` or a list"
        }
        _ if has_own_length && matches!(attributes.len, Some(Length::Rest)) => {
            "this type has a constant size: remove `len`, or use `String` or `Vec<u8>`"
        }
        Some(len) if has_own_length && len != schema.size => {
            "`len` differs from the size of the field's type: remove it"
        }
        Some(len) if len < schema.needs.fields => {
            "`len` is too short for the field's type: raise it"
        }
        _ => return None,
    })
}

const fn list_mistake(field: &Field, entry: &Schema) -> Option<&'static str> {
    let attributes = field.attributes;
    let chains = entry.framing().chains();
    let has_capacity = attributes.capacity.is_some() && attributes.count.is_some();
    Some(match attributes.stride {
        None if entry.is_variable() || entry.is_list() => {
            "these entries are one stride long: add `stride = N` or `stride = at(..)`"
        }
        None if has_capacity && !entry.sized => {
            "`capacity` needs entries of constant size: add `stride = N`"
        }
        _ if has_capacity && chains => {
            "`capacity` cannot be used with entries that chain themselves: remove it"
        }
        Some(Value::Constant(stride)) if !chains && constant(stride) < entry.needs.fields => {
            "the stride is shorter than the entry: raise it"
        }
        _ if attributes.entry_size != 0 && attributes.entry_size < entry.needs.fields => {
            "`entry_size` is shorter than the entry: raise it"
        }
        _ => return None,
    })
}

/// Whether a type can hold an offset, a count, a length or a CCSID.
#[must_use]
#[doc(hidden)]
pub const fn is_whole_number(schema: &Schema) -> bool {
    schema.is_faulty()
        || matches!(
            schema.underlying().class(),
            Some(
                Class::Signed
                    | Class::Unsigned
                    | Class::Bool
                    | Class::Packed { scale: 0, .. }
                    | Class::Zoned { scale: 0, .. }
            )
        )
}

/// Whether a value of type `selector` can choose a variant of `union`, or of its entries.
#[must_use]
#[doc(hidden)]
pub const fn can_select(selector: &Schema, union: &Schema) -> bool {
    match union.form {
        _ if selector.is_faulty() => true,
        Form::Array { element, .. } => can_select(selector, element),
        Form::Union(form) if form.repr.is_text() => selector.underlying().is_text(),
        Form::Union(_) => is_whole_number(selector),
        _ => true,
    }
}

/// Whether a `repr` that the derive could not see through has room for a code.
#[must_use]
#[doc(hidden)]
pub const fn repr_holds(repr: &Schema, code: Code) -> bool {
    let (mut above, mut size) = (1_i128, repr.size);
    while let Some(smaller) = size.checked_sub(1) {
        (above, size) = (above.saturating_mul(256), smaller);
    }
    match (code, repr.class()) {
        (Code::Text(text), _) => repr.is_text() && (text.len() <= repr.size || !text.is_ascii()),
        (Code::Integer(code), Some(Class::Signed)) => code < above / 2 && code >= above / -2,
        (Code::Integer(code), Some(Class::Unsigned)) => code < above && code >= 0,
        (Code::Integer(_), _) => false,
    }
}

#[must_use]
#[doc(hidden)]
pub const fn start_of(field: &Field) -> usize {
    field.at
}

/// Where a fixed field ends, or where its constant part does. Any other ends at 0.
#[must_use]
#[doc(hidden)]
pub const fn end_of(field: &Field) -> usize {
    if field.fixed { field.end() } else { 0 }
}

/// Whether `base` uses any byte of `start..end`. A slot of just that extent may be shared.
#[must_use]
#[doc(hidden)]
pub const fn occupies(base: &Schema, start: usize, end: usize, is_slot: bool) -> bool {
    // Data of varying length takes no constant bytes, but it does start somewhere.
    first_taken(base.fields(), base.framing(), start, usize::MAX)
        < max(end, start.saturating_add(1))
        && !(is_slot && is_slot_of(base.fields(), base.framing(), start, end))
}

/// Whether a field that turns out to have a constant position meets another, or a slot.
#[must_use]
#[doc(hidden)]
pub const fn overlaps(field: &Field, fields: &[Field], framing: &Framing) -> bool {
    // A follower of varying length may be empty, and then lie anywhere.
    let end = if matches!(field.attributes.position, Position::At) {
        field.taken_end()
    } else {
        field.end()
    };
    field.fixed
        && (meets_a_field(fields, field.at, end, Some(field))
            || meets_another_slot(fields, framing, field.at, end, false))
}

/// The same for a slot. Descriptors may share one, if they agree on its extent.
#[must_use]
#[doc(hidden)]
pub const fn slot_overlaps(start: usize, end: usize, fields: &[Field], framing: &Framing) -> bool {
    meets_a_field(fields, start, end, None) || meets_another_slot(fields, framing, start, end, true)
}

/// The value of a user's constant expression, if it is in the range.
#[must_use]
#[doc(hidden)]
#[expect(
    clippy::as_conversions,
    clippy::cast_possible_truncation,
    reason = "a constant function has no `try_from`"
)]
pub const fn within(number: i128, least: i64, most: i64) -> Option<i64> {
    if number >= least as i128 && number <= most as i128 { Some(number as i64) } else { None }
}
