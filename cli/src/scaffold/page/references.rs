//! Which other table of the page describes a row's data.

use std::cmp::Reverse;

use super::super::rust::names;
use super::tables::Table;
use super::titles::{self, Title};
use super::words::{self, CLOSE, LIKELY, Topic};

/// A table that may be a part of another.
struct Candidate {
    table: usize,
    topic: Topic,
    /// How a sentence that refers to it spells it.
    keys: Vec<String>,
    is_format: bool,
    is_entry: bool,
}

pub struct References(Vec<Candidate>);

#[derive(Clone, Copy)]
pub struct Reference {
    pub table: usize,
    pub is_sure: bool,
}

/// What is known of the data.
pub struct Wanted<'a> {
    /// The table that holds the row.
    pub holder: usize,
    pub topics: &'a [Topic],
    /// The row's name and description.
    pub wording: &'a str,
    pub is_list: bool,
}

impl References {
    pub fn new(tables: &[Table], titles: &[Title]) -> Self {
        let candidates = titles.iter().enumerate().filter(|(table, title)| {
            let is_section =
                ["inputparametersection", "headersection"].contains(&&*names::key(&title.heading));
            !is_section && !titles::is_receiver(&tables[*table])
        });
        let candidates = candidates.map(|(table, title)| {
            let heading = title.heading.contains(' ').then_some(&title.heading);
            Candidate {
                table,
                topic: Topic::of(&title.words()),
                keys: title.formats.iter().chain(heading).map(|it| names::key(it)).collect(),
                is_format: !title.formats.is_empty(),
                is_entry: words::mentions(&title.heading, "entry entries element record"),
            }
        });
        Self(candidates.collect())
    }

    pub fn find(&self, wanted: &Wanted<'_>) -> Option<Reference> {
        let others = || self.0.iter().filter(|candidate| candidate.table != wanted.holder);
        let likeness = |candidate: &Candidate| {
            wanted.topics.iter().map(|topic| topic.likeness(&candidate.topic)).max().unwrap_or(0)
        };
        let wording = names::key(wanted.wording);
        let mut named = others().filter(|it| it.keys.iter().any(|key| wording.contains(key)));
        let only_named = named.next().filter(|_| named.next().is_none());
        let may_refer =
            wanted.is_list || words::mentions(wanted.wording, "format structure layout");
        if let Some(candidate) = only_named.filter(|_| may_refer) {
            let is_sure = wanted.is_list || likeness(candidate) >= LIKELY;
            return Some(Reference { table: candidate.table, is_sure });
        }
        // Of equals, the first one after the row's own table.
        let nearness = |it: &Candidate| Reverse(it.table.wrapping_sub(wanted.holder));
        let best = others().max_by_key(|candidate| (likeness(candidate), nearness(candidate)))?;
        if wanted.is_list && likeness(best) >= LIKELY {
            return Some(Reference { table: best.table, is_sure: likeness(best) >= CLOSE });
        }
        // "Data" is named like too many tables, and "Message" may be text all the same.
        if likeness(best) >= CLOSE && !best.topic.is_vague() {
            let is_sure = words::mentions(
                wanted.wording,
                "information structure format entry record section table",
            );
            return Some(Reference { table: best.table, is_sure });
        }
        let next = others().find(|candidate| candidate.table == wanted.holder + 1)?;
        (wanted.is_list && (next.is_entry || !next.is_format))
            .then_some(Reference { table: next.table, is_sure: false })
    }
}
