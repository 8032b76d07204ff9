//! Reading single fields from a buffer, lazily and without allocating.

mod list;
mod record;
mod trail;

pub use list::{List, ListIter};
pub use record::ViewRecord;
pub use trail::Trail;
