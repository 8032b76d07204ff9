//! The result of encoding a list that has no header.

use alloc::vec::Vec;
use core::ops::Deref;

/// The bytes of a list, with the count and the stride to pass beside them.
///
/// ```
/// use ibmi_layout::Codec;
///
/// let encoded = Codec::default().encode_entries(&[1_i16, 2])?;
/// assert_eq!((encoded.count(), encoded.stride()), (2, 2));
/// assert_eq!(*encoded, [0, 1, 0, 2]);
/// # Ok::<(), ibmi_layout::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EncodedEntries {
    bytes: Vec<u8>,
    count: usize,
    stride: usize,
}

impl EncodedEntries {
    pub(crate) fn new(bytes: Vec<u8>, count: usize, stride: usize) -> Self {
        Self { bytes, count, stride }
    }

    /// The number of entries.
    #[must_use]
    pub fn count(&self) -> usize {
        self.count
    }

    /// The distance between entries, or 0 if they chain themselves.
    #[must_use]
    pub fn stride(&self) -> usize {
        self.stride
    }
}

impl Deref for EncodedEntries {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes
    }
}

impl AsRef<[u8]> for EncodedEntries {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl From<EncodedEntries> for Vec<u8> {
    fn from(entries: EncodedEntries) -> Self {
        entries.bytes
    }
}
