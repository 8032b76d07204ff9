//! Text, structs and lists that other rows locate, count or measure.

use super::super::super::rust::{Field, Length, Notes, Place, Type, Value};
use super::super::formats::Draft;
use super::super::kind::Kind;
use super::super::links::Target;
use super::super::references::Wanted;
use super::super::role::{Descriptor, Measure, Role};
use super::super::row::Row;
use super::super::words::{self, LIKELY};
use super::{Outer, Writer};

/// The rows that say what kind of data another holds.
const SELECTORS: [&str; 6] =
    ["type of data", "type of value", "data type", "key", "key field", "attribute identification"];

impl Writer<'_, '_> {
    pub(super) fn data(&mut self, target: &Target) -> Option<Field> {
        let row = &self.rows[target.entries_row.unwrap_or(target.row)].row;
        let mut field = self.field(target.row, Type::Text);
        let mut is_padded = false;
        let content = match &row.only_member().unwrap_or(row).kind {
            Kind::Fixed(_) if target.lacks_row() => Some(self.described(target, row, &mut field)?),
            Kind::Fixed(Type::Char(size)) | Kind::Array(Some(Type::Char(size)))
                if target.is_list() =>
            {
                Some(self.described_as_long(target, row, *size).unwrap_or(Type::Char(*size)))
            }
            Kind::Fixed(ty) | Kind::Array(Some(ty)) => Some(ty.clone()),
            Kind::Format(format) => Some(self.inherited(target.row, format, false)?.ty),
            Kind::Group(members) => Some(self.entry(row, members, &mut is_padded)),
            _ => self.described(target, row, &mut field),
        };
        match content {
            content if target.is_list() => self.list(target, content, is_padded, &mut field),
            Some(ty) => self.single(target, ty, &mut field),
            None => self.text(target, row, &mut field),
        }
        if let Some(place) = &target.place {
            field.place = self.place(place, &mut field);
        }
        for amount in [&target.count, &target.length].into_iter().flatten() {
            self.mark_shortfall(amount, &mut field);
        }
        for guess in &target.guesses {
            let quote = &self.rows[*guess].row.quote;
            field.check(format_args!("is taken to be what `{quote}` describes. Confirm it."));
        }
        Some(field)
    }

    /// In a receiver that is too small, an API lowers what is "returned", and the data decodes.
    fn mark_shortfall(&self, amount: &Descriptor, field: &mut Field) {
        let row = &self.rows[amount.row].row;
        let twin = row.name.strip_suffix("returned").map(|stem| format!("{stem}available"));
        if let Some(twin) = self.rows.iter().position(|it| Some(&it.row.name) == twin.as_ref()) {
            let decision = format_args!(
                "may be less than there is, with no error. Compare with `{}`.",
                self.names[twin]
            );
            field.notes.check(&row.quote, decision);
        }
    }

    fn place(&mut self, place: &Descriptor, field: &mut Field) -> Place {
        let row = &self.rows[place.row].row;
        let is_relative =
            Descriptor::is_relative(&row.name, &self.formats.descriptions.gist(&row.name));
        let is_in_a_list = self.outer.is_entry
            || self.layout.framing.iter().any(|(key, _)| !key.starts_with("bytes_"));
        if is_relative.is_none() && place.role == Role::Offset && is_in_a_list {
            field.notes.check(
                &row.quote,
                "is taken to count from the start of the buffer. If it counts from this entry's, \
                 write `displacement`.",
            );
        }
        let value = self.number(place);
        if is_relative.unwrap_or(place.role == Role::Displacement) {
            Place::Displacement(value)
        } else {
            Place::Offset(value)
        }
    }

    /// The struct of the rows that repeat.
    fn entry(&mut self, group: &Row, rows: &[Row], is_padded: &mut bool) -> Type {
        let thing = if group.name.is_empty() { "entry" } else { &group.name };
        let owner = self.layout.name.strip_suffix("Section").unwrap_or(&self.layout.name);
        let name = self.formats.namespace.ty(&format!("{owner} {}", thing.to_lowercase()));
        let notes = Notes { docs: vec![group.quote.clone()], ..Notes::default() };
        let draft = Draft { table: self.table, name, subject: thing, rows, notes, is_whole: false };
        let lengths = self.plan.free.iter().filter(|free| free.role == Role::Length);
        let lengths = lengths.filter_map(|it| Some((it.clone(), self.rows[it.row].slot()?)));
        let mut outer = Outer { lengths: lengths.collect(), used: Vec::new(), is_entry: true };
        let built = super::write(self.formats, draft, &mut outer);
        self.consumed.extend(outer.used);
        *is_padded = built.is_padded;
        Type::Struct(built.shape)
    }

    /// The struct of the table that describes the data, if there is one.
    fn described(&mut self, target: &Target, row: &Row, field: &mut Field) -> Option<Type> {
        let wording = self.formats.descriptions.wording(&row.only_member().unwrap_or(row).name);
        let mut topics = target.topics.clone();
        topics.extend(
            [&target.place, &target.count].into_iter().flatten().map(|it| it.topic.clone()),
        );
        let is_list = target.is_list();
        let wanted = Wanted { holder: self.table, topics: &topics, wording: &wording, is_list };
        let reference = self.formats.references.find(&wanted)?;
        let built = self.formats.table(reference.table)?;
        if !reference.is_sure {
            let heading = self.formats.heading(reference.table);
            field.check(format_args!("is taken to have the layout of \"{heading}\". Confirm it."));
        }
        Some(Type::Struct(built.shape.clone()))
    }

