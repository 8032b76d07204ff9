//! Whether a value's bytes lead to other bytes.

use super::{Field, Form, Schema};

/// Beyond so many lists in lists, a struct is taken to contain itself, and to have pointers.
const MOST_LISTS: u32 = 16;

impl Schema {
    /// Whether a value has offsets, displacements or links that decoding follows. Unlike
    /// `may_locate`, this looks into lists, which is not possible while compiling.
    pub(crate) fn has_pointers(&self) -> bool {
        self.has_pointers_within(MOST_LISTS)
    }

    fn has_pointers_within(&self, lists: u32) -> bool {
        let in_entries = |entry: &Self, lists| {
            entry.framing().link().is_some() || entry.has_pointers_within(lists)
        };
        let in_field = |field: &Field| {
            field.is_located()
                || field.attributes.offset_table
                || field.schema.has_pointers_within(lists)
        };
        match &self.form {
            _ if self.is_self_contained => false,
            Form::List(entry) => {
                lists.checked_sub(1).is_none_or(|lists| in_entries(entry(), lists))
            }
            Form::Array { element, .. } => in_entries(element, lists),
            Form::Struct(form) => form.fields.iter().any(in_field),
            Form::Union(_) => {
                let mut payloads = self.variants().iter().filter_map(|variant| variant.payload);
                payloads.any(|payload| payload.has_pointers_within(lists))
            }
            _ => false,
        }
    }
}
