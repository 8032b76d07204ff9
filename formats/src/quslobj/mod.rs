//! QUSLOBJ, List Objects. [`Client::list`](crate::call::Client::list) takes its request.

mod formats;
mod request;

pub use formats::*;
pub use request::*;
