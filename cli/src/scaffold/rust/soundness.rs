//! Leaves out what the derive would refuse, and says so. This is why every output compiles.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

use super::{DEEPEST, Field, LARGEST_FIELD, Length, Place, Shape, Slot, Struct, Type, Value};

/// Disjoint ranges of bits, by their start. A slot has its type, because it may be shared.
#[derive(Default)]
struct Taken(BTreeMap<usize, (usize, Option<Type>)>);

impl Taken {
    fn is_free(&self, bits: &Range<usize>, slot: Option<&Type>) -> bool {
        self.0.range(..bits.end).next_back().is_none_or(|(start, (end, ty))| {
            *end <= bits.start || (*start == bits.start && slot.is_some() && ty.as_ref() == slot)
        })
    }

    /// Takes all of the claims, or none.
    fn take(&mut self, claims: &[(Range<usize>, Option<&Type>)]) -> bool {
        let mut added = Vec::new();
        for (bits, slot) in claims {
            if !self.is_free(bits, *slot) {
                for start in added {
                    self.0.remove(&start);
                }
                return false;
            }
            if self.0.insert(bits.start, (bits.end, slot.cloned())).is_none() {
                added.push(bits.start);
            }
        }
        true
    }
}

fn claim_of(slot: &Slot) -> (Range<usize>, Option<&Type>) {
    (slot.at * 8..(slot.at + slot.ty.least_size()) * 8, Some(&slot.ty))
}

fn siblings(field: &Field) -> impl Iterator<Item = &String> {
    field.values().filter_map(|value| match value {
        Value::Sibling(name) => Some(name),
        _ => None,
    })
}

/// The state of one pass over a struct's fields.
#[derive(Default)]
struct Pass {
    taken: Taken,
    /// The names of the fields so far, and whether each is a whole number.
    kept: HashMap<String, bool>,
    /// The earliest that the previous field can end, unless it is located.
    end: Option<usize>,
    /// Where the bytes end that the last field has marked.
    marked: usize,
    can_follow: bool,
    least_size: usize,
}

impl Pass {
    fn admit(&mut self, field: &Field, independent: &HashSet<String>) -> Result<(), &'static str> {
        let is_there =
            |name: &String| self.kept.get(name) == Some(&true) || independent.contains(name);
        let has_base = match &field.place {
            Place::From(_, base) => base == "parent" || self.kept.contains_key(base),
            _ => true,
        };
        if !siblings(field).all(is_there) || !has_base {
            return Err("it depends on a field that is left out, comes later or is no number");
        }
        if field.ty.shape().is_some_and(|shape| shape.depth >= DEEPEST) {
            return Err("it has too many levels of structs");
        }
        let room = match (&field.stride, &field.length, &field.ty) {
            (Some(Value::Constant(room)), _, Type::List(entry)) => Some((*room, &**entry)),
            (_, Some(Length::Bytes(Value::Constant(room))), ty) => Some((*room, ty)),
            _ => None,
        };
        if room.is_some_and(|(room, ty)| room < ty.least_size().max(1)) {
            return Err("its length is less than that of its fields");
        }
        let start = match field.place {
            Place::At(at) => Some(at),
            Place::Extends => Some(0),
            Place::Follows if self.can_follow => self.end,
            Place::Follows => return Err("nothing tells where the data before it ends"),
            _ => None,
        };
        let end = start.map(|start| start.saturating_add(field.least_size()));
        if end.unwrap_or(field.least_size()) > LARGEST_FIELD {
            return Err("it ends past 16 MiB");
        }
        let own = field.values().filter_map(|value| match value {
            Value::Own(slot) => Some(claim_of(slot)),
            _ => None,
        });
        let mut claims: Vec<_> = own.collect();
        match (start.zip(end), &field.place, &field.bits) {
            (Some((at, _)), Place::At(_), Some(bits)) => {
                claims.push((at * 8 + bits.start..at * 8 + bits.end, None));
            }
            // Data that may be empty has a position all the same, so it marks one byte.
            (Some((at, end)), place, None)
                if matches!(place, Place::At(_))
                    || (*place == Place::Follows && self.marked <= at) =>
            {
                self.marked = end.max(at + 1);
                claims.push((at * 8..self.marked * 8, None));
            }
            (Some((at, end)), Place::Follows, _) if end > self.marked.max(at) => {
                claims.push((self.marked.max(at) * 8..end * 8, None));
            }
            _ => {}
        }
        if !self.taken.take(&claims) {
            return Err("it overlaps another field");
        }
        self.end = end;
        self.least_size = self.least_size.max(end.unwrap_or(0));
        Ok(())
    }
}

impl Struct {
    /// Makes the struct sound. Its fields are final after this.
    pub fn finish(&mut self) -> Shape {
        self.fields.iter_mut().for_each(Field::spare_the_stack);
        let pass = loop {
            let count = self.fields.len();
            let pass = self.drop_unsound_fields();
            if self.fields.len() == count {
                break pass;
            }
        };
        self.taken = pass.taken.0.iter().map(|(start, (end, _))| *start..*end).collect();
        let slots = pass.taken.0.values().filter(|(_, slot)| slot.is_some());
        let used = slots.map(|(end, _)| end / 8).max().unwrap_or(0).max(pass.least_size);
        let inline = || self.fields.iter().filter(|field| !field.is_located());
        let is_fixed =
            inline().all(|field| field.size().is_some() && field.place != Place::Follows);
        let is_open = inline().any(|field| field.size().is_none() && field.place != Place::Extends);
        self.size = self.size.filter(|size| *size > used && *size <= LARGEST_FIELD && !is_open);
        let chains = self.framing.iter().any(|(key, _)| !key.starts_with("bytes_"));
        let inner = || self.fields.iter().filter_map(|field| field.ty.shape());
        let locates = self.fields.iter().any(Field::is_located) || inner().any(|it| it.locates);
        let is_plain = self.framing.is_empty() && self.fields.iter().all(|it| !it.is_optional);
        Shape {
            name: self.name.clone(),
            least_size: self.size.unwrap_or(used),
            is_sized: is_fixed && is_plain && !locates,
            chains,
            displaces: self.fields.iter().any(|it| matches!(it.place, Place::Displacement(_))),
            depth: 1 + inner().map(|shape| shape.depth).max().unwrap_or(0),
            locates: locates && self.framing.iter().all(|(key, _)| *key != "entry_len"),
        }
    }

    fn drop_unsound_fields(&mut self) -> Pass {
        let mut pass = Pass::default();
        pass.taken.0.extend(self.taken.iter().map(|bits| (bits.start, (bits.end, None))));
        self.framing.retain(|(_, slot)| pass.taken.take(&[claim_of(slot)]));
        let is_independent =
            |field: &&Field| matches!(field.place, Place::At(_)) && siblings(field).count() == 0;
        let independent =
            self.fields.iter().filter(is_independent).filter(|it| it.ty.is_whole_number());
        let independent = independent.map(|field| field.name.clone()).collect();
        self.fields.retain(|field| {
            let verdict = pass.admit(field, &independent);
            pass.can_follow = verdict.is_ok() && field.length != Some(Length::Rest);
            match verdict {
                Ok(()) => drop(pass.kept.insert(field.name.clone(), field.ty.is_whole_number())),
                Err(reason) => {
                    let decision = format_args!("is left out, because {reason}. Place it by hand.");
                    self.notes.check(&field.quote, decision);
                }
            }
            verdict.is_ok()
        });
        pass
    }
}
