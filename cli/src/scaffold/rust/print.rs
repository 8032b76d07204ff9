//! Prints a module as rustfmt would leave it.
//!
//! A printer of syntax trees cannot do this job: it loses `//` comments, and breaks attributes
//! where rustfmt does not. The few forms of line that occur here are cheap to get exactly right.

use std::collections::{BTreeSet, HashSet};
use std::fmt::{self, Display, Formatter};

use heck::ToSnakeCase;

use super::comment::{WIDTH, write_line_comment};
use super::{Field, Item, Length, Module, Place, Slot, Struct, Type, Value};

const INDENT: &str = "    ";

impl Display for Module {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let types = self.items.iter().filter(|item| !matches!(item, Item::Program { .. }));
        let printer = Printer { own_types: types.map(Item::name).collect() };
        // Plain comments, so that the output also works under `include!`.
        if !self.title.is_empty() {
            write_line_comment(out, &self.title)?;
        }
        writeln!(out, "// Written by `ibmi-layout scaffold`, and yours to edit.")?;
        printer.imports(out, &self.items)?;
        let mut is_in_a_row = false;
        for item in &self.items {
            if !(is_in_a_row && matches!(item, Item::Alias { .. })) {
                writeln!(out)?;
            }
            is_in_a_row = !matches!(item, Item::Struct(_));
            match item {
                Item::Struct(layout) => printer.structure(out, layout)?,
                Item::Alias { name, ty } => {
                    declaration(out, "", &format!("pub type {name} ="), &(printer.ty(ty) + ";"))?;
                }
                Item::Program { notes, .. } => {
                    notes.write_checks(out, "")?;
                    notes.docs.iter().try_for_each(|line| write_line_comment(out, line))?;
                }
            }
        }
        Ok(())
    }
}

fn declaration(out: &mut Formatter<'_>, indent: &str, head: &str, tail: &str) -> fmt::Result {
    if indent.len() + head.len() + 1 + tail.len() <= WIDTH {
        writeln!(out, "{indent}{head} {tail}")
    } else {
        writeln!(out, "{indent}{head}\n{indent}{INDENT}{tail}")
    }
}

struct Printer<'a> {
    own_types: HashSet<&'a str>,
}

