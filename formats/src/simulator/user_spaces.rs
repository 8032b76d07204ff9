//! QUSCRTUS, QUSRTVUS and QUSDLTUS, and leaving a list in a space.

use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;

use ibmi_layout::{Char, EncodedEntries, QualifiedName};

use super::retrieval::{Result, unreadable};
use super::{Answer, Simulator, failure};
use crate::call::ProgramCall;
use crate::common::{InformationStatus, ListHeader0100};
use crate::listing::binary;

const LARGEST: usize = 16_776_704;
const HEADER_LEN: usize = 192;

impl Simulator {
    /// How many user spaces have been made and not deleted.
    #[must_use]
    pub fn user_spaces(&self) -> usize {
        self.spaces.len()
    }

    /// The key of the space that the first parameter names, which must exist.
    pub(super) fn space_in(&self, call: &ProgramCall) -> Result<String> {
        let name: QualifiedName = self.argument(call, 0)?;
        let key = Some(name.to_string()).filter(|key| self.spaces.contains_key(key));
        key.ok_or_else(|| self.failure_naming("CPF9801", &[&name.name, &name.library]))
    }

    /// As many entries as the space can hold, after a header without the API's own sections.
    pub(super) fn leave_list(
        &mut self,
        space: String,
        [api, format]: [&str; 2],
        entries: &EncodedEntries,
    ) -> Answer {
        let room = self.largest_user_space.unwrap_or(LARGEST).saturating_sub(HEADER_LEN);
        let count = entries.count().min(room.checked_div(entries.stride()).unwrap_or(0));
        let data = entries.get(..count.saturating_mul(entries.stride())).unwrap_or_default();
        let header = ListHeader0100 {
            size_of_generic_header: 128,
            structure_release_level: "0100".into(),
            format_name: format.into(),
            api_used: api.into(),
            date_and_time_created: Some(self.now),
            information_status: if count < entries.count() {
                InformationStatus::Partial
            } else {
                InformationStatus::Complete
            },
            size_of_user_space_used: binary(HEADER_LEN.saturating_add(data.len())),
            offset_to_list_data_section: binary(HEADER_LEN),
            size_of_list_data_section: binary(data.len()),
            number_of_list_entries: binary(count),
            size_of_each_entry: binary(entries.stride()),
            ..ListHeader0100::default()
        };
        self.spaces.insert(space, [&self.codec.encode(&header)?, data].concat());
        Ok(Vec::new())
    }
}

pub(super) fn quscrtus(system: &mut Simulator, call: &ProgramCall) -> Answer {
    let name: QualifiedName = system.argument(call, 0)?;
    let (size, value) = (system.size_in(call, 2)?, system.argument::<u8>(call, 3)?);
    if !(1..=LARGEST).contains(&size) {
        return Err(unreadable());
    }
    let may_replace = system.argument::<Char<10>>(call, 6).is_ok_and(|replace| replace == "*YES");
    if system.space_in(call).is_ok() && !may_replace {
        return Err(system.failure_naming("CPF9870", &[&name.name, &name.library]));
    }
    system.spaces.insert(name.to_string(), vec![value; size]);
    Ok(Vec::new())
}

pub(super) fn qusrtvus(system: &mut Simulator, call: &ProgramCall) -> Answer {
    let space = system.spaces.get(&system.space_in(call)?);
    let (position, len) = (system.size_in(call, 1)?, system.size_in(call, 2)?);
    let start = position.checked_sub(1).filter(|_| len > 0);
    let part =
        space.zip(start).and_then(|(space, start)| space.get(start..start.saturating_add(len)));
    Ok(vec![(3, part.ok_or_else(|| failure("CPF3C14", Vec::new()))?.into())])
}

pub(super) fn qusdltus(system: &mut Simulator, call: &ProgramCall) -> Answer {
    let space = system.space_in(call)?;
    system.spaces.remove(&space);
    Ok(Vec::new())
}
