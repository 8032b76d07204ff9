//! Reading parameters, and the failures that most APIs share.

#![allow(dead_code, reason = "each API that uses a part of this is behind a feature")]

use alloc::vec::Vec;

use ibmi_layout::{Char, FieldType, QualifiedName};

use super::{Simulator, SimulatorError, failure};
use crate::call::{Parameter, ProgramCall};

pub(super) type Result<T> = core::result::Result<T, SimulatorError>;

pub(super) fn input(call: &ProgramCall, index: usize) -> &[u8] {
    call.parameters().get(index).map_or(&[], Parameter::input)
}

pub(super) fn unreadable() -> SimulatorError {
    failure("CPF24B4", Vec::new())
}

/// Whether a library is the one asked for. Every library is in the library list.
pub(super) fn is_in(asked: &QualifiedName, library: &str) -> bool {
    ["*LIBL", "*CURLIB", library].contains(&asked.library.as_str())
}

impl Simulator {
    pub(super) fn argument<T: FieldType>(&self, call: &ProgramCall, index: usize) -> Result<T> {
        self.codec.decode(input(call, index)).map_err(|_| unreadable())
    }

    /// A BINARY(4) that may not be negative.
    pub(super) fn size_in(&self, call: &ProgramCall, index: usize) -> Result<usize> {
        usize::try_from(self.argument::<i32>(call, index)?).map_err(|_| unreadable())
    }

    /// The length in the second parameter, which the first must really have.
    pub(super) fn receiver_len(
        &self,
        call: &ProgramCall,
        least: usize,
        otherwise: &str,
    ) -> Result<usize> {
        let room = call.parameters().first().map_or(0, Parameter::output_len);
        let len = usize::try_from(self.argument::<i32>(call, 1)?).ok();
        len.filter(|len| (least..=room).contains(len)).ok_or_else(|| failure(otherwise, Vec::new()))
    }

    /// What most APIs start with: the receiver's length, and the format name.
    pub(super) fn retrieval(&self, call: &ProgramCall) -> Result<(usize, Char<8>)> {
        Ok((self.receiver_len(call, 8, "CPF3C24")?, self.argument(call, 2)?))
    }

    pub(super) fn unknown_format(&self, format: &str) -> SimulatorError {
        self.failure_about::<8>("CPF3C21", format)
    }

    /// A failure whose data is names of ten characters each.
    pub(super) fn failure_naming(&self, message_id: &str, names: &[&str]) -> SimulatorError {
        let encode = |name: &&str| self.codec.encode(&Char::<10>::from(*name)).unwrap_or_default();
        failure(message_id, names.iter().flat_map(encode).collect())
    }
}
