//! The benchmarks' inputs, and the same work written with each peer.

#![expect(
    missing_docs,
    missing_debug_implementations,
    clippy::missing_panics_doc,
    clippy::must_use_candidate,
    reason = "only the benchmarks and their test use this crate"
)]

pub mod binrw_description;
pub mod chain;
mod decimals;
pub mod input;
pub mod objects;
pub mod records;
pub mod sessions;
mod text;
