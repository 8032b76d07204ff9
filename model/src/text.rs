//! A few characters in one CCSID of each kind. The codes are those that glibc's `iconv` gives.

/// What most values are made of. Every CCSID here has these.
pub const COMMON: &str = "ABJKSZabz019 *./";

/// What only some CCSIDs have.
pub fn rare(ccsid: usize) -> &'static str {
    match ccsid {
        37 | 273 | 819 => "éÜ[",
        1025 => "Жя[",
        939 => "Ж日本[",
        13488 => "éЖ日",
        _ => "éЖ日𝄞",
    }
}

pub fn is_two_byte(ccsid: usize) -> bool {
    ccsid == 1200 || ccsid == 13488
}

/// The CCSID of data that is tagged with `tag`, inside data in `outer`.
pub fn tagged(outer: usize, tag: usize) -> usize {
    if tag == 0 || tag == 65535 { outer } else { tag }
}

/// The CCSID of digits and blanks in what is not text.
pub fn one_byte(ccsid: usize) -> usize {
    if is_two_byte(ccsid) { 37 } else { ccsid }
}

pub fn two_byte(ccsid: usize) -> usize {
    if ccsid == 1200 { 1200 } else { 13488 }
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
        ('é', 37 | 273) => 0x51,
        ('Ü', 37) => 0xFC,
        ('Ü', 273) => 0x5A,
        ('Ж', 1025) => 0xEC,
        ('я', 1025) => 0xA0,
        ('[', 37) => 0xBA,
        ('[', 273) => 0x63,
        ('[', 1025) => 0x4A,
        ('[', 939) => 0xAD,
        _ => return None,
    })
}

fn mixed(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    for char in text.chars() {
        let code: u16 = match char {
            'Ж' => 0x41C7,
            '日' => 0x4562,
            '本' => 0x4566,
            _ => {
                bytes.push(ebcdic(char, 939)?);
                continue;
            }
        };
        // Characters in a row share one shift-out and one shift-in.
        if bytes.pop_if(|last| *last == 0x0F).is_none() {
            bytes.push(0x0E);
        }
        bytes.extend(code.to_be_bytes());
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
        939 => mixed(text),
        _ => text.chars().map(|char| ebcdic(char, ccsid)).collect(),
    }
}

pub fn padded(text: &str, ccsid: usize, len: usize) -> Option<Vec<u8>> {
    let mut bytes = encode(text, ccsid)?;
    while bytes.len() < len {
        bytes.extend(encode(" ", ccsid)?);
    }
    (bytes.len() == len).then_some(bytes)
}

/// Whether the bytes are nothing but blanks and NULs.
pub fn is_padding(bytes: &[u8], ccsid: usize) -> bool {
    let blank = encode(" ", ccsid).unwrap();
    bytes.chunks(blank.len()).all(|unit| unit == blank || unit == vec![0; blank.len()])
}
