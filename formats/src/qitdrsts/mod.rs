//! QITDRSTS, Retrieve Remote Network Server Status.
//!
//! The layout is that of V5R4; no real output was available to check it against.

mod formats;
mod request;

pub use formats::*;
pub use request::*;
