// Written by `ibmi-layout scaffold`, and yours to edit.

use ibmi_layout::{Char, Date, Graphic, IbmiLayout, Packed, Time, Timestamp, Zoned, date_format};

// Program getOrder, /QSYS.LIB/SHOP.LIB/GETORDER.PGM. Its parameters:
// 1. number (input): Packed<7, 0>
// 2. order (output): OrderT; outputsize 512
// 3. found (inputoutput): i16
// 4. visits (output): Vec<Visit>; count found; outputsize 512
// 5. parcel (output): Parcel; outputsize 512
pub type GetOrderNumber = Packed<7, 0>;
pub type GetOrderFound = i16;

#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct Parcel {
    #[layout(at = 4)]
    pub head_carrier: Char<4>,
    #[layout(at = 8, count = at(0))]
    pub label: Vec<Char<2>>,
    #[layout(follows)]
    pub reserved: [u8; 2],
    #[layout(follows)]
    pub note_length: i16,
    #[layout(follows, len = note_length)]
    pub note: String,
}

// Program ping, procedure ping, which returns an i32. It has no parameters.

#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct OrderT {
    #[layout(at = 0)]
    pub type_: Char<2>,
    #[layout(at = 20)]
    pub remark_ccsid: i32,
    #[layout(at = 24, ccsid = 13488)]
    pub ship_to: Char<4>,
    #[layout(offset = at(8), count = at(4, u16), stride = at(6, i16))]
    pub line: Vec<Line>,
    #[layout(displacement = at(12), len = at(16), ccsid = remark_ccsid, trim)]
    pub remark: String,
}

#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct Line {
    #[layout(at = 0)]
    pub item: Zoned<3, 0>,
    #[layout(at = 3)]
    pub price: Packed<5, 2>,
}

#[derive(IbmiLayout, Clone, Debug, PartialEq)]
#[layout(next_offset = at(0))]
pub struct Visit {
    #[layout(at = 4)]
    pub day: Date<date_format::Eur>,
    #[layout(at = 14)]
    pub hour: Time<date_format::Hms>,
}

#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct Numbers {
    #[layout(at = 0)]
    pub small: i16,
    #[layout(at = 2)]
    pub large: u64,
    #[layout(at = 10)]
    pub single: f32,
    #[layout(at = 14)]
    pub double: f64,
    #[layout(at = 22)]
    pub wide: Packed<31, 5>,
    #[layout(at = 38)]
    pub raw: [[u8; 3]; 2],
    #[layout(at = 44)]
    pub text: Char<6>,
    #[layout(at = 50, ccsid = 13488)]
    pub wide_text: Graphic<3>,
    #[layout(at = 80)]
    pub skipped: i32,
    #[layout(at = 84)]
    pub stamp: Timestamp,
    #[layout(at = 110)]
    pub iso: Date,
    #[layout(at = 120)]
    pub mdy: Date<date_format::Mdy>,
    #[layout(at = 128)]
    pub julian: Date<date_format::Jul>,
    #[layout(at = 134)]
    pub century: Date<date_format::Cymd>,
    #[layout(at = 143)]
    pub clock: Time,
    /// From release V5R2M0 on.
    #[layout(at = 151)]
    pub newer: Option<i32>,
}

#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct Archive {
    /// No data, but the place that other fields count from.
    #[layout(displacement = at(0))]
    pub index: [u8; 0],
    #[layout(follows)]
    pub index_key_at: i32,
    #[layout(displacement = 8, from = index)]
    pub index_boxes_at: i32,
    #[layout(displacement = index_key_at, from = index)]
    pub index_key: Char<4>,
    #[layout(displacement = index_boxes_at, count = at(8))]
    pub box_: Vec<Box>,
    #[layout(follows)]
    pub last_at: i32,
    #[layout(offset = last_at)]
    pub last: Char<3>,
    #[layout(follows)]
    pub after: i16,
}

#[derive(IbmiLayout, Clone, Debug, PartialEq)]
#[layout(entry_len = at(0))]
pub struct Box {
    #[layout(at = 4, count = 2, stride = parent(4), trim)]
    pub tags: Vec<String>,
}
