//! Procedures of service programs, which the program QZRUCLSP calls for us.

use ibmi_formats::call::{Parameter, ProgramCall};
use ibmi_layout::{Codec, IbmiLayout};

use crate::wire::{self, parameter::full_len};
use crate::{Error, Result};

/// QZRUCLSP's codes for how an argument is passed.
const BY_VALUE: i32 = 1;
const BY_REFERENCE: i32 = 2;

/// Its codes for what the procedure returns.
const NOTHING: i32 = 0;
const INTEGER_AND_ERRNO: i32 = 3;

const MOST_WITH_A_VALUE: usize = 7;
const MOST_ARGUMENTS: usize = 248;

/// A call of a procedure that a service program exports.
///
/// ```
/// use ibmi_formats::call::Parameter;
///
/// let call = ibmi_host::ProcedureCall::new("MYLIB", "PRICES", "priceOf")
///     .by_value(1042)
///     .by_reference(Parameter::new_output(8))
///     .returning_integer();
/// # assert_eq!(call.to_call(&Default::default())?.parameters().len(), 9);
/// # Ok::<(), ibmi_host::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProcedureCall {
    library: String,
    service_program: String,
    procedure: String,
    returns_integer: bool,
    arguments: Vec<(i32, Parameter)>,
}

/// What a procedure gave back.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProcedureOutput {
    /// Its result, after [`ProcedureCall::returning_integer`].
    pub value: Option<i32>,
    /// C's `errno` after the call, in the same case.
    pub errno: Option<i32>,
    /// The bytes of each argument after the call, in order. Those of an input are empty.
    pub arguments: Vec<Vec<u8>>,
}

#[derive(IbmiLayout)]
struct Returned {
    #[layout(at = 0)]
    value: i32,
    #[layout(at = 4)]
    errno: i32,
}

impl ProcedureCall {
    /// A call without arguments or a result. The procedure's name must have its exact case.
    pub fn new(
        library: impl Into<String>,
        service_program: impl Into<String>,
        procedure: impl Into<String>,
    ) -> Self {
        Self {
            library: library.into(),
            service_program: service_program.into(),
            procedure: procedure.into(),
            returns_integer: false,
            arguments: Vec::new(),
        }
    }

    /// Adds an argument that is passed by value. No other type can be.
    #[must_use]
    pub fn by_value(mut self, value: i32) -> Self {
        self.arguments.push((BY_VALUE, integer(value)));
        self
    }

    /// Adds an argument that is passed as a pointer.
    #[must_use]
    pub fn by_reference(mut self, argument: Parameter) -> Self {
        self.arguments.push((BY_REFERENCE, argument));
        self
    }

    /// Says that the procedure returns a 4-byte integer.
    #[must_use]
    pub fn returning_integer(self) -> Self {
        Self { returns_integer: true, ..self }
    }

    /// The call of QSYS/QZRUCLSP that this stands for, in a job with that codec.
    ///
    /// # Errors
    ///
    /// If a name does not encode, or with more than 7 arguments (248 if none goes by value).
    pub fn to_call(&self, codec: &Codec) -> Result<ProgramCall> {
        let count = self.argument_count()?;
        let name = wire::qualified_name(&self.library, &self.service_program, codec)?;
        let (returns, result_len) =
            if self.returns_integer { (INTEGER_AND_ERRNO, 8) } else { (NOTHING, 4) };
        let passing = self.arguments.iter().flat_map(|(passing, _)| passing.to_be_bytes());
        let mut parameters = vec![
            Parameter::new_input(wire::encode(&name, codec)?),
            Parameter::new_input(self.export_name()?),
            integer(returns),
            Parameter::new_input(passing.collect()),
            integer(count),
        ];
        // An error code of zeros makes failures arrive as messages. Its length moves the first
        // argument to the 16-byte boundary that receivers with pointers need.
        let before = parameters.iter().map(full_len).chain([8, result_len]).sum::<usize>();
        let padding = if count == 0 { 0 } else { before.wrapping_neg() % 16 };
        parameters.extend([padding.saturating_add(8), result_len].map(Parameter::new_output));
        parameters.extend(self.arguments.iter().map(|(_, argument)| argument.clone()));
        Ok(ProgramCall::new("QZRUCLSP", parameters).in_library("QSYS"))
    }

    /// Takes the output of [`Self::to_call`]'s call.
    ///
    /// # Errors
    ///
    /// If the result is missing from it.
    pub fn read(&self, outputs: Vec<Vec<u8>>) -> Result<ProcedureOutput> {
        let mut outputs = outputs.into_iter().skip(6);
        let result = outputs.next().unwrap_or_default();
        let returned: Option<Returned> =
            self.returns_integer.then(|| wire::decode(&result)).transpose()?;
        Ok(ProcedureOutput {
            value: returned.as_ref().map(|returned| returned.value),
            errno: returned.as_ref().map(|returned| returned.errno),
            arguments: outputs.collect(),
        })
    }

    fn argument_count(&self) -> Result<i32> {
        let count = self.arguments.len();
        let has_value = self.arguments.iter().any(|(passing, _)| *passing == BY_VALUE);
        let most = if has_value { MOST_WITH_A_VALUE } else { MOST_ARGUMENTS };
        i32::try_from(count).ok().filter(|_| count <= most).ok_or_else(|| {
            Error::invalid(format_args!(
                "{count} arguments are too many: a procedure can be given {MOST_WITH_A_VALUE}, \
                 or {MOST_ARGUMENTS} if all go by reference"
            ))
        })
    }

    /// In CCSID 37 whatever the job's is, and ended by a zero.
    fn export_name(&self) -> Result<Vec<u8>> {
        let name = &self.procedure;
        match Codec::default().encode_text(name) {
            Ok(bytes) if !bytes.is_empty() && !bytes.contains(&0) => Ok([bytes, vec![0]].concat()),
            _ => Err(Error::invalid(format_args!("{name:?} cannot be the name of a procedure"))),
        }
    }
}

fn integer(value: i32) -> Parameter {
    Parameter::new_input(value.to_be_bytes().into())
}
