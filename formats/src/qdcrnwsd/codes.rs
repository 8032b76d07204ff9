//! The coded values of QDCRNWSD.

use ibmi_layout::{Char, IbmiLayout};

use crate::coded::coded;

/// How a server is attached. IBM gives no codes for the withdrawn kinds.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<1>)]
#[non_exhaustive]
pub enum ConnectionType {
    /// `*WINDOWSNT`: a Windows server.
    #[layout(code = "5")]
    WindowsNt,
    /// `*GUEST`: an operating system in a logical partition.
    #[layout(code = "6")]
    Guest,
    /// `*IXSVR`: an integrated xSeries server or adapter.
    #[layout(code = "7")]
    Ixsvr,
    /// `*ISCSI`: attached over iSCSI.
    #[layout(code = "8")]
    Iscsi,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<1>),
}

coded!(ConnectionType, Char<1>);

/// What a server runs.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum OperatingSystem {
    /// 32-bit Windows.
    #[layout(code = "*WIN32")]
    Win32,
    /// 32-bit Linux.
    #[layout(code = "*LINUX32")]
    Linux32,
    /// Linux on PowerPC.
    #[layout(code = "*LINUXPPC")]
    LinuxPpc,
    /// AIX on PowerPC.
    #[layout(code = "*AIXPPC")]
    AixPpc,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(OperatingSystem, Char<10>);

/// The kind of network that a line is on.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum LineCategory {
    /// Ethernet.
    #[layout(code = "*ETH")]
    Ethernet,
    /// Token ring.
    #[layout(code = "*TRN")]
    TokenRing,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(LineCategory, Char<10>);

/// A port of a server.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum Port {
    /// The internal token ring port.
    #[layout(code = "*INTERNAL")]
    Internal,
    /// The point-to-point virtual Ethernet port.
    #[layout(code = "*VRTETHPTP")]
    VirtualEthernetPointToPoint,
    /// Virtual Ethernet port 0.
    #[layout(code = "*VRTETH0")]
    VirtualEthernet0,
    /// Virtual Ethernet port 1.
    #[layout(code = "*VRTETH1")]
    VirtualEthernet1,
    /// Virtual Ethernet port 2.
    #[layout(code = "*VRTETH2")]
    VirtualEthernet2,
    /// Virtual Ethernet port 3.
    #[layout(code = "*VRTETH3")]
    VirtualEthernet3,
    /// Virtual Ethernet port 4.
    #[layout(code = "*VRTETH4")]
    VirtualEthernet4,
    /// Virtual Ethernet port 5.
    #[layout(code = "*VRTETH5")]
    VirtualEthernet5,
    /// Virtual Ethernet port 6.
    #[layout(code = "*VRTETH6")]
    VirtualEthernet6,
    /// Virtual Ethernet port 7.
    #[layout(code = "*VRTETH7")]
    VirtualEthernet7,
    /// Virtual Ethernet port 8.
    #[layout(code = "*VRTETH8")]
    VirtualEthernet8,
    /// Virtual Ethernet port 9.
    #[layout(code = "*VRTETH9")]
    VirtualEthernet9,
    /// Any other value, such as a port's number.
    #[layout(other)]
    Other(Char<10>),
}

coded!(Port, Char<10>);

/// How a server may use a storage space.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum AccessMode {
    /// Alone, and for writing.
    #[layout(code = "*UPDATE")]
    Update,
    /// Shared, and for reading only.
    #[layout(code = "*READ")]
    Read,
    /// Shared within a cluster, and for writing.
    #[layout(code = "*SHRUPD")]
    SharedUpdate,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(AccessMode, Char<10>);

/// How a storage space is linked.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum StorageLinkType {
    /// Statically.
    #[layout(code = "*NO")]
    Static,
    /// Dynamically.
    #[layout(code = "*YES")]
    Dynamic,
    /// As a cluster's quorum resource.
    #[layout(code = "*QR")]
    QuorumResource,
    /// As a cluster's shared disk.
    #[layout(code = "*SHR")]
    SharedDisk,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(StorageLinkType, Char<10>);

/// The kind of storage space behind a drive.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum StorageType {
    /// A server storage space.
    #[layout(code = "*SVRSTG")]
    ServerStorage,
    /// A network server storage space.
    #[layout(code = "*NWSSTG")]
    NetworkServerStorage,
    /// The space is missing or not linked.
    #[layout(code = "*UNKNOWN")]
    Unknown,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(StorageType, Char<10>);

/// One of a Windows server's logs.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<10>)]
#[non_exhaustive]
pub enum EventLogKind {
    /// The system log.
    #[layout(code = "*SYS")]
    System,
    /// The security log.
    #[layout(code = "*SEC")]
    Security,
    /// The application log.
    #[layout(code = "*APP")]
    Application,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<10>),
}

coded!(EventLogKind, Char<10>);

/// The state of a storage path.
#[derive(IbmiLayout, Clone, Debug, PartialEq, Eq, Hash)]
#[layout(repr = Char<2>)]
#[non_exhaustive]
pub enum StoragePathStatus {
    /// Varied off.
    #[layout(code = "00")]
    VariedOff,
    /// Ready.
    #[layout(code = "01")]
    Ready,
    /// Active.
    #[layout(code = "02")]
    Active,
    /// Working, but not fully.
    #[layout(code = "03")]
    Degraded,
    /// Failed.
    #[layout(code = "04")]
    Failed,
    /// Any other value, as it came.
    #[layout(other)]
    Other(Char<2>),
}

coded!(StoragePathStatus, Char<2>);
