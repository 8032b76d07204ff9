//! Naming the bytes that no field or descriptor takes.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Line, LineKind};

/// `structs` are the bytes of all structs and entries. `data_end` is what byte counts say.
pub(super) fn lines<'a>(
    input: &'a [u8],
    claimed: &[Line<'_>],
    mut structs: Vec<Range<usize>>,
    data_end: Option<usize>,
) -> Vec<Line<'a>> {
    let mut claimed: Vec<_> =
        claimed.iter().map(Line::range).filter(|range| !range.is_empty()).collect();
    merge(&mut claimed);
    merge(&mut structs);
    let last = [claimed.last(), structs.last()].into_iter().flatten().map(|range| range.end).max();
    let data_end = data_end.or(last).unwrap_or(0).min(input.len());
    let mut lines = Vec::new();
    let mut structs = structs.into_iter().peekable();
    let mut position = 0;
    for next in claimed.into_iter().chain(core::iter::once(data_end..data_end)) {
        let free_end = next.start.min(data_end);
        while position < free_end {
            while structs.next_if(|range| range.end <= position).is_some() {}
            let (kind, end) = match structs.peek() {
                Some(range) if range.start <= position => (LineKind::Reserved, range.end),
                Some(range) => (LineKind::Gap, range.start),
                None => (LineKind::Gap, free_end),
            };
            lines.extend(Line::unclaimed(kind, position..end.min(free_end), input));
            position = end.min(free_end);
        }
        position = position.max(next.end);
    }
    lines.extend(Line::unclaimed(LineKind::Stale, data_end..input.len(), input));
    lines
}

fn merge(ranges: &mut Vec<Range<usize>>) {
    ranges.sort_unstable_by_key(|range| range.start);
    ranges.dedup_by(|next, merged| {
        let touches = next.start <= merged.end;
        if touches {
            merged.end = merged.end.max(next.end);
        }
        touches
    });
}
