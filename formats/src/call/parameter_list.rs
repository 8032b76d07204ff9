//! Building a call's parameters.

use alloc::vec::Vec;

use ibmi_layout::{Codec, FieldType};

use super::{Arguments, Parameter, ProgramCall, Request, RequestError, Settings};

/// The parameters of a call that is being built. Each name is for the errors.
#[derive(Debug)]
pub struct ParameterList<'s> {
    settings: &'s Settings,
    receiver_len: usize,
    parameters: Vec<Parameter>,
    receiver: Option<usize>,
    error_code: Option<usize>,
}

/// A call, and the indexes of the two parameters that the retry logic reads.
#[derive(Clone, Debug)]
pub(super) struct Built {
    pub(super) call: ProgramCall,
    pub(super) receiver: Option<usize>,
    pub(super) error_code: Option<usize>,
}

impl<'s> ParameterList<'s> {
    pub(super) fn build(
        request: &(impl Request + ?Sized),
        settings: &'s Settings,
        receiver_len: usize,
    ) -> Result<Built, RequestError> {
        let mut list = Self {
            settings,
            receiver_len,
            parameters: Vec::new(),
            receiver: None,
            error_code: None,
        };
        request.parameters(&mut list)?;
        let Self { parameters, receiver, error_code, .. } = list;
        let mut call = ProgramCall::new(request.program(), parameters);
        if let Some(library) = request.library() {
            call = call.in_library(library);
        }
        Ok(Built { call, receiver, error_code })
    }

    /// The codec of the settings.
    #[must_use]
    pub fn codec(&self) -> &'s Codec {
        &self.settings.codec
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
        self.receiver = Some(self.parameters.len());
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
        self.error_code = Some(self.parameters.len());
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
