//! A layout as the user wrote it.

use std::fmt;
use std::ops::RangeInclusive;

use proc_macro2::{Ident, Span, TokenStream};
use syn::{DeriveInput, Member, Type, Visibility};

use crate::type_shape::{Class, TypeShape};

pub struct Model<'i> {
    pub input: &'i DeriveInput,
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    pub body: Body<'i>,
}

pub enum Body<'i> {
    Struct(Box<Struct<'i>>),
    Enum(Box<Enum<'i>>),
}

/// A key that was given, with its value.
pub struct Setting<T> {
    pub key: Ident,
    pub value: T,
}

pub type Flag = Option<Setting<()>>;

#[derive(Default)]
pub struct Struct<'i> {
    pub bytes_returned: Option<Setting<Slot>>,
    pub bytes_available: Option<Setting<Slot>>,
    pub entry_len: Option<Setting<Slot>>,
    pub next_offset: Option<Setting<Slot>>,
    pub next_displacement: Option<Setting<Slot>>,
    pub size: Option<Setting<Size>>,
    pub pad_to: Option<Setting<Size>>,
    pub align: Option<Setting<Size>>,
    /// Those that are in the buffer.
    pub fields: Vec<Field<'i>>,
    pub skipped: Vec<Field<'i>>,
}

pub struct Field<'i> {
    pub member: Member,
    pub name: String,
    pub span: Span,
    pub vis: &'i Visibility,
    pub attributes: &'i [syn::Attribute],
    pub ty: &'i Type,
    pub shape: TypeShape,
    pub keys: FieldKeys,
    /// Whether a mistake was reported, after which further checks would only mislead.
    pub is_faulty: bool,
    /// Found by checking, as is whether another field is found from this one, and whether by `from`.
    pub position: Position,
    pub is_anchor: bool,
    pub is_base: bool,
}

#[derive(Default)]
pub struct FieldKeys {
    pub at: Option<Setting<Size>>,
    pub offset: Option<Setting<Value>>,
    pub displacement: Option<Setting<Value>>,
    pub follows: Flag,
    pub extends: Flag,
    pub from: Option<Setting<Ident>>,
    /// `None` inside is `rest`.
    pub len: Option<Setting<Option<Value>>>,
    pub chars: Option<Setting<Value>>,
    pub capacity: Option<Setting<Size>>,
    pub count: Option<Setting<Value>>,
    pub stride: Option<Setting<Value>>,
    pub entry_size: Option<Setting<Size>>,
    pub offset_table: Flag,
    pub ccsid: Option<Setting<Value>>,
    pub trim: Flag,
    pub clip: Flag,
    pub blank_is_none: Flag,
    pub zero_is_empty: Flag,
    /// A mask, from `bit` or `bits`.
    pub bits: Option<Setting<u8>>,
    pub select: Option<Setting<Value>>,
    pub align: Option<Setting<Size>>,
    pub column: Option<Setting<Size>>,
    pub skip: Flag,
}

/// A position or a size.
#[derive(Clone)]
pub enum Size {
    Literal(usize),
    Computed(Computed),
}

/// A constant expression, which only the compiler can evaluate.
#[derive(Clone)]
pub struct Computed {
    pub expression: TokenStream,
    pub span: Span,
    /// What the compiler is to hold it to.
    pub range: RangeInclusive<i64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    At(usize),
    /// At a constant expression.
    Computed,
    Extends,
    Follows,
    /// After the located field with this index.
    FollowsLocated(usize),
    Located,
}

pub enum Value {
    Constant(i64, Span),
    Computed(Computed),
    Slot(Slot),
    Sibling(Ident),
}

pub struct Slot {
    pub at: Size,
    pub in_parent: bool,
    /// BINARY(4) if absent.
    pub ty: Option<Box<Type>>,
    pub span: Span,
}

pub struct Enum<'i> {
    pub repr: Option<Type>,
    pub variants: Vec<Variant<'i>>,
    /// Whether the variants carry data.
    pub is_union: bool,
    pub is_faulty: bool,
}

pub struct Variant<'i> {
    pub syntax: &'i syn::Variant,
    /// The first is the one to write.
    pub codes: Option<Setting<Vec<(Code, Span)>>>,
    pub other: Flag,
    pub is_faulty: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Code {
    /// Without trailing blanks.
    Text(String),
    Integer(i128),
}

