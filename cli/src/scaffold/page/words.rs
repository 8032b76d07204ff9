//! The English of IBM's pages: which phrases mean the same thing.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

const FILLERS: &str = "a an the of to for in on at by with from that is are this each one first \
    returned specified provided retrieved selected requested be offset displacement length size number count";

/// Words that say how data is kept rather than what it is.
const VAGUE: &str = "list array entry element record item table section structure format data \
    information info field name value";

const UNCOUNTED: &str = "list array table information info data";

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

pub fn squeezed(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The words of a text, in lower case.
pub fn split(text: &str) -> Vec<String> {
    let words = text.split(|char: char| !char.is_alphanumeric());
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

pub fn mentions(text: &str, list: &str) -> bool {
    split(text).iter().any(|word| is_among(list, word))
}

/// The text without those brackets whose content `is_remark`.
pub fn without_brackets(text: &str, is_remark: impl Fn(&str) -> bool) -> String {
    let (mut kept, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('(') {
        let (inside, after) = after.split_once(')').unwrap_or((after, ""));
        kept.push_str(before);
        if !is_remark(inside) {
            kept.extend(["(", inside, ")"]);
        }
        rest = after;
    }
    squeezed(&(kept + rest))
}

/// A name without its remarks. An abbreviation such as "(ASP)" is none.
pub fn without_remarks(name: &str) -> String {
    let name = without_brackets(name, |inside| {
        inside.split_whitespace().count() > 2
            || inside.contains('*')
            || mentions(inside, "see note")
    });
    let starts_sentence = |at: &usize| name[at + 2..].starts_with(char::is_uppercase);
    let sentence = name.match_indices(". ").map(|(at, _)| at).find(starts_sentence);
    let clauses = [", see ", "; see ", " for each "].into_iter().filter_map(|sign| name.find(sign));
    let end = clauses.chain(sentence).min();
    name[..end.unwrap_or(name.len())].into()
}

/// Such as OBJL0100 or DEV00100, but no message such as CPF3021.
pub fn is_format_name(word: &str) -> bool {
    let bytes = word.as_bytes();
    let is_message = bytes.len() == 7 && (word.starts_with("CP") || word.starts_with("MCH"));
    (7..=8).contains(&bytes.len())
        && bytes[..2].iter().all(u8::is_ascii_uppercase)
        && bytes.iter().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit())
        && bytes[bytes.len() - 3..].iter().all(u8::is_ascii_digit)
        && !is_message
}

pub fn format_names(text: &str) -> impl Iterator<Item = &str> {
    text.split(|char: char| !char.is_ascii_alphanumeric()).filter(|word| is_format_name(word))
}

pub fn tells_of_repeats(text: &str) -> bool {
    mentions(text, "repeat repeats repeated repeating")
        || text.get(..9).is_some_and(|start| start.eq_ignore_ascii_case("for each "))
}

/// What stands in the cells of offsets that vary, such as "See note".
pub fn stands_for_offsets(text: &str) -> bool {
    let text = text.trim().to_lowercase();
    text.starts_with("see note")
        || (mentions(&text, "offset offsets") && mentions(&text, "vary varies is are equals"))
}

/// "pool" in "These fields repeat for each pool defined for the subsystem."
pub fn repeated_thing(sentence: &str) -> String {
    let sentence = squeezed(sentence);
    let folded = sentence.to_ascii_lowercase();
    let after = |sign: &&str| Some(folded.find(*sign)? + sign.len());
    let signs = [" each ", " every ", " per ", " number of ", " for "];
    let start = signs.iter().find_map(after).unwrap_or(folded.len());
    let ends = [
        ".",
        ",",
        ":",
        "(",
        " that ",
        " returned",
        " defined",
        " in the order",
        " specified",
        " selected",
        " retrieved",
    ];
    let end = ends.iter().filter_map(|sign| folded[start..].find(sign)).min();
    sentence[start..end.map_or(sentence.len(), |end| start + end)].trim().into()
}

fn singular(word: &str) -> String {
    let is_plural = word.len() > 2 && !["ss", "us", "is"].iter().any(|end| word.ends_with(end));
    match word.strip_suffix("ies") {
        Some(stem) => format!("{stem}y"),
        None if ["sses", "uses", "xes", "ches", "iases"].iter().any(|end| word.ends_with(end)) => {
            word[..word.len() - 2].into()
        }
        None => word.strip_suffix('s').filter(|_| is_plural).unwrap_or(word).into(),
    }
}

/// The name of a list of such things.
pub fn plural(phrase: &str) -> String {
    let words = split(phrase);
    let is_simple = !mentions(phrase, "of for in to on with by");
    match words.last() {
        Some(last) if is_simple && singular(last) == *last && !is_among(UNCOUNTED, last) => {
            match phrase.strip_suffix('y').filter(|stem| !stem.ends_with(['a', 'e', 'o'])) {
                Some(stem) => format!("{stem}ies"),
                None if phrase.ends_with(['s', 'x', 'h']) && !phrase.ends_with("th") => {
                    format!("{phrase}es")
                }
                None if last.ends_with("ed") => phrase.into(),
                None => format!("{phrase}s"),
            }
        }
        _ => phrase.into(),
    }
}

/// What a phrase is about. Topics are compared in pairs, so their words are kept as hashes.
#[derive(Clone, Default, PartialEq)]
pub struct Topic {
    telling: Vec<u64>,
    vague: Vec<u64>,
}

/// Likenesses. From `LIKELY` on, one topic has all the telling words of the other.
pub const POSSIBLE: usize = 30;
pub const LIKELY: usize = 60;
pub const CLOSE: usize = 90;

fn shared(words: &[u64], others: &[u64]) -> usize {
    words.iter().filter(|word| others.contains(word)).count()
}

impl Topic {
    pub fn of(phrase: &str) -> Self {
        let words = split(&without_remarks(phrase));
        let words = words.iter().filter(|word| !is_among(FILLERS, word)).map(|word| singular(word));
        let (vague, telling) = words.take(16).partition(|word| is_among(VAGUE, word));
        let hashes = |words: BTreeSet<String>| {
            words
                .iter()
                .map(|word| BuildHasherDefault::<DefaultHasher>::new().hash_one(word))
                .collect()
        };
        Self { telling: hashes(telling), vague: hashes(vague) }
    }

    /// Such as "entries" or "the list".
    pub fn is_vague(&self) -> bool {
        self.telling.is_empty()
    }

    pub fn is_within(&self, other: &Self) -> bool {
        shared(&self.telling, &other.telling) == self.telling.len()
    }

    pub fn is_like(&self, other: &Self) -> bool {
        self.telling == other.telling
    }

    /// From 0 to 100: Dice's coefficient, in which a telling word weighs as much as five others.
    pub fn likeness(&self, other: &Self) -> usize {
        let weight = |topic: &Self| 5 * topic.telling.len() + topic.vague.len();
        let shared = 5 * shared(&self.telling, &other.telling) + shared(&self.vague, &other.vague);
        if shared == 0 {
            return 0;
        }
        let dice = 200 * shared / (weight(self) + weight(other));
        if self.is_vague() == other.is_vague() && (self.is_within(other) || other.is_within(self)) {
            LIKELY + dice * (100 - LIKELY) / 100
        } else {
            dice * (LIKELY - 1) / 100
        }
    }
}
