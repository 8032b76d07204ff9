//! Writes the fields of one struct, by its plan.

mod data;
mod value;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::super::rust::names::{self, Namespace};
use super::super::rust::{Field, Length, Place, Slot, Struct, Type, Value};
use super::formats::{Built, Draft, Formats};
use super::kind::Kind;
use super::links::Target;
use super::nesting;
use super::offsets::{self, Placed};
use super::plan::{Plan, Surroundings};
use super::role::{Descriptor, Role};
use super::row::Row;
use super::words::{self, Topic};

/// The lengths that the enclosing struct has left over, which may be those of an entry's data.
#[derive(Default)]
pub struct Outer {
    lengths: Vec<(Descriptor, Slot)>,
    /// The rows of those that the entry has used.
    used: Vec<usize>,
    is_entry: bool,
}

struct Writer<'a, 'page> {
    formats: &'a mut Formats<'page>,
    outer: &'a mut Outer,
    table: usize,
    layout: Struct,
    rows: &'a [Placed],
    plan: &'a Plan,
    /// For each row.
    names: Vec<String>,
    /// The rows that have become slots, or a part of another row's field.
    consumed: HashSet<usize>,
}

pub fn base_name(format: &str) -> String {
    let is_number = format.starts_with(|first: char| first.is_ascii_digit());
    names::field_name(&format!("{}{format}", if is_number { "format " } else { "" }))
}

pub fn write(formats: &mut Formats<'_>, draft: Draft<'_>, outer: &mut Outer) -> Built {
    let position = formats.next_position(draft.table);
    let (table, rows) =
        (draft.table, nesting::arrange(&formats.with_borrowed(draft.table, draft.rows)));
    let inherited = rows.iter().filter_map(|row| match &row.kind {
        Kind::Format(format) => Some((format, formats.format(format, table)?)),
        _ => None,
    });
    let inherited: HashMap<_, _> = inherited.collect();
    let rows = offsets::place(&rows, &|row| match &row.kind {
        Kind::Format(format) => inherited.get(format).filter(|it| !it.is_open).map(|it| it.end),
        _ => row.size(),
    });
    let is_entry = outer.is_entry || words::mentions(draft.subject, "entry element record");
    let references = Rc::clone(&formats.references);
    let around = Surroundings {
        descriptions: formats.descriptions,
        references: &references,
        table,
        subject: draft.subject,
        is_entry,
        is_continued: draft.is_whole && formats.is_continued(table),
    };
    let plan = Plan::of(&rows, &around);
    let layout = Struct { name: draft.name, notes: draft.notes, ..Struct::default() };
    let (names, consumed) = (field_names(&rows, &plan), HashSet::new());
    Writer { formats, outer, table, layout, rows: &rows, plan: &plan, names, consumed }
        .write(position)
}

/// What the page calls a row's data. A group has no name, so the row that locates it lends one.
fn wording(row: &Row, target: Option<&Target>) -> String {
    let describers = target.into_iter().flat_map(|it| [&it.place, &it.count]).flatten();
    let mut nouns = describers.map(Descriptor::noun).filter(|noun| !noun.is_empty());
    match &row.kind {
        Kind::Format(format) => base_name(format),
        Kind::Group(_) => {
            let noun = nouns.find(|noun| !Topic::of(noun).is_vague());
            let own = Some(&row.name).filter(|name| !name.is_empty());
            words::plural(noun.as_ref().or(own).map_or("entry", String::as_str))
        }
        Kind::Fixed(_) if target.is_some_and(Target::lacks_row) => {
            let noun = nouns.next().unwrap_or_else(|| "data".into());
            if target.is_some_and(Target::is_list) { words::plural(&noun) } else { noun }
        }
        _ => row.name.clone(),
    }
}

/// Remarks are dropped, unless they are all that tells two rows apart.
fn field_names(rows: &[Placed], plan: &Plan) -> Vec<String> {
    let full = rows.iter().enumerate().map(|(index, placed)| {
        let target = plan.targets.iter().find(|target| target.row == index);
        let row = target.and_then(|it| it.entries_row).map_or(&placed.row, |it| &rows[it].row);
        wording(row, target)
    });
    let full: Vec<_> = full.collect();
    let short: Vec<_> = full.iter().map(|name| words::without_remarks(name)).collect();
    let mut namespace = Namespace::default();
    let names = short.iter().zip(&full).map(|(name, whole)| {
        let is_shared = short.iter().zip(&full).any(|(it, own)| it == name && own != whole);
        // A capital inside a word, as in "iSeries", starts no new one.
        namespace.field(&if is_shared || name.is_empty() { whole } else { name }.to_lowercase())
    });
    names.collect()
}

