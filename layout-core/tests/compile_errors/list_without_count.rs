use ibmi_layout::{Char, IbmiLayout};

#[derive(IbmiLayout)]
struct Job {
    #[layout(offset = at(0))]
    libraries: Vec<Char<10>>,
}

fn main() {}
