//! The two sources from which a struct's fields are decoded.

use super::{Locator, Place};
use crate::Codec;
use crate::error::{Error, Result, mismatch};
use crate::field_type::{FieldType, Kind};
use crate::member::Source;
use crate::schema::{Field, Value};

/// The fast path, for a struct whose fields are all plain.
///
/// `bytes` covers the required fields and those optional ones that are present. Every `field`
/// is a constant, so once this is inlined only the loads and the conversions remain.
pub(crate) struct PlainReader<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) codec: &'a Codec,
}

impl<'a> PlainReader<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bytes_of(&self, field: &Field, needed: usize) -> Option<&'a [u8]> {
        if needed >= field.size {
            return self.bytes.get(field.at..field.end()).filter(|bytes| bytes.len() >= needed);
        }
        let rest = self.bytes.get(field.at..).filter(|rest| rest.len() >= needed)?;
        Some(rest.get(..field.size).unwrap_or(rest))
    }
}

/// The codec of a plain field, whose CCSID is constant.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn codec_of(field: &Field, codec: &Codec) -> Result<Codec> {
    match field.attributes.ccsid {
        Some(Value::Constant(ccsid)) => codec.tagged(ccsid.into()),
        _ => Ok(*codec),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_plain<T: FieldType>(bytes: &[u8], field: &Field, codec: &Codec) -> Result<T> {
    let read = match field.attributes.bits {
        _ if field.simple => T::Kind::read_plain(bytes, codec),
        Some(bits) => T::Kind::read_plain(bits.extract(bytes, field.schema.size), codec),
        None => codec_of(field, codec).and_then(|codec| T::Kind::read_plain(bytes, &codec)),
    };
    match read {
        Ok(value) => Ok(value),
        Err(error) => Err(in_plain_field(error, field)),
    }
}

#[cold]
fn in_plain_field(error: Error, field: &Field) -> Error {
    error.shifted(field.at).in_field(field.name)
}

impl Source for PlainReader<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn required<T: FieldType>(&mut self, field: &'static Field) -> Result<T> {
        match self.bytes_of(field, field.required) {
            Some(bytes) => read_plain(bytes, field, self.codec),
            None => Err(mismatch()),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn optional<T: FieldType>(&mut self, field: &'static Field) -> Result<Option<T>> {
        let Some(bytes) = self.bytes_of(field, field.required.max(1)) else {
            return Ok(None);
        };
        if field.attributes.blank_is_none {
            let codec =
                codec_of(field, self.codec).map_err(|error| in_plain_field(error, field))?;
            if field.schema.is_blank(bytes, &codec) {
                return Ok(None);
            }
        }
        read_plain(bytes, field, self.codec).map(Some)
    }
}

/// Reads any struct: plain fields that have arrived by the fast path, and the others by locating.
pub(crate) struct Reader<'l, 'a, 'r> {
    pub(crate) plain: PlainReader<'l>,
    pub(crate) locator: &'l mut Locator<'a, 'r>,
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_plain<T: FieldType>(field: &Field) -> bool {
    (const { T::Kind::SCHEMA.can_be_plain() }) && field.plain && field.size > 0
}

impl Reader<'_, '_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_whole<T: FieldType>(&self, field: &Field) -> bool {
        is_plain::<T>(field) && field.end() <= self.plain.bytes.len()
    }
}

impl Source for Reader<'_, '_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn required<T: FieldType>(&mut self, field: &'static Field) -> Result<T> {
        if self.has_whole::<T>(field) {
            self.plain.required(field)
        } else if is_plain::<T>(field) && field.required == field.size {
            // No value comes this way, so the one from the fast path can stay in registers.
            Err(self.locator.why_not_whole::<T>(field))
        } else if field.usual
            && let Some(value) = self.locator.read_usual(field)
        {
            Ok(value)
        } else {
            self.locator.read_required(field)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn optional<T: FieldType>(&mut self, field: &'static Field) -> Result<Option<T>> {
        if self.has_whole::<T>(field) {
            self.plain.optional(field)
        } else if field.usual
            && let Some(value) = self.locator.read_usual(field)
        {
            Ok(Some(value))
        } else {
            self.locator.read_optional(field)
        }
    }
}

impl Locator<'_, '_> {
    #[cold]
    #[inline(never)]
    fn why_not_whole<T: FieldType>(&mut self, field: &'static Field) -> Error {
        self.read_required::<T>(field).err().unwrap_or_else(mismatch)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_usual<T: FieldType>(&mut self, field: &Field) -> Option<T> {
        let scope = &self.record.scope;
        let data = self.record.usual_data(field, T::Kind::usual_unit()?)?;
        let budget = self.session.budget.checked_sub(data.bytes.len())?;
        let value = T::Kind::read_usual(&data, &scope.codec)?;
        self.session.budget = budget;
        Some(value)
    }

    /// A large struct is copied at every return, so this path has as few as it can.
    #[inline(never)]
    fn read_required<T: FieldType>(&mut self, field: &'static Field) -> Result<T> {
        let mut result = match &self.locate(field) {
            Ok(Some(place)) => self.read_at(place, field),
            Ok(None) => Err(mismatch()),
            Err(error) => Err(error.clone().in_field(field.name)),
        };
        if let (Err(error), Some(stand_in)) = (&result, T::Kind::when_cut())
            && self.session.tolerates(error)
        {
            result = Ok(stand_in);
        }
        result
    }

    #[inline(never)]
    fn read_optional<T: FieldType>(&mut self, field: &'static Field) -> Result<Option<T>> {
        if field.plain
            && self.record.scope.start.saturating_add(field.at) >= self.record.scope.lacking_from()
        {
            return Ok(None);
        }
        let place = self.locate(field).map_err(|error| error.in_field(field.name));
        let result =
            place.and_then(|place| place.map(|place| self.read_at(&place, field)).transpose());
        result.or_else(|error| if self.session.tolerates(&error) { Ok(None) } else { Err(error) })
    }

    #[inline]
    fn read_at<T: FieldType>(&mut self, place: &Place<'_>, field: &Field) -> Result<T> {
        self.session.note_if_shortened(place, field);
        let mut result = T::Kind::read(place, self.session);
        if let Err(error) = result {
            result = Err(error.at(place.scope.start).in_field(field.name));
        }
        result
    }
}
