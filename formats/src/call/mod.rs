//! Calling APIs: typed requests, retries and errors, with no I/O.
//!
//! Take the [`Transport`] of the crate `ibmi-host`, or implement your own. A [`Client`] then turns a
//! [`Request`] into a value, growing the receiver as needed. Async code drives an [`Exchange`].
//! With the feature `lists`, `Client::list` turns a `ListRequest` into an iterator.
//!
//! ```
//! use ibmi_formats::call::{Client, ProgramCall, Transport};
//! use ibmi_formats::qitdrsts::{Request, Rsts0100, ServerStatus};
//!
//! struct AlwaysRunning;
//!
//! impl Transport for AlwaysRunning {
//!     type Error = std::convert::Infallible;
//!
//!     fn call(&mut self, call: &ProgramCall) -> Result<Vec<Vec<u8>>, Self::Error> {
//!         let mut outputs: Vec<_> = call.parameters().iter().map(|p| p.input().to_vec()).collect();
//!         outputs[0] = vec![0, 0, 0, 12, 0, 0, 0, 12, 0, 0, 0, 5];
//!         Ok(outputs)
//!     }
//! }
//!
//! let status = Client::new(AlwaysRunning).call(&Request::<Rsts0100>::new("BLADE1", 60))?;
//! assert_eq!(status.remote_network_server_status_code, ServerStatus::Running);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod api_error;
mod arguments;
mod client;
mod error;
mod exchange;
#[cfg(feature = "lists")]
mod list;
mod parameter;
mod parameter_list;
mod request;
pub(crate) mod retrieval;
mod settings;

pub use api_error::ApiError;
pub(crate) use arguments::Arguments;
pub use client::{Client, Transport};
pub use error::{CallError, GaveUp, RequestError, Shortfall};
pub use exchange::{Exchange, Step};
#[cfg(feature = "lists")]
pub use list::{Entries, ListRequest, Page, Pages};
pub use parameter::{Direction, Parameter, ProgramCall};
pub use parameter_list::ParameterList;
pub(crate) use request::format_trait;
pub use request::{Reply, Request};
pub use settings::Settings;
