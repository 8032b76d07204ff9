//! QDCRNWSD, QFPADRNI and QITDRSTS: one named object, cut to the receiver.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use ibmi_layout::{Char, FieldType};

use super::{Answer, Simulator, SimulatorError, failure};
use crate::call::{Arguments, ProgramCall, RequestError};
use crate::qdcrnwsd::{
    self, Nwsd0100, Nwsd0110, Nwsd0200, Nwsd0300, Nwsd0400, Nwsd0500, Nwsd0600, Nwsd0700, Nwsd0800,
    OperatingSystem,
};
use crate::qfpadrni::{self, Drni0100, Drni0200};
use crate::qitdrsts::{self, Rsts0100};

macro_rules! descriptions {
    ($($format:ident),+) => {
        /// A network server description in the format of its kind of server. Make one with `into`.
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Description {
            $(#[doc = concat!("A server that has the format [`", stringify!($format), "`].")] $format(Box<$format>),)+
        }

        $(impl From<$format> for Description {
            fn from(description: $format) -> Self {
                Self::$format(Box::new(description))
            }
        })+

        pub(super) fn qdcrnwsd(system: &mut Simulator, call: &ProgramCall) -> Answer {
            let format = system.format_in(call, 2);
            $(if format == <$format as qdcrnwsd::Format>::NAME {
                return system.describe(call, |description| match description {
                    Description::$format(detail) => Some($format::clone(detail)),
                    _ => None,
                });
            })+
            match format.as_str() {
                "NWSD0110" => system.describe(call, |description| Some(description.basic())),
                _ => system.describe(call, |description| Some(description.basic().base)),
            }
        }
    };
}

descriptions!(Nwsd0200, Nwsd0300, Nwsd0400, Nwsd0500, Nwsd0600, Nwsd0700, Nwsd0800);

impl Description {
    fn basic(&self) -> Nwsd0110 {
        let unknown = &OperatingSystem::default();
        let (base, system): (&Nwsd0100, _) = match self {
            Self::Nwsd0200(all) => (&all.base, unknown),
            Self::Nwsd0300(all) => (&all.base, unknown),
            Self::Nwsd0400(all) => (&all.base, unknown),
            Self::Nwsd0500(all) => (&all.base, unknown),
            Self::Nwsd0600(all) => (&all.base, &all.detail.server_operating_system),
            Self::Nwsd0700(all) => (&all.base, &all.detail.server_operating_system),
            Self::Nwsd0800(all) => (&all.base.base, &all.base.server_operating_system),
        };
        Nwsd0110 { base: base.clone(), server_operating_system: system.clone() }
    }
}

impl Simulator {
    /// The format name at `index`, or nothing if it cannot be read.
    pub(super) fn format_in(&self, call: &ProgramCall, index: usize) -> Char<8> {
        let parameter = call.parameters().get(index);
        parameter
            .and_then(|parameter| self.codec.decode(parameter.input()).ok())
            .unwrap_or_default()
    }

    /// The message for a refused request. `otherwise` is for the API's own parameters.
    fn refusal(
        &self,
        call: &ProgramCall,
        error: &RequestError,
        bad_receiver: &str,
        otherwise: &str,
    ) -> SimulatorError {
        match error.parameter() {
            Arguments::FORMAT => self.failure_about::<8>("CPF3C21", &self.format_in(call, 2)),
            Arguments::RECEIVER_LENGTH => failure("CPF3C24", Vec::new()),
            Arguments::RECEIVER => failure(bad_receiver, Vec::new()),
            _ if otherwise == "CPF3CF2" => self.failure_about::<10>(otherwise, call.program()),
            _ => failure(otherwise, Vec::new()),
        }
    }

    pub(super) fn fill<T: FieldType>(&self, value: &T, receiver_len: usize) -> Answer {
        let mut receiver = vec![0; receiver_len];
        let written = self.codec.fill(value, &mut receiver)?;
        receiver.truncate(written);
        Ok(vec![(0, receiver)])
    }

    fn describe<T: qdcrnwsd::Format>(
        &self,
        call: &ProgramCall,
        in_format: fn(&Description) -> Option<T>,
    ) -> Answer {
        let request = qdcrnwsd::Request::<T>::from_call(call, &self.codec);
        let request = request.map_err(|error| self.refusal(call, &error, "CPF3C19", "CPF24B4"))?;
        let found = self
            .descriptions
            .iter()
            .find(|description| description.basic().base.network_server_name == request.name);
        let found = found.ok_or_else(|| self.failure_about::<10>("CPF26AE", &request.name))?;
        let value = in_format(found).ok_or_else(|| self.failure_about::<8>("CPF3C21", T::NAME))?;
        self.fill(&value, request.receiver_len)
    }

    fn inform<T: qfpadrni::Format>(
        &self,
        call: &ProgramCall,
        servers: &alloc::collections::BTreeMap<alloc::string::String, T>,
    ) -> Answer {
        let request = qfpadrni::Request::<T>::from_call(call, &self.codec);
        let request = request.map_err(|error| self.refusal(call, &error, "CPF3C19", "CPF3C17"))?;
        self.fill(
            servers.get(&request.name).ok_or_else(|| failure("CPF3C17", Vec::new()))?,
            request.receiver_len,
        )
    }
}

pub(super) fn qfpadrni(system: &mut Simulator, call: &ProgramCall) -> Answer {
    match system.format_in(call, 2).as_str() {
        "DRNI0200" => system.inform::<Drni0200>(call, &system.server_loads),
        _ => system.inform::<Drni0100>(call, &system.server_versions),
    }
}

pub(super) fn qitdrsts(system: &mut Simulator, call: &ProgramCall) -> Answer {
    let request = qitdrsts::Request::<Rsts0100>::from_call(call, &system.codec);
    let request = request.map_err(|error| system.refusal(call, &error, "CPF3C24", "CPF3CF2"))?;
    let status = system.remote_statuses.get(&request.name);
    system.fill(
        status.ok_or_else(|| system.failure_about::<10>("CPF96CB", &request.name))?,
        request.receiver_len,
    )
}
