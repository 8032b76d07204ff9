//! Making up a field: what it is, where it is, and the siblings that describe it.

use super::{Draft, Inventor, Surroundings, Use};
use crate::shape::{ALIAS, Base, Field, Number, Position, Slot, Type};

impl Draft {
    pub(super) fn slot(&mut self, ty: Type) -> Number {
        self.slots.push(ty.clone());
        Number::Own(Slot { at: self.slots.len() - 1, ty: Box::new(ty) })
    }

    fn sibling(&mut self, ty: Type) -> Number {
        self.fields.push(Field::of(ty));
        Number::Sibling(self.fields.len() - 1)
    }
}

impl Inventor {
    pub(super) fn add_field(&mut self, draft: &mut Draft) {
        if self.chance(5) {
            return self.add_bits(draft);
        }
        let (fields, slots) = (draft.fields.len(), draft.slots.len());
        let mut inside = Surroundings { lent: Some(draft.lends.clone()), ..draft.around.clone() };
        let mut field = Field::of(Type::Unit);
        if self.chance(20) {
            let ccsid = self.pick(&[
                37, 273, 880, 1025, 1027, 437, 819, 1208, 939, 939, 300, 1200, 1200, 1202, 13488,
                0, 65535,
            ]);
            let is_sibling = self.chance(25);
            field.ccsid = Some(if is_sibling {
                draft.sibling(Type::Signed(4))
            } else {
                Number::Constant(ccsid)
            });
            inside.two_byte |= is_sibling || [300, 1200, 1202, 13488].contains(&ccsid);
        }
        match self.random.usize(..if inside.depth < 3 { 20 } else { 11 }) {
            0..=5 => {
                field.ty = self.sized_type(&inside);
                field.trim = field.ty.counted_text().is_some() && self.chance(20);
            }
            6..=10 => self.make_text(&mut field, draft, &inside),
            11..=14 => self.make_list(&mut field, draft, &inside),
            15..=18 => self.make_nested(&mut field, draft, &inside),
            _ => self.make_union(&mut field, draft, &inside),
        }
        if self.is_record
            && (field.size().is_none() || field.length().is_some() && field.select.is_some())
        {
            draft.fields.truncate(fields);
            draft.slots.truncate(slots);
            return self.add_field(draft);
        }
        self.place(&mut field, draft);
        let has_wide_blanks =
            inside.two_byte && matches!(field.ty, Type::QualifiedName | Type::Array(..));
        field.optional = self.chance(if has_wide_blanks { 70 } else { 30 });
        let has_size = field.count.is_some() || field.length().is_some();
        let can_be_blank = field.ty.takes_any_length() || field.size().is_some_and(|size| size > 0);
        field.blank_is_none = field.optional
            && !matches!(field.ty, Type::List(_))
            && can_be_blank
            && field.select.is_none()
            && self.chance(if has_wide_blanks { 80 } else { 35 });
        field.zero_is_empty = field.optional
            && !field.blank_is_none
            && field.pointer().is_some()
            && has_size
            && self.chance(20);
        // A later release adds a field together with the siblings that describe it.
        if !self.is_record && self.chance(if field.optional { 30 } else { 5 }) {
            draft.fields[fields..].iter_mut().for_each(|sibling| sibling.optional = true);
        }
        draft.fields.push(field);
    }

    /// What a later release may add: a whole struct, which older ones lack in part or altogether.
    pub(super) fn add_later_struct(&mut self, draft: &mut Draft) {
        let inside = Surroundings { lent: None, depth: 2, ..draft.around.clone() };
        draft
            .fields
            .push(Field { optional: true, ..Field::of(self.struct_type(Use::Sized, &inside)) });
    }

    fn add_bits(&mut self, draft: &mut Draft) {
        let mut start = 0;
        while start < 8 {
            let end = self.random.usize(start + 1..=8);
            let ty =
                if end == start + 1 { Type::Bool } else { Type::Unsigned(self.pick(&[1, 2, 4])) };
            draft.fields.push(Field { bits: Some((start, end)), ..Field::of(ty) });
            start = end + self.random.usize(..3);
        }
    }

    /// A count or a length that is not constant.
    fn size(&mut self, draft: &mut Draft) -> Number {
        let ty = self.number_type();
        let counts = draft.fields.iter().filter_map(|field| field.count.clone());
        let shared = counts.rev().find(|count| !matches!(count, Number::Constant(_)));
        match (&draft.around.lent, shared) {
            _ if self.is_record => draft.slot(ty),
            (Some(lent), _) if self.chance(10) => Number::Parent(lent.clone()),
            (_, Some(shared)) if self.chance(10) => shared,
            _ if self.chance(18) => draft.sibling(ty),
            _ => draft.slot(ty),
        }
    }

    fn make_text(&mut self, field: &mut Field, draft: &mut Draft, inside: &Surroundings) {
        field.ty = if self.chance(25) { Type::Bytes } else { Type::String };
        let is_text = matches!(field.ty, Type::String);
        match self.random.usize(..12) {
            0..=3 => field.len = Some(Number::Constant(self.text_len(inside))),
            4 if is_text && field.ccsid.is_none() => {
                field.chars =
                    Some(if self.random.bool() { Number::Constant(3) } else { self.size(draft) });
                let ccsid = self.pick(&[1200, 1200, 1202, 939, 939, 300, 0]);
                field.ccsid = self.chance(65).then_some(Number::Constant(ccsid));
            }
            5 => field.rest = true,
            _ => field.len = Some(self.size(draft)),
        }
        if field.constant_len().is_none() && !field.rest && self.chance(30) {
            field.capacity = Some(2 * self.random.usize(2..20));
        }
        field.trim = is_text && self.chance(20);
        field.clip = is_text && self.chance(6);
    }

