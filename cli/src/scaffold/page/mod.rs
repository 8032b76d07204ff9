//! IBM's pages: from lines to tables, from tables to structs.

mod descriptions;
mod fields;
mod formats;
mod html;
mod kind;
mod links;
mod nesting;
mod offsets;
mod plan;
mod references;
mod role;
mod row;
mod tables;
mod text;
mod titles;
mod words;

use super::rust::Module;
use descriptions::Descriptions;

const MOST_LINES: usize = 200_000;

/// A line of prose, or a row with a tab between its cells.
#[derive(Clone, Default)]
pub struct Line {
    text: String,
    /// Whether markup says so.
    is_heading: bool,
}

impl Line {
    fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }
}

/// `None` if the page has no format table.
pub fn translate(source: &str, is_html: bool, with_docs: bool) -> Result<Option<Module>, String> {
    let mut lines = if is_html { html::lines(source) } else { text::lines(source) };
    lines.dedup_by(|line, previous| line.text.is_empty() && previous.text.is_empty());
    if lines.len() > MOST_LINES {
        return Err(format!("more than the most that a page may have: {MOST_LINES} lines"));
    }
    for line in &mut lines {
        line.text = text::without_marks(&line.text);
    }
    let (tables, after) = tables::find(&lines)?;
    if tables.is_empty() {
        return Ok(None);
    }
    // A saved page may have the titles of other pages in its menu.
    let titles = lines.iter().filter(|line| titles::is_page_title(&line.text));
    let title = titles.min_by_key(|line| !line.is_heading);
    let title = title.map(|line| words::squeezed(&line.text)).unwrap_or_default();
    let descriptions = Descriptions::read(&tables, &after);
    let items = formats::Formats::new(&tables, &descriptions, with_docs).items();
    Ok(Some(Module { title, items }))
}
