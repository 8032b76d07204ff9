//! The protocol without I/O, against bytes that are written out by hand.

use ibmi_formats::call::{Parameter, ProgramCall};
use ibmi_host::{ErrorKind, MessageType, ProcedureCall, Result};
use ibmi_layout::Codec;

use crate::support::{assert_fails, frame, hex, item, one_output, session};

const QSYS: &str = "d8e2e8e2404040404040";
const PGM: &str = "d7c7d440404040404040";

fn output(data: &str) -> Vec<u8> {
    item(0x1103, data)
}

/// The result of a call with one output of 8 bytes, and whether the session survived it.
fn receive(reply: &[u8]) -> (Result<Vec<Vec<u8>>>, bool) {
    let mut session = session(37, 11);
    (session.call(&one_output(8)).unwrap().receive(reply), session.is_usable())
}

fn short_message(id: &str, text: &str) -> Vec<u8> {
    let ebcdic = |text| hex::encode(Codec::default().encode_text(text).unwrap());
    let (id, len, text) = (ebcdic(id), text.chars().count(), ebcdic(text));
    item(0x1102, &format!("{id} f1f5 001e {PGM} {QSYS} 0002 {len:04x} abcd {text}"))
}

#[test]
fn each_kind_of_parameter_has_its_form() {
    let mut error_code = vec![0; 1024];
    error_code[2] = 4;
    let parameters = vec![
        Parameter::new_output(400),
        Parameter::new_input(vec![0, 7, 0, 0]),
        Parameter::new_input_output(error_code),
        Parameter::new_omitted(),
        Parameter::new_input(vec![0x40; 1026]),
        Parameter::new_input_output(vec![0; 1025]),
    ];
    let items = [
        "00000190 0016",
        "00000004 000b 0007",
        "00000400 0021 000004",
        "00000000 00ff",
        "00000402 0015 1b40400201",
        "00000401 0017 1b0000020000",
    ];
    // In CCSID 277 the letter has the code of `$` in 37.
    let call = ProgramCall::new("pgm", parameters).in_library("Å");
    let expected =
        frame(0x1003, 2, &format!("{PGM} 5b404040404040404040 04 0006"), &items.map(output));
    assert_eq!(session(277, 11).call(&call).unwrap().request(), expected);
}

#[test]
fn an_old_server_gets_the_old_forms() {
    let call = ProgramCall::new("PGM", vec![Parameter::new_input_output(vec![1, 0])]);
    let expected =
        frame(0x1003, 2, &format!("{PGM} {QSYS} 00 0001"), &[output("00000002 000d 01")]);
    assert_eq!(session(37, 4).call(&call).unwrap().request(), expected);

    let expected = frame(0x1002, 2, "02", &[item(0x1101, "c7d6")]);
    assert_eq!(session(37, 7).command("GO").unwrap().request(), expected);
    let expected = frame(0x1002, 2, "03", &[item(0x1104, "000004b0 0047004f")]);
    assert_eq!(session(37, 10).command("GO").unwrap().request(), expected);

    let omitting = ProgramCall::new("PGM", vec![Parameter::new_omitted()]);
    assert_fails(session(37, 5).call(&omitting), ErrorKind::InvalidInput, "omitted");
}

#[test]
fn what_cannot_be_sent_leaves_the_session_usable() {
    let mut session = session(37, 11);
    let named = |program| ProgramCall::new(program, Vec::new());
    for (call, kind, words) in [
        (named("ELEVENCHARS"), ErrorKind::InvalidInput, "ELEVENCHARS"),
        (named("LIB/PGM"), ErrorKind::InvalidInput, "by itself"),
        (named("PGM").in_library(""), ErrorKind::InvalidInput, "1 to 10"),
        (named("日本"), ErrorKind::InvalidInput, "CCSID 37"),
        (
            ProgramCall::new("PGM", vec![Parameter::new_output(1); 256]),
            ErrorKind::InvalidInput,
            "255",
        ),
        (one_output(usize::MAX), ErrorKind::LimitExceeded, "limit of 33554432"),
    ] {
        assert_fails(session.call(&call), kind, words);
    }
    assert_fails(session.command(" "), ErrorKind::InvalidInput, "empty");
    assert_eq!(session.call(&named("PGM")).unwrap().request()[12..16], [0, 0, 0, 2]);
}

