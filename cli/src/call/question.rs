//! From the words after a format's name to its request.

use ibmi_formats::call::{CallError, Client, Request, RequestError, Settings};
use ibmi_formats::{qdcrnwsd, qfpadrni, qitdrsts, qwcrneta, qzlsolst};

use super::Recorder;

/// The least time that QITDRSTS lets the remote side take, in seconds.
const LEAST_WAIT: u16 = 30;

/// Makes a format's request, or says which words it takes.
pub type Parser = fn(&[String]) -> Result<Question, &'static str>;

pub struct Question {
    pub request: Box<dyn AnyRequest>,
    /// The seconds for which the API itself may wait, as part of an ordinary answer.
    pub wait: u16,
}

/// A request whose answer is taken from the bytes of its last call, as `decode` would take it.
pub trait AnyRequest {
    fn check(&self, settings: &Settings) -> Result<(), RequestError>;
    fn ask(&self, client: &mut Client<Recorder>) -> Result<(), CallError<ibmi_host::Error>>;
}

impl<R: Request> AnyRequest for R {
    fn check(&self, settings: &Settings) -> Result<(), RequestError> {
        self.to_call(settings).map(drop)
    }

    fn ask(&self, client: &mut Client<Recorder>) -> Result<(), CallError<ibmi_host::Error>> {
        client.call(self).map(drop)
    }
}

impl Question {
    fn new(request: impl Request + 'static) -> Self {
        Self { request: Box::new(request), wait: 0 }
    }
}

/// As CL takes a word: in upper case, unless it is between apostrophes.
fn name(word: &str) -> String {
    match word.strip_prefix('\'').and_then(|word| word.strip_suffix('\'')) {
        Some(quoted) => quoted.into(),
        // A letter whose upper case is longer, such as ß, has none on the system.
        None => word.chars().map(|char| only(char.to_uppercase()).unwrap_or(char)).collect(),
    }
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

fn server(words: &[String]) -> Result<String, &'static str> {
    only(words.iter()).map(|word| name(word)).ok_or("the NAME of a network server description")
}

pub fn qdcrnwsd<T: qdcrnwsd::Format + 'static>(words: &[String]) -> Result<Question, &'static str> {
    Ok(Question::new(qdcrnwsd::Request::<T>::new(server(words)?)))
}

pub fn qfpadrni<T: qfpadrni::Format + 'static>(words: &[String]) -> Result<Question, &'static str> {
    Ok(Question::new(qfpadrni::Request::<T>::new(server(words)?)))
}

pub fn qitdrsts<T: qitdrsts::Format + 'static>(words: &[String]) -> Result<Question, &'static str> {
    const TAKES: &str =
        "the NAME of a remote system configuration, and perhaps the SECONDS to wait";
    let (configuration, wait) = match words {
        [configuration] => (configuration, LEAST_WAIT),
        [configuration, seconds] => (configuration, seconds.parse().map_err(|_| TAKES)?),
        _ => return Err(TAKES),
    };
    let request = qitdrsts::Request::<T>::new(name(configuration), wait.into());
    Ok(Question { wait, ..Question::new(request) })
}

#[expect(clippy::unnecessary_wraps, reason = "it is a `Parser`")]
pub fn qwcrneta(words: &[String]) -> Result<Question, &'static str> {
    Ok(Question::new(match words {
        [] => qwcrneta::Request::all(),
        _ => qwcrneta::Request::new(words.iter().map(|word| name(word))),
    }))
}

pub fn qzlsolst<T: qzlsolst::Format + 'static>(words: &[String]) -> Result<Question, &'static str> {
    const TAKES: &str = "at most a QUALIFIER and a USER, '*SESSID' and a session's number, or \
                         '*EXPANDED' and a WORKSTATION";
    let names: Vec<_> = words.iter().map(|word| name(word)).collect();
    let request = match names.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => qzlsolst::Request::<T>::all(),
        ["*SESSID", number] => qzlsolst::Request::for_session(number.parse().map_err(|_| TAKES)?),
        ["*EXPANDED", workstation] => qzlsolst::Request::expanded(workstation),
        ["*SESSID" | "*EXPANDED"] => return Err(TAKES),
        [qualifier] => qzlsolst::Request::new(qualifier),
        [qualifier, user] => qzlsolst::Request::new(qualifier).session_user(user),
        _ => return Err(TAKES),
    };
    Ok(Question::new(request))
}
