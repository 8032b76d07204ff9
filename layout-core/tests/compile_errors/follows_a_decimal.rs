use ibmi_layout::{IbmiLayout, Packed};

#[derive(IbmiLayout)]
struct Overlapping {
    #[layout(at = 0)]
    price: Packed<7, 2>,
    #[layout(follows)]
    quantity: i32,
    #[layout(at = 7)]
    shelf: i16,
}

#[derive(IbmiLayout)]
#[layout(size = 7)]
struct TooSmall {
    #[layout(at = 0)]
    price: Packed<7, 2>,
    #[layout(follows)]
    quantity: i32,
}

#[derive(IbmiLayout)]
#[layout(size = 10)]
struct JustRight {
    #[layout(at = 0)]
    price: Packed<7, 2>,
    #[layout(follows)]
    quantity: i32,
    #[layout(at = 8)]
    shelf: i16,
}

fn main() {}
