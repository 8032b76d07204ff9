//! Having the locator confirm that bytes read back as the value they were written from.
//!
//! Whether a lacking field reads back as `None` depends on padding, strides and whatever comes
//! after it. Asking the locator keeps those rules in one place. Only uncertain fields are looked at.
//! Nothing is certain in data that is found by measuring what comes before it.

use super::{Of, Ref, Visitor, Writes};
use crate::digits::MOST_DIGITS;
use crate::error::{Error, ErrorKind, Result, error, mismatch};
use crate::read::{Locator, Place, Record, Scope, Session};
use crate::schema::{Base, Field, Form, Key, Position, Schema};
use crate::settings::Settings;

#[cold]
pub(super) fn explained(error: Error) -> Error {
    match error.kind() {
        ErrorKind::Inconsistent | ErrorKind::LimitExceeded => error,
        _ => error.recast(ErrorKind::Inconsistent, "the bytes would not read back"),
    }
}

/// Confirms those fields of a struct that are not certain.
pub(crate) struct ReadBack<'a, 'r>(pub(crate) Locator<'a, 'r>);

/// Confirms all fields, because slots are shared or may lie on a field, or bounds are tight. That is
/// rare, so each field is only a call.
pub(crate) struct ReadBackAll<'a, 'r>(pub(crate) Locator<'a, 'r>);

impl<'v> Visitor<'v> for ReadBack<'_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit<T, K: Writes<T>, const USES: u16>(
        &mut self,
        value: Option<&'v T>,
        field: &'static Field,
    ) -> Result<()> {
        if const { K::IS_CERTAIN } && field.is_certain {
            return Ok(());
        }
        let place = self.0.locate::<USES>(field);
        // Of a value that is certain at a constant place, it is open only whether it is there.
        let confirmed = confirm_found(
            &mut self.0,
            field,
            place,
            value,
            #[inline(always)]
            |value, place, session| {
                if const { K::IS_CERTAIN } && field.bare && field.is_constant() {
                    Ok(())
                } else {
                    confirm_value::<T, K>(value, &{ *place }, session)
                }
            },
        );
        confirmed.map_err(|error| error.in_field(field.name))
    }
}

impl<'v> Visitor<'v> for ReadBackAll<'_, '_> {
    #[inline(never)]
    fn visit<T, K: Writes<T>, const USES: u16>(
        &mut self,
        value: Option<&'v T>,
        field: &'static Field,
    ) -> Result<()> {
        let place = self.0.locate_apart(field);
        let outside = self.0.session.doubts_all;
        self.0.session.doubts_all |=
            !K::SCHEMA.is_leaf() && is_overlaid(&self.0.record, field, &place);
        let confirmed = confirm_found(&mut self.0, field, place, value, confirm_value::<T, K>);
        self.0.session.doubts_all = outside;
        confirmed.map_err(|error| error.in_field(field.name))
    }
}

/// Whether a `parent` slot may lie on the value, or a later write on a slot that describes it.
#[inline(never)]
fn is_overlaid(record: &Record<'_>, field: &Field, place: &Result<Option<Place<'_>>>) -> bool {
    let (Ok(Some(place)), Form::Struct(form)) = (place, &record.schema.form) else { return false };
    let end = form.lent_end;
    let may_overwrite = |other: &Field| {
        other.fixed && other.at < end && other.index > field.index && !other.is_bare_leaf()
    };
    place.scope.start.wrapping_sub(record.scope.start) < end
        || (field.parent_end > 0 && form.fields.iter().any(may_overwrite))
}