#[test]
fn the_usage_in_the_reply_is_obeyed() {
    for (data, expected) in [
        ("00000008 0002 1b1b030400000000", "1b1b030400000000"),
        ("00000008 000c 1b1b0304", "1b1b030400000000"),
        ("00000008 000d", "0000000000000000"),
        ("00000008 0016 1b1b 1bc1c20003 07", "1bc1c2c1c2c1c207"),
        ("00000008 0017 1bc1c20001", "c1c2000000000000"),
        ("00000003 000c 01", "010000"),
    ] {
        let reply = frame(0x8003, 2, "0000 0001", &[item(0x1177, "ee"), output(data)]);
        assert_eq!(receive(&reply), (Ok(vec![hex(expected)]), true), "{data}");
    }
}

#[test]
fn a_malformed_reply_ends_the_session() {
    use ErrorKind::{LimitExceeded, MalformedReply, Refused};
    let good = output("00000008 000c");
    let with = |items: &[Vec<u8>]| frame(0x8003, 2, "0000 0001", items);
    let mut other_server = with(std::slice::from_ref(&good));
    other_server[7] = 0x04;
    for (reply, kind, words) in [
        (with(&[output("00000009 000c")]), LimitExceeded, "limit of 8"),
        (with(&[output("ffffffff 0016")]), LimitExceeded, "limit of 8"),
        (with(&[output("00000008 0016 1b0000ffff")]), LimitExceeded, "expands"),
        (with(&[output("00000008 0016 1b00")]), MalformedReply, "inside a run"),
        (with(&[output("00000001 000c 0102")]), MalformedReply, "comes with 2"),
        (with(&[output("00000008 0063")]), MalformedReply, "usage 99"),
        (with(&[output("0000")]), MalformedReply, "malformed"),
        (with(&[]), MalformedReply, "1 outputs"),
        (with(&[good.clone(), good.clone()]), MalformedReply, "1 outputs"),
        (with(&[hex("00000000 1103")]), MalformedReply, "malformed"),
        (with(&[hex("00000005 1103")]), MalformedReply, "malformed"),
        (with(&[hex("0000000d 1103 00000008 000c")]), MalformedReply, "malformed"),
        (with(&[good.clone(), hex("00")]), MalformedReply, "malformed"),
        (frame(0x8003, 3, "0000 0001", std::slice::from_ref(&good)), MalformedReply, "request 3"),
        (frame(0x8002, 2, "0000 0001", &[good]), MalformedReply, "8002 is no answer"),
        (other_server, MalformedReply, "E004"),
        (frame(0x9003, 2, "0501 0001", &[]), MalformedReply, "1 messages"),
        (frame(0x9003, 2, "0305", &[]), Refused, "QIBM_QZRC_RMT"),
        (frame(0x9003, 2, "0777 0000", &[]), Refused, "0x0777"),
    ] {
        let (result, is_usable) = receive(&reply);
        assert_fails(result, kind, words);
        assert!(!is_usable, "{words}");
    }
}

