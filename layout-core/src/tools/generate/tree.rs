//! Drawing structs, lists and unions whose parts agree with each other.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use arbitrary::{Error, Result, Unstructured};

use super::leaf::{self, OwnedKey, node_of};
use crate::schema::Key;
use crate::schema::{Attributes, EnumForm, Field, Form, Schema, Value, constant};
use crate::settings::Settings;
use crate::types::Node;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ambition {
    Anything,
    NothingLacks,
    /// Nothing lacks, and lists and texts are as short as they can be without being empty.
    Small,
}

/// A descriptor within its struct: a slot by position, or a sibling by index.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Pin {
    Slot(usize),
    Sibling(usize),
}

pub(super) struct Generator<'s, 'a> {
    source: &'s mut Unstructured<'a>,
    ambition: Ambition,
    /// For each struct being drawn, the values that its descriptors already have.
    pins: Vec<BTreeMap<Pin, OwnedKey>>,
    /// For each type, where its lacking fields start. Entries with one stride must agree on it.
    releases: BTreeMap<&'static str, usize>,
    /// How many more entries there may be, which also ends recursive layouts.
    entries_left: usize,
}

/// What a value's place asks of it.
#[derive(Clone, Copy)]
struct Demand {
    attributes: &'static Attributes,
    settings: Settings,
    /// The length of text or bytes, if it is settled.
    len: Option<usize>,
}

impl<'s, 'a> Generator<'s, 'a> {
    pub(super) fn new(source: &'s mut Unstructured<'a>, ambition: Ambition) -> Self {
        Self { source, ambition, pins: Vec::new(), releases: BTreeMap::new(), entries_left: 96 }
    }

    pub(super) fn root(&mut self, schema: &'static Schema, settings: Settings) -> Result<Node> {
        self.value(schema, Demand { attributes: &Attributes::NONE, settings, len: None })
    }

    fn value(&mut self, schema: &'static Schema, demand: Demand) -> Result<Node> {
        let Demand { attributes, settings, .. } = demand;
        Ok(match &schema.form {
            Form::Scalar(_) | Form::Coded(_) if let Some(bits) = attributes.bits => {
                let number = self.source.int_in_range(0..=bits.largest())?;
                let node = node_of(schema, Key::Integer(number.into()));
                node.map_or_else(
                    || self.value(schema, Demand { attributes: &Attributes::NONE, ..demand }),
                    Ok,
                )?
            }
            Form::Scalar(form) => leaf::scalar(self.source, schema, *form, settings)?,
            Form::Text(form) if form.prefix > 0 && !attributes.trim => {
                let len = self.source.int_in_range(0..=schema.size.saturating_sub(form.prefix))?;
                Node::Text(leaf::exact_text(self.source, schema.charset(settings.charset), len)?)
            }
            Form::Text(form) => Node::Text(leaf::padded_text(
                self.source,
                schema.charset(settings.charset),
                schema.size.saturating_sub(form.prefix),
            )?),
            Form::Bytes => Node::Bytes(leaf::bytes(self.source, schema.size)?),
            Form::VariableText if attributes.trims() && !self.is_shared_len(attributes) => {
                let len = self.len(demand)?;
                Node::Text(leaf::padded_text(self.source, settings.charset, len)?)
            }
            Form::VariableText => {
                let len = self.len(demand)?;
                let text = leaf::exact_text(self.source, settings.charset, len)?;
                let [blank, digit] = [b' ', b'7'].map(|ascii| settings.charset.form_of(ascii));
                let filled = |char| if [blank, '\0'].contains(&char) { digit } else { char };
                Node::Text(if attributes.trims() {
                    text.chars().map(filled).collect()
                } else {
                    text
                })
            }
            Form::VariableBytes => {
                let len = self.len(demand)?;
                Node::Bytes(leaf::bytes(self.source, len)?)
            }
            Form::Array { element, len } => {
                self.entries(element, *len, Demand { len: None, ..demand })?
            }
            Form::List(entry) => self.list(entry(), demand)?,
            Form::Struct(_) => self.structure(schema, settings)?,
            Form::Coded(form) => {
                let index = self.source.choose_index(form.variants.len())?;
                let key = OwnedKey::draw(self.source, form, index, schema.size, settings)?;
                node_of(schema, key.as_key()).ok_or(Error::IncorrectFormat)?
            }
            Form::Union(form) => self.union(form, demand)?,
        })
    }

    /// Whether other values must take as many bytes, which trimming would undo.
    fn is_shared_len(&self, attributes: &Attributes) -> bool {
        matches!(attributes.length(), Some((_, Value::Parent(_), _))) && self.pins.len() > 1
    }

