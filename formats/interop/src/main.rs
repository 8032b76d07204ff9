//! Compares JTOpen with this project. The arguments are the command that starts the Java side.

mod attributes;
mod columns;
mod conversions;
mod java;
mod netserver;
mod state;

use std::fmt::Debug;
use std::process::ExitCode;

/// Counts comparisons, and prints those that fail.
#[derive(Default)]
struct Tally {
    compared: usize,
    different: usize,
}

impl Tally {
    fn same<T: PartialEq + Debug>(&mut self, what: &str, theirs: &T, ours: &T) {
        self.compared += 1;
        if theirs != ours {
            self.different += 1;
            println!("DIFFERENT {what}\n  JTOpen: {theirs:?}\n  ours:   {ours:?}");
        }
    }
}

fn main() -> ExitCode {
    type Part = fn(&mut java::Java, &mut Tally);
    let parts: [(&str, Part); _] = [
        ("QZLSOLST", netserver::compare),
        ("QWCRNETA", attributes::compare),
        ("decimals", conversions::decimals),
        ("DECFLOAT", columns::floats),
        ("dates", columns::dates),
        ("times", columns::times),
        ("text columns", columns::texts),
        ("*DTS", conversions::timestamps),
        ("CCSIDs", conversions::text),
    ];
    let mut java = java::Java::start(&std::env::args().skip(1).collect::<Vec<_>>());
    let mut status = ExitCode::SUCCESS;
    for (name, part) in parts {
        let mut tally = Tally::default();
        part(&mut java, &mut tally);
        println!("{name}: {} comparisons, {} different", tally.compared, tally.different);
        if tally.different > 0 || tally.compared == 0 {
            status = ExitCode::FAILURE;
        }
    }
    status
}
