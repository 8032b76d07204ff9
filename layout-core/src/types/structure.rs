//! Derived structs.

use super::{FieldType, Kind, Node, Nulls, Source, Trail, ViewRecord, schema_of};
use crate::error::{Error, Result, mismatch};
use crate::read::{Locator, Place, Record, Session};
use crate::schema::{Field, Form, Framing, Schema};
use crate::write::{
    Frame, InlinePart, Lacking, Located, Queued, ReadBack, ReadBackAll, Ref, Site, StructRef,
    Visitor, Writer, Writes, Written,
};

/// What the derive emits for a struct: its fields, listed once for each way of going through them.
#[doc(hidden)]
pub trait Structure: FieldType {
    const NAME: &'static str;
    const FIELDS: &'static [Field];
    const FRAMING: Framing = Framing::NONE;
    const PARENT_END: usize = 0;
    /// The assertions of a generic struct, which cannot stand on their own. Each way into the
    /// struct evaluates them; the schema cannot, because they may need that of the struct itself.
    const CHECKS: () = ();

    fn assemble(source: &mut impl Source) -> Result<Self>;
    fn visit<'v>(&'v self, visitor: &mut impl Visitor<'v>) -> Result<()>;
    fn field(&self, index: usize) -> Ref<'_>;
    fn wrap(record: ViewRecord<'_>) -> Self::View<'_>;
    fn unwrap(view: Self::View<'_>) -> ViewRecord<'_>;
}

impl<T: Structure> StructRef for T {
    #[inline]
    fn field(&self, index: usize) -> Ref<'_> {
        Structure::field(self, index)
    }

    fn write_located<'v>(
        &'v self,
        item: &Queued<'v>,
        end: usize,
        writer: &mut Writer<'_, 'v>,
    ) -> Result<usize> {
        if const { T::Kind::SCHEMA.may_locate } {
            // The same as the item's, but as constants.
            let frame = item.frame.of(self, schema_of::<T>());
            let mut located = Located { writer, frame, index: item.field.index, end };
            self.visit(&mut located).map(|()| located.end)
        } else {
            Err(mismatch())
        }
    }
}

#[derive(Debug)]
#[doc(hidden)]
pub struct StructKind;

#[cfg_attr(not(debug_assertions), inline(always))]
fn open<'a, T: Structure>(place: &Place<'a>, session: &mut Session) -> Result<Record<'a>> {
    let () = T::CHECKS;
    if const { T::Kind::SCHEMA.has_optional && T::Kind::SCHEMA.may_locate } {
        Record::open::<true>(place, schema_of::<T>(), session)
    } else {
        Record::open_unless_located(place, schema_of::<T>())
    }
}

impl<T: Structure> Writes<T> for StructKind {
    const SCHEMA: &'static Schema = &Schema::structure(T::NAME, T::FIELDS, &T::FRAMING);

    #[inline]
    fn reflect(value: &T) -> Ref<'_> {
        let () = T::CHECKS;
        Ref::Struct(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<'v>(
        value: &'v T,
        site: &Site<'_, 'v>,
        writer: &mut Writer<'_, 'v>,
    ) -> Result<Written> {
        let () = T::CHECKS;
        let frame = Frame::new(value, schema_of::<T>(), site)?;
        let mut leaves = writer.leaves(&frame)?;
        value.visit(&mut leaves)?;
        let first_lacking = leaves.first_lacking;
        let mut others = InlinePart::new(writer, frame, site, first_lacking)?;
        value.visit(&mut others)?;
        others.close(site)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lacking(value: &T) -> u64 {
        let mut lacking = Lacking(0);
        if const { T::Kind::SCHEMA.may_only_lack() } && value.visit(&mut lacking).is_ok() {
            lacking.0
        } else {
            0
        }
    }

    #[inline]
    fn confirm(value: &T, place: &Place<'_>, session: &mut Session) -> Result<()> {
        let record = open::<T>(place, session)?;
        record.check_arrived(false)?;
        let doubts_all = place.is_inherited()
            || session.is_hemmed_in
            || session.doubts_all
            || matches!(&record.schema.form, Form::Struct(form) if form.shares_slots);
        if doubts_all {
            core::hint::cold_path();
            value.visit(&mut ReadBackAll(Locator::new(record, session)))
        } else {
            value.visit(&mut ReadBack(Locator::new(record, session)))
        }
    }
}

impl<T: Structure> Kind<T> for StructKind {
    type View<'a> = T::View<'a>;
    const PARENT_END: usize = T::PARENT_END;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(place: &Place<'_>, session: &mut Session) -> Result<T> {
        let record = open::<T>(place, session)?;
        // The one bounds check: those of the required fields follow from it.
        record.check_arrived(session.partial)?;
        session.charge_at(place, record.fixed_len())?;
        T::assemble(&mut Locator::new(record, session))
    }

    fn read_with_nulls(
        place: &Place<'_>,
        session: &mut Session,
        nulls: &mut Nulls<'_>,
    ) -> Result<T> {
        T::assemble(&mut (Locator::new(open::<T>(place, session)?, session), nulls))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn view<'a>(place: &Place<'a>, trail: Trail) -> Result<T::View<'a>> {
        Ok(T::wrap(ViewRecord {
            record: open::<T>(place, &mut Session::new(&place.scope))?,
            trail,
        }))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn view_whole<'a>(place: &Place<'a>, trail: Trail) -> Result<T::View<'a>> {
        let record = open::<T>(place, &mut Session::new(&place.scope))?;
        record.check_whole(place)?;
        Ok(T::wrap(ViewRecord { record, trail }))
    }

    fn own(view: T::View<'_>, session: &mut Session) -> Result<T> {
        let view = T::unwrap(view);
        let charged = session.charge_in(&view.record.scope, view.record.fixed_len());
        charged.map_err(|error| { view.trail }.complete(error))?;
        T::assemble(&mut (view, session))
    }

    fn build(node: &Node) -> Result<T> {
        T::assemble(&mut node.as_parts()?)
    }
}

impl Source for Locator<'_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn required<T, K: Kind<T>, const USES: u16>(&mut self, field: &'static Field) -> Result<T> {
        let error = match self.locate::<USES>(field) {
            Ok(Some(place)) => return read_at::<T, K>(&place, field, self.session),
            Ok(None) => mismatch(),
            Err(error) => error.in_field(field.name),
        };
        if K::when_cut().is_none() {
            return Err(error);
        }
        excuse(error, self.session)?;
        K::when_cut().ok_or_else(mismatch)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn optional<T, K: Kind<T>, const USES: u16>(
        &mut self,
        field: &'static Field,
    ) -> Result<Option<T>> {
        let error = match self.locate::<USES>(field) {
            Ok(Some(place)) => match read_at::<T, K>(&place, field, self.session) {
                Ok(value) => return Ok(Some(value)),
                Err(error) => error,
            },
            Ok(None) => return Ok(None),
            Err(error) => error.in_field(field.name),
        };
        excuse(error, self.session).map(|()| None)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_at<T, K: Kind<T>>(place: &Place<'_>, field: &Field, session: &mut Session) -> Result<T> {
    session.note_if_shortened(place, field);
    match if const { K::SCHEMA.is_large() } {
        K::read_apart(&{ *place }, session)
    } else {
        K::read(place, session)
    } {
        Ok(value) => Ok(value),
        Err(error) => Err(error.in_field_at(field.name, place.scope.start)),
    }
}

#[cold]
#[inline(never)]
fn excuse(error: Error, session: &mut Session) -> Result<()> {
    if session.tolerates(&error) { Ok(()) } else { Err(error) }
}
