//! Comments. The source's text reaches the output only through here, and stays text.

use std::fmt::{self, Display};

use textwrap::{Options, WordSplitter};

pub const WIDTH: usize = 100;

const LONGEST_QUOTE: usize = 200;

#[derive(Clone, Default, PartialEq)]
pub struct Notes {
    /// What the user must decide.
    pub checks: Vec<String>,
    /// Paragraphs of plain text.
    pub docs: Vec<String>,
}

impl Notes {
    pub fn check(&mut self, quote: &str, decision: impl Display) {
        let shown: String = quote.chars().take(LONGEST_QUOTE).collect();
        let more = if shown.len() < quote.len() { "..." } else { "" };
        self.checks.push(format!("`{shown}{more}` {decision}"));
    }

    pub fn write_checks(&self, out: &mut fmt::Formatter<'_>, indent: &str) -> fmt::Result {
        let (first, next) = (format!("{indent}// CHECK: "), format!("{indent}// "));
        self.checks.iter().try_for_each(|check| wrap(out, &plain(check), &first, &next))
    }

    pub fn write(&self, out: &mut fmt::Formatter<'_>, indent: &str) -> fmt::Result {
        self.write_checks(out, indent)?;
        let start = format!("{indent}/// ");
        let paragraphs = self.docs.iter().map(|text| markdown(&plain(text)));
        for (index, paragraph) in paragraphs.filter(|text| !text.is_empty()).enumerate() {
            if index > 0 {
                writeln!(out, "{indent}///")?;
            }
            for line in textwrap::wrap(&paragraph, options(WIDTH - start.len())) {
                writeln!(out, "{start}{}", without_block_mark(&line))?;
            }
        }
        Ok(())
    }
}

pub fn write_line_comment(out: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    wrap(out, &plain(text), "// ", "// ")
}

fn options<'a>(width: usize) -> Options<'a> {
    Options::new(width).break_words(false).word_splitter(WordSplitter::NoHyphenation)
}

fn wrap(out: &mut fmt::Formatter<'_>, text: &str, first: &str, next: &str) -> fmt::Result {
    let options = options(WIDTH).initial_indent(first).subsequent_indent(next);
    // The source's own words must not pass for a mark.
    let text = text.replace("CHECK:", "CHECK :");
    textwrap::wrap(&text, options).iter().try_for_each(|line| writeln!(out, "{}", line.trim_end()))
}

/// One line, without characters that are invisible or that reorder the text around them.
fn plain(text: &str) -> String {
    let is_gap = |char: char| {
        char.is_whitespace()
            || char.is_control()
            || matches!(char, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{206F}' | '\u{FEFF}')
    };
    text.split(is_gap).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// Text that rustdoc shows as it is: no link, tag or doctest.
fn markdown(text: &str) -> String {
    text.replace('`', "'").split(' ').map(markdown_word).collect::<Vec<_>>().join(" ")
}

fn markdown_word(word: &str) -> String {
    let core = word.trim_end_matches(['.', ',', ';', ':']);
    // Clippy wants what looks like an identifier or an address in backticks.
    let is_mixed = |part: &str| {
        part.contains(char::is_lowercase) && part.chars().skip(1).any(char::is_uppercase)
    };
    let is_code = core.contains(['*', '_', '[', ']', '<', '>', '\\', '#', '~', '|', '&', '$'])
        || ["::", "://", "()"].iter().any(|sign| core.contains(sign))
        || core.split(|char: char| !char.is_alphanumeric()).any(is_mixed);
    if !is_code {
        return word.into();
    }
    let inner = core.trim_start_matches('(');
    let inner = if inner.contains('(') { inner } else { inner.trim_end_matches(')') };
    if inner.is_empty() {
        format!("`{word}`")
    } else {
        word.replacen(inner, &format!("`{inner}`"), 1)
    }
}

/// Escapes what would make a line an item of a list, or the line before it a heading.
fn without_block_mark(line: &str) -> String {
    let (digits, rest) = line.split_at(line.find(|it: char| !it.is_ascii_digit()).unwrap_or(0));
    let mark = rest.split(' ').next().unwrap_or("");
    let is_mark = match digits {
        "" => mark.chars().all(|char| "-+=:".contains(char)),
        _ => [".", ")"].contains(&mark),
    };
    if is_mark { format!("{digits}\\{rest}") } else { line.into() }
}
