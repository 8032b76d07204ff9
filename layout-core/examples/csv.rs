//! Turns a file of fixed-length records into CSV, in constant memory.
//!
//! `cargo run --example csv --features serde,std -- FILE`, or without `FILE` for two records.

use std::error::Error;
use std::fs::File;
use std::io::{self, Read};

use ibmi_layout::{Char, Codec, Date, IbmiLayout, Packed};
use serde::Serialize;

const RECORD_LEN: usize = 20;
const SAMPLE: &[u8] = b"\
    \xC1\xC3\xD4\xC5\x40\x40\x00\x12\x34\x5F\xF2\xF0\xF2\xF4\x60\xF0\xF2\x60\xF2\xF9\
    \xC1\x6B\x40\xC2\x40\x40\x00\x00\x15\x0D\xF2\xF0\xF2\xF6\x60\xF0\xF1\x60\xF3\xF1";

#[derive(IbmiLayout, Serialize)]
struct Order {
    #[layout(at = 0)]
    customer: Char<6>,
    #[layout(follows)]
    total: Packed<7, 2>,
    #[layout(follows)]
    placed: Date,
}

fn main() -> Result<(), Box<dyn Error>> {
    let input: Box<dyn Read> = match std::env::args_os().nth(1) {
        Some(path) => Box::new(File::open(path)?),
        None => Box::new(SAMPLE),
    };
    let (mut output, mut failures) = (csv::Writer::from_writer(io::stdout().lock()), 0_u64);
    for order in Codec::default().read_records::<Order>(input, RECORD_LEN) {
        match order {
            Ok(order) => output.serialize(order)?,
            Err(error) => {
                eprintln!("{error}");
                failures += 1;
            }
        }
    }
    output.flush()?;
    if failures == 0 { Ok(()) } else { Err(format!("records left out: {failures}").into()) }
}
