//! QUSRJOBI, Retrieve Job Information.
//!
//! ```
//! use ibmi_formats::qusrjobi::{Jobi0700, Request};
//! # let mut system = ibmi_formats::simulator::Simulator::default();
//! # let mut job = ibmi_formats::simulator::Job::default();
//! # job.library_list.get_or_insert_default().user_library_list.push("QGPL".into());
//! # system.jobs.push(job);
//! # let mut client = ibmi_formats::call::Client::new(system);
//!
//! let libraries = client.call(&Request::<Jobi0700>::current())?;
//! assert_eq!(libraries.user_library_list, ["QGPL"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod activity_codes;
mod codes;
mod definition;
mod request;
mod work;

pub use activity_codes::*;
pub use codes::*;
pub use definition::*;
pub use request::*;
pub use work::*;