#[inline(never)]
fn confirm_value<T, K: Writes<T>>(
    value: &T,
    place: &Place<'_>,
    session: &mut Session,
) -> Result<()> {
    K::confirm(value, place, session)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn confirm_found<V>(
    locator: &mut Locator<'_, '_>,
    field: &Field,
    place: Result<Option<Place<'_>>>,
    value: Option<V>,
    confirm: impl FnOnce(V, &Place<'_>, &mut Session) -> Result<()>,
) -> Result<()> {
    match (value, place?) {
        (None, None) => Ok(()),
        (None, Some(place)) => Err(covered(place.scope.start)),
        (Some(_), None) => Err(uncovered(locator.record.scope.start.saturating_add(field.at))),
        (Some(value), Some(place)) => {
            let session = &mut *locator.session;
            let outside = (session.is_hemmed_in, session.doubts_all);
            session.doubts_all |= !field.fixed && !field.is_located();
            session.is_hemmed_in |= field.schema.may_locate && hems_in(field);
            let confirmed = confirm(value, &place, session);
            (session.is_hemmed_in, session.doubts_all) = outside;
            confirmed.map_err(|error| error.at(place.scope.start))
        }
    }
}

/// Whether the field has the bounds of other data, or a length that does not cover what it locates.
#[cfg_attr(not(debug_assertions), inline(always))]
fn hems_in(field: &Field) -> bool {
    let has_other_bounds = matches!(
        field.attributes.position,
        Position::Displacement(_, Base::Parent | Base::Field(_)) | Position::FollowsLocated(_)
    );
    has_other_bounds || field.has_tight_length()
}

#[inline(never)]
pub(crate) fn confirm_entries<T, K: Writes<T>>(
    entries: &[T],
    list: &Place<'_>,
    schema: &'static Schema,
    session: &mut Session,
) -> Result<()> {
    let mut cursor = list.entries_of(schema, K::SCHEMA)?;
    if cursor.count != entries.len() {
        return Err(differs());
    }
    let outside = session.doubts_all;
    session.doubts_all |= const { !K::SCHEMA.sized && !K::SCHEMA.framing().chains() }
        && cursor.stride(K::SCHEMA).is_none();
    // Of entries that are certain, the last shows whether the list is within its bounds, unless
    // those shut out data that the others locate.
    let may_shut_out = K::SCHEMA.may_locate && session.is_hemmed_in;
    if const { K::IS_CERTAIN && K::SCHEMA.size > 0 } && !may_shut_out && !session.doubts_all {
        cursor.skip_to(entries.len().saturating_sub(1), K::SCHEMA);
    }
    let mut rest = entries.get(cursor.index..).unwrap_or_default();
    let confirmed = cursor.try_for_each::<Of<T, K>>(
        session,
        #[inline(always)]
        |place, session| {
            let (entry, others) = rest.split_first().ok_or_else(mismatch)?;
            K::confirm(entry, place, session).map(|()| rest = others)
        },
    );
    session.doubts_all = outside;
    confirmed
}

/// Whether an entry reads back from its own stride. If it [may only lack](Schema::may_only_lack)
/// fields, that holds for all entries which lack the same ones, wherever they lie.
#[inline(never)]
pub(super) fn reads_back_alone<T, K: Writes<T>>(
    entry: &T,
    bytes: &[u8],
    settings: Settings,
) -> bool {
    let list = Place::of_entries(Scope::root(bytes, settings), 1, bytes.len());
    let (schema, session) = (const { &Schema::list(|| K::SCHEMA) }, &mut Session::new(&list.scope));
    confirm_entries::<T, K>(core::slice::from_ref(entry), &list, schema, session).is_ok()
}

/// A bit for each of a struct's first fields that is `None`.
pub(crate) struct Lacking(pub(crate) u64);

impl<'v> Visitor<'v> for Lacking {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit<T, K: Writes<T>, const USES: u16>(
        &mut self,
        value: Option<&'v T>,
        field: &'static Field,
    ) -> Result<()> {
        if value.is_none() {
            self.0 |= field.bit();
        }
        Ok(())
    }
}

#[inline(never)]
pub(super) fn confirm_leaf(
    value: Ref<'_>,
    schema: &'static Schema,
    place: &Place<'_>,
) -> Result<()> {
    let (bytes, settings) = (place.leaf(schema)?, place.scope.settings);
    let is_same = match (value, &schema.form) {
        (Ref::Text(text), _) => place.text(schema)?.is_written_from(text),
        (Ref::Bytes(own), _) => own == bytes,
        (Ref::Enum(_), Form::Coded(_)) => {
            Key::read(schema, bytes, settings.charset)? == value.key(schema)?
        }
        // A `parent` slot may lie on a scalar field. No slot is as large as the others.
        (Ref::Scalar(scalar), _) if let Some(own) = [0; MOST_DIGITS].get_mut(..schema.size) => {
            scalar.put(own, settings).is_ok() && own == bytes
        }
        _ => true,
    };
    if is_same { Ok(()) } else { Err(differs()) }
}

#[cold]
#[inline(never)]
pub(crate) fn differs() -> Error {
    error!(
        Inconsistent,
        "it would read back as another value, because of a shared slot or of the bytes after it"
    )
}

#[cold]
#[inline(never)]
fn covered(at: usize) -> Error {
    error!(Inconsistent, "`None` would read back as a value, because later data, padding or a shared stride covers its place; a null column needs `encode_with_nulls`").at(at)
}

#[cold]
#[inline(never)]
fn uncovered(at: usize) -> Error {
    error!(Inconsistent, "the value would read back as `None`").at(at)
}
