use ibmi_layout::{IbmiLayout, Packed};

#[derive(IbmiLayout)]
struct Job {
    #[layout(at = "0")]
    id: i32,
    #[layout(at = 4, trim = true, len = 4)]
    name: String,
    #[layout(at = 8, len = nam_length)]
    text: String,
    #[layout(at = 40)]
    name_length: i32,
}

#[derive(IbmiLayout)]
struct Tagged {
    #[layout(at = 4, len = 4, ccsid = at(0))]
    text: String,
}

#[derive(IbmiLayout)]
struct Flags {
    #[layout(at = 0, bit = 8)]
    flag: bool,
}

#[derive(IbmiLayout)]
struct Decimal {
    #[layout(at = 4, len = at(0, Packed<7, 2>))]
    text: String,
}

fn main() {}
