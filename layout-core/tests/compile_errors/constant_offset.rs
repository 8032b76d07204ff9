#![deny(deprecated)]

use ibmi_layout::IbmiLayout;

#[derive(IbmiLayout)]
struct Slip {
    #[layout(offset = 2)]
    number: i16,
}

#[derive(IbmiLayout)]
struct Meant {
    #[allow(deprecated)]
    #[layout(offset = 2)]
    number: i16,
}

fn main() {}
