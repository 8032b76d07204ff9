//! Jobs, objects, users, messages and system values: their parameters, and the simulator's answers.

use ibmi_formats::call::{
    CallError, Client, Direction, ListRequest, ProgramCall, Request, Settings, Shortfall,
};
use ibmi_formats::qgyoljob::{self, Oljb0100};
use ibmi_formats::qmhrtvm::{self, Rtvm0100, Rtvm0200, Rtvm0300, Rtvm0400};
use ibmi_formats::qsyrusri::{self, Usri0100, Usri0200, Usri0300};
use ibmi_formats::quslobj::{self, Objl0100, Objl0400};
use ibmi_formats::qusrjobi::{self, JobStatus, JobType, Jobi0100, Jobi0400, Jobi0700};
use ibmi_formats::qusrobjd::{self, Objd0100, Objd0400};
use ibmi_formats::qwcrssts::{self, Ssts0200, Ssts0300};
use ibmi_formats::qwcrsval::{self, SystemValue};
use ibmi_formats::simulator::{Job, Simulator};
use ibmi_layout::{Codec, IbmiLayout, QualifiedName};

use crate::support::{buffer_in, ebcdic, hex, sample, system};

fn name(library: &str, name: &str) -> QualifiedName {
    QualifiedName::new(name, library)
}

/// An input is its text or its hex, and any other parameter its length.
fn shown(call: &ProgramCall) -> String {
    let parameters = call.parameters().iter().map(|parameter| {
        let text = Codec::default().decode_text(parameter.input()).unwrap();
        match parameter.direction() {
            Direction::Input if text.contains(char::is_control) => {
                hex::encode_upper(parameter.input())
            }
            Direction::Input => text,
            _ => format!("<{}>", parameter.output_len()),
        }
    });
    format!("{} {}", call.program(), parameters.collect::<Vec<_>>().join("|"))
}

#[test]
fn parameters_are_in_ibms_order() {
    let settings = &Settings::default();
    let message = qmhrtvm::Request::<Rtvm0100>::new("CPF9810", name("QSYS", "QCPFMSG"));
    let jobs = qgyoljob::Request::<Oljb0100>::all().user_name("ANN").status(JobStatus::JobQueue);
    let selection = [
        ebcdic("*ALL      ANN       *ALL  *\0"),
        hex("0000003C 00000001"),
        vec![0; 24],
        ebcdic("*JOBQ     "),
    ];
    for (call, expected) in [
        (
            qusrjobi::Request::<Jobi0100>::new("123456/ANN/PAYROLL").to_call(settings),
            "QUSRJOBI <4096>|00001000|JOBI0100|PAYROLL   ANN       123456|                |<1024>",
        ),
        (
            qusrjobi::Request::<Jobi0700>::identified([1; 16]).to_call(settings),
            "QUSRJOBI <4096>|00001000|JOBI0700|*INT                      |01010101010101010101010101010101|<1024>",
        ),
        (
            qusrobjd::Request::<Objd0400>::new(name("*LIBL", "ORDERS"), "*FILE").to_call(settings),
            "QUSROBJD <4096>|00001000|OBJD0400|ORDERS    *LIBL     |*FILE     |<1024>",
        ),
        (
            qsyrusri::Request::<Usri0200>::current().to_call(settings),
            "QSYRUSRI <4096>|00001000|USRI0200|*CURRENT  |<1024>",
        ),
        (
            message.replacement_text("MYLIB").to_call(settings),
            "QMHRTVM <8192>|00002000|RTVM0100|CPF9810|QCPFMSG   QSYS      |MYLIB|00000005|*YES      |*NO       |<1024>",
        ),
        (
            qwcrsval::Request::new(["QCCSID", "QDATE"]).receiver_len(400).to_call(settings),
            "QWCRSVAL <400>|00000190|00000002|QCCSID    QDATE     |<1024>",
        ),
        (
            qwcrssts::Request::<Ssts0200>::reset().to_call(settings),
            "QWCRSSTS <16384>|00004000|SSTS0200|*YES      |<1024>",
        ),
        (
            quslobj::Request::<Objl0100>::new(name("MYLIB", "*ALL"), "*FILE").to_call(settings),
            "QUSLOBJ |OBJL0100|*ALL      MYLIB     |*FILE     |<1024>",
        ),
        (
            jobs.to_call(settings),
            &format!(
                "QGYOLJOB <131072>|00020000|OLJB0100|<0>|00000000|<80>|FFFFFFFF|00000000|{}|00000046|00000000|00000000|<1024>",
                hex::encode_upper(selection.concat())
            ),
        ),
    ] {
        assert_eq!(shown(&call.unwrap()), expected);
    }
}

