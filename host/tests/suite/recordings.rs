//! Checks against frames that others recorded from real systems, which are not in the repository.

use std::io::Write;
use std::net::TcpStream;
use std::path::PathBuf;

use ibmi_formats::call::{Client, Parameter, ProgramCall, Transport};
use ibmi_formats::error_code::{ErrorCode, Format};
use ibmi_formats::qusrjobi::{self, JobStatus, JobSubtype, JobType, Jobi0100};
use ibmi_formats::simulator::Simulator;
use ibmi_formats::{YesNo, qwcrsval};
use ibmi_host::protocol::SignOn;
use ibmi_host::test_server::TestServer;
use ibmi_host::{Connection, ErrorKind, Message, MessageType, Release};
use ibmi_layout::Codec;

use crate::support::{
    PASSWORD, StandIn, assert_fails, attributes, hex, play, read_frame, session, sign_on,
};

#[derive(Default)]
struct Recording {
    requests: Vec<Vec<u8>>,
    replies: Vec<Vec<u8>>,
}

fn recording(name: &str) -> Recording {
    let folder =
        std::env::var_os("IBMI_LAYOUT_REFERENCE").expect("IBMI_LAYOUT_REFERENCE is not set");
    let path = PathBuf::from(folder).join(format!("host-server/{name}.hex"));
    let mut recording = Recording::default();
    for block in std::fs::read_to_string(path).unwrap().split("\n\n") {
        match block.trim().split_once('\n') {
            Some((title, bytes)) if title.starts_with('>') => recording.requests.push(hex(bytes)),
            Some((title, bytes)) if title.starts_with('<') => recording.replies.push(hex(bytes)),
            _ => assert!(block.starts_with('#'), "{block}"),
        }
    }
    recording
}

/// In hex, without the seed, which is random, and the substitute, which the recordings mask.
fn comparable(requests: &[Vec<u8>]) -> Vec<String> {
    let masked = |request: &Vec<u8>| {
        let mut request = request.clone();
        let len = request.len();
        match request[18..20] {
            [0x70, 0x01] => request[20..].fill(0),
            [0x70, 0x02] => request[28..len - 16].fill(0xFF),
            _ => {}
        }
        hex::encode(request)
    };
    requests.iter().map(masked).collect()
}

/// Runs `client` against the recorded replies, and compares all that it sends, to the last frame.
fn replay(name: &str, client: impl FnOnce(&mut Connection)) {
    let Recording { requests, replies } = recording(name);
    let server = StandIn::start(move |mut stream| {
        let mut sent = play(&mut stream, &replies);
        sent.extend(std::iter::from_fn(|| read_frame(&mut stream)));
        sent
    });
    client(&mut server.host.connect("maskuser", PASSWORD).unwrap());
    assert_eq!(comparable(&server.finish()), comparable(&requests));
}

fn ebcdic(text: &str) -> Vec<u8> {
    Codec::default().encode_text(text).unwrap()
}

fn text(text: &str) -> Parameter {
    Parameter::new_input(ebcdic(text))
}

fn binary(number: i32) -> Parameter {
    Parameter::new_input(number.to_be_bytes().into())
}

fn summary(messages: &[Message]) -> Vec<(&str, MessageType, u16, &str)> {
    assert!(messages.iter().all(|one| one.file == "QCPFMSG" && one.library == "QSYS"));
    assert!(messages.iter().all(|one| one.help.starts_with("Cause . . . . . :   ")));
    messages.iter().map(|one| (&*one.id, one.message_type, one.severity, &*one.text)).collect()
}

