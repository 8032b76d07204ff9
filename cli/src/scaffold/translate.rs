//! Tells the kinds of source apart.

use super::rust::Module;
use super::{page, pcml};

const EXPECTED: &str = "no format table was found. Expected a page of IBM's API reference, saved \
    as HTML or pasted as text, with rows such as `8 8 CHAR(10) Job name` (decimal offset, hex \
    offset, type and field), or a PCML file";

pub fn translate(source: &str, with_descriptions: bool) -> Result<Module, String> {
    let folded = source.to_ascii_lowercase();
    let has_tag = |names: &[&str]| names.iter().any(|name| find_tag(&folded, name).is_some());
    let is_html = has_tag(&["html", "body", "table", "tr", "pre"]);
    if folded.contains("content-transfer-encoding: quoted-printable") {
        return Err("this is a web archive; save the page as HTML only, or paste its text".into());
    }
    if has_tag(&["xpcml"]) {
        return Err("this is XPCML, which is not read; give the PCML that it stands for".into());
    }
    if has_tag(&["pcml", "rfml"]) || (!is_html && has_tag(&["struct", "program"])) {
        return pcml::translate(source, with_descriptions);
    }
    let module = page::translate(source, is_html, with_descriptions)?;
    module.ok_or_else(|| EXPECTED.into())
}

/// Where the first start tag of that name is.
fn find_tag(text: &str, name: &str) -> Option<usize> {
    let opening = format!("<{name}");
    text.match_indices(&opening).map(|(at, _)| at).find(|at| {
        text[at + opening.len()..]
            .starts_with(|next: char| next.is_whitespace() || "/>".contains(next))
    })
}
