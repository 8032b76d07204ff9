//! Raw bytes, and the marks that a transfer in text mode leaves on them.

use super::DumpError;

/// One stray control character must not turn a dump into the bytes of its text.
fn check_not_a_dump(bytes: &[u8]) -> Result<(), DumpError> {
    let is_control = |byte: &u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
    let share = |test: fn(&u8) -> bool| bytes.iter().filter(|byte| test(byte)).count();
    let is_dump = bytes.first().is_some_and(u8::is_ascii_graphic)
        && share(u8::is_ascii_alphanumeric) > bytes.len() / 4
        && share(u8::is_ascii) >= bytes.len().saturating_sub(bytes.len() / 16)
        && share(is_control) <= bytes.len() / 16;
    let mut lines = bytes.split(|&byte| byte == b'\n').zip(1..);
    match lines.find(|(line, _)| is_dump && line.iter().any(is_control)) {
        Some((_, number)) => Err(DumpError::at(number, "this dump has a control character in it")),
        None => Ok(()),
    }
}

pub(super) fn check(bytes: &[u8]) -> Result<(), DumpError> {
    check_not_a_dump(bytes)?;
    let count =
        |wanted: &[u8]| bytes.windows(wanted.len()).filter(|window| *window == wanted).count();
    let is_ascii_name = |window: &[u8]| matches!(window, [a, b, b' ', b' ', b' '] if a.is_ascii_alphanumeric() && b.is_ascii_graphic());
    let symptom = if matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0xEF, 0xBB, 0xBF, ..]) {
        "they start with a byte order mark, so they were saved as text"
    } else if count("\u{FFFD}".as_bytes()) > 1 {
        "they hold U+FFFD, so they were read as UTF-8 and bytes were lost"
    } else if bytes.contains(&0) && count(&[0xC3]) > 3 && core::str::from_utf8(bytes).is_ok() {
        "they were converted to UTF-8"
    } else if count(b"@@") == 0 && bytes.windows(5).any(is_ascii_name) {
        "their text is padded with ASCII blanks, so they were converted from EBCDIC"
    } else if count(b"\r\n") > 1 && count(b"\r\n") == count(b"\n") {
        "every X'0A' has an X'0D' before it, so line ends were converted"
    } else {
        return Ok(());
    };
    Err(DumpError::new(format_args!(
        "these bytes look mangled by a text-mode transfer: {symptom}; transfer them again in binary mode"
    )))
}
