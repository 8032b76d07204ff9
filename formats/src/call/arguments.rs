//! Reading a call's parameters back.

use alloc::string::String;
use core::ops::RangeInclusive;

use ibmi_layout::{Char, Codec, FieldType};

use super::parameter_list::check_receiver_len;
use super::{Parameter, ProgramCall, RequestError};

/// The parameters of a call, by index.
pub(crate) struct Arguments<'c> {
    parameters: &'c [Parameter],
    codec: &'c Codec,
}

impl<'c> Arguments<'c> {
    pub(crate) const PARAMETER_LIST: &'static str = "parameter list";
    pub(crate) const RECEIVER: &'static str = "receiver variable";
    pub(crate) const RECEIVER_LENGTH: &'static str = "length of receiver variable";
    pub(crate) const FORMAT: &'static str = "format name";
    pub(crate) const DEFAULT_RECEIVER_LEN: usize = super::request::DEFAULT_RECEIVER_LEN;

    pub(crate) fn new(
        call: &'c ProgramCall,
        codec: &'c Codec,
        program: &str,
        counts: RangeInclusive<usize>,
    ) -> Result<Self, RequestError> {
        let count = call.parameters().len();
        if call.program() != program {
            Err(RequestError::new("program", format_args!("{:?} is not {program}", call.program())))
        } else if counts.contains(&count) {
            Ok(Self { parameters: call.parameters(), codec })
        } else {
            Err(RequestError::new(
                Self::PARAMETER_LIST,
                format_args!("{program} does not take {count} parameters"),
            ))
        }
    }

    pub(crate) fn get(&self, index: usize) -> Option<&'c Parameter> {
        self.parameters.get(index)
    }

    /// A program reads as many bytes as it expects, so a longer parameter does no harm.
    pub(crate) fn value<T: FieldType>(
        &self,
        index: usize,
        name: &'static str,
    ) -> Result<T, RequestError> {
        let input = self.get(index).map_or(&[][..], Parameter::input);
        self.codec.decode(input).map_err(|error| RequestError::new(name, error))
    }

    pub(crate) fn text<const N: usize>(
        &self,
        index: usize,
        name: &'static str,
    ) -> Result<String, RequestError> {
        self.value::<Char<N>>(index, name).map(String::from)
    }

    /// The length in the second parameter, which the first must really have.
    pub(crate) fn receiver_len(&self, least: usize) -> Result<usize, RequestError> {
        let len = check_receiver_len(self.value::<i32>(1, Self::RECEIVER_LENGTH)?.into(), least)?;
        let room = self.get(0).map_or(0, Parameter::output_len);
        let len = usize::try_from(len).ok().filter(|&len| len <= room);
        len.ok_or_else(|| {
            RequestError::new(
                Self::RECEIVER,
                format_args!("its {room} bytes are fewer than its stated length"),
            )
        })
    }

    pub(crate) fn expect_format(&self, index: usize, expected: &str) -> Result<(), RequestError> {
        match self.text::<8>(index, Self::FORMAT)? {
            format if format == expected => Ok(()),
            format => {
                Err(RequestError::new(Self::FORMAT, format_args!("{format:?} is not {expected}")))
            }
        }
    }
}
