//! A struct and its fields, in the terms of `#[layout(...)]`.

use std::ops::Range;

use super::{Notes, Type};

#[derive(Clone, Default, PartialEq)]
pub struct Struct {
    pub name: String,
    pub notes: Notes,
    /// Keys such as `bytes_returned` and `entry_len`.
    pub framing: Vec<(&'static str, Slot)>,
    /// Where the fixed part ends. It is printed only if reserved bytes end it.
    pub size: Option<usize>,
    pub fields: Vec<Field>,
    /// The bits that fields and slots take: the base's until the struct is finished, then all.
    pub taken: Vec<Range<usize>>,
}

#[derive(Clone, PartialEq)]
pub struct Field {
    pub name: String,
    /// The row or element that it comes from.
    pub quote: String,
    pub notes: Notes,
    pub place: Place,
    pub ty: Type,
    pub is_optional: bool,
    pub length: Option<Length>,
    pub count: Option<Value>,
    pub stride: Option<Value>,
    pub ccsid: Option<Value>,
    pub bits: Option<Range<usize>>,
    pub trims: bool,
    pub has_offset_table: bool,
}

#[derive(Clone, PartialEq)]
pub enum Place {
    At(usize),
    Offset(Value),
    Displacement(Value),
    /// A displacement from `parent`, or from the sibling of that name.
    From(Value, String),
    Follows,
    Extends,
}

#[derive(Clone, PartialEq)]
pub enum Length {
    Bytes(Value),
    Characters(Value),
    Rest,
}

#[derive(Clone, PartialEq)]
pub enum Value {
    Constant(usize),
    Own(Slot),
    Parent(Slot),
    Sibling(String),
}

#[derive(Clone, PartialEq)]
pub struct Slot {
    pub at: usize,
    pub ty: Type,
}

impl Struct {
    /// Every type that its source names.
    pub fn types(&self) -> impl Iterator<Item = &Type> {
        let values = self.fields.iter().flat_map(Field::values);
        let slots = values.filter_map(|value| match value {
            Value::Own(slot) | Value::Parent(slot) => Some(slot),
            _ => None,
        });
        let slots = slots.chain(self.framing.iter().map(|(_, slot)| slot));
        self.fields.iter().map(|field| &field.ty).chain(slots.map(|slot| &slot.ty))
    }
}

impl Field {
    pub fn new(name: String, quote: &str, place: Place, ty: Type) -> Self {
        Self {
            name,
            quote: quote.into(),
            notes: Notes::default(),
            place,
            ty,
            is_optional: false,
            length: None,
            count: None,
            stride: None,
            ccsid: None,
            bits: None,
            trims: false,
            has_offset_table: false,
        }
    }

    pub fn check(&mut self, decision: impl std::fmt::Display) {
        self.notes.check(&self.quote, decision);
    }

    pub fn is_located(&self) -> bool {
        matches!(self.place, Place::Offset(_) | Place::Displacement(_) | Place::From(..))
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        let place = match &self.place {
            Place::Offset(value) | Place::Displacement(value) | Place::From(value, _) => {
                Some(value)
            }
            _ => None,
        };
        let length = match &self.length {
            Some(Length::Bytes(value) | Length::Characters(value)) => Some(value),
            _ => None,
        };
        [place, length, self.count.as_ref(), self.stride.as_ref(), self.ccsid.as_ref()]
            .into_iter()
            .flatten()
    }

    /// The size, if it is constant.
    pub fn size(&self) -> Option<usize> {
        let is_constant = |value: &Value| matches!(value, Value::Constant(_));
        let is_sized = match (&self.ty, &self.count, &self.length) {
            (Type::List(entry), Some(Value::Constant(_)), _) => {
                self.stride.as_ref().map_or(entry.size().is_some(), is_constant)
            }
            (_, None, Some(Length::Bytes(Value::Constant(_)))) => true,
            (ty, None, None) => ty.size().is_some(),
            _ => false,
        };
        is_sized.then(|| self.least_size())
    }

    pub fn least_size(&self) -> usize {
        match (&self.ty, &self.count, &self.length) {
            (Type::List(entry), Some(Value::Constant(count)), _) => match self.stride {
                Some(Value::Constant(stride)) => stride.saturating_mul(*count),
                _ => entry.least_size().saturating_mul(*count),
            },
            (_, None, Some(Length::Bytes(Value::Constant(len)))) => *len,
            (ty, ..) => ty.least_size(),
        }
    }

    /// Moves a long array to the heap.
    pub fn spare_the_stack(&mut self) {
        match self.ty.clone() {
            ty if !ty.is_too_large_for_the_stack() => {}
            Type::Array(element, count) => {
                (self.ty, self.count) = (element.list(), Some(Value::Constant(count)));
            }
            ty => {
                let length = Length::Bytes(Value::Constant(ty.least_size()));
                (self.ty, self.length) = (Type::Data, Some(length));
            }
        }
    }
}
