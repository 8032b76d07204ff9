//! Where the elements of one struct lie. PCML reads them in order, and an offset skips ahead.

use std::collections::{HashMap, HashSet};

use super::super::rust::names::Namespace;
use super::super::rust::{Field, LARGEST_FIELD, Length, Place, Shape, Slot, Struct, Type, Value};
use super::structs::Structs;
use super::tree::{Amount, Base, Id, Tree};

/// A finished struct.
pub struct Nested {
    pub shape: Shape,
    /// Its length, if a move at its end makes that longer than the struct can say itself.
    pub extent: Option<Value>,
}

/// What an entry may take from the struct around it.
#[derive(Default)]
pub struct Slots {
    /// The whole numbers at constant positions.
    offered: HashMap<Id, Slot>,
    used: HashSet<Id>,
}

impl Slots {
    fn take(&mut self, id: Id) -> Option<Slot> {
        let slot = self.offered.get(&id)?.clone();
        self.used.insert(id);
        Some(slot)
    }
}

pub struct Sequence<'a> {
    pub tree: &'a Tree<'a>,
    pub structs: &'a mut Structs,
    pub slots: Slots,
    id: Id,
    outer: Option<&'a mut Slots>,
    layout: Struct,
    /// The element of each field.
    sources: Vec<Id>,
    names: HashMap<Id, String>,
    /// Where the next element lies. `None` after one that is left out.
    next: Option<Place>,
    /// The element that last moved the position, if no field has come since.
    mover: Option<Id>,
    /// Where the elements of constant position end.
    end: usize,
    /// The opened structs that start at a constant position.
    starts: HashMap<Id, usize>,
}

pub fn write(tree: &Tree<'_>, structs: &mut Structs, id: Id, outer: Option<&mut Slots>) -> Nested {
    let mut members = Vec::new();
    add_members(tree, id, "", &mut members);
    let mut namespace = Namespace::default();
    let names = members.iter().filter(|(id, _)| !tree.only_moves(*id));
    let mut sequence = Sequence {
        tree,
        structs,
        slots: Slots::default(),
        id,
        outer,
        layout: Struct::default(),
        sources: Vec::new(),
        names: names.map(|(id, name)| (*id, namespace.field(name))).collect(),
        next: Some(Place::At(0)),
        mover: None,
        end: 0,
        starts: HashMap::from([(id, 0)]),
    };
    for (index, (member, _)) in members.iter().enumerate() {
        sequence.add(*member, &members[index + 1..]);
    }
    sequence.finish()
}

fn add_members(tree: &Tree<'_>, id: Id, prefix: &str, members: &mut Vec<(Id, String)>) {
    for child in tree.nodes[id].children.iter().copied() {
        let name =
            format!("{prefix} {}", tree.nodes[child].element.get("name").unwrap_or("reserved"));
        members.push((child, name.clone()));
        if tree.nodes[child].is_opened {
            add_members(tree, child, &name, members);
        }
    }
}

