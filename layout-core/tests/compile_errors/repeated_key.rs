use ibmi_layout::IbmiLayout;

#[derive(IbmiLayout)]
struct Job {
    #[layout(at = 0, len = 4, len = 5)]
    name: String,
}

fn main() {}
