//! The coded values of jobs.

use ibmi_layout::{Char, IbmiLayout};

use crate::coded::coded;

/// Where a job is in its life.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum JobStatus {
    /// It is running, or waiting while it runs.
    #[layout(code = "*ACTIVE")]
    Active,
    /// It has not started yet.
    #[layout(code = "*JOBQ")]
    JobQueue,
    /// It has ended, and has spooled output or a pending job log.
    #[layout(code = "*OUTQ")]
    OutputQueue,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(JobStatus, Char<10>);

/// What kind of job it is.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum JobType {
    /// Started with its subsystem.
    #[layout(code = "A")]
    Autostart,
    /// A batch job.
    #[layout(code = "B")]
    Batch,
    /// A user's session.
    #[layout(code = "I")]
    Interactive,
    /// The job that runs a subsystem.
    #[layout(code = "M")]
    SubsystemMonitor,
    /// A spool reader.
    #[layout(code = "R")]
    SpooledReader,
    /// A system job.
    #[layout(code = "S")]
    System,
    /// A spool writer.
    #[layout(code = "W")]
    SpooledWriter,
    /// The system job that starts the system.
    #[layout(code = "X")]
    Scpf,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(JobType, Char<1>);

/// What narrows a job's type. It is blank for most jobs.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum JobSubtype {
    /// A batch job that did not pass through a job queue.
    #[layout(code = "D")]
    Immediate,
    /// Started by a request over communications.
    #[layout(code = "E")]
    ProcedureStartRequest,
    /// A server job of the machine.
    #[layout(code = "F")]
    MachineServer,
    /// Started ahead of the work that it takes.
    #[layout(code = "J")]
    Prestart,
    /// A print driver.
    #[layout(code = "P")]
    PrintDriver,
    /// A System/36 job that serves several terminals.
    #[layout(code = "T")]
    MultipleRequesterTerminal,
    /// It holds spooled files for another user.
    #[layout(code = "U")]
    AlternateSpoolUser,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(JobSubtype, Char<1>);

/// A job's type and subtype as one number.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = i32)]
#[non_exhaustive]
pub enum EnhancedJobType {
    /// Started with its subsystem.
    #[layout(code = 110)]
    Autostart,
    /// A batch job.
    #[layout(code = 210)]
    Batch,
    /// One that did not pass through a job queue.
    #[layout(code = 220)]
    BatchImmediate,
    /// A System/36 job that serves several terminals.
    #[layout(code = 230)]
    BatchMultipleRequesterTerminal,
    /// It holds spooled files for another user.
    #[layout(code = 240)]
    BatchAlternateSpoolUser,
    /// Started by a request over communications.
    #[layout(code = 310)]
    ProcedureStartRequest,
    /// A user's session.
    #[layout(code = 910)]
    Interactive,
    /// One of a group of jobs in a session.
    #[layout(code = 920)]
    InteractiveGroup,
    /// One of the two jobs that the System Request key switches between.
    #[layout(code = 930)]
    InteractiveSystemRequest,
    /// Both of those.
    #[layout(code = 940)]
    InteractiveSystemRequestAndGroup,
    /// Started ahead of the work that it takes.
    #[layout(code = 1610)]
    Prestart,
    /// The same, for batch work.
    #[layout(code = 1620)]
    PrestartBatch,
    /// The same, for communications.
    #[layout(code = 1630)]
    PrestartCommunications,
    /// A spool reader.
    #[layout(code = 1810)]
    Reader,
    /// The job that runs a subsystem.
    #[layout(code = 1910)]
    Subsystem,
    /// A system job.
    #[layout(code = 1920)]
    System,
    /// A spool writer.
    #[layout(code = 2310)]
    Writer,
    /// Any other value, as it came.
    #[layout(other)]
    Other(i32),
}

coded!(EnhancedJobType, i32);

/// The state of a job on its job queue. It is blank for other jobs.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum JobQueueStatus {
    /// It waits for its time.
    #[layout(code = "SCD")]
    Scheduled,
    /// It is held.
    #[layout(code = "HLD")]
    Held,
    /// It is ready to start.
    #[layout(code = "RLS")]
    Released,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(JobQueueStatus, Char<10>);

/// How a job ended. It is blank until then.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum CompletionStatus {
    /// Normally.
    #[layout(code = "0")]
    Normal,
    /// Abnormally.
    #[layout(code = "1")]
    Abnormal,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(CompletionStatus, Char<1>);

/// Why a job ends.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = i32)]
#[non_exhaustive]
pub enum JobEndReason {
    /// It does not.
    #[layout(code = 0)]
    NotEnding,
    /// Its work is done.
    #[layout(code = 1)]
    Normal,
    /// It was ended before it started.
    #[layout(code = 2)]
    OnJobQueue,
    /// The system failed.
    #[layout(code = 3)]
    SystemEnded,
    /// It was asked to end, and did so in time.
    #[layout(code = 4)]
    Controlled,
    /// It was ended at once.
    #[layout(code = 5)]
    Immediate,
    /// It was ended by force.
    #[layout(code = 6)]
    Abnormal,
    /// It used too much processor time.
    #[layout(code = 7)]
    CpuLimit,
    /// It used too much storage.
    #[layout(code = 8)]
    StorageLimit,
    /// A message was too severe.
    #[layout(code = 9)]
    MessageSeverity,
    /// It was disconnected for too long.
    #[layout(code = 10)]
    DisconnectInterval,
    /// It was idle for too long.
    #[layout(code = 11)]
    InactivityInterval,
    /// Its device failed.
    #[layout(code = 12)]
    DeviceError,
    /// A signal ended it.
    #[layout(code = 13)]
    Signal,
    /// Nothing handled an error.
    #[layout(code = 14)]
    UnhandledError,
    /// Any other value, as it came.
    #[layout(other)]
    Other(i32),
}

coded!(JobEndReason, i32);

/// The order of a date's parts.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<4>)]
#[non_exhaustive]
pub enum DateFormat {
    /// Year, month, day.
    #[layout(code = "*YMD")]
    Ymd,
    /// Month, day, year.
    #[layout(code = "*MDY")]
    Mdy,
    /// Day, month, year.
    #[layout(code = "*DMY")]
    Dmy,
    /// Year, and day of the year.
    #[layout(code = "*JUL")]
    Julian,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<4>),
}

coded!(DateFormat, Char<4>);
