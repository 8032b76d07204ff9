//! Encoding and decoding gives the same value, and encoding that gives the same bytes.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some(case) = ibmi_layout_fuzz::Case::parse(input) {
        (case.subject.values)(&case).unwrap();
    }
});
