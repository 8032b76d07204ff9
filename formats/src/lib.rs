//! The formats of five IBM i network APIs, the structures that list APIs share, and typed calls.
//!
//! | Module | API |
//! |---|---|
//! | [`qdcrnwsd`] | Retrieve Network Server Description |
//! | [`qfpadrni`] | Retrieve Network Server Information |
//! | [`qitdrsts`] | Retrieve Remote Network Server Status |
//! | [`qwcrneta`] | Retrieve Network Attributes |
//! | [`qzlsolst`] | Open List of Server Information |
//!
//! ```
//! use ibmi_formats::qitdrsts::{Rsts0100, ServerStatus};
//! use ibmi_layout::IbmiLayout;
//!
//! let status = Rsts0100::decode(&[0, 0, 0, 12, 0, 0, 0, 12, 0, 0, 0, 5])?;
//! assert_eq!(status.remote_network_server_status_code, ServerStatus::Running);
//! # Ok::<(), ibmi_layout::Error>(())
//! ```
//!
//! IBM appends fields and codes, so structs and enums are non-exhaustive: make a value from
//! `Default` and set its fields. A code's default is `Other` with a blank, or the code 0.
//!
//! With the feature `serde`, values can be stored in formats that describe themselves, such as JSON.
//! postcard and bincode cannot read them back; for a compact form, store what
//! `encode` gives.
//!
//! Nothing here does I/O, and nothing has run against a live system.

#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(
    not(test),
    deny(
        clippy::arithmetic_side_effects,
        clippy::as_conversions,
        clippy::expect_used,
        clippy::indexing_slicing,
        clippy::panic,
        clippy::unwrap_used
    )
)]

extern crate alloc;

pub mod call;
pub mod common;
pub mod error_code;
pub mod qdcrnwsd;
pub mod qfpadrni;
pub mod qitdrsts;
pub mod qwcrneta;
pub mod qzlsolst;
#[cfg(feature = "simulator")]
pub mod simulator;
pub mod trigger;

mod coded;
mod listing;
#[cfg(doctest)]
mod manual;
mod number_text;
mod yes_no;

pub use number_text::{NumberText, NumberTextView};
pub use yes_no::YesNo;
