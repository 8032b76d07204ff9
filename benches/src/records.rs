//! Database records of 140 bytes, with binrw and by hand.

use std::io::Cursor;

use binrw::{BinRead, BinWrite, VecArgs, binrw};
use ibmi_layout::{Char, Codec, IbmiLayout, Packed, Zoned};

use crate::decimals::{pack, unpack, unzone, zone};
use crate::input::{Dice, ENGLISH, ENTRIES};
use crate::text::{exact, padded, string};

pub const LEN: usize = 140;
pub const WANTED: &str = "Northern Warehouse";

#[derive(IbmiLayout, Clone, Debug, PartialEq)]
pub struct Order {
    #[layout(at = 0)]
    pub number: Packed<9, 0>,
    #[layout(at = 5)]
    pub customer: Char<30>,
    #[layout(at = 35)]
    pub address: Char<40>,
    #[layout(at = 75)]
    pub amount: Packed<11, 2>,
    #[layout(at = 81)]
    pub quantity: Zoned<5, 0>,
    #[layout(at = 86)]
    pub date: Zoned<8, 0>,
    #[layout(at = 94)]
    pub discount: Packed<7, 4>,
    #[layout(at = 100, len = at(98, u16), capacity = 40)]
    pub note: String,
}

/// One order in ten is the wanted customer's.
pub fn orders() -> Vec<Order> {
    let mut dice = Dice::new(4);
    let order = |_| Order {
        number: Packed::from_unscaled(dice.number(9)).unwrap(),
        customer: if dice.below(10) == 0 {
            WANTED.into()
        } else {
            dice.text(ENGLISH, " ", 5..=30).into()
        },
        address: dice.text(ENGLISH, " ", 10..=40).into(),
        amount: Packed::from_unscaled(dice.number(11)).unwrap(),
        quantity: Zoned::from_unscaled(dice.number(5)).unwrap(),
        date: Zoned::from_unscaled(20_260_000 + dice.number(3).abs()).unwrap(),
        discount: Packed::from_unscaled(dice.number(7)).unwrap(),
        note: dice.text(ENGLISH, " ", 0..=40),
    };
    (0..ENTRIES).map(order).collect()
}

#[binrw]
#[brw(big)]
pub struct BinrwOrder {
    #[br(try_map = unpack::<5>)]
    #[bw(try_map = |number| pack::<5>(*number))]
    number: i64,
    #[br(map = string::<30>)]
    #[bw(try_map = |text| padded::<30>(text))]
    customer: String,
    #[br(map = string::<40>)]
    #[bw(try_map = |text| padded::<40>(text))]
    address: String,
    #[br(try_map = unpack::<6>)]
    #[bw(try_map = |number| pack::<6>(*number))]
    amount: i64,
    #[br(try_map = unzone::<5>)]
    #[bw(try_map = |number| zone::<5>(*number))]
    quantity: i64,
    #[br(try_map = unzone::<8>)]
    #[bw(try_map = |number| zone::<8>(*number))]
    date: i64,
    #[br(try_map = unpack::<4>)]
    #[bw(try_map = |number| pack::<4>(*number))]
    discount: i64,
    #[bw(try_calc = u16::try_from(note.chars().count()))]
    note_len: u16,
    #[br(try_map = |room: [u8; 40]| room.get(..note_len.into()).map(exact).ok_or("too long"))]
    #[bw(try_map = |text| padded::<40>(text))]
    note: String,
}

impl BinrwOrder {
    pub fn to_ours(&self) -> Order {
        Order {
            number: Packed::from_unscaled(self.number.into()).unwrap(),
            customer: self.customer.as_str().into(),
            address: self.address.as_str().into(),
            amount: Packed::from_unscaled(self.amount.into()).unwrap(),
            quantity: Zoned::from_unscaled(self.quantity.into()).unwrap(),
            date: Zoned::from_unscaled(self.date.into()).unwrap(),
            discount: Packed::from_unscaled(self.discount.into()).unwrap(),
            note: self.note.clone(),
        }
    }
}

pub fn binrw_decode(bytes: &[u8]) -> Vec<BinrwOrder> {
    Vec::read_be_args(&mut Cursor::new(bytes), VecArgs { count: ENTRIES, inner: () }).unwrap()
}

pub fn binrw_encode(orders: &[BinrwOrder]) -> Vec<u8> {
    let mut writer = Cursor::new(Vec::with_capacity(LEN * orders.len()));
    orders.write_be(&mut writer).unwrap();
    writer.into_inner()
}

/// # Errors
///
/// If the bytes are no such records.
pub fn total_through_views(bytes: &[u8], customer: &str) -> ibmi_layout::Result<i128> {
    let mut total = 0;
    for order in Codec::default().view_entries::<Order>(bytes, bytes.len() / LEN, LEN)? {
        let order = order?;
        if order.customer()? == customer {
            total += order.amount()?.unscaled();
        }
    }
    Ok(total)
}

/// It converts the name once, and compares bytes.
pub fn total_by_hand(bytes: &[u8], customer: &str) -> i64 {
    let wanted = padded::<30>(customer).unwrap();
    let orders = bytes.as_chunks::<LEN>().0.iter().filter(|order| order[5..35] == wanted);
    orders.map(|order| unpack::<6>(order[75..81].try_into().unwrap()).unwrap()).sum()
}
