//! What the server's return codes mean, and what to do about each.

use crate::wire::templates::{outcome, sign_on};
use crate::{Error, ErrorKind, Message, Result, Warning};

/// The messages by which the machine, CL and the common APIs say that authority is lacking.
const NO_AUTHORITY: [&str; 6] = ["MCH1001", "CPD0032", "CPF2182", "CPF2189", "CPF9802", "CPF9820"];

const SEE_THE_LOG: &str = "ask the administrator to look at the logs of the QZRCSRVS jobs";

fn refused(kind: ErrorKind, code: u32, reason: &str, advice: &str) -> Error {
    let digits = if code > 0xFFFF { 8 } else { 4 };
    Error::new(kind, format_args!("{reason} (return code 0x{code:0digits$X}); {advice}"))
        .with_reply(code, Vec::new())
}

/// The code of the first two replies.
pub(super) fn check_start(code: u32) -> Result<()> {
    use ErrorKind::{PasswordExpired, ProfileDisabled, Refused, WrongPassword};
    let (kind, reason, advice) = match code {
        0 => return Ok(()),
        0x0002_0001 => (WrongPassword, "the user does not exist", "check the user's name"),
        sign_on::WRONG_PASSWORD => (
            WrongPassword,
            "wrong password, or unknown user",
            "check both before you try again, because a few failures disable the profile",
        ),
        sign_on::LAST_WRONG_PASSWORD => (
            WrongPassword,
            "wrong password, and one more failure disables the profile",
            "do not try again until you are sure of it",
        ),
        sign_on::EXPIRED => (
            PasswordExpired,
            "the password has expired",
            "change it by signing on at a terminal, or with CHGPWD",
        ),
        sign_on::DISABLED => (
            ProfileDisabled,
            "the user's profile is disabled",
            "ask the administrator to enable it with CHGUSRPRF STATUS(*ENABLED)",
        ),
        0x0003_000E | 0x0003_0010 => (
            Refused,
            "the user's profile has no password that can be used",
            "ask the administrator to set one",
        ),
        0x0001_0000..=0x0001_FFFF => (
            Refused,
            "the server does not understand the sign-on",
            "check that the port is the remote command server's",
        ),
        0x0004_0001..=0x0004_000D => {
            (Refused, "the system could not hand the connection to a server job", SEE_THE_LOG)
        }
        0x0005_0001..=0x0005_0004 => (
            Refused,
            "an exit program refused the sign-on, or could not be run",
            "ask the administrator to allow it",
        ),
        _ => (Refused, "the system refused the sign-on", SEE_THE_LOG),
    };
    Err(refused(kind, code, reason, advice))
}

/// The code of the third reply, where some are no more than a warning.
pub(super) fn check_attributes(code: u16) -> Result<Option<Warning>> {
    match code {
        0 => Ok(None),
        0x0100 => Ok(Some(Warning::LimitedUser)),
        0x0104 => Ok(Some(Warning::ClientCcsid)),
        0x0105..=0x0108 => Ok(Some(Warning::Language)),
        _ => Err(job_ended(code)),
    }
}

/// The code of any later reply. An error means that the job cannot go on.
pub(super) fn check_request(code: u16) -> Result<()> {
    match code {
        0
        | outcome::TOO_LONG
        | outcome::COMMAND_FAILED
        | outcome::COMMAND_CCSID
        | outcome::PROGRAM_NOT_FOUND
        | outcome::PROGRAM_FAILED => Ok(()),
        _ => Err(job_ended(code)),
    }
}

fn job_ended(code: u16) -> Error {
    const ASK_ABOUT_THE_EXIT: &str = "ask the administrator about the exit point QIBM_QZRC_RMT";
    let (reason, advice) = match code {
        0x0305 => ("an exit program refused the request", ASK_ABOUT_THE_EXIT),
        0x0300 | 0x0304 => ("an exit program could not be run", ASK_ABOUT_THE_EXIT),
        0x0204 => ("the system lacks a resource for the request", SEE_THE_LOG),
        0x0101..=0x0103 | 0x0200..=0x0205 | 0x0301 | 0x0302 => {
            ("the server does not understand the request", SEE_THE_LOG)
        }
        _ => ("the server refused the request", SEE_THE_LOG),
    };
    refused(ErrorKind::Refused, code.into(), reason, advice)
}

/// A call or a command that failed, in a job that goes on.
pub(super) fn failure(subject: &str, code: u16, messages: Vec<Message>) -> Error {
    use ErrorKind::{CommandFailed, NotAuthorized, ProgramFailed, ProgramNotFound, Refused};
    const READ_THEM: &str = "correct what the messages name";
    let lacks_authority = messages.iter().any(|message| NO_AUTHORITY.contains(&&*message.id));
    let (kind, what, advice) = match code {
        _ if lacks_authority => {
            (NotAuthorized, "needs authority that the user lacks", "ask the administrator for it")
        }
        outcome::PROGRAM_NOT_FOUND => {
            (ProgramNotFound, "was not found", "check its name and its library")
        }
        outcome::TOO_LONG => (Refused, "was refused as too long", "send less, or fewer parameters"),
        outcome::COMMAND_CCSID => (Refused, "was refused for its CCSID", SEE_THE_LOG),
        outcome::COMMAND_FAILED => (CommandFailed, "failed", READ_THEM),
        _ => (ProgramFailed, "failed", READ_THEM),
    };
    let texts: Vec<_> = messages.iter().map(Message::to_string).collect();
    let description = match texts.join(" ") {
        texts if !texts.is_empty() => format!("{subject} {what} ({texts}); {advice}"),
        _ if advice == READ_THEM => format!("{subject} {what} without a message; {SEE_THE_LOG}"),
        _ => format!("{subject} {what}; {advice}"),
    };
    Error::new(kind, description).with_reply(code.into(), messages)
}
