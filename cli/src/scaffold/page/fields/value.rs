//! Rows that no other row describes.

use super::super::super::rust::{Field, Place, Type, Value};
use super::super::kind::Kind;
use super::super::role::Descriptor;
use super::super::words;
use super::{Cursor, Writer};

/// How a description states an encoding, and its CCSID.
const ENCODINGS: [(&str, usize); 6] = [
    ("ucs-2", 13488),
    ("ccsid 13488", 13488),
    ("utf-16", 1200),
    ("ccsid 1200", 1200),
    ("utf-8", 1208),
    ("ccsid 1208", 1208),
];

impl Writer<'_, '_> {
    pub(super) fn value(&mut self, index: usize, cursor: &Cursor) -> Option<Field> {
        let placed = &self.rows[index];
        let at = cursor.constant(placed);
        if self.consumed.contains(&index) || placed.is_overlaid {
            return None;
        }
        if placed.row.is_reserved() {
            // After data of varying length, only a field can keep reserved bytes in their place.
            let is_last = self.rows[index..].iter().all(|it| it.row.is_reserved());
            let is_needed = at.is_none() && !(cursor.is_adrift && is_last) && !cursor.is_past_gap;
            let size = placed.row.size().filter(|_| is_needed)?;
            return Some(self.field(index, Type::Bytes(size)));
        }
        match &placed.row.kind {
            Kind::Bits(width) => self.bits(index, *width, at.is_some()),
            Kind::Format(format) => self.inherited(index, format, at == Some(0)),
            _ => self.fixed(index),
        }
    }

    pub(super) fn fixed(&self, index: usize) -> Option<Field> {
        let row = &self.rows[index].row;
        let Kind::Fixed(ty) = &row.kind else { return None };
        let mut field = self.field(index, ty.clone());
        match (ty, self.stated_ccsid(&row.name)) {
            (Type::Char(size), Some(13488)) if size % 2 == 0 => field.ty = Type::ucs2(size / 2),
            (Type::Char(size), Some(ccsid)) if size % 2 == 0 || ccsid == 1208 => {
                field.ccsid = Some(Value::Constant(ccsid));
            }
            (Type::Char(8), _) if self.may_be_a_time_stamp(&row.name) => field.check(
                "may be a system time stamp (*DTS), which is no text. If so, make it a `Dts`.",
            ),
            _ => {}
        }
        let is_it = |descriptor: &Descriptor| descriptor.row == index && descriptor.locates();
        if self.plan.free.iter().any(is_it) {
            field.check("locates data that no row describes, so it stays a number. Add the data.");
        }
        Some(field)
    }

    /// From "This field is specified in UCS-2", but from no sentence with a condition.
    pub(super) fn stated_ccsid(&self, name: &str) -> Option<usize> {
        let gist = self.formats.descriptions.gist(name);
        let sentences = gist.split(". ").filter(|it| !words::mentions(it, "if when unless or"));
        let verbs = ["specified in ", "returned in ", "encoded in ", "is in "];
        let mut objects =
            sentences.flat_map(|it| verbs.iter().filter_map(|verb| it.split_once(verb)));
        objects.find_map(|(_, object)| {
            ENCODINGS.iter().find(|(name, _)| object.starts_with(name)).map(|(_, ccsid)| *ccsid)
        })
    }

    fn may_be_a_time_stamp(&self, name: &str) -> bool {
        let wording = self.formats.descriptions.wording(name).to_lowercase();
        let name = name.to_lowercase();
        ["date and time", "timestamp", "time stamp"].iter().any(|sign| name.contains(sign))
            || ["*dts", "system time-stamp", "system timestamp"]
                .iter()
                .any(|it| wording.contains(it))
    }

    fn bits(&mut self, index: usize, width: usize, is_constant: bool) -> Option<Field> {
        let row = &self.rows[index].row;
        let first = row.offsets.bit.unwrap_or(0);
        if first == 0 && width.is_multiple_of(8) {
            let ty = Type::integer(width / 8, false).unwrap_or(Type::Bytes(width / 8));
            return Some(self.field(index, ty));
        }
        if first + width > 8 || !is_constant {
            let decision = "is left out, because its bits lie in no one byte of constant position.";
            self.layout.notes.check(&row.quote, decision);
            return None;
        }
        let ty = if width == 1 { Type::Bool } else { Type::integer(1, false)? };
        Some(Field { bits: Some(first..first + width), ..self.field(index, ty) })
    }

    pub(super) fn inherited(&mut self, index: usize, format: &str, is_base: bool) -> Option<Field> {
        let Some(base) = self.formats.format(format, self.table) else {
            let decision = "is left out, because no other table is that format's. Add its fields.";
            self.layout.notes.check(&self.rows[index].row.quote, decision);
            return None;
        };
        let mut field = self.field(index, Type::Struct(base.shape.clone()));
        if is_base && index == 0 {
            field.place = Place::Extends;
            self.layout.taken.clone_from(&base.taken);
        }
        Some(field)
    }
}
