//! Rust names for a source's names. They hold nothing but ASCII letters, digits and `_`.

use std::collections::{HashMap, HashSet};

use heck::{ToSnakeCase, ToUpperCamelCase};
use unicode_normalization::UnicodeNormalization;

/// With these, no line is so long that rustfmt would break it other than after a field's name.
const LONGEST_FIELD: usize = 80;
const LONGEST_TYPE: usize = 60;

const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv \
    pub ref return self static struct super trait true try type typeof unsafe unsized use virtual \
    where while yield";

/// Words that `#[layout(...)]` reads itself where a field's name could stand.
const LAYOUT_WORDS: [&str; 2] = ["parent", "rest"];

/// Names that the module needs for what they mean in Rust.
const RUST_TYPES: [&str; 5] = ["Self", "String", "Vec", "Option", "IbmiLayout"];

/// What is left of a name when spelling does not count.
pub fn key(name: &str) -> String {
    name.chars().filter(|char| char.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn ascii(text: &str) -> String {
    let joins = |char: &char| matches!(char, '\'' | '’' | ',' | '\u{300}'..='\u{36F}');
    let plain = |char: char| if char.is_ascii_alphanumeric() { char } else { ' ' };
    text.replace(", ", " ").nfkd().filter(|char| !joins(char)).map(plain).collect()
}

pub fn field_name(text: &str) -> String {
    let mut name = ascii(text).to_snake_case();
    if !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        name = format!("field_{name}").trim_end_matches('_').into();
    }
    if name.len() > LONGEST_FIELD {
        name.truncate(name[..=LONGEST_FIELD].rfind('_').unwrap_or(LONGEST_FIELD));
    }
    if KEYWORDS.split(' ').chain(LAYOUT_WORDS).any(|word| word == name) {
        name.push('_');
    }
    name
}

pub fn type_name(text: &str) -> String {
    let mut name = ascii(text).to_upper_camel_case();
    if !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        name.insert_str(0, "Format");
    }
    name.truncate(LONGEST_TYPE);
    // Clippy takes a name without small letters for an acronym.
    if !name.contains(|char: char| char.is_ascii_lowercase()) {
        name[1..].make_ascii_lowercase();
    }
    if RUST_TYPES.contains(&name.as_str()) {
        name.push_str("Struct");
    }
    name
}

/// Hands out each name once, and numbers the repeats.
#[derive(Default)]
pub struct Namespace {
    taken: HashSet<String>,
    repeats: HashMap<String, usize>,
}

impl Namespace {
    pub fn field(&mut self, text: &str) -> String {
        let name = field_name(text);
        self.claim(&name, &format!("{}_", name.trim_end_matches('_')), "")
    }

    /// Also takes the name of the view that the derive declares.
    pub fn ty(&mut self, text: &str) -> String {
        let name = type_name(text);
        let joint = if name.ends_with(|last: char| last.is_ascii_digit()) { "No" } else { "" };
        self.claim(&name, &format!("{name}{joint}"), "View")
    }

    pub fn has_type(&self, text: &str) -> bool {
        self.taken.contains(&type_name(text))
    }

    fn claim(&mut self, wanted: &str, stem: &str, suffix: &str) -> String {
        let mut name = wanted.to_owned();
        while self.taken.contains(&name) || self.taken.contains(&format!("{name}{suffix}")) {
            let number = self.repeats.entry(wanted.into()).or_insert(1);
            *number += 1;
            name = format!("{stem}{number}");
        }
        self.taken.extend([format!("{name}{suffix}"), name.clone()]);
        name
    }
}
