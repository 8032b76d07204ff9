//! The list of a program's parameters. Each is a buffer of its own, so they make no struct.

use std::fmt::Write;

use super::super::rust::{Item, Notes, Type};
use super::structs::Structs;
use super::tree::{Amount, Id, Tree};
use super::xml::Element;
use super::{scalar, sequence};

pub fn write(tree: &Tree<'_>, structs: &mut Structs) {
    let program = tree.nodes[0].element;
    let mut notes = Notes { docs: vec![heading(program)], ..Notes::default() };
    notes.docs.extend(program.get("description").filter(|_| structs.with_docs).map(Into::into));
    let (mut needs, mut aliases) = (Vec::new(), Vec::new());
    for (index, id) in tree.nodes[0].children.iter().copied().enumerate() {
        let element = tree.nodes[id].element;
        let name = element.get("name").unwrap_or("unnamed");
        let ty = parameter(tree, structs, id, &mut notes);
        let shown = ty.as_ref().map_or("of no known type".into(), |ty| ty.source(&|_| false));
        let (number, direction, remarks) = (index + 1, direction(element), remarks(tree, id));
        notes.docs.push(format!("{number}. {name} ({direction}): {shown}{remarks}"));
        needs.extend(ty.as_ref().and_then(Type::struct_name).map(String::from));
        if let Some(ty) = ty.filter(|ty| !matches!(ty, Type::Struct(_)) && ty.size().is_some()) {
            let name = structs.namespace.ty(&format!("{} {name}", program.name()));
            needs.push(name.clone());
            aliases.push(Item::Alias { name, ty });
        }
    }
    structs.push(program, Item::Program { name: program.name().into(), notes, needs });
    for alias in aliases {
        structs.push(program, alias);
    }
}

fn heading(program: &Element) -> String {
    let mut heading = format!("Program {}", program.name());
    heading.extend(program.get("path").map(|path| format!(", {path}")));
    heading.extend(program.get("entrypoint").map(|name| format!(", procedure {name}")));
    heading.extend(program.is("returnvalue", "integer").then_some(", which returns an i32"));
    heading
        + if program.children.is_empty() { ". It has no parameters." } else { ". Its parameters:" }
}

fn direction(parameter: &Element) -> &'static str {
    let is = |usage: &&str| parameter.is("usage", usage);
    ["input", "output"].into_iter().find(is).unwrap_or("inputoutput")
}

fn parameter(tree: &Tree<'_>, structs: &mut Structs, id: Id, notes: &mut Notes) -> Option<Type> {
    let element = tree.nodes[id].element;
    if element.get("offset").is_some() {
        notes.check(&element.quote, "starts at an offset in its buffer. Skip those bytes.");
    }
    let entry = match tree.amount(id, "length") {
        _ if tree.nodes[id].definition.is_some() => {
            let nested = sequence::write(tree, structs, id, None);
            if nested.extent.is_some() || (nested.shape.locates && !nested.shape.chains) {
                notes.checks.extend(tree.count(id).map(|_| format!(
                    "`{}` has entries that are longer than their fields. Read them with a stride.",
                    element.name()
                )));
            }
            Ok((Type::Struct(nested.shape), None))
        }
        Some(Amount::Constant(length @ 1..)) => scalar::fixed(element, Some(length)),
        _ if element.is("type", "char") => Ok((Type::Text, None)),
        _ if element.is("type", "byte") => Ok((Type::Data, None)),
        _ => scalar::fixed(element, None),
    };
    let (entry, doubt) = entry
        .map_err(|reason| {
            notes.check(&element.quote, format_args!("has no Rust type, because {reason}."));
        })
        .ok()?;
    if let Some(doubt) = doubt {
        notes.check(&element.quote, doubt);
    }
    let ty = match tree.count(id) {
        None => entry,
        Some(Amount::Constant(count)) if entry.size().is_some() => {
            Type::Array(Box::new(entry), count)
        }
        Some(_) => entry.list(),
    };
    Some(match ty {
        Type::Array(entry, _) if ty.is_too_large_for_the_stack() => entry.list(),
        _ if ty.is_too_large_for_the_stack() => Type::Data,
        _ => ty,
    })
}

/// What the type cannot say.
fn remarks(tree: &Tree<'_>, id: Id) -> String {
    let element = tree.nodes[id].element;
    let named_length =
        tree.amount(id, "length").is_some_and(|it| !matches!(it, Amount::Constant(_)));
    let keys =
        ["count", "length", "ccsid", "trim", "outputsize", "init", "passby", "minvrm", "maxvrm"];
    let keys = keys.into_iter().filter(|key| *key != "length" || named_length);
    keys.fold(String::new(), |mut remarks, key| {
        if let Some(value) = element.get(key) {
            let _ = write!(remarks, "; {key} {value}");
        }
        remarks
    })
}
