//! QWCRNETA, Retrieve Network Attributes.
//!
//! ```
//! use ibmi_formats::qwcrneta::{Attribute, NetworkAttributes, Reading};
//!
//! let attributes: NetworkAttributes =
//!     [Attribute::character("SYSNAME", "TEST"), Attribute::locked("MAXHOP")].into_iter().collect();
//! assert_eq!(attributes.sysname(), Reading::Available("TEST".into()));
//! assert_eq!(attributes.maxhop(), Reading::Locked);
//! assert_eq!(attributes.rar(), Reading::Absent);
//! ```
//!
//! No real output was available to check this against.

mod codes;
mod getters;
mod receiver;
mod request;
mod values;

pub use codes::*;
#[cfg(feature = "simulator")]
pub(crate) use getters::length_of;
pub use receiver::*;
pub use request::*;
pub use values::*;
