//! One row of a format table, however its cells are parted.

use super::super::rust::{LARGEST_FIELD, Type};
use super::kind::{self, Kind, number};
use super::words;

/// Longer lines are prose.
const LONGEST_ROW: usize = 600;

const INHERITING: [&str; 7] = [
    "everything from",
    "everything in",
    "all fields",
    "all the fields",
    "all of the fields",
    "all information from",
    "same as format",
];

#[derive(Clone)]
pub struct Row {
    pub quote: String,
    pub offsets: Offsets,
    pub kind: Kind,
    pub name: String,
}

/// What stands before the type.
#[derive(Clone, Default)]
pub struct Offsets {
    pub decimal: Option<usize>,
    /// As it is written, because it may be misspelt.
    pub hex: Option<String>,
    pub bit: Option<usize>,
    /// Whether there are cells for offsets, which are empty or hold `*`.
    pub are_blank: bool,
    /// Words in place of offsets, such as "These fields repeat for each pool".
    pub remark: String,
}

impl Offsets {
    pub fn parse(text: &str) -> Self {
        let is_filler = |word: &&str| {
            word.chars().all(|char| "*-–—".contains(char))
                || ["INPUT", "OUTPUT", "I/O"].iter().any(|it| word.eq_ignore_ascii_case(it))
        };
        let words = text.split_whitespace().skip_while(is_filler);
        let mut words = words.peekable();
        let decimal = words.next_if(|word| number(word).is_some()).and_then(number);
        let is_hex = |word: &&str| {
            let digits = hex_digits(word);
            let is_digit = |char: char| char.is_ascii_hexdigit() || "IOlo".contains(char);
            decimal.is_some() && (1..=8).contains(&digits.len()) && digits.chars().all(is_digit)
        };
        let hex = words.next_if(is_hex).map(|word| hex_digits(word).into());
        let bit = words.next_if(|word| hex.is_some() && number(word).is_some()).and_then(number);
        let remark = words.skip_while(is_filler).collect::<Vec<_>>().join(" ");
        let are_blank = decimal.is_none() && remark.is_empty() && text.contains(['\t', '*', '-']);
        Self { decimal, hex, bit, are_blank, remark }
    }

    pub fn hex_value(&self) -> Option<usize> {
        let value = usize::from_str_radix(self.hex.as_ref()?, 16).ok();
        value.filter(|value| *value <= LARGEST_FIELD)
    }

    /// Makes the offsets of an entry's row count from the entry's start.
    pub fn count_from(&mut self, start: usize) {
        self.decimal = self.decimal.and_then(|decimal| decimal.checked_sub(start));
        if let Some(hex) = self.hex_value() {
            self.hex = hex.checked_sub(start).map(|hex| format!("{hex:X}"));
        }
    }

    /// The offset, if both columns give it. Little else on a page looks like that.
    pub fn confirmed(&self) -> Option<usize> {
        self.decimal.filter(|_| self.decimal == self.hex_value())
    }
}

fn hex_digits(word: &str) -> &str {
    let digits = word.strip_prefix("0x").or_else(|| word.strip_prefix("X'")).unwrap_or(word);
    digits.trim_end_matches('\'')
}

impl Row {
    /// Reads a line that has tabs between its cells, or only blanks.
    pub fn parse(line: &str) -> Option<Self> {
        if line.len() > LONGEST_ROW {
            return None;
        }
        let row = Self::typed(line).filter(|row| {
            !row.name.is_empty()
                && (row.offsets.decimal.is_none()
                    || row.offsets.remark.is_empty()
                    || words::tells_of_repeats(&row.offsets.remark))
        });
        let mut row = row.or_else(|| Self::untyped(line))?;
        let is_number = matches!(&row.kind, Kind::Fixed(ty) if ty.is_whole_number());
        if let Some(format) = inherited_format(&row.name).filter(|_| !is_number) {
            row.kind = Kind::Format(format);
        }
        let is_placed = row.offsets.decimal.is_some() && row.offsets.hex.is_some();
        (is_placed || !matches!(row.kind, Kind::Unknown) || Self::typed(line).is_some())
            .then_some(row)
    }

