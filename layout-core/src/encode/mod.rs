//! Writing values, with every offset, count and length computed.
//!
//! One interpreter walks the schema and the value. It writes a struct's inline data and queues
//! its located data, which is written once the enclosing fixed parts are. Plain structs take the
//! typed fast path of [`plain`] instead. Where bytes might not read back as the value, as with a
//! lacking field, [`read_back`] has the decoder look.

mod claim;
mod field;
mod list;
mod located;
pub(crate) mod plain;
mod queue;
mod read_back;
mod structure;
mod value;

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::Codec;
use crate::decode::{Place, Scope};
use crate::error::{Result, error};
use crate::reflect::{ListRef, Ref, StructRef};
use crate::schema::{Field, Schema};
use queue::Queue;

/// No BINARY(4) can describe more.
const LARGEST_OUTPUT: usize = 0x7FFF_FFFF;

struct Encoder<'o, 'v> {
    out: &'o mut Vec<u8>,
    /// Where in `out` the buffer starts. All positions count from there.
    base: usize,
    root: (Ref<'v>, &'static Schema),
    queue: Queue<'v>,
    /// Where the fields start that displacements count from, by struct start, depth and index.
    anchors: BTreeMap<(usize, u32, usize), usize>,
    /// Whether the bytes are written only to learn their length.
    measuring: bool,
    /// Whether only decoding can tell that the bytes read back as the value.
    doubtful: bool,
}

/// A struct whose position is settled.
#[derive(Clone, Copy)]
struct Frame<'v> {
    value: &'v dyn StructRef,
    schema: &'static Schema,
    start: usize,
    /// The start and the depth of the enclosing struct.
    parent: Option<(usize, u32)>,
    codec: Codec,
    depth: u32,
}

/// Where and how to write a value.
#[derive(Clone, Copy)]
struct Site<'f, 'v> {
    start: usize,
    codec: Codec,
    /// The struct and the field that the value is in, also as an entry or a payload.
    holder: Option<(&'f Frame<'v>, &'static Field)>,
    fit: Fit,
    gather: Gather,
    /// The least length of a struct.
    pad_to: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    Natural,
    /// A stated length.
    Exactly(usize),
    /// A stride.
    Within(usize),
}

/// Which of a struct's located data is written inside it and not after what encloses it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gather {
    Nothing,
    /// What a displacement locates, because the struct's length bounds that.
    Displaced,
    All,
}

#[derive(Clone, Copy)]
struct Written {
    end: usize,
    /// Whether it ends early, because a field is lacking.
    short: bool,
}

impl Written {
    fn to(end: usize) -> Self {
        Self { end, short: false }
    }
}

impl Site<'_, '_> {
    fn root(codec: &Codec) -> Self {
        Self {
            start: 0,
            codec: *codec,
            holder: None,
            fit: Fit::Natural,
            gather: Gather::All,
            pad_to: 0,
        }
    }
}

/// Appends a value to `out`, which is unchanged after an error.
pub(crate) fn value(
    value: Ref<'_>,
    schema: &'static Schema,
    codec: &Codec,
    out: &mut Vec<u8>,
) -> Result<()> {
    let mut encoder = Encoder::new(out, value, schema);
    let end = encoder.write(value, schema, &Site::root(codec)).map(|written| written.end);
    encoder.finish(end, codec, None)
}

/// Appends a list whose count and stride travel apart from it, and returns the stride.
pub(crate) fn entries(
    list: &dyn ListRef,
    schema: &'static Schema,
    codec: &Codec,
    out: &mut Vec<u8>,
) -> Result<usize> {
    let mut encoder = Encoder::new(out, Ref::List(list), schema);
    let written = encoder.write_free_list(list, schema, &Site::root(codec));
    let stride = written.as_ref().map_or(0, |(_, stride)| *stride);
    let end = written.map(|(end, _)| end);
    encoder.finish(end, codec, Some((list.count(), stride)))?;
    Ok(stride)
}

impl<'o, 'v> Encoder<'o, 'v> {
    fn new(out: &'o mut Vec<u8>, value: Ref<'v>, schema: &'static Schema) -> Self {
        Self {
            base: out.len(),
            out,
            root: (value, schema),
            queue: Queue::new(),
            anchors: BTreeMap::new(),
            measuring: false,
            doubtful: false,
        }
    }

    fn finish(
        &mut self,
        end: Result<usize>,
        codec: &Codec,
        listing: Option<(usize, usize)>,
    ) -> Result<()> {
        let (value, schema) = self.root;
        let result = end.and_then(|end| {
            let end = self.write_queued(0, end, None)?;
            self.space(0, end)?;
            self.out.truncate(self.base.saturating_add(end));
            if !self.doubtful {
                return Ok(());
            }
            let bytes = self.out.get(self.base..).unwrap_or_default();
            let scope = Scope::root(bytes, codec);
            let place = listing.map_or(Place::new(scope), |(count, stride)| {
                Place::of_entries(scope, count, stride)
            });
            read_back::check(value, schema, &place)
        });
        result.map_err(|error| {
            self.out.truncate(self.base);
            error.at(0).under(schema.root_name()).unsealed()
        })
    }

    /// The `len` bytes at `start`. Those not written before are zeros.
    fn space(&mut self, start: usize, len: usize) -> Result<&mut [u8]> {
        let end = start.saturating_add(len);
        if end > LARGEST_OUTPUT {
            return Err(error!(DoesNotFit, "the data would be longer than {LARGEST_OUTPUT} bytes"));
        }
        let range = self.base.saturating_add(start)..self.base.saturating_add(end);
        if self.out.len() < range.end {
            self.out.resize(range.end, 0);
        }
        Ok(self.out.get_mut(range).unwrap_or_default())
    }
}

fn aligned(position: usize, align: usize) -> usize {
    position.checked_next_multiple_of(align).unwrap_or(usize::MAX)
}
