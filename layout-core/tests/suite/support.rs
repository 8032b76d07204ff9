//! Writing buffers by hand, with none of the library's code.

use std::fmt::Debug;

use ibmi_layout::check::{self, Outcome};
use ibmi_layout::{Codec, Error, ErrorKind, FieldType, Result};

pub fn hex(text: &str) -> Vec<u8> {
    ::hex::decode(text.replace([' ', '\n'], "")).unwrap()
}

/// The few characters that the tests use, in CCSID 37.
pub fn ebcdic(text: &str) -> Vec<u8> {
    let byte = |char: u8| match char {
        b'A'..=b'I' => 0xC1 + (char - b'A'),
        b'J'..=b'R' => 0xD1 + (char - b'J'),
        b'S'..=b'Z' => 0xE2 + (char - b'S'),
        b'0'..=b'9' => 0xF0 + (char - b'0'),
        b' ' => 0x40,
        b'*' => 0x5C,
        b'/' => 0x61,
        b'-' => 0x60,
        b'.' => 0x4B,
        b',' => 0x6B,
        b':' => 0x7A,
        b'a'..=b'i' => 0x81 + (char - b'a'),
        b'j'..=b'r' => 0x91 + (char - b'j'),
        _ => panic!("no code for {char}"),
    };
    text.bytes().map(byte).collect()
}

pub fn ucs2(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_be_bytes).collect()
}

/// A buffer that grows with zeros as parts are put into it.
#[derive(Clone, Default)]
pub struct Bytes(pub Vec<u8>);

impl Bytes {
    pub fn new() -> Self {
        Self::default()
    }

    /// A receiver whose two byte counts are `len`.
    pub fn receiver(len: usize) -> Self {
        Self::new().ints(0, &[len.try_into().unwrap(); 2]).until(len)
    }

    pub fn until(mut self, len: usize) -> Self {
        self.0.resize(len.max(self.0.len()), 0);
        self
    }

    pub fn raw(self, at: usize, bytes: &[u8]) -> Self {
        let mut grown = self.until(at + bytes.len());
        grown.0[at..at + bytes.len()].copy_from_slice(bytes);
        grown
    }

    pub fn ints(self, at: usize, numbers: &[i32]) -> Self {
        self.raw(at, &numbers.iter().flat_map(|number| number.to_be_bytes()).collect::<Vec<_>>())
    }

    pub fn text(self, at: usize, text: &str) -> Self {
        self.raw(at, &ebcdic(text))
    }

    pub fn padded(self, at: usize, width: usize, text: &str) -> Self {
        self.text(at, &format!("{text:width$}"))
    }
}

impl std::ops::Deref for Bytes {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0
    }
}

/// The bytes decode to the value in every way; it round-trips, can be written over them, and no cut of it misleads.
#[track_caller]
pub fn reads<T: FieldType + Debug + PartialEq>(bytes: &[u8], value: &T) {
    let codec = Codec::default();
    assert_eq!(codec.decode::<T>(bytes).as_ref(), Ok(value));
    assert_eq!(check::bytes::<T>(bytes, &codec), Ok(Outcome::RoundTripped));
    let mut updated = bytes.to_vec();
    codec.update(value, &mut updated).unwrap();
    assert_eq!(codec.decode::<T>(&updated).as_ref(), Ok(value));
    for cut in 0..codec.encode(value).unwrap().len() {
        check::truncation(value, cut, &[0x5A; 600], &codec).unwrap();
    }
}

/// That, and the value encodes to just these bytes.
#[track_caller]
pub fn reads_and_writes<T: FieldType + Debug + PartialEq>(bytes: &[u8], value: &T) {
    reads(bytes, value);
    assert_eq!(::hex::encode(Codec::default().encode(value).unwrap()), ::hex::encode(bytes));
}

#[track_caller]
pub fn fails<T: Debug>(result: Result<T>, kind: ErrorKind, part: &str) -> Error {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.to_string().contains(part), "{error}");
    error
}

/// Declares types with the derives that every test needs.
macro_rules! layout {
    ($($item:item)+) => {
        $(#[derive(ibmi_layout::IbmiLayout, Clone, Debug, PartialEq)] $item)+
    };
}
pub(crate) use layout;
