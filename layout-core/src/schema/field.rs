//! The description of one field.

use super::{Attributes, Form, Length, Position, Role, Schema, Value, max};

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
    /// How many of those bytes decoding cannot do without.
    pub(crate) required: usize,
    /// Where the last of the field's own slots ends.
    pub(crate) slots_end: usize,
    pub(crate) parent_end: usize,
    pub(crate) optional: bool,
    pub(crate) fixed: bool,
    pub(crate) sized: bool,
    /// Fixed, and a function of its own bytes alone.
    pub(crate) plain: bool,
    /// Plain, and with no attribute that changes how its bytes are read.
    pub(crate) simple: bool,
    /// Located in the usual way: see [`Attributes::is_usual_pointer`].
    pub(crate) usual: bool,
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
            required: schema.required,
            slots_end: 0,
            parent_end: ty.parent_end,
            optional: ty.optional,
            fixed: true,
            sized: schema.sized,
            plain: schema.plain,
            simple: schema.plain,
            usual: false,
        }
    }

    pub(crate) const fn with(mut self, attributes: &'static Attributes) -> Self {
        self.attributes = attributes;
        self.fixed = matches!(attributes.position, Position::At | Position::Extends);
        let mut rest: &[_] = &attributes.descriptors();
        while let [descriptor, others @ ..] = rest {
            if let Some((_, Value::At(slot))) = descriptor {
                self.slots_end = max(self.slots_end, slot.end());
            }
            rest = others;
        }
        self.measure();
        self.usual =
            attributes.is_usual_pointer() && (self.schema.is_list() || self.schema.is_variable());
        let constant_len = attributes.constant_len().is_some();
        let own_bytes = match self.schema.form {
            Form::VariableText | Form::VariableBytes => constant_len,
            // The framing of a base belongs to the outer struct.
            Form::Struct(base) if self.is_inherited() => base.has_plain_fields,
            _ => self.schema.plain && attributes.len.is_none(),
        };
        self.plain = self.fixed
            && own_bytes
            && self.sized
            && attributes.capacity.is_none()
            && !matches!(attributes.ccsid, Some(Value::Sibling(_)));
        self.simple = self.plain
            && attributes.ccsid.is_none()
            && attributes.bits.is_none()
            && !attributes.blank_is_none
            && !attributes.clip;
        self
    }

    const fn measure(&mut self) {
        let attributes = self.attributes;
        if let (Position::Extends, Form::Struct(base)) = (attributes.position, &self.schema.form) {
            // The base's length and padding belong to the outer struct.
            (self.size, self.sized) = (base.fixed_size, !base.has_variable_data);
        } else if let Some(size) = attributes.capacity_bytes {
            (self.size, self.required, self.sized) = (size, 0, true);
        } else if let Some(size) = attributes.constant_len() {
            (self.size, self.sized) = (size, true);
            if !matches!(self.schema.form, Form::Struct(_)) {
                self.required = size;
            }
        } else if attributes.bits.is_some() {
            (self.size, self.required) = (1, 1);
        } else if let (Some(Length::Bytes(_) | Length::Chars(_)), Form::Struct(_))
        | (Some(Length::Rest), _) = (attributes.len, &self.schema.form)
        {
            self.sized = false;
        }
        if attributes.clip {
            self.required = 0;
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
    #[must_use]
    pub const fn is_inherited(&self) -> bool {
        matches!(self.attributes.position, Position::Extends)
    }

    /// The slots that hold the field's offset, length, count, stride and selector.
    pub fn descriptors(&self) -> impl Iterator<Item = Descriptor> + use<> {
        let descriptors = self.attributes.descriptors().into_iter().flatten();
        descriptors.filter_map(|(role, value)| Descriptor::new(role, value))
    }

    #[inline]
    pub(crate) const fn end(&self) -> usize {
        self.at.saturating_add(self.size)
    }

    /// Whether an offset or a displacement points at the field.
    #[inline]
    pub(crate) const fn is_located(&self) -> bool {
        self.attributes.pointer().is_some()
    }

    /// Whether the field's data lies in the struct itself.
    #[inline]
    pub(crate) const fn is_inline(&self) -> bool {
        self.fixed || matches!(self.attributes.position, Position::Follows)
    }
}