#[test]
#[ignore = "needs IBMI_LAYOUT_REFERENCE"]
fn program_calls_on_7_1() {
    replay("rmtcmd-7.1-program-calls", |connection| {
        let job = connection.job();
        assert_eq!((&*job.name, job.ccsid, job.warning), ("007851/QUSER/QZRCSRVS", 37, None));
        assert_eq!((job.password_level, job.datastream_level), (0, 10));
        assert_eq!(job.release.to_string(), "V7R1M0");
        let error_code = Parameter::new_input_output(vec![0; 8]);

        let names = text("QSECURITY QPWDLVL   QCCSID    QMODEL    ");
        let list = [Parameter::new_output(400), binary(400), binary(4), names, error_code.clone()];
        let outputs = connection.call(&ProgramCall::new("QWCRSVAL", list.into())).unwrap();
        assert_eq!(outputs.iter().map(Vec::len).collect::<Vec<_>>(), [400, 0, 0, 0, 8]);
        assert_eq!(outputs[0][..20], hex("00000004 0000017c 00000168 00000154 00000140"));
        assert_eq!(
            outputs[0][0x17C..],
            [ebcdic("QSECURITY C "), hex("00000002 f4f04040")].concat()
        );
        assert_eq!(outputs[4], [0; 8]);

        let (job, internal) = (text(&format!("{:26}", "*")), text(&" ".repeat(16)));
        let list =
            [Parameter::new_output(86), binary(86), text("JOBI0100"), job, internal, error_code];
        let call = ProgramCall::new("QUSRJOBI", list.into()).in_library("QSYS");
        let outputs = connection.call(&call).unwrap();
        assert_eq!(outputs[0][..8], hex("00000056 00000056"));
        assert_eq!(outputs[0][8..34], ebcdic("QZRCSRVS  QUSER     007851"));
        assert_eq!(outputs[0][76..], ebcdic("*YES      "));

        let missing = connection.call(&ProgramCall::new("QSNOPGM1", Vec::new()));
        let error = assert_fails(missing, ErrorKind::ProgramNotFound, "QSYS/QSNOPGM1");
        let text = "Cannot resolve to object QSNOPGM1. Type and Subtype X'0201' Authority X'0000'.";
        assert_eq!(summary(error.messages()), [("MCH3401", MessageType::Escape, 40, text)]);
        assert_eq!(error.messages()[0].data[..10], [hex("0201"), ebcdic("QSNOPGM1")].concat());
        assert_eq!(error.return_code(), Some(0x0500));
    });
}

/// Gives an error code without bytes provided the 8 bytes that it had in the recording.
struct AsRecorded<'c>(&'c mut Connection);

impl Transport for AsRecorded<'_> {
    type Error = ibmi_host::Error;

    fn call(&mut self, call: &ProgramCall) -> ibmi_host::Result<Vec<Vec<u8>>> {
        let mut parameters = call.parameters().to_vec();
        assert_eq!(parameters.pop().unwrap().input(), [0; 4]);
        parameters.push(Parameter::new_input_output(vec![0; 8]));
        self.0.call(&ProgramCall::new(call.program(), parameters))
    }
}

/// The same connection, with the catalogue's requests in place of parameters made by hand.
#[test]
#[ignore = "needs IBMI_LAYOUT_REFERENCE"]
fn system_values_and_a_job_on_7_1() {
    replay("rmtcmd-7.1-program-calls", |connection| {
        let mut client = Client::new(AsRecorded(connection));
        client.settings.error_code = ErrorCode::new(Format::Errc0100, 0);
        let names = ["QSECURITY", "QPWDLVL", "QCCSID", "QMODEL"];
        let values = client.call(&qwcrsval::Request::new(names).receiver_len(400)).unwrap();
        let [security, level, ccsid, model] = names.map(|name| values.get(name).unwrap());
        assert_eq!((security.text(), level.number()), (Some("40"), Some(0)));
        assert_eq!((ccsid.number(), model.text()), (Some(65535), Some(" E4A")));

        let job = client.call(&qusrjobi::Request::<Jobi0100>::current().receiver_len(86)).unwrap();
        assert_eq!(
            [&*job.job_number, &*job.user_name, &*job.job_name],
            ["007851", "QUSER", "QZRCSRVS"]
        );
        assert_eq!((&job.job_status, &job.job_type), (&JobStatus::Active, &JobType::Batch));
        assert_eq!((&job.job_subtype, &job.purge), (&JobSubtype::Immediate, &YesNo::Yes));
        assert_eq!((job.run_priority, job.time_slice, job.default_wait), (50, 2000, 30));
        connection.call(&ProgramCall::new("QSNOPGM1", Vec::new())).unwrap_err();
    });
}

