//! Jobs, objects, users, messages and the system's own values.

use ibmi_formats::common::PathName;
use ibmi_formats::qmhrtvm::{AlertOption, Rtvm0400, SubstitutionVariable};
use ibmi_formats::qsyrusri::{LimitCapabilities, UserClass, UserStatus, Usri0300};
use ibmi_formats::qusrjobi::{
    ActiveJobStatus, JobStatus, JobSubtype, JobType, Jobi0150, Jobi0200, Jobi0300, Jobi0400,
    Jobi0500, Jobi0600, Jobi0700,
};
use ibmi_formats::qusrobjd::{Objd0400, ObjectDomain, Storage};
use ibmi_formats::qwcrssts::Pool;
use ibmi_formats::qwcrsval::SystemValue;
use ibmi_formats::simulator::{Job, SystemStatus};
use ibmi_layout::{Char, Cyymmddhhmmss, QualifiedName};

fn some_time() -> Option<Cyymmddhhmmss> {
    "2026-01-31T13:05:00".parse().ok()
}

/// The server's own job, and then others in turn.
pub fn jobs(count: u32) -> Vec<Job> {
    let others = [
        ("DSP01", "CLERK02", JobStatus::Active, JobType::Interactive),
        ("PAYROLL", "DEMO", JobStatus::JobQueue, JobType::Batch),
        ("NIGHTLY", "DEMO", JobStatus::OutputQueue, JobType::Batch),
    ];
    let others = others.into_iter().cycle().map(|(name, user, status, job_type)| {
        made!(Job {
            identity.job_name: name,
            identity.user_name: user,
            identity.job_status: status,
            identity.job_type: job_type,
        })
    });
    let numbered = (1..=count).zip(std::iter::once(server_job()).chain(others));
    let identify = |(number, mut job): (u32, Job)| {
        job.identity.job_number = format!("{number:06}").into();
        job.identity.internal_job_identifier = u128::from(number).to_be_bytes();
        job
    };
    numbered.map(identify).collect()
}

fn server_job() -> Job {
    made!(Job {
        identity.job_name: "QZRCSRVS",
        identity.user_name: "QUSER",
        identity.job_status: JobStatus::Active,
        identity.job_type: JobType::Batch,
        identity.job_subtype: JobSubtype::Prestart,
        performance: Box::new(made!(Jobi0150 { run_priority: 20, time_slice: 2000, default_wait: 30 })),
        activity: Box::new(made!(Jobi0200 {
            subsystem_description_name: "QUSRWRK",
            run_priority: 20,
            active_job_status: ActiveJobStatus::Running,
        })),
        queues: Box::new(made!(Jobi0300 { output_queue: QualifiedName::new("PRT01", "QUSRSYS") })),
        attributes: Box::new(made!(Jobi0400 {
            date_and_time_job_entered_system: some_time(),
            coded_character_set_id: 37,
            language_id: "ENU",
        })),
        logging: Box::new(made!(Jobi0500 { end_severity: 30, logging_text: "*NOLIST" })),
        environment: Box::new(made!(Jobi0600 {
            subsystem_description: QualifiedName::new("QUSRWRK", "QSYS"),
            current_user_profile: "DEMO",
        })),
        library_list: Box::new(made!(Jobi0700 {
            system_library_list: ["QSYS", "QUSRSYS"].map(Char::from),
            user_library_list: ["MYLIB", "QGPL", "QTEMP"].map(Char::from),
        })),
    })
}

pub fn objects() -> Vec<Objd0400> {
    let object = |[library, name, object_type, attribute, text]: [&str; 5]| {
        made!(Objd0400 {
            object_library_name: library,
            object_name: name,
            object_type: object_type,
            extended_object_attribute: attribute,
            text_description: text,
            object_asp_number: 1,
            object_owner: "DEMO",
            object_domain: ObjectDomain::System,
            creation_date_and_time: some_time(),
            creators_user_profile: "DEMO",
            storage: Storage::Keep,
            object_size: 65_536,
            object_size_multiplier: 1,
        })
    };
    let objects = [
        ["QSYS", "MYLIB", "*LIB", "PROD", "Sales"],
        ["MYLIB", "CUSTOMERS", "*FILE", "PF", "Customers by number"],
        ["MYLIB", "ORDERS", "*FILE", "PF", "Open orders"],
        ["MYLIB", "PAYROLL", "*PGM", "RPGLE", "Monthly payroll"],
    ];
    objects.map(object).into()
}

pub fn users() -> Vec<Usri0300> {
    let user = |name: &str, class: UserClass, limit: LimitCapabilities| {
        made!(Usri0300 {
            user_profile_name: name,
            status: UserStatus::Enabled,
            previous_sign_on_date_and_time: some_time(),
            user_class_name: class,
            limit_capabilities: limit,
            group_profile_name: "*NONE",
            home_directory: PathName::new(format!("/home/{name}")),
        })
    };
    vec![
        user("DEMO", UserClass::Programmer, LimitCapabilities::No),
        user("CLERK02", UserClass::User, LimitCapabilities::Yes),
    ]
}

/// The identifier is IBM's, and the texts are not.
pub fn messages() -> Vec<(QualifiedName, Rtvm0400)> {
    let name = made!(SubstitutionVariable {
        length_of_replacement_data: 10,
        substitution_variable_type: "*CHAR",
    });
    let message = made!(Rtvm0400 {
        message_id: "CPF9810",
        message_severity: 40,
        alert_option: AlertOption::Never,
        message: "There is no library &1.",
        message_help: "&N Check the spelling of &1, and try again.",
        substitution_variable_formats: [name],
        reply_type: "*NONE",
    });
    vec![(QualifiedName::new("QCPFMSG", "QSYS"), message)]
}

pub fn system_values() -> Vec<SystemValue> {
    vec![
        SystemValue::binary("QCCSID", 37),
        SystemValue::character("QDATE", "1260131"),
        SystemValue::character("QTIME", "130500000"),
        SystemValue::character("QSECURITY", "40"),
        SystemValue::character("QUSRLIBL", &format!("{:250}", "QGPL      QTEMP")),
    ]
}

pub fn system_status(job_count: u32) -> SystemStatus {
    let pool = |number: i32, name: &str, size: i32| {
        made!(Pool {
            system_pool: number,
            pool_name: name,
            pool_size: size,
            paging_option: "*FIXED"
        })
    };
    made!(SystemStatus {
        users_and_jobs.system_name: "DEMO01",
        users_and_jobs.users_currently_signed_on: 1,
        resources.system_name: "DEMO01",
        resources.elapsed_time: "001500",
        resources.percent_processing_unit_used: 125,
        resources.jobs_in_system: i32::try_from(job_count).unwrap_or(i32::MAX),
        memory.system_name: "DEMO01",
        memory.elapsed_time: "001500",
        memory.pools: [pool(1, "*MACHINE", 1_048_576), pool(2, "*BASE", 7_340_032)],
    })
}
