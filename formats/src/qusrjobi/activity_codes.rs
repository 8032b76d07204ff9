//! The coded values for what a job is doing.

use ibmi_layout::{Char, IbmiLayout};

use crate::coded::coded;

/// What a job's first thread is doing. The waits for particular devices stay in `Other`.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<4>)]
#[non_exhaustive]
pub enum ActiveJobStatus {
    /// It is running.
    #[layout(code = "RUN")]
    Running,
    /// It could run, but its pool has no room for another thread.
    #[layout(code = "INEL")]
    Ineligible,
    /// The job is held.
    #[layout(code = "HLD")]
    Held,
    /// The thread is held.
    #[layout(code = "HLDT")]
    HeldThread,
    /// The job is ending.
    #[layout(code = "EOJ")]
    Ending,
    /// The job was told to end.
    #[layout(code = "END")]
    Ended,
    /// It is disconnected from its display.
    #[layout(code = "DSC")]
    Disconnected,
    /// A signal stopped it.
    #[layout(code = "SIGS")]
    Stopped,
    /// Another job of its group is in use.
    #[layout(code = "GRP")]
    GroupSuspended,
    /// The other job of its System Request pair is in use.
    #[layout(code = "SRQ")]
    SystemRequestSuspended,
    /// It waits for a message, often a reply.
    #[layout(code = "MSGW")]
    MessageWait,
    /// It waits for a lock.
    #[layout(code = "LCKW")]
    LockWait,
    /// It waits for an entry of a queue.
    #[layout(code = "DEQW")]
    DequeueWait,
    /// It was told to wait for a time.
    #[layout(code = "DLYW")]
    DelayWait,
    /// It waits for input at a display.
    #[layout(code = "DSPW")]
    DisplayWait,
    /// It waits for an event.
    #[layout(code = "EVTW")]
    EventWait,
    /// It waits for a condition.
    #[layout(code = "CNDW")]
    ConditionWait,
    /// It waits for a mutex.
    #[layout(code = "MTXW")]
    MutexWait,
    /// It waits for a semaphore.
    #[layout(code = "SEMW")]
    SemaphoreWait,
    /// It waits for a signal.
    #[layout(code = "SIGW")]
    SignalWait,
    /// It waits in `select`.
    #[layout(code = "SELW")]
    SelectionWait,
    /// It waits for another thread.
    #[layout(code = "THDW")]
    ThreadWait,
    /// It waits for an interval.
    #[layout(code = "TIMW")]
    TimeWait,
    /// It waits for a Java operation.
    #[layout(code = "JVAW")]
    JavaWait,
    /// It is a prestart job without work.
    #[layout(code = "PSRW")]
    PrestartWait,
    /// It waits for a printer.
    #[layout(code = "PRTW")]
    PrintWait,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<4>),
}

coded!(ActiveJobStatus, Char<4>);

/// What the name of a job's function stands for.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum FunctionType {
    /// A command.
    #[layout(code = "C")]
    Command,
    /// The time for which it is delayed.
    #[layout(code = "D")]
    Delay,
    /// The group job that it went to.
    #[layout(code = "G")]
    Group,
    /// A file whose access path it rebuilds.
    #[layout(code = "I")]
    Index,
    /// A Java class.
    #[layout(code = "J")]
    Java,
    /// A history log that it writes.
    #[layout(code = "L")]
    Log,
    /// The state of a System/36 job that serves several terminals.
    #[layout(code = "M")]
    MultipleRequesterTerminal,
    /// A menu.
    #[layout(code = "N")]
    Menu,
    /// A display that a subsystem monitor works with.
    #[layout(code = "O")]
    InputOutput,
    /// A program.
    #[layout(code = "P")]
    Program,
    /// A procedure.
    #[layout(code = "R")]
    Procedure,
    /// A word for some other work.
    #[layout(code = "*")]
    Special,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(FunctionType, Char<1>);

/// Whether a job waits for a reply.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum MessageReply {
    /// It waits for no message.
    #[layout(code = "0")]
    NotInMessageWait,
    /// It waits for the reply to an inquiry.
    #[layout(code = "1")]
    Waiting,
    /// It waits for a message that is no reply.
    #[layout(code = "2")]
    NotWaiting,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(MessageReply, Char<1>);