    /// The value that a descriptor already has, or else the one that `draw` gives it.
    fn pinned(
        &mut self,
        value: Value,
        draw: impl FnOnce(&mut Self) -> Result<OwnedKey>,
    ) -> Result<OwnedKey> {
        let (levels_up, pin) = match value {
            Value::Constant(number) => return Ok(OwnedKey::Integer(number.into())),
            Value::At(slot) => (0, Pin::Slot(slot.at)),
            Value::Parent(slot) => (1, Pin::Slot(slot.at)),
            Value::Sibling(index) => (0, Pin::Sibling(index)),
        };
        if let Some(key) = self.pins.iter().rev().nth(levels_up).and_then(|pins| pins.get(&pin)) {
            return Ok(key.clone());
        }
        let key = draw(self)?;
        if let Some(pins) = self.pins.iter_mut().rev().nth(levels_up) {
            pins.insert(pin, key.clone());
        }
        Ok(key)
    }

    fn pinned_size(
        &mut self,
        value: Option<Value>,
        draw: impl FnOnce(&mut Self) -> Result<usize>,
    ) -> Result<usize> {
        let Some(value) = value else { return draw(self) };
        let draw = |this: &mut Self| Ok(OwnedKey::Integer(draw(this)?.try_into().unwrap_or(0)));
        let size =
            self.pinned(value, draw)?.as_key().integer().ok().and_then(|size| size.try_into().ok());
        size.ok_or(Error::IncorrectFormat)
    }

    fn size_up_to(&mut self, usual: usize, most: Option<usize>) -> Result<usize> {
        let most = most.unwrap_or(usize::MAX);
        match self.ambition {
            Ambition::Small => Ok(most.min(1)),
            _ if self.source.ratio(1, 12)? => {
                self.source.int_in_range(0..=most.min(usual.saturating_mul(5)))
            }
            _ => self.source.int_in_range(0..=most.min(usual)),
        }
    }

    /// The length of text or bytes.
    fn len(&mut self, Demand { attributes, settings, len }: Demand) -> Result<usize> {
        if let Some(len) = len {
            return Ok(len);
        }
        let (value, unit) =
            attributes.length().map_or((None, 1), |(_, value, unit)| (Some(value), unit));
        let step = if unit == 1 && settings.charset.is_two_byte() { 2 } else { 1 };
        let most = attributes.capacity.and_then(|bytes| bytes.checked_div(unit)?.checked_div(step));
        let units =
            self.pinned_size(value, |this| Ok(this.size_up_to(20, most)?.saturating_mul(step)))?;
        Ok(units.saturating_mul(unit))
    }

    fn list(&mut self, entry: &'static Schema, demand: Demand) -> Result<Node> {
        let attributes = demand.attributes;
        let room = if self.pins.len() > 5 { 0 } else { self.entries_left };
        let step = match attributes.stride {
            Some(Value::Constant(stride)) => constant(stride),
            _ => entry.size.max(attributes.entry_size),
        };
        let unit = if attributes.count.is_some() { 1 } else { step };
        let most = attributes
            .capacity
            .and_then(|capacity| capacity.checked_div(unit))
            .map_or(room, |capacity| capacity.min(room));
        let count = match attributes.constant_len().and_then(|len| len.checked_div(step)) {
            Some(filling) => filling,
            None => self.pinned_size(attributes.count, |this| this.size_up_to(4, Some(most)))?,
        };
        self.entries_left = self.entries_left.saturating_sub(count);
        let stride = match attributes.stride {
            // Each of these entries is one stride long, and a stride is never 0.
            stride if entry.is_variable() => Some(self.pinned_size(stride, |this| {
                Ok(this.source.int_in_range(1..=6_usize)?.saturating_mul(2))
            })?),
            stride @ Some(Value::Sibling(_)) => {
                let spare = if entry.sized && !entry.may_locate {
                    self.source.int_in_range(0..=3)?
                } else {
                    400
                };
                self.pinned_size(stride, |_| Ok(entry.size.saturating_add(spare)))?;
                None
            }
            _ => None,
        };
        self.entries(entry, count, Demand { len: stride, ..demand })
    }

    fn entries(&mut self, entry: &'static Schema, count: usize, demand: Demand) -> Result<Node> {
        (0..count).map(|_| self.value(entry, demand)).collect::<Result<_>>().map(Node::Parts)
    }

    fn union(&mut self, form: &EnumForm, demand: Demand) -> Result<Node> {
        let attributes = demand.attributes;
        let fits = |payload: &Schema| match attributes.constant_len() {
            Some(len) if payload.sized && !matches!(payload.form, Form::Struct(_)) => {
                payload.size == len
            }
            _ => true,
        };
        let usable: Vec<_> =
            (0..form.variants.len()).filter(|&index| form.payload(index).is_ok_and(fits)).collect();
        let select = attributes.select.ok_or(Error::IncorrectFormat)?;
        let room = match select {
            Value::At(slot) | Value::Parent(slot) => slot.schema.size,
            _ => form.repr.size,
        };
        let key = self.pinned(select, |this| {
            let index = *this.source.choose(&usable)?;
            OwnedKey::draw(this.source, form, index, room, demand.settings)
        })?;
        let index = form.choose(&key.as_key()).map_err(|_| Error::IncorrectFormat)?;
        let payload =
            self.value(form.payload(index).map_err(|_| Error::IncorrectFormat)?, demand)?;
        let raw = node_of(form.repr, key.as_key()).unwrap_or(Node::Absent);
        Ok(Node::Variant { index, raw: Box::new(raw), payload: Box::new(payload) })
    }

