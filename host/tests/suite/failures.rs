//! Connections that fail. That each test ends at all shows that the client does not wait for ever.

use std::io::Write;
use std::net::{Shutdown, TcpListener, TcpStream};
use std::thread::sleep;
use std::time::Duration;

use ibmi_formats::call::ProgramCall;
use ibmi_host::test_server::TestServer;
use ibmi_host::{Connection, ErrorKind, Host, Message};

use crate::support::{
    PASSWORD, StandIn, assert_fails, attributes, drain, frame, hex, item, one_output, play,
    read_frame, sign_on_replies,
};

const SHORT: Duration = Duration::from_millis(150);

/// A server that signs the client on and reads one request. Its result is all that it is sent
/// after `misbehave`.
fn after_one_request(
    misbehave: impl FnOnce(&mut TcpStream) + Send + 'static,
) -> (StandIn<Vec<u8>>, Connection) {
    let server = StandIn::start(|mut stream| {
        play(&mut stream, &sign_on_replies(attributes(0, 37, 11)));
        read_frame(&mut stream).unwrap();
        misbehave(&mut stream);
        drain(&mut stream)
    });
    let connection = server.host.clone().largest_frame(1000).connect("ME", PASSWORD).unwrap();
    (server, connection)
}

/// The server finishes only if the socket was closed without waiting for the `drop`.
fn assert_given_up(server: StandIn<Vec<u8>>, mut connection: Connection) {
    assert!(!connection.is_usable());
    assert_fails(connection.call(&one_output(8)), ErrorKind::Unusable, "nothing was sent");
    assert_fails(connection.command("GO"), ErrorKind::Unusable, "nothing was sent");
    assert_eq!(server.finish(), []);
}

#[test]
fn a_refused_connection() {
    // The near end of a connection is a port that is ours, and on which nothing listens.
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let near_end = TcpStream::connect(listener.local_addr().unwrap()).unwrap();
    let host = Host::new("127.0.0.1").port(near_end.local_addr().unwrap().port()).plain();
    assert_fails(host.connect("ME", PASSWORD), ErrorKind::ConnectionRefused, "STRHOSTSVR");
}

#[test]
fn bad_settings_are_refused_before_connecting() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = listener.local_addr().unwrap().port();
    let host = |name: &str| Host::new(name).port(port).plain();
    for (host, user, password, words) in [
        (host(&format!("127.0.0.1:{port}")), "ME", PASSWORD, "without a port"),
        (host(&format!("ME:{PASSWORD}@127.0.0.1")), "ME", PASSWORD, "without a port"),
        (host("127.0.0.1").timeout(Duration::ZERO), "ME", PASSWORD, "timeout of 0"),
        (host("127.0.0.1"), "NOT A NAME", PASSWORD, "1 to 10"),
        (host("127.0.0.1"), "ME", "", "is empty"),
        (host("127.0.0.1").ca_file("no such file"), "ME", PASSWORD, "no such file"),
        (host("127.0.0.1").ca_certificates("text"), "ME", PASSWORD, "no certificate"),
    ] {
        assert_fails(host.connect(user, password), ErrorKind::InvalidInput, words);
    }
    listener.set_nonblocking(true).unwrap();
    assert!(listener.accept().is_err());
}

#[test]
fn a_server_that_is_silent_or_closes_at_the_sign_on() {
    let server = StandIn::start(|mut stream| drain(&mut stream));
    let result = server.host.clone().timeout(SHORT).connect("ME", PASSWORD);
    assert_fails(result, ErrorKind::Timeout, "timeout of 150ms");
    assert!(server.finish().len() <= 28);

    let server = StandIn::start(drop);
    assert_fails(server.host.connect("ME", PASSWORD), ErrorKind::ConnectionLost, "closed");
    server.finish();
}

#[test]
fn a_server_of_another_protocol() {
    let server = StandIn::start(|mut stream| play(&mut stream, &[b"SSH-2.0-x\r\n".into()]));
    assert_fails(
        server.host.connect("ME", PASSWORD),
        ErrorKind::LimitExceeded,
        "check that the port",
    );
    server.finish();
}

#[test]
fn a_call_that_is_never_answered() {
    let (server, mut connection) = after_one_request(|_| {});
    connection.set_timeout(SHORT);
    assert_fails(connection.call(&one_output(8)), ErrorKind::Timeout, "is not repeated");
    assert_given_up(server, connection);
}

#[test]
fn the_timeout_is_for_the_whole_reply() {
    let (server, mut connection) = after_one_request(|stream| {
        let data = format!("00000384 000c {}", "01".repeat(900));
        for byte in frame(0x8003, 2, "0000 0001", &[item(0x1103, &data)]) {
            if stream.write_all(&[byte]).is_err() {
                break;
            }
            sleep(SHORT / 10);
        }
    });
    connection.set_timeout(SHORT);
    assert_fails(connection.call(&one_output(900)), ErrorKind::Timeout, "timeout");
    assert_given_up(server, connection);
}

#[test]
fn a_reply_that_is_cut_or_has_an_impossible_length() {
    let whole = frame(0x8003, 2, "0000 0001", &[item(0x1103, "00000008 000c")]);
    for (reply, kind, words) in [
        (Vec::new(), ErrorKind::ConnectionLost, "without a reply"),
        (whole[..3].into(), ErrorKind::ConnectionLost, "cut short at 3 bytes"),
        (whole[..35].into(), ErrorKind::ConnectionLost, "cut short at 35 of 36 bytes"),
        (hex("00000013"), ErrorKind::MalformedReply, "19 bytes"),
        (hex("000003e9"), ErrorKind::LimitExceeded, "1001 bytes, above the limit of 1000"),
        (hex("ffffffff"), ErrorKind::LimitExceeded, "limit of 1000"),
    ] {
        let (server, mut connection) = after_one_request(move |stream| {
            stream.write_all(&reply).unwrap();
            stream.shutdown(Shutdown::Write).unwrap();
        });
        assert_fails(connection.call(&one_output(8)), kind, words);
        assert_given_up(server, connection);
    }
}

#[test]
fn dropping_a_connection_ends_the_job() {
    let (server, mut connection) = after_one_request(|stream| {
        stream.write_all(&frame(0x8002, 2, "0000 0000", &[])).unwrap();
    });
    connection.set_timeout(Duration::MAX);
    assert_eq!(connection.command("GO").unwrap(), []);
    drop(connection);
    assert_eq!(server.finish(), frame(0x1004, 0, "", &[]));
}

#[test]
fn a_timeout_of_zero_sends_nothing_and_keeps_the_connection() {
    let programs = |_: &ProgramCall| Ok(Vec::new());
    let server = TestServer::builder().plain().user("ME", PASSWORD).start(programs).unwrap();
    let mut connection = server.host().connect("ME", PASSWORD).unwrap();
    let call = ProgramCall::new("ANY", Vec::new());
    connection.set_timeout(Duration::ZERO);
    assert_fails(connection.call(&call), ErrorKind::InvalidInput, "a timeout of 0");
    connection.set_timeout(Duration::MAX);
    assert!(connection.call(&call).unwrap().is_empty());
}

#[test]
fn nothing_that_prints_reorders_text_or_shows_a_key() {
    let text = Message::new("CPF9898", "a\u{202E}b\u{2028}").to_string();
    assert!(text.ends_with(r"a\u{202e}b\u{2028}"), "{text}");
    let host = format!("{:?}", Host::new("ibmi.example.com").ca_certificates([201, 202]));
    assert!(host.contains("CaCertificates(..)") && !host.contains("201"), "{host}");
}
