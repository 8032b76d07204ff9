//! Text: CCSID tables, and conversion in both directions.

mod borrowed;
mod charset;
mod decode;
mod decoder;
#[cfg(feature = "ebcdic")]
mod ebcdic_crate;
mod encode;
pub(crate) mod kernels;
mod mixed;
mod tables;

pub use borrowed::Text;
pub(crate) use charset::Charset;
pub(crate) use kernels::SmallText;
