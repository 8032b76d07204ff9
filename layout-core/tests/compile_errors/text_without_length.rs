use ibmi_layout::IbmiLayout;

#[derive(IbmiLayout)]
struct Job {
    #[layout(at = 0)]
    name: String,
    #[layout(offset = at(20))]
    data: Vec<u8>,
}

fn main() {}
