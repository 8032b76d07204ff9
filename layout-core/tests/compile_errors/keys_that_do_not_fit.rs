use ibmi_layout::{Char, IbmiLayout};

#[derive(IbmiLayout)]
struct Job {
    #[layout(at = 0, stride = 4)]
    id: i32,
    #[layout(at = 4, blank_is_none)]
    name: Char<4>,
    #[layout(at = 8)]
    flag: bool,
    #[layout(at = 9, count = 2)]
    text: String,
}

#[derive(IbmiLayout)]
struct First {
    #[layout(follows)]
    id: i32,
}

fn main() {}
