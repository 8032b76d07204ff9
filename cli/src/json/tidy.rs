//! JSON as editors save it and as it is pasted. Every line keeps its number, for the errors.

const FENCE: &str = "```";

/// The text as plain JSON, or why it has none.
pub fn tidied(text: &str) -> Result<String, &'static str> {
    let json = without_extras(&unfenced(text)?);
    if json.trim().is_empty() {
        return Err("it is empty; `encode` needs the JSON that `decode` prints");
    }
    Ok(json)
}

/// What stands in a Markdown fence or between backticks, if the text has that.
fn unfenced(text: &str) -> Result<String, &'static str> {
    let lines_of = |text: &str| "\n".repeat(text.matches('\n').count());
    // No string of JSON goes on over a line end, so none has backticks at the start of a line.
    let is_fence = |line: &str| line.trim_start().starts_with(FENCE);
    let before = text.split_inclusive('\n').take_while(|line| !is_fence(line));
    let (before, fenced) = text.split_at(before.map(str::len).sum());
    if fenced.is_empty() {
        let bare =
            text.trim_start().strip_prefix('`').and_then(|text| text.trim_end().strip_suffix('`'));
        return Ok(bare.unwrap_or(text).into());
    }
    let inside = fenced.trim_start().trim_start_matches('`').trim_start_matches([' ', '\t']);
    let inside = inside.trim_start_matches(|char: char| char.is_ascii_alphanumeric());
    let mut lines = inside.split_inclusive('\n');
    let mut json = lines_of(before);
    for line in lines.by_ref() {
        json += line.trim_end().trim_end_matches('`');
        json.push('\n');
        if line.trim_end().ends_with(FENCE) {
            break;
        }
    }
    let is_json = |line: &str| {
        line.trim_start().starts_with(['{', '[']) && line.trim_end().ends_with(['{', '[', '}', ']'])
    };
    if before.lines().chain(lines).any(|line| is_fence(line) || is_json(line)) {
        return Err("there is more JSON or another fence outside the first fence; keep one only");
    }
    Ok(json)
}

/// Blanks out comments, commas before a closing bracket, and the white space that JSON lacks.
fn without_extras(text: &str) -> String {
    let mut json = String::with_capacity(text.len());
    let (mut rest, mut comma) = (text, None);
    while let Some(first) = rest.chars().next() {
        let comment_len = match rest.get(..2) {
            Some("//") => Some(rest.find(['\r', '\n']).unwrap_or(rest.len())),
            Some("/*") => rest[2..].find("*/").map(|end| end + 4),
            _ => None,
        };
        let len = match comment_len {
            Some(len) => len,
            None if first == '"' => string_len(rest),
            // An unclosed comment is left for the parser to refuse.
            None if rest.starts_with("/*") => rest.len(),
            None => first.len_utf8(),
        };
        let (part, after) = rest.split_at(len);
        if comment_len.is_some()
            || first.is_whitespace()
            || ['\u{FEFF}', '\u{200B}'].contains(&first)
        {
            json.extend(part.chars().map(|char| if char == '\n' { char } else { ' ' }));
        } else {
            if let (Some(at), '}' | ']') = (comma, first) {
                json.replace_range(at..=at, " ");
            }
            let follows_a_value = || !json.trim_end().ends_with(['[', '{', ',']);
            comma = (first == ',' && follows_a_value()).then_some(json.len());
            json += part;
        }
        rest = after;
    }
    json
}

/// The length of the string that `text` starts with, with its quotes.
fn string_len(text: &str) -> usize {
    let mut is_escaped = false;
    let end = text.bytes().skip(1).position(|byte| {
        let is_end = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        is_end
    });
    end.map_or(text.len(), |end| end + 2)
}
