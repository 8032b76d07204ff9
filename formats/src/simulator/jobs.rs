//! QUSRJOBI.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::retrieval::Result;
use super::{Answer, Simulator, failure};
use crate::call::ProgramCall;
use crate::qusrjobi::{
    JobIdentity, Jobi0100, Jobi0150, Jobi0200, Jobi0300, Jobi0400, Jobi0500, Jobi0600, Jobi0700,
    QualifiedJobName,
};

/// A job. A format that is `None` is answered with blanks and zeros.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Job {
    /// What every format starts with. It takes the place of the `base` in those below.
    pub identity: JobIdentity,
    /// For JOBI0100 and JOBI0150.
    pub performance: Option<Box<Jobi0150>>,
    /// For JOBI0200.
    pub activity: Option<Box<Jobi0200>>,
    /// For JOBI0300.
    pub queues: Option<Box<Jobi0300>>,
    /// For JOBI0400.
    pub attributes: Option<Box<Jobi0400>>,
    /// For JOBI0500.
    pub logging: Option<Box<Jobi0500>>,
    /// For JOBI0600.
    pub environment: Option<Box<Jobi0600>>,
    /// For JOBI0700.
    pub library_list: Option<Box<Jobi0700>>,
}

fn stated<T: Clone + Default>(format: Option<&T>) -> T {
    format.cloned().unwrap_or_default()
}

pub(super) fn qusrjobi(system: &mut Simulator, call: &ProgramCall) -> Answer {
    let (len, format) = system.retrieval(call)?;
    let job = system.job_in(call)?;
    let base = job.identity.clone();
    let mut performance = stated(job.performance.as_deref());
    performance.base = Jobi0100 { base: base.clone(), ..performance.base };
    match format.as_str() {
        "JOBI0100" => system.fill(&performance.base, len),
        "JOBI0150" => system.fill(&performance, len),
        "JOBI0200" => system.fill(&Jobi0200 { base, ..stated(job.activity.as_deref()) }, len),
        "JOBI0300" => system.fill(&Jobi0300 { base, ..stated(job.queues.as_deref()) }, len),
        "JOBI0400" => system.fill(&Jobi0400 { base, ..stated(job.attributes.as_deref()) }, len),
        "JOBI0500" => system.fill(&Jobi0500 { base, ..stated(job.logging.as_deref()) }, len),
        "JOBI0600" => system.fill(&Jobi0600 { base, ..stated(job.environment.as_deref()) }, len),
        "JOBI0700" => system.fill(&Jobi0700 { base, ..stated(job.library_list.as_deref()) }, len),
        other => Err(system.unknown_format(other)),
    }
}

impl Simulator {
    fn job_in(&self, call: &ProgramCall) -> Result<&Job> {
        let asked: QualifiedJobName = self.argument(call, 3)?;
        let mut jobs = self.jobs.iter();
        let found = match asked.name.as_str() {
            "*" => jobs.next(),
            "*INT" => {
                let identifier: [u8; 16] = self.argument(call, 4)?;
                let found = jobs.find(|job| job.identity.internal_job_identifier == identifier);
                return found.ok_or_else(|| failure("CPF3C52", Vec::new()));
            }
            _ => jobs.find(|Job { identity: job, .. }| {
                (&job.job_name, &job.user_name, &job.job_number)
                    == (&asked.name, &asked.user, &asked.number)
            }),
        };
        found.ok_or_else(|| failure("CPF3C53", self.codec.encode(&asked).unwrap_or_default()))
    }
}