#[test]
#[ignore = "needs IBMI_LAYOUT_REFERENCE"]
fn commands_on_7_1() {
    use MessageType::{Diagnostic, Escape};
    replay("rmtcmd-7.1-commands", |connection| {
        assert_eq!(connection.command("CHKOBJ OBJ(QSYS/QSYSOPR) OBJTYPE(*MSGQ)").unwrap(), []);
        let mut fails = |command, id: &str, expected: &[_]| {
            let error = assert_fails(connection.command(command), ErrorKind::CommandFailed, id);
            let messages = summary(error.messages());
            let owned = |(id, kind, severity, text): (&str, _, _, &str)| {
                (format!("{id} {text}"), kind, severity)
            };
            assert_eq!(messages.into_iter().map(owned).collect::<Vec<_>>(), expected);
            assert_eq!(error.escape_message().unwrap().id, id);
        };
        fails(
            "SNDPGMMSG MSG('QS/400 host server trace') TOPGMQ(*SAME) MSGTYPE(*COMP)",
            "CPF0001",
            &[
                ("CPD0031 Command SNDPGMMSG not allowed in this setting.".into(), Diagnostic, 30),
                ("CPF0001 Error found on SNDPGMMSG command.".into(), Escape, 30),
            ],
        );
        fails(
            "CHKOBJ OBJ(QSYS/QSNOSUCH1) OBJTYPE(*PGM)",
            "CPF9801",
            &[("CPF9801 Object QSNOSUCH1 in library QSYS not found.".into(), Escape, 40)],
        );
        fails(
            "NOSUCHCMD1",
            "CPF0001",
            &[
                ("CPD0030 Command NOSUCHCMD1 in library *LIBL not found.".into(), Diagnostic, 30),
                ("CPF0001 Error found on NOSUCHCMD1 command.".into(), Escape, 30),
            ],
        );
    });
}

#[test]
#[ignore = "needs IBMI_LAYOUT_REFERENCE"]
fn a_failed_command_on_7_5() {
    let mut reply = recording("rmtcmd-7.5-failed-command").replies.remove(0);
    let mut session = session(37, 11);
    let pending = session.command("DSPLIB LIB(NOSUCHLIB)").unwrap();
    assert_eq!(pending.request()[20], 4, "the recorded message option");
    // The client of the recording did not number its requests.
    reply[12..16].copy_from_slice(&pending.request()[12..16]);
    let error = assert_fails(pending.receive(&reply), ErrorKind::CommandFailed, "CPF2110");
    let expected = ("CPF2110", MessageType::Escape, 40, "Library NOSUCHLIB not found.");
    assert_eq!(summary(error.messages()), [expected]);
    assert_eq!(error.messages()[0].data, ebcdic("NOSUCHLIB "));
}

#[test]
#[ignore = "needs IBMI_LAYOUT_REFERENCE"]
fn starting_a_server_at_password_levels_3_and_4() {
    for (name, level, job) in [
        ("start-server-7.5-level-3", 3, "371892/QUSER/QZDASOINIT"),
        ("start-server-7.6-level-4", 4, "125296/QUSER_NC/QZDASOINIT"),
    ] {
        let Recording { mut requests, mut replies } = recording(name);
        // These are of the database server, which starts alike under another ID.
        for frame in requests.iter_mut().chain(&mut replies) {
            assert_eq!(std::mem::replace(&mut frame[7], 0x08), 0x04);
        }
        replies.push(attributes(0, 37, 11));
        let (session, sent) = sign_on(SignOn::new("MASKUSER", PASSWORD).unwrap(), &replies);
        assert_eq!(comparable(&sent[..2]), comparable(&requests));
        let session = session.unwrap();
        assert_eq!((session.job().password_level, &*session.job().name), (level, job));
    }
}

/// The client has no use for the sign-on server, so its recordings check the test server.
#[test]
#[ignore = "needs IBMI_LAYOUT_REFERENCE"]
fn the_test_server_answers_as_the_sign_on_servers_did() {
    let first_request = recording("signon-7.5-level-3").requests.remove(0);
    for (name, release, level) in
        [("signon-7.3-level-0", 3, 0), ("signon-7.5-level-3", 5, 3), ("signon-7.6-level-4", 6, 4)]
    {
        let Recording { requests, replies } = recording(name);
        let builder = TestServer::builder().plain().release(Release::new(7, release, 0));
        let server = builder.password_level(level).start(Simulator::default()).unwrap();
        let mut stream = TcpStream::connect(server.address()).unwrap();
        let mut ask = |request: &[u8]| {
            stream.write_all(request).unwrap();
            read_frame(&mut stream).unwrap()
        };
        // All but the frame's length, the seed, and the job's name.
        let stable = |reply: &[u8]| hex::encode([&reply[4..48], &reply[56..63]].concat());
        assert_eq!(stable(&ask(&first_request)), stable(&replies[0]));

        // The substitute is masked, so the most that can come of it is a wrong password.
        let refusal = ask(requests.iter().find(|request| request[19] == 0x04).unwrap());
        assert_eq!(refusal[4..20], replies[1][4..20]);
        assert_eq!(refusal[20..], hex("0003000b"));
    }
}
