//! A list in a user space: QUSCRTUS, the list API, QUSRTVUS and QUSDLTUS.

use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use ibmi_layout::{Codec, Error, ErrorKind, QualifiedName, Schema};

use super::pages::Progress;
use super::{Built, Outcome, Page, call_once, page_len, take_output};
use crate::call::{CallError, Client, Parameter, RequestError, Shortfall, Transport};
use crate::common::{InformationStatus, ListHeader0100};
use crate::listing::{binary, size};

const NAME: &str = "qualified user space name";
const HEADER_LEN: usize = 192;
/// A list API makes the space as large as it needs.
const INITIAL_SIZE: i32 = 1024;
/// How many names are tried. Each list that is in use in the job has one.
const MOST_SPACES: u32 = 99;

#[derive(Debug)]
pub(super) struct UserSpace {
    name: QualifiedName,
    /// The list API's next call.
    built: Built,
    /// Whether an entry can be read without the bytes around it.
    is_self_contained: bool,
    contents: Contents,
}

/// What the last call of the list API left in the space, and has not been read yet.
#[derive(Debug, Default)]
struct Contents {
    offset: usize,
    count: usize,
    stride: usize,
    used: usize,
    codec: Codec,
    /// Whether the list API has more.
    is_continued: bool,
}

fn is_self_contained(schema: &Schema) -> bool {
    schema.descriptors().next().is_none()
        && schema.fields().iter().all(|field| {
            let is_fixed = field.offset().is_some() && field.size().is_some();
            (is_fixed || field.is_inherited())
                && field.descriptors().next().is_none()
                && is_self_contained(field.schema())
        })
        && schema.entry().is_none_or(is_self_contained)
}

impl UserSpace {
    /// Nothing is replaced, so neither another list nor a space of the caller's is lost.
    pub(super) fn create<T: Transport>(
        client: &mut Client<T>,
        built: Built,
        entry: &Schema,
    ) -> Outcome<T, Self> {
        let mut number = 1;
        loop {
            let name = QualifiedName::new(format!("IBMILIST{number:02}"), "QTEMP");
            let created = client.serve_list("QUSCRTUS", 0, &|list| {
                list.value(NAME, &name)?;
                list.text("extended attribute", 10, "")?;
                list.value("initial size", &INITIAL_SIZE)?;
                list.value("initial value", &0_u8)?;
                list.text("public authority", 10, "*EXCLUDE")?;
                list.text("text description", 50, "")?;
                list.text("replace", 10, "*NO")
            });
            match created {
                Ok(_) => {
                    let (is_self_contained, contents) =
                        (is_self_contained(entry), Contents::default());
                    return Ok(Self { name, built, is_self_contained, contents });
                }
                Err(CallError::Api(error))
                    if error.message_id() == "CPF9870" && number < MOST_SPACES =>
                {
                    number = number.saturating_add(1);
                }
                Err(error) => return Err(error),
            }
        }
    }

    /// Calls the list API, and reads the header that it leaves.
    pub(super) fn fill<T: Transport>(
        &mut self,
        client: &mut Client<T>,
        progress: &mut Progress,
    ) -> Outcome<T, ()> {
        let codec = client.settings.codec;
        if let Some(index) = self.built.places.user_space {
            let name = codec.encode(&self.name).map_err(|error| RequestError::new(NAME, error));
            self.built.call.replace_input(index, name.map_err(CallError::Request)?);
        }
        call_once(&mut client.transport, &self.built, &client.settings)?;
        let header = self.read(client, 0..HEADER_LEN)?;
        let header: ListHeader0100 = codec.decode(&header).map_err(CallError::Layout)?;
        let is_continued = match &header.information_status {
            InformationStatus::Complete => false,
            InformationStatus::Partial => true,
            InformationStatus::Invalid => {
                return Err(CallError::Incomplete(Shortfall::Interrupted));
            }
            InformationStatus::Other(_) => {
                let message = "the API has left no list in the user space";
                return Err(CallError::Layout(Error::new(ErrorKind::InvalidValue, message)));
            }
        };
        self.contents = Contents::of(&header, codec, is_continued).map_err(CallError::Layout)?;
        if is_continued {
            self.prepare_to_continue(client, &header)?;
        }
        progress.total = progress.total.saturating_add(self.contents.count);
        Ok(())
    }

