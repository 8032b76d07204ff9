//! A list that another parameter describes.

use alloc::vec::Vec;

use ibmi_layout::{Codec, Error, ErrorKind, Explanation, FieldType, List, Partial, Result};

/// The fields that every kind of list information has.
pub(crate) struct Listing {
    pub(crate) total: i32,
    pub(crate) returned: i32,
    pub(crate) stride: i32,
    pub(crate) bytes_used: i32,
    /// Whether the list itself says that there is more than its counts do.
    pub(crate) is_unfinished: bool,
}

pub(crate) fn size(name: &str, value: i32) -> Result<usize> {
    let reason = match usize::try_from(value) {
        _ if value == 0x4040_4040 => "X'40404040', which looks like blanks",
        Ok(size) => return Ok(size),
        Err(_) => "negative",
    };
    Err(Error::new(ErrorKind::InvalidDescriptor, format_args!("{name} {value} is {reason}")))
}

impl Listing {
    /// The part of the receiver that is data, the count and the stride.
    fn parts<'a>(&self, receiver: &'a [u8]) -> Result<(&'a [u8], usize, usize)> {
        let count = size("records_returned", self.returned)?;
        let used = size("length_of_information_returned", self.bytes_used)?;
        let stride = if count == 0 { 0 } else { size("record_length", self.stride)? };
        Ok((receiver.get(..used).unwrap_or(receiver), count, stride))
    }

    /// The error for a list that has more records than the receiver.
    fn shortfall(&self) -> Result<Option<Error>> {
        let Self { total, returned, .. } = *self;
        size("total_records", total)?;
        let message = if returned < total {
            let needed = i64::from(total).saturating_mul(self.stride.into());
            let advice = match needed {
                1.. => alloc::format!("retry with {needed} bytes"),
                _ => "the records vary in length, so retry with a larger receiver".into(),
            };
            alloc::format!("receiver truncated, {returned} of {total} records returned; {advice}")
        } else if self.is_unfinished {
            alloc::format!("the list says that it is incomplete after {returned} records")
        } else {
            return Ok(None);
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
}

/// Gives a type that has a `listing` method the calls that drive its list.
macro_rules! drives_list {
    ($information:ty) => {
        impl $information {
            /// Decodes the receiver that this describes.
            ///
            /// # Errors
            ///
            /// [`Truncated`](ibmi_layout::ErrorKind::Truncated) unless the receiver has the whole
            /// list; otherwise whatever is wrong with the data.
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

            /// The returned records as a lazy list. It is complete if no others exist.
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
        }
    };
}
pub(crate) use drives_list;
