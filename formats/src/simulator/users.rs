//! QSYRUSRI.

use ibmi_layout::Char;

use super::{Answer, Simulator};
use crate::call::ProgramCall;
use crate::listing::binary;
use crate::qsyrusri::{Usri0100, Usri0200, Usri0300};

pub(super) fn qsyrusri(system: &mut Simulator, call: &ProgramCall) -> Answer {
    let (len, format) = system.retrieval(call)?;
    let name: Char<10> = system.argument(call, 3)?;
    let found =
        system.users.iter().find(|user| name == "*CURRENT" || user.user_profile_name == name);
    let user = found.ok_or_else(|| system.failure_naming("CPF9801", &[&name, "QSYS"]))?.clone();
    match format.as_str() {
        "USRI0100" => system.fill(&sign_on(user), len),
        "USRI0200" => system.fill(&authority(user), len),
        "USRI0300" => {
            let pools = binary(user.iasp_storage_usage_descriptors.len());
            system.fill(&Usri0300 { number_of_iasp_storage_usage_descriptors: pools, ..user }, len)
        }
        other => Err(system.unknown_format(other)),
    }
}

fn sign_on(user: Usri0300) -> Usri0100 {
    let Usri0300 { base, display_sign_on_information, local_password_management, .. } = user;
    Usri0100 { base, display_sign_on_information, local_password_management }
}

fn authority(user: Usri0300) -> Usri0200 {
    Usri0200 {
        user_profile_name: user.base.user_profile_name,
        user_class_name: user.user_class_name,
        special_authorities: user.special_authorities,
        group_profile_name: user.group_profile_name,
        owner: user.owner,
        group_authority: user.group_authority,
        limit_capabilities: user.limit_capabilities,
        group_authority_type: user.group_authority_type,
        supplemental_groups: user.supplemental_groups,
    }
}
