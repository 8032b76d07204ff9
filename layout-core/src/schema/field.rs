//! The description of one field.

use super::{
    Attributes, Base, Form, Length, Needs, Position, Role, Schema, Value, Width, max, min,
};
use crate::settings::Settings;

/// What a field's Rust type contributes to its description.
#[derive(Clone, Copy, Debug)]
pub struct MemberType {
    pub(crate) schema: &'static Schema,
    pub(crate) optional: bool,
    /// Where the last `parent(..)` slot that the type uses ends.
    pub(crate) parent_end: usize,
}

/// The description of a struct's field.
#[derive(Clone, Copy, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "independent facts, worked out while compiling")]
pub struct Field {
    pub(crate) name: &'static str,
    pub(crate) index: usize,
    pub(crate) schema: &'static Schema,
    pub(crate) attributes: &'static Attributes,
    /// The position, if `fixed`.
    pub(crate) at: usize,
    /// The bytes taken in place. Only the constant part of them, unless `sized`.
    pub(crate) size: usize,
    pub(crate) needs: Needs,
    /// Where the first of the field's own slots starts, or the field itself if that is sooner.
    pub(crate) first_byte: usize,
    /// Where the last of those slots ends.
    pub(crate) slots_end: usize,
    pub(crate) parent_end: usize,
    pub(crate) optional: bool,
    pub(crate) fixed: bool,
    pub(crate) sized: bool,
    /// Whether the attributes say nothing but where the field is.
    pub(crate) bare: bool,
    /// Whether nothing but its own slots and constant sizes describe it.
    pub(crate) has_own_slots: bool,
    /// Whether a sibling that describes it may be `None`.
    pub(crate) has_optional_sibling: bool,
    /// Whether it reads back as written, if its type does.
    pub(crate) is_certain: bool,
    /// For a follower that is not `fixed`, the nearest field before it that is no such follower.
    pub(crate) head: usize,
    /// For inline data that varies: where the next thing after its head starts.
    pub(crate) room_end: usize,
    /// The next field that may locate data, in the order in which they show what is lacking.
    pub(crate) next_pointer: usize,
    /// The next field that lies in the struct itself and varies.
    pub(crate) next_varying: usize,
}

/// Bytes that describe data and are no field: an offset, a count, a length and the like.
#[derive(Clone, Copy, Debug)]
pub struct Descriptor {
    pub(crate) role: Role,
    pub(crate) slot: super::Slot,
    pub(crate) in_parent: bool,
}

impl Descriptor {
    pub(super) fn new(role: Role, value: Value) -> Option<Self> {
        match value {
            Value::At(slot) | Value::Parent(slot) => {
                Some(Self { role, slot, in_parent: matches!(value, Value::Parent(_)) })
            }
            Value::Constant(_) | Value::Sibling(_) => None,
        }
    }

    /// What it says.
    #[must_use]
    pub fn role(&self) -> Role {
        self.role
    }

    /// Where it lies in its struct, or in the enclosing one if [`Self::is_in_parent`].
    #[must_use]
    pub fn offset(&self) -> usize {
        self.slot.at
    }

    /// Its size in bytes.
    #[must_use]
    pub fn size(&self) -> usize {
        self.slot.schema.size
    }

    /// Whether it was declared with `parent(..)`.
    #[must_use]
    pub fn is_in_parent(&self) -> bool {
        self.in_parent
    }
}

impl Field {
    /// A field with no attribute but `at`, which most are.
    pub(crate) const fn at(name: &'static str, index: usize, at: usize, ty: MemberType) -> Self {
        let schema = ty.schema;
        Self {
            name,
            index,
            schema,
            attributes: &Attributes::NONE,
            at,
            size: schema.size,
            needs: schema.needs,
            first_byte: at,
            slots_end: 0,
            parent_end: ty.parent_end,
            optional: ty.optional,
            fixed: true,
            sized: schema.sized,
            bare: true,
            has_own_slots: true,
            has_optional_sibling: false,
            is_certain: !ty.optional && schema.sized,
            head: index,
            room_end: usize::MAX,
            next_pointer: usize::MAX,
            next_varying: usize::MAX,
        }
    }

    pub(crate) const fn with(mut self, attributes: &'static Attributes) -> Self {
        self.attributes = attributes;
        self.fixed = matches!(attributes.position, Position::At | Position::Extends);
        self.first_byte = if self.fixed { self.at } else { usize::MAX };
        self.has_own_slots = !matches!(
            attributes.position,
            Position::Displacement(_, Base::Parent | Base::Field(_))
        );
        let mut rest: &[_] = &attributes.descriptors();
        while let [descriptor, others @ ..] = rest {
            match descriptor {
                Some((_, Value::At(slot))) => {
                    (self.first_byte, self.slots_end) =
                        (min(self.first_byte, slot.at), max(self.slots_end, slot.end()));
                }
                Some((Role::Length | Role::Characters | Role::Stride, Value::Constant(_)))
                | None => {}
                Some(_) => self.has_own_slots = false,
            }
            rest = others;
        }
        self.measure();
        self.bare = attributes.len.is_none()
            && attributes.count.is_none()
            && attributes.ccsid.is_none()
            && attributes.bits.is_none()
            && attributes.select.is_none()
            && !attributes.blank_is_none
            && !attributes.clip;
        self.is_certain = !self.optional
            && self.has_own_slots
            && (self.is_constant() || self.is_located())
            && attributes.ccsid.is_none()
            && !matches!(attributes.len, Some(Length::Rest))
            && !self.is_list_by_length()
            && !self.has_tight_length();
        self
    }