impl Struct<'_> {
    pub fn slots(&self) -> impl Iterator<Item = (&'static str, &Setting<Slot>)> {
        let slots = [
            ("bytes_returned", &self.bytes_returned),
            ("bytes_available", &self.bytes_available),
            ("entry_len", &self.entry_len),
            ("next_offset", &self.next_offset),
            ("next_displacement", &self.next_displacement),
        ];
        slots.into_iter().filter_map(|(name, slot)| Some((name, slot.as_ref()?)))
    }

    pub fn index_of(&self, sibling: &Ident) -> Option<usize> {
        let name = syn::ext::IdentExt::unraw(sibling).to_string();
        self.fields.iter().position(|field| field.name == name)
    }
}

impl Field<'_> {
    /// Whether the field is a list, as opposed to one value that may be bytes.
    pub fn is_counted(&self) -> bool {
        (self.keys.count.is_some() && self.shape.may_be_vec()) || self.shape.class == Class::Vec
    }

    /// The bytes that the field takes, where its tokens alone tell.
    pub fn evident_size(&self) -> Option<usize> {
        let keys = &self.keys;
        match (&keys.capacity, keys.length()) {
            _ if keys.count.is_some() => None,
            _ if keys.bits.is_some() => Some(1),
            (Some(capacity), _) => capacity.value.literal(),
            (None, Some((Value::Computed(_), _))) => None,
            (None, Some((Value::Constant(len, _), unit))) => {
                usize::try_from(*len).ok()?.checked_mul(unit)
            }
            _ => self.shape.size,
        }
    }
}

impl FieldKeys {
    /// The stated length and the bytes in its unit.
    pub fn length(&self) -> Option<(&Value, usize)> {
        let len = self.len.as_ref().and_then(|len| len.value.as_ref());
        len.map(|len| (len, 1)).or(self.chars.as_ref().map(|chars| (&chars.value, 2)))
    }

    /// Every key that has a value in the sense of the grammar.
    pub fn values(&self) -> impl Iterator<Item = (&Ident, &Value)> {
        let len = self.len.as_ref().and_then(|len| Some((&len.key, len.value.as_ref()?)));
        let others = [
            &self.offset,
            &self.displacement,
            &self.chars,
            &self.count,
            &self.stride,
            &self.ccsid,
            &self.select,
        ];
        others.into_iter().flatten().map(|setting| (&setting.key, &setting.value)).chain(len)
    }

    pub fn slots(&self) -> impl Iterator<Item = (&Ident, &Slot)> {
        self.values().filter_map(|(key, value)| match value {
            Value::Slot(slot) => Some((key, slot)),
            _ => None,
        })
    }

    /// The field that a displacement counts from, unless that is the parent.
    pub fn base_field(&self) -> Option<&Ident> {
        self.from.as_ref().map(|from| &from.value).filter(|base| *base != "parent")
    }
}

impl Variant<'_> {
    pub fn codes(&self) -> &[(Code, Span)] {
        self.codes.as_ref().map_or(&[], |codes| &codes.value)
    }
}

impl Position {
    /// Whether the field has an `at`, or lies as if it had one.
    pub fn is_at(self) -> bool {
        matches!(self, Self::At(_) | Self::Computed)
    }
}

impl Size {
    pub fn literal(&self) -> Option<usize> {
        if let Self::Literal(number) = self { Some(*number) } else { None }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(number) => number.fmt(f),
            Self::Computed(computed) => computed.expression.fmt(f),
        }
    }
}

impl Value {
    pub fn is_constant(&self) -> bool {
        matches!(self, Self::Constant(..) | Self::Computed(_))
    }

    pub fn span(&self) -> Span {
        match self {
            Self::Constant(_, span)
            | Self::Computed(Computed { span, .. })
            | Self::Slot(Slot { span, .. }) => *span,
            Self::Sibling(sibling) => sibling.span(),
        }
    }
}

impl Slot {
    pub fn shape(&self) -> TypeShape {
        self.ty.as_deref().map_or(TypeShape::BINARY_4, TypeShape::of)
    }
}
