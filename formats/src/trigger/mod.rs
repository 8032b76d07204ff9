//! The buffer that the database passes to a trigger program, with the old and the new record.
//!
//! ```
//! use ibmi_formats::trigger::{Event, TriggerBuffer};
//! use ibmi_layout::{Char, Codec, IbmiLayout, Packed};
//!
//! #[derive(IbmiLayout, Debug, PartialEq)]
//! struct Item {
//!     #[layout(at = 0)]
//!     name: Char<10>,
//!     #[layout(follows)]
//!     price: Option<Packed<5, 2>>,
//! }
//!
//! // A buffer for a test. A trigger program gets its own from the system.
//! let codec = Codec::default();
//! let mut insert = TriggerBuffer::default();
//! insert.header.event = Event::Insert;
//! insert.new = Some(Item { name: "BOLT".into(), price: None });
//! let mut buffer = insert.encode(&codec)?;
//!
//! let mut change = TriggerBuffer::<Item>::decode(&buffer, &codec)?;
//! if let Some(item) = &mut change.new {
//!     item.price.get_or_insert("9.99".parse()?);
//!     TriggerBuffer::update_new(item, &mut buffer, &codec)?;
//! }
//! assert_eq!(TriggerBuffer::<Item>::decode(&buffer, &codec)?, change);
//! # Ok::<(), ibmi_layout::Error>(())
//! ```

mod header;

use alloc::vec::Vec;
use core::ops::Range;

pub use header::{Event, Header, LockLevel, Timing};
use ibmi_layout::{Codec, Error, ErrorKind, IbmiLayout, Result};

/// A trigger buffer whose records are `T`.
///
/// The event says which images there are. The system gives offsets for both, and blanks in the one
/// that does not exist. Each image is read [with its null map](Codec::decode_with_nulls), in the
/// header's CCSID.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct TriggerBuffer<T> {
    /// The file and the event.
    pub header: Header,
    /// The record before an update or a delete, or the one that was read.
    pub old: Option<T>,
    /// The record after an insert or an update.
    pub new: Option<T>,
}

#[derive(IbmiLayout)]
#[layout(size = 96)]
struct FixedPart {
    #[layout(extends)]
    header: Header,
    #[layout(at = 48)]
    old: Image,
    #[layout(at = 64)]
    new: Image,
}

#[derive(IbmiLayout)]
struct Image {
    #[layout(at = 0)]
    record: Span,
    #[layout(at = 8)]
    null_map: Span,
}

#[derive(IbmiLayout)]
struct Span {
    #[layout(at = 0)]
    offset: i32,
    #[layout(at = 4)]
    length: i32,
}

const FIXED_PART: usize = 96;
/// What follows the last offset is reserved, so an image may start there.
const OFFSETS_END: usize = 80;
const BLANK: u8 = 0x40;

impl<T> Default for TriggerBuffer<T> {
    fn default() -> Self {
        Self { header: Header::default(), old: None, new: None }
    }
}

impl<T: IbmiLayout> TriggerBuffer<T> {
    /// Reads the header, and the images that its event has.
    ///
    /// # Errors
    ///
    /// If the event is unknown, or an image lies outside `buffer` or is no `T`. An error in an image
    /// has its position in the buffer.
    pub fn decode(buffer: &[u8], codec: &Codec) -> Result<Self> {
        let FixedPart { header, old, new } = codec.decode(buffer)?;
        let ((has_old, has_new), codec) =
            (images_of(&header.event)?, codec.with_ccsid(header.ccsid)?);
        let read = |image: &Image, name| {
            let (record, null_map) = image.ranges(name, buffer.len())?;
            let part = |range| buffer.get(range).unwrap_or_default();
            let start = record.start;
            codec
                .decode_with_nulls(part(record), part(null_map))
                .map_err(|error| error.inside(name, start))
        };
        Ok(Self {
            old: has_old.then(|| read(&old, "old")).transpose()?,
            new: has_new.then(|| read(&new, "new")).transpose()?,
            header,
        })
    }

