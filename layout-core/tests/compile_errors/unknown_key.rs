use ibmi_layout::IbmiLayout;

#[derive(IbmiLayout)]
struct Job {
    #[layout(ofset = at(0), len = at(4))]
    path: String,
    #[layout(at = 8, big_endian)]
    id: i32,
    #[layout(at = 12, receiver)]
    flags: i32,
}

fn main() {}
