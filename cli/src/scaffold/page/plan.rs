//! What each row of one struct is for: framing, data of varying place or size, or a plain value.

use std::collections::HashMap;

use super::super::rust::Slot;
use super::descriptions::Descriptions;
use super::kind::Kind;
use super::links::{Linker, Nature, Target};
use super::offsets::Placed;
use super::references::{References, Wanted};
use super::role::{ByteCount, Descriptor, Measure, Role};
use super::row::Row;
use super::words::{self, Topic};

/// A struct states its own length, and a receiver its byte counts, within this many rows.
const HEAD: usize = 3;

/// What the plan needs to know beyond the rows.
pub struct Surroundings<'a> {
    pub descriptions: &'a Descriptions,
    pub references: &'a References,
    pub table: usize,
    /// What the struct is called on the page.
    pub subject: &'a str,
    /// Whether the page shows it to be an entry of a list.
    pub is_entry: bool,
    /// Whether other formats continue it at an offset that it holds.
    pub is_continued: bool,
}

#[derive(Default)]
pub struct Plan {
    /// Keys such as `bytes_returned`, each with its row.
    pub framing: Vec<(&'static str, usize)>,
    /// A target whose row is its own offset row has no row but a table.
    pub targets: Vec<Target>,
    /// The row of the offset at which other formats continue.
    pub continuation: Option<usize>,
    /// The rows that look as if they described data, and describe none.
    pub free: Vec<Descriptor>,
}

impl Placed {
    pub fn slot(&self) -> Option<Slot> {
        match &self.row.kind {
            Kind::Fixed(ty) => Some(Slot { at: self.at?, ty: ty.clone() }),
            _ => None,
        }
    }
}

impl Plan {
    pub fn of(rows: &[Placed], around: &Surroundings<'_>) -> Self {
        let descriptors = rows.iter().enumerate().filter(|(_, placed)| !placed.row.is_reserved());
        let free = descriptors.filter_map(|(index, it)| Descriptor::of(index, &it.row)).collect();
        let mut plan = Self { free, ..Self::default() };
        plan.find_byte_counts(rows);
        plan.find_link(rows, around);
        plan.find_own_length(rows, |it| {
            words::mentions(&it.subject, "this") && it.topic.is_vague()
        });
        let subject = Topic::of(around.subject);
        plan.find_own_length(rows, |length| {
            let is_whole = words::mentions(&rows[length.row].row.name, "entry structure format");
            length.row == 0 && is_whole && length.topic.is_like(&subject)
        });
        plan.find_targets(rows);
        let measures = plan.free.iter().filter(|it| it.role == Role::Length).map(|length| {
            let name = &rows[length.row].row.name;
            (length.row, Measure::of(name, &around.descriptions.gist(name)))
        });
        let measures: HashMap<_, _> = measures.collect();
        let measure =
            |length: &Descriptor| measures.get(&length.row).copied().unwrap_or(Measure::Unclear);
        plan.linker(&measure).link_places();
        if around.is_continued {
            plan.find_continuation(rows);
        }
        plan.find_tables(rows, around, true);
        plan.linker(&measure).link_places_in_order();
        plan.find_tables(rows, around, false);
        plan.linker(&measure).link_counts();
        plan.linker(&measure).link_lengths();
        plan.linker(&measure).link_ccsids();
        if plan.framing.iter().all(|(key, _)| !key.starts_with("bytes_")) {
            plan.find_implied_own_length(rows, around);
        }
        plan.linker(&measure).link_adjacent_lengths();
        plan
    }

    fn linker<'a>(&'a mut self, measure: &'a dyn Fn(&Descriptor) -> Measure) -> Linker<'a> {
        Linker { targets: &mut self.targets, free: &mut self.free, measure }
    }

    fn find_byte_counts(&mut self, rows: &[Placed]) {
        let find = |count| {
            let is_it = |it: &Placed| it.at.is_some() && ByteCount::of(&it.row) == Some(count);
            rows.iter().take(HEAD + 1).position(is_it)
        };
        if let Some(pair) = find(ByteCount::Returned).zip(find(ByteCount::Available)) {
            self.framing = vec![("bytes_returned", pair.0), ("bytes_available", pair.1)];
        }
    }

    fn find_link(&mut self, rows: &[Placed], around: &Surroundings<'_>) {
        let is_link = |it: &Descriptor| it.is_link() && rows[it.row].at.is_some();
        if let Some(index) = self.free.iter().position(is_link).filter(|_| self.framing.is_empty())
        {
            let link = self.free.remove(index);
            let name = &rows[link.row].row.name;
            let is_relative = Descriptor::is_relative(name, &around.descriptions.gist(name));
            let is_relative = is_relative.unwrap_or(link.role == Role::Displacement);
            let key = if is_relative { "next_displacement" } else { "next_offset" };
            self.framing.push((key, link.row));
        }
    }

    fn find_own_length(&mut self, rows: &[Placed], is_own: impl Fn(&Descriptor) -> bool) {
        let is_it =
            |it: &Descriptor| it.role == Role::Length && rows[it.row].at.is_some() && is_own(it);
        let is_known = self.framing.iter().any(|(key, _)| *key == "entry_len");
        if let Some(index) = self.free.iter().position(is_it).filter(|_| !is_known) {
            self.framing.push(("entry_len", self.free.remove(index).row));
        }
    }

