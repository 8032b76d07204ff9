//! The server's settings.

use ibmi_layout::{Char, IbmiLayout};

use super::{
    AuthenticationMethod, Flag, LanManagerAuthentication, MessageAuthentication, ServerRole, Switch,
};

/// ZLSL0200: the settings in force, and those that apply from the next start.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct Zlsl0200 {
    /// The CCSID for all clients. 0 is the ASCII one that matches the job that started the server.
    #[layout(at = 0)]
    pub ccsid: i32,
    /// What `ccsid` will be from the next start.
    #[layout(at = 4)]
    pub pending_ccsid: i32,
    /// The seconds after which an idle client is disconnected. -1 is never.
    #[layout(at = 8)]
    pub idle_timeout: i32,
    /// What `idle_timeout` will be from the next start.
    #[layout(at = 12)]
    pub pending_idle_timeout: i32,
    /// The seconds to wait for a client to give up such a lock. -1 turns these locks off.
    #[layout(at = 16)]
    pub opportunistic_lock_timeout: i32,
    /// What `opportunistic_lock_timeout` will be from the next start.
    #[layout(at = 20)]
    pub pending_opportunistic_lock_timeout: i32,
    /// The milliseconds between the server's announcements. 0 is none.
    #[layout(at = 24)]
    pub browsing_interval: i32,
    /// What `browsing_interval` will be from the next start.
    #[layout(at = 28)]
    pub pending_browsing_interval: i32,
    /// Whether a WINS server is used.
    #[layout(at = 32)]
    pub wins_enablement: Switch,
    /// What `wins_enablement` will be from the next start.
    #[layout(at = 36)]
    pub pending_wins_enablement: Switch,
    /// Whether unknown users are let in as guests.
    #[layout(at = 40)]
    pub guest_support: Switch,
    /// What `guest_support` will be from the next start.
    #[layout(at = 44)]
    pub pending_guest_support: Switch,
    /// The profile that guests get.
    #[layout(at = 48)]
    pub guest_user_profile: Char<10>,
    /// What `guest_user_profile` will be from the next start.
    #[layout(at = 58)]
    pub pending_guest_user_profile: Char<10>,
    /// The name that clients know the server by.
    #[layout(at = 68)]
    pub server_name: Char<15>,
    /// What `server_name` will be from the next start.
    #[layout(at = 83)]
    pub pending_server_name: Char<15>,
    /// The server's domain.
    #[layout(at = 98)]
    pub domain_name: Char<15>,
    /// What `domain_name` will be from the next start.
    #[layout(at = 113)]
    pub pending_domain_name: Char<15>,
    /// Free text about it.
    #[layout(at = 128)]
    pub text_description: Char<50>,
    /// What `text_description` will be from the next start.
    #[layout(at = 178)]
    pub pending_text_description: Char<50>,
    /// The address of the first WINS server.
    #[layout(at = 228)]
    pub wins_primary_address: Char<15>,
    /// What `wins_primary_address` will be from the next start.
    #[layout(at = 243)]
    pub pending_wins_primary_address: Char<15>,
    /// The address of the second WINS server.
    #[layout(at = 258)]
    pub wins_secondary_address: Char<15>,
    /// What `wins_secondary_address` will be from the next start.
    #[layout(at = 273)]
    pub pending_wins_secondary_address: Char<15>,
    /// The WINS scope.
    #[layout(at = 288)]
    pub scope_id: Char<224>,
    /// What `scope_id` will be from the next start.
    #[layout(at = 512)]
    pub pending_scope_id: Char<224>,
}

/// ZLSL0201: those, and the settings for security. The record has grown with the releases, so its
/// later fields are optional.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Zlsl0201 {
    /// Everything in ZLSL0200.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: Zlsl0200,
    /// Whether clients may also connect by the system's name.
    #[layout(at = 736)]
    pub allow_system_name: Flag,
    /// What `allow_system_name` will be from the next start.
    #[layout(at = 737)]
    pub pending_allow_system_name: Flag,
    /// How clients prove who they are.
    #[layout(at = 738)]
    pub authentication_method: Option<AuthenticationMethod>,
    /// What `authentication_method` will be from the next start.
    #[layout(at = 739)]
    pub pending_authentication_method: Option<AuthenticationMethod>,
    /// Whether this is a logon server.
    #[layout(at = 740)]
    pub server_role: Option<ServerRole>,
    /// What `server_role` will be from the next start.
    #[layout(at = 744)]
    pub pending_server_role: Option<ServerRole>,
    /// Whether messages are signed.
    #[layout(at = 748)]
    pub message_authentication: Option<MessageAuthentication>,
    /// What `message_authentication` will be from the next start.
    #[layout(at = 752)]
    pub pending_message_authentication: Option<MessageAuthentication>,
    /// The severity from which administrators get alerts. -1 is none.
    #[layout(at = 756)]
    pub minimum_message_severity: Option<i32>,
    /// What `minimum_message_severity` will be from the next start.
    #[layout(at = 760)]
    pub pending_minimum_message_severity: Option<i32>,
    /// When the weak LAN Manager password hash counts.
    #[layout(at = 764)]
    pub lan_manager_authentication: Option<LanManagerAuthentication>,
    /// What `lan_manager_authentication` will be from the next start.
    #[layout(at = 768)]
    pub pending_lan_manager_authentication: Option<LanManagerAuthentication>,
    /// How far encryption is enforced; the codes are not known. Since release 7.4.
    #[layout(at = 772)]
    pub encrypted_connection_enforcement: Option<i32>,
    /// What `encrypted_connection_enforcement` will be from the next start.
    #[layout(at = 776)]
    pub pending_encrypted_connection_enforcement: Option<i32>,
    /// The authorization list that guards the server. Since release 7.5.
    #[layout(at = 780)]
    pub server_authorization_list: Option<Char<10>>,
    /// What `server_authorization_list` will be from the next start.
    #[layout(at = 790)]
    pub pending_server_authorization_list: Option<Char<10>>,
}