#[test]
fn a_failed_program_gives_its_messages_and_the_session_goes_on() {
    use ErrorKind::{NotAuthorized, ProgramFailed, ProgramNotFound};
    for (id, code, message, kind) in [
        (0x9003, "0500", "MCH3401", ProgramNotFound),
        (0x8003, "0501", "CPF3C21", ProgramFailed),
        (0x9003, "0500", "MCH1001", NotAuthorized),
        (0x9003, "0501", "CPF9802", NotAuthorized),
    ] {
        let items = [short_message(message, "No\u{1B}[2J\u{9B}.")];
        let (result, is_usable) = receive(&frame(id, 2, &format!("{code} 0001"), &items));
        let error = assert_fails(result, kind, &format!(r"({message} No\u{{1b}}[2J\u{{9b}}.)"));
        let sent = error.escape_message().unwrap();
        assert_eq!(
            (&*sent.id, sent.message_type, sent.severity),
            (message, MessageType::Escape, 30)
        );
        assert_eq!((&*sent.file, &*sent.library), ("PGM", "QSYS"));
        assert_eq!((&*sent.data, &*sent.text), (&[0xAB, 0xCD][..], "No\u{1B}[2J\u{9B}."));
        assert!(is_usable);
    }
}

#[test]
fn a_request_that_is_dropped_ends_the_session() {
    let mut session = session(37, 11);
    drop(session.call(&one_output(8)).unwrap());
    assert_fails(session.command("GO"), ErrorKind::Unusable, "connect again");
    assert_fails(session.end(), ErrorKind::Unusable, "connect again");
}

#[test]
fn the_reader_takes_any_pieces_and_no_byte_of_the_next_frame() {
    let sent = frame(0x8003, 2, "", &[item(0x1103, &"ab".repeat(70_000))]);
    let stream = [&sent[..], &[0xEE; 9]].concat();
    for piece in [1, 3, 4096, usize::MAX] {
        let (mut reader, mut rest) = (session(37, 11).command("GO").unwrap().reader(), &stream[..]);
        let received = loop {
            let count = reader.room().len().min(piece);
            reader.room()[..count].copy_from_slice(rest.split_off(..count).unwrap());
            if let Some(frame) = reader.advance(count).unwrap() {
                break frame;
            }
        };
        assert!(received == sent && rest.len() == 9);
    }
}

#[test]
fn a_procedure_is_a_call_of_qzruclsp() {
    let procedure = ProcedureCall::new("qsys", "pgm", "a[]")
        .by_reference(Parameter::new_output(2))
        .by_value(-2)
        .returning_integer();
    // 20 + 4 + 4 + 8 + 4 + 16 + 8 bytes come before the first argument.
    let inputs = [&format!("{PGM}{QSYS}"), "81babb00", "00000003", "00000002 00000001", "00000002"];
    let mut expected = inputs.map(|input| Parameter::new_input(hex(input))).to_vec();
    expected.extend([16, 8, 2].map(Parameter::new_output));
    expected.push(Parameter::new_input(hex("fffffffe")));
    let call = procedure.to_call(&Codec::for_ccsid(273).unwrap()).unwrap();
    assert_eq!(call, ProgramCall::new("QZRUCLSP", expected).in_library("QSYS"));

    let outputs = ["", "", "", "", "", "00", "ffffffff 00000d49", "c1c2", ""].map(hex);
    let output = procedure.read(outputs.into()).unwrap();
    assert_eq!((output.value, output.errno), (Some(-1), Some(3401)));
    assert_eq!(output.arguments, [hex("c1c2"), Vec::new()]);

    let eight = (0..6).fold(procedure, ProcedureCall::by_value);
    assert_fails(eight.to_call(&Codec::default()), ErrorKind::InvalidInput, "8 arguments");
}

#[test]
fn async_code_can_hold_the_protocol_across_an_await() {
    fn on_another_thread<T: Send>(value: T) -> T {
        std::thread::scope(|scope| scope.spawn(|| value).join().unwrap())
    }
    let mut session = on_another_thread(session(37, 11));
    let pending = on_another_thread(session.command("GO").unwrap());
    assert_eq!(pending.receive(&frame(0x8002, 2, "0000 0000", &[])).unwrap(), []);
    let sign_on = on_another_thread(ibmi_host::protocol::SignOn::new("ME", "secret").unwrap());
    assert_eq!(on_another_thread(sign_on.reader()).room().len(), 4);
}
