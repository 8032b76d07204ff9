//! QDCRNWSD, Retrieve Network Server Description.
//!
//! Ask for [`Nwsd0100`] or [`Nwsd0110`] first, then for the format that matches the connection
//! type. The layouts are those of V5R4; no real output was available to check them against.

mod basic;
mod codes;
mod entries;
mod guest;
mod integrated;
mod iscsi;
mod request;
mod storage;
mod withdrawn;

pub use basic::*;
pub use codes::*;
pub use entries::*;
pub use guest::*;
pub use integrated::*;
pub use iscsi::*;
pub use request::*;
pub use storage::*;
pub use withdrawn::*;
