//! Located data that waits for the fixed parts before it.

use alloc::vec::Vec;

use super::Frame;
use crate::read::NOWHERE;
use crate::schema::Field;

#[derive(Clone, Copy)]
#[doc(hidden)]
#[expect(missing_debug_implementations, reason = "field types need not implement `Debug`")]
pub struct Queued<'v> {
    pub(crate) frame: Frame<'v>,
    pub(crate) field: &'static Field,
    /// Where the offset table lies whose entries wait, or `NOWHERE` if the field itself does.
    pub(super) table: usize,
}

impl<'v> Queued<'v> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of(frame: &Frame<'v>, field: &'static Field) -> Self {
        Self { frame: *frame, field, table: NOWHERE }
    }
}

/// Enough for the located fields of any one struct, so that most encoding allocates nothing.
const IN_PLACE: usize = 24;

pub(super) struct Queue<'v> {
    /// Made only when it is first needed, which for most records is never.
    first: Option<[Option<Queued<'v>>; IN_PLACE]>,
    more: Vec<Queued<'v>>,
    len: usize,
}

impl<'v> Queue<'v> {
    pub(super) fn new() -> Self {
        Self { first: None, more: Vec::new(), len: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn push(&mut self, item: Queued<'v>) {
        match self.first.get_or_insert_default().get_mut(self.len) {
            Some(place) => *place = Some(item),
            None => self.more.push(item),
        }
        self.len = self.len.saturating_add(1);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn get(&self, index: usize) -> Option<Queued<'v>> {
        match index.checked_sub(IN_PLACE) {
            None => *self.first.as_ref()?.get(index)?,
            Some(index) => self.more.get(index).copied(),
        }
    }

    pub(super) fn set(&mut self, index: usize, item: Queued<'v>) {
        if let Some(place) = self.first.as_mut().and_then(|first| first.get_mut(index)) {
            *place = Some(item);
        } else if let Some(place) = self.more.get_mut(index.saturating_sub(IN_PLACE)) {
            *place = item;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn truncate(&mut self, len: usize) {
        self.len = len;
        self.more.truncate(len.saturating_sub(IN_PLACE));
    }
}
