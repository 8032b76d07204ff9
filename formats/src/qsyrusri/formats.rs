//! The three formats.

use alloc::vec::Vec;

use ibmi_layout::{Char, Dts, IbmiLayout, QualifiedName};

use super::{IaspStorage, LimitCapabilities, SignOnInformation, SpecialAuthorities, UserClass};
use crate::common::PathName;
use crate::extension::extends;
use crate::{Flag, NumberText, YesNoLetter};

/// USRI0100: a user's sign-ons and password.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Usri0100 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: SignOnInformation,
    /// Whether the last sign-on is shown at the next: `*YES`, `*NO` or `*SYSVAL`.
    #[layout(at = 73)]
    pub display_sign_on_information: Char<10>,
    /// Whether this system keeps the password.
    #[layout(at = 83)]
    pub local_password_management: YesNoLetter,
}

extends!(Usri0100, SignOnInformation);

/// USRI0200: a user's authority.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[layout(receiver)]
#[non_exhaustive]
pub struct Usri0200 {
    /// The profile.
    #[layout(at = 8)]
    pub user_profile_name: Char<10>,
    /// The user's role.
    #[layout(at = 18)]
    pub user_class_name: UserClass,
    /// What the user may do throughout the system.
    #[layout(at = 28)]
    pub special_authorities: SpecialAuthorities,
    /// The first group, or `*NONE`.
    #[layout(at = 43)]
    pub group_profile_name: Char<10>,
    /// Who owns the objects that the user makes: `*USRPRF` or `*GRPPRF`.
    #[layout(at = 53)]
    pub owner: Char<10>,
    /// What the group may do with them.
    #[layout(at = 63)]
    pub group_authority: Char<10>,
    /// What the user is kept from.
    #[layout(at = 73)]
    pub limit_capabilities: LimitCapabilities,
    /// How the group gets that authority: `*PRIVATE` or `*PGP`.
    #[layout(at = 83)]
    pub group_authority_type: Char<10>,
    /// The other groups.
    #[layout(offset = at(96), count = at(100))]
    pub supplemental_groups: Vec<Char<10>>,
}

