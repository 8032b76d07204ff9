//! From a new connection to a job, in three exchanges.

use std::fmt;

use ibmi_layout::Codec;
use zeroize::Zeroizing;

use super::{FrameReader, LARGEST_FRAME, Session, refusal};
use crate::wire::frame::{Frame, Header, Item, request};
use crate::wire::substitute::{Credentials, Scheme, Seeds};
use crate::wire::templates::{
    AttributesReply, AttributesRequest, JOB_NAME, SUBSTITUTE, SeedReply, StartRequest, TaggedText,
    USER,
};
use crate::wire::{self, encode};
use crate::{Error, ErrorKind, Job, Password, Result};

/// The recorded replies have fewer than 100 bytes, and the server has not proved itself yet.
const LARGEST_REPLY: usize = 64 << 10;

/// A sign-on on its way. Each step consumes it and an error ends it, so none can be tried again.
pub struct SignOn(Box<State>);

struct State {
    stage: Stage,
    header: Header,
    request: Zeroizing<Vec<u8>>,
    codec: Option<Codec>,
    largest_frame: usize,
}

/// Which reply is awaited, and what is known so far.
enum Stage {
    Seeds { credentials: Credentials, seed: [u8; 8] },
    Start { password_level: u8 },
    Attributes { password_level: u8, job_name: Vec<u8> },
}

/// What comes after a reply.
#[derive(Debug)]
pub enum Step {
    /// Send this one's request next.
    Again(SignOn),
    /// The job is ready.
    Done(Session),
}

impl SignOn {
    /// Prepares the first request. The password is zeroed when the reply to that is received.
    ///
    /// # Errors
    ///
    /// If no system could accept the user or the password.
    pub fn new(user: &str, password: impl Into<Password>) -> Result<Self> {
        let credentials = Credentials::new(user, password.into())?;
        let seed = wire::random_seed()?;
        // 3 offers every password level.
        let header = Header { client_attributes: 3, ..Header::request(request::EXCHANGE_SEEDS, 0) };
        Ok(Self(Box::new(State {
            stage: Stage::Seeds { credentials, seed },
            header,
            request: header.write(&seed, &[])?.into(),
            codec: None,
            largest_frame: LARGEST_FRAME,
        })))
    }

    /// As [`Host::codec`](crate::Host::codec).
    #[must_use]
    pub fn codec(mut self, codec: Codec) -> Self {
        self.0.codec = Some(codec);
        self
    }

    /// As [`Host::largest_frame`](crate::Host::largest_frame).
    #[must_use]
    pub fn largest_frame(mut self, bytes: usize) -> Self {
        self.0.largest_frame = bytes;
        self
    }

    /// The bytes to send, once. Do not log them: they let a reader test guesses at the password.
    #[must_use]
    pub fn request(&self) -> &[u8] {
        &self.0.request
    }

    /// What collects the reply.
    #[must_use]
    pub fn reader(&self) -> FrameReader {
        FrameReader::new(LARGEST_REPLY)
    }

    /// Takes the reply, as one whole frame.
    ///
    /// # Errors
    ///
    /// If the server refuses, or the reply is malformed. Close the connection then, and do not
    /// try again by yourself: a few failures disable the profile.
    pub fn receive(self, reply: &[u8]) -> Result<Step> {
        let State { stage, header, codec, largest_frame, .. } = *self.0;
        let reply = header.read_reply(reply)?;
        let again = |stage, header: Header, template: Vec<u8>, items: &[Item]| {
            let request = header.write(&template, items)?.into();
            Ok(Step::Again(Self(Box::new(State { stage, header, request, codec, largest_frame }))))
        };
        let invariant = &Codec::default();
        match stage {
            Stage::Seeds { credentials, seed } => {
                refusal::check_start(reply.template(invariant)?)?;
                let password_level = reply.header.password_level;
                let scheme = Scheme::of_level(password_level)?;
                let server = reply.template::<SeedReply>(invariant)?.seed;
                let substitute = credentials.substitute(scheme, Seeds { server, client: seed })?;
                again(
                    Stage::Start { password_level },
                    Header { client_attributes: 2, ..Header::request(request::START_SERVER, 0) },
                    encode(&StartRequest { scheme: scheme.code(), send_reply: 1 }, invariant)?,
                    &[
                        Item { code: SUBSTITUTE, data: substitute },
                        Item { code: USER, data: credentials.user_bytes.into() },
                    ],
                )
            }
            Stage::Start { password_level } => {
                refusal::check_start(reply.template(invariant)?)?;
                let job_name = reply.first(JOB_NAME)?.unwrap_or_default().into();
                let attributes = AttributesRequest {
                    client_ccsid: 13488,
                    language: "2924".into(),
                    client_version: 1,
                    client_level: 0,
                };
                again(
                    Stage::Attributes { password_level, job_name },
                    Header::request(request::EXCHANGE_ATTRIBUTES, 1),
                    encode(&attributes, invariant)?,
                    &[],
                )
            }
            Stage::Attributes { password_level, job_name } => {
                let (job, codec) = read_job(&reply, password_level, &job_name, codec)?;
                Ok(Step::Done(Session::new(job, codec, largest_frame, header.correlation)))
            }
        }
    }
}

fn read_job(
    reply: &Frame,
    password_level: u8,
    name: &[u8],
    codec: Option<Codec>,
) -> Result<(Job, Codec)> {
    let warning = refusal::check_attributes(reply.template(&Codec::default())?)?;
    let AttributesReply { ccsid, release, datastream_level, .. } =
        reply.template(&Codec::default())?;
    let codec = codec.map_or_else(|| Codec::for_ccsid(ccsid), Ok).map_err(|error| {
        Error::new(
            ErrorKind::UnsupportedCcsid,
            format_args!(
                "the server job has CCSID {ccsid}: {error}; name the CCSID to use instead, or \
                 change that of the user's profile"
            ),
        )
    })?;
    // The name only informs, so no fault in it is worth a sign-on.
    let name = codec.lossy(true).decode::<TaggedText>(name).map(|name| name.text);
    let (name, release) = (name.unwrap_or_default(), release.into());
    Ok((Job { name, ccsid, release, password_level, datastream_level, warning }, codec))
}

impl fmt::Debug for SignOn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let request = format_args!("{:04X}", self.0.header.id);
        f.debug_struct("SignOn").field("request", &request).finish_non_exhaustive()
    }
}
