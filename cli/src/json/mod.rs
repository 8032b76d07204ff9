//! Values as JSON, and back.

mod compose;
mod parse;
mod tidy;
mod write;

pub use compose::encode;
pub use parse::{parse, to_value};
pub use tidy::tidied;
pub use write::{write, write_with};
