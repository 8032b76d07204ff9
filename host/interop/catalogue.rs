//! JTOpen's classes for jobs, objects, users, messages, system values and the system's status.
//!
//! The simulator is filled from buffers that were laid out by IBM's headers, and in which the
//! numbers and names all differ. So a field under the wrong name shows.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex};

use ibmi_formats::call::ProgramCall;
use ibmi_formats::qmhrtvm::Rtvm0400;
use ibmi_formats::qsyrusri::Usri0300;
use ibmi_formats::qusrjobi::{JobStatus, Jobi0400};
use ibmi_formats::qusrobjd::Objd0400;
use ibmi_formats::qwcrssts::Ssts0300;
use ibmi_formats::qwcrsval::SystemValue;
use ibmi_formats::simulator::{Job, Simulator};
use ibmi_host::test_server::{Handler, TestServer};
use ibmi_layout::{Codec, IbmiLayout, LineKind, QualifiedName};

use crate::{PASSWORD, USER, visit};

/// Too many for one of JTOpen's pages.
const JOBS: usize = 2500;

/// The path of each value of a format, with what it reads as and its bytes.
type Values = Vec<(String, String, Vec<u8>)>;

#[derive(Default)]
struct Expected(BTreeMap<&'static str, Values>);

impl Expected {
    /// A format's value, after `change`.
    fn load<T: IbmiLayout>(&mut self, format: &'static str, change: impl FnOnce(&mut T)) -> T {
        let (folder, name) = (env!("CARGO_MANIFEST_DIR"), format.to_lowercase());
        let text = std::fs::read_to_string(format!("{folder}/../cli/tests/foreign/{name}.hex"));
        let mut value = T::decode(&hex::decode(text.unwrap().replace('\n', "")).unwrap()).unwrap();
        change(&mut value);
        let bytes = value.encode().unwrap();
        let explanation = Codec::default().explain::<T>(&bytes);
        let lines = explanation.lines().iter().filter(|line| line.kind() == LineKind::Value);
        let values =
            lines.map(|line| (line.path().into(), line.value().into(), line.bytes().into()));
        self.0.insert(format, values.collect());
        value
    }

    fn boxed<T: IbmiLayout>(&mut self, format: &'static str) -> Box<T> {
        Box::new(self.load(format, |_| ()))
    }

    fn state(&mut self, format: &'static str, name: &str, value: &str) {
        self.0.entry(format).or_default().push((name.into(), value.into(), Vec::new()));
    }

    /// JTOpen gives a field as its text, its bytes, a number, a time or a truth value.
    fn agrees(&self, format: &str, field: &str, theirs: &str) -> bool {
        let values = &self.0[if format.starts_with("OBJD") { "OBJD0400" } else { format }];
        let is_part = |path: &str| {
            path.strip_prefix(field)
                .is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
        };
        let parts: Vec<_> = values.iter().filter(|(path, ..)| is_part(path)).collect();
        let bytes: Vec<u8> = parts.iter().flat_map(|part| &part.2).copied().collect();
        let text = Codec::default().decode_text(&bytes).unwrap();
        let ours = parts.first().map_or("", |part| part.1.trim_matches('"'));
        let (time, midnight) = (ours.split('.').next().unwrap_or(ours), format!("{ours}T00:00:00"));
        let truth = match &*text {
            "1" | "Y" => "true",
            "0" | "N" => "false",
            _ => ours,
        };
        let mut forms = vec![text.clone(), hex::encode(&bytes)];
        if parts.len() == 1 {
            forms.extend(bytes[..].try_into().map(|code| i32::from_be_bytes(code).to_string()));
            forms.extend([ours, time, &midnight, truth].map(String::from));
        }
        let theirs = theirs.replace(' ', "");
        !theirs.is_empty() && forms.iter().any(|form| form.replace(' ', "") == theirs)
    }
}

fn jobs(expected: &mut Expected) -> Vec<Job> {
    let attributes = expected.load("JOBI0400", |job: &mut Jobi0400| {
        (job.job_name, job.user_name, job.job_number) =
            ("PAYROLL".into(), "ANN".into(), "123456".into());
        job.job_status = JobStatus::Active;
    });
    let mut jobs = vec![Job::default(); JOBS];
    for (index, Job { identity, .. }) in jobs.iter_mut().enumerate() {
        *identity = attributes.base.clone();
        identity.job_number = (123_456 + index).to_string().into();
        identity.job_status =
            [JobStatus::Active, JobStatus::JobQueue, JobStatus::OutputQueue][index % 3].clone();
        let bytes = identity.encode().unwrap();
        let text = Codec::default().decode_text(&[&bytes[8..34], &bytes[50..]].concat()).unwrap();
        expected.state("OLJB0200", &index.to_string(), &text);
    }
    let first = &mut jobs[0];
    first.attributes = Some(attributes.into());
    first.performance = Some(expected.boxed("JOBI0150"));
    first.activity = Some(expected.boxed("JOBI0200"));
    first.queues = Some(expected.boxed("JOBI0300"));
    first.logging = Some(expected.boxed("JOBI0500"));
    first.environment = Some(expected.boxed("JOBI0600"));
    first.library_list = Some(expected.boxed("JOBI0700"));
    jobs
}

fn user(expected: &mut Expected) -> Usri0300 {
    let user =
        expected.load("USRI0300", |user: &mut Usri0300| user.user_profile_name = "ANN".into());
    let mut state = |name, values: Vec<&str>| expected.state("USRI0300", name, &values.join(" "));
    state("user_option_names", user.user_option_names().collect());
    state("locale_job_attribute_names", user.locale_job_attribute_names().collect());
    state("locale", vec![&user.locale(&Codec::default()).unwrap()]);
    user
}

fn system(expected: &mut Expected) -> Simulator {
    let mut system = Simulator::default();
    system.jobs = jobs(expected);
    system.objects.push(expected.load("OBJD0400", |object: &mut Objd0400| {
        (object.object_name, object.object_library_name) = ("ORDERS".into(), "MYLIB".into());
    }));
    system.users.push(user(expected));
    let message =
        expected.load("RTVM0400", |message: &mut Rtvm0400| message.message_id = "USR0001".into());
    system.messages.push((QualifiedName::new("MESSAGES", "MYLIB"), message));
    expected.state("RTVM0400", "replaced", "Order A1042 is held (C G).");
    system.system_status.users_and_jobs = *expected.boxed("SSTS0100");
    system.system_status.resources = *expected.boxed("SSTS0200");
    system.system_status.memory = expected.load("SSTS0300", |status: &mut Ssts0300| {
        status
            .pools
            .iter_mut()
            .zip([2, 64, 7])
            .for_each(|(pool, number)| pool.system_pool = number);
    });
    system.system_values = vec![
        SystemValue::binary("QCCSID", 273),
        SystemValue::character("QSECURITY", "40"),
        SystemValue::character("QUSRLIBL", &format!("{:250}", "QGPL      QTEMP")),
        SystemValue::character("QDATETIME", "20260131130500123456"),
        // JTOpen asks for these to convert times.
        SystemValue::character("QUTCOFFSET", "+0000"),
        SystemValue::character("QTIMZON", "Q0000UTC  "),
    ];
    for (name, value) in [
        ("QCCSID", "273"),
        ("QSECURITY", "40"),
        ("QUSRLIBL", "QGPL QTEMP"),
        ("QDATETIME", "20260131130500123456"),
    ] {
        expected.state("QWCRSVAL", name, value);
    }
    system
}

pub fn compare() {
    let mut expected = Expected::default();
    let system = Arc::new(Mutex::new(system(&mut expected)));
    let asked = Arc::new(Mutex::new(BTreeSet::new()));
    let (mut shared, formats) = (Arc::clone(&system), Arc::clone(&asked));
    let handler = move |call: &ProgramCall| {
        let third =
            call.parameters().get(2).map(|format| Codec::default().decode_text(format.input()));
        formats
            .lock()
            .unwrap()
            .extend([call.program().into()].into_iter().chain(third.and_then(Result::ok)));
        shared.call(call)
    };
    let server = TestServer::builder().plain().user(USER, PASSWORD).start(handler).unwrap();
    let lines = visit("catalogue", server.address().port(), [USER, PASSWORD], None);

    let (mut counts, mut differences) = (BTreeMap::new(), Vec::new());
    for line in &lines {
        let [format, field, value] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        *counts.entry(format).or_insert(0) += 1;
        differences.extend((!expected.agrees(format, field, value)).then_some(line));
    }
    assert!(differences.is_empty(), "the simulator has other values than {differences:#?}");
    let asked = asked.lock().unwrap();
    assert!(counts.keys().all(|format| asked.contains(*format)), "JTOpen asked only for {asked:?}");
    assert_eq!(
        (counts.len(), counts["OLJB0200"], system.lock().unwrap().open_lists()),
        (18, JOBS, 0)
    );
    println!(
        "catalogue: JTOpen returns the simulator's values, so many for each format: {counts:?}"
    );
}
