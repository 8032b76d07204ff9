use ibmi_layout::IbmiLayout;

#[derive(IbmiLayout)]
struct Job {
    #[layout(offset = at(0), len = at(2))]
    path: String,
    #[layout(at = 4)]
    flags: i16,
}

#[derive(IbmiLayout)]
#[layout(receiver)]
struct Header {
    #[layout(at = 4)]
    count: i32,
}

fn main() {}
