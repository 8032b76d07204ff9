//! The page's field descriptions: "Job name. The name of the job."

use std::collections::{HashMap, HashSet};

use super::super::rust::names;
use super::kind::Kind;
use super::row::Row;
use super::tables::Table;
use super::{Line, words};

const LONGEST_TERM: usize = 200;

/// A description that several rows share is copied for each, so it must be bounded.
const LONGEST_DESCRIPTION: usize = 5000;
const LONGEST_PARAGRAPH: usize = 1500;
const CUT: &str = "(The page says more.)";

#[derive(Default)]
pub struct Descriptions(HashMap<String, Vec<String>>);

/// A name with its brackets, and without: a description may add a keyword or drop a remark.
fn keys(name: &str) -> [String; 2] {
    [names::key(name), names::key(&words::without_brackets(name, |_| true))]
}

fn add_keys(rows: &[Row], known: &mut HashSet<String>) {
    for row in rows {
        match &row.kind {
            Kind::Group(members) => add_keys(members, known),
            _ => known.extend(keys(&row.name)),
        }
    }
}

impl Descriptions {
    pub fn read(tables: &[Table], after: &[Line]) -> Self {
        let mut known = HashSet::new();
        for table in tables {
            add_keys(&table.rows, &mut known);
        }
        let mut descriptions = Self::default();
        for prose in tables.iter().map(|table| table.before.as_slice()).chain([after]) {
            descriptions.read_prose(prose, &known);
        }
        descriptions
    }

    fn read_prose(&mut self, lines: &[Line], known: &HashSet<String>) {
        let mut current: Option<String> = None;
        for line in lines.iter().filter(|line| !line.is_blank()) {
            let text = line.text.trim().trim_start_matches("- ");
            let term = text.split_once('.').filter(|(term, _)| term.len() < LONGEST_TERM);
            let term = term.filter(|(term, _)| !term.contains('\t'));
            let key =
                term.and_then(|(term, _)| keys(term).into_iter().find(|it| known.contains(it)));
            let mut text = text;
            if let (Some(key), Some((_, rest))) = (key, term) {
                current = Some(key).filter(|key| !self.0.contains_key(key));
                text = rest.trim_start_matches('*');
            } else if line.is_heading || starts_another_subject(text, term) {
                current = None;
            }
            if let Some(key) = &current {
                add_paragraph(self.0.entry(key.clone()).or_default(), text);
            }
        }
    }

    pub fn of(&self, name: &str) -> &[String] {
        keys(name).iter().find_map(|key| self.0.get(key)).map_or(&[], Vec::as_slice)
    }

    /// The name and the first paragraph.
    pub fn wording(&self, name: &str) -> String {
        format!("{name}. {}", self.of(name).first().map_or("", String::as_str))
    }

    /// The first paragraph, in lower case.
    pub fn gist(&self, name: &str) -> String {
        self.of(name).first().map(|text| text.to_lowercase()).unwrap_or_default()
    }
}

/// A heading, or the description of something that is in no table.
fn starts_another_subject(text: &str, term: Option<(&str, &str)>) -> bool {
    let verbs = "is are the this if see be it note";
    let is_label = |text: &str| {
        text.starts_with(char::is_uppercase)
            && text.split_whitespace().count() <= 8
            && !words::mentions(text, verbs)
            && !text.contains(['\t', ':'])
    };
    match term {
        Some((term, rest)) => is_label(term) && !rest.trim().is_empty(),
        None => is_label(text) && text.contains(char::is_lowercase),
    }
}

fn add_paragraph(paragraphs: &mut Vec<String>, text: &str) {
    let text: String = words::squeezed(&text.trim().replacen('\t', ": ", 1))
        .replace(" :", ":")
        .chars()
        .take(LONGEST_PARAGRAPH)
        .collect();
    let is_full = paragraphs.iter().map(String::len).sum::<usize>() > LONGEST_DESCRIPTION;
    match paragraphs.last_mut() {
        _ if text.is_empty() => {}
        Some(last) if last == CUT => {}
        _ if is_full => paragraphs.push(CUT.into()),
        Some(last)
            if !last.ends_with(['.', ':', ')'])
                && !last.contains(": ")
                && last.len() < LONGEST_PARAGRAPH =>
        {
            last.extend([" ", &text]);
        }
        _ => paragraphs.push(text),
    }
}
