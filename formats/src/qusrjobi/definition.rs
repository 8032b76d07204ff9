//! The formats about how a job was set up.

use alloc::vec::Vec;

use ibmi_layout::{Char, Cyymmdd, Cyymmddhhmmss, Dts, IbmiLayout, QualifiedName};

use super::{
    CompletionStatus, DateFormat, EnhancedJobType, JobEndReason, JobIdentity, JobQueueStatus,
};
use crate::extension::extends;
use crate::{Flag, NumberText, YesNo};

/// JOBI0300: a job's queues, and who submitted it.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Jobi0300 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: JobIdentity,
    /// The queue that it is on, or came from.
    #[layout(at = 62)]
    pub job_queue: QualifiedName,
    /// Its priority there, from 0, the highest, to 9.
    #[layout(at = 82)]
    pub job_queue_priority: NumberText<2>,
    /// Where its spooled files go by default.
    #[layout(at = 84)]
    pub output_queue: QualifiedName,
    /// Their priority there.
    #[layout(at = 104)]
    pub output_queue_priority: NumberText<2>,
    /// Its default printer.
    #[layout(at = 106)]
    pub printer_device_name: Char<10>,
    /// The job that submitted it. Blank if there is none.
    #[layout(at = 116)]
    pub submitters_job_name: Char<10>,
    /// That job's user.
    #[layout(at = 126)]
    pub submitters_user_name: Char<10>,
    /// That job's number.
    #[layout(at = 136)]
    pub submitters_job_number: Char<6>,
    /// Where a message goes when it ends.
    #[layout(at = 142)]
    pub submitters_message_queue: QualifiedName,
    /// Its state on the job queue.
    #[layout(at = 162)]
    pub status_of_job_on_the_job_queue: JobQueueStatus,
    /// When it came to that queue.
    #[layout(at = 172, blank_is_none)]
    pub date_and_time_job_was_put_on_this_job_queue: Option<Dts>,
    /// The date that its programs get.
    #[layout(at = 180, blank_is_none)]
    pub job_date: Option<Cyymmdd>,
}

extends!(Jobi0300, JobIdentity);

