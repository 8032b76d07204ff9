//! QWCRSVAL, Retrieve System Values.
//!
//! ```
//! use ibmi_formats::qwcrsval::{Request, SystemValue};
//! # let mut system = ibmi_formats::simulator::Simulator::default();
//! # system.system_values.push(SystemValue::binary("QCCSID", 37));
//! # system.system_values.push(SystemValue::character("QUSRLIBL", "QGPL      QTEMP               "));
//! # let mut client = ibmi_formats::call::Client::new(system);
//!
//! let values = client.call(&Request::new(["QCCSID", "QUSRLIBL"]))?;
//! assert_eq!(values.get("QCCSID").and_then(SystemValue::number), Some(37));
//! assert_eq!(values.get("QUSRLIBL").and_then(|value| value.list(10)).unwrap(), ["QGPL", "QTEMP"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod receiver;
mod request;

pub use receiver::*;
pub use request::*;
