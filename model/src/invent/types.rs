//! Making up field types.

use std::rc::Rc;

use super::{Inventor, Surroundings, Use};
use crate::shape::{Enum, Type};

impl Inventor {
    /// A type for an offset, a count or a length.
    pub(super) fn number_type(&mut self) -> Type {
        match self.random.usize(..14) {
            0 => Type::Signed(2),
            1 => Type::Unsigned(2),
            2 => self.pick(&[
                Type::Unsigned(1),
                Type::Unsigned(4),
                Type::Signed(8),
                Type::Unsigned(8),
            ]),
            3 => Type::Packed(self.random.usize(4..9), 0),
            4 => Type::Zoned(self.random.usize(4..7), 0),
            _ => Type::Signed(4),
        }
    }

    /// On both sides of the widths at which text is handled in another way.
    pub(super) fn text_len(&mut self, around: &Surroundings) -> usize {
        let len = match self.random.usize(..8) {
            0 => self.random.usize(13..=72),
            _ => self.random.usize(1..=12),
        };
        if around.two_byte { len.next_multiple_of(2) } else { len }
    }

    /// A type of constant size.
    pub(super) fn sized_type(&mut self, around: &Surroundings) -> Type {
        let width = self.pick(&[1, 2, 4, 8]);
        let digits =
            if self.random.bool() { self.random.usize(1..=9) } else { self.random.usize(1..=38) };
        let scale = self.random.usize(..=digits);
        match self.random.usize(..24) {
            0..=2 => Type::Signed(width),
            3 | 4 => Type::Unsigned(width),
            5 => Type::Float(width.max(4)),
            6 | 7 => Type::Packed(digits, scale),
            8 | 9 => Type::Zoned(digits, scale),
            10 => Type::Ucs2(self.text_len(around)),
            11 => Type::Opaque(self.random.usize(1..6)),
            12 | 13 => {
                self.pick(&[Type::Date, Type::Time, Type::DateTime, Type::Dts, Type::Swapped])
            }
            14 | 15 => Type::QualifiedName,
            16 | 17 => Type::Coded(self.enumeration(around, |_| Type::Unit)),
            18 | 19 => {
                let entry = if around.depth < 3 && self.chance(35) {
                    self.struct_type(Use::Sized, around)
                } else {
                    self.sized_type(around)
                };
                let len = self.random.usize(1..=3);
                if matches!(entry, Type::Unsigned(1)) {
                    Type::Opaque(len)
                } else {
                    Type::Array(Box::new(entry), len)
                }
            }
            _ => Type::Char(self.text_len(around)),
        }
    }

    pub(super) fn struct_type(&mut self, used_as: Use, around: &Surroundings) -> Type {
        Type::Struct(
            self.structure(used_as, &Surroundings { depth: around.depth + 1, ..around.clone() }),
        )
    }

    /// Only a union with a length can tell where text, bytes and lists end.
    pub(super) fn union_type(&mut self, has_len: bool, around: &Surroundings) -> Type {
        Type::Union(self.enumeration(around, |inventor| match inventor.random.usize(..9) {
            0 if has_len => Type::String,
            1 if has_len => Type::Bytes,
            2 if has_len => Type::List(Box::new(inventor.pick(&[Type::Signed(2), Type::Char(4)]))),
            3 => Type::Unit,
            4 | 5 if around.depth < 3 => inventor.struct_type(Use::Field, around),
            6 => Type::Signed(4),
            _ => inventor.sized_type(around),
        }))
    }

    fn enumeration(
        &mut self,
        around: &Surroundings,
        mut payload: impl FnMut(&mut Self) -> Type,
    ) -> Rc<Enum> {
        let text = Type::Char(self.text_len(around));
        let repr =
            self.pick(&[Type::Signed(4), Type::Signed(2), Type::Unsigned(1), text.clone(), text]);
        let mut codes: Vec<_> = (0..self.random.u8(1..=3)).map(Some).collect();
        codes.extend(self.random.bool().then_some(None));
        let variants = codes.into_iter().map(|code| (code, payload(self))).collect();
        Rc::new(Enum { name: self.name('E'), repr, variants })
    }
}
