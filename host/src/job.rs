//! What the server says about the job that serves a connection.

use std::fmt;

/// The server job. QTEMP, the library list and open lists last as long as it does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Job {
    /// Such as `007851/QUSER/QZRCSRVS`, where the user is the job's and not yours. Empty if the
    /// server did not say.
    pub name: String,
    /// The CCSID that the server states for the job.
    pub ccsid: u32,
    /// The release of IBM i.
    pub release: Release,
    /// The system value QPWDLVL, from 0 to 4.
    pub password_level: u8,
    /// The version of the protocol: 10 on 7.1, and 11 on 7.3 and 7.5.
    pub datastream_level: u16,
    /// What the server objected to, while it still accepted the connection.
    pub warning: Option<Warning>,
}

/// A release of IBM i. It prints as `V7R5M0`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Release {
    /// The 7 of 7.5.
    pub version: u16,
    /// The 5 of 7.5.
    pub release: u8,
    /// The modification level.
    pub modification: u8,
}

impl Release {
    /// A release to compare with: `job.release >= Release::new(7, 4, 0)`.
    #[must_use]
    pub const fn new(version: u16, release: u8, modification: u8) -> Self {
        Self { version, release, modification }
    }
}

impl fmt::Display for Release {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "V{}R{}M{}", self.version, self.release, self.modification)
    }
}

/// Something that the server reports at sign-on, and that does not stop calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Warning {
    /// The user has limited capabilities, so commands may be refused.
    LimitedUser,
    /// The server does not know the client's CCSID.
    ClientCcsid,
    /// The job could not be switched to English, which is usual on a system without that language.
    Language,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::LimitedUser => "the user has limited capabilities, so commands may be refused",
            Self::ClientCcsid => "the server does not know the client's CCSID",
            Self::Language => "the job could not be set to English, so messages may not be in it",
        })
    }
}
