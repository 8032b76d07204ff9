//! The description of a struct.

use super::{Field, Form, Role, Schema, Slot, max};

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
    /// Whether two descriptors of the struct use one slot.
    pub shares_slots: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct StructForm {
    pub(crate) fields: &'static [Field],
    /// The struct's own and what it inherits.
    pub(crate) framing: Framing,
    /// The fixed part, before any padding.
    pub(crate) fixed_size: usize,
    /// Where the slots end that belong to no optional field.
    pub(crate) slots_end: usize,
    /// Whether data of varying length lies in the struct itself.
    pub(crate) has_variable_data: bool,
    /// Whether the struct, or one at a fixed place in it, has a located field.
    pub(crate) has_located: bool,
    /// Whether all fields are plain, as they can be in spite of byte counts or a length.
    pub(crate) has_plain_fields: bool,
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
        shares_slots: false,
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

    #[inline]
    pub(crate) const fn has_byte_counts(&self) -> bool {
        self.bytes_returned.is_some() || self.bytes_available.is_some()
    }

    /// Whether the struct says how long it is, located data included.
    #[inline]
    pub(crate) const fn states_length(&self) -> bool {
        self.entry_len.is_some() || self.has_byte_counts()
    }

    #[inline]
    pub(crate) const fn link(&self) -> Option<(Role, Slot)> {
        match (self.next_offset, self.next_displacement) {
            (Some(slot), _) => Some((Role::NextOffset, slot)),
            (None, Some(slot)) => Some((Role::NextDisplacement, slot)),
            (None, None) => None,
        }
    }

    /// Whether an entry leads to the next one by itself, whatever the list's stride.
    #[inline]
    pub(crate) const fn chains(&self) -> bool {
        self.link().is_some() || self.entry_len.is_some()
    }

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
        // The derive cannot see into the base, so any of its slots may be shared.
        self.shares_slots |= base.has_located || base.has_variable_data;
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
            framing: *framing,
            fixed_size: framing.size,
            slots_end: 0,
            has_variable_data: false,
            has_located: false,
            has_plain_fields: true,
        };
        let (mut required, mut has_optional) = (0, false);
        let mut rest = fields;
        while let [field, others @ ..] = rest {
            form.add(field);
            if field.fixed && !field.optional {
                required = max(required, field.at.saturating_add(field.required));
            }
            form.has_plain_fields &= field.plain;
            has_optional |= field.optional || (field.is_inline() && field.schema.has_optional);
            rest = others;
        }
        let framing_end = form.framing.slots_end();
        form.slots_end = max(form.slots_end, framing_end);
        form.fixed_size = max(form.fixed_size, form.slots_end);
        let sized = !form.has_variable_data && !form.framing.states_length();
        Self {
            name,
            form: Form::Struct(form),
            size: if sized { form.framing.padded(form.fixed_size) } else { form.fixed_size },
            required,
            sized,
            plain: form.has_plain_fields && framing_end == 0,
            has_optional,
        }
    }
}

impl StructForm {
    const fn add(&mut self, field: &Field) {
        if field.fixed {
            self.fixed_size = max(self.fixed_size, field.end());
        }
        self.fixed_size = max(self.fixed_size, field.slots_end);
        if !field.optional {
            self.slots_end = max(self.slots_end, field.slots_end);
        }
        self.has_variable_data |= field.is_inline() && !(field.fixed && field.sized);
        self.has_located |= field.is_located();
        match &field.schema.form {
            Form::Struct(base) if field.is_inherited() => {
                self.framing.inherit(base);
                self.has_located |= base.has_located;
                return;
            }
            Form::Struct(nested) => self.has_located |= field.fixed && nested.has_located,
            _ => {}
        }
        self.slots_end = max(self.slots_end, field.parent_end);
    }
}
