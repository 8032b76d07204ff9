use ibmi_layout::{Char, IbmiLayout};

#[derive(IbmiLayout)]
enum NoRepr {
    #[layout(code = 1)]
    One,
}

#[derive(IbmiLayout)]
#[layout(repr = Char<1>)]
enum Mode {
    Bare,
    #[layout(code = 1)]
    Number,
    #[layout(other)]
    Rest(Char<1>),
    #[layout(other)]
    More(Char<1>),
}

fn main() {}
