//! A list that another parameter describes.

use alloc::vec::Vec;

use ibmi_layout::{Codec, Error, ErrorKind, Explanation, FieldType, List, Partial, Result};

/// The fields that every kind of list information has.
pub(crate) struct Listing {
    pub(crate) total: i32,
    pub(crate) returned: i32,
    pub(crate) stride: i32,
    pub(crate) bytes_used: i32,
    /// How many records earlier pages had.
    pub(crate) skipped: i32,
    pub(crate) state: State,
}

/// What a list says about itself, beside its counts.
#[derive(Clone, Copy)]
pub(crate) enum State {
    Whole,
    /// There is more than the counts say, for this reason.
    Unfinished(&'static str),
    /// No API has written the list information.
    Unwritten,
}

pub(crate) fn size(name: &str, value: i32) -> Result<usize> {
    let reason = match usize::try_from(value) {
        _ if value == 0x4040_4040 => "X'40404040', which looks like blanks",
        Ok(size) => return Ok(size),
        Err(_) => "negative",
    };
    Err(Error::new(ErrorKind::InvalidDescriptor, format_args!("{name} {value} is {reason}")))
}

/// A size as a BINARY(4). None that the system can handle comes near the limit.
pub(crate) fn binary(size: usize) -> i32 {
    size.try_into().unwrap_or(i32::MAX)
}

impl Listing {
    /// The part of the receiver that is data, the count and the stride.
    fn parts<'a>(&self, receiver: &'a [u8]) -> Result<(&'a [u8], usize, usize)> {
        if let State::Unwritten = self.state {
            let message = "the list information is empty, so no API has filled it";
            return Err(Error::new(ErrorKind::InvalidValue, message));
        }
        let count = size("records_returned", self.returned)?;
        let used = size("length_of_information_returned", self.bytes_used)?;
        let stride = if count == 0 { 0 } else { size("record_length", self.stride)? };
        Ok((receiver.get(..used).unwrap_or(receiver), count, stride))
    }

    /// How many of the records so far come after those in the receiver.
    pub(crate) fn left(&self) -> i32 {
        self.total.saturating_sub(self.skipped).saturating_sub(self.returned)
    }

    /// The error for a list that does not end with this receiver.
    fn shortfall(&self) -> Result<Option<Error>> {
        let Self { total, returned, skipped, .. } = *self;
        size("total_records", total)?;
        let last = skipped.saturating_add(returned);
        let message = if let State::Unfinished(reason) = self.state {
            alloc::format!("the list says that it is incomplete after {last} records: {reason}")
        } else if self.left() <= 0 {
            return Ok(None);
        } else if skipped > 0 {
            alloc::format!("this page ends with record {last} of {total}; ask for the next")
        } else {
            let needed = i64::from(total).saturating_mul(self.stride.into());
            let advice = match needed {
                1.. => alloc::format!("retry with {needed} bytes"),
                _ => "the records vary in length, so retry with a larger receiver".into(),
            };
            alloc::format!("receiver truncated, {returned} of {total} records returned; {advice}")
        };
        Ok(Some(Error::new(ErrorKind::Truncated, message)))
    }

    pub(crate) fn entries<T: FieldType>(&self, codec: &Codec, receiver: &[u8]) -> Result<Vec<T>> {
        let (bytes, count, stride) = self.parts(receiver)?;
        self.shortfall()?.map_or_else(|| codec.entries(bytes, count, stride), Err)
    }

    pub(crate) fn entries_partial<T: FieldType>(
        &self,
        codec: &Codec,
        receiver: &[u8],
    ) -> Result<Partial<Vec<T>>> {
        let (bytes, count, stride) = self.parts(receiver)?;
        let arrived = codec.entries_partial(bytes, count, stride)?;
        let is_complete = self.shortfall()?.is_none() && arrived.is_complete();
        Ok(Partial::new(arrived.value, is_complete))
    }