    /// Makes a buffer as release 7.1 arranges it, to test a trigger program with.
    ///
    /// # Errors
    ///
    /// If the images are not those that the event has; otherwise as [`Codec::encode_with_nulls`].
    pub fn encode(&self, codec: &Codec) -> Result<Vec<u8>> {
        if images_of(&self.header.event)? != (self.old.is_some(), self.new.is_some()) {
            let needed =
                "an insert has only `new`, a delete or a read only `old`, and an update both";
            return Err(Error::new(ErrorKind::Inconsistent, needed));
        }
        let codec = codec.with_ccsid(self.header.ccsid)?;
        let encode = |record: &Option<T>| {
            record.as_ref().map(|record| codec.encode_with_nulls(record)).transpose()
        };
        let (old, new) = (encode(&self.old)?, encode(&self.new)?);
        let blanks = old
            .as_ref()
            .or(new.as_ref())
            .map(|(record, map)| (alloc::vec![BLANK; record.len()], alloc::vec![BLANK; map.len()]))
            .unwrap_or_default();
        let mut buffer = alloc::vec![0; FIXED_PART];
        let old = Image::append(old.as_ref().unwrap_or(&blanks), &mut buffer)?;
        let new = Image::append(new.as_ref().unwrap_or(&blanks), &mut buffer)?;
        codec.update(&FixedPart { header: self.header.clone(), old, new }, &mut buffer)?;
        Ok(buffer)
    }

    /// Writes `record` into the buffer's new image and its null map, and keeps every other byte.
    ///
    /// The database takes the change only from a trigger that runs before the event and was added
    /// with `ALWREPCHG(*YES)`.
    ///
    /// # Errors
    ///
    /// If the event has no new image; otherwise as [`Codec::update_with_nulls`]. `buffer` is then
    /// unchanged.
    pub fn update_new(record: &T, buffer: &mut [u8], codec: &Codec) -> Result<()> {
        let FixedPart { header, new, .. } = codec.decode(buffer)?;
        if !images_of(&header.event)?.1 {
            return Err(Error::new(
                ErrorKind::Inconsistent,
                "a delete or a read has no new record",
            ));
        }
        let ranges: [_; 2] = new.ranges("new", buffer.len())?.into();
        let start = ranges[0].start;
        let Ok([bytes, null_map]) = buffer.get_disjoint_mut(ranges) else {
            return Err(Error::new(
                ErrorKind::InvalidDescriptor,
                "the new record overlaps its null map",
            ));
        };
        codec
            .with_ccsid(header.ccsid)?
            .update_with_nulls(record, bytes, null_map)
            .map_err(|error| error.inside("new", start))
    }
}

/// Whether an event has an old image, and a new one.
fn images_of(event: &Event) -> Result<(bool, bool)> {
    match event {
        Event::Insert => Ok((false, true)),
        Event::Delete | Event::Read => Ok((true, false)),
        Event::Update => Ok((true, true)),
        Event::Other(code) => Err(Error::new(
            ErrorKind::UnknownCode,
            format_args!("trigger event {code:?} is not 1, 2, 3 or 4"),
        )),
    }
}

impl Image {
    fn ranges(&self, name: &str, len: usize) -> Result<(Range<usize>, Range<usize>)> {
        Ok((self.record.range(name, "record", len)?, self.null_map.range(name, "null map", len)?))
    }

    /// After a map come blanks up to a multiple of 16, and 16 more.
    fn append((record, null_map): &(Vec<u8>, Vec<u8>), buffer: &mut Vec<u8>) -> Result<Self> {
        let image = Self {
            record: Span::append(record, buffer)?,
            null_map: Span::append(null_map, buffer)?,
        };
        buffer.resize(buffer.len().next_multiple_of(16).saturating_add(16), BLANK);
        Ok(image)
    }
}

impl Span {
    fn range(&self, image: &str, part: &str, len: usize) -> Result<Range<usize>> {
        let Self { offset, length } = *self;
        let fault = |kind, what: core::fmt::Arguments<'_>| {
            Error::new(
                kind,
                format_args!(
                    "the {image} {part}, with offset {offset} and length {length}, {what}"
                ),
            )
        };
        match (usize::try_from(offset), usize::try_from(length)) {
            (Ok(start @ OFFSETS_END..), Ok(size)) if start.saturating_add(size) <= len => {
                Ok(start..start.saturating_add(size))
            }
            (Ok(OFFSETS_END..), Ok(_)) => Err(fault(
                ErrorKind::Truncated,
                format_args!("ends after the buffer's {len} bytes"),
            )),
            _ => Err(fault(
                ErrorKind::InvalidDescriptor,
                format_args!("does not lie after the header"),
            )),
        }
    }

    fn append(bytes: &[u8], buffer: &mut Vec<u8>) -> Result<Self> {
        let number = |size: usize| {
            i32::try_from(size).map_err(|_| {
                Error::new(ErrorKind::DoesNotFit, "the record is too long for a trigger buffer")
            })
        };
        let span = Self { offset: number(buffer.len())?, length: number(bytes.len())? };
        buffer.extend(bytes);
        Ok(span)
    }
}
