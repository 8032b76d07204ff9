//! A crate without `std`, in which the library has another name.

#![no_std]
#![deny(warnings, missing_docs, clippy::pedantic)]
#![forbid(unsafe_code)]

extern crate alloc;

use alloc::vec::Vec;

pub use formats::qdcrnwsd::Nwsd0800;
use layout::{Char, IbmiLayout};

/// If a dependency links `std`, there are two of these, and the crate does not compile.
#[cfg(not(test))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}

/// A list of codes.
#[derive(IbmiLayout)]
#[layout(crate = layout)]
pub struct Answers(
    /// The codes.
    #[layout(at = 1, count = at(0, u8))]
    pub Vec<Answer>,
);

/// A code.
#[derive(IbmiLayout, Debug, PartialEq)]
#[layout(crate = layout, repr = Char<1>)]
pub enum Answer {
    /// `Y`.
    #[layout(code = "Y")]
    Yes,
}

#[test]
fn a_renamed_crate_decodes() {
    assert_eq!(Answers::decode(&[1, 0xE8]).unwrap().0, [Answer::Yes]);
}

#[test]
fn a_missing_ccsid_names_the_feature_that_adds_it() {
    let message = alloc::format!("{}", layout::Codec::for_ccsid(939).unwrap_err());
    assert_eq!(message, "CCSID 939 needs the `dbcs` feature of ibmi-layout");
    let message = alloc::format!("{}", layout::Codec::for_ccsid(880).unwrap_err());
    assert_eq!(message, "CCSID 880 needs the `more-ccsids` feature of ibmi-layout");
}
