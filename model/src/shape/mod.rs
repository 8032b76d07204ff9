//! A layout as data.

pub mod columns;
mod structure;

use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Layout {
    pub seed: u64,
    pub root: Rc<Struct>,
    /// The codec's.
    pub ccsid: usize,
    /// Whether it is a database record, which can have a null map.
    pub is_record: bool,
}

#[derive(Clone, Debug)]
pub enum Type {
    Signed(usize),
    Unsigned(usize),
    Float(usize),
    Bool,
    Packed(usize, usize),
    Zoned(usize, usize),
    /// A signed integer of these bytes, with decimal places.
    Scaled(usize, usize),
    DecFloat(usize),
    Char(usize),
    Ucs2(usize),
    Graphic(usize),
    /// The capacity, and the bytes of the count.
    VarChar(usize, usize),
    VarGraphic(usize, usize),
    Opaque(usize),
    String,
    Bytes,
    /// A date or a time in characters: the type's name, and its picture.
    Calendar(String, String),
    /// A date in a number: that number's type, the format's name, and its picture.
    NumericDate(Box<Type>, &'static str, &'static str),
    Dts,
    QualifiedName,
    /// A `CustomField`: two bytes, little-endian.
    Swapped,
    Unit,
    Coded(Rc<Enum>),
    Union(Rc<Enum>),
    Array(Box<Type>, usize),
    List(Box<Type>),
    Struct(Rc<Struct>),
}

pub const ALIAS: u8 = 10;

#[derive(Debug)]
pub struct Enum {
    pub name: String,
    pub repr: Type,
    /// Each variant's code, which `other` lacks, and its payload. Text codes are a letter, counted from A.
    pub variants: Vec<(Option<u8>, Type)>,
    /// Whether each code has a second one, which is [`ALIAS`] more.
    pub has_aliases: bool,
}

/// One without fields stands for the struct of that name around it, in a list that is always empty.
#[derive(Clone, Debug, Default)]
pub struct Struct {
    pub name: String,
    pub fields: Vec<Field>,
    pub bytes_returned: Option<Slot>,
    pub bytes_available: Option<Slot>,
    pub entry_len: Option<Slot>,
    pub next_offset: Option<Slot>,
    pub next_displacement: Option<Slot>,
    pub size: Option<usize>,
    pub pad_to: Option<usize>,
    pub align: Option<usize>,
    /// Whether its constants are spelled as expressions.
    pub has_expressions: bool,
    /// The field after which one with `skip` stands.
    pub skips_after: Option<usize>,
    /// The field whose type, or that of whose entries, is spelled as a type parameter.
    pub generic_in: Option<usize>,
}

#[derive(Clone, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "one for each flag of the grammar")]
pub struct Field {
    pub ty: Type,
    pub optional: bool,
    pub position: Position,
    pub len: Option<Number>,
    pub chars: Option<Number>,
    pub rest: bool,
    pub capacity: Option<usize>,
    pub count: Option<Number>,
    pub stride: Option<Number>,
    pub entry_size: Option<usize>,
    pub offset_table: bool,
    pub ccsid: Option<Number>,
    pub trim: bool,
    pub clip: bool,
    pub blank_is_none: bool,
    pub zero_is_empty: bool,
    pub bits: Option<(usize, usize)>,
    pub select: Option<Number>,
    pub column: Option<usize>,
    pub align: Option<usize>,
}

#[derive(Clone, Debug)]
pub enum Position {
    At(usize),
    Extends,
    Follows,
    Offset(Number),
    Displacement(Number, Base),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    Own,
    Parent,
    Field(usize),
}

#[derive(Clone, Debug)]
pub enum Number {
    Constant(usize),
    Own(Slot),
    Parent(Slot),
    Sibling(usize),
}

#[derive(Clone, Debug)]
pub struct Slot {
    pub at: usize,
    pub ty: Box<Type>,
}

impl Slot {
    pub fn end(&self) -> usize {
        self.at + self.ty.constant_part()
    }
}

impl Type {
    /// The bytes that every value takes in place, if all take the same.
    pub fn size(&self) -> Option<usize> {
        Some(match self {
            Self::Signed(n)
            | Self::Unsigned(n)
            | Self::Float(n)
            | Self::Zoned(n, _)
            | Self::Scaled(n, _)
            | Self::Char(n)
            | Self::Opaque(n) => *n,
            Self::Bool => 1,
            Self::Packed(digits, _) => digits / 2 + 1,
            Self::Ucs2(n) | Self::Graphic(n) => 2 * n,
            Self::VarChar(n, count) => count + n,
            Self::VarGraphic(n, count) => count + 2 * n,
            Self::Calendar(_, picture) => picture.len(),
            Self::NumericDate(number, ..) => number.size()?,
            Self::Dts | Self::DecFloat(16) => 8,
            Self::DecFloat(_) => 16,
            Self::QualifiedName => 20,
            Self::Swapped => 2,
            Self::Unit => 0,
            Self::Coded(coded) => coded.repr.size()?,
            Self::Array(entry, n) => entry.size()? * n,
            Self::String | Self::Bytes | Self::List(_) => return None,
            Self::Union(union) => {
                let first = union.variants[0].1.size()?;
                union
                    .variants
                    .iter()
                    .all(|(_, payload)| payload.size() == Some(first))
                    .then_some(first)?
            }
            Self::Struct(layout) if layout.states_length() || layout.varies() => return None,
            Self::Struct(layout) => layout.padded(layout.fixed_part(Field::constant_part)),
        })
    }

