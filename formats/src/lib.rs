//! The formats of IBM i system APIs, typed calls, and lists that page and clean up by themselves.
//!
//! Each of these modules needs the feature of its name, or `all-apis`:
//!
//! | Module | API |
//! |---|---|
//! | `qgyoljob` | Open List of Jobs |
//! | `qmhrtvm` | Retrieve Message |
//! | `qsyrusri` | Retrieve User Information |
//! | `quslobj` | List Objects |
//! | `qusrjobi` | Retrieve Job Information |
//! | `qusrobjd` | Retrieve Object Description |
//! | `qwcrssts` | Retrieve System Status |
//! | `qwcrsval` | Retrieve System Values |
//!
//! The feature `lists` is for other list APIs. The five network APIs are always there:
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
#[cfg(feature = "qgyoljob")]
pub mod qgyoljob;
pub mod qitdrsts;
#[cfg(feature = "qmhrtvm")]
pub mod qmhrtvm;
#[cfg(feature = "qsyrusri")]
pub mod qsyrusri;
#[cfg(feature = "quslobj")]
pub mod quslobj;
#[cfg(feature = "qusrjobi")]
pub mod qusrjobi;
#[cfg(feature = "qusrobjd")]
pub mod qusrobjd;
pub mod qwcrneta;
#[cfg(feature = "qwcrssts")]
pub mod qwcrssts;
#[cfg(feature = "qwcrsval")]
pub mod qwcrsval;
pub mod qzlsolst;
#[cfg(feature = "simulator")]
pub mod simulator;
pub mod trigger;

mod catalogue;
mod coded;
mod extension;
mod listing;
#[cfg(doctest)]
mod manual;
mod number_text;
mod yes_no;

pub use number_text::{NumberText, NumberTextView};
#[cfg(any(feature = "qsyrusri", feature = "qusrobjd"))]
pub use yes_no::YesNoLetter;
pub use yes_no::{Flag, YesNo};
