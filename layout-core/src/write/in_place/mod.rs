//! Writing a value over the bytes of another, with nothing moved and nothing else touched.
//!
//! The locator finds each field in the buffer as it is. The work is done on a copy, so a failure
//! changes nothing. If fields describe each other, or may share bytes, a second walk over the result
//! confirms that it holds the value.

mod field;
mod nulls;
mod slots;
mod value;

use alloc::vec::Vec;

pub(crate) use nulls::{marked, without_null_data};

use super::Ref;
use crate::error::{Error, Result, error, mismatch};
use crate::read::{Place, Scope, Session};
use crate::schema::Schema;
use crate::settings::Settings;

/// What is written over.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Target {
    Buffer,
    /// A record that has a null map.
    Record,
    /// Zeros that are to become such a record. None of them can stay for what it happens to mean.
    NewRecord,
}

struct Patch<'a> {
    old: &'a [u8],
    new: Vec<u8>,
    session: Session,
    /// Whether a blank `None` or a selector that already says the right thing keeps its bytes.
    keeps_old: bool,
    /// Whether this is the second walk, in which nothing may change any more.
    is_confirming: bool,
    /// Whether a second walk is needed.
    is_doubtful: bool,
}

/// What `None` means for a field.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Absence {
    /// That the buffer lacks it.
    Lacking,
    /// That the null map says so. The field is a column.
    Null,
}

/// Returns `bytes` with the value written into them.
pub(crate) fn patched(
    value: Ref<'_>,
    schema: &'static Schema,
    settings: Settings,
    bytes: &[u8],
    target: Target,
) -> Result<Vec<u8>> {
    let absence = if target == Target::Buffer { Absence::Lacking } else { Absence::Null };
    let walk = |old: &[u8], is_confirming| {
        let place = Place::new(Scope::root(old, settings));
        let session = Session::new(&place.scope);
        let keeps_old = is_confirming || target != Target::NewRecord;
        let mut patch =
            Patch { old, new: old.into(), session, keeps_old, is_confirming, is_doubtful: false };
        let walked = patch.value(value, schema, &place, absence);
        walked
            .map(|()| (patch.new, patch.is_doubtful))
            .map_err(|error| error.at(0).under(schema.root_name()))
    };
    let (new, is_doubtful) = walk(bytes, false)?;
    if is_doubtful {
        walk(&new, true)?;
    }
    Ok(new)
}

impl Patch<'_> {
    fn put(
        &mut self,
        start: usize,
        len: usize,
        write: impl FnOnce(&mut [u8]) -> Result<()>,
    ) -> Result<()> {
        if len == 0 {
            return write(&mut []);
        }
        let range = start..start.saturating_add(len);
        let room = self.new.get_mut(range.clone()).ok_or_else(mismatch)?;
        write(room)?;
        if self.is_confirming && self.old.get(range) != Some(room) {
            return Err(super::differs());
        }
        Ok(())
    }
}

#[cold]
fn would_move(why: core::fmt::Arguments<'_>) -> Error {
    error!(DoesNotFit, "{why}, so data would have to move; `encode` makes a new buffer")
}
