//! One struct or program with every referenced struct put in its place. Names in PCML mean what
//! they mean where a struct is used, not where it is defined.

use std::collections::HashMap;

use super::super::rust::{DEEPEST, LARGEST_FIELD};
use super::xml::Element;

/// Structs that refer to each other multiply, so the copies are limited too.
const MOST_NODES: usize = 50_000;

pub type Id = usize;

pub struct Node<'a> {
    pub element: &'a Element,
    /// The element that has its children: itself, or the struct that it refers to.
    pub definition: Option<&'a Element>,
    pub parent: Option<Id>,
    pub children: Vec<Id>,
    by_name: HashMap<&'a str, Id>,
    /// Whether its fields stand directly in the enclosing struct, because that needs one of them.
    pub is_opened: bool,
    /// Whether offsets count from it.
    pub is_base: bool,
    pub is_ccsid: bool,
}

/// An attribute that is a number or a name.
#[derive(Clone, Copy)]
pub enum Amount {
    Constant(usize),
    Node(Id),
    Unknown,
}

/// Where an offset counts from.
#[derive(Clone, Copy)]
pub enum Base {
    /// That far into the parameter.
    Start(usize),
    Node(Id),
    Unknown,
}

pub struct Tree<'a> {
    pub nodes: Vec<Node<'a>>,
}

pub struct Grower<'a> {
    pub structs: HashMap<&'a str, &'a Element>,
    pub grown: usize,
}

impl<'a> Grower<'a> {
    pub fn grow(&mut self, root: &'a Element) -> Result<Tree<'a>, String> {
        let mut tree = Tree { nodes: Vec::new() };
        self.add(&mut tree, root, None)?;
        (0..tree.nodes.len()).for_each(|id| tree.note_references(id));
        Ok(tree)
    }

    fn add(
        &mut self,
        tree: &mut Tree<'a>,
        element: &'a Element,
        parent: Option<Id>,
    ) -> Result<Id, String> {
        let id = tree.nodes.len();
        tree.nodes.push(Node {
            element,
            definition: None,
            parent,
            children: Vec::new(),
            by_name: HashMap::new(),
            is_opened: false,
            is_base: false,
            is_ccsid: false,
        });
        self.grown += 1;
        if self.grown > MOST_NODES || tree.ancestors(id).count() > DEEPEST {
            return Err(format!(
                "more than the most that PCML may have with each struct put where it is used: \
                 {MOST_NODES} elements, and {DEEPEST} levels of them"
            ));
        }
        let definition = match element.tag.as_str() {
            "data" => element.get("struct").and_then(|name| self.find(name)),
            _ => Some(element),
        };
        let is_around = |definition: &Element| {
            let mut around = tree.ancestors(id).filter_map(|it| tree.nodes[it].definition);
            around.any(|it| it.position == definition.position)
        };
        let definition = definition.filter(|definition| !is_around(definition));
        tree.nodes[id].definition = definition;
        for child in definition.iter().flat_map(|it| &it.children) {
            let child_id = self.add(tree, child, Some(id))?;
            tree.nodes[id].children.push(child_id);
            tree.nodes[id].by_name.entry(child.name()).or_insert(child_id);
        }
        Ok(id)
    }

    /// A struct at the top, or by a path such as `outer.inner` one inside it.
    fn find(&self, path: &str) -> Option<&'a Element> {
        let mut names = path.split('.');
        let outermost = *self.structs.get(names.next()?)?;
        let found = names.try_fold(outermost, |outer, name| {
            outer.children.iter().find(|child| child.name() == name)
        });
        found.filter(|element| element.tag == "struct")
    }
}

