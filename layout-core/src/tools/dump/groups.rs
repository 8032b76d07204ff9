//! The groups of hex digits on one line, and telling them from the text column or remark after them.

use alloc::vec::Vec;

use super::DumpError;
use super::error::quoted;
use super::text::Line;
use crate::Codec;

/// No dump with a text column has more bytes on a line.
const WIDEST_TEXT_COLUMN: usize = 256;
/// The digits in one of the debugger's groups, which dots fill where the data has ended.
const DEBUGGER_WIDTH: usize = 8;

pub(super) fn is_hex(token: &str) -> bool {
    !token.is_empty() && token.bytes().all(|byte| byte.is_ascii_hexdigit())
}

pub(super) fn is_pairs(token: &str) -> bool {
    token.len().is_multiple_of(2) && is_hex(token)
}

pub(super) fn has_digit(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
}

/// Whether hex digits could as well be a word or a number in a sentence.
pub(super) fn is_wordlike(token: &str) -> bool {
    let is_number = token.bytes().all(|byte| byte.is_ascii_digit()) && !token.starts_with('0');
    token.len() <= 10 && (is_number || !has_digit(token))
}

/// The digits of a group, without the debugger's dots or a full stop.
pub(super) fn digits_of(token: &str) -> Option<&str> {
    let digits = match token.len() {
        DEBUGGER_WIDTH => token.trim_end_matches('.'),
        _ => token.strip_suffix('.').filter(|digits| is_pairs(digits)).unwrap_or(token),
    };
    digits.bytes().all(|byte| byte.is_ascii_hexdigit()).then_some(digits)
}

/// Whether this starts a comment, in which hex is no data.
pub(super) fn is_comment(text: &str) -> bool {
    ["//", "/*", "#", ";", "--", "<-", "<=", "\u{2190}"].iter().any(|mark| text.starts_with(mark))
}

/// Whether this starts with a sign that sets it off from the hex before it.
pub(super) fn is_marked(text: &str) -> bool {
    text.starts_with(|char: char| !char.is_alphanumeric() && !".?\u{2026}".contains(char))
}

/// A word of a line.
#[derive(Clone, Copy)]
pub(super) struct Token<'t> {
    /// The columns of white space before it.
    pub(super) gap: usize,
    pub(super) text: &'t str,
    /// The line from this word on.
    pub(super) rest: &'t str,
}

pub(super) fn tokens(mut text: &str) -> impl Iterator<Item = Token<'_>> + Clone {
    core::iter::from_fn(move || {
        let blanks = text.chars().take_while(|char| char.is_whitespace());
        let gap = blanks.map(|char| if char == '\t' { 4 } else { 1 }).sum();
        let rest = text.trim_start();
        let (token, after) =
            rest.split_at_checked(rest.find(char::is_whitespace).unwrap_or(rest.len()))?;
        text = after;
        (!token.is_empty()).then_some(Token { gap, text: token, rest })
    })
}

/// What one line holds.
#[derive(Clone, Copy, Default)]
pub(super) struct Groups<'t> {
    pub(super) hex: &'t str,
    /// The text column or remark after the hex.
    pub(super) text: &'t str,
    /// The number of bytes.
    pub(super) len: usize,
}

impl Groups<'_> {
    /// The digits in the first group.
    pub(super) fn width(&self) -> usize {
        self.hex.split_whitespace().next().map_or(0, str::len)
    }

    /// Whether dots say that the data ends here.
    pub(super) fn is_last(&self) -> bool {
        self.hex.ends_with('.')
    }

    pub(super) fn bytes(&self) -> impl Iterator<Item = u8> {
        let mut digits = self.hex.chars().filter_map(|char| char.to_digit(16));
        core::iter::from_fn(move || u8::try_from(digits.next()? << 4 | digits.next()?).ok())
    }

    /// Whether these groups stand in the columns of another line's, as far as they go.
    pub(super) fn fits(&self, model: &Self) -> bool {
        lines_up(self.hex, model.hex)
    }

    /// Whether a program could have written it: equal groups but for the last, at regular gaps.
    pub(super) fn is_even(&self) -> bool {
        let (width, usual_gap) = (self.width(), tokens(self.hex).nth(1).map(|token| token.gap));
        tokens(self.hex).zip(0_usize..).all(|(token, index)| {
            let is_midway = index.saturating_mul(width).is_multiple_of(8) && token.gap <= 4;
            let is_final = token.rest.len() == token.text.len();
            (token.text.len() == width || is_final && token.text.len() < width)
                && (is_midway || Some(token.gap) == usual_gap)
        })
    }

    /// Whether the letters and digits of `text` are those of the bytes.
    pub(super) fn is_shown_by(&self, text: &str) -> bool {
        self.len <= WIDEST_TEXT_COLUMN && shows(text, &self.bytes().collect::<Vec<_>>())
    }

    /// Whether `text` is so short that it can be their text column, and shows them.
    fn has_as_column(&self, text: &str) -> bool {
        self.len <= WIDEST_TEXT_COLUMN
            && text.chars().nth(self.len).is_none()
            && self.is_shown_by(text)
    }
}

