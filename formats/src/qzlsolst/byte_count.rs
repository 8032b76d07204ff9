//! The counters of ZLSL0400.

use core::fmt;

use ibmi_layout::{Codec, CustomField, Result};

/// A 64-bit counter that IBM stores as two BINARY(4), the low half first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct ByteCount(
    /// The count.
    pub u64,
);

impl CustomField for ByteCount {
    const SIZE: usize = 8;

    fn read(bytes: &[u8], codec: &Codec) -> Result<Self> {
        codec.decode(bytes).map(|halves: u64| Self(halves.rotate_left(32)))
    }

    fn write(&self, bytes: &mut [u8], _: &Codec) -> Result<()> {
        bytes
            .iter_mut()
            .zip(self.0.rotate_left(32).to_be_bytes())
            .for_each(|(place, byte)| *place = byte);
        Ok(())
    }
}

impl From<u64> for ByteCount {
    fn from(count: u64) -> Self {
        Self(count)
    }
}

impl From<ByteCount> for u64 {
    fn from(count: ByteCount) -> Self {
        count.0
    }
}

impl PartialEq<u64> for ByteCount {
    fn eq(&self, other: &u64) -> bool {
        self.0 == *other
    }
}

impl fmt::Display for ByteCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for ByteCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}
