//! Reading a record whose null byte map says which fields are `None`.

use super::{Kind, Source};
use crate::error::{Error, Result, error, mismatch};
use crate::read::Locator;
use crate::schema::{Field, NULL};

/// A null map that has been checked against the struct, and how far it has been read.
#[derive(Debug)]
#[doc(hidden)]
pub struct Nulls<'m> {
    map: &'m [u8],
    next: usize,
}

impl<'m> Nulls<'m> {
    pub(crate) fn new(map: &'m [u8]) -> Self {
        Self { map, next: 0 }
    }

    #[inline]
    fn take(&mut self, field: &Field) -> bool {
        let column = field.column(self.next);
        self.next = column.saturating_add(1);
        self.map.get(column) == Some(&NULL)
    }
}

impl Source for (Locator<'_, '_>, &mut Nulls<'_>) {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn required<T, K: Kind<T>, const USES: u16>(&mut self, field: &'static Field) -> Result<T> {
        let (locator, nulls) = self;
        let start = locator.record.scope.start.saturating_add(field.at);
        let error = if field.has_columns() {
            nulls.next = field.column(nulls.next);
            let place = locator.locate_apart(field).and_then(|place| place.ok_or_else(mismatch));
            match place.and_then(|place| K::read_with_nulls(&place, locator.session, nulls)) {
                Ok(value) => return Ok(value),
                Err(error) => error,
            }
        } else if nulls.take(field) {
            not_optional(nulls.next)
        } else {
            return locator.required::<T, K, USES>(field);
        };
        Err(error.in_field_at(field.name, start))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn optional<T, K: Kind<T>, const USES: u16>(
        &mut self,
        field: &'static Field,
    ) -> Result<Option<T>> {
        if self.1.take(field) { Ok(None) } else { self.0.optional::<T, K, USES>(field) }
    }
}

#[cold]
fn not_optional(column: usize) -> Error {
    error!(InvalidValue, "column {column} is null, but the field is no `Option`")
}
