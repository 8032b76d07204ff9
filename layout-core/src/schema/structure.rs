//! The description of a struct.

use super::occupancy::{has_decimal_slot, shares_slots};
use super::settle::{depends_on_lacking, may_follow_nothing, next_pointer, pointers_end};
use super::{Field, Form, Needs, Role, Schema, Slot, max, min};

/// What `#[layout(...)]` says about a struct as a whole.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Framing {
    pub bytes_returned: Option<Slot>,
    pub bytes_available: Option<Slot>,
    pub entry_len: Option<Slot>,
    pub next_offset: Option<Slot>,
    pub next_displacement: Option<Slot>,
    pub size: usize,
    pub pad_to: usize,
    pub align: usize,
}

#[derive(Clone, Copy, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "independent facts, worked out while compiling")]
pub(crate) struct StructForm {
    pub(crate) fields: &'static [Field],
    /// The struct's own and what it inherits.
    pub(crate) framing: Framing,
    /// The fixed part, before any padding.
    pub(crate) fixed_size: usize,
    /// The same without the fields whose size varies, which may be shorter than their fixed parts.
    pub(crate) sure_size: usize,
    /// Where the slots end that belong to no optional field.
    pub(crate) slots_end: usize,
    /// Where the slots end that the structs inside it name with `parent`.
    pub(crate) lent_end: usize,
    /// Where the bytes end that tell where its located data is. Without such data it is 0.
    pub(crate) pointers_end: usize,
    /// The starts of the chains of [`Field::next_pointer`] and [`Field::next_varying`].
    pub(crate) first_pointer: usize,
    pub(crate) first_varying: usize,
    /// Whether a slot serves two descriptors, or may serve the structs inside this one.
    pub(crate) shares_slots: bool,
    /// Whether all that it queues is its own fields, and they are few enough for a word of bits.
    pub(crate) locates_alone: bool,
    /// Whether its own length can depend on which fields are lacking.
    pub(crate) may_shrink: bool,
    /// Whether a slot may be of a type in which X'00' is no number.
    pub(crate) has_decimal_slot: bool,
    /// What the struct's bytes really are, if it adds nothing to its only field.
    pub(crate) wrapped: Option<&'static Schema>,
}

#[doc(hidden)]
impl Framing {
    pub const NONE: Self = Self {
        bytes_returned: None,
        bytes_available: None,
        entry_len: None,
        next_offset: None,
        next_displacement: None,
        size: 0,
        pad_to: 0,
        align: 1,
    };

    pub(crate) const fn slots(&self) -> [(Role, Option<Slot>); 5] {
        [
            (Role::BytesReturned, self.bytes_returned),
            (Role::BytesAvailable, self.bytes_available),
            (Role::EntryLength, self.entry_len),
            (Role::NextOffset, self.next_offset),
            (Role::NextDisplacement, self.next_displacement),
        ]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn has_byte_counts(&self) -> bool {
        self.bytes_returned.is_some() || self.bytes_available.is_some()
    }

    /// Whether the struct says how long it is, located data included.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn states_length(&self) -> bool {
        self.entry_len.is_some() || self.has_byte_counts()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn link(&self) -> Option<(Role, Slot)> {
        match (self.next_offset, self.next_displacement) {
            (Some(slot), _) => Some((Role::NextOffset, slot)),
            (None, Some(slot)) => Some((Role::NextDisplacement, slot)),
            (None, None) => None,
        }
    }

    /// Whether an entry leads to the next one by itself, whatever the list's stride.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn chains(&self) -> bool {
        self.link().is_some() || self.entry_len.is_some()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn padded(&self, len: usize) -> usize {
        match max(len, self.pad_to).checked_next_multiple_of(self.align) {
            Some(padded) => padded,
            None => usize::MAX,
        }
    }

    const fn slots_end(&self) -> usize {
        let (mut end, mut rest): (_, &[_]) = (0, &self.slots());
        while let [(_, slot), others @ ..] = rest {
            if let Some(slot) = slot {
                end = max(end, slot.end());
            }
            rest = others;
        }
        end
    }

    /// With what it takes over from the base among `fields`, if there is one.
    pub(super) const fn with_inherited(mut self, mut fields: &[Field]) -> Self {
        while let [field, others @ ..] = fields {
            if let (true, Form::Struct(base)) = (field.is_inherited(), &field.schema.form) {
                self.inherit(base);
            }
            fields = others;
        }
        self
    }

    const fn inherit(&mut self, base: &StructForm) {
        const fn fall_back(own: &mut Option<Slot>, base: Option<Slot>) {
            if own.is_none() {
                *own = base;
            }
        }
        fall_back(&mut self.bytes_returned, base.framing.bytes_returned);
        fall_back(&mut self.bytes_available, base.framing.bytes_available);
        fall_back(&mut self.entry_len, base.framing.entry_len);
        if self.link().is_none() {
            self.next_offset = base.framing.next_offset;
            self.next_displacement = base.framing.next_displacement;
        }
        self.pad_to = max(self.pad_to, base.framing.pad_to);
        if self.align == 1 {
            self.align = base.framing.align;
        }
    }
}

impl Schema {
    pub(crate) const fn structure(
        name: &'static str,
        fields: &'static [Field],
        framing: &Framing,
    ) -> Self {
        let mut form = StructForm {
            fields,
            framing: framing.with_inherited(fields),
            fixed_size: framing.size,
            sure_size: framing.size,
            slots_end: 0,
            lent_end: 0,
            pointers_end: 0,
            first_pointer: next_pointer(fields, None),
            first_varying: usize::MAX,
            shares_slots: shares_slots(fields, framing),
            has_decimal_slot: has_decimal_slot(fields, framing),
            may_shrink: false,
            wrapped: None,
            locates_alone: fields.len() <= 64,
        };
        let mut schema = Self::leaf(name, 0, Form::Bytes);
        let mut rest = fields;
        while let [field, others @ ..] = rest {
            form.add(field);
            if field.fixed && !field.optional && !may_follow_nothing(field, fields) {
                schema.needs = schema.needs.and(field.needs.after(field.at));
            }
            schema.has_optional |=
                field.optional || (field.is_inline() && field.schema.has_optional);
            schema.weight = schema.weight.saturating_add(if field.schema.is_large() {
                1
            } else {
                field.schema.weight
            });
            // Data at an offset lies outside an entry that has a stride.
            schema.is_even &= matches!(field.attributes.position, super::Position::Offset(_))
                || (field.is_inline()
                    && !field.schema.may_locate
                    && !field.may_grow()
                    && (field.schema.is_even || field.schema.is_variable()));
            schema.has_text |= field.schema.has_text;
            schema.may_locate |= field.is_located() || field.schema.may_locate;
            schema.is_self_contained &= field.is_constant()
                && field.schema.is_self_contained
                && field.parent_end == 0
                && !matches!(field.attributes.len, Some(super::Length::Rest));
            schema.is_certain &= field.is_certain && field.schema.is_certain;
            schema.measures_itself |= field.is_inline()
                && (matches!(field.attributes.position, super::Position::Follows)
                    || field.schema.measures_itself);
            rest = others;
        }
        form.slots_end = max(form.slots_end, form.framing.slots_end());
        if form.pointers_end > 0 {
            // Its pointers are followed only within its stated length.
            form.pointers_end = max(form.pointers_end, form.framing.slots_end());
        }
        form.fixed_size = max(form.fixed_size, form.slots_end);
        form.sure_size = max(form.sure_size, form.slots_end);
        schema.needs = schema.needs.and(Needs { supplied: form.slots_end, ..Needs::all(0) });
        schema.is_certain &= !form.shares_slots;
        schema.sized = form.first_varying == usize::MAX && !form.framing.states_length();
        schema.measures_itself |= !schema.sized;
        schema.is_self_contained &= schema.sized;
        schema.is_even &= schema.sized && !schema.has_optional && !form.framing.chains();
        schema.size =
            if schema.sized { form.framing.padded(form.fixed_size) } else { form.fixed_size };
        if let [only] = fields
            && schema.sized
            && only.fixed
            && only.bare
            && !only.optional
            && only.schema.size == schema.size
        {
            form.wrapped = Some(only.schema.underlying());
        }
        schema.form = Form::Struct(form);
        schema
    }