    pub(crate) fn view_entries<'a, T: FieldType>(
        &self,
        codec: &Codec,
        receiver: &'a [u8],
    ) -> Result<Partial<List<'a, T>>> {
        let (bytes, count, stride) = self.parts(receiver)?;
        let is_complete = self.shortfall()?.is_none();
        Ok(Partial::new(codec.view_entries(bytes, count, stride)?, is_complete))
    }

    pub(crate) fn explain<'a, T: FieldType>(
        &self,
        codec: &Codec,
        receiver: &'a [u8],
    ) -> Result<Explanation<'a>> {
        let (bytes, count, stride) = self.parts(receiver)?;
        Ok(codec.explain_entries::<T>(bytes, count, stride).with_stale_rest(receiver))
    }

    pub(crate) fn explain_in_parts<'a, T: FieldType>(
        &self,
        codec: &Codec,
        receiver: &'a [u8],
    ) -> Result<impl Iterator<Item = Explanation<'a>> + use<'a, T>> {
        let (bytes, count, stride) = self.parts(receiver)?;
        let mut parts = codec.explain_entries_in_parts::<T>(bytes, count, stride).peekable();
        Ok(core::iter::from_fn(move || {
            let part = parts.next()?;
            Some(if parts.peek().is_none() { part.with_stale_rest(receiver) } else { part })
        }))
    }
}

/// Gives a type that has a `listing` method the calls that drive its list.
macro_rules! drives_list {
    ($information:ty) => {
        impl $information {
            /// Decodes the receiver that this describes.
            ///
            /// # Errors
            ///
            /// [`Truncated`](ibmi_layout::ErrorKind::Truncated) unless the list is complete and ends
            /// in this receiver; otherwise whatever is wrong with the data.
            pub fn entries<T: ibmi_layout::FieldType>(
                &self,
                codec: &ibmi_layout::Codec,
                receiver: &[u8],
            ) -> ibmi_layout::Result<alloc::vec::Vec<T>> {
                self.listing().entries(codec, receiver)
            }

            /// Decodes the records that arrived whole.
            ///
            /// # Errors
            ///
            /// Whatever is wrong with the data, other than that it is cut.
            pub fn entries_partial<T: ibmi_layout::FieldType>(
                &self,
                codec: &ibmi_layout::Codec,
                receiver: &[u8],
            ) -> ibmi_layout::Result<ibmi_layout::Partial<alloc::vec::Vec<T>>> {
                self.listing().entries_partial(codec, receiver)
            }

            /// The returned records as a lazy list. It is complete if no others follow.
            ///
            /// # Errors
            ///
            /// If a count or a length cannot be right.
            pub fn view_entries<'a, T: ibmi_layout::FieldType>(
                &self,
                codec: &ibmi_layout::Codec,
                receiver: &'a [u8],
            ) -> ibmi_layout::Result<ibmi_layout::Partial<ibmi_layout::List<'a, T>>> {
                self.listing().view_entries(codec, receiver)
            }

            /// Says what every byte of the receiver is.
            ///
            /// # Errors
            ///
            /// If a count or a length cannot be right.
            pub fn explain_entries<'a, T: ibmi_layout::FieldType>(
                &self,
                codec: &ibmi_layout::Codec,
                receiver: &'a [u8],
            ) -> ibmi_layout::Result<ibmi_layout::Explanation<'a>> {
                self.listing().explain::<T>(codec, receiver)
            }

            /// The same in parts, as [`ibmi_layout::Codec::explain_entries_in_parts`] makes them.
            ///
            /// # Errors
            ///
            /// If a count or a length cannot be right.
            pub fn explain_entries_in_parts<'a, T: ibmi_layout::FieldType>(
                &self,
                codec: &ibmi_layout::Codec,
                receiver: &'a [u8],
            ) -> ibmi_layout::Result<impl Iterator<Item = ibmi_layout::Explanation<'a>> + use<'a, T>> {
                self.listing().explain_in_parts::<T>(codec, receiver)
            }
        }
    };
}
pub(crate) use drives_list;
