//! Writing values, with every offset, count and length computed.
//!
//! A struct's inline data is written at once, and its located data is queued until the enclosing
//! fixed parts are. Typed code inlines the rules for a struct and a field over its constant schema.
//! Where bytes might not read back as the value, as with a lacking field, [`read_back`] has the
//! locator look.

mod claim;
mod field;
mod in_place;
mod list;
mod located;
mod queue;
mod read_back;
mod reflect;
mod run;
mod site;
mod stride;
mod structure;
mod typed;

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

pub(crate) use in_place::{Target, marked, patched, without_null_data};
pub(crate) use located::Located;
pub use queue::Queued;
pub(crate) use read_back::{Lacking, ReadBack, ReadBackAll, confirm_entries, differs};
pub use reflect::{Choice, Ref};
pub(crate) use reflect::{EnumRef, ListRef, ScalarRef, StructRef};
pub(crate) use run::write_run;
pub(crate) use site::{Fit, Frame, Gather};
pub use site::{Site, Written};
pub(crate) use structure::InlinePart;
pub(crate) use typed::Of;
pub use typed::{Visitor, Writes};

use crate::error::{Error, Result, error};
use crate::read::{Place, Scope, Session};
use crate::schema::Schema;
use crate::settings::Settings;
use queue::Queue;

/// No BINARY(4) can describe more.
const LARGEST_OUTPUT: usize = 0x7FFF_FFFF;

#[doc(hidden)]
#[expect(missing_debug_implementations, reason = "field types need not implement `Debug`")]
pub struct Writer<'o, 'v> {
    /// It may be longer than what is written. The rest is zeros.
    out: &'o mut Vec<u8>,
    /// Where in `out` the buffer starts. All positions count from there.
    base: usize,
    root: (Ref<'v>, &'static Schema),
    queue: Queue<'v>,
    /// Where the fields start that displacements count from, by struct start, depth and index.
    anchors: BTreeMap<(usize, u32, usize), usize>,
    /// The shared slots that must hold zero, which their bytes cannot tell from being free.
    zero_slots: BTreeSet<usize>,
    /// How many lists are writing this only to learn its length.
    measuring: u32,
    /// Whether `align` was applied, so that a length may depend on its position.
    has_aligned: bool,
    /// Whether only decoding can tell that the bytes read back as the value.
    pub(crate) doubtful: bool,
    /// Whether data may reach into other data, so that no field is certain.
    pub(crate) doubts_all: bool,
}

/// Appends a value to `out`, which is unchanged after an error.
pub(crate) fn value<T, K: Writes<T>>(
    value: &T,
    settings: Settings,
    out: &mut Vec<u8>,
) -> Result<()> {
    let mut writer = Writer::new(out, K::reflect(value), K::SCHEMA);
    let end = K::write(value, &Site::root(settings), &mut writer).map(|written| written.end);
    writer.finish(end, settings, &|scope, session| {
        if const { K::IS_CERTAIN } {
            Ok(())
        } else {
            K::confirm(value, &Place::new(*scope), session)
        }
    })
}

/// Appends a list whose count and stride travel apart from it, and returns the stride.
pub(crate) fn entries<T, K: Writes<T>>(
    entries: &[T],
    list: &dyn ListRef,
    schema: &'static Schema,
    settings: Settings,
    out: &mut Vec<u8>,
) -> Result<usize> {
    let mut writer = Writer::new(out, Ref::List(list), schema);
    let written = writer.write_free_list(list, K::SCHEMA, &Site::root(settings));
    let stride = written.as_ref().map_or(0, |(_, stride)| *stride);
    let confirm = |scope: &Scope<'_>, session: &mut Session| {
        confirm_entries::<T, K>(
            entries,
            &Place::of_entries(*scope, entries.len(), stride),
            schema,
            session,
        )
    };
    writer.finish(written.map(|(end, _)| end), settings, &confirm).map(|()| stride)
}

type Confirm<'c> = dyn Fn(&Scope<'_>, &mut Session) -> Result<()> + 'c;

impl<'o, 'v> Writer<'o, 'v> {
    fn new(out: &'o mut Vec<u8>, value: Ref<'v>, schema: &'static Schema) -> Self {
        Self {
            base: out.len(),
            out,
            root: (value, schema),
            queue: Queue::new(),
            anchors: BTreeMap::new(),
            zero_slots: BTreeSet::new(),
            measuring: 0,
            has_aligned: false,
            doubtful: false,
            doubts_all: false,
        }
    }

    fn finish(
        &mut self,
        end: Result<usize>,
        settings: Settings,
        confirm: &Confirm<'_>,
    ) -> Result<()> {
        let result = end.and_then(|end| {
            let end = if self.queue.len() > 0 { self.write_queued(0, end, None)? } else { end };
            self.room(0, end)?;
            self.out.truncate(self.base.saturating_add(end));
            if self.doubtful || self.doubts_all {
                let scope = Scope::root(self.out.get(self.base..).unwrap_or_default(), settings);
                let mut session = Session { doubts_all: self.doubts_all, ..Session::new(&scope) };
                confirm(&scope, &mut session).map_err(read_back::explained)
            } else {
                Ok(())
            }
        });
        result.map_err(|error| {
            self.out.truncate(self.base);
            error.at(0).under(self.root.1.root_name()).unsealed()
        })
    }

    /// The `len` bytes at `start`. Those not written before are zeros.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn room(&mut self, start: usize, len: usize) -> Result<&mut [u8]> {
        let from = self.base.checked_add(start).ok_or_else(too_long)?;
        let range = from..from.checked_add(len).ok_or_else(too_long)?;
        if range.end > self.out.len() {
            self.grow(start.wrapping_add(len))?;
        }
        self.out.get_mut(range).ok_or_else(too_long)
    }

    /// Allocates at once for data that will reach `end`. It is zeroed later, while it is in the cache.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn expect(&mut self, end: usize) -> Result<()> {
        if self.base.saturating_add(end) > self.out.capacity() { self.reserve(end) } else { Ok(()) }
    }

    #[cold]
    #[inline(never)]
    fn reserve(&mut self, end: usize) -> Result<()> {
        if end > LARGEST_OUTPUT {
            return Err(too_long());
        }
        let needed = self.base.saturating_add(end);
        if needed > self.out.capacity() {
            let more = needed.saturating_sub(self.out.len()).saturating_add(self.likely_after(end));
            let reserved = self.out.try_reserve(more);
            reserved.map_err(|_| error!(DoesNotFit, "there is no memory for {end} bytes"))?;
        }
        Ok(())
    }

    /// How many more bytes are likely to follow the first `len`.
    fn likely_after(&self, len: usize) -> usize {
        let root = self.root.1;
        if root.sized && !root.may_locate { 0 } else { len.saturating_mul(8).min(4096) }
    }

    /// Zeros a good deal more than is asked for, so that this is seldom called.
    #[cold]
    #[inline(never)]
    fn grow(&mut self, end: usize) -> Result<()> {
        self.reserve(end)?;
        let ahead = end.saturating_add(self.likely_after(end)).min(LARGEST_OUTPUT);
        self.out.resize(self.base.saturating_add(ahead).min(self.out.capacity()), 0);
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn aligned(&mut self, position: usize, align: usize) -> usize {
        self.has_aligned |= align > 1;
        position.checked_next_multiple_of(align).unwrap_or(usize::MAX)
    }
}

#[cold]
#[inline(never)]
fn too_long() -> Error {
    error!(DoesNotFit, "the data would be longer than {LARGEST_OUTPUT} bytes")
}
