//! Making up field types.

use std::rc::Rc;

use super::{Inventor, Surroundings, Use};
use crate::shape::{Enum, Type};

const PICTURES: [(&str, &str); 20] = [
    ("Cyymmdd", "cyymmdd"),
    ("Hhmmss", "hhnnss"),
    ("Cyymmddhhmmss", "cyymmddhhnnss"),
    ("Date", "yyyy-mm-dd"),
    ("Date<Usa>", "mm/dd/yyyy"),
    ("Date<Eur>", "dd.mm.yyyy"),
    ("Date<Jis>", "yyyy-mm-dd"),
    ("Date<Mdy>", "mm/dd/yy"),
    ("Date<Dmy>", "dd/mm/yy"),
    ("Date<Ymd>", "yy/mm/dd"),
    ("Date<Jul>", "yy/jjj"),
    ("Date<Cymd>", "cyy/mm/dd"),
    ("Date<LongJul>", "yyyy/jjj"),
    ("Time", "hh.nn.ss"),
    ("Time<Usa>", "tt:nn pp"),
    ("Time<Eur>", "hh.nn.ss"),
    ("Time<Jis>", "hh:nn:ss"),
    ("Time<Hms>", "hh:nn:ss"),
    ("Timestamp<0>", "yyyy-mm-dd-hh.nn.ss"),
    ("Timestamp", "yyyy-mm-dd-hh.nn.ss.ffffff"),
];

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
            if self.random.bool() { self.random.usize(1..=9) } else { self.random.usize(1..=63) };
        let scale = self.random.usize(..=digits);
        match self.random.usize(..32) {
            0..=2 => Type::Signed(width),
            3 | 4 => Type::Unsigned(width),
            5 => Type::Float(width.max(4)),
            6 | 7 => Type::Packed(digits, scale),
            8 | 9 => Type::Zoned(digits, scale),
            10 => Type::Ucs2(self.text_len(around)),
            11 => Type::Opaque(self.random.usize(1..6)),
            12 => self.pick(&[Type::Dts, Type::Swapped, Type::Scaled(width.max(2), scale % 5)]),
            13 | 20 | 21 => self.calendar_type(),
            22 => Type::DecFloat(self.pick(&[16, 34])),
            23 => Type::Graphic(self.text_len(around)),
            24 => Type::VarGraphic(self.text_len(around), self.pick(&[2, 2, 4])),
            25..=27 => Type::VarChar(self.text_len(around), self.pick(&[2, 2, 4])),
            14 | 15 => Type::QualifiedName,
            16 | 17 => Type::Coded(self.enumeration(around, |_| Type::Unit)),
            18 | 19 => {
                let entry = if around.depth < 3 && self.chance(35) {
                    self.struct_type(Use::Element, around)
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

    fn calendar_type(&mut self) -> Type {
        let fraction = self.random.usize(1..=12);
        match self.random.usize(..8) {
            0 => self.pick(&[
                Type::NumericDate(Type::Zoned(8, 0).into(), "Iso", "yyyymmdd"),
                Type::NumericDate(Type::Packed(7, 0).into(), "Cymd", "cyymmdd"),
                Type::NumericDate(Type::Signed(4).into(), "Eur", "ddmmyyyy"),
                Type::NumericDate(Type::Packed(6, 0).into(), "Mdy", "mmddyy"),
            ]),
            1 => Type::Calendar(
                format!("Timestamp<{fraction}>"),
                format!("yyyy-mm-dd-hh.nn.ss.{}", "f".repeat(fraction)),
            ),
            _ => {
                let (name, picture) = self.pick(&PICTURES);
                Type::Calendar(name.into(), picture.into())
            }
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
        Rc::new(Enum { name: self.name('E'), repr, variants, has_aliases: self.chance(30) })
    }
}
