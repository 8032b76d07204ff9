//! Frames written out by hand, and a server that plays them. None of this uses the crate's code.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::thread::{self, JoinHandle};

use ibmi_formats::call::{Parameter, ProgramCall};
use ibmi_host::protocol::{Session, SignOn, Step};
use ibmi_host::{Error, ErrorKind, Host, Result};

pub const PASSWORD: &str = "zq7secret";

pub fn hex(text: &str) -> Vec<u8> {
    hex::decode(text.replace([' ', '\n'], "")).unwrap()
}

pub fn frame(id: u16, correlation: u32, template: &str, items: &[Vec<u8>]) -> Vec<u8> {
    let (template, items) = (hex(template), items.concat());
    let (len, template_len) = (20 + template.len() + items.len(), template.len());
    let header =
        format!("{len:08x} 0000 e008 00000000 {correlation:08x} {template_len:04x} {id:04x}");
    [hex(&header), template, items].concat()
}

pub fn item(code: u16, data: &str) -> Vec<u8> {
    hex(&format!("{:08x} {code:04x} {data}", 6 + hex(data).len()))
}

pub fn seed_reply(password_level: u8) -> Vec<u8> {
    let mut reply = frame(0xF001, 0, "00000000 1122334455667788", &[]);
    reply[5] = password_level;
    reply
}

pub fn attributes(return_code: u16, ccsid: u32, level: u16) -> Vec<u8> {
    frame(0x8001, 1, &format!("{return_code:04x} {ccsid:08x} f2f9f2f4 00070500 {level:04x}"), &[])
}

pub fn sign_on_replies(attributes: Vec<u8>) -> Vec<Vec<u8>> {
    vec![seed_reply(2), frame(0xF002, 0, "00000000", &[]), attributes]
}

/// Also gives the requests that were made.
pub fn sign_on(mut sign_on: SignOn, replies: &[Vec<u8>]) -> (Result<Session>, Vec<Vec<u8>>) {
    let mut requests = Vec::new();
    for reply in replies {
        requests.push(sign_on.request().to_vec());
        match sign_on.receive(reply) {
            Ok(Step::Again(next)) => sign_on = next,
            Ok(Step::Done(session)) => return (Ok(session), requests),
            Err(error) => return (Err(error), requests),
        }
    }
    panic!("the sign-on wants another reply");
}

pub fn session(ccsid: u32, level: u16) -> Session {
    let replies = sign_on_replies(attributes(0, ccsid, level));
    sign_on(SignOn::new("ME", PASSWORD).unwrap(), &replies).0.unwrap()
}

pub fn one_output(len: usize) -> ProgramCall {
    ProgramCall::new("PGM", vec![Parameter::new_output(len)])
}

pub fn read_frame(stream: &mut impl Read) -> Option<Vec<u8>> {
    let mut prefix = [0; 4];
    stream.read_exact(&mut prefix).ok()?;
    let mut rest = vec![0; u32::from_be_bytes(prefix) as usize - 4];
    stream.read_exact(&mut rest).ok()?;
    Some([&prefix[..], &rest].concat())
}

/// Answers each request with the next reply.
pub fn play(stream: &mut (impl Read + Write), replies: &[Vec<u8>]) -> Vec<Vec<u8>> {
    let answer = |reply: &Vec<u8>| {
        let request = read_frame(stream)?;
        stream.write_all(reply).ok().map(|()| request)
    };
    replies.iter().map_while(answer).collect()
}

/// Everything that arrives until the client closes.
pub fn drain(stream: &mut impl Read) -> Vec<u8> {
    let mut rest = Vec::new();
    stream.read_to_end(&mut rest).ok();
    rest
}

/// A server for one connection.
pub struct StandIn<T> {
    pub host: Host,
    listener: TcpListener,
    thread: JoinHandle<T>,
}

impl<T: Send + 'static> StandIn<T> {
    pub fn start(serve: impl FnOnce(TcpStream) -> T + Send + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let host = Host::new("127.0.0.1").port(listener.local_addr().unwrap().port()).plain();
        let clone = listener.try_clone().unwrap();
        Self { host, listener, thread: thread::spawn(move || serve(clone.accept().unwrap().0)) }
    }

    /// Its result, after checking that the client did not connect a second time.
    pub fn finish(self) -> T {
        let result = self.thread.join().unwrap();
        self.listener.set_nonblocking(true).unwrap();
        assert!(self.listener.accept().is_err(), "there was a second connection");
        result
    }
}

#[track_caller]
pub fn assert_fails<T: std::fmt::Debug>(result: Result<T>, kind: ErrorKind, words: &str) -> Error {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.to_string().contains(words), "{error}");
    assert!(!format!("{error} {error:?}").to_lowercase().contains(PASSWORD));
    error
}
