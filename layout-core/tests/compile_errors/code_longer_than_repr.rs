use ibmi_layout::{Char, IbmiLayout};

#[derive(IbmiLayout)]
#[layout(repr = Char<4>)]
enum Mode {
    #[layout(code = "*UPDATE")]
    Update,
}

#[derive(IbmiLayout)]
#[layout(repr = u8)]
enum Level {
    #[layout(code = 256)]
    High,
}

fn main() {}
