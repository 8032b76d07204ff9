//! QGYOLJOB. It also has OLJB0200 with the key that JTOpen's `JobList` asks for.

use alloc::vec::Vec;

use ibmi_layout::{Char, IbmiLayout};

use super::retrieval::{Result, input, unreadable};
use super::{Answer, Job, Simulator, SimulatorError, matches};
use crate::call::ProgramCall;
use crate::qgyoljob::Oljb0100;
use crate::qusrjobi::{JobQueueStatus, JobStatus, JobType};

const STATUS_ON_THE_JOB_QUEUE: i32 = 1903;

/// Format OLJS0100, with which OLJS0200 starts.
#[derive(IbmiLayout)]
struct Selection {
    #[layout(at = 0)]
    job_name: Char<10>,
    #[layout(at = 10)]
    user_name: Char<10>,
    #[layout(at = 20)]
    job_number: Char<6>,
    #[layout(at = 26)]
    job_type: JobType,
    #[layout(offset = at(28), count = at(32))]
    statuses: Vec<JobStatus>,
    #[layout(offset = at(44), count = at(48))]
    queue_statuses: Vec<JobQueueStatus>,
}

/// Where the selection counts the criteria that are not simulated.
const OTHER_CRITERIA: [usize; 8] = [40, 56, 64, 72, 80, 88, 96, 104];

#[derive(IbmiLayout)]
#[layout(size = 72)]
struct Oljb0200 {
    #[layout(extends)]
    base: Oljb0100,
    #[layout(at = 56)]
    job_information_status: Char<1>,
    #[layout(at = 60)]
    status_on_the_job_queue: JobQueueStatus,
}

/// Says where a record has the data of a key.
#[derive(IbmiLayout)]
struct KeyDefinition {
    #[layout(at = 0)]
    length_of_field_information: i32,
    #[layout(at = 4)]
    key: i32,
    #[layout(at = 8)]
    type_of_data: Char<1>,
    #[layout(at = 12)]
    length_of_data: i32,
    #[layout(at = 16)]
    displacement_to_data: i32,
}

pub(super) fn qgyoljob(system: &mut Simulator, call: &ProgramCall) -> Answer {
    let receiver_len = system.receiver_len(call, 0, "GUI0002")?;
    let (format, wanted): (Char<8>, i32) = (system.argument(call, 2)?, system.argument(call, 6)?);
    if system.size_in(call, 7)? > 0 {
        return Err(SimulatorError::Unsupported("sorting a list of jobs"));
    }
    let selection = system.selection_in(call)?;
    let jobs = system.jobs.iter().filter(|job| selection.takes(job));
    let (records, definition) = match format.as_str() {
        "OLJB0100" => {
            (system.codec.encode_entries(&jobs.map(basic).collect::<Vec<_>>())?, Vec::new())
        }
        "OLJB0200" => (
            system.codec.encode_entries(&jobs.map(keyed).collect::<Vec<_>>())?,
            system.definition_for(call)?,
        ),
        other => return Err(system.unknown_format(other)),
    };
    let (receiver, information) = system.open_list(records, receiver_len, wanted)?;
    Ok([(0, receiver), (3, definition), (5, information)].into())
}

impl Simulator {
    fn selection_in(&self, call: &ProgramCall) -> Result<Selection> {
        let bytes = input(call, 8).get(..self.size_in(call, 9)?).ok_or_else(unreadable)?;
        // OLJS0100 has 60 bytes, and its lists may follow at once.
        let fixed =
            if call.parameters().len() > 13 { bytes } else { bytes.get(..60).unwrap_or(bytes) };
        let is_used =
            |at: usize| fixed.get(at..at.saturating_add(4)).is_some_and(|count| count != [0; 4]);
        if OTHER_CRITERIA.into_iter().any(is_used) {
            return Err(SimulatorError::Unsupported(
                "selecting jobs by more than name, type and status",
            ));
        }
        self.codec.decode(bytes).map_err(|_| unreadable())
    }

    fn definition_for(&self, call: &ProgramCall) -> Result<Vec<u8>> {
        let count = self.size_in(call, 10)?;
        if count > 1 || count == 1 && self.argument::<i32>(call, 11)? != STATUS_ON_THE_JOB_QUEUE {
            return Err(SimulatorError::Unsupported("keys of OLJB0200 other than 1903"));
        }
        let key = KeyDefinition {
            length_of_field_information: 20,
            key: STATUS_ON_THE_JOB_QUEUE,
            type_of_data: "C".into(),
            length_of_data: 10,
            displacement_to_data: 60,
        };
        let mut definition = input(call, 10).get(..4).unwrap_or_default().to_vec();
        definition.extend(self.codec.encode(&key)?.repeat(count));
        definition.truncate(self.size_in(call, 4)?);
        Ok(definition)
    }
}

impl Selection {
    fn takes(&self, job: &Job) -> bool {
        let identity = &job.identity;
        let is_queued = identity.job_status == JobStatus::JobQueue;
        matches(&self.job_name, &identity.job_name)
            && matches(&self.user_name, &identity.user_name)
            && matches(&self.job_number, &identity.job_number)
            && [&JobType::Other("*".into()), &identity.job_type].contains(&&self.job_type)
            && is_among(&self.statuses, &identity.job_status)
            && (!is_queued || is_among(&self.queue_statuses, &queue_status(job)))
    }
}

fn is_among<T: PartialEq>(wanted: &[T], value: &T) -> bool {
    wanted.is_empty() || wanted.contains(value)
}

fn queue_status(job: &Job) -> JobQueueStatus {
    match &job.queues {
        Some(queues) => queues.status_of_job_on_the_job_queue.clone(),
        None if job.identity.job_status == JobStatus::JobQueue => JobQueueStatus::Released,
        None => JobQueueStatus::Other(Char::default()),
    }
}

fn basic(job: &Job) -> Oljb0100 {
    let job = job.identity.clone();
    Oljb0100 {
        job_name_used: job.job_name,
        user_name_used: job.user_name,
        job_number_used: job.job_number,
        internal_job_identifier: job.internal_job_identifier,
        status: job.job_status,
        job_type: job.job_type,
        job_subtype: job.job_subtype,
    }
}

fn keyed(job: &Job) -> Oljb0200 {
    Oljb0200 {
        base: basic(job),
        job_information_status: Char::default(),
        status_on_the_job_queue: queue_status(job),
    }
}
