//! What each table is called.

use super::super::rust::Notes;
use super::super::rust::names::Namespace;
use super::kind::Kind;
use super::role::ByteCount;
use super::tables::Table;
use super::{Line, words};

const SENTENCE_WORDS: &str =
    "is are has have shows see contains returns describes can must these following";

#[derive(Default)]
pub struct Title {
    /// The heading, as it is written.
    pub heading: String,
    /// The formats that have this layout.
    pub formats: Vec<String>,
    pub notes: Notes,
}

impl Title {
    /// The heading without the words that any heading has.
    pub fn words(&self) -> String {
        let heading = self.heading.split_whitespace();
        let idle = "format formats of the for table layout description";
        let kept = heading.filter(|word| !words::mentions(word, idle) || word.contains('-'));
        kept.collect::<Vec<_>>().join(" ")
    }
}

/// "Retrieve Job Status (QWCRJBST) API"
pub fn is_page_title(text: &str) -> bool {
    let text = text.trim();
    text.len() < 120
        && (text.ends_with(") API") || text.ends_with(" Exit Program"))
        && !words::mentions(text, SENTENCE_WORDS)
}

pub fn of(tables: &[Table]) -> Vec<Title> {
    let title = |table: &Table| {
        let heading = heading(&table.before).unwrap_or_default();
        let formats = words::format_names(&heading).map(Into::into).collect();
        Title { heading, formats, notes: Notes::default() }
    };
    let mut titles: Vec<_> = tables.iter().map(title).collect();
    let is_free = |titles: &[Title], name: &str| {
        !titles.iter().any(|title| title.formats.iter().any(|format| format == name))
    };
    let lacks_name = |index: &usize| {
        titles[*index].formats.is_empty()
            && (titles[*index].heading.is_empty() || is_receiver(&tables[*index]))
    };
    let unnamed: Vec<_> = (0..tables.len()).filter(lacks_name).collect();
    let receivers: Vec<_> =
        unnamed.iter().copied().filter(|it| is_receiver(&tables[*it])).collect();
    let mut listed = tables.first().map(|first| listed_formats(&first.before)).unwrap_or_default();
    listed.retain(|name| is_free(&titles, name));
    // Where headings are lost, the list of formats at the top of the page has the tables' order.
    if let Some(indices) = [&unnamed, &receivers].into_iter().find(|it| it.len() == listed.len()) {
        for (index, name) in indices.iter().zip(&listed) {
            let title = &mut titles[*index];
            if listed.len() > 1 && introduced_format(&tables[*index]) != Some(name) {
                let decision = "is taken from the page's list of formats, by its order, because no \
                    heading names this table. See that it is this table's.";
                title.notes.check(name, decision);
            }
            title.formats.push((*name).into());
        }
    }
    for index in unnamed {
        let name = introduced_format(&tables[index]).filter(|name| is_free(&titles, name));
        if titles[index].formats.is_empty() {
            titles[index].formats.extend(name.map(Into::into));
        }
    }
    titles
}

/// A format's name goes to the table that has no other name, before one for its entries, say.
pub fn type_names(tables: &[Table], titles: &[Title], namespace: &mut Namespace) -> Vec<String> {
    let mut order: Vec<_> = (0..titles.len()).collect();
    order.sort_by_key(|index| {
        let Title { heading, formats, .. } = &titles[*index];
        (formats.is_empty(), words::mentions(heading, "entry header input"))
    });
    let mut names = vec![String::new(); titles.len()];
    for index in order {
        let (title, words) = (&titles[index], titles[index].words());
        names[index] = match title.formats.first().filter(|it| !namespace.has_type(it)) {
            Some(format) => namespace.ty(format),
            None if words.contains(char::is_alphanumeric) => namespace.ty(&words.to_lowercase()),
            None if is_receiver(&tables[index]) => namespace.ty("Receiver"),
            None => namespace.ty("Table"),
        };
    }
    names
}

pub fn is_receiver(table: &Table) -> bool {
    let inherits = table.rows.first().is_some_and(|row| matches!(row.kind, Kind::Format(_)));
    inherits || table.rows.iter().take(2).any(|row| ByteCount::of(row).is_some())
}

fn heading(before: &[Line]) -> Option<String> {
    let marked = before.iter().rposition(|line| line.is_heading);
    let candidates = (marked.unwrap_or(0)..before.len()).rev();
    let mut candidates =
        candidates.filter(|index| before[*index].is_heading || looks_like_heading(before, *index));
    // Below a real heading, only a line that names a format or an entry is a better one.
    let found = candidates.find(|index| {
        marked.is_none_or(|marked| marked == *index)
            || words::format_names(&before[*index].text).count() > 0
            || words::mentions(&before[*index].text, "format entry structure")
    })?;
    let text = words::squeezed(&before[found].text);
    (!is_page_title(&text)).then(|| text.trim_end_matches(':').into())
}

fn looks_like_heading(lines: &[Line], index: usize) -> bool {
    let text = lines[index].text.trim();
    let is_wrapped = |line: &Line| line.text.trim_start().starts_with(char::is_lowercase);
    (1..=12).contains(&text.split_whitespace().count())
        && text.starts_with(char::is_alphabetic)
        && !text.ends_with(['.', ',', ';'])
        && !text.contains(['\t', '*'])
        && ![". ", ": ", "; ", "://", "="].iter().any(|sign| text.contains(sign))
        && !words::mentions(text, SENTENCE_WORDS)
        && !text.starts_with("This ")
        && !lines.get(index + 1).is_some_and(is_wrapped)
}

/// The names that start a line, as in the description of the format name parameter.
fn listed_formats(lines: &[Line]) -> Vec<&str> {
    let mut names = Vec::new();
    let first_words =
        lines.iter().filter_map(|line| line.text.split_whitespace().find(|it| *it != "-"));
    for name in first_words.filter(|word| words::is_format_name(word)).take(500) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

/// The one format that the last sentences before the table name.
fn introduced_format(table: &Table) -> Option<&str> {
    let last_lines = table.before.iter().rev().filter(|line| !line.is_blank()).take(2);
    let mut names = last_lines.flat_map(|line| words::format_names(&line.text));
    let first = names.next()?;
    names.all(|name| name == first).then_some(first)
}
