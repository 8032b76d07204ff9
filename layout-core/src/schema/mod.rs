//! Constant descriptions of layouts.
//!
//! The derive builds these. Reading and writing are inlined over them, so that only what a field
//! needs remains; the tools interpret them.

mod attributes;
mod blank;
pub(crate) mod check;
mod columns;
mod field;
mod key;
mod occupancy;
mod pointers;
mod settle;
mod structure;
mod table;
mod text;
pub mod uses;
mod variant;

use alloc::string::String;

pub use attributes::{Attributes, Base, Bits, Length, Position, Role, Slot, Value, constant};
pub(crate) use columns::{Columns, NOT_NULL, NULL};
pub use field::{Descriptor, Field, MemberType};
pub use key::Key;
pub(crate) use key::read_integer;
#[cfg(feature = "arbitrary")]
pub(crate) use key::write_integer;
pub(crate) use occupancy::first_taken;
pub use settle::settle;
pub use structure::Framing;
pub(crate) use structure::StructForm;
pub(crate) use text::{TextForm, Width, over_capacity};
pub(crate) use variant::EnumForm;
pub use variant::{Code, Variant};

use crate::error::Result;
use crate::settings::Settings;

/// The description of a type's layout, as in [`IbmiLayout::SCHEMA`](crate::IbmiLayout::SCHEMA).
///
/// It prints as a table of offset, type and name, like IBM's.
///
/// ```
/// use ibmi_layout::{Char, IbmiLayout};
///
/// #[derive(IbmiLayout)]
/// struct Object {
///     #[layout(at = 0)]
///     name: Char<10>,
///     #[layout(at = 12)]
///     size: i32,
/// }
///
/// assert_eq!(Object::SCHEMA.size(), Some(16));
/// assert_eq!(Object::SCHEMA.fields()[1].offset(), Some(12));
/// assert!(Object::SCHEMA.to_string().contains("BINARY(4)"));
/// ```
#[derive(Clone, Copy, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "independent facts, worked out while compiling")]
pub struct Schema {
    pub(crate) name: &'static str,
    pub(crate) form: Form,
    /// The bytes that a value takes in place. Only the constant part of them, unless `sized`.
    pub(crate) size: usize,
    pub(crate) needs: Needs,
    pub(crate) sized: bool,
    /// Whether a field within the constant part can be lacking.
    pub(crate) has_optional: bool,
    /// Whether a value may have located data.
    pub(crate) may_locate: bool,
    /// Whether what is written always reads back, wherever it is written.
    pub(crate) is_certain: bool,
    /// Whether an entry with a stride of 0 ends where its last field does.
    pub(crate) measures_itself: bool,
    /// Whether a value of constant size reads the same from its own bytes wherever they lie.
    pub(crate) is_self_contained: bool,
    /// Whether every entry of this type takes just its size, and has no link.
    pub(crate) is_even: bool,
    /// Whether a value is of a text type, or has such fields outside its lists.
    pub(crate) has_text: bool,
    /// Roughly how many fields' worth of code reading or writing a value inlines.
    pub(crate) weight: usize,
}

/// How many of a value's bytes decoding cannot do without.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Needs {
    /// For the fields that are not optional. A stride or a length must have room for these.
    pub(crate) fields: usize,
    /// For those and their slots. An optional value without these is lacking.
    pub(crate) supplied: usize,
    /// Even in a partial result, where a list may be missing.
    pub(crate) arrived: usize,
}

impl Needs {
    pub(crate) const fn all(size: usize) -> Self {
        Self { fields: size, supplied: size, arrived: size }
    }

    /// The same for a value that starts `at` bytes later.
    const fn after(self, at: usize) -> Self {
        Self {
            fields: self.fields.saturating_add(at),
            supplied: self.supplied.saturating_add(at),
            arrived: if self.arrived == 0 { 0 } else { self.arrived.saturating_add(at) },
        }
    }

