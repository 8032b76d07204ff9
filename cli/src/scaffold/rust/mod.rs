//! The module that is written: its items, and the rules that keep it compiling.

mod comment;
mod layout;
pub mod names;
mod print;
mod soundness;
mod types;

use std::collections::{HashMap, HashSet};

pub use comment::Notes;
pub use layout::{Field, Length, Place, Slot, Struct, Value};
pub use types::{DEEPEST, LARGEST_FIELD, Shape, Type};

#[derive(Default)]
pub struct Module {
    /// What the source is about, for the comment at the top.
    pub title: String,
    pub items: Vec<Item>,
}

pub enum Item {
    Struct(Struct),
    Alias {
        name: String,
        ty: Type,
    },
    /// A comment that introduces a program, and the items of its parameters.
    Program {
        name: String,
        notes: Notes,
        needs: Vec<String>,
    },
}

impl Item {
    fn name(&self) -> &str {
        match self {
            Self::Struct(Struct { name, .. })
            | Self::Alias { name, .. }
            | Self::Program { name, .. } => name,
        }
    }

    fn types(&self) -> Vec<&Type> {
        match self {
            Self::Struct(layout) => layout.types().collect(),
            Self::Alias { ty, .. } => vec![ty],
            Self::Program { .. } => Vec::new(),
        }
    }

    fn needs(&self) -> Vec<&str> {
        match self {
            Self::Program { needs, .. } => needs.iter().map(String::as_str).collect(),
            _ => self.types().into_iter().filter_map(Type::struct_name).collect(),
        }
    }

    fn check_count(&self) -> usize {
        match self {
            Self::Struct(Struct { notes, fields, .. }) => {
                notes.checks.len() + fields.iter().map(|it| it.notes.checks.len()).sum::<usize>()
            }
            Self::Program { notes, .. } => notes.checks.len(),
            Self::Alias { .. } => 0,
        }
    }
}

impl Module {
    pub fn check_count(&self) -> usize {
        self.items.iter().map(Item::check_count).sum()
    }

    /// Drops all items but the named ones and those that they need.
    pub fn keep_only(&mut self, wanted: &[String]) -> Result<(), String> {
        let mut pending = Vec::new();
        for name in wanted {
            let (key, found) = (names::key(name), pending.len());
            let items = self.items.iter().enumerate();
            let is_named = |item: &Item| {
                names::key(item.name()) == key || item.name() == names::type_name(name)
            };
            pending.extend(items.filter(|(_, item)| is_named(item)).map(|(index, _)| index));
            if pending.len() == found {
                return Err(format!("there is no {name} in the source; it has {}", self.choices()));
            }
        }
        let types = self.items.iter().enumerate();
        let types = types.filter(|(_, item)| !matches!(item, Item::Program { .. }));
        let by_name: HashMap<_, _> = types.map(|(index, item)| (item.name(), index)).collect();
        let mut kept = HashSet::new();
        while let Some(index) = pending.pop() {
            if kept.insert(index) {
                pending.extend(
                    self.items[index].needs().iter().filter_map(|it| by_name.get(it).copied()),
                );
            }
        }
        let items = std::mem::take(&mut self.items).into_iter().enumerate();
        self.items = items.filter(|(index, _)| kept.contains(index)).map(|it| it.1).collect();
        Ok(())
    }

    fn choices(&self) -> String {
        let items = self.items.iter().filter(|item| !matches!(item, Item::Alias { .. }));
        items.map(Item::name).collect::<Vec<_>>().join(", ")
    }
}
