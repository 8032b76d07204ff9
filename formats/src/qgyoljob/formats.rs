//! The entry of the list.

use ibmi_layout::{Char, IbmiLayout};

use crate::qusrjobi::{JobStatus, JobSubtype, JobType};

/// OLJB0100: a job.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 56)]
#[non_exhaustive]
pub struct Oljb0100 {
    /// The job's name.
    #[layout(at = 0)]
    pub job_name_used: Char<10>,
    /// The user that it was started for.
    #[layout(at = 10)]
    pub user_name_used: Char<10>,
    /// Its number, as six digits.
    #[layout(at = 20)]
    pub job_number_used: Char<6>,
    /// A faster way to name it to an API, until the next IPL.
    #[layout(at = 26)]
    #[cfg_attr(feature = "serde", serde(with = "ibmi_layout::serde::hex"))]
    pub internal_job_identifier: [u8; 16],
    /// Where it is in its life.
    #[layout(at = 42)]
    pub status: JobStatus,
    /// What kind of job it is.
    #[layout(at = 52)]
    pub job_type: JobType,
    /// What narrows that.
    #[layout(at = 53)]
    pub job_subtype: JobSubtype,
}
