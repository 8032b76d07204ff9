//! A layout as data.

use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Layout {
    pub seed: u64,
    pub root: Rc<Struct>,
    /// The codec's.
    pub ccsid: usize,
}

#[derive(Clone, Debug)]
pub enum Type {
    Signed(usize),
    Unsigned(usize),
    Float(usize),
    Bool,
    Packed(usize, usize),
    Zoned(usize, usize),
    Char(usize),
    Ucs2(usize),
    Opaque(usize),
    String,
    Bytes,
    Date,
    Time,
    DateTime,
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

#[derive(Debug)]
pub struct Enum {
    pub name: String,
    pub repr: Type,
    /// Each variant's code, which `other` lacks, and its payload. Text codes are a letter, counted from A.
    pub variants: Vec<(Option<u8>, Type)>,
}

#[derive(Debug, Default)]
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
            | Self::Char(n)
            | Self::Opaque(n) => *n,
            Self::Bool => 1,
            Self::Packed(digits, _) => digits / 2 + 1,
            Self::Ucs2(n) => 2 * n,
            Self::Date => 7,
            Self::Time => 6,
            Self::DateTime => 13,
            Self::Dts => 8,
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
            (Type::List(entry), Some(capacity)) => {
                Some(capacity * self.constant_stride().or(entry.size())?)
            }
            (_, Some(capacity)) => Some(capacity),
            _ if self.constant_len().is_some() => self.constant_len(),
            (Type::Struct(base), _) if matches!(self.position, Position::Extends) => {
                (!base.varies()).then(|| base.fixed_part(Field::constant_part))
            }
            (Type::Struct(_), _) if self.length().is_some() => None,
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

impl Struct {
    pub fn base(&self) -> Option<&Self> {
        self.fields.iter().find(|field| matches!(field.position, Position::Extends))?.ty.as_struct()
    }

    /// A slot of the struct as a whole, its own or inherited.
    pub fn slot(&self, pick: fn(&Self) -> &Option<Slot>) -> Option<&Slot> {
        pick(self).as_ref().or_else(|| self.base()?.slot(pick))
    }

    pub fn length_slots(&self) -> impl Iterator<Item = &Slot> {
        let slots = [
            self.slot(|own| &own.bytes_returned),
            self.slot(|own| &own.bytes_available),
            self.slot(|own| &own.entry_len),
        ];
        slots.into_iter().flatten()
    }

    pub fn states_length(&self) -> bool {
        self.length_slots().next().is_some()
    }

    /// The link to the next entry, and whether it is an offset.
    pub fn link(&self) -> Option<(&Slot, bool)> {
        let offset = self.slot(|own| &own.next_offset).map(|slot| (slot, true));
        offset.or(self.slot(|own| &own.next_displacement).map(|slot| (slot, false)))
    }

    pub fn padded(&self, len: usize) -> usize {
        let inherited = |pick: fn(&Self) -> Option<usize>| {
            std::iter::successors(Some(self), |own| own.base()).filter_map(pick)
        };
        let least = inherited(|own| own.pad_to).max().unwrap_or(0);
        len.max(least).next_multiple_of(inherited(|own| own.align).next().unwrap_or(1))
    }

    /// Where a field starts in the struct, if that is constant.
    pub fn constant_start(&self, index: usize) -> Option<usize> {
        match self.fields[index].position {
            Position::At(at) => Some(at),
            Position::Extends => Some(0),
            Position::Follows
                if self.fields[index].align.is_none() && !self.fields[index - 1].may_grow() =>
            {
                Some(self.constant_start(index - 1)? + self.fields[index - 1].size()?)
            }
            _ => None,
        }
    }

    /// Whether a field lies in the struct itself, and is neither located nor follows located data.
    pub fn is_inline(&self, index: usize) -> bool {
        match self.fields[index].position {
            Position::Follows => self.is_inline(index - 1),
            _ => self.fields[index].pointer().is_none(),
        }
    }

    /// Whether another field is found from this one.
    pub fn is_anchor(&self, index: usize) -> bool {
        let counts_from_it = |field: &Field| matches!(field.position, Position::Displacement(_, base) if base == Base::Field(index));
        let is_followed = self
            .fields
            .get(index + 1)
            .is_some_and(|next| matches!(next.position, Position::Follows));
        is_followed || self.fields.iter().any(counts_from_it)
    }

    pub fn varies(&self) -> bool {
        let is_constant =
            |index: usize| self.constant_start(index).and(self.fields[index].size()).is_some();
        (0..self.fields.len()).any(|index| self.is_inline(index) && !is_constant(index))
    }

    /// Where the slots end that belong to no optional field.
    pub fn slots_end(&self) -> usize {
        let framing = self.length_slots().chain(self.link().map(|(slot, _)| slot)).map(Slot::end);
        let required = self.fields.iter().filter(|field| !field.optional).map(Field::slots_end);
        framing
            .chain(required)
            .chain(self.lent_slots().into_iter().map(Slot::end))
            .max()
            .unwrap_or(0)
    }

    /// The slots that the fields' structs name with `parent`.
    pub fn lent_slots(&self) -> Vec<&Slot> {
        fn borrowed(ty: &Type) -> Vec<&Slot> {
            match ty {
                Type::Array(entry, _) | Type::List(entry) => borrowed(entry),
                Type::Union(union) => {
                    union.variants.iter().flat_map(|(_, payload)| borrowed(payload)).collect()
                }
                Type::Struct(layout) => std::iter::successors(Some(&**layout), |own| own.base())
                    .flat_map(|own| own.fields.iter().flat_map(Field::numbers))
                    .filter_map(
                        |number| if let Number::Parent(slot) = number { Some(slot) } else { None },
                    )
                    .collect(),
                _ => Vec::new(),
            }
        }
        let own = self.fields.iter().filter(|field| !matches!(field.position, Position::Extends));
        own.flat_map(|field| borrowed(&field.ty)).collect()
    }

    /// The length of the fixed part, if each field at a constant position takes `part`.
    pub fn fixed_part(&self, part: fn(&Field) -> usize) -> usize {
        let ends = self.fields.iter().enumerate().map(|(index, field)| {
            field.slots_end().max(self.constant_start(index).map_or(0, |at| at + part(field)))
        });
        ends.chain(self.size).fold(self.slots_end(), usize::max)
    }
}
