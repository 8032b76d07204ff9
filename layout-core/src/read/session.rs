//! The state of one call.

use super::scope::Buffer;
use super::{Place, Scope};
use crate::error::{Error, Result, error};
use crate::schema::{Field, Schema};

#[derive(Clone, Debug)]
#[doc(hidden)]
#[expect(clippy::struct_excessive_bools, reason = "two are for decoding, and two for reading back")]
pub struct Session {
    /// Input bytes that may still be visited. Offsets can alias, so the input's length alone
    /// does not bound the work.
    pub(crate) budget: usize,
    /// Whether cut lists and cut optional fields are left out instead of being errors.
    pub(crate) partial: bool,
    /// Whether something was left out.
    pub(crate) incomplete: bool,
    /// For reading back: whether bounds apply that the writer did not keep located data within.
    pub(crate) is_hemmed_in: bool,
    /// For reading back: whether any of this value's bytes may be shared, or lie in another place.
    pub(crate) doubts_all: bool,
    /// The error for a list that is whole by its count, which may have been lowered to fit.
    pub(crate) shortened_list: Option<Error>,
}

impl Session {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(scope: &Scope<'_>) -> Self {
        Self { budget: scope.buffer.budget, ..Self::unbounded() }
    }

    /// For reading a view, whose structs and lists each bring their buffer's budget.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn unbounded() -> Self {
        Self {
            budget: usize::MAX,
            partial: false,
            incomplete: false,
            is_hemmed_in: false,
            doubts_all: false,
            shortened_list: None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn charge(&mut self, bytes: usize) -> Result<()> {
        self.budget = self.budget.checked_sub(bytes).ok_or_else(exhausted)?;
        Ok(())
    }

    /// Fails if work whose errors were passed over has used up what was left `before` it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn check_left_of(&self, before: usize) -> Result<()> {
        if self.budget == 0 && before > 0 { Err(exhausted()) } else { Ok(()) }
    }

    /// Counts the work of reading `len` bytes at a place, unless that was done.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn charge_at(&mut self, place: &Place<'_>, len: usize) -> Result<()> {
        if place.is_paid { Ok(()) } else { self.charge(len) }
    }

    /// Like [`Self::charge`], for a session that may not know its buffer yet.
    pub(crate) fn charge_in(&mut self, scope: &Scope<'_>, bytes: usize) -> Result<()> {
        self.budget = self.budget.min(scope.buffer.budget);
        self.charge(bytes)
    }

    /// Raises the suspicion about a list if nothing else failed, and completes the error.
    #[cold]
    #[inline(never)]
    pub(crate) fn conclude(&mut self, error: Option<&Error>, root: &Schema) -> Option<Error> {
        let error = error
            .cloned()
            .or_else(|| self.shortened_list.take().filter(|error| !self.tolerates(error)));
        error.map(|error| error.at(0).under(root.root_name()))
    }

    /// Reads entries, each whole or not at all: one with a field left out would mislead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn whole_entries(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let partial = core::mem::replace(&mut self.partial, false);
        let result = read(self);
        self.partial = partial;
        result.or_else(|error| if self.tolerates(&error) { Ok(()) } else { Err(error) })
    }

    /// The suspicion waits until the end, because a field that really is cut explains more.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn note_if_shortened(&mut self, place: &Place<'_>, field: &Field) {
        if place.listing.is_some_and(|listing| listing.maybe_shortened) {
            self.note_shortened(place.scope.buffer, field.name);
        }
    }

    #[cold]
    #[inline(never)]
    fn note_shortened(&mut self, buffer: Buffer<'_>, name: &str) {
        let note = format_args!("so `{name}` may lack entries");
        self.shortened_list
            .get_or_insert_with(|| buffer.truncated().noting(note).without_position());
    }

    /// Whether to go on without the data that `error` is about, noting the loss if so.
    #[cold]
    pub(crate) fn tolerates(&mut self, error: &Error) -> bool {
        let tolerated = self.partial && error.is_truncated();
        self.incomplete |= tolerated;
        tolerated
    }
}

#[cold]
#[inline(never)]
fn exhausted() -> Error {
    error!(
        LimitExceeded,
        "the data points at the same bytes too often, or has too many empty entries; `Codec::work_limit` sets the limit"
    )
}
