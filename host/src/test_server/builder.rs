//! The settings of a test server.

use std::sync::{Arc, Mutex};

use rustls::{ServerConnection, StreamOwned};

use super::listener::Listener;
use super::profiles::{Profiles, Status};
use super::{Handler, System, TestServer, certificate, sign_on};
use crate::{Password, Release, Result};

/// The settings of a server, from [`TestServer::builder`].
#[derive(Debug)]
#[must_use]
pub struct Builder {
    port: u16,
    is_plain: bool,
    password_level: u8,
    release: Release,
    users: Vec<(String, Password, Status)>,
}

impl Default for Builder {
    fn default() -> Self {
        let release = Release::new(7, 5, 0);
        Self { port: 0, is_plain: false, password_level: 3, release, users: Vec::new() }
    }
}

impl Builder {
    /// Listens on this port of 127.0.0.1 instead of a free one.
    pub fn port(self, port: u16) -> Self {
        Self { port, ..self }
    }

    /// Does without TLS.
    pub fn plain(self) -> Self {
        Self { is_plain: true, ..self }
    }

    /// The system value QPWDLVL. Above 4, nobody can sign on.
    pub fn password_level(self, password_level: u8) -> Self {
        Self { password_level, ..self }
    }

    /// The release to report. The datastream level is 11 from 7.3 on, and 10 before.
    pub fn release(self, release: Release) -> Self {
        Self { release, ..self }
    }

    /// Adds a user. Three wrong passwords in a row disable the profile.
    pub fn user(self, name: &str, password: impl Into<Password>) -> Self {
        self.profile(name, password.into(), Status::Enabled)
    }

    /// Adds a user whose password has expired.
    pub fn expired_user(self, name: &str, password: impl Into<Password>) -> Self {
        self.profile(name, password.into(), Status::Expired)
    }

    /// Adds a user whose profile is disabled.
    pub fn disabled_user(self, name: &str, password: impl Into<Password>) -> Self {
        self.profile(name, password.into(), Status::Disabled)
    }

    fn profile(mut self, name: &str, password: Password, status: Status) -> Self {
        self.users.push((name.into(), password, status));
        self
    }

    /// Starts a server whose connections share one handler, and take turns at it. To look at the
    /// handler afterwards, pass a clone of an `Arc<Mutex<_>>` that holds it.
    ///
    /// # Errors
    ///
    /// If a user or a password is not valid at the password level, or the port is taken.
    pub fn start(self, handler: impl Handler) -> Result<TestServer> {
        let shared = Arc::new(Mutex::new(handler));
        self.start_per_job(move || Arc::clone(&shared))
    }

    /// Starts a server that makes a handler for each connection and drops it at the end, as a
    /// system does with a job and its QTEMP.
    ///
    /// # Errors
    ///
    /// As [`Self::start`].
    pub fn start_per_job<H: Handler>(
        self,
        new_job: impl Fn() -> H + Send + Sync + 'static,
    ) -> Result<TestServer> {
        let Self { port, is_plain, password_level, release, users } = self;
        let system = Arc::new(System {
            password_level,
            release,
            datastream_level: if release >= Release::new(7, 3, 0) { 11 } else { 10 },
            profiles: Mutex::new(Profiles::new(users, password_level)?),
        });
        let (tls, ca_certificate) = (!is_plain).then(certificate::make).transpose()?.unzip();
        let shared = Arc::clone(&system);
        let listener = Listener::start(port, move |mut socket, number| {
            let handler = &mut new_job();
            match tls.clone().map(ServerConnection::new) {
                None => sign_on::serve(&mut socket, &shared, number, handler),
                Some(Ok(tls)) => {
                    sign_on::serve(&mut StreamOwned::new(tls, socket), &shared, number, handler);
                }
                Some(Err(_)) => {}
            }
        })?;
        Ok(TestServer { listener, system, ca_certificate })
    }
}