    fn prepare_to_continue<T: Transport>(
        &mut self,
        client: &mut Client<T>,
        header: &ListHeader0100,
    ) -> Outcome<T, ()> {
        let too_long = CallError::Incomplete(Shortfall::TooLong);
        let Some((index, place)) = self.built.places.continuation_handle.clone() else {
            return Err(too_long);
        };
        let stated = |name, value| size(name, value).map_err(CallError::Layout);
        let start = stated("offset_to_header_section", header.offset_to_header_section)?;
        if place.end > stated("size_of_header_section", header.size_of_header_section)? {
            let message = "the continuation handle lies outside the list's header section";
            return Err(CallError::Layout(Error::new(ErrorKind::OutOfBounds, message)));
        }
        let handle =
            self.read(client, start.saturating_add(place.start)..start.saturating_add(place.end))?;
        // Either would bring the same entries again, for ever.
        let blank = client.settings.codec.encode_text(" ").unwrap_or_default();
        let is_blank = handle.iter().all(|byte| *byte == 0 || blank.contains(byte));
        let previous = self.built.call.parameters().get(index).map(Parameter::input);
        if is_blank || previous == Some(&handle) {
            return Err(too_long);
        }
        self.built.call.replace_input(index, handle);
        Ok(())
    }

    pub(super) fn next_page<T: Transport>(
        &mut self,
        client: &mut Client<T>,
        progress: &mut Progress,
    ) -> Outcome<T, Option<Page>> {
        let mut empty_parts = 0;
        while self.contents.count == 0 {
            if !self.contents.is_continued {
                return Ok(None);
            }
            if empty_parts >= client.settings.most_tries.max(1) {
                return Err(CallError::Incomplete(Shortfall::Stalled));
            }
            empty_parts = empty_parts.saturating_add(1);
            self.fill(client, progress)?;
        }
        let Contents { offset, count: left, stride, used, codec, .. } = self.contents;
        let fitting = page_len(&client.settings).checked_div(stride);
        let (count, range) = match fitting.filter(|_| self.is_self_contained) {
            Some(fitting) => {
                let count = fitting.clamp(1, left);
                let end = offset.saturating_add(count.saturating_mul(stride));
                // The space may end before the padding of the last entry does.
                let ends_in_last =
                    (end.saturating_sub(stride).saturating_add(1)..end).contains(&used);
                self.contents.offset = end;
                (count, offset..if ends_in_last { used } else { end })
            }
            None => (left, 0..used),
        };
        let is_whole_space = range.start == 0;
        self.contents.count = left.saturating_sub(count);
        let bytes = self.read(client, range)?;
        Ok(Some(Page { bytes, count, stride, codec, is_whole_space, skipped: progress.read }))
    }

    fn read<T: Transport>(
        &self,
        client: &mut Client<T>,
        range: Range<usize>,
    ) -> Outcome<T, Vec<u8>> {
        /// No user space is larger.
        const LARGEST: usize = 16 << 20;
        if range.end > LARGEST {
            let message = format_args!("the list ends at byte {}, past any user space", range.end);
            return Err(CallError::Layout(Error::new(ErrorKind::InvalidDescriptor, message)));
        }
        let (mut bytes, most) = (Vec::new(), client.settings.largest_receiver.max(1));
        for start in range.clone().step_by(most) {
            let len = range.end.saturating_sub(start).min(most);
            let mut outputs = client.serve_list("QUSRTVUS", 0, &|list| {
                list.value(NAME, &self.name)?;
                list.value("starting position", &binary(start.saturating_add(1)))?;
                list.value("length of data", &binary(len))?;
                list.push(Parameter::new_output(len));
                Ok(())
            })?;
            let part = take_output(&mut outputs, Some(3));
            bytes.extend(part.get(..len).ok_or_else(|| {
                let message = format_args!("{} of {len} bytes of the user space came", part.len());
                CallError::Layout(Error::new(ErrorKind::Truncated, message))
            })?);
        }
        Ok(bytes)
    }

    pub(super) fn delete<T: Transport>(self, client: &mut Client<T>) -> Outcome<T, ()> {
        client.serve_list("QUSDLTUS", 0, &|list| list.value(NAME, &self.name)).map(drop)
    }
}

impl Contents {
    fn of(header: &ListHeader0100, codec: Codec, is_continued: bool) -> ibmi_layout::Result<Self> {
        let count = size("number_of_list_entries", header.number_of_list_entries)?;
        if count == 0 {
            return Ok(Self { is_continued, ..Self::default() });
        }
        let offset = size("offset_to_list_data_section", header.offset_to_list_data_section)?;
        if offset < HEADER_LEN {
            let message = format_args!("offset_to_list_data_section {offset} is in the header");
            return Err(Error::new(ErrorKind::InvalidDescriptor, message));
        }
        Ok(Self {
            offset,
            count,
            stride: size("size_of_each_entry", header.size_of_each_entry)?,
            used: size("size_of_user_space_used", header.size_of_user_space_used)?,
            codec: codec.with_ccsid(header.ccsid_of_list_entries)?,
            is_continued,
        })
    }
}
