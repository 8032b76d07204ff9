//! Which bytes may be read, and what it means when one is missing.

use crate::error::{Error, Result, error};
use crate::settings::Settings;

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
    /// Where the struct with the byte counts starts and ends. Inside a receiver that is cut, these
    /// stay that one's, because its size is the one to retry with.
    pub(super) origin: usize,
    pub(super) end: usize,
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
pub(crate) struct Scope<'a> {
    /// What has arrived from `start` to `bound`. All reading is from this.
    pub(crate) window: &'a [u8],
    pub(crate) buffer: Buffer<'a>,
    pub(crate) settings: Settings,
    pub(crate) start: usize,
    /// The end of the entry. Reading past it is an error.
    pub(crate) bound: usize,
    /// Optional fields that end past this are lacking.
    pub(crate) limit: usize,
    pub(crate) parent: Parent,
    pub(crate) depth: u32,
    /// How many lists enclose this.
    pub(crate) lists: u16,
    /// How many structs, from the root to here, have a pointer that is cut off, and might have lowered `limit`.
    pub(super) cut_pointers: u16,
}

impl Buffer<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn set_receiver(&mut self, origin: usize, end: usize) {
        (self.origin, self.end, self.available) = (origin, end, end);
    }

    /// Whether byte counts say that data is missing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_truncated(&self) -> bool {
        self.available != OPEN && self.bytes.len() < self.available
    }

    /// Whether byte counts say that no data is missing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_complete(&self) -> bool {
        self.bytes.len() >= self.available
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn truncated(&self) -> Error {
        truncated(self.bytes.len(), self.end, self.origin)
    }
}

#[cold]
#[inline(never)]
fn truncated(arrived: usize, available: usize, origin: usize) -> Error {
    let returned = arrived.saturating_sub(origin);
    if available == OPEN {
        return error!(Truncated, "data truncated after {returned} bytes");
    }
    let available = available.saturating_sub(origin);
    error!(Truncated, "receiver truncated, {returned} of {available} bytes returned")
        .with_bytes_available(available)
}

#[cold]
#[inline(never)]
fn missing(
    start: usize,
    len: usize,
    bound: usize,
    arrived: usize,
    available: usize,
    origin: usize,
) -> Error {
    let (what, end) = if start.saturating_add(len) > bound {
        ("entry", bound)
    } else if arrived >= available {
        ("receiver", available)
    } else {
        return truncated(arrived, available, origin).at(start);
    };
    error!(OutOfBounds, "length {len} reaches past the end of the {what} at byte {end}").at(start)
}

impl<'a> Scope<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn root(bytes: &'a [u8], settings: Settings) -> Self {
        Self {
            window: bytes,
            buffer: Buffer {
                bytes,
                available: OPEN,
                origin: 0,
                end: OPEN,
                budget: settings.budget_for(bytes.len()),
            },
            settings,
            start: 0,
            bound: OPEN,
            limit: OPEN,
            parent: Parent { start: NOWHERE, bound: OPEN },
            depth: 0,
            lists: 0,
            cut_pointers: 0,
        }
    }

    /// The same scope in other bytes of the same length.
    pub(crate) fn over<'b>(&self, bytes: &'b [u8]) -> Scope<'b> {
        let Self { settings, start, bound, limit, parent, depth, lists, cut_pointers, .. } = *self;
        let bytes = bytes.get(..self.buffer.bytes.len()).unwrap_or(bytes);
        let window = bytes.get(start..bound.min(bytes.len())).unwrap_or_default();
        let Buffer { available, origin, end, budget, .. } = self.buffer;
        let buffer = Buffer { bytes, available, origin, end, budget };
        Scope { window, buffer, settings, start, bound, limit, parent, depth, lists, cut_pointers }
    }

    /// The `len` bytes that start `at` bytes from here, if they are inside the entry and have arrived.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn span(&self, at: usize, len: usize) -> Result<&'a [u8]> {
        match self.window.get(at..).and_then(|rest| rest.get(..len)) {
            Some(bytes) => Ok(bytes),
            None if len == 0 => Ok(&[]),
            None => Err(self.missing(at, len)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn missing(&self, at: usize, len: usize) -> Error {
        let Buffer { bytes, origin, end, .. } = self.buffer;
        missing(self.start.saturating_add(at), len, self.bound, bytes.len(), end, origin)
    }

    /// Moves on within the same bounds.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn advance(&mut self, distance: usize) {
        if let Some(rest) = self.window.get(distance..) {
            (self.start, self.window) = (self.start.wrapping_add(distance), rest);
        } else {
            core::hint::cold_path();
            (self.start, self.window) = (self.start.saturating_add(distance), &[]);
        }
    }

    /// Moves to data that has its own end, or none, whatever lacked before.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn move_to(&mut self, start: usize, bound: usize) {
        let bytes = self.buffer.bytes;
        self.window = bytes.get(start..bound.min(bytes.len())).unwrap_or_default();
        (self.start, self.bound, self.limit) = (start, bound, bound.min(self.buffer.available));
    }

    /// Ends the entry `len` bytes after its start, unless it ends sooner.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn confine(&mut self, len: usize) {
        if let (Some(arrived), [_, ..]) = (self.window.get(..len), self.window) {
            // What has arrived lies before every other end.
            (self.window, self.bound) = (arrived, self.start.wrapping_add(len));
            self.limit = self.bound;
        } else {
            core::hint::cold_path();
            self.bound = self.bound.min(self.start.saturating_add(len));
            self.limit = self.bound.min(self.buffer.available);
        }
    }

    /// Where lacking starts. If nothing states an end, the input's end is the only evidence.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn lacking_from(&self) -> usize {
        if self.limit == OPEN { self.buffer.bytes.len() } else { self.limit }
    }

    /// Whether the system did not supply the first `len` bytes from here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn lacks(&self, len: usize) -> bool {
        self.start.saturating_add(len) > self.lacking_from()
    }

    /// Whether this is past the input, of which no byte counts say that it goes on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_past_all(&self) -> bool {
        self.buffer.available == OPEN && self.start > self.buffer.bytes.len()
    }

    /// The bytes from here to the end of the entry or of the data, arrived or not.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn rest(&self) -> usize {
        let end = self.bound.min(self.buffer.available);
        let end = if end == OPEN { self.buffer.bytes.len() } else { end };
        end.saturating_sub(self.start)
    }
}
