//! Some entries of a list, as bytes.

use alloc::vec::Vec;

use ibmi_layout::{Codec, Error, FieldType, List, Result};

use crate::common::{user_space_entries_partial, view_user_space_entries};

/// The entries that one call brought.
#[derive(Clone, Debug)]
pub struct Page {
    pub(super) bytes: Vec<u8>,
    pub(super) count: usize,
    pub(super) stride: usize,
    pub(super) codec: Codec,
    /// Whether the bytes start with the generic header, because the entries' offsets count from it.
    pub(super) is_whole_space: bool,
    /// How many entries the earlier pages had.
    pub(super) skipped: usize,
}

impl Page {
    /// The entries' bytes. For entries in a user space that vary in length or locate data, they
    /// are the whole space, with its header.
    #[must_use]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// How many entries there are, which is at least one.
    #[must_use]
    pub fn count(&self) -> usize {
        self.count
    }

    /// From one entry to the next, or 0 if they vary in length.
    #[must_use]
    pub fn stride(&self) -> usize {
        self.stride
    }

    /// The codec of their text: the client's, unless a user space names another CCSID.
    #[must_use]
    pub fn codec(&self) -> &Codec {
        &self.codec
    }

    /// Decodes the entries.
    ///
    /// # Errors
    ///
    /// Whatever is wrong with the data.
    pub fn entries<T: FieldType>(&self) -> Result<Vec<T>> {
        let entries = if self.is_whole_space {
            user_space_entries_partial(&self.codec, &self.bytes)
                .and_then(|arrived| self.all_of(arrived.value.len()).map(|()| arrived.value))
        } else {
            self.codec.entries(&self.bytes, self.count, self.stride)
        };
        entries.map_err(|error| self.placed(error))
    }

    /// The entries as a lazy list, which allocates nothing.
    ///
    /// # Errors
    ///
    /// If a count or a length cannot be right.
    pub fn view_entries<T: FieldType>(&self) -> Result<List<'_, T>> {
        if self.is_whole_space {
            Ok(view_user_space_entries(&self.codec, &self.bytes)?.value)
        } else {
            self.codec.view_entries(&self.bytes, self.count, self.stride)
        }
    }

    fn all_of(&self, arrived: usize) -> Result<()> {
        if arrived == self.count {
            return Ok(());
        }
        let message = format_args!("the user space ends after {arrived} of {} entries", self.count);
        Err(Error::new(ibmi_layout::ErrorKind::Truncated, message))
    }

    /// An error's index counts from the start of its page, which is not that of the list.
    fn placed(&self, error: Error) -> Error {
        match self.skipped {
            0 => error,
            skipped => Error::new(
                error.kind(),
                format_args!("in the page after {skipped} entries: {error}"),
            ),
        }
    }
}
