//! A program call as plain data.

use alloc::string::String;
use alloc::vec::Vec;

/// Which way a parameter's bytes go.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// To the program.
    Input,
    /// From the program.
    Output,
    /// Both ways.
    InputOutput,
}

/// One parameter, passed by reference.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameter {
    direction: Direction,
    input: Vec<u8>,
    output_len: usize,
    is_omitted: bool,
}

impl Parameter {
    /// Bytes that the program reads.
    #[must_use]
    pub fn new_input(input: Vec<u8>) -> Self {
        Self { direction: Direction::Input, input, output_len: 0, is_omitted: false }
    }

    /// Room that the program writes.
    #[must_use]
    pub fn new_output(output_len: usize) -> Self {
        Self { direction: Direction::Output, input: Vec::new(), output_len, is_omitted: false }
    }

    /// Bytes that the program reads and then overwrites.
    #[must_use]
    pub fn new_input_output(input: Vec<u8>) -> Self {
        Self {
            direction: Direction::InputOutput,
            output_len: input.len(),
            input,
            is_omitted: false,
        }
    }

    /// A null pointer in place of a parameter, as CL and RPG pass with `*OMIT`.
    #[must_use]
    pub fn new_omitted() -> Self {
        Self { is_omitted: true, ..Self::new_input(Vec::new()) }
    }

    /// Whether this is a null pointer. It otherwise looks like an input without bytes.
    #[must_use]
    pub fn is_omitted(&self) -> bool {
        self.is_omitted
    }

    /// Which way the bytes go.
    #[must_use]
    pub fn direction(&self) -> Direction {
        self.direction
    }

    /// The bytes to send. Empty for an output.
    #[must_use]
    pub fn input(&self) -> &[u8] {
        &self.input
    }

    /// How many bytes to bring back. 0 for an input.
    #[must_use]
    pub fn output_len(&self) -> usize {
        self.output_len
    }
}

/// A program's name and its parameters, in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProgramCall {
    program: String,
    library: Option<String>,
    parameters: Vec<Parameter>,
}

impl ProgramCall {
    /// A call of any program.
    pub fn new(program: impl Into<String>, parameters: Vec<Parameter>) -> Self {
        Self { program: program.into(), library: None, parameters }
    }

    /// The same call, of the program in `library`. That may be `*LIBL` or `*CURLIB`.
    #[must_use]
    pub fn in_library(self, library: impl Into<String>) -> Self {
        Self { library: Some(library.into()), ..self }
    }

    /// The program's library. Without one, finding the program is up to the transport.
    #[must_use]
    pub fn library(&self) -> Option<&str> {
        self.library.as_deref()
    }

    /// The program's name, without a library.
    #[must_use]
    pub fn program(&self) -> &str {
        &self.program
    }

    /// The parameters, in order.
    #[must_use]
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    #[cfg(feature = "lists")]
    pub(super) fn replace_input(&mut self, index: usize, input: Vec<u8>) {
        if let Some(parameter) = self.parameters.get_mut(index) {
            *parameter = Parameter::new_input(input);
        }
    }
}
