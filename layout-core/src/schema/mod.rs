//! Constant descriptions of layouts.
//!
//! The derive builds these, and everything that is not on a fast path interprets them: finding
//! located data, encoding, explaining and generating values.

mod attributes;
pub(crate) mod check;
mod field;
mod structure;
mod table;
mod variant;

use alloc::string::String;

pub use attributes::{Attributes, Base, Bits, Length, Position, Role, Slot, Value};
pub use field::{Descriptor, Field, MemberType};
pub use structure::Framing;
pub(crate) use structure::StructForm;
pub(crate) use variant::EnumForm;
pub use variant::{Code, Variant};

use crate::{Codec, Result};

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
pub struct Schema {
    pub(crate) name: &'static str,
    pub(crate) form: Form,
    /// The bytes that a value takes in place. Only the constant part of them, unless `sized`.
    pub(crate) size: usize,
    /// How many of those bytes decoding cannot do without.
    pub(crate) required: usize,
    pub(crate) sized: bool,
    /// Whether a value is a function of its own bytes alone, so that the fast paths apply.
    pub(crate) plain: bool,
    /// Whether a field within the constant part can be lacking.
    pub(crate) has_optional: bool,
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
    pub(crate) show: fn(&[u8], &Codec) -> Result<String>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct TextForm {
    pub(crate) two_byte: bool,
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
    Date,
    Time,
    DateTime,
    Timestamp,
    QualifiedName,
    Custom,
}

impl Schema {
    pub(crate) const fn leaf(name: &'static str, size: usize, form: Form) -> Self {
        Self { name, form, size, required: size, sized: true, plain: true, has_optional: false }
    }

    pub(crate) const fn variable(name: &'static str, form: Form) -> Self {
        Self { sized: false, plain: false, ..Self::leaf(name, 0, form) }
    }

    pub(crate) const fn array(element: &'static Self, len: usize) -> Self {
        let size = element.size.saturating_mul(len);
        Self {
            required: size.saturating_sub(element.size.saturating_sub(element.required)),
            plain: element.plain && !element.has_optional,
            has_optional: element.has_optional,
            ..Self::leaf("ARRAY", size, Form::Array { element, len })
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

    #[inline]
    pub(crate) const fn framing(&self) -> &Framing {
        match &self.form {
            Form::Struct(form) => &form.framing,
            _ => &Framing::NONE,
        }
    }

    #[inline]
    pub(crate) const fn class(&self) -> Option<Class> {
        match self.form {
            Form::Scalar(form) => Some(form.class),
            _ => None,
        }
    }

    #[inline]
    pub(crate) const fn is_text(&self) -> bool {
        matches!(self.form, Form::Text(_) | Form::VariableText)
    }

    /// Whether this is text or bytes that take their length from outside.
    #[inline]
    pub(crate) const fn is_variable(&self) -> bool {
        matches!(self.form, Form::VariableText | Form::VariableBytes)
    }

    #[inline]
    pub(crate) const fn is_list(&self) -> bool {
        matches!(self.form, Form::List(_))
    }

    /// Whether a plain field can have this type.
    pub(crate) const fn can_be_plain(&self) -> bool {
        self.plain
            || self.is_variable()
            || matches!(&self.form, Form::Struct(form) if form.has_plain_fields)
    }

    /// The type that the bytes of a coded enum or of a newtype really have.
    pub(crate) const fn underlying(&self) -> &Self {
        match &self.form {
            Form::Coded(form) => form.repr,
            Form::Struct(StructForm { fields: [only], .. })
                if self.plain && only.simple && !only.optional && only.schema.size == self.size =>
            {
                only.schema.underlying()
            }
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

pub(crate) const fn max(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}
