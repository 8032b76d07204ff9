//! Compares JTOpen with this crate. The arguments are the command that starts the Java side.

mod catalogue;

use std::io::{self, Read, Write};
use std::net::{Shutdown, SocketAddr, TcpListener, TcpStream};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use ibmi_formats::call::{Parameter, ProgramCall};
use ibmi_formats::qzlsolst::{DeviceType, Zlsl0101};
use ibmi_formats::simulator::Simulator;
use ibmi_host::test_server::{Answer, Builder, Failure, TestServer};
use ibmi_host::{Host, Message, ProcedureCall, Release};
use ibmi_layout::Codec;

const USER: &str = "TESTUSER10";
const PASSWORD: &str = "Made_up_10";

/// Too many for JTOpen's first receiver.
const SHARES: usize = 1500;

/// The lines that the Java side prints.
fn visit(task: &str, port: u16, [user, password]: [&str; 2], ca: Option<&str>) -> Vec<String> {
    let mut java = std::env::args().skip(1);
    let output = Command::new(java.next().expect("a command that starts Java"))
        .args(java)
        .args([task, &port.to_string(), user, password])
        .args(ca)
        .stderr(Stdio::inherit())
        .output()
        .unwrap();
    assert!(output.status.success(), "Java failed at {task}");
    String::from_utf8(output.stdout).unwrap().lines().map(String::from).collect()
}

fn system() -> Simulator {
    let mut system = Simulator::default();
    system.codec = Codec::for_ccsid(273).unwrap();
    for index in 0..SHARES {
        let mut share = Zlsl0101::default();
        share.share_name = format!("SHARE{index}").into();
        share.device_type = DeviceType::Disk;
        share.path_name = format!("/home/größe/{index}");
        share.text_description = format!("Büro [{index}]").into();
        system.shares.push(share);
    }
    system
}

fn list_shares(builder: Builder, what: &str) {
    let server = builder.user(USER, PASSWORD).start(system()).unwrap();
    let (port, ca) = (server.address().port(), server.ca_certificate());
    let shares =
        (0..SHARES).map(|index| format!("SHARE{index} /home/größe/{index} Büro [{index}]"));
    let expected: Vec<_> = std::iter::once("V7R5 273".into()).chain(shares).collect();
    assert_eq!(visit("shares", port, [USER, PASSWORD], ca), expected, "{what}");
    assert_eq!(visit("shares", port, [USER, "Made_up_11"], ca), ["wrong password"], "{what}");
    println!("{what}: JTOpen lists {SHARES} shares, and is refused with a wrong password");
}

fn be_refused() {
    let builder = TestServer::builder().plain().expired_user("OLD", PASSWORD);
    let server = builder.disabled_user("OFF", PASSWORD).start(Simulator::default()).unwrap();
    for (user, reason) in [("OLD", "expired"), ("OFF", "disabled")] {
        assert_eq!(visit("shares", server.address().port(), [user, PASSWORD], None), [reason]);
    }
    println!("refusals: JTOpen recognises an expired password and a disabled profile");
}

/// A port that leads to `server`, and the frames that clients send through it.
fn tap(server: SocketAddr) -> (u16, Receiver<Vec<u8>>) {
    fn relay(
        mut client: TcpStream,
        server: &mut TcpStream,
        frames: &Sender<Vec<u8>>,
    ) -> Option<()> {
        loop {
            let mut frame = vec![0; 4];
            client.read_exact(&mut frame).ok()?;
            frame.resize(u32::from_be_bytes(frame[..].try_into().ok()?) as usize, 0);
            client.read_exact(&mut frame[4..]).ok()?;
            frames.send(frame.clone()).ok()?;
            server.write_all(&frame).ok()?;
        }
    }
    let (listener, (sender, frames)) = (TcpListener::bind("127.0.0.1:0").unwrap(), mpsc::channel());
    let port = listener.local_addr().unwrap().port();
    thread::spawn(move || {
        for client in listener.incoming().map(Result::unwrap) {
            let (mut server, sender) = (TcpStream::connect(server).unwrap(), sender.clone());
            let (mut from, mut to) = (server.try_clone().unwrap(), client.try_clone().unwrap());
            thread::spawn(move || io::copy(&mut from, &mut to).and(to.shutdown(Shutdown::Both)));
            thread::spawn(move || relay(client, &mut server, &sender));
        }
    });
    (port, frames)
}