/// JOBI0400: a job's attributes.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Jobi0400 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: JobIdentity,
    /// When it was made.
    #[layout(at = 62, blank_is_none)]
    pub date_and_time_job_entered_system: Option<Cyymmddhhmmss>,
    /// When it started.
    #[layout(at = 75, blank_is_none)]
    pub date_and_time_job_became_active: Option<Cyymmddhhmmss>,
    /// What its use of the system is booked to.
    #[layout(at = 88)]
    pub job_accounting_code: Char<15>,
    /// The description that it was made from.
    #[layout(at = 103)]
    pub job_description: QualifiedName,
    /// What ties it to jobs on other systems. Text and binary parts are mixed.
    #[layout(at = 123)]
    #[cfg_attr(feature = "serde", serde(with = "ibmi_layout::serde::hex"))]
    pub unit_of_work_id: [u8; 24],
    /// The APPC mode that started it.
    #[layout(at = 147)]
    pub mode_name: Char<8>,
    /// How inquiries are answered: `*RQD`, `*DFT` or `*SYSRPYL`.
    #[layout(at = 155)]
    pub inquiry_message_reply: Char<10>,
    /// Whether the commands of CL programs go to its log.
    #[layout(at = 165)]
    pub logging_of_cl_programs: YesNo,
    /// `*NORMAL`, `*HOLD` or `*NOTIFY`.
    #[layout(at = 175)]
    pub break_message_handling: Char<10>,
    /// `*NORMAL` or `*NONE`.
    #[layout(at = 185)]
    pub status_message_handling: Char<10>,
    /// What happens when its display fails, such as `*DSCMSG`.
    #[layout(at = 195)]
    pub device_recovery_action: Char<13>,
    /// Whether unused DDM connections are kept: `*KEEP` or `*DROP`.
    #[layout(at = 208)]
    pub ddm_conversation_handling: Char<10>,
    /// What stands between the parts of a date.
    #[layout(at = 218)]
    pub date_separator: Char<1>,
    /// Their order.
    #[layout(at = 219)]
    pub date_format: DateFormat,
    /// The line at the foot of its printed pages.
    #[layout(at = 223)]
    pub print_text: Char<30>,
    /// The job that submitted it. Blank if there is none.
    #[layout(at = 253)]
    pub submitters_job_name: Char<10>,
    /// That job's user.
    #[layout(at = 263)]
    pub submitters_user_name: Char<10>,
    /// That job's number.
    #[layout(at = 273)]
    pub submitters_job_number: Char<6>,
    /// Where a message goes when it ends.
    #[layout(at = 279)]
    pub submitters_message_queue: QualifiedName,
    /// What stands between the parts of a time.
    #[layout(at = 299)]
    pub time_separator: Char<1>,
    /// Its CCSID, which may be 65535.
    #[layout(at = 300)]
    pub coded_character_set_id: i32,
    /// When it is to start.
    #[layout(at = 304, blank_is_none)]
    pub date_and_time_job_is_scheduled_to_run: Option<Dts>,
    /// What the Print key adds to a screen, such as `*PRTHDR`.
    #[layout(at = 312)]
    pub print_key_format: Char<10>,
    /// The table that it sorts by, or a value such as `*HEX`.
    #[layout(at = 322)]
    pub sort_sequence: QualifiedName,
    /// Its language, such as `ENU`.
    #[layout(at = 342)]
    pub language_id: Char<3>,
    /// Its country or region.
    #[layout(at = 345)]
    pub country_or_region_id: Char<2>,
    /// How it ended.
    #[layout(at = 347)]
    pub completion_status: CompletionStatus,
    /// A digit for whether it counts as a user who is signed on.
    #[layout(at = 348)]
    pub signed_on_job: Char<1>,
    /// Eight digits of 0 or 1, for its programs to use.
    #[layout(at = 349)]
    pub job_switches: Char<8>,
    /// `*NOWRAP`, `*WRAP` or `*PRTWRAP`.
    #[layout(at = 357)]
    pub job_message_queue_full_action: Char<10>,
    /// In megabytes.
    #[layout(at = 368)]
    pub job_message_queue_maximum_size: i32,
    /// The CCSID that counts if its own is 65535.
    #[layout(at = 372)]
    pub default_coded_character_set_identifier: i32,
    /// What chose its routing entry.
    #[layout(at = 376)]
    pub routing_data: Char<80>,
    /// Blank for a decimal point; `I` or `J` for a comma.
    #[layout(at = 456)]
    pub decimal_format: Char<1>,
    /// `*DEVD` or `*JOBCCSID`.
    #[layout(at = 457)]
    pub character_identifier_control: Char<10>,
    /// The server that it is a part of, if any.
    #[layout(at = 467)]
    pub server_type: Char<30>,
    /// Whether its programs may start threads.
    #[layout(at = 497)]
    pub allow_multiple_threads: Flag,
    /// Whether its log has yet to be written.
    #[layout(at = 498)]
    pub job_log_pending: Flag,
    /// Why it ends.
    #[layout(at = 500)]
    pub job_end_reason: JobEndReason,
    /// Its type and subtype in one.
    #[layout(at = 504)]
    pub job_type_enhanced: EnhancedJobType,
    /// When it ended.
    #[layout(at = 508, blank_is_none)]
    pub date_and_time_job_ended: Option<Cyymmddhhmmss>,
    /// Whether its spooled files stay with it when it ends: `*KEEP` or `*DETACH`.
    #[layout(at = 522)]
    pub spooled_file_action: Char<10>,
    /// Its time zone.
    #[layout(at = 544)]
    pub time_zone_description_name: Char<10>,
    /// How its log is written: `*JOBEND`, `*JOBLOGSVR` or `*PND`.
    #[layout(at = 554)]
    pub job_log_output: Char<10>,
    /// The groups of disk pools that its first thread uses.
    #[layout(offset = at(532), count = at(536), stride = at(540))]
    pub asp_groups: Vec<Char<10>>,
}

extends!(Jobi0400, JobIdentity);

/// JOBI0500: what a job logs.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Jobi0500 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: JobIdentity,
    /// The severity from which an escape message ends a batch job.
    #[layout(at = 64)]
    pub end_severity: i32,
    /// The severity from which messages are logged.
    #[layout(at = 68)]
    pub logging_severity: i32,
    /// From 0, nothing, to 4, everything.
    #[layout(at = 72)]
    pub logging_level: NumberText<1>,
    /// `*MSG`, `*SECLVL` or `*NOLIST`.
    #[layout(at = 73)]
    pub logging_text: Char<10>,
}

extends!(Jobi0500, JobIdentity);
