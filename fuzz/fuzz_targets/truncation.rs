//! A buffer that is cut never shows a value that was not sent, and never looks complete.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some(case) = ibmi_layout_fuzz::Case::parse(input) {
        (case.subject.truncation)(&case).unwrap();
    }
});
