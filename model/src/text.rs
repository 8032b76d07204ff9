//! A few characters in one CCSID of each kind. The codes are those that glibc's `iconv` gives.

use crate::leaf;
use crate::shape::{Field, Number};
use crate::value::Value;

/// What most values are made of. The first is the blank.
pub fn common(ccsid: usize) -> &'static str {
    if ccsid == 300 { "\u{3000}ＡＢＪＫＳａｂｚ０１９Ｚ" } else { " ABJKSabz019*./Z" }
}

pub fn blank(ccsid: usize) -> Vec<u8> {
    encode(&common(ccsid).chars().take(1).collect::<String>(), ccsid).unwrap()
}

/// What only some CCSIDs have.
pub fn rare(ccsid: usize) -> &'static str {
    match ccsid {
        37 | 273 | 437 | 819 => "éÜ[",
        880 | 1025 => "Жя[",
        1027 => "[",
        300 => "Ж日本",
        939 => "Ж日本[",
        13488 => "éЖ日",
        _ => "éЖ日𝄞",
    }
}

pub fn is_two_byte(ccsid: usize) -> bool {
    [300, 1200, 1202, 13488].contains(&ccsid)
}

/// The CCSID of a field's data, inside data in `outer`.
pub fn ccsid_of(field: &Field, siblings: &[Value], outer: usize) -> usize {
    let tag = match field.ccsid {
        Some(Number::Constant(tag)) => tag,
        Some(Number::Sibling(index)) => siblings[index].size().unwrap_or(0),
        _ => return if field.chars.is_some() { 13488 } else { outer },
    };
    let is_graphic = field.chars.is_some() || leaf::is_graphic(&field.ty);
    match if tag == 0 || tag == 65535 { outer } else { tag } {
        939 if is_graphic => 300,
        ccsid => ccsid,
    }
}

/// The CCSID of digits and blanks in what is not text.
pub fn one_byte(ccsid: usize) -> usize {
    if is_two_byte(ccsid) { 37 } else { ccsid }
}

pub fn two_byte(ccsid: usize) -> usize {
    if ccsid == 1200 || ccsid == 1202 { ccsid } else { 13488 }
}

pub fn graphic(ccsid: usize) -> usize {
    if is_two_byte(ccsid) { ccsid } else { 1200 }
}

fn ebcdic(char: char, ccsid: usize) -> Option<u8> {
    let rank = |first: u8| u8::try_from(char).unwrap() - first;
    Some(match (char, ccsid) {
        ('A'..='I', _) => 0xC1 + rank(b'A'),
        ('J'..='R', _) => 0xD1 + rank(b'J'),
        ('S'..='Z', _) => 0xE2 + rank(b'S'),
        ('a'..='z', _) => ebcdic(char.to_ascii_uppercase(), ccsid)? - 0x40,
        ('0'..='9', _) => 0xF0 + rank(b'0'),
        (' ', _) => 0x40,
        ('*', _) => 0x5C,
        ('.', _) => 0x4B,
        ('/', _) => 0x61,
        ('-', _) => 0x60,
        (':', _) => 0x7A,
        ('é', 37 | 273) => 0x51,
        ('Ü', 37) => 0xFC,
        ('Ü', 273) => 0x5A,
        ('Ж', 880 | 1025) => 0xEC,
        ('я', 880 | 1025) => 0xA0,
        ('[', 37) => 0xBA,
        ('[', 273) => 0x63,
        ('[', 880 | 1025) => 0x4A,
        ('[', 939 | 1027) => 0xAD,
        _ => return None,
    })
}

fn double_byte(char: char) -> Option<[u8; 2]> {
    Some(match char {
        '\u{3000}' => [0x40, 0x40],
        'Ж' => [0x41, 0xC7],
        '日' => [0x45, 0x62],
        '本' => [0x45, 0x66],
        '０'..='ｚ' => [0x42, ebcdic(char::from_u32(u32::from(char) - 0xFEE0)?, 939)?],
        _ => return None,
    })
}

fn code_page_437(char: char) -> Option<u8> {
    match char {
        'é' => Some(0x82),
        'Ü' => Some(0x9A),
        _ => u8::try_from(char).ok().filter(u8::is_ascii),
    }
}

fn mixed(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    for char in text.chars() {
        let Some(code) = double_byte(char) else {
            bytes.push(ebcdic(char, 939)?);
            continue;
        };
        // Characters in a row share one shift-out and one shift-in.
        if bytes.pop_if(|last| *last == 0x0F).is_none() {
            bytes.push(0x0E);
        }
        bytes.extend(code);
        bytes.push(0x0F);
    }
    Some(bytes)
}

pub fn encode(text: &str, ccsid: usize) -> Option<Vec<u8>> {
    match ccsid {
        1208 => Some(text.into()),
        819 => text.chars().map(|char| u8::try_from(char).ok()).collect(),
        13488 if text.chars().any(|char| char > '\u{FFFF}') => None,
        1200 | 13488 => Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        1202 => Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        437 => text.chars().map(code_page_437).collect(),
        939 => mixed(text),
        300 => Some(text.chars().map(double_byte).collect::<Option<Vec<_>>>()?.concat()),
        _ => text.chars().map(|char| ebcdic(char, ccsid)).collect(),
    }
}

pub fn padded(text: &str, ccsid: usize, len: usize) -> Option<Vec<u8>> {
    let mut bytes = encode(text, ccsid)?;
    while bytes.len() < len {
        bytes.extend(blank(ccsid));
    }
    (bytes.len() == len).then_some(bytes)
}

/// Whether the bytes are nothing but blanks and NULs.
pub fn is_padding(bytes: &[u8], ccsid: usize) -> bool {
    let blank = blank(ccsid);
    bytes.chunks(blank.len()).all(|unit| unit == blank || unit == vec![0; blank.len()])
}
