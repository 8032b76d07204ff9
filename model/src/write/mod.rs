//! The reference writer. It is slow, copies freely, and remembers which bytes it has written.

mod descriptor;
mod field;
mod list;
mod located;
mod structure;

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::rc::Rc;

use fastrand::Rng;

use crate::leaf;
use crate::shape::{Field, Layout, Number, Struct, Type};
use crate::situation::Situation;
use crate::value::Value;

/// Why a value has no bytes.
pub type Refusal = &'static str;

/// The start of a field's struct, the field's index in it, and the field's bytes.
pub type Place = (usize, usize, Range<usize>);

#[derive(Debug)]
pub struct LaidOut {
    pub bytes: Result<Vec<u8>, Refusal>,
    /// Where the values are that have no fields, with the numbers among them.
    pub leaves: Vec<(Range<usize>, Option<i128>)>,
    pub situations: BTreeSet<Situation>,
    /// A sibling that disagrees, and what would make it agree.
    pub wish: Option<(*const Value, Value)>,
    /// The seed of the liberties that were taken.
    pub foreign: Option<u64>,
    /// Where each field lies, and the first stride of each list, in the order of writing.
    pub places: Vec<Place>,
    /// The bytes that hold a value or a slot.
    pub claimed: BTreeSet<usize>,
    /// The bits of each byte that an update may change.
    pub changeable: BTreeMap<usize, u8>,
}

#[derive(Clone, Default)]
struct Writer {
    cells: BTreeMap<usize, u8>,
    /// Zeros for slots that nothing else may write to.
    defaults: BTreeMap<usize, u8>,
    leaves: Vec<(Range<usize>, Option<i128>)>,
    situations: BTreeSet<Situation>,
    wish: Option<(*const Value, Value)>,
    /// With this the writer takes every liberty that a system may take.
    foreign: Option<Rng>,
    is_measuring: bool,
    /// Whether variants are written with their last code.
    takes_aliases: bool,
    places: Vec<Place>,
    changeable: BTreeMap<usize, u8>,
}

/// A struct that has its position.
#[derive(Debug)]
struct Holder<'a> {
    layout: &'a Struct,
    values: &'a [Value],
    start: usize,
    ccsid: usize,
    depth: usize,
    parent: Option<Rc<Holder<'a>>>,
    /// The struct that this one is the base of.
    heir: Option<Rc<Holder<'a>>>,
    field_starts: RefCell<BTreeMap<usize, usize>>,
    /// Where its inline data ends, once that is written.
    inline_end: Cell<usize>,
}

/// A field of such a struct.
#[derive(Clone, Debug)]
struct Member<'a> {
    holder: Rc<Holder<'a>>,
    index: usize,
}

/// Located data that has no position yet, or the entries of the offset table at a position.
#[derive(Clone, Debug)]
struct Waiting<'a>(Member<'a>, Option<usize>);

/// Which located data a struct takes inside itself.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Inside {
    Nothing,
    Displaced,
    Everything,
}

#[derive(Clone)]
struct Spot<'a> {
    start: usize,
    ccsid: usize,
    member: Option<Member<'a>>,
    inside: Inside,
    least: usize,
}

#[derive(Default)]
struct Laid<'a> {
    end: usize,
    /// Whether a lacking field ends the enclosing struct here too.
    is_short: bool,
    waiting: Vec<Waiting<'a>>,
}

impl<'a> Member<'a> {
    fn field(&self) -> &'a Field {
        &self.holder.layout.fields[self.index]
    }

    fn value(&self) -> &'a Value {
        &self.holder.values[self.index]
    }
}

impl Laid<'_> {
    fn to(end: usize) -> Self {
        Self { end, ..Self::default() }
    }
}

/// The bytes as the encoder must write them, or with a `foreign` seed as a system might.
/// An odd seed differs from the even one before it only in writing aliases.
pub fn lay_out(layout: &Layout, value: &Value, foreign: Option<u64>) -> LaidOut {
    let mut writer = Writer {
        foreign: foreign.map(|seed| Rng::with_seed(seed / 2)),
        takes_aliases: foreign.is_some_and(|seed| seed % 2 == 1),
        ..Writer::default()
    };
    let spot =
        Spot { start: 0, ccsid: layout.ccsid, member: None, inside: Inside::Everything, least: 0 };
    let bytes = writer.structure(&layout.root, value, &spot).map(|laid| {
        let written = |at: usize| writer.cells.get(&at).or(writer.defaults.get(&at)).copied();
        let mut garbage = writer.foreign.clone();
        (0..laid.end)
            .map(|at| {
                written(at).unwrap_or_else(|| garbage.as_mut().map_or(0, |random| random.u8(..)))
            })
            .collect()
    });
    let claimed = writer.cells.keys().chain(writer.defaults.keys()).copied().collect();
    let Writer { leaves, situations, wish, places, changeable, .. } = writer;
    LaidOut { bytes, leaves, situations, wish, foreign, places, claimed, changeable }
}

