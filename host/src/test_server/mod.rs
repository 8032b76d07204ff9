//! A server for tests, which speaks the real protocol on the loopback address.
//!
//! It stands in front of a [`Handler`]: the simulator, a closure, or a type of your own. It checks
//! passwords as a system does, and JTOpen signs on to it too. It is not an emulator of IBM i.
//!
//! ```
//! use ibmi_formats::call::{Parameter, ProgramCall};
//! use ibmi_host::test_server::{Failure, TestServer};
//!
//! let server = TestServer::builder().user("ME", "secret").start(|call: &ProgramCall| {
//!     match call.program() {
//!         "ANSWER" => Ok(vec![vec![42]]),
//!         _ => Err(Failure::NotFound),
//!     }
//! })?;
//!
//! let mut connection = server.host().connect("ME", "secret")?;
//! let call = ProgramCall::new("ANSWER", vec![Parameter::new_output(1)]).in_library("MYLIB");
//! assert_eq!(connection.call(&call)?, [[42]]);
//! # Ok::<(), ibmi_host::Error>(())
//! ```

mod builder;
mod certificate;
mod handler;
mod listener;
mod profiles;
mod requests;
mod sign_on;

use std::net::SocketAddr;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub use builder::Builder;
pub use handler::{Answer, Failure, Handler};
use listener::Listener;
use profiles::Profiles;

use crate::{Host, Release};

/// A running server. Dropping it stops it, and breaks its connections.
#[derive(Debug)]
pub struct TestServer {
    listener: Listener,
    system: Arc<System>,
    ca_certificate: Option<String>,
}

/// What all connections of a server have in common.
#[derive(Debug)]
struct System {
    password_level: u8,
    release: Release,
    datastream_level: u16,
    profiles: Mutex<Profiles>,
}

impl TestServer {
    /// The settings of a server that has no users yet: TLS, a free port, 7.5, password level 3.
    pub fn builder() -> Builder {
        Builder::default()
    }

    /// What connects to this server, and trusts its certificate.
    pub fn host(&self) -> Host {
        let host = Host::new(self.address().ip().to_string()).port(self.address().port());
        match self.ca_certificate() {
            Some(pem) => host.ca_certificates(pem),
            None => host.plain(),
        }
    }

    /// Where it listens, as the remote command server and as the sign-on server.
    #[must_use]
    pub fn address(&self) -> SocketAddr {
        self.listener.address
    }

    /// With TLS, the certificate of the CA that was made for this server alone, as PEM.
    #[must_use]
    pub fn ca_certificate(&self) -> Option<&str> {
        self.ca_certificate.as_deref()
    }

    /// How many credentials it has received, right or wrong.
    #[must_use]
    pub fn sign_on_attempts(&self) -> usize {
        lock(&self.system.profiles).attempts
    }
}

/// A handler that panics breaks its own connection, and no other.
fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
