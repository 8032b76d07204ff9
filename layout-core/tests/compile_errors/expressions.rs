use ibmi_layout::{Char, IbmiLayout};

const HEADER: i32 = 4;

#[derive(IbmiLayout)]
struct Overlapping {
    #[layout(at = HEADER)]
    name: Char<10>,
    #[layout(at = HEADER + 9)]
    kind: i16,
}

#[derive(IbmiLayout)]
struct Negative {
    #[layout(at = HEADER - 5)]
    kind: i16,
}

#[derive(IbmiLayout)]
struct WithoutBraces {
    #[layout(at = 0, len = HEADER)]
    name: String,
    #[layout(skip, at = 8)]
    cached: usize,
}

#[derive(IbmiLayout)]
#[layout(repr = Char<1>)]
enum Repeated {
    #[layout(code = "Y" | "1")]
    Yes,
    #[layout(code = "N" | "1")]
    No,
}

#[derive(IbmiLayout)]
#[layout(receiver)]
struct Base {
    #[layout(at = 8)]
    kind: i16,
}

#[derive(IbmiLayout)]
struct OnTheBytesAvailable {
    #[layout(extends)]
    base: Base,
    #[layout(at = HEADER)]
    size: i32,
}

fn main() {}