    const fn and(self, other: Self) -> Self {
        Self {
            fields: max(self.fields, other.fields),
            supplied: max(self.supplied, other.supplied),
            arrived: max(self.arrived, other.arrived),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Form {
    Scalar(ScalarForm),
    Text(TextForm),
    /// `[u8; N]`
    Bytes,
    /// `String`
    VariableText,
    /// `Vec<u8>`
    VariableBytes,
    Array {
        element: &'static Schema,
        len: usize,
    },
    /// A function, because a constant cannot refer to itself and an entry may hold its own kind.
    List(fn() -> &'static Schema),
    Struct(StructForm),
    Coded(EnumForm),
    Union(EnumForm),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct ScalarForm {
    pub(crate) class: Class,
    /// Decodes a value and prints it.
    pub(crate) show: fn(&[u8], Settings) -> Result<String>,
    /// Writes what a null column holds, into zeros.
    pub(crate) put_default: fn(&mut [u8], Settings) -> Result<()>,
}

/// What a scalar is, as far as descriptors, tables and value generation need to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Signed,
    Unsigned,
    Float,
    Bool,
    Packed { digits: usize, scale: usize },
    Zoned { digits: usize, scale: usize },
    Scaled { integer: &'static Self, scale: usize },
    DecFloat,
    Date,
    Time,
    DateTime,
    Timestamp,
    // A picture says how the value is written, as `yyyy-mm-dd` does.
    DateText { picture: &'static str },
    TimeText { picture: &'static str },
    DateNumber { picture: &'static str, number: &'static Self },
    QualifiedName,
    Custom,
}

impl Schema {
    /// An offset of an offset table: a BINARY(4) that is never a field, and so is never shown as one.
    pub(crate) const OFFSET: &Self = &Self::leaf(
        "BINARY",
        4,
        Form::Scalar(ScalarForm {
            class: Class::Signed,
            show: |_, _| Err(crate::error::mismatch()),
            put_default: |_, _| Ok(()),
        }),
    );

    pub(crate) const fn leaf(name: &'static str, size: usize, form: Form) -> Self {
        Self {
            name,
            form,
            size,
            needs: Needs::all(size),
            sized: true,
            has_optional: false,
            may_locate: false,
            is_certain: true,
            measures_itself: false,
            is_self_contained: true,
            is_even: true,
            has_text: matches!(form, Form::Text(_) | Form::VariableText),
            weight: 1,
        }
    }

    pub(crate) const fn variable(name: &'static str, form: Form) -> Self {
        Self { sized: false, is_even: false, ..Self::leaf(name, 0, form) }
    }

    /// Nothing is known of the entry here, since it may be the struct that holds the list.
    pub(crate) const fn list(entry: fn() -> &'static Self) -> Self {
        Self {
            may_locate: true,
            is_certain: false,
            is_self_contained: false,
            ..Self::variable("ARRAY", Form::List(entry))
        }
    }

    pub(crate) const fn array(element: &'static Self, len: usize) -> Self {
        let size = element.size.saturating_mul(len);
        Self {
            name: "ARRAY",
            form: Form::Array { element, len },
            size,
            needs: if len == 0 {
                Needs::all(0)
            } else {
                element.needs.after(size.saturating_sub(element.size))
            },
            sized: true,
            is_certain: element.is_certain && element.sized,
            is_even: element.is_even && !element.may_locate,
            measures_itself: false,
            is_self_contained: element.is_self_contained && !element.framing().chains(),
            ..*element
        }
    }

    /// The name of a derived type. Other types have a word such as `CHAR` or `BINARY`.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The bytes that a value with all its fields takes, located data aside, if that is constant.
    #[must_use]
    pub const fn size(&self) -> Option<usize> {
        if self.sized { Some(self.size) } else { None }
    }

    /// A struct's fields, in the order of declaration. Other types have none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub const fn fields(&self) -> &'static [Field] {
        match &self.form {
            Form::Struct(form) => form.fields,
            _ => &[],
        }
    }

    /// A struct's own descriptors, inherited ones included: byte counts, entry length and link.
    pub fn descriptors(&self) -> impl Iterator<Item = Descriptor> + use<> {
        let slots = self.framing().slots().into_iter();
        slots.filter_map(|(role, slot)| Descriptor::new(role, Value::At(slot?)))
    }

    /// The schema of a list's or an array's entries.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn entry(&self) -> Option<&'static Self> {
        match self.form {
            Form::Array { element, .. } => Some(element),
            Form::List(entry) => Some(entry()),
            _ => None,
        }
    }

    /// An enum's variants, in the order of declaration. Other types have none.
    #[must_use]
    pub const fn variants(&self) -> &'static [Variant] {
        match &self.form {
            Form::Coded(form) | Form::Union(form) => form.variants,
            _ => &[],
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn framing(&self) -> &Framing {
        match &self.form {
            Form::Struct(form) => &form.framing,
            _ => &Framing::NONE,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn class(&self) -> Option<Class> {
        match self.form {
            Form::Scalar(form) => Some(form.class),
            _ => None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn is_text(&self) -> bool {
        matches!(self.form, Form::Text(_) | Form::VariableText)
    }

    /// Whether this is text or bytes that take their length from outside.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn is_variable(&self) -> bool {
        matches!(self.form, Form::VariableText | Form::VariableBytes)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn is_list(&self) -> bool {
        matches!(self.form, Form::List(_))
    }

    /// Whether writing entries of this type may look at their list's field.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn may_ask_holder(&self) -> bool {
        match &self.form {
            Form::Struct(form) => form.framing.link().is_some(),
            _ => !self.is_leaf(),
        }
    }

    /// Whether a field of this type is a call. Inlining all would grow exponentially with nesting.
    pub(crate) const fn is_large(&self) -> bool {
        self.weight > 24
    }

    /// Whether a value has a constant size and no parts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn is_leaf(&self) -> bool {
        matches!(self.form, Form::Scalar(_) | Form::Text(_) | Form::Bytes | Form::Coded(_))
    }

    /// The type that the bytes of a coded enum or of a newtype really have.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn underlying(&self) -> &Self {
        match &self.form {
            Form::Coded(form) => form.repr,
            Form::Struct(StructForm { wrapped: Some(wrapped), .. }) => wrapped,
            _ => self,
        }
    }

    pub(crate) fn is_newtype(&self) -> bool {
        matches!(self.fields(), [only] if only.name == "0")
    }

    /// The name at the start of an error's path.
    pub(crate) fn root_name(&self) -> &'static str {
        self.entry().unwrap_or(self).name
    }
}

/// A schema as a type, so that generic code can choose by it while compiling.
pub(crate) trait Known {
    const SCHEMA: &'static Schema;
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn max(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

pub(crate) const fn min(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}
