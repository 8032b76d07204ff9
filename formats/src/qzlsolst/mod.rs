//! QZLSOLST, Open List of Server Information: NetServer's shares, settings, sessions and statistics.
//!
//! The receiver holds records only. Their count and stride come in the [`ListInformation`].
//!
//! ```
//! use ibmi_formats::qzlsolst::{ListInformation, Zlsl0900};
//! use ibmi_layout::{Codec, IbmiLayout};
//!
//! let information = ListInformation::decode(b"\0\0\0\x01\0\0\0\x01\0\0\0\x0A\0\0\0\x0A\xC3")?;
//! let users: Vec<Zlsl0900> = information.entries(&Codec::default(), b"\xC1\xD5\xD5@@@@@@@")?;
//! assert_eq!(users[0].iseries_netserver_user_name, "ANN");
//! # Ok::<(), ibmi_layout::Error>(())
//! ```

mod activity;
mod byte_count;
mod codes;
mod configuration;
mod list_information;
mod request;
mod shares;

pub use activity::*;
pub use byte_count::*;
pub use codes::*;
pub use configuration::*;
pub use list_information::*;
pub use request::*;
pub use shares::*;
