use ibmi_layout::{Char, IbmiLayout};

#[derive(IbmiLayout)]
struct Point {
    #[layout(at = 0)]
    x: i32,
    #[layout(at = 4)]
    y: i32,
}

#[derive(IbmiLayout)]
#[layout(size = 12)]
struct Job {
    #[layout(at = 4)]
    name: Char<10>,
}

#[derive(IbmiLayout)]
#[layout(size = 6)]
struct Shape {
    #[layout(at = 0)]
    origin: Point,
}

fn main() {}
