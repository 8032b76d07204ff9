//! Writes random layouts as Rust source, for the test to compile.

#![expect(dead_code, reason = "the library uses the rest of these modules")]

#[path = "src/invent/mod.rs"]
mod invent;
#[path = "src/shape.rs"]
mod shape;
#[path = "src/source.rs"]
mod source;

use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn setting(name: &str, default: u64) -> Result<u64, Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed={name}");
    Ok(env::var(name).map_or(Ok(default), |number| number.parse())?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let first = setting("IBMI_MODEL_SEED", 0)?;
    let seeds = first..first + setting("IBMI_MODEL_LAYOUTS", 150)?;
    let layouts: Vec<_> = seeds.map(invent::layout).collect();
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("layouts.rs"), source::program(&layouts))?)
}
