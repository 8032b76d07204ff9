//! Properties of the ways to read a buffer that the public checks leave out.

use ibmi_layout::{ErrorKind, FieldType, Result};

use crate::Case;

/// No control character from a buffer reaches a terminal.
pub fn explanation_is_printable<T: FieldType>(case: &Case<'_>) {
    for line in case.codec.explain::<T>(case.data).lines().iter().take(40) {
        let text = line.to_string();
        assert!(!text.contains(|char: char| char.is_control() && char != '\n'), "{text:?}");
    }
}

/// An entry is there by index exactly if iterating reaches it.
pub fn indexing_agrees_with_iterating<T: FieldType>(case: &Case<'_>) {
    fn outcome<V>(entry: Result<V>) -> Option<ErrorKind> {
        entry.err().map(|error| error.kind())
    }

    let Ok(list) = case.codec.view_entries::<T>(case.data, case.count, case.stride) else {
        return;
    };
    assert!(list.len() == case.count && list.get(case.count).is_none());
    for (index, entry) in list.iter().enumerate().take(list.len().min(8)) {
        // An iterator shares one budget of work among its entries.
        let iterated = outcome(entry);
        if iterated != Some(ErrorKind::LimitExceeded) {
            assert_eq!(list.get(index).map(outcome), Some(iterated), "entry {index}");
        }
    }
}