    /// Whether there may be several unions in a value, which then have one selector.
    const fn may_select_often(&self) -> bool {
        let mut rest = self.variants();
        while let [variant, others @ ..] = rest {
            if let Some(Self {
                form: Form::List(_) | Form::Array { .. } | Form::Union(_), ..
            }) = variant.payload
            {
                return true;
            }
            rest = others;
        }
        matches!(self.form, Form::List(_) | Form::Array { .. })
    }

    /// [`StructForm::pointers_end`], which only a struct knows.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn pointers_end(&self) -> usize {
        match &self.form {
            Form::Struct(form) => form.pointers_end,
            _ => usize::MAX,
        }
    }

    /// Whether this is a struct of at most 64 fields that reads back unless it lacks some.
    pub(crate) const fn may_only_lack(&self) -> bool {
        let Form::Struct(StructForm { fields, .. }) = self.form else { return false };
        let mut rest = fields;
        while let [field, others @ ..] = rest
            && field.bare
            && field.is_constant()
            && field.schema.is_certain
            && !field.is_inherited()
        {
            rest = others;
        }
        let is_plain = self.is_self_contained && self.needs.arrived > 0 && !self.framing().chains();
        self.has_optional && is_plain && rest.is_empty() && fields.len() <= 64
    }
}

impl StructForm {
    const fn add(&mut self, field: &Field) {
        let mut sure_size = if field.sized { field.size } else { 0 };
        if let (true, Form::Struct(base)) = (field.is_inherited(), &field.schema.form) {
            sure_size = base.sure_size;
            self.lent_end = max(self.lent_end, base.lent_end);
            self.shares_slots |= base.shares_slots;
        } else {
            self.slots_end = max(self.slots_end, field.parent_end);
            self.lent_end = max(self.lent_end, field.parent_end);
            self.shares_slots |= field.parent_end > 0;
            self.has_decimal_slot |= field.parent_end > 0;
        }
        self.shares_slots |= field.attributes.select.is_some() && field.schema.may_select_often();
        if field.fixed {
            self.fixed_size = max(self.fixed_size, field.end());
            self.sure_size = max(self.sure_size, field.at.saturating_add(sure_size));
        }
        self.fixed_size = max(self.fixed_size, field.slots_end);
        self.sure_size = max(self.sure_size, field.slots_end);
        if !field.optional {
            self.slots_end = max(self.slots_end, field.slots_end);
        }
        self.pointers_end = max(self.pointers_end, pointers_end(field, self.fields));
        self.locates_alone &= !(field.is_inline() && field.schema.may_locate);
        if field.varies() {
            self.may_shrink |= depends_on_lacking(field, self.fields);
            self.first_varying = min(self.first_varying, field.index);
        }
    }
}
