//! What the name of a numeric row says that it tells about other data.

use super::kind::Kind;
use super::row::Row;
use super::words::{self, Topic};

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Offset,
    Displacement,
    Count,
    Length,
    Ccsid,
}

/// How a name starts, with the earlier phrases tried first.
const OPENINGS: [(&str, Role); 20] = [
    ("offset to", Role::Offset),
    ("offset of", Role::Offset),
    ("offset for", Role::Offset),
    ("offset from", Role::Offset),
    ("displacement", Role::Displacement),
    ("number of bytes", Role::Length),
    ("number of characters", Role::Length),
    ("number", Role::Count),
    ("count of", Role::Count),
    ("total number of", Role::Count),
    ("length", Role::Length),
    ("size", Role::Length),
    ("entry length", Role::Length),
    ("entry size", Role::Length),
    ("total length", Role::Length),
    ("total size", Role::Length),
    ("actual length", Role::Length),
    ("ccsid", Role::Ccsid),
    ("coded character set identifier", Role::Ccsid),
    ("coded character set id", Role::Ccsid),
];

const ENDINGS: [(&str, Role); 11] = [
    ("offset", Role::Offset),
    ("displacement", Role::Displacement),
    ("count", Role::Count),
    ("existence", Role::Count),
    ("length", Role::Length),
    ("length returned", Role::Length),
    ("length requested", Role::Length),
    ("size", Role::Length),
    ("ccsid", Role::Ccsid),
    ("entries returned", Role::Count),
    ("records returned", Role::Count),
];

/// A row that may describe other data.
#[derive(Clone)]
pub struct Descriptor {
    pub row: usize,
    pub role: Role,
    /// The rest of the name, in lower case.
    pub subject: String,
    pub topic: Topic,
}

fn numeric_name(row: &Row) -> Option<String> {
    matches!(&row.kind, Kind::Fixed(ty) if ty.is_whole_number())
        .then(|| words::split(&words::without_remarks(&row.name)).join(" "))
}

impl Descriptor {
    pub fn of(index: usize, row: &Row) -> Option<Self> {
        let name = numeric_name(row).filter(|_| ByteCount::of(row).is_none())?;
        // What is available is not what is in the buffer.
        if words::mentions(&name, "available") || name.contains("status indicator") {
            return None;
        }
        let padded = format!(" {name} ");
        let opening = OPENINGS
            .iter()
            .find_map(|(start, role)| Some((padded.strip_prefix(&format!(" {start} "))?, *role)));
        let ending = || {
            ENDINGS.iter().find_map(|(end, role)| {
                let subject = padded.strip_suffix(&format!(" {end} "))?;
                Some((if end.ends_with("s returned") { padded.as_str() } else { subject }, *role))
            })
        };
        let (mut subject, role) = opening.or_else(ending)?;
        if name.starts_with("offset from") || name.starts_with("displacement from") {
            subject = subject.split_once(" to ").map_or(subject, |(_, target)| target);
        }
        Some(Self { row: index, role, subject: subject.trim().into(), topic: Topic::of(subject) })
    }

    pub fn locates(&self) -> bool {
        matches!(self.role, Role::Offset | Role::Displacement)
    }

    /// "Offset to next entry"
    pub fn is_link(&self) -> bool {
        self.locates() && self.noun().starts_with("next")
    }

    /// Whether it counts from the start of its own struct, if the page says where it counts from.
    pub fn is_relative(name: &str, gist: &str) -> Option<bool> {
        let words = words::split(&format!("{name} {gist}"));
        let from = words.iter().position(|word| word == "from" || word == "relative")?;
        let base = words[from + 1..].iter().skip_while(|word| *word == "to");
        base.take_while(|word| *word != "to").take(8).find_map(|word| match word.as_str() {
            "receiver" | "space" | "buffer" | "parameter" => Some(false),
            "this" | "current" | "entry" | "record" | "element" => Some(true),
            _ => None,
        })
    }

    /// The subject without "the list of", "first" and the like.
    pub fn noun(&self) -> String {
        let idle = ["to", "of", "the", "a", "an", "list", "array", "first", "start", "each", "one"];
        let words = self.subject.split(' ').skip_while(|word| idle.contains(word));
        words.collect::<Vec<_>>().join(" ").trim_end_matches(" returned").into()
    }
}

/// What a length beside a list measures.
#[derive(Clone, Copy, PartialEq)]
pub enum Measure {
    Entry,
    Whole,
    Unclear,
}

impl Measure {
    pub fn of(name: &str, gist: &str) -> Self {
        let name = words::split(&words::without_remarks(name)).join(" ");
        let first_sentence = gist.split(". ").next().unwrap_or("");
        let is_one = |text: &str| words::mentions(text, "each one single");
        if is_one(&name) || words::mentions(&name, "entry element") || is_one(first_sentence) {
            Self::Entry
        } else if words::mentions(&name, "total list array section table")
            || words::mentions(first_sentence, "total all entire")
        {
            Self::Whole
        } else if words::mentions(&name, "entries record a an") {
            Self::Entry
        } else {
            Self::Unclear
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum ByteCount {
    Returned,
    Available,
}

impl ByteCount {
    pub fn of(row: &Row) -> Option<Self> {
        let name = numeric_name(row)?;
        let idle = ["number", "of", "total", "data", "the", "information"];
        let words: Vec<_> = name.split(' ').filter(|word| !idle.contains(word)).collect();
        match words[..] {
            ["bytes", "returned"] | ["returned", "bytes"] => Some(Self::Returned),
            ["bytes", "available"] | ["available", "bytes"] => Some(Self::Available),
            _ => None,
        }
    }
}
