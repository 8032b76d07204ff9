//! Calls programs and runs commands on IBM i, through the remote command server that every system
//! has.
//!
//! ```
//! use ibmi_formats::qzlsolst::{Request, Zlsl0100};
//! # let mut system = ibmi_formats::simulator::Simulator::default();
//! # system.shares.push(Default::default());
//! # let server = ibmi_host::test_server::TestServer::builder().user("ME", "secret").start(system)?;
//! # let password = "secret";
//!
//! let host = ibmi_host::Host::new("ibmi.example.com");
//! # let host = server.host();
//! let mut client = host.connect("ME", password)?.into_client();
//! let shares = client.call(&Request::<Zlsl0100>::all())?;
//! # assert_eq!(shares.len(), 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! - [`Host`] says where to connect and whom to trust. TLS is the default.
//! - [`Connection`] blocks, and is a [`Transport`](ibmi_formats::call::Transport).
//! - [`protocol`] is the same without I/O, for async code.
//!
//! | Feature | Adds |
//! |---|---|
//! | `dbcs`, on by default | Jobs whose CCSID is Chinese, Japanese or Korean |
//! | `more-ccsids`, on by default | Jobs with one of the rarer single-byte CCSIDs |
//! | `test-server` | The module `test_server`, to test your program without an IBM i |
//!
//! Nothing here has run against a live system. `docs/host.md` says what was checked against what.

#![forbid(unsafe_code)]
#![cfg_attr(
    not(test),
    deny(
        clippy::arithmetic_side_effects,
        clippy::as_conversions,
        clippy::expect_used,
        clippy::indexing_slicing,
        clippy::panic,
        clippy::unwrap_used
    )
)]

pub mod protocol;
#[cfg(feature = "test-server")]
pub mod test_server;

mod connection;
mod error;
mod host;
mod job;
#[cfg(doctest)]
mod manual;
mod message;
mod net;
mod password;
mod procedure;
mod wire;

pub use connection::Connection;
pub use error::{Error, ErrorKind, Result};
pub use host::Host;
pub use job::{Job, Release, Warning};
pub use message::{Message, MessageType};
pub use password::Password;
pub use procedure::{ProcedureCall, ProcedureOutput};
