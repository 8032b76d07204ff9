//! The structs of a page: their names, and which of them builds on which.

use std::ops::Range;
use std::rc::Rc;

use super::super::rust::names::Namespace;
use super::super::rust::{DEEPEST, Field, Item, Notes, Place, Shape, Slot, Struct, Type, Value};
use super::descriptions::Descriptions;
use super::fields::{self, Outer};
use super::kind::Kind;
use super::nesting;
use super::references::References;
use super::row::Row;
use super::tables::{MOST_ROWS_OF_A_TABLE, Table};
use super::titles::{self, Title};
use super::words;

/// What others must know of a struct that is written.
pub struct Built {
    pub shape: Shape,
    pub taken: Vec<Range<usize>>,
    /// Where its rows of constant position end.
    pub end: usize,
    /// Whether data of varying length comes right after them.
    pub is_open: bool,
    /// Whether it ends in reserved bytes of unknown number.
    pub is_padded: bool,
    /// The offset at which other formats continue it.
    pub continuation: Option<Slot>,
}

/// Rows that are to become a struct.
pub struct Draft<'a> {
    pub table: usize,
    pub name: String,
    /// What the page calls them.
    pub subject: &'a str,
    pub rows: &'a [Row],
    pub notes: Notes,
    /// Whether they are the whole table.
    pub is_whole: bool,
}

#[derive(Clone)]
enum State {
    Waiting,
    Started,
    Done(Rc<Built>),
}

pub struct Formats<'a> {
    pub descriptions: &'a Descriptions,
    pub references: Rc<References>,
    pub with_docs: bool,
    pub namespace: Namespace,
    tables: &'a [Table],
    titles: Vec<Title>,
    names: Vec<String>,
    states: Vec<State>,
    /// For each table, its structs.
    items: Vec<Vec<Item>>,
    depth: usize,
}

impl<'a> Formats<'a> {
    pub fn new(tables: &'a [Table], descriptions: &'a Descriptions, with_docs: bool) -> Self {
        let titles = titles::of(tables);
        let mut namespace = Namespace::default();
        Self {
            descriptions,
            references: Rc::new(References::new(tables, &titles)),
            with_docs,
            names: titles::type_names(tables, &titles, &mut namespace),
            namespace,
            tables,
            titles,
            states: vec![State::Waiting; tables.len()],
            items: tables.iter().map(|_| Vec::new()).collect(),
            depth: 0,
        }
    }

    pub fn items(mut self) -> Vec<Item> {
        for table in 0..self.tables.len() {
            let Some(built) = self.table(table) else { continue };
            for format in self.titles[table].formats.iter().skip(1) {
                if !self.namespace.has_type(format) {
                    let (name, ty) = (self.namespace.ty(format), Type::Struct(built.shape.clone()));
                    self.items[table].push(Item::Alias { name, ty });
                }
            }
        }
        self.items.into_iter().flatten().collect()
    }

    pub fn heading(&self, table: usize) -> &str {
        Some(&self.titles[table].heading).filter(|it| !it.is_empty()).unwrap_or(&self.names[table])
    }

    /// The table's struct, unless it would contain itself.
    pub fn table(&mut self, table: usize) -> Option<Rc<Built>> {
        match &self.states[table] {
            State::Done(built) => return Some(Rc::clone(built)),
            State::Waiting if self.depth < DEEPEST => {}
            _ => return None,
        }
        self.states[table] = State::Started;
        let Title { heading, formats, notes } = &self.titles[table];
        let (subject, mut notes) = (format!("{heading} {}", formats.join(" ")), notes.clone());
        let is_telling = !heading.is_empty() && formats.iter().all(|it| heading.contains(it));
        notes.docs.extend(if is_telling { Some(heading) } else { formats.first() }.cloned());
        let Table { rows, strays, .. } = &self.tables[table];
        for stray in strays {
            notes.check(stray, "stands among the rows, and is not read as one. Add it if it is.");
        }
        let name = self.names[table].clone();
        let draft = Draft { table, name, subject: &subject, rows, notes, is_whole: true };
        self.depth += 1;
        let built = match self.continued_table(table) {
            Some(_) => self.continuation(draft),
            None => fields::write(self, draft, &mut Outer::default()),
        };
        self.depth -= 1;
        let built = Rc::new(built);
        self.states[table] = State::Done(Rc::clone(&built));
        Some(built)
    }

    /// The format of that name, for a row of the table `holder`. The nearest before it counts.
    fn find(&self, format: &str, holder: usize) -> Option<usize> {
        let is_it = |table: &usize| {
            let Title { heading, formats, .. } = &self.titles[*table];
            let is_number = format.starts_with(|first: char| first.is_ascii_digit());
            formats.iter().any(|it| it == format || (is_number && it.ends_with(format)))
                || (is_number && words::mentions(heading, format))
        };
        let tables = || (0..holder).rev().chain(holder + 1..self.tables.len()).filter(is_it);
        let is_namesake = |table: &usize| self.names[*table].eq_ignore_ascii_case(format);
        tables().find(is_namesake).or_else(|| tables().next())
    }

