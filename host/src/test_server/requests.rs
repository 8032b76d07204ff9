//! The server's side of calls and commands. `None` is the end of the connection.

use ibmi_formats::call::{Direction, Parameter, ProgramCall};
use ibmi_layout::{Char, Codec};

use super::handler::mistake_in_the_test;
use super::sign_on::{Conversation, reply_to};
use super::{Failure, Handler};
use crate::protocol::LARGEST_FRAME;
use crate::wire::frame::{Frame, Header, Item, request};
use crate::wire::parameter::{COMPRESSED, OMITTED, PARAMETER, Packed, WITHOUT_TRAILING_ZEROS};
use crate::wire::templates::{
    COMMAND_IN_JOB_CCSID, CallRequest, Outcome, TAGGED_COMMAND, TaggedText, outcome,
};
use crate::wire::{decode, message};
use crate::{Error, Message, MessageType, Result};

const UNKNOWN_REQUEST: u16 = 0x0205;
const MALFORMED_REQUEST: u16 = 0x0301;

/// The message option that asks for no messages.
const NO_MESSAGES: u8 = 1;

/// A return code and the items that follow it, or `None` to break the connection.
type Reply = Option<(u16, Vec<Item>)>;

pub(super) fn serve(conversation: &mut Conversation<'_>, handler: &mut dyn Handler) -> Option<()> {
    loop {
        let (request, codec) = (conversation.receive()?, &conversation.codec);
        let reply = match request.header.id {
            request::CALL_PROGRAM => call(&request, codec, handler),
            request::RUN_COMMAND => command(&request, codec, handler),
            request::END => return None,
            _ => Ok(Some((UNKNOWN_REQUEST, Vec::new()))),
        };
        let (return_code, items) = reply.unwrap_or(Some((MALFORMED_REQUEST, Vec::new())))?;
        let mut header = reply_to(request.header);
        if return_code != 0 && request.header.id == request::CALL_PROGRAM {
            header = Header { id: request.header.failure_id(), ..header };
        }
        let outcome = Outcome { return_code, count: items.len().try_into().ok()? };
        conversation.send(header, &outcome, &items)?;
    }
}

fn call(request: &Frame, codec: &Codec, handler: &mut dyn Handler) -> Result<Reply> {
    let CallRequest { program, message_option, parameter_count } = request.template(codec)?;
    let (parameters, forms) = read_parameters(request, parameter_count)?;
    let call = ProgramCall::new(program.name.as_str(), parameters).in_library(&*program.library);
    let (code, messages) = match handler.call(&call) {
        Ok(outputs) => match write_outputs(call.parameters(), &forms, outputs) {
            Ok(items) => return Ok(Some((0, items))),
            Err(error) => (outcome::PROGRAM_FAILED, vec![mistake_in_the_test(error)]),
        },
        Err(Failure::NotFound) => {
            // The type and subtype of a program, and its name, as a system was recorded to send.
            let name = codec.encode(&Char::<30>::from(call.program())).unwrap_or_default();
            let data = [&[0x02, 0x01], &name[..], &[0; 16]].concat();
            let text = format!("The test server has no program {program}.");
            (outcome::PROGRAM_NOT_FOUND, vec![Message { data, ..Message::new("MCH3401", text) }])
        }
        Err(Failure::Exception(messages)) => (outcome::PROGRAM_FAILED, messages),
        Err(Failure::Disconnect) => return Ok(None),
    };
    Ok(Some((code, write_messages(&messages, message_option, codec)?)))
}

/// The parameters, and the form in which each was sent.
fn read_parameters(request: &Frame, count: u16) -> Result<(Vec<Parameter>, Vec<u16>)> {
    let mut room = LARGEST_FRAME;
    let parameters = request.all(PARAMETER).map(|data| {
        let packed: Packed = decode(data?)?;
        if packed.usage == OMITTED {
            return Ok((Parameter::new_omitted(), 0));
        }
        let (direction, form) = packed.parts()?;
        let bytes = packed.unpack(room)?;
        room = room.saturating_sub(bytes.len());
        let parameter = match direction {
            Direction::Input => Parameter::new_input(bytes),
            Direction::Output => Parameter::new_output(bytes.len()),
            Direction::InputOutput => Parameter::new_input_output(bytes),
        };
        Ok((parameter, form))
    });
    let (parameters, forms): (Vec<_>, _) = parameters.collect::<Result<_>>()?;
    if parameters.len() != usize::from(count) {
        return Err(Error::malformed("the count of parameters is wrong"));
    }
    Ok((parameters, forms))
}

fn write_outputs(
    parameters: &[Parameter],
    forms: &[u16],
    outputs: Vec<Vec<u8>>,
) -> Result<Vec<Item>> {
    if outputs.len() > parameters.len() {
        return Err(Error::invalid("the handler returned more parameters than the call has"));
    }
    let outputs = outputs.into_iter().chain(std::iter::repeat(Vec::new()));
    let all = parameters.iter().zip(forms).zip(outputs).zip(1_usize..);
    all.filter(|(((parameter, _), _), _)| parameter.direction() != Direction::Input)
        .map(|(((parameter, &form), mut bytes), number)| {
            let (direction, room) = (parameter.direction(), parameter.output_len());
            if bytes.len() > room {
                return Err(Error::invalid(format_args!(
                    "the handler returned {} bytes for parameter {number}, which has {room}",
                    bytes.len()
                )));
            }
            bytes.extend(parameter.input().get(bytes.len()..).unwrap_or_default());
            bytes.resize(room, 0);
            let packed = if form < COMPRESSED {
                Packed::uncompressed(direction, &bytes, form)
            } else {
                Packed::smallest(direction, &bytes, WITHOUT_TRAILING_ZEROS)
            };
            packed?.into_item()
        })
        .collect()
}

fn command(request: &Frame, codec: &Codec, handler: &mut dyn Handler) -> Result<Reply> {
    let message_option = request.template(codec)?;
    let text = match (request.first(TAGGED_COMMAND)?, request.first(COMMAND_IN_JOB_CCSID)?) {
        (Some(data), _) => codec.decode(data).map(|TaggedText { text, .. }| text),
        (None, Some(data)) => codec.decode_text(data),
        (None, None) => return Err(Error::malformed("it has no command")),
    };
    let (code, messages) = match handler.command(&text.map_err(Error::malformed)?) {
        Ok(messages) => (0, messages),
        Err(Failure::NotFound) => {
            let cause = Message::new("CPD0030", "The test server has no such command.");
            let cause = Message { message_type: MessageType::Diagnostic, ..cause };
            let escape = Message::new("CPF0001", "The command did not run.");
            (outcome::COMMAND_FAILED, vec![cause, escape])
        }
        Err(Failure::Exception(messages)) => (outcome::COMMAND_FAILED, messages),
        Err(Failure::Disconnect) => return Ok(None),
    };
    Ok(Some((code, write_messages(&messages, message_option, codec)?)))
}

fn write_messages(messages: &[Message], option: u8, codec: &Codec) -> Result<Vec<Item>> {
    let wanted = messages.iter().filter(|_| option != NO_MESSAGES);
    let write = |message: &Message| message::write(message, option, codec);
    wanted.map(|one| write(one).or_else(|error| write(&mistake_in_the_test(error)))).collect()
}
