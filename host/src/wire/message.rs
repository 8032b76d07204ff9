//! Messages, in the two forms that the message options 0 to 4 bring.

use ibmi_layout::{Char, Codec, IbmiLayout};

use super::frame::Frame;
use crate::{Error, Message, MessageType, Result};

const SHORT: u16 = 0x1102;
const WITH_HELP: u16 = 0x1106;

#[derive(IbmiLayout)]
struct Short {
    #[layout(at = 0)]
    id: Char<7>,
    #[layout(at = 7)]
    message_type: Char<2>,
    #[layout(at = 9)]
    severity: u16,
    #[layout(at = 11)]
    file: Char<10>,
    #[layout(at = 21)]
    library: Char<10>,
    #[layout(at = 35, len = at(31, u16))]
    data: Vec<u8>,
    #[layout(follows, len = at(33, u16))]
    text: String,
}

#[derive(IbmiLayout)]
struct WithHelp {
    /// Of the text and of the data. Every recording has 65535 here, and text in the job's CCSID.
    #[layout(at = 0)]
    ccsids: [u32; 2],
    #[layout(at = 8)]
    severity: u16,
    #[layout(at = 10)]
    message_type: CountedText,
    #[layout(follows)]
    id: CountedText,
    #[layout(follows)]
    file: CountedText,
    #[layout(follows)]
    library: CountedText,
    #[layout(follows)]
    text: CountedText,
    #[layout(follows)]
    data: CountedBytes,
    #[layout(follows)]
    help: CountedText,
}

#[derive(IbmiLayout)]
struct CountedText(#[layout(at = 4, len = at(0))] String);

#[derive(IbmiLayout)]
struct CountedBytes(#[layout(at = 4, len = at(0))] Vec<u8>);

fn message_type(digits: &str) -> MessageType {
    match digits.parse().unwrap_or(0) {
        1 => MessageType::Completion,
        2 => MessageType::Diagnostic,
        4 => MessageType::Information,
        15 | 17 => MessageType::Escape,
        other => MessageType::Other(other),
    }
}

fn trimmed(text: &str) -> String {
    text.trim_end_matches([' ', '\0']).into()
}

impl From<Short> for Message {
    fn from(sent: Short) -> Self {
        Self {
            message_type: message_type(&sent.message_type),
            severity: sent.severity,
            file: sent.file.into(),
            library: sent.library.into(),
            data: sent.data,
            ..Self::new(sent.id, trimmed(&sent.text))
        }
    }
}

impl From<WithHelp> for Message {
    fn from(sent: WithHelp) -> Self {
        Self {
            id: trimmed(&sent.id.0),
            message_type: message_type(&sent.message_type.0),
            severity: sent.severity,
            file: trimmed(&sent.file.0),
            library: trimmed(&sent.library.0),
            text: trimmed(&sent.text.0),
            data: sent.data.0,
            help: trimmed(&sent.help.0),
        }
    }
}

/// The `count` messages of a reply.
pub(crate) fn read_all(frame: &Frame, count: u16, codec: &Codec) -> Result<Vec<Message>> {
    // A character that does not convert must not hide why a call failed.
    let codec = codec.lossy(true);
    let messages = frame.items().filter_map(|item| match item {
        Ok((SHORT, data)) => Some(read::<Short>(data, &codec)),
        Ok((WITH_HELP, data)) => Some(read::<WithHelp>(data, &codec)),
        Ok(_) => None,
        Err(error) => Some(Err(error)),
    });
    let stated = usize::from(count);
    let messages: Vec<_> = messages.take(stated.saturating_add(1)).collect::<Result<_>>()?;
    if messages.len() == stated {
        Ok(messages)
    } else {
        Err(Error::malformed(format_args!("it does not have the {count} messages that it states")))
    }
}

fn read<T: IbmiLayout + Into<Message>>(data: &[u8], codec: &Codec) -> Result<Message> {
    codec.decode(data).map(T::into).map_err(Error::malformed)
}

/// A message in the form that the request's message option asks for.
#[cfg(feature = "test-server")]
pub(crate) fn write(message: &Message, option: u8, codec: &Codec) -> Result<super::frame::Item> {
    let Message { id, message_type, severity, file, library, text, data, help } = message.clone();
    let message_type = format!(
        "{:02}",
        match message_type {
            MessageType::Completion => 1,
            MessageType::Diagnostic => 2,
            MessageType::Information => 4,
            MessageType::Escape => 15,
            MessageType::Other(other) => other,
        }
    );
    let (code, data) = if option < 3 {
        let (id, message_type) = (id.into(), message_type.into());
        let (file, library) = (file.into(), library.into());
        let short = Short { id, message_type, severity, file, library, data, text };
        (SHORT, super::encode(&short, codec)?)
    } else {
        let with_help = WithHelp {
            ccsids: [65535; 2],
            severity,
            message_type: CountedText(message_type),
            id: CountedText(format!("{id:7}")),
            file: CountedText(format!("{file:10}")),
            library: CountedText(format!("{library:10}")),
            text: CountedText(text),
            data: CountedBytes(data),
            help: CountedText(help),
        };
        (WITH_HELP, super::encode(&with_help, codec)?)
    };
    Ok(super::frame::Item { code, data })
}