impl Printer<'_> {
    fn ty(&self, ty: &Type) -> String {
        ty.source(&|name| self.own_types.contains(name))
    }

    fn imports(&self, out: &mut Formatter<'_>, items: &[Item]) -> fmt::Result {
        let names = items.iter().flat_map(Item::types).flat_map(Type::imports);
        let mut names: BTreeSet<_> = names.filter(|name| !self.own_types.contains(name)).collect();
        if items.iter().any(|item| matches!(item, Item::Struct(_))) {
            names.insert("IbmiLayout");
        }
        let list = Vec::from_iter(names).join(", ");
        let line = format!("use ibmi_layout::{{{list}}};");
        match list.matches(',').count() {
            0 if list.is_empty() => Ok(()),
            0 => writeln!(out, "\nuse ibmi_layout::{list};"),
            // rustfmt breaks an import two columns before other lines.
            _ if line.len() <= WIDTH - 2 => writeln!(out, "\n{line}"),
            _ => {
                let options = textwrap::Options::new(WIDTH - 1);
                let options = options.initial_indent(INDENT).subsequent_indent(INDENT);
                writeln!(
                    out,
                    "\nuse ibmi_layout::{{\n{}\n}};",
                    textwrap::fill(&(list + ","), options)
                )
            }
        }
    }

    fn structure(&self, out: &mut Formatter<'_>, layout: &Struct) -> fmt::Result {
        layout.notes.write(out, "")?;
        writeln!(out, "#[derive(IbmiLayout, Clone, Debug, PartialEq)]")?;
        let framing = layout.framing.iter();
        let keys = framing.map(|(key, slot)| format!("{key} = {}", self.slot("at", slot)));
        let keys: Vec<_> =
            keys.chain(layout.size.map(|it| format!("size = {}", Type::literal(it)))).collect();
        if !keys.is_empty() {
            let counts = "bytes_returned = at(0), bytes_available = at(4)";
            writeln!(out, "#[layout({})]", keys.join(", ").replace(counts, "receiver"))?;
        }
        if repeats_words(layout) {
            writeln!(out, "#[allow(clippy::struct_field_names, reason = \"the source's names\")]")?;
        }
        if layout.fields.iter().filter(|field| field.ty == Type::Bool).count() > 3 {
            writeln!(
                out,
                "#[allow(clippy::struct_excessive_bools, reason = \"the source's bits\")]"
            )?;
        }
        if layout.fields.is_empty() {
            return writeln!(out, "pub struct {} {{}}", layout.name);
        }
        writeln!(out, "pub struct {} {{", layout.name)?;
        for field in &layout.fields {
            field.notes.write(out, INDENT)?;
            if matches!(field.place, Place::Offset(Value::Constant(_))) {
                writeln!(out, "{INDENT}#[allow(deprecated, reason = \"the offset is constant\")]")?;
            }
            writeln!(out, "{INDENT}#[layout({})]", self.keys(field).join(", "))?;
            let ty = self.ty(&field.ty);
            let ty = if field.is_optional { format!("Option<{ty}>,") } else { ty + "," };
            declaration(out, INDENT, &format!("pub {}:", field.name), &ty)?;
        }
        writeln!(out, "}}")
    }

    fn keys(&self, field: &Field) -> Vec<String> {
        let key = |key: &str, value: &Value| format!("{key} = {}", self.value(value));
        let place = match &field.place {
            Place::At(at) => format!("at = {}", Type::literal(*at)),
            Place::Offset(value) => key("offset", value),
            Place::Displacement(value) => key("displacement", value),
            Place::From(value, base) => format!("{}, from = {base}", key("displacement", value)),
            Place::Follows => "follows".into(),
            Place::Extends => "extends".into(),
        };
        let others = [
            field.count.as_ref().map(|count| key("count", count)),
            field.has_offset_table.then(|| "offset_table".into()),
            field.stride.as_ref().map(|stride| key("stride", stride)),
            field.length.as_ref().map(|length| match length {
                Length::Bytes(value) => key("len", value),
                Length::Characters(value) => key("chars", value),
                Length::Rest => "len = rest".into(),
            }),
            field.ccsid.as_ref().map(|ccsid| key("ccsid", ccsid)),
            field.bits.as_ref().map(|bits| match bits.len() {
                1 => format!("bit = {}", bits.start),
                _ => format!("bits = {bits:?}"),
            }),
            field.trims.then(|| "trim".into()),
        ];
        std::iter::once(place).chain(others.into_iter().flatten()).collect()
    }

    fn value(&self, value: &Value) -> String {
        match value {
            Value::Constant(number) => Type::literal(*number),
            Value::Own(slot) => self.slot("at", slot),
            Value::Parent(slot) => self.slot("parent", slot),
            Value::Sibling(name) => name.clone(),
        }
    }

    fn slot(&self, owner: &str, Slot { at, ty }: &Slot) -> String {
        if *ty == Type::BINARY_4 {
            format!("{owner}({})", Type::literal(*at))
        } else {
            format!("{owner}({}, {})", Type::literal(*at), self.ty(ty))
        }
    }
}

/// Whether clippy would object that the fields repeat a word of each other, or the struct's name.
fn repeats_words(layout: &Struct) -> bool {
    let names: Vec<_> = layout.fields.iter().map(|field| field.name.as_str()).collect();
    let share = |word: fn(&str) -> Option<&str>| names.iter().all(|it| word(it) == word(names[0]));
    let own = layout.name.to_snake_case();
    names.len() >= 3
        && (share(|name| name.split('_').next())
            || share(|name| name.rsplit('_').next())
            || names.iter().any(|name| name.starts_with(&own) || name.ends_with(&own)))
}
