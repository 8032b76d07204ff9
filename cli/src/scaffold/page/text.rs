//! Pasted text as lines, without what Markdown and comments put around them.

use super::Line;

/// The text of the images that mark what a release changed, and the signs that stand for them.
const CHANGE_MARKS: [&str; 6] =
    ["Start of change", "End of change", "Start of Change", "End of Change", "»", "«"];

pub fn lines(source: &str) -> Vec<Line> {
    let source = source.replace("\r\n", "\n");
    let lines = || source.split(['\n', '\r', '\u{85}', '\u{2028}']);
    let rows = |content: Content| {
        let is_row = |text: &&str| {
            text.trim_start_matches([' ', '\t', '|']).starts_with(|it: char| it.is_ascii_digit())
                && text.contains('(')
        };
        lines().filter_map(content).filter(is_row).count()
    };
    // `#` may start a heading and `*` may stand for an offset, so the rows show what a comment is.
    let content = CONTENTS.into_iter().rev().max_by_key(|content| rows(*content));
    lines()
        .filter_map(content.unwrap_or(CONTENTS[0]))
        .filter(|line| !is_rule(line))
        .map(line)
        .collect()
}

/// The part of a line that belongs to the page. A line of code between comments has none.
type Content = fn(&str) -> Option<&str>;

const CONTENTS: [Content; 3] = [
    |line| Some(line),
    |line| {
        let block = ["/**", "/*", "*"].iter().find_map(|sign| line.trim_start().strip_prefix(sign));
        let comment = block.or_else(|| line.split_once("//").map(|(_, comment)| comment))?;
        Some(comment.trim_start_matches('/').trim_end().trim_end_matches("*/"))
    },
    |line| line.trim_start().strip_prefix(['#', '>']),
];

/// Such as `---|---` under the heads of columns, or a fence of Markdown.
fn is_rule(line: &str) -> bool {
    let is_drawn = line.chars().all(|char| "-=+|: \t─┼".contains(char));
    (is_drawn && ["---", "===", "───"].iter().any(|it| line.contains(it)))
        || line.starts_with("```")
}

fn line(text: &str) -> Line {
    if let Some((marks, heading)) = text.split_once(' ')
        && !marks.is_empty()
        && marks.chars().all(|char| char == '#')
    {
        return Line { text: heading.into(), is_heading: true };
    }
    let text = text.trim_start_matches(' ');
    let text = text.strip_prefix(['|', '│']).unwrap_or(text).replace(['|', '│'], "\t");
    let cells = text.split("....").map(|cell| cell.trim_start_matches('.'));
    let text = if text.contains("....") { cells.collect::<Vec<_>>().join(" ") } else { text };
    Line { text: text.replace("\\*", "*").replace('`', ""), is_heading: false }
}

/// Without change marks and invisible characters, and with every kind of blank made a plain one.
pub fn without_marks(text: &str) -> String {
    let is_visible = |char: &char| !matches!(char, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{FEFF}');
    let plain = |char: char| if char.is_whitespace() && char != '\t' { ' ' } else { char };
    let text: String = text.chars().filter(is_visible).map(plain).collect();
    // "End of change" starts the name of a field too, but then a word in lower case follows.
    CHANGE_MARKS.iter().fold(text, |text, mark| {
        let mut parts = text.split(mark);
        let first = parts.next().unwrap_or("").to_owned();
        parts.fold(first, |kept, part| {
            let goes_on = part.strip_prefix(' ').unwrap_or(part).starts_with(char::is_lowercase);
            let starts_cell = || kept.trim_end_matches(' ').ends_with(['\t', ')']);
            let gap = if goes_on && starts_cell() { mark } else { " " };
            kept + gap + part
        })
    })
}
