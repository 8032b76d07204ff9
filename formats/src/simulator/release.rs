//! How NetServer's records differ between releases.

use crate::qzlsolst::{Zlsl0101, Zlsl0201, Zlsl0300};

/// A release of IBM i. Releases between these have the records of the one before them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Release {
    /// Sessions and connections to a share are 64 bytes, and `*EXPANDED` is refused.
    V5R4,
    /// They are 192 bytes. Also for 7.1 to 7.3.
    V6R1,
    /// Shares and the configuration have their settings for encryption.
    V7R4,
    /// They have their authorization lists.
    #[default]
    V7R5,
}

impl Release {
    /// Makes a field lacking before the release `since`, and present from then on.
    fn adjust<T: Default>(self, since: Self, field: &mut Option<T>) {
        *field = (self >= since).then(|| field.take().unwrap_or_default());
    }

    pub(super) fn share(self, mut share: Zlsl0101) -> Zlsl0101 {
        self.adjust(Self::V7R4, &mut share.encryption_required);
        self.adjust(Self::V7R5, &mut share.share_authorization_list);
        share
    }

    pub(super) fn session(self, mut session: Zlsl0300) -> Zlsl0300 {
        session
            .expanded_workstation_name
            .get_or_insert_with(|| session.workstation_name.as_str().into());
        self.adjust(Self::V6R1, &mut session.workstation_name_type);
        self.adjust(Self::V6R1, &mut session.expanded_workstation_name);
        session
    }

    pub(super) fn configuration(self, mut settings: Zlsl0201) -> Zlsl0201 {
        macro_rules! since {
            ($release:ident: $($field:ident),+) => {$(self.adjust(Self::$release, &mut settings.$field);)+};
        }
        since!(V5R4: authentication_method, pending_authentication_method, server_role, pending_server_role);
        since!(V5R4: message_authentication, pending_message_authentication);
        since!(V5R4: minimum_message_severity, pending_minimum_message_severity);
        since!(V5R4: lan_manager_authentication, pending_lan_manager_authentication);
        since!(V7R4: encrypted_connection_enforcement, pending_encrypted_connection_enforcement);
        since!(V7R5: server_authorization_list, pending_server_authorization_list);
        settings
    }
}
