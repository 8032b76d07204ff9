//! The error code parameter, in its formats ERRC0100 and ERRC0200.
//!
//! It has rules of its own: cut data is normal, and after a success everything past bytes
//! available is left from before. So [`ErrorCode`] is written by hand around two derived headers.
//!
//! ```
//! use ibmi_formats::error_code::{ErrorCode, Format};
//! use ibmi_layout::Codec;
//!
//! let codec = Codec::default();
//! assert_eq!(ErrorCode::new(Format::Errc0100, 16).encode(&codec)?[..8], [0, 0, 0, 16, 0, 0, 0, 0]);
//!
//! let reply = ErrorCode::decode(&codec, b"\0\0\0\x10\0\0\0\x24\xC3\xD7\xC6\xF3\xC3\xF2\xF1\0")?;
//! assert!(reply.is_failure());
//! assert_eq!(reply.exception_id.unwrap(), "CPF3C21");
//! # Ok::<(), ibmi_layout::Error>(())
//! ```

mod headers;

use alloc::vec::Vec;

pub use headers::*;
use ibmi_layout::{Char, Codec, Error, ErrorKind, Partial, Result};

use crate::listing::size;

const KEY: i32 = -1;

/// The most bytes provided that are taken for meant. It keeps `encode` from allocating by a
/// damaged count, and is far above the 32 KB that exception data can have.
const LARGEST: usize = 16 << 20;

/// Which of the two layouts an error code has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(into = "Option<i32>", try_from = "Option<i32>")
)]
#[non_exhaustive]
pub enum Format {
    /// The usual one.
    #[default]
    Errc0100,
    /// The one that also tells the CCSID of the exception data.
    Errc0200,
}

/// The format's key: none for ERRC0100, and -1 for ERRC0200.
impl From<Format> for Option<i32> {
    fn from(format: Format) -> Self {
        (format == Format::Errc0200).then_some(KEY)
    }
}

impl TryFrom<Option<i32>> for Format {
    type Error = Error;

    fn try_from(key: Option<i32>) -> Result<Self> {
        match key {
            None => Ok(Self::Errc0100),
            Some(KEY) => Ok(Self::Errc0200),
            Some(key) => {
                Err(Error::new(ErrorKind::UnknownCode, format_args!("the key is {key}, not -1")))
            }
        }
    }
}

impl Format {
    /// The least bytes provided with which errors come back in the structure.
    const fn least(self) -> usize {
        match self {
            Self::Errc0100 => 8,
            Self::Errc0200 => 12,
        }
    }

    const fn fixed_size(self) -> usize {
        match self {
            Self::Errc0100 => 16,
            Self::Errc0200 => 32,
        }
    }

    /// Both headers as the larger one.
    fn header(self, codec: &Codec, bytes: &[u8]) -> Result<Errc0200> {
        if self == Self::Errc0200 {
            return codec.decode(bytes);
        }
        let Errc0100 { bytes_provided, bytes_available, exception_id } = codec.decode(bytes)?;
        Ok(Errc0200 { bytes_provided, bytes_available, exception_id, ..Errc0200::default() })
    }
}

/// An error code parameter, with only the fields that are valid.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[non_exhaustive]
pub struct ErrorCode {
    /// The layout, which the first four bytes tell.
    #[cfg_attr(feature = "serde", serde(rename = "key"))]
    pub format: Format,
    /// The size of the whole structure. With 0, errors are signalled and nothing else is read.
    pub bytes_provided: usize,
    /// The size of all the error information, which may exceed the bytes provided. 0 is a success.
    pub bytes_available: Option<usize>,
    /// The message, if the call failed and there was room for it.
    pub exception_id: Option<Char<7>>,
    /// In ERRC0200, the CCSID of the convertible parts of the exception data.
    pub ccsid_of_the_cchar_data: Option<i32>,
    /// The message's substitution values, text and binary mixed, as far as there was room.
    #[cfg_attr(feature = "serde", serde(with = "ibmi_layout::serde::hex"))]
    pub exception_data: Vec<u8>,
}

fn invalid(message: impl core::fmt::Display) -> Error {
    Error::new(ErrorKind::InvalidDescriptor, message)
}

fn check_provided(format: Format, provided: usize) -> Result<usize> {
    if provided == 0 || (format.least()..=LARGEST).contains(&provided) {
        return Ok(provided);
    }
    Err(invalid(format_args!(
        "bytes_provided {provided} is neither 0 nor from {} to {LARGEST}",
        format.least()
    )))
}

impl ErrorCode {
    /// An empty error code to pass to an API.
    #[must_use]
    pub fn new(format: Format, bytes_provided: usize) -> Self {
        Self {
            format,
            bytes_provided,
            bytes_available: (bytes_provided > 0).then_some(0),
            ..Self::default()
        }
    }

    /// This error code as the system leaves it after a failure: filled as far as there is room.
    #[must_use]
    pub fn failed(&self, exception_id: &str, ccsid: i32, exception_data: &[u8]) -> Self {
        let (format, provided) = (self.format, self.bytes_provided);
        let has_room = |end: usize| provided >= end;
        let room = provided.saturating_sub(format.fixed_size());
        Self {
            bytes_available: (provided > 0)
                .then_some(format.fixed_size().saturating_add(exception_data.len())),
            exception_id: has_room(format.least().saturating_add(7)).then(|| exception_id.into()),
            ccsid_of_the_cchar_data: (format == Format::Errc0200 && has_room(24)).then_some(ccsid),
            exception_data: exception_data.iter().copied().take(room).collect(),
            ..Self::new(format, provided)
        }
    }

