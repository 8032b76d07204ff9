//! What the typed getters return.

use alloc::string::String;

use ibmi_layout::QualifiedName;

use super::AttributeData;
use crate::NumberText;

/// An attribute's value, or why there is none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reading<T> {
    /// The value.
    Available(T),
    /// The attribute was locked when it was asked for.
    Locked,
    /// It came without data, although it was not locked.
    Unavailable,
    /// It is not in the receiver.
    Absent,
    /// It came with another type or length than the documented one.
    Unexpected(AttributeData),
}

impl<T> Reading<T> {
    /// The value, if there is one.
    pub fn available(self) -> Option<T> {
        match self {
            Self::Available(value) => Some(value),
            _ => None,
        }
    }
}

/// An alert focal point: two names of eight bytes, a control point and a network ID.
///
/// They go by position, because their order is not settled. For ALRBCKFP, IBM's reference puts
/// the control point first; for ALRRQSFP it does not say.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct FocalPoint {
    /// The first eight bytes.
    pub first: String,
    /// The last eight bytes.
    pub second: String,
}

/// What decides on incoming DDM or Client Access requests.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RequestAccess {
    /// `*REJECT`: all are refused.
    Reject,
    /// `*OBJAUT`: the authority to the object.
    ObjectAuthority,
    /// `*REGFAC`: a registered exit program, or else the authority. For Client Access only.
    RegistrationFacility,
    /// This exit program. A special value that is not known appears as its name.
    ExitProgram(QualifiedName),
}

/// The minutes that an HPR path switch may take, by priority. Each may be `*NONE`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PathSwitchTimers {
    /// For network priority.
    pub network: NumberText<10>,
    /// For high priority.
    pub high: NumberText<10>,
    /// For medium priority.
    pub medium: NumberText<10>,
    /// For low priority.
    pub low: NumberText<10>,
}

/// A network node that serves this end node.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct NetworkNodeServer {
    /// Its network, or `*LCLNETID` for the local one.
    pub network_id: String,
    /// Its control point, or `*ANY`.
    pub control_point_name: String,
}