impl Writer {
    /// A number of spare bytes, which only a system leaves.
    fn slack(&mut self) -> usize {
        let random = self.foreign.as_mut().filter(|_| !self.is_measuring);
        random.map_or(0, |random| if random.bool() { 0 } else { random.usize(1..7) })
    }

    fn note(&mut self, situation: Situation, is_met: bool) {
        self.situations.extend(is_met.then_some(situation));
    }

    fn put(&mut self, start: usize, bytes: &[u8]) -> Result<usize, Refusal> {
        for (at, byte) in (start..).zip(bytes) {
            if self.cells.insert(at, *byte).is_some_and(|old| old != *byte) && !self.is_measuring {
                return Err("two things need different bytes in one place");
            }
        }
        Ok(start + bytes.len())
    }

    fn value<'a>(
        &mut self,
        ty: &'a Type,
        value: &'a Value,
        spot: &Spot<'a>,
    ) -> Result<Laid<'a>, Refusal> {
        match ty {
            Type::Struct(layout) => self.structure(layout, value, spot),
            Type::Array(entry, _) | Type::List(entry) => {
                let mut laid = self.evenly(
                    entry,
                    value.parts(),
                    spot,
                    entry.size().unwrap(),
                    Inside::Nothing,
                )?;
                if spot.inside == Inside::Displaced {
                    let depth = spot.member.as_ref().unwrap().holder.depth + 1;
                    (laid.end, laid.waiting) =
                        self.place(laid.waiting, laid.end, spot.inside, depth)?;
                }
                Ok(laid)
            }
            Type::Union(union) => {
                let (member, (index, _, payload)) =
                    (spot.member.as_ref().unwrap(), value.variant());
                let (select, codes) =
                    (member.field().select.as_ref().unwrap(), leaf::codes(union, value));
                let stated = match select {
                    Number::Constant(code) => Some(Value::of_size(*code)),
                    Number::Sibling(index) => Some(member.holder.values[*index].clone()),
                    _ => None,
                };
                // Asking a sibling for the last code shows that it may have any.
                let code = match stated {
                    Some(stated) => codes.iter().find(|code| **code == stated).or(codes.last()),
                    None => self.choose(&codes),
                };
                self.state(&member.holder, select, code.ok_or("`other` holds a known code")?)?;
                self.value(&union.variants[index].1, payload, spot)
            }
            Type::Coded(layout) => {
                let codes = leaf::codes(layout, value);
                let code = self.choose(&codes).ok_or("`other` holds a known code")?;
                self.leaf(&layout.repr, code, spot, None)
            }
            Type::Signed(_) | Type::Unsigned(_) => self.leaf(ty, value, spot, Some(value.number())),
            _ => self.leaf(ty, value, spot, None),
        }
    }

    fn choose<'c>(&self, codes: &'c [Value]) -> Option<&'c Value> {
        if self.takes_aliases { codes.last() } else { codes.first() }
    }

    fn leaf<'a>(
        &mut self,
        ty: &Type,
        value: &Value,
        spot: &Spot<'a>,
        number: Option<i128>,
    ) -> Result<Laid<'a>, Refusal> {
        let bytes = leaf::encode(ty, value, spot.ccsid).ok_or("a value does not fit")?;
        let meant = match (leaf::used_part(ty, &bytes), ty.counted_text()) {
            (Some(used), Some((count, _))) if self.foreign.is_some() => count + used.len(),
            _ => bytes.len(),
        };
        self.put(spot.start, &bytes[..meant])?;
        let end = spot.start + bytes.len();
        self.leaves.push((spot.start..end, number));
        self.may_change(spot.start..end);
        Ok(Laid::to(end))
    }

    fn may_change(&mut self, range: Range<usize>) {
        self.changeable.extend(range.map(|at| (at, 0xFF)));
    }
}

/// A receiver of `len` bytes as the system leaves it, with stale bytes after it if it can tell them apart.
pub fn cut(layout: &Layout, whole: &[u8], len: usize) -> Vec<u8> {
    let mut bytes = whole[..len].to_vec();
    if let Some(slot) = layout.root.slot(|own| &own.bytes_returned).filter(|slot| slot.end() <= len)
    {
        bytes[slot.at..slot.end()]
            .copy_from_slice(&leaf::encode(&slot.ty, &Value::of_size(len), 37).unwrap());
        bytes.resize(whole.len() + 9, 0xEE);
    }
    bytes
}