    /// Whether the call failed.
    #[must_use]
    pub fn is_failure(&self) -> bool {
        self.bytes_available.is_some_and(|available| available > 0)
    }

    /// How many of the structure's bytes count.
    #[must_use]
    pub fn valid_len(&self) -> usize {
        match self.bytes_available {
            Some(available) => available.min(self.bytes_provided).max(self.format.least()),
            None => self.format.least().saturating_sub(4),
        }
    }

    /// Decodes either format.
    ///
    /// # Errors
    ///
    /// [`Truncated`](ErrorKind::Truncated) if `bytes` ends before the valid bytes do; otherwise if
    /// a count cannot be right.
    pub fn decode(codec: &Codec, bytes: &[u8]) -> Result<Self> {
        let arrived = Self::decode_partial(codec, bytes)?;
        if arrived.is_complete() {
            Ok(arrived.value)
        } else {
            Err(cut(bytes, arrived.value.valid_len()))
        }
    }

    /// Like [`Self::decode`], but gives the fields and the exception data that `bytes` has.
    ///
    /// # Errors
    ///
    /// If the counts themselves are cut off or cannot be right.
    pub fn decode_partial(codec: &Codec, bytes: &[u8]) -> Result<Partial<Self>> {
        let format =
            if bytes.starts_with(&KEY.to_be_bytes()) { Format::Errc0200 } else { Format::Errc0100 };
        let counts = format.header(codec, bytes.get(..format.least()).unwrap_or(bytes))?;
        let mut code = Self::new(
            format,
            check_provided(format, size("bytes_provided", counts.bytes_provided)?)?,
        );
        if code.bytes_provided > 0 {
            let available = counts.bytes_available.ok_or_else(|| cut(bytes, format.least()))?;
            code.bytes_available = Some(size("bytes_available", available)?);
        }
        let valid = bytes.get(..code.valid_len()).unwrap_or(bytes);
        let header = format.header(codec, valid)?;
        let data = match (
            format,
            header.offset_to_the_exception_data.zip(header.length_of_the_exception_data),
        ) {
            (Format::Errc0100, _) => valid.get(format.fixed_size()..).unwrap_or_default(),
            (_, Some((offset, len))) if len != 0 => located_data(valid, offset, len)?,
            _ => &[],
        };
        code.exception_id = header.exception_id;
        code.ccsid_of_the_cchar_data = header.ccsid_of_the_cchar_data;
        code.exception_data = data.into();
        let is_complete = valid.len() == code.valid_len();
        Ok(Partial::new(code, is_complete))
    }

    /// Encodes the structure, as long as the bytes provided say.
    ///
    /// # Errors
    ///
    /// If the bytes provided are not allowed, or the other fields disagree with the counts.
    pub fn encode(&self, codec: &Codec) -> Result<Vec<u8>> {
        let binary = |size: usize| {
            i32::try_from(size).map_err(|_| {
                Error::new(ErrorKind::DoesNotFit, format_args!("{size} does not fit BINARY(4)"))
            })
        };
        let (format, fixed_size) = (self.format, self.format.fixed_size());
        let bytes_provided = binary(check_provided(format, self.bytes_provided)?)?;
        let bytes_available = self.bytes_available.map(binary).transpose()?;
        let exception_id = self.exception_id.clone();
        let mut bytes = if format == Format::Errc0100 {
            codec.encode(&Errc0100 { bytes_provided, bytes_available, exception_id })?
        } else {
            // Data that fills the structure is taken to go on, as far as bytes available says.
            let is_cut =
                fixed_size.saturating_add(self.exception_data.len()) == self.bytes_provided;
            let whole = self
                .bytes_available
                .filter(|_| is_cut)
                .map(|available| available.saturating_sub(fixed_size));
            let data_len = binary(whole.unwrap_or(self.exception_data.len()))?;
            let ccsid = self.ccsid_of_the_cchar_data;
            codec.encode(&Errc0200 {
                key: KEY,
                bytes_provided,
                bytes_available,
                exception_id,
                ccsid_of_the_cchar_data: ccsid,
                offset_to_the_exception_data: ccsid.and(Some(binary(fixed_size)?)),
                length_of_the_exception_data: ccsid.and(Some(data_len)),
            })?
        };
        bytes.resize(fixed_size, 0);
        bytes.extend(&self.exception_data);
        bytes.resize(self.bytes_provided.max(self.valid_len()), 0);
        if Self::decode(codec, &bytes).is_ok_and(|decoded| decoded == *self) {
            return Ok(bytes);
        }
        let message = "exception_id, ccsid_of_the_cchar_data and exception_data must be just what bytes_provided and bytes_available cover";
        Err(Error::new(ErrorKind::Inconsistent, message))
    }
}

fn cut(bytes: &[u8], needed: usize) -> Error {
    Error::new(
        ErrorKind::Truncated,
        format_args!("error code truncated, {} of {needed} bytes are there", bytes.len()),
    )
}

/// IBM gives the data of ERRC0200 no fixed place, so the offset is followed.
fn located_data(valid: &[u8], offset: i32, len: i32) -> Result<&[u8]> {
    let (start, len) =
        (size("offset_to_the_exception_data", offset)?, size("length_of_the_exception_data", len)?);
    if start < Format::Errc0200.fixed_size() {
        return Err(invalid(format_args!(
            "offset_to_the_exception_data {start} points into the fixed part"
        )));
    }
    Ok(valid.get(start..start.saturating_add(len).min(valid.len())).unwrap_or_default())
}
