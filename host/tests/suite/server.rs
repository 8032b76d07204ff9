//! What the test server offers to the tests of a user's program.

use std::io::Write;
use std::net::TcpStream;
use std::sync::{Arc, Mutex, mpsc};

use ibmi_formats::call::ProgramCall;
use ibmi_formats::simulator::Simulator;
use ibmi_host::protocol::{SignOn, Step};
use ibmi_host::test_server::{Answer, Failure, Handler, TestServer};
use ibmi_host::{ErrorKind, Message, MessageType};

use crate::calls::connect;
use crate::support::{PASSWORD, assert_fails, frame, hex, item, one_output, read_frame};

/// Counts calls, and says so when it is dropped.
#[derive(Default)]
struct Counter(u8, Option<mpsc::Sender<u8>>);

impl Handler for Counter {
    fn call(&mut self, _: &ProgramCall) -> Answer {
        self.0 += 1;
        Ok(vec![vec![self.0]])
    }

    fn command(&mut self, command: &str) -> Result<Vec<Message>, Failure> {
        let mut message = Message::new("CPC2102", command);
        (message.message_type, message.help) = (MessageType::Completion, "More.".into());
        Ok(vec![message])
    }
}

impl Drop for Counter {
    fn drop(&mut self) {
        self.1.iter().for_each(|sender| sender.send(self.0).unwrap());
    }
}

#[test]
fn profiles_expire_and_are_disabled() {
    let builder = TestServer::builder().plain().user("ME", PASSWORD);
    let builder = builder.expired_user("OLD", PASSWORD).disabled_user("OFF", PASSWORD);
    let server = builder.start(Simulator::default()).unwrap();
    for (user, password, kind, words) in [
        ("OLD", PASSWORD, ErrorKind::PasswordExpired, "expired"),
        ("OFF", PASSWORD, ErrorKind::ProfileDisabled, "disabled"),
        ("WHO", PASSWORD, ErrorKind::WrongPassword, "unknown user"),
        ("ME", "first", ErrorKind::WrongPassword, "a few failures"),
        ("ME", "second", ErrorKind::WrongPassword, "one more failure"),
        ("ME", "third", ErrorKind::ProfileDisabled, "disabled"),
        ("ME", PASSWORD, ErrorKind::ProfileDisabled, "disabled"),
    ] {
        assert_fails(server.host().connect(user, password), kind, words);
    }
    assert_eq!(server.sign_on_attempts(), 7);
}

#[test]
fn settings_that_cannot_work_are_refused() {
    let start = |builder: ibmi_host::test_server::Builder| builder.start(Simulator::default());
    let too_long = TestServer::builder().password_level(0).user("ME", "elevenchars");
    assert_fails(start(too_long), ErrorKind::InvalidInput, "levels 0 and 1");
    let first = start(TestServer::builder()).unwrap();
    let taken = TestServer::builder().port(first.address().port());
    assert_fails(start(taken), ErrorKind::Local, "another port");
}

#[test]
fn a_handler_is_shared_or_lasts_for_one_job() {
    let counter = Arc::new(Mutex::new(Counter::default()));
    let (server, mut first) = connect(Arc::clone(&counter));
    assert_eq!(first.call(&one_output(1)).unwrap(), [[1]]);
    assert_eq!(server.host().connect("ME", PASSWORD).unwrap().call(&one_output(1)).unwrap(), [[2]]);
    assert_eq!(counter.lock().unwrap().0, 2);

    let (sender, ended) = mpsc::channel();
    let builder = TestServer::builder().user("ME", PASSWORD);
    let server = builder.start_per_job(move || Counter(0, Some(sender.clone()))).unwrap();
    for job in ["000001/QUSER/QZRCSRVS", "000002/QUSER/QZRCSRVS"] {
        let mut connection = server.host().connect("ME", PASSWORD).unwrap();
        assert_eq!(connection.job().name, job);
        assert_eq!(connection.call(&one_output(1)).unwrap(), [[1]]);
        drop(connection);
        assert_eq!(ended.recv().unwrap(), 1);
    }
}

#[test]
fn commands_reach_the_handler() {
    let (_server, mut connection) = connect(Counter::default());
    let [message] = &connection.command("CRTLIB Größe").unwrap()[..] else { panic!() };
    assert_eq!(message.to_string(), "CPC2102 CRTLIB Größe");
    assert_eq!((message.message_type, &*message.help), (MessageType::Completion, "More."));
    assert_eq!(connection.command("日本").unwrap()[0].id, "CPF9898");

    let (_server, mut connection) = connect(Simulator::default());
    assert_fails(connection.command("GO"), ErrorKind::CommandFailed, "CPD0030");
}

#[test]
fn a_handler_can_fail_in_each_way() {
    let (server, mut connection) =
        connect(|call: &ProgramCall| match call.parameters()[0].output_len() {
            1 => Err(Message::new("CPF9802", "Not yours.").into()),
            2 => Err(Failure::Exception(Vec::new())),
            3 => Ok(vec![vec![0; 4]]),
            _ => Err(Failure::Disconnect),
        });
    assert_fails(connection.call(&one_output(1)), ErrorKind::NotAuthorized, "CPF9802 Not yours.");
    assert_fails(connection.call(&one_output(2)), ErrorKind::ProgramFailed, "without a message");
    assert_fails(
        connection.call(&one_output(3)),
        ErrorKind::ProgramFailed,
        "4 bytes for parameter 1",
    );
    assert_fails(connection.call(&one_output(4)), ErrorKind::ConnectionLost, "is not repeated");

    let mut connection = server.host().connect("ME", PASSWORD).unwrap();
    drop(server);
    assert_fails(connection.call(&one_output(1)), ErrorKind::ConnectionLost, "is not repeated");
}

#[test]
fn other_clients_get_the_forms_that_they_ask_for() {
    let builder = TestServer::builder().plain().user("ME", PASSWORD);
    let server = builder.start(Counter::default()).unwrap();
    let mut stream = TcpStream::connect(server.address()).unwrap();
    let mut ask = |request: &[u8]| {
        stream.write_all(request).unwrap();
        read_frame(&mut stream).unwrap()
    };
    let mut step = Step::Again(SignOn::new("ME", PASSWORD).unwrap());
    while let Step::Again(sign_on) = step {
        let reply = ask(sign_on.request());
        step = sign_on.receive(&reply).unwrap();
    }
    let template = format!("{} 00 0001", "c1".repeat(20));
    for (asked, answer) in [
        ("00000003 0002", "00000003 0002 010000"),
        ("00000800 000c", "00000800 000c 02"),
        ("00000800 0016", "00000800 0016 0300 1b000003ff"),
        ("00000008 0021 0007", "00000008 000d 0407"),
    ] {
        let reply = ask(&frame(0x1003, 9, &template, &[item(0x1103, asked)]));
        assert_eq!(reply, frame(0x8003, 9, "0000 0001", &[item(0x1103, answer)]));
    }
    let reply = ask(&frame(0x1002, 0, "00", &[item(0x1101, "c7d6")]));
    let short = "c3d7c3f2f1f0f2 f0f1 0028 d8c3d7c6d4e2c7404040 d8e2e8e2404040404040 0000 0002 c7d6";
    assert_eq!(reply, frame(0x8002, 0, "0000 0001", &[item(0x1102, short)]));

    let huge = ask(&frame(0x1003, 0, &template, &[item(0x1103, "ffffffff 0016")]));
    assert_eq!(huge[18..], hex("9003 0301 0000"));
    assert_eq!(ask(&frame(0x1009, 0, "", &[]))[20..], hex("0205 0000"));
}
