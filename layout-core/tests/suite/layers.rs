//! Imports between the modules of the runtime run one way.

use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom up.
const LAYERS: [&str; 10] =
    ["error", "digits", "text", "settings", "schema", "read", "write", "types", "facade", "tools"];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] })
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs"))
        .collect()
}

/// The first name of each path from the crate's root, in a module `depth` levels below it.
///
/// A group or a glob gives the empty name.
fn imports(source: &str, depth: usize) -> Vec<&str> {
    let roots = ["crate::".to_owned(), "super::".repeat(depth)];
    let is_in_name = |char: char| char.is_alphanumeric() || char == '_';
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let mut names = Vec::new();
    for line in code.lines().map(|line| line.split("//").next().unwrap()) {
        for (at, root) in roots.iter().flat_map(|root| line.match_indices(root.as_str())) {
            if !line[..at].ends_with(is_in_name) {
                names.extend(line[at + root.len()..].split(|char| !is_in_name(char)).next());
            }
        }
    }
    names
}

/// A name that is no layer is one of the root's exports, which only the top layer may use.
fn rank(name: &str) -> usize {
    LAYERS.iter().position(|layer| *layer == name).unwrap_or(LAYERS.len() - 1)
}

#[test]
fn no_layer_imports_from_one_above_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../src");
    let (mut layers, mut faults) = (Vec::new(), Vec::new());
    for file in sources(&root) {
        let module = file.strip_prefix(&root).unwrap().with_extension("");
        let layer = module.iter().next().unwrap().to_str().unwrap();
        if ["lib", "private"].contains(&layer) {
            continue;
        }
        let depth = module.iter().filter(|name| *name != "mod").count();
        let source = fs::read_to_string(&file).unwrap().replace('\r', "");
        let upward = imports(&source, depth).into_iter().filter(|name| rank(name) > rank(layer));
        faults.extend(upward.map(|name| format!("{} uses `crate::{name}`", module.display())));
        layers.push(layer.to_owned());
    }
    layers.sort_by_key(|layer| rank(layer));
    layers.dedup();
    assert_eq!(layers, LAYERS);
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn the_scan_sees_paths_in_code_and_no_others() {
    let source = "\
use crate::read::Scope; // crate::write
use crate::{Codec, Error};
/// [`crate::tools`]
fn f() { $crate::types::g(super::super::facade::H, super::ebcdic_crate::TABLE) }
#[cfg(test)]
mod tests { use crate::tools; }";
    assert_eq!(imports(source, 2), ["read", "", "types", "facade"]);
}
