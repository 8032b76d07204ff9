//! The field types other than text of constant length, each with its [`Kind`](crate::field_type::Kind).

mod array;
mod bytes;
pub(crate) mod coded;
mod custom;
mod date;
pub(crate) mod decimal;
mod dts;
pub(crate) mod list;
mod number;
mod qualified_name;
pub(crate) mod scalar;
mod string;
pub(crate) mod structure;
pub(crate) mod union;

pub use custom::CustomField;
pub use date::{Cyymmdd, Cyymmddhhmmss, Hhmmss};
pub use decimal::{Packed, Zoned};
pub use dts::Dts;
pub use qualified_name::QualifiedName;
