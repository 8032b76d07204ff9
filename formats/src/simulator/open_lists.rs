//! Lists that are open, QGYGTLE and QGYCLST.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use ibmi_layout::EncodedEntries;

use super::retrieval::Result;
use super::{Answer, Simulator, failure};
use crate::call::ProgramCall;
use crate::common::{InformationStatus, OpenListInformation};
use crate::listing::binary;

#[derive(Clone, Debug, Default)]
pub(super) struct OpenLists {
    by_handle: BTreeMap<u32, OpenList>,
    last_handle: u32,
}

#[derive(Clone, Debug)]
struct OpenList {
    records: EncodedEntries,
    /// How many of them the caller can see so far.
    built: usize,
}

/// What a call asks of a list.
#[derive(Clone, Copy)]
struct Window {
    skipped: usize,
    /// Negative for as many as fit.
    wanted: i32,
    receiver_len: usize,
}

impl Simulator {
    /// How many lists have been opened and not closed.
    #[must_use]
    pub fn open_lists(&self) -> usize {
        self.lists.by_handle.len()
    }

    /// The first page and its list information.
    pub(super) fn open_list(
        &mut self,
        records: EncodedEntries,
        receiver_len: usize,
        wanted: i32,
    ) -> Result<(Vec<u8>, Vec<u8>)> {
        let handle = self.lists.last_handle.wrapping_add(1);
        self.lists.last_handle = handle;
        self.lists.by_handle.insert(handle, OpenList { records, built: 0 });
        self.page(handle, Window { skipped: 0, wanted, receiver_len })
    }

    fn page(&mut self, handle: u32, window: Window) -> Result<(Vec<u8>, Vec<u8>)> {
        let Window { skipped, wanted, receiver_len } = window;
        let list = self.lists.by_handle.get_mut(&handle);
        let OpenList { records, built } = list.ok_or_else(|| failure("GUI0001", Vec::new()))?;
        let step = self.records_built_per_call.unwrap_or(usize::MAX);
        *built = built.saturating_add(step).min(records.count());
        if skipped > 0 && skipped >= *built {
            return Err(failure("GUI0006", Vec::new()));
        }
        let stride = records.stride();
        let asked = built.saturating_sub(skipped).min(wanted.try_into().unwrap_or(usize::MAX));
        let count = asked.min(receiver_len.checked_div(stride).unwrap_or(0));
        let start = skipped.saturating_mul(stride);
        let page = records.get(start..start.saturating_add(count.saturating_mul(stride)));
        let page = page.unwrap_or_default();
        let information = OpenListInformation {
            total_records: binary(*built),
            records_returned: binary(count),
            request_handle: handle.to_be_bytes(),
            record_length: binary(stride),
            information_complete_indicator: if count < asked {
                InformationStatus::Partial
            } else {
                InformationStatus::Complete
            },
            date_and_time_created: Some(self.now),
            list_status_indicator: if *built == records.count() { "2" } else { "1" }.into(),
            length_of_information_returned: binary(page.len()),
            first_record_in_receiver: if count == 0 {
                0
            } else {
                binary(skipped.saturating_add(1))
            },
        };
        Ok((page.into(), self.codec.encode(&information)?))
    }
}

pub(super) fn qgygtle(system: &mut Simulator, call: &ProgramCall) -> Answer {
    let receiver_len = system.receiver_len(call, 8, "GUI0002")?;
    let (handle, wanted) = (system.argument(call, 2)?, system.argument(call, 4)?);
    let window = match (system.argument::<i32>(call, 5)?, wanted) {
        // These ask only how the list stands.
        (0 | -1, 0) => Window { skipped: 0, wanted, receiver_len },
        (start, _) => {
            let skipped = usize::try_from(start.saturating_sub(1));
            let skipped = skipped.map_err(|_| failure("GUI0006", Vec::new()))?;
            Window { skipped, wanted, receiver_len }
        }
    };
    let (receiver, information) = system.page(handle, window)?;
    Ok([(0, receiver), (3, information)].into())
}

pub(super) fn qgyclst(system: &mut Simulator, call: &ProgramCall) -> Answer {
    let handle = system.argument(call, 0)?;
    let closed = system.lists.by_handle.remove(&handle);
    closed.map(|_| Vec::new()).ok_or_else(|| failure("GUI0001", Vec::new()))
}
