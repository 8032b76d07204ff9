//! PCML: from elements to a tree for each program, from trees to structs.

mod content;
mod program;
mod scalar;
mod sequence;
mod structs;
mod tree;
mod xml;

use std::collections::HashSet;

use super::rust::Module;
use structs::Structs;
use tree::Grower;
use xml::Element;

pub fn translate(source: &str, with_docs: bool) -> Result<Module, String> {
    let definitions = xml::definitions(source)?;
    if definitions.is_empty() {
        return Err("the PCML has no <struct> and no <program>".into());
    }
    let (programs, tops): (Vec<_>, Vec<_>) = definitions.iter().partition(|it| it.tag == "program");
    // Of two definitions with one name, the first counts.
    let by_name = tops.iter().chain(&programs).rev().map(|top| (top.name(), *top));
    let mut grower = Grower { structs: by_name.collect(), grown: 0 };
    let mut structs = Structs::new(&tops, with_docs);
    for program in programs {
        program::write(&grower.grow(program)?, &mut structs);
    }
    // A struct is written where it is used if it can be, because it may name fields around it.
    let mut referenced = HashSet::new();
    for top in &tops {
        add_references(top, &mut referenced);
    }
    let (inner, outer): (Vec<_>, Vec<_>) =
        tops.into_iter().partition(|it| referenced.contains(it.name()));
    for top in outer.into_iter().chain(inner) {
        if !structs.has(top) {
            sequence::write(&grower.grow(top)?, &mut structs, 0, None);
        }
    }
    Ok(Module { title: String::new(), items: structs.items() })
}

fn add_references<'a>(element: &'a Element, names: &mut HashSet<&'a str>) {
    names.extend(element.get("struct"));
    element.children.iter().for_each(|child| add_references(child, names));
}
