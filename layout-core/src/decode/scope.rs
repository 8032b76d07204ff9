//! Which bytes may be read, and what it means when one is missing.

use crate::Codec;
use crate::error::{Error, Result, error};

/// Stands for an end that nothing states.
pub(crate) const OPEN: usize = usize::MAX;

/// Stands for the position of data that has none: it is absent, or empty with offset 0.
pub(crate) const NOWHERE: usize = usize::MAX;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Buffer<'a> {
    /// The input up to bytes returned. Nothing else can be reached from here.
    pub(crate) bytes: &'a [u8],
    /// Where the whole data ends, or [`OPEN`] if there are no byte counts.
    pub(crate) available: usize,
    /// Where the struct with the byte counts starts.
    pub(super) origin: usize,
    pub(crate) budget: usize,
}

/// The enclosing struct.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Parent {
    pub(crate) start: usize,
    pub(super) bound: usize,
}

/// A position in a buffer, with all that limits reading from there.
///
/// Every view holds one. It and its parts have neither padding nor enums, because the compiler
/// copies padding through memory and hides tags in enums; either costs a scan several times over.
#[derive(Clone, Copy, Debug)]
pub struct Scope<'a> {
    pub(crate) buffer: Buffer<'a>,
    pub(crate) codec: Codec,
    pub(crate) start: usize,
    /// The end of the entry. Reading past it is an error.
    pub(crate) bound: usize,
    /// Optional fields that end past this are lacking.
    pub(crate) limit: usize,
    pub(crate) parent: Parent,
    pub(crate) depth: u32,
    /// How many lists enclose this.
    pub(crate) lists: u32,
}

impl Buffer<'_> {
    /// Whether byte counts say that data is missing.
    #[inline]
    pub(crate) fn is_truncated(&self) -> bool {
        self.available != OPEN && self.bytes.len() < self.available
    }

    /// Whether byte counts say that no data is missing.
    #[inline]
    pub(crate) fn is_complete(&self) -> bool {
        self.bytes.len() >= self.available
    }

    #[cold]
    pub(crate) fn truncated(&self) -> Error {
        let returned = self.bytes.len().saturating_sub(self.origin);
        if self.available == OPEN {
            return error!(Truncated, "data truncated after {returned} bytes");
        }
        let available = self.available.saturating_sub(self.origin);
        error!(Truncated, "receiver truncated, {returned} of {available} bytes returned")
            .with_bytes_available(available)
    }
}

impl<'a> Scope<'a> {
    #[inline]
    pub(crate) fn root(bytes: &'a [u8], codec: &Codec) -> Self {
        Self {
            buffer: Buffer {
                bytes,
                available: OPEN,
                origin: 0,
                budget: codec.budget_for(bytes.len()),
            },
            codec: *codec,
            start: 0,
            bound: OPEN,
            limit: OPEN,
            parent: Parent { start: NOWHERE, bound: OPEN },
            depth: 0,
            lists: 0,
        }
    }

    /// The `len` bytes at `start`, if they are inside the entry and have arrived.
    #[inline]
    pub(crate) fn span(&self, start: usize, len: usize) -> Result<&'a [u8]> {
        let end = start.saturating_add(len);
        match self.buffer.bytes.get(start..end) {
            Some(bytes) if end <= self.bound => Ok(bytes),
            _ if len == 0 => Ok(&[]),
            _ => Err(self.missing(start, len)),
        }
    }

    #[cold]
    pub(crate) fn missing(&self, start: usize, len: usize) -> Error {
        let (what, end) = if start.saturating_add(len) > self.bound {
            ("entry", self.bound)
        } else if self.buffer.is_complete() {
            ("receiver", self.buffer.available)
        } else {
            return self.buffer.truncated().at(start);
        };
        error!(OutOfBounds, "length {len} reaches past the end of the {what} at byte {end}")
            .at(start)
    }

    /// Moves to data that has its own end, or none, whatever lacked before.
    #[inline]
    pub(crate) fn move_to(&mut self, start: usize, bound: usize) {
        self.start = start;
        self.bound = bound;
        self.limit = bound.min(self.buffer.available);
    }

    /// Ends the entry `len` bytes after its start, unless it ends sooner.
    #[inline]
    pub(crate) fn confine(&mut self, len: usize) {
        self.move_to(self.start, self.bound.min(self.start.saturating_add(len)));
    }

    /// Where lacking starts. If nothing states an end, the input's end is the only evidence.
    #[inline]
    pub(crate) fn lacking_from(&self) -> usize {
        if self.limit == OPEN { self.buffer.bytes.len() } else { self.limit }
    }

    /// The bytes from here to the end of the entry or of the data, arrived or not.
    pub(crate) fn rest(&self) -> usize {
        let end = self.bound.min(self.buffer.available);
        let end = if end == OPEN { self.buffer.bytes.len() } else { end };
        end.saturating_sub(self.start)
    }
}
