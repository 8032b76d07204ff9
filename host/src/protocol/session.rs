//! Calls and commands in a job that has started.

use std::fmt;

use ibmi_formats::call::{Direction, ProgramCall};
use ibmi_layout::Codec;

use super::{FrameReader, refusal};
use crate::wire::frame::{Frame, Header, Item, NO_TEMPLATE, request};
use crate::wire::parameter::{PARAMETER, Packed, full_len};
use crate::wire::templates::{
    COMMAND_IN_JOB_CCSID, CallRequest, Outcome, TAGGED_COMMAND, TaggedText,
};
use crate::wire::{self, decode, encode, message};
use crate::{Error, ErrorKind, Job, Message, Result};

const MOST_PARAMETERS: usize = 255;

/// A job that takes one request at a time.
#[derive(Debug)]
pub struct Session {
    job: Job,
    codec: Codec,
    largest_frame: usize,
    /// The number of the last request.
    correlation: u32,
    is_usable: bool,
}

/// A request that awaits its reply, which gives a `T`.
///
/// If it is dropped instead, as when a future is cancelled, the session is unusable: the next
/// frame on the connection may be the late reply to this request.
#[must_use = "dropping this makes the session unusable"]
pub struct Pending<'s, T> {
    session: &'s mut Session,
    header: Header,
    request: Vec<u8>,
    /// What is run, for errors.
    subject: String,
    /// Each parameter's room for output. Inputs have none.
    rooms: Vec<Option<usize>>,
    read_success: fn(&Self, &Frame, u16) -> Result<T>,
}

impl Session {
    pub(super) fn new(job: Job, codec: Codec, largest_frame: usize, correlation: u32) -> Self {
        Self { job, codec, largest_frame, correlation, is_usable: true }
    }

    /// What the server said about the job.
    #[must_use]
    pub fn job(&self) -> &Job {
        &self.job
    }

    /// The codec for the text in parameters: the job's, unless another was asked for.
    #[must_use]
    pub fn codec(&self) -> Codec {
        self.codec
    }

    /// False once a request has gone without a proper reply, or the server has ended the job.
    #[must_use]
    pub fn is_usable(&self) -> bool {
        self.is_usable
    }

    /// Starts a call. Its reply gives the bytes of every parameter, with none for an input.
    /// A program without a library is taken from QSYS, where the system's APIs are.
    ///
    /// # Errors
    ///
    /// If the session is unusable, or the call cannot be sent. It is then as it was.
    pub fn call(&mut self, call: &ProgramCall) -> Result<Pending<'_, Vec<Vec<u8>>>> {
        self.check_usable()?;
        let parameters = call.parameters();
        let count = parameters.len();
        let parameter_count = u16::try_from(count).ok().filter(|_| count <= MOST_PARAMETERS);
        let parameter_count = parameter_count.ok_or_else(|| {
            Error::invalid(format_args!(
                "{count} parameters are too many: a program can be given {MOST_PARAMETERS}"
            ))
        })?;
        self.check_len(parameters.iter().map(full_len).fold(0, usize::saturating_add))?;
        let library = call.library().unwrap_or("QSYS");
        let program = wire::qualified_name(library, call.program(), &self.codec)?;
        let subject = format!("program {program}");
        let template =
            CallRequest { program, message_option: self.message_option(), parameter_count };
        let items = parameters
            .iter()
            .map(|parameter| Packed::request(parameter, self.job.datastream_level)?.into_item())
            .collect::<Result<Vec<_>>>()?;
        let rooms = parameters.iter().map(|parameter| {
            (parameter.direction() != Direction::Input).then_some(parameter.output_len())
        });
        let template = encode(&template, &self.codec)?;
        let pending = self.start(request::CALL_PROGRAM, &template, &items, read_outputs)?;
        Ok(Pending { subject, rooms: rooms.collect(), ..pending })
    }

    /// Starts a CL command. Its reply gives the messages that it sent.
    ///
    /// # Errors
    ///
    /// As [`Self::call`].
    pub fn command(&mut self, command: &str) -> Result<Pending<'_, Vec<Message>>> {
        self.check_usable()?;
        if command.trim().is_empty() {
            return Err(Error::invalid("the command is empty"));
        }
        // No error quotes the command or a part of it, since it may hold a password.
        let item = if self.job.datastream_level >= 10 {
            let tagged = TaggedText { ccsid: 1200, text: command.into() };
            Item { code: TAGGED_COMMAND, data: encode(&tagged, &self.codec)? }
        } else {
            let data = self.codec.encode_text(command).map_err(|_| {
                let ccsid = self.codec.ccsid();
                Error::invalid(format_args!("the command has a character that CCSID {ccsid} lacks"))
            })?;
            Item { code: COMMAND_IN_JOB_CCSID, data }
        };
        self.check_len(item.data.len())?;
        self.start(request::RUN_COMMAND, &[self.message_option()], &[item], read_messages)
    }

    /// The bytes that end the job. They have no reply: send them, and close the connection.
    ///
    /// # Errors
    ///
    /// If the session is unusable, in which case closing the connection is all that is left.
    pub fn end(&mut self) -> Result<Vec<u8>> {
        self.check_usable()?;
        self.is_usable = false;
        Header::request(request::END, 0).write(NO_TEMPLATE, &[])
    }

    /// From level 10 on, the option that was recorded at that level: 3 brings up to ten messages
    /// with their help, and 4 all. Below, 2 brings all without help, and 0 up to ten.
    fn message_option(&self) -> u8 {
        match self.job.datastream_level {
            11.. => 4,
            10 => 3,
            7..=9 => 2,
            _ => 0,
        }
    }

    fn check_usable(&self) -> Result<()> {
        if self.is_usable {
            return Ok(());
        }
        Err(Error::new(
            ErrorKind::Unusable,
            "the connection is unusable after an earlier failure, so nothing was sent; connect \
             again",
        ))
    }

    fn check_len(&self, len: usize) -> Result<()> {
        if len <= self.largest_frame {
            return Ok(());
        }
        Err(Error::new(
            ErrorKind::LimitExceeded,
            format_args!(
                "the request needs {len} bytes, above the limit of {}, and was not sent; ask for \
                 less, or allow a larger frame",
                self.largest_frame
            ),
        ))
    }

    fn start<'s, T>(
        &'s mut self,
        id: u16,
        template: &[u8],
        items: &[Item],
        read_success: fn(&Pending<'s, T>, &Frame, u16) -> Result<T>,
    ) -> Result<Pending<'s, T>> {
        let header = Header::request(id, self.correlation.wrapping_add(1));
        let request = header.write(template, items)?;
        (self.correlation, self.is_usable) = (header.correlation, false);
        let (subject, rooms) = ("the command".into(), Vec::new());
        Ok(Pending { session: self, header, request, subject, rooms, read_success })
    }
}