    fn typed(line: &str) -> Option<Self> {
        let starts_word =
            |at: &usize| !line[..*at].ends_with(|it: char| it.is_alphanumeric() || it == '_');
        let letters = line.match_indices(|char: char| char.is_ascii_alphabetic());
        let mut starts = letters.map(|(at, _)| at).filter(starts_word);
        let (at, (kind, name)) = starts.find_map(|at| Some((at, kind::parse(&line[at..])?)))?;
        let offsets = Offsets::parse(&line[..at]);
        // A sentence may mention a type too.
        let is_prose = !line[..at].contains('\t')
            && offsets.remark.split(' ').count() > 4
            && !name
                .split_whitespace()
                .next()
                .is_some_and(|word| word.contains(char::is_uppercase));
        (!is_prose).then(|| Self::new(line, offsets, kind, name))
    }

    fn untyped(line: &str) -> Option<Self> {
        let mut offsets = Offsets::parse(line);
        let name = std::mem::take(&mut offsets.remark);
        offsets.are_blank = offsets.decimal.is_none() && line.trim_start().starts_with('*');
        // With cells to go by, the last is the name and the one before it a type that is unknown.
        let last_cell = line.trim_end().rsplit('\t').next().map(words::squeezed);
        let name = last_cell.filter(|cell| name.ends_with(cell)).unwrap_or(name);
        name.contains(char::is_alphabetic).then(|| Self::new(line, offsets, Kind::Unknown, &name))
    }

    fn new(line: &str, offsets: Offsets, kind: Kind, name: &str) -> Self {
        let name = words::squeezed(name);
        let name = name.trim_end_matches("*/").trim_matches([' ', '*', '.', ':', ';', ',']).into();
        Self { quote: words::squeezed(line), offsets, kind, name }
    }

    pub fn group(sentence: &str) -> Self {
        let (quote, name) = (words::squeezed(sentence), words::repeated_thing(sentence));
        Self { quote, offsets: Offsets::default(), kind: Kind::Group(Vec::new()), name }
    }

    pub fn size(&self) -> Option<usize> {
        match &self.kind {
            Kind::Fixed(ty) => ty.size(),
            _ => None,
        }
    }

    /// The one row of a group that needs no struct.
    pub fn only_member(&self) -> Option<&Self> {
        match &self.kind {
            Kind::Group(members) if members.len() == 1 => members.first(),
            _ => None,
        }
    }

    pub fn is_array_of_offsets(&self) -> bool {
        let row = self.only_member().unwrap_or(self);
        let is_array = match &row.kind {
            Kind::Array(Some(ty)) => *ty == Type::BINARY_4,
            Kind::Fixed(ty) => *ty == Type::BINARY_4 && self.only_member().is_some(),
            _ => false,
        };
        is_array && words::mentions(&row.name, "offset offsets")
    }

    pub fn is_reserved(&self) -> bool {
        let name = self.name.to_lowercase();
        let mut words = name.split(|char: char| !char.is_alphabetic()).filter(|it| !it.is_empty());
        let (first, second) = (words.next().unwrap_or(""), words.next());
        // "Reserved storage size" is data.
        let is_remark = name
            .strip_prefix(first)
            .is_some_and(|it| it.trim_start().starts_with(['(', '-', '_', ',', '.', ';']));
        let is_vague = second.is_none_or(|word| {
            ["for", "field", "reserved", "must", "set", "see"].contains(&word)
                || (["space", "area", "bytes", "bits"].contains(&word) && words.next().is_none())
        });
        ["reserved", "unused", "padding", "filler"].contains(&first)
            && (is_vague || is_remark)
            && !matches!(self.kind, Kind::Group(_))
    }
}

fn inherited_format(name: &str) -> Option<String> {
    let folded = name.to_lowercase();
    // The phrase comes early in a row, and late in a sentence about one.
    INHERITING.iter().find(|phrase| folded.find(*phrase).is_some_and(|at| at <= 20))?;
    let mut words = name.split(|char: char| !char.is_ascii_alphanumeric());
    let is_number = |word: &str| word.len() == 4 && number(word).is_some();
    words.find(|word| words::is_format_name(word) || is_number(word)).map(Into::into)
}
