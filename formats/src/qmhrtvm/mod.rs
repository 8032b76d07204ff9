//! QMHRTVM, Retrieve Message: the description of a message in a message file.
//!
//! The API states each length twice, as returned and as available. A text is read by its available
//! length, so that one that is cut is an error and not a shorter text; a list is read by its count.
//! The other length is a plain field, which encoding writes as you set it.

mod formats;
mod parts;
mod request;

pub use formats::*;
pub use parts::*;
pub use request::*;
