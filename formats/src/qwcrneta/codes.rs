//! The coded values of QWCRNETA.

use ibmi_layout::{Char, IbmiLayout};

use crate::coded::coded;

/// What an attribute's data is.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum TypeOfData {
    /// Text.
    #[layout(code = "C")]
    Character,
    /// A number.
    #[layout(code = "B")]
    Binary,
    /// There is none.
    #[layout(code = "")]
    NoData,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(TypeOfData, Char<1>);

/// Whether an attribute could be read.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum InformationStatus {
    /// It could.
    #[layout(code = "")]
    Available,
    /// It was locked.
    #[layout(code = "L")]
    Locked,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(InformationStatus, Char<1>);

/// Which alerts are logged.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum AlertLogging {
    /// This system's own.
    #[layout(code = "*LOCAL")]
    Local,
    /// Those that it receives.
    #[layout(code = "*RCV")]
    Received,
    /// Both.
    #[layout(code = "*ALL")]
    All,
    /// None.
    #[layout(code = "*NONE")]
    None,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(AlertLogging, Char<10>);

/// Which alerts are created.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum AlertCreation {
    /// All but those for unattended conditions.
    #[layout(code = "*ON")]
    On,
    /// Those too.
    #[layout(code = "*UNATTEND")]
    Unattended,
    /// None.
    #[layout(code = "*OFF")]
    Off,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(AlertCreation, Char<10>);

/// How many alerts are held before they are sent.
#[derive(IbmiLayout, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[layout(repr = i32)]
#[non_exhaustive]
pub enum AlertHoldCount {
    /// `*NOMAX`. The code is from the tests of IBM's Java client, not from the reference.
    #[layout(code = -2)]
    NoMaximum,
    /// A count.
    #[layout(other)]
    Other(i32),
}

coded!(AlertHoldCount, i32);

/// Who may add this system to a cluster.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum AddToCluster {
    /// Nobody.
    #[layout(code = "*NONE")]
    None,
    /// Any system.
    #[layout(code = "*ANY")]
    Any,
    /// A system that has authenticated.
    #[layout(code = "*RQSAUT")]
    AfterAuthentication,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(AddToCluster, Char<10>);

/// Whether SNA data is compressed.
#[derive(IbmiLayout, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[layout(repr = i32)]
#[non_exhaustive]
pub enum Compression {
    /// Never.
    #[layout(code = 0)]
    None,
    /// It is asked for, and the partner may decline or lower it.
    #[layout(code = -1)]
    Request,
    /// If the partner asks. Not for an intermediate node.
    #[layout(code = -2)]
    Allow,
    /// No connection is made without it. Not for an intermediate node.
    #[layout(code = -3)]
    Require,
    /// If positive: it is asked for on links of at most so many bits per second.
    #[layout(other)]
    Other(i32),
}

coded!(Compression, i32);

/// What happens to job streams that arrive by SNADS.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum JobAction {
    /// They are refused.
    #[layout(code = "*REJECT")]
    Reject,
    /// They are queued for the recipient.
    #[layout(code = "*FILE")]
    File,
    /// The network job table decides.
    #[layout(code = "*SEARCH")]
    Search,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(JobAction, Char<10>);

/// The kind of APPN node.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum NodeType {
    /// An end node.
    #[layout(code = "*ENDNODE")]
    EndNode,
    /// A network node.
    #[layout(code = "*NETNODE")]
    NetworkNode,
    /// A branch extender.
    #[layout(code = "*BEXNODE")]
    BranchExtender,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(NodeType, Char<10>);
