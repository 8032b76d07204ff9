//! The fast path for located data: the usual descriptors, in a buffer with nothing wrong.
//!
//! Each function gives `None` for anything else, and the [`Locator`](super::Locator) decides.

use super::Record;
use crate::schema::{Field, Position, Value};

/// Data that has arrived whole.
#[derive(Debug)]
pub struct Usual<'a> {
    pub(crate) bytes: &'a [u8],
    /// For a list. It is not 0 unless the list is empty.
    pub(crate) stride: usize,
    pub(crate) trim: bool,
}

impl<'a> Record<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn usual_number(&self, value: Value) -> Option<usize> {
        match value {
            Value::At(slot) => {
                i32::from_be_bytes(*self.fixed.get(slot.at..)?.first_chunk()?).try_into().ok()
            }
            Value::Constant(number) => number.try_into().ok(),
            _ => None,
        }
    }

    /// Where a usual field's data starts, and its count or length. Empty data starts at 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn usual_extent(&self, field: &Field) -> Option<(usize, usize)> {
        let attributes = field.attributes;
        let size =
            self.usual_number(attributes.count.or(attributes.length().map(|(_, len, _)| len))?)?;
        let distance = self.usual_number(attributes.pointer()?.1)?;
        let base = if let Position::Offset(_) = attributes.position { 0 } else { self.scope.start };
        let start = base
            .checked_add(distance)
            .filter(|&start| distance > 0 && start <= self.scope.buffer.bytes.len());
        if size == 0 && !field.optional { Some((0, 0)) } else { Some((start?, size)) }
    }

    /// The data of a usual field whose entries, if it has any, are `entry_size` bytes long.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn usual_data(&self, field: &Field, entry_size: usize) -> Option<Usual<'a>> {
        let (attributes, buffer) = (field.attributes, &self.scope.buffer);
        let (start, size) = self.usual_extent(field).filter(|_| !buffer.is_truncated())?;
        let stride =
            attributes.stride.map_or(Some(entry_size), |stride| self.usual_number(stride))?;
        let end = start.checked_add(size.checked_mul(stride)?)?;
        let is_in_bound =
            end <= self.scope.bound || matches!(attributes.position, Position::Offset(_));
        let bytes =
            buffer.bytes.get(start..end).filter(|_| is_in_bound && (stride > 0 || size == 0))?;
        Some(Usual { bytes, stride, trim: attributes.trim })
    }
}
