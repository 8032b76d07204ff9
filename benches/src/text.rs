//! Text conversion for the peers, which bring none: one table look-up for each byte.

use std::sync::LazyLock;

use compact_str::CompactString;
use ibmi_layout::Codec;

const BLANK: u8 = 0x40;

/// CCSID 37 has exactly the characters of Latin-1.
static TO_LATIN1: LazyLock<[u8; 256]> = LazyLock::new(|| {
    let text = Codec::default().decode_text(&(0..=255).collect::<Vec<_>>()).unwrap();
    text.chars().map(|char| u8::try_from(char).unwrap()).collect::<Vec<_>>().try_into().unwrap()
});

static FROM_LATIN1: LazyLock<[u8; 256]> = LazyLock::new(|| {
    let text: String = (0..=255).map(char::from).collect();
    Codec::default().encode_text(&text).unwrap().try_into().unwrap()
});

static CYRILLIC: LazyLock<[char; 256]> = LazyLock::new(|| {
    let text = Codec::for_ccsid(1025).unwrap().decode_text(&(0..=255).collect::<Vec<_>>()).unwrap();
    text.chars().collect::<Vec<_>>().try_into().unwrap()
});

fn trimmed(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.iter().rposition(|&byte| byte != BLANK && byte != 0).map_or(0, |last| last + 1)]
}

pub fn latin1<const N: usize>(bytes: [u8; N]) -> [u8; N] {
    let table = &*TO_LATIN1;
    bytes.map(|byte| table[usize::from(byte)])
}

/// One allocation, of the right size unless a character is not ASCII.
pub fn exact(bytes: &[u8]) -> String {
    let table = &*TO_LATIN1;
    bytes.iter().map(|&byte| char::from(table[usize::from(byte)])).collect()
}

pub fn string<const N: usize>(bytes: [u8; N]) -> String {
    exact(trimmed(&bytes))
}

/// One allocation, large enough for Cyrillic letters.
pub fn cyrillic<const N: usize>(bytes: [u8; N]) -> String {
    let (table, bytes) = (&*CYRILLIC, trimmed(&bytes));
    let mut text = String::with_capacity(2 * bytes.len());
    text.extend(bytes.iter().map(|&byte| table[usize::from(byte)]));
    text
}

pub fn encoded(text: &str) -> Result<Vec<u8>, &'static str> {
    let (table, mut bytes) = (&*FROM_LATIN1, Vec::with_capacity(text.len()));
    for char in text.chars() {
        bytes.push(table[usize::from(u8::try_from(char).map_err(|_| "no code")?)]);
    }
    Ok(bytes)
}

pub fn compact<const N: usize>(bytes: [u8; N]) -> CompactString {
    let text = &latin1(bytes)[..trimmed(&bytes).len()];
    match std::str::from_utf8(text) {
        Ok(ascii) if ascii.is_ascii() => CompactString::new(ascii),
        _ => text.iter().copied().map(char::from).collect(),
    }
}

pub fn padded<const N: usize>(text: &str) -> Result<[u8; N], &'static str> {
    let (table, mut bytes) = (&*FROM_LATIN1, [BLANK; N]);
    for (index, char) in text.chars().enumerate() {
        let latin1 = u8::try_from(char).map_err(|_| "no code")?;
        *bytes.get_mut(index).ok_or("too long")? = table[usize::from(latin1)];
    }
    Ok(bytes)
}
