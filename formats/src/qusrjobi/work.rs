//! The formats about a job's work.

use alloc::vec::Vec;

use ibmi_layout::{Char, IbmiLayout, QualifiedName};

use super::{ActiveJobStatus, FunctionType, JobStatus, JobSubtype, JobType, MessageReply};
use crate::extension::extends;
use crate::{Flag, YesNo};

/// What every format starts with.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(receiver)]
#[non_exhaustive]
pub struct JobIdentity {
    /// The job's name.
    #[layout(at = 8)]
    pub job_name: Char<10>,
    /// The user that it was started for.
    #[layout(at = 18)]
    pub user_name: Char<10>,
    /// Its number, as six digits.
    #[layout(at = 28)]
    pub job_number: Char<6>,
    /// A faster way to name it to an API, until the next IPL.
    #[layout(at = 34)]
    #[cfg_attr(feature = "serde", serde(with = "ibmi_layout::serde::hex"))]
    pub internal_job_identifier: [u8; 16],
    /// Where it is in its life.
    #[layout(at = 50)]
    pub job_status: JobStatus,
    /// What kind of job it is.
    #[layout(at = 60)]
    pub job_type: JobType,
    /// What narrows that.
    #[layout(at = 61)]
    pub job_subtype: JobSubtype,
}

/// JOBI0100: how a job competes for the processor.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Jobi0100 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: JobIdentity,
    /// From 1, the highest, to 99.
    #[layout(at = 64)]
    pub run_priority: i32,
    /// How long a thread runs before others get a turn, in milliseconds.
    #[layout(at = 68)]
    pub time_slice: i32,
    /// How long it waits for a lock, in seconds; -1 is without limit.
    #[layout(at = 72)]
    pub default_wait: i32,
    /// Whether it may be moved out of memory when it waits.
    #[layout(at = 76)]
    pub purge: YesNo,
}

extends!(Jobi0100, JobIdentity);

/// JOBI0150: that, with a job's limits and its use of them.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Jobi0150 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: Jobi0100,
    /// The pool that an interactive job moves to when its slice ends, or `*NONE`.
    #[layout(at = 86)]
    pub time_slice_end_pool: Char<10>,
    /// In milliseconds, as far as four bytes hold it.
    #[layout(at = 96)]
    pub processing_unit_time_used: i32,
    /// The pool that its memory comes from.
    #[layout(at = 100)]
    pub system_pool_identifier: i32,
    /// In milliseconds; -1 is without limit.
    #[layout(at = 104)]
    pub maximum_processing_unit_time: i32,
    /// In kilobytes, as far as four bytes hold it.
    #[layout(at = 108)]
    pub temporary_storage_used: i32,
    /// In kilobytes; -1 is without limit.
    #[layout(at = 112)]
    pub maximum_temporary_storage: i32,
    /// How many threads it has.
    #[layout(at = 116)]
    pub thread_count: i32,
    /// How many it may have; -1 is without limit.
    #[layout(at = 120)]
    pub maximum_threads: i32,
    /// The storage again, for large jobs.
    #[layout(at = 124)]
    pub temporary_storage_used_in_megabytes: u32,
    /// Its limit again.
    #[layout(at = 128)]
    pub maximum_temporary_storage_in_megabytes: i32,
    /// In milliseconds.
    #[layout(at = 136)]
    pub processing_unit_time_used_total: u64,
}

extends!(Jobi0150, Jobi0100);

/// JOBI0200: what an active job is doing, and what it has used.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Jobi0200 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: JobIdentity,
    /// The subsystem that it runs in.
    #[layout(at = 62)]
    pub subsystem_description_name: Char<10>,
    /// From 1, the highest, to 99.
    #[layout(at = 72)]
    pub run_priority: i32,
    /// The pool that its memory comes from.
    #[layout(at = 76)]
    pub system_pool_identifier: i32,
    /// In milliseconds, as far as four bytes hold it.
    #[layout(at = 80)]
    pub processing_unit_time_used: i32,
    /// Its disk operations, as far as four bytes hold them.
    #[layout(at = 84)]
    pub number_of_auxiliary_io_requests: i32,
    /// How often its user pressed Enter or a function key.
    #[layout(at = 88)]
    pub number_of_interactive_transactions: i32,
    /// The time that those took together, in milliseconds.
    #[layout(at = 92)]
    pub response_time_total: i32,
    /// What the next field stands for.
    #[layout(at = 96)]
    pub function_type: FunctionType,
    /// What it started last at a high level, such as a program.
    #[layout(at = 97)]
    pub function_name: Char<10>,
    /// What its first thread is doing.
    #[layout(at = 107)]
    pub active_job_status: ActiveJobStatus,
    /// How often it waited for a database lock.
    #[layout(at = 111)]
    pub number_of_database_lock_waits: i32,
    /// How often for a lock of the machine.
    #[layout(at = 115)]
    pub number_of_internal_machine_lock_waits: i32,
    /// How often for any other lock.
    #[layout(at = 119)]
    pub number_of_nondatabase_lock_waits: i32,
    /// In milliseconds.
    #[layout(at = 123)]
    pub time_spent_on_database_lock_waits: i32,
    /// In milliseconds.
    #[layout(at = 127)]
    pub time_spent_on_internal_machine_lock_waits: i32,
    /// In milliseconds.
    #[layout(at = 131)]
    pub time_spent_on_nondatabase_lock_waits: i32,
    /// The pool that its first thread uses now.
    #[layout(at = 136)]
    pub current_system_pool_identifier: i32,
    /// How many threads it has.
    #[layout(at = 140)]
    pub thread_count: i32,
    /// In milliseconds.
    #[layout(at = 144)]
    pub processing_unit_time_used_total: u64,
    /// Its disk operations.
    #[layout(at = 152)]
    pub number_of_auxiliary_io_requests_total: u64,
    /// The part of its time that went to the database, in milliseconds.
    #[layout(at = 160)]
    pub processing_unit_time_used_for_database: u64,
    /// How often it needed a page that was not in memory.
    #[layout(at = 168)]
    pub page_faults: u64,
    /// What an ending job is doing; otherwise blank.
    #[layout(at = 176)]
    pub active_job_status_for_jobs_ending: ActiveJobStatus,
    /// Such as `*BASE`, or the number of a subsystem's own pool.
    #[layout(at = 180)]
    pub memory_pool_name: Char<10>,
    /// Whether it waits for a reply.
    #[layout(at = 190)]
    pub message_reply: MessageReply,
}