impl Tree<'_> {
    /// From the parent outwards.
    pub fn ancestors(&self, id: Id) -> impl Iterator<Item = Id> {
        std::iter::successors(self.nodes[id].parent, |id| self.nodes[*id].parent)
    }

    /// The node that a buffer starts with: a parameter, or a struct on its own.
    pub fn buffer_of(&self, id: Id) -> Id {
        let path = std::iter::once(id).chain(self.ancestors(id));
        path.filter(|id| self.nodes[*id].element.tag != "program").last().unwrap_or(id)
    }

    /// The node whose Rust struct has this node's field.
    pub fn holder_of(&self, id: Id) -> Option<Id> {
        self.ancestors(id).find(|id| !self.nodes[*id].is_opened)
    }

    fn resolve(&self, from: Id, path: &str) -> Option<Id> {
        let descend = |scope: Id, path: &str| {
            path.split('.').try_fold(scope, |id, name| self.nodes[id].by_name.get(name).copied())
        };
        // A full name starts with that of the program, or of a struct at the top.
        let by_full_name = || {
            let (first, rest) = path.split_once('.')?;
            descend(self.ancestors(from).find(|id| self.is_named(*id, first))?, rest)
        };
        self.ancestors(from).find_map(|scope| descend(scope, path)).or_else(by_full_name)
    }

    fn is_named(&self, id: Id, name: &str) -> bool {
        let Node { element, definition, .. } = &self.nodes[id];
        element.name() == name || definition.is_some_and(|it| it.name() == name)
    }

    pub fn amount(&self, id: Id, attribute: &str) -> Option<Amount> {
        let text = self.nodes[id].element.get(attribute)?;
        Some(match text.parse() {
            Ok(number) if number <= LARGEST_FIELD => Amount::Constant(number),
            _ => self.resolve(id, text).map_or(Amount::Unknown, Amount::Node),
        })
    }

    /// PCML takes a count of 0 for none, and one entry is laid out as if there were none.
    pub fn count(&self, id: Id) -> Option<Amount> {
        self.amount(id, "count").filter(|count| !matches!(count, Amount::Constant(0 | 1)))
    }

    pub fn offset(&self, id: Id) -> Option<(Amount, Base)> {
        let offset = self.amount(id, "offset").filter(|it| !matches!(it, Amount::Constant(0)))?;
        let base = match (self.amount(id, "offsetfrom"), self.nodes[id].element.get("offsetfrom")) {
            (Some(Amount::Constant(number)), _) => Base::Start(number),
            (_, Some(path)) => {
                let name = path.rsplit('.').next().unwrap_or(path);
                let base = self.ancestors(id).find(|id| self.is_named(*id, name));
                base.map_or(Base::Unknown, Base::Node)
            }
            _ => self.nodes[id].parent.map_or(Base::Unknown, Base::Node),
        };
        Some((offset, base))
    }

    /// `<data length="0" offset="...">` is no data. It moves the position.
    pub fn only_moves(&self, id: Id) -> bool {
        let element = self.nodes[id].element;
        (element.is("type", "char") || element.is("type", "byte"))
            && matches!(self.amount(id, "length"), None | Some(Amount::Constant(0)))
    }

    fn note_references(&mut self, id: Id) {
        if let Some((_, Base::Node(base))) = self.offset(id) {
            self.nodes[base].is_base = true;
        }
        for attribute in ["count", "length", "offset", "ccsid"] {
            let Some(Amount::Node(target)) = self.amount(id, attribute) else { continue };
            self.nodes[target].is_ccsid |= attribute == "ccsid";
            let is_apart = |outer: &Id| self.ancestors(id).all(|own| own != *outer);
            let between: Vec<_> = self.ancestors(target).take_while(is_apart).collect();
            for outer in between {
                self.open(outer, id);
            }
        }
        // Only a list follows an entry's link, so elsewhere the move is the enclosing struct's.
        let last = self.nodes[id].children.last().copied();
        if last.is_some_and(|last| self.only_moves(last) && self.offset(last).is_some()) {
            let has_successor =
                self.nodes[id].parent.is_some_and(|it| self.nodes[it].children.last() != Some(&id));
            if has_successor {
                self.open(id, id);
            }
        }
    }

    fn open(&mut self, id: Id, user: Id) {
        let buffer = self.buffer_of(id);
        self.nodes[id].is_opened |=
            id != buffer && buffer == self.buffer_of(user) && self.count(id).is_none();
    }
}