    /// The bytes that a struct must keep free for a value at a constant position.
    pub fn constant_part(&self) -> usize {
        match (self.size(), self) {
            (Some(size), _) => size,
            (None, Self::Struct(layout)) => layout.fixed_part(Field::constant_part),
            (None, _) => 0,
        }
    }

    pub fn as_struct(&self) -> Option<&Struct> {
        if let Self::Struct(layout) = self { Some(layout) } else { None }
    }

    pub fn chains(&self) -> bool {
        self.as_struct().is_some_and(|layout| {
            layout.link().is_some() || layout.slot(|own| &own.entry_len).is_some()
        })
    }

    /// Whether an offset or a displacement in it points at data.
    fn locates(&self) -> bool {
        match self.innermost() {
            Self::Struct(layout) => {
                layout.fields.iter().any(|field| field.pointer().is_some() || field.ty.locates())
            }
            Self::Union(union) => union.variants.iter().any(|(_, payload)| payload.locates()),
            _ => false,
        }
    }

    pub fn is_leaf(&self) -> bool {
        !matches!(self, Self::Union(_) | Self::Array(..) | Self::List(_) | Self::Struct(_))
    }

    /// The type itself, or that of the innermost entries.
    pub fn innermost(&self) -> &Self {
        if let Self::Array(entry, _) | Self::List(entry) = self { entry.innermost() } else { self }
    }

    /// For text after its count: the count's bytes, and the bytes in its unit.
    pub fn counted_text(&self) -> Option<(usize, usize)> {
        match self {
            Self::VarChar(_, count) => Some((*count, 1)),
            Self::VarGraphic(_, count) => Some((*count, 2)),
            _ => None,
        }
    }

    pub fn takes_any_length(&self) -> bool {
        matches!(self, Self::String | Self::Bytes)
    }
}

impl Field {
    pub fn of(ty: Type) -> Self {
        Self {
            ty,
            optional: false,
            position: Position::At(0),
            len: None,
            chars: None,
            rest: false,
            capacity: None,
            count: None,
            stride: None,
            entry_size: None,
            offset_table: false,
            ccsid: None,
            trim: false,
            clip: false,
            blank_is_none: false,
            zero_is_empty: false,
            bits: None,
            select: None,
            column: None,
            align: None,
        }
    }

    pub fn pointer(&self) -> Option<&Number> {
        match &self.position {
            Position::Offset(pointer) | Position::Displacement(pointer, _) => Some(pointer),
            _ => None,
        }
    }

    /// The stated length, and the bytes in its unit.
    pub fn length(&self) -> Option<(&Number, usize)> {
        self.len.as_ref().map(|len| (len, 1)).or(self.chars.as_ref().map(|chars| (chars, 2)))
    }

    pub fn constant_len(&self) -> Option<usize> {
        match (self.length(), &self.count) {
            (Some((Number::Constant(len), unit)), None) => Some(len * unit),
            _ => None,
        }
    }

    /// The stride that the layout itself states.
    pub fn constant_stride(&self) -> Option<usize> {
        match self.stride {
            Some(Number::Constant(stride)) => Some(stride),
            None if !self.offset_table => self.entry_size,
            _ => None,
        }
    }

    pub fn trims(&self) -> bool {
        self.trim || self.constant_len().is_some() || self.constant_stride().is_some()
    }

    pub fn numbers(&self) -> impl Iterator<Item = &Number> {
        let others = [&self.len, &self.chars, &self.count, &self.stride, &self.select];
        self.pointer().into_iter().chain(others.into_iter().flatten())
    }

    /// The siblings that say where or what its data is.
    pub fn siblings(&self) -> impl Iterator<Item = usize> {
        self.numbers().filter_map(|number| {
            if let Number::Sibling(index) = number { Some(*index) } else { None }
        })
    }

    pub fn slots(&self) -> impl Iterator<Item = &Slot> {
        self.numbers()
            .filter_map(|number| if let Number::Own(slot) = number { Some(slot) } else { None })
    }

    pub fn slots_end(&self) -> usize {
        self.slots().map(Slot::end).max().unwrap_or(0)
    }

    /// The bytes that the field takes in place, if that is constant.
    pub fn size(&self) -> Option<usize> {
        match (&self.ty, self.capacity) {
            _ if self.bits.is_some() => Some(1),
            (Type::List(entry), Some(capacity)) if self.count.is_some() => {
                Some(capacity * self.constant_stride().or(entry.size())?)
            }
            (_, Some(capacity)) => Some(capacity),
            _ if self.constant_len().is_some() => self.constant_len(),
            (Type::Struct(base), _) if matches!(self.position, Position::Extends) => {
                (!base.varies()).then(|| base.fixed_part(Field::constant_part))
            }
            (Type::Struct(_), _) if self.length().is_some() => None,
            (Type::Union(_), _) if self.length().is_some() && self.ty.locates() => None,
            _ if self.rest => None,
            (ty, _) => ty.size(),
        }
    }

    /// Whether it is a union whose length the buffer states, which a struct in it may not fill.
    fn may_grow(&self) -> bool {
        matches!(self.ty, Type::Union(_)) && self.length().is_some()
    }

    pub fn constant_part(&self) -> usize {
        self.size().unwrap_or_else(|| self.ty.constant_part())
    }

    /// The bytes that the field is sure to take, if it is there.
    pub fn sure_part(&self) -> usize {
        match (&self.position, &self.ty) {
            (Position::Extends, Type::Struct(base)) => base.fixed_part(Self::sure_part),
            _ => self.size().unwrap_or(0),
        }
    }
}
