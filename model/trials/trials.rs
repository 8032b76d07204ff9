//! Random layouts, compiled for real, against the model.
//!
//! It takes `IBMI_MODEL_LAYOUTS` layouts from each seed in `IBMI_MODEL_SEED`, such as `7` or `7,90`,
//! and draws `IBMI_MODEL_VALUES` values for each. `model/run` goes through many.

#![allow(deprecated, reason = "some layouts have a constant offset")]
#![allow(
    unused_imports,
    dead_code,
    clippy::wildcard_imports,
    reason = "the layouts choose what they use"
)]
#![allow(clippy::erasing_op, clippy::identity_op, reason = "constants are spelled as products")]

mod bridge;
mod declare;
mod nulls;
mod subject;
mod trial;
mod update;

use ibmi_layout::date_format::*;
use ibmi_layout::*;
use ibmi_layout_model::situation::Situation;
use ibmi_layout_model::value::Value;
use ibmi_layout_model::{draw, invent, source};

use bridge::{Bridge, Swapped, Viewed, scalar};
use declare::{coded, structure, union};
use subject::Subject;
use trial::{Tally, Trial};

const ONE: usize = 1;

include!(concat!(env!("OUT_DIR"), "/layouts.rs"));

#[test]
fn the_engine_writes_and_reads_what_the_model_does() {
    let (mut tally, mut faults) = (Tally::default(), Vec::new());
    let values: u64 = std::env::var("IBMI_MODEL_VALUES").map_or(24, |count| count.parse().unwrap());
    for subject in SUBJECTS {
        let layout = &invent::layout(subject.seed);
        let codec = Codec::for_ccsid(u16::try_from(layout.ccsid).unwrap()).unwrap();
        let failures = (0..values).filter_map(|index| {
            let seed = subject.seed * 1000 + index;
            let value = &draw::value(layout, seed);
            let fault = Trial { subject, layout, codec, value }.run(seed, &mut tally).err()?;
            Some(format!("{fault}\n  value: {value:?}"))
        });
        if let Some(fault) = failures.min_by_key(String::len) {
            faults.push(format!(
                "seed {}, CCSID {}: {fault}\n{}",
                layout.seed,
                layout.ccsid,
                source::declarations(layout)
            ));
        }
    }
    println!("{} layouts: {tally:?}", SUBJECTS.len());
    faults.sort_by_key(String::len);
    assert!(faults.is_empty(), "{} layouts fail\n\n{}", faults.len(), faults.join("\n"));
    if SUBJECTS.len() >= 50 {
        let others = [tally.foreign, tally.cuts, tally.updated, tally.kept];
        assert!(tally.encoded > tally.refused && others.iter().all(|&count| count > tally.encoded));
        assert!(tally.by_chance * 100 < tally.encoded);
    }
    if option_env!("IBMI_MODEL_SEED").is_none() {
        assert!(tally.nulled > 0);
        assert_eq!(Vec::from_iter(tally.situations), Situation::ALL);
    }
}
