//! The items that are written. A struct that is used twice in the same way is written once.

use std::collections::HashMap;

use super::super::rust::names::Namespace;
use super::super::rust::{Item, Shape, Struct};
use super::xml::Element;

pub struct Structs {
    pub namespace: Namespace,
    pub with_docs: bool,
    /// The names that are kept for the structs at the top, by their position.
    kept_names: HashMap<usize, String>,
    /// For the position of each definition, the structs that it has become, without their names.
    written: HashMap<usize, Vec<(Struct, Shape)>>,
    items: Vec<(usize, Item)>,
}

impl Structs {
    pub fn new(tops: &[&Element], with_docs: bool) -> Self {
        let mut namespace = Namespace::default();
        let kept_names = tops.iter().map(|top| (top.position, namespace.ty(top.name()))).collect();
        Self { namespace, with_docs, kept_names, written: HashMap::new(), items: Vec::new() }
    }

    pub fn has(&self, definition: &Element) -> bool {
        self.written.contains_key(&definition.position)
    }

    /// `context` goes before the struct's name if that is taken.
    pub fn add(&mut self, definition: &Element, context: &str, mut layout: Struct) -> Shape {
        let variants = self.written.entry(definition.position).or_default();
        if let Some((_, shape)) = variants.iter().find(|(variant, _)| *variant == layout) {
            return shape.clone();
        }
        let (unnamed, own) = (layout.clone(), definition.name());
        layout.name = match self.kept_names.remove(&definition.position) {
            Some(name) => name,
            None if !own.is_empty() && !self.namespace.has_type(own) => self.namespace.ty(own),
            None => self.namespace.ty(&format!("{context} {own}")),
        };
        let shape = layout.finish();
        variants.push((unnamed, shape.clone()));
        self.push(definition, Item::Struct(layout));
        shape
    }

    pub fn push(&mut self, element: &Element, item: Item) {
        self.items.push((element.position, item));
    }

    /// In the order of the source.
    pub fn items(mut self) -> Vec<Item> {
        self.items.sort_by_key(|(position, _)| *position);
        self.items.into_iter().map(|(_, item)| item).collect()
    }
}
