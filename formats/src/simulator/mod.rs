//! A test double for the catalogue's APIs. It is not an emulator of IBM i.
//!
//! Fill it with the catalogue's own types, and use it as a [`Transport`]. Where IBM's behaviour is
//! unknown it takes one reading; `docs/calls.md` lists them.
//!
//! ```
//! use ibmi_formats::call::Client;
//! use ibmi_formats::qzlsolst::{Request, Zlsl0101, Zlsl0800};
//! use ibmi_formats::simulator::Simulator;
//!
//! let mut share = Zlsl0101::default();
//! share.share_name = "PUBLIC".into();
//! let mut system = Simulator::default();
//! system.shares.push(share);
//!
//! let shares = Client::new(system).call(&Request::<Zlsl0800>::all())?;
//! assert_eq!(shares[0].share_name, "PUBLIC");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod attributes;
#[cfg(feature = "qgyoljob")]
mod job_list;
#[cfg(feature = "qusrjobi")]
mod jobs;
#[cfg(feature = "qmhrtvm")]
mod messages;
mod netserver;
#[cfg(feature = "quslobj")]
mod object_list;
#[cfg(feature = "qusrobjd")]
mod objects;
#[cfg(feature = "qgyoljob")]
mod open_lists;
mod programs;
mod release;
mod retrieval;
mod servers;
#[cfg(feature = "qwcrssts")]
mod status;
#[cfg(feature = "quslobj")]
mod user_spaces;
#[cfg(feature = "qsyrusri")]
mod users;
#[cfg(feature = "qwcrsval")]
mod values;

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use ibmi_layout::{Char, Codec, Cyymmddhhmmss};
#[cfg(feature = "qusrjobi")]
pub use jobs::Job;
use programs::Program;
pub use release::Release;
pub use servers::Description;
#[cfg(feature = "qwcrssts")]
pub use status::SystemStatus;

use crate::call::{ApiError, Direction, Parameter, ProgramCall, Transport};
use crate::error_code::ErrorCode;
use crate::qfpadrni::{Drni0100, Drni0200};
use crate::qitdrsts::Rsts0100;
use crate::qwcrneta::NetworkAttributes;
use crate::qzlsolst::{Zlsl0101, Zlsl0201, Zlsl0300, Zlsl0400, Zlsl0600, Zlsl0900};

/// The state that the APIs answer from.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Simulator {
    /// The CCSID of the job.
    pub codec: Codec,
    /// The release whose record lengths QZLSOLST uses.
    pub release: Release,
    /// The time at which every list is made.
    pub now: Cyymmddhhmmss,
    /// For QDCRNWSD, which finds them by their `network_server_name`.
    pub descriptions: Vec<Description>,
    /// For QFPADRNI, by the name of the description.
    pub server_versions: BTreeMap<String, Drni0100>,
    /// For QFPADRNI, by the name of the description.
    pub server_loads: BTreeMap<String, Drni0200>,
    /// For QITDRSTS, by the name of the configuration.
    pub remote_statuses: BTreeMap<String, Rsts0100>,
    /// For QWCRNETA.
    pub network_attributes: NetworkAttributes,
    /// For ZLSL0100, ZLSL0101 and ZLSL0800.
    pub shares: Vec<Zlsl0101>,
    /// For ZLSL0200 and ZLSL0201.
    pub configuration: Zlsl0201,
    /// For ZLSL0300.
    pub sessions: Vec<Zlsl0300>,
    /// For ZLSL0400.
    pub statistics: Zlsl0400,
    /// For ZLSL0600 and ZLSL0700. A connection's workstation is that of its session.
    pub connections: Vec<Zlsl0600>,
    /// For ZLSL0900.
    pub disabled_users: Vec<Zlsl0900>,
    /// For QUSRJOBI and QGYOLJOB. The first is the job that makes the calls.
    #[cfg(feature = "qusrjobi")]
    pub jobs: Vec<Job>,
    /// For QUSROBJD and QUSLOBJ. Every library is in the library list.
    #[cfg(feature = "qusrobjd")]
    pub objects: Vec<crate::qusrobjd::Objd0400>,
    /// For QSYRUSRI. The first is the current user.
    #[cfg(feature = "qsyrusri")]
    pub users: Vec<crate::qsyrusri::Usri0300>,
    /// For QMHRTVM, each with its message file. The simulator sets their lengths.
    #[cfg(feature = "qmhrtvm")]
    pub messages: Vec<(ibmi_layout::QualifiedName, crate::qmhrtvm::Rtvm0400)>,
    /// For QWCRSVAL.
    #[cfg(feature = "qwcrsval")]
    pub system_values: Vec<crate::qwcrsval::SystemValue>,
    /// For QWCRSSTS.
    #[cfg(feature = "qwcrssts")]
    pub system_status: SystemStatus,
    /// By how many records an open list grows with each call. By default it is built at once.
    #[cfg(feature = "qgyoljob")]
    pub records_built_per_call: Option<usize>,
    /// The bytes after which a list in a user space is partial. By default 16,776,704.
    #[cfg(feature = "quslobj")]
    pub largest_user_space: Option<usize>,
    #[cfg(feature = "qgyoljob")]
    lists: open_lists::OpenLists,
    /// By library and name.
    #[cfg(feature = "quslobj")]
    spaces: BTreeMap<String, Vec<u8>>,
}

