//! The programs that the simulator has, and the shape of their parameter lists.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::{Answer, Simulator, SimulatorError, attributes, failure, netserver, servers};
use crate::call::{Parameter, ProgramCall};

/// The largest output that is served, so that no call can exhaust memory.
const LARGEST_OUTPUT: usize = 16 << 20;

pub(super) struct Program {
    /// Answers a call whose parameter count is right.
    pub(super) answer: fn(&mut Simulator, &ProgramCall) -> Answer,
    counts: RangeInclusive<usize>,
    /// The index of the error code. Where that is optional and left out, errors are signalled.
    pub(super) error_code: usize,
    /// The message for too few parameters.
    missing: &'static str,
}

impl Program {
    pub(super) fn named(name: &str) -> Option<Self> {
        let new =
            |answer, counts, error_code| Self { answer, counts, error_code, missing: "CPF24B4" };
        Some(match name {
            "QDCRNWSD" => new(servers::qdcrnwsd, 5..=5, 4),
            "QFPADRNI" => new(servers::qfpadrni, 5..=5, 4),
            "QITDRSTS" => Self { missing: "CPFA31E", ..new(servers::qitdrsts, 6..=6, 5) },
            "QWCRNETA" => new(attributes::qwcrneta, 5..=5, 4),
            "QZLSOLST" => Self { missing: "CPF3C1E", ..new(netserver::qzlsolst, 6..=8, 5) },
            #[cfg(feature = "qusrjobi")]
            "QUSRJOBI" => new(super::jobs::qusrjobi, 5..=7, 5),
            #[cfg(feature = "qgyoljob")]
            "QGYOLJOB" => new(super::job_list::qgyoljob, 13..=14, 12),
            #[cfg(feature = "qgyoljob")]
            "QGYGTLE" => new(super::open_lists::qgygtle, 7..=7, 6),
            #[cfg(feature = "qgyoljob")]
            "QGYCLST" => new(super::open_lists::qgyclst, 2..=2, 1),
            #[cfg(feature = "qusrobjd")]
            "QUSROBJD" => new(super::objects::qusrobjd, 5..=6, 5),
            #[cfg(feature = "quslobj")]
            "QUSLOBJ" => new(super::object_list::quslobj, 4..=5, 4),
            #[cfg(feature = "quslobj")]
            "QUSCRTUS" => new(super::user_spaces::quscrtus, 6..=11, 7),
            #[cfg(feature = "quslobj")]
            "QUSRTVUS" => new(super::user_spaces::qusrtvus, 4..=5, 4),
            #[cfg(feature = "quslobj")]
            "QUSDLTUS" => new(super::user_spaces::qusdltus, 2..=2, 1),
            #[cfg(feature = "qsyrusri")]
            "QSYRUSRI" => new(super::users::qsyrusri, 5..=5, 4),
            #[cfg(feature = "qmhrtvm")]
            "QMHRTVM" => new(super::messages::qmhrtvm, 10..=13, 9),
            #[cfg(feature = "qwcrsval")]
            "QWCRSVAL" => new(super::values::qwcrsval, 5..=5, 4),
            #[cfg(feature = "qwcrssts")]
            "QWCRSSTS" => new(super::status::qwcrssts, 5..=5, 4),
            _ => return None,
        })
    }

    pub(super) fn check(&self, parameters: &[Parameter]) -> Result<(), SimulatorError> {
        if parameters.len() < *self.counts.start() {
            Err(failure(self.missing, Vec::new()))
        } else if parameters.len() > *self.counts.end()
            || parameters.iter().any(|parameter| parameter.output_len() > LARGEST_OUTPUT)
        {
            Err(failure("CPF24B4", Vec::new()))
        } else {
            Ok(())
        }
    }
}
