//! What is built on the schema and the facade.

#[cfg(feature = "binrw")]
pub mod binrw;
#[cfg(feature = "arbitrary")]
pub mod check;
#[cfg(feature = "dump")]
pub mod dump;
pub(crate) mod explain;
#[cfg(feature = "arbitrary")]
pub(crate) mod generate;
#[cfg(feature = "serde")]
pub mod serde;