/// Whether `text` has its blanks where `model` has them, and is no longer.
pub(super) fn lines_up(text: &str, model: &str) -> bool {
    let mut places = model.chars().map(char::is_whitespace);
    text.chars().all(|char| places.next() == Some(char.is_whitespace()))
}

/// What is known of a line before reading it.
#[derive(Clone, Copy, Default)]
pub(super) struct Expected<'t> {
    /// The most bytes that it can have, which keeps a text column from being read as hex.
    pub(super) limit: Option<usize>,
    /// An earlier line of the same dump.
    pub(super) model: Groups<'t>,
}

pub(super) fn parse<'t>(line: Line<'t>, expected: Expected<'_>) -> Result<Groups<'t>, DumpError> {
    let mut reader = Reader { line, expected, groups: Groups::default(), last: "", widest_gap: 0 };
    let mut places = tokens(expected.model.hex);
    for token in tokens(line.text) {
        let place = places.next();
        if !reader.last.is_empty() && reader.text_starts_at(token, place)? {
            reader.groups.text = token.rest;
            reader.check_byte_order()?;
            break;
        }
        reader.add(token)?;
    }
    Ok(reader.groups)
}

struct Reader<'t, 'e> {
    line: Line<'t>,
    expected: Expected<'e>,
    groups: Groups<'t>,
    /// The latest group.
    last: &'t str,
    widest_gap: usize,
}

