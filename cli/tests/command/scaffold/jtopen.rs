//! JTOpen's `ProgramCallDocument` and the scaffolded types read the same bytes. The Java side in
//! `cli/interop` makes the bytes up.

use std::path::Path;
use std::process::Command;

use super::probe::{Leaf, Probe, files_in, key, reference, succeed};
use crate::root;

struct Case {
    label: String,
    values: Vec<Leaf>,
}

/// The type that the output gives the parameter, or the struct if `number` is 0. `None` if the
/// type needs another parameter's value, or a codec of its own, to be read.
fn type_of(source: &str, name: &str, number: &str) -> Option<String> {
    if number == "0" {
        let names = source.lines().filter_map(|line| line.strip_prefix("pub struct "));
        return Some(
            names
                .filter_map(|it| it.split(' ').next())
                .find(|it| key(it) == key(name))
                .unwrap()
                .into(),
        );
    }
    let is_heading = |line: &str| {
        line.strip_prefix(&format!("// Program {name}"))
            .is_some_and(|it| it.starts_with([',', '.']))
    };
    let mut lines = source.lines().skip_while(|line| !is_heading(line));
    let line = lines.find(|line| line.starts_with(&format!("// {number}. "))).unwrap();
    let (_, ty) = line.split_once("): ").unwrap();
    let end = ty
        .match_indices("; ")
        .map(|it| it.0)
        .find(|at| ty[at + 2..].starts_with(char::is_alphabetic));
    let (ty, remarks) = ty.split_at(end.unwrap_or(ty.len()));
    let is_open =
        ty == "String" || ["; length", "; ccsid"].iter().any(|remark| remarks.contains(remark));
    (!is_open).then(|| ty.trim_end_matches(';').into())
}

/// Ours may have more: counts that could not become slots, and reserved bytes.
fn difference(theirs: &[Leaf], ours: &[Leaf]) -> Option<String> {
    let mut ours = ours.iter();
    theirs.iter().find_map(|(name, value)| {
        let is_named = |own: &&Leaf| own.0.is_empty() || key(&own.0).ends_with(&key(name));
        let next = ours.clone().find(is_named);
        let is_there = ours.any(|own| is_named(&own) && own.1 == *value);
        (!is_there).then(|| format!("{name} is {value:?} in JTOpen, and {next:?} here"))
    })
}

#[test]
#[ignore = "needs JTOpen: run cli/interop/run"]
fn jtopen_reads_the_same_values() {
    let classpath = std::env::var("JTOPEN_CLASSPATH").expect("run cli/interop/run");
    let mut files = vec![root().join("cli/tests/scaffold/orders.pcml")];
    if std::env::var_os("IBMI_LAYOUT_REFERENCE").is_some() {
        files.extend(files_in(&reference("scaffold/pcml")));
    }
    let mut java = Command::new("java");
    java.args(["-Djava.awt.headless=true", "-Duser.timezone=UTC", "-cp", &classpath, "Reader"]);
    let mut probe = Probe::new("jtopen");
    let (mut cases, mut module, mut source) = (Vec::<Case>::new(), String::new(), String::new());
    let (mut is_compared, mut uncompared) = (false, 0);
    for line in succeed(java.args(&files)).lines() {
        match line.split('\t').collect::<Vec<_>>()[..] {
            ["file", path] => (module, source) = probe.add(Path::new(path)),
            ["refused", reason] => assert!(module.contains("samename"), "{module}: {reason}"),
            ["buffer", name, number, count, bytes] => {
                let ty = type_of(&source, name, number).filter(|ty| !ty.starts_with("VarChar"));
                is_compared = ty.is_some();
                uncompared += usize::from(!is_compared);
                if let Some(ty) = ty {
                    let count = ty.starts_with("Vec<").then(|| count.parse().unwrap());
                    probe.decode(&module, &ty, count, &hex::decode(bytes).unwrap());
                    cases.push(Case {
                        label: format!("{module} {name} {number}"),
                        values: Vec::new(),
                    });
                }
            }
            ["value", name, value] if is_compared => {
                cases.last_mut().unwrap().values.push((name.into(), value.into()));
            }
            _ => {}
        }
    }
    let differences = cases.iter().zip(probe.run()).filter_map(|(case, ours)| {
        let difference = ours.map_or_else(Some, |ours| difference(&case.values, &ours))?;
        Some(format!("{}: {difference}", case.label))
    });
    assert_eq!(differences.collect::<Vec<_>>(), [""; 0]);
    let values: usize = cases.iter().map(|case| case.values.len()).sum();
    assert!(values > 50 && uncompared * 10 < cases.len());
    println!(
        "{} files: {values} values in {} buffers are the same; {uncompared} parameters are not compared",
        files.len(),
        cases.len()
    );
}
