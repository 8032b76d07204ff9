use ibmi_layout::IbmiLayout;

#[derive(IbmiLayout)]
#[layout(repr = i32)]
enum Payload {
    #[layout(code = 1)]
    Number(i32),
    #[layout(code = 2)]
    Small(i16),
}

#[derive(IbmiLayout)]
struct Job {
    #[layout(at = 0)]
    payload: Payload,
    #[layout(at = 8, select = at(4))]
    id: i32,
}

fn main() {}
