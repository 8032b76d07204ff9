//! What follows from a struct's fields.

use super::{Base, Field, Number, Position, Slot, Struct, Type};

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
        self.followers(index).next().is_some() || self.is_base(index)
    }

    /// Whether a displacement counts from this field.
    pub fn is_base(&self, index: usize) -> bool {
        self.fields.iter().any(|field| matches!(field.position, Position::Displacement(_, base) if base == Base::Field(index)))
    }

    /// The fields that follow this one, directly or through each other.
    pub fn followers(&self, index: usize) -> impl Iterator<Item = usize> {
        (index + 1..self.fields.len())
            .take_while(|&next| matches!(self.fields[next].position, Position::Follows))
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
        let own = self.fields.iter().filter(|field| !matches!(field.position, Position::Extends));
        own.flat_map(|field| field.ty.borrowed_slots()).collect()
    }

    /// The length of the fixed part, if each field at a constant position takes `part`.
    pub fn fixed_part(&self, part: fn(&Field) -> usize) -> usize {
        let ends = self.fields.iter().enumerate().map(|(index, field)| {
            field.slots_end().max(self.constant_start(index).map_or(0, |at| at + part(field)))
        });
        ends.chain(self.size).fold(self.slots_end(), usize::max)
    }
}

impl Type {
    /// The slots that its structs name with `parent`.
    pub fn borrowed_slots(&self) -> Vec<&Slot> {
        match self {
            Type::Array(entry, _) | Type::List(entry) => entry.borrowed_slots(),
            Type::Union(union) => {
                union.variants.iter().flat_map(|(_, payload)| payload.borrowed_slots()).collect()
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
}
