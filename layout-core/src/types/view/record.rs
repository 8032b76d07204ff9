//! What every generated view of a struct holds.

use core::fmt;

use super::Trail;
use crate::error::{Result, mismatch};
use crate::read::{Locator, Record, Session};
use crate::schema::{Field, Schema};
use crate::types::{Kind, Source};

#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct ViewRecord<'a> {
    pub(crate) record: Record<'a>,
    pub(crate) trail: Trail,
}

/// `schema` is the record's, as a constant.
impl<'a> ViewRecord<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn required<T, K: Kind<T>, const USES: u16>(
        &self,
        schema: &'static Schema,
        field: &'static Field,
    ) -> Result<K::View<'a>> {
        self.optional::<T, K, USES>(schema, field)?.ok_or_else(mismatch)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn optional<T, K: Kind<T>, const USES: u16>(
        &self,
        schema: &'static Schema,
        field: &'static Field,
    ) -> Result<Option<K::View<'a>>> {
        let mut session = Session::new(&self.record.scope);
        let mut locator = Locator::new(Record { schema, ..self.record }, &mut session);
        let error = match locator.locate::<USES>(field) {
            Ok(Some(place)) => match K::view(&place, self.trail.step(field.index)) {
                Ok(view) => return Ok(Some(view)),
                Err(error) => error.in_field_at(field.name, place.scope.start),
            },
            Ok(None) => return Ok(None),
            Err(error) => error.in_field(field.name),
        };
        Err({ self.trail }.complete(error))
    }
}

impl fmt::Debug for ViewRecord<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}View at byte {}", self.record.schema.name, self.record.scope.start)
    }
}

/// Reads a struct's fields through its getters.
impl Source for (ViewRecord<'_>, &mut Session) {
    fn required<T, K: Kind<T>, const USES: u16>(&mut self, field: &'static Field) -> Result<T> {
        let value = self
            .0
            .required::<T, K, USES>(self.0.record.schema, field)
            .and_then(|view| K::own(view, self.1));
        value.or_else(|error| K::when_cut().filter(|_| self.1.tolerates(&error)).ok_or(error))
    }

    fn optional<T, K: Kind<T>, const USES: u16>(
        &mut self,
        field: &'static Field,
    ) -> Result<Option<T>> {
        let view = self.0.optional::<T, K, USES>(self.0.record.schema, field);
        let value = view.and_then(|view| view.map(|view| K::own(view, self.1)).transpose());
        value.or_else(|error| if self.1.tolerates(&error) { Ok(None) } else { Err(error) })
    }
}
