//! Entries with two names and a description that fills its field, with binrw.

use std::io::Cursor;

use binrw::{BinRead, VecArgs};
use ibmi_layout::{Char, Codec, IbmiLayout};
use serde::Serialize;

use crate::input::{Dice, ENTRIES};
use crate::text::{cyrillic, string};

#[derive(IbmiLayout, Serialize)]
pub struct Object {
    #[layout(at = 0)]
    name: Char<10>,
    #[layout(at = 10)]
    library: Char<10>,
    #[layout(at = 20)]
    description: Char<50>,
}

pub fn objects(words: &[&str]) -> Vec<Object> {
    let mut dice = Dice::new(5);
    let object = |_| Object {
        name: dice.name().into(),
        library: dice.name().into(),
        description: dice.text(words, " ", 44..=50).into(),
    };
    (0..ENTRIES).map(object).collect()
}

pub fn decode(codec: Codec, bytes: &[u8]) -> Vec<Object> {
    codec.entries(bytes, ENTRIES, bytes.len() / ENTRIES).unwrap()
}

macro_rules! peer {
    ($name:ident, $text:ident) => {
        #[derive(BinRead, Serialize)]
        pub struct $name {
            #[br(map = $text::<10>)]
            name: String,
            #[br(map = $text::<10>)]
            library: String,
            #[br(map = $text::<50>)]
            description: String,
        }
    };
}

peer!(Latin, string);
peer!(Cyrillic, cyrillic);

pub fn binrw_decode<T: for<'a> BinRead<Args<'a> = ()> + 'static>(bytes: &[u8]) -> Vec<T> {
    Vec::read_be_args(&mut Cursor::new(bytes), VecArgs { count: ENTRIES, inner: () }).unwrap()
}