    pub fn format(&mut self, format: &str, holder: usize) -> Option<Rc<Built>> {
        self.table(self.find(format, holder)?)
    }

    /// A slot cannot lie in an inherited field. So where the rows need one of their base's, the
    /// base's rows take the place of "everything from".
    pub fn with_borrowed(&self, table: usize, rows: &[Row]) -> Vec<Row> {
        let (mut holder, mut inherited, mut first) = (table, Vec::new(), rows.first());
        let mut levels = 0..DEEPEST;
        while let Some(Row { kind: Kind::Format(format), .. }) = first
            && levels.next().is_some()
            && let Some(base) = self.find(format, holder).filter(|base| *base < holder)
            && self.continued_table(base).is_none()
            && inherited.len() + self.tables[base].rows.len() <= MOST_ROWS_OF_A_TABLE
        {
            let own = &self.tables[base].rows;
            (holder, first) = (base, own.first().filter(|row| matches!(row.kind, Kind::Format(_))));
            inherited.splice(..0, own.iter().skip(usize::from(first.is_some())).cloned());
            if nesting::borrows(&rows[1..], &inherited) {
                let (fixed, varying): (Vec<_>, Vec<_>) =
                    inherited.into_iter().partition(|row| row.size().is_some());
                let varying = varying.into_iter().filter(|row| !row.is_reserved());
                return first
                    .into_iter()
                    .cloned()
                    .chain(fixed)
                    .chain(rows[1..].iter().cloned())
                    .chain(varying)
                    .collect();
            }
        }
        rows.to_vec()
    }

    /// If the rows after "everything from X" start anew, at an offset that X holds: X's name.
    fn continued_table(&self, table: usize) -> Option<&'a str> {
        let [Row { kind: Kind::Format(format), .. }, next, ..] = &self.tables[table].rows[..]
        else {
            return None;
        };
        let is_elsewhere = words::mentions(&next.offsets.remark, "offset");
        next.offsets.decimal.map_or(is_elsewhere, |at| at == 0).then_some(format)
    }

    pub fn is_continued(&self, base: usize) -> bool {
        (0..self.tables.len()).any(|table| {
            self.continued_table(table).is_some_and(|format| self.find(format, table) == Some(base))
        })
    }

    fn continuation(&mut self, draft: Draft<'_>) -> Built {
        let (table, first) = (draft.table, &draft.rows[0]);
        let format = self.continued_table(table).unwrap_or_default();
        let base = self.format(format, table);
        let mut notes = Notes::default();
        notes.docs.push(format!("What {} adds to {format}", draft.name.to_uppercase()));
        let name = self.namespace.ty(&format!("{}Section", draft.name));
        let rows = &draft.rows[1..];
        let section = Draft { name, rows, notes, is_whole: false, ..draft };
        let section = Type::Struct(fields::write(self, section, &mut Outer::default()).shape);
        let mut layout = Struct { name: draft.name, notes: draft.notes, ..Struct::default() };
        let mut section = Field::new("section".into(), &first.quote, Place::At(0), section);
        if let Some(base) = &base {
            let ty = Type::Struct(base.shape.clone());
            layout.fields.push(Field::new(
                fields::base_name(format),
                &first.quote,
                Place::Extends,
                ty,
            ));
            layout.taken.clone_from(&base.taken);
            section.place = Place::At(base.end);
        }
        if let Some(slot) = base.as_ref().and_then(|base| base.continuation.clone()) {
            section.check(format_args!(
                "is followed by rows that start anew. They are taken to lie at the offset in byte \
                 {} of {format}, and their own offsets to count from the start of the buffer.",
                slot.at
            ));
            section.place = Place::Offset(Value::Own(slot));
        } else {
            section.check(
                "is followed by rows that start anew, at no offset that is known. Place them.",
            );
        }
        layout.fields.push(section);
        let end = base.map_or(0, |base| base.end);
        let (shape, taken) = self.add(table, 0, layout);
        Built { shape, taken, end, is_open: true, is_padded: false, continuation: None }
    }

    /// Where a struct that is started goes among its table's, so that it precedes its entries.
    pub fn next_position(&self, table: usize) -> usize {
        self.items[table].len()
    }

    pub fn add(
        &mut self,
        table: usize,
        position: usize,
        mut layout: Struct,
    ) -> (Shape, Vec<Range<usize>>) {
        let (shape, taken) = (layout.finish(), layout.taken.clone());
        self.items[table].insert(position, Item::Struct(layout));
        (shape, taken)
    }
}
