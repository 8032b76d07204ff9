//! QWCRSSTS.

use super::{Answer, Simulator};
use crate::YesNo;
use crate::call::ProgramCall;
use crate::qwcrssts::{Ssts0100, Ssts0200, Ssts0300};

/// The system's status, in each of its formats.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SystemStatus {
    /// For SSTS0100.
    pub users_and_jobs: Ssts0100,
    /// For SSTS0200.
    pub resources: Ssts0200,
    /// For SSTS0300.
    pub memory: Ssts0300,
}

pub(super) fn qwcrssts(system: &mut Simulator, call: &ProgramCall) -> Answer {
    let (len, format) = system.retrieval(call)?;
    if system.argument::<YesNo>(call, 3)? == YesNo::Yes && format != "SSTS0100" {
        let SystemStatus { resources, memory, .. } = &mut system.system_status;
        (resources.elapsed_time, memory.elapsed_time) = ("000000".into(), "000000".into());
    }
    match format.as_str() {
        "SSTS0100" => system.fill(&system.system_status.users_and_jobs, len),
        "SSTS0200" => system.fill(&system.system_status.resources, len),
        "SSTS0300" => system.fill(&system.system_status.memory, len),
        other => Err(system.unknown_format(other)),
    }
}
