//! Reading an open list with QGYGTLE, and closing it with QGYCLST.

use alloc::vec::Vec;
use core::time::Duration;

use ibmi_layout::{Error, ErrorKind};

use super::pages::Progress;
use super::{Built, LEAST_PAGE, Outcome, Page, call_once, page_len, take_output};
use crate::call::{CallError, Client, GaveUp, Shortfall, Transport};
use crate::common::{InformationStatus, OpenListInformation};
use crate::listing::{binary, size};

/// As QGYGTLE's starting record: return when the list is built.
const WHEN_BUILT: i32 = -1;
const FIRST_PAUSE: Duration = Duration::from_millis(10);
const LONGEST_PAUSE: Duration = Duration::from_secs(1);

/// A call's receiver and list information.
type Reply = (Vec<u8>, Vec<u8>);

#[derive(Debug)]
pub(super) struct OpenList {
    handle: [u8; 4],
    /// The reply to the call that opened it, until that is looked at.
    opening: Reply,
    /// The page that came with that reply.
    first: Option<Page>,
    stride: usize,
    is_built: bool,
    receiver_len: usize,
}

fn invalid<E>(message: core::fmt::Arguments<'_>) -> CallError<E> {
    CallError::Layout(Error::new(ErrorKind::InvalidValue, message))
}

impl OpenList {
    /// This call is made once, however little its receiver took: another would open another list.
    pub(super) fn open<T: Transport>(client: &mut Client<T>, built: &Built) -> Outcome<T, Self> {
        let mut outputs = call_once(&mut client.transport, built, &client.settings)?;
        let information = take_output(&mut outputs, built.places.list_information);
        // Taken from the bytes, so that the list is closed even if the rest does not decode.
        let handle = information.get(8..12).and_then(|bytes| bytes.try_into().ok());
        let handle = handle.ok_or_else(|| invalid(format_args!("the list has no handle")))?;
        Ok(Self {
            handle,
            opening: (take_output(&mut outputs, built.places.receiver), information),
            first: None,
            stride: 0,
            is_built: false,
            receiver_len: page_len(&client.settings),
        })
    }

    pub(super) fn begin<T: Transport>(
        &mut self,
        client: &mut Client<T>,
        progress: &mut Progress,
    ) -> Outcome<T, ()> {
        let reply = core::mem::take(&mut self.opening);
        self.first = self.receive(client, reply, progress)?;
        Ok(())
    }

    pub(super) fn next_page<T: Transport>(
        &mut self,
        client: &mut Client<T>,
        progress: &mut Progress,
    ) -> Outcome<T, Option<Page>> {
        if let Some(first) = self.first.take() {
            return Ok(Some(first));
        }
        self.wait_for_records(client, progress)?;
        let mut tries = 0_u32;
        // Only records that exist are asked for: any other number is an error to QGYGTLE.
        while let left @ 1.. = progress.total.saturating_sub(progress.read) {
            tries = tries.saturating_add(1);
            let fitting = self.receiver_len.checked_div(self.stride).unwrap_or(left);
            let start = binary(progress.read.saturating_add(1));
            match self.get(client, self.receiver_len, binary(fitting.clamp(1, left)), start) {
                Ok(reply) => {
                    if let Some(page) = self.receive(client, reply, progress)? {
                        return Ok(Some(page));
                    }
                }
                Err(CallError::Api(error)) if error.message_id() == "GUI0002" => {}
                Err(error) => return Err(error),
            }
            self.make_room(client, tries)?;
        }
        Ok(None)
    }

    /// Not even one record fitted.
    fn make_room<T: Transport>(&mut self, client: &Client<T>, tries: u32) -> Outcome<T, ()> {
        const GROWTH: usize = 4;
        let (receiver_len, largest) = (self.receiver_len, client.settings.largest_receiver);
        let reason = if receiver_len >= largest {
            GaveUp::TooLarge
        } else if tries >= client.settings.most_tries {
            GaveUp::TooManyTries
        } else {
            self.receiver_len = receiver_len.saturating_mul(GROWTH).max(self.stride).min(largest);
            return Ok(());
        };
        Err(CallError::Truncated { reason, tries, receiver_len })
    }

