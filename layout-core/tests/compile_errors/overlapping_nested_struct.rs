use ibmi_layout::IbmiLayout;

#[derive(IbmiLayout)]
struct Point {
    #[layout(at = 0)]
    x: i32,
    #[layout(at = 4)]
    y: i32,
}

#[derive(IbmiLayout)]
struct Shape {
    #[layout(at = 0)]
    origin: Point,
    #[layout(at = 6)]
    colour: i16,
}

#[derive(IbmiLayout)]
struct Longer {
    #[layout(extends)]
    base: Point,
    #[layout(at = 4)]
    z: i32,
}

fn main() {}
