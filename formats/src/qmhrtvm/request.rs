//! Calling QMHRTVM.

use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

use ibmi_layout::{Error, ErrorKind, QualifiedName};

use crate::YesNo;
use crate::call::retrieval::retrieves;
use crate::call::{Arguments, Parameter, ParameterList, Reply, RequestError};

const DATA: &str = "replacement data";

#[derive(Clone, Debug, PartialEq, Eq)]
enum Replacement {
    Bytes(Vec<u8>),
    Text(String),
}

/// Asks for a message's description, in the format `T`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request<T> {
    message_id: String,
    file: QualifiedName,
    replacement: Option<Replacement>,
    format_controls: bool,
    receiver_len: usize,
    format: PhantomData<fn() -> T>,
}

retrieves! {
    "QMHRTVM";

    /// In a receiver that is cut, the offset of what did not fit may be anything.
    fn read(&self, reply: &Reply<'_>) -> ibmi_layout::Result<T> {
        reply.decode().map_err(|error| match lacking(reply) {
            Some(_) if error.kind() != ErrorKind::Truncated => Error::new(ErrorKind::Truncated, error),
            _ => error,
        })
    }

    fn needed_len(&self, reply: &Reply<'_>) -> Option<usize> {
        lacking(reply)
    }
}

/// The bytes available, if they are more than the receiver has.
fn lacking(reply: &Reply<'_>) -> Option<usize> {
    let [_, available] = reply.decode::<[i32; 2]>().ok()?;
    usize::try_from(available).ok().filter(|&available| available > reply.receiver_len)
}

impl<T> Request<T> {
    /// The message as it is in its file, with `&1` and the like in its texts. IBM's own messages
    /// are mostly in QCPFMSG in QSYS.
    pub fn new(message_id: impl Into<String>, file: QualifiedName) -> Self {
        Self {
            message_id: message_id.into(),
            file,
            replacement: None,
            format_controls: false,
            // Help texts are long.
            receiver_len: 8192,
            format: PhantomData,
        }
    }

    /// Replaces the variables with this data, such as an
    /// [error's](crate::call::ApiError::exception_data).
    #[must_use]
    pub fn replacement_data(self, data: impl Into<Vec<u8>>) -> Self {
        Self { replacement: Some(Replacement::Bytes(data.into())), ..self }
    }

    /// The same for data that is all text. Pad each value to the length of its variable.
    #[must_use]
    pub fn replacement_text(self, text: impl Into<String>) -> Self {
        Self { replacement: Some(Replacement::Text(text.into())), ..self }
    }

    /// Keeps `&N`, `&P` and `&B`, which lay out the help.
    #[must_use]
    pub fn with_format_controls(self) -> Self {
        Self { format_controls: true, ..self }
    }

    fn add_after_format(&self, list: &mut ParameterList<'_>) -> Result<(), RequestError> {
        let data = match &self.replacement {
            None => Vec::new(),
            Some(Replacement::Bytes(bytes)) => bytes.clone(),
            Some(Replacement::Text(text)) => {
                list.codec().encode_text(text).map_err(|error| RequestError::new(DATA, error))?
            }
        };
        let len = i32::try_from(data.len()).map_err(|error| RequestError::new(DATA, error))?;
        let yes_if = |truth| if truth { YesNo::Yes } else { YesNo::No };
        list.text("message identifier", 7, &self.message_id)?;
        list.value("qualified message file name", &self.file)?;
        list.push(Parameter::new_input(data));
        list.value("length of replacement data", &len)?;
        list.value("replace substitution values", &yes_if(self.replacement.is_some()))?;
        list.value("return format control characters", &yes_if(self.format_controls))?;
        list.error_code()
    }
}
