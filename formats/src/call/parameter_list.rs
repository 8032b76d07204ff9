//! Building a call's parameters.

use alloc::vec::Vec;

use ibmi_layout::{Codec, FieldType};

use super::{ApiError, Arguments, Parameter, ProgramCall, Request, RequestError, Settings};
use crate::error_code::ErrorCode;

/// The parameters of a call that is being built. Each name is for the errors.
#[derive(Debug)]
pub struct ParameterList<'s> {
    settings: &'s Settings,
    receiver_len: usize,
    parameters: Vec<Parameter>,
    pub(super) places: Places,
}

/// The indexes of the parameters that the client reads or fills in.
#[derive(Clone, Debug, Default)]
pub(super) struct Places {
    pub(super) receiver: Option<usize>,
    pub(super) error_code: Option<usize>,
    pub(super) list_information: Option<usize>,
    pub(super) user_space: Option<usize>,
    /// Also where the header section has the next handle.
    #[cfg(feature = "lists")]
    pub(super) continuation_handle: Option<(usize, core::ops::Range<usize>)>,
}

/// A call, and what its parameters are.
#[derive(Clone, Debug)]
pub(super) struct Built {
    pub(super) call: ProgramCall,
    pub(super) places: Places,
}

impl Built {
    /// The failure that the error code reports after the call, if any.
    pub(super) fn failure(
        &self,
        settings: &Settings,
        outputs: &[Vec<u8>],
    ) -> ibmi_layout::Result<Option<ApiError>> {
        match self.places.error_code {
            Some(index) if settings.error_code.bytes_provided > 0 => {
                let bytes = outputs.get(index).map_or(&[][..], Vec::as_slice);
                let code = ErrorCode::decode_partial(&settings.codec, bytes)?;
                Ok(ApiError::from_error_code(code.value))
            }
            _ => Ok(None),
        }
    }
}

impl<'s> ParameterList<'s> {
    pub(super) fn new(settings: &'s Settings, receiver_len: usize) -> Self {
        Self { settings, receiver_len, parameters: Vec::new(), places: Places::default() }
    }

    pub(super) fn finish(self, program: &str, library: Option<&str>) -> Built {
        let mut call = ProgramCall::new(program, self.parameters);
        if let Some(library) = library {
            call = call.in_library(library);
        }
        Built { call, places: self.places }
    }

    pub(super) fn build(
        request: &(impl Request + ?Sized),
        settings: &'s Settings,
        receiver_len: usize,
    ) -> Result<Built, RequestError> {
        let mut list = Self::new(settings, receiver_len);
        request.parameters(&mut list)?;
        if list.places.list_information.or(list.places.user_space).is_some() {
            let reason = "nothing would close this list; implement `ListRequest` for it";
            return Err(RequestError::new(Arguments::PARAMETER_LIST, reason));
        }
        Ok(list.finish(request.program(), request.library()))
    }

    /// The codec of the settings.
    #[must_use]
    pub fn codec(&self) -> &'s Codec {
        &self.settings.codec
    }

    /// The index that the next parameter gets.
    pub(super) fn next_index(&self) -> usize {
        self.parameters.len()
    }

    /// Adds any parameter.
    pub fn push(&mut self, parameter: Parameter) {
        self.parameters.push(parameter);
    }

    /// Adds the receiver and, after it, its length as a BINARY(4).
    ///
    /// # Errors
    ///
    /// If the receiver would be shorter than `least`.
    pub fn receiver(&mut self, least: usize) -> Result<(), RequestError> {
        let len = check_receiver_len(self.receiver_len.try_into().unwrap_or(i64::MAX), least)?;
        self.places.receiver = Some(self.next_index());
        self.push(Parameter::new_output(self.receiver_len));
        self.value(Arguments::RECEIVER_LENGTH, &len)
    }

    /// Adds text as a CHAR(`width`). Blanks that pad it already do not count.
    ///
    /// # Errors
    ///
    /// If the text is too long, or has no code in the CCSID.
    pub fn text(
        &mut self,
        name: &'static str,
        width: usize,
        text: &str,
    ) -> Result<(), RequestError> {
        let encode =
            |text| self.codec().encode_text(text).map_err(|error| RequestError::new(name, error));
        let mut bytes = encode(text.trim_end_matches(' '))?;
        if bytes.len() > width {
            return Err(RequestError::new(
                name,
                format_args!("{text:?} is longer than {width} bytes"),
            ));
        }
        bytes.extend(encode(" ")?.iter().cycle().take(width.saturating_sub(bytes.len())));
        self.push(Parameter::new_input(bytes));
        Ok(())
    }

    /// Adds an integer, a qualified name, a derived struct or any other field type.
    ///
    /// # Errors
    ///
    /// If the value does not encode.
    pub fn value<T: FieldType>(
        &mut self,
        name: &'static str,
        value: &T,
    ) -> Result<(), RequestError> {
        let bytes = self.codec().encode(value).map_err(|error| RequestError::new(name, error))?;
        self.push(Parameter::new_input(bytes));
        Ok(())
    }

    /// Adds the error code of the settings.
    ///
    /// # Errors
    ///
    /// If its bytes provided are not allowed.
    pub fn error_code(&mut self) -> Result<(), RequestError> {
        let bytes = self.settings.error_code.encode(self.codec());
        self.places.error_code = Some(self.next_index());
        self.push(Parameter::new_input_output(
            bytes.map_err(|error| RequestError::new("error code", error))?,
        ));
        Ok(())
    }
}

pub(super) fn check_receiver_len(len: i64, least: usize) -> Result<i32, RequestError> {
    match i32::try_from(len) {
        Ok(len) if usize::try_from(len).is_ok_and(|len| len >= least) => Ok(len),
        _ => Err(RequestError::new(
            Arguments::RECEIVER_LENGTH,
            format_args!("{len} is not from {least} to {}", i32::MAX),
        )),
    }
}