    /// Returns when there is a record to read, or the list is built.
    fn wait_for_records<T: Transport>(
        &mut self,
        client: &mut Client<T>,
        progress: &mut Progress,
    ) -> Outcome<T, ()> {
        let (mut waited, mut pause) = (Duration::ZERO, Duration::ZERO);
        while !self.is_built && progress.total <= progress.read {
            if waited > client.settings.longest_wait {
                return Err(CallError::Incomplete(Shortfall::Stalled));
            }
            // The system is asked to do the waiting, but is known to return early at times.
            if !pause.is_zero() {
                client.transport.pause(pause);
            }
            let (_, information) = self.get(client, LEAST_PAGE, 0, WHEN_BUILT)?;
            self.take_note(client, &information, progress)?;
            pause = pause.saturating_mul(2).clamp(FIRST_PAUSE, LONGEST_PAUSE);
            waited = waited.saturating_add(pause);
        }
        Ok(())
    }

    fn get<T: Transport>(
        &self,
        client: &mut Client<T>,
        receiver_len: usize,
        count: i32,
        start: i32,
    ) -> Outcome<T, Reply> {
        let mut outputs = client.serve_list("QGYGTLE", receiver_len, &|list| {
            list.receiver(LEAST_PAGE)?;
            list.value("request handle", &self.handle)?;
            list.list_information();
            list.value("number of records to return", &count)?;
            list.value("starting record", &start)
        })?;
        Ok((take_output(&mut outputs, Some(0)), take_output(&mut outputs, Some(3))))
    }

    /// Takes the list's state from its information.
    fn take_note<T: Transport>(
        &mut self,
        client: &mut Client<T>,
        information: &[u8],
        progress: &mut Progress,
    ) -> Outcome<T, OpenListInformation> {
        let information: OpenListInformation =
            client.settings.codec.decode(information).map_err(CallError::Layout)?;
        self.is_built = match information.list_status_indicator.as_str() {
            "2" => true,
            "0" | "1" | "4" => false,
            // The next call reports the cause.
            "3" => {
                let cause = self.get(client, LEAST_PAGE, 0, WHEN_BUILT).err();
                return Err(cause.unwrap_or(CallError::Incomplete(Shortfall::Failed)));
            }
            "5" => return Err(CallError::Incomplete(Shortfall::TooLong)),
            other => return Err(invalid(format_args!("the list status {other:?} is not known"))),
        };
        if information.information_complete_indicator == InformationStatus::Invalid {
            return Err(CallError::Incomplete(Shortfall::Interrupted));
        }
        let total = size("total_records", information.total_records).map_err(CallError::Layout)?;
        if total < progress.total {
            let before = progress.total;
            return Err(invalid(format_args!(
                "the list has shrunk from {before} records to {total}"
            )));
        }
        progress.total = total;
        self.stride =
            size("record_length", information.record_length).map_err(CallError::Layout)?;
        Ok(information)
    }

    /// The page in a reply, unless it has no records.
    fn receive<T: Transport>(
        &mut self,
        client: &mut Client<T>,
        (mut bytes, information): Reply,
        progress: &mut Progress,
    ) -> Outcome<T, Option<Page>> {
        let information = self.take_note(client, &information, progress)?;
        let stated = |name, value| size(name, value).map_err(CallError::Layout);
        let count = stated("records_returned", information.records_returned)?;
        if count == 0 {
            return Ok(None);
        }
        let (first, skipped) = (information.first_record_in_receiver, progress.read);
        // 0 says nothing about where the page starts.
        if first != 0 && first != binary(skipped.saturating_add(1)) {
            return Err(invalid(format_args!("after {skipped} records came record {first}")));
        }
        if skipped.saturating_add(count) > progress.total {
            return Err(invalid(format_args!(
                "the list gave more than its {} records",
                progress.total
            )));
        }
        let used = information.length_of_information_returned;
        bytes.truncate(stated("length_of_information_returned", used)?);
        let (stride, codec) = (self.stride, client.settings.codec);
        Ok(Some(Page { bytes, count, stride, codec, is_whole_space: false, skipped }))
    }

    pub(super) fn close<T: Transport>(self, client: &mut Client<T>) -> Outcome<T, ()> {
        client
            .serve_list("QGYCLST", 0, &|list| list.value("request handle", &self.handle))
            .map(drop)
    }
}