/// USRI0300: the whole profile.
#[derive(IbmiLayout, Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Usri0300 {
    /// The fields that it starts with, which can also be named without `base`.
    #[layout(extends)]
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub base: SignOnInformation,
    /// The user's role.
    #[layout(at = 73)]
    pub user_class_name: UserClass,
    /// What the user may do throughout the system.
    #[layout(at = 83)]
    pub special_authorities: SpecialAuthorities,
    /// The first group, or `*NONE`.
    #[layout(at = 98)]
    pub group_profile_name: Char<10>,
    /// Who owns the objects that the user makes: `*USRPRF` or `*GRPPRF`.
    #[layout(at = 108)]
    pub owner: Char<10>,
    /// What the group may do with them.
    #[layout(at = 118)]
    pub group_authority: Char<10>,
    /// How much the system's displays explain.
    #[layout(at = 128)]
    pub assistance_level: Char<10>,
    /// The current library that a job starts with.
    #[layout(at = 138)]
    pub current_library_name: Char<10>,
    /// The menu after signing on, or `*SIGNOFF`.
    #[layout(at = 148)]
    pub initial_menu: QualifiedName,
    /// The program before that, or `*NONE`.
    #[layout(at = 168)]
    pub initial_program: QualifiedName,
    /// What the user is kept from.
    #[layout(at = 188)]
    pub limit_capabilities: LimitCapabilities,
    /// Who the user is.
    #[layout(at = 198)]
    pub text_description: Char<50>,
    /// Whether the last sign-on is shown at the next: `*YES`, `*NO` or `*SYSVAL`.
    #[layout(at = 248)]
    pub display_sign_on_information: Char<10>,
    /// Whether the user's sessions are limited, or to how many.
    #[layout(at = 258)]
    pub limit_device_sessions: Char<10>,
    /// Whether the user may type ahead.
    #[layout(at = 268)]
    pub keyboard_buffering: Char<10>,
    /// For the user's objects, in kilobytes; -1 is without limit.
    #[layout(at = 280)]
    pub maximum_allowed_storage: i32,
    /// In kilobytes.
    #[layout(at = 284)]
    pub storage_used: i32,
    /// The best priority on a queue that the user may ask for, from 0 to 9.
    #[layout(at = 288)]
    pub highest_scheduling_priority: NumberText<1>,
    /// What the user's jobs are made from.
    #[layout(at = 289)]
    pub job_description: QualifiedName,
    /// What their use of the system is booked to.
    #[layout(at = 309)]
    pub accounting_code: Char<15>,
    /// The user's message queue.
    #[layout(at = 324)]
    pub message_queue: QualifiedName,
    /// How its messages are announced, such as `*NOTIFY`.
    #[layout(at = 344)]
    pub message_queue_delivery_method: Char<10>,
    /// The severity from which they are.
    #[layout(at = 356)]
    pub message_queue_severity: i32,
    /// Where spooled files go, or `*WRKSTN` or `*DEV`.
    #[layout(at = 360)]
    pub output_queue: QualifiedName,
    /// The default printer.
    #[layout(at = 380)]
    pub print_device: Char<10>,
    /// `*S36`, `*NONE` or `*SYSVAL`.
    #[layout(at = 390)]
    pub special_environment: Char<10>,
    /// What the Attention key runs.
    #[layout(at = 400)]
    pub attention_key_handling_program: QualifiedName,
    /// The language, or `*SYSVAL`.
    #[layout(at = 420)]
    pub language_id: Char<10>,
    /// The country or region, or `*SYSVAL`.
    #[layout(at = 430)]
    pub country_or_region_id: Char<10>,
    /// The CCSID; -2 is the system value.
    #[layout(at = 440)]
    pub character_code_set_id: i32,
    /// A `Y` or `N` for each option. [`Self::user_option_names`] names them.
    #[layout(at = 444)]
    pub user_options: Char<36>,
    /// The table to sort by, or a value such as `*HEX`.
    #[layout(at = 480)]
    pub sort_sequence_table: QualifiedName,
    /// Which of the user's uses of objects are audited.
    #[layout(at = 500)]
    pub object_auditing_value: Char<10>,
    /// A `Y` or `N` for each kind of action. [`Self::audited_action_names`] names them.
    #[layout(at = 510)]
    pub user_action_audit_level: Char<64>,
    /// How the group gets its authority: `*PRIVATE` or `*PGP`.
    #[layout(at = 574)]
    pub group_authority_type: Char<10>,
    /// The UID.
    #[layout(at = 592)]
    pub user_id_number: u32,
    /// The GID, or 0.
    #[layout(at = 596)]
    pub group_id_number: u32,
    /// A `Y` or `N` for each attribute. [`Self::locale_job_attribute_names`] names them.
    #[layout(at = 608)]
    pub locale_job_attributes: Char<16>,
    /// Whether this is a group that has members.
    #[layout(at = 632)]
    pub group_member_indicator: Flag,
    /// Whether a certificate belongs to it.
    #[layout(at = 633)]
    pub digital_certificate_indicator: Flag,
    /// `*DEVD`, `*JOBCCSID` or `*SYSVAL`.
    #[layout(at = 634)]
    pub character_identifier_control: Char<10>,
    /// How many independent disk pools there are to tell of.
    #[layout(at = 648)]
    pub number_of_iasp_storage_usage_descriptors: i32,
    /// Whether this system keeps the password.
    #[layout(at = 660)]
    pub local_password_management: YesNoLetter,
    /// For how many hours a new password must stay. Since 6.1.
    #[layout(at = 661)]
    pub block_password_change: Option<Char<10>>,
    /// Whether the profile needs a licence. Since 6.1.
    #[layout(at = 671)]
    pub user_entitlement_required: Option<Flag>,
    /// The days after which the profile expires. Since 7.1.
    #[layout(at = 672)]
    pub user_expiration_interval: Option<i32>,
    /// When it does. Since 7.1.
    #[layout(at = 676, blank_is_none)]
    pub user_expiration_date: Option<Dts>,
    /// What happens then. Since 7.1.
    #[layout(at = 684)]
    pub user_expiration_action: Option<Char<10>>,
    /// Whether its authority checks are being collected. Since 7.3.
    #[layout(at = 720)]
    pub authority_collection_active: Option<Flag>,
    /// Whether there is such a collection. Since 7.3.
    #[layout(at = 721)]
    pub authority_collection_repository_exists: Option<Flag>,
    /// The other groups.
    #[layout(offset = at(584), count = at(588))]
    pub supplemental_groups: Vec<Char<10>>,
    /// Where the user starts in the file system.
    #[layout(offset = at(600), len = at(604))]
    pub home_directory: Option<PathName>,
    /// A special value or a path name structure. [`Self::locale`] reads either.
    #[layout(offset = at(624), len = at(628))]
    #[cfg_attr(feature = "serde", serde(with = "ibmi_layout::serde::hex"))]
    pub locale_path_name: Vec<u8>,
    /// The storage in independent disk pools.
    #[layout(offset = at(644), count = at(652), stride = at(656))]
    pub iasp_storage_usage_descriptors: Vec<IaspStorage>,
}

extends!(Usri0300, SignOnInformation);
