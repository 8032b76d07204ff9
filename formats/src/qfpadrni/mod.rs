//! QFPADRNI, Retrieve Network Server Information: the versions and the load of an integrated server.
//!
//! The layouts are those of V5R4; no real output was available to check them against.

mod formats;
mod request;

pub use formats::*;
pub use request::*;
