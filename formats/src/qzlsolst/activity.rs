//! Sessions, connections, statistics and disabled users.

use ibmi_layout::{Char, Cyymmddhhmmss, IbmiLayout};

use super::{ByteCount, DeviceType, Flag, LogonType, Switch};

/// ZLSL0300: a client's session.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct Zlsl0300 {
    /// The client's name or address.
    #[layout(at = 0)]
    pub workstation_name: Char<15>,
    /// The profile that the session runs under.
    #[layout(at = 15)]
    pub user_profile_name: Char<10>,
    /// How many connections the session has.
    #[layout(at = 28)]
    pub number_of_connections: i32,
    /// How many files are open through it.
    #[layout(at = 32)]
    pub number_of_files_open: i32,
    /// How many sessions this client has with the server.
    #[layout(at = 36)]
    pub number_of_sessions: i32,
    /// For how many seconds it has been active.
    #[layout(at = 40)]
    pub session_time: i32,
    /// For how many seconds it has been idle.
    #[layout(at = 44)]
    pub session_idle_time: i32,
    /// Whether the user is a guest. It may be blank.
    #[layout(at = 48)]
    pub logon_type: LogonType,
    /// Whether the password came encrypted. It may be blank.
    #[layout(at = 49)]
    pub encrypted_password: Flag,
    /// The number that identifies the session.
    #[layout(at = 56)]
    pub session_identifier: i64,
    /// What kind of name the expanded one is; the codes are not known. Since release 6.1.
    #[layout(at = 64)]
    pub workstation_name_type: Option<i32>,
    /// The client's name with room for an IPv6 address. Since release 6.1.
    #[layout(at = 68)]
    pub expanded_workstation_name: Option<Char<124>>,
}

/// ZLSL0400: the server's statistics.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 96)]
#[non_exhaustive]
pub struct Zlsl0400 {
    /// How many files were opened.
    #[layout(at = 0)]
    pub file_opens: i32,
    /// How many print jobs were queued.
    #[layout(at = 4)]
    pub print_jobs_queued: i32,
    /// How many sessions began.
    #[layout(at = 8)]
    pub session_starts: i32,
    /// How many sessions the server ended by itself.
    #[layout(at = 12)]
    pub sessions_disconnected_automatically: i32,
    /// How many sessions ended, normally or not.
    #[layout(at = 16)]
    pub sessions_disconnected: i32,
    /// How many wrong passwords were given.
    #[layout(at = 28)]
    pub password_violations: i32,
    /// Whether unknown users are let in as guests.
    #[layout(at = 32)]
    pub guest_support: Switch,
    /// How many unknown users asked to connect.
    #[layout(at = 36)]
    pub unknown_users: i32,
    /// The bytes sent to clients.
    #[layout(at = 40)]
    pub number_of_bytes_sent: ByteCount,
    /// The bytes received from clients.
    #[layout(at = 48)]
    pub number_of_bytes_received: ByteCount,
    /// The mean time to answer, in milliseconds.
    #[layout(at = 56)]
    pub average_response_time: i32,
    /// When the server started. `None` if blank.
    #[layout(at = 60, blank_is_none)]
    pub date_and_time_started: Option<Cyymmddhhmmss>,
    /// When these counts were last set to zero. `None` if blank.
    #[layout(at = 73, blank_is_none)]
    pub date_and_time_reset: Option<Cyymmddhhmmss>,
}

/// ZLSL0600: a connection of a session.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 64)]
#[non_exhaustive]
pub struct Zlsl0600 {
    /// The number that identifies the connection.
    #[layout(at = 0)]
    pub connection_id: i32,
    /// Whether it leads to files or to a printer.
    #[layout(at = 4)]
    pub connection_type: DeviceType,
    /// How many files are open through it.
    #[layout(at = 8)]
    pub number_of_files_open: i32,
    /// How many users use it.
    #[layout(at = 12)]
    pub number_of_connection_users: i32,
    /// How many seconds ago it was made.
    #[layout(at = 16)]
    pub connection_time: i32,
    /// The user who made it.
    #[layout(at = 20)]
    pub user_name: Char<10>,
    /// The name that clients use for the share.
    #[layout(at = 30)]
    pub share_name: Char<12>,
    /// The number that identifies the session.
    #[layout(at = 48)]
    pub session_identifier: i64,
}

/// ZLSL0700: a connection to a share.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct Zlsl0700 {
    /// The number that identifies the connection.
    #[layout(at = 0)]
    pub connection_id: i32,
    /// Whether it leads to files or to a printer.
    #[layout(at = 4)]
    pub connection_type: DeviceType,
    /// How many files are open through it.
    #[layout(at = 8)]
    pub number_of_files_open: i32,
    /// How many users use it.
    #[layout(at = 12)]
    pub number_of_connection_users: i32,
    /// How many seconds ago it was made.
    #[layout(at = 16)]
    pub connection_time: i32,
    /// The user who made it.
    #[layout(at = 20)]
    pub user_name: Char<10>,
    /// The client's name or address.
    #[layout(at = 30)]
    pub workstation_name: Char<15>,
    /// The number that identifies the session.
    #[layout(at = 48)]
    pub session_identifier: i64,
    /// What kind of name the expanded one is; the codes are not known. Since release 6.1.
    #[layout(at = 64)]
    pub workstation_name_type: Option<i32>,
    /// The client's name with room for an IPv6 address. Since release 6.1.
    #[layout(at = 68)]
    pub expanded_workstation_name: Option<Char<124>>,
}

/// ZLSL0900: a user who is disabled for NetServer.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct Zlsl0900 {
    /// The user's profile.
    #[layout(at = 0)]
    pub iseries_netserver_user_name: Char<10>,
}