    const fn measure(&mut self) {
        let attributes = self.attributes;
        if let (Position::Extends, Form::Struct(base)) = (attributes.position, &self.schema.form) {
            // The base's length and padding belong to the outer struct.
            (self.size, self.sized) = (base.fixed_size, base.first_varying == usize::MAX);
        } else if let Some(size) = attributes.capacity_bytes {
            (self.size, self.needs, self.sized) = (size, Needs::all(0), true);
        } else if let Some(size) = attributes.constant_len() {
            (self.size, self.sized) = (size, true);
            if !matches!(self.schema.form, Form::Struct(_)) {
                self.needs = Needs {
                    arrived: if self.schema.is_variable() { size } else { self.needs.arrived },
                    ..Needs::all(size)
                };
            }
        } else if attributes.bits.is_some() {
            (self.size, self.needs) = (1, Needs::all(1));
        } else if let (Some(Length::Bytes(_) | Length::Chars(_)), Form::Struct(_))
        | (Some(Length::Rest), _) = (attributes.len, &self.schema.form)
        {
            self.sized = false;
        } else if let (Some(_), Form::Union(_)) = (attributes.len, &self.schema.form) {
            // A payload holds its located data.
            self.sized &= !self.schema.may_locate;
        }
        if attributes.clip {
            self.needs = Needs::all(0);
        }
    }

    /// The field's name, without any `r#`. A tuple struct's fields are named by their index.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The schema of the field's type, inside any `Option`.
    #[must_use]
    pub const fn schema(&self) -> &'static Schema {
        self.schema
    }

    /// Where the field starts in its struct, if that is constant.
    #[must_use]
    pub const fn offset(&self) -> Option<usize> {
        if self.fixed { Some(self.at) } else { None }
    }

    /// The bytes that the field takes, if that is constant.
    #[must_use]
    pub const fn size(&self) -> Option<usize> {
        if self.sized { Some(self.size) } else { None }
    }

    /// Whether the field is an `Option`.
    #[must_use]
    pub const fn is_optional(&self) -> bool {
        self.optional
    }

    /// Whether the field is the format that its struct `extends`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub const fn is_inherited(&self) -> bool {
        matches!(self.attributes.position, Position::Extends)
    }

    /// The slots that hold the field's offset, length, count, stride and selector.
    pub fn descriptors(&self) -> impl Iterator<Item = Descriptor> + use<> {
        let descriptors = self.attributes.descriptors().into_iter().flatten();
        descriptors.filter_map(|(role, value)| Descriptor::new(role, value))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn end(&self) -> usize {
        self.at.saturating_add(self.size)
    }

    /// Its bit in a set of fields, if its struct has no more than 64.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn bit(&self) -> u64 {
        1_u64.wrapping_shl(self.index.try_into().unwrap_or(0))
    }

    /// The settings for its data, from those with its `ccsid`. Text that is counted in double bytes
    /// has no shifts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn settings(&self, tagged: Settings) -> Settings {
        let is_graphic = matches!(self.attributes.len, Some(Length::Chars(_)))
            || (self.attributes.ccsid.is_some()
                && matches!(
                    self.schema.entry().unwrap_or(self.schema).innermost().width(),
                    Width::Graphic
                ));
        if is_graphic { Settings { charset: tagged.charset.graphic(), ..tagged } } else { tagged }
    }

    /// Whether both its position and its size are constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn is_constant(&self) -> bool {
        self.fixed && self.sized
    }

    /// Whether it is one value at a constant position, with no parts and no other attribute.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn is_bare_leaf(&self) -> bool {
        self.fixed && self.bare && self.schema.is_leaf()
    }

    /// Whether it lies in the struct itself, at a position or with a size that varies.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn varies(&self) -> bool {
        self.is_inline() && !self.is_constant()
    }

    /// Whether its length need not cover the data that its value locates.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn has_tight_length(&self) -> bool {
        self.schema.may_locate
            && self.attributes.len.is_some()
            && self.attributes.count.is_none()
            && !matches!(self.schema.form, Form::Struct(_))
    }

    /// Whether it is a union with a length from the buffer. A payload may be a struct, which takes any.
    pub(super) const fn may_grow(&self) -> bool {
        matches!(self.schema.form, Form::Union(_))
            && self.attributes.length().is_some()
            && self.attributes.constant_len().is_none()
    }

    /// Whether it is a list that has as many entries as fill its `len`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn is_list_by_length(&self) -> bool {
        self.schema.is_list() && self.attributes.count.is_none()
    }

    /// Whether an offset or a displacement points at the field.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn is_located(&self) -> bool {
        self.attributes.pointer().is_some()
    }

    /// Whether the field's data lies in the struct itself.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn is_inline(&self) -> bool {
        self.fixed || matches!(self.attributes.position, Position::Follows)
    }
}