impl Sequence<'_> {
    fn add(&mut self, id: Id, later: &[(Id, String)]) {
        let (tree, node) = (self.tree, &self.tree.nodes[id]);
        let path = std::iter::once(id).chain(tree.ancestors(id).take_while(|it| *it != self.id));
        if path.map(|id| tree.nodes[id].element).any(|element| element.get("maxvrm").is_some()) {
            return self.check(id, "is left out, as on releases after its `maxvrm`. For earlier ones, add it and move the fields after it.");
        }
        self.skip_ahead(id);
        if tree.only_moves(id) && tree.offset(id).is_none() {
            self.check(
                id,
                "has no length, so it takes no bytes, as in PCML. Give it one if it has any.",
            );
        }
        if tree.only_moves(id) || (node.is_opened && !self.needs_anchor(id)) {
            return;
        }
        let Some(place) = self.next.take() else {
            return self
                .check(id, "is left out, because its position is not known. Place it by hand.");
        };
        let name = self.names.get(&id).cloned().unwrap_or_default();
        let mut field = Field::new(name, &node.element.quote, place, Type::Bytes(0));
        if node.is_opened {
            field.notes.docs.push("No data, but the place that other fields count from.".into());
        } else if let Err(reason) = self.fill(id, &mut field) {
            return self.check(id, &format!("is left out, because {reason}."));
        }
        let end = match field.place {
            Place::At(at) => field.size().map(|size| at.saturating_add(size)),
            _ => None,
        };
        let end = end.filter(|end| *end <= LARGEST_FIELD);
        (self.next, self.mover) = (Some(end.map_or(Place::Follows, Place::At)), None);
        self.end = self.end.max(end.unwrap_or(0));
        if node.element.get("name").is_none() && node.definition.is_none() && end.is_some() {
            return;
        }
        self.mark_release(id, later, &mut field);
        if let (Place::At(at), true) = (&field.place, field.ty.is_whole_number())
            && !node.is_ccsid
            && !field.is_optional
        {
            self.slots.offered.insert(id, Slot { at: *at, ty: field.ty.clone() });
        }
        let description = node.element.get("description").filter(|_| self.structs.with_docs);
        field.notes.docs.extend(description.map(Into::into));
        self.layout.fields.push(field);
        self.sources.push(id);
    }

    /// Notes where an opened struct starts. If that varies, a field without bytes marks the place.
    fn needs_anchor(&mut self, id: Id) -> bool {
        if let Some(Place::At(at)) = self.next {
            self.starts.insert(id, at);
        }
        self.tree.nodes[id].is_base && !self.starts.contains_key(&id)
    }

    /// An older release lacks the field. Only at the struct's end does that move no other.
    fn mark_release(&self, id: Id, later: &[(Id, String)], field: &mut Field) {
        let release = |id: Id| {
            let path =
                std::iter::once(id).chain(self.tree.ancestors(id).take_while(|it| *it != self.id));
            path.filter_map(|id| self.tree.nodes[id].element.get("minvrm")).max()
        };
        let Some(own) = release(id) else { return };
        field.notes.docs.push(format!("From release {own} on."));
        let mut later = later.iter().map(|(id, _)| *id).filter(|id| !self.tree.only_moves(*id));
        let moved = later.find(|id| release(*id) < Some(own));
        if moved.is_some_and(|id| self.tree.offset(id).is_none()) {
            field.check("is taken to be there. On releases before its `minvrm`, the fields after it lie earlier.");
        } else {
            field.is_optional = true;
        }
    }

    fn skip_ahead(&mut self, id: Id) {
        let Some((offset, base)) = self.tree.offset(id) else { return };
        let (current, place) = (self.next.take(), self.place(offset, base));
        self.mover = Some(id);
        self.next = match (current, place) {
            (Some(Place::At(current)), Some(Place::At(at))) if at < current => {
                self.check(id, "has an offset that lies before it. PCML never goes back, so the offset is ignored.");
                Some(Place::At(current))
            }
            (_, None) => {
                self.check(id, "has an offset, or a base for it, that this struct cannot reach. Place what follows by hand.");
                None
            }
            (_, place) => place,
        };
    }

    fn place(&mut self, offset: Amount, base: Base) -> Option<Place> {
        let buffer = self.tree.buffer_of(self.id);
        let is_single = self.tree.count(buffer).is_none();
        let base = match base {
            Base::Node(base) if self.tree.nodes[base].element.tag == "program" => Base::Start(0),
            Base::Node(base) if base == buffer && base != self.id && is_single => Base::Start(0),
            base => base,
        };
        let constant_start = match base {
            Base::Start(start) => Some(start).filter(|_| self.id == buffer && is_single),
            Base::Node(base) => self.starts.get(&base).copied(),
            Base::Unknown => None,
        };
        Some(match (offset, base, constant_start) {
            (Amount::Constant(offset), _, Some(start)) => Place::At(start + offset),
            (Amount::Constant(offset), Base::Start(start), _) => {
                Place::Offset(Value::Constant(start + offset))
            }
            (_, Base::Start(0), _) => Place::Offset(self.value(offset)?),
            (_, Base::Node(_), Some(0)) => Place::Displacement(self.value(offset)?),
            (_, Base::Node(base), _) if self.tree.holder_of(self.id) == Some(base) => {
                Place::From(self.value(offset)?, "parent".into())
            }
            (_, Base::Node(base), None) => {
                let anchor = self.names.get(&base)?.clone();
                Place::From(self.value(offset)?, anchor)
            }
            _ => return None,
        })
    }

    /// A slot where the element's position is constant, and otherwise its field.
    pub fn value(&mut self, amount: Amount) -> Option<Value> {
        let id = match amount {
            Amount::Constant(number) => return Some(Value::Constant(number)),
            Amount::Node(id) => id,
            Amount::Unknown => return None,
        };
        if let Some(slot) = self.slots.take(id) {
            return Some(Value::Own(slot));
        }
        let index = self.sources.iter().rposition(|source| *source == id);
        match index.map(|index| &self.layout.fields[index]) {
            Some(field) => field.ty.is_whole_number().then(|| Value::Sibling(field.name.clone())),
            None => self.outer.as_mut()?.take(id).map(Value::Parent),
        }
    }

    /// A field of this struct, earlier or later.
    pub fn sibling(&self, id: Id) -> Option<Value> {
        self.names.get(&id).cloned().map(Value::Sibling)
    }

    fn check(&mut self, id: Id, decision: &str) {
        self.layout.notes.check(&self.tree.nodes[id].element.quote, decision);
    }

    fn finish(mut self) -> Nested {
        let extent = self.mover.and_then(|mover| self.close_with(mover));
        let mut sources = self.sources.iter();
        self.layout
            .fields
            .retain(|_| sources.next().is_some_and(|id| !self.slots.used.contains(id)));
        self.mark_unused_offsets();
        let is_rest = |field: &Field| field.length == Some(Length::Rest);
        self.layout.size = Some(self.end).filter(|_| !self.layout.fields.iter().any(is_rest));
        let node = &self.tree.nodes[self.id];
        let definition = node.definition.unwrap_or(node.element);
        let description = definition.get("description").filter(|_| self.structs.with_docs);
        self.layout.notes.docs.extend(description.map(Into::into));
        let context = node.parent.map_or("", |parent| self.tree.nodes[parent].element.name());
        Nested { shape: self.structs.add(definition, context, self.layout), extent }
    }

    /// PCML that ignores an offset reads the data where its author found it.
    fn mark_unused_offsets(&mut self) {
        let fields = &mut self.layout.fields;
        if fields
            .iter()
            .all(|field| field.is_located() || field.count.is_none() || field.size().is_some())
        {
            return;
        }
        let used: Vec<_> = fields.iter().flat_map(Field::values).cloned().collect();
        for field in fields.iter_mut().filter(|field| field.ty.is_whole_number()) {
            let is_offset =
                field.name.starts_with("offset_") || field.name.starts_with("displacement_");
            if is_offset && !used.contains(&Value::Sibling(field.name.clone())) {
                field.check("is named like an offset, and no element uses it. See whether it locates a list below.");
            }
        }
    }

    /// A move at the end says where the next entry starts.
    fn close_with(&mut self, mover: Id) -> Option<Value> {
        let name = self.tree.nodes[mover].element.get("offset").unwrap_or("").to_lowercase();
        let is_length = name.contains("len") || name.contains("size");
        match self.next.take()? {
            Place::At(end) => {
                self.end = self.end.max(end);
                let varies = |field: &Field| field.size().is_none() || field.place == Place::Follows;
                return self.layout.fields.iter().any(varies).then_some(Value::Constant(end));
            }
            Place::Displacement(Value::Parent(slot)) => return Some(Value::Own(slot)),
            Place::Displacement(Value::Own(slot)) => {
                let key = if is_length { "entry_len" } else { "next_displacement" };
                self.layout.framing.push((key, slot));
            }
            Place::Offset(Value::Own(slot)) => self.layout.framing.push(("next_offset", slot)),
            _ => self.check(mover, "leads to the next entry in a way that no attribute has. Entries are taken to follow each other; step through them by hand."),
        }
        None
    }
}
