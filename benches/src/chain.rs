//! Entries that state their length and have a path at a displacement, with binrw.

use std::io::{Cursor, SeekFrom};

use binrw::helpers::count;
use binrw::{BinRead, BinWrite, PosValue, VecArgs, binrw};
use ibmi_layout::{Char, IbmiLayout};
use serde::Serialize;

use crate::input::{Dice, ENTRIES};
use crate::text::{encoded, exact, padded, string};

#[derive(IbmiLayout, Serialize)]
#[layout(entry_len = at(0), align = 4)]
pub struct Link {
    #[layout(at = 4)]
    name: Char<10>,
    #[layout(at = 16)]
    size: i64,
    #[layout(displacement = at(24), len = at(28))]
    path: String,
}

const FIXED_LEN: u32 = 32;

pub fn links() -> Vec<Link> {
    let (mut dice, folders) =
        (Dice::new(6), ["home", "QSYS.LIB", "reports", "2026", "tmp", "www", "Archive"]);
    let link = |_| Link {
        name: dice.name().into(),
        size: dice.number(9).try_into().unwrap(),
        path: dice.text(&folders, "/", 10..=70),
    };
    (0..ENTRIES).map(link).collect()
}

#[binrw]
#[brw(big)]
#[derive(Serialize)]
pub struct BinrwLink {
    #[br(temp)]
    #[bw(ignore)]
    start: PosValue<()>,
    #[bw(try_calc = u32::try_from(path.chars().count()).map(|len| (FIXED_LEN + len).next_multiple_of(4)))]
    len: u32,
    #[br(map = string::<10>)]
    #[bw(try_map = |text| padded::<10>(text))]
    name: String,
    #[brw(pad_before = 2)]
    size: i64,
    #[bw(calc = FIXED_LEN)]
    displacement: u32,
    #[bw(try_calc = u32::try_from(path.chars().count()))]
    path_len: u32,
    #[br(seek_before = SeekFrom::Start(start.pos + u64::from(displacement)), parse_with = count(path_len as usize), map = |bytes: Vec<u8>| exact(&bytes))]
    #[bw(try_map = |text| encoded(text), align_after = 4)]
    path: String,
    #[br(temp, seek_before = SeekFrom::Start(start.pos + u64::from(len)))]
    #[bw(ignore)]
    end: (),
}

pub fn binrw_decode(bytes: &[u8]) -> Vec<BinrwLink> {
    Vec::read_be_args(&mut Cursor::new(bytes), VecArgs { count: ENTRIES, inner: () }).unwrap()
}

pub fn binrw_encode(links: &[BinrwLink], len: usize) -> Vec<u8> {
    let mut writer = Cursor::new(Vec::with_capacity(len));
    links.write_be(&mut writer).unwrap();
    writer.into_inner()
}
