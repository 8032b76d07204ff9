//! Whether whole bytes mean a value, by the manual's rules for finding data.

mod field;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::ops::Range;

use crate::shape::{Field, Layout, Number, Slot, Struct, Type};
use crate::situation::Situation;
use crate::value::Value;
use crate::{leaf, text};

struct Reader<'b> {
    bytes: &'b [u8],
    findings: RefCell<Findings>,
}

#[derive(Debug, Default)]
pub struct Findings {
    pub situations: BTreeSet<Situation>,
    /// Where each field, entry and payload was found.
    pub starts: BTreeSet<usize>,
    /// The padding of each trimmed text that takes the rest.
    pub rests: Vec<Range<usize>>,
    /// The bytes that were read as a blank `None`, though they may only be a gap.
    pub blanks: Vec<Range<usize>>,
    /// The capacity of each such `None`, and the slots of its size, which a value may take.
    pub blank_rooms: Vec<Range<usize>>,
    pub has_capacity: bool,
    /// The optional fields that are not there at all, by their struct's start and their index.
    pub lacking: BTreeSet<(usize, usize)>,
    /// Whether slots locate data that starts before them, so that they make earlier bytes lacking.
    /// No reader can know that if they are cut off.
    pub points_backwards: bool,
}

/// Where a value is. `NOWHERE` is the start of what has no place.
#[derive(Clone, Copy)]
struct Spot {
    start: usize,
    /// The end of the data, and that of the entry.
    data_end: usize,
    bound: usize,
    /// Optional fields that end past this are lacking.
    limit: usize,
    /// The start and the bound of the enclosing struct.
    parent: Option<(usize, usize)>,
    ccsid: usize,
    len: Option<usize>,
    is_base: bool,
}

/// A struct at such a spot, and what its fields should hold.
#[derive(Clone, Copy)]
struct Record<'a> {
    layout: &'a Struct,
    values: &'a [Value],
    spot: Spot,
}

const NOWHERE: usize = usize::MAX / 2;

/// A size that no buffer has is wrong only once it is used, unless it is four blanks. It is capped,
/// so that sums cannot overflow.
fn within_reach(size: usize) -> Option<usize> {
    (size < usize::MAX && size != 0x4040_4040).then_some(size.min(1 << 28))
}

impl Spot {
    fn moved(self, start: usize, bound: usize) -> Self {
        let bound = bound.min(self.data_end);
        Self { start, bound, limit: bound, len: None, ..self }
    }

    fn confined(self, len: usize) -> Self {
        self.moved(self.start, self.bound.min(self.start + len))
    }
}

/// Whether the bytes mean the value, and what was met on the way.
pub fn means(layout: &Layout, bytes: &[u8], value: &Value) -> (bool, Findings) {
    let (end, reader) = (bytes.len(), Reader { bytes, findings: RefCell::default() });
    let spot = Spot {
        start: 0,
        data_end: end,
        bound: end,
        limit: end,
        parent: None,
        ccsid: layout.ccsid,
        len: None,
        is_base: false,
    };
    let holds = reader.structure(&layout.root, value, spot).is_some();
    (holds, reader.findings.take())
}

