//! The format and its code.

use ibmi_layout::IbmiLayout;

use crate::coded::coded;

/// RSTS0100: the state of a remote server.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(receiver)]
#[non_exhaustive]
pub struct Rsts0100 {
    /// The server's power and boot state.
    #[layout(at = 8)]
    pub remote_network_server_status_code: ServerStatus,
}

/// A server's power and boot state. Simple service processors report only 0 and 32.
#[derive(IbmiLayout, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[layout(repr = i32)]
#[non_exhaustive]
pub enum ServerStatus {
    /// Off, or unknown to the service processor.
    #[layout(code = 0)]
    OffOrUnknown,
    /// Running the power-on self test.
    #[layout(code = 1)]
    SelfTest,
    /// Halted by an error in the self test.
    #[layout(code = 2)]
    StoppedInSelfTest,
    /// Booted from flash or from a system partition.
    #[layout(code = 3)]
    BootedFromFlash,
    /// The operating system is starting. Without software that reports on, a running server stays
    /// here.
    #[layout(code = 4)]
    Booting,
    /// The operating system is running.
    #[layout(code = 5)]
    Running,
    /// The processor is held in reset.
    #[layout(code = 6)]
    HeldInReset,
    /// Powered, before the self test.
    #[layout(code = 7)]
    BeforeSelfTest,
    /// On.
    #[layout(code = 32)]
    On,
    /// Any other value, as it came.
    #[layout(other)]
    Other(i32),
}

coded!(ServerStatus, i32);
