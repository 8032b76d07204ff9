use ibmi_layout::{Char, IbmiLayout};

#[derive(IbmiLayout)]
struct Job {
    #[layout(at = 0)]
    name: Char<10>,
    #[layout(at = 8)]
    user: Char<10>,
}

fn main() {}
