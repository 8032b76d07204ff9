//! A schema as tables in the manner of IBM's reference.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use super::{Base, Class, Descriptor, Field, Form, Position, Schema, TextForm, Value};

struct Row {
    /// Rows without a constant offset come last, in the order of declaration.
    order: usize,
    offset: String,
    type_name: String,
    name: String,
}

impl fmt::Display for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut tables = Vec::from([self]);
        let mut done = 0;
        while let Some(&schema) = tables.get(done) {
            let mut rows = Vec::new();
            schema.add_rows(&mut rows, &mut tables);
            if done > 0 {
                writeln!(f)?;
            }
            write_table(f, schema, rows)?;
            done = done.saturating_add(1);
        }
        Ok(())
    }
}

fn write_table(f: &mut fmt::Formatter<'_>, schema: &Schema, mut rows: Vec<Row>) -> fmt::Result {
    match schema.size() {
        Some(size) => writeln!(f, "{} ({size} bytes)", schema.name)?,
        None => writeln!(f, "{}", schema.name)?,
    }
    let first = if schema.variants().is_empty() { "Offset" } else { "Code" };
    rows.sort_by_key(|row| row.order);
    rows.insert(0, Row::new(0, first, "Type", "Name"));
    let widest = |column: fn(&Row) -> &String| rows.iter().map(|row| column(row).len()).max();
    let offsets = widest(|row| &row.offset).unwrap_or(0);
    let types = widest(|row| &row.type_name).unwrap_or(0);
    for Row { offset, type_name, name, .. } in &rows {
        writeln!(f, "  {offset:>offsets$}  {type_name:types$}  {name}")?;
    }
    Ok(())
}

impl Row {
    fn new(
        order: usize,
        offset: impl fmt::Display,
        type_name: impl fmt::Display,
        name: impl fmt::Display,
    ) -> Self {
        Self {
            order,
            offset: offset.to_string(),
            type_name: type_name.to_string(),
            name: name.to_string(),
        }
    }

    fn descriptor(descriptor: Descriptor, name: &str) -> Self {
        let (at, type_name) = (descriptor.slot.at, descriptor.slot.schema.type_name());
        if descriptor.in_parent {
            Self::new(usize::MAX, format!("parent {at}"), type_name, name)
        } else {
            Self::new(at, at, type_name, name)
        }
    }
}

impl Schema {
    fn add_rows(&self, rows: &mut Vec<Row>, tables: &mut Vec<&Schema>) {
        for descriptor in self.descriptors() {
            rows.push(Row::descriptor(descriptor, &format!("({})", descriptor.role)));
        }
        self.add_field_rows(rows, tables);
        for variant in self.variants() {
            let codes: Vec<_> = variant.codes.iter().map(ToString::to_string).collect();
            let code = if codes.is_empty() { "other".into() } else { codes.join(" | ") };
            let type_name = variant.payload.unwrap_or(self).type_name();
            rows.push(Row::new(0, code, type_name, variant.name));
            if let Some(payload) = variant.payload {
                payload.queue_table(tables);
            }
        }
    }

    fn add_field_rows(&self, rows: &mut Vec<Row>, tables: &mut Vec<&Schema>) {
        for field in self.fields() {
            if field.is_inherited() {
                field.schema.add_field_rows(rows, tables);
                continue;
            }
            for descriptor in field.descriptors() {
                let name = format!("({} of {})", descriptor.role, field.name);
                rows.push(Row::descriptor(descriptor, &name));
            }
            let name = format!("{}{}", field.name, if field.optional { ", optional" } else { "" });
            let order = field.offset().unwrap_or(usize::MAX);
            rows.push(Row::new(order, self.position_of(field), field.type_name(), name));
            field.schema.queue_table(tables);
        }
    }

    fn position_of(&self, field: &Field) -> String {
        let name_of = |index| self.fields().get(index).map_or("", |field: &Field| field.name);
        let source = |value| match value {
            Value::Constant(number) => format!("{number}"),
            Value::At(slot) => format!("[{}]", slot.at),
            Value::Parent(slot) => format!("[parent {}]", slot.at),
            Value::Sibling(index) => format!("[{}]", name_of(index)),
        };
        match field.attributes.position {
            Position::Follows | Position::FollowsLocated(_) if !field.fixed => "next".into(),
            Position::Offset(value) => format!("at {}", source(value)),
            Position::Displacement(value, Base::Own) => format!("+{}", source(value)),
            Position::Displacement(value, Base::Parent) => format!("parent+{}", source(value)),
            Position::Displacement(value, Base::Field(index)) => {
                format!("{}+{}", name_of(index), source(value))
            }
            _ => field.at.to_string(),
        }
    }

    fn queue_table(&'static self, tables: &mut Vec<&Schema>) {
        let shown = self.underlying();
        let is_same = |other: &&Schema| (other.name, other.size) == (shown.name, shown.size);
        match shown.entry() {
            Some(entry) => entry.queue_table(tables),
            None if matches!(shown.form, Form::Struct(_) | Form::Union(_))
                && !tables.iter().any(is_same) =>
            {
                tables.push(shown);
            }
            None => {}
        }
    }

    /// The type as IBM's tables would write it.
    pub(crate) fn type_name(&self) -> String {
        let schema = self.underlying();
        let Self { name, size, .. } = schema;
        match schema.form {
            Form::Scalar(form) => form.class.type_name(name, *size),
            Form::Text(TextForm { width, prefix }) => {
                let len = size.saturating_sub(prefix).checked_div(width.bytes()).unwrap_or(0);
                format!("{name}({len}{})", if prefix == 4 { ":4" } else { "" })
            }
            Form::Bytes => format!("{name}({size})"),
            Form::VariableText | Form::VariableBytes => format!("{name}(*)"),
            Form::Array { element, len } => format!("ARRAY({len}) of {}", element.type_name()),
            Form::List(entry) => format!("ARRAY(*) of {}", entry().type_name()),
            Form::Struct(_) | Form::Coded(_) | Form::Union(_) => (*name).into(),
        }
    }
}

impl Class {
    fn type_name(self, name: &str, size: usize) -> String {
        match self {
            Self::Signed | Self::Float | Self::QualifiedName | Self::Custom => {
                format!("{name}({size})")
            }
            Self::Unsigned => format!("{name}({size}) UNSIGNED"),
            Self::Packed { digits, scale } | Self::Zoned { digits, scale } => {
                format!("{name}({digits},{scale})")
            }
            Self::Scaled { integer, scale } => {
                format!("{} SCALE {scale}", integer.type_name(name, size))
            }
            Self::DateNumber { picture, number } => {
                let letters = picture.replace(['/', '-', '.'], "").to_ascii_uppercase();
                format!("{} {letters}", number.type_name(name, size))
            }
            _ => name.into(),
        }
    }
}

impl Field {
    fn type_name(&self) -> String {
        let type_name = match self.attributes.bits {
            Some(bits) => format!("BITS X'{:02X}'", bits.mask),
            None if self.sized && self.schema.is_variable() => {
                format!("{}({})", self.schema.name, self.size)
            }
            None => self.schema.type_name(),
        };
        match self.attributes.ccsid {
            Some(Value::Constant(ccsid)) => format!("{type_name} CCSID {ccsid}"),
            _ => type_name,
        }
    }
}