    fn structure(&mut self, schema: &'static Schema, settings: Settings) -> Result<Node> {
        self.pins.push(BTreeMap::new());
        let lacking_from = self.lacking_from(schema)?;
        let parts = schema.fields().iter().map(|field| self.field(field, lacking_from, settings));
        let mut parts = parts.collect::<Result<Vec<_>>>()?;
        for (pin, key) in self.pins.pop().unwrap_or_default() {
            // A `parent` slot may lie on a field, which must then agree with it.
            let field = schema.fields().iter().find(|field| match pin {
                Pin::Slot(at) => field.fixed && field.bare && field.at == at,
                Pin::Sibling(index) => field.index == index,
            });
            if let Some(field) = field
                && let (Some(part), Some(node)) =
                    (parts.get_mut(field.index), node_of(field.schema, key.as_key()))
            {
                *part = node;
            }
        }
        Ok(Node::Parts(parts))
    }

    /// The position from which the struct's fields are lacking, as on an older release.
    fn lacking_from(&mut self, schema: &'static Schema) -> Result<usize> {
        let is_own_choice = schema.framing().states_length();
        if let Some(&from) = self.releases.get(schema.name).filter(|_| !is_own_choice) {
            return Ok(from);
        }
        let can_lack = |field: &&Field| field.optional && !field.attributes.blank_is_none;
        let positions = schema.fields().iter().filter(can_lack).filter_map(position_in_fixed_part);
        let positions: Vec<_> = positions.filter(|&at| at >= schema.needs.fields).collect();
        let from = if self.ambition == Ambition::Anything
            && !positions.is_empty()
            && self.source.arbitrary()?
        {
            *self.source.choose(&positions)?
        } else {
            usize::MAX
        };
        self.releases.insert(schema.name, from);
        Ok(from)
    }

    fn field(
        &mut self,
        field: &'static Field,
        lacking_from: usize,
        settings: Settings,
    ) -> Result<Node> {
        let attributes = field.attributes;
        let lacks = position_in_fixed_part(field).is_some_and(|at| at >= lacking_from)
            || field.slots_end > lacking_from;
        let can_be_null = field.is_located() && !attributes.zero_is_empty && !attributes.is_anchor;
        let can_be_last =
            !field.fixed && !field.is_located() && self.ambition == Ambition::Anything;
        if field.optional
            && (lacks
                || ((can_be_null || can_be_last || attributes.blank_is_none)
                    && self.source.ratio(1, 4)?))
        {
            if let Some((_, pointer @ Value::Sibling(_))) = attributes.pointer() {
                self.pinned_size(Some(pointer), |_| Ok(0))?;
            }
            return Ok(Node::Absent);
        }
        let settings = field.settings(self.settings_of(field, settings)?);
        if field.is_inherited() {
            // The base's `parent` is the outer struct's.
            let outer = self.pins.pop();
            let base = self.structure(field.schema, settings);
            self.pins.extend(outer);
            return base;
        }
        let node = self.value(field.schema, Demand { attributes, settings, len: None })?;
        let padding = [field.schema.blank_charset(settings.charset).form_of(b' '), '\0'];
        Ok(match &node {
            Node::Text(text)
                if attributes.blank_is_none && text.trim_end_matches(padding).is_empty() =>
            {
                Node::Absent
            }
            Node::Scalar(bytes, _) | Node::Bytes(bytes)
                if attributes.blank_is_none && field.schema.is_blank(bytes, settings.charset) =>
            {
                Node::Absent
            }
            _ => node,
        })
    }

    fn settings_of(&mut self, field: &Field, settings: Settings) -> Result<Settings> {
        const ANY_WIDTH: [usize; 6] = [0, 37, 273, 1140, 1208, 65_535];
        const TWO_BYTE: [usize; 2] = [1200, 13488];
        let Some(value) = field.attributes.ccsid else { return Ok(settings) };
        let needs_two_byte = matches!(field.attributes.length(), Some((_, _, 2)));
        let may_be_two_byte = field.schema.is_text() && field.size.is_multiple_of(2);
        let ccsid = self.pinned_size(Some(value), |this| {
            let is_two_byte = needs_two_byte || (may_be_two_byte && this.source.ratio(1, 4)?);
            this.source.choose(if is_two_byte { &TWO_BYTE } else { &ANY_WIDTH }).copied()
        })?;
        settings.tagged(ccsid.try_into().unwrap_or(0)).map_err(|_| Error::IncorrectFormat)
    }
}

/// Where the fixed part must end for an optional field to lack, if it can lack that way.
fn position_in_fixed_part(field: &Field) -> Option<usize> {
    let slots =
        field.descriptors().filter(|slot| !slot.in_parent).map(|descriptor| descriptor.slot.at);
    slots.chain(field.offset()).min().filter(|_| field.fixed || field.attributes.zero_is_empty)
}
