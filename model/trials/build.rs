//! Writes random layouts as Rust source, for the test to compile.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use ibmi_layout_model::{invent, source};

/// With the first 47 seeds, these meet every `Situation`.
const RARE_SEEDS: [u64; 3] = [120, 125, 135];

fn setting(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).ok()
}

fn main() -> Result<(), Box<dyn Error>> {
    let count: u64 = setting("IBMI_MODEL_LAYOUTS").map_or(Ok(1), |count| count.parse())?;
    let mut seeds = Vec::new();
    match setting("IBMI_MODEL_SEED") {
        None => seeds.extend((0..47).chain(RARE_SEEDS)),
        Some(firsts) => {
            for first in firsts.split(',').map(str::parse) {
                let first: u64 = first?;
                seeds.extend(first..first + count);
            }
        }
    }
    let layouts: Vec<_> = seeds.into_iter().map(invent::layout).collect();
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("layouts.rs"), source::program(&layouts))?)
}
