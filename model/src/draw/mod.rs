//! Making up values. Most fit their layout, and some are meant not to.

mod scalar;
mod variation;

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::shape::{ALIAS, Enum, Field, Layout, Number, Position, Struct, Type};
use crate::value::Value;
use crate::{leaf, text, write};

struct Drawer {
    random: Rng,
    /// How often in a thousand a part is too long or too large, or is `None` wherever it stands.
    mischief: u32,
    /// For each struct being drawn, the sizes that its slots and siblings have been given.
    sizes: Vec<BTreeMap<String, usize>>,
    /// For each type, the position from which its fields lack, as on an older release.
    releases: BTreeMap<String, usize>,
}

pub fn value(layout: &Layout, seed: u64) -> Value {
    let mut drawer = Drawer::new(seed);
    let mut value = drawer.structure(&layout.root, layout.ccsid);
    // Only laying the value out tells what a sibling that holds an offset or a stride must say.
    for _ in 0..if drawer.is_mischievous() { 0 } else { 60 } {
        let Some((sibling, wanted)) = write::lay_out(layout, &value, None).wish else { break };
        value.replace(sibling, &wanted);
    }
    value
}

/// A value like `old`, with other text, numbers and bytes.
pub fn variation(layout: &Layout, old: &Value, seed: u64) -> Value {
    Drawer::new(seed.rotate_left(32)).vary_struct(&layout.root, old, layout.ccsid)
}

