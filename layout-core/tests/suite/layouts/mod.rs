//! Layouts that between them use every attribute but `column`, most in awkward combinations.
//!
//! The fuzz targets include this file too.

use ibmi_layout::date_format::{Cymd, Eur, Hms, Jul, Mdy, Usa};
use ibmi_layout::{
    Char, Codec, CustomField, Cyymmdd, Cyymmddhhmmss, Dts, Graphic, Hhmmss, Packed, QualifiedName,
    Result, Ucs2, VarChar, VarGraphic, Zoned,
};
use ibmi_layout::{Date, DecFloat16, DecFloat34, NumericDate, Scaled, Time, Timestamp};

macro_rules! layouts {
    ($($item:item)+) => {
        $(#[derive(ibmi_layout::IbmiLayout, Clone, Debug, PartialEq)] $item)+
    };
}

/// Calls `$each!(Type)` for every layout that can stand alone.
macro_rules! for_each_layout {
    ($each:ident) => {
        for_each_layout!($each: Scalars Columns Texts Flags Grown Extended Strided Chains Followers Siblings Unions Parents Bases Table Tree Framed Tail Sparse Flat Measured Embedded Returned Counted ByLength);
    };
    ($each:ident: $($layout:ident)+) => {
        $($each!($crate::layouts::$layout);)+
    };
}
pub(crate) use for_each_layout;

#[derive(Clone, Debug, PartialEq)]
pub struct Swapped(pub u16);

impl CustomField for Swapped {
    const SIZE: usize = 2;

    fn read(bytes: &[u8], codec: &Codec) -> Result<Self> {
        codec.decode(bytes).map(u16::swap_bytes).map(Self)
    }

    fn write(&self, bytes: &mut [u8], _: &Codec) -> Result<()> {
        bytes.copy_from_slice(&self.0.to_le_bytes());
        Ok(())
    }
}

layouts! {
    #[layout(size = 140)]
    pub struct Scalars {
        #[layout(at = 0)] pub tiny: i8,
        #[layout(follows)] pub wide: u64,
        #[layout(follows)] pub single: f32,
        #[layout(follows)] pub double: f64,
        #[layout(at = 21)] pub packed: Packed<38, 4>,
        #[layout(at = 41)] pub zoned: Zoned<5, 5>,
        #[layout(at = 46)] pub date: Cyymmdd,
        #[layout(at = 53)] pub time: Hhmmss,
        #[layout(at = 59, blank_is_none)] pub moment: Option<Cyymmddhhmmss>,
        #[layout(at = 72, blank_is_none)] pub stamp: Option<Dts>,
        #[layout(at = 80)] pub name: QualifiedName,
        #[layout(at = 100)] pub custom: [Swapped; 2],
        #[layout(at = 104)] pub opaque: [u8; 3],
        #[layout(at = 107)] pub matrix: [[i16; 2]; 2],
        #[layout(at = 115)] pub mode: Mode,
        #[layout(at = 125)] pub level: Level,
    }

    pub struct Columns {
        #[layout(at = 0)] pub date: Date,
        #[layout(follows, blank_is_none)] pub european: Option<Date<Eur>>,
        #[layout(follows)] pub short: Date<Mdy>,
        #[layout(follows)] pub julian: Date<Jul>,
        #[layout(follows)] pub time: Time<Hms>,
        #[layout(follows)] pub american: Time<Usa>,
        #[layout(follows)] pub whole: Timestamp<0>,
        #[layout(follows)] pub fine: Timestamp<12>,
        #[layout(follows)] pub packed_date: NumericDate<Packed<7, 0>, Cymd>,
        #[layout(follows)] pub binary_date: NumericDate<i32>,
        #[layout(follows)] pub packed: Packed<63, 2>,
        #[layout(follows)] pub zoned: Zoned<40, 0>,
        #[layout(follows)] pub scaled: Scaled<i32, 2>,
        #[layout(follows)] pub float: DecFloat16,
        #[layout(follows)] pub long_float: DecFloat34,
    }

    #[layout(repr = Char<10>)]
    pub enum Mode {
        #[layout(code = "*READ" | "R")] Read,
        #[layout(code = "")] Blank,
        #[layout(code = "É")] Accented,
        #[layout(other)] Other(Char<10>),
    }

    #[layout(repr = i16)]
    pub enum Level { #[layout(code = -1)] Low, #[layout(code = 300)] High }

    #[layout(receiver)]
    pub struct Texts {
        #[layout(at = 8)] pub short: Char<3>,
        #[layout(at = 11)] pub long: Char<40>,
        #[layout(at = 51)] pub two_byte: Ucs2<5>,
        #[layout(at = 61, len = 12, ccsid = 1208)] pub utf8: String,
        #[layout(at = 73, ccsid = 939)] pub mixed: Char<14>,
        #[layout(at = 87, ccsid = 1200, blank_is_none)] pub utf16: Option<Char<8>>,
        #[layout(at = 95, ccsid = 273)] pub german: [Char<2>; 2],
        #[layout(at = 100, len = at(99, u8), capacity = 20)] pub varying: String,
        #[layout(at = 120)] pub ccsid: i32,
        #[layout(offset = at(124), len = at(128), ccsid = ccsid)] pub tagged: String,
        #[layout(offset = at(132), chars = at(136), align = 2)] pub counted_in_characters: Option<String>,
        #[layout(offset = at(140), len = at(144), trim)] pub trimmed: String,
        #[layout(offset = at(148), count = at(152), stride = at(156))] pub equally_long: Vec<String>,
        #[layout(offset = at(160), count = at(164), stride = at(168), trim)] pub padded: Vec<String>,
    }

    pub struct Flags {
        #[layout(at = 0, bit = 0)] pub first: bool,
        #[layout(at = 0, bits = 1..4)] pub count: u8,
        #[layout(at = 0, bits = 4..8)] pub last: u32,
        #[layout(at = 1, count = count)] pub bytes: Vec<u8>,
    }

    #[layout(entry_len = at(0), align = 2)]
    pub struct Share {
        #[layout(offset = at(4), len = at(8))] pub path: String,
        #[layout(at = 12)] pub newer: Option<i16>,
        #[layout(displacement = at(14), count = at(18), stride = at(22), zero_is_empty)] pub newest: Option<Vec<Char<2>>>,
    }

    #[layout(size = 6)]
    pub struct Session {
        #[layout(at = 0)] pub id: i16,
        #[layout(at = 2)] pub kind: Option<Char<1>>,
        #[layout(at = 3, clip)] pub note: Option<Char<3>>,
    }

    #[layout(receiver)]
    pub struct Grown {
        #[layout(offset = at(8), count = at(12))] pub shares: Vec<Share>,
        #[layout(offset = at(16), count = at(20), stride = at(24))] pub sessions: Vec<Session>,
        #[layout(at = 28)] pub later: Option<i32>,
        #[layout(offset = at(32))] pub section: Option<Point>,
    }

    pub struct Point { #[layout(at = 0)] pub x: i16, #[layout(at = 2)] pub y: i16 }

    #[layout(bytes_available = at(0), bytes_returned = at(4, Zoned<4, 0>))]
    pub struct Base {
        #[layout(offset = at(12), len = at(16))] pub text: String,
    }

    #[layout(pad_to = 40)]
    pub struct Extended {
        #[layout(extends)] pub base: Base,
        #[layout(offset = at(8), align = 8)] pub section: Point,
        #[layout(at = 20)] pub own: i16,
    }

    pub struct Owner {
        #[layout(offset = at(0), len = at(4, i16))] pub far: String,
        #[layout(displacement = at(6, i16), len = at(8, i16))] pub near: Vec<u8>,
    }

    pub struct Varying { #[layout(at = 1, len = at(0, u8))] pub text: String }

    #[layout(receiver)]
    pub struct Strided {
        #[layout(offset = at(8), count = at(12), stride = at(16))] pub owners: Vec<Owner>,
        #[layout(offset = at(20), count = at(24), stride = at(28), entry_size = 6)] pub spaced: Vec<Point>,
        #[layout(offset = at(32), count = at(36), stride = at(40), len = at(44))] pub varying: Vec<Varying>,
        #[layout(offset = at(48, Packed<5, 0>), count = at(51, Zoned<2, 0>))] pub unbounded: Vec<Owner>,
        #[layout(at = 53)] pub array: [Owner; 2],
        #[layout(at = 75, count = at(73, i16), capacity = 3, stride = 5)] pub reserved: Vec<Point>,
        #[layout(offset = at(90), count = at(94), stride = 2)] pub small: Vec<u8>,
    }

    #[layout(next_offset = at(0))]
    pub struct Outer {
        #[layout(displacement = at(4), count = at(8))] pub inner: Vec<Inner>,
        #[layout(offset = at(12))] pub extra: Option<Varying>,
    }

    #[layout(next_displacement = at(0), entry_len = at(4), align = 4)]
    pub struct Inner {
        #[layout(displacement = at(8))] pub point: Option<Point>,
        #[layout(at = 16, count = at(12))] pub measured: Vec<Varying>,
    }

    #[layout(receiver)]
    pub struct Chains {
        #[layout(offset = at(8), count = at(12), stride = at(16))] pub outer: Vec<Outer>,
        #[layout(at = 24, count = at(20))] pub inline: Vec<Outer>,
        #[layout(follows)] pub after: i16,
    }

    #[layout(receiver)]
    pub struct Followers {
        #[layout(offset = at(8), count = at(12))] pub located: Vec<Varying>,
        #[layout(follows)] pub after_located: Char<3>,
        #[layout(follows, len = at(16), align = 4)] pub after_that: String,
        #[layout(at = 20)] pub inline: Varying,
        #[layout(follows)] pub length: i16,
        #[layout(follows, len = length)] pub text: String,
        #[layout(follows)] pub owner: Owner,
    }

    pub struct Siblings {
        #[layout(at = 0)] pub count: Packed<3, 0>,
        #[layout(at = 2)] pub stride: u16,
        #[layout(at = 4)] pub offset: i32,
        #[layout(at = 8)] pub length: i32,
        #[layout(at = 12)] pub width: i16,
        #[layout(offset = offset, count = count, stride = stride)] pub points: Vec<Point>,
        #[layout(offset = at(14), count = count)] pub parallel: Vec<i16>,
        #[layout(offset = at(18), len = length)] pub nested: Varying,
        #[layout(offset = at(22), len = width, trim)] pub trimmed: String,
        #[layout(offset = at(26), count = at(30))] pub first_of_pair: Vec<i8>,
        #[layout(offset = at(34), count = at(30))] pub second_of_pair: Vec<i8>,
    }

    #[layout(repr = Char<2>)]
    pub enum Payload {
        #[layout(code = "N")] Number(i32),
        #[layout(code = "T")] Text(String),
        #[layout(code = "O")] Owner(Owner),
        #[layout(code = "L")] List(Vec<i16>),
        #[layout(code = "E")] Empty(()),
        #[layout(other)] Other(Char<2>, Vec<u8>),
    }

    #[layout(repr = u8)]
    pub enum Overlay { #[layout(code = 1)] Number(i32), #[layout(code = 2)] Point(Point) }

    #[layout(repr = u8)]
    pub enum Which { #[layout(code = 1)] Number, #[layout(code = 2)] Point }

    #[layout(entry_len = at(0))]
    pub struct Keyed(#[layout(displacement = at(4), len = at(8), select = at(12, Char<2>))] pub Payload);

    #[layout(receiver)]
    pub struct Unions {
        #[layout(at = 8)] pub which: Which,
        #[layout(at = 9, select = which)] pub overlay: Overlay,
        #[layout(at = 13, select = 2)] pub constant: Overlay,
        #[layout(offset = at(17), count = at(21), select = at(25, u8))] pub alike: Vec<Overlay>,
        #[layout(offset = at(26), count = at(30))] pub keyed: Vec<Keyed>,
        #[layout(offset = at(34), len = at(38), select = at(42, Char<2>))] pub optional: Option<Payload>,
    }

    pub struct Child {
        #[layout(at = 0, len = parent(8))] pub key: Vec<u8>,
        #[layout(follows, count = parent(20, i16))] pub numbers: Vec<i16>,
        #[layout(follows)] pub end: i8,
    }

    #[layout(receiver)]
    pub struct Parents {
        #[layout(at = 8)] pub key_length: i32,
        #[layout(offset = at(12), count = at(16))] pub children: Vec<Child>,
    }

    pub struct Relative { #[layout(displacement = at(0), from = parent, len = at(4))] pub text: String }

    #[layout(entry_len = at(0))]
    pub struct Bases {
        #[layout(displacement = at(4), count = at(8), stride = at(12))] pub relatives: Vec<Relative>,
        #[layout(displacement = at(16), len = at(20))] pub names: Vec<u8>,
        #[layout(displacement = at(24), from = names, len = at(28))] pub name: Option<String>,
        #[layout(at = 32, len = 12)] pub boxed: Varying,
    }

    pub struct Table {
        #[layout(at = 8, count = at(0), offset_table, align = 4)] pub inline: Vec<Owner>,
        #[layout(follows, count = at(4), offset_table)] pub second: Vec<Char<3>>,
    }

    pub struct Tree {
        #[layout(at = 0)] pub label: Char<2>,
        #[layout(offset = at(2), count = at(6, i16))] pub children: Vec<Self>,
    }

    #[layout(receiver)]
    pub struct Reply { #[layout(displacement = at(8), len = at(12))] pub text: String }

    #[layout(receiver)]
    pub struct Framed {
        #[layout(at = 12, count = at(8))] pub replies: Vec<Reply>,
        #[layout(follows)] pub last: Option<i16>,
    }

    #[layout(entry_len = at(0, i16))]
    pub struct Line(#[layout(at = 2, len = rest)] pub String);

    #[layout(receiver)]
    pub struct Tail {
        #[layout(at = 12, count = at(8))] pub lines: Vec<Line>,
        #[layout(follows, len = rest)] pub rest: Vec<u8>,
    }

    #[allow(deprecated, reason = "the constant offset is meant")]
    pub struct Sparse {
        #[layout(offset = 8)] pub at_eight: i16,
        #[layout(displacement = 16, count = 2)] pub pair: Vec<i8>,
    }

    pub struct Flat {
        #[layout(at = 0)] pub number: u8,
        #[layout(at = 1, bit = 7)] pub low: bool,
        #[layout(at = 1, bits = 0..3)] pub high: u8,
        #[layout(at = 2, len = 6)] pub text: String,
        #[layout(at = 8)] pub points: [Point; 2],
    }

    #[layout(repr = i8)]
    pub enum Open {
        #[layout(code = 1)] Number(i16),
        #[layout(code = 2)] Varying(Varying),
        #[layout(other)] Other(i8, [u8; 3]),
    }

    pub struct Selector(pub i8);

    pub struct Measured {
        #[layout(at = 0)] pub selector: Selector,
        #[layout(at = 2, select = selector)] pub open: Open,
        #[layout(follows, len = at(1, u8), capacity = 4)] pub reserved: String,
        #[layout(follows)] pub last: i8,
    }

    #[layout(receiver)]
    pub struct Embedded {
        #[layout(at = 8)] pub owner: Owner,
        #[layout(offset = at(18))] pub text_length: Option<i16>,
        #[layout(offset = at(22), len = text_length)] pub text: Option<String>,
        #[layout(at = 26)] pub newer: Option<i16>,
    }

    pub struct Counted {
        #[layout(at = 0)] pub name: VarChar<20>,
        #[layout(follows, ccsid = 939)] pub mixed: VarChar<9, u32>,
        #[layout(follows, blank_is_none)] pub unicode: Option<VarGraphic<4>>,
        #[layout(follows, ccsid = 5035)] pub double_bytes: [Graphic<2>; 2],
        #[layout(skip)] pub unseen: usize,
        #[layout(follows, trim)] pub trimmed: VarChar<3>,
    }

    #[layout(receiver)]
    pub struct ByLength {
        #[layout(offset = at(2 * 4), len = at(12))] pub lines: Vec<Line>,
        #[layout(offset = at(16), len = at(20), stride = 6)] pub spaced: Vec<Point>,
        #[layout(at = 25, len = at(24, u8), capacity = 2 * 3)] pub reserved: Vec<i16>,
    }

    #[layout(bytes_returned = at(0, u16))]
    pub struct Returned {
        #[layout(offset = at(2), len = at(6))] pub names: Vec<u8>,
        #[layout(displacement = at(10), from = names, len = at(14))] pub name: String,
    }
}
