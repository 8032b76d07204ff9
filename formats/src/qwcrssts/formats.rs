//! The three formats.

use alloc::vec::Vec;

use ibmi_layout::{Char, Dts, IbmiLayout, QualifiedName};

use crate::Flag;
use crate::coded::coded;
use crate::extension::extends;

/// Whether a partition shares its processors.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum ProcessorSharing {
    /// It does not.
    #[layout(code = "0")]
    Dedicated,
    /// It does, and is held to its capacity.
    #[layout(code = "1")]
    Capped,
    /// It does, and may use more than its capacity.
    #[layout(code = "2")]
    Uncapped,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(ProcessorSharing, Char<1>);

/// What every format starts with.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(bytes_available = at(0), bytes_returned = at(4))]
#[non_exhaustive]
pub struct StatusHeader {
    /// When the status was taken.
    #[layout(at = 8, blank_is_none)]
    pub current_date_and_time: Option<Dts>,
    /// The system.
    #[layout(at = 16)]
    pub system_name: Char<8>,
}

/// SSTS0100: how many users and batch jobs there are.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Ssts0100 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: StatusHeader,
    /// Sessions in use.
    #[layout(at = 24)]
    pub users_currently_signed_on: i32,
    /// Sessions that are disconnected.
    #[layout(at = 28)]
    pub users_temporarily_signed_off: i32,
    /// Jobs set aside with the System Request key.
    #[layout(at = 32)]
    pub users_suspended_by_system_request: i32,
    /// Jobs set aside for another of their group.
    #[layout(at = 36)]
    pub users_suspended_by_group_jobs: i32,
    /// Ended sessions that have spooled files.
    #[layout(at = 40)]
    pub users_signed_off_with_printer_output_waiting_to_print: i32,
    /// Those that need a reply.
    #[layout(at = 44)]
    pub batch_jobs_waiting_for_messages: i32,
    /// Those that run.
    #[layout(at = 48)]
    pub batch_jobs_running: i32,
    /// Those that were held after they started.
    #[layout(at = 52)]
    pub batch_jobs_held_while_running: i32,
    /// Those that are ending.
    #[layout(at = 56)]
    pub batch_jobs_ending: i32,
    /// Those that have not started.
    #[layout(at = 60)]
    pub batch_jobs_waiting_to_run_or_already_scheduled: i32,
    /// Those that were held before they started.
    #[layout(at = 64)]
    pub batch_jobs_held_on_a_job_queue: i32,
    /// Those whose queue is held.
    #[layout(at = 68)]
    pub batch_jobs_on_a_held_job_queue: i32,
    /// Those whose queue no subsystem serves.
    #[layout(at = 72)]
    pub batch_jobs_on_an_unassigned_job_queue: i32,
    /// Ended ones that have spooled files.
    #[layout(at = 76)]
    pub batch_jobs_ended_with_printer_output_waiting_to_print: i32,
}

extends!(Ssts0100, StatusHeader);