impl<T> Pending<'_, T> {
    /// The bytes to send, once.
    #[must_use]
    pub fn request(&self) -> &[u8] {
        &self.request
    }

    /// What collects the reply.
    #[must_use]
    pub fn reader(&self) -> FrameReader {
        FrameReader::new(self.session.largest_frame)
    }

    /// Takes the reply, as one whole frame.
    ///
    /// # Errors
    ///
    /// If the program or command failed, which leaves the session usable; or if the reply is
    /// malformed or the server refused the request, which may not.
    pub fn receive(self, reply: &[u8]) -> Result<T> {
        let reply = self.header.read_reply(reply)?;
        let codec = &self.session.codec;
        refusal::check_request(reply.template(codec)?)?;
        let Outcome { return_code, count } = reply.template(codec)?;
        let result = if return_code == 0 {
            Ok((self.read_success)(&self, &reply, count)?)
        } else {
            let messages = message::read_all(&reply, count, codec)?;
            Err(refusal::failure(&self.subject, return_code, messages))
        };
        self.session.is_usable = true;
        result
    }
}

fn read_outputs(
    pending: &Pending<'_, Vec<Vec<u8>>>,
    reply: &Frame,
    count: u16,
) -> Result<Vec<Vec<u8>>> {
    let expected = pending.rooms.iter().flatten().count();
    let mismatch =
        || Error::malformed(format_args!("it does not have the call's {expected} outputs"));
    let mut sent = reply.all(PARAMETER);
    let outputs = pending.rooms.iter().map(|room| match *room {
        Some(room) => decode::<Packed>(sent.next().ok_or_else(mismatch)??)?.unpack(room),
        None => Ok(Vec::new()),
    });
    let outputs = outputs.collect::<Result<_>>()?;
    if sent.next().transpose()?.is_some() || usize::from(count) != expected {
        return Err(mismatch());
    }
    Ok(outputs)
}

fn read_messages(
    pending: &Pending<'_, Vec<Message>>,
    reply: &Frame,
    count: u16,
) -> Result<Vec<Message>> {
    message::read_all(reply, count, &pending.session.codec)
}

/// The request stays out, because a command or a parameter may hold a password.
impl<T> fmt::Debug for Pending<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pending").field("subject", &self.subject).finish_non_exhaustive()
    }
}
