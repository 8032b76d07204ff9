//! Finding a field's data from its attributes and the descriptors in the buffer.

use super::extent::{Extent, Memo};
use super::scope::Parent;
use super::{Len, Listing, NOWHERE, OPEN, Place, Record, Scope, Session};
use crate::error::{Error, Result, error, mismatch};
use crate::schema::{Field, Length, Role, over_capacity, uses};
use crate::settings::Settings;

pub(crate) struct Locator<'a, 'r> {
    pub(crate) record: Record<'a>,
    pub(crate) session: &'r mut Session,
    /// The field that was placed last, which the next one may follow or take its length from.
    pub(super) last: Extent,
    pub(super) memo: Option<&'r mut Memo>,
}

/// Where a field's data starts, within the bounds of what it counts from.
#[derive(Clone, Copy)]
pub(super) struct Found<'a> {
    pub(super) scope: Scope<'a>,
    /// The count, or else the length in bytes, if the field states one.
    pub(super) size: Option<usize>,
}

impl<'a, 'r> Locator<'a, 'r> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(record: Record<'a>, session: &'r mut Session) -> Self {
        Self { record, session, last: Extent::NONE, memo: None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn copy(&mut self) -> Locator<'a, '_> {
        Locator {
            record: self.record,
            session: self.session,
            last: self.last,
            memo: self.memo.as_deref_mut(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn field(&self, index: usize) -> Result<&'static Field> {
        self.record.schema.fields().get(index).ok_or_else(mismatch)
    }

    /// The field's place, or `None` if it is an `Option` that the system did not supply.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn locate<const USES: u16>(
        &mut self,
        field: &'static Field,
    ) -> Result<Option<Place<'a>>> {
        if const { USES == uses::BARE } {
            return self.locate_bare(field);
        }
        let place = self.place::<USES>(field)?;
        self.unless_blank::<USES>(field, place)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unless_blank<const USES: u16>(
        &mut self,
        field: &'static Field,
        place: Option<Place<'a>>,
    ) -> Result<Option<Place<'a>>> {
        let Some(mut place) = place else { return Ok(None) };
        if const { USES & uses::BLANKS != 0 }
            && field.attributes.blank_is_none
            && place.is_blank(field, self.session)?
        {
            return Ok(None);
        }
        if let (Some(listing), true) = (place.listing, place.scope.buffer.is_truncated()) {
            let maybe_shortened = self.copy().may_be_shortened(field, &{ place });
            place.listing = Some(Listing { maybe_shortened, ..listing });
        }
        Ok(Some(place))
    }

    #[inline(never)]
    pub(crate) fn locate_apart(&mut self, field: &'static Field) -> Result<Option<Place<'a>>> {
        let place = self.place_apart(field)?;
        self.unless_blank::<{ uses::ALL }>(field, place)
    }

    /// [`Self::locate`] for a field with a constant position and no other attribute.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn locate_bare(&self, field: &'static Field) -> Result<Option<Place<'a>>> {
        let is_there = self.record.supplies(
            field,
            &Found { scope: self.record.scope, size: None },
            field.at,
        )?;
        Ok(if is_there { Some(self.bare_place(field, self.fixed_scope(field))) } else { None })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn fixed_scope(&self, field: &Field) -> Scope<'a> {
        let mut scope = self.record.scope;
        match scope.window.get(field.at..field.end()) {
            // It reads no other bytes, and the compiler sees that its struct's check covers these.
            Some(own) if field.is_bare_leaf() => {
                (scope.start, scope.window) = (scope.start.wrapping_add(field.at), own);
            }
            _ => scope.advance(field.at),
        }
        scope
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bare_place(&self, field: &'static Field, mut scope: Scope<'a>) -> Place<'a> {
        if !field.is_inherited() {
            scope.parent =
                Parent { start: self.record.scope.start, bound: self.record.scope.bound };
        }
        Place { attributes: field.attributes, is_paid: field.is_constant(), ..Place::new(scope) }
    }

    /// Like [`Self::locate`], but blank data has a place too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn place<const USES: u16>(
        &mut self,
        field: &'static Field,
    ) -> Result<Option<Place<'a>>> {
        let Some(Found { scope, size }) = self.find::<USES>(field)? else {
            self.last = Extent::absent(field);
            return Ok(None);
        };
        let (attributes, mut place) = (field.attributes, self.bare_place(field, scope));
        match (size, attributes.len) {
            (Some(count), _) if attributes.count.is_some() => {
                place.listing = Some(self.listing::<USES>(field, count)?);
            }
            (Some(len), _) => place.len = Len::Exact(len),
            // Other data finds out for itself that it is missing.
            (None, _) if field.is_located() && field.needs.supplied == 0 && scope.is_past_all() => {
                return Err(scope.missing(0, 1));
            }
            (None, Some(Length::Rest)) => place.len = Len::Room(scope.rest()),
            (None, _) => {}
        }
        if let Len::Exact(len) | Len::Room(len) = place.len {
            // If nothing states where the rest ends, an entry that the input's end cuts is truncated.
            if !(field.is_list_by_length()
                && size.is_none()
                && scope.bound.min(scope.buffer.available) == OPEN)
            {
                place.scope.confine(len);
            }
            if field.is_list_by_length() {
                place.listing = Some(
                    self.listing::<USES>(field, if len == 0 { 0 } else { Listing::UNCOUNTED })?,
                );
            }
        }
        if let Some(bits) = attributes.bits {
            let byte = scope.span(0, 1)?.first().copied().unwrap_or(0);
            place.scope.window = bits.extract(byte, field.schema.size);
        }
        if const { USES & uses::SELECT != 0 }
            && let Some(value) = attributes.select
        {
            place.selector = Some(self.required_key::<USES>(Role::Selector, value)?.0);
        }
        place.scope.settings = self
            .settings_of::<USES>(field, size == Some(0))
            .map_err(|error| error.at(scope.start))?;
        self.last = Extent::of(field, &place);
        Ok(Some(place))
    }

    #[inline(never)]
    pub(crate) fn place_apart(&mut self, field: &'static Field) -> Result<Option<Place<'a>>> {
        self.place::<{ uses::ALL }>(field)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn settings_of<const USES: u16>(
        &mut self,
        field: &Field,
        is_empty: bool,
    ) -> Result<Settings> {
        let settings = self.record.scope.settings;
        match field.attributes.ccsid {
            Some(value)
                if const { USES & uses::CCSID != 0 }
                    && let Some((ccsid, _)) = self.key::<USES>(value)?
                    && !is_empty =>
            {
                settings.tagged(ccsid.integer()?).map(|tagged| field.settings(tagged))
            }
            _ => Ok(field.settings(settings)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find<const USES: u16>(
        &mut self,
        field: &'static Field,
    ) -> Result<Option<Found<'a>>> {
        if const { USES & uses::OPTIONAL != 0 }
            && field.optional
            && self.is_unsupplied::<USES>(field)?
        {
            return Ok(None);
        }
        let size = match self.read_size::<USES>(field) {
            Ok(size) => size,
            Err(error) => return Err(self.record.unless_cut(error, field)),
        };
        let found = Found { scope: self.find_start::<USES>(field, size == Some(0))?, size };
        if !self.record.supplies(field, &found, 0)? {
            Ok(None)
        } else if !field.fixed && found.scope.start == NOWHERE && size != Some(0) {
            Err(without_base(self.record.scope.start))
        } else {
            Ok(Some(found))
        }
    }

    #[inline(never)]
    pub(super) fn find_apart(&mut self, field: &'static Field) -> Result<Option<Found<'a>>> {
        self.find::<{ uses::ALL }>(field)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn read_size<const USES: u16>(&mut self, field: &Field) -> Result<Option<usize>> {
        if const { USES & uses::SIZE == 0 } {
            return Ok(None);
        }
        let Some((role, value, unit)) = field.attributes.size() else { return Ok(None) };
        let (size, at) = self.size::<USES>(role, value)?;
        match (size.saturating_mul(unit), field.attributes.capacity) {
            (size, Some(capacity)) if size > capacity => {
                Err(over_capacity(role, size, capacity).at(at))
            }
            (size, _) => Ok(Some(size)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn listing<const USES: u16>(
        &mut self,
        field: &Field,
        count: usize,
    ) -> Result<Listing> {
        let stride = match field.attributes.stride {
            Some(stride)
                if const { USES & uses::STRIDE != 0 }
                    && count > 0
                    && !field.schema.entry().is_some_and(|entry| entry.framing().chains()) =>
            {
                Some(self.size::<USES>(Role::Stride, stride)?.0)
            }
            _ => None,
        };
        Ok(Listing { stride, offset_table: field.attributes.offset_table, ..Listing::of(count) })
    }
}

#[cold]
#[inline(never)]
fn without_base(at: usize) -> Error {
    error!(InvalidDescriptor, "the data that this field is found from is absent").at(at)
}