impl Writer<'_, '_> {
    fn write(mut self, position: usize) -> Built {
        let (rows, plan) = (self.rows, self.plan);
        for (key, row) in &plan.framing {
            self.layout.framing.extend(rows[*row].slot().map(|slot| (*key, slot)));
            self.consumed.insert(*row);
        }
        self.consumed.extend(plan.continuation);
        self.consumed.extend(plan.targets.iter().filter_map(|target| target.entries_row));
        let targets = plan.targets.iter().filter(|it| it.place.is_some() || !it.is_single());
        let mut data: HashMap<_, _> = targets.map(|it| (it.row, self.data(it))).collect();
        let mut without_rows = Vec::new();
        let mut cursor = Cursor::default();
        for (index, placed) in rows.iter().enumerate() {
            let field = match data.remove(&index) {
                Some(field) if plan.targets.iter().any(|it| it.row == index && it.lacks_row()) => {
                    without_rows.extend(field);
                    self.value(index, &cursor)
                }
                Some(field) => field,
                None => self.value(index, &cursor),
            };
            let field = cursor.place(placed, field);
            self.add(placed, field);
        }
        self.layout.fields.extend(without_rows);
        self.finish(&cursor, position)
    }

    fn add(&mut self, placed: &Placed, field: Option<Field>) {
        let Some(mut field) = field else {
            placed.doubts.iter().for_each(|it| self.layout.notes.check(&placed.row.quote, it));
            return;
        };
        placed.doubts.iter().for_each(|doubt| field.check(doubt));
        let name = &placed.row.name;
        let description = self.formats.descriptions.of(name);
        if self.formats.with_docs && !description.is_empty() {
            field.notes.docs.extend_from_slice(description);
        } else if words::without_remarks(name) != *name {
            field.notes.docs.push(name.clone());
        }
        self.layout.fields.push(field);
    }

    fn finish(mut self, cursor: &Cursor, position: usize) -> Built {
        let fields = &mut self.layout.fields;
        if let Some(index) = fields.iter().position(|field| field.length == Some(Length::Rest))
            && fields[index + 1..].iter().all(Field::is_located)
        {
            // Encoding would put the others' data after it, where it would be read as its own.
            let last = fields.remove(index);
            fields.insert(if last.place == Place::Follows { index } else { fields.len() }, last);
        }
        self.layout.size = Some(cursor.end);
        let continuation = self.plan.continuation.and_then(|row| self.rows[row].slot());
        let last = self.rows.last().map(|placed| &placed.row);
        let is_padded = last.is_some_and(|row| row.is_reserved() && row.size().is_none());
        let is_open = self.layout.fields.iter().any(|field| {
            !field.is_located() && field.size().is_none() && !matches!(field.ty, Type::Struct(_))
        });
        let (shape, taken) = self.formats.add(self.table, position, self.layout);
        Built { shape, taken, end: cursor.end, is_open, is_padded, continuation }
    }

    /// A slot where the row's position is constant, and otherwise the row's field.
    fn number(&mut self, descriptor: &Descriptor) -> Value {
        let slot = self.rows[descriptor.row].slot().filter(|_| descriptor.role != Role::Ccsid);
        self.consumed.extend(slot.as_ref().map(|_| descriptor.row));
        slot.map_or_else(|| Value::Sibling(self.names[descriptor.row].clone()), Value::Own)
    }

    fn field(&self, row: usize, ty: Type) -> Field {
        Field::new(self.names[row].clone(), &self.rows[row].row.quote, Place::Follows, ty)
    }
}

/// Gives a position to each field that no other row locates.
#[derive(Default)]
struct Cursor {
    /// Where the rows of constant position end.
    end: usize,
    /// Whether the last field is located, or follows one that is.
    is_adrift: bool,
    /// Whether bytes of unknown number came after the last field.
    is_past_gap: bool,
}

impl Cursor {
    fn constant(&self, placed: &Placed) -> Option<usize> {
        placed.at.filter(|_| placed.is_stated || !self.is_adrift)
    }

    fn place(&mut self, placed: &Placed, mut field: Option<Field>) -> Option<Field> {
        let at = self.constant(placed);
        let is_located = field.as_ref().is_some_and(Field::is_located);
        if let Some(at) = at.filter(|_| !is_located) {
            let inherited = field.as_ref().map(Field::least_size);
            self.end = self.end.max(at + placed.row.size().or(inherited).unwrap_or(0));
        }
        if let Some(field) = field.as_mut().filter(|field| field.place == Place::Follows) {
            match at {
                Some(at) => field.place = Place::At(at),
                None if self.is_past_gap => {
                    field.check("comes after bytes of unknown number, which are taken to be none.");
                }
                None if self.is_adrift && field.size().is_none() => {
                    field.check("has no offset row, so it is taken to follow the data before it.");
                }
                None => {}
            }
        }
        self.is_adrift = is_located || (self.is_adrift && at.is_none());
        let is_gap = placed.row.size().is_none() && placed.row.is_reserved();
        self.is_past_gap = field.is_none() && (self.is_past_gap || is_gap);
        field
    }
}
