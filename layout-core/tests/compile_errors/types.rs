use ibmi_layout::IbmiLayout;

struct Foreign;

#[derive(IbmiLayout)]
struct Job {
    #[layout(at = 0)]
    foreign: Foreign,
}

#[derive(IbmiLayout)]
struct Borrowed<'a> {
    #[layout(at = 0, len = 4)]
    name: &'a str,
}

fn main() {}
