//! QWCRSSTS, Retrieve System Status.

mod formats;
mod request;

pub use formats::*;
pub use request::*;
