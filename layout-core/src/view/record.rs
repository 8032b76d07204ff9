//! What every generated view of a struct holds.

use core::fmt;

use super::Trail;
use crate::decode::{Locator, Record, Scope, Session};
use crate::error::{Result, mismatch};
use crate::field_type::{FieldType, Kind};
use crate::member::Source;
use crate::schema::Field;

#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct ViewRecord<'a> {
    pub(crate) record: Record<'a>,
    pub(crate) trail: Trail,
}

impl<'a> ViewRecord<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn required<T: FieldType>(&self, field: &'static Field) -> Result<T::View<'a>> {
        match self.simple::<T>(field) {
            Some(view) => view,
            None => { *self }.located::<T>(field)?.ok_or_else(mismatch),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn optional<T: FieldType>(
        &self,
        field: &'static Field,
    ) -> Result<Option<T::View<'a>>> {
        match self.simple::<T>(field) {
            Some(view) => view.map(Some),
            None => { *self }.located::<T>(field),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn simple<T: FieldType>(&self, field: &'static Field) -> Option<Result<T::View<'a>>> {
        if !(const { T::Kind::SCHEMA.plain } && field.simple && field.size > 0) {
            return None;
        }
        let bytes = self.record.fixed.get(field.at..field.end())?;
        let start = self.record.scope.start.wrapping_add(field.at);
        let scope = Scope { start, ..self.record.scope };
        let trail = self.trail.step(field.index);
        Some(
            T::Kind::view_plain(bytes, &scope, trail)
                .map_err(|error| { self.trail }.complete(error.at(start).in_field(field.name))),
        )
    }

    /// Called on a copy, which `&mut` keeps the compiler from optimizing away. The caller's own
    /// view then need not exist in memory, and a scan is only the loads that it asks for.
    #[inline(never)]
    fn located<T: FieldType>(&mut self, field: &'static Field) -> Result<Option<T::View<'a>>> {
        let mut session = Session::new(&self.record.scope);
        let view = |place| {
            let view = T::Kind::view(&place, self.trail.step(field.index));
            view.map_err(|error| error.at(place.scope.start))
        };
        let place = Locator::new(&self.record, &mut session).locate(field);
        place
            .and_then(|place| place.map(view).transpose())
            .map_err(|error| { self.trail }.complete(error.in_field(field.name)))
    }
}

impl fmt::Debug for ViewRecord<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}View at byte {}", self.record.schema.name, self.record.scope.start)
    }
}

/// Reads a struct's fields through its getters.
impl Source for (ViewRecord<'_>, &mut Session) {
    fn required<T: FieldType>(&mut self, field: &'static Field) -> Result<T> {
        let value = self.0.required::<T>(field).and_then(|view| T::Kind::own(view, self.1));
        value.or_else(|error| T::Kind::when_cut().filter(|_| self.1.tolerates(&error)).ok_or(error))
    }

    fn optional<T: FieldType>(&mut self, field: &'static Field) -> Result<Option<T>> {
        let view = self.0.optional::<T>(field);
        let value = view.and_then(|view| view.map(|view| T::Kind::own(view, self.1)).transpose());
        value.or_else(|error| if self.1.tolerates(&error) { Ok(None) } else { Err(error) })
    }
}
