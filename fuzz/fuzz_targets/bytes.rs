//! Any input gives a value or an error, on which all ways of decoding agree.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some(case) = ibmi_layout_fuzz::Case::parse(input) {
        (case.subject.bytes)(&case).unwrap();
    }
});
