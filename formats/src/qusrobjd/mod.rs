//! QUSROBJD, Retrieve Object Description.

mod codes;
mod formats;
mod request;

pub use codes::*;
pub use formats::*;
pub use request::*;
