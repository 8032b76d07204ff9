//! Keys of one field that need or exclude each other, or that its type cannot have.

use proc_macro2::Ident;

use super::{Assertion, Condition};
use crate::mistakes::Mistakes;
use crate::model::{Field, FieldKeys, Position, Setting, Value};
use crate::parse::{out_of, range_of};
use crate::type_shape::Class;

pub fn check(
    field: &Field<'_>,
    index: usize,
    mistakes: &mut Mistakes,
    assertions: &mut Vec<Assertion>,
) {
    check_needed_keys(field, mistakes);
    check_exclusive_keys(&field.keys, mistakes);
    check_constants(&field.keys, mistakes);
    check_evident_type(field, mistakes);
    if field.has_attributes() || field.shape.size.is_none() {
        let condition = Condition::FieldIsSound(index);
        assertions.push(Assertion { condition, span: field.span, message: String::new() });
    }
}

fn key<T>(setting: Option<&Setting<T>>) -> Option<&Ident> {
    setting.map(|setting| &setting.key)
}

impl FieldKeys {
    /// The keys that say what a field is, as opposed to where.
    fn describing(&self) -> impl Iterator<Item = &Ident> {
        let flags =
            [&self.offset_table, &self.trim, &self.clip, &self.blank_is_none, &self.zero_is_empty];
        let numbers = [&self.capacity, &self.entry_size, &self.align];
        let values = [&self.chars, &self.count, &self.stride, &self.ccsid, &self.select];
        (flags.map(Option::as_ref).map(key).into_iter())
            .chain(numbers.map(Option::as_ref).map(key))
            .chain(values.map(Option::as_ref).map(key))
            .chain([key(self.len.as_ref()), key(self.bits.as_ref())])
            .flatten()
    }
}

impl Field<'_> {
    /// Whether the runtime is told nothing of the field but a constant position.
    pub fn is_bare(&self) -> bool {
        !self.has_attributes() || self.is_faulty
    }

    /// Whether there is more to say about the field than a constant position.
    fn has_attributes(&self) -> bool {
        !self.position.is_at()
            || self.keys.column.is_some()
            || self.is_anchor
            || self.keys.describing().next().is_some()
    }
}

fn check_needed_keys(field: &Field<'_>, mistakes: &mut Mistakes) {
    let keys = &field.keys;
    let (is_list, is_located) = (keys.count.is_some(), field.position == Position::Located);
    let has_size = is_list || keys.length().is_some();
    // A `Vec` without a count is reported as such.
    let list = (is_list || field.shape.class == Class::Vec, "a list: add `count = ...`");
    let needs = [
        (
            key(keys.from.as_ref()),
            (keys.displacement.is_some(), "a displacement: write `displacement = ...`"),
        ),
        (key(keys.stride.as_ref()), list),
        (key(keys.entry_size.as_ref()), list),
        (
            key(keys.offset_table.as_ref()),
            (is_list || (list.0 && keys.len.is_none()), "a list with a count: add `count = ...`"),
        ),
        (
            key(keys.capacity.as_ref()),
            (has_size || list.0, "data of varying size: add `len`, `chars` or `count`"),
        ),
        (
            key(keys.bits.as_ref()),
            (keys.at.is_some(), "the byte at a constant position: write `at = N`"),
        ),
        (
            key(keys.zero_is_empty.as_ref()),
            (is_located && has_size, "located data with a `len` or a `count`: remove it"),
        ),
        (
            key(keys.align.as_ref()),
            (
                is_located || keys.follows.is_some() || keys.offset_table.is_some(),
                "data whose position is computed: remove it",
            ),
        ),
    ];
    for (key, (is_met, purpose)) in needs {
        if let (Some(key), false) = (key, is_met) {
            mistakes.on(key, format!("`{key}` is for {purpose}"));
        }
    }
    if let Some(extends) = &keys.extends {
        for key in keys.describing() {
            mistakes.on(
                key,
                format!(
                    "`{key}` cannot be used with `extends`: put it on the inherited struct's fields"
                ),
            );
        }
        if field.shape.is_option {
            mistakes.on(&extends.key, "an inherited format is always there: remove the `Option`");
        }
    }
}

fn check_exclusive_keys(keys: &FieldKeys, mistakes: &mut Mistakes) {
    let (len, count, table) =
        (key(keys.len.as_ref()), key(keys.count.as_ref()), key(keys.offset_table.as_ref()));
    let (chars, bits) = (key(keys.chars.as_ref()), key(keys.bits.as_ref()));
    let blank = key(keys.blank_is_none.as_ref());
    let exclusive = [
        (len, chars),
        (count, chars),
        (count, blank),
        (table, key(keys.stride.as_ref())),
        (table, key(keys.capacity.as_ref())),
        (bits, len.or(chars).or(blank)),
        (blank, key(keys.zero_is_empty.as_ref())),
    ];
    for pair in exclusive {
        if let (Some(first), Some(second)) = pair {
            mistakes.on(second, format!("write either `{first}` or `{second}`, not both"));
        }
    }
    if let (Some(Setting { key, value: None }), Some(_)) = (&keys.len, count) {
        mistakes.on(key, "a list ends by its count: remove `len = rest`");
    }
    if let (Some(_), Some(stride)) = (&keys.capacity, &keys.stride)
        && !stride.value.is_constant()
        && count.is_some()
    {
        mistakes.on(&stride.key, "with `capacity` the stride must be constant: write `stride = N`");
    }
    if let Some(Setting { value: Value::Slot(slot), .. }) = &keys.ccsid {
        mistakes.at(slot.span, "a CCSID must survive a round trip: declare it as a field, and write `ccsid = that_field`");
    }
}

fn check_constants(keys: &FieldKeys, mistakes: &mut Mistakes) {
    for (key, value) in keys.values() {
        if let Value::Constant(number, span) = value
            && !range_of(key).contains(number)
        {
            mistakes.at(*span, out_of(&range_of(key)));
        }
    }
}

fn check_evident_type(field: &Field<'_>, mistakes: &mut Mistakes) {
    let (keys, name) = (&field.keys, &field.name);
    let has_len = keys.len.is_some() || keys.chars.is_some();
    match (field.shape.class, &keys.count) {
        (Class::Bool, _) if keys.bits.is_none() => mistakes.on(
            field.ty,
            "a `bool` is one bit: add `bit = N`; for a flag such as Y/N or 1/0, derive an enum with those codes",
        ),
        (Class::Vec, None) if keys.len.is_none() => {
            mistakes.on(field.ty, format!("the list `{name}` has no count: add `count = at(N)`, or its bytes as `len = at(N)` or `len = rest`"));
        }
        (Class::String, None) if !has_len => {
            mistakes.on(
                field.ty,
                format!(
                    "the text `{name}` has no length: add `len = N`, `len = at(N)` or `len = rest`"
                ),
            );
        }
        (Class::ByteVec, None) if !has_len => {
            mistakes.on(field.ty, format!("the bytes of `{name}` have no length: add `len = N`, `len = at(N)` or `len = rest`"));
        }
        (Class::String, Some(count)) => {
            mistakes.on(&count.key, "text has a length, not a count: write `len`");
        }
        (_, Some(count)) if !field.shape.may_be_vec() => {
            mistakes.on(
                &count.key,
                "`count` is for a `Vec`: change the type; add `capacity = N` if its room is fixed",
            );
        }
        _ => {}
    }
}