/// Why the simulator returned no output.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SimulatorError {
    /// The API failed, and the error code was not usable or asked for an exception.
    Signalled(ApiError),
    /// The program is not in the catalogue, or its feature is off.
    UnknownProgram(String),
    /// The call asks for something that the API can do and the simulator cannot.
    Unsupported(&'static str),
    /// The state has a value that does not encode, such as a name that is too long.
    State(ibmi_layout::Error),
}

impl fmt::Display for SimulatorError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Signalled(error) => write!(f, "exception {error}"),
            Self::UnknownProgram(program) => write!(f, "the simulator has no program {program:?}"),
            Self::Unsupported(what) => write!(f, "the simulator does not support {what}"),
            Self::State(error) => write!(f, "the simulator's state does not encode: {error}"),
        }
    }
}

impl core::error::Error for SimulatorError {}

impl From<ibmi_layout::Error> for SimulatorError {
    fn from(error: ibmi_layout::Error) -> Self {
        Self::State(error)
    }
}

/// What an API writes: bytes for the start of some parameters, by index. A failure is signalled
/// at first, and moved into the error code where that allows it.
type Answer = Result<Vec<(usize, Vec<u8>)>, SimulatorError>;

/// What fills output that the API does not write, so that reading it shows in a test.
const UNTOUCHED: u8 = 0xEE;

fn failure(message_id: &str, data: Vec<u8>) -> SimulatorError {
    SimulatorError::Signalled(ApiError::new(message_id, data))
}

/// Whether a name is the one asked for, starts as a generic one does, or any will do.
fn matches(pattern: &str, name: &str) -> bool {
    let is_generic_match = pattern.strip_suffix('*').is_some_and(|start| name.starts_with(start));
    ["", "*ALL", name].contains(&pattern) || is_generic_match
}

impl Simulator {
    /// A failure whose data is one name.
    fn failure_about<const N: usize>(&self, message_id: &str, name: &str) -> SimulatorError {
        failure(message_id, self.codec.encode(&Char::<N>::from(name)).unwrap_or_default())
    }
}

impl Transport for Simulator {
    type Error = SimulatorError;

    fn call(&mut self, call: &ProgramCall) -> Result<Vec<Vec<u8>>, SimulatorError> {
        let program = Program::named(call.program());
        let program =
            program.ok_or_else(|| SimulatorError::UnknownProgram(call.program().into()))?;
        let parameters = call.parameters();
        program.check(parameters)?;
        let error_code = match parameters.get(program.error_code) {
            Some(given) => {
                self.error_code_in(given).ok_or_else(|| failure("CPF3CF1", Vec::new()))?
            }
            None => ErrorCode::default(),
        };
        let (mut written, error_code) = match (program.answer)(self, call) {
            Ok(written) => (written, error_code),
            Err(SimulatorError::Signalled(error)) if error_code.bytes_provided > 0 => {
                let ccsid = self.codec.ccsid().into();
                (Vec::new(), error_code.failed(error.message_id(), ccsid, error.exception_data()))
            }
            Err(error) => return Err(error),
        };
        let mut valid = error_code.encode(&self.codec)?;
        valid.truncate(error_code.valid_len());
        written.push((program.error_code, valid));
        let mut outputs: Vec<_> = parameters.iter().map(before_the_call).collect();
        for (index, bytes) in written {
            outputs
                .get_mut(index)
                .into_iter()
                .flatten()
                .zip(bytes)
                .for_each(|(place, byte)| *place = byte);
        }
        Ok(outputs)
    }
}

impl Simulator {
    /// The error code as a success would leave it, unless it is not usable.
    fn error_code_in(&self, parameter: &Parameter) -> Option<ErrorCode> {
        // Only the key and the bytes provided are input. What follows may be left from before.
        let input = parameter.input();
        let mut head = input.get(..if input.starts_with(&[0xFF; 4]) { 8 } else { 4 })?.to_vec();
        head.extend([0; 4]);
        let code = ErrorCode::decode(&self.codec, &head).ok()?;
        (code.bytes_provided <= parameter.output_len()).then_some(code)
    }
}

fn before_the_call(parameter: &Parameter) -> Vec<u8> {
    match parameter.direction() {
        Direction::Input => Vec::new(),
        Direction::Output => alloc::vec![UNTOUCHED; parameter.output_len()],
        Direction::InputOutput => parameter.input().into(),
    }
}
