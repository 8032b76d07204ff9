//! Cutting a stream into frames.

use std::fmt;

use super::frame::HEADER_LEN;
use crate::{Error, ErrorKind, Result};

const PREFIX_LEN: usize = 4;

/// The least by which the buffer grows. It doubles after that, so that memory follows the bytes
/// that arrive and not the length that is announced.
const FIRST_ROOM: usize = 16 << 10;

/// Collects one frame from a stream, and never reads past its end.
///
/// Read into [`room`](Self::room) and pass the count to [`advance`](Self::advance), until that
/// gives the frame.
pub struct FrameReader {
    bytes: Vec<u8>,
    filled: usize,
    /// The frame's length, once its first bytes have told it.
    len: Option<usize>,
    limit: usize,
}

impl FrameReader {
    pub(crate) fn new(limit: usize) -> Self {
        Self { bytes: vec![0; PREFIX_LEN], filled: 0, len: None, limit }
    }

    /// Where the next bytes go.
    pub fn room(&mut self) -> &mut [u8] {
        self.bytes.get_mut(self.filled..).unwrap_or_default()
    }

    /// Takes note of `count` bytes in the room, and returns the frame if they complete it.
    /// A count of 0 is the end of the stream.
    ///
    /// # Errors
    ///
    /// If the stream ends first, or if the frame's length is impossible or above the limit.
    pub fn advance(&mut self, count: usize) -> Result<Option<Vec<u8>>> {
        if count == 0 {
            return Err(self.cut_short());
        }
        self.filled = self.filled.saturating_add(count).min(self.bytes.len());
        if self.filled < self.bytes.len() {
            return Ok(None);
        }
        let len = self.len.map_or_else(|| self.announced_len(), Ok)?;
        if self.filled == len {
            return Ok(Some(std::mem::replace(self, Self::new(self.limit)).bytes));
        }
        self.len = Some(len);
        self.bytes.resize(self.filled.saturating_mul(2).max(FIRST_ROOM).min(len), 0);
        Ok(None)
    }

    fn announced_len(&self) -> Result<usize> {
        let len = usize::try_from(super::decode::<u32>(&self.bytes)?).unwrap_or(usize::MAX);
        let limit = self.limit;
        if (HEADER_LEN..=limit).contains(&len) {
            Ok(len)
        } else if len < HEADER_LEN {
            Err(Error::malformed(format_args!("a frame of {len} bytes has no room for a header")))
        } else if let [0x15 | 0x16, 0x03, ..] = self.bytes[..] {
            Err(Error::new(
                ErrorKind::Tls,
                "the server speaks TLS on this port; connect with TLS, or to its plain port",
            ))
        } else {
            Err(Error::new(
                ErrorKind::LimitExceeded,
                format_args!(
                    "the server announces a frame of {len} bytes, above the limit of {limit}; \
                     check that the port is the remote command server's"
                ),
            ))
        }
    }

    fn cut_short(&self) -> Error {
        let what = match (self.filled, self.len) {
            (0, _) => "the server closed the connection without a reply".into(),
            (filled, Some(len)) => format!("the reply was cut short at {filled} of {len} bytes"),
            (filled, None) => format!("the reply was cut short at {filled} bytes"),
        };
        Error::new(ErrorKind::ConnectionLost, format_args!("{what}; {AFTER_A_LOSS}"))
    }
}

pub(crate) const AFTER_A_LOSS: &str = "the request may have run and is not repeated, so check \
     its effect and the log of the QZRCSRVS job before you connect again";

/// The bytes stay out, because they may hold a credential.
impl fmt::Debug for FrameReader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FrameReader")
            .field("filled", &self.filled)
            .field("len", &self.len)
            .finish_non_exhaustive()
    }
}
