use ibmi_layout::IbmiLayout;

#[derive(IbmiLayout)]
struct Job {
    #[layout(at = 0, offset = at(4))]
    id: i32,
}

fn main() {}
