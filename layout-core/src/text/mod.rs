//! Text: CCSID tables, conversion in both directions, and the text field types.

mod borrowed;
mod charset;
mod decode;
#[cfg(feature = "ebcdic")]
mod ebcdic_crate;
mod encode;
mod fixed;
pub(crate) mod kernels;
mod mixed;
mod small;
mod tables;

pub use borrowed::Text;
pub(crate) use charset::Charset;
pub use fixed::{Char, Ucs2};
