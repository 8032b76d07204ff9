//! The users of a test server, and their failed attempts.

use crate::wire::substitute::{Credentials, Scheme, Seeds};
use crate::wire::templates::sign_on::{DISABLED, EXPIRED, LAST_WRONG_PASSWORD, WRONG_PASSWORD};
use crate::{Password, Result};

const UNKNOWN_SCHEME: u32 = 0x0001_0006;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Enabled,
    Expired,
    Disabled,
}

#[derive(Debug)]
struct Profile {
    credentials: Credentials,
    status: Status,
    failures: u8,
}

#[derive(Debug)]
pub(super) struct Profiles {
    users: Vec<Profile>,
    scheme: Option<Scheme>,
    pub(super) attempts: usize,
}

/// What a client sends to sign on.
pub(super) struct Attempt<'f> {
    pub(super) scheme: u8,
    pub(super) user: &'f [u8],
    pub(super) substitute: &'f [u8],
    pub(super) seeds: Seeds,
}

impl Profiles {
    pub(super) fn new(users: Vec<(String, Password, Status)>, password_level: u8) -> Result<Self> {
        let scheme = Scheme::of_level(password_level).ok();
        let profiles = users.into_iter().map(|(name, password, status)| {
            let credentials = Credentials::new(&name, password)?;
            if let Some(scheme) = scheme {
                credentials.substitute(scheme, Seeds { server: [0; 8], client: [0; 8] })?;
            }
            Ok(Profile { credentials, status, failures: 0 })
        });
        Ok(Self { users: profiles.collect::<Result<_>>()?, scheme, attempts: 0 })
    }

    /// The return code.
    pub(super) fn check(&mut self, attempt: &Attempt<'_>) -> u32 {
        self.attempts = self.attempts.saturating_add(1);
        let Some(scheme) = self.scheme.filter(|scheme| scheme.code() == attempt.scheme) else {
            return UNKNOWN_SCHEME;
        };
        let mut profiles = self.users.iter_mut();
        let Some(profile) = profiles.rfind(|one| one.credentials.user_bytes == attempt.user) else {
            return WRONG_PASSWORD;
        };
        let expected = profile.credentials.substitute(scheme, attempt.seeds);
        match (profile.status, expected.is_ok_and(|expected| expected == attempt.substitute)) {
            (Status::Disabled, _) => DISABLED,
            (Status::Expired, true) => EXPIRED,
            (Status::Enabled, true) => {
                profile.failures = 0;
                0
            }
            (_, false) => {
                profile.failures = profile.failures.saturating_add(1);
                match profile.failures {
                    1 => WRONG_PASSWORD,
                    2 => LAST_WRONG_PASSWORD,
                    _ => {
                        profile.status = Status::Disabled;
                        DISABLED
                    }
                }
            }
        }
    }
}
