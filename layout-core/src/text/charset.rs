//! A CCSID together with the way to convert it on this processor.

use super::kernels::Kernel;
use super::tables::{self, Encoding, MIXED_CCSIDS, Table};
use crate::error::{Result, error};

#[derive(Clone, Copy)]
pub(crate) struct Charset {
    pub(super) table: &'static Table,
    pub(crate) kernel: Kernel,
    /// 1 if undecodable bytes become U+FFFD instead of an error, else 0.
    pub(super) lossy: u32,
}

impl Default for Charset {
    #[inline]
    fn default() -> Self {
        Self { table: tables::DEFAULT, kernel: Kernel::detect(), lossy: 0 }
    }
}

impl Charset {
    /// Runs `work` with the kernel chosen once, and compiled into it instead of being called.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn with_kernel_inlined<R>(self, work: impl FnOnce(Self) -> R) -> R {
        self.kernel.run(
            #[inline(always)]
            |kernel| work(Self { kernel, ..self }),
        )
    }

    /// Every CCSID of this build.
    pub(crate) fn ccsids() -> impl Iterator<Item = u16> {
        tables::all().map(|table| table.ccsid)
    }

    pub(crate) fn is_lossy(self) -> bool {
        self.lossy != 0
    }

    pub(crate) fn with_lossy(self, lossy: bool) -> Self {
        Self { lossy: lossy.into(), ..self }
    }

    pub(crate) fn ccsid(self) -> u16 {
        self.table.ccsid
    }

    pub(crate) fn with_ccsid(self, ccsid: i128) -> Result<Self> {
        let is_wanted = |known: u16| i128::from(known) == ccsid;
        if let Some(table) = tables::all().find(|table| is_wanted(table.ccsid)) {
            Ok(Self { table, ..self })
        } else if MIXED_CCSIDS.into_iter().any(is_wanted) {
            Err(error!(UnsupportedCcsid, "CCSID {ccsid} needs the `dbcs` feature of ibmi-layout"))
        } else if ccsid == 0x4040_4040 {
            Err(error!(UnsupportedCcsid, "CCSID {ccsid} is X'40404040', which looks like blanks"))
        } else {
            Err(error!(UnsupportedCcsid, "CCSID {ccsid} is not supported"))
        }
    }

    /// The charset for text that the data tags with `ccsid`. 0 and 65535 name no CCSID.
    pub(crate) fn tagged(self, ccsid: i128) -> Result<Self> {
        match ccsid {
            0 | 65535 => Ok(self),
            _ => self.with_ccsid(ccsid),
        }
    }

    /// The charset for a field of two-byte characters.
    #[inline]
    pub(crate) fn two_byte(self) -> Self {
        match self.table.encoding {
            Encoding::Utf16 => self,
            _ => Self { table: &tables::UCS2, ..self },
        }
    }

    #[cfg(feature = "ebcdic")]
    pub(crate) fn of_ebcdic_crate() -> Self {
        Self { table: &super::ebcdic_crate::TABLE, ..Self::default() }
    }

    #[inline]
    pub(crate) fn is_two_byte(self) -> bool {
        matches!(self.table.encoding, Encoding::Utf16 | Encoding::Ucs2)
    }

    /// The charset for one-byte digits and blanks in fields that are not text, such as dates.
    #[inline]
    pub(crate) fn one_byte(self) -> Self {
        if self.is_two_byte() { Self { table: tables::DEFAULT, ..self } } else { self }
    }

    /// The bytes in the form of a code's quick key. Other padding than blanks matches no key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn padded_key(self, bytes: &[u8]) -> Option<u128> {
        super::kernels::padded_key(self.kernel, &self.table.to_ascii, bytes)
    }

    /// Fills `room` with the code that has this quick key, unless that needs the slow way.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn encode_padded_key(self, key: u128, room: &mut [u8]) -> bool {
        super::kernels::store_key(self.kernel, &self.table.from_ascii, key, room)
    }

    /// The byte of an ASCII digit or blank, which every one-byte CCSID has.
    #[inline]
    pub(crate) fn byte_of_ascii(self, ascii: u8) -> u8 {
        self.table.from_ascii.get(ascii)
    }
}
