//! Finding data in a buffer.
//!
//! A [`Place`] says where a value is and what bounds it. Opened for a struct it is a [`Record`],
//! in which a [`Locator`] finds each field's place; opened for a list it is a [`Cursor`]. Owned
//! decoding, views, `explain` and the encoder's read-back all find data through these, so they
//! cannot disagree about a rule.
//!
//! Typed code inlines these functions over its constant schema. Where one must call itself, or the
//! schema is not constant, it goes through a twin named `_apart`, which only calls it. That twin
//! gets a copy, so that the caller's own state need not exist in memory. `TYPED` tells the two
//! apart where that spares the compiler work; it changes no result. For the same reason no closure
//! on an error path borrows a locator: the compiler does not inline those in a struct of many fields.

mod cursor;
mod descriptor;
mod extent;
mod locator;
mod place;
mod presence;
mod record;
mod runs;
mod scope;
mod session;
mod start;
mod uncounted;

pub(crate) use cursor::Cursor;
pub(crate) use locator::Locator;
pub use place::Place;
pub(crate) use place::{Len, Listing};
pub(crate) use record::Record;
pub(crate) use scope::{NOWHERE, OPEN, Scope};
pub use session::Session;

/// Runs `$body` along a chain of fields. In typed code the first steps stand apart, because the
/// compiler does not unroll a loop of this size, and only then does it see each field as a constant.
macro_rules! along {
    ($typed:ident, $field:ident = $fields:expr, $first:expr, $next:ident => $body:expr) => {{
        let mut index = $first;
        if const { $typed } {
            along!(@ if, $field, $fields, index, $next, $body);
            along!(@ if, $field, $fields, index, $next, $body);
            along!(@ if, $field, $fields, index, $next, $body);
        }
        along!(@ while, $field, $fields, index, $next, $body);
    }};
    (@ $word:tt, $field:ident, $fields:expr, $index:ident, $next:ident, $body:expr) => {
        $word let Some($field) = $fields.get($index) {
            $body;
            $index = $field.$next;
        }
    };
}
use along;
