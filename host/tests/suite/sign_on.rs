//! Signing on: once, with what the level asks for, and with every refusal named.

use ibmi_formats::simulator::Simulator;
use ibmi_host::protocol::SignOn;
use ibmi_host::test_server::TestServer;
use ibmi_host::{ErrorKind, Release, Warning};
use ibmi_layout::Codec;

use crate::support::{
    PASSWORD, StandIn, assert_fails, attributes, drain, frame, hex, item, play, seed_reply,
    sign_on, sign_on_replies,
};

fn start() -> SignOn {
    SignOn::new("me", PASSWORD).unwrap()
}

#[test]
fn the_requests_have_the_documented_bytes() {
    for (level, scheme, len) in [(0, 1, 8), (1, 1, 8), (2, 3, 20), (3, 3, 20), (4, 7, 64)] {
        let name = item(0x111F, "00000000 f1f2f3f4f5f6 61 d8e4e2c5d9 61 d1");
        let started = frame(0xF002, 0, "00000000", &[item(0x1199, "00"), name]);
        let (session, sent) =
            sign_on(start(), &[seed_reply(level), started, attributes(0, 273, 11)]);

        assert_eq!(sent[0][..20], hex("0000001c 0300 e008 00000000 00000000 0008 7001"));
        let substitute = item(0x1105, &hex::encode(&sent[1][28..28 + len]));
        let user = item(0x1104, "d4c54040404040404040");
        let mut expected = frame(0x7002, 0, &format!("{scheme:02x} 01"), &[substitute, user]);
        expected[4] = 2;
        assert_eq!(sent[1], expected);
        assert_eq!(sent[2], frame(0x1001, 1, "000034b0 f2f9f2f4 00000001 0000", &[]));

        let session = session.unwrap();
        let job = session.job();
        assert_eq!((&*job.name, job.password_level), ("123456/QUSER/J", level));
        assert_eq!((job.ccsid, session.codec().ccsid()), (273, 273));
        assert_eq!((job.release, job.datastream_level), (Release::new(7, 5, 0), 11));
    }
}

#[test]
fn seeds_differ_and_are_in_range() {
    let seed = |_| u64::from_be_bytes(start().request()[20..].try_into().unwrap());
    let seeds: std::collections::BTreeSet<_> = (0..200).map(seed).collect();
    assert_eq!(seeds.len(), 200);
    assert!(seeds.iter().all(|seed| (1..=0xDFFF_FFFF_FFFF_FFFF).contains(seed)));
}

#[test]
fn the_test_server_checks_the_password_at_every_level() {
    for level in 0..=4 {
        let builder = TestServer::builder().password_level(level).user("ME", PASSWORD);
        let server = builder.start(Simulator::default()).unwrap();
        assert_eq!(server.host().connect("me", PASSWORD).unwrap().job().password_level, level);
        assert_fails(server.host().connect("me", "other"), ErrorKind::WrongPassword, "wrong");
        let in_upper_case = server.host().connect("me", PASSWORD.to_uppercase());
        assert_eq!(in_upper_case.is_ok(), level < 2);
        assert_eq!(server.sign_on_attempts(), 3);
    }
}

#[test]
fn a_refusal_is_named_and_nothing_follows_it() {
    for (code, kind, words) in [
        (0x0002_0001, ErrorKind::WrongPassword, "does not exist"),
        (0x0003_000B, ErrorKind::WrongPassword, "wrong password"),
        (0x0003_000C, ErrorKind::WrongPassword, "one more failure disables"),
        (0x0003_000D, ErrorKind::PasswordExpired, "CHGPWD"),
        (0x0002_0002, ErrorKind::ProfileDisabled, "CHGUSRPRF"),
        (0x0003_0010, ErrorKind::Refused, "no password"),
        (0x0005_0004, ErrorKind::Refused, "exit program"),
        (0x0009_0001, ErrorKind::Refused, "0x00090001"),
    ] {
        let server = StandIn::start(move |mut stream| {
            play(&mut stream, &[seed_reply(3), frame(0xF002, 0, &format!("{code:08x}"), &[])]);
            drain(&mut stream)
        });
        let error = assert_fails(server.host.connect("ME", PASSWORD), kind, words);
        assert_eq!(error.return_code(), Some(code));
        assert_eq!(server.finish(), []);
    }
}

#[test]
fn no_credential_goes_to_a_server_that_cannot_take_it() {
    let mut short_refusal = frame(0xF001, 0, "00010004", &[]);
    short_refusal[17] = 12;
    for (reply, password, kind, words) in [
        (seed_reply(5), PASSWORD, ErrorKind::UnknownPasswordLevel, "password level 5"),
        (seed_reply(255), PASSWORD, ErrorKind::UnknownPasswordLevel, "password level 255"),
        (seed_reply(0), "a long pass phrase", ErrorKind::InvalidInput, "levels 0 and 1"),
        (short_refusal, PASSWORD, ErrorKind::Refused, "0x00010004"),
        (frame(0xF001, 0, "00000000 1122", &[]), PASSWORD, ErrorKind::MalformedReply, "seed"),
    ] {
        let server = StandIn::start(move |mut stream| {
            play(&mut stream, &[reply]);
            drain(&mut stream)
        });
        assert_fails(server.host.connect("ME", password), kind, words);
        assert_eq!(server.finish(), []);
    }
}

#[test]
fn warnings_do_not_stop_a_sign_on_and_other_codes_do() {
    let with_code = |code| sign_on(start(), &sign_on_replies(attributes(code, 37, 11))).0;
    for (code, warning) in [
        (0x0100, Warning::LimitedUser),
        (0x0104, Warning::ClientCcsid),
        (0x0105, Warning::Language),
        (0x0106, Warning::Language),
        (0x0108, Warning::Language),
    ] {
        assert_eq!(with_code(code).unwrap().job().warning, Some(warning));
    }
    assert_fails(with_code(0x0102), ErrorKind::Refused, "0x0102");
}

#[test]
fn a_ccsid_without_a_table_needs_a_codec() {
    for ccsid in [0, 7, 65535] {
        let replies = sign_on_replies(attributes(0, ccsid, 11));
        let words = format!("CCSID {ccsid}");
        assert_fails(sign_on(start(), &replies).0, ErrorKind::UnsupportedCcsid, &words);
        let session = sign_on(start().codec(Codec::for_ccsid(277).unwrap()), &replies).0.unwrap();
        assert_eq!((session.job().ccsid, session.codec().ccsid()), (ccsid, 277));
    }
}

#[test]
fn debug_shows_no_secret() {
    let builder = TestServer::builder().user("ME", PASSWORD);
    let before = format!("{builder:?} {:?}", start());
    let server = builder.start(Simulator::default()).unwrap();
    let connection = server.host().connect("ME", PASSWORD).unwrap();
    let mut session = crate::support::session(37, 11);
    let pending = session.command(&format!("CHGUSRPRF PASSWORD({PASSWORD})"));
    let printed = format!("{before} {server:?} {connection:?} {pending:?}");
    assert!(printed.contains(r#"Ok(Pending { subject: "the command", .. })"#), "{printed}");
    assert!(!printed.to_lowercase().contains(PASSWORD), "{printed}");

    let second = start().receive(&seed_reply(3)).unwrap();
    assert_eq!(format!("{second:?}"), "Again(SignOn { request: 7002, .. })");
}
