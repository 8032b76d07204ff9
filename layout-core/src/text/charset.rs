//! A CCSID together with the way to convert it on this processor.

use super::kernels::{self, Kernel};
use super::tables::{self, Encoding, Table};
use crate::error::{Error, Result, error};

/// Two words, so that it travels in registers.
#[derive(Clone, Copy)]
pub(crate) struct Charset {
    pub(super) table: &'static Table,
    /// The kernel's bit, and [`LOSSY`].
    flags: usize,
}

/// Set if undecodable bytes become U+FFFD instead of an error.
const LOSSY: usize = 2;

impl Default for Charset {
    #[inline]
    fn default() -> Self {
        Self { table: tables::DEFAULT, flags: Kernel::detect().bit() }
    }
}

impl Charset {
    /// Every CCSID of this build.
    pub(crate) fn ccsids() -> impl Iterator<Item = u16> {
        tables::ccsids()
    }

    #[cfg(target_arch = "x86_64")]
    #[inline]
    pub(super) fn kernel(self) -> Kernel {
        Kernel::of_bit(self.flags)
    }

    #[inline]
    pub(super) fn with_kernel(self, kernel: Kernel) -> Self {
        Self { flags: self.flags & LOSSY | kernel.bit(), ..self }
    }

    #[cfg(any(test, feature = "arbitrary"))]
    pub(super) fn portable(self) -> Self {
        Self { flags: self.flags & LOSSY, ..self }
    }

    #[inline]
    pub(crate) fn is_lossy(self) -> bool {
        self.flags & LOSSY != 0
    }

    pub(crate) fn with_lossy(self, lossy: bool) -> Self {
        Self { flags: self.flags & !LOSSY | if lossy { LOSSY } else { 0 }, ..self }
    }

    pub(crate) fn ccsid(self) -> u16 {
        self.table.ccsid
    }

    #[inline]
    pub(crate) fn with_ccsid(self, ccsid: i128) -> Result<Self> {
        match ccsid.try_into().ok().and_then(tables::find) {
            Some(table) => Ok(Self { table, ..self }),
            None => Err(unsupported(ccsid)),
        }
    }

    /// The charset for text that the data tags with `ccsid`. 0 and 65535 name no CCSID.
    #[inline]
    pub(crate) fn tagged(self, ccsid: i128) -> Result<Self> {
        match ccsid {
            0 | 65535 => Ok(self),
            _ => self.with_ccsid(ccsid),
        }
    }

    /// The charset for text that is counted in double bytes, which has no shifts.
    #[inline]
    pub(crate) const fn graphic(self) -> Self {
        match self.table.encoding {
            Encoding::Mixed(double_bytes) => Self { table: double_bytes.alone, ..self },
            _ => self,
        }
    }

    /// The charset for a field of UCS-2.
    #[inline]
    pub(crate) fn two_byte(self) -> Self {
        match self.table.encoding {
            Encoding::Utf16 | Encoding::Utf16Le => self,
            _ => Self { table: &tables::UCS2, ..self },
        }
    }

    /// The charset for a GRAPHIC field.
    #[inline]
    pub(crate) fn two_byte_or_utf16(self) -> Self {
        if self.is_two_byte() { self } else { Self { table: &tables::UTF16, ..self } }
    }

    #[cfg(feature = "ebcdic")]
    pub(crate) fn of_ebcdic_crate() -> Self {
        Self { table: &super::ebcdic_crate::TABLE, ..Self::default() }
    }

    #[inline]
    pub(crate) fn is_two_byte(self) -> bool {
        self.two_byte_blank().is_some()
    }

    /// The bytes of a blank, if that takes two.
    #[inline]
    pub(crate) fn two_byte_blank(self) -> Option<[u8; 2]> {
        self.table.encoding.two_byte_blank()
    }

    /// The form in which the CCSID has a printable ASCII character: double bytes are full width.
    #[cfg(any(test, feature = "arbitrary"))]
    pub(crate) fn form_of(self, ascii: u8) -> char {
        match (self.table.encoding, ascii) {
            (Encoding::DoubleByte(_), b' ') => '\u{3000}',
            (Encoding::DoubleByte(_), _) => {
                char::from_u32(u32::from(ascii).wrapping_add(0xFEE0)).unwrap_or_default()
            }
            _ => ascii.into(),
        }
    }

    /// The charset for one-byte digits and blanks in fields that are not text, such as dates.
    #[inline]
    pub(crate) fn one_byte(self) -> Self {
        if self.is_two_byte() { Self { table: tables::DEFAULT, ..self } } else { self }
    }

    /// The bytes in the form of a code's quick key. Other padding than blanks matches no key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn padded_key(self, bytes: &[u8]) -> Option<u128> {
        kernels::padded_key(self, bytes)
    }

    /// The reverse of [`Self::padded_key`]. It gives `false` for a key that it cannot write.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn put_padded_key(self, key: u128, room: &mut [u8]) -> bool {
        kernels::put_padded_key(self, key, room)
    }

    /// The byte of an ASCII digit or blank, which every one-byte CCSID has.
    #[inline]
    pub(crate) fn byte_of_ascii(self, ascii: u8) -> u8 {
        self.table.from_ascii.get(ascii)
    }
}

#[cold]
fn unsupported(ccsid: i128) -> Error {
    if let Some(feature) = ccsid.try_into().ok().and_then(tables::feature_of) {
        error!(UnsupportedCcsid, "CCSID {ccsid} needs the `{feature}` feature of ibmi-layout")
    } else if ccsid == 65535 {
        error!(
            UnsupportedCcsid,
            "CCSID 65535 is not supported: it names none, so take the job's default CCSID, which is its attribute DFTCCSID"
        )
    } else if ccsid == 0x4040_4040 {
        error!(UnsupportedCcsid, "CCSID {ccsid} is X'40404040', which looks like blanks")
    } else {
        error!(UnsupportedCcsid, "CCSID {ccsid} is not supported")
    }
}