impl Drawer {
    fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let mischief = [0, 0, 0, 40, 150][random.usize(..5)];
        Self { random, mischief, sizes: Vec::new(), releases: BTreeMap::new() }
    }

    fn is_mischievous(&mut self) -> bool {
        self.random.u32(..1000) < self.mischief
    }

    fn structure(&mut self, layout: &Struct, ccsid: usize) -> Value {
        let fixed_part = layout.fixed_part(Field::constant_part);
        let release =
            if self.random.bool() { usize::MAX } else { self.random.usize(..=fixed_part) };
        let agreed = *self.releases.entry(layout.name.clone()).or_insert(release);
        let release = if layout.states_length() { release } else { agreed };
        self.sizes.push(BTreeMap::new());
        let mut values: Vec<Value> = Vec::new();
        for (index, field) in layout.fields.iter().enumerate() {
            if let Some(Number::Sibling(sibling)) = field.ccsid
                && values[sibling] != Value::None
            {
                let tags = [0, 37, 273, 1025, 1208, 1200, 939, 65535, 300, 880];
                values[sibling] = Value::of_size(tags[self.random.usize(..tags.len())]);
            }
            let ccsid = text::ccsid_of(field, &values, ccsid);
            let start = layout.constant_start(index).unwrap_or(if layout.is_inline(index) {
                fixed_part
            } else {
                0
            });
            let is_free =
                field.blank_is_none || (field.pointer().is_some() && !field.zero_is_empty);
            let lacks = field.siblings().any(|sibling| values[sibling] == Value::None)
                || start.max(field.slots_end()) >= release
                || (is_free && self.random.u8(..3) == 0)
                || self.is_mischievous();
            values.push(if field.optional && lacks {
                Value::None
            } else {
                self.value(&field.ty, field, ccsid, None)
            });
        }
        self.sizes.pop();
        Value::Parts(values)
    }

    /// A count or a length, the same for all that share its slot or sibling.
    fn size(&mut self, number: &Number, drawn: usize) -> usize {
        let (up, key) = match number {
            Number::Constant(size) => return *size,
            Number::Own(slot) => (1, format!("slot {}", slot.at)),
            Number::Parent(slot) => (2, format!("slot {}", slot.at)),
            Number::Sibling(index) => (1, format!("sibling {index}")),
        };
        let holder = self.sizes.len().saturating_sub(up);
        *self.sizes[holder].entry(key).or_insert(drawn)
    }

    fn len(&mut self, field: &Field, ccsid: usize) -> usize {
        let most = field.capacity.unwrap_or(if self.random.u8(..6) == 0 { 70 } else { 8 });
        let drawn = if self.random.u8(..6) == 0 { 0 } else { self.random.usize(..=most) };
        match field.length() {
            Some((len, 2)) => 2 * self.size(len, drawn / 2),
            Some((len, _)) => {
                self.size(len, if text::is_two_byte(ccsid) { drawn / 2 * 2 } else { drawn })
            }
            None => drawn,
        }
    }

    /// Text of at most `room` bytes, and of as many as can be unless it is `padded`.
    fn text(&mut self, room: usize, ccsid: usize, padded: bool) -> Value {
        let room =
            if padded && self.random.u8(..4) > 0 { self.random.usize(..=room) } else { room };
        let room = room + if self.is_mischievous() { 2 } else { 0 };
        let mut pool: Vec<char> = text::common(ccsid).chars().collect();
        let filler = *pool.last().unwrap();
        pool.extend(text::rare(ccsid).repeat([0, 0, 1, 20][self.random.usize(..4)]).chars());
        let mut text = String::new();
        for attempt in 0..room + 20 {
            let char = if attempt < room { pool[self.random.usize(..pool.len())] } else { filler };
            if text::encode(&format!("{text}{char}"), ccsid)
                .is_some_and(|bytes| bytes.len() <= room)
            {
                text.push(char);
            }
        }
        if self.is_mischievous() && self.random.u8(..4) == 0 {
            text.insert(0, '𝄞');
        }
        Value::Text(if padded { text.trim_end().into() } else { text })
    }

    /// Entries of one list are `alike`: that is their length, or else their variant.
    fn value(&mut self, ty: &Type, field: &Field, ccsid: usize, alike: Option<usize>) -> Value {
        let is_entry = matches!(field.ty, Type::List(_));
        match ty {
            Type::Bool => self.number(0, 1),
            Type::Unsigned(_) if let Some((start, end)) = field.bits => {
                let excess = i128::from(self.is_mischievous());
                self.number(0, ((1 << (end - start)) - 1 + excess).min(255))
            }
            Type::Signed(len) | Type::Scaled(len, _) => {
                self.number(-(1 << (8 * len - 1)), (1 << (8 * len - 1)) - 1)
            }
            Type::Unsigned(len) | Type::Float(len) => self.number(0, (1 << (8 * len)) - 1),
            Type::Dts => self.number(0, u64::MAX.into()),
            Type::Swapped => self.number(0, u16::MAX.into()),
            Type::Packed(digits, _) | Type::Zoned(digits, _) => self.decimal(*digits),
            Type::DecFloat(digits) => self.floating(*digits),
            Type::Graphic(len) => self.text(2 * len, text::graphic(ccsid), true),
            Type::VarChar(len, _) | Type::VarGraphic(len, _) => {
                let used = self.random.usize(..=len + 2).min(*len) * ty.counted_text().unwrap().1;
                self.text(used, leaf::text_ccsid(ty, ccsid).unwrap(), field.trim)
            }
            Type::Char(len) => self.text(*len, ccsid, true),
            Type::Ucs2(len) => self.text(2 * len, text::two_byte(ccsid), true),
            Type::Opaque(len) => Value::Bytes((0..*len).map(|_| self.random.u8(..)).collect()),
            Type::String => {
                let len = alike.filter(|_| is_entry).unwrap_or_else(|| self.len(field, ccsid));
                self.text(len, ccsid, field.trims())
            }
            Type::Bytes => {
                let len = alike.filter(|_| is_entry).unwrap_or_else(|| self.len(field, 37));
                let len = len + usize::from(self.is_mischievous());
                self.value(&Type::Opaque(len), field, ccsid, None)
            }
            Type::Calendar(_, picture) => self.calendar(picture),
            Type::NumericDate(_, _, picture) => self.calendar(picture),
            Type::QualifiedName => {
                Value::Parts(vec![self.text(10, ccsid, true), self.text(10, ccsid, true)])
            }
            Type::Unit => Value::None,
            Type::Coded(layout) => self.variant(layout, field, ccsid, None),
            Type::Union(layout) if matches!(field.select, Some(Number::Constant(_))) => {
                self.variant(layout, field, ccsid, Some(0))
            }
            Type::Union(layout) => self.variant(layout, field, ccsid, alike),
            Type::Array(entry, len) => {
                Value::Parts((0..*len).map(|_| self.value(entry, field, ccsid, None)).collect())
            }
            Type::List(entry) => self.list(entry, field, ccsid),
            Type::Struct(base) if matches!(field.position, Position::Extends) => {
                // The base's `parent` is that of the struct that extends it.
                let own = self.sizes.pop();
                let value = self.structure(base, ccsid);
                self.sizes.extend(own);
                value
            }
            Type::Struct(layout) => self.structure(layout, ccsid),
        }
    }

    fn list(&mut self, entry: &Type, field: &Field, ccsid: usize) -> Value {
        if entry.as_struct().is_some_and(|entry| entry.fields.is_empty()) {
            return Value::Parts(Vec::new());
        }
        let stride = field.constant_stride().or(entry.size()).filter(|&stride| stride > 0);
        let drawn = match (field.constant_len(), stride) {
            (Some(len), Some(stride)) if matches!(field.ty, Type::List(_)) => len / stride,
            _ => self.random.usize(..=field.capacity.unwrap_or(3).min(4)),
        };
        let count = field.count.as_ref().map_or(drawn, |count| self.size(count, drawn))
            + usize::from(self.is_mischievous());
        let alike = match entry {
            Type::Union(_) => self.random.usize(..4),
            _ => field.constant_stride().unwrap_or(2 * self.random.usize(1..5)),
        };
        Value::Parts((0..count).map(|_| self.value(entry, field, ccsid, Some(alike))).collect())
    }

    fn variant(
        &mut self,
        layout: &Enum,
        field: &Field,
        ccsid: usize,
        wanted: Option<usize>,
    ) -> Value {
        let index = wanted.filter(|_| !self.is_mischievous()).unwrap_or(self.random.usize(..12))
            % layout.variants.len();
        let (code, payload) = &layout.variants[index];
        let other = if self.is_mischievous() { ALIAS * self.random.u8(..2) } else { 25 };
        let kept = match (code, &layout.repr) {
            (Some(_), _) => Value::None,
            (None, Type::Char(_)) => Value::Text(char::from(b'A' + other).into()),
            (None, _) => Value::Number(other.into()),
        };
        Value::of_variant(index, kept, self.value(payload, field, ccsid, None))
    }
}
