use ibmi_layout::IbmiLayout;

#[derive(IbmiLayout)]
struct Job {
    #[layout(at = 0)]
    threads: usize,
    #[layout(at = 8, len = 10)]
    name: &'static str,
    #[layout(at = 18)]
    kind: char,
    #[layout(at = 19)]
    is_held: bool,
    #[layout(at = 20)]
    priority: Option<Option<i32>>,
    #[layout(offset = at(24), count = at(28))]
    pools: Vec<Option<i32>>,
}

fn main() {}