/// Each function gives the end of the value, or `None` if the bytes do not hold it.
impl Reader<'_> {
    fn span(&self, spot: Spot, start: usize, len: usize) -> Option<&[u8]> {
        if len == 0 {
            Some(&[])
        } else {
            self.bytes[..spot.bound].get(start..start.checked_add(len)?)
        }
    }

    fn slot(&self, spot: Spot, descriptor: &Slot) -> Option<usize> {
        leaf::size(
            &descriptor.ty,
            self.span(spot, spot.start + descriptor.at, descriptor.ty.size()?)?,
        )
        .and_then(within_reach)
    }

    fn value(&self, ty: &Type, value: &Value, field: &Field, spot: Spot) -> Option<usize> {
        self.findings.borrow_mut().starts.insert(spot.start);
        let end = match ty {
            Type::Struct(layout) => self.structure(layout, value, spot)?,
            Type::Union(union) => {
                self.value(&union.variants[value.variant().0].1, value.variant().2, field, spot)?
            }
            Type::Array(entry, _) | Type::List(entry) => {
                let is_entry =
                    matches!(&field.ty, Type::List(own) if matches!(**own, Type::Array(..)));
                let own = spot.len.filter(|_| !is_entry).map_or(spot, |len| spot.confined(len));
                self.entries(entry, value.parts(), field, Spot { len: None, ..own }, None)?
            }
            Type::Coded(coded) => leaf::codes(coded, value)
                .iter()
                .find_map(|code| self.value(&coded.repr, code, field, spot))?,
            Type::VarChar(..) | Type::VarGraphic(..) => {
                let (len, ccsid) = (ty.size()?, leaf::text_ccsid(ty, spot.ccsid)?);
                let used = leaf::used_part(ty, self.span(spot, spot.start, len)?)?;
                let padding = used.strip_prefix(&text::encode(value.text(), ccsid)?[..])?;
                (padding.is_empty() || (field.trim && text::is_padding(padding, ccsid)))
                    .then_some(spot.start + len)?
            }
            _ => {
                let wanted = leaf::encode(ty, value, spot.ccsid)?;
                let len = ty.size().or(spot.len)?;
                let len =
                    if field.clip { len.min(spot.bound.saturating_sub(spot.start)) } else { len };
                let padding = self.span(spot, spot.start, len)?.strip_prefix(&wanted[..])?;
                let trims = leaf::trimmed_in(ty, spot.ccsid, field.trims());
                (padding.is_empty() || trims.is_some_and(|ccsid| text::is_padding(padding, ccsid)))
                    .then_some(spot.start + len)?
            }
        };
        Some(spot.len.map_or(end, |len| spot.start + len))
    }

    /// The struct with its stated bounds, and the length that it states.
    fn framed<'a>(
        &self,
        layout: &'a Struct,
        value: &'a Value,
        spot: Spot,
    ) -> Option<(Record<'a>, Option<usize>)> {
        let mut own = spot.len.map_or(spot, |len| spot.confined(len));
        let stated = layout.length_slots().next().filter(|_| !spot.is_base);
        let stated = stated.map(|slot| self.slot(own, slot).ok_or(())).transpose().ok()?;
        if let Some(len) = stated {
            self.span(own, own.start, len)?;
            if layout.slot(|own| &own.entry_len).is_none() {
                own.data_end = own.start + len;
            }
            own = own.confined(len);
        }
        Some((
            Record { layout, values: value.parts(), spot: Spot { is_base: false, ..own } },
            stated,
        ))
    }

    /// The struct with the limit that its located data implies.
    fn limited<'a>(&self, mut record: Record<'a>) -> Record<'a> {
        let Spot { start, bound, limit, .. } = record.spot;
        let limit = self.first_located(record, start, limit);
        // An optional field before a required one is there.
        record.spot.limit = limit.max((start + field::least(record.layout)).min(bound));
        record
    }

    fn structure(&self, layout: &Struct, value: &Value, spot: Spot) -> Option<usize> {
        let (record, stated) = self.framed(layout, value, spot)?;
        let record = self.limited(record);
        let mut len = layout.fixed_part(Field::sure_part);
        for index in 0..layout.fields.len() {
            let end = self.field(record, index)?;
            if layout.is_inline(index)
                && end < NOWHERE
                && layout.constant_start(index).and(layout.fields[index].size()).is_none()
            {
                len = len.max(end - spot.start);
            }
        }
        Some(spot.start + stated.unwrap_or(if spot.is_base { len } else { layout.padded(len) }))
    }

    fn entries(
        &self,
        ty: &Type,
        entries: &[Value],
        field: &Field,
        list: Spot,
        stride: Option<usize>,
    ) -> Option<usize> {
        let link = ty.as_struct().and_then(Struct::link);
        let stride = stride.filter(|&stride| {
            !ty.chains() && (stride > 0 || ty.size().is_some() || ty.takes_any_length())
        });
        let (mut spot, mut end) = (list.moved(list.start, list.bound), list.start);
        for (number, entry) in (1..).zip(entries) {
            let start = spot.start;
            let limit = ty
                .size()
                .filter(|_| link.is_none())
                .map_or(spot.limit, |size| spot.limit.min(spot.start + size));
            end = self.value(ty, entry, field, Spot { len: stride, limit, ..spot })?;
            // A length tells how many there are: one more starts wherever it leaves a byte.
            if let Some(len) = list.len {
                let is_last = match link {
                    Some((next, is_offset)) => {
                        let (link, base) =
                            (self.slot(spot, next)?, if is_offset { 0 } else { start });
                        link == 0 || base + link == list.start + len
                    }
                    None => end >= list.start + len,
                };
                if is_last != (number == entries.len()) || start >= end.min(list.start + len) {
                    return None;
                }
            }
            spot = match link.filter(|_| number < entries.len()) {
                Some((next, true)) => spot.moved(self.slot(spot, next)?, NOWHERE),
                Some((next, false)) => spot.moved(spot.start + self.slot(spot, next)?, spot.bound),
                None => spot.moved(end, spot.bound),
            };
        }
        (stride != Some(0)).then_some(end)
    }

    fn list(&self, record: Record<'_>, index: usize, spot: Spot) -> Option<usize> {
        let (field, entries) = (&record.layout.fields[index], record.values[index].parts());
        let Type::List(ty) = &field.ty else { return None };
        let is_plausible = match &field.count {
            Some(count) => self.number(record, count)? == entries.len(),
            None => self.span(spot, spot.start, spot.len?)?.is_empty() == entries.is_empty(),
        };
        if !is_plausible {
            return None;
        } else if entries.is_empty() {
            return Some(spot.start);
        } else if !field.offset_table {
            let stated = field
                .stride
                .as_ref()
                .filter(|_| !ty.chains())
                .map(|stride| self.number(record, stride).ok_or(()));
            let stride = stated.transpose().ok()?.or(field.constant_stride());
            let own = spot.len.map_or(spot, |len| Spot { len: Some(len), ..spot.confined(len) });
            let end = self.entries(ty, entries, field, own, stride)?;
            return Some(spot.len.map_or(end, |len| spot.start + len));
        }
        for (index, entry) in entries.iter().enumerate() {
            let start = self.slot(spot, &Slot { at: 4 * index, ty: Box::new(Type::Signed(4)) })?;
            self.value(ty, entry, field, spot.moved(start, NOWHERE))?;
        }
        Some(spot.start + 4 * entries.len())
    }

    /// A required sibling is taken at its word here, and checked as a field of its own.
    fn number(&self, record: Record<'_>, number: &Number) -> Option<usize> {
        match number {
            Number::Constant(size) => Some(*size),
            Number::Own(slot) => self.slot(record.spot, slot),
            Number::Parent(slot) => record
                .spot
                .parent
                .and_then(|(start, bound)| self.slot(record.spot.moved(start, bound), slot)),
            Number::Sibling(index) if record.layout.fields[*index].optional => {
                let ty = Box::new(record.layout.fields[*index].ty.clone());
                self.slot(self.spot(record, *index)?.ok()?, &Slot { at: 0, ty })
            }
            Number::Sibling(index) => record.values[*index].size().and_then(within_reach),
        }
    }
}
