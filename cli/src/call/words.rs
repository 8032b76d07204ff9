//! From the words after a format's name to its request.

use ibmi_formats::qusrjobi::JobStatus;
use ibmi_formats::{
    qdcrnwsd, qfpadrni, qgyoljob, qitdrsts, qmhrtvm, qsyrusri, quslobj, qusrjobi, qusrobjd,
    qwcrneta, qwcrssts, qwcrsval, qzlsolst,
};
use ibmi_layout::QualifiedName;

use super::question::Question;
use crate::catalogue::Catalogued;

/// The least time that QITDRSTS lets the remote side take, in seconds.
const LEAST_WAIT: u16 = 30;

/// Which of QZLSOLST's parameters describes its receiver.
const SERVER_LIST_INFORMATION: usize = 2;

/// The error says which words the format takes.
type Parsed = Result<Question, &'static str>;

/// As CL takes a word: in upper case, unless it is between apostrophes.
fn name(word: &str) -> String {
    match word.strip_prefix('\'').and_then(|word| word.strip_suffix('\'')) {
        Some(quoted) => quoted.into(),
        // A letter whose upper case is longer, such as ß, has none on the system.
        None => word.chars().map(|char| only(char.to_uppercase()).unwrap_or(char)).collect(),
    }
}

fn names(words: &[String]) -> Vec<String> {
    words.iter().map(|word| name(word)).collect()
}

/// The names between slashes, unless one is missing.
fn parts(word: &str) -> Option<Vec<String>> {
    word.split('/').map(|part| Some(name(part)).filter(|part| !part.is_empty())).collect()
}

/// `LIBRARY/NAME`, or a name to look for in the library list.
fn qualified(word: &str) -> Option<QualifiedName> {
    match &parts(word)?[..] {
        [name] => Some(QualifiedName::new(&**name, "*LIBL")),
        [library, name] => Some(QualifiedName::new(&**name, &**library)),
        _ => None,
    }
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

fn server(words: &[String]) -> Result<String, &'static str> {
    only(words.iter()).map(|word| name(word)).ok_or("the NAME of a network server description")
}

pub fn qdcrnwsd<T: qdcrnwsd::Format + 'static>(words: &[String]) -> Parsed {
    Ok(Question::new(qdcrnwsd::Request::<T>::new(server(words)?)))
}

pub fn qfpadrni<T: qfpadrni::Format + 'static>(words: &[String]) -> Parsed {
    Ok(Question::new(qfpadrni::Request::<T>::new(server(words)?)))
}

pub fn qitdrsts<T: qitdrsts::Format + 'static>(words: &[String]) -> Parsed {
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
pub fn qwcrneta(words: &[String]) -> Parsed {
    Ok(Question::new(match words {
        [] => qwcrneta::Request::all(),
        _ => qwcrneta::Request::new(names(words)),
    }))
}

pub fn qzlsolst<T: qzlsolst::Format + 'static>(words: &[String]) -> Parsed {
    const TAKES: &str = "at most a QUALIFIER and a USER, '*SESSID' and a session's number, or \
                         '*EXPANDED' and a WORKSTATION";
    let names = names(words);
    let request = match names.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => qzlsolst::Request::<T>::all(),
        ["*SESSID", number] => qzlsolst::Request::for_session(number.parse().map_err(|_| TAKES)?),
        ["*EXPANDED", workstation] => qzlsolst::Request::expanded(workstation),
        ["*SESSID" | "*EXPANDED"] => return Err(TAKES),
        [qualifier] => qzlsolst::Request::new(qualifier),
        [qualifier, user] => qzlsolst::Request::new(qualifier).session_user(user),
        _ => return Err(TAKES),
    };
    Ok(Question::described_by(Some(SERVER_LIST_INFORMATION), request))
}