impl<'t> Reader<'t, '_> {
    fn fault(&self, text: &str, cause: &str) -> DumpError {
        DumpError::at(self.line.number, format_args!("{} {cause}", quoted(text)))
    }

    fn doubt(&self) -> DumpError {
        let readings = format_args!("data or the start of a remark at {}", quoted(self.last));
        DumpError::ambiguous(self.line.number, readings, "put `//` before the remark")
    }

    fn add(&mut self, token: Token<'t>) -> Result<(), DumpError> {
        let digits = match digits_of(token.text) {
            Some(digits) if digits.len().is_multiple_of(2) => digits,
            Some(_) => return Err(self.fault(token.text, "has an odd number of hex digits")),
            None if token.text.ends_with("...") || token.text.ends_with('\u{2026}') => {
                return Err(DumpError::abridged(self.line.number));
            }
            None => return Err(self.fault(token.text, "is not hex")),
        };
        let after = token.rest.len().saturating_sub(token.text.len());
        let hex = self.line.text.get(..self.line.text.len().saturating_sub(after));
        self.groups.hex = hex.unwrap_or_default();
        self.groups.len = self.groups.len.saturating_add(digits.len() / 2);
        (self.last, self.widest_gap) = (token.text, self.widest_gap.max(token.gap));
        Ok(())
    }

    /// `place` is the group that the model has where this word would be the next.
    fn text_starts_at(
        &self,
        token: Token<'_>,
        place: Option<Token<'_>>,
    ) -> Result<bool, DumpError> {
        let (groups, rest) = (&self.groups, token.rest);
        let is_dotted_text = token.text.ends_with("..") && groups.width() != DEBUGGER_WIDTH;
        let is_group = digits_of(token.text).is_some() && !is_dotted_text;
        let is_usual_gap = token.gap <= place.map_or(self.widest_gap.max(1), |place| place.gap);
        let expects_text = !self.expected.model.text.is_empty();
        if groups.is_last() || self.expected.limit.is_some_and(|limit| groups.len >= limit) {
            let may_be_more =
                is_pairs(token.text) || is_wordlike(self.last) && !is_marked(rest) && !expects_text;
            return if !may_be_more || !is_usual_gap || groups.is_shown_by(rest) {
                Ok(true)
            } else if is_group {
                Err(self.fault(rest, "is more hex than the offsets or the other lines allow"))
            } else {
                Err(self.doubt())
            };
        }
        if is_group {
            // One group after one blank is too often the same by chance, as in `F1 F2 12`.
            let may_be_text = expects_text || !is_usual_gap || token.text.ends_with('.');
            let is_far_off = place.is_some_and(|place| token.gap > place.gap.saturating_add(1));
            let is_remark = || {
                is_wordlike(token.text)
                    && tokens(rest).nth(1).is_some_and(|next| next.gap == 1 && is_word(next.text))
            };
            return Ok(may_be_text && groups.has_as_column(rest) || is_far_off && is_remark());
        }
        let is_ellipsis =
            matches!(token.text, "..." | "\u{2026}") && !expects_text && token.gap == 1;
        if is_ellipsis {
            Err(DumpError::abridged(self.line.number))
        } else if is_comment(rest) || groups.has_as_column(rest) {
            Ok(true)
        } else if self.is_damaged_hex(rest) {
            let is_text = is_marked(rest) && groups.is_shown_by(rest);
            Ok(is_text)
        } else if !is_usual_gap || is_marked(rest) && (expects_text || groups.is_shown_by(rest)) {
            Ok(true)
        } else if !is_marked(rest) && (!is_word(token.text) || token.text.len() == groups.width()) {
            Ok(false)
        } else if is_wordlike(self.last) {
            Err(self.doubt())
        } else {
            Ok(true)
        }
    }

    /// Whether the rest of a line has more groups, or is one with a wrong character.
    fn is_damaged_hex(&self, rest: &str) -> bool {
        let width = self.groups.width();
        let words =
            || rest.split(|char: char| !char.is_alphanumeric()).filter(|word| !word.is_empty());
        let is_group = |word: &&str| word.len() == width && is_hex(word);
        let is_near_group = |word: &str| word.len() == width && is_mostly_hex(word);
        let mut plain = rest.split_whitespace().skip(1).peekable();
        words().filter(is_group).count() > 1
            || rest.split_whitespace().next().is_some_and(is_near_group)
            || plain.peek().is_some() && plain.all(|word| is_group(&word))
    }

    /// `xxd -e` looks like any dump with groups of four bytes, but for its text column.
    fn check_byte_order(&self) -> Result<(), DumpError> {
        let (groups, word_len) = (&self.groups, self.groups.width() / 2);
        if word_len < 2 || groups.len > WIDEST_TEXT_COLUMN || is_comment(groups.text) {
            return Ok(());
        }
        let bytes: Vec<_> = groups.bytes().collect();
        let mut swapped = bytes.clone();
        swapped.chunks_mut(word_len).for_each(<[u8]>::reverse);
        let is_swapped = |test: fn(&str, &[u8]) -> bool| {
            !test(groups.text, &bytes) && test(groups.text, &swapped)
        };
        if is_swapped(is_ascii_column) || is_swapped(shows) {
            return Err(swapped_bytes(self.line.number));
        }
        Ok(())
    }
}

/// Whether `text` has each byte's ASCII character or a dot, which tells more than its letters do.
fn is_ascii_column(text: &str, bytes: &[u8]) -> bool {
    let printed = |&byte: &u8| if (b' '..=b'~').contains(&byte) { byte } else { b'.' };
    bytes.iter().map(printed).collect::<Vec<_>>().trim_ascii() == text.as_bytes()
}

fn is_word(token: &str) -> bool {
    token.starts_with(char::is_alphabetic) && !has_digit(token) && !is_hex(token)
}

/// Whether this could be hex with a wrong character here and there.
pub(super) fn is_mostly_hex(text: &str) -> bool {
    let signs = || text.chars().filter(|char| !char.is_whitespace());
    let (hex, all) = (signs().filter(char::is_ascii_hexdigit).count(), signs().count());
    has_digit(text)
        && (hex.saturating_add(1) >= all || hex.saturating_mul(4) >= all.saturating_mul(3))
}

/// Whether the letters and digits of `text` are those of `bytes`, in ASCII or in EBCDIC.
fn shows(text: &str, bytes: &[u8]) -> bool {
    let key = |char: char| char.is_ascii_alphanumeric().then(|| char.to_ascii_uppercase());
    let shown = || text.chars().filter_map(key);
    let ebcdic = || Codec::default().decode_text(bytes).unwrap_or_default();
    shown().eq(bytes.iter().copied().map(char::from).filter_map(key))
        || shown().eq(ebcdic().chars().filter_map(key))
}

pub(super) fn swapped_bytes(line: usize) -> DumpError {
    DumpError::at(
        line,
        "the byte pairs or words are swapped, as plain `hexdump`, `od -x` and `xxd -e` print them; use `hexdump -C`, `od -tx1` or `xxd`",
    )
}
