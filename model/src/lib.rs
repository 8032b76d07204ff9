//! What `layout-core/attributes.md` says that the bytes are, written as plainly as can be.
//!
//! [`invent`] makes a layout from a seed, and [`source`] prints it as Rust. [`draw`] makes values
//! for it, and [`write`] lays them out: as the encoder must, or as a system might. [`read`] tells
//! whether such bytes mean the value, since the encoder must refuse it if they do not.

#![expect(
    missing_docs,
    clippy::missing_panics_doc,
    clippy::must_use_candidate,
    reason = "only its trials use this crate"
)]

pub mod draw;
pub mod invent;
mod leaf;
pub mod nulls;
pub mod read;
pub mod shape;
pub mod situation;
pub mod source;
mod text;
pub mod value;
pub mod write;
