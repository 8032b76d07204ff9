//! QSYRUSRI, Retrieve User Information.

mod codes;
mod formats;
mod names;
mod parts;
mod request;

pub use codes::*;
pub use formats::*;
pub use parts::*;
pub use request::*;
