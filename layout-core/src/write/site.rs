//! Where and how a value is to be written.

use super::{LARGEST_OUTPUT, StructRef, too_long};
use crate::error::{Error, Result, error};
use crate::read::NOWHERE;
use crate::schema::{Field, Schema};
use crate::settings::Settings;

#[derive(Clone, Copy)]
#[doc(hidden)]
#[expect(missing_debug_implementations, reason = "field types need not implement `Debug`")]
pub struct Site<'f, 'v> {
    pub(crate) start: usize,
    pub(crate) settings: Settings,
    /// The struct and the field that the value is in, also as an entry or a payload.
    pub(crate) holder: Option<(&'f Frame<'v>, &'static Field)>,
    pub(super) nesting: Nesting,
    /// Whether this is the base of a struct, whose length and padding are that struct's.
    pub(super) is_inherited: bool,
    /// Whether this is in an entry or an element, which the field's count and stride do not describe.
    pub(super) is_entry: bool,
    /// For entries that lie back to back, how many there are. All but the last link to the next.
    pub(super) count: usize,
    pub(crate) fit: Fit,
    pub(crate) gather: Gather,
    /// The least length of a struct.
    pub(super) pad_to: usize,
}

/// What encloses a struct.
#[derive(Clone, Copy)]
pub(super) struct Nesting {
    /// The start and the depth of its `parent`.
    pub(super) parent: usize,
    pub(super) parent_depth: u32,
    pub(super) depth: u32,
}

/// A struct whose position is settled.
#[derive(Clone, Copy)]
pub(crate) struct Frame<'v> {
    pub(super) value: &'v dyn StructRef,
    pub(super) schema: &'static Schema,
    /// At most [`LARGEST_OUTPUT`]. Shown that, the compiler drops the checks of sums with it.
    pub(super) start: usize,
    pub(super) settings: Settings,
    pub(super) nesting: Nesting,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fit {
    Natural,
    /// A stated length.
    Exactly(usize),
    /// A stride.
    Within(usize),
    /// A capacity, all of which text fills with blanks.
    UpTo(usize),
}

/// Which of a struct's located data is written inside it and not after what encloses it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Gather {
    Nothing,
    /// What a displacement locates, because the struct's length bounds that.
    Displaced,
    All,
}

#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Written {
    pub(crate) end: usize,
    /// Whether it ends early, because a field is lacking.
    pub(super) is_short: bool,
    /// Whether it is a struct, which reads the same with padding after it.
    pub(super) takes_padding: bool,
}

impl Written {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn to(end: usize) -> Self {
        Self { end, is_short: false, takes_padding: false }
    }
}

impl Site<'_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn root(settings: Settings) -> Self {
        let nesting = Nesting { parent: NOWHERE, parent_depth: 0, depth: 0 };
        Self {
            start: 0,
            settings,
            holder: None,
            nesting,
            is_inherited: false,
            is_entry: false,
            count: 0,
            fit: Fit::Natural,
            gather: Gather::All,
            pad_to: 0,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn with(&self, settings: Settings) -> Self {
        Self { settings, ..*self }
    }

    /// The length of text or bytes that need `len` bytes and are taken exactly.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn exactly(&self, len: usize) -> Result<usize> {
        match self.fit {
            Fit::Exactly(room) | Fit::Within(room) if len != room => Err(misfit(len, room)),
            _ => Ok(len),
        }
    }
}

impl<'v> Frame<'v> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(
        value: &'v dyn StructRef,
        schema: &'static Schema,
        site: &Site<'_, 'v>,
    ) -> Result<Self> {
        let nesting =
            Nesting { depth: site.settings.one_deeper(site.nesting.depth)?, ..site.nesting };
        if site.start > LARGEST_OUTPUT {
            return Err(too_long());
        }
        Ok(Self { value, schema, start: site.start, settings: site.settings, nesting })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of(self, value: &'v dyn StructRef, schema: &'static Schema) -> Self {
        Self { value, schema, start: self.start & LARGEST_OUTPUT, ..self }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn site_of(
        &self,
        field: &'static Field,
        start: usize,
        settings: Settings,
    ) -> Site<'_, 'v> {
        let (is_inherited, depth) = (field.is_inherited(), self.nesting.depth);
        let nesting = if is_inherited {
            self.nesting
        } else {
            Nesting { parent: self.start, parent_depth: depth, depth }
        };
        Site {
            start,
            holder: Some((self, field)),
            nesting,
            is_inherited,
            gather: Gather::Nothing,
            ..Site::root(settings)
        }
    }
}

impl Site<'_, '_> {
    /// Extends a value to the length that its site states.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn fill(&self, written: Written) -> Result<Written> {
        let (Fit::Exactly(room) | Fit::Within(room)) = self.fit else { return Ok(written) };
        let len = written.end.wrapping_sub(self.start);
        if len > room || (len < room && !written.takes_padding && self.fit == Fit::Exactly(room)) {
            return Err(misfit(len, room));
        }
        Ok(Written::to(self.start.saturating_add(room)))
    }
}

#[cold]
#[inline(never)]
fn misfit(len: usize, room: usize) -> Error {
    if len > room {
        error!(DoesNotFit, "the value takes {len} bytes, but its place has {room}")
    } else {
        error!(Inconsistent, "the value takes {len} bytes, but would be read back as {room}")
    }
}
