//! What all calls of a client have in common.

use core::time::Duration;

use ibmi_layout::Codec;

use crate::error_code::{ErrorCode, Format};

/// The codec, the error code parameter, and the limits for retries and lists.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The CCSID of the job that runs the programs. By default 37. For a job with 65535, which
    /// names no CCSID, take the job's default CCSID.
    pub codec: Codec,
    /// The error code to pass. By default ERRC0100 with 1,024 bytes. With 0 bytes provided, errors
    /// are signalled, and reporting them is up to the transport.
    pub error_code: ErrorCode,
    /// The most calls for one request. By default 8.
    pub most_tries: u32,
    /// The largest receiver, in bytes. By default 16,000,000.
    pub largest_receiver: usize,
    /// How many bytes of a list are fetched and held at a time. By default 131,072.
    pub page_len: usize,
    /// How long to pause in all for a list that is being built and does not grow. By default 60
    /// seconds.
    pub longest_wait: Duration,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            codec: Codec::default(),
            error_code: ErrorCode::new(Format::Errc0100, 1024),
            most_tries: 8,
            largest_receiver: 16_000_000,
            page_len: 1 << 17,
            longest_wait: Duration::from_mins(1),
        }
    }
}