    /// "ARRAY(*) of CHAR(32)" may be one of structs, if a table of just that size is named like it.
    fn described_as_long(&mut self, target: &Target, row: &Row, size: usize) -> Option<Type> {
        let mut trial = self.field(target.row, Type::Text);
        let ty = self.described(target, row, &mut trial)?;
        (ty.size() == Some(size) && trial.notes.checks.is_empty()).then_some(ty)
    }

    fn single(&mut self, target: &Target, ty: Type, field: &mut Field) {
        if let (Type::Struct(_), Some(length)) = (&ty, &target.length) {
            field.length = Some(Length::Bytes(self.number(length)));
        }
        // An offset of 0 says that it is not there.
        (field.ty, field.is_optional) = (ty, target.place.is_some());
    }

    fn text(&mut self, target: &Target, row: &Row, field: &mut Field) {
        let stated = self.stated_ccsid(&row.name);
        field.ccsid =
            target.ccsid.as_ref().map(|it| self.number(it)).or(stated.map(Value::Constant));
        field.length = Some(if let Some(length) = &target.length {
            let wording = self.formats.descriptions.wording(&self.rows[length.row].row.name);
            let counts_characters = words::mentions(&wording, "characters")
                && !words::mentions(&wording, "bytes")
                && (matches!(stated, Some(1200 | 13488)) || words::mentions(&wording, "unicode"));
            let unit = if counts_characters { Length::Characters } else { Length::Bytes };
            unit(self.number(length))
        } else if let Some(length) = self.outer_length(target, field) {
            Length::Bytes(length)
        } else {
            let is_bounded = self.layout.framing.iter().any(|(key, _)| !key.starts_with("next_"));
            let is_last = self.rows[target.row + 1..].is_empty();
            if !is_bounded || !is_last || target.place.is_some() {
                field.check(
                    "has no length row, so it takes all the bytes that are left. Give it a `len`.",
                );
            }
            Length::Rest
        });
        let is_selector = |name: &&String| {
            let name = words::without_remarks(name).to_lowercase();
            SELECTORS.contains(&name.trim_end_matches(" returned"))
        };
        let selector = self.rows[..target.row].iter().map(|it| &it.row.name).rfind(is_selector);
        if matches!(row.kind, Kind::Unknown) {
            (field.ty, field.ccsid) = (Type::Data, None);
            field
                .check("has no type that is known, so it is read as bytes. Decide what they hold.");
        } else if let Some(selector) =
            selector.filter(|_| words::mentions(&row.name, "data value") && target.place.is_none())
        {
            field.check(format_args!(
                "is read as text, but \"{selector}\" may say that it is binary. If so, make it a \
                 `Vec<u8>`, or a union with `select`."
            ));
        }
    }

    /// A length that is the same for all entries may stand before the list.
    fn outer_length(&mut self, target: &Target, field: &mut Field) -> Option<Value> {
        let likeness = |length: &Descriptor| target.likeness(&length.topic);
        let fitting = self.outer.lengths.iter().filter(|(length, _)| likeness(length) >= LIKELY);
        let (length, slot) =
            fitting.min_by_key(|(length, _)| std::cmp::Reverse(likeness(length)))?;
        self.outer.used.push(length.row);
        field.check(format_args!(
            "has no length row in its entry. The length in byte {} of the enclosing struct is \
             taken to be its own; confirm it.",
            slot.at
        ));
        Some(Value::Parent(slot.clone()))
    }

    fn list(&mut self, target: &Target, entry: Option<Type>, is_padded: bool, field: &mut Field) {
        field.count = target.count.as_ref().map(|count| self.number(count));
        field.has_offset_table = target.entries_row.is_some() && field.count.is_some();
        if let Some(length) = target.length.as_ref().filter(|_| !field.has_offset_table) {
            let is_stride = self.is_stride(length, field);
            let value = self.number(length);
            if is_stride {
                field.stride = Some(value);
            } else {
                field.length = Some(Length::Bytes(value));
            }
        }
        if field.count.is_none() && field.length.is_none() {
            field.length = Some(Length::Rest);
            field.check(
                "has no count row, so it takes all the bytes that are left. Give it a `count`.",
            );
        }
        let Some(entry) = entry else {
            return Self::list_without_layout(field);
        };
        let is_unmeasured = matches!(&entry, Type::Struct(shape) if !shape.chains && (is_padded || shape.displaces));
        if is_unmeasured && field.stride.is_none() && !field.has_offset_table {
            field.check("has entries whose length no row gives. They are taken to follow each other; give the list a `stride`.");
        }
        field.ty = entry.list();
    }

    fn list_without_layout(field: &mut Field) {
        if field.stride.is_some() {
            (field.ty, field.trims) = (Type::Text.list(), true);
            field.check("has entries that no table describes. They are read as text; decide what they hold.");
        } else {
            let length = field.length.take().unwrap_or(Length::Rest);
            (field.ty, field.length) = (Type::Data, Some(length));
            (field.count, field.has_offset_table) = (None, false);
            field.check(
                "has entries of no known size or layout. They are read as bytes; give them a type.",
            );
        }
    }

    /// Whether a length is that of one entry rather than that of all.
    fn is_stride(&self, length: &Descriptor, field: &mut Field) -> bool {
        let row = &self.rows[length.row].row;
        match Measure::of(&row.name, &self.formats.descriptions.gist(&row.name)) {
            Measure::Entry => true,
            _ if field.count.is_none() => false,
            Measure::Whole => false,
            Measure::Unclear => {
                let is_one = !length.noun().ends_with('s')
                    && !words::mentions(&row.name, "data information");
                let (taken, other) =
                    if is_one { ("one entry", "len") } else { ("all entries", "stride") };
                let decision = format_args!(
                    "is taken to be the length of {taken}. If it is not, write `{other}`."
                );
                field.notes.check(&row.quote, decision);
                is_one
            }
        }
    }
}