#[test]
fn what_cannot_be_right_is_refused_before_any_call() {
    let settings = &Settings::default();
    let job = |name| qusrjobi::Request::<Jobi0100>::new(name).to_call(settings);
    for (call, parameter) in [
        (job("PAYROLL"), "qualified job name"),
        (job("12345/ANN/PAYROLL"), "qualified job name"),
        (job("123456/ANN/ELEVENCHARS"), "qualified job name"),
        (
            qusrobjd::Request::<Objd0100>::new(name("L", "O"), "FILE").to_call(settings),
            "object type",
        ),
        (qwcrsval::Request::new([""; 0]).to_call(settings), "number of system values to retrieve"),
        (
            qgyoljob::Request::<Oljb0100>::all().job_number("12").to_call(settings),
            "job selection information",
        ),
    ] {
        assert_eq!(call.unwrap_err().parameter(), parameter);
    }
}

#[test]
fn the_simulator_answers_as_the_samples_do_after_a_retry() {
    let mut client = Client::new(system());
    macro_rules! check {
        ($module:ident::$new:ident $arguments:tt: $($type:ty, $name:literal);+) => {$(
            let request = $module::Request::<$type>::$new $arguments;
            assert_eq!(client.call(&request.receiver_len(8)), Ok(sample($name)));
        )+};
    }
    check!(qusrobjd::new(name("*LIBL", "ORDERS"), "*FILE"): Objd0100, "OBJD0100"; Objd0400, "OBJD0400");
    check!(qsyrusri::new("ANN"): Usri0100, "USRI0100"; Usri0200, "USRI0200"; Usri0300, "USRI0300");
    check!(qwcrssts::new(): Ssts0200, "SSTS0200"; Ssts0300, "SSTS0300");
    check!(
        qmhrtvm::new("USR0001", name("*LIBL", "MESSAGES")):
        Rtvm0100, "RTVM0100"; Rtvm0200, "RTVM0200"; Rtvm0300, "RTVM0300"; Rtvm0400, "RTVM0400"
    );
    check!(qusrjobi::new("123456/ANN/PAYROLL"): Jobi0400, "JOBI0400");
    let values = qwcrsval::Request::new(["QCCSID", "QDATE", "QUSRLIBL"]).receiver_len(28);
    assert_eq!(client.call(&values), Ok(sample("QWCRSVAL")));
}

#[test]
fn what_does_not_exist_has_its_message() {
    let mut client = Client::new(system());
    let message = |id, file| qmhrtvm::Request::<Rtvm0100>::new(id, name("*LIBL", file));
    let objects = quslobj::Request::<Objl0100>::new(name("NOSUCH", "*ALL"), "*ALL");
    for (error, id) in [
        (client.call(&qusrjobi::Request::<Jobi0100>::new("000000/A/B")).err(), "CPF3C53"),
        (client.call(&qusrjobi::Request::<Jobi0100>::identified([7; 16])).err(), "CPF3C52"),
        (client.call(&qsyrusri::Request::<Usri0100>::new("NOSUCH")).err(), "CPF9801"),
        (client.call(&message("USR0002", "MESSAGES")).err(), "CPF2419"),
        (client.call(&message("USR0001", "NOSUCH")).err(), "CPF2407"),
        (client.call(&qwcrsval::Request::new(["QCCSID", "NOSUCH"])).err(), "CPF1860"),
        (client.list(&objects).err(), "CPF9810"),
    ] {
        let Some(CallError::Api(error)) = error else { panic!("{id}: {error:?}") };
        assert!(error.message_id() == id && error.description().is_some(), "{error}");
    }
    assert_eq!(client.transport.user_spaces(), 0);
}

#[test]
fn a_reset_is_not_repeated_and_variables_are_replaced() {
    let mut client = Client::new(system());
    let reset = qwcrssts::Request::<Ssts0300>::reset();
    assert!(matches!(
        client.call(&reset.clone().receiver_len(8)),
        Err(CallError::Truncated { tries: 1, .. })
    ));
    assert_eq!(client.call(&reset).unwrap().elapsed_time, "000000");
    let message = qmhrtvm::Request::<Rtvm0100>::new("USR0001", name("MYLIB", "MESSAGES"));
    let message = client.call(&message.replacement_data(ebcdic("A1042     "))).unwrap();
    assert_eq!(
        (&*message.message, message.length_of_message_returned),
        ("Order A1042 is held (C G).", 26)
    );
}