extends!(Jobi0200, JobIdentity);

/// JOBI0600: whom an active job runs as, and where.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Jobi0600 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: JobIdentity,
    /// Eight digits of 0 or 1, for its programs to use.
    #[layout(at = 62)]
    pub job_switches: Char<8>,
    /// Whether it was asked to end. Blank if it is not running.
    #[layout(at = 70)]
    pub end_status: Flag,
    /// The subsystem that it runs in.
    #[layout(at = 71)]
    pub subsystem_description: QualifiedName,
    /// The user that its first thread runs as now.
    #[layout(at = 91)]
    pub current_user_profile: Char<10>,
    /// Whether it can handle double-byte text.
    #[layout(at = 101)]
    pub dbcs_capable: Flag,
    /// Whether the user left the last command with the Exit key.
    #[layout(at = 102)]
    pub exit_key: Flag,
    /// Whether with the Cancel key.
    #[layout(at = 103)]
    pub cancel_key: Flag,
    /// The code that a compiler or utility set last.
    #[layout(at = 104)]
    pub product_return_code: i32,
    /// The code that an ILE program set last.
    #[layout(at = 108)]
    pub user_return_code: i32,
    /// The code that the last program ended with.
    #[layout(at = 112)]
    pub program_return_code: i32,
    /// `*S36` or `*NONE`.
    #[layout(at = 116)]
    pub special_environment: Char<10>,
    /// The display of an interactive job.
    #[layout(at = 126)]
    pub device_name: Char<10>,
    /// The current user's first group, or `*NONE`.
    #[layout(at = 136)]
    pub group_profile_name: Char<10>,
    /// Its other groups. Unused places are blank.
    #[layout(at = 146)]
    pub supplemental_group_profile_names: [Char<10>; 15],
    /// The user that other jobs know it by.
    #[layout(at = 296)]
    pub job_user_identity: Char<10>,
    /// Who chose that: 0 nobody, 1 an application, 2 the system.
    #[layout(at = 306)]
    pub job_user_identity_setting: Char<1>,
    /// The IPv4 address of the client that it serves.
    #[layout(at = 307)]
    pub client_ip_address: Char<15>,
    /// Its time zone.
    #[layout(offset = at(324), len = at(328))]
    pub time_zone: Option<TimeZone>,
}

extends!(Jobi0600, JobIdentity);

/// A job's time zone.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct TimeZone {
    /// The name of the time zone description.
    #[layout(at = 0)]
    pub description_name: Char<10>,
    /// Whether daylight saving time is in force.
    #[layout(at = 11)]
    pub daylight_saving_time_indicator: Flag,
    /// From UTC, in minutes.
    #[layout(at = 12)]
    pub current_offset: i32,
    /// The zone's name.
    #[layout(at = 16)]
    pub current_full_name: Char<50>,
    /// Its short form.
    #[layout(at = 66)]
    pub current_abbreviated_name: Char<10>,
    /// The message that holds those names, or `*NONE`.
    #[layout(at = 76)]
    pub current_message_identifier: Char<7>,
    /// That message's file.
    #[layout(at = 83)]
    pub message_file: QualifiedName,
}

/// JOBI0700: a job's library list, in the order of searching.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Jobi0700 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: JobIdentity,
    /// The system's part.
    #[layout(at = 80, count = at(64))]
    pub system_library_list: Vec<Char<11>>,
    /// Those of the command or menu in use.
    #[layout(follows, count = at(68))]
    pub product_libraries: Vec<Char<11>>,
    /// One library, or none.
    #[layout(follows, count = at(72))]
    pub current_library: Vec<Char<11>>,
    /// The user's part.
    #[layout(follows, count = at(76))]
    pub user_library_list: Vec<Char<11>>,
}

extends!(Jobi0700, JobIdentity);