pub fn qgyoljob<T: qgyoljob::Format + Catalogued>(words: &[String]) -> Parsed {
    const TAKES: &str = "at most a [[NUMBER/]USER/]NAME, and then '*ACTIVE', '*JOBQ' or '*OUTQ'";
    let mut request = qgyoljob::Request::<T>::all();
    for (index, word) in words.iter().enumerate() {
        let parts = parts(word).ok_or(TAKES)?;
        request = match parts.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["*ACTIVE"] => request.status(JobStatus::Active),
            ["*JOBQ"] => request.status(JobStatus::JobQueue),
            ["*OUTQ"] => request.status(JobStatus::OutputQueue),
            _ if index > 0 => return Err(TAKES),
            // No job is named so, and a mistyped status must not pass for an empty list.
            [job] if job.starts_with('*') && !["*", "*ALL", "*CURRENT"].contains(&job) => {
                return Err(TAKES);
            }
            [job] => request.job_name(job),
            [user, job] => request.user_name(user).job_name(job),
            [number, user, job] => request.job_number(number).user_name(user).job_name(job),
            _ => return Err(TAKES),
        };
    }
    Ok(Question::paged(request))
}

pub fn qusrjobi<T: qusrjobi::Format + 'static>(words: &[String]) -> Parsed {
    match words {
        [] => Ok(Question::new(qusrjobi::Request::<T>::current())),
        [job] => Ok(Question::new(qusrjobi::Request::<T>::new(name(job)))),
        _ => Err("at most one job, as NUMBER/USER/NAME"),
    }
}

pub fn quslobj<T: quslobj::Format + Catalogued>(words: &[String]) -> Parsed {
    const TAKES: &str = "the objects, as in 'MYLIB/*ALL', and perhaps a TYPE such as '*FILE'";
    let (objects, object_type) = match words {
        [objects] => (objects, "*ALL".into()),
        [objects, object_type] => (objects, name(object_type)),
        _ => return Err(TAKES),
    };
    Ok(Question::paged(quslobj::Request::<T>::new(qualified(objects).ok_or(TAKES)?, object_type)))
}

pub fn qusrobjd<T: qusrobjd::Format + 'static>(words: &[String]) -> Parsed {
    const TAKES: &str = "an object as [LIBRARY/]NAME, and a TYPE such as '*FILE'";
    let [object, object_type] = words else { return Err(TAKES) };
    let object = qualified(object).ok_or(TAKES)?;
    Ok(Question::new(qusrobjd::Request::<T>::new(object, name(object_type))))
}

pub fn qsyrusri<T: qsyrusri::Format + 'static>(words: &[String]) -> Parsed {
    match words {
        [] => Ok(Question::new(qsyrusri::Request::<T>::current())),
        [user] => Ok(Question::new(qsyrusri::Request::<T>::new(name(user)))),
        _ => Err("at most one USER"),
    }
}

pub fn qmhrtvm<T: qmhrtvm::Format + 'static>(words: &[String]) -> Parsed {
    const TAKES: &str = "a message's ID, perhaps its [LIBRARY/]FILE, and then its replacement DATA";
    let (id, file, data) = match words {
        [id] => (id, "QCPFMSG", None),
        [id, file] => (id, file.as_str(), None),
        [id, file, data] => (id, file.as_str(), Some(name(data))),
        _ => return Err(TAKES),
    };
    let request = qmhrtvm::Request::<T>::new(name(id), qualified(file).ok_or(TAKES)?);
    Ok(Question::new(data.into_iter().fold(request, qmhrtvm::Request::replacement_text)))
}

pub fn qwcrsval(words: &[String]) -> Parsed {
    match words {
        [] => Err("the names of system values, such as QCCSID QDATE"),
        _ => Ok(Question::new(qwcrsval::Request::new(names(words)))),
    }
}

pub fn qwcrssts<T: qwcrssts::Format + 'static>(words: &[String]) -> Parsed {
    match &names(words)[..] {
        [] => Ok(Question::new(qwcrssts::Request::<T>::new())),
        [word] if word == "*RESET" => Ok(Question::new(qwcrssts::Request::<T>::reset())),
        _ => Err("nothing, or '*RESET'"),
    }
}