    /// An early length that no data has taken, and that is worded like the struct.
    fn find_implied_own_length(&mut self, rows: &[Placed], around: &Surroundings<'_>) {
        let subject = Topic::of(around.subject);
        let varies = rows.iter().any(|it| matches!(it.row.kind, Kind::Varying | Kind::Array(_)));
        let is_link =
            |row: usize| Descriptor::of(row, &rows[row].row).is_some_and(|it| it.is_link());
        self.find_own_length(rows, |length| {
            let is_first = length.row == 0 || (length.row == 1 && is_link(0));
            let name = &rows[length.row].row.name;
            let gist = around.descriptions.gist(name);
            let is_said = ["of this entry", "of this record", "of this structure"]
                .iter()
                .any(|it| gist.contains(it));
            let is_whole = words::mentions(name, "entry structure format information")
                || (words::mentions(name, "record") && is_first);
            let is_worded = length.topic.is_within(&subject)
                && (is_whole || (is_first && !length.topic.is_vague()))
                && (is_first || varies);
            !words::mentions(name, "fixed header")
                && length.row < HEAD
                && (is_said
                    || is_worded
                    || ((around.is_entry || words::mentions(name, "entry record"))
                        && is_first
                        && varies
                        && (is_whole || length.topic.is_vague())))
        });
    }

    fn find_targets(&mut self, rows: &[Placed]) {
        let has_offsets = rows.iter().any(|placed| placed.is_stated);
        for (index, placed) in rows.iter().enumerate().filter(|(_, it)| !it.row.is_reserved()) {
            let row = &placed.row;
            let may_float = !placed.is_stated && (has_offsets || placed.at.is_none());
            let nature = match &row.kind {
                Kind::Group(_) | Kind::Array(_) => Nature::List,
                Kind::Varying if says_it_repeats(row) => Nature::List,
                Kind::Varying | Kind::Unknown => Nature::Varying,
                Kind::Format(_) if may_float && index > 0 => Nature::Single,
                Kind::Fixed(_) if may_float && Descriptor::of(index, row).is_none() => {
                    Nature::Single
                }
                _ => continue,
            };
            let mut topics = vec![Topic::of(&row.name)];
            if let Some(only) = row.only_member() {
                topics.push(Topic::of(&only.name));
            }
            let is_placed = placed.is_stated;
            self.targets.push(Target {
                row: index,
                topics,
                nature,
                is_placed,
                ..Target::default()
            });
        }
        self.find_offset_tables(rows);
    }

    /// "ARRAY(*) of BINARY(4) Offset to X", and then X itself.
    fn find_offset_tables(&mut self, rows: &[Placed]) {
        for index in (1..self.targets.len()).rev() {
            let (table, data) = (self.targets[index - 1].row, self.targets[index].row);
            if rows[table].row.is_array_of_offsets()
                && Topic::of(&rows[table].row.name).likeness(&self.targets[index].topics[0])
                    >= words::LIKELY
                && !matches!(rows[data].row.kind, Kind::Array(Some(_)) | Kind::Fixed(_))
            {
                let topics = self.targets.remove(index).topics;
                self.targets[index - 1].topics.extend(topics);
                self.targets[index - 1].entries_row = Some(data);
            }
        }
    }

    fn find_continuation(&mut self, rows: &[Placed]) {
        let offsets = self
            .free
            .iter()
            .enumerate()
            .filter(|(_, it)| it.locates() && rows[it.row].at.is_some());
        let is_telling =
            |it: &Descriptor| words::mentions(&it.subject, "additional higher specific format");
        if let Some((index, _)) = offsets.max_by_key(|(_, offset)| is_telling(offset)) {
            self.continuation = Some(self.free.remove(index).row);
        }
    }

    /// An offset to data that has a table of its own, and no row in this one.
    fn find_tables(&mut self, rows: &[Placed], around: &Surroundings<'_>, must_be_sure: bool) {
        let counts: Vec<_> =
            self.free.iter().filter(|it| it.role == Role::Count).cloned().collect();
        let has_table = |offset: &mut Descriptor| {
            let is_counted = |count: &Descriptor| {
                count.topic.likeness(&offset.topic) >= words::LIKELY
                    || (count.topic.is_vague() && count.row.abs_diff(offset.row) <= 2)
            };
            let wording = around.descriptions.wording(&rows[offset.row].row.name);
            let (topics, is_list) =
                (std::slice::from_ref(&offset.topic), counts.iter().any(is_counted));
            let wanted = Wanted { holder: around.table, topics, wording: &wording, is_list };
            offset.locates()
                && around.references.find(&wanted).is_some_and(|it| it.is_sure || !must_be_sure)
        };
        for offset in self.free.extract_if(.., has_table) {
            let (row, topics) = (offset.row, vec![offset.topic.clone()]);
            self.targets.push(Target { row, topics, place: Some(offset), ..Target::default() });
        }
    }
}

fn says_it_repeats(row: &Row) -> bool {
    ["for each ", "for every "].iter().any(|sign| row.name.contains(sign))
}