    fn make_list(&mut self, field: &mut Field, draft: &mut Draft, inside: &Surroundings) {
        let entry = match self.random.usize(..12) {
            0..=2 => self.sized_type(inside),
            3 => self.pick(&[Type::String, Type::String, Type::Bytes]),
            4 => self.union_type(false, inside),
            _ => self.struct_type(Use::Entry, inside),
        };
        let is_counted = matches!(entry, Type::Unsigned(1)) || !self.chance(25);
        field.count = is_counted.then(|| {
            if self.chance(10) {
                Number::Constant(self.random.usize(..4))
            } else {
                self.size(draft)
            }
        });
        let roomy = (entry.constant_part().max(2) + self.pick(&[0, 0, 2, 24])).next_multiple_of(2);
        let ty = self.number_type();
        match self.random.usize(..if entry.takes_any_length() { 6 } else { 12 }) {
            0..=3 => field.stride = Some(draft.slot(ty)),
            4 => field.stride = Some(Number::Constant(roomy)),
            5 => field.stride = Some(draft.sibling(ty)),
            6 => field.offset_table = is_counted,
            _ => {}
        }
        let can_grow =
            matches!(field.stride, None | Some(Number::Own(_))) && !entry.takes_any_length();
        field.entry_size = (can_grow && self.chance(12)).then_some(roomy);
        let is_regular =
            field.constant_stride().is_some() || (field.stride.is_none() && entry.size().is_some());
        if is_counted {
            if is_regular && !field.offset_table && !entry.chains() && self.chance(25) {
                field.capacity = Some(self.random.usize(2..5));
            }
            field.len = self.chance(10).then(|| {
                if self.chance(30) {
                    draft.sibling(Type::Signed(4))
                } else {
                    draft.slot(Type::Signed(4))
                }
            });
        } else {
            let stride = field.constant_stride().or(entry.size()).filter(|_| is_regular);
            match (self.random.usize(..8), stride) {
                (0, _) => field.rest = true,
                (1, Some(stride)) => field.len = Some(Number::Constant(2 * stride)),
                _ => {
                    field.len = Some(self.size(draft));
                    field.capacity = self.chance(20).then_some(3 * roomy);
                }
            }
        }
        field.trim = matches!(entry, Type::String) && self.random.bool();
        field.select = self.selector(&entry, draft);
        field.ty = Type::List(Box::new(entry));
    }

    fn make_nested(&mut self, field: &mut Field, draft: &mut Draft, inside: &Surroundings) {
        field.ty = self.struct_type(Use::Field, inside);
        field.len = match self.random.usize(..10) {
            0 | 1 => Some(Number::Constant(field.ty.constant_part() + self.pick(&[0, 3, 20, 40]))),
            2 => Some(draft.sibling(Type::Signed(2))),
            3 => Some(self.size(draft)),
            _ => None,
        };
    }

    fn make_union(&mut self, field: &mut Field, draft: &mut Draft, inside: &Surroundings) {
        field.len = self.chance(60).then(|| self.size(draft));
        field.ty = self.union_type(field.len.is_some(), inside);
        field.select = self.selector(&field.ty, draft);
    }

    fn selector(&mut self, ty: &Type, draft: &mut Draft) -> Option<Number> {
        let Type::Union(union) = ty else { return None };
        Some(match union.repr.clone() {
            Type::Signed(_) if self.chance(10) => {
                Number::Constant(if union.has_aliases { ALIAS.into() } else { 0 })
            }
            repr if self.chance(30) => draft.sibling(repr),
            repr => draft.slot(repr),
        })
    }

    pub(super) fn place(&mut self, field: &mut Field, draft: &mut Draft) {
        let previous = draft.fields.last().filter(|previous| previous.bits.is_none());
        let varies = |field: &Field| field.size().is_none() || field.align.is_some();
        let inline = || draft.fields.iter().filter(|field| field.pointer().is_none());
        let follows_varying =
            previous.is_some_and(|previous| previous.pointer().is_none() && varies(previous));
        let may_be_inline =
            !varies(field) || (!draft.is_sized && (!inline().any(varies) || self.chance(10)));
        let may_follow = previous.is_some_and(|previous| {
            !(matches!(previous.position, Position::Extends)
                || (draft.is_sized && previous.select.is_some()))
        });
        if may_follow
            && (!draft.is_sized || !varies(field))
            && self.chance(if follows_varying { 60 } else { 20 })
        {
            field.position = Position::Follows;
            field.align = (!draft.is_sized && self.chance(15)).then(|| self.pick(&[2, 4, 8]));
        } else if !self.is_record
            && (!may_be_inline || self.chance(if varies(field) { 55 } else { 25 }))
        {
            field.position = self.pointer(draft);
            field.align = self.chance(20).then(|| self.pick(&[2, 4, 8, 16]));
        }
    }

    fn pointer(&mut self, draft: &mut Draft) -> Position {
        let (ty, earlier) = (self.number_type(), draft.fields.len());
        let pointer = match self.random.usize(..30) {
            0 => Number::Constant(self.random.usize(40..200)),
            1 | 2 => draft.sibling(ty),
            _ => draft.slot(ty),
        };
        match self.random.usize(..12) {
            0..=4 => Position::Offset(pointer),
            5 if draft.around.lent.is_some() => Position::Displacement(pointer, Base::Parent),
            6..=8 if earlier > 0 => {
                Position::Displacement(pointer, Base::Field(self.random.usize(..earlier)))
            }
            _ => Position::Displacement(pointer, Base::Own),
        }
    }
}