#[test]
fn a_profile_from_an_older_release_lacks_the_newer_fields() {
    let codec = Codec::default();
    let older: Usri0300 = sample("USRI0300");
    assert_eq!((&older.block_password_change, &older.authority_collection_active), (&None, &None));
    assert_eq!(older.locale(&codec).unwrap(), "*SYSVAL");
    let mut newer = Usri0300::decode(&buffer_in("cli/tests/foreign", "USRI0300")).unwrap();
    assert!(newer.block_password_change.is_some() && newer.authority_collection_active.is_some());
    assert_eq!(newer.locale(&codec).unwrap(), "/QSYS.LIB/DE_DE.LOCALE");
    newer.user_options = "NYNNNNY".into();
    assert!(newer.user_option_names().eq(["*EXPERT", "*PRTMSG"]));
}

#[test]
fn system_values_read_as_numbers_texts_lists_and_locales() {
    let values =
        qwcrsval::SystemValues::decode(&buffer_in("cli/tests/foreign", "QWCRSVAL")).unwrap();
    let value = |name| values.get(name).unwrap();
    assert_eq!((value("QNEWVALUE").number(), value("QDATE").text()), (Some(-7), Some("1260131")));
    assert_eq!((value("QMODEL").number(), value("QMODEL").text()), (None, None));
    assert_eq!(value("QUSRLIBL").list(10).unwrap(), ["QGPL", "QTEMP"]);
    let codec = Codec::default();
    for (len, path, expected) in [
        ("00", vec![], "*NONE"),
        ("01", ebcdic("*POSIX    "), "*POSIX"),
        ("04", hex("002F00E4"), "/ä"),
    ] {
        let bytes = [hex("000034B0"), vec![0; 15], hex(len), vec![0; 12], path].concat();
        let value = SystemValue::character("QLOCALE", &codec.decode_text(&bytes).unwrap());
        assert_eq!(value.locale(&codec).unwrap(), expected);
    }
}

fn with_jobs(count: usize) -> Client<Simulator> {
    let mut system = Simulator::default();
    system.jobs = vec![Job::default(); count];
    for (index, Job { identity, .. }) in system.jobs.iter_mut().enumerate() {
        identity.job_number = format!("{index:06}").into();
        identity.job_name = ["QZDASOINIT", "PAYROLL"][index % 2].into();
        identity.job_status =
            [JobStatus::Active, JobStatus::JobQueue, JobStatus::OutputQueue][index % 3].clone();
        identity.job_type = if index == 4 { JobType::Interactive } else { JobType::Batch };
    }
    Client::new(system)
}

#[test]
fn jobs_are_selected_and_come_in_order_while_the_list_is_built() {
    let mut client = with_jobs(12);
    (client.settings.page_len, client.transport.records_built_per_call) = (120, Some(1));
    let all = qgyoljob::Request::<Oljb0100>::all;
    for (request, expected) in [
        (all(), (0..12).collect()),
        (
            all().job_name("QZ*").status(JobStatus::Active).status(JobStatus::JobQueue),
            vec![0, 4, 6, 10],
        ),
        (all().job_type(JobType::Interactive), vec![4]),
        (all().job_number("000007"), vec![7]),
        (all().user_name("NOBODY"), vec![]),
    ] {
        let numbers =
            client.list(&request).unwrap().map(|job| job.unwrap().job_number_used.parse().unwrap());
        assert_eq!(numbers.collect::<Vec<u8>>(), expected);
        assert_eq!(client.transport.open_lists(), 0);
    }
    let mut jobs = client.list(&all()).unwrap();
    assert_eq!(jobs.client().transport.open_lists(), 1);
}

#[test]
fn a_long_list_holds_one_page_at_a_time() {
    let peak = |count| {
        let mut client = with_jobs(count);
        client.settings.page_len = 5600;
        let jobs = client.list(&qgyoljob::Request::<Oljb0100>::all()).unwrap();
        allocation_counter::measure(|| assert_eq!(jobs.map(Result::unwrap).count(), count))
            .bytes_max
    };
    assert_eq!(peak(5000), peak(500));
}

#[test]
fn objects_are_listed_whole_or_not_at_all() {
    let mut client = Client::new(system());
    client.transport.objects = vec![sample("OBJD0400"); 3];
    client.transport.objects[1].object_type = "*PGM".into();
    let files = quslobj::Request::<Objl0400>::new(name("MYLIB", "ORD*"), "*FILE");
    let listed: Vec<_> = client.list(&files).unwrap().map(Result::unwrap).collect();
    assert_eq!((listed.len(), &*listed[1].object_owner), (2, "ANN"));
    assert_eq!(listed[0].creation_date_and_time, Some("2026-01-31T13:05:00".parse().unwrap()));
    client.transport.largest_user_space = Some(192 + 2 * 324 - 1);
    assert_eq!(client.list(&files).err(), Some(CallError::Incomplete(Shortfall::TooLong)));
    assert_eq!(client.transport.user_spaces(), 0);
}
