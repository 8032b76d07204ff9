//! What the formats are made of.

use ibmi_layout::{Char, Cyymmddhhmmss, Dts, IbmiLayout};

use super::UserStatus;
use crate::YesNoLetter;

/// What USRI0100 and USRI0300 start with.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(receiver)]
#[non_exhaustive]
pub struct SignOnInformation {
    /// The profile.
    #[layout(at = 8)]
    pub user_profile_name: Char<10>,
    /// When it last signed on.
    #[layout(at = 18, blank_is_none)]
    pub previous_sign_on_date_and_time: Option<Cyymmddhhmmss>,
    /// How many attempts have failed since.
    #[layout(at = 32)]
    pub sign_on_attempts_not_valid: i32,
    /// Whether it can be signed on with.
    #[layout(at = 36)]
    pub status: UserStatus,
    /// When its password was last changed.
    #[layout(at = 46, blank_is_none)]
    pub password_change_date: Option<Dts>,
    /// Whether it has no password.
    #[layout(at = 54)]
    pub no_password_indicator: YesNoLetter,
    /// The days that a password lasts; 0 is the system value, and -1 for ever.
    #[layout(at = 56)]
    pub password_expiration_interval: i32,
    /// When this one ends.
    #[layout(at = 60, blank_is_none)]
    pub date_password_expires: Option<Dts>,
    /// The days that are left, if that is soon; otherwise -1.
    #[layout(at = 68)]
    pub days_until_password_expires: i32,
    /// Whether the password must be changed at the next sign-on.
    #[layout(at = 72)]
    pub set_password_to_expire: YesNoLetter,
}

/// What a user may do throughout the system.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(size = 15)]
#[non_exhaustive]
pub struct SpecialAuthorities {
    /// `*ALLOBJ`: use any object.
    #[layout(at = 0)]
    pub all_object: YesNoLetter,
    /// `*SECADM`: manage profiles.
    #[layout(at = 1)]
    pub security_administrator: YesNoLetter,
    /// `*JOBCTL`: manage others' jobs.
    #[layout(at = 2)]
    pub job_control: YesNoLetter,
    /// `*SPLCTL`: manage any spooled file.
    #[layout(at = 3)]
    pub spool_control: YesNoLetter,
    /// `*SAVSYS`: save and restore any object.
    #[layout(at = 4)]
    pub save_system: YesNoLetter,
    /// `*SERVICE`: use the service tools.
    #[layout(at = 5)]
    pub service: YesNoLetter,
    /// `*AUDIT`: set what is audited.
    #[layout(at = 6)]
    pub audit: YesNoLetter,
    /// `*IOSYSCFG`: configure devices and communications.
    #[layout(at = 7)]
    pub io_system_configuration: YesNoLetter,
}

/// A user's storage in one independent disk pool.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct IaspStorage {
    /// The pool.
    #[layout(at = 0)]
    pub iasp_name: Char<10>,
    /// In kilobytes; -1 is without limit.
    #[layout(at = 12)]
    pub maximum_allowed_storage: i32,
    /// In kilobytes.
    #[layout(at = 16)]
    pub storage_used: i32,
}