/// SSTS0200: the use of processors and storage.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Ssts0200 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: StatusHeader,
    /// For how long the statistics have been gathered, as HHMMSS.
    #[layout(at = 24)]
    pub elapsed_time: Char<6>,
    /// Whether the system is in its restricted state.
    #[layout(at = 30)]
    pub restricted_state_flag: Flag,
    /// In tenths of a percent.
    #[layout(at = 32)]
    pub percent_processing_unit_used: i32,
    /// All jobs, also those on queues.
    #[layout(at = 36)]
    pub jobs_in_system: i32,
    /// In thousandths of a percent.
    #[layout(at = 40)]
    pub percent_permanent_addresses: i32,
    /// In thousandths of a percent.
    #[layout(at = 44)]
    pub percent_temporary_addresses: i32,
    /// The size of the system's disk pool, in millions of bytes.
    #[layout(at = 48)]
    pub system_asp: i32,
    /// In ten-thousandths of a percent.
    #[layout(at = 52)]
    pub percent_system_asp_used: i32,
    /// All disk space, in millions of bytes.
    #[layout(at = 56)]
    pub total_auxiliary_storage: i32,
    /// Temporary storage, in millions of bytes.
    #[layout(at = 60)]
    pub current_unprotected_storage_used: i32,
    /// Its peak since the last IPL.
    #[layout(at = 64)]
    pub maximum_unprotected_storage_used: i32,
    /// In tenths of a percent, or -1 if it is not reported.
    #[layout(at = 68)]
    pub percent_db_capability: i32,
    /// In kilobytes, as far as four bytes hold it.
    #[layout(at = 72)]
    pub main_storage_size: i32,
    /// On the machine.
    #[layout(at = 76)]
    pub number_of_partitions: i32,
    /// This one's number.
    #[layout(at = 80)]
    pub partition_identifier: i32,
    /// In hundredths of a processor.
    #[layout(at = 88)]
    pub current_processing_capacity: i32,
    /// Whether it shares its processors.
    #[layout(at = 92)]
    pub processor_sharing_attribute: ProcessorSharing,
    /// Those that are active in it.
    #[layout(at = 96)]
    pub number_of_processors: i32,
    /// Jobs that have started and not ended.
    #[layout(at = 100)]
    pub active_jobs_in_system: i32,
    /// Their threads.
    #[layout(at = 104)]
    pub active_threads_in_system: i32,
    /// The most jobs that there may be.
    #[layout(at = 108)]
    pub maximum_jobs_in_system: i32,
    /// In thousandths of a percent.
    #[layout(at = 112)]
    pub percent_temporary_256mb_segments_used: i32,
    /// In thousandths of a percent.
    #[layout(at = 116)]
    pub percent_temporary_4gb_segments_used: i32,
    /// In thousandths of a percent.
    #[layout(at = 120)]
    pub percent_permanent_256mb_segments_used: i32,
    /// In thousandths of a percent.
    #[layout(at = 124)]
    pub percent_permanent_4gb_segments_used: i32,
    /// Its share of the machine's interactive capacity.
    #[layout(at = 128)]
    pub percent_current_interactive_performance: i32,
    /// In tenths of a percent, or -1.
    #[layout(at = 132)]
    pub percent_uncapped_cpu_capacity_used: i32,
    /// In tenths of a percent, or -1.
    #[layout(at = 136)]
    pub percent_shared_processor_pool_used: i32,
    /// In kilobytes.
    #[layout(at = 140)]
    pub main_storage_size_long: u64,
}

extends!(Ssts0200, StatusHeader);

/// SSTS0300: the memory pools.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Ssts0300 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: StatusHeader,
    /// For how long the statistics have been gathered, as HHMMSS.
    #[layout(at = 24)]
    pub elapsed_time: Char<6>,
    /// The pools that are in use.
    #[layout(offset = at(36), count = at(32), stride = at(40))]
    pub pools: Vec<Pool>,
}

extends!(Ssts0300, StatusHeader);

/// A pool of main storage. Its rates are in tenths.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct Pool {
    /// Its number.
    #[layout(at = 0)]
    pub system_pool: i32,
    /// In kilobytes.
    #[layout(at = 4)]
    pub pool_size: i32,
    /// The part that the system keeps, in kilobytes.
    #[layout(at = 8)]
    pub reserved_size: i32,
    /// How many threads may run in it at once.
    #[layout(at = 12)]
    pub maximum_active_threads: i32,
    /// Faults on database pages, per second.
    #[layout(at = 16)]
    pub database_faults: i32,
    /// Database pages read, per second.
    #[layout(at = 20)]
    pub database_pages: i32,
    /// Faults on other pages, per second.
    #[layout(at = 24)]
    pub nondatabase_faults: i32,
    /// Other pages read, per second.
    #[layout(at = 28)]
    pub nondatabase_pages: i32,
    /// Threads that start to wait, per minute.
    #[layout(at = 32)]
    pub active_to_wait: i32,
    /// Threads that end a wait and find no room, per minute.
    #[layout(at = 36)]
    pub wait_to_ineligible: i32,
    /// Threads that lose their place, per minute.
    #[layout(at = 40)]
    pub active_to_ineligible: i32,
    /// Such as `*BASE`, or the number of a subsystem's own pool.
    #[layout(at = 44)]
    pub pool_name: Char<10>,
    /// That subsystem.
    #[layout(at = 54)]
    pub subsystem: QualifiedName,
    /// Such as `*FIXED` or `*CALC`.
    #[layout(at = 74)]
    pub paging_option: Char<10>,
}
