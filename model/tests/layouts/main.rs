//! Random layouts, compiled for real, against the model.
//!
//! `IBMI_MODEL_SEED` and `IBMI_MODEL_LAYOUTS` choose the layouts, and `model/run` goes through many.

#![allow(deprecated, reason = "some layouts have a constant offset")]

mod bridge;
mod subject;
mod trial;

use ibmi_layout::{
    Char, Codec, Cyymmdd, Cyymmddhhmmss, Dts, Hhmmss, IbmiLayout, Packed, QualifiedName, Result,
    Ucs2, Zoned,
};
use ibmi_layout_model::situation::Situation;
use ibmi_layout_model::value::Value;
use ibmi_layout_model::{draw, invent, source};

use bridge::{Bridge, Swapped, Viewed, coded, scalar, structure, union};
use subject::Subject;
use trial::{Tally, Trial};

include!(concat!(env!("OUT_DIR"), "/layouts.rs"));

const VALUES: u64 = 24;

#[test]
fn the_engine_writes_and_reads_what_the_model_does() {
    let (mut tally, mut faults) = (Tally::default(), Vec::new());
    for subject in SUBJECTS {
        let layout = &invent::layout(subject.seed);
        let codec = Codec::for_ccsid(u16::try_from(layout.ccsid).unwrap()).unwrap();
        let failures = (0..VALUES).filter_map(|index| {
            let seed = subject.seed * VALUES + index;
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
    assert!(
        tally.encoded > tally.refused
            && tally.foreign > tally.encoded
            && tally.cuts > tally.encoded
    );
    if option_env!("IBMI_MODEL_SEED").or(option_env!("IBMI_MODEL_LAYOUTS")).is_none() {
        assert_eq!(Vec::from_iter(tally.situations), Situation::ALL);
    }
}
