//! The reference writer. It is slow, copies freely, and remembers which bytes it has written.

mod field;
mod list;
mod located;
mod structure;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::rc::Rc;

use fastrand::Rng;

use crate::leaf;
use crate::shape::{Field, Layout, Number, Position, Slot, Struct, Type};
use crate::situation::Situation;
use crate::value::Value;

/// Why a value has no bytes.
pub type Refusal = &'static str;

#[derive(Debug)]
pub struct LaidOut {
    pub bytes: Result<Vec<u8>, Refusal>,
    /// Where the values are that have no fields, with the numbers among them.
    pub leaves: Vec<(Range<usize>, Option<i128>)>,
    pub situations: BTreeSet<Situation>,
    /// A sibling that disagrees, and what would make it agree.
    pub wish: Option<(*const Value, Value)>,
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
pub fn lay_out(layout: &Layout, value: &Value, foreign: Option<u64>) -> LaidOut {
    let mut writer = Writer { foreign: foreign.map(Rng::with_seed), ..Writer::default() };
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
    LaidOut { bytes, leaves: writer.leaves, situations: writer.situations, wish: writer.wish }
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

    fn put_slot(&mut self, holder: &Holder<'_>, slot: &Slot, value: &Value) -> Result<(), Refusal> {
        if !self.is_measuring {
            let bytes = leaf::encode(&slot.ty, value, holder.ccsid).ok_or("a slot is too small")?;
            self.put(holder.start + slot.at, &bytes)?;
        }
        Ok(())
    }

    /// Makes a descriptor of `holder` say `value`, or checks that it does.
    fn state(
        &mut self,
        holder: &Holder<'_>,
        number: &Number,
        value: &Value,
    ) -> Result<(), Refusal> {
        match number {
            _ if self.is_measuring => Ok(()),
            Number::Constant(size) => {
                (Value::of_size(*size) == *value).then_some(()).ok_or("a constant disagrees")
            }
            Number::Own(slot) => self.put_slot(holder, slot, value),
            Number::Sibling(index) => self.expect(holder, *index, value),
            Number::Parent(slot) => {
                let parent = holder.parent.as_ref().ok_or("there is no parent")?;
                let lies_on_it =
                    |field: &Field| matches!(field.position, Position::At(at) if at == slot.at);
                match parent.layout.fields.iter().position(lies_on_it) {
                    Some(index) => self.expect(parent, index, value),
                    None => self.put_slot(parent, slot, value),
                }
            }
        }
    }

    fn state_size(
        &mut self,
        holder: &Holder<'_>,
        number: Option<&Number>,
        size: usize,
    ) -> Result<(), Refusal> {
        number.map_or(Ok(()), |number| self.state(holder, number, &Value::of_size(size)))
    }

    fn expect(
        &mut self,
        holder: &Holder<'_>,
        sibling: usize,
        value: &Value,
    ) -> Result<(), Refusal> {
        if holder.values[sibling] == *value {
            return Ok(());
        }
        if leaf::encode(&holder.layout.fields[sibling].ty, value, 37).is_some() {
            self.wish = Some((&raw const holder.values[sibling], value.clone()));
        }
        Err("a sibling disagrees")
    }

    /// The length that a sibling states for what needs `needed` bytes and may be padded.
    fn padded_to_sibling(
        &mut self,
        holder: &Holder<'_>,
        sibling: usize,
        needed: usize,
        unit: usize,
    ) -> Result<usize, Refusal> {
        match holder.values[sibling].size().and_then(|size| size.checked_mul(unit)) {
            Some(stated) if (needed..=needed + 65_535).contains(&stated) => Ok(stated),
            _ => self
                .expect(holder, sibling, &Value::of_size(needed / unit + needed % 3 * 2))
                .map(|()| needed),
        }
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
                let code = leaf::code(union, value).ok_or("`other` holds a known code")?;
                self.state(&member.holder, member.field().select.as_ref().unwrap(), &code)?;
                self.value(&union.variants[index].1, payload, spot)
            }
            _ => {
                let end = self.put(
                    spot.start,
                    &leaf::encode(ty, value, spot.ccsid).ok_or("a value does not fit")?,
                )?;
                let number =
                    matches!(ty, Type::Signed(_) | Type::Unsigned(_)).then(|| value.number());
                self.leaves.push((spot.start..end, number));
                Ok(Laid::to(end))
            }
        }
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
