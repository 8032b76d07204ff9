use ibmi_layout::{Char, IbmiLayout};

#[derive(IbmiLayout)]
#[layout(reciever)]
struct Job {
    #[layout(at = 8, lenn = 10)]
    name: String,
    user: Char<10>,
    #[layout(offset = at(20))]
    libraries: Vec<Char<10>>,
}

#[derive(IbmiLayout)]
struct Outer {
    #[layout(at = 0)]
    job: Job,
}

// None of these uses may add an error.
fn main() {
    let outer = Outer::decode(&[]).unwrap();
    outer.job.encode().unwrap();
    let view: JobView<'_> = Job::view(&[]).unwrap();
    println!("{} {}", view.name().unwrap(), view.libraries().unwrap().len());
}
