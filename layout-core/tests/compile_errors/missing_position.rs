use ibmi_layout::{Char, IbmiLayout};

#[derive(IbmiLayout)]
struct Job {
    #[layout(at = 0)]
    id: i32,
    name: Char<10>,
}

fn main() {}
