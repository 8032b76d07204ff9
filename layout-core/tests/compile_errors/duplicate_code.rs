use ibmi_layout::{Char, IbmiLayout};

#[derive(IbmiLayout)]
#[layout(repr = Char<10>)]
enum Mode {
    #[layout(code = "*READ")]
    Read,
    #[layout(code = "*READ ")]
    Look,
}

#[derive(IbmiLayout)]
#[layout(repr = i32)]
enum Level {
    #[layout(code = 1)]
    Low,
    #[layout(code = 0x1)]
    High,
}

fn main() {}
