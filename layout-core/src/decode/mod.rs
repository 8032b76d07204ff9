//! Finding data in a buffer, and reading owned values from it.
//!
//! A [`Place`] says where a value is and what bounds it. Opened for a struct it is a [`Record`],
//! in which a [`Locator`] finds each field's place; opened for a list it is a [`Cursor`]. Owned
//! decoding, views, `explain` and the encoder's read-back all find data through these, so they
//! cannot disagree about a rule.

mod cursor;
mod descriptor;
mod extent;
pub(crate) mod list;
mod locator;
mod place;
mod presence;
pub(crate) mod reader;
mod record;
mod scope;
mod session;
mod usual;

pub(crate) use cursor::Cursor;
pub(crate) use locator::Locator;
pub use place::Place;
pub(crate) use place::{Len, Listing};
pub(crate) use record::Record;
pub use scope::Scope;
pub(crate) use scope::{NOWHERE, OPEN};
pub use session::Session;
pub use usual::Usual;