fn programs(call: &ProgramCall) -> Answer {
    match call.program() {
        "COPY" => Ok(vec![vec![], call.parameters()[0].input().into(), vec![], vec![9]]),
        "FAIL" => Err(Message::new("CPF9898", "It failed, größer.").into()),
        "QZRUCLSP" => {
            let result = [call.parameters()[8].input(), &[0, 0, 0, 5]].concat();
            Ok([vec![vec![]; 6], vec![result, vec![0xC1]]].concat())
        }
        _ => Err(Failure::NotFound),
    }
}

/// What `Visitor.calls` does.
fn make_our_calls(port: u16, blanks: &[u8]) {
    let mut connection = Host::new("127.0.0.1").port(port).plain().connect(USER, PASSWORD).unwrap();
    let parameters = vec![
        Parameter::new_input(blanks.into()),
        Parameter::new_output(blanks.len()),
        Parameter::new_omitted(),
        Parameter::new_input_output(vec![1, 2, 0, 0]),
        Parameter::new_input_output(blanks.into()),
    ];
    connection.call(&ProgramCall::new("COPY", parameters).in_library("*LIBL")).unwrap();
    for program in ["FAIL", "NOSUCH"] {
        connection.call(&ProgramCall::new(program, Vec::new()).in_library("MYLIB")).unwrap_err();
    }
    let procedure = ProcedureCall::new("MYLIB", "PRICES", "priceOf").returning_integer();
    connection
        .call_procedure(&procedure.by_reference(Parameter::new_output(2)).by_value(256))
        .unwrap();
    connection.command("DSPLIB LIB(GRÖSSE)").unwrap_err();
}

/// Returns the highest password level that this JTOpen offers.
fn compare_calls() -> u8 {
    // On later releases JTOpen asks for messages in a form that this crate does not need.
    let builder = TestServer::builder().plain().release(Release::new(7, 1, 0));
    let server = builder.user(USER, PASSWORD).start(programs).unwrap();
    let (port, frames) = tap(server.address());
    let mut blanks = vec![0; 3001];
    blanks[2..2900].fill(0x40);

    let copy = hex::encode(&blanks);
    let expected = [
        &*copy,
        "09020000",
        &copy,
        "false",
        "CPF9898 15 40 It failed, größer.",
        "not found",
        "256 5 c100",
        "false",
        "CPD0030 2 40 The test server has no such command.",
        "CPF0001 15 40 The command did not run.",
    ];
    assert_eq!(visit("calls", port, [USER, PASSWORD], None), expected);
    let theirs: Vec<_> = frames.try_iter().collect();
    make_our_calls(port, &blanks);
    let ours: Vec<_> = frames.try_iter().collect();

    let calls = |frames: &[Vec<u8>]| -> Vec<_> {
        let calls = frames.iter().filter(|frame| matches!(frame[18..20], [0x10, 2 | 3]));
        calls.map(hex::encode).collect()
    };
    assert_eq!((calls(&ours), calls(&ours).len()), (calls(&theirs), 5));
    println!("calls: JTOpen reads our 5 replies, and its requests equal ours byte for byte");

    let seeds = theirs.iter().find(|frame| frame[18..20] == [0x70, 0x01]).unwrap();
    if seeds[4] >= 2 { 4 } else { 3 }
}

fn main() {
    catalogue::compare();
    let highest = compare_calls();
    for level in 0..=highest {
        let builder = TestServer::builder().plain().password_level(level);
        list_shares(builder, &format!("password level {level}"));
    }
    if highest < 4 {
        println!("password level 4: NOT RUN, because this JTOpen lacks it");
    }
    list_shares(TestServer::builder().password_level(highest), "TLS");
    be_refused();
}
