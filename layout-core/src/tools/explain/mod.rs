//! Saying what every byte of a buffer is.

mod line;
mod unclaimed;
mod walk;

use alloc::vec::Vec;
use core::fmt;

pub use line::{Line, LineKind};

use crate::Codec;
use crate::types::ListKind;
use crate::types::{FieldType, schema_of};
use crate::write::Writes;

/// Everything in a buffer, in the order of its bytes. It prints as a table of at most 100 columns.
///
/// ```
/// use ibmi_layout::{Char, Codec, IbmiLayout, LineKind};
///
/// #[derive(IbmiLayout)]
/// struct Object {
///     #[layout(at = 2)]
///     name: Char<2>,
/// }
///
/// let explanation = Codec::default().explain::<Object>(&[0, 0, 0xC1, 0xC2]);
/// let [reserved, name] = explanation.lines() else { panic!("two lines") };
/// assert_eq!((reserved.range(), reserved.kind()), (0..2, LineKind::Reserved));
/// assert_eq!((name.range(), name.path(), name.value()), (2..4, "name", "\"AB\""));
/// ```
#[derive(Clone, Debug)]
pub struct Explanation<'a> {
    lines: Vec<Line<'a>>,
    len: usize,
}

impl<'a> Explanation<'a> {
    /// The lines, sorted by their first byte.
    #[must_use]
    pub fn lines(&self) -> &[Line<'a>] {
        &self.lines
    }

    /// Whether any line is an [error](LineKind::Error).
    #[must_use]
    pub fn has_errors(&self) -> bool {
        self.lines.iter().any(|line| line.kind() == LineKind::Error)
    }

    /// Marks the rest of `receiver` as stale, if only its start was explained because another
    /// parameter says how much of it is data.
    #[must_use]
    pub fn with_stale_rest(mut self, receiver: &'a [u8]) -> Self {
        self.lines.extend(Line::unclaimed(LineKind::Stale, self.len..receiver.len(), receiver));
        self.lines.sort_by_key(|line| line.range().start);
        self.len = self.len.max(receiver.len());
        self
    }
}

impl fmt::Display for Explanation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lines.iter().try_for_each(|line| writeln!(f, "{line}"))
    }
}

/// Explaining.
impl Codec {
    /// Gives the byte range, path and value of everything in a buffer.
    ///
    /// It does not fail: what is wrong becomes a line, and the rest is still shown.
    #[must_use]
    pub fn explain<'a, T: FieldType>(&self, bytes: &'a [u8]) -> Explanation<'a> {
        walk::explain(&self.place(bytes), schema_of::<T>(), walk::ALL)
    }

    /// Like [`Codec::explain`], for a list as in [`Codec::entries`].
    #[must_use]
    pub fn explain_entries<'a, T: FieldType>(
        &self,
        bytes: &'a [u8],
        count: usize,
        stride: usize,
    ) -> Explanation<'a> {
        walk::explain(
            &self.place_of_entries(bytes, count, stride),
            <ListKind as Writes<Vec<T>>>::SCHEMA,
            walk::ALL,
        )
    }

    /// Like [`Codec::explain_entries`], but in parts that are made as they are asked for, so that a
    /// long list takes little memory. Entries that chain themselves or point at data come as one part.
    pub fn explain_entries_in_parts<'a, T: FieldType>(
        &self,
        bytes: &'a [u8],
        count: usize,
        stride: usize,
    ) -> impl Iterator<Item = Explanation<'a>> + use<'a, T> {
        const PART: usize = 256;
        let (entry, place) = (schema_of::<T>(), self.place_of_entries(bytes, count, stride));
        let is_self_contained =
            !entry.may_locate && !entry.framing().chains() && entry.needs.fields <= stride;
        let whole = bytes.len().checked_div(stride).filter(|_| is_self_contained);
        let last = whole.unwrap_or(0).min(count).saturating_sub(1) / PART;
        (0..=last).map(move |part| {
            let start = part.saturating_mul(PART);
            let end = if part == last { usize::MAX } else { start.saturating_add(PART) };
            let mut explanation =
                walk::explain(&place, <ListKind as Writes<Vec<T>>>::SCHEMA, start..end);
            // The bytes of the other parts look unclaimed from this one.
            let own = start.saturating_mul(stride)..end.saturating_mul(stride.max(1));
            explanation.lines.retain(|line| {
                !matches!(line.kind(), LineKind::Gap | LineKind::Stale)
                    || own.contains(&line.range().start)
            });
            explanation
        })
    }
}
